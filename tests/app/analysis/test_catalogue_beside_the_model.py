"""The catalogue's life beside the model's, the factors between them, and the warnings about estimates."""

import math

import pytest
from cases import changed, coarse

from racelife.app import Display, analyse_life, grid_points, run_sweep
from racelife.app.analysis.rating.estimates import conformity_notice, estimate_notices
from racelife.app.analysis.rating.factors import factors_between
from racelife.app.output.tables.life import life_tables
from racelife.common.notices import messages
from racelife.life import MODELS

CASE = {
    "bearing": {"designation": "6208", "dynamic_rating": "29.1 kN", "clearance": "13 um", "unmounted": False},
    "operation": {"speed": "650 rpm", "radial_load": "3.2 kN"},
    "life": {"hoop_stress": "50 MPa"},
}
PAIR = {
    "bearing": {"designation": "7208 B"},
    "arrangement": {"kind": "back-to-back", "preload": "3 kN"},
    "operation": CASE["operation"],
    "life": {"hoop_stress": "0 MPa"},
}


def life_of(case=CASE, **changes):
    return analyse_life(coarse(changed(case, **changes)))


def factors(case=CASE, **changes):
    return {each.cause: each.factor for each in life_of(case, **changes).factors}


def labels(result):
    return [row[0] for row in life_tables(result, Display())[0].rows]


def test_the_catalogues_life_is_that_of_the_makers_rating():
    assert life_of().to_json()["catalogue_life_h"] == pytest.approx(19_280, rel=2e-4)


@pytest.mark.parametrize("model", MODELS)
def test_the_factors_multiply_up_to_the_models_life(model):
    found = life_of(life={"model": model, "a2": 2}, operation={"radial_load": "8 kN"}).to_json()
    product = math.prod(each["factor"] for each in found["from_catalogue"])
    assert found["catalogue_life_Mrev"] * product == pytest.approx(found["life_Mrev"], rel=1e-12)


def test_the_clearances_factor_is_the_life_over_that_with_none():
    ratio = life_of().life.life_without_hoop / life_of(bearing={"clearance": "0 um"}).life.life_without_hoop
    assert factors()["clearance or preload"] == pytest.approx(ratio, rel=1e-3)


def test_the_speeds_factor_is_the_life_over_that_at_rest():
    fast, still = (life_of(operation={"speed": speed}).life.life_without_hoop for speed in ("20000 rpm", "0 rpm"))
    assert factors(operation={"speed": "20000 rpm"})["speed"] == pytest.approx(fast / still)


def test_the_preloads_factor_is_the_life_over_that_with_none():
    ratio = life_of(PAIR).life.life_without_hoop / life_of(PAIR, arrangement={"preload": "0 N"}).life.life_without_hoop
    assert factors(PAIR)["clearance or preload"] == pytest.approx(ratio, rel=0.01)


def test_the_models_factor_does_not_hang_on_the_makers_rating():
    given = factors(bearing={"element_diameter": "12 mm"})
    other = factors(bearing={"element_diameter": "12 mm", "dynamic_rating": "32 kN"})
    assert (other["model"], other["rating"]) == pytest.approx((given["model"], given["rating"] * (29.1 / 32) ** 3))


def test_a_life_factor_has_a_line_of_its_own():
    assert factors(life={"a2": 3})["oil and life factors"] == pytest.approx(3)


def test_another_reliability_has_a_line_of_its_own():
    assert factors(life={"model": "iso-281", "reliability": 0.99})["reliability"] == pytest.approx(0.25, abs=0.002)


def test_iso_16281_agrees_with_the_catalogue_where_there_is_no_clearance():
    found = factors(life={"model": "iso-16281"})
    assert (found["rating"], found["model"]) == pytest.approx((1, 1), abs=0.02)


def test_an_unlimited_stage_shares_the_next_factor():
    (only,) = factors_between(4.0, {"model": math.inf, "speed": 2.0})
    assert (only.cause, only.factor) == ("model, speed", 0.5)


def test_an_unlimited_life_has_no_factors():
    assert factors_between(4.0, {"model": 2.0, "speed": math.inf}) == []


def test_with_the_makers_rating_and_an_estimated_inside_the_catalogue_comes_first():
    assert "catalogue" in labels(life_of())[1]


def test_with_no_makers_rating_the_model_comes_first():
    assert "model" in labels(life_of(PAIR))[1]


def test_under_a_moment_the_table_says_why_there_is_no_catalogue_life():
    assert "moment" in life_tables(life_of(operation={"moment": "5 N m"}), Display())[0].note


def test_a_life_under_the_wanted_one_gets_a_warning():
    assert "of the wanted 20000 h" in " ".join(life_of(life={"wanted": "20000 h"}).warnings)


@pytest.fixture(scope="module")
def cycle():
    return run_sweep(coarse(CASE), grid_points(["radial_load [N]=0,2910,5820,2910", "share [%]=25"])).duty


def test_a_duty_cycle_has_the_catalogues_life(cycle):
    assert cycle.lives["catalogue_life_Mrev"] == pytest.approx(1 / (0.5 / 1000 + 0.25 / 125))


def test_the_factors_of_a_duty_cycle_multiply_up(cycle):
    product = math.prod(each.factor for each in cycle.factors)
    assert (len(cycle.factors), cycle.lives["catalogue_life_h"] * product) == (5, pytest.approx(cycle.lives["life_h"]))


def estimate_warnings(model="lundberg-palmgren", **bearing):
    return " ".join(messages(estimate_notices(coarse({"bearing": bearing}), model)))


@pytest.mark.parametrize("name", ["618/8", "6705", "61802", "NU 1013", "NU 406"])
def test_a_rating_that_may_be_estimated_far_too_high_gets_a_warning(name):
    assert "Give the maker's bearing.dynamic_rating" in estimate_warnings(designation=name)


@pytest.mark.parametrize("name", ["608", "6208", "7208 B", "7014 C", "NU 208"])
def test_an_ordinary_bearing_gets_none(name):
    assert estimate_warnings(designation=name) == ""


def test_an_estimated_inside_far_above_the_makers_rating_gets_a_warning():
    assert "Go by the catalogue's life" in estimate_warnings(designation="688", dynamic_rating="800 N")


def test_a_model_that_takes_the_makers_rating_needs_no_such_warning():
    assert estimate_warnings("iso-281", designation="688", dynamic_rating="800 N") == ""


MINIATURE = {
    "bearing": {"designation": "R168", "element_diameter": "1 mm", "clearance": "10 um", "unmounted": False},
    "operation": {"speed": "3000 rpm", "axial_load": "5 N"},
    "life": {"hoop_stress": "0 MPa"},
}
OPEN_GROOVES = {"inner_conformity": 0.57, "outer_conformity": 0.57}


def test_a_miniatures_default_conformity_is_flagged_with_the_stiffness_of_open_grooves():
    stiffness = life_of(MINIATURE, bearing=OPEN_GROOVES).to_json()["stiffness"]["axial_N_per_um"]
    assert f"axial stiffness is {stiffness:.3g} N/µm" in " ".join(life_of(MINIATURE).warnings)


def test_a_given_conformity_is_not_flagged():
    assert not conformity_notice(coarse(changed(MINIATURE, bearing=OPEN_GROOVES))).where
