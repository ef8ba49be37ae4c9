"""A set's rows are solved a batch at a time, to bound the memory."""

import tomllib

import numpy as np
import pytest
from mounted_pairs import changed

from racelife.app import example_text, grid_points, load_case, read_points
from racelife.app.sweep import tasks


def test_batches_give_the_rows_of_one_pass(monkeypatch):
    case, points = load_case(tomllib.loads(example_text("spindle"))), grid_points(["radial_load [N]=100:900:5"])
    outcomes, sizes, solve = [], [], tasks._solve
    monkeypatch.setattr(tasks, "_solve", lambda task, rows: sizes.append(rows.size) or solve(task, rows))
    for chunk in (20, 12):
        monkeypatch.setattr(tasks, "CHUNK", chunk)
        (task,), _ = tasks.plan(case, points, tasks.Choices(hoop_method="section"))
        outcomes.append(tasks.compute(task))
    whole, batched = outcomes
    assert sizes == [5, 3, 2]
    assert np.all(np.diff(whole.numbers[task.columns.index("life_Mrev")]) < 0)
    assert batched.numbers == pytest.approx(whole.numbers, rel=1e-7, abs=1e-7, nan_ok=True)
    assert batched.texts[batched.warnings].tolist() == whole.texts[whole.warnings].tolist()


def test_the_two_radial_loads_of_a_pair_are_solved_as_arrays(tmp_path):
    document, choices = tomllib.loads(example_text("pinion")), tasks.Choices(hoop_method="section")
    document = changed(document, ring={"elastic": False})

    def lives(case, table):
        (tmp_path / "points.csv").write_text(table)
        (task,), _ = tasks.plan(load_case(case), read_points(tmp_path / "points.csv"), choices)
        return tasks.compute(task).numbers[task.columns.index("life_Mrev")].tolist()

    loads = [(16, -5), (10, 3), (4, 9)]
    cases = [changed(document, operation={"radial_loads": [f"{each} kN" for each in pair]}) for pair in loads]
    alone = [lives(case, "speed [rpm]\n1500")[0] for case in cases]
    table = "radial_load_1 [kN],radial_load_2 [kN]\n" + "\n".join(f"{first},{second}" for first, second in loads)
    assert lives(document, table) == pytest.approx(alone, rel=1e-6)
    assert len(set(alone)) == 3
