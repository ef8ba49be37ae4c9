"""The load distribution of a set of bearings, over arrays of operating points."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from typing import ClassVar

import numpy as np
from numpy.typing import NDArray

from ...common.errors import NO_LOAD, InputError, require
from ...common.si import Floats, Integers, Values, floats
from ...geometry.bearing import Bearing
from ...geometry.materials import STEEL, Material
from ...geometry.section import INNER
from .arrangement import Arrangement, require_settable
from .contacts import LoadDistribution, OperatingPoints, over_points, shaped_like
from .distribution import MOST_LOAD, check_loads, distribute_load, free_clearance, operating_points, solve_rows
from .elastic import Raceways
from .layout import SINGLE, Layout, first_touch, tilt_arm
from .mean_give import MeanGive
from .stiffness import in_plane, stiffness_matrix


@dataclass(frozen=True, eq=False, kw_only=True)
class SetDistribution:
    """Each of `rows` is in its own axes, with its thrust toward its shoulder.

    `deflection` is the shaft's (axial, radial, tilt) about the set's middle, from where it stood as made.
    """

    rows: list[LoadDistribution]
    layout: Layout
    points: OperatingPoints
    deflection: Floats

    is_arranged: ClassVar[bool] = True  # Whether an Arrangement stands behind it, with a preload or a spring.

    @property
    def load(self) -> Floats:
        """The (axial, radial, moment) that the rows carry together; a spring on the shaft is part of it."""
        total = np.zeros_like(self.deflection)
        for row, direction, position in zip(self.rows, self.layout.directions, self.layout.positions, strict=True):
            moment = direction * row.moment - position * row.radial_load
            total += np.stack([direction * row.axial_load, row.radial_load, moment], axis=-1)
        return total

    def thrust(self, direction: int) -> Floats:
        """What the rows of that direction carry together."""
        own = [row.axial_load for row, each in zip(self.rows, self.layout.directions, strict=True) if each == direction]
        return floats(sum(own, 0 * self.points.speed))

    @property
    def preload(self) -> Floats:
        """If it has no other load: the thrust between its rows, or that of the spring on rows that face one way."""
        return self.thrust(-1 if self.layout.is_opposed else 1)

    @cached_property
    def squeezes(self) -> list[Floats]:
        """For each row, how far its raceways close on its most loaded element. At 0 or less the row is unloaded.

        At speed such a row's balls still touch both rings, but only because centrifugal force wedges them.
        """
        found = []
        for row in self.rows:
            bearing, cos = row.bearing, np.cos(row.azimuth)
            axial = _from_centred(row)[..., None] + row.tilt[..., None] * tilt_arm(bearing) * cos
            radial = row.radial_deflection[..., None] * cos - row.clearance[..., None] / 2
            if row.mean_give is not None:
                axial, radial = axial - row.mean_give[..., :1], radial - row.mean_give[..., 1:]
            if row.ring_give is not None:
                axial = axial - row.ring_give * np.sin(row.inner.angle)
                radial = radial - row.ring_give * np.cos(row.inner.angle)
            found.append(_closure(bearing, axial, radial).max(axis=-1))
        return found

    @property
    def unloaded(self) -> list[NDArray[np.bool]]:
        """For each row, where it is unloaded. Centrifugal force can also take the balls off the inner race."""
        pairs = zip(self.rows, self.squeezes, strict=True)
        return [np.asarray((squeeze <= 0) | (row.inner.peak_load == 0)) for row, squeeze in pairs]

    @property
    def slide(self) -> Floats:
        """How far a spring has moved the outer rings that slide, toward their balls."""
        index = self.layout.directions.index(-1)
        return floats(_from_centred(self.rows[index]) - self.layout.offsets[index] + self.deflection[..., 0])

    @property
    def axial_play(self) -> Floats | None:
        """How far the shaft can move between the opposed rows, as they are mounted and warm; negative under preload.

        It is None if the rows all face one way.
        """
        if not self.layout.is_opposed:
            return None
        gaps: dict[int, list[Floats]] = {1: [], -1: []}
        for row, direction in zip(self.rows, self.layout.directions, strict=True):
            gaps[direction].append(first_touch(row.bearing, row.clearance) - _from_centred(row))
        return floats(np.min(gaps[1], axis=0) + np.min(gaps[-1], axis=0))

    @property
    def radial_play(self) -> Floats | None:
        """The diametral play with the shaft midway in that. For an angular contact it is about tan α times as much."""
        if (play := self.axial_play) is None:
            return None
        row = self.rows[0]
        if row.bearing.is_roller:
            return floats(play * np.tan(row.bearing.contact_angle))
        span = row.bearing.centre_distance
        axial = np.clip(first_touch(row.bearing, row.clearance) - play / 2, 0, span)
        return floats(2 * np.sqrt(span**2 - axial**2) - 2 * span + row.clearance)

    @cached_property
    def stiffness_matrix(self) -> Floats:
        """The set's 5 × 5 stiffness."""
        return stiffness_matrix(self.rows, self.layout)

    def of_most_loaded(self, values: Sequence[Floats]) -> Floats:
        """At each point, the one of `values` that belongs to the row with the most loaded ball."""
        chosen = self.most_loaded_row
        return floats(np.choose(chosen.reshape(chosen.shape + (1,) * max(np.ndim(values[0]) - chosen.ndim, 0)), values))

    @cached_property
    def most_loaded_row(self) -> Integers:
        """Its index at each point; of rows that are equal but for round-off, the first. Unlike ones go by stress."""
        are_like = self.rows[0].bearing == self.rows[-1].bearing
        peaks = floats([row.inner.peak_load if are_like else row.inner.peak_stress for row in self.rows])
        return np.asarray(np.argmax(peaks >= (1 - 1e-6) * peaks.max(axis=0), axis=0))

    @cached_property
    def most_loaded(self) -> LoadDistribution:
        """That row, at each point."""
        usual = self.rows[int(np.bincount(self.most_loaded_row.ravel()).argmax())]
        rows = (shaped_like(row, usual) for row in self.rows)
        found: LoadDistribution = over_points(lambda *values: self.of_most_loaded(values), *rows)
        return found

    @cached_property
    def as_one(self) -> LoadDistribution:
        """The contacts of the most loaded row, with the load, the deflection and the stiffness of the set."""
        return replace(
            self.most_loaded,
            load=self.load,
            deflection=self.deflection,
            stiffness=in_plane(self.stiffness_matrix),
            catalogue_load=None,
        )


class Alone(SetDistribution):
    """One bearing of any type, as a set of one."""

    is_arranged = False

    @classmethod
    def of(cls, row: LoadDistribution) -> "Alone":
        """That bearing under the loads that it carries."""
        points = OperatingPoints(
            speed=row.speed,
            axial_load=row.axial_load,
            radial_load=row.radial_load,
            moment=row.moment,
            clearance=row.clearance,
            tilt_free=False,
        )
        return cls(rows=[row], layout=SINGLE, points=points, deflection=row.deflection)

    @property
    def unloaded(self) -> list[NDArray[np.bool]]:
        """Where it carries nothing."""
        return [np.asarray(self.rows[0].inner.peak_load == 0)]

    @cached_property
    def most_loaded(self) -> LoadDistribution:
        """The bearing itself."""
        return self.rows[0]

    @cached_property
    def as_one(self) -> LoadDistribution:
        """The bearing itself."""
        return self.rows[0]


def _from_centred(row: LoadDistribution) -> Floats:
    """A row's axial displacement from where its grooves' centres lie in one plane."""
    return floats(
        row.axial_deflection + (first_touch(row.bearing, row.clearance) if row.bearing.traits.needs_thrust else 0)
    )


def _closure(bearing: Bearing, axial: Floats, radial: Floats) -> Floats:
    """How far an element is squeezed when its raceways have moved that far from being centred with no clearance."""
    if bearing.is_roller:
        return floats(axial * np.sin(bearing.contact_angle) + radial * np.cos(bearing.contact_angle) - 1e-15)
    return floats(np.hypot(axial, bearing.centre_distance + radial) - bearing.centre_distance * (1 + 1e-12))


def distribute_set(
    bearing: Bearing,
    arrangement: Arrangement,
    material: Material = STEEL,
    element_material: Material | None = None,
    *,
    speed: Values = 0.0,
    axial_load: Values = 0.0,
    radial_load: Values = 0.0,
    moment: Values | None = None,
    clearance_loss: Values = 0.0,
    stretch: Sequence[Values] | None = None,
    turning: int = INNER,
    load_turns: bool = False,
    raceways: Raceways | None = None,
    rings: MeanGive | None = None,
    second_loss: Values | None = None,
) -> SetDistribution:
    """Solve a set's equilibrium, with the loads at its middle. It may have no load but its preload, or none.

    Args:
        bearing: each of the set's, or the first of an unlike pair.
        arrangement: how they stand, and their preload.
        material: that of the rings.
        element_material: by default that of the rings.
        speed: of the turning ring, in rad/s.
        axial_load: in N.
        radial_load: in N.
        moment: in N m. If None, the shaft holds the ring square, and the moment that this takes is a result.
        clearance_loss: in m, taken from the diametral clearance or from the play behind the free contact angle.
        stretch: for each row, how far its inner ring has moved along a positive thrust, against its outer ring, since
            the set was made, in m.
        turning: the ring that turns, INNER or OUTER.
        load_turns: whether the radial load turns with it, as an unbalance does.
        raceways: how the rings give way under each element; by default they do not.
        rings: how they yield to the elements' mean load; by default they do not.
        second_loss: the clearance that the other bearing of an unlike pair loses; by default the same as the first.
    """
    require_settable(bearing)
    balls, directions = element_material or material, arrangement.directions
    moved = stretch or [0.0] * len(directions)
    made = _as_made(bearing, arrangement, material, balls)
    offsets = tuple(each + way * far for each, way, far in zip(made, directions, moved, strict=True))
    layout = Layout(
        directions=directions,
        positions=arrangement.positions(bearing.width),
        offsets=offsets,
        spring_force=arrangement.preload if arrangement.spring else None,
        spring_rate=arrangement.spring_rate if arrangement.spring else 0.0,
    )
    speed = np.broadcast_arrays(speed, *offsets)[0]
    points = operating_points(bearing, speed, (axial_load, radial_load, moment), clearance_loss)
    points = replace(points, turning=turning, load_turns=load_turns)
    _check(bearing, points, layout, balls)
    second = None
    if other := arrangement.second:
        lost = np.broadcast_to(clearance_loss if second_loss is None else second_loss, points.speed.shape)
        second = other, operating_points(other, points.speed, (0.0, 0.0, None), lost).clearance
    rows, deflection = solve_rows(bearing, material, balls, points, layout, raceways, rings, second)
    return SetDistribution(rows=rows, layout=layout, points=points, deflection=deflection)


def _as_made(bearing: Bearing, arrangement: Arrangement, material: Material, balls: Material) -> list[Values]:
    """Each row's own axial displacement while the set is unmounted, cold and at rest."""
    bearings, directions = arrangement.bearings(bearing), arrangement.directions
    if arrangement.preload:
        shares = [arrangement.preload / directions.count(direction) for direction in directions]
        return [_under_thrust(own, material, balls, share) for own, share in zip(bearings, shares, strict=True)]
    touches = [float(first_touch(own, free_clearance(own))) for own in bearings]
    play = 0.0 if arrangement.axial_clearance is None else arrangement.axial_clearance
    most = 0.1 * bearing.roller_length if bearing.is_roller else max(2 * min(touches), 1e-9)
    inside = (floats(play) > -0.05 * bearing.element_diameter) & (floats(play) <= most)
    far = "the rollers run off their raceways" if bearing.is_roller else "the balls reach the far side"
    cause = f"it is a preload that no bearing could run with, or a play that lets {far}"
    require(inside, "arrangement.axial_clearance", cause, "Check its unit: most are a few tens of um")
    return [touch - play / 2 for touch in touches]


@lru_cache(maxsize=32)
def _under_thrust(bearing: Bearing, material: Material, balls: Material, thrust: float) -> float:
    try:
        return float(_from_centred(distribute_load(bearing, material, balls, axial_load=thrust)))
    except InputError as error:
        raise InputError("arrangement.preload", error.cause, error.remedy) from None


def _check(bearing: Bearing, points: OperatingPoints, layout: Layout, element_material: Material) -> None:
    held = points.axial_load + (0.0 if layout.spring_force is None else layout.spring_force)
    if not layout.is_opposed:
        if bearing.contact_angle:
            cause = "there is no thrust to hold together bearings that all face one way"
            remedy, idle = (
                "Give a thrust or a spring, or use a back-to-back set",
                (points.radial_load == 0) & (points.moment == 0),
            )
            require((held != 0) | ~idle, "operation.axial_load", cause, remedy, NO_LOAD)
            require(held > 0, "operation.axial_load", cause, remedy)
        check_loads(bearing, replace(points, axial_load=held), element_material)
        return
    size = np.sqrt(points.axial_load**2 + points.radial_load**2 + (2 * points.moment / bearing.pitch_diameter) ** 2)
    most = MOST_LOAD * bearing.element_count * bearing.element_diameter**2
    require(size <= most, "operation", "the load is far beyond what this set could run with", "Check its unit")
    if layout.slides and not layout.spring_rate and bearing.contact_angle:
        cause = "the thrust is against the spring and outweighs it, so the set comes apart"
        require(held > 0, "operation.axial_load", cause, "Raise the preload, or turn the set round")
