"""The rating that a wanted life needs, and the smallest bearings that have it."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from ....common.displayed import Displayed
from ....common.si import mm
from ...case.assumptions import Assumption
from ...case.points import Points
from ...case.rating.catalogue_table import CatalogueTable
from ...case.rating.rated_case import STEP_KEYS, RatedCase
from ...case.unused import no_effect
from ..quantities import Quantity, context, document
from .candidates import Offer, listed_offers, standard_offers
from .demand import Demand, demand_of
from .rated_life import in_hours, static_assumptions

_MOST_LISTED = 10
# What would move a life by another method. The rest of a full case describes a bearing that is yet to be chosen.
_ABOUT_LIFE = ("life.", "lubricant.", "arrangement.", "operation.oscillation_angle")
_SOUGHT = ["bearing.dynamic_rating", "bearing.static_rating", "bearing.outside_diameter", "bearing.width"]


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

    `catalogue` names the user's table, and is None where the ratings are estimated.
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

    def to_json(self) -> dict[str, Any]:
        """The document of `racelife size --json`."""
        candidates = [document(CANDIDATE, each) for each in self.candidates]
        return {**document(SIZE, self), "candidates": candidates, **context(self.case, self.assumptions, self.warnings)}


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
    Quantity("contact_angle_deg", "angle", "angle", lambda each: each.offer.rated.contact_angle or None),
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
    demand = demand_of(case, steps)
    bore = None if any_bore else case.keys.bearing.bore
    required = demand.required_rating(case.bearing)
    needed = replace(case.bearing, dynamic=required, static=None)
    offers = listed_offers(catalogue, case.bearing, bore) if catalogue else standard_offers(case.bearing, bore)
    reaching = sorted((offer for offer in offers if demand.is_met_by(offer.rated)), key=lambda offer: offer.bulk)
    chosen = reaching[:_MOST_LISTED] if catalogue else _smallest_of_each_series(reaching, demand)
    warnings = [*case.warnings, *_idle_inputs(case, steps), *(_table_warnings(catalogue, case) if catalogue else [])]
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
        is_duty=steps is not None,
        bore=bore,
        catalogue=catalogue.name if catalogue else None,
        required_rating=required,
        load=demand.load(needed),
        candidates=[_candidate(offer, demand) for offer in chosen],
        assumptions=[
            *(made for made in case.assumptions if bore or made.key != "bearing.bore"),
            *static_assumptions(needed, demand.radial, demand.axial),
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
    if warning := no_effect(case.keys, about_life, "size goes by the basic rating life and the reliability alone"):
        yield warning
    if warning := no_effect(case.keys, _SOUGHT, "size chooses a bearing, and keeps only the type and the bore"):
        yield warning
    if steps:
        yield from steps.warnings
        if idle := [key for key in steps.values if key not in STEP_KEYS]:
            yield f"of the duty cycle only speed and loads count, and not {', '.join(idle)}."


def _table_warnings(table: CatalogueTable, case: RatedCase) -> Iterator[str]:
    yield from table.warnings
    if untyped := [row.name for row in table.rows if row.type is None]:
        yield (
            f"{len(untyped)} row(s) of {table.name}, such as {untyped[0]}, do not tell their type, and are taken as "
            f"{case.bearing.type}. Add a column type."
        )


def _why_none(
    case: RatedCase, demand: Demand, offers: list[Offer], bore: float | None, table: CatalogueTable | None
) -> str:
    kind = f"{case.bearing.type} bearing" + (f" of {mm(bore)} bore" if bore else "")
    which = f"{kind} in {table.name}" if table else f"standard {kind}"
    if not offers:
        return f"there is no {which}. {'Check the bore, or add --any-bore' if bore else 'Check its column type'}."
    best = max(offers, key=lambda offer: demand.life(offer.rated))
    share = demand.life(best.rated) / demand.wanted
    outcome = f"reaches {min(100 * share, 99.9):.3g} % of it" if share < 1 else "has a load over its C0 or half its C"
    ways = ["a larger bore (--any-bore)"] if bore else []
    ways += [] if case.bearing.traits.line_contact or np.any(demand.axial) else ["a roller bearing"]
    return (
        f"no {which} reaches the wanted {case.keys.life.wanted}. The strongest, {best.name}, has a C of "
        f"{'' if table else 'about '}{best.rated.dynamic / 1e3:.3g} kN and {outcome}. "
        f"Try {', '.join([*ways, 'more bearings'])} or less load."
    )
