"""Load distribution in one or more rows of balls on a rigid shaft."""

from collections.abc import Sequence

import numpy as np

from ...common.errors import SolverError, require
from ...common.si import DEG, Floats, Integers, Values, floats
from ...geometry import Bearing
from ...geometry.materials import Material, contact_modulus
from ...geometry.section import INNER, OUTER
from .ball import outer_contact
from .ball_row import BallRow
from .contacts import LoadDistribution, OperatingPoints, RaceContacts, ball_contact
from .equilibrium import newton_step
from .layout import Layout, first_touch, tilt_arm
from .mean_give import MeanGive, RingSprings

MAX_ANGLE = 85 * DEG


class _Shaft:
    """The rows and any spring, as one set of springs in the unknowns of `Layout.to_row` that are free.

    With `rings` that yield, each row's axial and radial give follow as further unknowns.
    """

    def __init__(self, rows: list[BallRow], layout: Layout, points: OperatingPoints, rings: MeanGive | None) -> None:
        self.rows, self.layout, arm = rows, layout, tilt_arm(rows[0].bearing)
        free = [*range(rows[0].free), *([3] if layout.slides else [])]
        self.to_rows = [layout.to_row(index, arm)[:, free] for index in range(len(rows))]
        self.offsets = [np.broadcast_to(each, points.speed.shape).ravel() for each in layout.offsets]
        load = np.stack([points.axial_load, points.radial_load, points.moment / arm, 0 * points.speed], axis=-1)
        sprung = np.eye(4)[3 if layout.slides else 0]
        if layout.spring_force is not None:
            load = load + floats(layout.spring_force)[..., None] * sprung
        self.rings = RingSprings(rings, points.speed.size, len(rows)) if rings else None
        self.gives, added = slice(len(free), None), 2 * len(rows) if rings else 0
        self.load = np.pad(load.reshape(-1, 4)[:, free], ((0, 0), (0, added)))
        self.spring = np.diag(np.pad(layout.spring_rate * sprung[free], (0, added)))
        self.carried = np.zeros(len(self.load))
        for index in range(len(rows)) if rings else ():
            self.to_rows[index] = np.pad(self.to_rows[index], ((0, 1), (0, added)))
            self.to_rows[index][[0, 3], len(free) + 2 * index + np.arange(2)] = -1

    def local(self, index: int, points: Integers, position: Floats) -> Floats:
        """One row's own displacement, as its balls feel it."""
        local = floats(position @ self.to_rows[index].T)
        local[:, 0] += self.offsets[index][points]
        return local

    def __call__(self, points: Integers, position: Floats) -> tuple[Floats, Floats]:
        residual, stiffness = position * self.spring.diagonal() - self.load.take(points, axis=0), self.spring
        for index, (row, to_row) in enumerate(zip(self.rows, self.to_rows, strict=True)):
            force, rate = row.move(points, self.local(index, points, position))
            # Tᵀ K T at every point, as one product.
            turned = rate.reshape(-1, len(to_row) ** 2) @ np.kron(to_row, to_row)
            residual, stiffness = residual + force @ to_row, stiffness + turned.reshape(-1, *self.spring.shape)
        if self.rings:
            residual[:, self.gives] += self.rings.force(points, position[:, self.gives])
            stiffness[:, self.gives, self.gives] += self.rings.stiffness[points]
        if self.layout.is_opposed:
            self.carried[points] = np.abs(force[:, 0])
        return residual, stiffness

    def update(self, points: Integers, position: Floats) -> Floats:
        """Bring the balls and the rings up to the present loads; return the largest relative change."""
        change = floats(np.max([row.update(points) for row in self.rows], axis=0))
        hard = self.rows[0].softness[points] == 1  # Until then the loads are only rough.
        if self.rings and hard.any():
            chosen = points[hard]
            inner, outer = map(np.hstack, zip(*(row.mean_loads(chosen) for row in self.rows), strict=True))
            self.rings.update(chosen, inner, outer)
            miss = np.abs(self.rings.give[chosen] - position[chosen, self.gives]).max(axis=1)
            change[hard] = np.maximum(change[hard], miss / (0.02 * self.rows[0].span))
        return np.where(hard, change, 1.0) if self.rings else change


def _start(shaft: _Shaft, size: Floats) -> Floats:
    """A light load leaves a narrow curved valley of energy. Soft contacts widen it, then harden in steps."""
    row, position = shaft.rows[0], np.zeros_like(shaft.load)
    approach = row.compliance[:, :, 0].sum(axis=0) * (3 * size / row.bearing.element_count) ** (2 / 3)
    softness = np.maximum(1, 0.01 * row.span / approach)
    for each in shaft.rows:
        each.softness = softness
    if not shaft.layout.is_opposed:
        squeezed = row.span + approach * softness
        position[:, 0] = np.sign(shaft.load[:, 0]) * np.sqrt(np.maximum(squeezed**2 - row.radial_offset**2, 0))
        position[:, 0] -= shaft.offsets[0]
    return position


def _solve(shaft: _Shaft) -> Floats:
    first = shaft.rows[0]
    size = np.linalg.norm(shaft.load, axis=1)
    # A set, or a bearing whose clearance is used up, may have no load but its own preload.
    least = 1e4 * first.bearing.element_count * first.bearing.element_diameter**2
    size = np.maximum(size, least * (shaft.layout.is_opposed | (size == 0)))
    position, softness = _start(shaft, size), first.softness
    points, change = np.arange(len(size)), np.ones(len(size))
    for _ in range(1000):
        residual, stiffness = shaft(points, position[points])
        scale = np.maximum(size, shaft.carried)[points]
        error = np.linalg.norm(residual, axis=1) / scale
        # Round-off in the approach, a small difference of long distances, sets a floor.
        noise = 4e-16 * first.span * np.einsum("nii->n", stiffness) / scale
        tolerance = np.clip(noise, 1e-10, 5e-9)
        going = (error > tolerance) | (change[points] > 1e-8) | (softness[points] > 1)
        points, residual, stiffness, error = points[going], residual[going], stiffness[going], error[going]
        if not points.size:
            return position
        move = error > 0.1 * tolerance[going]
        position[points[move]] = newton_step(
            shaft, points[move], position[points[move]], residual[move], stiffness[move], 0.3 * first.span
        )
        near = points[error < 0.1]
        change[near] = shaft.update(near, position)
        softness[near] = np.maximum(1, softness[near] / 4)
    raise SolverError("the load distribution did not converge").at(np.isin(np.arange(len(size)), points))


def _require_groove(inner: RaceContacts) -> None:
    """Refuse a state in which a ball that carries load has climbed out of the inner groove."""
    inside = np.abs(inner.angle) < MAX_ANGLE
    cause = f"the inner contact angle passes {MAX_ANGLE / DEG:g} deg, so the balls leave the groove"
    require(
        (np.abs(inner.peak_angle) < MAX_ANGLE) | (inner.peak_load == 0),
        "operation",
        cause,
        "Lower the speed or the free contact angle, or check the loads",
    )
    require(
        np.all(inside | ~inner.bears, axis=-1),
        "operation.axial_load",
        f"there is too little thrust for the radial load or the moment at this speed: on the slack side {cause}",
        "Raise the thrust or the preload",
    )


def ball_rows(
    bearing: Bearing,
    material: Material,
    element_material: Material,
    points: OperatingPoints,
    layout: Layout,
    given: Sequence[Values],
    rings: MeanGive | None = None,
) -> tuple[list[LoadDistribution], Floats]:
    """Each row in equilibrium, and the shaft's (axial, radial, tilt). `given` holds each row's for BallRow.

    Pure thrust needs one ball in each row, and one displacement; the equations are the same.
    """
    speed, modulus = points.speed, contact_modulus(material, element_material)
    arm, every = np.array([1, 1, tilt_arm(bearing)]), np.arange(speed.size)
    free = 1
    if np.any(points.radial_load) or np.any(points.moment):
        free = 3 if points.tilt_free else 2
    shaft = _Shaft(
        [BallRow(bearing, modulus, element_material.density, points, free, each) for each in given],
        layout,
        points,
        rings,
    )
    position = _solve(shaft)

    def shaped(values: Floats) -> Floats:
        return values.reshape(speed.shape + values.shape[1:])

    def race(side: int, load: Floats, angle: Floats) -> RaceContacts:
        cos = np.maximum(np.cos(angle), 0)
        return RaceContacts(load, angle, ball_contact(bearing, side, load, cos, modulus))

    def distribution(index: int, balls: BallRow) -> LoadDistribution:
        local, (force, stiffness) = shaft.local(index, every, position)[:, :3], balls.reaction(every)
        give = compliance = None
        if shaft.rings:
            own = slice(2 * index, 2 * index + 2)
            give, compliance = position[:, shaft.gives][:, own], shaped(shaft.rings.compliance[:, own])
            local[:, 0] += give[:, 0]
        if bearing.traits.needs_thrust:  # Its deflection counts from where the balls first touch.
            local[:, 0] -= first_touch(bearing, points.clearance.ravel())
        inner_load, inner_angle = shaped(balls.state.load), shaped(balls.state.angle)
        inner = race(INNER, inner_load, inner_angle)
        _require_groove(inner)
        return LoadDistribution(
            bearing=bearing,
            material=material,
            element_material=element_material,
            speed=speed,
            cage_ratio=shaped(balls.cage_ratio),
            azimuth=balls.azimuth,
            count=balls.count,
            inner=inner,
            outer=race(OUTER, *outer_contact(inner_load, inner_angle, shaped(balls.centrifugal))),
            load=shaped(force * arm),
            deflection=shaped(local / arm),
            stiffness=shaped(stiffness * np.outer(arm, arm)),
            clearance=points.clearance,
            turning=points.turning,
            load_turns=points.load_turns,
            element_stiffness=shaped(np.moveaxis(balls.state.stiffness, 0, -1)),
            mean_give=None if give is None else shaped(give),
            mean_compliance=compliance,
        )

    rows = [distribution(index, balls) for index, balls in enumerate(shaft.rows)]
    return rows, shaped(np.pad(position[:, :free], ((0, 0), (0, 3 - free))) / arm)
