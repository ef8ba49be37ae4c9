"""A required rating, in short."""

from collections.abc import Sequence

from ....common.display import Display
from ...analysis.rating.size import SizeResult
from ...analysis.sensitivity.influence import Influence
from ..tables.rating import size_tables
from .summary import Summary, influence_table, sentences, thinned


def size_summary(result: SizeResult, show: Display, influences: Sequence[Influence] = ()) -> Summary:
    """The rating and the smallest size that has it; then the other sizes, and the demand."""
    demand, *sizes = size_tables(result, show)
    of_each = " of each bearing" if result.case.bearing.count > 1 else ""
    smallest = result.candidates[0].offer if result.candidates else None
    estimated = ", by an estimated C" if smallest and smallest.series else ""
    answer = sentences(
        f"Required C{of_each}: {show.value(result.required_rating, 'force', 4)}, for {result.case.keys.life.wanted}",
        f"The smallest that reaches it: {smallest.name}{estimated}" if smallest else None,
    )
    why = [*(thinned(table, 16) for table in sizes), demand]
    return Summary(answer, why, influence_table(influences, show), result.warnings)
