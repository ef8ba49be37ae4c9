"""Tapered and spherical roller bearings get the makers' seats."""

from ordinary_fits import ANGLED_ROLLERS, departs, ordinary_case, seats_of

from racelife.app import load_case


def test_seeded_ordinary_cases_get_the_makers_seats():
    assert [seed for seed in range(8) if departs(load_case(ordinary_case(seed, ANGLED_ROLLERS)))] == []


def test_a_turning_cup_in_aluminium_gets_timkens_seat_and_nothing_on_top():
    operation = {"speed": "800 rpm", "radial_load": "4 kN", "axial_load": "2 kN", "turning_ring": "outer"}
    hub = {"housing_material": {"name": "aluminium"}, "housing": {"housing_class": "N7"}}
    seat = seats_of(load_case({"bearing": {"designation": "30207"}, "operation": operation, **hub}))["outer"]
    assert (seat.table[0].maker, seat.limits.name) == ("Timken", "-118 µm / -88 µm")
