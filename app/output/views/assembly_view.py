"""The drawing of a whole assembly, in section and cut open, with the window's controls."""

from dataclasses import replace
from typing import Any

import numpy as np
import pyvista as pv

from ....common.errors import RacelifeError
from ....common.si import floats
from ....geometry.assembly import RING, SEAT, SLEEVE
from ....geometry.section import INNER
from ...analysis.pictured.cutaway import Part, RingStress, SeatGrip
from . import seat_diagrams, solids
from .controls import add_component_keys, add_sliders, clicked_point
from .scene import AssemblyScene
from .style import KEEP, caption, label, load_scale, stress_scale

_INNER_OPENING, _OUTER_OPENING = 90, 180  # In degrees. The wider one lays the loaded elements bare.
_PRESSURE, _PRESSURE_TEXT, _GAP, _EDGE = "#a9e07f", "#2f6414", "#d6189b", "#30363d"
_FLAT: dict[str, Any] = {"lighting": False, **KEEP}
_CUT: dict[str, Any] = {"ambient": 0.72, "diffuse": 0.45, **KEEP}  # Light enough to tell a wedge's two faces apart.
_LIT: dict[str, Any] = {
    "ambient": 0.42,
    "diffuse": 0.7,
    "specular": 0.12,
    "specular_power": 20,
    "interpolation": "phong",
    **KEEP,
}


def _grey(part: Part) -> str:
    return (
        "#f6f6f6"
        if part.is_sketched
        else {SEAT: "#d3d6db", RING: "#e8e8e8", SLEEVE: "#b9a47c"}.get(part.kind, "#a3acb7")
    )


def _opening(part: Part) -> float:
    return _INNER_OPENING if part.side == INNER else _OUTER_OPENING


def _lifted(shape: Any, scene: AssemblyScene, layer: int) -> Any:
    """Just in front of the section, so that it shows."""
    return shape.translate((0, 0, 1e-3 * layer * scene.cutaway.shapes.height))


class AssemblyView:
    """The section on the left, and the cut-away assembly on the right. A slider only changes colours and labels."""

    def __init__(self, scene: AssemblyScene, interactive: bool) -> None:
        self.scene, self.component, self.said = scene, scene.component, ""
        self.settings = [slider.value for slider in scene.sliders]
        layout: dict[str, Any] = {"shape": (1, 2), "col_weights": [0.46, 0.54], "window_size": [1400, 760]}
        self.plotter: Any = pv.Plotter(off_screen=not interactive, border=False, **layout)
        self.plotter.set_background("white")
        if not interactive:
            self.plotter.enable_anti_aliasing("ssaa")
        self._rings: dict[tuple[int, int], list[Any]] = {}
        self._elements = [solids.elements(row, _INNER_OPENING) for row in scene.cutaway.shapes.elements]
        # A picture is drawn larger and then shrunk, which thins its lines.
        self._line = {"color": _EDGE, "line_width": 1.3 if interactive else 2.2, **_FLAT}
        shapes = scene.cutaway.shapes
        least = min((row.bearing.element_diameter for row in shapes.elements), default=np.inf)
        self._text_size = int(np.clip(165 * least / (shapes.high - shapes.low)[1], 12, 18))  # To fit on an element.
        self._silhouette = [each.points for each in self._elements]
        self._draw_plain_parts()
        self._draw()
        if interactive:
            self._controls()
        self._aim()

    def _draw_plain_parts(self) -> None:
        shapes, plotter = self.scene.cutaway.shapes, self.plotter
        stressed = [each.part for each in self.scene.cutaway.stresses]
        for part in shapes.parts:
            face = solids.polygon(part.outline)
            plotter.subplot(0, 0)
            # The outline is cut off, not closed, where a part runs on.
            lines = solids.within(solids.border(face), shapes.low, shapes.high)
            plotter.add_mesh(_lifted(lines, self.scene, 2), **self._line)
            if part not in stressed:
                plotter.add_mesh(solids.within(face, shapes.low, shapes.high), color=_grey(part), **_FLAT)
            plotter.subplot(0, 1)
            face, opening = solids.within(face, shapes.low * [0, 1], shapes.high), _opening(part)
            plotter.add_mesh(solids.on_both_cuts(solids.border(face), opening), **self._line)
            skin = solids.skin(face, opening)
            self._silhouette.append(skin.points)
            if part not in stressed:
                plotter.add_mesh(skin, color=_grey(part), **_LIT)
                plotter.add_mesh(solids.on_both_cuts(face, opening), color=_grey(part), **_CUT)
        plotter.subplot(0, 0)
        for row in shapes.elements:
            lines = pv.lines_from_points(solids.in_space(row.outline), close=True)
            plotter.add_mesh(_lifted(lines, self.scene, 2), **self._line)

    def _draw(self) -> None:
        for title in list(self.plotter.scalar_bars.keys()):
            self.plotter.remove_scalar_bar(title, render=False)
        self._draw_rings()
        self._draw_elements()
        self.plotter.subplot(0, 0)
        for grip in self.scene.cutaway.grips:
            self._draw_grip(grip)
        caption(self.plotter, self.scene.title or " ", "caption", size=8)
        caption(self.plotter, self.scene.key or " ", "key", top=0.205)
        self._say(self.said)

    def _draw_rings(self) -> None:
        show, name, stresses = self.scene.show, self.component, self.scene.cutaway.stresses
        ends = show.scaled([each.ranges[name] for each in stresses], "stress")
        colours = stress_scale(ends.min(), ends.max(), f"{name} stress in the rings, {show.label('stress')}")
        for index, ring in enumerate(stresses):
            values = show.scaled(ring.components[name], "stress")
            for place, (shape, look) in enumerate(zip(self._ring(index, ring), (_FLAT, _FLAT, _LIT), strict=True)):
                shape.point_data["stress"] = values[shape["node"]]
                self.plotter.subplot(0, min(place, 1))
                own = {"name": f"ring {index} {place}", "show_scalar_bar": not place}
                self.plotter.add_mesh(shape, scalars="stress", **own, **colours, **look)

    def _ring(self, index: int, ring: RingStress) -> list[Any]:
        """Its section, its cuts and its skin. They are kept for as long as its mesh stays the same."""
        key, opening = (index, len(ring.points)), _opening(ring.part)
        if key not in self._rings:
            face = solids.meshed(ring.points, ring.triangles)
            face.point_data["node"] = np.arange(face.n_points)
            self._rings[key] = [face, solids.on_both_cuts(face, opening), solids.skin(face, opening)]
        return self._rings[key]

    def _draw_elements(self) -> None:
        show, cutaway, plotter = self.scene.show, self.scene.cutaway, self.plotter
        peak = float(show.scaled(max((loads.max() for loads in cutaway.loads), default=0.0), "force"))
        colours = load_scale(peak, f"load on each element, {show.label('force')}")
        for index, (row, solid) in enumerate(zip(cutaway.shapes.elements, self._elements, strict=True)):
            face, text = _lifted(solids.polygon(row.outline), self.scene, 1), ""
            flat: dict[str, Any] = {"color": "#f4f5f6"}
            lit = flat
            if peak:
                loads = show.scaled(cutaway.loads[index], "force")
                solid.point_data["load"], face.point_data["load"] = (
                    loads[solid["number"]],
                    [loads.max()] * face.n_points,
                )
                lit = {"scalars": "load", **colours}
                flat, text = lit | {"show_scalar_bar": False}, show.value(cutaway.loads[index].max(), "force", 3)
            plotter.subplot(0, 1)
            plotter.add_mesh(solid, name=f"row {index}", **lit, **_LIT | {"specular": 0.4})
            plotter.subplot(0, 0)
            plotter.add_mesh(face, name=f"row {index}", **flat, **_FLAT)
            is_dark = bool(peak) and loads.max() > 0.6 * colours["clim"][1]
            label(
                plotter,
                text,
                solids.in_space(row.centre),
                f"load {index}",
                "white" if is_dark else "black",
                self._text_size,
            )

    def _draw_grip(self, grip: SeatGrip) -> None:
        """The pressure as a diagram that stands on the seat, and a line wherever the seat is open."""
        scene, plotter, name = self.scene, self.plotter, f"{grip.side} {grip.row}"
        show, shapes = scene.show, scene.cutaway.shapes
        for each in ("pressure", "comb", "gap"):
            plotter.remove_actor(f"{each} {name}", **KEEP)
        depth, text, is_open = seat_diagrams.depths(grip, scene.cutaway), "", grip.pressure <= 0
        if grip.mean_pressure:
            diagram = _lifted(seat_diagrams.bars(grip, depth), scene, 1)
            plotter.add_mesh(diagram, name=f"pressure {name}", color=_PRESSURE, opacity=0.5, **_FLAT)
            comb = _lifted(seat_diagrams.comb(grip, depth), scene, 2)
            plotter.add_mesh(comb, name=f"comb {name}", **self._line | {"color": _PRESSURE_TEXT})
            text = show.value(grip.mean_pressure, "stress", 3)
        elif grip.gap is not None:
            text = f"gap {show.value(grip.gap, 'small', 2)}"
        if text and is_open.any():
            band = _lifted(seat_diagrams.bars(grip, floats(0.025 * shapes.height * is_open)), scene, 1)
            plotter.add_mesh(band, name=f"gap {name}", color=_GAP, **_FLAT)
        ends = grip.edges.reshape(-1, 2)
        middle = (ends.min(axis=0) + ends.max(axis=0)) / 2
        middle[0] -= grip.side * (np.interp(middle[1], grip.edges[:, 0, 1], depth) + 0.06 * shapes.height)
        colour, hanging = _PRESSURE_TEXT if grip.mean_pressure else _GAP, "top" if grip.side == INNER else "bottom"
        label(plotter, text, solids.in_space(middle), f"grip {name}", colour, self._text_size, hanging)

    def _aim(self) -> None:
        plotter, shapes = self.plotter, self.scene.cutaway.shapes
        plotter.subplot(0, 0)
        plotter.enable_parallel_projection()
        (width, height), (tall, long) = plotter.renderer.GetSize(), shapes.high - shapes.low
        middle = solids.in_space((shapes.low + shapes.high) / 2) - floats([0, 0.08 * tall, 0])
        plotter.camera_position = [middle + floats([0, 0, tall + long]), middle, (0, 1, 0)]
        plotter.camera.parallel_scale = max(0.74 * tall, 0.54 * long * height / max(width, 1))
        plotter.renderer.ResetCameraClippingRange()
        plotter.subplot(0, 1)
        width, height = plotter.renderer.GetSize()
        # A short assembly is seen more from its end, so that its elements show all round.
        toward = floats([float(np.clip(1.3 - 0.45 * long / shapes.high[0], 0.45, 1.0)), 0.36, 1.0])
        right = np.cross((0, 1, 0), toward)
        axes = floats([each / np.linalg.norm(each) for each in (right, np.cross(toward, right))])
        seen = np.concatenate(self._silhouette) @ axes.T
        size, middle = np.ptp(seen, axis=0), (seen.min(axis=0) + seen.max(axis=0)) / 2 @ axes
        top, bottom = 0.88 if self.said else 0.98, 0.23 if self.scene.sliders else 0.15  # Clear of text and sliders.
        scale = max(size[1] / (top - bottom), 1.08 * size[0] * height / max(width, 1)) / 2
        middle -= (top + bottom - 1) * scale * axes[1]
        plotter.enable_parallel_projection()
        plotter.camera_position = [middle + 4 * scale * toward, middle, (0, 1, 0)]
        plotter.camera.parallel_scale = scale
        plotter.renderer.ResetCameraClippingRange()

    def _controls(self) -> None:
        plotter = self.plotter
        add_component_keys(plotter, self.scene.cutaway.stresses[0].components, self._choose)
        plotter.iren.add_observer("ConfigureEvent", lambda *_: self._aim())
        plotter.iren.add_observer("LeftButtonPressEvent", self._probe)
        plotter.subplot(0, 1)
        add_sliders(plotter, self.scene.sliders, self._slide, 0.19, 0.016)
        self._say("click on a ring's section for the stress there")

    def _say(self, text: str) -> None:
        """Put `text` over the solid, under the list of keys."""
        self.said, names = text, self.scene.cutaway.stresses[0].components
        if text:
            keys = ", ".join(f"{number} {name}" for number, name in enumerate(names, 1))
            self.plotter.subplot(0, 1)
            caption(self.plotter, f"keys: {keys}\n{text}", "legend")

    def _choose(self, component: str) -> None:
        self.component = component
        self._draw()
        self.plotter.render()

    def _slide(self, index: int, value: float) -> None:
        if value == self.settings[index] or self.scene.redrawn is None:
            return
        self.settings[index] = value
        try:
            redrawn = self.scene.redrawn(*self.settings)
        except RacelifeError as error:
            self._say(str(error))
            return
        self.scene, self.said = replace(redrawn, redrawn=self.scene.redrawn, sliders=self.scene.sliders), " "
        self._draw()

    def _probe(self, *_: Any) -> None:
        point, show = clicked_point(self.plotter, across=2), self.scene.show
        if point is None:
            return
        for ring in self.scene.cutaway.stresses:
            face = solids.meshed(ring.points, ring.triangles)
            face.point_data.update(ring.components)
            found = pv.PolyData(point[None]).sample(face)
            if found["vtkValidPointMask"][0]:
                # Round-off, as across a free surface, shows as 0.
                values = {name: round(found[name][0], -3) for name in ring.components}
                stresses = ", ".join(f"{name} {show.number(value, 'stress')}" for name, value in values.items())
                self._say(f"at r {show.value(point[1], 'length', 4)}: {stresses} {show.label('stress')}")
                self.plotter.subplot(0, 0)
                mark = _lifted(pv.PolyData(point[None]), self.scene, 4)
                self.plotter.add_points(mark, name="probe", color="red", point_size=9, **KEEP)
                self.plotter.render()
