"""Load ratings and equivalent loads of ISO 281 and ISO 76, for radial bearings of steel, alone and in sets."""

from dataclasses import dataclass, replace
from typing import Protocol

import numpy as np

from ...common.errors import require
from ...common.si import DEG, MM, MPA, Floats, Values, floats
from ...geometry import Bearing
from ...geometry.bearing_types.traits import Traits
from ...geometry.section import INNER, OUTER
from ..loads.contacts import ball_contact
from .rollers import cotangent, roller_static_load

ISO_CONTACT_MODULUS = 207_000 * MPA / (2 * (1 - 0.3**2))
MAX_RADIAL_ANGLE = 45 * DEG
ROLLER_REDUCTION = 0.83

# Y against f0 Fa cos α / C0, by contact angle in degrees. From 20 degrees it no longer varies.
_RELATIVE_THRUST = (0.172, 0.345, 0.689, 1.03, 1.38, 2.07, 3.45, 5.17, 6.89)
_ANGLES = (5, 10, 15, 20, 25, 30, 35, 40, 45)
_X = (0.56, 0.46, 0.44, 0.43, 0.41, 0.39, 0.37, 0.35, 0.33)
_Y = (
    (2.30, 1.99, 1.71, 1.55, 1.45, 1.31, 1.15, 1.04, 1.00),
    (1.88, 1.71, 1.52, 1.41, 1.34, 1.23, 1.10, 1.01, 1.00),
    (1.47, 1.40, 1.30, 1.23, 1.19, 1.12, 1.02, 1.00, 1.00),
    *((y,) * 9 for y in (1.00, 0.87, 0.76, 0.66, 0.57, 0.50)),
)
_Y0 = (0.52, 0.50, 0.46, 0.42, 0.38, 0.33, 0.29, 0.26, 0.22)


class Angled(Protocol):
    """All that ISO 76's equivalent load needs to know of a bearing."""

    @property
    def traits(self) -> Traits:
        """The traits of the bearing's type."""

    @property
    def contact_angle(self) -> float:
        """The nominal one, in rad."""

    @property
    def y(self) -> float | None:
        """The catalogue's Y or Y1 of a roller bearing, if it is given."""


@dataclass(frozen=True)
class Ratings:
    """C, C0 and C_u in N."""

    dynamic: float
    static: float
    fatigue_limit: float


def ratings(bearing: Bearing) -> Ratings:
    """C, C0 and the fatigue load limit in N.

    Args:
        bearing: its catalogue's ratings stand where it has them, and otherwise those of its geometry.
    """
    return Ratings(
        dynamic=bearing.dynamic_rating or dynamic_rating(bearing),
        static=bearing.static_rating or static_rating(bearing),
        fatigue_limit=bearing.fatigue_load_limit or fatigue_load_limit(bearing),
    )


def fatigue_load_limit(bearing: Bearing) -> float:
    """C_u from C0, by the simplified method of ISO 281, Annex B."""
    divisor, exponent = (8.2, 0.3) if bearing.is_roller else (22, 0.5)
    static = bearing.static_rating or static_rating(bearing)
    return float(static / divisor * min(100 * MM / bearing.pitch_diameter, 1) ** exponent)


def static_stress_limit(bearing: Bearing) -> float:
    """The contact stress at which ISO 76 puts the static rating."""
    return (4000 if bearing.is_roller else 4200) * MPA


def ball_size(diameter: float) -> float:
    """D^1.8 in mm, or 3.647 D^1.4 above 25.4 mm."""
    size = diameter / MM
    return float(size**1.8 if size <= 25.4 else 3.647 * size**1.4)


def osculation(conformity: float) -> float:
    """(2f / (2f - 1))^0.41: what a groove's closeness adds to capacity."""
    return float((2 * conformity / (2 * conformity - 1)) ** 0.41)


def race_ratio(gamma: float, inner: float | None = None, outer: float | None = None) -> float:
    """Inner over outer race capacity, less the leading 1.04; conformities are given for balls only."""
    if inner is None or outer is None:
        return float(((1 - gamma) / (1 + gamma)) ** (143 / 108))
    return float(((1 - gamma) / (1 + gamma)) ** 1.72 * osculation(inner) / osculation(outer))


def ball_fc(gamma: float, inner: float = 0.52, outer: float = 0.52) -> float:
    """f_c of a radial ball bearing; the default conformities give the table of ISO 281.

    >>> round(ball_fc(0.2), 1)
    59.9
    """
    races = (1 + (1.04 * race_ratio(gamma, inner, outer)) ** (10 / 3)) ** -0.3
    return float(
        98.0665 * 0.41 * 0.95 * osculation(inner) * gamma**0.3 * (1 - gamma) ** 1.39 / (1 + gamma) ** (1 / 3) * races
    )


def dynamic_rating(bearing: Bearing) -> float:
    """C of ISO 281. Grooves wider than its 0.52 and 0.53 lower the rating; closer ones earn nothing.

    For i rows of rollers it is b_m f_c (i L cos α)^(7/9) Z^(3/4) D^(29/27). b_m is 1.1, or 1.15 for spherical rollers.
    """
    gamma, count = bearing.gamma, bearing.element_count
    if bearing.is_roller:
        races = (1 + (1.04 * race_ratio(gamma)) ** 4.5) ** (-2 / 9)
        fc = 207.9 * ROLLER_REDUCTION * gamma ** (2 / 9) * (1 - gamma) ** (29 / 27) / (1 + gamma) ** 0.25 * races
        size = (_length_across(bearing) / MM) ** (7 / 9) * (bearing.element_diameter / MM) ** (29 / 27)
        return float((1.15 if bearing.type == "spherical-roller" else 1.1) * fc * count**0.75 * size)
    wide = _at_least_standard(bearing)
    fc = ball_fc(gamma) * ball_fc(gamma, wide.inner_conformity, wide.outer_conformity) / ball_fc(gamma, 0.52, 0.53)
    return float(
        1.3 * fc * np.cos(bearing.contact_angle) ** 0.7 * count ** (2 / 3) * ball_size(bearing.element_diameter)
    )


def static_rating(bearing: Bearing) -> float:
    """C0 of ISO 76: the radial load that brings the most loaded element, at 5 F / (Z cos α), to the limit.

    For i rows of rollers it is 44 (1 - γ) i Z L D cos α, in N and mm.
    """
    count, diameter = bearing.element_count, bearing.element_diameter
    if bearing.is_roller:
        return 44 * MPA * (1 - bearing.gamma) * count * _length_across(bearing) * diameter
    cos, wide = floats(np.cos(bearing.contact_angle)), _at_least_standard(bearing)
    stress = max(ball_contact(wide, race, floats(1), cos, ISO_CONTACT_MODULUS).stress.item() for race in (INNER, OUTER))
    return float((static_stress_limit(bearing) / stress) ** 3 * count * cos / 5)


def _length_across(bearing: Bearing) -> float:
    """i L cos α: the length of one roller of each row, as a radial load sees it."""
    return float(bearing.traits.rows * bearing.roller_length * np.cos(bearing.contact_angle))


def _at_least_standard(bearing: Bearing) -> Bearing:
    inner, outer = max(bearing.inner_conformity, 0.52), max(bearing.outer_conformity, 0.53)
    return replace(bearing, inner_conformity=inner, outer_conformity=outer)


def static_scale(bearing: Bearing) -> float:
    """f0 cos α of ISO 76: the C0 of the geometry in N, over Z D² in mm²."""
    return static_rating(bearing) / (bearing.element_count * bearing.element_diameter**2 * MPA)


def ball_factors(contact_angle: float, relative_thrust: Values) -> tuple[float, Floats]:
    """X and Y of one row of balls."""
    angle = contact_angle / DEG
    at_angle = [np.interp(angle, _ANGLES, column) for column in np.transpose(_Y)]
    return float(np.interp(angle, _ANGLES, _X)), floats(np.interp(relative_thrust, _RELATIVE_THRUST, at_angle))


def ball_load(
    contact_angle: float, per_thrust: float, radial: Values, axial: Values, count: int = 1, opposed: bool = False
) -> Floats:
    """P of ISO 281 in N, for `count` ball bearings as a unit, at a `contact_angle` in rad of up to 45 degrees.

    `radial` and `axial` are in N, and `per_thrust` is f0 cos α / C0 of one bearing, in 1/N.
    One row has P = max(Fr, X Fr + Y Fa), and so has a tandem set. An `opposed` pair is a double-row bearing: with
    e = (1 - X) / Y of one row, its factors are 1 and 0.625 / e up to e, and 1.625 X and 1.625 Y beyond.
    A deep groove's stay as they are.
    """
    thrust = np.abs(axial)
    if opposed and contact_angle:
        x, y = ball_factors(contact_angle, per_thrust * thrust)
        return floats(np.maximum(radial + 0.625 * y / (1 - x) * thrust, 1.625 * (x * radial + y * thrust)))
    x, y = ball_factors(contact_angle, per_thrust * thrust / count)
    return floats(np.maximum(radial, x * radial + y * thrust))


def static_equivalent_load(bearing: Angled, radial: Values, axial: Values) -> Floats:
    """P0 of ISO 76. The thrust on a cylindrical roller bearing's ribs does not count."""
    traits = bearing.traits
    if not traits.carries_thrust:
        return floats(np.broadcast_arrays(radial, axial)[0])
    if traits.line_contact:
        return roller_static_load(cotangent(traits, bearing.contact_angle, bearing.y), radial, axial, traits.rows == 2)
    angular = bearing.traits.needs_thrust
    x, y = (0.5, float(np.interp(bearing.contact_angle / DEG, _ANGLES, _Y0))) if angular else (0.6, 0.5)
    return floats(np.maximum(radial, x * radial + y * np.abs(axial)))


def reliability_factor(reliability: float) -> float:
    """a_1 of ISO 281, from 90 % to 99.95 %.

    >>> round(reliability_factor(0.99), 2)
    0.25
    """
    cause = f"ISO 281 gives no factor for {reliability:g}"
    require(0.9 <= reliability <= 0.9995, "life.reliability", cause, "Give 0.9 to 0.9995")
    return float(0.95 * (np.log(reliability) / np.log(0.9)) ** (2 / 3) + 0.05)


def modification_factor(roller: bool, viscosity_ratio: Values, fatigue_ratio: Values) -> Floats:
    """a_ISO of ISO 281, at most 50; `fatigue_ratio` is e_C C_u / P. A κ over 4 counts as 4."""
    require(
        floats(viscosity_ratio) >= 0.1,
        "lubricant",
        "the viscosity ratio is under 0.1, where ISO 281 gives no a_ISO",
        "Use a thicker oil or a higher speed, or remove life.contamination for the basic life",
    )
    kappa = np.minimum(viscosity_ratio, 4)
    band = np.digitize(kappa, [0.4, 1])
    a, b, m, w, s = (
        (1.5859, (1.3993, 1.2348, 1.2348), 1, 0.4, 9.185)
        if roller
        else (2.5671, (2.2649, 1.9987, 1.9987), 0.83, 1 / 3, 9.3)
    )
    film = np.maximum(a - floats(b)[band] / kappa ** floats([0.054381, 0.19087, 0.071739])[band], 0)
    return floats(np.minimum(0.1 * np.maximum(1 - film**m * floats(fatigue_ratio) ** w, 0.1) ** -s, 50))


def set_factor(traits: Traits, count: int) -> float:
    """The C of `count` like bearings as a unit over that of one: count^0.7 with balls, count^(7/9) with rollers."""
    return float(count ** (7 / 9 if traits.line_contact else 0.7))


def set_static_load(bearing: Angled, opposed: bool, radial: Values, axial: Values) -> Floats:
    """P0 of ISO 76 for a set, whose C0 is the sum of its bearings'. An opposed pair has Fr + 2 Y0 Fa."""
    if opposed and bearing.contact_angle:
        return floats(radial + 2 * static_equivalent_load(bearing, 0.0, axial))
    return static_equivalent_load(bearing, radial, axial)
