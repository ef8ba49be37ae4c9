"""Both rings, the clearance and its scatter, and the recommendation, from the command line."""

import csv
import math
from dataclasses import replace

import numpy as np
import peers
import pytest
from cases import COARSE
from matplotlib.image import imread

from racelife.app import analyse_life, load_case
from racelife.app.analysis.running import run
from racelife.geometry.outline import polyline
from racelife.life import INNER, OUTER
from racelife.life.scatter import draw_assemblies, population_life
from racelife.machine.changes import with_supports
from racelife.machine.hoop_methods import FINITE_ELEMENTS

pytestmark = pytest.mark.usefixtures("no_opening")

COLD = dict.fromkeys(("ring_temperature", "outer_ring_temperature", "housing_temperature"))
REFERENCE = {
    "material": {"youngs_modulus": "205 GPa"},
    "housing_material": {"name": None, "youngs_modulus": "71 GPa", "poisson_ratio": 0.33, "density": "2700 kg/m^3"},
    "outer_ring": {"groove_diameter": "72.3 mm", "shoulder_diameter": "67.4 mm"},
    "housing": {"housing_class": None, "interference": "29 um", "outside_diameter": "100 mm", "overhang": "40 mm"},
    "operation": COLD,
    "bearing": {"clearance": "C5"},
}


def test_the_outer_ring_against_calculix(racelife, case_file):
    outer = racelife("hoop", case_file("motor", **REFERENCE), "--json").json["outer"]
    found = [outer["hoop_stress_MPa"], outer["groove_growth_um"]["elastic"], outer["fit_pressure_MPa"]]
    assert found == pytest.approx([-37.54, -5.976, 4.702], rel=0.003)
    assert outer["lame"]["fit_pressure_MPa"] < outer["fit_pressure_MPa"]
    assert outer["mounting"]["press_on_force_N"] == pytest.approx(0.12 * 4.702 * math.pi * 80 * 18, rel=0.003)


def test_a_drawn_outer_ring_is_the_built_in_one(racelife, case_file, tmp_path):
    built = case_file("motor", **REFERENCE)
    points = polyline(load_case(built).outer.section.outline) * 1e3
    np.savetxt(tmp_path / "outer.csv", points, "%.5f", ",", header="r [mm],z [mm]", comments="")
    expected = racelife("hoop", built, "--json").json["outer"]["hoop_stress_MPa"]
    drawn = case_file("motor", **REFERENCE | {"outer_ring": {"file": "outer.csv"}}, ring=COARSE)
    assert racelife("hoop", drawn, "--json").json["outer"]["hoop_stress_MPa"] == pytest.approx(expected, rel=1e-3)


def test_compression_is_shown_but_credited_only_if_asked(racelife, case_file):
    plain = racelife("life", case_file("motor", **REFERENCE), "--json").json
    credited = racelife("life", case_file("motor", **REFERENCE, life={"credit_compression": True}), "--json").json
    assert plain["outer"]["life_Mrev"] == plain["outer"]["life_without_hoop_Mrev"] < credited["outer"]["life_Mrev"]
    assert plain["life_Mrev"] < plain["life_with_compression_Mrev"] == pytest.approx(credited["life_Mrev"])


def test_the_budget_adds_up_and_each_cause_is_what_it_says(racelife, case_file):
    found = racelife("life", case_file("motor", **REFERENCE), "--json").json
    budget = found["clearance_budget_um"]
    assert [budget["as_made"], budget["outer_fit"], budget["heat"]] == pytest.approx([52, -2 * 5.976, 0], abs=0.04)
    assert budget["inner_fit"] == pytest.approx(-16.5 * 40 / 47.7, rel=0.02)
    causes = [budget[name] for name in ("as_made", "inner_fit", "outer_fit", "speed", "heat")]
    assert [sum(causes), budget["operating"]] == pytest.approx([found["operating_clearance_um"]] * 2)
    warm = racelife("life", case_file("motor"), "--json").json["clearance_budget_um"]
    assert warm["heat"] == pytest.approx(-11.9e-3 * 5 * 60, rel=0.001)


def test_sampled_lives_and_shares_against_solving_each_assembly(case_file):
    case = load_case(case_file("motor", fit={"shaft_class": "k6"}, housing={"housing_class": "N7"}, operation=COLD))
    scatter, draws = analyse_life(case, samples=400, seed=5).scatter, draw_assemblies(400, 5)
    fits = draws.interference(case.fit.range, INNER), draws.interference(case.outer.fit.range, OUTER)
    assembled = case.assembled(*fits, None)
    machine = with_supports(assembled.machine, lambda one: replace(one, extra_clearance=18e-6 * draws.clearance))
    each = run(assembled, FINITE_ELEMENTS, machine)
    life = population_life(each.life("lundberg-palmgren")[0].life, 0.9, 10 / 9)
    assert scatter.life == pytest.approx(life, rel=0.003)
    assert scatter.mean_clearance == pytest.approx(each.distribution.clearance.mean(), abs=0.05e-6)
    shares = [np.mean(each.distribution.clearance < 0), np.mean(each.outer_ring.pressure == 0)]
    assert [scatter.preloaded, scatter.outer_loose] == pytest.approx(shares, abs=0.01)
    assert min(shares) >= 0.01


def recommended(racelife, case, *options):
    found = racelife("fits", case, *options, "--json").json["recommended"]
    return found and (found["shaft_class"], found["housing_class"], found["clearance"])


def test_the_motor_gets_the_makers_shaft_and_a_tighter_shield(racelife, case_file):
    assert recommended(racelife, case_file("motor")) == ("k5", "J7", "C3")


def test_a_step_with_a_cooler_outer_ring_takes_a_larger_group(racelife, case_file, tmp_path):
    (tmp_path / "duty.csv").write_text("outer_ring_temperature [degC],time\n80,5\n60,1\n")
    assert recommended(racelife, case_file("motor"), "duty.csv")[2] == "C4"


def test_the_grip_goes_to_the_ring_on_which_the_load_turns(racelife, case_file):
    light = COLD | {"speed": "1000 rpm", "radial_load": "1 kN"}
    for operation in ({"turning_ring": "outer"}, {"load_turns": True}):
        case = case_file("motor", operation=light | operation, housing_material={"name": "steel"})
        shaft, housing, _ = recommended(racelife, case)
        assert (shaft, housing) == ("g6", "M7")
        assert "the outer ring is loose in its housing" in racelife("life", case).err


def test_a_turning_outer_ring_spins_and_the_inner_one_does_not(racelife, case_file):
    found = racelife("hoop", case_file("motor", operation={"turning_ring": "outer"}), "--json").json
    assert found["methods"]["fe"]["speed_MPa"] == 0
    assert found["outer"]["hoop_stress_MPa"] == pytest.approx(7833 * (600 * math.pi * 0.0375) ** 2 / 1e6, rel=0.05)


def test_if_the_classes_given_are_all_too_loose_the_closest_is_named(racelife, case_file):
    outcome = racelife("fits", case_file("motor"), "--classes", "g6,h6", "--json")
    assert (outcome.json["recommended"], outcome.json["closest"]["shaft_class"]) == (None, "h6")
    assert "h6 comes closest (too loose: the ring needs k5)" in outcome.err


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"housing": {"outside_diameter": "80 mm"}}, "housing.outside_diameter: a housing of 80 mm leaves no wall"),
        ({"housing": {"housing_class": "k7"}}, "'k7' is a shaft class"),
        ({"bearing": {"clearance": "C7"}}, "neither a length nor a clearance group"),
        ({"bearing": {"unmounted": False}}, "is an unmounted one"),
        ({"bearing": {"outside_diameter": None}}, "bearing.outside_diameter: this key is missing"),
        ({"housing": {"interference": "5 um"}}, "more than one way"),
        ({"outer_ring": {"shoulder_diameter": "73 mm"}}, "outer_ring.shoulder_diameter"),
        ({"operation": {"turning_ring": "both"}}, "Use one of inner, outer"),
    ],
)
def test_what_cannot_be_built_is_refused(racelife, case_file, changes, words):
    outcome = racelife("life", case_file("motor", **changes))
    assert (outcome.code, words in outcome.err) == (2, True), outcome.err


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"outer_ring": {"shoulder_diameter": "71.9 mm"}}, "over the outer ring's shoulder"),
        ({"bearing": {"clearance": "CN"}, "fit": {"shaft_class": "k6"}}, "tightest probable assembly"),
        ({"housing": {"housing_class": "P7"}, "housing_material": {"yield_strength": "5 MPa"}}, "the housing yields"),
        ({"material": {"name": "4140"}}, "too soft"),
    ],
)
def test_a_doubtful_mounting_is_warned_of(racelife, case_file, changes, words):
    assert words in racelife("life", case_file("motor", **changes)).err


def test_the_outer_ring_in_a_sweep_and_a_view(racelife, case_file, tmp_path):
    case = case_file("motor", **REFERENCE)
    grid = "--grid", "housing.interference [um]=29", "--grid", "clearance=C5,40 um", "--grid", "interference [um]=10"
    assert racelife("sweep", case, *grid, "--out", "out.csv").code == 0
    rows = list(csv.DictReader((tmp_path / "out.csv").read_text(encoding="utf-8").splitlines()))
    assert float(rows[0]["outer.fit_pressure_MPa"]) == pytest.approx(4.702, rel=0.003)
    assert float(rows[0]["operating_clearance_um"]) - float(rows[1]["operating_clearance_um"]) == pytest.approx(
        12, abs=0.02
    )
    assert racelife("view", case, "--ring", "outer").code == 0
    assert imread(tmp_path / "case.png").std() > 0.05


@pytest.mark.slow
def test_calculix_agrees_on_the_outer_rings_deck(racelife, case_file, program, tmp_path):
    program("ccx", "calculix-ccx")
    case = case_file("motor", fine=True, **REFERENCE)
    assert racelife("export", case, "--ring", "outer", "--out", "outer.inp").code == 0
    peers.run_calculix(tmp_path / "outer.inp")
    assert peers.calculix_contact_hoop(tmp_path / "outer.inp")[0] == pytest.approx(-37.54, rel=0.005)


@pytest.mark.parametrize(("interference", "too_hot"), [(37, False), (39, True)])
def test_heating_past_120_degrees_is_advised_against(racelife, case_file, interference, too_hot):
    """At 11.9 µm/m/K, a 40 mm bore gains 38 µm in the 80 K that are left after the allowance for handling."""
    case = case_file("motor", fit={"shaft_class": None, "interference": f"{interference} um"})
    assert ("Heat no bearing over 120" in " ".join(racelife("hoop", case).out.split())) == too_hot


def test_loads_that_stand_only_in_the_duty_table_get_the_same_fits(racelife, case_file, tmp_path):
    (tmp_path / "duty.csv").write_text("speed [rpm],radial_load [N],share\n3000,2000,50\n1000,6000,50\n")
    first_step = COLD | {"speed": "3000 rpm", "radial_load": "2000 N", "axial_load": None}
    bare, given = (recommended(racelife, case_file("motor", operation=each), "duty.csv") for each in (None, first_step))
    assert bare == given


def fits_of(racelife, tmp_path, operation, *options, more="", designation="6208"):
    lines = [f'[bearing]\ndesignation = "{designation}"\n[operation]\nspeed = "3000 rpm"', operation, more]
    lines.append(f"[ring]\nmesh_tolerance = {COARSE['mesh_tolerance']}")
    (tmp_path / "own.toml").write_text("\n".join(lines))
    return racelife("fits", "own.toml", *options, "--json").json


CLAMP = '[fit]\nclamp_force = "10 kN"'
ALUMINIUM = '[housing]\n[housing_material]\nname = "aluminium"'


@pytest.mark.parametrize(
    ("celsius", "name", "locks"), [(12, "H7", False), (0, "G7", False), (-25, "F7", False), (-45, "F7", True)]
)
def test_a_housing_that_shrinks_in_the_cold_still_lets_the_ring_slide(racelife, tmp_path, celsius, name, locks):
    """It closes by 0.94 µm for each kelvin, and 9.5 µm is ordinary. The mean play is 21.5, 31.5 and 51.5 µm."""
    found = fits_of(racelife, tmp_path, f'radial_load = "2 kN"\nring_temperature = "{celsius} degC"', more=ALUMINIUM)
    warned = any("a floating bearing would lock" in text for text in found["warnings"])
    assert (found["recommended"]["housing_class"], warned) == (name, locks)


def test_each_step_gets_the_warnings_that_it_would_get_as_a_case(racelife, tmp_path):
    steps = "axial_load [kN],ring_temperature [degC],share\n0,60,80\n25,60,10\n0,200,10\n"
    (tmp_path / "duty.csv").write_text(steps)
    operation = 'radial_load = "2 kN"\nring_temperature = "60 degC"'
    said = " ".join(fits_of(racelife, tmp_path, operation, "duty.csv")["warnings"])
    assert "in step 2, the contact ellipse runs over the shoulder" in said and "in step 3, 200 °C is over" in said
    assert "stays as in the case" not in said
    held = fits_of(racelife, tmp_path, f'{operation}\nouter_ring_temperature = "55 degC"', "duty.csv")["warnings"]
    assert any("operation.outer_ring_temperature stays as in the case" in text for text in held)


def test_the_recommended_group_leaves_play_on_average(racelife, tmp_path):
    found = fits_of(racelife, tmp_path, 'radial_load = "6 kN"')["recommended"]
    normal = next(each for each in found["candidates"]["clearance"] if each["name"] == "CN")
    assert (found["clearance"], "the mean assembly has" in normal["ruled_out"]) == ("C3", True)
    assert found["lives"]["mean"]["operating_clearance_um"] > 0


def test_a_clamp_does_not_excuse_a_fit_that_overstresses_the_ring_before_it_is_tightened(racelife, tmp_path):
    cases = (fits_of(racelife, tmp_path, 'radial_load = "3 kN"', "--classes", "p6", more=more) for more in ("", CLAMP))
    assert all("on p6, most rings have over NTN's limit" in " ".join(found["warnings"]) for found in cases)


def test_a_shaft_so_warm_that_it_overstresses_the_makers_fit_is_warned_of(racelife, tmp_path):
    """A shaft 50 K warmer than its ring adds 24 µm."""
    operation = 'radial_load = "2 kN"\nring_temperature = "90 degC"\nshaft_temperature = "140 degC"'
    assert "on k5, most rings have over NTN's limit" in " ".join(fits_of(racelife, tmp_path, operation)["warnings"])
