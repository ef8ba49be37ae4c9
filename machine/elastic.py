"""Rings that give way under each rolling element, by the Fourier series of their finite elements."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import TYPE_CHECKING

import numpy as np

from ..common.si import Floats, Values, floats
from ..common.threads import doing, one_thread
from ..life.loads.contacts import LoadDistribution, at_point
from .hoop_methods import on_seat
from .rings import SeatedRing

if TYPE_CHECKING:
    from ..fem.fourier.ring_series import RingSeries


def series_at(
    ring: SeatedRing, distribution: LoadDistribution, shape: tuple[int, ...], index: tuple[int, ...]
) -> "RingSeries":
    """At one of the operating points. A ring with a given pressure, or none, gets the interference that makes it."""
    from ..fem.fourier.elements import element_loads
    from ..fem.fourier.ring_series import ring_series
    from ..fem.loads import Interference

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
        with one_thread(), doing(f"the rings under each element, in row {row + 1}"):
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
            rolled = series_at(ring.rows[row], distribution, self.shape, index)
            # The give settles at half the order that the stresses need.
            rolled = replace(rolled, order=rolled.order // 2, start=self._gaps.get((row, side, index)))
            angles = distribution.race(side).angle - distribution.inner.angle
            yield side, rolled, np.cos(angles)[distribution.element_order]
