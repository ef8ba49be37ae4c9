"""A ring on its shaft or in its housing, at any interference and speed."""

import math
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache, partial

import numpy as np

from ..common.errors import SolverError
from ..common.si import MPA, Floats, Values, floats
from ..geometry.assembly import own_abutment
from ..geometry.meshing import MESH_TOLERANCE
from ..geometry.mounting import Seating
from ..geometry.outline import Edge
from ..geometry.seats import ORIGIN, Housing, Neighbour, Shaft, has_sleeve
from ..geometry.section import Section
from ..life.rings.hoop import HoopStress, RacewayResponse
from ..life.rings.lame import LameFit, lift_off_speed
from .assembly.model import AssemblyModel, Build, forget_factorisations, model_of
from .assembly.stack_give import StackGive
from .contact import Contact
from .loaded import LoadedRing, converge
from .loads import Clamp, Interference, Load, Loads, Spin, mounting_loads
from .loads.load import stress_floor
from .refinement import refine_until, relative_change

GROWTH_LEVEL = 1  # A raceway's growth is an integral of strain, and has settled on the first refined mesh.


@dataclass(frozen=True)
class RingOnSeat:
    """`interference` is diametral, cold and at rest, in metres; `speed` is that of ring and seat, in rad/s.

    If the seat has neighbours, the whole set is solved, and the results are those of the ring of `row`.
    `section` and `interference` are still the first ring's. Unless `abutting`, no faces bear on each other.
    The factorisations are kept, so further questions are cheap.
    """

    section: Section
    mounting: Seating
    tolerance: float = MESH_TOLERANCE
    row: int = 0
    abutting: bool = True

    @property
    def own_section(self) -> Section:
        """The section of the ring of `row`."""
        return (ORIGIN, *self.mounting.seat.neighbours)[self.row].section or self.section

    def loads(self, interference: Values, speed: Values) -> dict[Load, Values]:
        """All that acts on ring and seat, each load with its amount."""
        mounting = self.mounting
        loads = {Interference(): mounting.overlap(self.section, interference), Spin(): np.square(speed)}
        for row, ring in enumerate(mounting.seat.neighbours, 1):
            own = mounting.overlap(ring.section or self.section, ring.extra_interference)
            if np.any(extra := own - mounting.overlap(self.section, 0.0)):
                loads[Interference(row)] = extra
        return {**loads, **mounting_loads(mounting)}

    def model(self, level: int, fine_seat: bool = False, seated: bool = True) -> AssemblyModel:
        """The assembly on the mesh whose elements have been halved `level` times. Unless `seated`, it has no seat."""
        mounting = self._unloaded
        parts = self.section, mounting.seat, mounting.material, mounting.seat_material, mounting.abutment_diameter
        return model_of(Build(*parts, level, fine_seat, seated, self.abutting or not self.has_faces))

    @cached_property
    def _unloaded(self) -> Seating:
        """The mounting without what is only a load on the mesh: heat, the clamp, and the neighbours' own fits."""
        rings = tuple(
            Neighbour(ring.position, ring.way, None if ring.section == self.section else ring.section)
            for ring in self.mounting.seat.neighbours
        )
        return self.mounting.cold().without("clamp").shared_with(rings)

    def contact(self, level: int, fine_seat: bool = False) -> Contact:
        """The ring of `row` in the assembly's model at that `level` of mesh."""
        return Contact(self.model(level, fine_seat), self.row)

    @property
    def has_faces(self) -> bool:
        """Whether there is a neighbour or a drawing whose faces could bear on the ring."""
        return bool(self.mounting.seat.neighbours or self.mounting.seat.outline)

    def alone(self) -> "RingOnSeat":
        """The ring of `row` with no neighbours, and with nothing on its faces.

        A split one gets a tube. A sleeve and its shaft become one cone that yields as much.
        """
        seat, own = self.mounting.seat, self.own_section
        place = (ORIGIN, *seat.neighbours)[self.row]
        outline = place.seen_from(seat.outline) if seat.outline and not (own.half or has_sleeve(seat)) else None
        if has_sleeve(seat) or (seat.outline and place.section):
            ratio = 1 - own.side * seat.wall(self.section) / self.section.seat_radius
            seat = (Shaft if isinstance(seat, Shaft) else Housing)(2 * own.seat_radius * ratio, seat.overhang)
        abutment = own_abutment(self.section, own, self.mounting.abutment_diameter)
        mounting = replace(self.mounting, abutment_diameter=abutment).on(replace(seat, neighbours=(), outline=outline))
        return RingOnSeat(own, mounting, self.tolerance, abutting=False)

    @cached_property
    def _shared(self) -> tuple["RingOnSeat", Values]:
        """The ring in the frame that is solved, and how much more interference that frame's first ring has.

        An unlike pair is always solved from the same end, so that one model serves whichever end describes it.
        """
        seat = self.mounting.seat
        if len(seat.neighbours) != 1 or (other := (place := seat.neighbours[0]).section) is None:
            return self, 0.0
        extra: Values = 0.0
        section, row, outline = self.section, self.row, seat.outline
        if _rank(other) > _rank(section):
            section, row, extra, outline = (
                other,
                1 - row,
                place.extra_interference,
                outline and place.seen_from(outline),
            )
            seat = replace(seat, neighbours=(Neighbour(-place.way * place.position, place.way, self.section, -extra),))
        # Rounding takes out what a change of frame and back leaves in the last digits.
        abutment = own_abutment(self.section, section, self.mounting.abutment_diameter)
        mounting = replace(self.mounting, abutment_diameter=abutment and round(abutment, 13))
        mounting = mounting.on(replace(seat, outline=outline and tuple(map(_rounded, outline))))
        return replace(self, section=section, mounting=mounting, row=row), extra

    def stack(
        self, interference: Values | None, pressure: Values | None, speed: Values, shape: tuple[int, ...], level: int
    ) -> StackGive:
        """All the set's rings on this side, at operating points of that `shape`.

        A given `pressure` gets the interference that makes it, since no real seat lets a ring twist as an even pressure
        would. With neither, the rings are free.
        """
        shared, extra = self._shared
        is_reversed = shared.row != self.row
        if interference is None and pressure is None:
            loads = {Spin(): np.square(speed), **mounting_loads(shared.mounting)}
            return StackGive(shared.model(level, seated=False), loads, shape, is_reversed)
        if interference is None:
            contact = shared.contact(level)
            loads = shared.loads(extra, speed)
            per_unit = {load: contact.mean_pressure(contact.closed_forces({load: 1.0})).item() for load in loads}
            without = sum(per_unit[load] * amount for load, amount in loads.items())
            interference = (floats(pressure) - without) / per_unit[Interference()]
        return StackGive(shared.model(level), shared.loads(interference + extra, speed), shape, is_reversed)

    def interference_for_growth(self, growth: Values, interference: Values, speed: Values) -> Floats:
        """About the interference that makes the raceway grow radially by `growth` more than `interference` does."""
        contact, section = self._shared[0].contact(0), self.own_section
        at_nodes = contact.by_forces("growth", contact.closed_forces({Interference(): 1.0}))[:, 0]
        more = growth / (contact.readings.at_contact @ at_nodes)
        touching = LameFit(section, self.mounting).rates()[1] * np.square(speed) - self.mounting.overlap(section, 0.0)
        return floats(np.where(more > 1e-10, np.maximum(interference, touching), interference) + more)

    def solve(self, interference: float, speed: float) -> LoadedRing:
        """The whole fields of ring and seat."""
        shared, extra = self._shared
        loads = shared.loads(interference + extra, speed)
        floor = float(_floor(self, loads))
        with _freeing_memory():
            return converge(lambda level: shared.contact(level).loaded(loads), self.tolerance, floor)

    def response(self, interference: Values, speed: Values, angle: Values | None = None) -> RacewayResponse:
        """The raceway alone, over arrays. Each point takes the first mesh on which it has converged."""
        shared, extra = self._shared
        loads, fraction = shared.loads(interference + extra, speed), self.own_section.raceway_fraction(angle)
        shape = np.broadcast_shapes(fraction.shape, *map(np.shape, loads.values()))
        flat = tuple((load, np.broadcast_to(floats(amount), shape).tobytes()) for load, amount in loads.items())
        where = np.broadcast_to(fraction, shape).tobytes()
        return _response(replace(shared, mounting=shared._unloaded), flat, where, shape)

    def growth(self, interference: Values, speed: Values, level: int | None = None) -> Floats:
        """The raceway's elastic radial growth, as in `response`; or on the mesh of that `level`."""
        shared, extra = self._shared
        loads, contact = (
            shared.loads(interference + extra, speed),
            shared.contact(GROWTH_LEVEL if level is None else level),
        )
        amounts = np.broadcast_arrays(*loads.values())
        state = contact.model.solve({load: amount.ravel() for load, amount in zip(loads, amounts, strict=True)})
        return contact.growth(state).reshape(amounts[0].shape)

    def pressure(self, interference: float, speed: Values) -> Floats:
        """Mean pressure on the seat. Being an integral, it has settled on the first refined mesh."""
        shared, extra = self._shared
        contact, loads = shared.contact(1), shared.loads(interference + extra, speed)
        return contact.mean_pressure(contact.forces(loads)).reshape(np.shape(speed))

    def normal_force(self, interference: float, speed: Values) -> Floats:
        """The pressure summed over the ring's whole seat, in N. Friction times this resists its sliding."""
        section = self.own_section
        area = math.tau * section.seat_radius * sum(edge.length for edge in section.seat)
        return area * self.pressure(interference, speed)

    def lift_off_speed(self, interference: float) -> float | None:
        """The speed at which the last of the ring or its sleeve leaves the seat; None if it never does."""
        shared, extra = self._shared
        contact = shared.contact(1)
        at_rest = contact.free_gap(shared.loads(interference + extra, 0.0))[:, 0]
        is_sleeved = has_sleeve(self.mounting.seat)
        rate = LameFit(self.section, self.mounting).rates()[1] if is_sleeved else contact.opening(Spin())
        speed = lift_off_speed(-at_rest, np.broadcast_to(rate, at_rest.shape))
        for _ in range(4):  # Faces that bear hold back some of the twist, and the ring holds back a sleeve.
            if speed and (self.has_faces or is_sleeved):
                opened = contact.free_gap(shared.loads(interference + extra, speed))[:, 0] - at_rest
                speed = lift_off_speed(-at_rest, opened / speed**2)
        return speed

    def required_interference(self, pressure: float, speed: float) -> float:
        """The smallest interference that keeps the mean `pressure` at `speed`, under every like ring of a set."""
        shared, extra = self._shared
        model, loads = shared.model(1), shared.loads(extra, speed)
        is_unlike = any(each.section for each in self.mounting.seat.neighbours)
        rows = [shared.row] if is_unlike else range(len(model.assembly.rows))
        return max(Contact(model, row).overlap_for(pressure, loads) for row in rows)


def _rank(section: Section) -> tuple[float, ...]:
    """Of two unlike rings, that with more of the seat's wall under it comes first."""
    return section.side * section.seat_radius, section.width, section.area


def _rounded(edge: Edge) -> Edge:
    start, end = ((r, round(z, 13)) for r, z in (edge.start, edge.end))
    return Edge(start, end, edge.sweep)


def _floor(seat: RingOnSeat, loads: Loads) -> Floats:
    """The least stress against which the mesh error counts. A clamped set's third mesh is dear, and moves no life."""
    is_clamped_set = bool(seat.mounting.seat.neighbours) and any(isinstance(load, Clamp) for load in loads)
    return np.maximum(stress_floor(loads, seat.own_section, seat.mounting.material), 60 * MPA * is_clamped_set)


@lru_cache(maxsize=32)
def _response(
    seat: RingOnSeat,
    amounts: tuple[tuple[Load, bytes], ...],
    fraction: bytes,
    shape: tuple[int, ...],
) -> RacewayResponse:
    """A case asks for the same points many times over. Arrays come as their bytes, so that they can be looked up."""
    loads = {load: np.frombuffer(amount) for load, amount in amounts}
    points = _Points(loads, np.frombuffer(fraction), seat.tolerance, _floor(seat, loads))
    with _freeing_memory():
        refine_until(partial(points.solve, seat), points.change, lambda each: each.unknowns, seat.tolerance)
    return RacewayResponse(
        hoop=HoopStress(points.press.reshape(shape), points.spin.reshape(shape)),
        pressure=points.pressure.reshape(shape),
        growth=points.growth.reshape(shape),
        mesh_error=points.error.reshape(shape),
        contact_fraction=points.seated.reshape(shape),
    )


@contextmanager
def _freeing_memory() -> Iterator[None]:
    """A refinement that fails has filled the memory with meshes that nobody will ask for again."""
    try:
        yield
    except SolverError:
        forget_factorisations()
        raise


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

    def solve(self, seat: RingOnSeat, level: int) -> _Profile:
        contact = seat.contact(level)
        rows = self.error > self.tolerance
        loads = {load: floats(amount)[rows] for load, amount in self.loads.items()}
        state, at_contact = contact.model.solve(loads), contact.readings.along_raceway(self.fraction[rows])
        pressed = contact.on_raceway("hoop", state, but=Spin())
        spun = np.outer(contact.readings.under(Spin())["hoop"], loads[Spin()])
        self.press[rows] = np.einsum("pn,np->p", at_contact, pressed)
        self.spin[rows] = np.einsum("pn,np->p", at_contact, spun)
        if level == GROWTH_LEVEL:
            self.growth[rows] = contact.growth(state)
        forces = contact.forces_in(state)
        self.pressure[rows] = contact.mean_pressure(forces)
        self.seated[rows] = contact.seated_share(forces)
        samples = contact.readings.at_samples
        profile = np.zeros((len(samples), rows.size))
        profile[:, rows] = samples @ (pressed + spun)
        return _Profile(profile, contact.unknowns)

    def change(self, coarse: _Profile, fine: _Profile) -> float:
        rows = self.error > self.tolerance
        before, after = coarse.hoop[:, rows], fine.hoop[:, rows]
        self.error[rows] = relative_change(before, after, after, self.floor[rows])
        return float(self.error.max())
