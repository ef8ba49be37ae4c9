"""All the warnings about a machine's state, gathered from its rings, its contacts and its set."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from ...common.notices import Notice, first_of_each
from ...common.si import UM
from ...geometry.section import INNER, OUTER
from ...life.contact.lubrication import FILM_RATIOS
from ...life.loads.stiffness import stiffness_matrix
from ...life.models import MODELS
from ...machine.hoop_methods import contact_angle_on
from ...machine.installed import Installed, distinct
from ...machine.lives import Rating
from ...machine.solving import lacks_thrust
from ...machine.state import BearingState, State
from .contact_notices import groove_notices, load_notices, preload_notice, self_aligning_notices, thrust_notices
from .fits.drive_up import drive_up_notices
from .ring_notices import method_notices, ring_notices, too_hot
from .sets.notices import blind_to_setting, set_notices

_OF_BOTH = ("clamp-heat", "steep-heat", "too-hot")  # Warnings that hold alike for the two bearings of an unlike pair.


def whose(one: Installed) -> str:
    """The words that start a warning about an unlike pair's second bearing; none for the first."""
    return "of the second bearing, " if one.index else ""


def state_notices(state: State) -> Iterator[Notice]:
    """Every warning that needs no life model."""
    first = state.bearings[0]
    one, unlike = first.installed, distinct([each.installed for each in state.bearings])
    yield from first_of_each(
        replace(notice, template=whose(each.installed) + notice.template)
        if each.installed in unlike and notice.code not in _OF_BOTH
        else notice
        for each in state.bearings
        for notice in _of_rings(each)
    )
    yield from contact_notices(state)
    yield from _other_parts_too_hot(one)
    if state.machine.elastic and not state.machine.yields:
        yield _floating_notice(state)
    yield from drive_up_notices(one)
    yield from set_notices(state)
    if state.machine.setting is None:
        yield from thrust_notices(first.distribution)
        yield from self_aligning_notices(one.inner, first.distribution)
    if one.support.as_made and not one.bearing.traits.conical:
        yield preload_notice(np.min([row.clearance for row in state.whole.rows], axis=0))


def _of_rings(bearing: BearingState) -> Iterator[Notice]:
    for ring, response in zip(bearing.installed.rings, bearing.responses, strict=True):
        yield from ring_notices(ring, response)
        yield from method_notices(
            ring, bearing.installed.machine.method, response, contact_angle_on(ring, bearing.rated)
        )


def contact_notices(state: State) -> Iterator[Notice]:
    """The warnings about each loaded row's contacts and its oil film. A row that is unloaded has one of its own."""
    is_set = len(state.bearings) > 1
    for number, (bearing, unloaded) in enumerate(zip(state.bearings, state.whole.unloaded, strict=True), 1):
        notices = [each for ring in bearing.installed.rings for each in groove_notices(ring.section, bearing.rated)]
        # A light load on one row says nothing of the load's unit.
        notices += [each for each in load_notices(bearing.rated) if each.code != "light-load"]
        if bearing.film_ratios:
            least = np.minimum(*bearing.film_ratios)
            text = "λ is {:.2f}, below the film factor's range: expect surface distress, and a shorter life than shown."
            notices.append(Notice("thin-film", least < FILM_RATIOS[0], text, (least,)))
        which, loaded = f"in the set's row {number}, " * is_set, ~unloaded if state.machine.setting else True
        yield from (replace(each, where=each.where & loaded, template=which + each.template) for each in notices)
    yield from (each for each in load_notices(state.whole.most_loaded) if each.code == "light-load")


def life_notices(state: State, rating: Rating) -> list[Notice]:
    """The warnings of a `rating`, and of what the catalogues' method does not see."""
    machine, model = state.machine, rating.parts[0].model
    text = (
        "with no thrust, its radial load pushes a tapered roller bearing apart. This is the catalogue's life if an "
        "opposed bearing just holds it: add that one in an [arrangement], or give the thrust."
    )
    held = Notice("low-thrust", lacks_thrust(machine, state.duty) & machine.supports[0].bearing.traits.conical, text)
    blind = [blind_to_setting(state, model)] if MODELS[model].as_unit and machine.is_opposed else []
    return [held, *blind, *rating.notices]


def _floating_notice(state: State) -> Notice:
    """A ring with play on its seat has no friction here to hold it, so it moves freely across its load."""
    rigid = [replace(row, ring_compliance=None) for row in state.whole.rows]
    held, found = (
        each[..., 1, 1] for each in (stiffness_matrix(rigid, state.whole.layout), state.whole.stiffness_matrix)
    )
    loose = np.any(np.broadcast_arrays(*(response.pressure <= 0 for response in state.bearings[0].responses)), axis=0)
    text = (
        "an elastic ring floats in its play, since no friction holds it: the least radial stiffness is {:.3g} N/µm, "
        "and {:.3g} N/µm with rigid rings. For small vibrations the true one is nearer the second."
    )
    return Notice("floating-ring", loose & (found < 0.25 * held), text, (found * UM, held * UM))


def _other_parts_too_hot(one: Installed) -> Iterator[Notice]:
    inner, outer = one.duty.temperature_of(INNER), one.duty.temperature_of(OUTER)
    if one.outer is None:
        yield too_hot(one.material, np.where(outer > inner, outer, 0.0), "material")
    if one.element_material.max_temperature != one.material.max_temperature:
        yield too_hot(one.element_material, np.maximum(inner, outer), "element_material")
