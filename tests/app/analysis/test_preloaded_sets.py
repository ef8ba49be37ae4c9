"""Pairs and their preload, from the command line."""

import csv
import json
import math
import tomllib

import numpy as np
import pytest
from cases import coarse, machine_and_duty, mean_life, mean_warnings, running
from matplotlib.image import imread

from racelife.app import (
    Display,
    analyse_life,
    compare_fits,
    example_text,
    grid_points,
    load_case,
    read_points,
    run_sweep,
)
from racelife.app.analysis.clearance import Budget
from racelife.app.analysis.fits.states import Condition
from racelife.app.analysis.running import run
from racelife.app.analysis.sets.preload import analyse_preload
from racelife.app.output.views.build import ring_scene
from racelife.common import InputError
from racelife.machine import solving
from racelife.machine.hoop_methods import FINITE_ELEMENTS, solve_fields

pytestmark = pytest.mark.usefixtures("no_opening")

GMN = {"bore": "50 mm", "outside_diameter": "80 mm", "width": "16 mm", "pitch_diameter": "65 mm"}
GMN |= {"element_diameter": "8.731 mm", "element_count": 19}
BARE = {"bearing": GMN, "material": {"youngs_modulus": "207 GPa"}, "fit": None, "housing": None, "operation": None}
# With no tolerances, there is one assembly to solve.
ONE_FIT = {
    "fit": {"shaft_class": None, "interference": "12 um"},
    "housing": {"housing_class": None, "interference": "6 um"},
}


def life(racelife, case_file, *options, **changes):
    return racelife("life", case_file("spindle", **changes), "--json", *options).json


def analysed(case_file, **changes):
    """Unlike the command, it finds the preload's budget and the lift-off loads only if they are asked for."""
    return analyse_life(load_case(case_file("spindle", **changes)))


def preload_of(case_file, **changes):
    return float(running(case_file("spindle", **changes)).preload)


def play_of(case_file, **changes):
    """The axial clearance as made, in µm."""
    return 1e6 * float(running(case_file("spindle", **changes)).case.arrangement.axial_clearance)


@pytest.mark.parametrize(("angle", "preload", "ratio"), [(15, 140, 3.18), (15, 840, 3.76), (25, 670, 3.07)])
def test_a_preload_alone_is_a_load_and_lifts_off_where_it_should(racelife, case_file, angle, preload, ratio):
    changes = BARE | {"bearing": GMN | {"contact_angle": f"{angle} deg"}, "arrangement": {"preload": f"{preload} N"}}
    found = life(racelife, case_file, **changes)
    assert [found["arrangement"]["preload_N"], found["arrangement"]["lift_off_load_N"]] == pytest.approx(
        [preload, ratio * preload], rel=0.003
    )
    assert found["life_Mrev"] == pytest.approx(found["rows"][0]["life_Mrev"] / 2**0.9)
    assert found["warnings"] == []
    unloaded = life(
        racelife,
        case_file,
        "--model",
        "all",
        **changes
        | {
            "operation": {
                "axial_load": f"{1.01 * ratio * preload} N",
                "speed": None,
                "radial_load": None,
                "ring_temperature": None,
                "outer_ring_temperature": None,
            }
        },
    )
    assert "row 2 is unloaded" in unloaded["warnings"][0]
    assert (unloaded["rows"][1]["life_Mrev"], unloaded["life_Mrev"]) == (
        None,
        pytest.approx(unloaded["rows"][0]["life_Mrev"]),
    )


@pytest.mark.parametrize(
    ("kind", "side", "to_shoulder", "sign"),
    [
        ("back-to-back", "inner", 1, 1),
        ("back-to-back", "outer", -1, 1),
        ("face-to-face", "inner", -1, -1),
        ("face-to-face", "outer", 1, -1),
    ],
)
def test_a_fit_acts_as_the_axial_interference_that_geometry_gives(case_file, kind, side, to_shoulder, sign):
    """A pressed inner ring also narrows, and an outer one widens, between its contact and the other ring's face.

    Back to back, the inner rings meet at their relieved faces and the outer rings at their shoulders.
    """
    fits = {
        "inner": {"fit": {"shaft_class": None, "tolerance_class": None, "clamp_force": None, "interference": "4 um"}},
        "outer": {"housing": {"housing_class": None, "interference": "8 um"}},
    }
    made = {"kind": kind, "preload": None, "axial_clearance": "-20 um"}
    fitted = analysed(case_file, **BARE | fits[side] | {"arrangement": made, "ring": {"elastic": False}})
    lost, span, angle = -1e6 * getattr(fitted.budget, f"{side}_fit"), 0.04 * 8731, math.radians(15)
    play = 2 * span * (1 - math.cos(angle))
    touch = [math.sqrt(span**2 - (span - each / 2) ** 2) for each in (play, play - lost)]
    diameter = 65 + {"inner": -1, "outer": 1}[side] * 8.731 * math.cos(angle)
    narrowing = sign * 0.3 * lost / diameter * (8 + to_shoulder * 0.52 * 8.731 * math.sin(angle))
    flatter = GMN | {"contact_angle": f"{math.degrees(math.asin(touch[1] / span))} deg"}
    tighter = made | {"axial_clearance": f"{-20 - 2 * (touch[0] - touch[1] + narrowing)} um"}
    squeezed = preload_of(case_file, **BARE | {"bearing": flatter, "arrangement": tighter})
    # The ring is no plain tube, and it twists. That is worth up to a tenth of a micron.
    assert fitted.running.preload == pytest.approx(squeezed, rel=5e-3)
    budget = Budget.over(*machine_and_duty(fitted.case), solving.preload_of)
    assert getattr(budget, f"{side}_fit") > 0.4 * budget.as_made


@pytest.mark.parametrize(("kind", "sign"), [("back-to-back", 1), ("face-to-face", -1)])
def test_a_spacer_grows_with_heat_and_shortens_by_clamp_and_spin(case_file, kind, sign):
    def preload(spacer, play, **changes):
        arrangement = {"kind": kind, "preload": None, "spacer": f"{spacer} mm", "axial_clearance": f"{play} um"}
        return preload_of(case_file, arrangement=arrangement, ring={"elastic": False}, **changes)

    growth = 100 * 11.9e-3 * 3
    squeeze = 100e3 * 4000 / (205878 * math.pi * (38**2 - 35**2))
    spin = 100e3 * 0.3 * 7833 * (200 * math.pi) ** 2 * (0.035**2 + 0.038**2) / 2 / 205.878e9
    clamped = {"fit": {"abutment_diameter": "76 mm"}}
    # Both spacers are so long that the rings do not feel each other through the shaft.
    assert preload(300, -20, **clamped) == pytest.approx(
        preload(200, -20 + sign * (growth - squeeze - spin), **clamped), rel=1e-4
    )


@pytest.mark.parametrize("count", [2, 3])
def test_the_set_as_made_for_a_wanted_preload(case_file, count):
    wanted = analysed(case_file, arrangement={"preload": None, "operating_preload": "900 N", "count": count})
    assert wanted.running.preload == pytest.approx(900)
    assert wanted.fits["loosest"].running.preload < 900 < wanted.fits["tightest"].running.preload
    play = f"{1e6 * float(wanted.case.arrangement.axial_clearance)} um"
    made = case_file("spindle", arrangement={"preload": None, "axial_clearance": play, "count": count})
    assert mean_life(made) == pytest.approx(wanted.life.life)


def test_the_json_gives_the_axial_clearance_to_make_and_each_fits_preload(racelife, case_file):
    wanted = {"arrangement": {"preload": None, "operating_preload": "900 N"}}
    found = life(racelife, case_file, **wanted)
    assert found["arrangement"]["axial_clearance_um"] == pytest.approx(play_of(case_file, **wanted))
    loosest, tightest = (found["fits"][end]["arrangement"]["preload_N"] for end in ("loosest", "tightest"))
    assert loosest < 900 < tightest


def test_iso_281_rates_a_pair_as_a_double_row_bearing(case_file):
    case = case_file("spindle", **ONE_FIT, bearing={"contact_angle": "25 deg", "dynamic_rating": "45 kN"})
    found = analyse_life(load_case(case), model="all")
    models = {name: lives.to_json() for name, lives in found.models.items()}
    assert models["iso-281"]["life_without_hoop_Mrev"] == pytest.approx(
        (1.625 * 45e3 / (1000 + 0.92 * 500)) ** 3, rel=0.005
    )
    assert all(each["reason"] is None for each in models.values())
    assert "does not see the set's preload" in " ".join(found.warnings)


def test_the_races_lives_of_a_set_are_those_of_its_most_loaded_row(case_file):
    case = load_case(case_file("spindle", **ONE_FIT)).with_values({"axial_load": np.array([200.0, -200.0])})
    both = run(case, FINITE_ELEMENTS)
    whole, first, second = (each.life("lundberg-palmgren")[0].with_hoop.inner for each in (both, *both.rows))
    assert whole == pytest.approx([first[0], second[1]])


def test_a_motors_bearing_on_its_spring(case_file):
    sprung = case_file("motor", arrangement={"spring": True, "preload": "400 N"}, operation={"axial_load": None})
    assert mean_life(sprung) == pytest.approx(mean_life(case_file("motor")))
    pair = case_file(
        "motor", arrangement={"kind": "face-to-face", "spring": True, "preload": "400 N", "spacer": "200 mm"}
    )
    assert [abs(row.axial_load) for row in running(pair).whole.rows] == pytest.approx([400, 800])


@pytest.mark.slow  # Both rings of the spindle bearing in three dimensions.
def test_elastic_rings_soften_a_set(case_file):
    one_fit = ONE_FIT | {"arrangement": {"preload": None, "axial_clearance": "-20 um"}}
    rigid, elastic = (running(case_file("spindle", **one_fit, ring={"elastic": flag})) for flag in (False, True))
    assert 0.8 < elastic.preload / rigid.preload < 1
    assert 0.7 < elastic.stiffness_matrix[1, 1] / rigid.stiffness_matrix[1, 1] < 0.99


def test_heat_that_may_run_away_is_warned_of(case_file):
    hot = {"ring_temperature": "55 degC"}
    assert "may run away" in mean_warnings(case_file("spindle", arrangement={"kind": "face-to-face"}, operation=hot))
    assert "may run away" not in " ".join(analysed(case_file, arrangement={"spring": True}, operation=hot).warnings)


@pytest.fixture(scope="module")
def spindle_fits():
    return compare_fits(coarse(tomllib.loads(example_text("spindle")))).to_json()


def test_fits_judges_the_preload(racelife, case_file, spindle_fits):
    verdict = spindle_fits["recommended"]["preload"]
    assert spindle_fits["warnings"] == []
    assert 300 < verdict["probable_least_N"] < verdict["probable_most_N"]
    heavy = racelife("fits", case_file("spindle", arrangement={"preload": "2500 N"}), "--json")
    assert "the preload alone makes" in heavy.err


def test_sweep_and_stiffness_take_a_set(racelife, case_file, tmp_path):
    case, own = case_file("spindle"), life(racelife, case_file)
    assert own["warnings"] == []
    (tmp_path / "duty.csv").write_text(
        "speed [rpm],axial_load [N],preload [N],time\n6000,500,300,1\n0,-9000,300,1\n6000,500,100,2\n"
    )
    assert racelife("sweep", case, "duty.csv", "--out", "out.csv").code == 0
    rows = list(csv.DictReader((tmp_path / "out.csv").read_text(encoding="utf-8").splitlines()))
    assert (
        float(rows[0]["life_Mrev"]) == pytest.approx(own["life_Mrev"])
        and float(rows[2]["life_Mrev"]) > own["life_Mrev"]
    )
    assert "unloaded-row" in rows[1]["warnings"]
    assert racelife("stiffness", case, "--speeds", "0,6000", "--out", "pair.json").code == 0
    ross = json.loads((tmp_path / "pair.json").read_text())
    assert [ross["frequency"][1], ross["kyy"][1]] == pytest.approx(
        [6000 * math.pi / 30, own["stiffness"]["radial_N_per_um"] * 1e6]
    )


def test_view_draws_a_set(racelife, case_file, tmp_path):
    assert racelife("view", case_file("spindle", **ONE_FIT)).code == 0
    assert imread(tmp_path / "case.png").std() > 0.05


@pytest.mark.parametrize(
    ("example", "changes", "words"),
    [
        ("spindle", {"arrangement": {"axial_clearance": "-10 um"}}, "more than one way"),
        ("spindle", {"arrangement": {"kind": "tandem"}}, "cannot preload each other"),
        (
            "spindle",
            {"arrangement": {"kind": "tandem", "preload": None}, "operation": {"axial_load": None}},
            "no thrust to hold",
        ),
        ("spindle", {"arrangement": {"spring": True}, "operation": {"axial_load": "-400 N"}}, "against the spring"),
        ("spindle", {"arrangement": {"count": 5}}, "Give 2, 3 or 4"),
        ("spindle", BARE | {"arrangement": {"preload": None, "axial_clearance": "10 um"}}, "no preload is left"),
        ("roller-0210", {"arrangement": {"kind": "back-to-back", "preload": "1 kN"}}, "rollers carry no thrust"),
    ],
)
def test_what_is_no_set_is_refused(racelife, case_file, example, changes, words):
    outcome = racelife("life", case_file(example, **changes))
    assert (outcome.code, words in outcome.err) == (2, True), outcome.err


def test_lift_off_does_not_jump_when_the_set_starts_to_turn(case_file):
    steep = {"contact_angle": "40 deg"}
    still, turning = (
        analyse_preload(each).lift_off
        for each in (running(case_file("spindle", bearing=steep, operation={"speed": f"{n} rpm"})) for n in (0, 100))
    )
    assert turning == pytest.approx(still, rel=1e-3)
    wedged = case_file("spindle", bearing=steep, operation={"axial_load": f"{2 * still} N"})
    assert running(wedged).whole.thrust(-1) > 0
    assert "row 2 is unloaded" in mean_warnings(wedged)


def test_a_spring_in_a_tight_housing_is_warned_of(case_file):
    case = case_file("spindle", arrangement={"spring": True}, housing={"housing_class": "P6"})
    assert "the spring cannot move them" in mean_warnings(case)


def test_elastic_rings_that_stay_free_keep_the_preload_that_they_were_made_with(case_file):
    free = {"fit": {"shaft_class": None, "clamp_force": None, "interference": "-50 um"}, "operation": None}
    found = preload_of(
        case_file, **free, housing={"housing_class": None, "interference": "-50 um"}, ring={"elastic": True}
    )
    assert found == pytest.approx(300, rel=0.002)


@pytest.mark.parametrize("speed", [0.0, 600.0])
@pytest.mark.slow  # Both rings of the spindle bearing in three dimensions.
def test_a_row_with_elastic_rings_unloads_at_the_lift_off_load(case_file, speed):
    fits = {"fit": {"shaft_class": None, "interference": "9 um"}, "housing": {"housing_class": None}}
    case = load_case(case_file("spindle", **fits, ring={"elastic": True}))
    case = case.with_values({"operation.speed": speed, "operation.radial_load": 0.0})
    lift_off = analyse_life(case).preload.lift_off
    under, over = (analyse_life(case.with_values({"operation.axial_load": lift_off * by})) for by in (0.98, 1.02))
    assert [any("row 2 is unloaded" in text for text in each.warnings) for each in (under, over)] == [False, True]
    if not speed:  # Nothing but the grooves then presses on the balls.
        assert [each.running.whole.thrust(-1) > 0 for each in (under, over)] == [True, False]


def test_a_duty_cycle_runs_the_one_set_that_was_made_for_the_operating_preload(racelife, case_file, tmp_path):
    (tmp_path / "duty.csv").write_text("speed [rpm],ring_temperature [degC],share\n6000,43,50\n9000,46,50\n")

    def preloads(**changes):
        done = racelife("sweep", case_file("spindle", **changes), "duty.csv", "--out", "out.csv")
        with (tmp_path / "out.csv").open(encoding="utf-8-sig") as file:
            return [float(row["arrangement.preload_N"]) for row in csv.DictReader(file)], done.err

    wanted = {"preload": None, "operating_preload": "900 N"}
    play = play_of(case_file, arrangement=wanted)
    found, warned = preloads(arrangement=wanted)
    assert found == pytest.approx(preloads(arrangement={"preload": None, "axial_clearance": f"{play} um"})[0])
    assert (found[0], found[1] > 1100, "at rest" in warned) == (pytest.approx(900), True, False)
    assert "is met at rest" in preloads(arrangement=wanted, operation={"speed": None})[1]


@pytest.mark.parametrize("key", ["preload", "operating_preload"])
def test_a_rigid_deep_groove_pair_has_its_preload_at_every_clearance_of_its_group(key):
    document = {"bearing": {"designation": "6208/C3"}, "arrangement": {"kind": "back-to-back", key: "400 N"}}
    result = analyse_life(coarse(document))
    assert [float(each.running.preload) for each in result.fits.values()] == pytest.approx([400] * 3)
    assert result.scatter.life == pytest.approx(result.life.life)


LIGHT = {"arrangement": {"preload": "50 N"}, "fit": {"clamp_force": None, "min_pressure": None}}
LIGHT["operation"] = {"axial_load": "750 N"} | dict.fromkeys(
    ("radial_load", "ring_temperature", "outer_ring_temperature")
)


def test_the_probable_preload_is_that_of_the_shaft_alone_if_the_housing_is_loose(case_file, spindle_fits):
    """A seat 5 µm wide in a class 4 bore of 70 mm has 3.5 µm over its middle, give or take √(5² + 7²) / 2."""
    mean = sum(spindle_fits["recommended"]["limits_um"]["shaft"]) / 2 + 3.5
    verdict = spindle_fits["recommended"]["preload"]
    fits = [{"shaft_class": None, "interference": f"{mean + way * math.hypot(5, 7) / 2} um"} for way in (-1, 1)]
    ends = [preload_of(case_file, fit=fit) for fit in fits]
    assert [verdict["probable_least_N"], verdict["probable_most_N"]] == pytest.approx(ends, rel=0.015)


def test_a_row_that_unloads_only_at_the_loosest_probable_fit_is_found(racelife, case_file):
    case = case_file("spindle", **LIGHT)
    assert "at the loosest probable assembly, row 2 is unloaded" in " ".join(analysed(case_file, **LIGHT).warnings)
    found = racelife("fits", case, "--classes", "k4", "--json").json["recommended"]
    assert ("a row unloads" in found["preload"]["ruled_out"], 0.9 < found["share_passing"] < 0.998) == (True, True)


def test_fits_makes_the_set_for_its_own_choice_and_not_for_the_fit_in_the_case(racelife, case_file):
    wanted = {"preload": None, "operating_preload": "600 N"}
    found = [
        racelife("fits", case_file("spindle", arrangement=wanted, fit={"shaft_class": old}), "--json").json
        for old in ("h5", "m5")
    ]
    first, second = (each["recommended"] for each in found)
    assert first["preload"] == second["preload"]
    assert first["lives"]["mean"]["arrangement"]["preload_N"] == pytest.approx(600)
    limits = [f"{limit} um" for limit in first["limits_um"]["shaft"]]
    play = play_of(case_file, arrangement=wanted, fit={"shaft_class": None, "shaft_limits": limits})
    assert f"an axial clearance of {play:.1f} µm" in first["preload"]["reason"]


def test_the_rule_against_creep_sees_the_radial_load_that_a_moment_puts_on_a_row():
    """The load centres lie 58 mm + 60 mm × tan 40° apart, so 300 N m is a couple of about 2770 N."""
    document = {"bearing": {"designation": "7208B"}, "operation": {"radial_load": "100 N", "moment": "300 N m"}}
    document["arrangement"] = {"kind": "back-to-back", "preload": "4 kN", "spring": True, "spacer": "40 mm"}
    assert Condition(*machine_and_duty(coarse(document))).ring_load == pytest.approx(2770, rel=0.03)


def test_fits_leaves_a_spring_a_ring_to_slide(racelife, case_file):
    turning = {"arrangement": {"spring": True}, "operation": {"turning_ring": "outer"}}
    clamped = racelife("fits", case_file("spindle", **turning), "--json").json
    assert "no ring is free to slide" in clamped["recommended"]["preload"]["ruled_out"]
    free = case_file("spindle", **turning, fit={"clamp_force": None, "min_pressure": None})
    found = racelife("fits", free, "--json").json["recommended"]
    assert found["lives"]["mean"]["outer"]["fit_pressure_MPa"] > found["lives"]["mean"]["fit_pressure_MPa"] == 0


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"fit": {"clamp_force": "500 N"}}, "fit.clamp_force is 500 N, but the elements push the rings apart"),
        (
            {"arrangement": {"kind": "face-to-face"}, "housing": {"clamp_force": "500 N"}},
            "housing.clamp_force is 500 N",
        ),
        ({"arrangement": {"spring": True}, "housing": {"clamp_force": "10 kN"}}, "the spring cannot move them"),
    ],
)
def test_a_clamp_or_a_spring_that_cannot_act_is_warned_of(case_file, changes, words):
    assert words in mean_warnings(case_file("spindle", **changes))


def test_a_spring_that_only_some_assemblies_block_is_warned_of(case_file):
    found = analysed(case_file, arrangement={"spring": True}, housing={"housing_class": "K6"})
    assert "assembly, both rings are gripped" in " ".join(found.warnings)


def test_a_preload_in_a_sentence_follows_the_units():
    assert Display("us").in_text("probably 445 N to 890 N. Not 2 NU") == "probably 100 lbf to 200 lbf. Not 2 NU"


@pytest.mark.parametrize("thrust", ["100 N", None])
def test_the_static_safety_of_a_set_counts_its_preload(thrust):
    """Y0 is 0.26 at 40°, and the row that takes the thrust carries about half of it on top of the preload."""
    document = {"bearing": {"designation": "7208B"}, "arrangement": {"kind": "back-to-back", "preload": "10 kN"}}
    result = analyse_life(coarse(document | {"operation": {"axial_load": thrust} if thrust else {}}))
    assert result.static_safety == pytest.approx(result.ratings.static / (0.26 * (10050 if thrust else 1e4)), rel=1e-3)


def test_the_report_of_a_set_has_each_remark_in_its_place(racelife, case_file, tmp_path, no_pictures):
    assert racelife("report", case_file("spindle"), "--out", "page.html", "--json").json["warnings"] == []
    page = (tmp_path / "page.html").read_text(encoding="utf-8")
    assert "from 300 N as made" in page
    assert page.index("iso-281 does not see") > page.index("life by every model")


def test_a_sweep_over_the_fit_runs_the_set_that_was_made_for_the_mean_fit(case_file):
    housing = {"housing_class": None, "interference": "-15 um"}
    case = load_case(case_file("spindle", arrangement={"preload": None, "operating_preload": "600 N"}, housing=housing))
    swept = run_sweep(case, grid_points(["fit.interference [um]=2,9.5,17"])).results["arrangement.preload_N"]
    assert swept == pytest.approx([float(each.running.preload) for each in analyse_life(case).fits.values()])


@pytest.mark.parametrize(
    ("bearing", "more", "model"),
    [
        ({"designation": "6208", "clearance": "-2 um"}, {}, "iso-281"),
        ({"designation": "7208B"}, {"arrangement": {"kind": "db", "preload": "300 N"}}, "iso-281"),
        ({"designation": "7208B"}, {"arrangement": {"kind": "dt"}}, None),
    ],
)
def test_a_standstill_with_no_load_leaves_a_duty_cycle_its_life(tmp_path, bearing, more, model):
    (tmp_path / "duty.csv").write_text("speed [rpm],axial_load [N],share\n3000,2000,80\n0,0,20\n")
    sweep = run_sweep(coarse({"bearing": bearing, **more}), read_points(tmp_path / "duty.csv"), model=model)
    assert sweep.duty.lives["life_h"] == pytest.approx(sweep.results["life_h"][0] / 0.8)


def test_a_clamp_blocks_a_spring_whatever_the_hoop_method(case_file):
    case = case_file("spindle", arrangement={"spring": True}, housing={"clamp_force": "5 kN"})
    assert "the spring cannot move them" in " ".join(analyse_life(load_case(case), hoop_method="section").warnings)


def test_a_refusal_at_one_end_of_the_tolerance_names_that_end():
    document = {"bearing": {"designation": "7008 C"}, "fit": {"shaft_class": "k5"}}
    with pytest.raises(InputError, match="at the loosest fit, the set has no load"):
        analyse_life(coarse(document | {"arrangement": {"kind": "db", "operating_preload": "100 N"}}))


def steep_pair(kind, tables, **arrangement):
    bearing = GMN | {"type": "angular-contact", "contact_angle": "40 deg", "outer_conformity": 0.52}
    document = {"bearing": bearing, "arrangement": {"kind": kind, "axial_clearance": "-30 um", **arrangement}}
    return analyse_life(coarse(document | tables))


@pytest.mark.parametrize("kind", ["back-to-back", "face-to-face"])
def test_a_warm_hybrid_loses_its_balls_lesser_growth_along_the_line_of_contact(kind):
    """With the rings' growth scaled away, it is a cold set whose balls are too small. Load goes as approach^1.5."""
    materials = {
        "material": {"name": "52100", "thermal_expansion": "12e-6 1/K"},
        "element_material": {"name": "Si3N4", "thermal_expansion": "3e-6 1/K"},
    }
    cold, warm = (
        steep_pair(kind, materials | {"operation": {"ring_temperature": f"{t} degC"}}).running.preload for t in (20, 80)
    )
    span, angle = 0.04 * 8731, math.radians(40)
    approach = math.hypot(span * math.sin(angle) + 15, span * math.cos(angle)) - span
    # racelife takes the free angle where this set runs at 42°, which is worth 1 % of the cold preload.
    assert warm / cold == pytest.approx((1 - 9e-6 * 60 * 8731 / approach) ** 1.5, abs=0.012)


@pytest.mark.parametrize(
    ("kind", "table", "face"),
    [
        ("back-to-back", "fit", "groove"),
        ("back-to-back", "housing", "shoulder"),
        ("face-to-face", "fit", "shoulder"),
        ("face-to-face", "housing", "groove"),
    ],
)
def test_a_spacer_is_as_thick_as_the_face_that_it_bears_on(kind, table, face):
    clamped = {table: {"clamp_force": "10 kN"}, "ring": {"elastic": False}}
    spaced = steep_pair(kind, clamped, spacer="170 mm")
    section = spaced.running.case.rings[-1].section
    area = math.pi * abs(getattr(section, f"{face}_radius") ** 2 - section.seat_radius**2)
    shorter = 1e6 * 0.1 * 1e4 / (205.878e9 * area)
    tighter = shorter if (kind == "back-to-back") == (table == "fit") else -shorter
    same = steep_pair(kind, clamped, spacer="70 mm", axial_clearance=f"{-30 - tighter} um")
    assert spaced.running.preload == pytest.approx(same.running.preload, rel=1e-3)  # Each has its own coarse mesh.


def test_a_closed_form_warns_that_a_rigid_preload_may_be_too_low(case_file):
    rigid, sprung = (
        " ".join(
            analysed(case_file, **ONE_FIT, arrangement={"spring": spring}, life={"hoop_method": "section"}).warnings
        )
        for spring in (False, True)
    )
    assert ("a rigid preload too low" in rigid, "a rigid preload too low" in sprung) == (True, False)


def test_an_abutment_without_a_clamp_is_idle_unless_a_spacer_spins():
    tables = {"fit": {"abutment_diameter": "54 mm"}, "operation": {"speed": "9000 rpm"}}
    plain, spaced = (" ".join(steep_pair("db", tables, **more).warnings) for more in ({}, {"spacer": "100 mm"}))
    assert ("abutment_diameter has no effect" in plain, "abutment_diameter" in spaced) == (True, False)
    for idle in ({"housing": {"abutment_diameter": "77 mm"}}, {"operation": {"speed": "0 rpm"}}):
        assert "abutment_diameter has no effect" in " ".join(steep_pair("db", tables | idle, spacer="100 mm").warnings)


def test_both_seats_of_a_set_are_shared():
    tables = {
        "fit": {"interference": "14 um", "shaft_bore": "42 mm"},
        "housing": {"interference": "14 um", "outside_diameter": "95 mm"},
    }
    near, far = (steep_pair("db", tables, spacer=spacer).running for spacer in ("0 mm", "1 m"))
    assert [
        near.ring.pressure < 0.95 * far.ring.pressure,
        near.outer_ring.pressure < 0.9 * far.outer_ring.pressure,
    ] == [True] * 2


def test_a_lost_preload_is_warned_of_though_a_radial_load_closes_both_rows():
    hybrid = {"element_material": {"name": "Si3N4"}}
    cold, hot = (
        " ".join(
            steep_pair(
                "db", hybrid | {"operation": {"radial_load": "3 kN", "ring_temperature": t}}, axial_clearance="-8 um"
            ).warnings
        )
        for t in ("20 degC", "100 degC")
    )
    assert ("lost its preload" in cold, "lost its preload" in hot, "is unloaded" in hot) == (False, True, False)


def test_a_cold_light_housing_that_multiplies_the_preload_is_warned_of():
    housing = {"housing": {"interference": "0 um"}, "housing_material": {"name": "aluminium"}}
    room, frost = (
        steep_pair("db", housing | {"operation": {"ring_temperature": f"{t} degC"}}, axial_clearance="-15 um")
        for t in (20, -30)
    )
    assert (room.warnings, frost.running.distribution.inner.peak_stress > 1500e6) == ([], True)
    assert f"the preload of {frost.running.preload:.0f} N alone makes" in " ".join(frost.warnings)


@pytest.mark.parametrize(("warming", "warned"), [(1, False), (30, True)])
def test_a_seat_that_outgrows_its_clamped_ring_is_warned_of(warming, warned):
    tables = {
        "housing": {"interference": "-80 um", "outside_diameter": "100 mm", "clamp_force": "10 kN"},
        "housing_material": {"name": "aluminium", "youngs_modulus": "70 GPa", "thermal_expansion": "23.9e-6 1/K"},
        "operation": {"ring_temperature": f"{20 + warming} degC"},
    }
    result = steep_pair("df", tables)
    face = math.pi * (0.04**2 - result.running.case.outer.section.groove_radius**2)
    change = -12e-6 * warming / (1 / (205.878e9 * face) + 1 / (70e9 * math.pi * (0.05**2 - 0.04**2)))
    assert (f"changes a rigid clamp by about {change:+.0f} N" in " ".join(result.warnings)) == warned
    assert ("clamp_force is taken as" in " ".join(result.warnings)) == warned


def test_a_set_of_four_is_drawn_with_its_ring_on_its_housing():
    case = steep_pair("qbc", {"housing": {"interference": "20 um", "outside_diameter": "95 mm"}}).running.case
    solved = solve_fields(case.outer)
    bodies = ring_scene(solved, "", Display()).bodies
    for place in bodies[0].points[solved.mesh.seat[::5, 2]]:
        ring, housing = (body.displacement[np.linalg.norm(body.points - place, axis=1).argmin(), 0] for body in bodies)
        assert housing == pytest.approx(ring, rel=1e-6)


@pytest.mark.slow  # Both rings of the spindle bearing in three dimensions.
def test_the_series_of_a_loose_ring_on_narrow_patches_converges(racelife, case_file):
    loaded = racelife("hoop", case_file("spindle", fine=True), "--loaded", "--json").json["outer"]["loaded"]
    assert loaded["contact_fraction"] < 0.1
    assert 0 < loaded["series_error"] < 0.01
    assert loaded["series_order"] <= 480
