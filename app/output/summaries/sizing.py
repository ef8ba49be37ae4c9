"""A required rating, in short."""

from collections.abc import Sequence
from dataclasses import replace

from ....common.display import Display
from ...analysis.rating.size import SizeResult
from ...analysis.sensitivity.influence import Influence
from ..tables.rating import FOR_A_PAIR, choice_tables, named_choices
from .summary import Summary, influence_table, sentences, thinned


def size_summary(result: SizeResult, show: Display, influences: Sequence[Influence] = ()) -> Summary:
    """The rating and the smallest size that has it; then the other sizes, and the demand."""
    choices, lines, sizes, demands = named_choices(result), [], [], []
    for whose, choice in choices.items():
        at_e = f", if its e is {e:.2g}" if (e := choice.demand.like.e) else ""
        lines.append(f"Required C{whose}: {show.value(choice.required_rating, 'force', 4)}{at_e}")
        demand, *reaching = choice_tables(choice, whose, show)
        demands.append(replace(demand, note=""))
        sizes += [thinned(table, 16 // len(choices)) for table in reaching]
        for offer in (each.offer for each in choice.candidates[:1]):
            lines.append(
                f"  The smallest that reaches the life is {offer.name}{', by an estimated C' * bool(offer.series)}."
            )
    pair = FOR_A_PAIR if result.case.opposed else None
    answer = sentences(*lines, f"For a life of {result.case.wanted}.", pair)
    why = [*(replace(table, note="") for table in sizes[:-1]), *sizes[-1:], *demands]
    return Summary(answer, why, influence_table(influences, show), result.warnings)
