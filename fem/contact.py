"""One ring of an assembly on its seat, on one mesh: its grip, its raceway and its fields."""

import numpy as np

from ..common.errors import SolverError
from ..common.numerics import find_root
from ..common.si import Floats, floats
from .assembly.model import AssemblyModel, AssemblyState
from .field import Field
from .loaded import LoadedRing
from .loads import Interference, Load, Loads, Spin
from .recovery import to_field


class Contact:
    """The ring of `row`. Its forces are those at `ring_nodes`, which touch `seat_nodes`, in the units of `model`.

    On a cone they are radial too, since friction takes the pressure's axial part. With a sleeve the ring touches that,
    and its grip is the sleeve's on the shaft.
    """

    def __init__(self, model: AssemblyModel, row: int = 0) -> None:
        self.model, self.index = model, model.assembly.rows[row]
        self.ring, self.seat, self.section = model.parts[self.index], model.parts[-1], model.parts[self.index].section
        self.mesh, self.readings = self.ring.body.space.mesh, model.readings[self.index]
        # A set may take twice the mesh that one ring may.
        self.unknowns = model.unknowns // min(len(model.assembly.rows), 2)
        layers = [self.index, len(model.parts) - 2] if model.assembly.sleeve else [self.index]
        seats = [n for n, each in enumerate(model.interfaces) if each.is_seat and each.bodies[0] in layers]
        if len(seats) < len(layers):
            raise SolverError("the meshes of the ring and of its seat do not meet: check the seat's drawing")
        self._interface, self._contacts = model.interfaces[seats[0]], model.contacts[seats[0]]
        self._grip = model.contacts[seats[-1]]
        self.ring_nodes, self.seat_nodes = self._interface.nodes
        # A cone's surface is larger than its length by 1 / cos, and only cos of a radial force is normal to it.
        body, scale = self.ring.body, model.touches[self.index].scale ** 2 * (1 + self.section.taper**2 / 4)
        self.areas = scale * (body.radius * body.space.length_shares(self._interface.edges))[self.ring_nodes]
        self._whole_area = scale * float(body.radius @ body.space.seat_weights)  # A drawn seat may leave some bare.

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Contact) and (self.model, self.index) == (other.model, other.index)

    def __hash__(self) -> int:
        return hash((self.model, self.index))

    @property
    def seat_compliance(self) -> Floats:
        """The compliance of the shaft or the housing alone, in ring widths."""
        own = np.searchsorted(self.model.touches[-1].contacts, self._contacts)
        return self.model.own_compliances[-1][np.ix_(own, own)]

    def opening(self, load: Load) -> Floats:
        """The diametral gap that one unit of `load` opens at each node of the grip, with all bodies apart."""
        return 2 * self.model.metres(self.model.opening(load)[self._grip])

    def free_gap(self, loads: Loads) -> Floats:
        """The diametral gap (node, point) if no ring touched its seat; each amount is a number or one-dimensional."""
        model = self.model
        if model.assembly.sleeve:  # At 2 m/s it lies in the ring's bore, and strains next to nothing.
            loads = {**loads, Spin(): np.maximum(loads.get(Spin(), 0.0), (2 / self.section.seat_radius) ** 2)}
        state = model.solve({**loads, Interference(): -0.1 * self.section.seat_radius})
        by_faces = 2 * model.metres(model.compliance[self._grip] @ state.unknowns[: model.count])
        amounts = dict(zip(state.loads, state.amounts, strict=True)) | {Interference(): loads.get(Interference(), 0.0)}
        return floats(by_faces + sum(np.outer(self.opening(load), amount) for load, amount in amounts.items()))

    def forces(self, loads: Loads) -> Floats:
        """The nodal forces (node, point) on the seat."""
        return self.forces_in(self.model.solve(loads))

    def forces_in(self, state: AssemblyState) -> Floats:
        """The nodal forces (node, point) on the seat, in a solved assembly."""
        return np.maximum(state.unknowns[self._contacts], 0)

    def closed_forces(self, loads: Loads) -> Floats:
        """The nodal forces (node, point) if every contact could pull as well as press. They are linear in the loads."""
        linear = self.model.problem(tuple(loads)).linear(np.ones(self.model.count, dtype=bool))
        return floats(linear[self._contacts] @ np.broadcast_arrays(*map(np.atleast_1d, loads.values())))

    def mean_pressure(self, forces: Floats) -> Floats:
        """The forces over the area of the ring's seat."""
        return floats(forces.sum(axis=0) / self._whole_area)

    def overlap_for(self, pressure: float, loads: Loads) -> float:
        """The least overlap that, added to `loads` at one operating point, makes the mean `pressure`."""
        gap = self.free_gap(loads)
        if pressure <= 0:
            return float(gap.min())

        def excess(added: float) -> float:
            more = {**loads, Interference(): loads.get(Interference(), 0.0) + added}
            return float(
                self.mean_pressure(np.maximum(self.model.solve(more).unknowns[self._grip], 0)).item() - pressure
            )

        per_metre = self.mean_pressure(self.closed_forces({Interference(): 1.0})).item()
        return find_root(excess, gap.min(), gap.max() + np.ptp(gap) + 3 * pressure / per_metre, 1e-14)

    def seated_share(self, forces: Floats) -> Floats:
        """The share of the ring's seat that bears."""
        return floats(self.areas @ (forces > 0) / self._whole_area)

    def edge_pressure(self, forces: Floats) -> Floats:
        """The mean pressure on each edge of the mesh's seat, by Simpson's rule."""
        nodal = np.zeros(len(self.mesh.points))
        nodal[self.ring_nodes] = forces / self.areas
        end, other_end, middle = nodal[self.mesh.seat.T]
        return floats((end + other_end + 4 * middle) / 6 * np.isin(self.mesh.seat[:, 2], self.ring_nodes))

    def on_raceway(self, name: str, state: AssemblyState, but: Load | None = None) -> Floats:
        """The "hoop" or the "growth" as (raceway node, point), less what one load would do to the free ring."""
        on_unknowns, on_amounts = self.model.reading(self.index, name, state.loads)
        counted = [load != but for load in state.loads]
        return floats(on_unknowns @ state.unknowns + (on_amounts * counted) @ state.amounts)

    def growth(self, state: AssemblyState) -> Floats:
        """The raceway's elastic radial growth at the free contact point, at each operating point.

        The clearance of two rows goes by the mean of theirs, which differ on a cone.
        """
        own = floats(self.readings.at_contact @ self.on_raceway("growth", state))
        return own if self.section.other_row is None else (own + self.on_raceway("other_growth", state)[0]) / 2

    def by_forces(self, name: str, forces: Floats) -> Floats:
        """The "hoop" or the "growth" as (raceway node, point), under `forces` on the seat alone."""
        return floats(self.model.reading(self.index, name, (Spin(),))[0][:, self._contacts] @ forces)

    def loaded(self, loads: Loads) -> LoadedRing:
        """The whole fields of ring and seat in the ring's frame, at one operating point."""
        state, spin = self.model.solve(loads), float(loads.get(Spin(), 0.0))
        assembly = self.model.assembly
        place = assembly.stack[self.index].place
        under = [part_field(self.model, index, state) for index in range(len(assembly.stack), len(assembly.bodies))]
        return LoadedRing(
            section=self.section,
            mesh=self.mesh,
            press=part_field(self.model, self.index, state, but=Spin()),
            spin=to_field(self.ring, self.ring.under(Spin())) * spin,
            seat_pressure=self.edge_pressure(self.forces_in(state)[:, 0]),
            shaft=_joined(under).moved(-place.way * place.position, place.way),
            other_unknowns=sum(mesh.unknowns for mesh in self.model.meshes[: len(assembly.stack)]) - self.mesh.unknowns,
        )


def _joined(fields: list[Field]) -> Field:
    """Several bodies as one field."""
    firsts = np.cumsum([0, *(len(field.points) for field in fields[:-1])])
    return Field(
        points=np.vstack([field.points for field in fields]),
        triangles=np.vstack([field.triangles + first for field, first in zip(fields, firsts, strict=True)]),
        displacement=np.vstack([field.displacement for field in fields]),
        stress=np.vstack([field.stress for field in fields]),
    )


def part_field(model: AssemblyModel, index: int, state: AssemblyState, but: Load | None = None) -> Field:
    """The field of one part in its own frame, at the first point of `state`, under all loads `but` one."""
    loads = {load: amount for load, amount in zip(state.loads, state.amounts[:, 0], strict=True) if load != but}
    part = model.parts[index]
    return to_field(part, part.under_all(loads, model.displacement(index, state)))
