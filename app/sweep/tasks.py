"""A sweep cut into tasks that any executor can run, and whose results can be kept on disk."""

import hashlib
import json
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from importlib.metadata import version
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ...common.errors import NO_LOAD, NOT_APPLICABLE, InputError, RacelifeError, in_file
from ...common.files import json_text, read_bytes
from ...common.notices import Notice
from ...common.si import MREV, Floats, Integers, floats
from ...life import Calibration, LifeFactors
from ..analysis.life import LifeResult
from ..analysis.life_figures import CATALOGUE, sweep_columns
from ..analysis.operating_state import choose_method, choose_model, life_and_notices
from ..analysis.rating.beside import stage_lives
from ..analysis.rating.estimates import conformity_notice, estimate_notices
from ..analysis.rating.factors import MEANINGS
from ..analysis.sets.equilibrium import with_set_made
from ..case.case import Case, build_case
from ..case.keys import FILE_KEYS, TEMPERATURE_KEYS, CaseKeys
from ..case.points import Points
from .row_warnings import row_codes, tally_of

CHUNK = 10_000
_ARRAY_KEYS = (
    *(f"operation.{name}" for name in ("speed", "axial_load", "radial_load", "radial_loads", "moment")),
    *(f"life.{name}" for name in ("hoop_stress", "viscosity_ratio", *LifeFactors.__dataclass_fields__)),
    *("fit.pressure", "fit.interference", "housing.pressure", "housing.interference", *TEMPERATURE_KEYS),
    *("fit.clamp_force", "housing.clamp_force", "fit.drive_up", "fit.clearance_reduction"),
)
_RING_KEYS = (
    "bearing.",
    "second_bearing.",
    "ring.",
    "material.",
    "shaft_material.",
    "fit.shaft_bore",
    "fit.shaft_overhang",
    "fit.shaft_file",
    "fit.position",
    "fit.sleeve",
    "outer_ring.",
    "housing_material.",
    "housing.outside_diameter",
    "housing.overhang",
    "housing.file",
    "housing.position",
)
_SET_KEYS = ("arrangement.", "bearing.", "second_bearing.", "ring.", "outer_ring.", "material.", "element_material.")


@dataclass(frozen=True, eq=False, kw_only=True)
class Outcome:
    """What a task found, as arrays that can be stored.

    `numbers` is (column, row). `warnings` and `errors` hold each row's place in `texts`. `idle` marks
    the rows that do no damage: they have no load, or stand still where the model cannot rate them.
    `tallies` is the JSON of each warning's first rows.
    """

    numbers: Floats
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
    """

    keys: CaseKeys
    path: Path | None
    choices: Choices
    columns: list[str]
    rows: Integers
    arrays: dict[str, Floats]
    others: dict[str, list[Any]]
    batch: int = CHUNK

    def fingerprint(self) -> str:
        """A name for everything that the result depends on."""
        calibration = self.choices.calibration
        known = (
            version("racelife"),
            self.columns,
            self.keys,
            self.choices.model,
            self.choices.hoop_method,
            self.others,
            list(self.arrays),
        )
        digest = hashlib.sha256((repr(known) + (json_text(calibration.to_json()) if calibration else "")).encode())
        for values in (self.rows, *self.arrays.values()):
            digest.update(values.tobytes())
        for file in named_files(self.keys, self.path, self.others):
            with suppress(InputError):
                digest.update(read_bytes(file))
        return digest.hexdigest()[:32]


def named_files(keys: CaseKeys, path: Path | None, columns: dict[str, Any]) -> list[Path]:
    """The drawings and curves that the case at `path` names, or that `columns` name in its stead."""
    names = {name for key in FILE_KEYS for name in columns.get(key, [keys.value(key)]) if isinstance(name, str)}
    return [(path.parent if path else Path()) / name for name in sorted(names)]


def _groups(columns: dict[str, list[Any]], rows: Integers) -> Iterator[Integers]:
    """`rows` parted by the values that they have in `columns`."""
    groups: dict[tuple[Any, ...], list[int]] = {}
    for row in rows.tolist() if columns else ():
        groups.setdefault(tuple(column[row] for column in columns.values()), []).append(row)
    yield from map(np.array, groups.values()) if columns else [rows]


def result_columns(case: Case, points: Points) -> list[str]:
    """The names of the results that any row may have. Only the words in a column can add to them.

    A duty cycle that is not too long also has each stage of the way from the catalogue's life, under its cause.
    """
    keys = case.keys.overridden({key: column[0] for key, column in points.values.items()})
    variants = [keys]
    for key in ("operation.turning_ring", "bearing.clearance"):
        words = {cell for cell in points.values.get(key, ()) if isinstance(cell, str)}
        variants += [keys.overridden({key: word}) for word in sorted(words)]
    if "bearing.designation" in points.values:  # It may bring a clearance group.
        variants.append(keys.overridden({"bearing.clearance": "CN"}))
    if any(points.values.get("ring.elastic", ())):
        variants.append(keys.overridden({"ring.elastic": True}))
    columns = [column.key for each in variants for column in sweep_columns(each)]
    stages = MEANINGS if points.time is not None and points.count <= CHUNK else ()
    return list(dict.fromkeys([*columns, *(column.key for column in CATALOGUE), *stages]))


def plan(case: Case, points: Points, choices: Choices) -> tuple[list[Task], int]:
    """The tasks for the usable rows, and the number of different rings among them."""
    tables = ("material", "element_material", "shaft_material", "housing_material")
    softens = any(
        getattr(case.keys, t).modulus_at_temperature or f"{t}.modulus_at_temperature" in points.values for t in tables
    )
    as_arrays = [key for key in points.values if key in _ARRAY_KEYS and not (softens and key in TEMPERATURE_KEYS)]
    others = {
        key: np.asarray(column, dtype=object).tolist() for key, column in points.values.items() if key not in as_arrays
    }
    of_ring = {key: column for key, column in others.items() if key.startswith(_RING_KEYS) or key in TEMPERATURE_KEYS}
    rings = list(_groups(of_ring, np.setdiff1d(np.arange(points.count), list(points.errors)).astype(np.int64)))
    columns = result_columns(case, points)
    # Each row of a set's balls takes as much memory again, and its yielding rings more.
    batch = CHUNK // (2 * case.arrangement.count) if case.arrangement else CHUNK
    tasks = [
        Task(
            keys=case.keys,
            path=case.path.absolute() if case.path else None,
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
    at_rest = np.broadcast_to(task.arrays.get("operation.speed", task.keys.operation.speed or 0.0), count) == 0
    groups = _groups(task.others, np.arange(count))
    for rows in (group[first : first + task.batch] for group in groups for first in range(0, len(group), task.batch)):
        while rows.size:
            try:
                result, notices = _solve(task, rows)
            except RacelifeError as error:
                if isinstance(error, InputError) and error.file == task.path:
                    error.file = None
                bad = error.points
                if bad is None or bad.shape != rows.shape:
                    bad = np.ones(rows.shape, bool)
                errors[rows[bad]] = texts.setdefault(str(error), len(texts))
                idle[rows[bad]] = (error.code == NO_LOAD) | ((error.code == NOT_APPLICABLE) & at_rest[rows[bad]])
                rows = rows[~bad]
                continue
            for column in (*sweep_columns(result.case.keys), *CATALOGUE):
                numbers[task.columns.index(column.key), rows] = column.in_json_unit(result)
            if MEANINGS.keys() <= set(task.columns):
                for cause, lives in stage_lives(result.running, result.life, every=True).items():
                    numbers[task.columns.index(cause), rows] = lives / MREV
            warnings[rows] = row_codes(notices, rows.size, texts)
            tallies += [tally_of(notice, task.rows[rows]) for notice in notices if np.any(notice.where)]
            break
    return Outcome(
        numbers=numbers,
        warnings=warnings,
        errors=errors,
        texts=np.array(list(texts)),
        idle=idle,
        tallies=np.array(json.dumps(tallies)),
    )


def _solve(task: Task, rows: Integers) -> tuple[LifeResult, list[Notice]]:
    """The life at `rows`, which agree in all but the task's arrays."""
    values: dict[str, Any] = {"operation.speed": np.full(rows.size, task.keys.operation.speed or 0.0)}
    values |= {key: column[rows[0]] for key, column in task.others.items()}
    values |= {key: column[rows] for key, column in task.arrays.items()}
    case, choices = build_case(task.keys.overridden(values), task.path), task.choices
    method = choose_method(case, choices.hoop_method, choices.calibration)
    if case.keys.arrangement.operating_preload is not None:
        # The set is made for the case's own fits and operation. Those of a row then change its preload.
        design = {key: value for key, value in values.items() if key.startswith(_SET_KEYS)}
        with in_file(task.path):
            made = with_set_made(build_case(task.keys.overridden(design), task.path), method)
        case = replace(case, arrangement=made.arrangement)
    running, life, notices = life_and_notices(case, [choose_model(case, choices.model)], method)
    notices += [*estimate_notices(case, life.model), conformity_notice(case)]
    return LifeResult(running, life), [*(Notice("case", True, text) for text in case.warnings), *notices]
