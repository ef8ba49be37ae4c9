"""How far each row's inner contact moves against its outer one, along a positive thrust, by closed forms."""

import math

from ...common.si import Floats, Values, floats
from ...geometry.bearing import Bearing
from ...geometry.mounting import Seating
from ...geometry.section import Section
from ..loads.arrangement import Arrangement
from ..loads.layout import free_clearance
from .clearance import ball_misfit_stretch, ring_widening, spacer_strain


def thermal_stretch(
    bearing: Bearing, arrangement: Arrangement, inner_less_outer: Values, balls_less_rings: Values
) -> list[Floats]:
    """By free growth. The arguments are differences of thermal strain; each spacer is as warm as its rings."""
    rows = zip(arrangement.bearings(bearing), arrangement.directions, arrangement.positions(bearing.width), strict=True)
    return [
        floats(inner_less_outer * position + way * ball_misfit_stretch(own, balls_less_rings))
        for own, way, position in rows
    ]


def _free_angle(bearing: Bearing) -> float:
    if bearing.is_roller:
        return bearing.contact_angle
    return math.acos(min(1 - free_clearance(bearing) / (2 * bearing.centre_distance), 1))


def shoulder_stretch(side: int, mounting: Seating, arrangement: Arrangement) -> list[Floats]:
    """What a shaft or a housing adds, if it holds a pair's back faces itself and grows unlike the rings."""
    misfit = mounting.seat_strain - mounting.ring_strain
    return [floats(side * misfit * face) for face in arrangement.back_faces(side)]


def free_stretch(
    section: Section, mounting: Seating, arrangement: Arrangement, growth: Values, speed: Values
) -> list[Floats]:
    """By the narrowing of the inner or the outer rings and their spacer, unless the set is a mounted one."""
    side, (back, front) = section.side, ring_widening(section, mounting, growth)
    strain = spacer_strain(section, mounting, arrangement.spacer_face(side), speed) if arrangement.spacer else 0.0
    middles = arrangement.along(side * (back + front), side * strain * arrangement.spacer)
    # A contact that moves toward its shoulder eases its own row.
    return _by_row(arrangement, middles, (front - back) / 2)


def _by_row(arrangement: Arrangement, middles: list[Floats], tightening: Floats) -> list[Floats]:
    return [floats(middle + way * tightening) for middle, way in zip(middles, arrangement.directions, strict=True)]
