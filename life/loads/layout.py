"""Where the rows of a set stand on their shaft. One bearing is a set of one."""

from dataclasses import dataclass

import numpy as np

from ...common.si import Floats, Values, floats
from ...geometry.bearing import Bearing


@dataclass(frozen=True, eq=False, kw_only=True)
class Layout:
    """A row of direction 1 carries a positive thrust, and one of -1 a negative. `positions` are along that thrust.

    `offsets` are each row's own axial displacement while the shaft is at its origin. A spring of `spring_force`
    there, and of `spring_rate`, presses on the outer rings of the rows of -1, which then slide in their housing.
    If there are no such rows, it presses on the shaft.
    """

    directions: tuple[int, ...] = (1,)
    positions: tuple[float, ...] = (0.0,)
    offsets: tuple[Values, ...] = (0.0,)
    spring_force: Values | None = None
    spring_rate: float = 0.0

    @property
    def is_opposed(self) -> bool:
        """Whether its rows can preload each other."""
        return -1 in self.directions

    @property
    def slides(self) -> bool:
        """Whether some outer rings slide on a spring."""
        return self.is_opposed and self.spring_force is not None

    def to_row(self, row: int, arm: float, own_arm: float) -> Floats:
        """The 3 × 4 matrix from the shaft's (axial, radial, tilt × arm) and the slide to one row's own three."""
        direction, lever = self.directions[row], self.positions[row] / arm
        tilt = direction * own_arm / arm
        return floats([[direction, 0, 0, self.slides and direction < 0], [0, 1, -lever, 0], [0, 0, tilt, 0]])


SINGLE = Layout()


def tilt_arm(bearing: Bearing) -> float:
    """R: the radius of the inner groove's centre of curvature, at which a tilt moves the balls' seats.

    For rollers it is the pitch radius.
    """
    if bearing.is_roller:
        return bearing.pitch_diameter / 2
    return bearing.groove_diameter / 2 + bearing.inner_conformity * bearing.element_diameter


def first_touch(bearing: Bearing, clearance: Values) -> Floats:
    """The axial displacement at which elements at rest just touch both raceways, with that diametral clearance."""
    if bearing.is_roller:
        return floats(clearance / 2 / np.tan(bearing.contact_angle))
    span = bearing.centre_distance
    return floats(np.sqrt(np.maximum(span**2 - (span - clearance / 2) ** 2, 0)))
