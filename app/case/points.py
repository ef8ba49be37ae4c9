"""Tables of operating points: which case key each column overrides, and its SI values."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from functools import partial
from itertools import product
from pathlib import Path
from typing import Any

import numpy as np

from ...common.errors import InputError, in_file, likely_slip, require
from ...common.numbers import is_ambiguous
from ...common.si import MREV, Floats, Values, floats
from ...common.tables import Heading, Table, not_a_number, read_table
from ...common.units import TIME, Kind, parse_number, parse_quantity, to_si
from ...common.workbook import UNSAVED
from .keys import (
    FIT_WAYS,
    HOUSING_WAYS,
    KEYS,
    PRELOAD_WAYS,
    TEMPERATURE_KEYS,
    is_numeric,
    kind_of,
    read_value,
)
from .slips import quantity_doubt, strange_unit, thousands_point
from .source import CaseSource

MAX_ROWS = 2_000_000
LABELS = ("label", "id", "step", "name", "note", "notes", "comment", "comments", "remark", "remarks", "description")
SHARES = ("time_share", "share", "time", "duration")
ON_EACH = ("radial_load_1", "radial_load_2")  # The two columns that give operation.radial_loads.
MEASURED = ("life", "measured_life")
_TOTALS = {
    "total",
    "totals",
    "grand total",
    "subtotal",
    "sum",
    "summe",
    "gesamt",
    "totale",
    "итого",
    "合計",
    "合计",
    "합계",
}


@dataclass(eq=False)
class Points:
    """`values` holds a column for each dotted key, and `errors` the reason for each row that is unusable.

    `shown` repeats the table for the output. `time` is a duty cycle's column. `measured` holds test
    lives, in revolutions or, with `measured_in_hours`, in hours.
    """

    count: int
    values: dict[str, Floats | list[Any]] = field(default_factory=dict)
    errors: dict[int, str] = field(default_factory=dict)
    shown: dict[str, Floats | list[Any]] = field(default_factory=dict)
    time: Floats | None = None
    measured: Floats | None = None
    measured_in_hours: bool = False
    warnings: list[str] = field(default_factory=list)

    def speed(self, default: Values) -> Floats:
        """The speed of each row without its sign, or `default` if the table has no such column."""
        return np.abs(floats(self.values.get("operation.speed", default)))


def lone_temperatures(case: CaseSource, steps: Points) -> list[str]:
    """The warning that the steps of a duty cycle move one temperature far, while the case holds another."""
    keys = case.keys
    held = [key for key in TEMPERATURE_KEYS if keys.value(key) is not None and key not in steps.values]
    for key in filter(steps.values.__contains__, TEMPERATURE_KEYS) if held else ():
        own = keys.value(key) if keys.value(key) is not None else keys.value(held[0])
        if np.any(np.abs(floats(steps.values[key]) - own) > 20):
            return [
                f"the steps move {key} by over 20 K, but {', '.join(held)} stays as in the case: give it a column too."
            ]
    return []


def _keys_for(name: str) -> list[str]:
    """The keys that a heading may mean. A bare name stands for the first of these tables that has it.

    The keys of the lubricant, the outer ring and the other materials need their table's name.
    """
    if name in ("preload", "axial_clearance", "operating_preload", "cold_setting", "spring_rate", "spacer"):
        return [f"arrangement.{name}"]
    if whole := [key for key in KEYS if name in (key, key.replace(".", "_"))]:
        return whole
    for tables in (("bearing", "ring", "material", "fit", "operation", "life"), ("housing",)):
        if found := [f"{table}.{name}" for table in tables if f"{table}.{name}" in KEYS]:
            return found
    return []


def _is_input(heading: Heading) -> bool:
    return bool(_keys_for(heading.name)) or heading.name in SHARES + MEASURED + ON_EACH


def read_points(path: Path | str, *, sheet: str | None = None, encoding: str | None = None) -> Points:
    """Read a table of operating points.

    Args:
        path: a CSV or XLSX file. Each heading is a case key with its unit in brackets, such as `speed [rpm]`.
        sheet: picks one of a workbook.
        encoding: names the code page of a text file.
    """
    path = Path(path)
    with in_file(path):
        table = read_table(path, _is_input, MAX_ROWS, sheet=sheet, encoding=encoding, visible_only=True)
        try:
            return _points(table.without_repeated_units())
        except InputError as error:
            if table.encoding_advice and not (error.key + error.cause).isascii():
                error.remedy = f"The file seems to be in another code page. {table.encoding_advice}"
            raise


def grid_points(axes: Sequence[str]) -> Points:
    """Every combination of some axes.

    Args:
        axes: such as "speed [rpm]=0:20000:5" (from, to, count) or "shaft_class=k5,m6".
    """
    headings, columns = [], []
    for axis in axes:
        name, _, text = axis.partition("=")
        remedy = 'Write "speed [rpm]=0:20000:5" for five even steps, or list values as in "speed [rpm]=0,5000"'
        require(text and text.count(":") in (0, 2), "--grid", f"'{axis[:60]}' is not an axis", remedy)
        cells = [cell.strip() for cell in text.split(":" if ":" in text else ",")]
        if ":" in text:
            start, stop, count = (parse_number(cell, "--grid") for cell in cells)
            require(count.is_integer() and 1 <= count <= MAX_ROWS, "--grid", f"{count:g} is not a usable count", remedy)
            cells = [f"{value:.15g}" for value in np.linspace(start, stop, int(count))]
        require(
            not any(cell.startswith("00") for cell in cells),
            "--grid",
            f"'{text[:60]}' seems to hold a thousands comma",
            "Commas part the values",
        )
        headings.append(Heading.of(name.strip()))
        if not _is_input(headings[-1]):
            raise _unknown_column(headings[-1])
        columns.append(cells)
    total = math.prod(map(len, columns))
    require(total <= MAX_ROWS, "--grid", f"it has {total:,} points, over {MAX_ROWS:,}", "Use fewer steps")
    full = [[row[index] for row in product(*columns)] for index in range(len(columns))]
    return _points(Table(Path("--grid"), headings, list(range(1, total + 1)), full, [], ","))


def _points(table: Table) -> Points:
    points = Points(len(table.lines), errors=dict.fromkeys(table.overfull, "the row has more cells than the header"))
    on_each: dict[str, Floats] = {}
    for index, heading in enumerate(table.headings):
        place, cells = _place(heading), table.columns[index]
        require(
            heading.name, f"column {index + 1}", "it has no heading", "Head it with a case key, such as speed [rpm]"
        )
        require(heading.text not in points.shown, place, "it stands twice", "Remove one")
        points.shown[heading.text] = cells
        if heading.name in SHARES:
            require(points.time is None, place, "another column already gives the time", "Remove one")
            points.time = _times(table, index, points)
        elif heading.name in MEASURED:
            unit = {"h": 1.0, "mrev": MREV, "rev": 1.0}.get(heading.unit.lower())
            require(unit, place, "its unit is not one of life", "Head it life [h] or life [Mrev]")
            points.measured, points.measured_in_hours = (
                _numbers(table, index, points) * (unit or 1),
                heading.unit.lower() == "h",
            )
            if doubt := _thousands_point(table, index, TIME):
                points.warnings.append(f"{place}: {doubt}.")
            _refuse(points, points.measured <= 0, f"{heading.text}: it is not positive")
        elif heading.name in ON_EACH:
            require(heading.name not in on_each, place, "another column already gives that load", "Remove one")
            on_each[heading.name] = floats(_column(table, index, "operation.radial_load", points))
        elif heading.name in LABELS:
            _refuse_totals(points, cells)
        elif not (keys := _keys_for(heading.name)):
            # A mistyped key would leave the case's value in force in every row, so that is never let through.
            if _meant_key(heading) or not any(map(_is_input, table.headings)):
                raise _unknown_column(heading)
            _refuse_totals(points, cells)
            points.warnings.append(f"the {place} is not a case key: it is copied, and has no effect.")
        else:
            require(len(keys) == 1, place, "more than one table has this key", f"Write {' or '.join(keys)}")
            require(
                keys[0] != "operation.radial_loads", place, "a cell holds one force", f"Give {' and '.join(ON_EACH)}"
            )
            require(keys[0] not in points.values, place, f"another column already gives {keys[0]}", "Remove one")
            points.values[keys[0]] = _column(table, index, keys[0], points)
    if on_each:
        remedy = f"Give both {' and '.join(ON_EACH)}, and no radial_load"
        is_whole = len(on_each) == 2 and "operation.radial_load" not in points.values
        require(is_whole, f"column '{next(iter(on_each))}'", "a pair needs one radial load for each bearing", remedy)
        points.values["operation.radial_loads"] = list(zip(*(on_each[name].tolist() for name in ON_EACH), strict=True))
    for what, rivals in (("fit", FIT_WAYS), ("fit", HOUSING_WAYS), ("preload", PRELOAD_WAYS)):
        ways = [key for key in rivals if key in points.values]
        require(len(ways) < 2, " and ".join(ways), f"the {what} is given in more than one way", "Keep one column")
    points.warnings += [*table.warnings, *table.doubts]
    return points


def _meant_key(heading: Heading) -> str | None:
    bare = [name for key in KEYS if _keys_for(name := key.split(".")[1]) == [key]]
    return likely_slip(heading.name, [*bare, *KEYS, *SHARES, *ON_EACH])


def _unknown_column(heading: Heading) -> InputError:
    remedy = "Write a key and its unit, as in speed [rpm]"
    if meant := _meant_key(heading):
        remedy = f"Did you mean '{meant}'? If not, give it a name that is less alike"
    return InputError(_place(heading), "it is not a case key", remedy)


def _refuse(points: Points, rows: Any, reason: str) -> None:
    for row in np.flatnonzero(rows).tolist():
        points.errors.setdefault(row, reason)


def _refuse_totals(points: Points, labels: list[str]) -> None:
    totals = [label.lower().rstrip(":") in _TOTALS for label in labels]
    _refuse(points, totals, "this row is a total, not an operating point")


def _numbers(table: Table, index: int, points: Points) -> Floats:
    heading, cells, values = table.headings[index].text, table.columns[index], table.numbers(index)
    bad = np.flatnonzero(np.isnan(values)).tolist()
    points.shown[heading] = (
        [cell if math.isnan(v) else v for cell, v in zip(cells, values.tolist(), strict=True)] if bad else values
    )
    for row in bad:
        points.errors.setdefault(row, f"{heading}: {not_a_number(cells[row])}")
    return values


def _place(heading: Heading) -> str:
    return f"column '{heading.text[:60]}'"


def _times(table: Table, index: int, points: Points) -> Floats:
    heading = table.headings[index]
    place = _place(heading)
    if heading.unit not in ("", "%", "-"):
        to_si(1.0, heading.unit, TIME, place)
    if np.isnan(table.numbers(index)).all():
        times = floats(_read_cells(table, index, points, partial(_duration, place=place)))
        in_percent = {cell.endswith("%") for cell in table.columns[index] if cell}
        require(len(in_percent) < 2, place, "only some of its cells are percentages", "Give shares or durations")
        shares = True in in_percent
    else:
        times, shares = _numbers(table, index, points), heading.name.endswith("share")
    if shares and not np.isclose(total := np.nansum(times), [1, 100], rtol=0.005).any():
        points.warnings.append(f"the time shares add up to {total:g}; they are scaled to the whole.")
    _refuse(points, times < 0, f"{heading.text}: it is negative")
    if len(times) > 2 and np.all(np.diff(times) > 0) and heading.name == "time":
        points.warnings.append("the column 'time' only rises. It is read as each step's duration, not as a clock.")
    return times


def _duration(cell: str, place: str) -> float:
    """In seconds, or as a percentage."""
    return parse_number(cell[:-1].strip(), place) if cell.endswith("%") else parse_quantity(cell, TIME, place)


def _read_cells(table: Table, index: int, points: Points, read: Callable[[str], Any]) -> list[Any]:
    """Each distinct cell through `read`; one that it refuses is NaN, and its row gets the reason."""
    known: dict[str, Any] = {}
    for cell in set(table.columns[index]):
        try:
            require(cell not in ("", UNSAVED), table.headings[index].text, not_a_number(cell), "Give it a value")
            known[cell] = read(cell)
        except InputError as error:
            known[cell] = error
    cells = [known[cell] for cell in table.columns[index]]
    for row, value in enumerate(cells):
        if isinstance(value, InputError):
            points.errors.setdefault(row, str(value))
            cells[row] = math.nan
    return cells


def _column(table: Table, index: int, key: str, points: Points) -> Floats | list[Any]:
    heading, kind = table.headings[index], kind_of(key)
    place = _place(heading)
    if kind and (heading.unit or not np.isnan(table.numbers(index)).all()):
        require(heading.unit, place, "it has no unit", f"Head it {heading.text} [{kind.example.partition(' ')[2]}]")
        values = floats(to_si(np.clip(_numbers(table, index, points), -1e100, 1e100), heading.unit, kind, place))
        doubt = _thousands_point(table, index, kind) or strange_unit(heading.unit, kind)
        points.warnings += [f"{place}: {doubt}."] if doubt else []
        _refuse(points, np.abs(values) > 1e30, f"{heading.text}: it is too large")
        return values
    require(heading.unit in ("", "-"), place, f"{key} has no unit", "Remove the brackets")
    if not kind and is_numeric(key) and key != "bearing.element_count":
        return _numbers(table, index, points)
    # Words, counts and quantities with their own units are read as the case file reads them.
    cells = _read_cells(table, index, points, partial(read_value, key))
    if not kind or any(isinstance(value, str) for value in cells):
        return cells
    written = {text for text, value in zip(table.columns[index], cells, strict=True) if not math.isnan(value)}
    points.warnings += sorted({doubt for text in written if (doubt := quantity_doubt(key, text, kind))})[:3]
    return floats(cells)


def _thousands_point(table: Table, index: int, kind: Kind) -> str | None:
    """A doubt about a column whose points all stand before three digits, and so may all part thousands."""
    pointed = (cell for cell in table.columns[index] if "." in cell)
    first = next(pointed, None)
    if first is None or table.mark != "." or not all(is_ambiguous(cell, ".") for cell in pointed):
        return None
    return thousands_point(first, table.headings[index].unit, kind)
