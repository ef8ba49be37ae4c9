import json
from pathlib import Path

import numpy as np
import pytest
from matplotlib.image import imread

from racelife.app import analyse_life, load_case
from racelife.app.analysis.seat_comparison import calibration_warnings
from racelife.fem import calibrate, solve_ring
from racelife.geometry import SECTION_KINDS, generic_ring
from racelife.life import MATERIALS, closed_form_hoop, load_calibration

STEEL = MATERIALS["52100"]
STORED = Path(__file__).parents[1] / "format-1"


@pytest.mark.parametrize("kind", SECTION_KINDS)
def test_the_fit_is_within_one_per_cent_at_radii_it_never_saw(kind):
    calibration = calibrate(generic_ring(kind))
    for rf in (0.53, 0.83, 2.7, 7.3, 19.1):
        section = generic_ring(kind, rf, width=0.031)
        ring, angles = solve_ring(section), np.radians([13, 30, 42])
        hoop = closed_form_hoop("calibrated", section, STEEL, 1.0, 1.0, angles, calibration.fit)
        assert hoop.press == pytest.approx(ring.hoop_stress(1, 0, angles), rel=0.01)
        assert hoop.speed == pytest.approx(ring.hoop_stress(0, 1, angles), rel=0.01)
        assert abs(hoop.press[1] / ring.hoop_stress(1) - 1) < calibration.max_stress_error + 5e-4
    for point in calibration.points[::5]:
        assert point.hoop_per_pressure == pytest.approx(
            solve_ring(generic_ring(kind, point.rf)).hoop_stress(1), rel=3e-4
        )


def test_calibrate_writes_everything(racelife, tmp_path, rough_seats):
    document = racelife("calibrate", "--out", "c", "--json").json
    assert document == json.loads((tmp_path / "c/calibration.json").read_text())
    laws = document["power_law"]
    assert [laws[name][key] for name in ("eta_p", "eta_omega") for key in ("coefficient", "exponent")] == pytest.approx(
        [1.268, -0.115, 1.390, -0.154], abs=1e-3
    )
    assert laws["eta_p"]["max_stress_error"] == pytest.approx(0.59, abs=0.01)
    assert document["published"]["eta_p"]["max_stress_error"] == pytest.approx(46.04 / 19.705 - 1, abs=0.01)
    assert document["fit"]["range"] == [0.5, 20]
    assert np.loadtxt(tmp_path / "c/calibration.csv", delimiter=",", skiprows=1).shape == (12, 6)
    for name in ("eta", "stress", "press", "speed"):
        assert imread(tmp_path / f"c/{name}.png").std() > 0.05


def test_a_failed_picture_costs_no_numbers(racelife, tmp_path, monkeypatch):
    (tmp_path / "broken").mkdir()
    (tmp_path / "broken/pyvista.py").write_text("import os; os._exit(139)")
    monkeypatch.setenv("PYTHONPATH", str(tmp_path / "broken"))
    outcome = racelife("calibrate", "--no-seats", "--rf", "2", "--json")
    assert outcome.json["points"][0]["eta_p"] == pytest.approx(1.1475, abs=1e-4)
    assert "libosmesa6" in outcome.err
    assert (tmp_path / "calibration/eta.png").exists()


def test_a_file_feeds_life_and_warns_when_it_does_not_belong(racelife, case_file):
    own, other = case_file("120mm", fine=True), case_file("45mm", "other.toml")
    racelife("calibrate", "--case", own, "--rf", "1.5,2,3", "--no-plots", "--no-seats")
    fed = racelife("life", own, "--calibration", "calibration/calibration.json", "--json").json
    assert (fed["hoop_method"], fed["warnings"]) == ("calibrated", [])
    assert fed["hoop_stress_MPa"] == pytest.approx(racelife("life", own, "--json").json["hoop_stress_MPa"], rel=1e-3)
    foreign = racelife("life", other, "--calibration", "calibration/calibration.json")
    assert "another section" in foreign.err
    assert "outside the calibration's range" in foreign.err


def test_files_of_format_1_open_whole():
    calibration = load_calibration(STORED / "calibration.json")
    stored, again = json.loads((STORED / "calibration.json").read_text()), calibration.to_json()
    assert again["points"] == stored["points"]
    assert again["fit"]["groove"] == [pytest.approx(row) for row in stored["fit"]["groove"]]
    result = analyse_life(load_case(STORED / "case.toml"), calibration=calibration)
    assert result.life.life / 1e6 == pytest.approx(126, rel=0.03)  # NASA TM-106874, Table I.
    assert result.warnings == []


@pytest.mark.parametrize(
    ("damage", "cause"),
    [
        (lambda text: text[:200], "not a whole calibration"),
        (lambda text: "[]", "not a whole calibration"),
        (lambda text: text.replace('"format": 1', '"format": 9'), "Upgrade"),
        (lambda text: text.replace('"groove"', '"x"'), "groove"),
        (lambda text: text.replace('"poisson_ratio": 0.3', '"poisson_ratio": NaN'), "finite"),
        (lambda text: text.replace('"poisson_ratio": 0.3', '"poisson_ratio": 1.5'), "out of"),
    ],
)
def test_a_damaged_calibration_is_refused(racelife, tmp_path, damage, cause):
    (tmp_path / "bad.json").write_text(damage((STORED / "calibration.json").read_text()))
    outcome = racelife("life", STORED / "case.toml", "--calibration", "bad.json")
    assert (outcome.code, outcome.out) == (2, "")
    assert "bad.json" in outcome.err
    assert cause in outcome.err


@pytest.mark.parametrize(("width", "warns"), [("19 mm", False), ("15 mm", True)])
def test_the_published_fit_warns_where_it_is_far_off(racelife, case_file, width, warns):
    document = racelife("hoop", case_file("45mm", bearing={"width": width}), "--json").json
    error = abs(document["methods"]["published"]["press_MPa"] / document["methods"]["fe"]["press_MPa"] - 1)
    assert error > 0.1 if warns else 0 < error < 0.1
    assert any("far off" in warning for warning in document["warnings"]) == warns


def test_the_published_fit_gives_no_number_where_it_is_singular(racelife, case_file):
    case = case_file(
        "45mm", bearing={"bore": "280 mm", "pitch_diameter": "299 mm"}, ring=None, operation={"speed": "2000 rpm"}
    )
    document = racelife("hoop", case, "--json").json
    assert document["methods"]["published"] is None
    assert "singular" in document["warnings"][0]
    assert racelife("life", case, "--hoop-method", "published").code == 2


def test_a_correlation_is_warned_of_from_two_percent():
    section = load_case({"bearing": {"designation": "6308"}}).section
    usual, wide = calibrate(section), calibrate(section, rf=[0.25, 200], tolerance=0.01)
    assert (0.01 < usual.max_stress_error < 0.02, calibration_warnings(usual)) == (True, [])
    assert "narrow --rf" in calibration_warnings(wide)[0]
