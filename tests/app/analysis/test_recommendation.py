"""The seats start from the makers' tables, and depart only for what those do not know."""

import pytest
from cases import coarse
from ordinary_fits import departs, falls, ordinary_case, seats_of

from racelife.app import analyse_life, compare_fits, load_case
from racelife.app.analysis.fits.recommendation import recommend
from racelife.app.analysis.fits.workshop import workshop
from racelife.common.errors import InputError
from racelife.life import INNER
from racelife.life.rings.lame import LameFit

pytestmark = pytest.mark.usefixtures("no_opening")

MOTOR = {"speed": "3000 rpm", "radial_load": "2 kN"}
SPINDLE = {"speed": "12000 rpm", "radial_load": "300 N", "axial_load": "100 N"}
ALUMINIUM = {"housing": {}, "housing_material": {"name": "aluminium"}}


def case_of(designation="6208", operation=MOTOR, **tables):
    return coarse({"bearing": {"designation": designation}, "operation": operation, **tables})


def names(case):
    return " ".join(seat.limits.name for seat in seats_of(case).values())


@pytest.mark.parametrize(
    ("designation", "operation", "seats"),
    [
        ("608-2Z", {"speed": "3000 rpm", "radial_load": "20 N"}, "js5 H7"),
        ("6208", MOTOR, "k5 H7"),
        ("6208", MOTOR | {"radial_load": "500 N"}, "j6 H7"),
        ("6208", MOTOR | {"radial_load": "3 kN", "load_turns": "indeterminate"}, "k5 K7"),
        ("6205", {"speed": "500 rpm", "radial_load": "1 kN", "turning_ring": "outer"}, "g6 N7"),
        ("NU 208", MOTOR | {"radial_load": "4 kN"}, "m5 H7"),
        ("7208 B", {"speed": "3000 rpm", "axial_load": "3 kN"}, "j6 H7"),
        ("7008 CD/P4A", SPINDLE, "-4 µm / +0 µm -2.5 µm / +2.5 µm"),
    ],
)
def test_an_everyday_case_gets_the_makers_seats_with_no_finite_elements(monkeypatch, designation, operation, seats):
    monkeypatch.delattr("racelife.app.analysis.fits.seat_choice.on_seat")
    assert names(case_of(designation, operation)) == seats


def test_seeded_ordinary_cases_get_the_makers_seats():
    assert [seed for seed in range(25) if departs(load_case(ordinary_case(seed)))] == []


def test_the_interference_never_falls_as_load_speed_or_bore_grows():
    assert falls(case_of()) == []


@pytest.mark.parametrize(
    ("changes", "seats", "cause"),
    [
        ({"fit": {"shaft_bore": "20 mm"}}, "k5 H7", ""),
        ({"fit": {"shaft_bore": "36 mm"}}, "n5 H7", "the hollow shaft"),
        ({"operation": MOTOR | {"speed": "30000 rpm"}}, "m5 H7", "the speed"),
        (
            {"operation": MOTOR | {"ring_temperature": "80 degC", "shaft_temperature": "65 degC"}},
            "m5 H7",
            "the temperatures",
        ),
        ({"operation": MOTOR | {"radial_load": "12 kN"}}, "m5 H7", "past the table's end"),
        ({"fit": {"min_pressure": "5 MPa"}}, "m5 H7", "min_pressure"),
        ({"operation": MOTOR | {"load_turns": True}, **ALUMINIUM}, "g6 P7", "the housing of aluminium"),
        ({"operation": MOTOR | {"ring_temperature": "70 degC"}, **ALUMINIUM}, "k5 J7", "opens the seat"),
    ],
)
def test_a_departure_names_its_cause(changes, seats, cause):
    case = case_of(**changes)
    said = " ".join(seat.departure for seat in seats_of(case).values()).strip()
    assert (names(case), cause in said, bool(said)) == (seats, True, bool(cause))


def test_a_spindles_target_rises_by_what_lame_says_that_speed_takes():
    case = case_of("7008 CD/P4A", SPINDLE | {"speed": "40000 rpm"})
    opening = LameFit(case.section, case.mounting).rates()[1] * case.operation.speed**2
    assert seats_of(case)["inner"].target[0] == pytest.approx(opening, rel=0.1)


@pytest.fixture(scope="module")
def motor_fits():
    return compare_fits(case_of()).to_json()


def test_the_table_is_named_in_the_document(motor_fits):
    table = motor_fits["recommended"]["table"]
    assert (table["shaft_class"], table["housing_class"]) == ("k5", "H7")
    assert [each["source"][:3] for each in table["makers"]["shaft"]] == ["SKF", "NSK"]


def test_an_ordinary_case_has_no_warning(motor_fits):
    assert motor_fits["warnings"] == []


def test_the_group_allows_for_ten_kelvin_between_the_rings(motor_fits):
    """That is 11.9 µm/m/K on a pitch circle of 60 mm."""
    assert "10 K warmer, which accounts for 7.1 µm" in motor_fits["recommended"]["reasons"]["clearance"]


def test_a_heavily_loaded_roller_gets_more_than_the_normal_clearance():
    found = recommend(case_of("NU 212", {"speed": "1000 rpm", "radial_load": "20 kN"}), "lundberg-palmgren")
    assert (found.shaft.chosen.name, found.clearance.chosen.name) == ("n5", "C3")


def test_a_motors_spring_goes_with_the_bore(motor_fits):
    spring = motor_fits["recommended"]["spring_force_N"]
    assert spring == pytest.approx({"least": 200, "most": 400, "against_vibration": 800})


def test_life_does_not_warn_of_the_scatter_of_a_makers_class():
    assert analyse_life(case_of("6208/C3", MOTOR | {"radial_load": "500 N"}, fit={"shaft_class": "j6"})).warnings == []


def test_life_warns_of_that_class_where_the_makers_give_a_tighter_one():
    assert "is loose" in " ".join(analyse_life(case_of("6208/C3", fit={"shaft_class": "j6"})).warnings)


def test_a_bore_outside_every_table_is_refused():
    with pytest.raises(InputError, match="outside every table"):
        compare_fits(
            coarse(
                {"bearing": {"type": "deep-groove", "bore": "530 mm", "outside_diameter": "780 mm", "width": "112 mm"}}
            )
        )


def test_a_shaft_is_chilled_by_as_much_as_its_ring_would_be_heated():
    """25 µm on 40 mm takes 52.5 K, and handling 20 K."""
    assert workshop(case_of(fit={"shaft_class": "k5"}).bearings[0], INNER).chilling - 273.15 == pytest.approx(
        -52.5, abs=0.1
    )


def test_no_chilling_is_offered_that_dry_ice_cannot_reach():
    assert workshop(case_of(fit={"shaft_class": "n5"}).bearings[0], INNER).chilling is None


@pytest.mark.parametrize(("designation", "celsius"), [("6208", 120), ("6208-2RS1", 80)])
def test_a_capped_bearing_may_be_heated_less(designation, celsius):
    case = case_of(designation, fit={"shaft_class": "k5"})
    assert workshop(case.bearings[0], INNER, case.is_capped).heating_limit - 273.15 == pytest.approx(celsius)


def test_fits_and_life_agree_that_smoothing_takes_all_of_a_spindles_fit():
    case = case_of("7008 CD/P4A", SPINDLE)
    assert "mean fit of 1.0 µm leaves no pressure after 4.0 µm" in compare_fits(case).recommendation.shaft.note
    assert "no pressure" not in compare_fits(case_of()).recommendation.shaft.note
    limited = case_of("7008 CD/P4A", SPINDLE, fit={"shaft_limits": ["-4 um", "0 um"]})
    assert any("give fit.smoothing" in text for text in analyse_life(limited).warnings)
