"""A shaft class, a housing class and a clearance group that together meet every state of a case."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from ....common.errors import InputError, SolverError, require
from ....common.notices import Notice
from ....common.si import UM
from ....geometry.bearing import Bearing
from ....geometry.tolerances.fits import SeatLimits
from ....geometry.tolerances.iso5753 import clearance_group
from ....life.scatter import Draws, draw_assemblies
from ...case.case import Case
from ...case.keys import TEMPERATURE_KEYS
from ...case.parts.rings import SeatedRing
from ...case.points import Points
from ..hoop_methods import FINITE_ELEMENTS, ring_response
from ..life import LifeResult, lives_at_positions
from ..life_figures import AT_A_FIT
from ..operating_state import run
from ..quantities import Quantity, document
from ..ring_notices import ring_notices
from ..sets.equilibrium import with_set_made
from ..under_elements import under_load
from .group_choice import choose_group, sampled_loss
from .scatter import DEFAULT_SAMPLES, DEFAULT_SEED
from .seat_choice import Candidate, Choice, choose_seat
from .seat_window import State, load_on_a_ring
from .set_preload import PreloadVerdict, SampledSet, judge_preload
from .workshop import WORKSHOP, Workshop, workshop

MAX_STEPS = 200


@dataclass(frozen=True, eq=False, kw_only=True)
class Recommendation:
    """The three choices, and the `case` with them put in.

    `housing` is None if the outside diameter is not known, and `clearance` if the bearing has no groups.
    `lives` holds the loosest, the mean and the tightest assembly, if there is a load. `opening` is the
    interference under which the elements' loads start to open the seat of the ring that needs grip. `preload`
    judges a set's. `notices` holds the warnings of the mean assembly, in operation and in each step, by state.
    """

    case: Case
    states: list[str]
    shaft: Choice
    housing: Choice | None
    clearance: Choice | None
    lives: dict[str, LifeResult]
    opening: float | None = None
    preload: PreloadVerdict | None = None
    notices: dict[str, list[Notice]] = field(default_factory=dict)

    @property
    def choices(self) -> dict[str, Choice]:
        """Those that apply, under their JSON names."""
        every = {"shaft_class": self.shaft, "housing_class": self.housing, "clearance": self.clearance}
        return {name: choice for name, choice in every.items() if choice}

    @property
    def passes(self) -> bool:
        """Whether all of them pass at their probable limits. If not, they are only the closest."""
        objections = [choice.chosen.objection for choice in self.choices.values()]
        return not any(objections) and not (self.preload and self.preload.objection)

    @property
    def share(self) -> float:
        """Of the sampled assemblies, those that meet every condition in every state."""
        passing = [choice.chosen.passing for choice in self.choices.values()]
        return float(np.all([*passing, self.preload.passing] if self.preload else passing, axis=0).mean())

    @property
    def workshop(self) -> dict[str, Workshop]:
        """The limits, forces and temperatures for the shaft and the housing."""
        return {ring.mounting.seat_name: shop for ring in self.case.rings if (shop := workshop(ring))}

    def to_json(self) -> dict[str, Any]:
        """Its part of the document of `racelife fits --json`."""
        choices = self.choices
        return {
            **dict.fromkeys(("shaft_class", "housing_class", "clearance")),
            **{name: choice.chosen.name for name, choice in choices.items()},
            "share_passing": self.share,
            "states": self.states,
            "preload": document(PRELOAD_VERDICT, self.preload) if self.preload else None,
            "opening_interference_um": None if self.opening is None else self.opening / UM,
            "reasons": {name: choice.reason for name, choice in choices.items()},
            "would_help": [choice.help for choice in choices.values() if choice.help],
            "candidates": {
                name: [document(CANDIDATE, each) for each in choice.candidates] for name, choice in choices.items()
            },
            "mounting": {name: document(WORKSHOP, shop) for name, shop in self.workshop.items()},
            "lives": {name: document(AT_A_FIT, life) for name, life in self.lives.items()} or None,
        }


PRELOAD_VERDICT: list[Quantity[PreloadVerdict]] = [
    Quantity("probable_least_N", "", "force", lambda each: each.probable[0]),
    Quantity("probable_most_N", "", "force", lambda each: each.probable[1]),
    Quantity("reason", "", "", lambda each: each.reason),
    Quantity("ruled_out", "", "", lambda each: each.objection or None),
]
CANDIDATE: list[Quantity[Candidate]] = [
    Quantity("name", "", "", lambda each: each.name),
    Quantity("probable_least_um", "from", "small", lambda each: each.probable[0]),
    Quantity("probable_most_um", "to", "small", lambda each: each.probable[1]),
    Quantity("passes", "", "", lambda each: not each.objection),
    Quantity("share_passing", "pass", "percent", lambda each: each.share),
    Quantity("ruled_out", "why not", "", lambda each: each.objection or each.remark or None),
]


def recommend(
    case: Case, model: str, shaft_classes: Sequence[str] | None = None, duty: Points | None = None
) -> Recommendation:
    """Each seat gets the lightest class that will do, which also takes the least clearance; then the group follows.

    The case's own fits and clearance are set aside. A bearing whose outside diameter is known gets a housing.
    """
    base: dict[str, Any] = {"fit.shaft_class": "h6", "bearing.unmounted": True}
    if case.bearing.outside_diameter is not None and (case.outer or isinstance(case.bearing, Bearing)):
        base["housing.housing_class"] = "H7"
    asked, case = case, case.axisymmetric().with_values(base)
    states = _states(case, duty)
    draws = draw_assemblies(DEFAULT_SAMPLES, DEFAULT_SEED)
    shaft = choose_seat(states, "inner", shaft_classes, draws)
    housing = choose_seat(states, "outer", None, draws) if case.outer else None
    seats = {"inner": shaft.chosen.name} | ({"outer": housing.chosen.name} if housing else {})
    clearance = choose_group(states, seats, draws)
    group = clearance.chosen.name if clearance else None
    chosen, lives, opening = replace(_put_in(case, seats, group), elastic=asked.elastic), {}, None
    made = with_set_made(_put_in(case, seats, group), FINITE_ELEMENTS).arrangement  # Every state has the same set.
    fitted = {state: replace(_put_in(state.case, seats, group), arrangement=made) for state in states}
    preload = _judge_set(fitted, seats, draws) if made else None
    with suppress(InputError):  # The closest choice may leave a bearing that cannot run.
        if chosen.has_life:
            lives = lives_at_positions(chosen, FINITE_ELEMENTS, model)
            opening = _opening(lives["mean"])
    names = [state.name for state in states]
    return Recommendation(
        case=chosen,
        states=names,
        shaft=shaft,
        housing=housing,
        clearance=clearance,
        lives=lives,
        opening=opening,
        preload=preload,
        notices={state.name: _notices(each) for state, each in fitted.items() if state.name.startswith("in ")},
    )


def _judge_set(fitted: dict[State, Case], seats: dict[str, str], draws: Draws) -> PreloadVerdict | None:
    """In every state that has a load or a preload."""
    loaded = {
        state.name: SampledSet(case, sampled_loss(case, seats, draws))
        for state, case in fitted.items()
        if case.has_life
    }
    return judge_preload(loaded) if loaded else None


def _notices(case: Case) -> list[Notice]:
    if not case.has_life:
        return [notice for ring in case.rings for notice in ring_notices(ring, ring_response(ring))]
    try:
        return run(case, FINITE_ELEMENTS).notices
    except InputError as error:
        return [Notice("case", True, f"the bearing cannot run: {error.cause}.")]


def _opening(mean: LifeResult) -> float | None:
    with suppress(SolverError):  # A very thin ring needs too long a series.
        for ring in mean.case.rings:
            if ring.needs_grip:
                return under_load(ring, mean.running.distribution, checked=False).opening_interference
    return None


def _put_in(case: Case, seats: dict[str, str], group: str | None) -> Case:
    """The case with those classes and that group. It keeps its sections, and so its finite elements."""

    def fitted(name: str) -> SeatedRing:
        ring = case.ring(name)
        limits = SeatLimits.of_class(seats[name], 2 * ring.section.seat_radius, name == "inner")
        return replace(ring, fit=ring.fit.on(limits))

    case = replace(case, fit=fitted("inner").fit, outer=fitted("outer") if case.outer else None)
    if group is None:
        return case
    limits = clearance_group(group, case.bearing.type, case.bearing.bore)
    return replace(case.assembled(None, None, limits.mean), group=limits)


def _states(case: Case, duty: Points | None) -> list[State]:
    """In operation, each distinct step of the duty cycle, cold at rest under the heaviest load, and cold at speed."""
    states = [State("in operation", case)]
    if duty:
        for row, error in duty.errors.items():
            raise InputError(f"step {row + 1}", error.rstrip("."), "Correct the row")
        columns = {key: column for key, column in duty.values.items() if key.startswith("operation.")}
        steps: dict[tuple[Any, ...], int] = {}
        for row, values in enumerate(zip(*columns.values(), strict=True)):
            steps.setdefault(values, row)
        cause = f"it has {len(steps)} different steps, over {MAX_STEPS}"
        require(len(steps) <= MAX_STEPS, "DUTY", cause, "Keep the fastest, the hottest and the most loaded")
        for values, row in steps.items():
            states.append(State(f"in step {row + 1}", case.with_values(dict(zip(columns, values, strict=True)))))
    cases, cold = [state.case for state in states], dict.fromkeys(TEMPERATURE_KEYS)
    states.append(State("cold at rest", max(cases, key=load_on_a_ring).with_values(cold | {"operation.speed": 0.0})))
    # A machine is up to speed before it is warm.
    fastest = max(cases, key=lambda each: float(each.operation.speed))
    for name, each in {"cold at speed": case, "cold at top speed": None if fastest is case else fastest}.items():
        if each and any(each.keys.value(key) is not None for key in cold):
            states.append(State(name, each.with_values(cold)))
    return states
