"""From a machine's state to the life of each bearing, and of them all."""

from collections.abc import Iterable
from dataclasses import dataclass, field, replace

import numpy as np

from ..common.errors import NO_LOAD, NOT_APPLICABLE, require, require_choice
from ..common.notices import Notice
from ..common.si import Floats, Values, floats
from ..life.combination import classical_slope_of, combined_life
from ..life.loads.contacts import LoadDistribution
from ..life.loads.distribution import require_thrust
from ..life.model import Lives
from ..life.models import MODELS
from ..life.prediction import DEFAULT_MODEL, BearingLife, bearing_life, life_notices, unlimited_where
from ..life.rating.basic import RatedBearing
from ..life.rating.iso import MAX_RADIAL_ANGLE, reliability_factor
from .catalogue import Share
from .description import Machine
from .duty import Duty
from .solving import lacks_thrust
from .state import BearingState, State

CATALOGUE_MODEL = "iso-281"


@dataclass(frozen=True, eq=False)
class Rating:
    """The life of each bearing at each step. A matched set that the model rates as one has one of these `parts`.

    Each part fails on a Weibull line of its slope, or at its life exactly if it has none. `speed` is each step's.
    """

    parts: list[BearingLife]
    slopes: list[float | None]
    speed: Values
    notices: list[Notice] = field(default_factory=list)

    @classmethod
    def from_lives(cls, model: str, lives: Iterable[Floats], slopes: list[float | None], speed: Values) -> "Rating":
        """The rating of bearings with those `lives`, which no hoop stress changes."""
        return cls([BearingLife(model, Lives(life), Lives(life)) for life in lives], slopes, speed)

    def of(self, index: int) -> "Rating":
        """The rating of one of its parts alone."""
        return Rating([self.parts[index]], [self.slopes[index]], self.speed)

    def without_hoop(self) -> "Rating":
        """The rating if the rings had no hoop stress."""
        return Rating.from_lives(
            self.parts[0].model, (each.life_without_hoop for each in self.parts), self.slopes, self.speed
        )


def needs_catalogue(machine: Machine, duty: Duty) -> np.ndarray:
    """Where only the catalogues can rate a machine: it has no true inside, or is a lone cone with no thrust."""
    traits = [each.bearing.traits for each in machine.supports]
    is_rated = any(isinstance(each.bearing, RatedBearing) for each in machine.supports)
    lacks_inside = is_rated or not all(each.has_inside for each in traits)
    return np.asarray(lacks_inside | (lacks_thrust(machine, duty) & traits[0].conical))


def default_model(machine: Machine, duty: Duty) -> str:
    """The life model that leads unless another is chosen."""
    return CATALOGUE_MODEL if needs_catalogue(machine, duty).any() else DEFAULT_MODEL


def rate(state: State, model: str | None = None) -> Rating:
    """The life of each bearing of a `state`, by the `model` of that name or else the default one.

    It is unlimited where the bearing carries nothing.
    """
    machine, model = state.machine, model or default_model(state.machine, state.duty)
    require_choice(model, MODELS, "life.model")
    if state.equilibrium is None:
        cause = f"'{model}' is not {CATALOGUE_MODEL}, the only model for a bearing with no size"
        require(model == CATALOGUE_MODEL, "life.model", cause, "Give each bearing's size", NOT_APPLICABLE)
        return by_catalogue(state.shares, state.duty.speed, reliability_factor(machine.options.reliability))
    chosen = MODELS[model]
    if chosen.needs_thrust:
        without = ", ".join(name for name, each in MODELS.items() if not each.needs_thrust)
        require_thrust(machine.supports[0].whole, ~lacks_thrust(machine, state.duty), f". {without} needs none")
    bearings = list(state.bearings)
    if chosen.as_unit and machine.is_unit and machine.setting:
        found = [_rate_one(_most_loaded(state), model, chosen.as_unit(state.whole))]
    else:
        found = [_rate_one(each, model) for each in bearings]
    slopes = [chosen.weibull_slope(each.distribution.bearing, each.options) for each in bearings[: len(found)]]
    # One bearing's unlimited life is no news while another's is limited.
    notices = [each for _, own in found for each in own if each.code != "unlimited"]
    unlimited = zip(*([each for each in own if each.code == "unlimited"] for _, own in found), strict=True)
    notices += [replace(same[0], where=np.all([each.where for each in same], axis=0)) for same in unlimited]
    return Rating([life for life, _ in found], slopes, state.duty.speed, notices)


def require_loaded(state: State) -> None:
    """Refuse a state in which no bearing carries anything."""
    cause = "the set has no load, and no preload is left in operation, so there is no fatigue life"
    is_idle = np.all([each.idle for each in state.bearings], axis=0)
    require(np.asarray(~is_idle), "operation", cause, "Give its load, or more preload", NO_LOAD)


def _most_loaded(state: State) -> BearingState:
    """A matched set's most loaded row at each point, with that row's hoop stresses."""
    whole = state.whole
    stresses = zip(*(each.hoop for each in state.bearings), strict=True)
    inner, outer = (whole.of_most_loaded(np.broadcast_arrays(*each, whole.points.speed)[:-1]) for each in stresses)
    return BearingState(state.bearings[0].installed, whole.most_loaded, (inner, outer))


def _rate_one(
    bearing: BearingState, model: str, unit: LoadDistribution | None = None
) -> tuple[BearingLife, list[Notice]]:
    """One bearing's life, which is unlimited where it is idle; and the warnings about it. `unit` is a set as one."""
    options, rated, idle = bearing.options, unit or bearing.rated, bearing.idle
    if options.constant_of not in (None, model):
        options = replace(options, model_constant=None)
    if MODELS[model].as_unit and rated.catalogue_load is not None:
        idle = np.asarray(np.abs(rated.catalogue_load).max(axis=-1) < 1e-3)
        rated = replace(rated, catalogue_load=rated.catalogue_load + idle[..., None] * floats([0, 1, 0]))
    inner, outer = bearing.hoop
    life = bearing_life(rated, inner, options, model, outer if options.credit_compression else np.maximum(outer, 0))
    life = unlimited_where(life, idle) if idle.any() else life
    notices = life_notices(rated, life, options)
    return life, [each if each.code == "unlimited" else replace(each, where=each.where & ~idle) for each in notices]


def by_catalogue(shares: list[Share], speed: Values, factor: Values = 1.0) -> Rating:
    """The basic rating life of each of `shares`, times a `factor`."""
    slopes: list[float | None] = [classical_slope_of(each.rated.traits) for each in shares]
    return Rating.from_lives(CATALOGUE_MODEL, (floats(each.life * factor) for each in shares), slopes, speed)


def catalogue_objection(state: State) -> str | None:
    """Why ISO 281 has no life for the machine under any load, or None."""
    if max(each.rated.contact_angle for each in state.shares) > MAX_RADIAL_ANGLE + 1e-9:
        return "above 45° ISO 281 rates a bearing as a thrust bearing"
    if any(each.rated.opposed and each.rated.count > 2 for each in state.shares):
        return "ISO 281 has no rule for three or four bearings that face both ways"
    return None


def catalogue_rating(state: State, shares: list[Share] | None = None) -> Rating:
    """L10 = (C/P)^p of the state's own shares, or of others. It is NaN where ISO 281 has none, as for a tilted set."""
    applies = np.full(state.whole.points.speed.shape, catalogue_objection(state) is None)
    if state.whole.rows[0].catalogue_load is None:
        applies &= np.abs(state.whole.deflection[..., 2]) < 1e-9
    return by_catalogue(shares or state.shares, state.duty.speed, np.where(applies, 1.0, np.nan))


def combine(rating: Rating, shares: Values | None = None) -> BearingLife:
    """The life until the first bearing of a `rating` fails, in revolutions.

    With each step's `shares` of the time, it is the life over that cycle: Miner's rule adds up each bearing's damage
    first. Without them there is a life for each step.
    """
    if shares is None and len(rating.parts) == 1:
        return rating.parts[0]
    turns = None if shares is None else _turns(floats(shares), rating)
    with_hoop = combined_life([each.life for each in rating.parts], rating.slopes, turns)
    without = combined_life([each.life_without_hoop for each in rating.parts], rating.slopes, turns)
    return BearingLife(rating.parts[0].model, Lives(with_hoop), Lives(without))


def _turns(shares: Floats, rating: Rating) -> Floats:
    """Each step's revolutions, in any unit."""
    is_one_each = np.ndim(shares) <= 1 and np.size(rating.parts[0].life) in (1, shares.size)
    require(is_one_each, "shares", "they are not one number for each step", "Give each step's share of the time")
    require(np.isfinite(shares) & (shares >= 0), "shares", "one is negative, or no number", "Give 0 or more")
    require(
        np.any(shares * rating.speed), "shares", "the shaft never turns in this cycle", "Give a step time and speed"
    )
    return floats(shares * rating.speed)
