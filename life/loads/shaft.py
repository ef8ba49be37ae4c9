"""The equilibrium of a rigid shaft on any bearings.

Every bearing is one or two rows of elements, which feel the shaft's five freedoms through `element_moves`. The loads
lie in one plane, so the two freedoms out of it stay at zero, and half of each row mirrors the other half.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import groupby

import numpy as np
from numpy.typing import NDArray

from ...common.errors import SolverError, require
from ...common.si import Floats, Integers, Values, floats
from ...geometry import Bearing
from ...geometry.materials import Material, contact_modulus
from .contacts import LoadDistribution, OperatingPoints, element_order, over_points
from .equilibrium import newton_step
from .layout import ROTATION_Y, SINGLE, SLIDE, Layout, X, Z, element_moves, first_touch, summing, tilt_arm
from .mean_give import MeanGive, RingSprings
from .rows.ball_row import BallRow
from .rows.roller_row import RollerRow
from .stiffness import IN_PLANE, IN_PLANE_SIGNS, in_plane


@dataclass(frozen=True, eq=False)
class Running:
    """A bearing, the `material` of its rings, and its diametral `clearance` in operation."""

    bearing: Bearing
    material: Material
    element_material: Material
    clearance: Values


class _LikeRows:
    """The rows of like bearings, which are seated in one pass, and the matrices between them and the unknowns.

    `numbers` are the bearings' places in the layout.
    """

    def __init__(self, shaft: "_Shaft", numbers: list[int], given: Sequence[Values]) -> None:
        first, layout, points = shaft.bearings[numbers[0]], shaft.layout, shaft.points
        bearing, materials = first.bearing, (first.material, first.element_material)
        # The second row of a self-aligning bearing faces the other way.
        self.rows = [(number, way) for number in numbers for way in (1, -1)[: bearing.traits.rows]]
        clearance = np.column_stack([shaft.flat(shaft.bearings[number].clearance) for number, _ in self.rows])
        kind = RollerRow if bearing.is_roller else BallRow
        self.elements = kind(
            bearing, contact_modulus(*materials), materials[1].density, points, clearance, shaft.is_even
        )
        self.order = element_order(bearing.element_count, len(self.elements.azimuth))
        parts, terms, distinct = len(self.elements.force), len(self.elements.stiffness), len(self.elements.azimuth)

        moves = [
            element_moves(bearing, layout, number, shaft.rings is not None) @ shaft.unknowns * [[way], [1], [way]]
            for number, way in self.rows
        ]
        to_force, to_stiffness = (
            np.stack(each, axis=1) for each in zip(*(summing(m, self.order) for m in moves), strict=True)
        )
        self.to_force = to_force[:parts].reshape(-1, shaft.size)
        self.to_stiffness = to_stiffness[:terms].reshape(-1, shaft.size**2)
        self.to_elements = floats(moves)[:, :distinct, :parts].transpose(3, 2, 0, 1).reshape(shaft.size, -1)
        self.at_origin = np.zeros((parts, *self.elements.shape))
        for row, (number, way) in enumerate(self.rows):
            self.at_origin[0, :, row] = way * shaft.flat(layout.offsets[number])[:, None]
            self.at_origin[:2, :, row] -= given[number]

    def react(self, points: Integers, position: Floats, softness: Floats) -> tuple[Floats, Floats]:
        """Seat the elements with the unknowns at `position`. Returns the force that they carry, and its stiffness."""
        elements = self.elements
        moves = np.swapaxes((position @ self.to_elements).reshape(len(points), -1, *elements.shape[1:]), 0, 1)
        elements.seat(points, moves + self.at_origin[:, points], softness)
        force, stiffness = (
            np.swapaxes(each, 0, 1)[points].reshape(len(points), -1) for each in (elements.force, elements.stiffness)
        )
        return force @ self.to_force, stiffness @ self.to_stiffness

    def mean_loads(self, points: Integers) -> Floats:
        """(inner or outer ring, point, row, axial or radial): the sums of the elements' loads."""
        elements = self.elements
        on_inner = np.moveaxis(elements.force[:2, points] @ elements.count, 0, -1)
        flung = elements.bearing.element_count * elements.centrifugal[points, :, None] * [0, 1]
        return np.stack([on_inner, on_inner + flung])


class _Shaft:
    """All rows and any spring, as one set of springs in the freedoms that the loads can move.

    The matrix `unknowns` takes them to all the freedoms. Each is a length: a tilt counts times the first `tilt_arm`.
    """

    def __init__(
        self,
        bearings: Sequence[Running],
        layout: Layout,
        points: OperatingPoints,
        given: Sequence[Values],
        rings: MeanGive | None,
    ) -> None:
        self.bearings, self.layout, self.points = bearings, layout, points
        self.rings = RingSprings(rings, points.speed.size, len(bearings)) if rings else None
        self.is_even = not (np.any(points.radial_load) or np.any(points.moment))
        free = [Z] if self.is_even else [Z, X, ROTATION_Y] if points.tilt_free else [Z, X]
        free += sorted({slide for row in range(len(bearings)) if (slide := layout.slide_of(row))})
        gives = range(layout.freedoms, layout.freedoms + 2 * len(bearings) * bool(rings))
        self.size, self.gives = len(free) + len(gives), slice(len(free), None)
        self.unknowns = np.eye(gives.stop)[:, [*free, *gives]]
        self.unknowns[ROTATION_Y] /= -tilt_arm(bearings[0].bearing)

        # A thrust that no elements carry is on the ribs of cylindrical rollers.
        self.is_on_ribs = not any(bearings[row].bearing.traits.carries_thrust for row in layout.holding)
        load, sprung = np.zeros((points.speed.size, gives.stop)), SLIDE if layout.slides else Z
        load[:, Z] = 0.0 if self.is_on_ribs else self.flat(points.axial_load)
        load[:, X], load[:, ROTATION_Y] = self.flat(points.radial_load), -self.flat(points.moment)
        load[:, sprung] += self.flat(0.0 if layout.spring_force is None else layout.spring_force)
        self.load, self.spring = load @ self.unknowns, layout.spring_rate * self.unknowns[sprung]

        alike = [(each.bearing, each.material, each.element_material) for each in bearings]
        self.kinds = [
            _LikeRows(self, list(numbers), given) for _, numbers in groupby(range(len(alike)), alike.__getitem__)
        ]
        self.span = min(kind.elements.span for kind in self.kinds)
        self.is_opposed = layout.is_opposed or any(bearings[row].bearing.traits.rows == 2 for row in layout.holding)
        self.softness = np.ones(points.speed.size)

    def flat(self, values: Values) -> Floats:
        """One of `values` for each operating point, along one axis."""
        return floats(np.broadcast_to(values, self.points.speed.shape).ravel())

    def __call__(self, points: Integers, position: Floats) -> tuple[Floats, Floats]:
        """The unbalanced force with the unknowns at `position`, and its stiffness."""
        forces, stiffnesses = zip(
            *(kind.react(points, position, self.softness[points]) for kind in self.kinds), strict=True
        )
        residual = sum(forces, position * self.spring - self.load[points])
        stiffness = sum(stiffnesses, np.diag(self.spring).ravel()).reshape(-1, self.size, self.size)
        if self.rings:
            residual[:, self.gives] += self.rings.force(points, position[:, self.gives])
            stiffness[:, self.gives, self.gives] += self.rings.stiffness[points]
        return residual, stiffness

    def carried(self, points: Integers) -> Floats:
        """The thrust on the last row, which is about the preload of opposed ones."""
        elements = self.kinds[-1].elements
        return floats(np.abs(elements.force[0, points, -1] @ elements.count))

    def update(self, points: Integers, position: Floats) -> Floats:
        """Bring the elements and the rings up to the present loads; return the largest relative change."""
        change = floats(np.max([kind.elements.update(points) for kind in self.kinds], axis=0))
        if self.rings is None:
            return change
        hard = self.softness[points] == 1  # Until then the loads are only rough.
        if hard.any():
            chosen = points[hard]
            loads = np.concatenate([kind.mean_loads(chosen) for kind in self.kinds], axis=2)
            self.rings.update(chosen, *loads.reshape(2, len(chosen), -1))
            miss = np.abs(self.rings.give[chosen] - position[chosen, self.gives]).max(axis=1)
            change[hard] = np.maximum(change[hard], miss / (0.02 * self.span))
        return np.where(hard, change, 1.0)

    def displacement(self, number: int, points: Integers, position: Floats) -> Floats:
        """One inner ring's own (axial, radial, tilt), from where its raceways are centred."""
        freedoms, slide = position @ self.unknowns.T, self.layout.slide_of(number) or SLIDE
        own = (freedoms[:, [*IN_PLANE, slide]] * [*IN_PLANE_SIGNS, 1]) @ self.layout.to_row(number, 1.0).T
        own[:, 0] += self.flat(self.layout.offsets[number])[points]
        return floats(own)

    def has_left(self, points: Integers, position: Floats) -> NDArray[np.bool]:
        """Where rollers have gone so far that there may be no equilibrium at all."""
        rollers = [(kind, number) for kind in self.kinds if kind.elements.bearing.is_roller for number, _ in kind.rows]
        left = [kind.elements.has_left(self.displacement(number, points, position)) for kind, number in rollers]
        return np.asarray(np.any(left, axis=0))


def _start(shaft: _Shaft, size: Floats) -> Floats:
    position, holder = np.zeros_like(shaft.load), next(iter(shaft.layout.holding), None)
    for kind in shaft.kinds:
        squeezed = np.maximum(kind.at_origin[0, :, :, 0], 0).mean(axis=1) if shaft.is_opposed else None
        softness, axial = kind.elements.start(size, squeezed)
        shaft.softness = np.maximum(shaft.softness, softness)
        if holder is not None and (holder, 1) in kind.rows and not shaft.is_opposed:
            offset = shaft.layout.directions[holder] * shaft.flat(shaft.layout.offsets[holder])
            position[:, 0] = np.sign(shaft.load[:, 0]) * axial - offset
    return position


def _solve(shaft: _Shaft) -> Floats:
    bearing, size = shaft.bearings[0].bearing, np.linalg.norm(shaft.load, axis=1)
    # A set, or a bearing whose clearance is used up, may have no load but its own preload.
    least = 1e4 * bearing.element_count * bearing.element_diameter**2
    size = np.maximum(size, least * (shaft.is_opposed | (size == 0)))
    position, softness = _start(shaft, size), shaft.softness
    points, change = np.arange(len(size)), np.ones(len(size))
    for _ in range(1000):
        residual, stiffness = shaft(points, position[points])
        scale = np.maximum(size[points], shaft.carried(points) if shaft.is_opposed else 0.0)
        error = np.linalg.norm(residual, axis=1) / scale
        # Round-off in the approach, a small difference of long distances, sets a floor.
        noise = 4e-16 * shaft.span * np.einsum("nii->n", stiffness) / scale
        tolerance = np.clip(noise, 1e-10, 5e-9)
        going = (error > tolerance) | (change[points] > 1e-8) | (softness[points] > 1)
        going &= ~shaft.has_left(points, position[points])  # Those are refused.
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


def _distribution(shaft: _Shaft, kind: _LikeRows, row: int, position: Floats) -> LoadDistribution:
    """One row of elements as they stand, in its bearing's own axes."""
    (number, way), elements, points = kind.rows[row], kind.elements, shaft.points
    running, bearing = shaft.bearings[number], elements.bearing

    def shaped(values: Floats) -> Floats:
        return values.reshape(points.speed.shape + values.shape[1:])

    to_force, to_stiffness = summing(element_moves(bearing, SINGLE, 0) * [[way], [1], [way]], kind.order)
    force, terms = elements.force[:, :, row], elements.stiffness[:, :, row]
    load = np.tensordot(force, to_force[: len(force), :, IN_PLANE] * IN_PLANE_SIGNS, ([0, 2], [0, 1]))
    stiffness = np.tensordot(terms, in_plane(to_stiffness[: len(terms)]), ([0, 2], [0, 1]))
    if shaft.is_on_ribs and number in shaft.layout.holding[:1]:
        load[:, 0] = shaft.layout.directions[number] * shaft.flat(points.axial_load)
    deflection = shaft.displacement(number, np.arange(len(position)), position) * [1, 1, bearing.traits.rows == 1]
    if bearing.traits.needs_thrust:  # Its deflection counts from where the elements first touch.
        deflection[:, 0] -= first_touch(bearing, elements.clearance[:, row])
    contacts = {name: over_points(shaped, part) for name, part in vars(elements.contacts(row)).items()}
    elements.require_sound(contacts["inner"], shaped(deflection * [way, 1, 1]))
    by_element, own = shaped(np.moveaxis(terms, 0, -1)), slice(2 * number, 2 * number + 2)
    return LoadDistribution(
        bearing=bearing,
        material=running.material,
        element_material=running.element_material,
        speed=points.speed,
        azimuth=elements.azimuth,
        count=elements.count,
        load=shaped(load),
        deflection=shaped(deflection),
        stiffness=shaped(stiffness),
        clearance=shaped(elements.clearance[:, row]),
        turning=points.turning,
        load_turns=points.load_turns,
        element_stiffness=by_element[..., :3],
        element_tilt_stiffness=by_element[..., 3:] if bearing.is_roller else None,
        mean_give=shaped(position[:, shaft.gives][:, own]) if shaft.rings else None,
        mean_compliance=shaped(shaft.rings.compliance[:, own]) if shaft.rings else None,
        **contacts,
    )


def _two_rows(ahead: LoadDistribution, behind: LoadDistribution) -> LoadDistribution:
    """A self-aligning bearing as one: the contacts of its more loaded row, with the load and the stiffness of both."""
    is_ahead = np.asarray(ahead.axial_deflection >= -1e-15)

    def pick(first: Floats, second: Floats) -> Floats:
        return np.where(is_ahead.reshape(is_ahead.shape + (1,) * (first.ndim - is_ahead.ndim)), first, second)

    loaded: LoadDistribution = over_points(pick, ahead, behind)
    other_row = over_points(pick, behind.inner, ahead.inner)
    return replace(
        loaded, other_row=other_row, load=ahead.load + behind.load, stiffness=ahead.stiffness + behind.stiffness
    )


def rows_on_shaft(
    bearings: Sequence[Running],
    layout: Layout,
    points: OperatingPoints,
    rings: MeanGive | None,
    given: Sequence[Values],
) -> tuple[list[LoadDistribution], Floats]:
    """Each bearing in equilibrium, and the shaft's (axial, radial, tilt).

    `rings` yield to the mean loads. `given` holds, for each bearing, how far its raceways give way at each element, as
    (axial or radial, point, element).
    """
    shaft = _Shaft(bearings, layout, points, given, rings)
    position, found = _solve(shaft), list[LoadDistribution]()
    for kind in shaft.kinds:
        for row, (_, way) in enumerate(kind.rows):
            distribution = _distribution(shaft, kind, row, position)
            found.append(distribution if way > 0 else _two_rows(found.pop(), distribution))
    has_left = np.broadcast_to(shaft.has_left(np.arange(len(position)), position), len(position))
    cause, remedy = "the bearings cannot hold the shaft under these loads", "Set them farther apart, or check the loads"
    require(~has_left.reshape(points.speed.shape), "operation", cause, remedy)
    moved = (position @ shaft.unknowns.T)[:, IN_PLANE] * IN_PLANE_SIGNS
    return found, floats(moved.reshape(*points.speed.shape, 3))
