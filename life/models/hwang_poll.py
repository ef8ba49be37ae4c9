"""Damage accumulation in depth layers (Hwang and Poll 2022).

Every contact over a point of a race is one cycle of orthogonal shear in each layer under it. An S-N
curve turns its amplitude into damage, the damages add (Palmgren-Miner), and the first layer to reach 1
ends the life. Under any load the field is the same in Hertz's units, so it is computed once and scaled.
"""

import math
from collections.abc import Iterator
from functools import lru_cache

import numpy as np

from ...common.notices import Notice
from ...common.si import MPA, MREV, UM, Floats, floats
from ...geometry.section import INNER, OUTER
from ..combination import inverse
from ..contact.sn_curve import HWANG_POLL_CURVE
from ..contact.subsurface import ROLLING_GRID, subsurface_stress
from ..loads.contacts import LoadDistribution
from ..loads.kinematics import at_azimuth, stress_cycle
from ..model import Detail, LifeModel, LifeOptions, Lives
from ..rings.hoop import HoopStress

# In semi-minor axes.
_DEPTHS = floats(np.concatenate([np.arange(0, 1.2, 0.02), np.arange(1.2, 4.01, 0.1)]))
# The contacts of a long stress cycle spread evenly round the bearing, and the two halves are alike.
_AZIMUTHS = floats((np.arange(36) + 0.5) * np.pi / 36)


@lru_cache(maxsize=64)
def _unit_field(aspect: float, poisson_ratio: float) -> tuple[Floats, Floats, Floats]:
    """Per depth: the shear amplitude; and along the track, v0 and v1 of (σ_vM)² = v0 + v1 σ + σ²."""
    stress = subsurface_stress(aspect, poisson_ratio, 0.0, ROLLING_GRID, _DEPTHS[:, None])
    return (
        stress.orthogonal_shear.max(axis=1),
        stress.von_mises[:, ::2] ** 2,
        (2 * stress.yy - stress.xx - stress.zz)[:, ::2],
    )


def layer_damage(
    stress: Floats, semi_minor: Floats, aspect: float, poisson_ratio: float, hoop: float, options: LifeOptions
) -> tuple[Floats, Floats]:
    """Depths of the layers, and the mean damage in each from one of the given contacts."""
    shear, v0, v1 = _unit_field(round(aspect, 3), poisson_ratio)
    depths, curve = _DEPTHS * semi_minor.max(), options.sn_curve
    share = np.mean(stress > 0)
    stress, scaled = stress[stress > 0, None], depths / semi_minor[stress > 0, None]
    orthogonal = stress * np.interp(scaled, _DEPTHS, shear, right=0)
    added = hoop + options.residual(depths)
    if not np.any(added):
        return depths, share * curve.damage(orthogonal).mean(axis=0)

    # The simple link (Eq. 44): von Mises stress, scaled by the plain field's ratio of peaks, not by 0.25 / 0.57.
    place = np.interp(scaled, _DEPTHS, np.arange(len(_DEPTHS)))
    above = np.minimum(place.astype(int), len(_DEPTHS) - 2)
    weight = (place - above)[..., None]
    square, cross = ((1 - weight) * table[above] + weight * table[above + 1] for table in (v0, v1))
    ratio = (added / stress)[..., None]
    link = np.where(scaled <= _DEPTHS[-1], stress * shear.max() / np.sqrt(v0.max()), 0)
    linked = link * np.sqrt((square + ratio * cross + ratio**2).max(axis=-1))
    # The two measures peak at different depths. This few per cent makes life continuous at no added stress.
    plain = [
        curve.damage(a, with_limit=False).mean(axis=0).max() for a in (orthogonal, link * np.sqrt(square.max(axis=-1)))
    ]
    return depths, share * curve.damage(linked).mean(axis=0) * (plain[0] / plain[1] if plain[1] else 1.0)


def _race(
    distribution: LoadDistribution, race: int, hoop: Floats, options: LifeOptions, sweep: float
) -> tuple[Floats, Floats]:
    """Damage per contact in the worst layer, and its depth. The point moves `sweep` radians through the load."""
    contacts = distribution.race(race)
    hertz, hoop = contacts.hertz, np.broadcast_to(hoop, distribution.speed.shape)
    damage, depth = np.zeros(hoop.shape), np.zeros(hoop.shape)
    for point in np.ndindex(hoop.shape):
        peak = contacts.load[point].argmax()
        stress, semi_minor = (
            at_azimuth(distribution, values[point], _AZIMUTHS * sweep / math.tau, 2) if sweep else values[point][[peak]]
            for values in (hertz.stress, hertz.semi_minor)
        )
        aspect, poisson = float(hertz.aspect[point][peak]), distribution.material.poisson_ratio
        depths, layers = layer_damage(stress, semi_minor, aspect, poisson, float(hoop[point]), options)
        damage[point], depth[point] = layers.max(), depths[layers.argmax()] if layers.any() else np.inf
    return damage, depth


def lives(distribution: LoadDistribution, hoop: HoopStress, options: LifeOptions) -> Lives:
    """The shorter of the two rings' lives: the model has no scatter to combine, and leaves out the elements."""
    bearing, factors, cage = distribution.bearing, options.factors, distribution.cage_ratio
    races, strokes, details = [], [], {}
    for race, name, passes, stress, factor in (
        (INNER, "inner", 1 - cage, hoop.total, factors.contacts[0] * factors.inner_factor),
        (OUTER, "outer", cage, floats(options.outer_hoop_stress), factors.contacts[1] * factors.outer_factor),
    ):
        moves = race == distribution.rotating_load_race and not distribution.is_even
        damage, depth = _race(distribution, race, stress, options, math.tau if moves else 0.0)
        races.append(factor * inverse(damage * passes * bearing.element_count))
        details[f"{name}_damage_depth_um"] = depth / UM
        if options.oscillation_angle:
            # Eq. 45, but under radial load a swing shows the worst point only the loads near the peak.
            cycle, swing = stress_cycle(bearing, race), options.oscillation_angle
            if moves:
                sweep = min(max(swing - cycle.spacing, 0), math.tau)
                damage = _race(distribution, race, stress, options, sweep)[0]
            strokes.append(factor * inverse(cycle.contacts_per_stroke(swing) * damage))
    if strokes:
        details["life_Mosc"] = np.minimum(strokes[0], strokes[1]) / MREV
    return Lives(np.minimum(races[0], races[1]), races[0], races[1], details=details)


def _objection(distribution: LoadDistribution, options: LifeOptions) -> str | None:
    return (
        None
        if options.reliability == 0.9
        else "the reliability of hwang-poll is that of its S-N curve, and cannot be changed"
    )


def _notices(distribution: LoadDistribution, lives: Lives, options: LifeOptions) -> Iterator[Notice]:
    if options.residual_stress is not None:
        text = (
            "the simple link counts the static residual stress as an amplitude. Here that governs, at the surface, so "
            "more compression shortens the hwang-poll life: do not rely on it."
        )
        depth = np.minimum(lives.details["inner_damage_depth_um"], lives.details["outer_damage_depth_um"]) * UM
        yield Notice("link-range", depth < 0.2 * distribution.inner.hertz.semi_minor.max(axis=-1), text)
    if options.sn_curve is not HWANG_POLL_CURVE:
        known, amplitude = options.sn_curve.amplitude, 0.25 * distribution.inner.peak_stress
        outside = ((amplitude < known[0]) | (amplitude > known[-1])) & np.isfinite(lives.bearing)
        text = "the shear amplitude of about {:.0f} MPa is outside the S-N curve, which is extrapolated."
        yield Notice("sn-range", outside, text, (amplitude / MPA,))


MODEL = LifeModel(
    name="hwang-poll",
    title="Hwang-Poll damage accumulation",
    rank=7,
    lives=lives,
    reads=("factors", "residual_stress", "sn_curve", "oscillation_angle"),
    objection=_objection,
    notices=_notices,
    counts_cycles=True,
    details=(
        Detail("inner_damage_depth_um", "depth of first damage, inner", "small"),
        Detail("outer_damage_depth_um", "depth of first damage, outer", "small"),
        Detail("life_Mosc", "oscillating life, million strokes"),
    ),
)
