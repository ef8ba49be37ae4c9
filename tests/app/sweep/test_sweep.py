import csv
import json
import math
import signal
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import openpyxl
import pytest

from racelife.app import grid_points, load_case, read_points, run_sweep
from racelife.app.sweep.workers import processes
from racelife.common import SolverError
from racelife.fem import free_ring

WIDTHS = "width [mm]=15:25:4"


def rows_of(path):
    return list(csv.DictReader(Path(path).read_text(encoding="utf-8").splitlines()))


def test_a_bad_row_keeps_its_place_and_the_others_equal_single_runs(racelife, case_file, tmp_path):
    (tmp_path / "points.csv").write_text(
        "label,speed [rpm],axial_load [kN],fit.interference [um],model\n"
        "=1+1,9000,3,20,iso-281\nword,fast,3,20,iso-281\npull,9000,-3,20,iso-281\n"
        "loose,30000,3,5,lundberg-palmgren\nwrong,9000,3,20,iso\nshort,9000\n"
    )
    outcome = racelife("sweep", case_file("45mm"), "points.csv", "--out", "out.csv")
    rows = rows_of("out.csv")
    assert outcome.code == 1
    assert [row["label"] for row in rows] == ["'=1+1", "word", "pull", "loose", "wrong", "short"]
    for row, words in zip(rows, ["", "not a number", "relieved side", "", "not known", "empty"], strict=True):
        assert (words in row["error"], bool(row["error"]), bool(row["life_Mrev"])) == (True, bool(words), not words)
    assert rows[3]["warnings"] == "loose"
    changes = {
        "fit": {"pressure": None, "interference": "20 um"},
        "operation": {"speed": "9000 rpm", "axial_load": "3 kN"},
    }
    alone = racelife("life", case_file("45mm", **changes), "--model", "iso-281", "--json").json
    for key in ("life_Mrev", "hoop_stress_MPa", "life_h"):
        assert float(rows[0][key]) == pytest.approx(alone[key], rel=1e-9)


def test_workbooks_and_json(racelife, case_file, tmp_path):
    book = openpyxl.Workbook()
    for row in (
        ["Loads for review"],
        [],
        ["note", "Speed [r/min]", "axial_load [kN]"],
        ["=A1", 9000, 3.125],
        ["b", 100, "2.5"],
    ):
        book.active.append(row)
    book.active["A4"].data_type = "s"
    book.save(tmp_path / "points.xlsx")
    for name in ("out.xlsx", "out.json"):
        assert racelife("sweep", case_file("45mm"), "points.xlsx", "--out", name).code == 0
    sheet, rows = (
        openpyxl.load_workbook(tmp_path / "out.xlsx").active,
        json.loads((tmp_path / "out.json").read_text())["rows"],
    )
    assert (sheet["A2"].value, sheet["A2"].data_type) == ("=A1", "s")
    assert (sheet["D1"].value, sheet["D3"].value) == ("life_Mrev", pytest.approx(rows[1]["life_Mrev"]))
    assert [(row["axial_load [kN]"], row["error"]) for row in rows] == [(3.125, None), (2.5, None)]


def test_a_duty_cycle_by_miners_rule(racelife, case_file, tmp_path):
    (tmp_path / "duty.csv").write_text(
        "speed [rpm],axial_load [N],time_share [%]\n15000,2000,60\n5000,5000,30\n0,0,10\n"
    )
    duty = racelife("sweep", case_file("45mm"), "duty.csv", "--out", "out.csv", "--json").json["duty_cycle"]
    rows = rows_of("out.csv")
    damage = [share / float(row["life_h"]) for share, row in zip((0.6, 0.3), rows, strict=False)]
    assert duty["life_h"] == pytest.approx(1 / sum(damage))
    assert duty["life_Mrev"] == pytest.approx(duty["life_h"] * 60 * 10500 / 1e6)
    assert [float(row["damage_share"]) for row in rows] == pytest.approx([*(d / sum(damage) for d in damage), 0])
    assert "Duty cycle" in racelife("sweep", "case.toml", "duty.csv", "--out", "out.xlsx").out


@pytest.mark.parametrize(
    ("header", "words"),
    [
        ("sped [rpm]", "Did you mean 'speed'"),
        ("speed", "no unit"),
        ("speed [kN]", "not a unit of speed"),
        ("a2 [mm]", "has no unit"),
    ],
)
def test_a_bad_header_stops_the_sweep(racelife, case_file, tmp_path, header, words):
    (tmp_path / "points.csv").write_text(f"{header}\n1000\n")
    outcome = racelife("sweep", case_file("45mm"), "points.csv", "--out", "out.csv")
    assert (outcome.code, words in outcome.err, (tmp_path / "out.csv").exists()) == (2, True, False)


def test_rows_that_share_a_ring_share_its_solution(case_file):
    free_ring._solve.cache_clear()
    sweep = run_sweep(
        load_case(case_file("45mm")), grid_points(["speed [rpm]=0:2e4:50", "model=iso-281,hwang-poll", WIDTHS])
    )
    assert (sweep.failed, len(sweep.errors), free_ring._solve.cache_info().misses) == (0, 400, 4 * 2)


def test_threads_and_processes_give_the_same_rows(racelife, case_file):
    case = case_file("45mm")
    expected = run_sweep(load_case(case), grid_points([WIDTHS])).results["life_Mrev"]
    with ThreadPoolExecutor(2) as threads:
        found = run_sweep(load_case(case), grid_points([WIDTHS]), executor=threads)
    assert found.results["life_Mrev"] == pytest.approx(expected)
    assert racelife("sweep", case, "--grid", WIDTHS, "--out", "out.csv").code == 0
    assert [float(row["life_Mrev"]) for row in rows_of("out.csv")] == pytest.approx(expected)


@pytest.mark.slow
def test_a_cluster_gives_the_same_rows(racelife, case_file):
    from distributed import LocalCluster

    case = case_file("45mm")
    expected = run_sweep(load_case(case), grid_points([WIDTHS])).results["life_Mrev"]
    with LocalCluster(n_workers=1, threads_per_worker=2, host="127.0.0.1", dashboard_address="127.0.0.1:0") as cluster:
        options = "--out", "out.csv", "--scheduler", cluster.scheduler_address
        assert racelife("sweep", case, "--grid", WIDTHS, *options).code == 0
    assert [float(row["life_Mrev"]) for row in rows_of("out.csv")] == pytest.approx(expected)


def test_a_killed_worker_keeps_the_finished_rows(case_file, tmp_path):
    case, points, keep = load_case(case_file("45mm")), grid_points(["width [mm]=15:25:12"]), tmp_path / "kept"
    with processes(1) as pool:

        def kill_after_three(tasks):
            for index, task in enumerate(tasks):
                if index == 3:
                    next(iter(pool._processes.values())).kill()
                yield task

        with pytest.raises(SolverError, match="run the sweep again"):
            run_sweep(case, points, executor=pool, keep=keep, progress=kill_after_three)
    resumed = run_sweep(case, points, keep=keep)
    assert 3 <= resumed.resumed < 12
    assert resumed.results["life_Mrev"] == pytest.approx(run_sweep(case, points).results["life_Mrev"])
    assert run_sweep(case.with_values({"operation.speed": 5.0}), points, keep=keep).resumed == 0


def test_ctrl_c_keeps_the_finished_rows(racelife, case_file, tmp_path):
    arguments = ["sweep", str(case_file("45mm")), "--grid", "width [mm]=15:25:24", "--out", "out.csv"]
    code = "import signal; signal.signal(signal.SIGINT, signal.default_int_handler);"
    code += "import racelife.app.cli as c; c.main()"
    with subprocess.Popen([sys.executable, "-c", code, *arguments], stderr=subprocess.PIPE, text=True) as process:
        while process.poll() is None and not list(tmp_path.glob("out.csv.resume/[0-9a-f]*.npz")):
            time.sleep(0.02)
        process.send_signal(signal.SIGINT)
        said = process.communicate(timeout=60)[1]
    assert (process.returncode, "Traceback" in said, "resume" in said, (tmp_path / "out.csv").exists()) == (
        130,
        False,
        True,
        False,
    )
    assert racelife(*arguments, "--json", "--jobs", 1).json["resumed"] > 0
    assert (len(rows_of("out.csv")), (tmp_path / "out.csv.resume").exists()) == (24, False)


def test_a_step_in_reverse_does_the_same_damage(racelife, case_file, tmp_path):
    header = "speed [rpm],radial_load [N],moment [N m],share\n"
    (tmp_path / "duty.csv").write_text(header + "-3000,-1000,-2,10\n3000,1000,2,90\n")
    duty = racelife("sweep", case_file("6205"), "duty.csv", "--out", "out.csv", "--json").json["duty_cycle"]
    assert [float(row["life_h"]) for row in rows_of("out.csv")] == pytest.approx([duty["life_h"]] * 2)


def test_an_extra_column_is_copied_with_a_warning(racelife, case_file, tmp_path):
    (tmp_path / "points.csv").write_text("speed [rpm],Torque [Nm]\n3000,100\n")
    outcome = racelife("sweep", case_file("45mm"), "points.csv", "--out", "out.csv")
    assert (outcome.code, rows_of("out.csv")[0]["Torque [Nm]"]) == (0, "100")
    assert ("'Torque [Nm]' is not a case key" in outcome.err, "Did you mean" in outcome.err) == (True, False)


def test_the_table_may_stand_on_a_later_sheet(racelife, case_file, tmp_path):
    book = openpyxl.Workbook()
    book.active.append(["Exported on Monday"])
    for title, speed in (("town", 1000), ("road", 9000)):
        sheet = book.create_sheet(title)
        sheet.append(["speed [rpm]"])
        sheet.append([speed])
    book.save(tmp_path / "points.xlsx")
    for options, speed, warned in (([], "1000.0", True), (["--sheet", "road"], "9000.0", False)):
        outcome = racelife("sweep", case_file("45mm"), "points.xlsx", "--out", "out.csv", *options)
        assert (rows_of("out.csv")[0]["speed [rpm]"], "is read, not: road" in outcome.err) == (speed, warned)


@pytest.mark.parametrize(
    ("label", "page", "warned"),
    [("разгон", "cp1251", True), ("rozbieg płynny", "cp1250", True), ("Größe", "cp1252", False)],
)
def test_labels_in_another_code_page_are_not_garbled_in_silence(racelife, case_file, tmp_path, label, page, warned):
    (tmp_path / "points.csv").write_text(f"label,speed [rpm]\n{label},3000\n", encoding=page)
    command = "sweep", case_file("45mm"), "points.csv", "--out", "out.csv"
    assert ("another code page" in racelife(*command).err) == warned
    assert "warning" not in racelife(*command, "--encoding", page).err
    assert rows_of("out.csv")[0]["label"] == label


def test_csv_stays_plain_utf8_unless_it_is_for_excel(racelife, case_file, tmp_path):
    command = "sweep", case_file("45mm"), "--grid", "interference [µm]=20", "--out", "out.csv"
    assert "--excel" in racelife(*command).err
    plain = (tmp_path / "out.csv").read_bytes()
    racelife(*command, "--excel")
    assert plain.startswith("interference [µm]".encode())
    assert (tmp_path / "out.csv").read_bytes() == b"\xef\xbb\xbf" + plain


def test_windows_gets_no_more_workers_than_it_can_wait_on(monkeypatch):
    with monkeypatch.context() as patch:
        patch.setattr(sys, "platform", "win32")
        patch.setattr("racelife.app.sweep.workers.ProcessPoolExecutor", lambda count, *_: ThreadPoolExecutor(count))
        with processes(128) as pool:
            assert pool._max_workers == 61


@pytest.mark.parametrize("name", ["6208", "NU 208"])
def test_a_step_with_no_load_does_damage_if_heat_has_used_up_the_clearance(tmp_path, name):
    heat = {"speed": "3000 rpm", "ring_temperature": "110 degC", "outer_ring_temperature": "20 degC"}
    case = load_case({"bearing": {"designation": name}, "operation": heat})
    (tmp_path / "duty.csv").write_text("radial_load [N],ring_temperature [degC],share\n0,110,40\n1,110,40\n0,20,20\n")
    sweep = run_sweep(case, read_points(tmp_path / "duty.csv"))
    unloaded, nearly, free = sweep.results["life_Mrev"]
    assert (unloaded, free, "preload" in sweep.codes[0]) == (pytest.approx(nearly, rel=2e-3), math.inf, True)
    assert sweep.duty.lives["life_Mrev"] == pytest.approx(unloaded / 0.8, rel=2e-3)
    blind = run_sweep(case, read_points(tmp_path / "duty.csv"), model="iso-281")
    assert (blind.duty, "does not count a preload" in blind.errors[0]) == (None, True)
    for model in ("iso-16281", "hwang-poll"):
        unloaded, nearly, _ = run_sweep(case, read_points(tmp_path / "duty.csv"), model=model).results["life_Mrev"]
        assert unloaded == pytest.approx(nearly, rel=0.01)
