"""The validation, as tables."""

from typing import TYPE_CHECKING

from ....common.display import Table, figure, percent

if TYPE_CHECKING:
    from ....validation import Check, Validation


def _cells(title: str, checks: list["Check"]) -> Table:
    rows: list[tuple[str, ...]] = [
        (
            c.name,
            figure(c.published, 6),
            figure(c.computed, 5),
            f"{100 * c.error:+.2f} %",
            percent(c.tolerance, 2),
            c.status,
        )
        for c in checks
    ]
    return Table(title, ("check", "published", "computed", "error", "tolerance", "status"), rows)


def validation_verdict(validation: "Validation") -> Table:
    """How many checks passed, of those that are independent and of those that are not."""
    rows: list[tuple[str, ...]] = [
        (status, *(str(validation.count(status, independent)) for independent in (True, False, None)))
        for status in ("pass", "erratum", "fail")
    ]
    free = sum(check.independent for check in validation.checks)
    title = "Validation passed" if validation.passed else "Validation FAILED"
    title += f": {free} independent checks, and {len(validation.checks) - free} that are not"
    note = "A check is not independent if one of its inputs was inferred from the value that it checks."
    return Table(title, ("", "independent", "not independent", "all"), rows, note)


def validation_tables(validation: "Validation", every_cell: bool = False) -> list[Table]:
    """For each source its groups of checks, its errata and its comparisons; then any checks that failed."""
    tables = []
    for source in dict.fromkeys(check.source for check in validation.checks):
        checks = [check for check in validation.checks if check.source == source]
        tables.append(_groups(source, checks))
        if every_cell:
            tables.append(_cells(f"{source}: every cell", checks))
        if errata := [check for check in checks if check.corrected is not None]:
            tables.append(_errata(source, errata))
        for comparison in (each for each in validation.comparisons if each.source == source):
            rows = [tuple(each if isinstance(each, str) else figure(each) for each in row) for row in comparison.rows]
            tables.append(Table(comparison.title, comparison.columns, rows, comparison.note))
    return tables if validation.passed else [*tables, failed_table(validation)]


def failed_table(validation: "Validation") -> Table:
    """The checks that failed."""
    return _cells("Failed", [check for check in validation.checks if check.status == "fail"])


def _groups(source: str, checks: list["Check"]) -> Table:
    rows: list[tuple[str, ...]] = []
    for group in dict.fromkeys(check.group for check in checks):
        members = [check for check in checks if check.group == group]
        statuses = [check.status for check in members]
        counts = [str(statuses.count(status) or "") for status in ("pass", "erratum", "fail")]
        worst = max(members, key=lambda check: abs(check.error))
        name = group if all(check.independent for check in members) else f"{group} †"
        rows.append((name, *counts, percent(round(abs(worst.error), 6), 2), percent(worst.tolerance, 2)))
    reasons = dict.fromkeys(check.note for check in checks if not check.independent and check.corrected is None)
    note = f"† Not an independent check: {'; '.join(reasons)}." if reasons else ""
    return Table(source, ("cells", "pass", "erratum", "fail", "worst", "tolerance"), rows, note)


def _errata(source: str, errata: list["Check"]) -> Table:
    rows: list[tuple[str, ...]] = [
        (check.name, figure(check.published), figure(check.corrected), figure(check.computed), check.note)
        for check in errata
    ]
    note = "Each is checked against its corrected value."
    return Table(f"{source}: errata", ("cell", "printed", "corrected", "computed", "reason"), rows, note)
