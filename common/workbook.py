"""The rows of an XLSX sheet as text. A formula is never evaluated: its saved value is read."""

import io
import re
import zipfile
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from datetime import time, timedelta
from itertools import islice
from pathlib import Path
from typing import Any
from xml.etree import ElementTree

from .errors import InputError, require_choice
from .files import MAX_BYTES, read_bytes
from .numbers import tidy

UNSAVED = "=…"  # Stands in a cell whose formula has no saved value.
_TOP_ROWS = 200
_TRUE = ("1", "true")


@dataclass
class Unseen:
    """What a sheet's values do not show. Rows count from 1 and columns from 0; `unsaved` has each row's columns."""

    hidden_rows: set[int] = field(default_factory=set)
    hidden_columns: set[int] = field(default_factory=set)
    unsaved: dict[int, list[int]] = field(default_factory=dict)


@dataclass(frozen=True)
class Sheet:
    """`rows` yields each row's number and cells once. `others` names the other visible sheets that have a table."""

    name: str
    rows: Iterator[tuple[int, list[str]]]
    unseen: Unseen
    others: list[str]


def read_sheet(path: Path, wanted: str | None, is_header: Callable[[list[str]], bool]) -> Sheet:
    """The sheet `wanted`, or else the first visible one with a header."""
    import openpyxl

    def has_table(sheet: Any) -> bool:
        return any(is_header(cells) for _, cells in islice(_rows(path, sheet, {}), _TOP_ROWS))

    data = io.BytesIO(read_bytes(path))
    others: list[str] = []
    try:
        archive = zipfile.ZipFile(data)
        if sum(member.file_size for member in archive.infolist()) > 5 * MAX_BYTES:
            raise ValueError("it unpacks to over 1 GB")
        book = openpyxl.load_workbook(data, read_only=True, data_only=True)
        if wanted is None:
            visible = [sheet for sheet in book.worksheets if sheet.sheet_state == "visible"] or book.worksheets
            wanted, *others = [sheet.title for sheet in visible if has_table(sheet)] or [visible[0].title]
        require_choice(wanted, book.sheetnames, "--sheet")
        # openpyxl's quick reader tells nothing of hidden rows, nor of a formula beside its value.
        unseen = _unseen(archive.read(book[wanted]._worksheet_path), _was_never_calculated(archive))
    except InputError:
        raise
    except Exception as error:  # A damaged workbook fails in many ways inside openpyxl.
        raise _damaged(path, error) from error
    return Sheet(wanted, _rows(path, book[wanted], unseen.unsaved), unseen, others)


def _damaged(path: Path, error: Exception) -> InputError:
    return InputError("", f"this is not a whole XLSX workbook ({error})", "Save it again", path)


def _cell_text(value: object) -> str:
    if isinstance(value, time):
        value = timedelta(hours=value.hour, minutes=value.minute, seconds=value.second)
    if isinstance(value, timedelta):
        return f"{value.total_seconds()} s"
    return "" if value is None else tidy(str(value)).strip()


def _rows(path: Path, sheet: Any, unsaved: dict[int, list[int]]) -> Iterator[tuple[int, list[str]]]:
    try:
        sheet.reset_dimensions()
        for number, values in enumerate(sheet.iter_rows(values_only=True), 1):
            cells = list(map(_cell_text, values))
            for column in unsaved.get(number, ()):
                cells[column] = UNSAVED
            yield number, cells
    except Exception as error:
        raise _damaged(path, error) from error


def _was_never_calculated(archive: zipfile.ZipFile) -> bool:
    """Libraries that write formulas ask for a calculation on loading, and some save 0 for each until then."""
    books = [name for name in archive.namelist() if name.endswith("workbook.xml")]
    return any(re.search(rb'fullCalcOnLoad="(1|true)"', archive.read(name)) for name in books)


def _is_unsaved(cell: ElementTree.Element, never_calculated: bool) -> bool:
    parts = {part.tag.rpartition("}")[2]: part.text for part in cell}
    if "f" not in parts:
        return False
    if not parts.get("v"):
        return cell.get("t") not in ("str", "inlineStr")  # A formula may well give empty text.
    return never_calculated and parts["v"] == "0"


def _unsaved_columns(row: ElementTree.Element, never_calculated: bool) -> Iterator[int]:
    from openpyxl.utils.cell import coordinate_to_tuple

    for position, cell in enumerate(row):
        if len(cell) and cell[0].tag.endswith("f") and _is_unsaved(cell, never_calculated):
            yield coordinate_to_tuple(cell.get("r"))[1] - 1 if cell.get("r") else position


def _unseen(xml: bytes, never_calculated: bool) -> Unseen:
    found, number = Unseen(), 0
    if not re.search(rb"hidden=|[<:]f[\s/>]", xml):  # Most sheets have neither, and parsing doubles the time.
        return found
    for _, element in ElementTree.iterparse(io.BytesIO(xml)):
        if element.tag.endswith("}row"):
            number = int(float(element.get("r", number + 1)))
            if element.get("hidden") in _TRUE:
                found.hidden_rows.add(number)
            if columns := list(_unsaved_columns(element, never_calculated)):
                found.unsaved[number] = columns
            element.clear()
        elif element.tag.endswith("}col") and element.get("hidden") in _TRUE:
            last = min(int(element.attrib["max"]), 16384)
            found.hidden_columns.update(range(max(int(element.attrib["min"]) - 1, 0), last))
    return found
