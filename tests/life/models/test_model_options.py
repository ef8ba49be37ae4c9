"""What every life model accepts, and its defaults."""

import math
from dataclasses import asdict

import numpy as np
import pytest

from racelife.common import InputError
from racelife.geometry import Bearing
from racelife.life import MODELS, LifeFactors, LifeOptions, bearing_life, distribute_load
from racelife.life.combination import series_life


def test_the_models_come_in_the_order_of_the_docs():
    classical, gupta = (
        ["lundberg-palmgren", "iso-281", "iso-16281"],
        ["generalised-lp", "gupta-zaretsky", "ioannides-harris"],
    )
    assert list(MODELS) == [*classical, *gupta, "hwang-poll"]
    assert len({model.rank for model in MODELS.values()}) == len(MODELS)


def test_the_defaults_change_nothing():
    options = LifeOptions()
    assert set(asdict(options.factors).values()) == {1}
    assert [options.reliability, options.threshold_hoop_stress, options.limit_modifier] == [0.9, 0, 1]


def test_two_races_in_series_as_in_equation_18_of_nasa_tm_2009_215285():
    assert series_life(2303.0, 14240.0, slope=1.125) == pytest.approx(2068, abs=0.5)
    assert series_life(2303.0, math.inf, slope=1.125) == pytest.approx(2303)


@pytest.mark.parametrize(
    ("key", "low", "high"),
    [
        ("reliability", 0.5, 0.9999),
        ("weibull_slope", 0.5, 5),
        ("reduction_factor", 0.1, 2),
        ("contamination", 0, 1),
        ("model_constant", 1e7, 1e11),
        ("limit_modifier", 0, 3),
        ("threshold_hoop_stress", 0, 3e9),
        ("oscillation_angle", math.ulp(0), math.nextafter(1000, 0)),
    ],
)
def test_an_option_is_accepted_at_each_end_of_its_range_and_refused_just_outside(key, low, high):
    for inside, outward in ((low, -math.inf), (high, math.inf)):
        LifeOptions(**{key: inside})
        with pytest.raises(InputError, match=key):
            LifeOptions(**{key: math.nextafter(inside, outward)})


@pytest.mark.parametrize("key", asdict(LifeFactors()))
def test_a_life_factor_is_accepted_from_a_ten_thousandth_to_ten_thousand(key):
    LifeFactors(**{key: np.array([1e-4, 1e4])})
    for outside in (0.99e-4, 1.01e4):
        with pytest.raises(InputError, match=key):
            LifeFactors(**{key: outside})


def test_a_hoop_stress_is_zero_unless_given_and_is_refused_from_100_gpa():
    bearing = Bearing(
        bore=0.04, width=0.018, pitch_diameter=0.06, element_diameter=0.012, element_count=11, contact_angle=0.4
    )
    distribution = distribute_load(bearing, axial_load=5e3)
    assert bearing_life(distribution).life_factor == 1 > bearing_life(distribution, 0.99e11).life_factor
    with pytest.raises(InputError, match="hoop_stress"):
        bearing_life(distribution, -1.01e11)
