"""Where the bearings stand on their shaft, and how its five freedoms move each rolling element."""

from dataclasses import dataclass

import numpy as np

from ...common.si import Floats, Integers, Values, floats
from ...geometry.bearing import Bearing

AXES = ("x", "y", "z", "rotation_x", "rotation_y")
X, Z, ROTATION_Y, SLIDE = 0, 2, 4, 5
# An element's stiffness is symmetric in (axial, radial, lean), and is held as these six terms. A ball has the first 3.
TERMS = ((0, 0), (0, 1), (1, 1), (0, 2), (1, 2), (2, 2))


@dataclass(frozen=True, eq=False, kw_only=True)
class Layout:
    """A row of direction 1 carries a positive thrust, and one of -1 a negative. `positions` are along that thrust.

    `offsets` are each row's own axial displacement while the shaft is at its origin. A spring of `spring_force`
    there, and of `spring_rate`, presses on the outer rings of the rows of -1, which then slide in their housing.
    If there are no such rows, it presses on the shaft. The rows that are `floating` carry no thrust.
    """

    directions: tuple[int, ...] = (1,)
    positions: tuple[float, ...] = (0.0,)
    offsets: tuple[Values, ...] = (0.0,)
    spring_force: Values | None = None
    spring_rate: float = 0.0
    floating: tuple[int, ...] = ()

    @property
    def holding(self) -> list[int]:
        """The rows that do not float."""
        return [row for row in range(len(self.directions)) if row not in self.floating]

    @property
    def is_opposed(self) -> bool:
        """Whether its rows can preload each other."""
        return {self.directions[row] for row in self.holding} == {1, -1}

    @property
    def slides(self) -> bool:
        """Whether some outer rings slide on a spring."""
        return self.is_opposed and self.spring_force is not None

    @property
    def freedoms(self) -> int:
        """How many there are: the shaft's AXES, the spring's SLIDE, and the slide of each floating outer ring."""
        return SLIDE + 1 + len(self.floating)

    def slide_of(self, row: int) -> int | None:
        """The freedom in which that row's outer ring slides, or None if it is held."""
        if row in self.floating:
            return SLIDE + 1 + self.floating.index(row)
        return SLIDE if self.slides and self.directions[row] < 0 else None

    def to_row(self, row: int, arm: float, own_arm: float | None = None) -> Floats:
        """The 3 × 4 matrix from the shaft's (axial, radial, tilt × arm) and the row's slide to the row's own three."""
        direction, lever = self.directions[row], self.positions[row] / arm
        slides = self.slide_of(row) is not None
        return floats([[direction, 0, 0, slides], [0, 1, -lever, 0], [0, 0, direction * (own_arm or arm) / arm, 0]])


SINGLE = Layout()


def element_moves(bearing: Bearing, layout: Layout, row: int, yields: bool = False) -> Floats:
    """(element, part, freedom): how one unit of each freedom moves the inner raceway at each element of a row.

    The parts are toward the row's loaded shoulder, outward, and a roller's lean. If the rings yield, the freedoms end
    in the axial and the radial give of every row. A self-aligning bearing's elements do not feel a tilt.
    """
    azimuth = np.linspace(0, 2 * np.pi, bearing.element_count, endpoint=False)
    cos, sin, z = np.cos(azimuth), np.sin(azimuth), layout.positions[row]
    lean = layout.directions[row] * np.column_stack([sin, -cos]) * (bearing.traits.rows == 1)
    moves = np.zeros((len(azimuth), 3, layout.freedoms + 2 * len(layout.directions) * yields))
    moves[:, 0, Z] = layout.directions[row]
    moves[:, 0, 3:5] = tilt_arm(bearing) * lean
    moves[:, 1, :5] = np.column_stack([cos, sin, 0 * cos, -z * sin, z * cos])
    moves[:, 2, 3:5] = lean
    if (slide := layout.slide_of(row)) is not None:
        moves[:, 0, slide] = 1
    if yields:
        moves[:, [0, 1], layout.freedoms + 2 * row + np.arange(2)] = -1
    return moves


def summing(moves: Floats, order: Integers) -> tuple[Floats, Floats]:
    """The weights that sum the distinct elements' forces and stiffnesses onto the freedoms of `moves`.

    They are (part, distinct element, freedom) and (term, distinct element, freedom, freedom). `order` holds, for each
    element round the bearing, the distinct one that stands for it.
    """
    first, second = np.transpose(TERMS)
    products = moves[:, first, :, None] * moves[:, second, None, :]
    products = products + (first != second)[:, None, None] * np.swapaxes(products, -1, -2)
    stands_for = np.eye(order.max() + 1)[:, order]

    def summed(values: Floats) -> Floats:
        total = np.tensordot(stands_for, values, 1)
        cancels = np.abs(total) < 1e-13 * np.abs(values).max(axis=0)  # What symmetry makes zero is left as round-off.
        return floats(np.swapaxes(np.where(cancels, 0.0, total), 0, 1))

    return summed(moves), summed(products)


def tilt_arm(bearing: Bearing) -> float:
    """R: the radius of the inner groove's centre of curvature, at which a tilt moves the balls' seats.

    For rollers it is the pitch radius.
    """
    if bearing.is_roller:
        return bearing.pitch_diameter / 2
    return bearing.groove_diameter / 2 + bearing.inner_conformity * bearing.element_diameter


def free_clearance(bearing: Bearing) -> float:
    """The diametral clearance, or the play that stands behind the free contact angle of balls."""
    if bearing.is_roller:
        return bearing.clearance
    return float(bearing.clearance + 2 * bearing.centre_distance * (1 - np.cos(bearing.contact_angle)))


def first_touch(bearing: Bearing, clearance: Values) -> Floats:
    """The axial displacement at which elements at rest just touch both raceways, with that diametral clearance."""
    if bearing.is_roller:
        return floats(clearance / 2 / np.tan(bearing.contact_angle))
    span = bearing.centre_distance
    return floats(np.sqrt(np.maximum(span**2 - (span - clearance / 2) ** 2, 0)))
