"""The catalogues' method for two opposed bearings, each under a radial load of its own."""

from collections.abc import Sequence

import numpy as np

from ...common.errors import require
from ...common.si import Floats, Values, floats
from ..model import LifeOptions
from .basic import RatedBearing

_ROUNDS = 20  # Y changes so little with the thrust that each round gains about a digit.


def require_thrust_factor(factor: float) -> None:
    """Refuse a factor of the induced thrust that is far from any maker's."""
    remedy = "Give 0.5, as SKF, NTN and Koyo do, or NSK's 0.6"
    require(0.3 <= factor <= 1, "life.induced_thrust_factor", f"{factor:g} is out of range", remedy)


def induced_thrust(bearing: RatedBearing, radial: Values, factor: float = LifeOptions.thrust_factor) -> Floats:
    """The thrust in N with which a `radial` load in N pushes a bearing's rings apart: `factor` times Fr / Y.

    At 0.5, about half of the elements carry load. A bearing that holds itself together, like a deep groove, has none.
    """
    require_thrust_factor(factor)
    thrust = floats(np.zeros(np.shape(radial)))
    if bearing.traits.needs_thrust:
        for _ in range(1 if bearing.traits.line_contact else _ROUNDS):
            thrust = floats(factor * np.abs(radial) / bearing.thrust_factor(thrust))
    return thrust


def pair_thrusts(
    first: RatedBearing,
    second: RatedBearing,
    radial_first: Values,
    radial_second: Values,
    thrust: Values,
    factor: float = LifeOptions.thrust_factor,
) -> tuple[Floats, Floats]:
    """The axial load on each of two opposed bearings with neither play nor preload, in N.

    Each takes at least its induced thrust, and the two differ by the outside thrust.

    Args:
        first: the bearing that carries a positive thrust.
        second: the other.
        radial_first: the radial load on the first, in N. Its sign does not count.
        radial_second: that on the second.
        thrust: the outside one, in N.
        factor: of the induced thrust.

    >>> cone = RatedBearing(type="tapered-roller", dynamic=60e3, contact_angle=0.245, y=1.6)
    >>> [round(float(each)) for each in pair_thrusts(cone, cone, 3200.0, 6400.0, 500.0)]
    [2500, 2000]
    """
    of_first, of_second = induced_thrust(first, radial_first, factor), induced_thrust(second, radial_second, factor)
    return floats(np.maximum(of_first, of_second + thrust)), floats(np.maximum(of_second, of_first - thrust))


def at_middle(centres: Sequence[float], first: Values, second: Values) -> tuple[Values, Values]:
    """The radial load and the moment at z = 0 that put these radial loads on a pair's pressure `centres`."""
    return first + second, -(first * centres[0] + second * centres[1])


def on_each(centres: Sequence[float], radial: Values, moment: Values) -> tuple[Floats, Floats]:
    """The radial load on each of a pair's pressure `centres`, by the lever rule. Those that coincide share evenly."""
    near, far = centres
    second = -(moment + radial * near) / (far - near) if abs(far - near) > 1e-9 else radial / 2
    return floats(radial - second), floats(second)
