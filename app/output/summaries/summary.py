"""What a summary holds, and the parts that all of them share."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING

from ....common.display import Display, Table

if TYPE_CHECKING:
    from ...analysis.sensitivity.influence import Figure, Influence

_TITLE = "The assumptions that move it most"


@dataclass(frozen=True)
class Summary:
    """`answer` is a line or a few. The tables of `why` are in falling order of weight, so the last may be left out."""

    answer: str
    why: list[Table]
    assumptions: Table = field(default_factory=lambda: Table(_TITLE, (), []))
    warnings: list[str] = field(default_factory=list)


def sentences(*lines: str | None) -> str:
    """Those that there are, each on a line."""
    return "\n".join(filter(None, lines))


def thinned(table: Table, most: int) -> Table:
    """With at most that many rows, evenly spread."""
    count = len(table.rows)
    if count <= most:
        return table
    rows = [table.rows[round(index * (count - 1) / (most - 1))] for index in range(most)]
    return replace(table, rows=rows, note=f"These are {most} of {count} rows. {table.note}".strip())


def narrowed(table: Table, *headings: str) -> Table:
    """Without its note, and without the columns whose headings start with one of `headings`."""
    kept = [index for index, heading in enumerate(table.headings) if not heading.startswith(headings)]
    rows = [tuple(row[index] for index in kept) for row in table.rows]
    return Table(table.title, tuple(table.headings[index] for index in kept), rows)


def influence_table(influences: Sequence["Influence"], show: Display) -> Table:
    """Each assumption, another value for it, and what that would do."""
    from ...case.keys import key_unit

    rows: list[tuple[str, ...]] = []
    for each in influences:
        variation, unit = each.variation, key_unit(each.variation.key)
        # An assumption in words gives its gist before any colon.
        assumed, instead = (
            show.value(value, unit, 4).split(":")[0] for value in (variation.assumed, variation.instead)
        )
        for key, value in variation.held.items():
            instead += f", {key.partition('.')[2].removesuffix('_temperature')} {show.value(value, key_unit(key), 4)}"
        effects = [f"{name} {choice}" for name, choice in (each.choices or {}).items()]
        effects += [_change(figure, value, each.is_rough, show) for figure, value in each.moved]
        rows.append((variation.key, assumed, instead, show.in_text(", ".join(effects))))
    return Table(_TITLE, ("key", "assumed", "if it were", "then"), rows)


def _change(figure: "Figure", value: float, is_rough: bool, show: Display) -> str:
    name, share = f"{figure.label} {'about ' * is_rough}", figure.share_to(value)
    if figure.scale:
        return f"{name}{'+' * (share > 0)}{show.value(value - figure.value, figure.unit, 2)}"
    if not -0.99 < share < 9:
        return f"{name}{show.value(value, figure.unit, 3)}"
    if share >= 1:
        return f"{name}× {1 + share:.1f}"
    return f"{name}{100 * share:+.{0 if abs(share) > 0.02 else 1}f} %"
