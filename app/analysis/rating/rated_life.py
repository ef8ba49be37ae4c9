"""The life of a bearing of which only the type and the ratings are known."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from ....common.displayed import Displayed
from ....common.errors import NO_LOAD, in_file, require
from ....common.notices import Notice, messages
from ....common.si import MREV, Floats, Values, floats
from ....life import combination
from ....life.model import life_ratio
from ....life.rating.basic import LEAST_STATIC_SHARE, MOST_STATIC_SHARE, USUAL_STATIC_SHARE, RatedBearing
from ....life.rating.iso import reliability_factor
from ....life.rating.pair import induced_thrust
from ....machine.lives import (
    CATALOGUE_MODEL,
    by_catalogue,
    combine,
    rate,
)
from ....machine.solving import solve
from ...case.assumptions import Assumption
from ...case.rating.rated_case import RatedCase
from ..quantities import Quantity, context, document

ROW_NAMES = ("first bearing", "second bearing")
MORE_WITH_A_SIZE = (
    "With a designation, or bore, outside_diameter and width, racelife adds the contact stresses, the stiffness, "
    "and what clearance, preload, speed, oil and the fits do to the life."
)


@dataclass(frozen=True, eq=False)
class RatedLife(Displayed):
    """Lives are in revolutions. `catalogue_life` is the basic rating life, and `life` is at the case's reliability.

    For a pair that is rated one by one, `rows` holds each bearing's. The lives are then those of the two together,
    and `equivalent_load` is the greater of theirs.
    """

    case: RatedCase
    equivalent_load: Floats
    catalogue_life: Floats
    life: Floats
    wanted: float | None = None
    assumptions: tuple[Assumption, ...] = ()
    warnings: tuple[str, ...] = ()
    rows: tuple["RatedLife", ...] = ()

    def hours(self, revolutions: Values | None) -> Floats | None:
        """`revolutions` at the case's speed, in hours."""
        return in_hours(revolutions, self.case.operation.speed)

    def to_json(self) -> dict[str, Any]:
        """The document of `racelife life --json`, for a case with no size."""
        rows = {"rows": [document(RATED_ROW, row) for row in self.rows] or None}
        return document(RATED_LIFE, self) | rows | context(self.case, self.assumptions, list(self.warnings))


def in_hours(revolutions: Values | None, speed: Values) -> Floats | None:
    """`revolutions` at a `speed` in rad/s, in hours; infinite at rest."""
    return None if revolutions is None else combination.in_hours(revolutions, speed)


def _turns(result: RatedLife) -> Values:
    return result.case.operation.speed


def _is_adjusted(result: RatedLife) -> bool:
    return result.case.reliability != 0.9


_LIVES: list[Quantity[RatedLife]] = [
    Quantity("catalogue_life_Mrev", "catalogue's L10, (C/P)^p", "life", lambda result: result.catalogue_life),
    Quantity("catalogue_life_h", "  in hours", "hours", lambda result: result.hours(result.catalogue_life), _turns),
    Quantity(
        "details.a1", "reliability factor a1", "", lambda each: reliability_factor(each.case.reliability), _is_adjusted
    ),
    Quantity("life_Mrev", "{life} life", "life", lambda result: result.life, _is_adjusted),
    Quantity(
        "life_h",
        "  in hours",
        "hours",
        lambda each: each.hours(each.life),
        lambda each: _turns(each) and _is_adjusted(each),
    ),
]
_OF_ONE_BEARING: list[Quantity[RatedLife]] = [
    Quantity("details.equivalent_load_N", "equivalent load P", "force", lambda result: result.equivalent_load),
    Quantity("ratings.dynamic_N", "C of one bearing", "force", lambda result: result.case.bearing.dynamic),
    Quantity("ratings.static_N", "C0 of one bearing", "force", lambda result: result.case.bearing.static),
    Quantity(
        "ratings.static_safety",
        "ISO 76 static safety",
        "",
        lambda each: each.case.bearing.static_safety(*each.case.loads),
    ),
]


def _unless_a_pair(quantity: Quantity[RatedLife]) -> Quantity[RatedLife]:
    return replace(quantity, of=lambda result: None if result.rows else quantity.of(result))


RATED_ROW: list[Quantity[RatedLife]] = [
    Quantity("radial_load_N", "radial load", "force", lambda row: row.case.loads[0]),
    Quantity("axial_load_N", "axial load", "force", lambda row: row.case.loads[1]),
    *_OF_ONE_BEARING,
    *_LIVES,
]
RATED_LIFE: list[Quantity[RatedLife]] = [
    *_LIVES,
    Quantity("wanted_life_Mrev", "wanted life", "life", lambda result: result.wanted),
    Quantity("wanted_life_h", "  in hours", "hours", lambda result: result.hours(result.wanted), _turns),
    *map(_unless_a_pair, _OF_ONE_BEARING),
    Quantity("model", "", "", lambda result: CATALOGUE_MODEL),
    Quantity("reliability", "", "", lambda result: result.case.reliability),
]


def rated_lives(case: RatedCase) -> RatedLife:
    """The lives alone. The case's speed and loads may be arrays."""
    state = solve(case.machine, case.duty)
    load = floats(np.max(np.broadcast_arrays(*(each.load for each in state.shares)), axis=0))
    basic, life = combine(by_catalogue(state.shares, case.duty.speed)), combine(rate(state))
    return RatedLife(case, load, basic.life, life.life, rows=tuple(map(rated_lives, case.rows)))


def analyse_rated_life(case: RatedCase, *, model: str | None = None) -> RatedLife:
    """The basic rating life of `case`, which `load_rated_case` reads. `model` can only be "iso-281"."""
    case.require_rating(model)
    case.require_ratable()
    result = rated_lives(case)
    with in_file(case.path):
        cause = "there is no load, so there is no fatigue life"
        require(np.isfinite(result.life), "operation.radial_load", cause, "Give the bearing's load", NO_LOAD)
        speed = float(case.operation.speed)
        wanted = case.wanted.revolutions(speed) if case.wanted else None
    warnings = [*case.all_warnings, *messages(rated_notices(result))]
    warnings += case.wanted.shortfall("the life", float(result.life), speed) if case.wanted else []
    assumptions = (*case.assumptions, *static_assumptions(case))
    return replace(result, wanted=wanted, assumptions=assumptions, warnings=tuple(warnings))


def _lives_by_static_share(bearing: RatedBearing, radial: Values, axial: Values) -> tuple[Floats, Floats]:
    """The shortest and the longest life that the C0 of a real bearing would give."""
    if bearing.static is not None:
        return bearing.life(radial, axial), bearing.life(radial, axial)
    shares = (MOST_STATIC_SHARE, LEAST_STATIC_SHARE)
    shortest, longest = (replace(bearing, static=share * bearing.dynamic).life(radial, axial) for share in shares)
    return shortest, longest


def static_assumptions(case: RatedCase) -> list[Assumption]:
    """The C0 that stands in for an unknown one, if it counts under the case's loads."""
    if all(np.array_equal(*_lives_by_static_share(each.bearing, *each.loads)) for each in case.rows or [case]):
        return []
    return [Assumption("bearing.static_rating", f"{USUAL_STATIC_SHARE:g} of C", "usual; the thrust counts by it")]


def rated_notices(result: RatedLife) -> Iterator[Notice]:
    """A load outside the method's range, and a life that hangs on a C0 which is not given."""
    for name, row in zip(ROW_NAMES, result.rows, strict=False):
        # One bearing of a pair may well carry next to nothing.
        notices = (notice for notice in _range_notices(row) if notice.code != "light-load")
        yield from (replace(notice, template=f"in the {name}, {notice.template}") for notice in notices)
    if not result.rows:
        yield from _range_notices(result)
    yield from thrust_notices(result.case)


def thrust_notices(case: RatedCase) -> Iterator[Notice]:
    """Much thrust on the ribs of a cylindrical roller bearing, and too little on a lone tapered one."""
    radial, axial = case.loads
    if not case.bearing.traits.carries_thrust:
        yield case.bearing.ribs.notice(radial, axial)
    if case.opposed and case.opposed.spring:
        lacks = np.any(
            [row.loads[1] < 0.99 * induced_thrust(row.bearing, row.loads[0], case.thrust_factor) for row in case.rows],
            axis=0,
        )
        yield Notice(
            "too-little-thrust",
            lacks,
            "the spring is weaker than the thrust that the radial loads induce: the pair may come apart.",
        )
    if case.bearing.traits.conical and not case.opposed:
        least = induced_thrust(case.bearing, radial, case.thrust_factor)
        text = (
            "a tapered roller bearing needs a thrust of {:.4g} N under this radial load, or its cone is pushed out. "
            "The life holds if an opposed bearing gives that thrust: add an [arrangement] to rate both."
        )
        yield Notice("too-little-thrust", axial < 0.99 * least, text, (least,))


def _range_notices(result: RatedLife) -> Iterator[Notice]:
    bearing, loads = result.case.bearing, result.case.loads
    share = result.equivalent_load / bearing.unit_rating
    yield Notice("iso-range", share > 0.5, "the equivalent load is over half of C, beyond the range of ISO 281.")
    text = "the load is only {:.2g} % of the dynamic rating: check its unit."
    yield Notice("light-load", (share > 0) & (share < 5e-4), text, (100 * share,))
    if (safety := bearing.static_safety(*loads)) is not None:
        yield Notice("static-limit", safety < 1, "the static safety C0/P0 is only {:.2g}: the races dent.", (safety,))
    shortest, longest = _lives_by_static_share(bearing, *loads)
    text = (
        "the thrust counts by C0, which is not given: the catalogue's life may be {:.4g} to {:.4g} Mrev. "
        "Give bearing.static_rating."
    )
    yield Notice("no-static-rating", life_ratio(longest, shortest) > 1.1, text, (shortest / MREV, longest / MREV))
