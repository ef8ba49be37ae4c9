"""The drawing of a ring's section and of the cut-away ring, with the window's controls."""

from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np
import pyvista as pv

from ....common.errors import RacelifeError
from .controls import add_component_keys, add_sliders, clicked_point
from .scene import RingScene, SceneBody
from .solids import border
from .style import KEEP, caption, colour_scale, window

_SWEEP = 270


def _surface(body: SceneBody, exaggeration: float) -> Any:
    """The deformed section in the plane x = r, y = 0, each triangle as four flat ones."""
    r, z = (body.points + exaggeration * body.displacement).T
    faces: Any = body.triangles[:, [0, 3, 5, 3, 1, 4, 5, 4, 2, 3, 4, 5]].reshape(-1, 3)
    surface = pv.PolyData.from_regular_faces(np.column_stack([r, np.zeros_like(r), z]), faces)
    for name, values in body.components.items():
        surface.point_data[name] = values
    return surface


def _revolved(surface: Any) -> Any:
    """The skin of the revolved section, with both cut faces."""
    skin = border(surface).extrude_rotate(resolution=90, angle=_SWEEP, capping=False, rotation_axis=(0, 0, 1))
    return pv.merge([skin.triangulate(), surface, surface.rotate_z(_SWEEP)], merge_points=False)


class RingView:
    """The section on the left, the cut-away ring on the right, and any chart below."""

    def __init__(self, scene: RingScene, interactive: bool) -> None:
        self.scene, self.component, self.exaggeration = scene, scene.component, scene.exaggeration
        self.plotter, self.said = window(scene.chart, interactive), ""
        self.settings = [slider.value for slider in scene.sliders]
        self._draw()
        self._aim()
        if interactive:
            self._controls()

    def _draw(self) -> None:
        scene, name, ring = self.scene, self.component, self.scene.bodies[0]
        surfaces = [_surface(body, self.exaggeration) for body in scene.bodies]
        colours = {
            "scalars": name,
            **colour_scale(*scene.ranges[name], f"{name} stress in the ring, {scene.stress_unit}"),
            **KEEP,
        }
        nearest = np.linalg.norm(ring.points - scene.contact, axis=1).argmin()
        r, z = scene.contact + self.exaggeration * ring.displacement[nearest]
        for title in list(self.plotter.scalar_bars.keys()):
            self.plotter.remove_scalar_bar(title, render=False)
        self._draw_section(surfaces, colours, r, z)
        self._draw_solid(surfaces, colours, r, z)

    def _draw_section(self, surfaces: list[Any], colours: dict[str, Any], r: float, z: float) -> None:
        scene, plotter, ring = self.scene, self.plotter, self.scene.bodies[0]
        plotter.subplot(0, 0)
        plotter.add_mesh(surfaces[0], name="ring", lighting=False, **colours)
        size, key = np.ptp(ring.points, axis=0), [f"black: unloaded; deformation x {self.exaggeration:g}"]
        forward = (0, 2e-3 * size[1], 0)
        plotter.add_mesh(
            border(_surface(ring, 0)).translate(forward), name="before", color="black", line_width=1.5, **KEEP
        )
        plotter.add_mesh(border(surfaces[0]).translate(forward), name="edge", color="grey", **KEEP)
        if len(surfaces) > 1:
            seat = self._near_ring(surfaces[1], 0.12, depth=0.5)
            plotter.add_mesh(seat, name="seat", color="lightgrey", lighting=False, **KEEP)
        spots = np.linalg.norm(ring.points - scene.spots[:, None], axis=-1).argmin(axis=1)
        for name, nodes, colour, across, meaning in (
            ("open", scene.open_nodes, "darkorange", 7, "orange: the seat is open"),
            ("spots", spots, "magenta", 13, "magenta: singular, off the scale"),
        ):
            plotter.remove_actor(name, **KEEP)
            if len(nodes):
                plotter.add_points(
                    surfaces[0].points[nodes] + forward,
                    name=name,
                    color=colour,
                    point_size=across,
                    render_points_as_spheres=True,
                    **KEEP,
                )
                key.append(meaning)
        plotter.add_points(
            np.array([r, 0, z]) + forward,
            name="contact",
            color="red",
            point_size=13,
            render_points_as_spheres=True,
            **KEEP,
        )
        span = f"r {ring.points[:, 0].min():.4g} to {ring.points[:, 0].max():.4g} {scene.length_unit}"
        lines = [
            scene.title,
            f"{'loaded half of the ring' if scene.half else 'section'}: {span}, {size[1]:.4g} {scene.length_unit} wide",
            f"at the contact (red): {self._stress(scene.contact_values[self.component])} {scene.stress_unit}",
            "; ".join(key),
        ]
        caption(plotter, "\n".join(lines), "caption")

    def _stress(self, value: float) -> str:
        """Round-off, as across a free surface, shows as 0."""
        largest = max(abs(end) for ends in self.scene.ranges.values() for end in ends)
        return f"{value if abs(value) > 1e-6 * largest + 1e-9 else 0:.4g}"

    def _draw_solid(self, surfaces: list[Any], colours: dict[str, Any], r: float, z: float) -> None:
        plotter = self.plotter
        plotter.subplot(0, 1)
        for index, surface in enumerate(surfaces):
            part = (
                self._near_ring(surface, *((0.3, np.inf) if self.scene.side > 0 else (0.0, 1.0))) if index else surface
            )
            look = {"color": "lightgrey", **KEEP} if index else colours | {"show_scalar_bar": False}
            pieces = [part, part.reflect((0, 0, 1), point=(0, 0, 0))] if self.scene.half else [part]
            for side, piece in enumerate(pieces):
                plotter.add_mesh(_revolved(piece), name=f"solid {index} {side}", ambient=0.4, diffuse=0.65, **look)
        turn = np.radians(np.linspace(0, _SWEEP, 91))
        r *= 1 + 0.002 * self.scene.side  # Just clear of the surface.
        track = np.column_stack([r * np.cos(turn), r * np.sin(turn), np.full_like(turn, z)])
        plotter.add_mesh(pv.lines_from_points(track), name="track", color="red", line_width=3, **KEEP)
        self._say(self.said)

    def _near_ring(self, seat: Any, beyond: float, depth: float) -> Any:
        """The part of the seat within `beyond` ring widths of the ring's faces, and `depth` ring heights of it."""
        r, z = self.scene.bodies[0].points.T
        margin = beyond * np.ptp(z) * (2 if self.scene.half else 1)
        seat = seat.clip("z", origin=(0, 0, z.max() + margin)).clip("-z", origin=(0, 0, z.min() - margin))
        if np.isinf(depth):
            return seat
        reach = depth * np.ptp(r) + self.exaggeration * np.abs(self.scene.bodies[0].displacement[:, 0]).max()
        return seat.clip("-x", origin=(r.min() - reach, 0, 0)).clip("x", origin=(r.max() + reach, 0, 0))

    def _aim(self) -> None:
        plotter = self.plotter
        plotter.subplot(0, 0)
        plotter.enable_parallel_projection()
        plotter.view_vector((0, 1, 0), viewup=(1, 0, 0))  # The axis lies along the page, as on a drawing.
        low_r, high_r, _, _, low_z, high_z = plotter.renderer.bounds
        width, height = plotter.renderer.GetSize()
        plotter.camera.parallel_scale = max(high_r - low_r, 0.55 * (high_z - low_z) * height / max(width, 1))
        plotter.subplot(0, 1)
        plotter.camera.view_angle = 30
        plotter.view_vector((0.22, -1, 0.42), viewup=(0, 0, 1))
        plotter.camera.view_angle = 25 / min(1, width / max(height, 1))

    def _controls(self) -> None:
        plotter = self.plotter
        add_component_keys(plotter, self.scene.contact_values, partial(self._change, factor=1.0))
        for key, factor in (("Up", 2.0), ("Down", 0.5)):
            plotter.clear_events_for_key(key)
            plotter.add_key_event(key, partial(self._change, None, factor))
        plotter.iren.add_observer("ConfigureEvent", lambda *_: self._aim())
        plotter.iren.add_observer("LeftButtonPressEvent", self._probe)
        plotter.subplot(0, 1)
        add_sliders(plotter, self.scene.sliders, self._slide, 0.1)
        self._say("click on the section for the stress there")

    def _say(self, text: str) -> None:
        """Put `text` under the key of the cut-away ring."""
        self.said = text
        lines = ["red: the contact track; grey: the seat" if len(self.scene.bodies) > 1 else "red: the contact track"]
        if text:
            keys = ", ".join(f"{number} {name}" for number, name in enumerate(self.scene.contact_values, 1))
            lines += [f"keys: {keys}; up, down: deformation", text]
        self.plotter.subplot(0, 1)
        caption(self.plotter, "\n".join(lines), "legend")

    def _change(self, component: str | None, factor: float) -> None:
        self.component, self.exaggeration = component or self.component, self.exaggeration * factor
        self._draw()
        if factor != 1:
            self._aim()
        self.plotter.render()

    def _slide(self, index: int, value: float) -> None:
        if value == self.settings[index] or self.scene.redrawn is None:
            return
        self.settings[index] = value
        try:
            self.scene = replace(
                self.scene.redrawn(*self.settings), redrawn=self.scene.redrawn, sliders=self.scene.sliders
            )
            self._say("the charts stay at the case's own fit and speed")
        except RacelifeError as error:
            self._say(str(error))
        self._draw()

    def _probe(self, *_: Any) -> None:
        point = clicked_point(self.plotter, across=1)
        if point is None:
            return
        ring, surface = self.scene.bodies[0], _surface(self.scene.bodies[0], self.exaggeration)
        surface.point_data["place"] = ring.points
        found = pv.PolyData(point[None]).sample(surface)
        if found["vtkValidPointMask"][0]:
            (r, z), stresses = (
                found["place"][0],
                ", ".join(f"{name} {self._stress(found[name][0])}" for name in ring.components),
            )
            self._say(f"at r {r:.4g}, z {z:.3g} {self.scene.length_unit}: {stresses} {self.scene.stress_unit}")
            self.plotter.subplot(0, 0)
            self.plotter.add_points(
                np.add(point, (0, 4e-3 * np.ptp(ring.points[:, 1]), 0)),
                name="probe",
                color="black",
                point_size=9,
                **KEEP,
            )
            self.plotter.render()
