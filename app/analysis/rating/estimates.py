"""Warnings that a life rests on an estimate which may be far off, on the unsafe side."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from ....common.errors import RacelifeError
from ....common.notices import Notice
from ....common.si import UM
from ....life.model import life_ratio
from ....life.models import MODELS
from ....life.prediction import BearingLife
from ....life.rating.accuracy import is_miniature, nearest_accuracy
from ....life.rating.basic import as_rated
from ....life.rating.iso import dynamic_rating
from ...case.case import Case
from ...case.parts.bearing import missing_elements
from ..operating_state import OperatingState
from .beside import clearance_lost

_TOO_HIGH = 1.3  # In C. It is over twice the life, which is more than any estimate is said to be off by.
_OPEN_GROOVE = 0.57
_CONFORMITIES = ("inner_conformity", "outer_conformity")


def is_inside_estimated(case: Case) -> bool:
    """Whether the case leaves out some of the elements' size, count and pitch."""
    return bool(missing_elements(case.keys.bearing))


def estimate_notices(case: Case, model: str) -> Iterator[Notice]:
    """Where the elements' size is estimated, and may give the life by `model` over twice too long."""
    if case.keys.bearing.element_diameter is not None:
        return
    bearing = case.whole_bearing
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
    """Those of a miniature that the case leaves out."""
    names = [name for name in _CONFORMITIES if getattr(case.keys.bearing, name) is None]
    return names if is_miniature(case.whole_bearing) else []


def conformity_notice(case: Case) -> Notice:
    """The warning about a miniature bearing whose grooves are taken as those of a large one."""
    names = _default_conformities(case)
    taken = " and ".join(f"bearing.{name} as {getattr(case.bearing, name):g}" for name in names)
    text = f"racelife takes {taken}, but a miniature's grooves may be far more open. Life and stiffness hang on them."
    return Notice("miniature-conformity", bool(names), text)


def conformity_warnings(state: OperatingState, life: BearingLife) -> list[str]:
    """The same warning at one operating point, with what open grooves would do there."""
    case, notice = state.case, conformity_notice(state.case)
    if not notice.where:
        return []
    grooves = {name: getattr(case.whole_bearing, name) for name in _CONFORMITIES}
    grooves |= dict.fromkeys(_default_conformities(case), _OPEN_GROOVE)
    opened = replace(state, case=replace(case, bearing=replace(case.whole_bearing, **grooves)))
    try:
        opened = opened.at_losses(clearance_lost(state))
        share = float(life_ratio(opened.life(life.model)[0].life, life.life))
    except RacelifeError:
        return [notice.text()]
    axis, name = (0, "axial") if state.distribution.axial_load else (1, "radial")
    own, other = (float(each.distribution.stiffness[axis, axis]) * UM for each in (state, opened))
    of_life = f", and the life {share:.2g} times that shown" if np.isfinite(share) and abs(share - 1) > 0.05 else ""
    return [
        f"{notice.text()} At {_OPEN_GROOVE} the {name} stiffness is {other:.3g} N/µm instead of {own:.3g}{of_life}."
    ]
