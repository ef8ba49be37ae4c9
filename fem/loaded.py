"""A ring at one operating point, whether a given pressure, a shaft or a housing loads its seat."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from ..common.si import Floats, Values, floats
from ..geometry import Mesh, Section
from ..life.rings.hoop import HoopStress, RacewayResponse
from .field import Field
from .recovery import on_raceway
from .refinement import MODEST_UNKNOWNS, raceway_samples, refine_until, relative_change


@dataclass(frozen=True, eq=False)
class LoadedRing:
    """`spin` is the field of the free spinning ring, and `press` is the rest.

    `shaft` is the field of the shaft with any sleeve, or of the housing. `seat_pressure` is the mean on
    each edge of `mesh.seat`. The two errors are fractions: of the total hoop stress anywhere along the raceway,
    and of its peak anywhere in the ring. `level` is how many times the elements were halved to get there.
    `other_unknowns` are those of any other rings and spacers that were solved with it.
    """

    section: Section
    mesh: Mesh
    press: Field
    spin: Field
    seat_pressure: Floats
    shaft: Field | None = None
    mesh_error: float = 0.0
    peak_mesh_error: float = 0.0
    level: int = 0
    other_unknowns: int = 0

    @cached_property
    def field(self) -> Field:
        """The ring under all its loads."""
        return self.press + self.spin

    def hoop_stress(self, angle: Values | None = None) -> HoopStress:
        """At the contact angle `angle`, by default the free one."""
        return self.along_raceway(self.section.raceway_fraction(angle))

    def along_raceway(self, fraction: Floats) -> HoopStress:
        """At fractions of the raceway, from 0 to 1."""
        press, spin = (self._on_raceway(part.component("hoop"), fraction) for part in (self.press, self.spin))
        return HoopStress(press, spin)

    @property
    def response(self) -> RacewayResponse:
        """The raceway at the free contact angle."""
        return RacewayResponse(
            hoop=self.hoop_stress(),
            pressure=floats(self.mean_pressure),
            growth=floats(self.groove_growth),
            mesh_error=floats(self.mesh_error),
            contact_fraction=self.contact_fraction,
        )

    @property
    def pressure_profile(self) -> tuple[Floats, Floats]:
        """z at the middle of each edge of the seat, rising, and the pressure there."""
        middles = self.seat_ends.mean(axis=1)
        order = np.argsort(middles)
        return middles[order], self.seat_pressure[order]

    @property
    def groove_growth(self) -> float:
        """Elastic radial growth of the raceway at the free contact angle."""
        return float(self._on_raceway(self.field.displacement[:, 0], self.section.raceway_fraction()))

    @property
    def singular_spots(self) -> Floats:
        """(r, z) of each end of the seat where the pressure spikes. The stress there grows as the mesh is refined."""
        nodes, uses = np.unique(self.mesh.seat[:, :2], return_counts=True)
        ends = nodes[uses == 1]
        pressure = floats([self.seat_pressure[(self.mesh.seat == end).any(axis=1)][0] for end in ends])
        return floats(self.field.points[ends[pressure > 1.5 * self.mean_pressure]])

    def clear_of_spots(self, widths: float) -> NDArray[np.bool]:
        """Which nodes lie at least `widths` ring widths from every singular spot."""
        distance = np.linalg.norm(self.field.points[:, None] - self.singular_spots, axis=-1)
        return np.asarray(np.all(distance >= widths * self.section.width, axis=1))

    @cached_property
    def peak(self) -> tuple[float, Floats]:
        """The hoop stress of greatest size in the ring, and its (r, z). The singular spots are left out."""
        hoop = self.field.component("hoop")
        node = np.argmax(np.where(self.clear_of_spots(0.025), np.abs(hoop), -1))
        return float(hoop[node]), self.field.points[node]

    @property
    def seat_ends(self) -> Floats:
        """z at both ends of each edge of the seat."""
        return floats(self.press.points[self.mesh.seat[:, :2], 1])

    @property
    def mean_pressure(self) -> float:
        """The pressure averaged over the whole seat."""
        return self._seat_mean(self.seat_pressure)

    @property
    def contact_fraction(self) -> float:
        """The share of the seat's length that bears."""
        return self._seat_mean(floats(self.seat_pressure > 0))

    def _seat_mean(self, values: Floats) -> float:
        radii = self.press.points[self.mesh.seat[:, 2], 0]
        return float(np.average(values, weights=radii * np.ptp(self.seat_ends, axis=1)))

    def _on_raceway(self, nodal: Floats, fraction: Floats) -> Floats:
        return on_raceway(self.section, self.mesh, nodal[self.mesh.raceway], fraction)


def converge(solve: Callable[[int], LoadedRing], tolerance: float, floor: float = 0.0) -> LoadedRing:
    """Refine until the raceway's hoop stress, and each of its two parts, has settled.

    A low stress is measured against half the raceway's peak, and against at least `floor`. An error that stalls within
    three tolerances is returned with its result. The peak in the ring is pursued only up to MODEST_UNKNOWNS.
    """

    def change(coarse: LoadedRing, fine: LoadedRing) -> float:
        before, after = (ring.along_raceway(raceway_samples(ring.section)) for ring in (coarse, fine))
        parts = ("press", "speed", "total")
        return max(float(relative_change(getattr(before, p), getattr(after, p), after.total, floor)) for p in parts)

    def unknowns(ring: LoadedRing) -> int:
        return ring.mesh.unknowns + (ring.shaft.points.size if ring.shaft else 0)

    def peak_change(coarse: LoadedRing, fine: LoadedRing) -> float:
        return abs(coarse.peak[0] - fine.peak[0]) / max(abs(fine.peak[0]), floor) if fine.peak[0] else 0.0

    def peak_to_pursue(coarse: LoadedRing, fine: LoadedRing) -> float:
        return peak_change(coarse, fine) if 4 * (unknowns(fine) + fine.other_unknowns) <= MODEST_UNKNOWNS else 0.0

    def at_level(level: int) -> LoadedRing:
        return replace(solve(level), level=level)

    coarse, fine, error = refine_until(at_level, change, unknowns, tolerance, peak_to_pursue)
    return replace(fine, mesh_error=error, peak_mesh_error=peak_change(coarse, fine))
