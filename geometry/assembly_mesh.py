"""The meshes of an assembly's bodies, which match node for node wherever two of them touch."""

from dataclasses import dataclass
from itertools import combinations, pairwise

import numpy as np

from ..common.si import DEG, Floats, Integers, floats
from .assembly import RING, SEAT, Assembly, Body, grip_length, seat_spans
from .gmsh_session import apart_from_callers
from .meshing import Mesh, Sketch, drawing, element_size
from .outline import turn
from .seats import Seat


@dataclass(frozen=True, eq=False)
class Interface:
    """Two of the assembly's `bodies` that touch, and the `nodes` of each there, in one order.

    `normal` is the (r, z) direction in which the second presses on the first: radial on a seat, axial on a face.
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
        surfaces = {body: sketch.ring(size, body.place, on_raceway) for body in assembly.stack if body.kind == RING}
        for body in assembly.bodies:
            if body.kind != RING:
                is_drawn = body.kind == SEAT and assembly.is_drawn
                surfaces[body] = _plain_surface(sketch, body, coarse, size if is_drawn else None)
        sketch.generate(refinement, _size_formulas(assembly, size, coarse, fine_seat))
        meshes = [sketch.mesh(surfaces[body], body.place) for body in assembly.bodies]
        tags = [sketch.node_tags(surfaces[body]) for body in assembly.bodies]
    pairs = combinations(range(len(meshes)), 2)
    return meshes, [each for pair in pairs for each in _interfaces(assembly, pair, meshes, tags)]


def _plain_surface(sketch: Sketch, body: Body, coarse: float, detail: float | None) -> int:
    """A spacer or a seat. The steps and notches of a drawn one get elements down to about `detail`."""
    curves = []
    for edge in map(sketch.local, body.outline):
        size = coarse if detail is None else float(np.clip(min(edge.length, edge.radius / 3), detail / 3, coarse))
        curves += sketch.curves(edge, size)
    for before, after in pairwise((*body.outline, body.outline[0])):
        if detail and turn(before, after) < -20 * DEG:
            sketch.point(sketch.local(after).start, detail / 3)
    return sketch.surface(curves)


def _size_formulas(assembly: Assembly, size: float, coarse: float, fine_seat: bool) -> list[str]:
    """The limits on the elements' size, in the mesh's x and y."""
    if assembly.seat is None:
        return []
    section, width = assembly.section, assembly.section.width
    depth, height = f"max(({-section.side}) * x, 0)", f"max(({section.side}) * x, 0)"

    def to_ring(middle: float) -> str:
        return f"sqrt({depth}^2 + max(abs(y - ({middle / width})) - 0.5, 0)^2)"

    formulas = [f"{coarse} + 1e9 * {height}"]
    formulas += [f"{size} + 0.6 * {to_ring(assembly.stack[row].place.position)}" for row in assembly.rows]
    formulas += [f"{size / 10} + 0.8 * sqrt(x^2 + (y - ({z / width}))^2)" for z in _edges_of_grip(assembly)]
    if fine_seat:
        formulas.append(f"{0.33 * section.wall / width} + 0.7 * max({to_ring(0.0)}, {height})")
    return formulas


def _edges_of_grip(assembly: Assembly) -> list[float]:
    """Each z at which a ring or its seat ends while the other runs on. The pressure there is singular."""
    section, near = assembly.section, 1e-9 * assembly.section.width
    of_rings = [span for body in assembly.stack if body.kind == RING for span in seat_spans(section, body)]
    of_seat = seat_spans(section, assembly.bodies[-1])
    found = set()
    for own, others in ((of_rings, of_seat), (of_seat, of_rings)):
        found |= {z for span in own for z in span if any(low + near < z < high - near for low, high in others)}
    return sorted(found)


def _interfaces(assembly: Assembly, pair: tuple[int, int], meshes: list[Mesh], tags: list[Integers]) -> list[Interface]:
    """Where two bodies share edges. A spacer is loose on its seat."""
    first, second = pair
    body, mesh = assembly.bodies[first], meshes[first]
    edges = mesh.boundary
    edges = edges[np.isin(tags[first][edges[:, 2]], tags[second])]
    along: Floats = floats(mesh.points[edges[:, 1]] - mesh.points[edges[:, 0]])
    is_level = np.abs(along[:, 1]) < 1e-6 * np.abs(along[:, 0])
    by_normal = {}
    if body.kind == RING and assembly.bodies[second].kind == SEAT:
        by_normal[assembly.section.side, 0] = np.isin(edges[:, 2], mesh.seat)
    if assembly.abutting:  # An anticlockwise outline runs outward along its lower face.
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
