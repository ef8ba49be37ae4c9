"""A ring on its shaft or in its housing, at any interference and speed."""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from ..common.si import Floats, Values, floats
from ..geometry.meshing import MESH_TOLERANCE
from ..geometry.mounting import Seating
from ..geometry.section import Section
from ..life.rings.hoop import HoopStress, RacewayResponse
from ..life.rings.lame import lift_off_speed
from .contact import Contact
from .loaded import LoadedRing, converge
from .loads import Interference, Load, Loads, Spin, mounting_loads
from .loads.load import stress_floor
from .refinement import raceway_samples, refine_until, relative_change

_contact = lru_cache(maxsize=8)(Contact)


def forget_factorisations() -> None:
    """Free the memory of the rings and seats that were solved last."""
    _contact.cache_clear()


@dataclass(frozen=True)
class RingOnSeat:
    """`interference` is diametral, cold and at rest, in metres; `speed` is that of ring and seat, in rad/s.

    The factorisations are kept, so further questions about one ring and seat are cheap.
    """

    section: Section
    mounting: Seating
    tolerance: float = MESH_TOLERANCE

    def loads(self, interference: Values, speed: Values) -> dict[Load, Values]:
        """All that acts on ring and seat, each load with its amount."""
        overlap = self.mounting.overlap(self.section, interference)
        return {Interference(): overlap, Spin(): np.square(speed), **mounting_loads(self.mounting)}

    def contact(self, level: int, fine_seat: bool = False) -> Contact:
        """Ring and seat on the mesh whose elements have been halved `level` times."""
        mounting = self.mounting
        return _contact(self.section, mounting.seat, mounting.material, mounting.seat_material, level, fine_seat)

    def solve(self, interference: float, speed: float) -> LoadedRing:
        """The whole fields of ring and seat."""
        loads = self.loads(interference, speed)
        floor = float(stress_floor(loads, self.section, self.mounting.material))
        return converge(lambda level: self.contact(level).loaded(loads), self.tolerance, floor)

    def response(self, interference: Values, speed: Values, angle: Values | None = None) -> RacewayResponse:
        """The raceway alone, over arrays. Each point takes the first mesh on which it has converged."""
        loads, fraction = self.loads(interference, speed), self.section.raceway_fraction(angle)
        shape = np.broadcast_shapes(fraction.shape, *map(np.shape, loads.values()))
        flat = {load: np.broadcast_to(amount, shape).ravel() for load, amount in loads.items()}
        floor = stress_floor(flat, self.section, self.mounting.material)
        points = _Points(flat, np.broadcast_to(fraction, shape).ravel(), self.tolerance, floor)
        refine_until(
            lambda level: points.solve(self.contact(level)), points.change, lambda each: each.unknowns, self.tolerance
        )
        return RacewayResponse(
            hoop=HoopStress(points.press.reshape(shape), points.spin.reshape(shape)),
            pressure=points.pressure.reshape(shape),
            growth=points.growth.reshape(shape),
            mesh_error=points.error.reshape(shape),
            contact_fraction=points.seated.reshape(shape),
        )

    def pressure(self, interference: float, speed: Values) -> Floats:
        """Mean pressure on the seat. Being an integral, it has settled on the first refined mesh."""
        contact = self.contact(1)
        return contact.mean_pressure(contact.forces(self.loads(interference, speed))).reshape(np.shape(speed))

    def lift_off_speed(self, interference: float) -> float | None:
        """The speed at which the last of the ring leaves its seat; None if it never does."""
        contact = self.contact(1)
        return lift_off_speed(-contact.free_gap(self.loads(interference, 0.0))[:, 0], contact.opening(Spin()))

    def required_interference(self, pressure: float, speed: float) -> float:
        """The smallest interference that keeps the mean `pressure` at `speed`."""
        return self.contact(1).overlap_for(pressure, self.loads(0.0, speed))


RingOnShaft = RingOnSeat  # Its name for an inner ring.


@dataclass(frozen=True, eq=False)
class _Profile:
    """The hoop stress (place along the raceway, point) on one mesh."""

    hoop: Floats
    unknowns: int


class _Points:
    """Many operating points on their way through finer meshes. Those that have converged are left as they are."""

    def __init__(self, loads: Loads, fraction: Floats, tolerance: float, floor: Floats) -> None:
        self.loads, self.fraction, self.tolerance = loads, fraction, tolerance
        self.floor = np.broadcast_to(floor, fraction.shape)
        self.press, self.spin, self.pressure, self.growth, self.seated = np.zeros((5, fraction.size))
        self.error = np.full(fraction.size, np.inf)

    def solve(self, contact: Contact) -> _Profile:
        section, rows = contact.section, self.error > self.tolerance
        loads = {load: floats(amount)[rows] for load, amount in self.loads.items()}
        forces = contact.forces(loads)
        hoop, growth = contact.under_forces.hoop @ forces, contact.under_forces.growth @ forces
        spin = contact.under_load(Spin()).hoop * loads[Spin()]
        for load, amount in loads.items():
            unit = contact.under_load(load)
            hoop, growth = hoop + unit.hoop * amount, growth + unit.growth * amount

        # Each of these takes values at the raceway's nodes to other places on it.
        to_contact, to_free_contact, to_samples = (
            contact.raceway_weights(where)
            for where in (self.fraction[rows], section.raceway_fraction(), raceway_samples(section, 26))
        )
        self.press[rows] = np.einsum("pn,np->p", to_contact, hoop - spin)
        self.spin[rows] = np.einsum("pn,np->p", to_contact, spin)
        self.growth[rows] = to_free_contact @ growth
        self.pressure[rows] = contact.mean_pressure(forces)
        self.seated[rows] = contact.seated_share(forces)
        profile = np.zeros((len(to_samples), rows.size))
        profile[:, rows] = to_samples @ hoop
        return _Profile(profile, contact.unknowns)

    def change(self, coarse: _Profile, fine: _Profile) -> float:
        rows = self.error > self.tolerance
        before, after = coarse.hoop[:, rows], fine.hoop[:, rows]
        self.error[rows] = relative_change(before, after, after, self.floor[rows])
        return float(self.error.max())
