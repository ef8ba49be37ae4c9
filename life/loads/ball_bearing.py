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

    def __init__(self, balls: BallRow, layout: Layout, points: OperatingPoints, rings: MeanGive | None) -> None:
        self.balls, self.layout, self.size = balls, layout, points.speed.size
        rows, arm = len(layout.directions), tilt_arm(balls.bearing)
        free = [*range(balls.free), *([3] if layout.slides else [])]
        self.gives, added = slice(len(free), None), 2 * rows if rings else 0
        # (row, the row's own displacement, unknown)
        self.to_rows = np.zeros((rows, 4 if rings else 3, len(free) + added))
        for row in range(rows):
            self.to_rows[row, :3, : len(free)] = layout.to_row(row, arm)[:, free]
            if rings:
                self.to_rows[row, [0, 3], len(free) + 2 * row + np.arange(2)] = -1
        self._turn = floats([np.kron(to_row, to_row) for to_row in self.to_rows])  # It makes Tᵀ K T one product.
        self.offsets = floats([np.broadcast_to(each, points.speed.shape).ravel() for each in layout.offsets])
        load = np.stack([points.axial_load, points.radial_load, points.moment / arm, 0 * points.speed], axis=-1)
        sprung = np.eye(4)[3 if layout.slides else 0]
        if layout.spring_force is not None:
            load = load + floats(layout.spring_force)[..., None] * sprung
        self.load = np.pad(load.reshape(-1, 4)[:, free], ((0, 0), (0, added)))
        self.spring = np.diag(np.pad(layout.spring_rate * sprung[free], (0, added)))
        self.rings = RingSprings(rings, self.size, rows) if rings else None
        self.carried = np.zeros(self.size)

    def in_rows(self, points: Integers) -> Integers:
        """Where the balls hold those points, for one row after another."""
        return np.add.outer(self.size * np.arange(len(self.to_rows)), points).ravel()

    def local(self, points: Integers, position: Floats) -> Floats:
        """Each row's own displacement (row, point, part), as its balls feel it."""
        local = floats(position @ np.swapaxes(self.to_rows, 1, 2))
        local[..., 0] += self.offsets[:, points]
        return local

    def __call__(self, points: Integers, position: Floats) -> tuple[Floats, Floats]:
        local = self.local(points, position)
        rows, _, parts = local.shape
        force, rate = self.balls.move(self.in_rows(points), local.reshape(-1, parts))
        force, rate = force.reshape(local.shape), rate.reshape(rows, -1, parts**2)
        residual = position * self.spring.diagonal() - self.load[points] + (force @ self.to_rows).sum(axis=0)
        stiffness = self.spring + (rate @ self._turn).sum(axis=0).reshape(-1, *self.spring.shape)
        if self.rings:
            residual[:, self.gives] += self.rings.force(points, position[:, self.gives])
            stiffness[:, self.gives, self.gives] += self.rings.stiffness[points]
        if self.layout.is_opposed:
            self.carried[points] = np.abs(force[-1, :, 0])
        return residual, stiffness

    def update(self, points: Integers, position: Floats) -> Floats:
        """Bring the balls and the rings up to the present loads; return the largest relative change."""
        rows = len(self.to_rows)
        change = floats(self.balls.update(self.in_rows(points)).reshape(rows, -1).max(axis=0))
        if self.rings is None:
            return change
        hard = self.balls.softness[points] == 1  # Until then the loads are only rough.
        if hard.any():
            chosen = points[hard]
            inner, outer = (np.hstack(np.split(each, rows)) for each in self.balls.mean_loads(self.in_rows(chosen)))
            self.rings.update(chosen, inner, outer)
            miss = np.abs(self.rings.give[chosen] - position[chosen, self.gives]).max(axis=1)
            change[hard] = np.maximum(change[hard], miss / (0.02 * self.balls.span))
        return np.where(hard, change, 1.0)


def _start(shaft: _Shaft, size: Floats) -> Floats:
    """A light load leaves a narrow curved valley of energy. Soft contacts widen it, then harden in steps."""
    balls, position, first_row = shaft.balls, np.zeros_like(shaft.load), slice(shaft.size)
    approach = balls.compliance[:, first_row, 0].sum(axis=0) * (3 * size / balls.bearing.element_count) ** (2 / 3)
    if shaft.layout.is_opposed:  # Rows that are already squeezed together are as firm as under a load.
        squeeze = np.hypot(np.maximum(shaft.offsets, 0).mean(axis=0), balls.radial_offset[first_row]) - balls.span
        approach = np.maximum(approach, squeeze)
    softness = np.maximum(1, 0.01 * balls.span / approach)
    balls.softness = np.tile(softness, len(shaft.to_rows))
    if not shaft.layout.is_opposed:
        squeezed, radial = balls.span + approach * softness, balls.radial_offset[first_row]
        position[:, 0] = np.sign(shaft.load[:, 0]) * np.sqrt(np.maximum(squeezed**2 - radial**2, 0))
        position[:, 0] -= shaft.offsets[0]
    return position


def _solve(shaft: _Shaft) -> Floats:
    balls, size = shaft.balls, np.linalg.norm(shaft.load, axis=1)
    # A set, or a bearing whose clearance is used up, may have no load but its own preload.
    least = 1e4 * balls.bearing.element_count * balls.bearing.element_diameter**2
    size = np.maximum(size, least * (shaft.layout.is_opposed | (size == 0)))
    position, softness = _start(shaft, size), balls.softness
    points, change = np.arange(len(size)), np.ones(len(size))
    for _ in range(1000):
        residual, stiffness = shaft(points, position[points])
        scale = np.maximum(size, shaft.carried)[points]
        error = np.linalg.norm(residual, axis=1) / scale
        # Round-off in the approach, a small difference of long distances, sets a floor.
        noise = 4e-16 * balls.span * np.einsum("nii->n", stiffness) / scale
        tolerance = np.clip(noise, 1e-10, 5e-9)
        going = (error > tolerance) | (change[points] > 1e-8) | (softness[points] > 1)
        points, residual, stiffness, error = points[going], residual[going], stiffness[going], error[going]
        if not points.size:
            return position
        move = error > 0.1 * tolerance[going]
        position[points[move]] = newton_step(
            shaft, points[move], position[points[move]], residual[move], stiffness[move], 0.3 * balls.span
        )
        near = points[error < 0.1]
        change[near] = shaft.update(near, position)
        hardened = shaft.in_rows(near)
        softness[hardened] = np.maximum(1, softness[hardened] / 4)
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
    balls = BallRow(bearing, modulus, element_material.density, points, free, given)
    shaft = _Shaft(balls, layout, points, rings)
    position = _solve(shaft)

    def shaped(values: Floats) -> Floats:
        return values.reshape(speed.shape + values.shape[1:])

    def race(side: int, load: Floats, angle: Floats) -> RaceContacts:
        cos = np.maximum(np.cos(angle), 0)
        return RaceContacts(load, angle, ball_contact(bearing, side, load, cos, modulus))

    def distribution(index: int) -> LoadDistribution:
        held = index * speed.size + every
        local, (force, stiffness) = shaft.local(every, position)[index, :, :3], balls.reaction(held)
        give = compliance = None
        if shaft.rings:
            own = slice(2 * index, 2 * index + 2)
            give, compliance = position[:, shaft.gives][:, own], shaped(shaft.rings.compliance[:, own])
            local[:, 0] += give[:, 0]
        if bearing.traits.needs_thrust:  # Its deflection counts from where the balls first touch.
            local[:, 0] -= first_touch(bearing, points.clearance.ravel())
        inner_load, inner_angle = shaped(balls.state.load[held]), shaped(balls.state.angle[held])
        inner = race(INNER, inner_load, inner_angle)
        _require_groove(inner)
        return LoadDistribution(
            bearing=bearing,
            material=material,
            element_material=element_material,
            speed=speed,
            cage_ratio=shaped(balls.cage_ratio[held]),
            azimuth=balls.azimuth,
            count=balls.count,
            inner=inner,
            outer=race(OUTER, *outer_contact(inner_load, inner_angle, shaped(balls.centrifugal[held]))),
            load=shaped(force * arm),
            deflection=shaped(local / arm),
            stiffness=shaped(stiffness * np.outer(arm, arm)),
            clearance=points.clearance,
            turning=points.turning,
            load_turns=points.load_turns,
            element_stiffness=shaped(np.moveaxis(balls.state.stiffness[:, held], 0, -1)),
            mean_give=None if give is None else shaped(give),
            mean_compliance=compliance,
        )

    rows = [distribution(index) for index in range(len(layout.directions))]
    return rows, shaped(np.pad(position[:, :free], ((0, 0), (0, 3 - free))) / arm)
