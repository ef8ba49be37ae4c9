"""What one variation does to the figures of a case, on the rings that are already solved."""

import math
from collections.abc import Callable, Iterable
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cache, partial

from ....common.errors import RacelifeError
from ....machine.description import Machine
from ....machine.duty import Duty
from ....machine.hoop_methods import HoopMethod
from ...case.case import Case
from .variations import MINOR, Variation

SHOWN = 3
_MOST_OF_MINOR = 0.2
_SLIGHT = 5e-4  # Under the mesh error.
# They change the grooves too, but by too little to be worth a new mesh.
_OF_THE_INSIDE = {"inner_conformity", "outer_conformity", "element_diameter", "element_count", "roller_length"}
_OF_THE_INSIDE |= {"e", "dynamic_rating"}


@dataclass(frozen=True)
class Figure:
    """An SI `value` of the sort `unit`. A change in it counts against `scale`, or with none against the value."""

    label: str
    unit: str
    value: float
    scale: float | None = None

    def share_to(self, other: float) -> float:
        """The change to `other`, as a fraction. It is infinite if it starts from nothing or from no limit."""
        if other == self.value:
            return 0.0
        if self.scale:
            return (other - self.value) / self.scale
        return other / self.value - 1 if 0 < abs(self.value) < math.inf else math.inf


@dataclass(frozen=True)
class Influence:
    """Each figure that a variation moves, with its new value. `choices` are those of a recommendation that change.

    It `is_rough` if a closed form stood in for new finite elements.
    """

    variation: Variation
    moved: list[tuple[Figure, float]]
    is_rough: bool = False
    choices: dict[str, str] | None = None

    @property
    def weight(self) -> float:
        """The largest change, by which halving counts as doubling does."""
        shares = [(figure, figure.share_to(value)) for figure, value in self.moved]
        return max(
            (abs(share if figure.scale else math.log(max(1 + share, 1e-9))) for figure, share in shares), default=0.0
        )


Measure = Callable[[Machine, Duty], list[Figure]]


def varied(case: Case, variation: Variation) -> Case:
    """The case with that variation. One of the bearings' inside keeps the rings."""
    other = case.with_values(variation.values)
    if variation.key.removeprefix("bearing.") not in _OF_THE_INSIDE:
        return other
    pairs = zip(other.machine.supports, case.machine.supports, strict=True)
    supports = tuple(replace(each, inner=own.inner, outer=own.outer) for each, own in pairs)
    return other.describing(replace(other.machine, supports=supports), other.duty)


def has_same_meshes(case: Case, other: Case) -> bool:
    """Whether the finite elements of one serve the other."""

    def meshes(each: Case) -> list[object]:
        return [
            (ring.section, seat.seat, seat.material, seat.seat_material, ring.fit.interference is None)
            for ring in each.rings
            for seat in [ring.mounting]
        ]

    return meshes(case) == meshes(other)


def influences(
    case: Case,
    variations: Iterable[Variation],
    method: HoopMethod,
    measure: Measure,
    *,
    meshes_sets: bool = True,
    may_mesh: bool = False,
) -> list[Influence]:
    """The variations that move what `measure` finds, the largest first. One that the case cannot bear is left out.

    Unless it `may_mesh`, ring theory gives the change where a new mesh would be needed. If `measure` `meshes_sets` by
    any method, such a variation of a mounted set is left out.
    """
    closed = HoopMethod("section") if method.name in ("fe", "calibrated") else method

    def measured(each: Case, by: HoopMethod) -> list[Figure]:
        return measure(replace(each.machine, method=by), each.duty)

    own = cache(partial(measured, case))
    found: list[Influence] = []
    for variation in sorted(variations, key=lambda each: each.key.startswith(MINOR)):
        if variation.key.startswith(MINOR) and sum(each.weight > _MOST_OF_MINOR for each in found) >= SHOWN:
            break
        with suppress(RacelifeError):
            other = varied(case, variation)
            if may_mesh or has_same_meshes(case, other):
                values, is_rough = [each.value for each in measured(other, method)], False
            elif meshes_sets and (case.is_mounted_set or other.is_mounted_set):
                continue
            else:
                values = list(map(_carried_over, own(method), own(closed), measured(other, closed)))
                is_rough = closed is not method
            found.append(Influence(variation, moved(own(method), values), is_rough))
    return ranked(found)


def moved(figures: list[Figure], values: list[float]) -> list[tuple[Figure, float]]:
    """Each of `figures` that its new value moves, with that value."""
    return [pair for pair in zip(figures, values, strict=False) if abs(pair[0].share_to(pair[1])) > _SLIGHT]


def ranked(found: Iterable[Influence]) -> list[Influence]:
    """The influences that move anything, the largest first."""
    return sorted((each for each in found if each.moved), key=lambda each: -each.weight)


def _carried_over(own: Figure, before: Figure, after: Figure) -> float:
    """The closed form's change from `before` to `after`, put on the case's own figure."""
    if own.scale:
        return own.value + after.value - before.value
    share = before.share_to(after.value)
    return own.value * (1 + share) if math.isfinite(share) and 0 < abs(own.value) < math.inf else after.value
