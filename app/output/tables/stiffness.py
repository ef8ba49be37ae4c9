"""The stiffness against speed, as a table and as a file."""

from pathlib import Path

from ....common.display import Display, Table
from ....common.errors import require_choice
from ....common.files import json_text, write_text
from ...analysis.sets.rotor import StiffnessTable

_TERMS = {
    "xx": "stiffness",
    "yy": "stiffness",
    "zz": "stiffness",
    "about x": "tilt_stiffness",
    "about y": "tilt_stiffness",
}


def stiffness_tables(result: StiffnessTable, show: Display) -> list[Table]:
    """The diagonal at each speed."""
    rows = [
        (show.number(speed, "speed", 6), *(show.number(matrix[i, i], unit) for i, unit in enumerate(_TERMS.values())))
        for speed, matrix in zip(result.speeds, result.matrices, strict=True)
    ]
    headings = (show.heading("speed", "speed"), *(show.heading(name, unit) for name, unit in _TERMS.items()))
    note = (
        "x lies along the radial load, and z along a positive thrust. --json has the whole matrices, and ROSS's terms."
    )
    return [Table("Stiffness against speed", headings, rows, note)]


def write_for_ross(result: StiffnessTable, path: Path) -> None:
    """As JSON or CSV, in rad/s and N/m."""
    require_choice(path.suffix.lower(), (".json", ".csv"), "--out")
    columns = result.for_ross()
    lines = [",".join(map(str, row)) + "\n" for row in (columns, *zip(*columns.values(), strict=True))]
    write_text(path, json_text(columns) if path.suffix.lower() == ".json" else "".join(lines))
