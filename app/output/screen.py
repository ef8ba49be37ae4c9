"""A summary on one screen: the answer, why, the warnings and the assumptions."""

import sys
import textwrap
from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from typing import TYPE_CHECKING, Any, Protocol

from .terminal import COLUMNS, printable, show, table_lines, warn, width_for, writable

if TYPE_CHECKING:
    from ...common.display import Table
    from .summaries.summary import Summary

LINES = 40
_LEAST_OF_WHY = 6  # Lines that the warnings leave.
_LAST_LINE = "--full prints every table, and --json the results."


class Documented(Protocol):
    """Any result."""

    def to_json(self) -> dict[str, Any]:
        """Its JSON document."""


def answer(
    result: Documented,
    warnings: Iterable[str],
    summary: Callable[[], "Summary"],
    tables: Callable[[], Iterable["Table"]],
    *,
    as_json: bool,
    full: bool,
    said: int = 0,
) -> None:
    """Print the JSON document, all the tables or the summary, and the warnings. Only what is wanted is made.

    `said` counts the lines that the command has already printed.
    """
    if as_json or full:
        show(as_json, result.to_json, lambda: [*tables(), summary().assumptions], wide=True)
        warn(warnings)
    else:
        print_summary(summary(), LINES - said)


def print_summary(summary: "Summary", lines: int = LINES) -> None:
    """In at most that many `lines`. The warnings go to stderr, and crowd out the tables of why from the last."""
    width = width_for(COLUMNS)
    head = [part for line in summary.answer.splitlines() for part in _wrapped(writable(line, sys.stdout), width)]
    foot = [*_block(summary.assumptions, width), "", _LAST_LINE]
    room = lines - len(head) - len(foot)
    warnings = _warning_lines(summary.warnings, width, room - _LEAST_OF_WHY)
    room -= len(warnings)
    for place, table in enumerate(table for table in summary.why if table.rows):
        block = _block(table, width) if place else _shortened(table, width, room)
        if len(block) <= room:
            head += block
            room -= len(block)
    print("\n".join(head), flush=True)
    if warnings:
        print("\n".join(warnings), file=sys.stderr, flush=True)
    print("\n".join(foot))


def _block(table: "Table", width: int) -> list[str]:
    return ["", *table_lines(table, width)] if table.rows else []


def _shortened(table: "Table", width: int, room: int) -> list[str]:
    """As many of its first rows as there is room for."""
    block, rows = _block(table, width), table.rows
    while len(block) > room and rows:
        rows = rows[:-1]
        block = _block(replace(table, rows=rows, note="The rest is left to --full."), width)
    return block


def _wrapped(text: str, width: int) -> list[str]:
    return textwrap.wrap(text, width, subsequent_indent="  ", break_on_hyphens=False)


def _warning_lines(warnings: Sequence[str], width: int, room: int) -> list[str]:
    """Whole warnings, and the count of any for which there is no room."""
    each = [_wrapped(writable(printable(f"warning: {text}"), sys.stderr), width) for text in warnings]
    if each and sum(map(len, each)) >= room:
        while each and sum(map(len, each)) + 2 > room:
            each.pop()
        each.append([f"warning: there are {len(warnings) - len(each)} more warnings. Read them with --full."])
    return ["", *(line for lines in each for line in lines)] if warnings else []
