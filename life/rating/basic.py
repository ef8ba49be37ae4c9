"""The catalogue's method: the basic rating life of ISO 281, from a bearing's type and ratings alone."""

from dataclasses import dataclass, field, replace
from functools import lru_cache

import numpy as np

from ...common.numerics import find_root
from ...common.si import MREV, Floats, Values, floats
from ...geometry import Bearing
from ...geometry.bearing_types import TYPES
from ...geometry.bearing_types.traits import Traits
from ..combination import combined_life, inverse
from .iso import ball_factors, ball_load, ratings, set_factor, set_static_load, static_scale
from .ribs import Ribs, ribs_of
from .rollers import Y_OF_ONE_ROW, cotangent, roller_load

USUAL_F0 = 14.0  # ISO 76 gives 10 to 16.6 for the insides that are estimated for standard deep-groove bearings.
# C0 over C of SKF's, NSK's and NTN's deep-groove bearings: the least (a miniature), the median and the most.
LEAST_STATIC_SHARE, USUAL_STATIC_SHARE, MOST_STATIC_SHARE = 0.25, 0.65, 1.35


@dataclass(frozen=True, kw_only=True)
class RatedBearing:
    """A bearing as a catalogue gives it, or `count` like ones as a unit. Ratings are of one, in N.

    `contact_angle` is in rad, to 45 degrees. An `opposed` set is a pair. Under 20 degrees a thrust counts by
    f0 cos α Fa / C0: `static_scale` is f0 cos α. It and `static` have usual values where they are None.
    `y` is the catalogue's Y of a tapered roller bearing, or Y1 of a spherical one; with None it follows from the angle.
    `ribs` are those of a cylindrical roller bearing.
    """

    type: str
    dynamic: float
    contact_angle: float = 0.0
    static: float | None = None
    static_scale: float | None = None
    count: int = 1
    opposed: bool = False
    y: float | None = None
    ribs: Ribs = field(default_factory=Ribs)

    @property
    def traits(self) -> Traits:
        """The traits of the bearing's type."""
        return TYPES[self.type]

    @property
    def exponent(self) -> float:
        """p of ISO 281."""
        return 10 / 3 if self.traits.line_contact else 3.0

    @property
    def e(self) -> float | None:
        """1.5 tan α: the Fa/Fr beyond which thrust counts more, for tapered and spherical rollers; else None."""
        return float(1.5 * np.tan(self.contact_angle)) if self.traits.y_times_e else None

    @property
    def unit_rating(self) -> float:
        """C of the whole unit, by ISO 281."""
        return set_factor(self.traits, self.count) * self.dynamic

    @property
    def _per_thrust(self) -> float:
        """f0 cos α / C0 of a ball bearing."""
        scale = self.static_scale or USUAL_F0 * np.cos(self.contact_angle)
        return float(scale / (self.static or USUAL_STATIC_SHARE * self.dynamic))

    def thrust_factor(self, axial: Values = 0.0) -> Values:
        """Y of one row beyond e. Only for balls at under 20 degrees does it depend on the `axial` load, in N."""
        if self.traits.line_contact:
            return Y_OF_ONE_ROW * cotangent(self.traits, self.contact_angle, self.y)
        return ball_factors(self.contact_angle, self._per_thrust * np.abs(axial))[1]

    def equivalent_load(self, radial: Values, axial: Values) -> Floats:
        """P of ISO 281, under a `radial` and an `axial` load. All are in N."""
        if not self.traits.carries_thrust:
            return self.ribs.equivalent_load(radial, axial)
        if self.traits.line_contact:
            cot = cotangent(self.traits, self.contact_angle, self.y)
            return roller_load(cot, radial, axial, self.opposed or self.traits.rows == 2)
        return ball_load(self.contact_angle, self._per_thrust, radial, axial, self.count, self.opposed)

    def life(self, radial: Values, axial: Values) -> Floats:
        """L10 = (C/P)^p of ISO 281 in revolutions, for P up to C/2. The loads are in N; with none it is infinite."""
        return floats(MREV * inverse((self.equivalent_load(radial, axial) / self.unit_rating) ** self.exponent))

    def mean_load(self, radial: Values, axial: Values, turns: Values = 1.0) -> float:
        """The steady P in N that does the damage of several steps: (Σ n P^p / Σ n)^(1/p), by Palmgren and Miner.

        `radial` and `axial` are each step's loads in N, and `turns` is in proportion to its revolutions.
        """
        life = combined_life([self.life(radial, axial)], [None], turns)
        return float(self.unit_rating * (MREV / life) ** (1 / self.exponent))

    def static_safety(self, radial: Values, axial: Values) -> Floats | None:
        """C0 / P0 of ISO 76 under loads in N, or None if C0 is not known."""
        if self.static is None:
            return None
        return floats(self.count * self.static * inverse(set_static_load(self, self.opposed, radial, axial)))


@lru_cache(maxsize=256)
def as_rated(bearing: Bearing, count: int = 1, opposed: bool = False) -> RatedBearing:
    """`count` of `bearing`, with the catalogue's ratings where it has them, and otherwise those of its geometry."""
    found = ratings(bearing)
    return RatedBearing(
        type=bearing.type,
        dynamic=found.dynamic,
        contact_angle=bearing.contact_angle,
        static=found.static,
        static_scale=static_scale(bearing),
        count=count,
        opposed=opposed,
        y=bearing.y,
        ribs=ribs_of(bearing),
    )


def equivalent_load(bearing: Bearing, radial: Values, axial: Values) -> Floats:
    """P of ISO 281 for one bearing, under a `radial` and an `axial` load. All are in N."""
    return as_rated(bearing).equivalent_load(radial, axial)


def required_rating(like: RatedBearing, life: float, radial: Values, axial: Values, turns: Values = 1.0) -> float:
    """The C in N of one bearing that has a basic rating `life` in revolutions: C = P L10^(1/p), from ISO 281.

    `like` gives the type, the angle and the set. `radial`, `axial` and `turns` are as in `mean_load`.
    Where P depends on C0, that is taken as the usual share of the C that is sought.

    >>> round(required_rating(RatedBearing(type="deep-groove", dynamic=1.0), 1000e6, 2000.0, 0.0))
    20000
    """

    def needed(dynamic: float) -> float:
        trial = replace(like, dynamic=dynamic, static=None, static_scale=None)
        of_unit = trial.mean_load(radial, axial, turns) * (life / MREV) ** (1 / like.exponent)
        return float(of_unit * dynamic / trial.unit_rating)

    # P rises with C0, between the two ends of the standard's table.
    least, most = needed(1e-20), needed(1e40)
    return find_root(lambda dynamic: needed(dynamic) - dynamic, 0.99 * least, 1.01 * most, 1e-12 * least)
