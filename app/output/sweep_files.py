"""A sweep's rows as CSV, XLSX or JSON."""

import csv
import json
import re
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np

from ...common.errors import require, require_choice
from ...common.files import require_not_input, writing
from ..sweep.run import Sweep

_SHEET_ROWS = 1_048_575
_BLOCK = 10_000


def check_output(path: Path, rows: int) -> None:
    """Refuse, before the work, an output that could not be written."""
    require_choice(path.suffix.lower(), (".csv", ".xlsx", ".json"), "--out")
    fits = path.suffix.lower() != ".xlsx" or rows <= _SHEET_ROWS
    require(fits, "--out", f"a sheet holds at most {_SHEET_ROWS:,} rows", "Write CSV instead")
    require(not path.is_dir(), "--out", f"{path} is a folder", "Name a file")
    require_not_input(path)


def write_sweep(sweep: Sweep, path: Path | str, *, excel: bool = False) -> None:
    """The inputs as given, the results under their JSON names, then `warnings` and `error`.

    Args:
        sweep: from `run_sweep`.
        path: a .csv, .xlsx or .json file.
        excel: whether a CSV starts with a byte-order mark. Excel needs one, and other readers trip on it.
    """
    path = Path(path)
    check_output(path, len(sweep.errors))
    columns: dict[str, Any] = {**sweep.points.shown, **sweep.results}
    if sweep.duty:
        columns["damage_share"] = sweep.duty.damage_share
    columns |= {"warnings": sweep.codes, "error": sweep.errors}
    with writing(path) as scratch:
        if path.suffix.lower() == ".csv":
            _csv(scratch, columns, "utf-8-sig" if excel else "utf-8")
        elif path.suffix.lower() == ".xlsx":
            _xlsx(scratch, columns, sweep)
        else:
            _json(scratch, columns, sweep)


def _rows(columns: dict[str, Any], text: Any = str) -> Iterator[tuple[Any, ...]]:
    """In blocks, to bound the memory. What is not finite becomes None, and strings pass through `text`."""
    for start in range(0, len(columns["error"]), _BLOCK):
        blocks = (column[start : start + _BLOCK] for column in columns.values())
        yield from zip(
            *(
                np.where(np.isfinite(block), block, np.array(None)).tolist()
                if isinstance(block, np.ndarray)
                else [text(cell) if cell and isinstance(cell, str) else cell for cell in block]
                for block in blocks
            ),
            strict=True,
        )


def _inert(text: str) -> str:
    """A spreadsheet would run a CSV cell that starts like a formula."""
    return f"'{text}" if text[0] in "=+-@\t\r" else text


def _csv(path: Path, columns: dict[str, Any], encoding: str) -> None:
    with path.open("w", encoding=encoding, newline="") as file:
        writer = csv.writer(file)
        writer.writerow(map(_inert, columns))
        writer.writerows(_rows(columns, _inert))


def _json(path: Path, columns: dict[str, Any], sweep: Sweep) -> None:
    with path.open("w", encoding="utf-8") as file:
        file.write(json.dumps(sweep.to_json(), allow_nan=False).removesuffix("}") + ', "rows": [')
        for index, row in enumerate(_rows(columns)):
            cells = dict(zip(columns, row, strict=True)) | {"error": row[-1] or None}
            file.write((",\n" if index else "\n") + json.dumps(cells, allow_nan=False))
        file.write("\n]}\n")


def _xlsx(path: Path, columns: dict[str, Any], sweep: Sweep) -> None:
    from openpyxl import Workbook
    from openpyxl.cell import WriteOnlyCell

    book = Workbook(write_only=True)
    sheet = book.create_sheet("sweep")

    def text(value: str) -> Any:
        cell = WriteOnlyCell(sheet, re.sub(r"[\x00-\x08\x0b-\x1f]", "?", value))
        cell.data_type = "s"  # Never a formula.
        return cell

    sheet.append(list(map(text, columns)))
    for row in _rows(columns, text):
        sheet.append([None if cell == "" else cell for cell in row])
    if sweep.duty:
        summary = book.create_sheet("duty cycle")
        for item in sweep.to_json()["duty_cycle"].items():
            summary.append(item)
    book.save(path)
