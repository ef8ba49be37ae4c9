"""No run harms its own input."""

import subprocess
import sys
from pathlib import Path

import pytest

RING = "r [mm],z [mm]\n25,-10\n28.825,-10\n28.825,10\n25,10\n"


@pytest.mark.parametrize("out", ["ring.csv", "link.csv", "./folder/../ring.csv"])
def test_a_sweep_does_not_replace_the_drawing(racelife, case_file, tmp_path, out):
    (tmp_path / "ring.csv").write_text(RING)
    (tmp_path / "link.csv").hardlink_to(tmp_path / "ring.csv")
    (tmp_path / "folder").mkdir()
    case = case_file("roller-0210", ring={"file": "ring.csv"})
    outcome = racelife("sweep", case, "--grid", "speed [rpm]=0,1000", "--out", out)
    assert (outcome.code, "this run reads" in outcome.err, (tmp_path / "ring.csv").read_text()) == (2, True, RING)


def test_nor_a_drawing_that_only_a_column_names_nor_the_table(racelife, case_file, tmp_path):
    (tmp_path / "ring.csv").write_text(RING)
    (tmp_path / "points.csv").write_text("ring.file\nring.csv\n")
    for out in ("ring.csv", "points.csv"):
        assert racelife("sweep", case_file("roller-0210"), "points.csv", "--out", out).code == 2
    assert (tmp_path / "ring.csv").read_text() == RING


def test_calibrate_does_not_replace_the_drawing(racelife, case_file, tmp_path):
    (tmp_path / "calibration.csv").write_text(RING)
    case = case_file("roller-0210", ring={"file": "calibration.csv"})
    assert racelife("calibrate", "--case", case, "--rf", "1", "--out", ".", "--no-plots", "--no-seats").code == 2
    assert {path.name for path in tmp_path.iterdir()} == {"calibration.csv", "case.toml"}


@pytest.mark.skipif(not Path("/dev/full").exists(), reason="this system has no device that is always full")
def test_a_full_disk_behind_redirected_output_is_an_error():
    command = [sys.executable, "-uc", "from racelife.app.cli import main; main()", "example", "6205"]
    with Path("/dev/full").open("w") as full:
        done = subprocess.run(command, stdout=full, stderr=subprocess.PIPE, text=True)
    assert (done.returncode, "No space left" in done.stderr, "Traceback" in done.stderr) == (3, True, False)
