"""A clamp and a warm raceway, from the command line. The outside values are CalculiX's, with contact elements."""

import peers
import pytest

from racelife.app import analyse_life, load_case
from racelife.machine.hoop_methods import ring_response

RING = {
    "bearing": {"clearance": "40 um", "unmounted": True},
    "ring": {"groove_diameter": "47.7 mm", "shoulder_diameter": "52.6 mm"},
    "material": {"youngs_modulus": "205 GPa", "thermal_expansion": "12 um/m/K"},
    "housing": None,
    "housing_material": None,
}
FIT = {"shaft_class": None, "interference": "24 um"}
STILL = {"speed": "0 rpm", "ring_temperature": "20 degC", "outer_ring_temperature": None, "housing_temperature": None}


def test_each_cause_has_its_own_part(racelife, case_file):
    case = case_file(
        "motor", **RING, fit=FIT | {"clamp_force": "15 kN"}, operation=STILL | {"raceway_temperature": "30 degC"}
    )
    hoop = racelife("hoop", case, "--json").json
    parts = hoop["parts"]
    assert [part["fit_pressure_MPa"] for part in parts.values()] == pytest.approx(
        [19.78, 17.92 - 19.78, 17.17 - 19.78], rel=0.01
    )
    assert sum(part["hoop_stress_MPa"] for part in parts.values()) == pytest.approx(hoop["hoop_stress_MPa"], rel=2e-3)
    assert hoop["methods"]["fe"]["press_MPa"] == hoop["hoop_stress_MPa"]
    life = racelife("life", case, "--json").json
    budget, steps = life["clearance_budget_um"], life["by_cause"]
    assert budget["clamp"] == pytest.approx(-2 * parts["clamp"]["groove_growth_um"])
    balls = 2 * 12.3 * 12e-3 * 5  # They are half as much warmer as the raceway is.
    assert budget["raceway_heat"] == pytest.approx(-2 * parts["raceway_heat"]["groove_growth_um"] - balls)
    assert steps["fit_and_speed"]["life_factor"] < steps["clamp"]["life_factor"] < steps["raceway_heat"]["life_factor"]
    assert steps["raceway_heat"]["life_Mrev"] == life["life_Mrev"]
    assert "raceway heat" in racelife("life", case, "--full").out
    assert (
        "fit.clamp_force, operation.raceway_temperature have no effect"
        in racelife("life", case, "--hoop-method", "section").err
    )


def test_they_act_on_the_outer_ring_and_on_a_ring_with_a_given_pressure(racelife, case_file):
    warm = {"outer_raceway_temperature": "90 degC"}
    outer = racelife("hoop", case_file("motor", housing={"clamp_force": "9 kN"}, operation=warm), "--json").json[
        "outer"
    ]
    assert outer["parts"]["raceway_heat"]["hoop_stress_MPa"] < -10
    assert outer["parts"]["clamp"]["groove_growth_um"] != 0
    case = case_file("45mm", operation={"ring_temperature": "80 degC", "raceway_temperature": "90 degC"})
    heated, plain = racelife("life", case, "--json").json, racelife("life", case_file("45mm"), "--json").json
    assert heated["warnings"] == plain["warnings"]
    # A plain thin ring has -E α ΔT / 2; a shoulder keeps more of the section warm.
    assert heated["hoop_stress_MPa"] - plain["hoop_stress_MPa"] == pytest.approx(-205.878 * 0.0119 * 10 / 2, rel=0.3)


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"fit": {"clamp_force": "1500 kN"}}, "the clamp yields the ring"),
        ({"fit": {"clamp_force": "-1 kN"}}, "fit.clamp_force: it is negative"),
        ({"fit": {"clamp_force": "9 kN", "abutment_diameter": "39 mm"}}, "does not reach the ring's face"),
        ({"housing": {"clamp_force": "9 kN", "abutment_diameter": "81 mm"}}, "housing.abutment_diameter"),
        ({"operation": {"raceway_temperature": "195 degC"}}, "over 50 K from the ring's seat"),
    ],
)
def test_what_cannot_be_is_refused(racelife, case_file, changes, words):
    outcome = racelife("hoop", case_file("motor", **changes))
    assert (outcome.code, words in outcome.err) == (2, True), outcome.err


@pytest.mark.parametrize(("force", "raceway"), [("15 kN", None), (None, "70 degC"), ("15 kN", "70 degC")])
@pytest.mark.slow
def test_the_deck_carries_the_clamp_and_the_warm_raceway(racelife, case_file, program, tmp_path, force, raceway):
    program("ccx", "calculix-ccx")
    operation = {"ring_temperature": "60 degC", "raceway_temperature": raceway}
    case = case_file("motor", fine=True, fit={"clamp_force": force}, operation=operation)
    own = racelife("hoop", case, "--json").json["methods"]["fe"]
    assert racelife("export", case, "--out", "ring.inp").code == 0
    peers.run_calculix(tmp_path / "ring.inp")
    found = peers.calculix_contact_hoop(tmp_path / "ring.inp")
    assert found == pytest.approx([own["press_MPa"], own["speed_MPa"]], rel=0.005)


def test_a_heavy_clamp_on_a_light_fit_converges(case_file):
    fit = {"shaft_class": None, "interference": "9 um", "clamp_force": "40 kN"}
    assert ring_response(load_case(case_file("motor", fine=True, fit=fit)).inner).mesh_error < 1e-3


def test_what_a_closed_form_is_said_to_leave_out_changes_nothing(case_file):
    def life(**changes):
        found = analyse_life(load_case(case_file("spindle", fine=True, **changes)), hoop_method="section")
        return [float(found.life.life), 1e6 * found.running.distribution.clearance, found.running.preload], found

    (plain, _), (warm, found) = life(fit={"clamp_force": None}), life(operation={"raceway_temperature": "48 degC"})
    assert warm == pytest.approx(plain, rel=1e-9)
    assert any("fit.clamp_force, operation.raceway_temperature have no effect" in text for text in found.warnings)


def test_a_given_hoop_stress_takes_its_clearance_as_the_fit(racelife, case_file):
    """σ r / E at a raceway of 47.7 mm is 17.4 µm."""
    found = racelife("life", case_file("motor", life={"hoop_stress": "75 MPa"}), "--json").json
    budget = found["clearance_budget_um"]
    assert [budget["as_made"], budget["inner_fit"]] == pytest.approx([24, -75 * 47.7 / 205.878], rel=0.003)
    assert any("sets the clearance" in text for text in found["warnings"])


@pytest.mark.parametrize(("raceway", "warned"), [(35, False), (36, True), (4, True)])
def test_a_raceway_far_from_its_seats_temperature_is_warned_of(racelife, case_file, raceway, warned):
    case = case_file("45mm", operation={"raceway_temperature": f"{raceway} degC"})
    assert ("16 K from its seat" in racelife("hoop", case).err) is warned
