"""Tapered and spherical roller bearings, and unlike pairs, from the case to the life."""

import math
import tomllib
from dataclasses import replace

import numpy as np
import pytest
from cases import coarse, machine_and_duty, mean_warnings, running
from mounted_pairs import changed

from racelife.app import analyse_life, example_text, load_case
from racelife.app.analysis.running import run
from racelife.common.errors import InputError
from racelife.common.si import MREV, UM
from racelife.machine.changes import unadjusted
from racelife.machine.hoop_methods import FINITE_ELEMENTS
from racelife.machine.solving import as_made, axial_play, preload_of

PINION = tomllib.loads(example_text("pinion"))
KOYO = {
    "bearing": {"designation": "30207JR", "dynamic_rating": "68.8 kN", "e": 0.37, "y": 1.6},
    "second_bearing": {"designation": "30209JR", "dynamic_rating": "83.9 kN", "e": 0.4, "y": 1.48},
    "arrangement": {"kind": "back-to-back", "spacer": "150 mm"},
    "operation": {"radial_loads": ["5200 N", "6800 N"], "axial_load": "-1600 N"},
}
NSK = {
    "bearing": {"designation": "HR30305DJ", "dynamic_rating": "38 kN", "e": 0.83, "y": 0.73},
    "second_bearing": {"designation": "HR30206J", "dynamic_rating": "43 kN", "e": 0.38, "y": 1.6},
    "arrangement": {"kind": "back-to-back", "spacer": "40 mm"},
    "operation": {"radial_loads": ["1569 N", "3931 N"], "axial_load": "2000 N", "speed": "600 rpm"},
    "life": {"induced_thrust_factor": 0.6},
}
CRUSHER = {
    "bearing": {"designation": "22328", "dynamic_rating": "1357 kN"},
    "fit": {"shaft_class": "p6"},
    "operation": {"radial_load": "186 kN", "speed": "756 rpm"},
}


def by_catalogue(document):
    return analyse_life(load_case(document), model="iso-281", hoop_method="jones").to_json()


@pytest.mark.parametrize("kind", ["back-to-back", "face-to-face"])
def test_koyos_pair_gets_koyos_loads_and_lives(kind):
    found = by_catalogue(changed(KOYO, arrangement={"kind": kind}))
    assert [row["details"]["equivalent_load_N"] for row in found["rows"]] == pytest.approx([5200, 7493], rel=1e-3)
    for key in ("life_Mrev", "catalogue_life_Mrev"):
        assert [row[key] for row in found["rows"]] == pytest.approx([5480, 3140], rel=0.01)
        assert found[key] == pytest.approx((5480**-1.125 + 3140**-1.125) ** (-1 / 1.125), rel=0.01)
    assert found["warnings"] == []


def test_nsks_pair_gets_nsks_lives_with_nsks_induced_thrust():
    assert [row["life_h"] for row in by_catalogue(NSK)["rows"]] == pytest.approx([109_750, 80_400], rel=0.01)


@pytest.mark.parametrize(("setting", "ring"), [("150 um", {}), ("-120 um", {"elastic": False})])
def test_the_catalogues_method_warns_of_a_setting_that_it_does_not_see(setting, ring):
    """Loose rings that yield would take up more than half of this preload."""
    found = by_catalogue(changed(KOYO, arrangement={"cold_setting": setting}, ring=ring))
    assert "iso-281 does not see the setting" in " ".join(found["warnings"])


def test_unlike_ball_bearings_are_rated_one_by_one():
    balls = {"bearing": {"designation": "7310 B"}, "second_bearing": {"designation": "7208 B"}}
    rows = by_catalogue(KOYO | balls)["rows"]
    induced = 0.5 * 5200 / 0.57
    assert [row["catalogue_axial_load_N"] for row in rows] == pytest.approx([induced, induced + 1600])
    assert rows[1]["axial_load_N"] - rows[0]["axial_load_N"] == pytest.approx(1600)
    assert rows[0]["ratings"]["dynamic_N"] > 1.5 * rows[1]["ratings"]["dynamic_N"]


@pytest.mark.parametrize(("kind", "way"), [("back-to-back", 1), ("face-to-face", -1)])
def test_a_warm_shaft_closes_the_play_across_and_opens_it_along(kind, way):
    """Free growth leaves the play as it is if the two apexes coincide, and else goes with their distance."""
    heat = {"ring_temperature": "40 degC", "outer_ring_temperature": "20 degC"}
    case = load_case(changed(KOYO, arrangement={"kind": kind}, operation=heat))
    first, second = case.arrangement.pair
    to_apexes = sum(each.pitch_diameter / 2 / math.tan(each.contact_angle) for each in (first, second))
    between = abs(np.diff(case.arrangement.positions(0.0))[0])
    play = axial_play(case.machine, case.duty)
    assert play == pytest.approx(20 * case.material.thermal_expansion * (way * between - to_apexes), rel=1e-6)


@pytest.mark.parametrize(("kind", "between_cups"), [("back-to-back", -0.15), ("face-to-face", 0.15 + 0.039)])
def test_a_light_housing_that_holds_the_cups_moves_them_apart_as_it_warms(kind, between_cups):
    """Face to face, the cups' backs lie farther apart than the cones' by two widths, 18.25 and 20.75 mm."""
    warm = changed(KOYO, arrangement={"kind": kind}, operation={"ring_temperature": "70 degC"}, housing={})
    warm["housing_material"] = {"name": "aluminium"}
    cases = [load_case(changed(warm, arrangement={"on_shoulders": each})) for each in (False, True)]
    on_spacers, on_shoulders = (axial_play(each.machine, each.duty) for each in cases)
    # The shaft is of the rings' steel, and as warm.
    assert on_shoulders - on_spacers == pytest.approx(50 * (23.6e-6 - 11.9e-6) * between_cups, rel=0.01)
    assert f"changes the end play by {(on_shoulders - on_spacers) / UM:+.0f} µm" in mean_warnings(warm)
    assert cases[1].warnings == ()


def test_the_second_bearing_may_have_a_class_of_its_own():
    case = load_case(PINION)
    assert (case.fit.seat_class, case.second.fit.seat_class) == ("m6", "m5")
    assert case.second.fit.interference == pytest.approx(case.second.fit.range.mean)
    assert case.fit.interference - case.second.fit.interference == pytest.approx(2.5 * UM)


@pytest.fixture(scope="module")
def pinion():
    return analyse_life(coarse(PINION), samples=200).finished()


def test_the_pinion_example_is_sound(pinion):
    assert pinion.warnings == []
    assert [row.running.distribution.radial_load for row in pinion.rows] == pytest.approx([16e3, -5e3], abs=350)


def test_the_fits_close_the_play_by_what_the_raceways_move(pinion):
    case, budget = pinion.case, pinion.setting.budget
    cold = [each.mounting_steps()["clamp"] for each in (case, case.second)]
    states = [run(each, FINITE_ELEMENTS) for each in cold]
    closed = sum(
        (state.rows[0].ring.growth - state.rows[0].outer_ring.growth) / math.tan(each.bearing.contact_angle)
        for state, each in zip(states, cold, strict=True)
    )
    assert budget.inner_fit + budget.outer_fit == pytest.approx(-closed, rel=0.1)  # The rings twist and narrow too.


def test_one_mesh_alone_gives_an_unlike_pairs_preload():
    machine, duty = machine_and_duty(coarse(changed(PINION, arrangement={"cold_setting": "-40 um"})))
    tight = unadjusted(as_made(machine, duty))
    assert preload_of(replace(tight, mesh_level=0), duty) == pytest.approx(preload_of(machine, duty), rel=1e-3)


def test_every_assembly_is_adjusted_to_the_cold_setting(pinion):
    assert pinion.setting.budget.mounted == pytest.approx(20 * UM)
    plays = [each.running.whole.axial_play for each in pinion.fits.values()]
    assert plays == pytest.approx([pinion.setting.budget.operating] * 3, abs=0.5 * UM)


def test_the_advised_setting_leaves_no_play_in_operation(pinion):
    hot = changed(PINION, operation={"ring_temperature": "95 degC"})
    advice = analyse_life(coarse(hot), samples=200).setting
    for key, play in (("cold_setting", advice.cold(0.0)), ("axial_clearance", advice.aim_as_made)):
        state = run(coarse(hot).with_values({f"arrangement.{key}": float(play)}), FINITE_ELEMENTS)
        assert state.whole.axial_play == pytest.approx(0, abs=0.01 * UM)
        assert state.life("lundberg-palmgren")[0].life == pytest.approx(advice.life_at_aim)
    assert advice.cold(0.0) > pinion.setting.cold(0.0) + 30 * UM


def test_life_peaks_at_a_light_preload_and_falls_either_way(pinion):
    setting = pinion.setting
    assert setting.tightest < setting.plays[setting.best] < 0
    assert max(setting.lives[0], setting.lives[-1]) < 0.9 * setting.life_at_aim


def test_the_second_bearing_sees_the_same_pair_from_its_end(pinion):
    own, other = pinion.running, run(pinion.case.second, FINITE_ELEMENTS)
    assert other.rows[0].ring.hoop.total == pytest.approx(own.rows[1].ring.hoop.total)
    assert other.rows[0].ring.hoop.total != pytest.approx(own.rows[0].ring.hoop.total, rel=0.05)
    assert other.whole.rows[0].load == pytest.approx(own.whole.rows[1].load, rel=0.01)


def test_a_sweep_of_an_unlike_pair_reports_whichever_bearing_is_more_stressed():
    thrusts = [-2e4, 2e4]
    case = load_case(changed(KOYO, operation={"radial_loads": ["0 N", "0 N"]}))
    together = run(case.with_values({"operation.axial_load": np.array(thrusts)}), FINITE_ELEMENTS)
    for point, thrust in enumerate(thrusts):
        alone = run(case.with_values({"operation.axial_load": thrust}), FINITE_ELEMENTS)
        assert alone.distribution.bearing is alone.whole.rows[1 - point].bearing
        assert together.distribution.inner.peak_stress[point] == pytest.approx(alone.distribution.inner.peak_stress)
        for model in ("iso-281", "iso-16281"):
            assert together.life(model)[0].life[point] == pytest.approx(alone.life(model)[0].life)


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"arrangement": {"kind": "tandem"}}, "no pair of opposed bearings"),
        ({"operation": {"radial_load": "1 kN"}}, "the load is given twice"),
        (
            {"second_bearing": {"designation": "7208 B", "dynamic_rating": None, "e": None, "y": None}},
            "cannot be set against",
        ),
        ({"second_bearing": {"e": 9}}, "second_bearing.e: 9 is out of range"),
        ({"arrangement": {"cold_setting": "10 um", "preload": "1 kN"}}, "more than one way"),
        ({"ring": {"elastic": True}}, "not modelled for tapered"),
    ],
)
def test_a_pair_that_cannot_be_is_refused_with_its_cause(changes, words):
    with pytest.raises(InputError, match=words):
        load_case(changed(KOYO, **changes))


def test_a_lone_tapered_bearing_with_little_thrust_is_warned_of():
    lone = {"bearing": KOYO["bearing"], "operation": {"radial_load": "5200 N", "axial_load": "1400 N"}}
    assert "the cone backs out" in mean_warnings(lone)
    assert by_catalogue(changed(lone, operation={"axial_load": None}))["life_Mrev"] == pytest.approx(5480, rel=0.01)


@pytest.fixture(scope="module")
def crusher():
    return analyse_life(coarse(CRUSHER), model="all", samples=200).to_json()


def test_a_spherical_bearings_life_is_the_catalogues(crusher):
    assert (crusher["model"], crusher["life_h"]) == ("iso-281", pytest.approx(21_500 / 1.3, rel=0.01))


def test_its_hoop_factor_stands_beside_it_as_an_estimate(crusher):
    """By NASA TM-2009-215285, the inner race's life falls with the ninth power of its shear."""
    shear = 0.3 * crusher["inner"]["hertz_stress_MPa"]
    of_inner_race = (shear / (shear + crusher["hoop_stress_MPa"] / 2)) ** 9
    assert crusher["life_factor_is_estimate"]
    assert of_inner_race < crusher["life_factor"] < of_inner_race**0.6
    assert crusher["life_with_estimated_hoop_Mrev"] == pytest.approx(crusher["life_Mrev"] * crusher["life_factor"])


def test_what_needs_its_true_inside_does_not_apply(crusher):
    reasons = {name: each["reason"] for name, each in crusher["models"].items()}
    assert reasons.pop("iso-281") is None
    assert all("does not apply" in reason for reason in reasons.values())
    assert crusher["stiffness"]["radial_N_per_um"] is None


def test_its_life_takes_a_iso():
    oiled = changed(CRUSHER, fit={"shaft_class": None}, life={"viscosity_ratio": 2.0, "contamination": 0.5})
    life = running(changed(oiled, bearing={"fatigue_load_limit": "132 kN"})).life("iso-281")[0]
    a_iso = 0.1 * (1 - (1.5859 - 1.2348 / 2**0.071739) * (0.5 * 132 / 186) ** 0.4) ** -9.185
    assert life.life / MREV == pytest.approx(a_iso * (1357 / 186) ** (10 / 3))


def test_a_thrust_on_ribs_counts_in_the_catalogues_life_and_is_warned_of_in_the_others():
    ribbed = {
        "bearing": {"designation": "NJ 208", "dynamic_rating": "50 kN"},
        "operation": {"radial_load": "5 kN", "axial_load": "1.5 kN"},
    }
    assert by_catalogue(ribbed)["life_Mrev"] == pytest.approx((50 / (0.92 * 5 + 0.6 * 1.5)) ** (10 / 3))
    assert "does not see the thrust on the ribs" in mean_warnings(ribbed)
    with pytest.raises(InputError, match=r"over 0\.5 times the radial load"):
        running(changed(ribbed, operation={"axial_load": "2.6 kN"}))
