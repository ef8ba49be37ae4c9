"""A recommendation, in short."""

from collections.abc import Sequence
from dataclasses import replace

from ....common.display import Display, Table
from ...analysis.fits.compare import FitsResult
from ...analysis.fits.recommendation import Recommendation
from ...analysis.sensitivity.influence import Influence
from ..tables.case import drawn_limits, operating_point, workshop_table
from ..tables.fits import ground_tables, life_ends_tables, shaft_class_table, verdict_table
from .summary import Summary, influence_table, narrowed, sentences


def fits_summary(
    result: FitsResult, show: Display, influences: Sequence[Influence] = (), compares: bool = False
) -> Summary:
    """The choices with their diameters and reasons. If it `compares` classes that were named, those come next."""
    found, assumed = result.recommendation, influence_table(influences, show)
    if found is None:
        lightest = f"The lightest class that holds: {result.lightest.shaft_class}" if result.lightest else None
        return Summary(lightest or "No class holds", [shaft_class_table(result, show)], assumed, result.warnings)
    verdict, of_second = verdict_table(found, show), 1 if found.second else 0
    answer = sentences(
        verdict.title,
        _diameters("Diameters", found, show),
        *map(show.in_text, found.in_short[:of_second]),
        _diameters("Its diameters", found.second, show) if found.second else None,
        *map(show.in_text, found.in_short[of_second:]),
        _own_group(result),
        f"At {operating_point(found.case, show)}.",
        None if found.case.outer else "Give bearing.outside_diameter for a housing class too.",
    )
    grounds = [narrowed(table) for table in ground_tables(found, show)]
    remarks = {name: _news(text, found) for name, text in found.remarks.items()}
    why = [
        Table("Why", (), [(name, reason) for name, _, reason in verdict.rows if name not in found.remarks]),
        *([shaft_class_table(result, show)] if compares and result.classes else []),
        Table("Further", (), [(name, show.in_text(text)) for name, text in remarks.items() if text]),
        *(narrowed(table, "radial play") for table in life_ends_tables(found, show)),
        *(grounds[-1:] if found.clearance else grounds[:1]),
        workshop_table(found.workshop, show),
    ]
    note = "Grip and clearance are those in operation, with the fits above. The group is not chosen again."
    return Summary(answer, why, replace(assumed, note=note if found.clearance else ""), result.warnings)


def _news(remark: str, found: Recommendation) -> str:
    """Without the sentences that already stand in the answer."""
    for sentence in found.in_short:
        remark = remark.replace(sentence, "")
    return remark.strip()


def _diameters(name: str, found: Recommendation, show: Display) -> str | None:
    sizes = [f"{seat} {drawn_limits(shop, show)}" for seat, shop in found.workshop.items() if shop.limits]
    return f"{show.heading(name, 'length')}: {', '.join(sizes)}" if sizes else None


def _own_group(result: FitsResult) -> str | None:
    """A designation names a group, which the recommendation sets aside."""
    own, found = result.case.group, result.recommendation
    is_named = result.case.gives("bearing.clearance") and "no letter" not in result.case.origin_of("bearing.clearance")
    if is_named and own and found and found.clearance and own.name != found.clearance.chosen.name:
        return f"The bearing as given has clearance {own.name}."
    return None
