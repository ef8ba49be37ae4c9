"""What the views share: captions, colour scales, and the chart under a picture."""

import io
import textwrap
from typing import Any

import numpy as np
import pyvista as pv
from matplotlib.colors import LinearSegmentedColormap, ListedColormap
from matplotlib.font_manager import findfont
from matplotlib.image import imread
from matplotlib.ticker import MaxNLocator

KEEP = {"reset_camera": False, "render": False}
_BAR = {"color": "black", "title_font_size": 16, "label_font_size": 14, "fmt": "%g", "unconstrained_font_size": True}
_BAR |= {"height": 0.07, "width": 0.8, "position_x": 0.1, "position_y": 0.02}
_TENSION = LinearSegmentedColormap.from_list("tension", ["#d9f2ec", "#86d9cf", "#27b0cf", "#2472cf", "#2a2c91"])
_COMPRESSION = LinearSegmentedColormap.from_list("compression", ["#d9f2ec", "#b58ad6", "#5e1a8a"])
_LOADS = LinearSegmentedColormap.from_list("loads", ["#f7f3ea", "#fdc86e", "#f07c24", "#b3200e"])
_LETTER_WIDTH = 8.0  # In pixels, on average, at a size of 7.


def colour_scale(low: float, high: float, title: str) -> dict[str, Any]:
    """Arguments of `add_mesh` for a scale with round ticks. Values of both signs get a diverging one, white at 0."""
    size = max(abs(low), abs(high), 1e-6)
    signed = low < -0.02 * size and high > 0.02 * size
    if low == high == 0:  # As in a loose ring at rest.
        low, high = -1.0, 1.0
    elif signed:
        low, high = -size, size
    elif high - low < 1e-3 * size:
        low, high = low - 0.01 * size, high + 0.01 * size
    elif min(abs(low), abs(high)) <= 0.02 * size:
        low, high = (0.0, high) if high > -low else (low, 0.0)
    ticks = MaxNLocator(6, steps=[1, 2, 2.5, 3, 4, 5, 10], symmetric=signed).tick_values(low, high)
    bar = _BAR | {"title": f"{title}\n", "n_labels": len(ticks)}
    return {"clim": (ticks[0], ticks[-1]), "cmap": "RdBu_r" if signed else "viridis", "scalar_bar_args": bar}


def stress_scale(low: float, high: float, title: str) -> dict[str, Any]:
    """The same for an assembly's rings: pale at 0, blue in tension and violet in compression."""
    size = max(abs(low), abs(high))
    # A ring that is all but free of stress gets no scale of round-off.
    low, high = (low * (low < -0.02 * size), high * (high > 0.02 * size)) if size > 1e-4 else (0.0, 1.0)
    ticks = MaxNLocator(6, steps=[1, 2, 2.5, 5, 10]).tick_values(low, high)
    bands = np.linspace(ticks[0], ticks[-1], 5 * len(ticks) - 4)
    bands /= np.where(bands < 0, max(-ticks[0], 0.4 * ticks[-1]), max(ticks[-1], -0.4 * ticks[0]))  # So both show.
    shares = (bands[1:] + bands[:-1]) / 2
    colours = np.where(shares[:, None] < 0, _COMPRESSION(-shares), _TENSION(shares))
    return _large_scale(ticks, ListedColormap(colours), title) | {"n_colors": len(colours)}


def load_scale(peak: float, title: str) -> dict[str, Any]:
    """The same for its elements, in colours that no stress has."""
    return _large_scale(MaxNLocator(6, steps=[1, 2, 2.5, 5, 10]).tick_values(0, peak or 1), _LOADS, title)


def _large_scale(ticks: Any, colours: Any, title: str) -> dict[str, Any]:
    """Its text can still be read on a printed page."""
    bar = _BAR | {"title": f"{title}\n", "n_labels": len(ticks), "title_font_size": 19, "label_font_size": 18}
    return {"clim": (ticks[0], ticks[-1]), "cmap": colours, "scalar_bar_args": bar}


def caption(plotter: Any, text: str, name: str, size: int = 7, top: float = 0.99) -> None:
    """Plain text at the left of the active renderer, wrapped to its width now and whenever that changes."""
    look = {"font_size": size, "color": "black", "viewport": True, "render": False}
    actor = plotter.add_text(" ", position=(0.02, top), name=name, **look)
    actor.prop.justification_vertical = "top"
    actor.prop.background_color, actor.prop.background_opacity = "white", 0.8
    # VTK would read text between dollar signs as a formula, and a bar as the edge of a column.
    lines, renderer = text.replace("$", "\\$").replace("|", "¦").split("\n"), plotter.renderer
    actor.prop.set_font_file(findfont("DejaVu Sans"))  # VTK's own has no letters beyond Latin.

    def wrap() -> None:
        letters = max(int(0.96 * renderer.GetSize()[0] / (_LETTER_WIDTH * size / 7)), 12)
        actor.SetInput("\n".join(textwrap.fill(line, letters) for line in lines))

    wrap()
    renderer.AddObserver("StartEvent", lambda *_: wrap() if renderer.HasViewProp(actor) else None)


def label(plotter: Any, text: str, point: Any, name: str, colour: str, size: int, anchor: str = "center") -> None:
    """A short text with its "top", "center" or "bottom" at a point of the active renderer."""
    actor = pv.Label(text, position=point, size=size)
    actor.prop.set_font_file(findfont("DejaVu Sans"))
    actor.prop.color, actor.prop.justification_horizontal, actor.prop.justification_vertical = colour, "center", anchor
    plotter.add_actor(actor, name=name, **KEEP)


def window(chart: bytes | None, interactive: bool) -> Any:
    """Two pictures side by side, over any `chart`."""
    layout: dict[str, Any] = {"shape": (1, 2), "window_size": [1400, 620]}
    if chart:
        layout = {"shape": (2, 2), "groups": [(1, np.s_[:])], "row_weights": [0.63, 0.37], "window_size": [1400, 980]}
    plotter: Any = pv.Plotter(off_screen=not interactive, border=False, **layout)
    plotter.set_background("white")
    if chart:
        image = imread(io.BytesIO(chart))
        plotter.subplot(1, 0)
        plane = pv.Plane(i_size=image.shape[1], j_size=image.shape[0], i_resolution=1, j_resolution=1)
        texture = pv.Texture((255 * image[..., :3]).astype(np.uint8))
        texture.interpolate = True
        plotter.add_mesh(plane, texture=texture, lighting=False)
        plotter.camera.tight(view="xy", adjust_render_window=False)
        plotter.renderer.InteractiveOff()
    return plotter
