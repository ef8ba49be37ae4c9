"""Frictionless, one-sided contact between a ring and its shaft or housing, on one mesh.

Each body is condensed to the radial compliance of the seat's nodes. The nodal forces f and gaps g then
solve g = C f + g₀, f >= 0, g >= 0, f g = 0: a small non-negative least-squares problem, with no penalty.
g₀ is the gap that the loads leave with the two bodies apart.
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy.linalg import cho_solve, cholesky, solve_triangular
from scipy.optimize import brentq, nnls

from ..common.errors import SolverError
from ..common.si import Floats, floats
from ..geometry.materials import Material
from ..geometry.seats import Seat, mesh_on_seat, meshed_neighbours
from ..geometry.section import Section
from .elasticity import Body, Discretisation
from .field import Field
from .loaded import LoadedRing
from .loads import Interference, Load, Loads, Part, Spin
from .recovery import raceway_hoop, raceway_spline, to_field
from .shared_seat import all_rows, unit_forces

MAX_SEAT_EDGES = 800  # The compliance is a full matrix.


@dataclass(frozen=True, eq=False)
class AlongRaceway:
    """Hoop stress in Pa and radial growth in metres, as (raceway node, case)."""

    hoop: Floats
    growth: Floats


class Contact:
    """A ring and its seat. Forces are per radian, in Pa times widths squared, and positive when they press."""

    def __init__(
        self,
        section: Section,
        seat: Seat,
        ring_material: Material,
        seat_material: Material,
        level: int,
        fine_seat: bool = False,
    ) -> None:
        ring_mesh, seat_mesh = mesh_on_seat(section, seat, level, fine_seat)
        if len(ring_mesh.seat) > MAX_SEAT_EDGES:
            raise SolverError(
                f"the seat needs over {MAX_SEAT_EDGES} elements: raise ring.mesh_tolerance, or thicken its wall"
            )
        self.section, self.mesh, self.unknowns = section, ring_mesh, ring_mesh.unknowns + seat_mesh.unknowns
        _, first, self._edges = np.unique(ring_mesh.seat.ravel(), return_index=True, return_inverse=True)
        self.ring_nodes, self.seat_nodes = ring_mesh.seat.ravel()[first], seat_mesh.seat.ravel()[first]

        rf = section.radius_factor
        # Under a split ring the seat's cut is a plane of symmetry.
        held = np.flatnonzero(np.abs(seat_mesh.points[:, 1]) < 1e-9) if section.half else seat_mesh.seat[0, :1]
        ring_body = Body(Discretisation(ring_mesh), rf, ring_material.poisson_ratio, ring_mesh.seat[0, :1])
        seat_body = Body(Discretisation(seat_mesh), rf, seat_material.poisson_ratio, held)
        self.ring = Part(ring_body, section, ring_material, is_ring=True)
        self.seat = Part(seat_body, section, seat_material, is_ring=False)
        self._along: dict[Load, AlongRaceway] = {}
        self.areas = ring_body.pressure_load[self.ring_nodes]
        neighbours = meshed_neighbours(section, seat)
        self._on_ring = unit_forces(ring_mesh, self.ring_nodes)
        self._on_seat, rows = all_rows(seat_mesh, self.seat_nodes, neighbours), 1 + len(neighbours)
        self.seat_compliance = seat_body.compliance(self._on_seat) / (rows * seat_material.youngs_modulus)
        of_ring = ring_body.compliance(self._on_ring) / ring_material.youngs_modulus
        self._factor = cholesky(of_ring + self.seat_compliance, lower=True)

    def opening(self, load: Load) -> Floats:
        """The diametral gap that one unit of `load` opens at each node, with the bodies apart."""
        ring = self.ring.metres(self.ring.under(load).displacement[0, self.ring_nodes])
        seat = self.seat.metres(self.seat.under(load).displacement[0, self.seat_nodes])
        return floats(2 * self.section.side * (ring - seat) - load.overlap)

    def free_gap(self, loads: Loads) -> Floats:
        """The diametral gap (node, point) with the bodies apart; each amount is a number or one-dimensional."""
        return floats(sum(np.outer(self.opening(load), amount) for load, amount in loads.items()))

    def forces(self, loads: Loads) -> Floats:
        """The nodal forces (node, point) that close the gap."""
        gap = self.free_gap(loads) / (2 * self.section.width)
        # Most points are closed all along, or wholly loose. Only the rest need the search.
        forces = np.where(gap.min(axis=0) < 0, cho_solve((self._factor, True), -gap), 0.0)
        for point in np.flatnonzero(forces.min(axis=0) < 0):
            forces[:, point] = self._partly_open(gap[:, point])
        return floats(forces)

    def closed_forces(self, loads: Loads) -> Floats:
        """The nodal forces (node, point) if the seat could pull as well as press. They are linear in the loads."""
        return floats(cho_solve((self._factor, True), -self.free_gap(loads) / (2 * self.section.width)))

    def _partly_open(self, gap: Floats) -> Floats:
        matrix, target = self._factor.T, -solve_triangular(self._factor, gap, lower=True)
        matrix_size, target_size = np.abs(matrix).max(), np.abs(target).max()
        try:
            scaled, _ = nnls(matrix / matrix_size, target / target_size, maxiter=30 * len(gap))
        except RuntimeError as error:
            raise SolverError("the contact between the ring and its seat did not converge") from error
        return floats(scaled * target_size / matrix_size)

    def mean_pressure(self, forces: Floats) -> Floats:
        """The forces over the seat's area."""
        return floats(forces.sum(axis=0) / self.areas.sum())

    def overlap_for(self, pressure: float, loads: Loads) -> float:
        """The least overlap that, added to `loads` at one operating point, makes the mean `pressure`."""
        gap = self.free_gap(loads)
        if pressure <= 0:
            return float(gap.min())

        def excess(added: float) -> float:
            more = {**loads, Interference(): loads.get(Interference(), 0.0) + added}
            return float(self.mean_pressure(self.forces(more)).item() - pressure)

        per_metre = self.mean_pressure(self.forces({Interference(): 1.0})).item()
        return float(brentq(excess, gap.min(), gap.max() + 2 * pressure / per_metre, xtol=1e-14))

    def seated_share(self, forces: Floats) -> Floats:
        """The share of the seat's area that bears."""
        return floats(self.areas @ (forces > 0) / self.areas.sum())

    def edge_pressure(self, forces: Floats) -> Floats:
        """The mean pressure (edge, ...) on each edge of the mesh's seat, by Simpson's rule."""
        end, other_end, middle = (forces.T / self.areas).T[self._edges.reshape(-1, 3).T]
        return floats((end + other_end + 4 * middle) / 6)

    def loaded(self, loads: Loads) -> LoadedRing:
        """The whole fields of ring and seat, at one operating point."""
        forces, side = self.forces(loads)[:, 0], self.section.side
        but_spin = {load: amount for load, amount in loads.items() if load != Spin()}
        return LoadedRing(
            section=self.section,
            mesh=self.mesh,
            press=_field(self.ring, side * (self._on_ring @ forces), but_spin),
            spin=to_field(self.ring, self.ring.under(Spin())) * float(loads.get(Spin(), 0.0)),
            seat_pressure=self.edge_pressure(forces),
            shaft=_field(self.seat, -side * (self._on_seat @ forces), loads),
        )

    @cached_property
    def raceway_weights(self) -> Callable[[Floats], Floats]:
        """For fractions of the raceway, the weight of each of its nodes."""
        return raceway_spline(self.section, self.mesh, np.eye(len(self.mesh.raceway)))

    @cached_property
    def under_forces(self) -> AlongRaceway:
        """The raceway under a unit force at each of the seat's nodes."""
        body, side = self.ring.body, self.section.side
        blocks = [self._on_raceway(side * body.as_nodal(block)) for block in body.unit_solutions(self.ring_nodes)]
        return AlongRaceway(np.hstack([each.hoop for each in blocks]), np.hstack([each.growth for each in blocks]))

    def under_load(self, load: Load) -> AlongRaceway:
        """The raceway of the free ring under one unit of `load`."""
        if load not in self._along:
            state = self.ring.under(load)
            self._along[load] = self._on_raceway(state.displacement[..., None], state.expansion)
        return self._along[load]

    def _on_raceway(self, displacement: Floats, expansion: Floats | float = 0.0) -> AlongRaceway:
        body = self.ring.body
        hoop = raceway_hoop(body, displacement, self.section, body.rf, expansion)
        return AlongRaceway(hoop, self.ring.metres(displacement[0, self.mesh.raceway]))


def _field(part: Part, outward: Floats, loads: Loads) -> Field:
    """A part under a radial force at each node, and under `loads`."""
    return to_field(part, part.under_all(loads, part.body.displacement(outward)))
