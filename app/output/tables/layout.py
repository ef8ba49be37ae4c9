"""The three shapes of table, each made from a list of quantities."""

from collections.abc import Iterable, Mapping
from dataclasses import replace

from ....common.display import Display, Table
from ...analysis.quantities import Quantity, Result


def cell(quantity: Quantity[Result], result: Result, show: Display) -> str:
    """The figure alone, without its unit."""
    value = quantity.of(result)
    if value is None:
        return quantity.none or "-"
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, str):
        return show.in_text(value)
    return show.number(value, quantity.unit, 3 if quantity.unit == "percent" else 4)


def _listed(quantities: Iterable[Quantity[Result]], results: Iterable[Result]) -> list[Quantity[Result]]:
    """Those that have a label, and something to show for one of `results`."""
    results = list(results)
    return [
        quantity
        for quantity in quantities
        if quantity.label
        and any(quantity.listed(result) and (quantity.none or quantity.of(result) is not None) for result in results)
    ]


def listing(title: str, quantities: Iterable[Quantity[Result]], result: Result, show: Display, **names: str) -> Table:
    """One row for each quantity of one result. `names` fill the braces in the labels."""
    rows: list[tuple[str, ...]] = []
    for quantity in _listed(quantities, [result]):
        text = cell(quantity, result, show)
        if text[-1:].isdigit() and quantity.unit:
            text += f" {show.label(quantity.unit)}"
        rows.append((quantity.label.format(**names), text))
    return Table(title, (), rows)


def by_row(
    title: str,
    first: str,
    quantities: Iterable[Quantity[Result]],
    results: Mapping[str, Result],
    show: Display,
    note: str = "",
) -> Table:
    """One row for each named result, under the heading `first`, and one column for each quantity."""
    columns = _listed(quantities, results.values())
    rows = [(name, *(cell(quantity, result, show) for quantity in columns)) for name, result in results.items()]
    return Table(
        show.in_text(title), (first, *(show.heading(quantity.label, quantity.unit) for quantity in columns)), rows, note
    )


def by_column(
    title: str, quantities: Iterable[Quantity[Result]], results: Mapping[str, Result], show: Display, note: str = ""
) -> Table:
    """One column for each named result, and one row for each quantity."""
    turned = by_row(title, "", quantities, results, show)
    headings, *rows = zip(turned.headings, *turned.rows, strict=True)
    return Table(title, headings, rows, note)


def picked(quantities: Iterable[Quantity[Result]], labels: Mapping[str, str]) -> list[Quantity[Result]]:
    """The quantities with the keys of `labels`, in that order and under those shorter labels."""
    by_key = {quantity.key: quantity for quantity in quantities}
    return [replace(by_key[key], label=label) for key, label in labels.items()]
