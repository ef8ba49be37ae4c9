"""A sweep cut into tasks that any executor can run, and whose results can be kept on disk."""

import hashlib
import json
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from importlib.metadata import version
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ...common.errors import NO_LOAD, NOT_APPLICABLE, InputError, RacelifeError, in_file
from ...common.files import json_text, read_bytes
from ...common.notices import Notice
from ...common.si import Floats, Integers, floats
from ...life import Calibration
from ...machine.lives import Rating, catalogue_rating, rate
from ...machine.solving import as_made
from ..analysis.life import LifeResult
from ..analysis.life_figures import CATALOGUE, sweep_columns
from ..analysis.rating.beside import stage_ratings
from ..analysis.rating.estimates import conformity_notice, estimate_notices
from ..analysis.rating.factors import HOOP, MEANINGS, OF_MODEL
from ..analysis.running import choose_method, choose_model, life_and_notices, run
from ..case.case import Case
from ..case.points import Points
from ..case.swept import SweptCase, changes_rings, regimes
from .duty import CATALOGUE as OF_CATALOGUE
from .row_warnings import row_codes, tally_of

CHUNK, MOST_BEARINGS = 10_000, 4


@dataclass(frozen=True, eq=False, kw_only=True)
class Outcome:
    """What a task found, as arrays that can be stored.

    `numbers` is (column, row). `warnings` and `errors` hold each row's place in `texts`. `idle` marks
    the rows that do no damage: they have no load, or stand still where the model cannot rate them.
    `lives` is (cause, bearing, row), and `slopes` holds the Weibull slope of each cause, or 0 if it has none.
    `tallies` is the JSON of each warning's first rows.
    """

    numbers: Floats
    lives: Floats
    slopes: Floats
    warnings: Integers
    errors: Integers
    texts: NDArray[np.str_]
    idle: NDArray[np.bool]
    tallies: NDArray[np.str_]


@dataclass(frozen=True)
class Choices:
    """The options that outrank the case."""

    model: str | None = None
    hoop_method: str | None = None
    calibration: Calibration | None = None


@dataclass(frozen=True, eq=False)
class Task:
    """Rows that share a ring, and so its finite-element solution.

    `arrays` holds the columns that are solved for up to `batch` rows at once, and `others` the rest.
    A duty cycle needs the life of each of up to so many `bearings` under each of `causes`.
    """

    case: SweptCase
    choices: Choices
    columns: list[str]
    rows: Integers
    arrays: dict[str, Floats]
    others: dict[str, list[Any]]
    causes: tuple[str, ...] = ()
    bearings: int = 1
    batch: int = CHUNK

    def fingerprint(self) -> str:
        """A name for everything that the result depends on."""
        calibration = self.choices.calibration
        known = (
            version("racelife"),
            self.columns,
            self.causes,
            self.case,
            self.choices.model,
            self.choices.hoop_method,
            self.others,
            list(self.arrays),
        )
        digest = hashlib.sha256((repr(known) + (json_text(calibration.to_json()) if calibration else "")).encode())
        for values in (self.rows, *self.arrays.values()):
            digest.update(values.tobytes())
        for file in self.case.files(self.others):
            with suppress(InputError):
                digest.update(read_bytes(file))
        return digest.hexdigest()[:32]


def _groups(columns: dict[str, list[Any]], rows: Integers) -> Iterator[Integers]:
    """`rows` parted by the values that they have in `columns`."""
    groups: dict[tuple[Any, ...], list[int]] = {}
    for row in rows.tolist() if columns else ():
        groups.setdefault(tuple(column[row] for column in columns.values()), []).append(row)
    yield from map(np.array, groups.values()) if columns else [rows]


def result_columns(case: Case, points: Points) -> list[str]:
    """The names of the results that any row may have."""
    return [column.key for column in (*sweep_columns(SweptCase.of(case).extras(points.values)), *CATALOGUE)]


def causes_of(points: Points) -> tuple[str, ...]:
    """The lives that a duty cycle combines. One that is not too long has each stage of the way from the catalogue's."""
    return () if points.time is None else (OF_CATALOGUE, *(MEANINGS if points.count <= CHUNK else (OF_MODEL, HOOP)))


def plan(case: Case, points: Points, choices: Choices) -> tuple[list[Task], int]:
    """The tasks for the usable rows, and the number of different rings among them."""
    swept = SweptCase.of(case)
    as_arrays = swept.as_arrays(points.values)
    others = {
        key: np.asarray(column, dtype=object).tolist() for key, column in points.values.items() if key not in as_arrays
    }
    of_ring = {key: column for key, column in others.items() if changes_rings(key)}
    rings = list(_groups(of_ring, np.setdiff1d(np.arange(points.count), list(points.errors)).astype(np.int64)))
    columns = result_columns(case, points)
    # Each row of a set's balls takes as much memory again, and its yielding rings more.
    batch = CHUNK // (2 * case.arrangement.count) if case.arrangement else CHUNK
    tasks = [
        Task(
            case=swept,
            causes=causes_of(points),
            bearings=MOST_BEARINGS if case.arrangement else 1,
            choices=choices,
            columns=columns,
            rows=rows,
            arrays={key: floats(points.values[key])[rows] for key in as_arrays},
            others={key: [column[row] for row in rows] for key, column in others.items()},
            batch=batch,
        )
        for ring in rings
        for rows in (ring[start : start + CHUNK] for start in range(0, len(ring), CHUNK))
    ]
    return tasks, len(rings)


def compute(task: Task) -> Outcome:
    """Rows that are refused are set aside with their reason, and the rest are tried again."""
    count, texts, tallies = len(task.rows), {"": 0}, []
    numbers = np.full((len(task.columns), count), np.nan)
    warnings, errors, idle = np.zeros(count, np.int64), np.zeros(count, np.int64), np.zeros(count, bool)
    at_rest = np.broadcast_to(task.arrays.get("operation.speed", task.case.speed), count) == 0
    lives, slopes = np.full((len(task.causes), task.bearings, count), np.inf), np.zeros(len(task.causes))
    regime = regimes(task.arrays, count)
    groups = (
        rows[regime[rows] == each]
        for rows in _groups(task.others, np.arange(count))
        for each in np.unique(regime[rows])
    )
    for rows in (group[first : first + task.batch] for group in groups for first in range(0, len(group), task.batch)):
        while rows.size:
            try:
                result, notices = _solve(task, rows)
            except RacelifeError as error:
                if isinstance(error, InputError) and error.file == task.case.path:
                    error.file = None
                bad = error.points
                if bad is None or bad.shape != rows.shape:
                    bad = np.ones(rows.shape, bool)
                errors[rows[bad]] = texts.setdefault(str(error), len(texts))
                idle[rows[bad]] = (error.code == NO_LOAD) | ((error.code == NOT_APPLICABLE) & at_rest[rows[bad]])
                rows = rows[~bad]
                continue
            for column in (*sweep_columns(SweptCase.of(result.running.source).extras({})), *CATALOGUE):
                numbers[task.columns.index(column.key), rows] = column.in_json_unit(result)
            for place, rating in enumerate(_ratings(result, task.causes)):
                slopes[place] = rating.slopes[0] or 0.0
                for bearing, part in enumerate(rating.parts):
                    lives[place, bearing, rows] = part.life
            warnings[rows] = row_codes(notices, rows.size, texts)
            tallies += [tally_of(notice, task.rows[rows]) for notice in notices if np.any(notice.where)]
            break
    return Outcome(
        numbers=numbers,
        lives=lives,
        slopes=slopes,
        warnings=warnings,
        errors=errors,
        texts=np.array(list(texts)),
        idle=idle,
        tallies=np.array(json.dumps(tallies)),
    )


def _solve(task: Task, rows: Integers) -> tuple[LifeResult, list[Notice]]:
    """The life at `rows`, which agree in all but the task's arrays."""
    values: dict[str, Any] = {"operation.speed": np.full(rows.size, task.case.speed)}
    values |= {key: column[rows[0]] for key, column in task.others.items()}
    values |= {key: column[rows] for key, column in task.arrays.items()}
    case, choices = task.case.at(values), task.choices
    machine = replace(case.machine, method=choose_method(case, choices.hoop_method, choices.calibration))
    if machine.setting and machine.setting.operating_preload:
        # The set is made for the case's own fits and operation. Those of a row then change its preload.
        design = task.case.as_designed(values)
        with in_file(case.path):
            machine = replace(
                machine, setting=as_made(replace(design.machine, method=machine.method), design.duty).setting
            )
    running = run(case, machine.method, machine)
    life, notices = life_and_notices(running, [choose_model(case, choices.model)])
    notices += [*estimate_notices(case, life.model), conformity_notice(case)]
    return LifeResult(running, life), [*(Notice("case", True, text) for text in case.warnings), *notices]


def _ratings(result: LifeResult, causes: tuple[str, ...]) -> list[Rating]:
    if not causes:
        return []
    state = result.running.state
    own = rate(state, result.life.model)
    stages = {OF_MODEL: own.without_hoop(), HOOP: own} if OF_MODEL in causes else stage_ratings(state, own, every=True)
    return [catalogue_rating(state), *stages.values()]
