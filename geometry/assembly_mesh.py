"""The meshes of an assembly's bodies, which match node for node wherever two of them touch."""

from dataclasses import dataclass, replace
from itertools import combinations, pairwise

import numpy as np
from numpy.typing import NDArray

from ..common.si import DEG, Floats, Integers, floats
from .assembly import RING, SEAT, SLEEVE, Assembly, Body, grip_length, own_grip, seat_grip, upper_half
from .gmsh_session import apart_from_callers
from .meshing import Mesh, Sketch, drawing, element_size
from .outline import Point, turn
from .seats import Seat
from .section import Section

_SAME_NODE = 2e-6  # In ring widths.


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
def mesh_assembly(assembly: Assembly, seat: Seat, fine_seat: bool = False) -> list[Mesh]:
    """Each body's coarsest mesh, in its own frame. A `fine_seat` resolves the pressure under a ball.

    Of a symmetric set only one half is meshed. A ring and its mirror image then have one and the same mesh.
    """
    section, size, plane = assembly.section, element_size(assembly.section), assembly.plane_of_symmetry
    bodies = dict(enumerate(assembly.bodies))
    if plane is not None:
        bodies = {index: body for index, body in bodies.items() if index >= assembly.image_of(index)}
        bodies |= {
            index: upper_half(body, plane) for index, body in bodies.items() if index == assembly.image_of(index)
        }
    wall = seat.wall(section)
    is_massive = wall > 4 * section.seat_radius and not assembly.is_drawn  # It does not bend as a shell does.
    coarse = (wall / 2 if is_massive else min(2 * wall, grip_length(section, seat) / 2)) / section.width
    corners = [edge.start for body in bodies.values() for edge in body.placed_outline]
    corners += _clear_of_rings(assembly, seat, is_massive)
    # A third mesh is dear for a set, so its first is made fine enough on the raceway that two will mostly do.
    on_raceway = 0.65 if seat.neighbours else 1.0
    with drawing(section, corners) as sketch:
        # The rings come first, since their edges need the finer elements.
        rings = [body for body in bodies.values() if body.kind == RING]
        surfaces = {ring: sketch.ring(_size(ring, section), ring.place, on_raceway, ring.section) for ring in rings}
        for body in bodies.values():
            if body.kind != RING:
                is_drawn = body.kind == SEAT and assembly.is_drawn
                surfaces[body] = _plain_surface(sketch, body, coarse, size if is_drawn else None)
        sketch.generate(0, _size_formulas(assembly, seat, coarse, fine_seat))
        meshes = {index: _own_mesh(sketch, surfaces[body], body) for index, body in bodies.items()}
    for index, body in bodies.items() if plane is not None else ():
        mesh, image = meshes[index], assembly.image_of(index)
        meshes[image] = mesh if body.kind == RING else _reflected(mesh, (plane or 0) / section.width, image == index)
    return [meshes[index] for index in range(len(meshes))]


def _clear_of_rings(assembly: Assembly, seat: Seat, is_massive: bool) -> list[Point]:
    """Points at which a seat's mesh can coarsen: between rings that are far apart, and beyond those of a massive one.

    Gmsh keeps a line as fine as its ends.
    """
    rings, width = [body for body in assembly.stack if body.kind == RING], assembly.section.width
    apart = [(below, above) for below, above in pairwise(rings) if above.end(-1) - below.end(1) > 3 * width]
    ends = [(ring, ring.end(way) + way * width) for pair in apart for ring, way in zip(pair, (1, -1), strict=True)]
    if is_massive:
        ends += [(ring, ring.end(way) + way * 4 * width) for ring, way in ((rings[0], -1), (rings[-1], 1))]
    return [(seat_grip(ring, seat).radius, z) for ring, z in ends]


def _reflected(mesh: Mesh, plane: float, is_joined: bool) -> Mesh:
    """The mirror image of a spacer's or a seat's mesh; if `is_joined`, with the mesh itself as one body."""
    points, triangles = mesh.points * [1, -1] + [0, 2 * plane], mesh.triangles[:, [0, 2, 1, 5, 4, 3]]
    if not is_joined:
        return replace(mesh, points=points, triangles=triangles)
    is_new = mesh.points[:, 1] - plane > _SAME_NODE
    numbers = np.where(is_new, len(points) + np.cumsum(is_new) - 1, np.arange(len(points)))
    both = np.vstack([mesh.points, points[is_new]]), np.vstack([mesh.triangles, numbers[triangles]])
    return replace(mesh, points=both[0], triangles=both[1])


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
    growth = 0.35 if any(ring.section != section for ring in rings) else 0.6  # A seat bends at its step.
    formulas = [f"{coarse} + 1e9 * {height}"]
    formulas += [f"{_size(ring, section)} + {growth} * {to_ring(ring)}" for ring in rings]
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
    found: dict[Point, Body] = {}
    for ring, grip, under in fits:
        below = grip.spans_of(under.outline)
        for own, others in ((grip.spans, below), (below, grip.spans)):
            ends = (z for span in own for z in span if any(low + near < z < high - near for low, high in others))
            found |= {(grip.radius_at(z), z): ring for z in ends}
        if grip.slope or not assembly.is_drawn:  # There the seat may run on from a step, or from a cone's end.
            ends = (z for span in grip.spans for z in span if under.end(-1) + near < z < under.end(1) - near)
            found |= {(grip.radius_at(z), z): ring for z in ends}
    return found


def same_places(points: Floats, others: Floats) -> Integers:
    """For each of `points`, the index of the one of `others` that lies at the same place; -1 if none does."""
    found = np.full(len(points), -1)
    low, high = others.min(axis=0) - _SAME_NODE, others.max(axis=0) + _SAME_NODE
    within = np.flatnonzero(np.all((points > low) & (points < high), axis=1))
    distances = sum(np.abs(points[within, axis, None] - others[:, axis]) for axis in (0, 1))
    found[within] = np.where(np.min(distances, axis=1) < _SAME_NODE, np.argmin(distances, axis=1), -1)
    return found


def find_interfaces(assembly: Assembly, meshes: list[Mesh]) -> list[Interface]:
    """Wherever the bodies' meshes share edges."""
    boundaries = [mesh.boundary for mesh in meshes]
    nodes = [np.unique(edges) for edges in boundaries]
    places = []
    for body, mesh, outside in zip(assembly.bodies, meshes, nodes, strict=True):
        scale, origin = (
            body.section.width * floats([1, body.place.way]),
            [body.section.seat_radius, body.place.position],
        )
        places.append((mesh.points[outside] * scale + origin) / assembly.section.width)
    found = []
    for first, second in combinations(range(len(meshes)), 2):
        facing, matches = np.full(len(meshes[first].points), -1), same_places(places[first], places[second])
        facing[nodes[first]] = np.where(matches < 0, -1, nodes[second][matches])
        shared = boundaries[first][np.all(facing[boundaries[first]] >= 0, axis=1)]
        for normal, chosen in _normals(assembly, first, second, meshes[first], shared).items():
            if chosen.any():
                own = np.unique(shared[chosen])
                found.append(Interface((first, second), (own, facing[own]), normal, shared[chosen]))
    return found


def _normals(
    assembly: Assembly, first: int, second: int, mesh: Mesh, edges: Integers
) -> dict[tuple[int, int], NDArray[np.bool]]:
    """Which of the shared `edges` bear, along each normal. A spacer is loose, and only a drawn seat bears on faces."""
    body, other = assembly.bodies[first], assembly.bodies[second].kind
    along: Floats = floats(mesh.points[edges[:, 1]] - mesh.points[edges[:, 0]])
    is_level = np.abs(along[:, 1]) < 1e-6 * np.abs(along[:, 0])
    by_normal = {}
    if body.kind == SLEEVE:
        by_normal[assembly.section.side, 0] = ~is_level
    elif body.kind == RING and other in (SLEEVE, SEAT):
        by_normal[assembly.section.side, 0] = np.isin(edges[:, 2], mesh.seat)
    if assembly.abutting and SLEEVE not in (body.kind, other) and (other != SEAT or assembly.is_drawn):
        # An anticlockwise outline runs outward along its lower face.
        by_normal[0, body.place.way] = is_level & (along[:, 0] > 0)
        by_normal[0, -body.place.way] = is_level & (along[:, 0] < 0)
    return by_normal
