"""A CalculiX deck of whole assemblies, with their contacts and loads.

It is in mm, N, tonne, s and °C, with x = r and y = z. Its z is that of the first inner ring.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from ...common.errors import require
from ...common.si import MM, MPA, ZERO_CELSIUS, Floats, Integers, floats
from ...geometry.assembly import RING, SEAT, SLEEVE, seat_grip
from ...geometry.meshing import Mesh
from ...geometry.mounting import ROOM_TEMPERATURE, Seating
from ...geometry.section import INNER
from ..loads import Clamp, ElasticPart, Heat, Load
from .model import AssemblyModel
from .statics import nudges, with_end_forces

_PENALTY = 1e7  # The contacts' stiffness, in MPa/mm.
_FACE_OVERLAP = 1e-9  # In m. It lets CalculiX find the faces in contact from the start.
_NUDGE = 0.01  # In N. It keeps faces together that carry no force.
_FRICTION = 0.15  # On a cone, where it must hold the ring.
_SLIT = 1e-4  # A sleeve's modulus round the axis, over its material's.


@dataclass(frozen=True, eq=False)
class Side:
    """The inner or the outer assembly at one operating point. `model` has a seat only if there is an `interference`.

    `elements` holds the mean loads of the rolling elements, and is empty if there are none.
    """

    model: AssemblyModel
    mounting: Seating
    interference: float | None
    pressure: float
    speed: float
    elements: dict[Load, float]


@dataclass(frozen=True, eq=False)
class _Body:
    """The part at `index` of a side, under its `name`. Its nodes and its elements are numbered from `first`."""

    side: Side
    index: int
    name: str
    first: int

    @property
    def part(self) -> ElasticPart:
        return self.side.model.parts[self.index]

    @property
    def mesh(self) -> Mesh:
        return self.part.body.space.mesh

    @property
    def way(self) -> int:
        """Whether its own z runs with the deck's. An outer ring's shoulder points against the inner one's."""
        return self.side.model.assembly.bodies[self.index].place.way * self.part.section.side

    @property
    def triangles(self) -> Integers:
        return self.mesh.triangles if self.way > 0 else self.mesh.triangles[:, [0, 2, 1, 5, 4, 3]]

    def faces(self, middles: Integers) -> Iterator[tuple[int, int]]:
        """The number of the element and of its face, for the edges with those middle nodes."""
        for element, face in np.argwhere(np.isin(self.triangles[:, 3:], middles)):
            yield self.first + element, face + 1


def assembly_deck(sides: Sequence[Side], remarks: Sequence[str] = ()) -> str:
    """CAX6 elements and frictionless contact. Step 1 has the fits, spin, heat and clamps; step 2 adds the elements.

    A cone alone has friction, which holds its ring. It overlaps the ring from the start, and is not driven up.
    Each ring has a node set at its free contact point, such as INNER_RING1_CONTACT. S33 there is the hoop stress.
    """
    groups: list[list[_Body]] = []
    first = 1
    for side in sides:
        groups.append([])
        for index, part in enumerate(side.model.parts):
            groups[-1].append(_Body(side, index, _name(side, index), first))
            first += len(part.body.radius)
    lines = ["*HEADING", "racelife assembly: mm, N, tonne, s, degC; x radial, y axial", *(f"** {r}" for r in remarks)]
    lines += ["*SURFACE INTERACTION, NAME=HARD", "*SURFACE BEHAVIOR, PRESSURE-OVERCLOSURE=LINEAR", f"{_PENALTY:g}"]
    for side in sides:
        if side.model.build.section.taper:
            cause = "nothing would hold the ring against the pressure on its cone"
            require(not side.pressure, "--assembly", cause, "Give the drive-up, and no pressure")
            lines += ["*SURFACE INTERACTION, NAME=CONE", *lines[-2:], "*FRICTION", f"{_FRICTION}, {_PENALTY / 100:g}"]
    for bodies in groups:
        lines += [*(line for body in bodies for line in _body_cards(body)), *_contact_cards(bodies), *_held(bodies)]
    steps = {"the fits, spin, heat and clamps": False}
    if any(side.elements for side in sides):
        steps["with the rolling elements' mean loads too"] = True
    for number, (title, with_elements) in enumerate(steps.items(), 1):
        lines += [f"** Step {number}: {title}", "*STEP", "*STATIC", "1., 1.", "*CLOAD, OP=NEW"]
        lines += [line for bodies in groups for line in _nodal_forces(bodies, with_elements)]
        if not with_elements:
            lines += [line for bodies in groups for body in bodies for line in _spin_pressure_and_heat(body)]
        lines += ["*NODE FILE, OUTPUT=2D", "U", "*EL FILE", "S", "*END STEP"]
    return "\n".join(lines) + "\n"


def _name(side: Side, index: int) -> str:
    body, ring = side.model.assembly.bodies[index], "INNER" if side.model.build.section.side == INNER else "OUTER"
    if body.kind == RING:
        return f"{ring}_HALF{index + 1}" if body.row is None else f"{ring}_RING{body.row + 1}"
    if body.kind == SLEEVE:
        return "SLEEVE"
    return side.mounting.seat_name.upper() if body.kind == SEAT else f"{ring}_SPACER{index + 1}"


def _points(body: _Body) -> Floats:
    """In metres. A seat is drawn with its cold interference, less the smoothing."""
    side, section = body.side, body.part.section
    assembly, seat = side.model.assembly, side.mounting.seat
    place = assembly.bodies[body.index].place
    r, z = (body.mesh.points * section.width + [section.seat_radius, 0]).T
    if body.part.kind in (SLEEVE, SEAT) and side.interference is not None:
        overlap = (side.interference - side.mounting.smoothing) / (4 if body.part.kind == SLEEVE else 2)
        rings = [assembly.stack[index] for index in assembly.rows]
        least = min(seat_grip(ring, seat).radius_at(ring.end(end)) for ring in rings for end in (1, -1))
        r = r + section.side * overlap * np.minimum(r / least, 1)  # The axis stays where it is.
    elif not assembly.mirrored:
        extra = {ring.position: ring.extra_interference for ring in seat.neighbours if assembly.seat}
        r = r - section.side * extra.get(place.position, 0.0) / 2
        z = z + _FACE_OVERLAP * np.interp(z, (z.min(), z.max()), (-1, 1))
    return np.column_stack([np.maximum(r, 0), section.side * (place.position + place.way * z)])


def _body_cards(body: _Body) -> Iterator[str]:
    name, material, section = body.name, body.part.material, body.part.section
    yield f"*NODE, NSET={name}_NODES"
    yield from (f"{number}, {r:.13g}, {z:.13g}" for number, (r, z) in enumerate(_points(body) / MM, body.first))
    yield f"*ELEMENT, TYPE=CAX6, ELSET={name}"
    for number, nodes in enumerate(body.triangles + body.first, body.first):
        yield ", ".join(map(str, (number, *nodes)))
    yield f"*MATERIAL, NAME={name}"
    modulus, poisson = material.youngs_modulus / MPA, material.poisson_ratio
    if body.part.kind == SLEEVE:
        shear = modulus / (2 + 2 * poisson)
        constants = modulus, modulus, _SLIT * modulus, poisson, 0, 0, shear, shear
        yield from ("*ELASTIC, TYPE=ENGINEERING CONSTANTS", ", ".join(f"{each:.10g}" for each in constants))
        yield f"{shear:.10g}"
    else:
        yield from ("*ELASTIC", f"{modulus:.10g}, {poisson}")
    yield from ("*DENSITY", f"{material.density * 1e-12:.10g}", "*EXPANSION", f"{material.thermal_expansion or 0:.10g}")
    yield f"*SOLID SECTION, ELSET={name}, MATERIAL={name}"
    yield from ("*INITIAL CONDITIONS, TYPE=TEMPERATURE", f"{name}_NODES, {ROOM_TEMPERATURE - ZERO_CELSIUS:g}")
    if body.part.kind == RING and body.part.row is not None:
        contact = (section.contact_point() - [section.seat_radius, 0]) / section.width
        yield f"*NSET, NSET={name}_CONTACT"
        yield f"{body.first + np.linalg.norm(body.mesh.points - contact, axis=1).argmin()},"


def _contact_cards(bodies: list[_Body]) -> Iterator[str]:
    for number, interface in enumerate(bodies[0].side.model.interfaces, 1):
        pair = [bodies[index] for index in interface.bodies]
        names = [f"{body.name}_FACE{number}" for body in pair]
        taper = pair[0].part.section.taper if interface.is_seat and pair[0].part.kind == RING else 0.0
        for body, name, nodes in zip(pair, names, interface.nodes, strict=True):
            edges = body.mesh.boundary
            if body is pair[1]:  # It runs on an edge each way, so that no node slides off its end.
                along = body.mesh.points @ ((1, -taper / 2) if interface.is_seat else (0, 1))
                in_line = np.all(np.abs(along[edges] - along[nodes[0]]) < 1e-6, axis=1)
                nodes = edges[in_line & np.isin(edges, nodes).any(axis=1), 2]
            yield f"*SURFACE, NAME={name}"
            yield from (f"{element}, S{face}" for element, face in body.faces(np.intersect1d(nodes, edges[:, 2])))
        yield from (
            f"*CONTACT PAIR, INTERACTION={'CONE' if taper else 'HARD'}, TYPE=SURFACE TO SURFACE",
            ", ".join(names),
        )


def _held(bodies: list[_Body]) -> Iterator[str]:
    """The loads balance, so these supports carry next to nothing."""
    model = bodies[0].side.model
    yield "*BOUNDARY"
    for body in bodies:
        is_on_cone = body.part.kind == RING and body.part.section.taper and model.assembly.seat
        if body.index not in model.floating and not is_on_cone:
            yield from (f"{body.first + node}, 2, 2" for node in np.flatnonzero(~body.part.body.free[:, 1]))


def _nodal_forces(bodies: list[_Body], with_elements: bool) -> Iterator[str]:
    side, assembly = bodies[0].side, bodies[0].side.model.assembly
    loads = {Clamp(): side.mounting.clamp_force, **(side.elements if with_elements else {})}
    loads = with_end_forces(assembly, loads, side.mounting.abutment_diameter)
    forces = [floats(sum(load.newtons(body.part) * amount for load, amount in loads.items())) for body in bodies]
    for index in side.model.floating:
        forces[index][1] += assembly.stack[index].place.way * nudges(assembly)[index] * _NUDGE / len(forces[index][1])
    if threads := bodies[-1].part.threads:  # A drawn seat passes on the net thrust there.
        net = sum(body.way * each[1].sum() for body, each in zip(bodies, forces, strict=True))
        forces[-1][1] -= bodies[-1].way * net * np.mean(list(threads.values()), axis=0)
    for body, (radial, axial) in zip(bodies, forces, strict=True):
        for axis, values in ((1, radial), (2, body.way * axial)):
            yield from (
                f"{body.first + node}, {axis}, {values[node]:.9g}" for node in np.flatnonzero(np.abs(values) > 1e-9)
            )


def _spin_pressure_and_heat(body: _Body) -> Iterator[str]:
    side, part = body.side, body.part
    yield from ("*DLOAD", f"{body.name}, CENTRIF, {side.speed**2:.10g}, 0., 0., 0., 0., 1., 0.")
    if part.kind == RING and side.pressure:
        yield from (
            f"{element}, P{face}, {side.pressure / MPA:.10g}" for element, face in body.faces(body.mesh.seat[:, 2])
        )
    temperature = float(
        side.mounting.seat_temperature if part.kind in (SLEEVE, SEAT) else side.mounting.ring_temperature
    )
    yield from ("*TEMPERATURE", f"{body.name}_NODES, {temperature - ZERO_CELSIUS:.10g}")
    if part.kind == RING and side.mounting.raceway_warming:
        warming = floats(part.under(Heat()).expansion) / part.material.youngs_modulus * side.mounting.raceway_warming
        yield from (
            f"{node}, {value:.10g}" for node, value in enumerate(temperature - ZERO_CELSIUS + warming, body.first)
        )
