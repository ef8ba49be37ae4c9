"""A set's preload: how to make it, and the thrust that undoes it."""

from collections.abc import Callable
from dataclasses import replace
from itertools import pairwise

from ..common.numerics import find_root
from ..common.si import Floats, Values, floats
from ..geometry.bearing import Bearing
from ..geometry.materials import Material
from .loads.arrangement import Arrangement
from .loads.layout import first_touch
from .loads.mean_give import MeanGive
from .released import distribute_set


def on_a_spring(arrangement: Arrangement, force: float) -> Arrangement:
    """The same bearings, preloaded by a constant `force` in N."""
    return replace(arrangement, preload=force, axial_clearance=None, spring=True, spring_rate=0.0)


def axial_clearance_for(
    bearing: Bearing, sprung: Arrangement, material: Material, element_material: Material, slide: Values
) -> Floats:
    """The axial clearance as made that gives a rigid set the preload of `sprung` in operation.

    `slide` is how far that spring moves its rings between the set as made and the set in operation.
    """
    as_made = distribute_set(bearing, sprung, material, element_material)
    squeezed = floats(0)
    for row in (as_made.rows[sprung.directions.index(way)] for way in (1, -1)):
        squeezed = squeezed + row.axial_deflection
        if not row.bearing.traits.needs_thrust:  # A deep groove's counts from its middle, not from first touch.
            squeezed = squeezed - first_touch(row.bearing, row.bearing.clearance)
    return floats(-(squeezed + slide))


def give_under_preload(
    bearing: Bearing, sprung: Arrangement, material: Material, element_material: Material, rings: MeanGive
) -> tuple[float, ...]:
    """How much farther than with rigid rings each row is pressed together, at rest, by the preload of `sprung`."""
    parts = bearing, sprung, material, element_material
    pairs = zip(distribute_set(*parts, rings=rings).rows, distribute_set(*parts).rows, strict=True)
    return tuple(float(yielding.axial_deflection - rigid.axial_deflection) for yielding, rigid in pairs)


def unloading_thrust(squeeze: Callable[[float], float], preload: float, tolerance: float) -> float:
    """The thrust in N at which the opposing rows' `squeeze` falls to 0. With Hertz alone it is 2.83 preloads."""
    if squeeze(0.0) <= 0:
        return 0.0
    brackets = pairwise(preload * times for times in (0, 2.5, 4, 10, 40, 1e9))
    low, high = next((low, high) for low, high in brackets if squeeze(high) <= 0)
    return find_root(squeeze, low, high, relative=tolerance)
