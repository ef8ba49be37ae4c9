"""ISO 76 and ISO 281. Their own text was not at hand: a numbered table here is from public transcriptions of it."""

import math
from dataclasses import replace

import numpy as np
import pytest
from scipy.integrate import quad

from racelife.common import InputError
from racelife.geometry import Bearing
from racelife.life import ratings
from racelife.life.rating.basic import equivalent_load
from racelife.life.rating.iso import (
    modification_factor,
    reliability_factor,
    static_equivalent_load,
    static_stress_limit,
)

# ISO 281:2007, Table 3: X, and Y against Fa / (Z D²) in MPa. LYC's catalogue has the same at 15, 25 and 40 degrees.
RELATIVE_THRUST = np.array([0.172, 0.345, 0.689, 1.03, 1.38, 2.07, 3.45, 5.17, 6.89])
X_AND_Y = {
    0: (0.56, [2.3, 1.99, 1.71, 1.55, 1.45, 1.31, 1.15, 1.04, 1]),
    5: (0.56, [2.3, 1.99, 1.71, 1.55, 1.45, 1.31, 1.15, 1.04, 1]),
    10: (0.46, [1.88, 1.71, 1.52, 1.41, 1.34, 1.23, 1.1, 1.01, 1]),
    15: (0.44, [1.47, 1.4, 1.3, 1.23, 1.19, 1.12, 1.02, 1, 1]),
    20: (0.43, 1.0),
    25: (0.41, 0.87),
    30: (0.39, 0.76),
    35: (0.37, 0.66),
    40: (0.35, 0.57),
    45: (0.33, 0.5),
}
# ISO 76:2006, Table 2. LYC's catalogue has the same at 15, 25 and 40 degrees, and SKF's for the deep groove.
Y0 = {0: 0.5, 5: 0.52, 10: 0.5, 15: 0.46, 20: 0.42, 25: 0.38, 30: 0.33, 35: 0.29, 40: 0.26, 45: 0.22}


def balls(gamma=0.2, degrees=0, diameter=10.0, **more):
    """Seven balls of `diameter` mm."""
    pitch = diameter * math.cos(math.radians(degrees)) / gamma / 1e3
    return Bearing(
        type="angular-contact" if degrees else "deep-groove",
        bore=0.3 * pitch,
        width=2 * diameter / 1e3,
        pitch_diameter=pitch,
        element_diameter=diameter / 1e3,
        element_count=7,
        contact_angle=math.radians(degrees),
        **more,
    )


def rollers(pitch=70.65, diameter=13.0, length=13.0, count=14):
    return Bearing(
        type="cylindrical-roller",
        bore=pitch / 2e3,
        width=2 * length / 1e3,
        pitch_diameter=pitch / 1e3,
        element_diameter=diameter / 1e3,
        element_count=count,
        roller_length=length / 1e3,
    )


@pytest.mark.parametrize(
    ("gamma", "fc", "f0"),
    [
        (0.02, 35.8, 15.1),
        (0.05, 46.7, 15.7),
        (0.12, 57.5, 15.9),
        (0.2, 59.9, 14.0),
        (0.3, 56.0, 11.6),
        (0.35, 52.4, 10.5),
    ],
)
@pytest.mark.parametrize("degrees", [0, 30])
def test_ball_ratings_follow_the_tables_of_fc_and_f0(gamma, fc, f0, degrees):
    """ISO 281:2007, Tables 1 and 2, and ISO 76:2006, Table 1."""
    found, cos = ratings(balls(gamma, degrees)), math.cos(math.radians(degrees))
    assert found.dynamic / (1.3 * cos**0.7 * 7 ** (2 / 3) * 10**1.8) == pytest.approx(fc, abs=0.1)
    assert found.static / (7 * 10**2 * cos) == pytest.approx(f0, abs=0.1)


def test_balls_over_an_inch_gain_less_from_their_size():
    for diameter, size in ((25.0, 25**1.8), (26.0, 3.647 * 26**1.4), (60.0, 3.647 * 60**1.4)):
        assert ratings(balls(diameter=diameter)).dynamic / ratings(balls()).dynamic == pytest.approx(size / 10**1.8)


def test_close_grooves_earn_nothing_and_wide_ones_lose_what_lundberg_and_palmgren_say():
    def races(inner, outer):
        """Both races' capacities in series at γ = 0.2; the fixed outer race counts for 1.04 times less."""
        q_i = (inner / (inner - 0.5)) ** 0.41 * 0.8**1.39 / 1.2 ** (1 / 3)
        q_o = (outer / (outer - 0.5)) ** 0.41 * 1.2**1.39 / 0.8 ** (1 / 3) / 1.04
        return (q_i ** (-10 / 3) + q_o ** (-10 / 3)) ** -0.3

    usual = ratings(balls())
    assert ratings(balls(inner_conformity=0.51, outer_conformity=0.515)) == usual
    wide = ratings(balls(inner_conformity=0.53, outer_conformity=0.58))
    assert wide.dynamic / usual.dynamic == pytest.approx(races(0.53, 0.58) / races(0.52, 0.53), rel=2e-3)
    assert wide.static < usual.static


@pytest.mark.parametrize("sizes", [(70.65, 13, 13, 14), (200, 8, 20, 50), (60, 18, 25, 9)])
def test_a_roller_rating_is_the_load_that_both_races_survive_for_a_million_turns(sizes):
    """From Lundberg and Palmgren's capacity of a line contact, with half the rollers loaded, λν 0.83 and b_m 1.1."""
    pitch, diameter, length, count = sizes

    def mean(power, cosines=0):
        """Round the bearing, of a power of the roller load over its peak."""
        return quad(lambda psi: math.cos(psi) ** (10 / 9 * power + cosines), 0, math.pi / 2)[0] / math.pi

    risk, gamma = 0, diameter / pitch
    for side, power in ((1, 4), (-1, 4.5)):
        capacity = 551.2 * (1 - side * gamma) ** (29 / 27) * (1 + side * gamma) ** (-1 / 4) * gamma ** (2 / 9)
        capacity *= diameter ** (29 / 27) * length ** (7 / 9) * count ** (-1 / 4)
        load_per_newton = mean(power) ** (1 / power) / (count * mean(1, cosines=1))
        risk += (load_per_newton / capacity) ** 4.5
    assert ratings(rollers(*sizes)).dynamic == pytest.approx(1.1 * 0.83 * risk ** (-1 / 4.5), rel=0.003)


def test_a_roller_at_its_static_rating_has_4000_mpa_on_the_inner_race():
    """ISO 76 puts 5 F / Z on the most loaded roller, and rounds its constant to 44."""
    bearing = rollers(length=20.0)
    line_load, curvature = 5 * ratings(bearing).static / 14 / 0.020, 2 / 0.013 + 2 / 0.05765
    assert math.sqrt(line_load * curvature * 207e9 / 1.82 / math.pi) == pytest.approx(4000e6, rel=0.004)
    assert [static_stress_limit(bearing), static_stress_limit(balls())] == [4000e6, 4200e6]


def test_the_fatigue_load_limit_is_a_share_of_the_static_rating_that_falls_above_100_mm_pitch():
    """ISO 281:2007, Annex B, the simplified method."""
    for bearing, share in (
        (balls(diameter=19.0), 1 / 22),
        (balls(diameter=80.0), 1 / 44),
        (rollers(pitch=95.0), 1 / 8.2),
        (rollers(pitch=400.0), 0.25**0.3 / 8.2),
    ):
        assert ratings(replace(bearing, static_rating=1e4)).fatigue_limit == pytest.approx(1e4 * share)


@pytest.mark.parametrize("degrees", X_AND_Y)
def test_the_equivalent_load_takes_x_and_y_from_the_table(degrees):
    bearing, (x, y), thrust = balls(degrees=degrees), X_AND_Y[degrees], RELATIVE_THRUST * 7 * 10**2
    assert equivalent_load(bearing, 0.5 * thrust, thrust) == pytest.approx((0.5 * x + np.array(y)) * thrust)
    assert equivalent_load(bearing, 1000.0, 100.0) == 1000


def test_a_catalogues_static_rating_moves_the_row_of_the_table():
    stronger = balls(static_rating=2 * ratings(balls()).static)
    assert equivalent_load(stronger, 0.0, -2 * 1.03 * 700) == pytest.approx(1.55 * 2 * 1.03 * 700)


@pytest.mark.parametrize("degrees", Y0)
def test_the_static_equivalent_load_takes_y0_from_the_table(degrees):
    found = static_equivalent_load(balls(degrees=degrees), 1000.0, np.array([100.0, 4000.0]))
    assert found == pytest.approx([1000, (500 if degrees else 600) + 4000 * Y0[degrees]])


def test_the_reliability_factor_follows_table_12_and_ends_with_it():
    table = {90: 1, 95: 0.64, 96: 0.55, 97: 0.47, 98: 0.37, 99: 0.25, 99.2: 0.22, 99.4: 0.19, 99.6: 0.16, 99.8: 0.12}
    assert {percent: round(reliability_factor(percent / 100), 2) for percent in table} == table
    assert [round(reliability_factor(share), 3) for share in (0.999, 0.9992, 0.9994, 0.9995)] == [
        0.093,
        0.087,
        0.08,
        0.077,
    ]
    for share in (0.8999, 0.9996):
        with pytest.raises(InputError, match="reliability"):
            reliability_factor(share)


def test_a_iso_of_a_roller_bearing_in_a_romax_report():
    """The report is in the repository shiva01910/BearingLifeCalculation16281."""
    assert modification_factor(True, 0.56941, 0.36808 * 3400 / 15138.2) == pytest.approx(0.21049, rel=1e-4)


@pytest.mark.parametrize("kappa", [0.101, 0.39, 0.41, 0.99, 1.01, 3.9])
def test_a_iso_follows_equations_31_to_36_on_each_side_of_their_joins(kappa):
    if kappa < 0.4:
        ball, roller = 2.5671 - 2.2649 / kappa**0.054381, 1.5859 - 1.3993 / kappa**0.054381
    elif kappa < 1:
        ball, roller = 2.5671 - 1.9987 / kappa**0.19087, 1.5859 - 1.2348 / kappa**0.19087
    else:
        ball, roller = 2.5671 - 1.9987 / kappa**0.071739, 1.5859 - 1.2348 / kappa**0.071739
    assert modification_factor(False, kappa, 0.2) == pytest.approx(0.1 / (1 - ball**0.83 * 0.2 ** (1 / 3)) ** 9.3)
    assert modification_factor(True, kappa, 0.2) == pytest.approx(0.1 / (1 - roller * 0.2**0.4) ** 9.185)


@pytest.mark.parametrize("roller", [False, True])
def test_a_iso_stops_at_50_and_at_a_kappa_of_4_and_has_no_value_under_a_tenth(roller):
    assert modification_factor(roller, 9.0, 0.1) == modification_factor(roller, 4.0, 0.1) < 50
    assert modification_factor(roller, 4.0, 100.0) == 50
    assert modification_factor(roller, 0.1, 0.1) == pytest.approx(0.1, rel=0.01)
    with pytest.raises(InputError, match="lubricant"):
        modification_factor(roller, 0.099, 0.1)
