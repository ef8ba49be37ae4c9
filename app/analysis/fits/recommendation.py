"""A shaft class, a housing class and a clearance group that together meet every state of a case."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

import numpy as np

from ....common.errors import InputError, SolverError
from ....common.notices import Notice
from ....common.si import UM
from ....geometry.bearing import Bearing
from ....geometry.section import INNER, OUTER
from ....geometry.tolerances.iso5753 import clearance_group
from ....geometry.tolerances.seat_classes import require_in_tables
from ....life.rings.makers import motor_spring
from ....life.scatter import Draws, draw_assemblies
from ....machine.hoop_methods import FINITE_ELEMENTS, ring_response
from ....machine.rings import Fit
from ...case.case import Case
from ...case.points import Points
from ..life import LifeResult, lives_at_positions
from ..life_figures import AT_A_FIT
from ..operating_state import run
from ..quantities import Quantity, document
from ..ring_notices import ring_notices
from ..sets.equilibrium import with_set_made
from ..under_elements import has_series, under_load
from .candidates import Candidate, Choice, with_candidates
from .cone_advice import CONE_ADVICE, ConeAdvice, advise_on_cone, clearance_to_order, groups_too_small, start_up_states
from .cone_choice import ConeChoice, choose_drive_up, makers_rows, require_ordinary_class, with_makers_rows
from .group_choice import assumes_ring_difference, choose_group, sampled_loss
from .scatter import DEFAULT_SAMPLES, DEFAULT_SEED
from .seat_choice import SeatChoice, choose_seat
from .set_preload import (
    SETTING_CHOICE,
    PreloadVerdict,
    SampledSet,
    SettingChoice,
    choose_setting,
    is_to_be_set,
    judge_preload,
    set_cold,
    setting_for_preload,
    with_usual_heat,
)
from .states import State, second_states, states_of
from .workshop import Workshop, workshop_in

_SEAT_NAMES = {"inner": "shaft", "outer": "housing"}


@dataclass(frozen=True, eq=False, kw_only=True)
class Recommendation:
    """The three choices, and the `case` with them put in.

    `housing` is None if the outside diameter is not known, and `clearance` if the bearing has no groups.
    `lives` holds the loosest, the mean and the tightest assembly, if there is a load. `opening` is the
    interference under which the elements' loads start to open the seat of the ring that needs grip. `preload`
    judges a set's. `notices` holds the warnings of the mean assembly, in operation and in each step, by state.
    `seats` holds the limits of the "inner" and the "outer" ring's seat, and what the makers' tables give for it.
    On a tapered bore `shaft` is the drive-up, `seats` has no "inner", and `cone` holds what goes with the drive-up.
    A pair that holds its shaft has a `setting`, or `for_preload` says how to reach its `operating_preload`.
    If it is unlike, `second` holds the other bearing's seats.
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
    seats: dict[str, SeatChoice] = field(default_factory=dict)
    cone: ConeAdvice | None = None
    second: "Recommendation | None" = None
    setting: SettingChoice | None = None
    for_preload: str = ""

    @property
    def remarks(self) -> dict[str, str]:
        """Further advice, each under its heading."""
        remarks = self.cone.remarks if self.cone else {}
        for name, seat in self.second.seats.items() if self.second else ():
            remarks[f"second {_SEAT_NAMES[name]}"] = f"{seat.limits.name}. {seat.reason}"
        if self.setting:
            remarks["setting"] = self.setting.reason
        elif self.case.bearing.traits.conical and not (self.case.arrangement and self.case.has_life):
            remarks["setting"] = "It has no clearance group. For the end play to set, give its pair and their loads."
        return remarks

    @property
    def in_short(self) -> list[str]:
        """The sentences that belong to the answer itself, beside the choices."""
        found = self.cone.in_short if self.cone else []
        if self.second:
            seats = (f"{_SEAT_NAMES[name]} {seat.limits.name}" for name, seat in self.second.seats.items())
            found.append(f"The second bearing: {', '.join(seats)}.")
        return [*found, *filter(None, [self.setting.in_short if self.setting else self.for_preload])]

    @property
    def choices(self) -> dict[str, Choice]:
        """Those that apply, under their JSON names."""
        every = {
            "drive_up" if self.cone else "shaft_class": self.shaft,
            "housing_class": self.housing,
            "clearance": self.clearance,
        }
        return {name: choice for name, choice in every.items() if choice}

    @property
    def passes(self) -> bool:
        """Whether all of them will do. If not, they are only the closest. A set's preload has a verdict of its own."""
        is_ruled_out = any(choice.chosen.objection for choice in self.choices.values())
        return not is_ruled_out and (self.second is None or self.second.passes)

    @property
    def spring(self) -> tuple[float, float, float] | None:
        """The forces for a motor's spring, if it is one deep-groove bearing whose inner ring turns."""
        bearing, arrangement = self.case.bearing, self.case.arrangement
        is_alone = arrangement is None or arrangement.count == 1
        fits_a_motor = (
            bearing.type == "deep-groove" and is_alone and not any(each.needs_grip for each in self.case.rings[1:])
        )
        return motor_spring(bearing.bore) if fits_a_motor and self.case.operation.turning == INNER else None

    @property
    def share(self) -> float:
        """Of the sampled assemblies, those that are clear of creep, the hoop limit and a harmful preload."""
        passing = [choice.chosen.passing for choice in self.choices.values()]
        return float(np.all([*passing, self.preload.passing] if self.preload else passing, axis=0).mean())

    @cached_property
    def workshop(self) -> dict[str, Workshop]:
        """The limits, forces and temperatures for the shaft and the housing."""
        return {ring.mounting.seat_name: shop for ring in self.case.rings if (shop := workshop_in(self.case, ring))}

    def to_json(self) -> dict[str, Any]:
        """Its part of the document of `racelife fits --json`."""
        choices = self.choices
        return {
            **dict.fromkeys(("shaft_class", "housing_class", "clearance")),
            **{name: choice.chosen.name for name, choice in choices.items()},
            "drive_up": document(CONE_ADVICE, self.cone) if self.cone else None,
            "setting": document(SETTING_CHOICE, self.setting) if self.setting else None,
            "second": self.second._of_seats() if self.second else None,
            "remarks": self.remarks,
            "table": self._table_json(),
            **self._seats_json(),
            "spring_force_N": self.spring
            and dict(zip(("least", "most", "against_vibration"), self.spring, strict=True)),
            "share_passing": self.share,
            "states": self.states,
            "preload": document(PRELOAD_VERDICT, self.preload) if self.preload else None,
            "opening_interference_um": None if self.opening is None else self.opening / UM,
            "reasons": {name: choice.reason for name, choice in choices.items()},
            "would_help": [choice.help for choice in choices.values() if choice.help],
            "candidates": {
                name: [document(CANDIDATE, each) for each in choice.candidates] for name, choice in choices.items()
            },
            "mounting": {name: shop.to_json() for name, shop in self.workshop.items()},
            "lives": {name: document(AT_A_FIT, life) for name, life in self.lives.items()} or None,
        }

    def _of_seats(self) -> dict[str, Any]:
        whole = self.to_json()
        return {
            key: whole[key] for key in ("shaft_class", "housing_class", "table", "limits_um", "reasons", "mounting")
        }

    def _table_json(self) -> dict[str, Any]:
        seats = {_SEAT_NAMES[name]: seat for name, seat in self.seats.items()}
        return {
            **dict.fromkeys(("shaft_class", "housing_class")),
            **{f"{name}_class": seat.table[0].limits.name for name, seat in seats.items()},
            "load_ratio": next((seat.load_ratio for seat in seats.values()), None),
            "makers": {name: seat.table_json() for name, seat in seats.items()},
            "drive_up": self.cone.choice.table_json() if self.cone else None,
        }

    def _seats_json(self) -> dict[str, Any]:
        def microns(pair: tuple[float, float] | None) -> list[float] | None:
            return None if pair is None else [round(each / UM, 6) + 0.0 for each in pair]

        seats = {_SEAT_NAMES[name]: seat for name, seat in self.seats.items()}
        return {
            "limits_um": {name: microns((seat.limits.lower, seat.limits.upper)) for name, seat in seats.items()},
            "target_interference_um": {name: microns(seat.target) for name, seat in seats.items()},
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
    Quantity("share_passing", "within", "percent", lambda each: each.share),
    Quantity("ruled_out", "why not", "", lambda each: each.objection or each.remark or None),
]


def with_seats_open(case: Case) -> Case:
    """The case with stand-ins for its own fits. A bearing whose outside diameter is known gets a housing."""
    values: dict[str, Any] = {"bearing.unmounted": True}
    if case.fit.cone:
        require_ordinary_class(case)
        values["fit.drive_up"] = makers_rows(case.fit.cone)[0].drive_up[0]
    else:
        require_in_tables(case.bearing.bore, is_shaft=True)
        values["fit.shaft_class"] = "h6"
    if case.bearing.outside_diameter is not None and (case.outer or isinstance(case.bearing, Bearing)):
        require_in_tables(case.bearing.outside_diameter, is_shaft=False)
        values["housing.housing_class"] = "H7"
    return case.axisymmetric().with_values(values)


def choose_seats(states: list[State], shaft_classes: Sequence[str] | None = None) -> dict[str, SeatChoice]:
    """That of the "inner" ring unless its bore is tapered, and of the "outer" one if the case has it."""
    seats = {} if states[0].case.fit.cone else {"inner": choose_seat(states, "inner", shaft_classes)}
    return seats | {"outer": choose_seat(states, "outer")} if states[0].case.outer else seats


def recommend(
    case: Case, model: str, shaft_classes: Sequence[str] | None = None, duty: Points | None = None
) -> Recommendation:
    """Each seat starts from the makers' tables, and the group follows. The case's own are set aside."""
    states = states_of(with_seats_open(case), duty)
    draws = draw_assemblies(DEFAULT_SAMPLES, DEFAULT_SEED)
    seats = choose_seats(states, shaft_classes)
    drive_up = choose_drive_up(states, case.fit.cone) if case.fit.cone else None
    second = _of_second(states, shaft_classes, draws)

    def seat(each: Case) -> Case:
        each = _on_seats(each, seats, drive_up)
        return _with_second_on(each, {ring.section.side: ring.fit for ring in second.case.rings}) if second else each

    seated, setting = [replace(state, case=seat(state.case)) for state in states], None
    if is_to_be_set(case):
        warm = [replace(each, case=seat(with_usual_heat(each.case))) for each in states if each.is_operating]
        setting = choose_setting(
            warm, model, is_heat_assumed=all(assumes_ring_difference(each.case) for each in states)
        )
        if setting and case.keys.cold_setting is not None:
            seated = [replace(each, case=set_cold(each.case, setting.cold)) for each in seated]
    if drive_up:
        shaft = with_makers_rows(drive_up, states, draws)
        clearance = choose_group([*seated, *start_up_states(seated)], draws, ruled_out=groups_too_small(drive_up, case))
        if clearance is None and case.keys.bearing.clearance is None and (least := clearance_to_order(seated)):
            seated = [replace(each, case=each.case.assembled(None, None, least)) for each in seated]
    else:
        shaft = with_candidates(seats["inner"], states, "inner", shaft_classes, draws)
        clearance = choose_group(seated, draws, any(each.needs_more_clearance for each in seats["inner"].table))
    mean = _with_group(seated[0].case, clearance)
    made = with_set_made(mean, FINITE_ELEMENTS).arrangement  # Every state has the same set.
    fitted = [replace(each, case=replace(_with_group(each.case, clearance), arrangement=made)) for each in seated]
    chosen = replace(mean, elastic=case.elastic)
    lives, opening = {}, None
    with suppress(InputError):  # The closest choice may leave a bearing that cannot run.
        if chosen.has_life:
            lives = lives_at_positions(chosen, FINITE_ELEMENTS, model)
            opening = _opening(lives["mean"])
    return Recommendation(
        case=chosen,
        states=[state.name for state in states],
        shaft=shaft,
        housing=with_candidates(seats["outer"], states, "outer", None, draws) if "outer" in seats else None,
        clearance=clearance,
        lives=lives,
        opening=opening,
        preload=_judge_set(fitted, seats.get("inner"), draws) if made and case.keys.cold_setting is None else None,
        notices={state.name: _notices(state.case) for state in fitted if state.is_operating},
        seats=seats,
        cone=advise_on_cone(drive_up, fitted) if drive_up else None,
        second=second,
        setting=setting,
        for_preload=setting_for_preload(fitted[0].case),
    )


def _of_second(states: list[State], shaft_classes: Sequence[str] | None, draws: Draws) -> Recommendation | None:
    """The seats alone of an unlike pair's second bearing. Its clearance and its life are the pair's."""
    if not (states := second_states(states)):
        return None
    seats = choose_seats(states, shaft_classes)
    return Recommendation(
        case=_on_seats(states[0].case, seats, None),
        states=[state.name for state in states],
        shaft=with_candidates(seats["inner"], states, "inner", shaft_classes, draws),
        housing=with_candidates(seats["outer"], states, "outer", None, draws) if "outer" in seats else None,
        clearance=None,
        lives={},
        seats=seats,
    )


def _judge_set(fitted: list[State], shaft: SeatChoice | None, draws: Draws) -> PreloadVerdict | None:
    """In every state that has a load or a preload."""
    loaded = {each.name: SampledSet(each.case, sampled_loss(each.case, draws)) for each in fitted if each.case.has_life}
    return judge_preload(loaded, shaft.target if shaft else None) if loaded else None


def _notices(case: Case) -> list[Notice]:
    if not case.has_life:
        return [notice for ring in case.rings for notice in ring_notices(ring, ring_response(ring))]
    try:
        return run(case, FINITE_ELEMENTS).notices
    except InputError as error:
        return [Notice("case", True, f"the bearing cannot run: {error.cause}.")]


def _opening(mean: LifeResult) -> float | None:
    if not has_series(mean.case):
        return None
    with suppress(SolverError):  # A very thin ring needs too long a series.
        for ring in mean.case.rings:
            if ring.needs_grip:
                return under_load(ring, mean.running.distribution, checked=False).opening_interference
    return None


def _on_seats(case: Case, seats: dict[str, SeatChoice], drive_up: ConeChoice | None) -> Case:
    """The case with those seats. It keeps its sections, and so its finite elements."""
    outer = case.outer and replace(case.outer, fit=case.outer.fit.on(seats["outer"].limits))
    fit = case.fit.within(drive_up.interferences) if drive_up else case.fit.on(seats["inner"].limits)
    return replace(case, fit=fit, outer=outer)


def _with_group(case: Case, clearance: Choice | None) -> Case:
    if clearance is None:
        return case
    limits = clearance_group(clearance.chosen.name, case.bearing.type, case.bearing.bore, case.fit.cone is not None)
    return replace(case.assembled(None, None, limits.mean), group=limits)


def _with_second_on(case: Case, fits: dict[int, Fit]) -> Case:
    """The unlike pair with those `fits` of its second bearing's INNER and OUTER ring. The first one's stay."""
    own, arrangement = case.second_bearing, case.arrangement
    if own is None or arrangement is None:
        return case
    own = replace(own, fits=fits)
    arrangement = replace(arrangement, second_rings=own.beside({ring.section.side: ring.fit for ring in case.rings}))
    mounting = case.mounting.shared_with(arrangement.neighbours(INNER, case.section.width))
    outer = case.outer
    if outer:
        outer = replace(outer, mounting=outer.mounting.shared_with(arrangement.neighbours(OUTER, outer.section.width)))
    return replace(case, second_bearing=own, arrangement=arrangement, mounting=mounting, outer=outer)
