"""One row of conical rollers between a cone and a cup. The cone's large rib takes what their wedge pushes out."""

import math

from ...common.errors import require
from ...common.si import mm
from ..section import Section
from .tracks import RingSizes, closed_on_seat, lines
from .traits import Traits

# The heights of the large and the small rib, in roller diameters. Both are racelife's own estimates.
LARGE_RIB, SMALL_RIB = 0.3, 0.15


def cone_angle(cup_angle: float, roller_diameter: float, pitch_diameter: float) -> float:
    """The half angle of the cone's raceway, such that it and the cup's meet on the axis, and the rollers roll truly.

    A sphere in the roller's middle touches both. Seen from the apex its radius fills ε, and its centre lies α - ε
    from the axis. So sin ε / sin(α - ε) = D / d_m, and the cone's angle is α - 2ε.
    """
    ratio = roller_diameter / pitch_diameter
    return cup_angle - 2 * math.atan2(ratio * math.sin(cup_angle), 1 + ratio * math.cos(cup_angle))


def cone_shift(width: float, roller_length: float, angle: float, wanted: float | None = None) -> float:
    """How far the middle of a cone's raceway lies from the ring's, toward its small end: the large rib is the wider.

    It is `wanted`, or else 0.06 widths, which are fitted to T - a of series 302 to 323 in SKF 17000/1 and NSK E1102.
    Rollers that would leave no room for a rib lie nearer the middle.
    """
    room = max(0.44 * width - roller_length / 2 * math.cos(angle), 0.0)
    return min(max(0.06 * width if wanted is None else wanted, -room), room)


def _cup(sizes: RingSizes) -> Section:
    require(sizes.shoulder is None, "ring.shoulder_diameter", "a cup has no rib", "Remove the key")
    reach = sizes.width / 2 / math.cos(sizes.angle)
    top = lines(sizes.along(-reach), sizes.along(reach))
    return Section("tapered", closed_on_seat(top, sizes), 0, sizes.width, sizes.angle)


def _cone(sizes: RingSizes) -> Section:
    """The large rib's face is square to the raceway, which stops short of both ribs as the rollers' corners do."""
    face, cos, slope = sizes.width / 2, math.cos(sizes.angle), math.tan(sizes.angle)
    to_rib = min(0.56 * sizes.roller_length, (0.92 * face - abs(sizes.middle)) / cos)
    small, large = sizes.along(-to_rib), sizes.along(to_rib)
    rib = large[0] + LARGE_RIB * sizes.roller_diameter * cos if sizes.shoulder is None else sizes.shoulder
    require(
        0.02 * sizes.roller_diameter < rib - large[0] < 0.7 * sizes.roller_diameter,
        "ring.shoulder_diameter",
        f"the large rib stands {mm(rib - large[0])} above the raceway's end",
        f"Give a diameter a little over that end's, which is {mm(2 * large[0])}",
    )
    lip = small[0] + SMALL_RIB * sizes.roller_diameter
    top = lines(
        *((lip, -face), (lip, small[1]), small, sizes.along(-0.8 * to_rib)),
        *(sizes.along(0.8 * to_rib), large, (rib, large[1] - (rib - large[0]) * slope), (rib, face)),
    )
    return Section("tapered", closed_on_seat(top, sizes), 3, sizes.width, sizes.angle)


TRAITS = Traits(
    name="tapered-roller",
    line_contact=True,
    thrust_directions=1,
    ring_section="tapered",
    element_share=0.5,
    fill=0.86,
    has_angle=True,
    conical=True,
    length_share=0.69,
    rings=lambda sizes: _cone(sizes) if sizes.is_inner else _cup(sizes),
    y_times_e=0.4 * 1.5,
)
