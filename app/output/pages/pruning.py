"""Tables made fit for a page: with nothing empty or repeated, and no longer than they need be."""

from dataclasses import replace

from ....common.display import Table


def pruned(tables: list[Table]) -> list[Table]:
    """Without the columns that hold only zeros and dashes, and the tables that hold nothing else or repeat another."""
    kept: list[Table] = []
    for table in filter(None, map(_without_blanks, tables)):
        if all(table.rows != each.rows for each in kept):
            kept.append(table)
    return kept


def _without_blanks(table: Table) -> Table | None:
    columns = list(zip(*table.rows, strict=True))
    # The first column names the rows.
    kept = [index for index, cells in enumerate(columns) if not index or not all(map(_is_blank, cells))]
    if len(kept) < 2:
        return None
    headings = tuple(table.headings[index] for index in kept) if table.headings else ()
    return replace(table, headings=headings, rows=[tuple(row[index] for index in kept) for row in table.rows])


def _is_blank(cell: str) -> bool:
    """Whether it is empty, a dash, or 0 of any unit."""
    return (cell.split() or ["-"])[0] in ("-", "0")


def without_zero_rows(listing: Table) -> Table:
    """A list of names and values, without the values that are 0."""
    return replace(listing, rows=[row for row in listing.rows if not _is_blank(row[-1])])


def by_case_table(table: Table) -> Table:
    """Rows of a dotted key, its value and any origin, gathered by the tables of the case file.

    Values of one origin share a line.
    """
    gathered: dict[str, dict[str, list[str]]] = {}
    for key, value, *origins in table.rows:
        group, _, name = key.partition(".")
        origin = "".join(f" ({each})" for each in origins if each != "default")
        text = f"{name}\N{NBSP}=\N{NBSP}{value}" if name else value
        gathered.setdefault(group, {}).setdefault(origin, []).append(text)

    def in_words(by_origin: dict[str, list[str]]) -> str:
        return "\n".join("; ".join(texts) + origin for origin, texts in by_origin.items())

    return replace(table, headings=(), rows=[(group, in_words(each)) for group, each in gathered.items()])
