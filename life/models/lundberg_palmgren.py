"""Lundberg-Palmgren race lives, with Zaretsky's rule and hoop stress as in the three NASA reports."""

import numpy as np

from ...common.si import MM, MPA, MREV, Floats, floats
from ...geometry import Bearing
from ...geometry.materials import contact_modulus
from ...geometry.section import INNER, OUTER
from ..combination import BALL_SLOPE, ROLLER_SLOPE, classical_slope_of, inverse, series_life
from ..contact.hertz import max_shear_ratio
from ..contact.shear import LINE_SHEAR_DEPTH, SHEAR_LIFE_EXPONENT, raised_shear, roller_shear
from ..loads.contacts import SLICES, LoadDistribution
from ..model import Detail, LifeModel, LifeOptions, Lives
from ..rating.iso import ball_size, osculation
from ..rings.hoop import HoopStress

BALL_REDUCTION, ROLLER_REDUCTION = 0.95, 0.61


def capacity(bearing: Bearing, race: int, angle: Floats) -> Floats:
    """The element load in N that a race carries for a million revolutions, before any reduction factor.

    Balls:   98.1 (2f / (2f - 1))^0.41 (1 ∓ γ)^1.39 (1 ± γ)^(-1/3) (D/d_m)^0.3 D^1.8 Z^(-1/3)
    Rollers: 552 (1 ∓ γ)^(29/27) (1 ± γ)^(-1/4) γ^(2/9) D^(29/27) L^(7/9) Z^(-1/4)
    in N and mm, with γ = D cos α / d_m and the upper signs for the inner race.
    """
    diameter, count = bearing.element_diameter, bearing.element_count
    ratio = diameter / bearing.pitch_diameter
    gamma = race * ratio * np.cos(angle)
    if bearing.is_roller:
        size = (diameter / MM) ** (29 / 27) * (bearing.roller_length / MM) ** (7 / 9)
        return floats(552 * (1 - gamma) ** (29 / 27) / (1 + gamma) ** 0.25 * ratio ** (2 / 9) * size / count**0.25)
    conformity = bearing.inner_conformity if race == INNER else bearing.outer_conformity
    shape = osculation(conformity) * (1 - gamma) ** 1.39 / np.cbrt(1 + gamma)
    return floats(98.1 * shape * ratio**0.3 * ball_size(diameter) / count ** (1 / 3))


def race_life(distribution: LoadDistribution, race: int, rating: Floats | float) -> Floats:
    """Revolutions of a race whose capacity is `rating`.

    Under a rotating load, a point of the race meets every load in turn, so damage adds. On the other
    race a point keeps one load, so the probabilities of survival multiply, as they do over the slices.
    """
    contacts = distribution.race(race)
    if contacts.slices is None:
        slope, damage = BALL_SLOPE, (contacts.load / rating)[None] ** 3
    else:
        slope = ROLLER_SLOPE
        damage = (np.moveaxis(contacts.slices, -1, 0) * SLICES ** (7 / 9) / rating) ** 4
        damage = damage * (SLICES / len(damage)) ** (1 / slope)  # With the roller's other half, if it is a mirror.
    meets_every_load = race == distribution.rotating_load_race
    risk = distribution.mean(damage) ** slope if meets_every_load else distribution.mean(damage**slope)
    return floats(MREV / risk.sum(axis=0) ** (1 / slope))


def element_life(distribution: LoadDistribution, inner: Floats, outer: Floats) -> Floats:
    """Zaretsky's rule: the shorter race life under thrust, and the outer race's under radial load.

    The rule is silent between the two. They are blended in log life by the radial load's share of the
    load squared, so that life has no jump.
    """
    axial, radial = distribution.axial_load, distribution.radial_load
    share = radial**2 / np.maximum(axial**2 + radial**2, (1e-6 * distribution.inner.peak_load) ** 2)
    return floats(np.minimum(inner, outer) ** (1 - share) * outer**share)


def _shears(
    distribution: LoadDistribution, race: int, hoop: HoopStress | None, options: LifeOptions
) -> tuple[Floats, Floats]:
    """The maximum shear at the race's most loaded contact: of Hertz alone, and with the ring's stresses.

    `hoop` is the inner ring's stress, and None for the outer ring, whose stress is among the `options`.
    """
    contacts, bearing = distribution.race(race), distribution.bearing
    poisson, semi_minor = distribution.material.poisson_ratio, contacts.peak_semi_minor
    hertz = raised = contacts.peak_stress * max_shear_ratio(contacts.peak_aspect, poisson)
    if hoop is not None:
        stress = hoop.total
        if bearing.is_roller:
            radius = bearing.groove_diameter / 2
            given, none = (
                roller_shear(contacts.peak_stress, semi_minor / radius, h, bearing.bore / 2 / radius, poisson)[0]
                for h in (hoop, HoopStress(0 * stress, 0 * stress))
            )
            stress = 2 * (given - none)
        raised = raised_shear(hertz, stress, options.threshold_hoop_stress)
    elif np.any(outer := options.outer_hoop_stress):
        raised = raised_shear(hertz, outer, options.threshold_hoop_stress) + np.minimum(outer, 0) / 2
    return hertz, np.maximum(raised + options.residual(LINE_SHEAR_DEPTH * semi_minor) / 2, 0)


def classical_slope(bearing: Bearing, options: LifeOptions) -> float:
    """The Weibull slope of point or line contact."""
    return classical_slope_of(bearing.traits)


def _slope(bearing: Bearing, options: LifeOptions) -> float:
    return options.weibull_slope or classical_slope(bearing, options)


def _defaults(bearing: Bearing) -> dict[str, float]:
    slope, reduction = (ROLLER_SLOPE, ROLLER_REDUCTION) if bearing.is_roller else (BALL_SLOPE, BALL_REDUCTION)
    return {"weibull_slope": slope, "reduction_factor": reduction}


def lives(distribution: LoadDistribution, hoop: HoopStress, options: LifeOptions) -> Lives:
    """The lives of both races, the elements and the bearing.

    Both race lives are stretched by one factor so that, with the elements as a third part, the bearing's
    life is unchanged. Life factors and the rings' stresses then act on single parts.
    """
    bearing, factors = distribution.bearing, options.factors
    slope = _slope(bearing, options)
    reduction = options.reduction_factor or _defaults(bearing)["reduction_factor"]
    # The constants are for steel on steel. The theory's own exponents carry them to a stiffer element.
    ring, element = distribution.material, distribution.element_material
    stiffer = contact_modulus(ring, element) / contact_modulus(ring, ring)
    reduction /= stiffer ** (35 / 27 if bearing.is_roller else 2.1)
    inner, outer = (
        race_life(distribution, race, reduction * capacity(bearing, race, distribution.race(race).angle))
        for race in (INNER, OUTER)
    )
    with_elements = series_life(inner, outer, element_life(distribution, inner, outer), slope=slope)
    stretch = series_life(inner, outer, slope=slope) / with_elements * options.weibull_factor(slope)
    inner, outer = inner * stretch * factors.contacts[0], outer * stretch * factors.contacts[1]
    elements = element_life(distribution, inner, outer) * factors.element_factor

    hertz, raised = _shears(distribution, INNER, hoop, options)
    inner = inner * factors.inner_factor * inverse((raised / hertz) ** SHEAR_LIFE_EXPONENT)
    outer = outer * factors.outer_factor
    if options.residual_stress or np.any(options.outer_hoop_stress):
        plain, stressed = _shears(distribution, OUTER, None, options)
        outer = outer * inverse((stressed / plain) ** SHEAR_LIFE_EXPONENT)
    life = series_life(inner, outer, elements, slope=slope)
    return Lives(life, inner, outer, elements, {"max_shear_MPa": raised / MPA})


MODEL = LifeModel(
    name="lundberg-palmgren",
    title="Lundberg-Palmgren with Zaretsky's rule",
    rank=1,
    lives=lives,
    reads=("factors", "threshold_hoop_stress", "weibull_slope", "reduction_factor", "residual_stress"),
    defaults=_defaults,
    weibull_slope=_slope,
    details=(Detail("max_shear_MPa", "maximum shear, inner race", "stress"),),
)
