"""An assembly on one mesh, with each body condensed onto the nodes at which it touches another.

Forces are per radian, in Pa times ring widths squared, and positive when they press. Gaps and shifts are in ring widths
times the rings' modulus, so in Pa too.
"""

from collections import OrderedDict
from dataclasses import dataclass, replace
from threading import Lock

import numpy as np

from ...common.errors import SolverError
from ...common.si import Floats, Integers, floats
from ...common.threads import doing, one_thread
from ...geometry.assembly import RING, SEAT, SLEEVE, Assembly, assemble
from ...geometry.assembly_mesh import find_interfaces, mesh_assembly, same_places
from ...geometry.materials import Material
from ...geometry.meshing import Mesh
from ...geometry.seats import Seat
from ...geometry.section import Section
from ..elasticity import Discretisation, ElasticBody
from ..loads import ElasticPart, Load, Loads
from .complementarity import ContactProblem, Touching
from .readings import Readings
from .sleeve import SlitBody
from .statics import nudges, with_end_forces

MAX_SEAT_EDGES = 800  # For each ring. The compliance is a full matrix.
_KEPT_MODELS, _KEPT_UNKNOWNS = 16, 160_000  # The factorisations of that many unknowns take about 320 MB.


@dataclass(frozen=True)
class Build:
    """All that an assembly's factorisations depend on. Its elements have been halved `level` times."""

    section: Section
    seat: Seat
    material: Material
    seat_material: Material
    abutment_diameter: float | None
    level: int
    fine_seat: bool = False
    seated: bool = True
    abutting: bool = True


@dataclass(frozen=True, eq=False)
class Touch:
    """Where one body touches the others: at its `nodes`, the assembly's `contacts` press along `normals` (2, node).

    An unlike ring counts in its own width, which is `scale` times the first ring's.
    """

    contacts: Integers
    nodes: Integers
    normals: Floats
    scale: float

    def spread(self, forces: Floats, node_count: int) -> Floats:
        """The body's nodal forces (2, node) under the assembly's contact `forces`."""
        own = forces[self.contacts] / self.scale**2
        return np.stack([np.bincount(self.nodes, each * own, node_count) for each in self.normals])

    def opening(self, displacement: Floats) -> Floats:
        """The gaps (contact, ...) that its `displacement` (2, node, ...) opens."""
        return floats(np.einsum("ic,ic...->c...", self.normals * self.scale, displacement[:, self.nodes]))


@dataclass(frozen=True, eq=False)
class AssemblyState:
    """The solution at some operating points. `amounts` is (load, point), and `unknowns` the forces, then the shifts."""

    loads: tuple[Load, ...]
    amounts: Floats
    unknowns: Floats
    touching: Touching

    def read(self, reading: tuple[Floats, Floats]) -> Floats:
        """(point, figure) of one of the model's readings."""
        on_unknowns, on_amounts = reading
        return floats(on_unknowns @ self.unknowns + on_amounts @ self.amounts).T


class AssemblyModel:
    """The `parts` of an assembly, in the order of its bodies, and all that their contact needs.

    It refines the meshes of the `coarser` model, if that is at hand. In a symmetric set, a ring shares its mirror
    image's factorisation, and half of each other body's compliance mirrors the other half.
    """

    def __init__(self, build: Build, coarser: "AssemblyModel | None" = None) -> None:
        section, self.build = build.section, build
        self.assembly = assemble(
            section, build.seat, build.abutment_diameter, seated=build.seated, abutting=build.abutting
        )
        self.meshes: list[Mesh] = (
            coarser.meshes if coarser else mesh_assembly(self.assembly, build.seat, build.fine_seat)
        )
        for _ in range(1 if coarser else build.level):
            refined = {mesh: mesh.refined() for mesh in set(self.meshes)}
            self.meshes = [refined[mesh] for mesh in self.meshes]
        meshes, self._plane = self.meshes, self.assembly.plane_of_symmetry
        if max(len(mesh.seat) for mesh in meshes) > MAX_SEAT_EDGES:
            raise SolverError(
                f"the seat needs over {MAX_SEAT_EDGES} elements: raise ring.mesh_tolerance, or thicken its wall"
            )
        self.unknowns = sum(mesh.unknowns for mesh in meshes)
        self.interfaces = find_interfaces(self.assembly, meshes)
        bodies = {mesh: self._body(meshes.index(mesh)) for mesh in dict.fromkeys(meshes)}
        self.parts = [self._part(index, bodies[mesh]) for index, mesh in enumerate(meshes)]
        sizes = [len(each.nodes[0]) for each in self.interfaces]
        self.count = sum(sizes)
        self.contacts = np.split(np.arange(self.count), np.cumsum(sizes)[:-1]) if sizes else []
        self.touches = [self._touch(index) for index in range(len(self.parts))]
        self.readings: dict[int, Readings] = {}
        self.own_compliances: list[Floats] = []
        self.compliance = np.zeros((self.count, self.count))
        for index, touch in enumerate(self.touches):
            original = meshes.index(meshes[index])
            own = self._condensed(index) if original == index else self._copied(original, index)
            self.own_compliances.append(own)
            self.compliance[np.ix_(touch.contacts, touch.contacts)] += own * build.material.youngs_modulus
        # With nothing drawn to stop it, the stack's loads balance, and its first body may as well stand still.
        first = 0 if self.assembly.stops else 1
        self.floating = list(range(first, len(self.assembly.stack))) if build.abutting else []
        self._problems: dict[tuple[Load, ...], ContactProblem] = {}
        self._readings: dict[tuple[int, str, tuple[Load, ...]], tuple[Floats, Floats]] = {}

    def solve(self, loads: Loads, start: Touching | None = None) -> AssemblyState:
        """Under `loads`, each of whose amounts is a number or one-dimensional."""
        loads = with_end_forces(self.assembly, loads, self.build.abutment_diameter)
        amounts = floats(np.broadcast_arrays(*map(np.atleast_1d, loads.values())))
        unknowns, touching = self.problem(tuple(loads)).solve(amounts, start)
        return AssemblyState(tuple(loads), amounts, unknowns, touching)

    def problem(self, loads: tuple[Load, ...]) -> ContactProblem:
        """The contact under any amounts of those loads."""
        if loads not in self._problems:
            ways = [self.assembly.stack[index].place.way for index in self.floating]
            rigid, thrusts = np.zeros((self.count, len(ways))), np.zeros((len(ways), len(loads)))
            for column, (index, way) in enumerate(zip(self.floating, ways, strict=True)):
                rigid[self.touches[index].contacts, column] = way * self.touches[index].normals[1]
                thrusts[column] = [way * self.parts[index].under(load).thrust for load in loads]
                thrusts[column] *= self.touches[index].scale ** 2
            gaps = np.column_stack([self.opening(load) for load in loads])
            nudge = nudges(self.assembly)[self.floating]
            self._problems[loads] = ContactProblem(self.compliance, rigid, gaps, thrusts, nudge)
        return self._problems[loads]

    def opening(self, load: Load) -> Floats:
        """The gap that one unit of `load` opens at each contact, with the bodies apart."""
        modulus = self.build.material.youngs_modulus
        gaps = -self.overlaps(load) * modulus / (2 * self.build.section.width)
        for part, touch in zip(self.parts, self.touches, strict=True):
            moved = part.under(load).displacement * modulus / part.material.youngs_modulus
            if part.kind == SEAT:
                moved[1] += load.lengthening * modulus * part.body.space.mesh.points[:, 1]
            gaps[touch.contacts] += touch.opening(moved)
        return floats(gaps)

    def overlaps(self, load: Load) -> Floats:
        """The diametral overlap that one unit of `load` adds at each contact. Under a sleeve it is on the shaft."""
        assembly, found = self.assembly, np.zeros(self.count)
        rows = {assembly.stack[index].place.position: row for row, index in enumerate(assembly.rows)}
        for interface, contacts in zip(self.interfaces, self.contacts, strict=True):
            upper, under = (assembly.bodies[index] for index in interface.bodies)
            if interface.is_seat and under.kind == SEAT:
                found[contacts] = load.overlap(rows[upper.place.position])
        return found

    def metres(self, gaps: Floats) -> Floats:
        """Gaps or shifts in metres."""
        return gaps * self.build.section.width / self.build.material.youngs_modulus

    def displacement(self, index: int, state: AssemblyState) -> Floats:
        """What the contacts and its shift do to one part at the first point, in the units of a `UnitState`."""
        part = self.parts[index]
        moved = part.displacement(self.touches[index].spread(state.unknowns[:, 0], len(part.body.radius)))
        if index in self.floating:
            shift = state.unknowns[self.count + self.floating.index(index), 0]
            moved[1] += self.assembly.stack[index].place.way * shift / self.touches[index].scale
        return moved

    def reading(self, index: int, name: str, loads: tuple[Load, ...]) -> tuple[Floats, Floats]:
        """One of a ring's `Readings` as two matrices: that on a state's unknowns, and that on its amounts."""
        if (index, name, loads) not in self._readings:
            self._readings[index, name, loads] = self._reading(index, name, loads)
        return self._readings[index, name, loads]

    def _reading(self, index: int, name: str, loads: tuple[Load, ...]) -> tuple[Floats, Floats]:
        readings = self.readings[index]
        by_contacts = readings.by_contacts[name]
        on_unknowns = np.zeros((len(by_contacts), self.count + len(self.floating)))
        on_unknowns[:, self.touches[index].contacts] = by_contacts
        if index in self.floating:
            per_shift = self.assembly.stack[index].place.way / self.touches[index].scale
            on_unknowns[:, self.count + self.floating.index(index)] = per_shift * readings.by_shift[name]
        return on_unknowns, np.column_stack([readings.under(load)[name] for load in loads])

    def _material(self, index: int) -> Material:
        return self.build.seat_material if self.assembly.bodies[index].kind in (SLEEVE, SEAT) else self.build.material

    def _body(self, index: int) -> ElasticBody:
        body, mesh = self.assembly.bodies[index], self.meshes[index]
        height = 0.5 if self._plane is None else self._plane / body.section.width
        held = mesh.seat[0, :1] if body.kind == RING else np.abs(mesh.points - [0, height]).sum(axis=1).argmin()[None]
        if body.kind == SEAT and self.assembly.mirrored:  # Its cut is a plane of symmetry.
            held = np.flatnonzero(np.abs(mesh.points[:, 1]) < 1e-9)
        kind = SlitBody if body.kind == SLEEVE else ElasticBody
        return kind(Discretisation(mesh), body.section.radius_factor, self._material(index).poisson_ratio, held)

    def _part(self, index: int, elastic: ElasticBody) -> ElasticPart:
        assembly = self.assembly
        body, section = assembly.bodies[index], assembly.bodies[index].section
        ends = [end for end in assembly.open_ends if index == assembly.at_end(end) or not assembly.abutting]
        pressed = {end: end * body.place.way for end in ends if body.kind == RING}
        threads = _threads(assembly, elastic) if body.kind == SEAT and assembly.is_drawn else {}
        shift = 2 * (section.seat_radius - assembly.section.seat_radius)
        return ElasticPart(elastic, section, self._material(index), body.kind, body.row, pressed, threads, shift)

    def _touch(self, index: int) -> Touch:
        way = self.assembly.bodies[index].place.way
        contacts, nodes, normals = [np.zeros(0, int)], [np.zeros(0, int)], [np.zeros((2, 0))]
        for interface, numbers in zip(self.interfaces, self.contacts, strict=True):
            if index in interface.bodies:
                which = interface.bodies.index(index)
                normal = floats(interface.normal) * [1, way] * (-1 if which else 1)
                contacts.append(numbers)
                nodes.append(interface.nodes[which])
                normals.append(np.outer(normal, np.ones(len(numbers))))
        scale = self.parts[index].section.width / self.build.section.width
        return Touch(np.concatenate(contacts), np.concatenate(nodes), np.hstack(normals), scale)

    def _places(self, index: int) -> Floats:
        """Where one part's contacts lie in its mesh. Those on faces are moved aside: a corner may have both kinds."""
        touch = self.touches[index]
        return floats(self.meshes[index].points[touch.nodes] + np.outer(touch.normals[1] != 0, [1e3, 0]))

    def _condensed(self, index: int) -> Floats:
        """One part's compliance at its contacts. A ring gets its `readings` on the way. Blocks bound the memory."""
        part, touch = self.parts[index], self.touches[index]
        own, image = np.empty((len(touch.nodes), len(touch.nodes))), np.arange(len(touch.nodes))
        if part.kind == RING:
            self.readings[index] = Readings(part)
        elif self._plane is not None and self.assembly.image_of(index) == index:
            places = self._places(index)
            image = same_places(places * [1, -1] + [0, 2 * self._plane / part.section.width], places)
        # Where two rings meet, two contacts share a node of the seat, and only one of them is found as an image.
        needed = np.flatnonzero((image >= np.arange(len(image))) | (image[image] != np.arange(len(image))))
        for block in (needed[first : first + 32] for first in range(0, len(needed), 32)):
            forces = np.zeros((2, len(part.body.radius), len(block)))
            forces[:, touch.nodes[block], np.arange(len(block))] = touch.normals[:, block] / touch.scale**2
            moved = part.displacement(forces)
            own[:, block] = touch.opening(moved) / part.material.youngs_modulus
            own[:, image[block]] = own[np.ix_(image, block)]
            if part.kind == RING:
                self.readings[index].add_contacts(moved)
        return own

    def _copied(self, original: int, index: int) -> Floats:
        """The compliance and the readings of a ring that is the mirror image of the `original`."""
        order = same_places(self._places(index), self._places(original)) if self.count else np.zeros(0, int)
        self.readings[index] = self.readings[original].of_image(self.parts[index], order)
        return floats(self.own_compliances[original][np.ix_(order, order)])


def _threads(assembly: Assembly, seat: ElasticBody) -> dict[int, Floats]:
    """Where a drawn seat holds each nut or cover: spread over about a ring's width, just beyond that end."""
    space, threads = seat.space, {}
    heights = space.values @ space.mesh.points[:, 1]
    for end in assembly.open_ends or (1, -1):
        middle = assembly.stack[assembly.at_end(end)].end(end) / assembly.section.width + end / 2
        density = np.exp(-(((heights - middle) / 0.35) ** 2) - space.x**2) * (seat.rf + space.x) * space.weights
        threads[end] = floats(space.values.T @ density / density.sum())
    return threads


_kept: OrderedDict[Build, AssemblyModel] = OrderedDict()
_lock = Lock()


def _built(build: Build) -> AssemblyModel:
    coarser = _kept.get(replace(build, level=build.level - 1))
    _make_room(4 * coarser.unknowns if coarser else 0)
    with (
        one_thread(),
        doing(f"finite elements of the {'inner' if build.section.side > 0 else 'outer'} rings, mesh {build.level + 1}"),
    ):
        return AssemblyModel(build, coarser)


def _make_room(unknowns: int) -> None:
    """Forget the models that were used longest ago, until one more of that size fits.

    The largest is not counted, or one fine mesh would drive out the coarser ones that are needed beside it.
    """
    while _kept:
        sizes = sorted([unknowns, *(each.unknowns for each in _kept.values())])
        if len(_kept) < _KEPT_MODELS and sum(sizes[:-1]) <= _KEPT_UNKNOWNS:
            return
        _kept.popitem(last=False)


def model_of(build: Build) -> AssemblyModel:
    """The model, which is kept until newer ones need its memory."""
    with _lock:
        model = _kept.pop(build, None) or _built(build)
        _make_room(model.unknowns)
        _kept[build] = model
    return model


def forget_factorisations() -> None:
    """Free the memory of the assemblies that were solved last."""
    with _lock:
        _kept.clear()
