"""From a case and a command's options to the one solve."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ...common.errors import RacelifeError, in_file, require, require_choice
from ...common.notices import Notice
from ...common.si import MREV, UM
from ...life.model import life_ratio
from ...life.models import MODELS
from ...life.prediction import BearingLife
from ...life.rings.calibration import Calibration
from ...life.rings.hoop import HOOP_METHODS
from ...machine.changes import with_supports
from ...machine.description import Machine
from ...machine.hoop_methods import HoopMethod
from ...machine.lives import combine, default_model, rate, require_loaded
from ...machine.solving import solve
from ...machine.state import State
from ..case.case import Case
from .operating_state import OperatingState


def choose_method(case: Case, name: str | None, calibration: Calibration | None) -> HoopMethod:
    """The hoop method that the options name, or else the case's own."""
    if name is not None:
        require_choice(name, HOOP_METHODS, "--hoop-method")
        cause = f"the {name} method does not use a calibration"
        require(calibration is None or name == "calibrated", "--calibration", cause, "Drop one of the two options")
    return HoopMethod(name or "calibrated", calibration) if name or calibration else case.machine.method


def choose_model(case: Case, model: str | None) -> str:
    """The one life model that leads the output: the option's, or else the case's, or else the machine's default."""
    if model is not None:
        require_choice(model, (*MODELS, "all"), "--model")
    own = case.model if case.gives("life.model") else None
    return next(name for name in (model, own, default_model(case.machine, case.duty)) if name and name != "all")


def run(case: Case, method: HoopMethod, machine: Machine | None = None) -> OperatingState:
    """Solve the case, or another `machine` under its duty, by that hoop `method`. It must carry something."""
    with in_file(case.path):
        _ = case.whole_bearing  # It names the key that a bare ring lacks.
        state = solve(replace(machine or case.machine, method=method), case.duty)
        require_loaded(state)
    return OperatingState(case, state)


def life_and_notices(running: OperatingState, models: Sequence[str]) -> tuple[BearingLife, list[Notice]]:
    """The life by the first of `models`, with all that there is to warn of. A key that one of them uses is in use."""
    notices, (life, of_model) = running.notices, running.life(models[0])
    doubts = _made_or_operating(running.state, life) if running.source.may_be_either else []
    return life, [*notices, *of_model, *running.source.idle_inputs(models=models), *doubts]


def _made_or_operating(state: State, life: BearingLife) -> list[Notice]:
    """Where the case does not say if its clearance and contact angle are those as made, and that moves the life."""
    is_made = state.machine.supports[0].as_made
    what = "contact angle" if state.machine.supports[0].bearing.traits.needs_thrust else "clearance"
    taken = "as made, since there is a [housing]" if is_made else "in operation"
    start = f"bearing.unmounted is not stated, so the {what} is taken as that {taken}."
    end = (
        "If it is that as made, state unmounted = true; if not, remove the [housing]."
        if is_made
        else "State unmounted = true or false."
    )
    try:
        other = solve(with_supports(state.machine, lambda each: replace(each, as_made=not is_made)), state.duty)
        other_life = combine(rate(other, life.model)).life
    except RacelifeError as error:
        text = f"{start} If it is that as made, fit and heat leave too little for the bearing to run. {end}"
        return [] if is_made else [Notice("unmounted", True if error.points is None else error.points, text)]
    differs, lives = np.abs(life_ratio(other_life, life.life) - 1) > 0.1, (other_life / MREV, life.life / MREV)
    both = "a life of {:.5g} Mrev, not {:.5g} Mrev"
    if is_made:
        return [Notice("unmounted", differs, f"{start} Without that it would have {both}. {end}", lives)]
    clearance = other.whole.rows[0].clearance
    return [
        Notice(
            "unmounted",
            differs & where,
            f"{start} If it is that as made, fit and heat leave {{:.1f}} µm of {left} and {both}. {end}",
            (np.abs(clearance) / UM, *lives),
        )
        for left, where in (("preload", clearance < 0), ("clearance", clearance >= 0))
    ]
