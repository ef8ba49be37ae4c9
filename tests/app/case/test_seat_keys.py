"""A seat by its limits and its finish, and a load of unknown direction."""

import pytest

from racelife.app import load_case
from racelife.app.output.tables.case import input_table
from racelife.common.display import SI
from racelife.common.errors import InputError


def case_with(designation="6208", **tables):
    return load_case({"bearing": {"designation": designation}, **tables})


def test_a_shaft_with_the_limits_of_k5_has_its_fit():
    by_limits = case_with(fit={"shaft_limits": ["2 um", "13 um"]}).fit
    assert (by_limits.range.loosest, by_limits.range.tightest) == pytest.approx((2e-6, 25e-6))


def test_a_housing_with_the_limits_of_k7_has_its_fit():
    by_limits = case_with(housing={"limits": ["-21 um", "9 um"]}).outer.fit
    assert (by_limits.range.loosest, by_limits.range.tightest) == pytest.approx((-22e-6, 21e-6))


def test_limits_take_the_tolerance_class_of_the_designation():
    case = case_with("7008 CD/P4A", fit={"shaft_limits": ["-4 um", "0 um"]})
    assert (case.fit.range.tightest, case.warnings) == (pytest.approx(6e-6), ())


def test_the_name_that_fits_gives_a_seat_without_a_class_can_be_typed_in_as_its_class():
    named = case_with(fit={"shaft_class": "-4 µm / +0 µm"}, housing={"housing_class": "-2.5 um / +2.5 um"})
    given = case_with(fit={"shaft_limits": ["-4 um", "0 um"]}, housing={"limits": ["-2.5 um", "2.5 um"]})
    assert named.warnings == given.warnings
    for one, other in ((named.fit.range, given.fit.range), (named.outer.fit.range, given.outer.fit.range)):
        assert (one.loosest, one.tightest) == pytest.approx((other.loosest, other.tightest))


def test_limits_are_listed_as_given():
    rows = input_table(case_with(fit={"shaft_limits": ["-3 um", "2 um"]}), SI).rows
    assert ("fit.shaft_limits", "-3 µm / 2 µm") in rows


@pytest.mark.parametrize(
    ("tables", "words"),
    [
        ({"fit": {"shaft_limits": ["2 um", "-3 um"]}}, "wrong order"),
        ({"housing": {"limits": ["9 um", "-21 um"]}}, "wrong order"),
        ({"fit": {"shaft_class": "+2 um / +900 um"}}, "over 1 %"),
        ({"fit": {"shaft_limits": "2 um"}}, "not a list of two"),
        ({"fit": {"shaft_limits": ["40.002 mm", "40.013 mm"]}}, "deviations from the nominal"),
        ({"fit": {"shaft_limits": ["2 um", "13 um"], "shaft_class": "k5"}}, "more than one way"),
        ({"fit": {"shaft_class": "k5", "finish": "polished"}}, "ground"),
        ({"operation": {"load_turns": "sometimes"}}, "indeterminate"),
    ],
)
def test_a_wrong_value_is_refused_with_its_reason(tables, words):
    with pytest.raises(InputError, match=words):
        case_with(**tables)


@pytest.mark.parametrize(("finish", "microns"), [("ground", 2), ("turned", 6)])
def test_the_finish_sets_the_smoothing(finish, microns):
    assert case_with(fit={"shaft_class": "k5", "finish": finish}).mounting.smoothing == pytest.approx(microns * 1e-6)


def test_a_finish_beside_a_smoothing_is_said_to_have_no_effect():
    case = case_with(fit={"shaft_class": "k5", "finish": "ground", "smoothing": "1 um"})
    assert case.warnings == ("fit.finish has no effect: fit.smoothing is given outright.",)


def test_under_an_indeterminate_load_both_rings_need_grip():
    case = case_with(housing={}, operation={"radial_load": "3 kN", "load_turns": "indeterminate"})
    assert [ring.needs_grip for ring in case.rings] == [True, True]
