"""The interference that keeps the grip of a maker's class, on a seat or at a speed that the table does not know."""

from dataclasses import dataclass, replace

from ..common.si import MPA
from ..life.rings.departure import as_in_tables
from .ring_on_seat import RingOnSeat

_CLOSED = 20 * MPA  # A mean pressure at which the whole seat bears.


@dataclass(frozen=True)
class SeatLine:
    """While the seat is closed, the interference is `lost` plus `compliance` times the mean pressure.

    `lost` is what smoothing, speed and heat take.
    """

    lost: float
    compliance: float


def seat_line(ring: RingOnSeat, speed: float) -> SeatLine:
    """The line through two tight fits."""
    low, high = (ring.required_interference(times * _CLOSED, speed) for times in (1, 2))
    return SeatLine(lost=2 * low - high, compliance=(high - low) / _CLOSED)


def interference_to_keep(ring: RingOnSeat, speed: float, by_table: float, for_load: float = 0.0) -> float:
    """The interference that gives `ring` the mean pressure which `by_table` makes on the tables' seat, cold at rest.

    `for_load` is added to the table's first. A table's fit that makes no pressure keeps its play. No credit is taken
    for a seat that is stiffer than the tables' or spins wider, nor for heat that tightens it: machines start cold.
    """
    own = seat_line(ring, speed)
    usual = seat_line(replace(ring, mounting=as_in_tables(ring.mounting)), speed)
    wanted = by_table + for_load
    effective = max(wanted - ring.mounting.smoothing, 0.0)
    for_softness = effective * max(own.compliance / usual.compliance - 1, 0.0)
    for_opening = max(own.lost, usual.lost) - ring.mounting.smoothing
    return wanted + for_softness + max(for_opening, 0.0)
