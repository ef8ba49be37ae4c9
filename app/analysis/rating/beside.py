"""The catalogue's life of a solved bearing, and the lives on the way from it to a model's."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

import numpy as np

from ....common.errors import RacelifeError
from ....common.si import floats
from ....life.model import LifeFactors
from ....life.models import MODELS
from ....life.rating.basic import as_rated
from ....machine.catalogue import Share
from ....machine.changes import (
    at_clearance,
    at_clearances_of,
    with_rings,
    with_supports,
    without_clamps,
)
from ....machine.description import Machine
from ....machine.lives import Rating, catalogue_objection, catalogue_rating, combine, rate
from ....machine.solving import solve
from ....machine.state import State
from .factors import ADJUSTMENTS, CLEARANCE, GIVE, HOOP, MODEL, RATING, RELIABILITY, SPEED

_CREEP = 1e-4  # Of the speed: centrifugal force is gone, but the models that count contacts still can.


def why_no_catalogue_life(state: State) -> str:
    """For a bearing or a set that has none."""
    is_tilted = np.isnan(combine(catalogue_rating(state)).life).any()
    reason = "it has no place for a moment or a tilted ring" if is_tilted else "it does not count a preload alone"
    return catalogue_objection(state) or reason


def _by_inside(state: State) -> list[Share]:
    """The catalogues' shares, with the ratings of each bearing's geometry."""
    inside = (as_rated(replace(row.bearing, dynamic_rating=None, static_rating=None)) for row in state.whole.rows)
    return [
        replace(share, rated=replace(share.rated, dynamic=own.dynamic, static=own.static))
        for share, own in zip(state.shares, inside, strict=False)
    ]


def _nominal(machine: Machine) -> Machine:
    """As the catalogue takes it: rigid rings, the nominal contact angle, no clearance and no opposed preload."""
    machine = machine.set_to(0.0) if machine.is_opposed else machine
    free = with_rings(without_clamps(machine), lambda ring: replace(ring, fit=ring.fit.at(None)))
    free = with_supports(
        at_clearance(free, 0.0), lambda each: replace(each, bearing=replace(each.whole, clearance=0.0))
    )
    return replace(free, yielding=False, elastic=False)


def stage_ratings(state: State, rating: Rating, every: bool = False) -> dict[str, Rating]:
    """By cause, each bearing's life with that cause and those before it. The last is the state's own `rating`.

    A stage at which the bearing cannot run has NaN. One that the machine does not have is left out, unless `every`.
    """
    machine, duty, options, model = state.machine, state.duty, state.machine.options, rating.parts[0].model
    is_adjusted = bool(machine.lubricant or options.residual_stress or options.contamination is not None)
    is_adjusted |= any(np.any(factor != 1) for factor in vars(options.factors).values())
    slow = replace(duty, speed=_CREEP * np.broadcast_to(duty.speed, state.whole.points.speed.shape))

    def plain(solved: Callable[[], State], reliability: float = 0.9) -> Rating:
        """With no hoop stress, no oil, no life factors and no residual stress."""
        try:
            bare = solved().with_hoop([(0.0, 0.0)] * len(state.bearings))
            neutral: dict[str, Any] = {
                "factors": LifeFactors(),
                "residual_stress": None,
                "contamination": None,
                "viscosity_ratio": None,
            }
            return rate(bare.with_options(lubricated=False, reliability=reliability, **neutral), model)
        except RacelifeError:
            return Rating.from_lives(
                model, [floats(np.nan * slow.speed)] * len(rating.parts), rating.slopes, duty.speed
            )

    without_hoop = rating.without_hoop()
    reliable = plain(lambda: state, options.reliability) if is_adjusted else without_hoop
    stages = {RATING: catalogue_rating(state, None if MODELS[model].takes_rating else _by_inside(state))}
    if MODELS[model].as_unit:  # It is the catalogue's method itself, and sees nothing of the elements' loads.
        stages |= dict.fromkeys((MODEL, CLEARANCE, SPEED, GIVE), stages[RATING])
    else:
        solved, held = (
            reliable if options.reliability == 0.9 else plain(lambda: state),
            at_clearances_of(state).axisymmetric(),
        )
        stages[MODEL] = plain(lambda: solve(_nominal(machine), slow.cold()))
        stages[CLEARANCE] = plain(lambda: solve(held, slow))
        stages[SPEED] = plain(lambda: solve(held, duty)) if machine.elastic else solved
        stages[GIVE] = solved
    stages[RELIABILITY] = stages[GIVE] if options.reliability == 0.9 else reliable
    stages |= {ADJUSTMENTS: without_hoop if is_adjusted else stages[RELIABILITY], HOOP: rating}
    has = {GIVE: machine.elastic, RELIABILITY: options.reliability != 0.9, ADJUSTMENTS: is_adjusted}
    return {cause: each for cause, each in stages.items() if every or has.get(cause, True)}
