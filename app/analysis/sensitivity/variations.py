"""For each assumption that is worth varying, another value that a real machine might well have."""

from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass, field
from typing import Any

from ....common.errors import RacelifeError
from ....common.si import MPA, UM
from ....geometry.mounting import ROOM_TEMPERATURE
from ....life.rating.iso import ratings
from ....life.rings.makers import USUAL_RING_DIFFERENCE
from ...case.assumptions import Assumption
from ...case.case import Case
from ..fits.cone_choice import makers_rows
from ..fits.makers_seat import table_seats
from ..fits.states import Condition


@dataclass(frozen=True)
class Variation:
    """The dotted `key` with the SI value `instead` of that which is `assumed`. `held` are keys that must not follow."""

    key: str
    assumed: Any
    instead: Any
    held: dict[str, Any] = field(default_factory=dict)

    @property
    def values(self) -> dict[str, Any]:
        """What to put in the case."""
        return self.held | {self.key: self.instead}


# The steps are racelife's own choice. These add to the assumed value, these multiply it, and these replace it.
_ADDED = {
    "bearing.inner_conformity": 0.01,
    "bearing.outer_conformity": 0.01,
    "bearing.element_count": -1,
    "fit.smoothing": 2 * UM,
    "housing.smoothing": 2 * UM,
    "life.residual_stress": 50 * MPA,
    "life.induced_thrust_factor": 0.1,
    "arrangement.cold_setting": 25 * UM,
}
_TIMES = {
    "bearing.element_diameter": 0.95,
    "bearing.roller_length": 0.9,
    "bearing.e": 1.1,
    "material.youngs_modulus": 0.98,
    "material.density": 1.02,
    "lubricant.pressure_viscosity": 0.8,
    "operation.axial_load": 1.25,
}
_INSTEAD = {"bearing.unmounted": True, "operation.load_turns": True, "operation.moment": 0.0}
# These move an answer by under a fifth or so, and are tried only if few others move it more.
MINOR = ("material.density", "ring.", "operation.load_turns")
OF_THE_RINGS = ("ring.", "fit.", "housing.", "material.", "operation.")
_ROLLERS = ("bearing.element_", "bearing.roller_")
_SEAT_COOLER = 5.0  # Than its ring, in K.


def variations(case: Case, assumptions: Iterable[Assumption]) -> list[Variation]:
    """One for each of `assumptions` that has a likely other value."""
    # What is from a designation or a model is known.
    assumed = {each.key: each.value for each in assumptions if not case.origin_of(each.key).startswith("from")}
    if case.outer and not case.outer.needs_grip and (case.outer.fit.interference or 0) <= 0:
        assumed = {key: value for key, value in assumed.items() if not key.startswith("housing.")}  # It has play.
    if not case.bearing.traits.has_inside:  # Its life rests on its ratings, and not on its rollers.
        assumed = {key: value for key, value in assumed.items() if not key.startswith(_ROLLERS)}
    others = {key: assumed[key] + step for key, step in _ADDED.items() if key in assumed}
    others |= {key: assumed[key] * factor for key, factor in _TIMES.items() if key in assumed}
    others |= _INSTEAD | _of_shapes(case) | _of_seat_heat(case)
    if "bearing.clearance" in assumed:
        others["bearing.clearance"] = "C3" if assumed["bearing.clearance"] == "CN" else case.bearing.bore / 3000
    found = [Variation(key, assumed[key], instead) for key, instead in others.items() if key in assumed]
    return [*found, *_warmer_inner_ring(case, assumed), *(_makers_fit(case) if "fit" in assumed else ())]


def lower_rating(case: Case) -> list[Variation]:
    """For a model that takes the maker's C, if the case gives none."""
    if case.whole_bearing.dynamic_rating is not None or not case.is_inside_estimated:
        return []
    rating = ratings(case.whole_bearing).dynamic
    return [Variation("bearing.dynamic_rating", rating, 0.9 * rating)]


def meshed_variations(case: Case) -> list[Variation]:
    """The variations that only new finite elements can judge. Ring theory gets a chamfer's effect wrong."""
    others = {"ring.chamfer": 0.05 * case.section.width, "material.poisson_ratio": 0.28}
    return [Variation(each.key, each.value, others[each.key]) for each in case.assumptions if each.key in others]


def _of_shapes(case: Case) -> dict[str, float]:
    section = case.section
    shapes = {
        "fit.shaft_bore": section.bore_radius,
        "ring.shoulder_diameter": 2 * (section.outer_radius - 0.2 * (section.outer_radius - section.groove_radius)),
    }
    if case.outer:
        shapes["housing.outside_diameter"] = 1.25 * 2 * case.outer.section.seat_radius
    return shapes


def _of_seat_heat(case: Case) -> dict[str, float]:
    """A seat is cooler than its ring only if that ring is warm."""
    rings = {f"operation.{ring.mounting.seat_name}_temperature": ring.mounting.ring_temperature for ring in case.rings}
    return {key: float(ring) - _SEAT_COOLER for key, ring in rings.items() if ring >= ROOM_TEMPERATURE + _SEAT_COOLER}


def _warmer_inner_ring(case: Case, assumed: dict[str, Any]) -> Iterator[Variation]:
    """By the makers' usual difference, if the case leaves the two rings equally warm."""
    inner, outer = "operation.ring_temperature", "operation.outer_ring_temperature"
    warm = float(case.mounting.ring_temperature)
    if outer not in assumed or assumed[outer] != warm:
        return
    if case.gives(inner, "operation.shaft_temperature"):
        yield Variation(outer, warm, warm - USUAL_RING_DIFFERENCE)
    else:
        yield Variation(inner, warm, warm + USUAL_RING_DIFFERENCE, held={outer: warm})


def _makers_fit(case: Case) -> Iterator[Variation]:
    with suppress(RacelifeError):  # The tables may not reach this bore.
        if case.fit.cone:
            yield Variation("fit.drive_up", "a loose ring", sum(makers_rows(case.fit.cone)[0].drive_up) / 2)
        elif shaft_class := table_seats(Condition(case.machine, case.duty), "inner")[0].limits.iso_class:
            yield Variation("fit.shaft_class", "a loose ring", shaft_class)
