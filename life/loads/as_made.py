"""Where the rows of a set stand as it is made: unmounted, cold and at rest. Each offset counts from `from_centred`."""

from collections.abc import Sequence
from functools import lru_cache

from ...common.errors import InputError, require
from ...common.si import Values, floats
from ...geometry.bearing import Bearing
from ...geometry.materials import Material
from .bearing_set import from_centred
from .distribution import distribute
from .layout import SINGLE, first_touch, free_clearance
from .shaft import Running


def offsets_for_play(bearings: Sequence[Bearing], play: Values) -> list[Values]:
    """Each row's axial displacement in a set with that axial `play`, which is negative for a preload."""
    touches, first = [float(first_touch(each, free_clearance(each))) for each in bearings], bearings[0]
    most = 0.1 * first.roller_length if first.is_roller else max(2 * min(touches), 1e-9)
    inside = (floats(play) > -0.05 * first.element_diameter) & (floats(play) <= most)
    far = "the rollers run off their raceways" if first.is_roller else "the balls reach the far side"
    cause = f"it is a preload that no bearing could run with, or a play that lets {far}"
    require(inside, "arrangement.axial_clearance", cause, "Check its unit: most are a few tens of um")
    return [touch - play / 2 for touch in touches]


def offsets_for_preload(bearings: Sequence[Running], directions: Sequence[int], preload: float) -> list[Values]:
    """Each row's axial displacement in a set with rigid rings, whose rows of each direction share that `preload`."""
    return [
        _under_thrust(each.bearing, each.material, each.element_material, preload / directions.count(direction))
        for each, direction in zip(bearings, directions, strict=True)
    ]


@lru_cache(maxsize=32)
def _under_thrust(bearing: Bearing, material: Material, element_material: Material, thrust: float) -> float:
    free = Running(bearing, material, element_material, free_clearance(bearing))
    try:
        return float(from_centred(distribute([free], SINGLE, axial_load=thrust).rows[0]))
    except InputError as error:
        raise InputError("arrangement.preload", error.cause, error.remedy) from None
