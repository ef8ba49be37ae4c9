"""The bearing makers' rules for a fit: against creep, for a motor's spring, and for the workshop."""

import math

from ...common.si import MM, UM, ZERO_CELSIUS
from ...geometry.mounting import ROOM_TEMPERATURE
from ...geometry.section import Section

HEAVY_LOAD = 0.2  # Of C0, as NSK has it. NTN changes over at 0.3, which asks for less.
PRESS_ON_FRICTION, PULL_OFF_FRICTION = 0.12, 0.18  # NTN 2203/E.
HOTTEST_MOUNTING = ZERO_CELSIUS + 120  # NTN 2203/E.
HOTTEST_CAPPED = ZERO_CELSIUS + 80  # With seals or shields, and so with grease (SKF 17000/1, p. 203).
DRY_ICE = ZERO_CELSIUS - 78.5  # NSK E1102, p. A116, chills outer rings in it.
USUAL_RING_DIFFERENCE = 10.0  # In kelvin. NSK E1102, p. A95, has the inner ring 5 to 10 K warmer than the outer.
HANDLING_ALLOWANCE = 20.0  # In kelvin, for slack and for cooling on the way. It is racelife's own figure.


def creep_interference(diameter: float, width: float, radial_load: float, static_rating: float | None) -> float:
    """The effective interference that keeps a ring under a rotating load from creeping on a solid steel shaft.

    In N, mm and µm it is 0.08 √(d Fr / B), and under heavy load at least 0.02 Fr / B (NTN 2203/E, NSK
    E1102e). If C0 is not known, the load counts as heavy.

    >>> round(creep_interference(0.040, 0.018, 9000.0, 19000.0) / UM, 1)
    11.3
    """
    per_width = radial_load / (width / MM)
    light = 0.08 * math.sqrt(diameter / MM * per_width)
    heavy = static_rating is None or radial_load > HEAVY_LOAD * static_rating
    return UM * (max(light, 0.02 * per_width) if heavy else light)


def is_spindle_bearing(tolerance_class: str, contact_angle: float) -> bool:
    """Whether the makers' tables of precision seats hold: class 4 or 2, or class 5 with an angular contact."""
    return tolerance_class in ("4", "2") or (tolerance_class == "5" and contact_angle > 0)


def is_thin_housing(diameter: float, wall: float) -> bool:
    """Whether the makers' row for a thin wall holds. They give no figure; an eighth of the bore is racelife's own."""
    return wall < diameter / 8


def motor_spring(bore: float) -> tuple[float, float, float]:
    """The least and the most force of a motor's spring, and that against vibration at standstill.

    They are 5, 10 and 20 N for each mm of a deep-groove bearing's bore (SKF 17000/1, pp. 186-187).
    """
    return 5 * bore / MM, 10 * bore / MM, 20 * bore / MM


def sliding_force(section: Section, pressure: float, friction: float) -> float:
    """μ p π d B: the axial force that moves a ring on its seat. A split ring counts with both halves."""
    length = 2 * section.seat_length if section.half else section.seat_length
    return friction * pressure * 2 * math.pi * section.seat_radius * length


def heating_temperature(diameter: float, interference: float, expansion: float) -> float:
    """The temperature, in kelvin, at which the outer of two parts slips over the inner one, which is at 20 °C."""
    return ROOM_TEMPERATURE + interference / (expansion * diameter) + HANDLING_ALLOWANCE


def chilling_temperature(diameter: float, interference: float, expansion: float) -> float:
    """The temperature, in kelvin, at which the inner of two parts slips into the outer one, which is at 20 °C."""
    return 2 * ROOM_TEMPERATURE - heating_temperature(diameter, interference, expansion)


def least_spherical_load(static_rating: float) -> float:
    """The least P in N of a spherical roller bearing: 0.01 C0 (SKF, "Spherical roller bearings: Loads")."""
    return 0.01 * static_rating


def adapter_sleeve_thrust(bore: float, width: float) -> float:
    """The most thrust in N on an adapter sleeve with no abutment: 0.003 B d in kN and mm (the same page)."""
    return 3 * (width / MM) * (bore / MM)
