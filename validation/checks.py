"""The results of validation: checks, which can fail, and comparisons, which only report."""

import csv
from dataclasses import asdict, dataclass, field
from importlib.resources import files
from typing import Any, Literal

import numpy as np

from ..common.displayed import Displayed
from ..common.si import Floats, Values, floats


@dataclass(frozen=True)
class Erratum:
    """Why a printed value is doubted, and what the rest of its publication implies instead."""

    corrected: float
    reason: str


@dataclass(frozen=True)
class Check:
    """`tolerance` is a fraction. An erratum must meet its `corrected` value, or it fails like any other.

    A check is not `independent` if one of its inputs was inferred from the value that it checks.
    """

    source: str
    group: str
    name: str
    published: float
    computed: float
    tolerance: float
    corrected: float | None = None
    note: str = ""
    independent: bool = True

    @property
    def error(self) -> float:
        """Computed over expected, less 1."""
        return self.computed / (self.published if self.corrected is None else self.corrected) - 1

    @property
    def status(self) -> Literal["pass", "fail", "erratum"]:
        """The verdict."""
        if not abs(self.error) <= self.tolerance:
            return "fail"
        return "pass" if self.corrected is None else "erratum"


@dataclass(frozen=True)
class Comparison:
    """Figures set side by side, with no verdict."""

    source: str
    title: str
    note: str
    columns: tuple[str, ...]
    rows: list[tuple[str | float | None, ...]]


@dataclass
class Validation(Displayed):
    """Every check and comparison of a run."""

    checks: list[Check] = field(default_factory=list)
    comparisons: list[Comparison] = field(default_factory=list)

    @property
    def passed(self) -> bool:
        """Whether no check failed."""
        return all(check.status != "fail" for check in self.checks)

    def count(self, status: str, independent: bool | None = None) -> int:
        """The checks with that status: all of them, or only those that are, or are not, `independent`."""
        return sum(check.status == status and independent in (None, check.independent) for check in self.checks)

    def to_json(self) -> dict[str, Any]:
        """The document of `racelife validate --json`."""
        return {
            "passed": self.passed,
            "independent": sum(check.independent for check in self.checks),
            "not_independent": sum(not check.independent for check in self.checks),
            "checks": [asdict(check) | {"status": check.status} for check in self.checks],
            "comparisons": [asdict(comparison) for comparison in self.comparisons],
        }


@dataclass(frozen=True)
class Ledger:
    """Records the results of one source."""

    validation: Validation
    source: str

    def check(
        self,
        group: str,
        name: str,
        published: Values,
        computed: Values,
        tolerance: float,
        erratum: Erratum | None = None,
        inferred: str = "",
    ) -> None:
        """`inferred` says which input was taken from this very value."""
        corrected, note = (erratum.corrected, erratum.reason) if erratum else (None, inferred)
        values = float(published), float(computed), float(tolerance)
        full_name = f"{group}: {name}" if name else group
        self.validation.checks.append(Check(self.source, group, full_name, *values, corrected, note, not inferred))

    def compare(self, title: str, note: str, columns: dict[str, Any]) -> None:
        """`columns` maps each heading to its cells; a cell that is not finite is left empty."""
        rows = [
            tuple(cell if isinstance(cell, str) else float(cell) if np.isfinite(cell) else None for cell in row)
            for row in zip(*columns.values(), strict=True)
        ]
        self.validation.comparisons.append(Comparison(self.source, title, note, tuple(columns), rows))


def published_rows(name: str) -> list[dict[str, str]]:
    """A table of the `data` folder."""
    text = (files(__package__) / "data" / name).read_text(encoding="utf-8")
    return list(csv.DictReader(line for line in text.splitlines() if not line.startswith("#")))


def published_table(name: str) -> dict[str, Floats]:
    """The columns of a table of numbers; an empty cell is NaN."""
    rows = published_rows(name)
    return {column: floats([row[column] or "nan" for row in rows]) for column in rows[0]}
