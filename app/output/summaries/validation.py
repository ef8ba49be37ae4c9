"""The validation, in short."""

from dataclasses import replace
from typing import TYPE_CHECKING

from ....common.display import Table
from ..tables.validation import failed_table, validation_verdict
from .summary import Summary, thinned

if TYPE_CHECKING:
    from ....validation import Validation


def validation_summary(validation: "Validation") -> Summary:
    """The verdict, any checks that failed, and the counts of each source."""
    verdict = validation_verdict(validation)
    rows: list[tuple[str, ...]] = []
    for source in dict.fromkeys(check.source for check in validation.checks):
        checks = [check for check in validation.checks if check.source == source]
        counts = [sum(check.status == status for check in checks) for status in ("pass", "erratum", "fail")]
        rows.append((source, *map(str, counts), str(sum(not check.independent for check in checks))))
    note = f"An erratum is a printed value that is checked against its correction. {verdict.note}"
    sources = Table("By source", ("", "pass", "erratum", "fail", "not independent"), rows, note)
    return Summary(
        verdict.title, [thinned(failed_table(validation), 10), sources, replace(verdict, title="In all", note="")]
    )
