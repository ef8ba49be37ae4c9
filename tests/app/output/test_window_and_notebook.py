"""The window's controls on a real display, and results as a notebook shows them."""

import json
import os
import re
import runpy
import subprocess
import sys
from pathlib import Path

import pytest
from matplotlib.image import imread

from racelife.app import analyse_hoop, analyse_life, compare_fits, grid_points, load_case, run_sweep
from racelife.app.output.views.style import colour_scale

HERE = Path(__file__).parent


@pytest.fixture
def display(program):
    # Without -noreset, the server restarts when its last client leaves, and can miss the next one.
    with subprocess.Popen(
        [program("Xvfb", "xvfb"), "-noreset", "-displayfd", "1", "-nolisten", "tcp", "-screen", "0", "1500x1100x24"],
        stdout=subprocess.PIPE,
        text=True,
    ) as server:
        yield f":{server.stdout.readline().strip()}"
        server.terminate()


def test_the_sliders_and_the_probe_in_a_real_window(racelife, case_file, display, tmp_path):
    fit = {"shaft_class": None, "interference": "20 um"}
    command = [sys.executable, HERE / "in_a_window.py", case_file("motor", name="$a_b$ é.toml", fit=fit)]
    done = subprocess.run(
        command, env=os.environ | {"DISPLAY": display}, cwd=tmp_path, capture_output=True, text=True, timeout=200
    )
    assert done.returncode == 0, done.stderr
    said = json.loads(done.stdout)
    assert said["window"] == "vtkXOpenGLRenderWindow"
    assert float(re.search(r"hoop ([\d.]+)", said["probe"])[1]) == pytest.approx(said["hoop"], rel=0.01)
    assert "the ring is loose" in said["fast"]["title"] and "fit pressure" in said["tight"]["title"]
    interference, speed = said["tight"]["settings"]
    there = case_file("motor", fit=fit | {"interference": f"{interference} um"}, operation={"speed": f"{speed} rpm"})
    assert said["tight"]["hoop"] == pytest.approx(racelife("hoop", there, "--json").json["hoop_stress_MPa"], rel=0.003)
    assert max(map(len, said["caption"].splitlines())) * 7 < said["room"]
    assert "e-" not in said["caption"]
    whole = said["whole"]
    assert float(re.search(r"hoop ([\d.]+)", whole["probe"])[1]) == pytest.approx(whole["hoop"], rel=0.01)
    assert whole["settings"][1] > 50 and whole["housing"].endswith("MPa")  # It began with a gap.
    assert any(title.startswith("von-mises") for title in whole["bars"])


def test_signed_stresses_get_a_diverging_scale_with_round_ticks():
    signed, tensile = colour_scale(-13.7, 41.2, ""), colour_scale(-1e-20, 76.3, "")
    assert (signed["cmap"], signed["clim"], signed["scalar_bar_args"]["n_labels"]) == ("RdBu_r", (-60, 60), 7)
    assert (tensile["cmap"], tensile["clim"]) == ("viridis", (0, 80))
    assert colour_scale(0.0, 0.0, "")["clim"][1] >= 1


def test_each_result_shows_as_tables_and_draws(case_file):
    case = load_case(case_file("6205", name="<b>.toml"))
    sweep = run_sweep(case, grid_points(["radial_load [kN]=1:3:5"]))
    for result, words in (
        (analyse_hoop(case), "Lamé"),
        (analyse_life(case), "L10"),
        (compare_fits(case), "Recommended"),
        (sweep, "life"),
    ):
        assert "<table>" in result._repr_html_() and words in result._repr_html_()
        assert result.plot("us")._repr_png_().startswith(b"\x89PNG")


def test_the_example_script_recalibrates_compares_and_draws(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    runpy.run_path(str(HERE.parents[2] / "examples/recalibrate.py"), run_name="__main__")
    errors = {name: abs(float(error[:-1])) for name, error in map(str.split, capsys.readouterr().out.splitlines())}
    assert errors["calibrated"] < 2 < errors["uniform-section"]
    assert imread(tmp_path / "hoop.png").std() > 0.05
