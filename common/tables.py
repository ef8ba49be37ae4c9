"""The one reader of users' tables, CSV or XLSX, as spreadsheets and people save them."""

import csv
import io
import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import chain, islice, repeat
from pathlib import Path
from typing import TypeAlias

import numpy as np

from .code_pages import encoding_advice, looks_garbled
from .errors import InputError
from .files import decode, read_bytes
from .numbers import OTHER_MARK, decimal_mark, half_width, is_ambiguous, is_number, split_quantity, tidy, to_float
from .si import Floats, floats
from .workbook import UNSAVED, Unseen, read_sheet

MAX_COLUMNS = 100
_TITLE_ROWS = 50
_LOCAL = (";", "\t", "xlsx")  # What a spreadsheet with decimal commas may write.
_HEADING = re.compile(r"([^\[(]*)(?:[\[(](.*)[\])])?", re.DOTALL)

Row: TypeAlias = tuple[int, list[str]]


@dataclass(frozen=True)
class Heading:
    """`name` is in lower case with underscores for spaces; `unit` is what stood in brackets."""

    text: str
    name: str
    unit: str

    @classmethod
    def of(cls, text: str) -> "Heading":
        """The heading written as `text`."""
        match = _HEADING.fullmatch(half_width(text))
        name, unit = match.groups("") if match else (text, "")
        return cls(text, "_".join(name.lower().replace("-", " ").split()), unit.strip())


@dataclass(frozen=True, eq=False)
class Table:
    """Cells as text, by column. `overfull` lists the rows with more cells than there are columns.

    `warnings` are about the file as a whole: its encoding, its other sheets and what is hidden in it.
    `encoding_advice` is empty unless its text seems garbled.
    """

    path: Path
    headings: list[Heading]
    lines: list[int]
    columns: list[list[str]]
    overfull: list[int]
    delimiter: str
    warnings: tuple[str, ...] = ()
    encoding_advice: str = ""

    def numbers(self, column: int) -> Floats:
        """NaN where a cell is not a number."""
        cells = self.columns[column]
        if self.mark == "." and not re.search(r"[^\d.eE+\-\n]", "\n".join(cells), re.ASCII):
            try:
                values = floats(cells)
                return np.where(np.isfinite(values), values, np.nan)
            except ValueError:
                pass
        return floats([to_float(cell, self.mark) for cell in cells])

    def without_repeated_units(self) -> "Table":
        """The table with "10 mm" under a heading in mm made "10"."""

        def bare(cell: str, unit: str) -> str:
            number = cell.removesuffix(unit).rstrip()
            return number if is_number(number) else cell

        columns = [
            [bare(cell, heading.unit) for cell in cells] if heading.unit and heading.unit in "".join(cells) else cells
            for heading, cells in zip(self.headings, self.columns, strict=True)
        ]
        return replace(self, columns=columns)

    def with_units_in_headings(self) -> "Table":
        """The table with a unit that follows every number of a column, as in "22.5 mm", moved to its heading."""
        headings, columns = list(self.headings), list(self.columns)
        for index, heading in enumerate(self.headings):
            parts = [split_quantity(cell) or (cell, "") for cell in self.columns[index]]
            units = {unit for _, unit in parts}
            if len(units) == 1 and heading.unit in ("", *units):
                headings[index] = replace(heading, unit=units.pop())
                columns[index] = [number for number, _ in parts]
            elif len(units - {""} | {heading.unit} - {""}) > 1:
                cause = f"it mixes the units {', '.join(sorted((units | {heading.unit}) - {''}))[:60]}"
                raise InputError(f"column {index + 1}", cause, "Give the whole column in one unit", self.path)
        return replace(self, headings=headings, columns=columns)

    def all_numbers(self, column: int) -> Floats:
        """Raise InputError, with the line, unless every row is whole and holds a number in `column`."""
        values = self.numbers(column)
        for row in (*self.overfull, *np.flatnonzero(np.isnan(values))):
            cause = "it has too many cells" if row in self.overfull else not_a_number(self.columns[column][row])
            raise InputError(f"line {self.lines[row]}", cause, "Correct or remove the line", self.path)
        return values

    @property
    def doubts(self) -> list[str]:
        """Warnings about a reading that is likely, but not certain."""
        if self.mark == "," and not self._proofs:
            return [
                f"numbers such as '{self._marked[0]}' are read with a decimal comma, since semicolons part the cells."
            ]
        return []

    @cached_property
    def _marked(self) -> list[str]:
        """The numbers whose marks need thought. A point needs none where nothing suggests a decimal comma."""
        plain = self.delimiter not in _LOCAL and not any("," in "".join(column) for column in self.columns)
        cells = () if plain else dict.fromkeys(chain.from_iterable(self.columns))
        return [cell for cell in cells if ("," in cell or "." in cell) and is_number(cell)]

    @cached_property
    def _proofs(self) -> dict[str, str]:
        return {mark: cell for cell in self._marked if (mark := decimal_mark(cell))}

    @cached_property
    def mark(self) -> str:
        """The file's decimal mark. A number that could be read two ways is refused, unless the file settles it."""
        proofs, marked = self._proofs, self._marked
        if len(proofs) > 1:
            raise self._ambiguous(proofs[","], f"has a decimal comma, but '{proofs['.']}' has a decimal point")
        mark = next(iter(proofs), "," if self.delimiter == ";" and any("," in cell for cell in marked) else ".")
        three_decimals = re.compile(rf"\{mark}\d{{3}}$")
        # 12,000 has needless zeros as a decimal, unless its whole column is formatted to three places.
        round_ones = {cell for cell in marked if is_ambiguous(cell, mark) and cell.endswith("00")}
        formatted = any(three_decimals.search(cell) for cell in marked if cell not in round_ones)
        doubtful = {cell for cell in marked if is_ambiguous(cell, OTHER_MARK[mark])}
        if any(OTHER_MARK[mark] in cell and decimal_mark(cell) == mark for cell in marked):
            return mark  # A number such as 2,000.5 shows both marks at their work.
        for column in self.columns if marked else ():
            settled = (mark == "." and (proofs or self.delimiter not in _LOCAL)) or (
                formatted and all(map(three_decimals.search, column))
            )
            unsure = [cell for cell in column if cell in doubtful or (cell in round_ones and not settled)]
            if unsure and not _column_settles(column, unsure, mark):
                raise self._ambiguous(unsure[0], "is ambiguous: its mark may part thousands or decimals")
        return mark

    def _ambiguous(self, cell: str, cause: str) -> InputError:
        row = next(column.index(cell) for column in self.columns if cell in column)
        remedy = "Write numbers with one decimal mark and no thousands separator"
        return InputError(f"line {self.lines[row]}", f"'{cell}' {cause}", remedy, self.path)


def _column_settles(column: list[str], unsure: list[str], mark: str) -> bool:
    """Whether other cells prove the decimal mark, and are nearer in size to what it makes of the `unsure` ones.

    Beside 950.5, 1,500 is fifteen hundred. Beside 2.5, it may still be one and a half.
    """
    proofs = [abs(to_float(cell, mark)) for cell in column if is_number(cell) and decimal_mark(cell) == mark]
    logs = np.log([size for size in proofs if size > 0])

    def distance(cell: str, decimal: str) -> float:
        return float(np.min(np.abs(logs - np.log(abs(to_float(cell, decimal))))))

    ends = [pick(unsure, key=lambda cell: abs(to_float(cell, mark))) for pick in (min, max)]
    return logs.size > 0 and all(distance(cell, mark) < distance(cell, OTHER_MARK[mark]) for cell in ends)


def not_a_number(cell: str) -> str:
    """Why a cell is no number, for a message."""
    if cell == UNSAVED:
        return "it is a formula with no saved value, until a spreadsheet has opened and saved the workbook"
    return f"'{cell[:40]}' is not a number" if cell else "a cell is empty"


def read_table(
    path: Path,
    is_heading: Callable[[Heading], bool],
    max_rows: int,
    *,
    sheet: str | None = None,
    encoding: str | None = None,
    visible_only: bool = False,
) -> Table:
    """The header is the first row with a cell that `is_heading`, or else the one above the first numbers.

    Title lines above it, empty rows and comment lines are skipped. With no header at all,
    the headings are empty. Of a workbook, `sheet` is read, or the first visible one with such a header.
    Its hidden rows get a warning, and with `visible_only` they are left out.
    """

    def names(cells: list[str]) -> bool:
        return any(is_heading(Heading.of(cell)) for cell in cells)

    if path.suffix.lower() == ".xlsx":
        source = _workbook_source(path, sheet, encoding, names)
    else:
        source = _text_source(path, sheet, encoding, names)
    rows = (row for row in source.rows if any(row[1]) and not _is_comment(row[1]))
    top = list(islice(rows, _TITLE_ROWS))
    numeric = next((i for i, (_, cells) in enumerate(top) if _starts_with_numbers(cells)), len(top))
    named = next((i for i, (_, cells) in enumerate(top) if names(cells)), None)
    if named is None and 0 < numeric < len(top) and len(top[numeric - 1][1]) == len(top[numeric][1]):
        named = numeric - 1
    first = numeric if named is None else named + 1
    if first >= len(top):
        raise InputError("", "it holds no rows of values", "Give a header, then one row for each point", path)
    header = top[named][1] if named is not None else [""] * len(top[first][1])
    if len(header) > MAX_COLUMNS:
        raise InputError("", f"it has over {MAX_COLUMNS} columns", "Give fewer", path)

    headings = list(map(Heading.of, header))
    below = [cells for _, cells in top[first : first + 2]]
    may_be_units = named is not None and len(below) == 2 and _are_units(*below)
    if may_be_units and (with_units := _with_units_row(headings, below[0])):
        headings = with_units
        first += 1

    table = Table(
        path, headings, [], [[] for _ in header], [], source.delimiter, encoding_advice=source.encoding_advice
    )
    hidden = []
    for line, cells in chain(top[first:], rows):
        if line in source.unseen.hidden_rows:
            hidden.append(line)
            if visible_only:
                continue
        count = len(table.lines)
        if count == max_rows:
            raise InputError("", f"it has over {max_rows:,} rows", "Split it", path)
        table.lines.append(line)
        if len(cells) > len(header):
            table.overfull.append(count)
        for column, cell in zip(table.columns, chain(cells, [""] * (len(header) - len(cells))), strict=False):
            column.append(cell)
    used = [i for i, column in enumerate(table.columns) if header[i] or any(column)]
    if not table.lines:
        raise InputError("", "all its rows are hidden", "Clear the sheet's filter, or show the rows", path)
    unseen_headings = [header[i] for i in used if i in source.unseen.hidden_columns and is_heading(headings[i])]
    warnings = (*source.warnings, *_hidden_warnings(path, hidden, unseen_headings, visible_only))
    columns = [table.columns[i] for i in used]
    return replace(table, headings=[headings[i] for i in used], columns=columns, warnings=warnings)


@dataclass(frozen=True)
class _Source:
    """The rows of a file, before its header is found."""

    rows: Iterator[Row]
    delimiter: str
    warnings: list[str]
    encoding_advice: str = ""
    unseen: Unseen = field(default_factory=Unseen)


def _workbook_source(
    path: Path, sheet: str | None, encoding: str | None, names: Callable[[list[str]], bool]
) -> _Source:
    found = read_sheet(path, sheet, names)
    warnings = ["--encoding has no effect on a workbook."] if encoding else []
    if found.others:
        warnings.append(f"only the sheet '{found.name}' of {path.name} is read, not: {', '.join(found.others)}.")
    rows = ((number, _trimmed(cells)) for number, cells in found.rows)
    return _Source(rows, "xlsx", warnings, unseen=found.unseen)


def _text_source(path: Path, sheet: str | None, encoding: str | None, names: Callable[[list[str]], bool]) -> _Source:
    text, encoding_found = decode(path, encoding, can_name_encoding=True)
    warnings = ["--sheet has no effect on a text file."] if sheet else []
    advice = ""
    if encoding is None and encoding_found == "cp1252" and looks_garbled(text):
        advice = encoding_advice(read_bytes(path))
        warnings.append(f"{path.name} seems to be in another code page, so its words are garbled. {advice}.")
    return _Source(*_text_rows(path, text, names), warnings, advice)


def _hidden_warnings(path: Path, rows: list[int], headings: list[str], left_out: bool) -> Iterator[str]:
    if rows:
        listed = ", ".join(map(str, rows[:8])) + (" and more" if len(rows) > 8 else "")
        fate = "left out. Show them if they count" if left_out else "read all the same"
        yield f"{path.name} has {len(rows)} hidden or filtered-out row(s): {listed}. They are {fate}."
    for heading in headings:
        yield f"the column '{heading}' of {path.name} is hidden, and is read all the same."


def _starts_with_numbers(cells: list[str]) -> bool:
    """A bare number among the first two cells, or a number with a unit in both."""
    return any(map(is_number, cells[:2])) or (len(cells) > 1 and all(map(split_quantity, cells[:2])))


def _are_units(cells: list[str], next_cells: list[str]) -> bool:
    """Units in a row of their own are words that stand above numbers."""
    above_numbers = [cell for cell, value in zip(cells, next_cells, strict=False) if is_number(value)]
    return any(above_numbers) and not any(map(is_number, cells))


def _with_units_row(headings: list[Heading], cells: list[str]) -> list[Heading] | None:
    """None if the row contradicts a unit that a heading has, and so is no row of units."""
    units = [cell.strip("[]()-") for cell in islice(chain(cells, repeat("")), len(headings))]
    pairs = list(zip(headings, units, strict=True))
    if any(heading.unit for heading in headings):
        repeats = all(unit in ("", heading.unit) for heading, unit in pairs)
        return headings if repeats else None
    return [Heading.of(f"{heading.text} [{unit}]") if unit else heading for heading, unit in pairs]


def _is_comment(cells: list[str]) -> bool:
    """A row such as "#DIV/0!,5" or "#3,9000" is data, and must not vanish."""
    return cells[0][:1] == "#" and not (re.match("#[A-Z]", cells[0]) or any(map(is_number, cells)))


def _with_plain_digits(cell: str) -> str:
    plain = half_width(cell)
    return plain if is_number(plain) else cell


def _trimmed(cells: list[str]) -> list[str]:
    cells = [cell.strip() if cell.isascii() else _with_plain_digits(cell.strip()) for cell in cells]
    while cells and not cells[-1]:
        cells.pop()
    return cells


def _text_rows(path: Path, text: str, names: Callable[[list[str]], bool]) -> tuple[Iterator[Row], str]:
    text = tidy(text)
    top = [line for line in text[:100_000].split("\n")[: 4 * _TITLE_ROWS] if line.strip(' \t,;"')[:1] not in ("", "#")]

    def split(line: str, mark: str) -> list[str]:
        if mark == " ":
            return re.sub(r"\s+(?=[\[(])", "", line).split()
        return _trimmed(next(csv.reader([line], delimiter=mark, skipinitialspace=True), []))

    # The header shows the delimiter best; a lone heading means that there is none to split on.
    marks = (";", "\t", "|", ",")
    delimiter = next(
        (m for line in top for m in marks if m in line and len(split(line, m)) > 1 and names(split(line, m))), None
    )
    if delimiter is None and any(names(split(line, m)) and len(split(line, m)) == 1 for line in top for m in ";,"):
        delimiter = "," if any(line.rstrip().endswith(",") for line in top) else ";"
    delimiter = delimiter or next((mark for mark in marks if top and mark in top[-1]), " ")

    def rows() -> Iterator[Row]:
        if delimiter == " ":
            yield from ((number, split(line, " ")) for number, line in enumerate(io.StringIO(text), 1))
            return
        reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True, strict=False)
        try:
            yield from ((reader.line_num, _trimmed(cells)) for cells in reader)
        except csv.Error as error:
            raise InputError(
                f"line {reader.line_num}", f"it cannot be read ({error})", "Check its quotes", path
            ) from error

    return rows(), delimiter
