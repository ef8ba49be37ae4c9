"""A ring on its seat under its rolling elements."""

from dataclasses import dataclass, replace
from functools import cached_property, lru_cache

import numpy as np
from numpy.fft import irfft, rfft
from scipy.linalg import circulant
from scipy.sparse import eye_array

from ...common.errors import SolverError
from ...common.si import Floats, Integers, floats
from ..assembly.complementarity import ContactProblem
from ..contact import Contact
from ..loads import Interference, Loads
from ..recovery import on_raceway, raceway_fractions
from ..ring_on_seat import RingOnSeat
from .elements import ElementLoads, half_space_compliance
from .harmonics import hookes_law, strain_operators
from .model import RoundModel
from .seat import RoundSeat, by_order

SERIES_TOLERANCE = 0.01
MAX_ORDER = 1200

_model = lru_cache(maxsize=4)(RoundModel)
_condensed = lru_cache(maxsize=4)(RoundModel.condensed)


@dataclass(frozen=True, eq=False, kw_only=True)
class RingSeries:
    """The ring of `model` under its axisymmetric `loads` and its `elements`, by a series up to `order`.

    Fields run over `azimuth` first. `start` may hold the gaps of a similar load. `series_error` is the largest
    change at the last doubling of the order, over the peak: of the pressure, the deflection or the hoop stress.
    """

    model: RoundModel
    loads: Loads
    elements: ElementLoads
    order: int
    start: Floats | None = None
    series_error: float = 0.0

    @property
    def contact(self) -> Contact:
        """The axisymmetric ring and seat."""
        return self.model.contact

    @property
    def azimuth(self) -> Floats:
        """The angles at which the fields are given, from the radial load."""
        return floats(np.arange(2 * self.order) * np.pi / self.order)

    @property
    def _seat(self) -> RoundSeat:
        return _condensed(self.model, self.order)[1]

    @cached_property
    def _patterns(self) -> tuple[Floats, Floats]:
        return self.model.patterns(self.elements, self.order)

    @cached_property
    def _per_newton(self) -> Floats:
        """The forces (angle, node, element) on a seat that stays closed, for 1 N on each element."""
        model, (moves, seat) = self.model, _condensed(self.model, self.order)
        opened = moves[:, : model.seat_count].copy()
        opened[1] += seat.softness * seat.rigid @ model.rigid_work.T
        return -by_order(seat.stiffness @ opened, self._patterns[0])

    @cached_property
    def _closed_forces(self) -> Floats:
        return floats(self._per_newton @ self.elements.load + self.contact.closed_forces(self.loads).T)

    @cached_property
    def _settled(self) -> tuple[Floats, Floats]:
        return self._seat.settle(self._closed_forces, self.start)

    @property
    def gaps(self) -> Floats:
        """The radial gap (angle, seat node), in ring widths."""
        return self._settled[1]

    @property
    def pressure(self) -> Floats:
        """The pressure (angle, seat node); `heights` holds each node's z."""
        return floats(self._settled[0] / self.contact.areas)

    @property
    def heights(self) -> Floats:
        """z of the seat's nodes."""
        return floats(self.contact.mesh.points[self.contact.ring_nodes, 1] * self.contact.section.width)

    @property
    def mean_pressure(self) -> float:
        """Over the whole seat."""
        return float(self.contact.mean_pressure(self._settled[0].T).mean())

    @property
    def contact_fraction(self) -> float:
        """The share of the seat's area that bears."""
        return min(float(self.contact.seated_share(self._settled[0].T).mean()), 1.0)

    @property
    def peak_pressure(self) -> float:
        """The greatest pressure, leaving out a tenth of the seat at each end, where it is singular."""
        return float(self.pressure[:, self._middle].max())

    @property
    def _middle(self) -> Integers:
        low, high = self.heights.min(), self.heights.max()
        return np.flatnonzero(np.abs(self.heights - (low + high) / 2) <= 0.4 * (high - low))

    def closing_overlap(self) -> float:
        """How much more overlap it takes to close the middle eight tenths of the seat; negative if there is spare."""
        contact = self.contact
        per_metre = contact.closed_forces({Interference(): 1.0})[self._middle, 0]
        bears = per_metre > 0
        return float(np.max(-self._closed_forces[:, self._middle][:, bears] / per_metre[bears]))

    def _give(self, element_loads: Floats, forces: Floats, gaps: Floats, about_mean: bool = False) -> Floats:
        """(element, case): how far the raceway gives under added loads, seat forces and gaps, less Hertz's part."""
        model, (moves, seat), count = self.model, _condensed(self.model, self.order), self.model.seat_count
        applied = self._patterns[0] @ element_loads
        applied[:, :count] = forces
        moved = by_order(moves, applied)
        # The ring's bodily motion is what is left of the gaps once both bodies' strain is taken from them.
        left = gaps - moved[:, :count] - by_order(seat.compliance - moves[:, :count, :count], forces)
        bodily = np.zeros((self.order + 1, len(model.rigid_moves), count))
        bodily[1] = model.rigid_moves @ np.linalg.pinv(seat.rigid)
        moved = moved + by_order(bodily, left) - (moved.mean(axis=0) if about_mean else 0)
        total = np.einsum("ale,alc->ec", self._patterns[1], moved)
        hertz = half_space_compliance(self.elements, model.depth, self.contact.ring.material)
        return floats(total * self.contact.section.width - hertz[:, None] * element_loads)

    @cached_property
    def _added(self) -> tuple[Floats, Floats]:
        """The forces and the gaps, less those without the elements."""
        before = self.contact.forces(self.loads)[:, 0]
        gaps = self._seat.compliance[0] @ (before - self.contact.closed_forces(self.loads)[:, 0])
        return self._settled[0] - before, self.gaps - gaps

    @cached_property
    def deflection(self) -> Floats:
        """How far the raceway gives way under each element, along its normal, beyond the Hertz approach."""
        forces, gaps = self._added
        return self._give(self.elements.load[:, None], forces[..., None], gaps[..., None])[:, 0]

    @property
    def variation(self) -> Floats:
        """The deflection, less what it would be with the elements' loads spread evenly round the ring."""
        (moves, seat), count = _condensed(self.model, self.order), self.model.seat_count
        compliance, closed = seat.compliance[0] / seat.compliance[0].max(), self._closed_forces.mean(axis=0)
        even = ContactProblem(
            compliance, np.zeros((count, 0)), -compliance @ closed[:, None], np.zeros((0, 1)), np.zeros(0)
        )
        applied = (self._patterns[0] @ self.elements.load).mean(axis=0)
        applied[:count] = even.solve(np.ones((1, 1)))[0][:, 0] - self.contact.forces(self.loads)[:, 0]
        return floats(self.deflection - moves[0] @ applied @ self._patterns[1].sum(axis=0) * self.contact.section.width)

    @property
    def peak_deflection(self) -> float:
        """That under the most loaded element."""
        return float(self.deflection[self.elements.load.argmax()])

    def compliance(self, about_mean: bool = False, held: bool = False) -> Floats:
        """The change of each element's deflection with each one's load, while the seat bears where it does now.

        If `held`, it bears all over. If `about_mean`, the mean round the ring is left out. The elements and their
        loads must mirror each other in the plane of the radial load.
        """
        count = len(self.elements.load)
        if np.ptp(self.elements.load) == np.ptp(self.elements.angle) == 0:  # Under thrust, one stands for all.
            return floats(circulant(self._compliance_to(1, about_mean, held)[:, 0]))
        half, mirror = count // 2 + 1, -np.arange(count)
        found = self._compliance_to(half, about_mean, held)
        return np.hstack([found, found[mirror][:, count - np.arange(half, count)]])

    def _compliance_to(self, first: int, about_mean: bool, held: bool) -> Floats:
        """Its columns for the `first` elements."""
        closed = np.ascontiguousarray(self._per_newton[..., :first])
        gaps = np.zeros_like(closed) if held else self._seat.gaps(closed, self.gaps > 0, None, 1e-5)
        unit_loads = np.eye(len(self.elements.load), first)
        return self._give(unit_loads, closed + by_order(self._seat.stiffness, gaps), gaps, about_mean)

    @cached_property
    def _orders(self) -> Floats:
        """The ring's complex (displacement, order) under the elements alone.

        The highest orders are faded out: on the raceway, the sum of a line load's series does not settle.
        """
        applied = self._patterns[0] @ self.elements.load
        applied[:, : self.model.seat_count] = self._added[0]
        fade = np.exp(-5 * np.linspace(0, 1, self.order + 1) ** 8)
        return self.model.displacements(rfft(applied, axis=0) * fade[:, None])

    @cached_property
    def displacement(self) -> Floats:
        """(angle, node, 3) by the elements alone: radial, axial and round the axis, in metres."""
        parts = self._orders.reshape(3, -1, self.order + 1) * np.array([1, 1, -1j])[:, None, None]
        return floats(irfft(parts).T * self.contact.section.width)

    @cached_property
    def stress(self) -> Floats:
        """(angle, node, 6) under all loads: radial, axial, hoop, and shear in rz, rθ and θz."""
        return self._stress_at(np.arange(len(self.contact.mesh.points)))

    def _stress_at(self, nodes: Integers) -> Floats:
        ring, body, mesh, section = self.contact.ring, self.contact.ring.body, self.contact.mesh, self.contact.section
        values, *slopes = (matrix.tocsr()[nodes] for matrix in (eye_array(len(body.radius)), *body.space.gradient))
        plain, with_n = strain_operators(values, slopes, body.radius[nodes])
        strain = (plain @ self._orders + with_n @ self._orders * np.arange(self.order + 1)).reshape(6, len(nodes), -1)
        strain[4:] *= -1j
        stress = np.tensordot(hookes_law(body), irfft(strain), 1) * ring.material.youngs_modulus
        _, free, along = np.intersect1d(nodes, mesh.raceway, return_indices=True)
        heading = section.raceway.heading(raceway_fractions(section, mesh)[along])
        stress[:4, free] = body.free_surface(stress[:4, free], heading[:, None])
        stress[:4] += self.contact.loaded(self.loads).field.stress[nodes].T[..., None]
        return floats(stress.T)

    @property
    def _peak_angle(self) -> float:
        angle = float(self.elements.angle[self.elements.load.argmax()])
        return abs(angle) if self.contact.section.half else angle

    @cached_property
    def seat_hoop(self) -> Floats:
        """The hoop stress round the ring's seat, level with the most loaded contact."""
        rising, level = np.argsort(self.heights), self.contact.section.contact_point(self._peak_angle)[1]
        hoop = self._stress_at(self.contact.ring_nodes[rising])[..., 2]
        return floats([np.interp(level, self.heights[rising], row) for row in hoop])

    @cached_property
    def hoop_between(self) -> Floats:
        """The hoop stress on the track of that contact, halfway from each element to the next."""
        section, mesh = self.contact.section, self.contact.mesh
        track = on_raceway(
            section, mesh, self._stress_at(mesh.raceway)[..., 2].T, section.raceway_fraction(self._peak_angle)
        )
        between = self.elements.azimuth + np.pi / len(self.elements.azimuth)
        return floats(np.interp(between, self.azimuth, track, period=2 * np.pi))


def ring_series(seat: RingOnSeat, loads: Loads, elements: ElementLoads, level: int = 0) -> RingSeries:
    """At an order that resolves the ring's wall, and has an angle under each element and between them."""
    section, count = seat.section, len(elements.load)
    order = 2 * count * max(4, int(np.ceil(8 * section.seat_radius / section.wall / count)))
    _require_order(order, "")
    model = _model(seat.contact(level, fine_seat=True), seat.mounting.abutment_diameter)
    return RingSeries(model=model, loads=loads, elements=elements, order=order)


def converged(ring: RingSeries, tolerance: float = SERIES_TOLERANCE) -> RingSeries:
    """Double the order until that changes the ring by at most `tolerance`."""
    coarse, fine = replace(ring, order=ring.order // 2, start=None), ring
    while (error := _change(coarse, fine)) > tolerance:
        _require_order(2 * fine.order, f": its last change was {100 * error:.2g} %")
        coarse, fine = fine, replace(fine, order=2 * fine.order, start=np.repeat(fine.gaps, 2, axis=0))
    return replace(fine, series_error=error, start=fine.gaps)


def _change(coarse: RingSeries, fine: RingSeries) -> float:
    elements, ring = fine.elements, fine.contact.ring
    hertz = half_space_compliance(elements, fine.model.depth, ring.material) * elements.load
    # A loose ring bears on narrow patches, whose mean over the width settles long before their peak.
    before, after = coarse.pressure @ fine.contact.areas, (fine.pressure @ fine.contact.areas)[::2]
    # At a patch's edge the pressure rises as a square root, so its value at a fixed angle there never settles.
    bears = (before > 0) & (after > 0)
    inside = bears & np.roll(bears, 1) & np.roll(bears, -1)
    inside[[before.argmax(), after.argmax()]] = True
    pairs = [
        (before[inside], after[inside], 0.0),
        (coarse.seat_hoop, fine.seat_hoop[::2], 0.0),
        (coarse.deflection, fine.deflection, hertz),
    ]
    return max(float(np.abs(new - old).max() / (np.abs(new) + more + 1e-200).max()) for old, new, more in pairs)


def _require_order(order: int, reached: str) -> None:
    if order > MAX_ORDER:
        raise SolverError(
            f"the series round the ring does not converge within {MAX_ORDER} terms{reached}. "
            "The ring's wall is too thin beside its radius."
        )
