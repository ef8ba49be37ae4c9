"""Results that show themselves in a notebook."""

from importlib import import_module
from typing import Any


class Displayed:
    """A result that a notebook shows as its tables, and that can draw its plots.

    Tables and plots belong to the last stage, so it is looked up only when one is asked for.
    """

    def _repr_html_(self) -> str:
        return str(import_module("racelife.app.output.notebook").as_html(self))

    def plot(self, units: str = "si") -> Any:
        """A Matplotlib figure, which a notebook shows and `savefig` writes. `units` is "si" or "us"."""
        return import_module("racelife.app.output.notebook").as_figure(self, units)
