"""Each ring under its rolling elements, in three dimensions."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

import numpy as np

from ...common.si import Floats, Values, floats
from ...common.threads import one_thread
from ...life.loads.contacts import LoadDistribution, at_point
from ..case.case import Case
from ..case.parts.rings import SeatedRing
from .hoop_methods import on_seat
from .quantities import Quantity

if TYPE_CHECKING:
    from ...fem.fourier.ring_series import RingSeries


def _rolled(
    ring: SeatedRing, distribution: LoadDistribution, shape: tuple[int, ...], index: tuple[int, ...]
) -> "RingSeries":
    """At one of the operating points. A ring with a given pressure, or none, gets the interference that makes it."""
    from ...fem.fourier.elements import element_loads
    from ...fem.fourier.ring_series import ring_series
    from ...fem.loads import Interference

    def here(values: Values) -> float:
        return float(np.broadcast_to(values, shape)[index])

    seat, given = on_seat(ring), ring.fit.interference
    loads = {load: here(amount) for load, amount in seat.loads(0.0 if given is None else given, ring.speed).items()}
    pressure = here(0.0 if ring.fit.pressure is None else ring.fit.pressure)
    if given is not None and seat.has_faces:  # The ring stands alone here, but with the grip that it has in its place.
        contact = seat.contact(1)
        pressure = contact.mean_pressure(contact.forces(loads)).item()
    alone = seat.alone()
    if given is None or pressure:
        loads[Interference()] += alone.contact(0, fine_seat=True).overlap_for(pressure, loads)
    return ring_series(alone, loads, element_loads(distribution, ring.section.side))


class ElasticRaceways:
    """The `Raceways` of `rings` whose operating points have `shape`. It starts each contact from its last.

    If `about_mean`, it holds only what varies round the rings, since the assembly has their mean give.
    """

    def __init__(self, rings: Sequence[SeatedRing], shape: tuple[int, ...] = (), about_mean: bool = False) -> None:
        self.rings, self.shape, self.about_mean = rings, shape, about_mean
        self._gaps: dict[tuple[int, int, tuple[int, ...]], Floats] = {}

    def __call__(self, row: int, index: tuple[int, ...], distribution: LoadDistribution) -> tuple[Floats, Floats]:
        """Both rings' give along the inner contact's normal, and its change with the inner loads."""
        give, compliance = floats(0), floats(0)
        with one_thread():
            for side, rolled, cos in self._both(row, index, distribution):
                give = give + cos * (rolled.variation if self.about_mean else rolled.deflection)
                compliance = compliance + np.outer(cos, cos) * rolled.compliance(self.about_mean)
                if len(self._gaps) < 400:  # Each is some 100 kB.
                    self._gaps[row, side, index] = rolled.gaps
        return give, compliance

    def held(self, rows: list[LoadDistribution]) -> list[LoadDistribution]:
        """The rows with their rings' compliance for small vibrations, in which friction holds each ring to its seat."""
        count, found = rows[0].bearing.element_count, []
        for number, row in enumerate(rows):
            compliance = np.zeros((*self.shape, count, count))
            with one_thread():
                for index in np.ndindex(self.shape):
                    for _, rolled, cos in self._both(number, index, at_point(row, index)):
                        compliance[index] += np.outer(cos, cos) * rolled.compliance(self.about_mean, held=True)
            found.append(replace(row, ring_compliance=compliance))
        return found

    def _both(
        self, row: int, index: tuple[int, ...], distribution: LoadDistribution
    ) -> Iterator[tuple[int, "RingSeries", Floats]]:
        """Each ring's side, its series, and the cosines from its contacts' normals to the inner ones'."""
        for ring in self.rings:
            side = ring.section.side
            rolled = _rolled(ring.rows[row], distribution, self.shape, index)
            # The give settles at half the order that the stresses need.
            rolled = replace(rolled, order=rolled.order // 2, start=self._gaps.get((row, side, index)))
            angles = distribution.race(side).angle - distribution.inner.angle
            yield side, rolled, np.cos(angles)[distribution.element_order]


def points_shape(case: Case, *varying: Values) -> tuple[int, ...]:
    """That of the case's operating points. `varying` is what else may differ from point to point."""
    operation = case.operation
    values = [operation.speed, operation.axial_load, operation.radial_load, operation.moment, *varying]
    values.append(case.arrangement.axial_clearance if case.arrangement else None)
    for ring in case.rings:
        values += ring.fit.interference, ring.fit.pressure, ring.mounting.clamp_force, ring.mounting.seat_temperature
    return np.broadcast_shapes(*(np.shape(each) for each in values if each is not None))


def elastic_raceways(case: Case, shape: tuple[int, ...]) -> ElasticRaceways | None:
    """Those of an elastic case, at operating points of that `shape`."""
    return ElasticRaceways(case.rings, shape, case.yields) if case.elastic else None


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


def has_series(case: Case) -> bool:
    """Whether its rings can be solved under their elements. The series knows no inclined rollers or unlike pair."""
    return not (case.second_bearing or (case.bearing.is_roller and case.bearing.contact_angle))


def under_load(ring: SeatedRing, distribution: LoadDistribution, checked: bool = True) -> RingUnderElements:
    """At one operating point. If `checked`, the series is lengthened until its error is small."""
    from ...fem.fourier.ring_series import converged

    with one_thread():
        rolled = _rolled(ring, distribution, (), ())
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
