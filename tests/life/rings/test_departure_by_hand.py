"""Where a seat leaves the makers' tables, and the seat that makes up for it."""

import math
from dataclasses import replace

import pytest
from cases import ROLLER_0210

from racelife.geometry.materials import STEEL
from racelife.geometry.mounting import HousingMounting, Mounting
from racelife.geometry.rings import bearing_ring, outer_ring
from racelife.geometry.seats import Shaft
from racelife.geometry.tolerances.fits import SeatLimits
from racelife.life.rings import departure
from racelife.life.rings.limits import clamp_change

INNER_RING, OUTER_RING = bearing_ring(ROLLER_0210), outer_ring(replace(ROLLER_0210, outside_diameter=0.09))
ALPHA, ROOM = STEEL.thermal_expansion, 293.15
K5 = SeatLimits.of_class("k5", 0.040, True)  # +2 to +13 µm. A Normal bore is up to 12 µm under its size.


def of_modulus(gigapascals):
    return replace(STEEL, youngs_modulus=gigapascals * 1e9)


def test_each_departure_begins_at_its_limit():
    shafts = [Mounting(shaft_material=of_modulus(each)) for each in (170, 169.9)]
    housings = [HousingMounting(housing_material=of_modulus(each)) for each in (90, 89.9)]
    assert [departure.is_soft(each) for each in shafts + housings] == [False, True] * 2
    hollow = [departure.is_hollow(INNER_RING, Mounting(shaft=Shaft(bore))) for bore in (0.025, 0.0251)]
    fast = [departure.is_fast(rpm * math.pi / 30, 0.080) for rpm in (10_000, 10_010)]
    cool = [HousingMounting(ring_temperature=ROOM + kelvin) for kelvin in (10, 10.1)]
    assert hollow == fast == [departure.is_bound_by_heat(OUTER_RING, each) for each in cool] == [False, True]


def test_a_warm_raceway_opens_a_shafts_seat_half_as_far_as_a_warm_ring():
    ring, raceway = Mounting(ring_temperature=ROOM + 10), Mounting(raceway_warming=10.0)
    found = [departure.opening_by_heat(INNER_RING, each) for each in (ring, raceway)]
    assert found == pytest.approx([ALPHA * 10 * 0.05, ALPHA * 5 * 0.05])


def test_the_tables_are_meant_for_a_solid_steel_shaft():
    found = departure.as_in_tables(Mounting(shaft=Shaft(0.03), shaft_material=of_modulus(110)))
    assert (found.shaft, found.shaft_material) == (Shaft(), STEEL)


def test_the_classes_on_either_side_of_a_seat():
    tighter = departure.tighter_classes(SeatLimits.of_class("n6", 0.040, True))
    assert [each.name for each in tighter] == ["p5", "p6", "r5", "r6", "s6"]
    looser = [departure.looser_classes(SeatLimits.of_class(name, 0.080, False)) for name in ("H7", "G7")]
    assert [[each.name for each in row] for row in looser] == [["G7", "F7"], ["F7"]]


def test_a_shift_is_rounded_up_to_half_a_micron():
    assert [departure.drawn_step(each) for each in (1e-6, 1.01e-6, -0.7e-6)] == pytest.approx([1e-6, 1.5e-6, -0.5e-6])


@pytest.mark.parametrize(
    ("microns", "name"), [(3.4, "k5"), (3.6, "m5"), (47.4, "s6"), (47.6, "+50 µm / +61 µm"), (-5, "k5")]
)
def test_the_seat_with_more_is_the_nearest_class_until_a_quarter_of_its_tolerance_past_the_last(microns, name):
    """The means of k5, m5 and s6 are 7.5, 14.5 and 51 µm, and s6 is 16 µm wide."""
    assert departure.seat_with_more(K5, microns * 1e-6).name == name


def test_a_seat_without_a_class_moves_but_never_loosens():
    drawn = K5.tightened(0.0)
    found = [departure.seat_with_more(drawn, more).name for more in (0.2e-6, -2e-6)]
    assert found == ["+2.5 µm / +13.5 µm", "+2 µm / +13 µm"]


@pytest.mark.parametrize(("microns", "name"), [(5.3, "k5"), (5.4, "m5"), (60, "+57 µm / +68 µm")])
def test_the_lightest_seat_with_a_least_interference(microns, name):
    """The loosest probable fit of k5 is 13.5 - √(11² + 12²) / 2 = 5.36 µm."""
    assert departure.seat_with_at_least(K5, microns * 1e-6, "Normal").name == name


def test_a_warm_ring_and_its_shaft_press_on_a_nut_as_two_bars_in_series():
    ring, shaft = math.pi / 4 * (0.05765**2 - 0.05**2), math.pi / 4 * 0.05**2
    warm = Mounting(ring_temperature=ROOM + 30, shaft_temperature=ROOM + 10)
    assert clamp_change(INNER_RING, warm) == pytest.approx(20 * ALPHA * STEEL.youngs_modulus / (1 / ring + 1 / shaft))
