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
from ....geometry.bearing_types import TYPES
from ....geometry.designation import read_designation, roller_type_of
from ..keys import read_value
from ..slips import thousands_point
from .rated_bearing import require_rated_angle

_MAX_ROWS = 20_000
_KINDS = {
    **dict.fromkeys(("bore", "outside_diameter", "width"), LENGTH),
    **dict.fromkeys(("dynamic_rating", "static_rating"), FORCE),
    "contact_angle": ANGLE,
}
_FACTORS = ("e", "y")
_WORDS = ("designation", "type", "maker")
# The catalogues' symbols. Only the letter case tells d from D.
_SYMBOLS = {"d": "bore", "D": "outside_diameter", "B": "width", "B_open": "width"}
_SYMBOLS |= {"C": "dynamic_rating", "Cr": "dynamic_rating", "C0": "static_rating", "C0r": "static_rating"}
_SYMBOLS |= {"B_cone": "width", "Y1": "y", "Y1_up_to_e": "y"}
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
    y: float | None = None
    ribs: str | None = None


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
    # Catalogues also write C for the width of a cup, and E for the diameter of a raceway.
    if unit in ("mm", "in") and (text == "C" or name in _FACTORS):
        return "", unit
    return (name if name in (*_KINDS, *_FACTORS, *_WORDS) else ""), unit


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
    if name in _FACTORS:
        return list(table.numbers(index).tolist())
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
        found = read_designation(given["designation"], given)
    except InputError as error:
        kind = "another" if "not modelled" in error.cause else roller_type_of(given["designation"])
        return {"type": kind} if kind else {}
    values = found.values | {key: value for key, value in found.estimates.items() if key == "bearing.e"}
    return {key.removeprefix("bearing."): value for key, value in values.items() if key.startswith("bearing.")}


def _of_factors(known: dict[str, Any], given: dict[str, Any]) -> dict[str, Any]:
    """The angle that a row's e or Y stands for. Other types than tapered and spherical rollers take neither."""
    traits = TYPES.get(known.get("type", ""))
    if traits is None:  # Y alone does not tell the angle, since it has another meaning for each of the two types.
        e = known.get("e")
    elif traits.y_times_e is None:
        return {"y": None}
    else:
        by_y = traits.y_times_e / given["y"] if "y" in given else None
        e = given.get("e") or by_y or known.get("e")
        cause = "its Y does not agree with its e. That of a spherical roller bearing is the lesser of its two"
        require(not (by_y and e) or abs(by_y / e - 1) < 0.15, "", cause, "Correct it")
    return {"contact_angle": math.atan(e / 1.5)} if e and "contact_angle" not in given else {}


def _listed(given: dict[str, Any], cells: dict[str, str], line: int) -> ListedBearing:
    for name in {*_KINDS, *_FACTORS} & given.keys():
        require(not math.isnan(given[name]), "", not_a_number(cells[name]), "Correct it")
        is_flat = name == "contact_angle" and given[name] == 0
        require(is_flat or 1e-4 <= given[name] <= 1e10, "", f"its {name} is out of range", "Correct it")
    if "type" in given:
        given = given | {"type": read_value("bearing.type", given["type"])}
    known = (_of_designation(given) if "designation" in given else {}) | given
    for name in ("dynamic_rating", "bore", "outside_diameter"):
        require(name in known, "", f"it has no {name}", "Add it")
    require(known["outside_diameter"] > known["bore"], "", "its outside diameter is not over its bore", "Correct it")
    known |= _of_factors(known, given)
    if known.get("type") in BEARING_TYPES and "contact_angle" in known:
        require_rated_angle(known["type"], known["contact_angle"], "")
    numbers: dict[str, Any] = {name: known.get(name) for name in _KINDS}
    return ListedBearing(
        name=" ".join(given[name] for name in ("maker", "designation") if name in given) or f"line {line}",
        type=known.get("type"),
        y=known.get("y"),
        ribs=known.get("ribs"),
        **numbers,
    )
