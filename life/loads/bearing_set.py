"""The bearings of one shaft in equilibrium, over arrays of operating points."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import ClassVar

import numpy as np
from numpy.typing import NDArray

from ...common.si import Floats, Integers, Values, floats
from ...geometry.bearing import Bearing
from .contacts import LoadDistribution, OperatingPoints, over_points, shaped_like
from .layout import Layout, first_touch, tilt_arm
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
        """The thrust between the rows, or a spring's on rows that face one way. It holds under no other load."""
        return self.thrust(-1 if self.layout.is_opposed else 1)

    @cached_property
    def squeezes(self) -> list[Floats]:
        """For each row, how far its raceways close on its most loaded element. At 0 or less the row is unloaded.

        At speed such a row's balls still touch both rings, but only because centrifugal force wedges them.
        """
        found = []
        for row in self.rows:
            bearing, cos = row.bearing, np.cos(row.azimuth)
            axial = from_centred(row)[..., None] + row.tilt[..., None] * tilt_arm(bearing) * cos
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
        return floats(from_centred(self.rows[index]) - self.layout.offsets[index] + self.deflection[..., 0])

    @property
    def axial_play(self) -> Floats | None:
        """How far the shaft can move between the opposed rows, as they are mounted and warm; negative under preload.

        It is None if the rows all face one way.
        """
        rows = [(row.bearing, row.clearance, from_centred(row)) for row in self.rows]
        return play_between(self.layout, rows) if self.layout.is_opposed else None

    @property
    def radial_play(self) -> Floats | None:
        """The diametral play with the shaft midway in its `axial_play`. It is about tan α times that play."""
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
        """At each point, the first row with the greatest element load. Unlike rows go by their stress."""
        are_like = self.rows[0].bearing == self.rows[-1].bearing
        peaks = floats([row.inner.peak_load if are_like else row.inner.peak_stress for row in self.rows])
        return np.asarray(np.argmax(peaks >= (1 - 1e-6) * peaks.max(axis=0), axis=0))

    @cached_property
    def most_loaded(self) -> LoadDistribution:
        """The `most_loaded_row` at each point."""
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


def play_between(layout: Layout, rows: Sequence[tuple[Bearing, Values, Values]]) -> Floats:
    """The axial play between opposed rows, given each one's bearing, clearance and `from_centred` displacement."""
    gaps: dict[int, list[Floats]] = {1: [], -1: []}
    for number in layout.holding:
        bearing, clearance, displacement = rows[number]
        gaps[layout.directions[number]].append(first_touch(bearing, clearance) - displacement)
    return floats(sum(np.min(np.broadcast_arrays(*each), axis=0) for each in gaps.values()))


def from_centred(row: LoadDistribution) -> Floats:
    """A row's axial displacement from where its grooves' centres lie in one plane."""
    return floats(
        row.axial_deflection + (first_touch(row.bearing, row.clearance) if row.bearing.traits.needs_thrust else 0)
    )


def _closure(bearing: Bearing, axial: Floats, radial: Floats) -> Floats:
    """How far an element is squeezed when its raceways have moved that far from being centred with no clearance."""
    if bearing.is_roller:
        return floats(axial * np.sin(bearing.contact_angle) + radial * np.cos(bearing.contact_angle) - 1e-15)
    return floats(np.hypot(axial, bearing.centre_distance + radial) - bearing.centre_distance * (1 + 1e-12))
