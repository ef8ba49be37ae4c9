"""From results to scenes."""

from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING

import numpy as np

from ....common.display import Display
from ....common.errors import require, require_choice
from ....common.si import Floats, floats
from ....geometry.section import INNER
from ....machine.rings import SeatedRing
from ...analysis.curves import contact_field
from ...analysis.life import LifeResult
from ...analysis.pictured.assembly import SPOT_RADIUS, AdjustableRing
from ...analysis.under_elements import RingUnderElements
from ...case.case import Case
from .scene import ContactScene, LoadedScene, RingScene, SceneBody, Slider

if TYPE_CHECKING:
    from ....fem import Field, LoadedRing

CONTACT_MEASURES = ("von-mises", "max-shear", "orthogonal-shear", "octahedral-shear")


def ring_scene(
    ring: "LoadedRing",
    title: str,
    show: Display,
    component: str = "hoop",
    exaggeration: float | None = None,
    chart: bytes | None = None,
) -> RingScene:
    """By default the largest displacement is drawn as a twentieth of the width."""
    from ....fem.field import COMPONENTS
    from ....fem.recovery import on_raceway

    require_choice(component, COMPONENTS, "--component")
    section, fields = ring.section, [ring.field, *([ring.shaft] if ring.shaft else [])]
    displacements = [field.displacement.copy() for field in fields]
    if ring.shaft:
        displacements[1][:, 0] += _restored_overlap(ring, ring.shaft)
    bodies = [
        SceneBody(
            show.scaled(field.points, "length"),
            field.triangles,
            show.scaled(moved, "length"),
            {name: show.scaled(field.component(name), "stress") for name in COMPONENTS},
        )
        for field, moved in zip(fields, displacements, strict=True)
    ]
    exaggeration = _exaggeration(exaggeration, 0.05 * section.width, np.abs(displacements[0]).max())
    at_contact = {
        name: float(on_raceway(section, ring.mesh, values[ring.mesh.raceway], section.raceway_fraction()))
        for name, values in bodies[0].components.items()
    }
    regular = ring.clear_of_spots(SPOT_RADIUS)
    return RingScene(
        title=title,
        bodies=bodies,
        half=section.half,
        side=section.side,
        contact=show.scaled(section.contact_point(), "length"),
        contact_values=at_contact,
        component=component,
        exaggeration=exaggeration,
        length_unit=show.label("length"),
        stress_unit=show.label("stress"),
        ranges={name: (values[regular].min(), values[regular].max()) for name, values in bodies[0].components.items()},
        spots=show.scaled(ring.singular_spots, "length"),
        open_nodes=np.unique(ring.mesh.seat[(ring.seat_pressure == 0) & bool(ring.shaft)]),
        chart=chart,
    )


def with_sliders(scene: RingScene, name: str, seated: SeatedRing, show: Display) -> RingScene:
    """The scene with sliders for the ring's fit and its speed, which reach past where it comes loose."""
    kept, unit = AdjustableRing(seated), "stress" if seated.fit.interference is None else "small"
    fit = "pressure" if seated.fit.interference is None else "interference"
    sliders = tuple(
        Slider(show.heading(label, each), *map(float, show.scaled(values, each)))
        for label, each, values in ((fit, unit, kept.fit_range()), ("speed", "speed", kept.speed_range()))
    )
    return replace(scene, sliders=sliders, redrawn=partial(_redrawn, kept, name, show, unit))


def _redrawn(kept: AdjustableRing, name: str, show: Display, unit: str, fit: float, speed: float) -> RingScene:
    speed, fit = (value / float(show.scaled(1.0, each)) for value, each in ((speed, "speed"), (fit, unit)))
    ring = kept.solve(fit, speed)
    return ring_scene(ring, ring_title(name, ring, speed, show), show)


def loaded_scene(
    loaded: RingUnderElements, title: str, show: Display, component: str, exaggeration: float | None, chart: bytes
) -> LoadedScene:
    """By default the largest displacement is drawn as a tenth of the width."""
    from ....fem.fourier.solid import solid_of

    bearing, ring, mesh = loaded.distribution.bearing, loaded.ring, loaded.ring.contact.mesh
    solid = solid_of(ring, bearing.element_diameter)
    require_choice(component, solid.components, "--component")
    exaggeration = _exaggeration(exaggeration, 0.1 * bearing.width, np.abs(solid.displacement).max())
    following = {start: (middle, end) for start, end, middle in mesh.boundary.tolist()}
    outline = [next(iter(following))]
    for _ in following:
        outline += following[outline[-1]]
    seat, values = ring.contact.ring_nodes[np.argsort(ring.heights)], solid.components[component]
    regular = values[:, np.setdiff1d(outline, [*mesh.raceway, *seat[:3], *seat[-3:]])]
    moved = show.scaled(solid.points + exaggeration * solid.displacement, "length")
    low, high = show.scaled([regular.min(), regular.max()], "stress")
    return LoadedScene(
        title=title,
        skin=moved[:, outline],
        stress=show.scaled(values[:, outline], "stress"),
        stress_name=component,
        stress_range=(low, high),
        seat=moved[:, seat],
        pressure=show.scaled(solid.seat_pressure[:, seat], "stress"),
        peak_pressure=float(show.scaled(ring.peak_pressure, "stress")),
        centres=show.scaled(solid.centres, "length"),
        loads=solid.loads,
        element_diameter=float(show.scaled(bearing.element_diameter, "length")),
        roller_length=float(show.scaled(bearing.roller_length, "length")),
        exaggeration=exaggeration,
        stress_unit=show.label("stress"),
        chart=chart,
    )


def _exaggeration(given: float | None, wanted: float, largest: float) -> float:
    """The one that is `given`, or else the round one that draws the `largest` displacement as `wanted`."""
    require(given is None or 0 <= given <= 1e9, "--scale", "it is out of range", "Give 0 or more")
    if given is not None:
        return given
    return float(f"{wanted / largest:.1g}") if largest > 1e-15 else 1.0


def ring_title(name: str, ring: "LoadedRing", speed: float, show: Display) -> str:
    """The case's name, and the ring's fit pressure and speed."""
    fit = f"fit pressure {show.value(ring.mean_pressure, 'stress', 3)}" if ring.mean_pressure else "the ring is loose"
    if 0 < ring.contact_fraction < 0.995:
        fit += f" on {100 * ring.contact_fraction:.0f} % of the seat"
    return f"{name}{'' if ring.section.side == INNER else ', outer ring'}: {fit}, {show.value(speed, 'speed', 5)}"


def case_title(case: Case, ring: "LoadedRing", show: Display) -> str:
    """The title of a picture of the `ring`, at the case's own speed."""
    return ring_title(case.name, ring, float(case.operation.speed_of(ring.section.side)), show)


def contact_scene(result: LifeResult, show: Display, measure: str = "von-mises") -> ContactScene:
    """Under the most loaded inner contact, with and without the ring's own stresses."""
    require_choice(measure, CONTACT_MEASURES, "--component")
    found, running = contact_field(result, measure.replace("-", "_")), result.running
    added = "hoop and residual stress" if running.options.residual_stress else "hoop stress"
    title = f"With {show.value(running.ring.hoop.total, 'stress', 3)} {added}"
    across, along, depth = (show.scaled(axis, "small") for axis in found.axes)
    return ContactScene(
        axes=(across, along, depth),
        measure=measure,
        length_unit=show.label("small"),
        stress_unit=show.label("stress"),
        panels={"Hertz alone": show.scaled(found.hertz, "stress"), title: show.scaled(found.stressed, "stress")},
    )


def _restored_overlap(ring: "LoadedRing", seat: "Field") -> Floats:
    """The bodies are meshed touching, and the overlap enters as a gap. This radial shift of the seat puts it back.

    It is read where the ring bears. It varies along the seat only in a set whose rows differ.
    """
    if not ring.mean_pressure:
        return np.zeros(len(seat.points))
    radius, bearing = ring.section.seat_radius, ring.mesh.seat[ring.seat_pressure > 0, 2]
    bearing = bearing[np.argsort(ring.field.points[bearing, 1])]
    r, z = seat.points.T
    facing = np.flatnonzero(np.abs(r - radius) < 1e-9)
    facing, heights = facing[np.argsort(z[facing])], ring.field.points[bearing, 1]
    apart = ring.field.displacement[bearing, 0] - np.interp(heights, z[facing], seat.displacement[facing, 0])
    return floats(np.interp(z, heights, apart) * np.minimum(r / radius, 1))
