"""A sweep or a duty cycle of a bearing of which only the type and the ratings are known."""

from dataclasses import replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ...common.errors import InputError
from ...common.notices import Notice
from ...common.si import floats
from ...machine.lives import by_catalogue, rate
from ...machine.solving import solve
from ..analysis.rating.rated_life import (
    MORE_WITH_A_SIZE,
    RATED_LIFE,
    RATED_ROW,
    rated_lives,
    rated_notices,
)
from ..case.points import Points
from ..case.rating.rated_case import STEP_KEYS, RatedCase, sharing_warnings
from .duty import CATALOGUE, NO_COMBINED_LIFE, cycle_of, wanted_warnings
from .row_warnings import row_codes, row_warnings, tally_of
from .run import Sweep, shared_operation

_COLUMNS = ("life_Mrev", "life_h", "catalogue_life_Mrev", "catalogue_life_h", "details.equivalent_load_N")
_OF_A_ROW = ("axial_load_N", "details.equivalent_load_N", "life_Mrev", "life_h")


def _row_errors(steps: RatedCase, points: Points) -> NDArray[np.object_]:
    """Each row's reason, or nothing. In a cycle, a step with no load is an ordinary one that does no damage."""
    faults = steps.faults()
    if points.time is None:
        is_idle = np.isinf(rated_lives(steps).life)
        cause = "there is no load, so there is no fatigue life"
        faults.append((is_idle, "operation.radial_load", cause, "Give the bearing's load"))
    errors = np.full(points.count, "", dtype=object)
    for where, key, cause, remedy in reversed(faults):
        errors[np.broadcast_to(where, points.count)] = str(InputError(key, cause, remedy))
    errors[list(points.errors)] = list(points.errors.values())
    return errors


def run_rated_sweep(case: RatedCase, points: Points, *, model: str | None = None) -> Sweep:
    """The catalogue's life at each of `points`, which vary the speed and the loads of a `case` with no size.

    `model` can only be "iso-281". A bad row keeps its place, with its reason.
    """
    case.require_rating(model)
    errors = _row_errors(case.at_steps(points), points)
    good = np.flatnonzero(errors == "")
    of_good: dict[str, Any] = {key: floats(points.values[key])[good] for key in STEP_KEYS if key in points.values}
    result = rated_lives(case.at_steps(replace(points, count=good.size, values=of_good)))
    quantities = {quantity.key: quantity for quantity in RATED_LIFE}
    columns = {key: quantities[key].in_json_unit(result) for key in _COLUMNS}
    for place, row in enumerate(result.rows):
        columns |= {f"rows.{place}.{each.key}": each.in_json_unit(row) for each in RATED_ROW if each.key in _OF_A_ROW}
    results = {key: np.full(points.count, np.nan) for key, values in columns.items() if values is not None}
    for key, column in results.items():
        column[good] = columns[key]

    notices = [*(Notice("case", True, text) for text in case.all_warnings), *rated_notices(result)]
    texts, codes = {"": 0}, np.zeros(points.count, np.int64)
    if good.size:
        codes[good] = row_codes(notices, good.size, texts)
    tallies = [tally_of(notice, good) for notice in notices if good.size and np.any(notice.where)]
    warnings = [*points.warnings, *sharing_warnings(case, points), *row_warnings(tallies, good.size)]
    if idle := [key for key in points.values if key not in STEP_KEYS]:
        warnings.append(f"a bearing with no size has no use for the column of {', '.join(idle)}.")
    duty = None
    if points.time is not None and good.size < points.count:
        warnings.append(NO_COMBINED_LIFE)
    elif points.time is not None:
        state = solve(result.case.machine, result.case.duty)
        ratings = {CATALOGUE: by_catalogue(state.shares, state.duty.speed), "life": rate(state)}
        duty = cycle_of(floats(points.time), floats(state.duty.speed), ratings, by_bearing=bool(result.rows))
    return Sweep(
        points=points,
        results=results,
        codes=np.array(list(texts))[codes].tolist(),
        errors=errors.tolist(),
        duty=duty,
        resumed=0,
        warnings=warnings + wanted_warnings(case, points, duty),
        operation=shared_operation(case, points),
        note=MORE_WITH_A_SIZE,
    )
