"""A rolled ring as a solid of revolution, for pictures and for VTU files."""

from dataclasses import dataclass
from pathlib import Path

import numpy as np

from ...common.files import writing
from ...common.si import MM, MPA, Floats, Integers, floats
from .ring_series import RingSeries

_MOST_ANGLES = 240


@dataclass(frozen=True, eq=False, kw_only=True)
class Solid:
    """Arrays of (angle, node of the section, ...) in SI units, with x along the radial load and z along the axis.

    `displacement` is that by the elements alone, less the ring's bodily motion; the stresses are by all loads.
    `centres` (element, 3) and `loads` are those of the rolling elements.
    """

    points: Floats
    displacement: Floats
    components: dict[str, Floats]
    seat_pressure: Floats
    triangles: Integers
    centres: Floats
    loads: Floats

    def write_vtu(self, path: Path | str) -> None:
        """Write wedges in mm and MPa, and a vertex with its load at the centre of each element."""
        import meshio

        angles, nodes = self.seat_pressure.shape
        flat = self.triangles[:, [0, 3, 5, 3, 1, 4, 5, 4, 2, 3, 4, 5]].reshape(-1, 3)
        layers = flat + nodes * np.arange(angles)[:, None, None]
        wedges = np.concatenate([layers, np.roll(layers, -1, axis=0)], axis=-1).reshape(-1, 6)
        data = {f"{name.replace('-', '_')}_MPa": values.ravel() / MPA for name, values in self.components.items()}
        data |= {
            "seat_pressure_MPa": self.seat_pressure.ravel() / MPA,
            "displacement_mm": self.displacement.reshape(-1, 3) / MM,
        }
        data = {
            name: np.concatenate([values, np.zeros((len(self.loads), *values.shape[1:]))])
            for name, values in data.items()
        }
        data["element_load_N"] = np.pad(self.loads, (angles * nodes, 0))
        cells = [("wedge", wedges), ("vertex", angles * nodes + np.arange(len(self.loads))[:, None])]
        mesh = meshio.Mesh(np.vstack([self.points.reshape(-1, 3), self.centres]) / MM, cells, point_data=data)
        with writing(Path(path)) as scratch:
            mesh.write(scratch, file_format="vtu")


def _cartesian(azimuth: Floats, radial: Floats, axial: Floats, round_axis: Floats | float = 0.0) -> Floats:
    cos, sin = np.cos(azimuth), np.sin(azimuth)
    parts = radial * cos - round_axis * sin, radial * sin + round_axis * cos, axial + 0 * cos
    return np.stack(parts, axis=-1)


def solid_of(ring: RingSeries, element_diameter: float) -> Solid:
    """At evenly spaced angles, one of which lies under each element."""
    contact, elements, section = ring.contact, ring.elements, ring.contact.section
    each = 2 * ring.order // len(elements.load)
    step = next(
        s for s in range(1, each + 1) if each % s == 0 and (2 * ring.order <= _MOST_ANGLES * s or 2 * s >= each)
    )
    azimuth, stress = ring.azimuth[::step, None], np.moveaxis(ring.stress[::step], -1, 0)
    radial, axial, hoop = stress[:3]
    squares = ((radial - axial) ** 2 + (axial - hoop) ** 2 + (hoop - radial) ** 2) / 2 + 3 * np.sum(
        stress[3:] ** 2, axis=0
    )
    pressure = np.zeros_like(hoop)
    pressure[:, contact.ring_nodes] = ring.pressure[::step]
    r, z = (contact.mesh.points * section.width + [section.seat_radius, 0]).T
    normal = np.column_stack([section.side * np.cos(elements.angle), -np.sin(elements.angle)])
    centre_r, centre_z = (section.contact_point(elements.angle) + element_diameter / 2 * normal).T
    return Solid(
        points=_cartesian(azimuth, r, z),
        displacement=_cartesian(azimuth, *np.moveaxis(ring.displacement[::step], -1, 0)),
        components={
            "hoop": hoop,
            "radial": radial,
            "axial": axial,
            "shear": stress[3],
            "von-mises": floats(np.sqrt(squares)),
        },
        seat_pressure=pressure,
        triangles=contact.mesh.triangles,
        centres=_cartesian(elements.azimuth, centre_r, centre_z),
        loads=elements.load,
    )
