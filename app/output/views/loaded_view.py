"""The drawing of a ring under its rolling elements."""

from typing import Any

import numpy as np
import pyvista as pv

from ....common.si import Floats
from .scene import LoadedScene
from .style import caption, colour_scale, window


def _surface(points: Floats, values: Floats) -> Any:
    """A grid of (angle, place), closed round the axis."""
    closed = np.concatenate([points, points[:1]])
    grid = pv.StructuredGrid(*np.moveaxis(closed, -1, 0))
    grid.point_data["values"] = np.concatenate([values, values[:1]]).ravel(order="F")
    return grid


def _add_elements(plotter: Any, scene: LoadedScene, opacity: float) -> None:
    radius = scene.element_diameter / 2
    for centre, load in zip(scene.centres, scene.loads, strict=True):
        if scene.roller_length:
            body = pv.Cylinder(center=centre, direction=(0, 0, 1), radius=radius, height=scene.roller_length)
        else:
            body = pv.Sphere(radius=radius, center=centre)
        shade = float(0.92 - 0.6 * load / scene.loads.max())
        plotter.add_mesh(body, color=(shade, shade, shade), opacity=opacity, smooth_shading=not scene.roller_length)


def rolled_view(scene: LoadedScene, interactive: bool) -> Any:
    """The deformed ring with its elements on the left, its seat on the right, and the chart below."""
    plotter, look = window(scene.chart, interactive), {"scalars": "values", "ambient": 0.45, "diffuse": 0.6}
    plotter.subplot(0, 0)
    colours = colour_scale(*scene.stress_range, f"{scene.stress_name} stress, {scene.stress_unit}")
    plotter.add_mesh(_surface(scene.skin, scene.stress), **look, **colours)
    _add_elements(plotter, scene, 0.55)
    key = f"deformation x {scene.exaggeration:g}; a darker element carries more; the contacts are off the scale"
    caption(plotter, f"{scene.title}\n{key}", "caption")
    plotter.subplot(0, 1)
    colours = colour_scale(0.0, scene.peak_pressure, f"pressure on the seat, {scene.stress_unit}")
    pressure = np.where(scene.pressure > 0, scene.pressure, -1e-3 * scene.peak_pressure)
    colours |= {"below_color": "lightgrey", "scalar_bar_args": colours["scalar_bar_args"] | {"below_label": " "}}
    plotter.add_mesh(_surface(scene.seat, pressure), **look, **colours)
    caption(plotter, "the seat alone; grey is open, and its ends are off the scale", "caption")
    plotter.link_views((0, 1))
    plotter.subplot(0, 0)
    plotter.view_vector((-0.75, -0.35, 0.8), viewup=(0, 0, 1))  # The most loaded side lies away from the eye.
    plotter.camera.zoom(1.2)
    return plotter
