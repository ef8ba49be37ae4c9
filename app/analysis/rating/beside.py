"""The catalogue's life of a solved bearing, and the lives on the way from it to a model's."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

import numpy as np

from ....common.errors import RacelifeError
from ....common.si import Floats, floats
from ....life.loads.bearing_set import SetDistribution
from ....life.loads.layout import free_clearance
from ....life.model import LifeFactors
from ....life.models import MODELS
from ....life.models.iso import is_square
from ....life.prediction import BearingLife
from ....life.rating.basic import as_rated
from ....life.rating.iso import MAX_RADIAL_ANGLE
from ....life.rating.pair import pair_life
from ....life.released import distribute_set
from ...case.case import Case
from ..operating_state import OperatingState
from .factors import ADJUSTMENTS, CLEARANCE, GIVE, HOOP, MODEL, RATING, RELIABILITY, SPEED

_CREEP = 1e-4  # Of the speed: centrifugal force is gone, but the models that count contacts still can.


def _objection(whole: SetDistribution) -> str | None:
    if max(row.bearing.contact_angle for row in whole.rows) > MAX_RADIAL_ANGLE + 1e-9:
        return "above 45° ISO 281 rates a bearing as a thrust bearing"
    if whole.layout.is_opposed and len(whole.rows) > 2:
        return "ISO 281 has no rule for three or four bearings that face both ways"
    return None


def why_no_catalogue_life(whole: SetDistribution) -> str:
    """For a bearing or a set that has none."""
    tilted = "it has no place for a moment or a tilted ring"
    return _objection(whole) or ("it does not count a preload alone" if np.all(is_square(whole.as_one)) else tilted)


def catalogue_life(whole: SetDistribution, by_inside: bool = False) -> Floats:
    """L10 of ISO 281 in revolutions: NaN where the standard has none, and infinite under a preload alone.

    With `by_inside` the ratings are those of the geometry. Of a pair rated apart, it is the life of both together.
    """
    if _objection(whole):
        return floats(np.full(whole.points.speed.shape, np.nan))
    bearings = [row.bearing for row in whole.rows]
    if by_inside:
        bearings = [replace(each, dynamic_rating=None, static_rating=None) for each in bearings]
    if whole.rows[0].catalogue_load is not None:
        each = list(map(as_rated, bearings))
        loads = (row.rated_load for row in whole.rows)
        lives = [own.life(load[..., 1], load[..., 0]) for own, load in zip(each, loads, strict=True)]
        return pair_life(each[0], each[1], lives[0], lives[1]) if len(lives) == 2 else lives[0]
    opposed = whole.layout.is_opposed
    rated = as_rated(bearings[0], len(whole.rows), opposed)
    radial = whole.points.radial_load
    axial = whole.points.axial_load if opposed else whole.as_one.axial_load  # A spring's thrust counts.
    is_loaded = rated.equivalent_load(radial, axial) > 1e-8 * rated.dynamic  # Less is a preload's round-off.
    life = np.where(is_loaded, rated.life(radial, axial), np.inf)
    return floats(np.where(is_square(whole.as_one), life, np.nan))


def _unadjusted(case: Case, reliability: float) -> Case:
    """With no oil, no life factors and no residual stress."""
    options = replace(
        case.options,
        reliability=reliability,
        factors=LifeFactors(),
        residual_stress=None,
        contamination=None,
        viscosity_ratio=None,
    )
    return replace(case, options=options, lubricant=None)


def _is_adjusted(case: Case) -> bool:
    given = case.keys.life.given(*LifeFactors.__dataclass_fields__, "contamination")
    return bool(given or case.lubricant or case.options.residual_stress)


def _nominal(state: OperatingState) -> OperatingState:
    """As the catalogue takes it: rigid rings, the nominal contact angle, no clearance and no opposed preload."""
    case = replace(state.case, bearing=replace(state.case.whole_bearing, clearance=0.0))
    arrangement, operation = case.arrangement, case.operation
    if arrangement is None:
        return replace(state, case=case).at_losses(floats(0.0))
    if arrangement.is_opposed:
        arrangement = replace(arrangement, preload=None, axial_clearance=0.0, spring=False, spring_rate=0.0)
    whole = distribute_set(
        case.whole_bearing,
        arrangement,
        case.material,
        case.element_material,
        speed=np.broadcast_to(operation.speed, state.distribution.speed.shape),
        axial_load=operation.axial_load,
        radial_load=operation.radial_load,
        moment=operation.moment,
        turning=operation.turning,
        load_turns=operation.load_turns,
    )
    return state.in_equilibrium(case, whole)


def clearance_lost(state: OperatingState) -> Floats:
    """What fits and heat have taken of each bearing's clearance, in m."""
    return floats(free_clearance(state.case.whole_bearing) - state.whole.points.clearance)


def stage_lives(state: OperatingState, life: BearingLife, every: bool = False) -> dict[str, Floats]:
    """By cause, the life in revolutions with that cause and those before it. The last is `life` itself.

    A stage at which the bearing cannot run has NaN. One that the case does not have is left out, unless `every`.
    """
    case, model = state.case, life.model
    plain = _unadjusted(case, 0.9)
    slow = replace(state, case=replace(plain, operation=replace(case.operation, speed=_CREEP * case.operation.speed)))

    def life_of(solve: Callable[[], OperatingState]) -> Floats:
        try:
            return solve().with_hoop(0.0, 0.0).life(model)[0].life_without_hoop
        except RacelifeError:
            return floats(np.full(np.shape(life.life), np.nan))

    def as_solved(reliability: float) -> Floats:
        if reliability == case.options.reliability and not _is_adjusted(case):
            return life.life_without_hoop
        return life_of(partial(state.in_equilibrium, _unadjusted(case, reliability), state.whole))

    stages = {RATING: catalogue_life(state.whole, by_inside=not MODELS[model].takes_rating)}
    if MODELS[model].as_unit:  # It is the catalogue's method itself, and sees nothing of the elements' loads.
        stages |= dict.fromkeys((MODEL, CLEARANCE, SPEED, GIVE), stages[RATING])
    else:
        stages[MODEL] = life_of(partial(_nominal, slow))
        stages[CLEARANCE] = life_of(partial(slow.at_losses, clearance_lost(state)))
        solved = as_solved(0.9)
        without_give = partial(replace(state, case=plain).at_losses, clearance_lost(state))
        stages[SPEED] = life_of(without_give) if case.elastic else solved
        stages[GIVE] = solved
    stages[RELIABILITY] = stages[GIVE] if case.options.reliability == 0.9 else as_solved(case.options.reliability)
    stages[ADJUSTMENTS] = life.life_without_hoop
    stages[HOOP] = life.life
    has = {GIVE: case.elastic, RELIABILITY: case.options.reliability != 0.9, ADJUSTMENTS: _is_adjusted(case)}
    return {cause: lives for cause, lives in stages.items() if every or has.get(cause, True)}
