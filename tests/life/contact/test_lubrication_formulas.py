"""The oil's viscosity, the viscosity ratio and the film, each worked by hand."""

import math
from dataclasses import replace

import numpy as np
import pytest

from racelife.common import InputError
from racelife.geometry import Bearing
from racelife.life import INNER, OUTER, Lubricant, Material, distribute_load, film_factor, film_thickness

OIL = Lubricant(viscosity_40=68e-6, viscosity_100=8.7e-6, temperature=313.15)
STEEL, REDUCED_MODULUS = Material(200e9, 0.3, 7800), 200e9 / 0.91
SIZES = {"bore": 0.04, "width": 0.02, "pitch_diameter": 0.065, "element_diameter": 0.0127, "element_count": 12}


@pytest.mark.parametrize("celsius", [-20, 40, 70, 100, 180])
def test_the_viscosity_lies_on_walthers_line(celsius):
    line = np.polyfit(np.log10([313.15, 373.15]), np.log10(np.log10([68.7, 9.4])), 1)
    expected = 10**10 ** np.polyval(line, math.log10(celsius + 273.15)) - 0.7
    assert replace(OIL, temperature=celsius + 273.15).viscosity() * 1e6 == pytest.approx(expected)


def test_the_pressure_coefficient_is_woosters_unless_it_is_given():
    """(0.6 + 0.965 log η) 1e-8 per Pa, with η in cP. No outside copy of this formula was at hand."""
    thin = replace(OIL, viscosity_40=2e-6, viscosity_100=1e-6, temperature=373.15)
    oils = OIL, thin, replace(OIL, pressure_viscosity=15e-9)
    expected = [0.6 + 0.965 * math.log10(68 * 0.86), 0.6, 1.5]
    assert [1e8 * oil.pressure_coefficient() for oil in oils] == pytest.approx(expected)


def test_the_viscosity_that_a_bearing_needs_as_masta_gives_it():
    assert 68 / OIL.viscosity_ratio(0.05156, 1500 * math.pi / 30) == pytest.approx(16.18, abs=0.005)


def test_the_needed_viscosity_changes_its_law_at_1000_rpm():
    """ISO 281:2007, Eq. 28 and 29, from a public transcription; the pitch is 64 mm."""
    needed = 68 / OIL.viscosity_ratio(0.064, np.array([50, 999.5, 1000.5]) * math.pi / 30)
    assert needed == pytest.approx([45000 * 50**-0.83 / 8, 45000 * 999.5**-0.83 / 8, 4500 * 1000.5**-0.5 / 8])


def rolling(distribution, race, cos):
    """The reduced radius, and U and G, from the raceway's speed as the cage sees it."""
    track = 0.065 / 2 - race * 0.0127 / 2 * cos
    radius = 1 / (2 / 0.0127 + race * cos / track)
    cage = 400 * distribution.cage_ratio
    surface_speed = (400 - cage if race == INNER else cage) * track
    return radius, 68e-6 * 860 * surface_speed / (REDUCED_MODULUS * radius), 2e-8 * REDUCED_MODULUS


@pytest.mark.parametrize("race", [INNER, OUTER])
def test_a_balls_film_is_hamrock_and_dowsons(race):
    bearing = Bearing(contact_angle=0.5, **SIZES)
    distribution = distribute_load(bearing, STEEL, speed=400.0, axial_load=5000.0, radial_load=2000.0)
    contacts = distribution.race(race)
    radius, u, g = rolling(distribution, race, math.cos(contacts.angle[0]))
    w, k = contacts.load[0] / (REDUCED_MODULUS * radius**2), contacts.hertz.semi_major[0] / contacts.hertz.semi_minor[0]
    expected = 3.63 * u**0.68 * g**0.49 * w**-0.073 * (1 - math.exp(-0.68 * k))
    found = film_thickness(distribution, race, replace(OIL, pressure_viscosity=2e-8))
    assert found / radius == pytest.approx(expected)


@pytest.mark.parametrize("race", [INNER, OUTER])
def test_a_rollers_film_is_dowsons(race):
    bearing = Bearing(type="cylindrical-roller", roller_length=0.015, roller_profile="straight", **SIZES)
    distribution = distribute_load(bearing, STEEL, speed=400.0, radial_load=9000.0)
    radius, u, g = rolling(distribution, race, 1.0)
    w = distribution.race(race).load[0] / 0.015 / (REDUCED_MODULUS * radius)
    found = film_thickness(distribution, race, replace(OIL, pressure_viscosity=2e-8))
    assert found / radius == pytest.approx(2.65 * u**0.7 * g**0.54 * w**-0.13)


def test_the_film_factor_is_the_curve_of_the_docs_and_level_beyond_it():
    """The table has a single, second-hand source; no other was found."""
    curve = {0.6: 0.19, 0.8: 0.28, 1: 0.47, 1.5: 1.75, 2: 2.13, 3: 2.46, 4: 2.62, 6: 2.83, 10: 3.03}
    curve |= {0.1: 0.19, 0.7: 0.235, 50: 3.03}
    assert film_factor(np.array(list(curve))) == pytest.approx(list(curve.values()))


@pytest.mark.parametrize(
    ("key", "inside", "outside"),
    [
        ("viscosity_100", 1.001e-6, 0.999e-6),
        ("viscosity_100", 67.9e-6, 68e-6),
        ("viscosity_40", 0.0999, 0.1001),
        ("temperature", 233.2, 233.1),
        ("temperature", 573.1, 573.2),
        ("roughness", 1.01e-9, 0.99e-9),
        ("roughness", 9.99e-6, 10.01e-6),
        ("density", 500, 499.9),
        ("density", 2500, 2500.1),
        ("pressure_viscosity", 1.01e-9, 0.99e-9),
        ("pressure_viscosity", 99.9e-9, 100.1e-9),
    ],
)
def test_an_oil_is_accepted_just_inside_each_range_and_refused_just_outside(key, inside, outside):
    replace(OIL, **{key: inside})
    with pytest.raises(InputError, match="lubricant"):
        replace(OIL, **{key: outside})


def test_an_oil_is_given_in_one_way_and_whole():
    assert Lubricant(operating_viscosity=20e-6).viscosity() == 20e-6
    with pytest.raises(InputError, match="already gives"):
        replace(OIL, operating_viscosity=20e-6)
    with pytest.raises(InputError, match="temperature"):
        replace(OIL, temperature=None)
