"""Results that show themselves in a notebook, by whatever display the package was installed with."""

from functools import cache
from typing import Any, Protocol, cast

from .errors import SetupError


class NotebookDisplay(Protocol):
    """What the output stage offers, under the entry point `racelife.display`. No earlier stage knows its name."""

    def as_html(self, result: object) -> str:
        """The result's warnings and tables."""

    def as_figure(self, result: object, units: str) -> Any:
        """Its usual plots."""


@cache
def _display() -> NotebookDisplay:
    from importlib.metadata import entry_points

    for entry in entry_points(group="racelife.display"):
        return cast(NotebookDisplay, entry.load())
    raise SetupError("racelife's tables and plots are not registered. Install it again: pip install .")


class Displayed:
    """A result that a notebook shows as its tables, and that can draw its plots."""

    def _repr_html_(self) -> str:
        return _display().as_html(self)

    def plot(self, units: str = "si") -> Any:
        """A Matplotlib figure, which a notebook shows and `savefig` writes. `units` is "si" or "us"."""
        return _display().as_figure(self, units)
