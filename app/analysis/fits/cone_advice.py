"""What goes with a recommended drive-up: what to measure in mounting, and how hot the journal may get at start-up."""

import math
from dataclasses import dataclass, replace

from ....common.si import MPA, UM, mm
from ....geometry.seats import far_radius
from ....geometry.section import INNER
from ....geometry.tolerances.iso5753 import clearance_groups
from ....life.rings.drive_up import SLEEVE_SHAFT_CLASS, START_UP_KELVIN, is_hot_journal, journal_kelvin
from ....life.rings.limits import FIT_HOOP_LIMIT, SPLIT_HOOP_STRESS
from ....machine.changes import with_interference
from ....machine.hoop_methods import ring_response
from ....machine.installed import Installed
from ..quantities import Quantity
from .candidates import at_hoop_limit
from .cone_choice import ConeChoice
from .drive_up import DriveUp, analyse_drive_up, least_clearance_as_made
from .group_choice import by_usual_heat
from .states import Condition


@dataclass(frozen=True, kw_only=True)
class ConeAdvice:
    """`at_most` is the ring at the longest drive-up. `residual` is the least clearance to leave, on the word of `by`.

    The three margins are in kelvin: how much hotter than the ring the journal may get, at the longest drive-up and
    the least clearance. That by the clearance is None if the clearance is not known. If it `is_heated`, the
    journal is hotter than the ring in some state. A bearing that gets no group needs the clearance `to_order`.
    """

    choice: ConeChoice
    at_most: DriveUp
    residual: float | None
    by: str
    until_no_clearance: float | None
    until_hoop_limit: float
    until_split: float
    to_order: float | None
    is_heated: bool
    is_hollow: bool
    caveat: str = ""

    @property
    def in_short(self) -> list[str]:
        """What belongs to the answer itself. Nothing heats a solid shaft from within."""
        return self._sentences() if self.is_heated or self.is_hollow else self._sentences()[:1]

    def _sentences(self) -> list[str]:
        least, most = self.choice.reduction
        leave = "" if self.residual is None else f", and leave at least {self.residual / UM:.0f} µm"
        reduce = f"Reduce the clearance by {least / UM:.0f} µm to {most / UM:.0f} µm{leave}."
        if math.isinf(self.until_split):  # The shaft does not grow with heat.
            return [reduce]
        margins = [f"{math.floor(self.until_hoop_limit)} K before NTN's limit of hoop stress"]
        if self.until_no_clearance is not None:
            margins.insert(0, f"{math.floor(self.until_no_clearance)} K before the clearance is gone")
        return [reduce, f"At start-up the journal may get hotter than the ring by {', and '.join(margins)}."]

    @property
    def remarks(self) -> dict[str, str]:
        """The sentences with their grounds, under headings."""
        reduce, *margins = self._sentences()
        cone, at_most = self.choice.cone, self.at_most
        mounting = [
            reduce,
            self.by and f"The clearance to leave is {self.by}.",
            "Go by the clearance where you can measure it, since first contact is hard to find.",
            f"By finite elements the longest drive-up takes {at_most.clearance_lost / UM:.0f} µm of it, and "
            f"{at_most.force / 1e3:.0f} kN without oil injection.",
        ]
        if self.to_order is not None:
            least = f"{self.to_order / UM:.0f} µm"
            mounting.append(f"racelife holds no clearance groups for it: order at least {least} as made.")
        if cone.sleeve_bore:
            mounting.append(
                f"The shaft under the sleeve, usually {mm(cone.sleeve_bore)}, is {SLEEVE_SHAFT_CLASS} (NTN)."
            )
        remarks = {"mounting": " ".join(filter(None, mounting))}
        return remarks | {"start-up": f"{margins[0]} {self._start_up()}"} if margins else remarks

    def _start_up(self) -> str:
        text = (
            f"NTN's limit is {FIT_HOOP_LIMIT / MPA:.0f} MPa at the bore. At {math.floor(self.until_split)} K the "
            f"raceway has {SPLIT_HOOP_STRESS / MPA:.0f} MPa, which may split a through-hardened ring."
        )
        if not (self.is_heated and self.until_hoop_limit < START_UP_KELVIN):
            return text
        return (
            f"{text} A dryer's journal gets about {START_UP_KELVIN:.0f} K hotter (NSK), so warm up slowly, insulate "
            "the journal, or choose a case-hardened inner ring."
        )


CONE_ADVICE: list[Quantity[ConeAdvice]] = [
    Quantity("taper", "", "", lambda each: each.choice.cone.name),
    Quantity("sleeve", "", "", lambda each: each.choice.cone.sleeve),
    Quantity("drive_up_mm", "", "length", lambda each: each.choice.drive_up),
    Quantity("clearance_reduction_um", "", "small", lambda each: each.choice.reduction),
    Quantity("least_residual_um", "", "small", lambda each: each.residual),
    Quantity("least_clearance_as_made_um", "", "small", lambda each: each.to_order),
    Quantity("force_N", "", "force", lambda each: each.at_most.force),
    Quantity("journal_over_ring_K.by_clearance", "", "", lambda each: each.until_no_clearance),
    Quantity("journal_over_ring_K.by_hoop_limit", "", "", lambda each: each.until_hoop_limit),
    Quantity("journal_over_ring_K.by_splitting", "", "", lambda each: each.until_split),
]


def _journal_over_ring(state: Condition, kelvin: float) -> Condition:
    return replace(state, duty=replace(state.duty, shaft_temperature=state.duty.ring_temperature + kelvin))


def _driven(states: list[Condition], interference: float) -> list[Condition]:
    return [replace(each, machine=with_interference(each.machine, INNER, interference)) for each in states]


def start_up_states(states: list[Condition]) -> list[Condition]:
    """Each state that has a hot journal, with the journal as far over the ring as in a dryer that is heating up."""
    name = f"at start-up with the journal {START_UP_KELVIN:.0f} K over the ring"
    return [
        replace(_journal_over_ring(state, START_UP_KELVIN), name=name, is_operating=True)
        for state in states
        if is_hot_journal(state.inner.section, state.inner.mounting)
        and state.inner.mounting.seat_temperature - state.inner.mounting.ring_temperature < START_UP_KELVIN
    ]


def clearance_to_order(states: list[Condition]) -> float | None:
    """The least clearance as made that keeps play at the longest drive-up; None if the bearing has a setting instead.

    It serves a bearing whose groups are not held. The states have the chosen fits.
    """
    limits = states[0].inner.fit.range
    if limits is None or least_clearance_as_made(states[0]) is None:
        return None
    driven = _driven(states, limits.tightest)
    return UM * math.ceil(max(map(_loss, [*driven, *start_up_states(driven)])) / UM)


def advise_on_cone(choice: ConeChoice, states: list[Condition], has_clearance: bool) -> ConeAdvice | None:
    """The states have the chosen fits and the group. Without a group, the case may say that it `has_clearance`."""
    one, tightest = states[0], choice.interferences.tightest
    at_most = analyse_drive_up(one)
    if at_most is None:
        return None
    driven = _driven(states, tightest)
    level = [_journal_over_ring(each, 0.0) for each in driven]
    # While the seat is closed, the ring's stress and growth go with the interference that smoothing leaves.
    effective = tightest - one.inner.mounting.smoothing

    def kelvin(interference: float) -> float:
        return journal_kelvin(one.inner.section, one.inner.mounting, interference)

    as_made, until_no_clearance = least_clearance_as_made(one), None
    if as_made is not None and (one.support.group or has_clearance):
        until_no_clearance = kelvin((as_made - max(map(_loss, level))) * effective / at_most.clearance_lost)
    hoop = max(float(ring_response(each.inner).hoop.total) for each in level)
    hot = [each for each in states if is_hot_journal(each.inner.section, each.inner.mounting)]
    residual, by = _residual(choice, one, driven) if as_made is not None else (None, "")
    return ConeAdvice(
        choice=choice,
        at_most=at_most,
        residual=residual,
        by=by,
        until_no_clearance=until_no_clearance,
        until_hoop_limit=kelvin(at_hoop_limit(level) - tightest),
        until_split=kelvin((SPLIT_HOOP_STRESS - hoop) * effective / at_most.hoop),
        to_order=None if one.support.group else clearance_to_order(states),
        is_heated=bool(hot),
        is_hollow=far_radius(one.inner.section, one.inner.mounting.seat) > 0,
        caveat=_unknown_outer_ring(hot[0]) if hot else "",
    )


def _loss(state: Condition) -> float:
    return float(state.clearance_loss) + by_usual_heat(state)


def _residual(choice: ConeChoice, one: Installed, driven: list[Condition]) -> tuple[float, str]:
    """What the case's speed and heat will take, or the makers' least for its group if that is more."""
    mounted = float(driven[0].elastic_loss(driven[0].inner.cold_at_rest().without("clamp")))
    needed = max(map(_loss, [*driven, *start_up_states(driven)])) - mounted
    by_makers = _makers_residual(choice, one, one.support.group.name) if one.support.group else None
    if by_makers and by_makers[0] >= needed:
        return by_makers
    return UM * math.ceil(needed / UM), "what heat, speed and the housing will take"


def _makers_residual(choice: ConeChoice, one: Installed, group: str) -> tuple[float, str] | None:
    """The least clearance to leave in a spherical roller bearing, by the first maker who gives one for the group."""
    rows = choice.table if one.bearing.type == "spherical-roller" else []
    return next(
        ((row.residual[group], f"{row.maker}'s least for {group}") for row in rows if group in row.residual), None
    )


def groups_too_small(choice: ConeChoice, one: Installed) -> dict[str, str]:
    """The objection to each group whose mean bearing would be left with less than the makers' least."""
    objections = {}
    for name, group in clearance_groups(one.bearing.type, choice.cone.bore, tapered=True).items():
        left, least = group.mean - sum(choice.reduction) / 2, _makers_residual(choice, one, name)
        if least and left < least[0]:
            objections[name] = f"mounting leaves {left / UM:.0f} µm, under {least[1]} of {least[0] / UM:.0f} µm"
    return objections


def _unknown_outer_ring(one: Installed) -> str:
    """The heat of a journal crosses the bearing, so the usual difference between the rings is too little."""
    if one.duty.outer_ring_temperature is not None or least_clearance_as_made(one) is None:
        return ""
    return (
        "the journal heats the bearing, so the outer ring may be far cooler than is assumed, and the clearance too "
        "small. Give operation.outer_ring_temperature. Steam-heated rolls usually have C4."
    )
