"""An outer ring in a housing is the same problem as an inner ring on a shaft, with a sign."""

import pytest
from cases import COARSE

from racelife.fem import RingOnSeat
from racelife.geometry import Housing, generic_ring
from racelife.life import HousingMounting, LameFit, Material

STEEL, ALUMINIUM = Material(205e9, 0.3, 7830, 12e-6), Material(71e9, 0.33, 2700, 23e-6)


def housed(section, outside, overhang, **rest):
    housing = Housing(outside, overhang)
    mounting = HousingMounting(housing=housing, material=STEEL, housing_material=ALUMINIUM, smoothing=0, **rest)
    return RingOnSeat(section, mounting, COARSE["mesh_tolerance"])


@pytest.mark.parametrize("outside", [0.085, 0.1, 0.3])
def test_a_plain_ring_in_an_equal_housing_is_lame(outside):
    raceway, seat, far, interference = 0.035, 0.04, outside / 2, 25e-6
    ring = ((seat**2 + raceway**2) / (seat**2 - raceway**2) - 0.3) / 205e9
    housing = ((far**2 + seat**2) / (far**2 - seat**2) + 0.33) / 71e9
    pressure = interference / (2 * seat * (ring + housing))
    hoop = -2 * pressure * seat**2 / (seat**2 - raceway**2)
    model = housed(generic_ring("plain").turned_over(), outside, 0.0)
    solved, response = model.solve(interference, 0.0), model.response(interference, 0.0)
    assert solved.seat_pressure == pytest.approx(pressure, rel=0.005)
    assert [solved.hoop_stress().total, response.hoop.total, solved.peak[0]] == pytest.approx([hoop] * 3, rel=0.005)
    assert [solved.groove_growth, response.growth] == pytest.approx([hoop * raceway / 205e9] * 2, rel=0.005)
    assert LameFit(model.section, model.mounting).pressure(interference, 0.0) == pytest.approx(pressure)


def test_a_warm_light_housing_lets_go():
    section = generic_ring("full").turned_over()
    warm = housed(section, 0.1, None, ring_temperature=313.15, housing_temperature=313.15)
    lost = 0.08 * 20 * (23e-6 - 12e-6)
    assert warm.pressure(25e-6, 0.0) == pytest.approx(housed(section, 0.1, None).pressure(25e-6 - lost, 0.0))
    assert warm.required_interference(0.0, 0.0) == pytest.approx(lost)


def test_a_spinning_housing_leaves_its_ring_at_lames_speed():
    model = housed(generic_ring("plain").turned_over(), 0.16, 0.0)
    assert model.lift_off_speed(25e-6) == pytest.approx(
        LameFit(model.section, model.mounting).lift_off_speed(25e-6), rel=0.01
    )
