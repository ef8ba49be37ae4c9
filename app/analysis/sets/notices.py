"""Warnings about a set as such: its preload, its spring and its clamps."""

from collections.abc import Iterator

import numpy as np

from ....common.notices import Notice
from ....common.si import MPA, UM, Floats, floats
from ....geometry.section import INNER, OUTER
from ....machine.changes import unadjusted
from ....machine.description import Setting
from ....machine.hoop_methods import ring_response
from ....machine.installed import Installed
from ....machine.raceways import by_shoulders
from ....machine.solving import preload_of, unloaded
from ....machine.state import State

# A preload should not fatigue a bearing by itself. This is the contact stress of ISO 281's fatigue load limit.
PRELOAD_STRESS = 1500 * MPA
SLIGHT_PLAY = 1e-4  # Of the pitch diameter. Less end play than this is not worth a warning.


def set_notices(state: State) -> Iterator[Notice]:
    """Rows that are unloaded, a spring or a clamp that cannot act, and a rigid preload in doubt. None without a set."""
    setting, first = state.machine.setting, state.bearings[0].installed
    if setting is None:
        return
    for number, is_unloaded in enumerate(state.whole.unloaded, 1):
        text = f"row {number} is unloaded, but for any centrifugal force: its elements can skid. Raise the preload."
        yield Notice("unloaded-row", is_unloaded & (not setting.has_play), text)
    yield spring_notice(first)
    if state.machine.is_rigid:
        yield from _clamp_notices(state)
        yield from _method_notices(first)
        if not setting.is_matched and setting.on_shoulders is None:
            yield _shoulder_notice(state)
        yield from _preload_notices(state, setting)


def spring_notice(one: Installed) -> Notice:
    """The warning that a spring between opposed rows has no ring to slide: each is gripped by its seat, or clamped."""
    machine, blocked = one.machine, np.asarray(False)
    if machine.is_sprung and machine.is_opposed and one.outer:
        # A clamp holds its ring even if the hoop method leaves out its stress.
        clamps = (one.support.ring(side).mounting.clamp_force for side in (INNER, OUTER))
        held = [
            (ring_response(ring, machine.method).pressure > 0) | (clamp > 0)
            for ring, clamp in zip(one.rings, clamps, strict=True)
        ]
        blocked = held[0] & held[1]
    text = (
        "both rings are gripped or clamped, so the spring cannot move them: unless they sit in a sliding sleeve, "
        "the preload will not stay as shown."
    )
    return Notice("spring-blocked", blocked, text)


def _clamp_notices(state: State) -> Iterator[Notice]:
    """The elements push apart the inner rings of a back-to-back set, and the outer rings of a face-to-face one."""
    first, last = state.machine.supports[0], state.machine.supports[-1]
    if ring := first.inner if first.direction * (last.at - first.at) > 0 else first.outer:
        clamp, apart = floats(ring.mounting.clamp_force), np.maximum(state.whole.thrust(1), state.whole.thrust(-1))
        text = (
            f"{ring.mounting.table}.clamp_force is {{:.0f}} N, but the elements push the rings apart with {{:.0f}} N: "
            "their faces can open, and the preload is then not as shown."
        )
        yield Notice("weak-clamp", (clamp > 0) & (clamp < apart), text, (clamp, apart))


def _method_notices(one: Installed) -> Iterator[Notice]:
    """Shortcuts that miss a rigid preload. Lamé's pressure is too low on a seat that runs on past its ring."""
    machine, method = one.machine, one.machine.method
    text = "ring.elastic is false, so the rings do not yield to the elements: the preload can be nearly doubled."
    yield Notice("rigid-rings", machine.would_yield and not machine.yields, text)
    if method.name not in ("fe", "given"):
        by_lame = [ring for ring in one.rings if ring.fit.interference is not None and not method.is_for_seat(ring)]
        pressure = sum(ring_response(ring, method).pressure for ring in by_lame)
        text = (
            f"the {method.name} method can put a rigid preload too low by a fifth or more, and life too long. Use fe."
        )
        yield Notice("uneven-pressure", np.greater(pressure, 0), text)


def _shoulder_notice(state: State) -> Notice:
    """Most pairs that hold a shaft stand on its shoulders and on the housing's. Say where that would matter."""
    opened = floats(-sum(each.installed.support.direction * by_shoulders(each.installed) for each in state.bearings))
    text = (
        "the rings are taken to stand on spacers of their own steel. On shoulders of the shaft and the housing, "
        "heat changes the end play by {:+.0f} µm. State arrangement.on_shoulders = true or false."
    )
    return Notice("shoulders", np.abs(opened) > _slight_play(state), text, (opened / UM,))


def _slight_play(state: State) -> float:
    return SLIGHT_PLAY * state.whole.rows[0].bearing.pitch_diameter


def _preload_notices(state: State, setting: Setting) -> Iterator[Notice]:
    """A rigid preload that is gone or harmful, or that heat has doubled."""
    machine, duty, alone = state.machine, state.duty, unloaded(state).whole
    preload, stress = alone.preload, alone.most_loaded.inner.peak_stress
    meant = bool(setting.preload or setting.operating_preload) | np.less(setting.given_play, 0)
    if setting.cold is not None:  # A pair may be set tight only so as to run with no play.
        meant = meant & (floats(alone.axial_play) > _slight_play(state))
    # A radial load can close both rows at its own side, and so hide the loss.
    lost = meant & np.any(alone.unloaded, axis=0) & ~np.any(state.whole.unloaded, axis=0)
    text = "the set has lost its preload in operation, but for any centrifugal force: its elements can skid."
    yield Notice("preload-lost", lost, text)

    text = f"the preload of {{:.0f}} N alone makes {{:.0f}} MPa of contact stress, over {PRELOAD_STRESS / MPA:.0f} MPa."
    yield Notice("heavy-preload", stress > PRELOAD_STRESS, text, (preload, stress / MPA))
    is_heavy = preload > 0.01 * (machine.supports[0].rating.static or 0.0)
    if np.any(
        is_heavy & (state.bearings[0].installed.inner.mounting.raceway_temperature != duty.temperature_of(OUTER))
    ):
        cold = preload_of(unadjusted(machine).axisymmetric(), duty.cold())
        remedy = (
            "set the pair looser."
            if not setting.is_matched
            else "use a spring, less preload, or a longer back-to-back spacer."
        )
        text = "heat raises the preload from {:.0f} N to {:.0f} N. More preload makes more heat, so it may run away: "
        yield Notice("preload-runaway", is_heavy & (preload > 2 * cold), text + remedy, (cold, preload))


def blind_to_setting(state: State, model: str) -> Notice:
    """The catalogues take a set to have no preload. A pair that holds its shaft is also taken to have no play."""
    if not state.machine.is_pair:
        text = f"{model} does not see the set's preload: use iso-16281."
        return Notice("iso-range", state.whole.thrust(-1) * unloaded(state).whole.preload > 0, text)
    excess = over_catalogue(state)
    text = f"{model} does not see the setting, which loads an element {{:.2g}} times as much: use iso-16281."
    return Notice("iso-range", excess > 1, text, (excess,))


def over_catalogue(state: State) -> Floats:
    """How much more a pair's setting loads an element than the catalogues assume. It is 1 unless that is clear.

    They assume 4.08 P / (Z cos α) on a roller and 4.37 P / (Z cos α) on a ball: the peak if half the elements carry P.
    A P under 1 % of the rating is of no concern, and counts as that much.
    """
    excess = floats(np.ones_like(state.whole.points.speed))
    if not state.machine.is_pair:
        return excess
    for row, share in zip(state.whole.rows, state.shares, strict=True):
        bearing, load = row.bearing, np.maximum(share.load, 0.01 * share.rated.dynamic)
        assumed = (4.08 if bearing.is_roller else 4.37) * load / (bearing.element_count * np.cos(bearing.contact_angle))
        excess = np.maximum(excess, row.inner.peak_load / assumed)
    is_off = np.abs(floats(state.whole.axial_play)) > _slight_play(state)
    return np.where(is_off & (excess > 1.15), excess, 1.0)
