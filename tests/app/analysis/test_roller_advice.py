"""Advice on tapered and spherical rollers that must hold when it is followed."""

import tomllib

import pytest
from cases import coarse, running
from mounted_pairs import changed

from racelife.app import analyse_life, choose_size, compare_fits, example_text, load_case, load_rated_case, read_points
from racelife.app.analysis.fits.tolerance import tolerance_warnings
from racelife.app.output.summaries.life import setting_in_words
from racelife.app.sweep.rated import run_rated_sweep
from racelife.common.display import Display
from racelife.common.errors import InputError
from racelife.common.notices import messages
from racelife.common.si import UM
from racelife.machine.hoop_methods import FINITE_ELEMENTS, on_seat

PINION = tomllib.loads(example_text("pinion"))
UNFITTED = {table: PINION[table] for table in ("bearing", "second_bearing", "arrangement", "operation")}
FAN = {
    "bearing": {"designation": "22216 EK + H 316", "static_rating": "270 kN"},
    "operation": {"speed": "1480 rpm", "radial_load": "8 kN"},
}


def test_one_bearings_tight_class_is_no_concern_of_the_other():
    usual, tight = (coarse(changed(PINION, fit={"second_class": name})) for name in ("m5", "r5"))
    assert tolerance_warnings(tight.inner, FINITE_ELEMENTS) == []
    assert "over NTN's limit" in " ".join(tolerance_warnings(tight.second.inner, FINITE_ELEMENTS))
    needs = [on_seat(case.second.inner).required_interference(10e6, 0.0) for case in (usual, tight)]
    assert needs[1] == pytest.approx(needs[0], abs=0.2 * UM)


def test_the_two_sizes_of_an_unlike_pair_reach_the_life_together(tmp_path):
    """A steep first bearing is the smallest, and induces far more thrust in its mate than the case's own."""
    duty = tmp_path / "duty.csv"
    rows = "0.5,1500,16,-5,7", "0.3,3000,6,-2,2.5", "0.2,500,16,-5,-7"
    duty.write_text("\n".join(["time_share,speed [rpm],radial_load_1 [kN],radial_load_2 [kN],axial_load [kN]", *rows]))
    found = choose_size(load_rated_case(changed(UNFITTED, life={"wanted": "3000 h"})), read_points(duty))
    first, second = (
        {"type": "tapered-roller", "e": rated.e, "dynamic_rating": f"{rated.dynamic} N"}
        for rated in (row.candidates[0].offer.rated for row in found.rows)
    )
    chosen = load_rated_case({"bearing": first, "second_bearing": second, "arrangement": {"kind": "back-to-back"}})
    assert first["e"] > 0.8
    assert run_rated_sweep(chosen, read_points(duty)).to_json()["duty_cycle"]["life_h"] >= 3000


def test_a_pair_with_an_operating_preload_is_told_the_setting_for_that():
    wanted = {"cold_setting": None, "operating_preload": "4 kN"}
    result = analyse_life(load_case(changed(UNFITTED, arrangement=wanted)), hoop_method="jones")
    cold = round(result.setting.budget.mounted / UM)
    assert setting_in_words(result.setting, Display("si"), 4e3).startswith(
        f"Set {-cold} µm of preload cold, for 4000 N"
    )
    adjusted = load_case(changed(UNFITTED, arrangement={"cold_setting": f"{cold} um"}))
    assert analyse_life(adjusted, hoop_method="jones").running.preload == pytest.approx(4e3, rel=0.05)


@pytest.mark.parametrize(("setting", "leads"), [("20 um", True), ("-150 um", False)])
def test_the_catalogues_life_leads_only_near_the_setting_that_it_assumes(setting, leads):
    case = load_case(changed(UNFITTED, arrangement={"cold_setting": setting}))
    assert analyse_life(case, hoop_method="jones").catalogue_leads is leads


def test_a_spring_sets_the_catalogues_thrusts():
    sprung = changed(UNFITTED, arrangement={"cold_setting": None, "preload": "3 kN", "spring": True})
    assert [row.catalogue_load[0] for row in running(sprung).whole.rows] == pytest.approx([10e3, 3e3])


def test_a_lone_tapered_bearing_with_no_thrust_gets_its_fits():
    case = coarse({"bearing": {"designation": "30207"}, "operation": {"radial_load": "5 kN", "speed": "1000 rpm"}})
    assert compare_fits(case, ["m5"]).recommendation.shaft.chosen.name == "m5"


@pytest.mark.parametrize("model", [None, "all"])
def test_a_lone_tapered_bearing_with_no_thrust_gets_the_catalogues_life_and_a_warning(model):
    bearing = {"designation": "30207", "dynamic_rating": "60 kN"}
    case = load_case({"bearing": bearing, "operation": {"radial_load": "6 kN"}})
    result = analyse_life(case, model=model, hoop_method="jones")
    assert (result.life.model, result.life.life) == ("iso-281", pytest.approx(1e6 * 10 ** (10 / 3)))
    assert "pushes a tapered roller bearing apart" in result.warnings[0]


def test_a_precision_bearing_gets_no_drive_up_from_the_spherical_rollers_table():
    with pytest.raises(InputError, match="until its clearance is right"):
        compare_fits(load_case("N 1014 K/P4"))


@pytest.mark.parametrize(
    ("loads", "words"),
    [
        ({"radial_load": "2.6 kN"}, "under SKF's least of 2700 N"),
        ({"axial_load": "8 kN"}, "over the 7920 N that SKF allows on an adapter sleeve"),
    ],
)
def test_skfs_limits_for_spherical_rollers_are_warned_of(loads, words):
    sound, unsound = (running(changed(FAN, operation=each)) for each in ({"radial_load": "2.8 kN"}, loads))
    assert "SKF" not in " ".join(messages(sound.notices))
    assert words in " ".join(messages(unsound.notices))
