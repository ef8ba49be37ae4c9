"""The rolling elements' mean load, spread evenly round the ring, and the movement of the groove that they feel."""

from dataclasses import dataclass
from weakref import WeakKeyDictionary

import numpy as np

from ...common.si import Floats, floats
from ..elasticity import ElasticBody
from ..recovery import into_ring, point_values, under_raceway
from .load import ElasticPart, Load, UnitState

AXIAL, RADIAL = 0, 1
# Those of each body, by depth. Every row's two loads and the readings ask for the same ones.
_WEIGHTS: WeakKeyDictionary[ElasticBody, dict[float, Floats]] = WeakKeyDictionary()
_ALONG_A_ROLLER = np.linspace(0.05, 0.95, 37)  # Fractions of the raceway. Chamfers and undercuts take its ends.


@dataclass(frozen=True)
class MeanElements(Load):
    """Its amount is the sum, in newtons, of the AXIAL or the RADIAL parts of the loads of one row's elements."""

    row: int
    axis: int

    def newtons(self, part: ElasticPart) -> Floats:
        """Balls press at the free contact point, toward it from the groove's centre. Rollers press all along.

        A tapered roller's load on the rib is counted on the raceway.
        """
        return floats(groove_weights(part, 0.0)[self.axis]) if part.row == self.row else super().newtons(part)

    def on_ring(self, ring: ElasticPart) -> UnitState | None:
        """Only the ring of their own row feels them."""
        return ring.under_newtons(self.newtons(ring)) if ring.row == self.row else None


def groove_weights(ring: ElasticPart, depth: float) -> Floats:
    """(AXIAL or RADIAL, 2, node): the weights that take a displacement to the groove's give at `depth` under it.

    A ball feels where the groove's centre of curvature goes. That moves as the point does, and turns with the section.
    A roller feels the mean movement along its raceway.
    The give is positive toward the shoulder and toward the seat. As nodal forces, the weights are a load of 1 that way.
    """
    known = _WEIGHTS.setdefault(ring.body, {})
    if depth not in known:
        known[depth] = _groove_weights(ring, depth)
    return known[depth]


def _groove_weights(ring: ElasticPart, depth: float) -> Floats:
    section, mesh = ring.section, ring.body.space.mesh
    if section.raceway.sweep and not section.is_track:
        fraction = section.raceway_fraction()
        at_point = under_raceway(section, mesh, fraction[None], depth)[:, 0]
        lever_r, lever_z = -into_ring(section, fraction) * (section.raceway.radius + depth) / section.width
    else:
        # Straight toward the seat, and by the same share of the wall all along: a cup has little wall at its thin end.
        places = (section.raceway.point(_ALONG_A_ROLLER) - [section.seat_radius, 0]) / section.width
        below = np.outer(places[:, 0] - section.taper * places[:, 1] / 2, [depth / section.wall, 0])
        at_point, (lever_r, lever_z) = point_values(mesh, places - below).mean(axis=1), below.mean(axis=0)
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
