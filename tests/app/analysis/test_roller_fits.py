"""The fits of tapered and spherical roller bearings on cylindrical seats, and of unlike pairs."""

import tomllib
from functools import cache

import pytest
from cases import coarse
from mounted_pairs import changed

from racelife.app import analyse_hoop, example_text
from racelife.app.analysis.fits.recommendation import recommend, with_seats_open
from racelife.app.analysis.fits.scatter import scatter_of
from racelife.app.analysis.fits.states import Condition
from racelife.app.analysis.hoop import ring_under_load
from racelife.common.errors import InputError
from racelife.machine import solve
from racelife.machine.hoop_methods import ring_response
from racelife.machine.sample import Sample

PINION = tomllib.loads(example_text("pinion"))
# Koyo's example 4, in which the two bearings have P = 5200 N and 7493 N.
KOYO = {
    "bearing": {"designation": "30209", "dynamic_rating": "83.9 kN", "e": 0.40, "y": 1.48},
    "second_bearing": {"designation": "30207", "dynamic_rating": "68.8 kN", "e": 0.37, "y": 1.60},
    "arrangement": {"kind": "back-to-back", "spacer": "100 mm"},
    "operation": {"speed": "1000 rpm", "radial_loads": ["6800 N", "5200 N"], "axial_load": "1600 N"},
}
SPHERICAL = {"bearing": {"designation": "22220"}, "operation": {"speed": "1000 rpm", "radial_load": "25 kN"}}


@cache
def of_pinion():
    return recommend(coarse(PINION), "iso-16281")


def test_each_bearing_of_a_pair_goes_by_its_own_load():
    case = with_seats_open(coarse(KOYO))
    first, second = Condition(case.machine, case.duty, 0), Condition(case.machine, case.duty, 1)
    assert (first.ring_load, second.ring_load) == pytest.approx((6800, 5200))
    assert (first.load_ratio, second.load_ratio) == pytest.approx((7493 / 83900, 5200 / 68800), rel=0.002)


def test_a_spring_counts_in_the_load_of_both_bearings():
    sprung = {**KOYO, "arrangement": {**KOYO["arrangement"], "spring": True, "preload": "10 kN"}}
    case = with_seats_open(coarse(sprung))
    by_hand = (0.4 * 6800 + 1.48 * (10000 + 1600)) / 83900, (0.4 * 5200 + 1.60 * 10000) / 68800
    assert [Condition(case.machine, case.duty, index).load_ratio for index in (0, 1)] == pytest.approx(
        by_hand, rel=0.002
    )


def test_the_second_bearing_gets_classes_of_its_own():
    found = of_pinion()
    document = found.to_json()
    assert (document["shaft_class"], document["second"]["shaft_class"], document["clearance"]) == ("m6", "m5", None)
    assert found.case.second.fit.interference == pytest.approx(found.second.case.fit.range.mean)


def test_the_recommended_setting_leaves_no_play_at_any_fit():
    found = of_pinion()
    assert found.setting.cold > 5e-6
    assert [abs(float(life.running.under_preload.axial_play)) < 1e-6 for life in found.lives.values()] == [True] * 3


def test_a_pair_with_no_temperatures_is_set_for_the_usual_heat():
    level = {"ring_temperature": None, "outer_ring_temperature": None}
    setting = recommend(coarse(changed(PINION, operation=level)), "iso-16281").setting
    assert setting.is_heat_assumed
    assert setting.cold / of_pinion().setting.cold == pytest.approx(10 / 8, rel=0.06)


def test_tapered_rollers_have_no_radial_clearance_to_scatter():
    case = coarse(PINION)
    scatter = scatter_of(Sample.of(case.machine, case.duty, 200, 1), solve(case.machine, case.duty), "iso-281")
    assert (scatter.probable_clearance, scatter.mean_clearance) == (None, None)


def test_hoop_has_the_second_bearing():
    case = coarse(changed(PINION, fit={"shaft_class": None, "second_class": None, "interference": "20 um"}))
    first = analyse_hoop(case).to_json()
    assert first["second"]["hoop_stress_MPa"] > 1.1 * first["hoop_stress_MPa"]  # It has the smaller bore.
    assert first["second"]["hoop_stress_MPa"] * 1e6 == pytest.approx(ring_response(case.inner.rows[1]).hoop.total)


def test_spherical_rollers_get_a_group_that_is_never_preloaded():
    """On n6 and with 20 K, the mean CN keeps some play. Cylindrical rollers could bear the tightest one's preload."""
    heat = {"ring_temperature": "70 degC", "outer_ring_temperature": "50 degC"}
    found = recommend(coarse(changed(SPHERICAL, operation=heat)), "iso-281")
    assert found.clearance.candidates[1].objection.startswith("up to")
    assert found.shaft.chosen.name == "n6"
    assert found.clearance.chosen.probable[0] > 0
    assert found.clearance.chosen.name == "C3"


@pytest.mark.parametrize("document", [SPHERICAL, PINION])
def test_inclined_rollers_have_no_ring_under_load(document):
    with pytest.raises(InputError, match="not modelled for tapered or spherical"):
        ring_under_load(coarse(document), "inner")
