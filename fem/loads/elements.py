"""The rolling elements' mean load, as a line all round the ring, and the movement of the groove that they feel."""

from dataclasses import dataclass

import numpy as np

from ...common.si import Floats, floats
from ..recovery import into_ring, under_raceway
from .load import ElasticPart, Load, UnitState

AXIAL, RADIAL = 0, 1


@dataclass(frozen=True)
class MeanElements(Load):
    """Its amount is the sum, in newtons, of the AXIAL or the RADIAL parts of the loads of one row's elements."""

    row: int
    axis: int

    def newtons(self, part: ElasticPart) -> Floats:
        """They press at the free contact point, on a line through the groove's centre of curvature."""
        return floats(groove_weights(part, 0.0)[self.axis]) if part.row == self.row else super().newtons(part)

    def on_ring(self, ring: ElasticPart) -> UnitState | None:
        """Only the ring of their own row feels them."""
        return ring.under_newtons(self.newtons(ring)) if ring.row == self.row else None


def groove_weights(ring: ElasticPart, depth: float) -> Floats:
    """(AXIAL or RADIAL, 2, node): the weights that take a displacement to the groove's give at `depth` under it.

    A ball feels where the groove's centre of curvature goes. That moves as the point does, and turns with the section.
    The give is positive toward the shoulder and toward the seat. As nodal forces, the weights are a load of 1 that way.
    """
    section, fraction = ring.section, ring.section.raceway_fraction()
    at_point = under_raceway(section, ring.body.space.mesh, fraction[None], depth)[:, 0]
    to_centre = section.raceway.radius + depth if section.raceway.sweep and not section.is_track else 0.0
    lever_r, lever_z = -into_ring(section, fraction) * to_centre / section.width
    none, twist = np.zeros_like(at_point), _twist(ring)
    axial = np.stack([none, at_point]) + lever_r * twist
    radial = np.stack([at_point, none]) - lever_z * twist
    return np.stack([axial, -section.side * radial])


def _twist(ring: ElasticPart) -> Floats:
    """(2, node): the weights that give the section's mean turn from r toward z, by least squares."""
    space = ring.body.space
    places = (space.values @ space.mesh.points).T
    r, z = places - np.average(places, axis=1, weights=space.weights)[:, None]
    moments = [space.values.T @ (space.weights * arm) for arm in (-z, r)]
    return floats(np.stack(moments) / (space.weights @ (r**2 + z**2)))
