"""A doubtful case is warned of, and a sound one is not."""

import re
import tomllib

import pytest
from cases import MOTOR, changed, coarse

from racelife.app import analyse_life, example_text, load_case
from racelife.app.analysis.running import choose_method, choose_model, life_and_notices, run
from racelife.app.case import keys as schema
from racelife.common import InputError
from racelife.common.notices import messages
from racelife.life import Lubricant
from racelife.life.rings.limits import bore_hoop_stress


def warnings(**changes):
    return analyse_life(coarse(changed(MOTOR, **changes))).warnings


def test_the_motor_bearing_is_quiet():
    assert warnings() == []
    assert warnings(bearing={"element_diameter": "12.300 mm"}, operation={"radial_load": "1.500 kN"}) == []
    assert warnings(operation={"ring_temperature": "140 degC"}, material={"max_temperature": "150 degC"}) == []


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"fit": {"shaft_class": "p6"}}, r"tightest probable fit.*over NTN's limit of 127 MPa"),
        ({"fit": {"shaft_class": None, "interference": "0.2 mm"}}, "694 MPa may split"),
        ({"fit": {"shaft_class": "r6"}, "material": {"yield_strength": "200 MPa"}}, "the ring yields"),
        ({"operation": {"ring_temperature": "400 degC"}}, "400 °C is over the 121 °C"),
        ({"operation": {"ring_temperature": "330 degC"}, "material": {"name": "M50"}}, "over the 316 °C"),
        ({"bearing": {"dynamic_rating": "325 kN"}}, "11 times"),
        ({"bearing": {"static_rating": "1.9 kN"}}, "0.1 times"),
        ({"fit": {"shaft_class": "h5"}, "operation": {"shaft_temperature": "150 degC"}}, "only when hot.* 3.5 µm"),
        ({"operation": {"speed": "18.000 rpm"}}, "read as 18 rpm; if you mean 18000"),
        ({"operation": {"radial_load": "1.500 N"}}, "if you mean 1500"),
        ({"operation": {"ring_temperature": "110 K"}}, "very cold"),
        ({"operation": {"axial_load": "400 mN"}}, "read as 0.001 N"),
        ({"operation": {"axial_load": None, "radial_load": "1.5 N", "speed": "10 rpm"}}, "check its unit"),
        ({"bearing": {"clearance": "0.0125 um"}}, "very small"),
        ({"bearing": {"type": "angular-contact", "clearance": None, "contact_angle": "15 grad"}}, "write deg"),
    ],
)
def test_a_doubtful_case_is_warned_of(changes, words):
    assert any(re.search(words, warning) for warning in warnings(**changes))


def test_the_makers_stress_is_lames_at_the_bore():
    plain = load_case(changed(MOTOR, ring={"section": "plain", "groove_diameter": "48 mm"})).section
    assert bore_hoop_stress(plain, 11e6) == pytest.approx(11e6 * (24**2 + 20**2) / (24**2 - 20**2))


def test_a_clearance_that_may_be_unmounted_is_warned_of_with_both_lives():
    hot = {"outer_ring_temperature": "60 degC"}
    said = warnings(bearing={"unmounted": None}, operation=hot)[-1]
    as_made = analyse_life(coarse(changed(MOTOR, bearing={"unmounted": True}, operation=hot)))
    assert as_made.life.life == pytest.approx(223e6, rel=0.005)
    assert re.search(r"37\.5 µm of preload and a life of 223\.\d* Mrev, not 229\d", said)
    assert warnings(bearing={"unmounted": None}, fit={"shaft_class": None, "interference": "10 um"}) == []


SAMPLES = {
    **{"bearing.unmounted": True, "bearing.roller_profile": "straight", "bearing.element_count": 8},
    **{"bearing.inner_conformity": 0.525, "bearing.outer_conformity": 0.535, "bearing.clearance": "9 um"},
    **{"ring.chamfer": "0.4 mm", "ring.mesh_tolerance": 1e-4, "fit.shaft_bore": "12 mm", "fit.smoothing": "2 um"},
    **{"fit.tolerance_class": "P5", "fit.min_pressure": "90 MPa", "operation.moment": "1 N m"},
    **{"life.model": "iso-16281", "life.reliability": 0.95, "life.model_constant": 1e9},
    **{"name": "silicon-nitride", "youngs_modulus": "200 GPa", "poisson_ratio": 0.28, "density": "2000 kg/m^3"},
    **{"modulus_at_temperature": True, "max_temperature": "1 degC", "yield_strength": "5 MPa"},
    **{"length": "6 mm", "force": "1 kN", "stress": "50 MPa", "angle": "8 deg", "speed": "2000 rpm"},
    **{"temperature": "60 degC", "thermal expansion": "9 um/m/K", "kinematic viscosity": "20 cSt"},
    "pressure_viscosity": "25 1/GPa",
    **{"operation.load_turns": True, "life.credit_compression": True},
}


@pytest.mark.parametrize("example", ["45mm", "6205", "catalogue"])
def test_every_key_changes_the_result_or_says_that_it_does_not(example):
    def outcome(document):
        found = analyse_life(load_case(document), samples=100).to_json()
        del found["assumptions"]
        return found

    def at_mean_fit(document):
        """A quick part of that, which shows most keys."""
        case = load_case(document)
        life, notices = life_and_notices(run(case, choose_method(case, None, None)), [choose_model(case, None)])
        return float(life.life), [*case.warnings, *messages(notices)]

    document = changed(tomllib.loads(example_text(example)), life={"hoop_method": "section"})
    before, quick, tried, silent = outcome(document), at_mean_fit(document), 0, []
    for key in schema.KEYS:
        table, name = key.split(".")
        kind = schema.kind_of(key)
        value = SAMPLES.get(key, SAMPLES.get(name, SAMPLES.get(kind.name) if kind else 0.8))
        if name in document.get(table, {}) or key == "material.name":
            continue
        try:
            other = changed(document, **{table: {name: value}})
            same = at_mean_fit(other) == quick and outcome(other) == before
        except InputError:
            continue
        tried += 1
        if same:
            silent.append(key)
    assert tried > 45
    # Ring and shaft of one steel, at one temperature, keep their fit at any temperature.
    # The ring's expansion sets the temperature for mounting it, which `hoop` prints.
    quiet = ["material.thermal_expansion", "operation.ring_temperature", "operation.shaft_temperature"]
    assert silent == (quiet if example != "45mm" else [])


def test_every_result_shows_its_speed_and_loads(racelife, case_file, no_opening):
    case = case_file("6205")
    for command in ("hoop", "life", "fits"):
        assert "6000 rpm" in racelife(command, case).out
        used = racelife(command, case, "--json").json["operation"]
        assert [used["speed_rpm"], used["radial_load_N"], used["axial_load_N"]] == pytest.approx([6000, 2000, 400])
    swept = racelife("sweep", case, "--grid", "speed [rpm]=1.000,2.000", "--out", "out.csv", "--json").json
    assert swept["operation"] == {"radial_load_N": 2000, "axial_load_N": 400}
    assert "if you mean 1000" in swept["warnings"][0]


def test_each_class_and_each_row_has_its_own_figure(racelife, case_file, no_opening):
    def preload(interference):
        case = case_file("6205", bearing={"clearance": "5 um"}, fit={"shaft_class": None, "interference": interference})
        return f"{-racelife('life', case, '--json').json['operating_clearance_um']:.1f}"

    k5, m6 = preload("21 um"), preload("31 um")
    case = case_file("6205", bearing={"clearance": "5 um"})
    assert f"{k5} (k5), {m6} (m6) µm" in racelife("fits", case, "--classes", "k5,m6").err
    swept = racelife("sweep", case, "--grid", "interference [um]=6,21,31", "--out", "out.csv")
    assert f"in rows 2, 3: the rings' growth leaves a diametral preload of {k5} (row 2), {m6} (row 3)" in swept.err


def test_a_bare_ring_has_a_stress_but_no_life(racelife, tmp_path, no_pictures, no_opening):
    (tmp_path / "case.toml").write_text(
        '[bearing]\ntype = "cylindrical-roller"\nbore = "2 in"\nwidth = "1 in"\n[ring]\ngroove_diameter = "3 in"\n'
        "mesh_tolerance = 0.05\n"
        '[fit]\ninterference = "0.002 in"\nsmoothing = "0 um"\n[operation]\nspeed = "7000 rpm"\n'
    )
    assert racelife("hoop", "case.toml", "--json").json["lame"]["lift_off_speed_rpm"] == pytest.approx(44736, rel=1e-4)
    for command in ("view case.toml", "calibrate --case case.toml --rf 1 --no-plots", "fits case.toml"):
        assert racelife(*command.split()).code == 0
    refused = racelife("life", "case.toml")
    assert (refused.code, "pitch_diameter: this key is missing" in refused.err) == (2, True)


def test_iso_281_takes_a_radial_load_alone_on_an_angular_contact_bearing(racelife, case_file):
    case = case_file("7208", operation={"axial_load": None, "radial_load": "4 kN"})
    found = racelife("life", case, "--model", "iso-281", "--json").json
    assert (found["details"]["basic_life_Mrev"], found["warnings"]) == (pytest.approx((32 / 4) ** 3), [])
    assert "iso-281 needs none" in racelife("life", case, "--model", "lundberg-palmgren").err


def test_one_operating_viscosity_gives_kappa(racelife, case_file):
    case = case_file("catalogue", lubricant={"viscosity": "20 mm^2/s"}, life={"viscosity_ratio": None})
    needed = 4500 / (3000 * 38.5) ** 0.5
    assert racelife("life", case, "--json").json["details"]["viscosity_ratio"] == pytest.approx(20 / needed)
    with pytest.raises(InputError, match="already gives"):
        Lubricant(operating_viscosity=2e-5, temperature=300.0)
