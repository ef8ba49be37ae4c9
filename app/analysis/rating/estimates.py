"""Warnings that a life rests on an estimate which may be far off, on the unsafe side."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import numpy as np

from ....common.errors import RacelifeError
from ....common.notices import Notice
from ....common.si import UM
from ....geometry.bearing import Bearing
from ....life.loads.layout import X, Z
from ....life.model import life_ratio
from ....life.models import MODELS
from ....life.prediction import BearingLife
from ....life.rating.accuracy import is_miniature, nearest_accuracy
from ....life.rating.basic import as_rated
from ....life.rating.iso import dynamic_rating
from ....machine.changes import at_clearances_of, with_supports
from ....machine.lives import combine, rate
from ....machine.solving import solve
from ...case.case import Case
from ..operating_state import OperatingState
from ..state_notices import whose

_TOO_HIGH = 1.3  # In C. It is over twice the life, which is more than any estimate is said to be off by.
_OPEN_GROOVE = 0.57
_CONFORMITIES = ("inner_conformity", "outer_conformity")


def estimate_notices(case: Case, model: str) -> Iterator[Notice]:
    """Where the elements' size is estimated, and may give the life by `model` over twice too long."""
    for one, has_size in zip(case.bearings, case.gives_element_sizes, strict=False):
        for notice in () if has_size else _estimate_notices(one.support.whole, model):
            yield replace(notice, template=whose(one) + notice.template)


def _estimate_notices(bearing: Bearing, model: str) -> Iterator[Notice]:
    exponent = as_rated(bearing).exponent
    if bearing.dynamic_rating is None:
        accuracy = nearest_accuracy(bearing)
        text = (
            f"C is estimated. For {accuracy.family}, the estimate was found up to {accuracy.most:.2g} times too high, "
            f"which is {accuracy.most**exponent:.2g} times the life. Give the maker's bearing.dynamic_rating."
        )
        yield Notice("estimated-rating", accuracy.most > _TOO_HIGH, text)
    elif not MODELS[model].takes_rating:
        excess = dynamic_rating(bearing) / bearing.dynamic_rating
        text = (
            f"the estimated inside has {excess:.2g} times the maker's C, so the {model} life may be "
            f"{excess**exponent:.2g} times too long. Go by the catalogue's life, or give the inside."
        )
        yield Notice("estimated-inside", excess**exponent > 2, text)


def _default_conformities(case: Case) -> list[str]:
    """The conformities of a miniature that the case leaves out."""
    names = [name for name in _CONFORMITIES if not case.gives(f"bearing.{name}")]
    return names if is_miniature(case.whole_bearing) else []


def conformity_notice(case: Case) -> Notice:
    """The warning about a miniature bearing whose grooves are taken as those of a large one."""
    names = _default_conformities(case)
    taken = " and ".join(f"bearing.{name} as {getattr(case.bearing, name):g}" for name in names)
    text = f"racelife takes {taken}, but a miniature's grooves may be far more open. Life and stiffness hang on them."
    return Notice("miniature-conformity", bool(names), text)


def conformity_warnings(running: OperatingState, life: BearingLife) -> list[str]:
    """The `conformity_notice` at one operating point, with what open grooves would do there."""
    case, state, notice = running.source, running.state, conformity_notice(running.source)
    if not notice.where:
        return []
    grooves: dict[str, Any] = dict.fromkeys(_default_conformities(case), _OPEN_GROOVE)
    held = at_clearances_of(state).axisymmetric()
    try:
        opened = solve(
            with_supports(held, lambda each: replace(each, bearing=replace(each.whole, **grooves))), state.duty
        )
        share = float(life_ratio(combine(rate(opened.with_hoop_of(state), life.model)).life, life.life))
    except RacelifeError:
        return [notice.text()]
    axis, name = (Z, "axial") if running.distribution.axial_load else (X, "radial")
    own, other = (float(each.whole.stiffness_matrix[axis, axis]) * UM for each in (state, opened))
    of_life = f", and the life {share:.2g} times that shown" if np.isfinite(share) and abs(share - 1) > 0.05 else ""
    return [
        f"{notice.text()} At {_OPEN_GROOVE} the {name} stiffness is {other:.3g} N/µm instead of {own:.3g}{of_life}."
    ]
