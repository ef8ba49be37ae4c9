"""One result row for each row of a table of points."""

import json
import os
from collections.abc import Callable, Iterable, Sequence
from concurrent.futures import Executor
from contextlib import ExitStack
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

import numpy as np

from ...common.displayed import Displayed
from ...common.si import Floats, floats
from ...life import Calibration
from ...life.prediction import DEFAULT_MODEL
from ...machine.lives import CATALOGUE_MODEL, Rating
from ..analysis.quantities import OPERATION, document, number
from ..analysis.rating.factors import FACTOR
from ..analysis.running import choose_method, choose_model
from ..case.case import Case
from ..case.keys import PRELOAD_WAYS
from ..case.points import Points, lone_temperatures
from ..case.rating.rated_case import RatedCase
from .duty import NO_COMBINED_LIFE, DutyCycle, cycle_of, wanted_warnings
from .resume import keep_outcome, kept
from .row_warnings import row_warnings
from .tasks import Choices, Outcome, Task, causes_of, plan, result_columns
from .workers import outcomes, processes

_RINGS_FOR_PROCESSES = 4


@dataclass(frozen=True, eq=False)
class Sweep(Displayed):
    """`results` are NaN in a row with an error, and infinite where a life is unlimited.

    `codes` holds each row's warnings by name. `resumed` counts the rows taken from an earlier run.
    `operation` holds the case's speed and loads that no column overrides, under their JSON names.
    """

    points: Points
    results: dict[str, Floats]
    codes: list[str]
    errors: list[str]
    duty: DutyCycle | None
    resumed: int
    warnings: list[str]
    operation: dict[str, Any] = field(default_factory=dict)
    note: str = ""

    @property
    def failed(self) -> int:
        """The number of rows with an error."""
        return len(self.errors) - self.errors.count("")

    def to_json(self) -> dict[str, Any]:
        """The summary; `write_sweep` writes the rows."""
        duty = {name: number(value) for name, value in self.duty.lives.items()} if self.duty else None
        if duty and self.duty and self.duty.rows:
            duty["rows"] = [{name: number(value) for name, value in row.items()} for row in self.duty.rows]
        return {
            "count": len(self.errors),
            "failed": self.failed,
            "resumed": self.resumed,
            "duty_cycle": duty,
            "from_catalogue": [document(FACTOR, factor) for factor in self.duty.factors] if self.duty else None,
            "operation": self.operation,
            "warnings": self.warnings,
        }


def run_sweep(
    case: Case,
    points: Points,
    *,
    model: str | None = None,
    hoop_method: str | None = None,
    calibration: Calibration | None = None,
    executor: Executor | None = None,
    parallel: bool = False,
    keep: Path | None = None,
    progress: Callable[[Sequence[Task]], Iterable[Task]] = iter,
) -> Sweep:
    """Life at every point. A bad row keeps its place, with its reason.

    Args:
        case: from `load_case`.
        points: from `read_points` or `grid_points`.
        model: one of MODELS; by default the case's.
        hoop_method: one of HOOP_METHODS; by default the case's.
        calibration: from `calibrate` or `load_calibration`; it chooses the calibrated method.
        executor: where the tasks run; by default in this process.
        parallel: whether to use local processes if there are several rings.
        keep: a folder for finished tasks, where a later run with the same inputs finds them.
        progress: may wrap the list of tasks, as a progress bar does.
    """
    choose_model(case, model)  # A bad option fails once here, and not in each row.
    choose_method(case, hoop_method, calibration)
    tasks, rings = plan(case, points, Choices(model, hoop_method, calibration))
    rows, todo = _Rows(points, result_columns(case, points), tasks[0].bearings if tasks else 1), []
    for task in tasks:
        if outcome := kept(keep, task):
            rows.place(task, outcome)
        else:
            todo.append(task)
    with ExitStack() as stack:
        if executor is None and parallel and min(rings, len(todo)) >= _RINGS_FOR_PROCESSES:
            executor = stack.enter_context(processes(min(len(todo), os.cpu_count() or 1)))
        for _, (task, outcome) in zip(progress(todo), outcomes(todo, executor), strict=True):
            rows.place(task, outcome)
            if keep and len(tasks) > 1:
                keep_outcome(keep, task, outcome)

    warnings = [*points.warnings, *row_warnings(rows.tallies, int(np.sum(rows.errors == "")))]
    warnings += _about_the_set(case, points) + _about_two_models(case, model, rows)
    if points.time is not None:
        warnings += lone_temperatures(case, points)
    duty = None if points.time is None else _duty(case, points, rows, warnings)
    if duty and case.gives("bearing.dynamic_rating") and case.is_inside_estimated:
        duty = duty.with_catalogue_first()
    warnings += wanted_warnings(case, points, duty)
    return Sweep(
        points=points,
        results=rows.results,
        codes=rows.codes.tolist(),
        errors=rows.errors.tolist(),
        duty=duty,
        resumed=sum(len(task.rows) for task in tasks) - sum(len(task.rows) for task in todo),
        warnings=warnings,
        operation=shared_operation(case, points),
    )


class _Rows:
    """The whole table, which the tasks fill in as they finish."""

    def __init__(self, points: Points, columns: list[str], bearings: int) -> None:
        self.results = {name: np.full(points.count, np.nan) for name in columns}
        self.codes = np.full(points.count, "", dtype=object)
        self.errors = np.full(points.count, "", dtype=object)
        self.errors[list(points.errors)] = list(points.errors.values())
        self.idle = np.zeros(points.count, bool)
        self.lives = np.full((len(causes_of(points)), bearings, points.count), np.inf)
        self.slopes = np.zeros(len(self.lives))
        self.tallies: list[dict[str, Any]] = []

    def place(self, task: Task, outcome: Outcome) -> None:
        for column, numbers in zip(self.results.values(), outcome.numbers, strict=True):
            column[task.rows] = numbers
        texts = outcome.texts.astype(object)
        self.codes[task.rows], self.errors[task.rows] = texts[outcome.warnings], texts[outcome.errors]
        self.idle[task.rows], self.lives[..., task.rows] = outcome.idle, outcome.lives
        self.slopes = np.maximum(self.slopes, outcome.slopes)
        self.tallies += json.loads(str(outcome.tallies))


def _about_the_set(case: Case, points: Points) -> list[str]:
    key = "arrangement.operating_preload"
    wanted = key in points.values or (case.gives(key) and not points.values.keys() & PRELOAD_WAYS)
    if wanted and "operation.speed" in points.values and not case.gives("operation.speed"):
        return [f"{key} is met at rest, since the case gives no speed of its own. Give the one that it is meant for."]
    return []


def _about_two_models(case: Case, model: str | None, rows: _Rows) -> list[str]:
    """Each row has the model that `life` would choose for it, and for a lone cone that goes by the thrust."""
    is_held = ["low-thrust" in codes for codes in rows.codes[rows.errors == ""]] if case.bearing.traits.conical else []
    if model or case.gives("life.model") or len(set(is_held)) < 2:
        return []
    return [
        f"the rows with no thrust are rated by {CATALOGUE_MODEL} and the others by {DEFAULT_MODEL}, so their lives do "
        f"not compare. --model {CATALOGUE_MODEL} rates all alike."
    ]


def shared_operation(case: Case | RatedCase, points: Points) -> dict[str, Any]:
    """The case's speed and loads that hold in every row."""
    return {
        name: value
        for name, value in document(OPERATION, case.operation).items()
        if value is not None
        and f"operation.{name.rpartition('_')[0]}" not in points.values
        and not (name in ("radial_load_N", "moment_Nm") and "operation.radial_loads" in points.values)
    }


def _duty(case: Case, points: Points, rows: _Rows, warnings: list[str]) -> DutyCycle | None:
    rows.errors[rows.idle] = ""  # In a cycle, a step with no load is an ordinary one that does no damage.
    names = ("life_Mrev", "life_h", "life_without_hoop_Mrev", "catalogue_life_Mrev", "catalogue_life_h")
    for name in names:
        rows.results[name][rows.idle] = np.inf
    if np.any(rows.errors != ""):
        warnings.append(NO_COMBINED_LIFE)
        return None
    speed = np.broadcast_to(points.speed(case.operation.speed), points.count)
    ratings = {
        cause: Rating.from_lives("", lives, [slope or None] * len(lives), speed)
        for cause, lives, slope in zip(causes_of(points), rows.lives, rows.slopes.tolist(), strict=True)
    }
    cycle = cycle_of(floats(points.time), speed, ratings, by_bearing=case.machine.is_pair)
    return replace(cycle, rows=cycle.rows[: len(case.machine.supports)])
