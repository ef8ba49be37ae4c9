"""From a normalised solution to SI fields, and from nodes to any point of the raceway."""

from collections.abc import Callable

import numpy as np

from ..common.numerics import Spline
from ..common.si import Floats, floats
from ..geometry import Mesh, Section
from .elasticity import ElasticBody
from .field import Field
from .loads.load import ElasticPart, UnitState


def raceway_fractions(section: Section, mesh: Mesh) -> Floats:
    """Where the raceway's nodes lie along it."""
    return section.raceway.fraction(mesh.points[mesh.raceway] * section.width + [section.seat_radius, 0])


def raceway_spline(section: Section, mesh: Mesh, values: Floats) -> Callable[[Floats], Floats]:
    """`values` at the raceway's nodes (axis 0), as a function of the fraction of the raceway."""
    known = raceway_fractions(section, mesh)
    order = np.argsort(known)
    return Spline(known[order], values[order])


def on_raceway(section: Section, mesh: Mesh, values: Floats, fraction: Floats) -> Floats:
    """`values` at the raceway's nodes (axis 0), interpolated to fractions of the raceway."""
    return raceway_spline(section, mesh, values)(fraction)


def into_ring(section: Section, fractions: Floats) -> Floats:
    """The (r, z) direction, along a last axis, in which an element presses on the raceway at those fractions of it."""
    heading = section.raceway.heading(fractions)
    return floats(section.side * np.stack([-np.sin(heading), np.cos(heading)], axis=-1))


def under_raceway(section: Section, mesh: Mesh, fractions: Floats, depth: float) -> Floats:
    """(node, point): the weights that give a nodal field at `depth` under those fractions of the raceway."""
    places = section.raceway.point(fractions) + depth * into_ring(section, fractions)
    return point_values(mesh, (places - [section.seat_radius, 0]) / section.width)


def point_values(mesh: Mesh, points: Floats) -> Floats:
    """(node, point): the weights that give a nodal field at `points`, in the mesh's coordinates."""
    x, y = mesh.points[mesh.triangles[:, :3].T, :, None].transpose(2, 0, 1, 3) - points.T[:, None, None]
    # A corner's share is the area between the point and the opposite side. They are (corner, element, point).
    areas = x[[1, 2, 0]] * y[[2, 0, 1]] - x[[2, 0, 1]] * y[[1, 2, 0]]
    shares = areas / areas.sum(axis=0)
    element, index = shares.min(axis=0).argmax(axis=0), np.arange(len(points))
    a, b, c = shares[:, element, index]
    weights = np.zeros((len(mesh.points), len(points)))
    shapes = [a * (2 * a - 1), b * (2 * b - 1), c * (2 * c - 1), 4 * a * b, 4 * b * c, 4 * c * a]
    weights[mesh.triangles[element].T, index] = shapes
    return weights


def raceway_hoop(
    body: ElasticBody, displacement: Floats, section: Section, rf: Floats | float, expansion: Floats | float = 0.0
) -> Floats:
    """Hoop stress (raceway node, case) of displacements (2, node, case), each at its own `rf`."""
    mesh = body.space.mesh
    gradients = [matrix @ part for part in displacement for matrix in body.space.raceway_gradient]
    on_surface = np.broadcast_to(expansion, len(mesh.points))[mesh.raceway, None]
    stress = body.stress(displacement[0, mesh.raceway], gradients, rf + mesh.points[mesh.raceway, :1], on_surface)
    _, _, hoop, _ = body.free_surface(stress, section.raceway.heading(raceway_fractions(section, mesh))[:, None])
    return floats(hoop)


def to_field(part: ElasticPart, state: UnitState) -> Field:
    """The SI field of a part in that state."""
    body, section, mesh = part.body, part.section, part.body.space.mesh
    gradients = [matrix @ component for component in state.displacement for matrix in body.space.gradient]
    stress = body.stress(state.displacement[0], gradients, body.radius, state.expansion)
    stress[:, mesh.raceway] = body.free_surface(
        stress[:, mesh.raceway], section.raceway.heading(raceway_fractions(section, mesh))
    )
    points = np.column_stack([body.radius, mesh.points[:, 1]]) * section.width
    return Field(points, mesh.triangles, part.metres(state.displacement.T), stress.T)
