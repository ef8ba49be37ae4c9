"""Results on stdout; progress and warnings on stderr."""

import shutil
import sys
import threading
import time
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from typing import TYPE_CHECKING, Any, TextIO, TypeVar

from rich import box
from rich.console import Console
from rich.table import Table as RichTable
from rich.text import Text

from ...common.files import json_text
from ...common.numbers import is_number
from ...common.threads import activity

if TYPE_CHECKING:
    from ...common.display import Table

Item = TypeVar("Item")
COLUMNS, WIDE_COLUMNS = 100, 130

_SPELT_OUT = {
    **{"σ": "sigma", "η": "eta", "ω": "omega", "ν": "nu", "λ": "lambda", "κ": "kappa", "φ": "phi", "ψ": "psi"},
    **{"γ": "gamma", "τ": "tau", "α": "alpha", "µ": "u", "°": "deg", "²": "^2", "³": "^3", "é": "e", "†": "+"},
    **{"±": "+/-", "Ø": "dia. ", "×": "x", "√": "sqrt"},
}


def writable(text: str, stream: TextIO) -> str:
    """`text` with the signs that `stream` cannot encode spelt out, as in a file redirected to on Windows."""

    def sign(character: str) -> str:
        try:
            character.encode(stream.encoding or "utf-8")
        except UnicodeEncodeError:
            return _SPELT_OUT.get(character, ascii(character)[1:-1])
        return character

    return text if text.isascii() else "".join(map(sign, text))


def is_figure(cell: str) -> bool:
    """Whether a cell belongs in a column that is aligned to the right."""
    return cell in ("", "-", "unlimited", "never") or is_number(cell.removesuffix(" %"))


def printable(text: str) -> str:
    """Users' text may hold control characters, which a terminal would obey."""
    return "".join(c if c.isprintable() else "?" for c in text)


def say(text: str) -> None:
    """Print one line on stderr."""
    print(writable(printable(text), sys.stderr), file=sys.stderr)


def warn(warnings: Iterable[str]) -> None:
    """Print each warning."""
    for warning in warnings:
        say(f"warning: {warning}")


def _cell(text: str, style: str = "") -> Text:
    return Text(writable(text, sys.stdout), style=style)


def width_for(columns: int) -> int:
    """The wanted number of `columns`, or the terminal's if it has fewer."""
    return min(columns, shutil.get_terminal_size().columns) if sys.stdout.isatty() else columns


def table_lines(table: "Table", width: int) -> list[str]:
    """The table as stdout can show it."""
    console = Console(markup=False, emoji=False, highlight=False, width=width)
    with console.capture() as captured:
        console.print(_cell(table.title, "bold"), _grid(table), sep="\n")
        if table.note:
            console.print(_cell(table.note, "dim"))
    return [line.rstrip() for line in captured.get().splitlines()]


def print_tables(tables: Iterable["Table"], columns: int = WIDE_COLUMNS) -> None:
    """Print each table that has rows."""
    for table in tables:
        if table.rows:
            print("\n".join(table_lines(table, width_for(columns))), end="\n\n")


def _grid(table: "Table") -> RichTable:
    headed = bool(table.headings)
    grid = RichTable(
        box=box.SIMPLE_HEAD if headed else None,
        show_header=headed,
        collapse_padding=headed,
        show_edge=False,
        pad_edge=False,
    )
    for index, cells in enumerate(zip(*table.rows, strict=True)):
        heading = table.headings[index] if headed else ""
        numeric = headed and all(map(is_figure, cells))
        if numeric and len(table.headings) > 5:  # The unit goes on a line of its own, to save width.
            heading = heading.replace(" [", "\n[").replace(": ", ":\n")
        grid.add_column(_cell(heading), justify="right" if numeric else "left", overflow="fold")
    for row in table.rows:
        grid.add_row(*map(_cell, row))
    return grid


def show(
    as_json: bool, document: Callable[[], dict[str, Any]], tables: Callable[[], Iterable["Table"]], wide: bool = False
) -> None:
    """Print the JSON document, or else the tables. Only the one that is wanted is made."""
    if as_json:
        sys.stdout.write(json_text(document()))
    else:
        print_tables(tables(), WIDE_COLUMNS if wide else COLUMNS)


def progress(description: str) -> Callable[[Sequence[Item]], Iterator[Item]]:
    """A wrapper for a list, which draws a bar if stderr is a terminal."""

    def wrapped(items: Sequence[Item]) -> Iterator[Item]:
        from rich.progress import track

        yield from track(
            items, description, console=Console(stderr=True), transient=True, disable=not sys.stderr.isatty()
        )

    return wrapped


@contextmanager
def working(patience: float = 2.0) -> Iterator[None]:
    """On a terminal, show what the work within is busy with, once it has taken `patience` seconds."""
    done, start = threading.Event(), time.monotonic()

    def show_progress() -> None:
        if not done.wait(patience):
            with Console(stderr=True).status(activity()) as status:
                while not done.wait(0.1):
                    status.update(f"{activity()}, {time.monotonic() - start:.0f} s")

    watcher = threading.Thread(target=show_progress if sys.stderr.isatty() else None, daemon=True)
    watcher.start()
    try:
        yield
    finally:
        done.set()
        watcher.join()
