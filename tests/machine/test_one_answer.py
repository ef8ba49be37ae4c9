"""Questions that once had two answers. Expected values are worked by hand, or are another command's."""

from dataclasses import replace

import numpy as np
import pytest
from cases import COARSE

from racelife.app import analyse_life, compare_fits, grid_points, load_case, load_rated_case, run_rated_sweep, run_sweep
from racelife.app.analysis.sets.rotor import stiffness_table
from racelife.common import InputError
from racelife.life.combination import combined_life, damage_shares
from racelife.machine import solve
from racelife.machine.hoop_methods import HoopMethod
from racelife.machine.installed import Installed
from racelife.machine.sample import Sample
from racelife.machine.solving import preload_of


def case_of(name, arrangement=None, **tables):
    return load_case(
        {
            "bearing": {"designation": name},
            "ring": COARSE,
            **({"arrangement": arrangement} if arrangement else {}),
            **tables,
        }
    )


def preload(case):
    return float(preload_of(case.machine, case.duty))


def test_a_pair_whose_second_row_is_unloaded_is_as_stiff_as_its_deflection_says():
    seats = {"fit": {"shaft_class": "m6"}, "housing": {"housing_class": "J7"}}
    case = case_of(
        "32209",
        {"kind": "DB", "cold_setting": "50 um"},
        operation={"speed": "1500 rpm", "axial_load": "10 kN"},
        **seats,
    )
    around = case.with_values({"axial_load": np.array([9990.0, 10010.0])})
    slope = 20 / np.diff(solve(around.machine, around.duty).whole.deflection[:, 0]).item()
    assert stiffness_table(case, np.array([case.duty.speed])).matrices[0, 2, 2] == pytest.approx(slope, rel=0.01)
    assert slope == pytest.approx(237e6, rel=0.03)


@pytest.mark.parametrize(("name", "yields"), [("30208", True), ("7208 B", False)])
@pytest.mark.parametrize(
    "zero", [{"fit.clamp_force": "0 N"}, {"fit.pressure": "0 MPa"}, {"housing.clamp_force": "0 N"}]
)
def test_a_force_or_a_pressure_of_zero_is_none(name, yields, zero):
    case = case_of(
        name, {"kind": "DB", "axial_clearance": "-30 um", "spacer": "40 mm"}, operation={"speed": "1000 rpm"}
    )
    assert (case.yields, case.with_values(zero).yields) == (yields, yields)
    assert preload(case.with_values(zero)) == pytest.approx(preload(case), rel=1e-6)


def test_a_sweep_through_a_clamp_of_zero_gives_each_row_what_life_gives():
    case = case_of("7208 B", {"kind": "DB", "axial_clearance": "-20 um"}, operation={"radial_load": "2 kN"})
    swept = run_sweep(case, grid_points(["fit.clamp_force [kN]=0,5"])).results["arrangement.preload_N"]
    assert swept == pytest.approx([preload(case), preload(case.with_values({"fit.clamp_force": "5 kN"}))])


def test_the_first_screen_says_that_a_ball_set_with_no_seat_has_rigid_rings(racelife):
    given = ["--set", "kind=DB", "--set", "preload=500 N", "--set", "radial_load=2 kN", "--set", "mesh_tolerance=0.05"]
    assert "the rings are rigid" in racelife("life", "7208 B", *given).out
    assert "the rings are rigid" not in racelife("life", "7208 B", *given, "--set", "shaft_class=k5").out


def test_a_cold_setting_is_that_of_yielding_rings_with_or_without_their_fits():
    case = case_of(
        "30208", {"kind": "DB", "spacer": "20 mm", "cold_setting": "-50 um"}, operation={"speed": "1500 rpm"}
    )
    mounted = preload(case.with_values({"shaft_class": "k6", "housing_class": "H7"}))
    assert preload(case) == pytest.approx(mounted, rel=0.03)
    assert preload(case.rigid()) > 1.6 * mounted


def test_life_and_fits_advise_one_setting_and_say_what_it_assumes(no_opening):
    case = case_of("30208", {"kind": "DF", "spacer": "134 mm"}, operation={"speed": "3000 rpm", "radial_load": "6 kN"})
    setting, advice = analyse_life(case).setting, compare_fits(case, ["k6"]).recommendation.setting
    assert setting.cold(0.0) == pytest.approx(advice.cold, abs=1e-6)
    # 10 K on the span between the rollers, and on their pitch circle over tan α.
    bearing, span = case.bearing, abs(case.machine.supports[1].at - case.machine.supports[0].at)
    by_hand = 10 * case.material.thermal_expansion * (span + bearing.pitch_diameter / np.tan(bearing.contact_angle))
    assert (setting.by_usual_heat, advice.is_heat_assumed) == (pytest.approx(by_hand, rel=1e-3), True)
    assert analyse_life(case.with_values({"outer_ring_temperature": "20 degC"})).setting.by_usual_heat == 0


def test_a_reversing_thrust_gives_one_catalogue_life_with_and_without_a_size():
    rating = {"dynamic_rating": "63 kN", "e": 0.37, "y": 1.6}
    operation, steps = (
        {"speed": "1000 rpm", "radial_loads": ["4 kN", "4 kN"]},
        grid_points(["axial_load [kN]=8,-8", "time_share=0.5"]),
    )
    sized = case_of("30208", {"kind": "DB", "spacer": "60 mm"}, operation=operation).with_values(rating)
    rated = load_rated_case(
        {"bearing": {"type": "tapered-roller", **rating}, "arrangement": {"kind": "DB"}, "operation": operation}
    )
    by_hand = 2 ** (-8 / 9) / np.mean((np.array([0.4 * 4 + 1.6 * (8 + 1.25), 4]) / 63) ** (10 / 3)) / 0.06
    cycles = (
        run_sweep(sized, steps).duty,
        run_sweep(sized, steps, model="iso-281").duty,
        run_rated_sweep(rated, steps).duty,
    )
    assert [each.lives["catalogue_life_h"] for each in cycles] == pytest.approx([by_hand] * 3, rel=1e-6)
    assert cycles[0].rows[0] == pytest.approx(cycles[0].rows[1], rel=1e-4)


def test_a_sweep_rates_a_lone_tapered_bearing_as_life_does_with_and_without_thrust():
    case = case_of("30208", operation={"speed": "1000 rpm", "radial_load": "8 kN"})
    swept = run_sweep(case, grid_points(["axial_load [kN]=0,4"]))
    lives = [analyse_life(case.with_values({"axial_load": thrust})) for thrust in ("0 kN", "4 kN")]
    assert [each.life.model for each in lives] == ["iso-281", "lundberg-palmgren"]
    assert swept.results["life_Mrev"] * 1e6 == pytest.approx([float(each.life.life) for each in lives])
    assert ["low-thrust" in codes for codes in swept.codes] == [True, False]
    alike = run_sweep(case, swept.points, model="iso-281")
    assert [any("do not compare" in text for text in each.warnings) for each in (swept, alike)] == [True, False]


@pytest.mark.parametrize("slopes", [[10 / 9, 10 / 9], [10 / 9, 1.5], [None, None]])
def test_a_steps_share_of_the_damage_is_what_more_of_its_damage_costs(slopes):
    lives, turns = np.array([[100, 900, np.inf], [800, 150, 400]]), np.array([1.0, 2.0, 3.0])
    worse = [combined_life(lives / (1 + 1e-6 * step), slopes, turns) for step in np.eye(3)]
    costs = (1 - np.array(worse) / combined_life(lives, slopes, turns)) / 1e-6
    assert damage_shares(lives, slopes, turns) == pytest.approx(costs, rel=1e-4)
    assert damage_shares(lives * np.inf, slopes, turns).tolist() == [0, 0, 0]


def test_too_much_thrust_on_the_ribs_fails_only_that_row_of_a_sweep():
    case = case_of("NJ 208", operation={"speed": "3000 rpm", "radial_load": "2 kN"})
    swept = run_sweep(case, grid_points(["axial_load [kN]=-0.2,0.2,1.5"]), hoop_method="jones")
    assert ["negative" in swept.errors[0], swept.errors[1], "0.5 times" in swept.errors[2]] == [True, "", True]


def test_an_idle_step_leaves_the_factors_of_a_preloaded_set_apart():
    case = case_of("7208 B", {"kind": "DB", "preload": "600 N"}, operation={"speed": "3000 rpm"})
    cycle = run_sweep(case, grid_points(["radial_load [kN]=0,2", "time_share=1"]), hoop_method="jones").duty
    assert {"model", "clearance or preload"} < {each.cause for each in cycle.factors}


def test_ring_theory_too_takes_the_clearance_of_a_cone_from_the_mean_of_both_rows():
    case = case_of("22216 K", fit={"drive_up": "0.6 mm"}, operation={"radial_load": "20 kN"})
    losses = [
        Installed(replace(case.machine, method=HoopMethod(name)), case.duty).clearance_loss
        for name in ("section", "fe")
    ]
    assert losses[0] == pytest.approx(losses[1], rel=0.03)


def test_a_contact_angle_that_may_be_either_is_warned_of_with_and_without_a_housing():
    tables = {
        "bearing": {
            "type": "angular-contact",
            "bore": "70 mm",
            "outside_diameter": "110 mm",
            "width": "20 mm",
            "contact_angle": "15 deg",
        }
    }
    tables |= {
        "ring": COARSE,
        "fit": {"interference": "30 um"},
        "operation": {"speed": "9000 rpm", "axial_load": "3 kN"},
    }
    bare, housed = (analyse_life(load_case(tables | more)) for more in ({}, {"housing": {"interference": "-20 um"}}))
    for result, other, words in ((bare, housed, "in operation"), (housed, bare, "since there is a [housing]")):
        (warning,) = (text for text in result.warnings if "bearing.unmounted" in text)
        assert words in warning
        assert f"a life of {other.life.life / 1e6:.5g} Mrev" in warning
    assert not any("unmounted" in text for text in analyse_life(load_case(tables, {"unmounted": True})).warnings)


def test_each_bearing_of_a_pair_has_its_own_limits_and_its_own_draws():
    pair = {"second_bearing": {"designation": "30307"}, "fit": {"shaft_class": "m6", "second_class": "k5"}}
    case = case_of(
        "32309",
        {"kind": "DB", "spacer": "45 mm", "axial_clearance": "40 um"},
        operation={"radial_loads": ["9 kN", "4 kN"]},
        **pair,
    )
    tightest = analyse_life(case, samples=100).fits["tightest"].case
    assert [tightest.fit.interference, tightest.second.fit.interference] == pytest.approx(
        [25e-6 + 12e-6, 13e-6 + 12e-6]
    )
    # The probable preloads, against a solve of each of many assemblies.
    sample, machine = Sample.of(case.machine, case.duty, 3000), case.machine
    supports = [
        each.with_fit(1, (fit := each.inner.fit).at(draws.interference(fit.range, 1)))
        for each, draws in zip(machine.supports, sample.draws, strict=True)
    ]
    every = preload_of(type(machine)(tuple(supports), machine.setting), case.duty)
    assert abs(np.corrcoef(sample.draws[0].shaft, sample.draws[1].shaft)[0, 1]) < 0.05
    assert preload_of(sample.probable, case.duty) == pytest.approx(np.quantile(every, [0.00135, 0.99865]), rel=0.02)


def test_values_are_taken_as_a_case_file_takes_them():
    case = case_of("6208", operation={"radial_load": "1 kN"})
    assert case.with_values({"operation.speed": "3000 rpm"}).duty.speed == pytest.approx(100 * np.pi)
    assert case.with_values({"speed": 300.0}).duty.speed == 300
    assert case.with_values({"shaft_limits": ["2 um", "13 um"]}).fit.limits.upper == pytest.approx(13e-6)
    assert any("'80 K' is very cold" in text for text in case.with_values({"ring_temperature": 80}).warnings)
    for values in ({"sped": 300.0}, {"speed": "3000 mm"}):
        with pytest.raises(InputError):
            case.with_values(values)
