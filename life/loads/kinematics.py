"""The contacts that one point of a ring meets as the bearing turns (Hwang and Poll 2022, section 2)."""

import math
from dataclasses import dataclass

import numpy as np

from ...common.si import DEG, Floats, floats
from ...geometry import Bearing
from .contacts import LoadDistribution, orbit_ratio

# How near its start the point must return. Inferred: from 2.6 to 3.0 degrees gives the paper's periods.
CLOSURE = 2.7 * DEG


@dataclass(frozen=True, eq=False)
class StressCycle:
    """`spacing` is the ring's turn from one contact to the next; `azimuth` is where each one happens."""

    contacts_per_revolution: float
    spacing: float
    azimuth: Floats

    @property
    def period(self) -> int:
        """The contacts after which the cycle repeats."""
        return len(self.azimuth)

    def contacts_per_stroke(self, angle: float) -> int:
        """The most elements that roll over one point while the ring turns through `angle`."""
        return max(math.ceil(angle / self.spacing - 1e-9), 1)


def stress_cycle(bearing: Bearing, race: int) -> StressCycle:
    """The cycle of a point on one ring while that ring turns and the other stands (Eq. 14 to 17).

    Args:
        bearing: the bearing.
        race: INNER or OUTER.

    Of any 2π / CLOSURE contacts, two lie within CLOSURE of each other, so the search always ends by then.
    """
    per_revolution = bearing.element_count / 2 * (1 + race * bearing.gamma)
    turns = np.arange(math.ceil(math.tau / CLOSURE) + 1) / per_revolution
    azimuth = math.tau * (turns - np.round(turns))
    period = 1 + int(np.argmax(np.abs(azimuth[1:]) <= CLOSURE))
    return StressCycle(per_revolution, math.tau / per_revolution, azimuth[:period])


def at_azimuth(distribution: LoadDistribution, values: Floats, azimuth: Floats, power: float) -> Floats:
    """One operating point's per-element `values` between the elements.

    `values ** power` should go with the approach, which is linear in the cosine of the azimuth.
    """
    known = -np.cos(distribution.azimuth)
    return floats(np.interp(-np.cos(azimuth), known, values**power) ** (1 / power))


def loads_met(distribution: LoadDistribution, race: int) -> tuple[Floats, Floats]:
    """The azimuth and the load of each contact in the cycle of the worst point of a race, at one operating point.

    On the race that stands still under the load, that point meets the one peak load every time.
    """
    bearing, contacts = distribution.bearing, distribution.race(race)
    under_peak = distribution.azimuth[[contacts.load.argmax()]]
    azimuth = stress_cycle(bearing, race).azimuth if race == distribution.rotating_load_race else under_peak
    return azimuth, at_azimuth(distribution, contacts.load, azimuth, 0.9 if bearing.is_roller else 2 / 3)


@dataclass(frozen=True, eq=False)
class Frequencies:
    """In Hz: the cage's turns in space, an element's about its own axis, and the passes over a point of each race."""

    cage: Floats
    element_spin: Floats
    inner_pass: Floats
    outer_pass: Floats


def frequencies(distribution: LoadDistribution) -> Frequencies:
    """Those of the cage and the elements in Hz, with the most loaded element rolling on the outer race.

    Args:
        distribution: from `distribute_load`. It gives the speed and the operating contact angles.
    """
    bearing, turns, ratio = distribution.bearing, distribution.speed / math.tau, distribution.cage_ratio
    rolled = bearing.pitch_diameter / bearing.element_diameter + np.cos(distribution.outer.peak_angle)
    return Frequencies(
        cage=floats(orbit_ratio(ratio, distribution.turning) * turns),
        element_spin=ratio * rolled * turns,
        inner_pass=bearing.element_count * (1 - ratio) * turns,
        outer_pass=bearing.element_count * ratio * turns,
    )
