"""The rating that a wanted life needs, and the sizes that reach it. The tables here are made up."""

import pytest
from cases import changed

from racelife.app import choose_size, load_rated_case, read_catalogue, read_points
from racelife.common import InputError

CASE = {
    "bearing": {"type": "deep-groove", "bore": "40 mm"},
    "operation": {"speed": "650 rpm", "radial_load": "3.2 kN"},
    "life": {"wanted": "20000 h"},
}


def sized(steps=None, catalogue=None, **changes):
    return choose_size(load_rated_case(changed(CASE, **changes)), steps, catalogue)


def names(result):
    return [each.offer.name for each in result.candidates]


@pytest.fixture
def file(tmp_path):
    def write(text):
        (tmp_path / "table.csv").write_text(text)
        return tmp_path / "table.csv"

    return write


def test_the_command_gives_the_required_rating_with_no_warning(racelife, tmp_path):
    text = '[bearing]\ndesignation="6208"\n[operation]\nspeed="650 rpm"\nradial_load="3.2 kN"\n[life]\nwanted="20000 h"'
    (tmp_path / "case.toml").write_text(text)
    found = racelife("size", "case.toml", "--json").json
    assert (found["required_rating_N"], found["warnings"]) == (pytest.approx(29.5e3, abs=50), [])
    assert "6308" in racelife("size", "case.toml").out


def test_a_life_in_revolutions_needs_no_speed():
    assert sized(life={"wanted": "1000 Mrev"}, operation={"speed": "0 rpm"}).required_rating == pytest.approx(32e3)


def test_a_life_in_hours_needs_a_speed():
    with pytest.raises(InputError, match="does not turn"):
        sized(operation={"speed": "0 rpm"})


def test_a_higher_reliability_needs_a_higher_rating():
    ratio = sized(life={"reliability": 0.99}).required_rating / sized().required_rating
    assert ratio == pytest.approx(0.25 ** (-1 / 3), rel=3e-3)


def test_a_bore_gets_its_sizes_from_the_smallest():
    assert names(sized()) == ["6208", "6308", "6408"]


def test_a_size_that_some_makers_rate_too_low_is_marked():
    assert [each.reaches_with_least for each in sized().candidates] == [False, True, True]


def test_any_bore_finds_a_smaller_size():
    assert names(choose_size(load_rated_case(CASE), any_bore=True))[0] == "6404"


def test_a_series_that_is_estimated_too_high_is_brought_down():
    (light, *_) = sized(bearing={"type": "cylindrical-roller"}, operation={"radial_load": "1 kN"}).candidates
    assert light.offer.rated.dynamic / light.offer.least.dynamic == pytest.approx(1.62 / 1.35)


def test_a_life_that_no_size_reaches_names_the_strongest():
    result = sized(life={"wanted": "1e7 h"})
    assert (result.candidates, "The strongest, 6408" in result.warnings[0]) == ([], True)


def test_a_bore_that_no_series_has_is_named():
    assert "no standard deep-groove bearing of 41 mm bore" in sized(bearing={"bore": "41 mm"}).warnings[0]


def test_a_short_life_does_not_get_a_size_beyond_the_standards_range():
    result = sized(life={"wanted": "1 Mrev"}, operation={"radial_load": "10 kN"})
    assert min(each.offer.rated.dynamic for each in result.candidates) >= 20e3


def test_a_life_factor_is_named_as_idle():
    assert "life.a2 has no effect" in sized(life={"a2": 3}).warnings[0]


def test_a_duty_cycle_counts_by_its_mean_load_and_speed(file):
    steps = read_points(file("speed [rpm],radial_load [kN],share [%]\n1500,1,50\n500,2,50"))
    assert sized(steps).required_rating == pytest.approx(1e3 * (2.75 * 1200) ** (1 / 3))


def test_a_users_table_outranks_the_estimate(file):
    table = read_catalogue(file("designation,C [kN]\n6408,60\n6208,29\n6308,40\nNU 208,50\n6309,50\n22208 E,90"))
    assert names(sized(catalogue=table)) == ["6308", "6408"]


def test_a_table_tells_d_from_capital_d(file):
    (row,) = read_catalogue(file("d_mm;D [mm];Cr [kN]\n40;80;30,5")).rows
    assert (row.bore, row.outside_diameter, row.dynamic_rating) == pytest.approx((0.04, 0.08, 30.5e3))


def test_a_row_of_unknown_type_gets_a_warning(file):
    table = read_catalogue(file("designation,d [mm],D [mm],C [kN]\nOurs,40,80,35"))
    assert "do not tell their type" in sized(catalogue=table).warnings[0]


def test_a_bad_row_is_left_out_with_a_warning(file):
    assert "line 3" in read_catalogue(file("designation,C [kN]\n6208,30\n6308,soon")).warnings[0]


@pytest.mark.parametrize("text", ["designation,C\n6208,30", "designation,B [mm]\n6208,18", "designation,C [kN]\nX,3"])
def test_a_table_with_no_usable_rating_is_refused(file, text):
    with pytest.raises(InputError):
        read_catalogue(file(text))


def test_a_steep_angle_gets_no_spindle_series():
    result = sized(bearing={"type": "angular-contact", "contact_angle": "40 deg"}, operation={"radial_load": "100 N"})
    assert names(result) == ["7008", "7208", "7308"]


def test_a_set_that_is_only_in_the_designation_gets_a_warning():
    assert "add an [arrangement]" in sized(bearing={"type": "angular-contact", "designation": "7208 B DB"}).warnings[0]


def test_a_width_is_not_taken_for_a_limit_in_silence():
    assert "bearing.width has no effect" in sized(bearing={"width": "18 mm"}).warnings[0]
