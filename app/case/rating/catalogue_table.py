"""A user's own table of bearings, with their maker's ratings."""

import math
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np

from ....common.errors import InputError, in_file, require
from ....common.tables import Heading, Table, not_a_number, read_table
from ....common.units import ANGLE, FORCE, LENGTH, to_si
from ....geometry.bearing import BEARING_TYPES
from ....geometry.designation import read_designation
from ..keys import read_value
from ..slips import thousands_point
from .rated_case import require_rated_angle

_MAX_ROWS = 20_000
_KINDS = {
    **dict.fromkeys(("bore", "outside_diameter", "width"), LENGTH),
    **dict.fromkeys(("dynamic_rating", "static_rating"), FORCE),
    "contact_angle": ANGLE,
}
_WORDS = ("designation", "type", "maker")
# The catalogues' symbols. Only the letter case tells d from D.
_SYMBOLS = {"d": "bore", "D": "outside_diameter", "B": "width", "B_open": "width"}
_SYMBOLS |= {"C": "dynamic_rating", "Cr": "dynamic_rating", "C0": "static_rating", "C0r": "static_rating"}
_UNIT_ENDINGS = ("mm", "in", "N", "kN", "lbf", "deg")
_HEADINGS = "Head the columns like designation, d [mm], D [mm], B [mm], C [kN], C0 [kN]"


@dataclass(frozen=True, kw_only=True)
class ListedBearing:
    """One row, in SI units. What neither the row nor its designation gives is None."""

    name: str
    type: str | None
    bore: float
    outside_diameter: float
    width: float | None
    dynamic_rating: float
    static_rating: float | None
    contact_angle: float | None


@dataclass(frozen=True)
class CatalogueTable:
    """The usable rows of the file called `name`."""

    name: str
    rows: list[ListedBearing]
    warnings: list[str]


def _meaning(heading: Heading) -> tuple[str, str]:
    """The key of [bearing] that a heading names, or nothing; and its unit, which may also follow as in C_kN."""
    text, unit = heading.text.split("[")[0].split("(")[0].strip(), heading.unit
    start, _, ending = text.rpartition("_")
    if start and not unit and ending in _UNIT_ENDINGS:
        text, unit = start, ending
    name = _SYMBOLS.get(text, Heading.of(text).name)
    return (name if name in (*_KINDS, *_WORDS) else ""), unit


def read_catalogue(path: Path | str, *, sheet: str | None = None, encoding: str | None = None) -> CatalogueTable:
    """Read the CSV or XLSX table at `path`. `sheet` picks one of a workbook, and `encoding` names a code page.

    It needs the column C, and either a designation or d and D. A row that cannot be used is left out, with a warning.
    """
    path = Path(path)
    with in_file(path):
        table = read_table(path, lambda heading: bool(_meaning(heading)[0]), _MAX_ROWS, sheet=sheet, encoding=encoding)
        table = table.without_repeated_units()
        columns = _columns(table)
        warnings = [*table.warnings, *table.doubts, *_thousands_doubts(table, columns)]
        values = {name: _values(table, index) for name, index in columns.items()}
        rows, faults = [], []
        for row, line in enumerate(table.lines):
            try:
                require(row not in table.overfull, "", "it has more cells than the header", "Correct it")
                cells = {name: table.columns[index][row] for name, index in columns.items()}
                rows.append(_listed({name: values[name][row] for name in cells if cells[name]}, cells, line))
            except InputError as error:
                faults.append(f"line {line}: {error.cause}")
        require(rows, "", f"no row can be used. The first is {faults[0] if faults else ''}", _HEADINGS)
    if faults:
        warnings.append(f"{len(faults)} row(s) of {path.name} are left out. The first is {faults[0]}.")
    return CatalogueTable(path.name, rows, warnings)


def _columns(table: Table) -> dict[str, int]:
    columns: dict[str, int] = {}
    for index, heading in enumerate(table.headings):
        if name := _meaning(heading)[0]:
            require(name not in columns, f"column '{heading.text}'", f"another column already gives {name}", _HEADINGS)
            columns[name] = index
    require("dynamic_rating" in columns, "", "it has no column for the dynamic rating", _HEADINGS)
    return columns


def _values(table: Table, index: int) -> list[Any]:
    """A column's words, or its numbers in SI units."""
    heading = table.headings[index]
    name, unit = _meaning(heading)
    if name in _WORDS:
        return table.columns[index]
    place = f"column '{heading.text[:60]}'"
    require(unit, place, "it has no unit", _HEADINGS)
    return list(np.atleast_1d(to_si(np.clip(table.numbers(index), -1e100, 1e100), unit, _KINDS[name], place)).tolist())


def _thousands_doubts(table: Table, columns: dict[str, int]) -> list[str]:
    index = columns["dynamic_rating"]
    unit = _meaning(table.headings[index])[1]
    doubts = [thousands_point(cell, unit, FORCE) for cell in table.columns[index] if "." in cell]
    return [f"in {table.path.name}, {doubts[0]}."] if doubts and all(doubts) else []


def _of_designation(given: dict[str, Any]) -> dict[str, Any]:
    """What a row's designation adds to it. That of a type which is not modelled gives just a type that fits no case."""
    try:
        values = read_designation(given["designation"], given).values
    except InputError as error:
        return {"type": "another"} if "not modelled" in error.cause else {}
    return {key.removeprefix("bearing."): value for key, value in values.items() if key.startswith("bearing.")}


def _listed(given: dict[str, Any], cells: dict[str, str], line: int) -> ListedBearing:
    for name in _KINDS.keys() & given.keys():
        require(not math.isnan(given[name]), "", not_a_number(cells[name]), "Correct it")
        is_flat = name == "contact_angle" and given[name] == 0
        require(is_flat or 1e-4 <= given[name] <= 1e10, "", f"its {name} is out of range", "Correct it")
    if "type" in given:
        given = given | {"type": read_value("bearing.type", given["type"])}
    known = (_of_designation(given) if "designation" in given else {}) | given
    for name in ("dynamic_rating", "bore", "outside_diameter"):
        require(name in known, "", f"it has no {name}", "Add it")
    require(known["outside_diameter"] > known["bore"], "", "its outside diameter is not over its bore", "Correct it")
    if known.get("type") in BEARING_TYPES and "contact_angle" in known:
        require_rated_angle(known["type"], known["contact_angle"], "")
    numbers: dict[str, Any] = {name: known.get(name) for name in _KINDS}
    return ListedBearing(
        name=" ".join(given[name] for name in ("maker", "designation") if name in given) or f"line {line}",
        type=known.get("type"),
        **numbers,
    )
