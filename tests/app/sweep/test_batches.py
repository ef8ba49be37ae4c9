"""A set's rows are solved a batch at a time, to bound the memory."""

import tomllib

import numpy as np
import pytest

from racelife.app import example_text, grid_points, load_case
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
