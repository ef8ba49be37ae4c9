"""The closed form on a seat, against the finite elements at seeded points that had no part in making it."""

import json

import numpy as np
import pytest
from cases import COARSE

from racelife.app import load_case
from racelife.fem import RingOnSeat, seat_calibration
from racelife.life import load_calibration
from racelife.life.rings.seat_form import long_seat


def test_a_cases_calibration_on_both_seats(racelife, case_file, tmp_path, monkeypatch):
    # The calibration's own check stays on the first mesh here. The check below is on finer ones.
    monkeypatch.setattr(seat_calibration._errors, "__defaults__", (COARSE["mesh_tolerance"],))
    path = case_file(
        "motor",
        shaft_material={"name": "titanium"},
        housing={"housing_class": "P7"},
        operation={"housing_temperature": "20 degC"},
    )
    outcome = racelife("calibrate", "--case", path, "--no-plots", "--full")
    assert ("The equivalent factors on a shaft" in outcome.out, "correlation for the" in outcome.err) == (True, False)
    file, rng = tmp_path / "calibration/calibration.json", np.random.default_rng(12)
    calibration = load_calibration(file)
    for ring in load_case(path).rings:
        seat = calibration.seats[ring.mounting.seat_name]
        for _ in range(5):
            section = ring.section.at_radius_factor(np.exp(rng.uniform(*np.log(seat.rf_range))))
            mounting = long_seat(section, rng.uniform(0.3, 0.9), seat.material, seat.seat_material)
            exact, overlap = RingOnSeat(section, mounting, 0.005), 1e-3 * section.seat_radius
            speed = 0.0
            if ring.name == "ring":
                lift_off = exact.lift_off_speed(overlap)
                assert seat.form.lift_off_speed(section, mounting, overlap) == pytest.approx(lift_off, rel=0.02)
                assert seat.form.is_partly_open(section, mounting, overlap, 0.999 * lift_off)
                speed = rng.uniform(0, 0.8) * lift_off
            found, true = (
                seat.form.response(section, mounting, overlap, speed, 0.3),
                exact.response(overlap, speed, 0.3),
            )
            ratios = [found.hoop.total / true.hoop.total, found.pressure / true.pressure, found.growth / true.growth]
            assert ratios == pytest.approx([1, 1, 1], abs=0.02)

    hoop = racelife("hoop", path, "--calibration", file, "--json").json
    assert [text for text in hoop["warnings"] if "calibration" in text] == []
    for each in (hoop, hoop["outer"]):
        assert abs(each["methods"]["calibrated"]["difference"]) < 0.02
        assert each["calibrated"]["fit_pressure_MPa"] == pytest.approx(each["fit_pressure_MPa"], rel=0.02)
    assert hoop["calibrated"]["required_interference_um"] == pytest.approx(hoop["required_interference_um"], rel=0.02)
    for changes, words in [
        ({"fit": {"shaft_bore": "38 mm"}}, "bore ratio 0.95 is outside"),
        ({"fit": {"shaft_overhang": "2 mm"}}, "on this short one"),
        ({}, "a shaft of another material"),
    ]:
        assert words in racelife("life", case_file("motor", **changes), "--calibration", file).err

    document = json.loads(file.read_text())
    document["seats"]["shaft"]["coefficients"]["pressure"].pop()
    file.write_text(json.dumps(document))
    assert "not a whole calibration" in racelife("life", path, "--calibration", file).err


def test_with_no_file_the_ring_is_calibrated_on_its_own_seat(racelife, case_file):
    assert abs(racelife("hoop", case_file("6205"), "--json").json["methods"]["calibrated"]["difference"]) < 0.005
    assert racelife("life", case_file("6205"), "--hoop-method", "calibrated").err == ""
    opening = case_file("hollow-shaft", fit={"shaft_class": None, "interference": "60 um"})
    lift_off = racelife("hoop", opening, "--json").json["lift_off_speed_rpm"]
    opening = case_file(
        "hollow-shaft",
        fit={"shaft_class": None, "interference": "60 um"},
        operation={"speed": f"{0.99 * lift_off} rpm"},
    )
    assert "holds only while it is closed" in racelife("life", opening, "--hoop-method", "calibrated").err
