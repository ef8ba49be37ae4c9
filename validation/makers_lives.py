"""The makers' worked examples of the catalogue's life, for tapered and spherical roller bearings.

They are example 4 of Koyo's catalogue, example 5 of NSK's E1102, and the 22328 on pp. 216-218 of SKF's 17000/1.
"""

import math

from ..common.si import MREV, RPM, revolutions_per_hour
from ..life.rating.basic import RatedBearing
from ..life.rating.pair import pair_thrusts
from .checks import Ledger, Validation

_SKF_FACTOR = 1.3  # SKF's own life modification factor, which is not a_ISO.


def _tapered(rating: float, e: float, y: float) -> RatedBearing:
    return RatedBearing(type="tapered-roller", dynamic=rating, contact_angle=math.atan(e / 1.5), y=y)


def _koyo(ledger: Ledger) -> None:
    first, second = _tapered(83.9e3, 0.40, 1.48), _tapered(68.8e3, 0.37, 1.60)
    on_first, on_second = pair_thrusts(first, second, 6800, 5200, 1600)
    for name, bearing, radial, axial, load, life in (
        ("30209JR", first, 6800, on_first, 7493, 3140),
        ("30207JR", second, 5200, on_second, 5200, 5480),
    ):
        ledger.check("Koyo's example 4, equivalent load", name, load, bearing.equivalent_load(radial, axial), 0.01)
        ledger.check("Koyo's example 4, life", name, life, bearing.life(radial, axial) / MREV, 0.01)


def _nsk(ledger: Ledger) -> None:
    first, second = _tapered(38e3, 0.83, 0.73), _tapered(43e3, 0.38, 1.60)
    on_first, on_second = pair_thrusts(first, second, 1569, 3931, 2000, factor=0.6)
    for name, life, hours in (
        ("HR30305DJ", first.life(1569, on_first), 109_750),
        ("HR30206J", second.life(3931, on_second), 80_400),
    ):
        ledger.check("NSK's example 5, life", name, hours, life / revolutions_per_hour(600 * RPM), 0.01)


def _skf(ledger: Ledger) -> None:
    bearing = RatedBearing(type="spherical-roller", dynamic=1357e3, contact_angle=math.atan(0.35 / 1.5))
    hours = _SKF_FACTOR * bearing.life(186e3, 0.0) / revolutions_per_hour(756 * RPM)
    ledger.check("SKF's 22328, life at its printed P and factor", "", 21_500, hours, 0.01)


def validate(validation: Validation) -> None:
    """Add this source's checks."""
    ledger = Ledger(validation, "The makers' lives of roller bearings")
    for example in (_koyo, _nsk, _skf):
        example(ledger)
