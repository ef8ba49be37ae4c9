"""Axisymmetric finite elements: the free ring, the ring on its seat, and the calibration."""

from .field import Field
from .free_ring import RingSolution, load_ring, solve_on_mesh, solve_ring
from .geometry_factors import calibrate
from .loaded import LoadedRing
from .ring_on_seat import RingOnSeat, RingOnShaft
from .seat_calibration import calibrate_seat

__all__ = [
    "Field",
    "LoadedRing",
    "RingOnSeat",
    "RingOnShaft",
    "RingSolution",
    "calibrate",
    "calibrate_seat",
    "load_ring",
    "solve_on_mesh",
    "solve_ring",
]
