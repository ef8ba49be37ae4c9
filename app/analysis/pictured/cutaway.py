"""A whole assembly as plain arrays, in SI units. Points are (r, z), and z runs along a positive thrust."""

from dataclasses import dataclass

import numpy as np

from ....common.si import Floats, Integers, floats
from ....geometry.bearing import Bearing


@dataclass(frozen=True, eq=False)
class Part:
    """A body of the assembly on the INNER or the OUTER `side`, as a closed polygon.

    One that `is_sketched` is not in the case. It only completes the picture.
    """

    kind: str
    side: int
    outline: Floats
    row: int | None = None
    is_sketched: bool = False


@dataclass(frozen=True, eq=False)
class ElementRow:
    """The elements of one row of the `bearing` that stands in the set's `row`.

    Each is `profile`, as (along, radius), turned about the unit vector `axis` at `centre`. `contact` is where it
    touches the inner ring with no load.
    """

    row: int
    bearing: Bearing
    centre: Floats
    axis: Floats
    profile: Floats
    contact: Floats

    @property
    def outline(self) -> Floats:
        """The section of one element."""
        along, radius = np.concatenate([self.profile, self.profile[::-1] * [1, -1]]).T
        return floats(self.centre + np.outer(along, self.axis) + np.outer(radius, [self.axis[1], -self.axis[0]]))


@dataclass(frozen=True, eq=False)
class Shapes:
    """All that is drawn. A seat can be far larger than its bearing, so pictures keep within `low` and `high`."""

    parts: list[Part]
    elements: list[ElementRow]
    low: Floats
    high: Floats
    height: float  # That of the bearing's section, from its bore to its outside.


@dataclass(frozen=True, eq=False)
class RingStress:
    """The field of one `part`, on six-node triangles. `ranges` leaves out the singular ends of its seat."""

    part: Part
    points: Floats
    triangles: Integers
    components: dict[str, Floats]
    ranges: dict[str, tuple[float, float]]


@dataclass(frozen=True, eq=False)
class SeatGrip:
    """One row's ring on its seat: the `pressure` on each of the `edges` (edge, end, 2), which rise in z.

    `gap` is the diametral play of a ring that an interference no longer holds. `hoop` is the stress at its contact.
    """

    side: int
    row: int
    edges: Floats
    pressure: Floats
    mean_pressure: float
    gap: float | None
    hoop: float


@dataclass(frozen=True, eq=False)
class Cutaway:
    """`loads` holds, for each row of elements, those on the inner ring, from the radial load round.

    It is empty if the case has no load, or if the bearing cannot run, and then `objection` says why.
    """

    shapes: Shapes
    stresses: list[RingStress]
    grips: list[SeatGrip]
    loads: list[Floats]
    objection: str = ""
