"""The rating that a wanted life needs, and the smallest bearings that have it."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from ....common.displayed import Displayed
from ....common.notices import messages
from ....common.si import mm
from ...case.assumptions import Assumption
from ...case.points import Points
from ...case.rating.catalogue_table import CatalogueTable, ListedBearing
from ...case.rating.rated_case import STEP_KEYS, RatedCase, sharing_warnings
from ..quantities import Quantity, context, document
from .candidates import Offer, listed_offers, standard_offers
from .demand import Demand, demand_of
from .rated_life import ROW_NAMES, in_hours, static_assumptions, thrust_notices

_MOST_LISTED, _ROUNDS = 10, 5
# What would move a life by another method. The rest of a full case describes a bearing that is yet to be chosen.
_ABOUT_LIFE = ("life.", "lubricant.", "arrangement.", "operation.oscillation_angle")
_SOUGHT = ["bearing.dynamic_rating", "bearing.static_rating", "bearing.outside_diameter", "bearing.width"]
_SOUGHT += [f"second_{key}" for key in _SOUGHT]


@dataclass(frozen=True, kw_only=True)
class Candidate:
    """A size under the demand. `life` is in revolutions, at the wanted reliability.

    `reaches_with_least` tells whether it meets the demand with the least C of its series; None if there is none.
    """

    offer: Offer
    load: float
    life: float
    hours: Any
    static_safety: float | None
    reaches_with_least: bool | None


@dataclass(frozen=True, eq=False, kw_only=True)
class SizeResult(Displayed):
    """`required_rating` is of one bearing, and `load` its equivalent load, in N. `bore` is None if any will do.

    `catalogue` names the user's table, and is None where the ratings are estimated. Of two unlike bearings
    this is the choice of the first, and `second` that of the other.
    """

    case: RatedCase
    demand: Demand
    is_duty: bool
    bore: float | None
    catalogue: str | None
    required_rating: float
    load: float
    candidates: list[Candidate]
    assumptions: list[Assumption]
    warnings: list[str]
    second: "SizeResult | None" = None

    @property
    def rows(self) -> list["SizeResult"]:
        """The choice of each of two unlike bearings. Other cases have none."""
        return [self, self.second] if self.second else []

    def _choice_json(self) -> dict[str, Any]:
        return document(SIZE, self) | {"candidates": [document(CANDIDATE, each) for each in self.candidates]}

    def to_json(self) -> dict[str, Any]:
        """The document of `racelife size --json`."""
        rows = {"rows": [row._choice_json() for row in self.rows] or None}
        return self._choice_json() | rows | context(self.case, self.assumptions, self.warnings)


SIZE: list[Quantity[SizeResult]] = [
    Quantity("required_rating_N", "required C{of_one}", "force", lambda result: result.required_rating),
    Quantity("wanted_life_Mrev", "wanted {life} life", "life", lambda result: result.demand.wanted),
    Quantity(
        "wanted_life_h",
        "  in hours",
        "hours",
        lambda result: in_hours(result.demand.wanted, result.demand.speed),
        listed=lambda result: result.demand.speed,
    ),
    Quantity(
        "mean_speed_rpm", "mean speed", "speed", lambda result: result.demand.speed, lambda result: result.is_duty
    ),
    Quantity("equivalent_load_N", "equivalent load P", "force", lambda result: result.load),
    Quantity("reliability", "", "", lambda result: result.case.reliability),
    Quantity("a1", "reliability factor a1", "", lambda result: result.demand.a1, lambda result: result.demand.a1 < 1),
    Quantity("bore_mm", "", "length", lambda result: result.bore),
    Quantity("catalogue", "", "", lambda result: result.catalogue),
]
CANDIDATE: list[Quantity[Candidate]] = [
    Quantity("designation", "", "", lambda each: each.offer.name),
    Quantity("bore_mm", "d", "length", lambda each: each.offer.bore),
    Quantity("outside_diameter_mm", "D", "length", lambda each: each.offer.outside_diameter),
    Quantity("width_mm", "B", "length", lambda each: each.offer.width),
    Quantity(
        "contact_angle_deg",
        "angle",
        "angle",
        lambda each: each.offer.rated.contact_angle or None,
        lambda each: not each.offer.rated.e,
    ),
    Quantity("e", "e", "", lambda each: each.offer.rated.e),
    Quantity("dynamic_rating_N", "C", "force", lambda each: each.offer.rated.dynamic),
    Quantity("least_rating_N", "least C", "force", lambda each: each.offer.least and each.offer.least.dynamic),
    Quantity("most_rating_N", "most C", "force", lambda each: each.offer.most and each.offer.most.dynamic),
    Quantity("static_rating_N", "", "force", lambda each: each.offer.rated.static),
    Quantity("equivalent_load_N", "", "force", lambda each: each.load),
    Quantity("life_Mrev", "life", "life", lambda each: each.life, lambda each: each.hours is None),
    Quantity("life_h", "life", "hours", lambda each: each.hours),
    Quantity("static_safety", "C0/P0", "", lambda each: each.static_safety),
    Quantity("estimated", "", "", lambda each: bool(each.offer.series)),
    Quantity(
        "reaches_with_least", "least reaches", "", lambda each: each.reaches_with_least, lambda each: each.offer.series
    ),
]


def choose_size(
    case: RatedCase, steps: Points | None = None, catalogue: CatalogueTable | None = None, *, any_bore: bool = False
) -> SizeResult:
    """The C that `life.wanted` needs by ISO 281, and the smallest sizes that reach it.

    `case` comes from `load_rated_case`. `steps` is a duty cycle from `read_points`, and `catalogue` a table from
    `read_catalogue`; without one the ratings are estimated. With `any_bore` the case's own bore does not bind.
    """
    demand, opposed = demand_of(case, steps), case.opposed
    first = _choose(case, demand, None if any_bore else case.bores[0], catalogue, steps is not None)
    warnings = [*case.warnings, *_idle_inputs(case, steps), *(_table_warnings(catalogue, case) if catalogue else [])]
    if opposed is None or opposed.is_twin:
        return replace(first, warnings=warnings + first.warnings)
    bore = None if any_bore else case.bores[1]
    second = _choose(case, replace(demand, place=1), bore, catalogue, steps is not None)
    if matched := _matched(first, second, catalogue):
        first, second = (replace(own, candidates=sizes) for own, sizes in zip((first, second), matched, strict=True))
    elif first.candidates and second.candidates:
        warnings.append("these sizes may not reach the life beside each other: sweep the pair that you choose.")
    for name, each in zip(ROW_NAMES, (first, second), strict=True):
        warnings += [f"for the {name}, {warning}" for warning in each.warnings]
    return replace(first, second=second, warnings=warnings)


def _matched(
    first: SizeResult, second: SizeResult, catalogue: CatalogueTable | None
) -> tuple[list[Candidate], list[Candidate]] | None:
    """An unlike pair's sizes, each sought beside the other's smallest, whose Y moves its thrust. None if none match."""

    def beside(chosen: SizeResult, bore: float | None) -> SizeResult:
        demand = chosen.demand.for_mate_of(chosen.candidates[0].offer.rated)
        return _choose(chosen.case, demand, bore, catalogue, chosen.is_duty)

    for _ in range(_ROUNDS if first.candidates else 0):
        smallest, second = first.candidates[0].offer.name, beside(first, second.bore)
        if not second.candidates:
            break
        first = beside(second, first.bore)
        if first.candidates[0].offer.name == smallest:
            return first.candidates, second.candidates
    return None


def _choose(
    case: RatedCase, demand: Demand, bore: float | None, catalogue: CatalogueTable | None, is_duty: bool
) -> SizeResult:
    like = demand.like
    required = demand.required_rating(like)
    needed = replace(like, dynamic=required, static=None)
    offers = listed_offers(catalogue, like, bore) if catalogue else standard_offers(like, bore)
    reaching = sorted((offer for offer in offers if demand.is_met_by(offer.rated)), key=lambda offer: offer.bulk)
    chosen = reaching[:_MOST_LISTED] if catalogue else _smallest_of_each_series(reaching, demand)
    warnings = messages(thrust_notices(demand.case))
    if not demand.is_in_range(needed):
        warnings.append(
            "the load is over half of the required C, beyond the range of ISO 281. "
            "Only sizes with a C of at least twice the load are listed."
        )
    if not chosen:
        warnings.append(_why_none(case, demand, offers, bore, catalogue))
    return SizeResult(
        case=case,
        demand=demand,
        is_duty=is_duty,
        bore=bore,
        catalogue=catalogue.name if catalogue else None,
        required_rating=required,
        load=demand.load(needed),
        candidates=[_candidate(offer, demand) for offer in chosen],
        assumptions=[
            *(made for made in case.assumptions if bore or not made.key.endswith("bearing.bore")),
            *static_assumptions(demand.with_bearing(needed)[0]),
        ],
        warnings=warnings,
    )


def _reaches_with_least(offer: Offer, demand: Demand) -> bool | None:
    return demand.is_met_by(offer.least) if offer.least else None


def _smallest_of_each_series(reaching: list[Offer], demand: Demand) -> list[Offer]:
    """Of offers in order of size: each series' first, and its first that reaches the life with the least C."""
    first: dict[str, Offer] = {}
    first_safe: dict[str, Offer] = {}
    for offer in reaching:
        first.setdefault(offer.series, offer)
        if offer.series not in first_safe and _reaches_with_least(offer, demand):
            first_safe[offer.series] = offer
    return [offer for offer in reaching if offer in (first[offer.series], first_safe.get(offer.series))]


def _candidate(offer: Offer, demand: Demand) -> Candidate:
    life = demand.life(offer.rated)
    return Candidate(
        offer=offer,
        load=demand.load(offer.rated),
        life=life,
        hours=in_hours(life, demand.speed) if demand.speed else None,
        static_safety=demand.static_safety(offer.rated),
        reaches_with_least=_reaches_with_least(offer, demand),
    )


def _idle_inputs(case: RatedCase, steps: Points | None) -> Iterator[str]:
    about_life = [key for key in case.unread if key.startswith(_ABOUT_LIFE)]
    yield from case.no_effect(about_life, "size goes by the basic rating life and the reliability alone")
    yield from case.no_effect(_SOUGHT, "size chooses a bearing, and keeps only the type and the bore")
    if steps:
        yield from (*steps.warnings, *sharing_warnings(case, steps))
        if idle := [key for key in steps.values if key not in STEP_KEYS]:
            yield f"of the duty cycle only speed and loads count, and not {', '.join(idle)}."


def _lacks_e(row: ListedBearing, kind: str) -> bool:
    return row.type in (kind, None) and not row.contact_angle


def _table_warnings(table: CatalogueTable, case: RatedCase) -> Iterator[str]:
    yield from table.warnings
    if case.bearing.e and (bare := [row.name for row in table.rows if _lacks_e(row, case.bearing.type)]):
        yield (
            f"{len(bare)} row(s) of {table.name}, such as {bare[0]}, do not tell their e or Y, and are taken with an e "
            f"of {case.bearing.e:.2g}. Add a column e."
        )
    if untyped := [row.name for row in table.rows if row.type is None]:
        yield (
            f"{len(untyped)} row(s) of {table.name}, such as {untyped[0]}, do not tell their type, and are taken as "
            f"{case.bearing.type}. Add a column type."
        )


def _why_none(
    case: RatedCase, demand: Demand, offers: list[Offer], bore: float | None, table: CatalogueTable | None
) -> str:
    kind = f"{demand.like.type} bearing" + (f" of {mm(bore)} bore" if bore else "")
    which = f"{kind} in {table.name}" if table else f"standard {kind}"
    if not offers:
        return f"there is no {which}. {'Check the bore, or add --any-bore' if bore else 'Check its column type'}."
    best = max(offers, key=lambda offer: demand.life(offer.rated))
    share = demand.life(best.rated) / demand.needed_life
    outcome = f"reaches {min(100 * share, 99.9):.3g} % of it" if share < 1 else "has a load over its C0 or half its C"
    if not demand.is_carried_by(best.rated):
        outcome = "its ribs cannot carry the thrust"
    ways = ["a larger bore (--any-bore)"] if bore else []
    ways += [] if demand.like.traits.line_contact or np.any(demand.case.loads[1]) else ["a roller bearing"]
    return (
        f"no {which} reaches the wanted {case.wanted}. The strongest, {best.name}, has a C of "
        f"{'' if table else 'about '}{best.rated.dynamic / 1e3:.3g} kN and {outcome}. "
        f"Try {', '.join([*ways, 'more bearings'])} or less load."
    )
