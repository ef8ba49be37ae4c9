"""Load distribution in a cylindrical roller bearing under radial load. By symmetry, half of each roller is enough."""

import numpy as np

from ...common.errors import SolverError
from ...common.si import Floats, Integers, Values, floats
from ...geometry import Bearing
from ...geometry.materials import Material, contact_modulus
from ...geometry.section import INNER, OUTER
from .contacts import SLICES, LoadDistribution, OperatingPoints, distinct_elements
from .equilibrium import newton_step
from .rows.roller_row import centrifugal_force, roller_cage_ratio
from .rows.slices import slice_constant, slice_drops, slice_positions, sliced_contacts

__all__ = ["SLICES", "roller_distribution", "slice_positions"]


class _Contact:
    """One roller on one race."""

    def __init__(self, bearing: Bearing, modulus: float) -> None:
        self.drop, self.constant = slice_drops(bearing), slice_constant(bearing, modulus)

    def slices(self, approach: Floats) -> Floats:
        return floats(self.constant * np.maximum(approach[..., None] - self.drop, 0) ** (10 / 9))

    def load(self, approach: Floats) -> tuple[Floats, Floats]:
        """The contact's load and stiffness."""
        depth = np.maximum(approach[..., None] - self.drop, 0)
        rate = 2 * self.constant * depth ** (1 / 9)
        return np.sum(rate * depth, axis=-1), 10 / 9 * np.sum(rate, axis=-1)

    def approach(self, load: Floats) -> Floats:
        """The inverse of `load`; the curve is convex, so Newton's method closes in from above."""
        approach = (load / (2 * self.constant)) ** 0.9
        for _ in range(30):
            carried, rate = self.load(approach)
            approach = approach - np.divide(carried - load, rate, out=np.zeros_like(rate), where=rate > 0)
        return floats(approach)

    def share(self, total: Floats, centrifugal: Floats, resting: Floats) -> Floats:
        """The inner contact's part of the `total` approach; `resting` is the outer's under `centrifugal`."""
        room = np.maximum(total - resting, 0)
        inner = room / 2
        for _ in range(50):
            (q_i, k_i), (q_o, k_o) = self.load(inner), self.load(resting + room - inner)
            step = np.divide(q_o - q_i - centrifugal, k_i + k_o, out=np.zeros_like(room), where=room > 0)
            inner = np.clip(inner + step, inner / 2, (inner + room) / 2)
            if np.all(np.abs(step) <= 1e-14 * (room + resting)):
                return inner
        raise SolverError("the position of a roller between its races did not converge")


def roller_distribution(
    bearing: Bearing, material: Material, element_material: Material, points: OperatingPoints, given: Values = 0.0
) -> LoadDistribution:
    """Equilibrium at every point, with the rollers in pure rolling. `given` is as for a BallRow."""
    modulus, diameter = contact_modulus(material, element_material), bearing.element_diameter
    contact = _Contact(bearing, modulus)
    azimuth, count = distinct_elements(bearing.element_count, symmetric=False)
    cos, cage_ratio = np.cos(azimuth), roller_cage_ratio(bearing)
    centrifugal = centrifugal_force(bearing, element_material.density, points.speed.reshape(-1, 1), points.turning)
    resting, gap = contact.approach(centrifugal), points.clearance.reshape(-1, 1) / 2
    load = points.radial_load.reshape(-1, 1)
    yielded = np.broadcast_to(given, (2, len(load), len(cos)))[1]

    def approaches(rows: Integers, position: Floats) -> tuple[Floats, Floats]:
        total = position * cos - gap[rows] - yielded[rows]
        inner = contact.share(total, centrifugal[rows], resting[rows])
        return inner, np.maximum(total - inner, resting[rows])

    def rollers(rows: Integers, position: Floats) -> tuple[Floats, Floats]:
        (force, k_i), (_, k_o) = map(contact.load, approaches(rows, position))
        return force, np.divide(k_i * k_o, k_i + k_o, out=np.zeros_like(k_i), where=k_i > 0)

    def springs(rows: Integers, position: Floats) -> tuple[Floats, Floats]:
        force, series = rollers(rows, position)
        return (force @ (count * cos))[:, None] - load[rows], (series @ (count * cos**2))[:, None, None]

    position = np.maximum(gap + resting, 0) + 2 * contact.approach(4 * load / bearing.element_count)
    rows = every = np.arange(len(load))
    size = np.where(load > 0, load, contact.load(-gap / 2)[0])[:, 0]  # With no load, a roller's preload.
    for _ in range(200):
        residual, rate = springs(rows, position[rows])
        going = np.abs(residual[:, 0]) > 1e-9 * size[rows]
        rows = rows[going]
        if not rows.size:
            break
        position[rows] = newton_step(springs, rows, position[rows], residual[going], rate[going], 0.01 * diameter)
    else:
        raise SolverError("the load distribution did not converge").at(np.isin(every, rows))

    shape = points.speed.shape
    races = {}
    for side, approach in zip((INNER, OUTER), approaches(every, position), strict=True):
        races[side] = sliced_contacts(bearing, side, contact.slices(approach.reshape(*shape, -1)), modulus)
    residual, rate = springs(every, position)
    radial = floats([0, 1, 0])  # Of (axial, radial, tilt), rollers have only the one. Any thrust is on the ribs.
    return LoadDistribution(
        bearing=bearing,
        material=material,
        element_material=element_material,
        speed=points.speed,
        cage_ratio=np.full(shape, cage_ratio),
        azimuth=azimuth,
        count=count,
        inner=races[INNER],
        outer=races[OUTER],
        load=(load + residual).reshape(*shape, 1) * radial + points.axial_load[..., None] * floats([1, 0, 0]),
        deflection=position.reshape(*shape, 1) * radial,
        stiffness=rate.reshape(*shape, 1, 1) * np.outer(radial, radial),
        clearance=points.clearance,
        turning=points.turning,
        load_turns=points.load_turns,
        element_stiffness=rollers(every, position)[1].reshape(*shape, -1, 1) * floats([0, 0, 1]),
    )
