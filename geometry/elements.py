"""The shapes of the rolling elements, for pictures."""

import math
from dataclasses import dataclass

import numpy as np

from ..common.si import Floats, floats
from .bearing import Bearing
from .outline import Point
from .section import INNER


@dataclass(frozen=True, eq=False)
class ElementShape:
    """One row's element, in the frame of the inner ring. `tilt` is that of its own axis, from +z toward +r.

    `profile` holds points (along that axis, radius) from one end to the other. Both ends lie on the axis.
    """

    centre: Point
    tilt: float
    profile: Floats


def element_shapes(bearing: Bearing) -> list[ElementShape]:
    """One for each row. Of two, the first is that toward -z."""
    radius, pitch = bearing.element_diameter / 2, bearing.pitch_diameter / 2
    if not bearing.is_roller:
        angles = np.linspace(0, math.pi, 25)
        return [ElementShape((pitch, 0.0), 0.0, radius * np.column_stack([-np.cos(angles), np.sin(angles)]))]
    along = np.linspace(-0.5, 0.5, 9) * bearing.roller_length
    wedge = (bearing.contact_angle - bearing.raceway_angle(INNER)) / 2
    radii, height = radius / math.cos(wedge) + along * math.tan(wedge), -bearing.ring_offset(INNER)
    if bearing.traits.rows == 2:
        radii = radii - along**2 * math.cos(bearing.contact_angle) / bearing.outer_groove_diameter
        height = -bearing.load_centre
    profile = floats([(along[0], 0.0), *zip(along, radii, strict=True), (along[-1], 0.0)])
    tilt = bearing.contact_angle - wedge
    return [ElementShape((pitch, way * height), way * tilt, profile) for way in (1, -1)[: bearing.traits.rows]]
