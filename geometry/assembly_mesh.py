"""The meshes of an assembly's bodies, which match node for node wherever two of them touch."""

from dataclasses import dataclass, replace
from itertools import combinations, pairwise

import numpy as np

from ..common.si import DEG, Floats, Integers, floats
from .assembly import RING, SEAT, SLEEVE, Assembly, Body, grip_length, own_grip, seat_grip
from .gmsh_session import apart_from_callers
from .meshing import Mesh, Sketch, drawing, element_size
from .outline import Point, turn
from .seats import Seat
from .section import Section


@dataclass(frozen=True, eq=False)
class Interface:
    """Two of the assembly's `bodies` that touch, and the `nodes` of each there, in one order.

    `normal` is the (r, z) direction in which the second presses on the first: radial on a seat, axial on a face.
    It is radial on a cone too, where friction takes the pressure's axial part.
    `edges` holds the first one's own, as rows of start, end and middle.
    """

    bodies: tuple[int, int]
    nodes: tuple[Integers, Integers]
    normal: tuple[int, int]
    edges: Integers

    @property
    def is_seat(self) -> bool:
        """Whether it is a fit, and not an abutment."""
        return bool(self.normal[0])


@apart_from_callers
def mesh_assembly(
    assembly: Assembly, seat: Seat, refinement: int = 0, fine_seat: bool = False
) -> tuple[list[Mesh], list[Interface]]:
    """Each body's mesh in its own frame, and the interfaces. A `fine_seat` resolves the pressure under a ball."""
    section, size = assembly.section, element_size(assembly.section)
    coarse = min(2 * seat.wall(section), grip_length(section, seat) / 2) / section.width
    corners = [edge.start for body in assembly.bodies for edge in body.placed_outline]
    # A third mesh is dear for a set, so its first is made fine enough on the raceway that two will mostly do.
    on_raceway = 0.65 if seat.neighbours else 1.0
    with drawing(section, corners) as sketch:
        # The rings come first, since their edges need the finer elements.
        rings = [body for body in assembly.stack if body.kind == RING]
        surfaces = {ring: sketch.ring(_size(ring, section), ring.place, on_raceway, ring.section) for ring in rings}
        for body in assembly.bodies:
            if body.kind != RING:
                is_drawn = body.kind == SEAT and assembly.is_drawn
                surfaces[body] = _plain_surface(sketch, body, coarse, size if is_drawn else None)
        sketch.generate(refinement, _size_formulas(assembly, seat, coarse, fine_seat))
        meshes = [_own_mesh(sketch, surfaces[body], body) for body in assembly.bodies]
        tags = [sketch.node_tags(surfaces[body]) for body in assembly.bodies]
    pairs = combinations(range(len(meshes)), 2)
    return meshes, [each for pair in pairs for each in _interfaces(assembly, pair, meshes, tags)]


def _size(ring: Body, first: Section) -> float:
    """That of a ring's elements, in widths of the first ring."""
    return element_size(ring.section) * (ring.section.width / first.width)


def _own_mesh(sketch: Sketch, surface: int, body: Body) -> Mesh:
    """That of an unlike ring counts from its own seat, and in its own widths."""
    mesh, first, own = sketch.mesh(surface, body.place), sketch.section, body.section
    shift = (first.seat_radius - own.seat_radius) / own.width
    return replace(mesh, points=mesh.points * (first.width / own.width) + [shift, 0])


def _plain_surface(sketch: Sketch, body: Body, coarse: float, detail: float | None) -> int:
    """A spacer, a sleeve or a seat. The steps and notches of a drawn one get elements down to about `detail`."""
    curves = []
    for edge in map(sketch.local, body.outline):
        size = coarse if detail is None else float(np.clip(min(edge.length, edge.radius / 3), detail / 3, coarse))
        curves += sketch.curves(edge, size)
    for before, after in pairwise((*body.outline, body.outline[0])):
        if detail and turn(before, after) < -20 * DEG:
            sketch.point(sketch.local(after).start, detail / 3)
    return sketch.surface(curves)


def _size_formulas(assembly: Assembly, seat: Seat, coarse: float, fine_seat: bool) -> list[str]:
    """The limits on the elements' size, in the mesh's x and y."""
    if assembly.seat is None:
        return []
    section, width = assembly.section, assembly.section.width
    height = f"max(({section.side}) * x, 0)"

    def across(radius: float) -> str:
        return f"(x - ({(radius - section.seat_radius) / width}))"

    def to_ring(ring: Body) -> str:
        depth = f"max(({-section.side}) * {across(ring.section.seat_radius)}, 0)"
        along = f"max(abs(y - ({ring.place.position / width})) - {ring.section.width / width / 2}, 0)"
        return f"sqrt({depth}^2 + {along}^2)"

    rings = [assembly.stack[row] for row in assembly.rows]
    formulas = [f"{coarse} + 1e9 * {height}", *(f"{_size(ring, section)} + 0.6 * {to_ring(ring)}" for ring in rings)]
    for (r, z), ring in _edges_of_grip(assembly, seat).items():
        formulas.append(f"{_size(ring, section) / 10} + 0.8 * sqrt({across(r)}^2 + (y - ({z / width}))^2)")
    if fine_seat:
        formulas.append(f"{0.33 * section.wall / width} + 0.7 * max({to_ring(rings[0])}, {height})")
    return formulas


def _edges_of_grip(assembly: Assembly, seat: Seat) -> dict[Point, Body]:
    """Each point, with its ring, at which one side of a fit ends while the other runs on. The pressure is singular."""
    near, rings = 1e-9 * assembly.section.width, [body for body in assembly.stack if body.kind == RING]
    fits = [(ring, seat_grip(ring, seat), assembly.bodies[-1]) for ring in rings]
    if assembly.sleeve:
        fits.append((rings[0], own_grip(rings[0]), assembly.sleeve))
    found = {}
    for ring, grip, under in fits:
        below = grip.spans_of(under.outline)
        for own, others in ((grip.spans, below), (below, grip.spans)):
            ends = (z for span in own for z in span if any(low + near < z < high - near for low, high in others))
            found |= {(grip.radius_at(z), z): ring for z in ends}
    return found


def _interfaces(assembly: Assembly, pair: tuple[int, int], meshes: list[Mesh], tags: list[Integers]) -> list[Interface]:
    """Where two bodies share edges. A spacer is loose on its seat, and only a drawn seat bears on faces."""
    first, second = pair
    body, mesh = assembly.bodies[first], meshes[first]
    edges = mesh.boundary
    edges = edges[np.isin(tags[first][edges[:, 2]], tags[second])]
    along: Floats = floats(mesh.points[edges[:, 1]] - mesh.points[edges[:, 0]])
    is_level = np.abs(along[:, 1]) < 1e-6 * np.abs(along[:, 0])
    by_normal = {}
    other = assembly.bodies[second].kind
    if body.kind == SLEEVE:
        by_normal[assembly.section.side, 0] = ~is_level
    elif body.kind == RING and other in (SLEEVE, SEAT):
        by_normal[assembly.section.side, 0] = np.isin(edges[:, 2], mesh.seat)
    if assembly.abutting and SLEEVE not in (body.kind, other) and (other != SEAT or assembly.is_drawn):
        # An anticlockwise outline runs outward along its lower face.
        by_normal[0, body.place.way] = is_level & (along[:, 0] > 0)
        by_normal[0, -body.place.way] = is_level & (along[:, 0] < 0)
    found = []
    for normal, chosen in by_normal.items():
        if chosen.any():
            nodes = np.unique(edges[chosen])
            found.append(
                Interface(pair, (nodes, np.searchsorted(tags[second], tags[first][nodes])), normal, edges[chosen])
            )
    return found
