"""The equilibrium of a rigid shaft on one or more rows of elements at a contact angle."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from ...common.errors import SolverError
from ...common.si import Floats, Integers, Values, floats
from ...geometry import Bearing
from ...geometry.materials import Material, contact_modulus
from .contacts import LoadDistribution, OperatingPoints, over_points
from .equilibrium import newton_step
from .layout import Layout, first_touch, tilt_arm
from .mean_give import MeanGive, RingSprings
from .rows.ball_row import BallRow
from .rows.roller_row import RollerRow
from .rows.row import Row


class _Shaft:
    """The rows and any spring, as one set of springs in the unknowns of `Layout.to_row` that are free.

    `kinds` holds one Row for like bearings, and one for each of an unlike pair. With `rings` that yield, each row's
    axial and radial give follow as further unknowns.
    """

    def __init__(self, kinds: list[Row], layout: Layout, points: OperatingPoints, rings: MeanGive | None) -> None:
        self.kinds, self.layout, self.size = kinds, layout, points.speed.size
        rows, arm = len(layout.directions), tilt_arm(kinds[0].bearing)
        self.copies, self.span = rows // len(kinds), min(kind.span for kind in kinds)
        free = [*range(kinds[0].free), *([3] if layout.slides else [])]
        self.gives, added = slice(len(free), None), 2 * rows if rings else 0
        # (row, the row's own displacement, unknown)
        self.to_rows = np.zeros((rows, 4 if rings else 3, len(free) + added))
        for row in range(rows):
            own_arm = tilt_arm(kinds[row // self.copies].bearing)
            self.to_rows[row, :3, : len(free)] = layout.to_row(row, arm, own_arm)[:, free]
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
        self.carried, self.softness = np.zeros(self.size), np.ones(self.size)

    def held(self, points: Integers) -> Integers:
        """Where a Row holds those points, for one of its copies after another."""
        return np.add.outer(self.size * np.arange(self.copies), points).ravel()

    def local(self, points: Integers, position: Floats) -> Floats:
        """Each row's own displacement (row, point, part), as its elements feel it."""
        local = floats(position @ np.swapaxes(self.to_rows, 1, 2))
        local[..., 0] += self.offsets[:, points]
        return local

    def __call__(self, points: Integers, position: Floats) -> tuple[Floats, Floats]:
        local, held = self.local(points, position), self.held(points)
        rows, _, parts = local.shape
        by_kind, softness = local.reshape(len(self.kinds), -1, parts), self.softness[held % self.size]
        moved = [kind.move(held, own, softness) for kind, own in zip(self.kinds, by_kind, strict=True)]
        force, rate = (np.concatenate(each) for each in zip(*moved, strict=True))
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
        """Bring the elements and the rings up to the present loads; return the largest relative change."""
        rows = len(self.to_rows)
        change = floats([kind.update(self.held(points)) for kind in self.kinds]).reshape(rows, -1).max(axis=0)
        if self.rings is None:
            return floats(change)
        hard = self.softness[points] == 1  # Until then the loads are only rough.
        if hard.any():
            chosen = points[hard]
            loads = zip(*(kind.mean_loads(self.held(chosen)) for kind in self.kinds), strict=True)
            inner, outer = (np.hstack(np.split(np.concatenate(each), rows)) for each in loads)
            self.rings.update(chosen, inner, outer)
            miss = np.abs(self.rings.give[chosen] - position[chosen, self.gives]).max(axis=1)
            change[hard] = np.maximum(change[hard], miss / (0.02 * self.span))
        return np.where(hard, change, 1.0)

    def has_left(self, points: Integers, position: Floats) -> NDArray[np.bool]:
        """Where a row has gone so far that there may be no equilibrium at all."""
        rows = enumerate(self.local(points, position))
        return np.asarray(np.any([self.kinds[index // self.copies].has_left(own) for index, own in rows], axis=0))


def _start(shaft: _Shaft, size: Floats) -> Floats:
    position, opposed = np.zeros_like(shaft.load), shaft.layout.is_opposed
    offsets = np.maximum(shaft.offsets, 0).reshape(len(shaft.kinds), shaft.copies, -1).mean(axis=1)
    starts = [kind.start(size, own if opposed else None) for kind, own in zip(shaft.kinds, offsets, strict=True)]
    shaft.softness = np.max([softness for softness, _ in starts], axis=0)
    if not opposed:
        position[:, 0] = np.sign(shaft.load[:, 0]) * starts[0][1] - shaft.offsets[0]
    return position


def _solve(shaft: _Shaft) -> Floats:
    bearing, size = shaft.kinds[0].bearing, np.linalg.norm(shaft.load, axis=1)
    # A set, or a bearing whose clearance is used up, may have no load but its own preload.
    least = 1e4 * bearing.element_count * bearing.element_diameter**2
    size = np.maximum(size, least * (shaft.layout.is_opposed | (size == 0)))
    position, softness = _start(shaft, size), shaft.softness
    points, change = np.arange(len(size)), np.ones(len(size))
    for _ in range(1000):
        residual, stiffness = shaft(points, position[points])
        scale = np.maximum(size, shaft.carried)[points]
        error = np.linalg.norm(residual, axis=1) / scale
        # Round-off in the approach, a small difference of long distances, sets a floor.
        noise = 4e-16 * shaft.span * np.einsum("nii->n", stiffness) / scale
        tolerance = np.clip(noise, 1e-10, 5e-9)
        going = (error > tolerance) | (change[points] > 1e-8) | (softness[points] > 1)
        going &= ~shaft.has_left(points, position[points])  # The rows refuse those.
        points, residual, stiffness, error = points[going], residual[going], stiffness[going], error[going]
        if not points.size:
            return position
        move = error > 0.1 * tolerance[going]
        if move.any():
            position[points[move]] = newton_step(
                shaft, points[move], position[points[move]], residual[move], stiffness[move], 0.3 * shaft.span
            )
        near = points[error < 0.1]
        change[near] = shaft.update(near, position)
        softness[near] = np.maximum(1, softness[near] / 4)
    raise SolverError("the load distribution did not converge").at(np.isin(np.arange(len(size)), points))


def _kinds(
    bearings: Sequence[tuple[Bearing, OperatingPoints]], materials: tuple[Material, Material], given: Sequence[Values]
) -> Iterator[Row]:
    """Pure thrust needs one element in each row, and one displacement; the equations are the same."""
    points, copies, free = bearings[0][1], len(given) // len(bearings), 1
    if np.any(points.radial_load) or np.any(points.moment):
        free = 3 if points.tilt_free else 2
    parts = contact_modulus(*materials), materials[1].density
    for index, (bearing, own) in enumerate(bearings):
        if bearing.is_roller:
            yield RollerRow(bearing, *parts, own, free, copies)
        else:
            yield BallRow(bearing, *parts, own, free, given[index * copies : (index + 1) * copies])


def rows_on_shaft(
    bearing: Bearing,
    material: Material,
    element_material: Material,
    points: OperatingPoints,
    layout: Layout,
    given: Sequence[Values],
    rings: MeanGive | None = None,
    second: tuple[Bearing, Floats] | None = None,
) -> tuple[list[LoadDistribution], Floats]:
    """Each row in equilibrium, and the shaft's (axial, radial, tilt). `given` holds each row's for BallRow.

    `second` is the other bearing of an unlike pair, with its clearance.
    """
    bearings = [(bearing, points), *([(second[0], replace(points, clearance=second[1]))] if second else [])]
    shaft = _Shaft(list(_kinds(bearings, (material, element_material), given)), layout, points, rings)
    position, speed, every = _solve(shaft), points.speed, np.arange(points.speed.size)

    def shaped(values: Floats) -> Floats:
        return values.reshape(speed.shape + values.shape[1:])

    def distribution(index: int) -> LoadDistribution:
        kind, held = shaft.kinds[index // shaft.copies], index % shaft.copies * speed.size + every
        local, (force, stiffness) = shaft.local(every, position)[index, :, :3], kind.reaction(held)
        arm, give, compliance = np.array([1, 1, tilt_arm(kind.bearing)]), None, None
        if shaft.rings:
            own = slice(2 * index, 2 * index + 2)
            give, compliance = position[:, shaft.gives][:, own], shaped(shaft.rings.compliance[:, own])
            local[:, 0] += give[:, 0]
        if kind.bearing.traits.needs_thrust:  # Its deflection counts from where the elements first touch.
            local[:, 0] -= first_touch(kind.bearing, kind.clearance[held])
        contacts = {name: over_points(shaped, part) for name, part in vars(kind.contacts(held)).items()}
        kind.require_sound(contacts["inner"], shaped(local))
        return LoadDistribution(
            bearing=kind.bearing,
            material=material,
            element_material=element_material,
            speed=speed,
            azimuth=kind.azimuth,
            count=kind.count,
            load=shaped(force * arm),
            deflection=shaped(local / arm),
            stiffness=shaped(stiffness * np.outer(arm, arm)),
            clearance=shaped(kind.clearance[held]),
            turning=points.turning,
            load_turns=points.load_turns,
            mean_give=None if give is None else shaped(give),
            mean_compliance=compliance,
            **contacts,
        )

    rows, free = [distribution(index) for index in range(len(layout.directions))], shaft.kinds[0].free
    return rows, shaped(np.pad(position[:, :free], ((0, 0), (0, 3 - free))) / [1, 1, tilt_arm(bearing)])


def two_rows(
    bearing: Bearing, material: Material, element_material: Material, points: OperatingPoints
) -> LoadDistribution:
    """A self-aligning bearing as one: the contacts of its more loaded row, with the load and the stiffness of both."""
    layout = Layout(directions=(1, -1), positions=(0.0, 0.0), offsets=(0.0, 0.0))
    square = replace(points, tilt_free=False)
    (ahead, behind), deflection = rows_on_shaft(bearing, material, element_material, square, layout, [0.0, 0.0])
    is_ahead = points.axial_load >= 0

    def pick(first: Floats, second: Floats) -> Floats:
        return np.where(is_ahead.reshape(is_ahead.shape + (1,) * (first.ndim - is_ahead.ndim)), first, second)

    same, opposite = floats([1, 1, 0]), floats([-1, 1, 0])
    loaded: LoadDistribution = over_points(pick, ahead, behind)
    return replace(
        loaded,
        other_row=over_points(pick, behind.inner, ahead.inner),
        load=ahead.load * same + behind.load * opposite,
        deflection=deflection,
        stiffness=ahead.stiffness * np.outer(same, same) + behind.stiffness * np.outer(opposite, opposite),
    )
