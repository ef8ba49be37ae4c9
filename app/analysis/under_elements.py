"""Each ring under its rolling elements, in three dimensions."""

from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np

from ...common.threads import one_thread
from ...life.loads.contacts import LoadDistribution
from ...machine.elastic import series_at
from ...machine.rings import SeatedRing
from .quantities import Quantity

if TYPE_CHECKING:
    from ...fem.fourier.ring_series import RingSeries


@dataclass(frozen=True, eq=False)
class RingUnderElements:
    """One ring of a case under the elements of its most loaded row."""

    seated: SeatedRing
    distribution: LoadDistribution
    ring: "RingSeries"

    @property
    def opening_interference(self) -> float:
        """The interference under which the seat starts to open, away from its ends."""
        from ...fem.loads import Interference

        besides = self.seated.mounting.overlap(self.seated.section, 0.0)
        return float(self.ring.loads[Interference()] + self.ring.closing_overlap() - besides)


def under_load(ring: SeatedRing, distribution: LoadDistribution, checked: bool = True) -> RingUnderElements:
    """At one operating point. If `checked`, the series is lengthened until its error is small."""
    from ...fem.fourier.ring_series import converged

    with one_thread():
        rolled = series_at(ring, distribution, (), ())
        return RingUnderElements(ring, distribution, converged(rolled) if checked else rolled)


UNDER_LOAD: list[Quantity[RingUnderElements]] = [
    Quantity("mean_pressure_MPa", "mean pressure", "stress", lambda each: each.ring.mean_pressure),
    Quantity("peak_pressure_MPa", "  under the most loaded element", "stress", lambda each: each.ring.peak_pressure),
    Quantity("contact_fraction", "share of the seat in contact", "percent", lambda each: each.ring.contact_fraction),
    Quantity(
        "opening_interference_um", "interference at which it opens", "small", lambda each: each.opening_interference
    ),
    Quantity("deflection_um", "raceway's give, beyond Hertz", "small", lambda each: each.ring.peak_deflection),
    Quantity("seat_hoop_MPa.least", "hoop stress at the seat, least", "stress", lambda each: each.ring.seat_hoop.min()),
    Quantity("seat_hoop_MPa.greatest", "  greatest", "stress", lambda each: each.ring.seat_hoop.max()),
    Quantity("seat_hoop_MPa.swing", "  swing", "stress", lambda each: np.ptp(each.ring.seat_hoop)),
    Quantity(
        "track_hoop_MPa.least",
        "on the track between elements, least",
        "stress",
        lambda each: each.ring.hoop_between.min(),
    ),
    Quantity("track_hoop_MPa.greatest", "  greatest", "stress", lambda each: each.ring.hoop_between.max()),
    Quantity("series_order", "order of the series", "", lambda each: each.ring.order),
    Quantity("series_error", "  its error", "percent", lambda each: each.ring.series_error),
]
SEAT_MAP: list[Quantity[RingUnderElements]] = [
    Quantity("seat.azimuth_deg", "", "angle", lambda each: each.ring.azimuth[: each.ring.order + 1]),
    Quantity("seat.z_mm", "", "length", lambda each: np.sort(each.ring.heights)),
    Quantity(
        "seat.pressure_MPa",
        "",
        "stress",
        lambda each: each.ring.pressure[: each.ring.order + 1, np.argsort(each.ring.heights)],
    ),
]
