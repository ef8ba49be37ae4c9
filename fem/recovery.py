"""From a normalised solution to SI fields, and from nodes to any point of the raceway."""

from collections.abc import Callable

import numpy as np
from scipy.interpolate import CubicSpline

from ..common.si import Floats, floats
from ..geometry import Mesh, Section
from .elasticity import Body
from .field import Field
from .loads.load import Part, UnitState


def raceway_fractions(section: Section, mesh: Mesh) -> Floats:
    """Where the raceway's nodes lie along it."""
    return section.raceway.fraction(mesh.points[mesh.raceway] * section.width + [section.seat_radius, 0])


def raceway_spline(section: Section, mesh: Mesh, values: Floats) -> Callable[[Floats], Floats]:
    """`values` at the raceway's nodes (axis 0), as a function of the fraction of the raceway."""
    known = raceway_fractions(section, mesh)
    order = np.argsort(known)
    spline = CubicSpline(known[order], values[order])
    return lambda fraction: floats(spline(fraction))


def on_raceway(section: Section, mesh: Mesh, values: Floats, fraction: Floats) -> Floats:
    """`values` at the raceway's nodes (axis 0), interpolated to fractions of the raceway."""
    return raceway_spline(section, mesh, values)(fraction)


def raceway_hoop(
    body: Body, displacement: Floats, section: Section, rf: Floats | float, expansion: Floats | float = 0.0
) -> Floats:
    """Hoop stress (raceway node, case) of displacements (2, node, case), each at its own `rf`."""
    mesh = body.space.mesh
    slopes = [matrix.tocsr()[mesh.raceway] for matrix in body.space.gradient]
    gradients = [matrix @ part for part in displacement for matrix in slopes]
    on_surface = np.broadcast_to(expansion, len(mesh.points))[mesh.raceway, None]
    stress = body.stress(displacement[0, mesh.raceway], gradients, rf + mesh.points[mesh.raceway, :1], on_surface)
    _, _, hoop, _ = body.free_surface(stress, section.raceway.heading(raceway_fractions(section, mesh))[:, None])
    return floats(hoop)


def to_field(part: Part, state: UnitState) -> Field:
    """The SI field of a part in that state."""
    body, section, mesh = part.body, part.section, part.body.space.mesh
    gradients = [matrix @ component for component in state.displacement for matrix in body.space.gradient]
    stress = body.stress(state.displacement[0], gradients, body.radius, state.expansion)
    stress[:, mesh.raceway] = body.free_surface(
        stress[:, mesh.raceway], section.raceway.heading(raceway_fractions(section, mesh))
    )
    points = np.column_stack([body.radius, mesh.points[:, 1]]) * section.width
    return Field(points, mesh.triangles, part.metres(state.displacement.T), stress.T)
