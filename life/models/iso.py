"""The rating life of ISO 281 and the reference life of ISO 16281.

Neither standard knows hoop or residual stress. Each life is multiplied by the factor that those
stresses put on the Lundberg-Palmgren life of the same bearing.
"""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

from ...common.errors import NOT_APPLICABLE, require
from ...common.notices import Notice
from ...common.si import MREV, Floats, floats
from ...geometry.section import INNER, OUTER
from ..combination import BALL_SLOPE, ROLLER_SLOPE, series_life
from ..loads.bearing_set import SetDistribution
from ..loads.contacts import SLICES, LoadDistribution
from ..model import Detail, LifeModel, LifeOptions, Lives
from ..rating.basic import as_rated
from ..rating.iso import (
    MAX_RADIAL_ANGLE,
    ROLLER_REDUCTION,
    modification_factor,
    race_ratio,
    ratings,
    reliability_factor,
    set_factor,
)
from ..rings.hoop import HoopStress
from . import lundberg_palmgren
from .lundberg_palmgren import classical_slope, race_life


@dataclass(frozen=True, eq=False)
class _Slices:
    """Each slice's equivalent load P_k in N, and its share of the bearing's risk, along a last axis."""

    load: Floats
    share: Floats


def is_square(distribution: LoadDistribution) -> NDArray[np.bool]:
    """Where the inner ring has not tilted, or the catalogues' method for a pair takes no notice of that."""
    return np.less(np.abs(distribution.tilt), 1e-9) | (distribution.catalogue_load is not None)


def basic_life(distribution: LoadDistribution) -> Floats:
    """L10 = (C/P)^p of ISO 281, in revolutions."""
    bearing, cause = distribution.bearing, "ISO 281's equivalent load has no place for a moment or a tilted ring"
    require(is_square(distribution), "life.model", cause, "Use iso-16281", NOT_APPLICABLE)
    axial, radial, _ = np.moveaxis(distribution.rated_load, -1, 0)
    life = as_rated(bearing).life(radial, axial)
    _require_load(life < 1e24 * MREV)  # Under a preload alone, round-off is all that the elements carry together.
    return life


def _require_load(loaded: object) -> None:
    cause = "ISO 281 does not count a preload, and there is no other load"
    require(loaded, "life.model", cause, "Use iso-16281", NOT_APPLICABLE)


def as_unit(whole: SetDistribution) -> LoadDistribution:
    """A set as ISO 281 sees it: one bearing with the set's ratings, under its equivalent load. It has no preload."""
    if not whole.is_arranged:
        return whole.as_one
    bearing, count, opposed = whole.rows[0].bearing, len(whole.rows), whole.layout.is_opposed
    cause = "ISO 281 has no rule for three or four bearings that face both ways"
    require(count <= 2 or not opposed, "life.model", cause, "Use iso-16281", NOT_APPLICABLE)
    axial = whole.points.axial_load if opposed else whole.as_one.axial_load
    load = as_rated(bearing, count, opposed).equivalent_load(whole.points.radial_load, axial)
    _require_load(load > 0)
    own = ratings(bearing)
    unit = replace(
        bearing,
        dynamic_rating=set_factor(bearing.traits, count) * own.dynamic,
        fatigue_load_limit=count * own.fatigue_limit,
    )
    return replace(whole.as_one, bearing=unit, load=load[..., None] * floats([0, 1, 0]))


def _ball_reference_life(distribution: LoadDistribution) -> Floats:
    """L10r of ISO 16281: race capacities worked back from C, set against each ball's load."""
    bearing = distribution.bearing
    per_ball = ratings(bearing).dynamic / (bearing.element_count * np.cos(bearing.contact_angle))
    ratio = 1.044 * race_ratio(bearing.gamma, bearing.inner_conformity, bearing.outer_conformity)
    inner = race_life(distribution, INNER, per_ball / 0.407 * (1 + ratio ** (10 / 3)) ** 0.3)
    outer = race_life(distribution, OUTER, per_ball / 0.389 * (1 + ratio ** (-10 / 3)) ** 0.3)
    return series_life(inner, outer, slope=BALL_SLOPE)


def _roller_reference_life(distribution: LoadDistribution) -> tuple[Floats, _Slices]:
    """L10r of ISO 16281 for rollers, and the slices that a_ISO needs (its formulas 31 and 33).

    With n slices, capacities q_c, equivalent slice loads q_e and t = 1.038 q_ci / q_ce:

        L10r = [Σ (q_ei/q_ci)^4.5 + (q_ee/q_ce)^4.5]^(-8/9)
        P_k  = 0.323 Z cos α n [(q_ei^4.5 + (t q_ee)^4.5) / (1 + t^4.5)]^(2/9)
    """
    bearing = distribution.bearing
    across = bearing.element_count * np.cos(bearing.contact_angle)
    per_slice = ratings(bearing).dynamic / (ROLLER_REDUCTION * across * SLICES ** (7 / 9))
    ratio = 1.038 * race_ratio(bearing.gamma)
    inner_capacity = per_slice / 0.378 * (1 + ratio**4.5) ** (2 / 9)
    outer_capacity = per_slice / 0.364 * (1 + ratio**-4.5) ** (2 / 9)
    inner, outer = _slice_load(distribution, INNER), _slice_load(distribution, OUTER)
    risk = (inner / inner_capacity) ** 4.5 + (outer / outer_capacity) ** 4.5
    held = risk.sum(axis=-1)
    t = 1.038 * inner_capacity / outer_capacity
    load = 0.323 * across * SLICES * ((inner**4.5 + (t * outer) ** 4.5) / (1 + t**4.5)) ** (2 / 9)
    return MREV * (SLICES / risk.shape[-1] * held) ** (-1 / ROLLER_SLOPE), _Slices(load, risk / held[..., None])


def _slice_load(distribution: LoadDistribution, race: int) -> Floats:
    """The equivalent load of each slice: a power mean over the rollers."""
    # The standard's allowance for the stress rise toward a profiled roller's ends.
    edge = 1 - 0.01 / np.log(1.985 * (np.arange(SLICES // 2) + 0.5) / (SLICES - 1))
    slices = floats(distribution.race(race).slices)
    loads = np.swapaxes(slices * np.concatenate([edge[::-1], edge])[-slices.shape[-1] :], -1, -2)
    power = 4 if race == distribution.rotating_load_race else 4.5
    return floats(distribution.mean(loads**power) ** (1 / power))


def _a_iso(distribution: LoadDistribution, load: Floats, slices: _Slices | None, options: LifeOptions) -> Floats:
    """a_ISO at the equivalent `load`; or, given `slices`, the one factor that stands for all of theirs."""
    remedy = "Give life.viscosity_ratio, or a [lubricant] table"
    require(options.viscosity_ratio is not None, "life.contamination", "a_ISO needs a viscosity ratio too", remedy)
    bearing, kappa = distribution.bearing, floats(options.viscosity_ratio)
    limit = floats(options.contamination) * ratings(bearing).fatigue_limit
    if slices is None:
        return modification_factor(bearing.is_roller, kappa, limit / load)
    # Slices go first, so that κ broadcasts over the points. One with no load has no share.
    loads, shares = np.moveaxis(np.maximum(slices.load, 1e-9), -1, 0), np.moveaxis(slices.share, -1, 0)
    factors = modification_factor(True, kappa, limit / loads)
    return floats(np.sum(shares * factors**-ROLLER_SLOPE, axis=0) ** (-1 / ROLLER_SLOPE))


def _modified(
    distribution: LoadDistribution, life: Floats, hoop: HoopStress, options: LifeOptions, slices: _Slices | None = None
) -> Lives:
    load = ratings(distribution.bearing).dynamic / (life / MREV) ** (1 / as_rated(distribution.bearing).exponent)
    details = {"basic_life_Mrev": life / MREV, "equivalent_load_N": load}
    details["a1"] = floats(reliability_factor(options.reliability))
    life = life * details["a1"]
    if options.contamination is not None:
        a_iso = _a_iso(distribution, load, slices, options)
        details |= {"viscosity_ratio": floats(options.viscosity_ratio), "a_iso": a_iso}
        life = life * a_iso
    if np.any(hoop.total) or np.any(options.outer_hoop_stress) or options.residual_stress:
        stresses = LifeOptions(
            residual_stress=options.residual_stress,
            threshold_hoop_stress=options.threshold_hoop_stress,
            outer_hoop_stress=options.outer_hoop_stress,
        )
        stressed = lundberg_palmgren.lives(distribution, hoop, stresses).bearing
        none = HoopStress(0 * hoop.press, 0 * hoop.speed)
        life = life * stressed / lundberg_palmgren.lives(distribution, none, LifeOptions()).bearing
    return Lives(life, details=details)


def _rating_lives(distribution: LoadDistribution, hoop: HoopStress, options: LifeOptions) -> Lives:
    return _modified(distribution, basic_life(distribution), hoop, options)


def _reference_lives(distribution: LoadDistribution, hoop: HoopStress, options: LifeOptions) -> Lives:
    if not distribution.bearing.is_roller:
        return _modified(distribution, _ball_reference_life(distribution), hoop, options)
    life, slices = _roller_reference_life(distribution)
    return _modified(distribution, life, hoop, options, slices)


def _objection(distribution: LoadDistribution, options: LifeOptions) -> str | None:
    if distribution.bearing.contact_angle > MAX_RADIAL_ANGLE + 1e-9:
        return "above 45 deg the standard rates a bearing as a thrust bearing, which is not implemented"
    if not 0.9 <= options.reliability <= 0.9995:
        return "the standard covers reliabilities from 0.9 to 0.9995"
    return None


def _reference_notices(distribution: LoadDistribution, lives: Lives, options: LifeOptions) -> Iterator[Notice]:
    heavy = lives.details["equivalent_load_N"] > 0.5 * ratings(distribution.bearing).dynamic
    yield Notice("iso-range", heavy, "the equivalent load is over half of C, beyond the range of ISO 281.")


def _rating_notices(distribution: LoadDistribution, lives: Lives, options: LifeOptions) -> Iterator[Notice]:
    yield from _reference_notices(distribution, lives, options)
    is_preloaded = (distribution.clearance < 0) & (not distribution.bearing.traits.conical)
    blind = is_preloaded | (distribution.outer.peak_load > 1.5 * distribution.inner.peak_load)
    remedy = "use iso-16281" if distribution.bearing.traits.has_inside else "the life is shorter than shown"
    yield Notice("iso-range", blind, f"iso-281 does not see this preload or centrifugal force: {remedy}.")


REFERENCE = LifeModel(
    name="iso-16281",
    title="ISO 16281 reference life",
    rank=3,
    lives=_reference_lives,
    reads=("threshold_hoop_stress", "residual_stress", "contamination", "viscosity_ratio"),
    objection=_objection,
    notices=_reference_notices,
    takes_rating=True,
    weibull_slope=classical_slope,
    details=(
        Detail("basic_life_Mrev", "life before factors", "life"),
        Detail("equivalent_load_N", "equivalent load P", "force"),
        Detail("a1", "reliability factor a1"),
        Detail("viscosity_ratio", "viscosity ratio κ"),
        Detail("a_iso", "a_ISO"),
    ),
)
RATING = replace(
    REFERENCE,
    name="iso-281",
    title="ISO 281 rating life",
    rank=2,
    lives=_rating_lives,
    notices=_rating_notices,
    needs_thrust=False,
    needs_inside=False,
    as_unit=as_unit,
)
