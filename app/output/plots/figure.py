"""Figures made of panels side by side."""

import io
import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from matplotlib import rc_context
from matplotlib.figure import Figure
from matplotlib.transforms import ScaledTranslation

from ....common.errors import require_choice
from ....common.files import writing

# Okabe and Ito's colours, which stay apart under colour blindness.
COLOURS = ("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000")


@dataclass(frozen=True)
class Panel:
    """One chart: its title, the labels of its axes, and a function that draws into them."""

    title: str
    x: str
    y: str
    draw: Callable[[Any], None]
    polar: bool = False


class _ShownFigure(Figure):
    """A notebook shows it even if pyplot was never imported."""

    def _repr_png_(self) -> bytes:
        return png(self)


def figure_of(
    panels: Sequence[Panel], width: float | None = None, height: float = 4.5, columns: int | None = None
) -> Figure:
    """The panels in rows of `height` inches, by default in one. Each legend stands under its panel."""
    columns = columns or len(panels)
    rows, width = math.ceil(len(panels) / columns), width or max(5.2 * columns, 7.5)
    figure = _ShownFigure(figsize=(width, height * rows), layout="constrained")
    for index, panel in enumerate(panels, 1):
        axes = figure.add_subplot(rows, columns, index, polar=panel.polar, xlabel=panel.x, ylabel=panel.y)
        axes.set_title(panel.title, parse_math=False, size=12 if width > 4 * columns else 10)
        axes.set_prop_cycle(color=COLOURS)
        axes.grid(alpha=0.25)
        panel.draw(axes)
        if labels := axes.get_legend_handles_labels()[1]:
            room = (width / columns - 0.3) / (0.55 + 0.062 * max(map(len, labels)))
            below = ScaledTranslation(0, -0.2 if panel.polar else -0.42, figure.dpi_scale_trans)
            place: dict[str, Any] = {"bbox_to_anchor": (0.5, 0), "bbox_transform": axes.transAxes + below}
            axes.legend(
                loc="upper center", fontsize=9, ncols=min(max(int(room), 1), 3), frameon=False, columnspacing=1, **place
            )
    return figure


def svg(figure: Figure) -> bytes:
    """The figure as the bytes of an SVG file, cropped to its contents. The same figure gives the same bytes."""
    buffer = io.BytesIO()
    with rc_context({"svg.hashsalt": "racelife"}):
        crop = None if figure.get_layout_engine() else "tight"
        figure.savefig(buffer, format="svg", bbox_inches=crop, pad_inches=0.04, metadata={"Date": None})
    return buffer.getvalue()


def png(figure: Figure) -> bytes:
    """The figure as the bytes of a PNG file."""
    buffer = io.BytesIO()
    figure.savefig(buffer, format="png", dpi=130)
    return buffer.getvalue()


def save_figure(figure: Figure, path: Path) -> None:
    """Write it as PNG, SVG or PDF, by the suffix."""
    require_choice(path.suffix.lower(), (".png", ".svg", ".pdf"), "--plot")
    with writing(path) as scratch:
        figure.savefig(scratch, dpi=130)
