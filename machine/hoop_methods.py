"""What fit and speed do to one ring, by any one method, over arrays."""

from dataclasses import dataclass
from functools import lru_cache
from typing import TYPE_CHECKING

import numpy as np

from ..common.si import Floats, Values, floats
from ..geometry.materials import Material
from ..geometry.seats import has_sleeve
from ..geometry.section import INNER, Section
from ..life.loads.contacts import LoadDistribution
from ..life.rings.calibration import Calibration
from ..life.rings.hoop import HoopStress, RacewayResponse, closed_form_growth, closed_form_hoop, raceway_growth
from ..life.rings.lame import LameFit
from ..life.rings.seat_form import SeatForm
from .rings import SeatedRing

if TYPE_CHECKING:
    from ..fem import LoadedRing, RingOnSeat


@dataclass(frozen=True, eq=False)
class HoopMethod:
    """One of HOOP_METHODS, with any `calibration` that it is to use; or "given", with the `stress` that is given."""

    name: str = "fe"
    calibration: Calibration | None = None
    stress: Values | None = None

    def for_ring(self, ring: SeatedRing) -> "HoopMethod":
        """The methods that know only the inner ring leave the outer one to Lamé's cylinder of equal area."""
        if ring.section.side == INNER or self.name in ("fe", "section") or self.is_for_seat(ring):
            return self
        return HoopMethod("uniform-section")

    def is_for_seat(self, ring: SeatedRing) -> bool:
        """Whether this is a calibration on the seat. One made for the free ring alone takes Lamé's pressure.

        So does a ring on a sleeve, since the form on the seat knows only two bodies.
        """
        has_seat = self.calibration is None or ring.mounting.seat_name in self.calibration.seats
        has_seat = has_seat and not has_sleeve(ring.mounting.seat)
        return self.name == "calibrated" and ring.fit.interference is not None and has_seat

    def seat_form(self, ring: SeatedRing) -> SeatForm:
        """The calibration's form on the seat. With no calibration, the ring is calibrated on its own seat."""
        if self.calibration:
            return self.calibration.seats[ring.mounting.seat_name].form
        from ..fem.seat_calibration import own_form

        return own_form(on_seat(ring.cold_at_rest().without("clamp")))


FINITE_ELEMENTS = HoopMethod()


def on_seat(ring: SeatedRing) -> "RingOnSeat":
    """The finite elements of the ring and its seat. Half of a split ring stands on the seat's plane of symmetry."""
    from ..fem import RingOnSeat

    return RingOnSeat(ring.section, ring.mounting, ring.mesh_tolerance, ring.row)


def solve_fields(ring: SeatedRing) -> "LoadedRing":
    """The finite-element fields of the ring, and of its seat if the fit is an interference."""
    from ..fem.free_ring import load_ring
    from ..fem.loads import mounting_loads

    if ring.fit.interference is not None:
        return on_seat(ring).solve(float(ring.fit.interference), float(ring.speed))
    pressure, others = float(ring.fit.pressure or 0), mounting_loads(ring.mounting)
    return load_ring(ring.section, ring.mounting.material, pressure, float(ring.speed), ring.mesh_tolerance, others)


@lru_cache(maxsize=8)
def own_calibration(section: Section, material: Material, tolerance: float) -> Calibration:
    """The calibration of a section's own proportions, round its own radius factor."""
    from ..fem.geometry_factors import RF_LIMITS, calibrate

    rf = float(np.clip(section.radius_factor, 1.25 * RF_LIMITS[0], RF_LIMITS[1]))
    return calibrate(section, material, [rf], tolerance=tolerance)


def ring_response(
    ring: SeatedRing, method: HoopMethod = FINITE_ELEMENTS, angle: Values | None = None
) -> RacewayResponse:
    """At the contact `angle`, by default the free one. A closed form that knows no seat takes Lamé's pressure."""
    section, material, interference = ring.section, ring.mounting.material, ring.fit.interference
    pressure = 0.0 if ring.fit.pressure is None else ring.fit.pressure
    method = method.for_ring(ring)
    if method.name == "fe":
        from ..fem.free_ring import free_response
        from ..fem.loads import mounting_loads

        if interference is not None:
            return on_seat(ring).response(interference, ring.speed, angle)
        others = mounting_loads(ring.mounting)
        return free_response(section, material, pressure, ring.speed, angle, ring.mesh_tolerance, others)
    if interference is not None:
        if method.is_for_seat(ring):
            return method.seat_form(ring).response(section, ring.mounting, interference, ring.speed, angle)
        pressure = LameFit(section, ring.mounting).pressure(interference, ring.speed)
    if method.name == "given":
        hoop = HoopStress(floats(method.stress), floats(0))
        return RacewayResponse(hoop, floats(pressure), raceway_growth(section, material, hoop.total))
    fit = None
    if method.name == "calibrated":
        fit = (method.calibration or own_calibration(section, material, ring.mesh_tolerance)).fit
    loaded = method.name, section, material, pressure, ring.speed
    return RacewayResponse(closed_form_hoop(*loaded, angle, fit), floats(pressure), closed_form_growth(*loaded, fit))


def ring_growth(ring: SeatedRing, method: HoopMethod = FINITE_ELEMENTS, level: int | None = None) -> Floats:
    """The `growth` of `ring_response`, without the finer meshes that its stress may need; or at that `level`."""
    method = method.for_ring(ring)
    if not ring.is_strained and method.stress is None:
        return floats(0)
    if method.name == "fe" and ring.fit.interference is not None:
        return on_seat(ring).growth(ring.fit.interference, ring.speed, level)
    return ring_response(ring, method).growth


def contact_angle_on(ring: SeatedRing, distribution: LoadDistribution) -> Floats:
    """Where the most loaded element runs on the ring. Both halves of a split ring are alike."""
    angle = distribution.race(ring.section.side).peak_angle
    return np.abs(angle) if ring.section.half else angle
