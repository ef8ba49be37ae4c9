import math
from dataclasses import replace

import numpy as np
import peers
import pytest
from cases import bearing_of
from hypothesis import given, settings
from hypothesis import strategies as st

from racelife import life
from racelife.life import INNER, MODELS, LifeFactors, LifeOptions, ResidualStress, bearing_life, distribute_load
from racelife.life.contact.subsurface import depth_profiles
from racelife.life.loads.kinematics import at_azimuth
from racelife.life.models.hwang_poll import layer_damage
from racelife.life.rating.basic import equivalent_load
from racelife.life.rating.iso import modification_factor, reliability_factor

THRUST = distribute_load(bearing_of("45mm"), speed=1500.0, axial_load=8000.0)


def test_lundberg_palmgren_against_a_plain_loop():
    assert bearing_life(THRUST).life == pytest.approx(peers.thrust_life(THRUST.bearing, 1500.0, 8000.0), rel=1e-8)


def test_life_factors_and_hoop_stress_act_on_their_own_parts():
    plain = bearing_life(THRUST).with_hoop
    changed = bearing_life(THRUST, 2e8, LifeOptions(factors=LifeFactors(a2=3, a3_inner=0.5, inner_factor=1.2)))
    assert [changed.with_hoop.outer / plain.outer, changed.with_hoop.elements / plain.elements] == pytest.approx(
        [3, 1.5]
    )
    assert changed.without_hoop.inner / plain.inner == pytest.approx(1.8)
    shear = 0.321 * THRUST.inner.peak_stress
    assert changed.with_hoop.inner / changed.without_hoop.inner == pytest.approx((shear / (shear + 1e8)) ** 9, rel=0.01)


def test_the_threshold_of_equation_19():
    result = bearing_life(THRUST, np.array([0, 1e8, 2e8]), LifeOptions(threshold_hoop_stress=1e8))
    shear = result.without_hoop.details["max_shear_MPa"] * 1e6
    assert result.with_hoop.inner / result.without_hoop.inner == pytest.approx(
        [1, 1, ((shear + 5e7) / (shear + 1e8)) ** 9]
    )


def test_zaretskys_rule_takes_the_outer_life_under_radial_load():
    radial = bearing_life(distribute_load(bearing_of("6205"), radial_load=2000.0)).with_hoop
    thrust = bearing_life(THRUST).with_hoop
    assert [radial.elements, thrust.elements] == pytest.approx([radial.outer, thrust.inner])


@settings(max_examples=25)
@given(st.sampled_from(list(MODELS)), st.floats(300, 2e4), st.floats(0, 4e8), st.floats(0, 0.5), st.floats(-4e8, 0))
def test_more_load_or_more_hoop_stress_never_lengthens_life(model, load, hoop, radial, residual):
    loads = load * np.array([1, 1.1, 1])
    distribution = distribute_load(bearing_of("7208"), axial_load=loads, radial_load=radial * loads)
    options = LifeOptions(residual_stress=ResidualStress.uniform(residual * (model != "hwang-poll")))
    base, heavier, tighter = bearing_life(distribution, hoop + np.array([0, 0, 5e7]), options, model).life
    assert 0 < max(heavier, tighter) <= base * (1 + 1e-9)


def test_iso_281_by_hand():
    bearing = replace(bearing_of("6205"), dynamic_rating=14000.0)
    distribution = distribute_load(bearing, radial_load=2000.0)
    assert bearing_life(distribution, model="iso-281").life == pytest.approx(343e6)
    assert life.ratings(bearing_of("6205")).dynamic == pytest.approx(14000, rel=0.01)
    assert equivalent_load(bearing, 1000.0, 1.03 * 9 * 7.94**2) == pytest.approx(560 + 1.55 * 1.03 * 9 * 7.94**2)
    assert equivalent_load(bearing_of("7208"), np.array([1000.0, 1000.0]), np.array([1100, 2000])) == pytest.approx(
        [1000, 1490]
    )
    assert [reliability_factor(s) for s in (0.9, 0.95, 0.99, 0.999)] == pytest.approx([1, 0.64, 0.25, 0.093], abs=0.004)
    modified = bearing_life(distribution, 0.0, LifeOptions(viscosity_ratio=1.0, contamination=0.5), "iso-281")
    ratio = 0.5 * life.ratings(bearing).static / 22 / 2000
    assert modified.life == pytest.approx(343e6 * 0.1 * (1 - (2.5671 - 1.9987) ** 0.83 * ratio ** (1 / 3)) ** -9.3)


@pytest.mark.parametrize("roller", [False, True])
def test_a_iso_is_continuous_rising_and_capped(roller):
    factors = modification_factor(roller, np.geomspace(0.1, 8, 4000), 0.3)
    assert 0 <= np.diff(np.log(factors)).min() + 1e-3 < 0.02 > np.diff(np.log(factors)).max()
    assert [factors[0], modification_factor(roller, 4.0, 50.0)] == pytest.approx([0.1, 50], rel=0.01)


def test_at_its_rating_a_bearing_has_the_reference_life_that_the_standard_builds_in():
    ball = replace(bearing_of("6205"), clearance=0.0)
    roller = replace(bearing_of("roller-0210"), roller_profile="straight", crown_radius=0.0, flat_length=0.0)
    # The rollers' rating holds the reduction 0.83 for edge stress, which ISO 16281 takes out and models itself.
    edge = 1 - 0.01 / np.log(1.985 * np.abs(2 * np.arange(1, 41) - 41) / 78)
    for bearing, expected in ((ball, 1.0), (roller, 0.83**-4 * np.mean(edge**4.5) ** (-8 / 9))):
        distribution = distribute_load(bearing, radial_load=life.ratings(bearing).dynamic)
        assert bearing_life(distribution, model="iso-16281").life == pytest.approx(1e6 * expected, rel=0.03)


@pytest.mark.parametrize(("name", "outside"), [("6205", 0.052), ("7208", 0.08), ("roller-0210", 0.09)])
def test_a_catalogue_page_gives_nearly_the_real_inside(name, outside):
    real = bearing_of(name)
    page = {key: getattr(real, key) for key in ("type", "bore", "width", "contact_angle")}
    guess = life.estimate_bearing(outside_diameter=outside, static_rating=life.ratings(real).static, **page)
    assert guess.element_diameter == pytest.approx(real.element_diameter, rel=0.06)
    assert abs(guess.element_count - real.element_count) <= 1


def test_the_film_by_hand():
    bearing = replace(bearing_of("6205"), pitch_diameter=0.065, element_diameter=0.0127, width=0.025, clearance=0.0)
    distribution = distribute_load(bearing, life.Material(200e9, 0.3, 7800), speed=400.0, radial_load=4513 * 9 / 4.39)
    oil = life.Lubricant(viscosity_40=0.04 / 860, viscosity_100=7e-6, temperature=313.15, pressure_viscosity=23e-9)
    modulus, radius, entrainment = 200e9 / 0.91, 0.0127 * 0.0523 / 0.13, 400 * (0.065**2 - 0.0127**2) / 0.26
    by_hand = 3.63 * radius * (0.04 * entrainment / modulus / radius) ** 0.68 * (23e-9 * modulus) ** 0.49
    by_hand *= (4513 / modulus / radius**2) ** -0.073 * (1 - math.exp(-0.68 * 9.285))
    assert life.film_thickness(distribution, INNER, oil) == pytest.approx(by_hand, rel=0.003)
    assert replace(oil, temperature=373.15).viscosity() == pytest.approx(7e-6)


def test_guptas_two_life_factors():
    stress, options = THRUST.inner.peak_stress, LifeOptions(residual_stress=ResidualStress.uniform(-2e8))
    psi_r = bearing_life(THRUST, 5e7, options, "gupta-zaretsky").with_hoop.details["psi_r"]
    psi_s = bearing_life(THRUST, model="ioannides-harris").with_hoop.details["psi_s"]
    assert psi_r == pytest.approx((1 - 1.5e8 / (0.6 * stress)) ** (-31 / 3))
    assert psi_s == pytest.approx((1 - math.sqrt(2) / 3 * 684e6 / (0.275 * stress)) ** -9)


def test_guptas_race_life_from_the_dynamic_stress_capacity():
    """Eq. 6 and 7 as the paper sets them out, with a* and b*."""
    bearing, angle, c, m = THRUST.bearing, THRUST.inner.peak_angle.item(), 31 / 3, 10 / 9
    gamma = bearing.element_diameter * math.cos(angle) / bearing.pitch_diameter
    curvature = (4 - 1 / bearing.inner_conformity + 2 * gamma / (1 - gamma)) / bearing.element_diameter
    a, b, _, _ = peers.ball_hertz(bearing, 1, math.cos(angle))
    scale = (1.5 * 2 * 0.91 / 205_878e6 / curvature) ** (1 / 3)
    geometry = bearing.pitch_diameter * (1 - gamma) * (a * b / scale**2) ** 3 / curvature**2
    capacity = 6.4229e8 * (2 * 0.3 ** (c * m) * 0.786 * geometry * (1 - THRUST.cage_ratio) ** m) ** (-1 / (c * m + 2))
    expected = 1e6 * (capacity / THRUST.inner.peak_stress) ** (c + 2 / m) * 12 ** (-1 / m)
    assert bearing_life(THRUST, model="gupta-zaretsky").with_hoop.inner == pytest.approx(expected, rel=1e-6)


def test_hwang_poll_against_every_contact_of_the_cycle_on_a_fine_grid():
    bearing = bearing_of("7208")
    distribution = distribute_load(bearing, axial_load=12e3, radial_load=6e3)
    hertz, cycle = distribution.inner.hertz, life.stress_cycle(bearing, INNER)
    stresses, widths = (
        at_azimuth(distribution, v, cycle.azimuth, 2)[:, None, None] for v in (hertz.stress, hertz.semi_minor)
    )
    y, z = np.linspace(0.8, 0.95, 16)[:, None], np.linspace(80e-6, 130e-6, 26)
    shear = stresses * life.subsurface_stress(float(hertz.aspect[0]), 0.3, 0.0, y, z / widths).orthogonal_shear
    damage = np.mean((shear.max(axis=1) / 760e6) ** 10.1, axis=0) / 1e8 * cycle.contacts_per_revolution
    found = bearing_life(distribution, model="hwang-poll").with_hoop
    assert found.inner == pytest.approx(1 / damage.max(), rel=0.01)
    assert found.details["inner_damage_depth_um"] == pytest.approx(1e6 * z[damage.argmax()], abs=4)


@pytest.mark.parametrize("hoop", [1.0, 3e8, -3e8])
def test_the_simple_link_is_continuous_and_follows_von_mises(hoop):
    depth = np.linspace(0, 1.2, 121)
    plain, stressed = (depth_profiles(0.0, 0.3, depth, added / 3e9)["von_mises"].max() for added in (0, hoop))
    damage = layer_damage(np.array([3e9]), np.array([2e-4]), 0.0, 0.3, hoop, LifeOptions())[1].max()
    assert damage == pytest.approx((0.25 * 3e9 * stressed / plain / 760e6) ** 10.1 / 1e8, rel=0.005)


@given(st.integers(5, 60), st.floats(0.01, 0.3) | st.sampled_from([0.2, 0.2 + 1e-9, 0.05 - 1e-12]))
def test_the_cycle_search_always_ends(count, gamma):
    diameter = min(gamma, 3 / count) * 0.1
    bearing = replace(
        bearing_of("6205"), pitch_diameter=0.1, element_diameter=diameter, element_count=count, clearance=0.0
    )
    cycle = life.stress_cycle(bearing, INNER)
    assert cycle.period <= 134
    assert abs(math.remainder(cycle.period * cycle.spacing, math.tau)) <= math.radians(2.7001)


def test_the_reference_life_keeps_step_with_lundberg_palmgren_at_any_contact_angle():
    ratios = []
    for angle in (10, 25, 45):
        bearing = replace(bearing_of("7208"), contact_angle=math.radians(angle), dynamic_rating=None)
        distribution = distribute_load(bearing, axial_load=100.0)
        ratios.append(bearing_life(distribution, model="iso-16281").life / bearing_life(distribution).life)
    assert ratios == pytest.approx([ratios[0]] * 3, rel=0.06)


def test_a_long_swing_is_rotation_and_a_short_one_stays_under_the_load():
    distribution = distribute_load(bearing_of("7208"), axial_load=12e3, radial_load=6e3)
    long, short = (
        bearing_life(distribution, 0.0, LifeOptions(oscillation_angle=angle), "hwang-poll").with_hoop
        for angle in (100 * math.tau, 0.3)
    )
    assert 100 * long.details["life_Mosc"] * 1e6 == pytest.approx(long.bearing, rel=0.01)
    peak = distribution.inner.peak_stress * 0.2494
    assert short.details["life_Mosc"] == pytest.approx(100 * (760e6 / peak) ** 10.1, rel=0.03)
