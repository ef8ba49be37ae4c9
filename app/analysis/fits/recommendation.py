"""A shaft class, a housing class and a clearance group that together meet every state of a case."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

import numpy as np

from ....common.errors import InputError, SolverError, require
from ....common.notices import Notice
from ....common.si import UM
from ....geometry.bearing import Bearing
from ....geometry.section import INNER, OUTER
from ....geometry.tolerances.iso5753 import ClearanceGroup, clearance_group
from ....geometry.tolerances.seat_classes import require_in_tables
from ....life.rings.makers import is_spindle_bearing, motor_spring
from ....life.scatter import draw_assemblies
from ....machine.changes import with_supports
from ....machine.description import Machine
from ....machine.hoop_methods import FINITE_ELEMENTS, ring_response
from ....machine.installed import distinct
from ....machine.sample import DEFAULT_SAMPLES, DEFAULT_SEED
from ....machine.solving import as_made
from ...case.case import Case
from ...case.points import Points
from ..life import LifeResult, lives_at_limits
from ..life_figures import AT_A_FIT
from ..quantities import Quantity, document
from ..ring_notices import ring_notices
from ..running import run
from ..under_elements import under_load
from .candidates import Candidate, Choice, with_candidates
from .cone_advice import CONE_ADVICE, ConeAdvice, advise_on_cone, clearance_to_order, groups_too_small, start_up_states
from .cone_choice import ConeChoice, choose_drive_up, makers_rows, with_makers_rows
from .group_choice import choose_group
from .seat_choice import SeatChoice, choose_seat
from .set_preload import (
    SETTING_CHOICE,
    PreloadVerdict,
    SettingChoice,
    choose_setting,
    judge_preload,
    setting_for_preload,
)
from .states import Condition, states_of
from .workshop import Workshop, workshop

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
        """The choices that apply, under their JSON names."""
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
        one, is_capped = self.case.bearings[0], self.case.is_capped
        return {
            ring.mounting.seat_name: shop for ring in one.rings if (shop := workshop(one, ring.section.side, is_capped))
        }

    def to_json(self) -> dict[str, Any]:
        """The recommendation's part of the document of `racelife fits --json`."""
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
    values: dict[str, Any] = {"bearing.unmounted": True} if isinstance(case.bearing, Bearing) else {}
    if case.fit.cone:
        cause = "a precision bearing is driven up until its clearance is right, and not by the makers' tables"
        remedy = "Give the clearance that it must lose as fit.clearance_reduction, and racelife hoop finds the drive-up"
        require(not is_spindle_bearing(case.tolerance_class, 0.0), "bearing.taper", cause, remedy)
        values["fit.drive_up"] = makers_rows(case.fit.cone)[0].drive_up[0]
    else:
        require_in_tables(case.bearing.bore, is_shaft=True)
        values["fit.shaft_class"] = "h6"
    if case.bearing.outside_diameter is not None and (case.outer or isinstance(case.bearing, Bearing)):
        require_in_tables(case.bearing.outside_diameter, is_shaft=False)
        values["housing.housing_class"] = "H7"
    return case.axisymmetric().with_values(values)


def choose_seats(states: list[Condition], shaft_classes: Sequence[str] | None = None) -> dict[str, SeatChoice]:
    """The seat of the "inner" ring unless its bore is tapered, and of the "outer" one if the case has it."""
    seats = {} if states[0].inner.fit.cone else {"inner": choose_seat(states, "inner", shaft_classes)}
    return seats | {"outer": choose_seat(states, "outer")} if states[0].outer else seats


def recommend(
    case: Case, model: str, shaft_classes: Sequence[str] | None = None, duty: Points | None = None
) -> Recommendation:
    """Each bearing's seats start from the makers' tables, and the group follows. The case's own are set aside."""
    opened, draws = with_seats_open(case), draw_assemblies(DEFAULT_SAMPLES, DEFAULT_SEED)
    states = states_of(opened, duty)
    of_each = {one.index: [replace(each, index=one.index) for each in states] for one in distinct(opened.bearings)}
    seats = {index: choose_seats(own, shaft_classes) for index, own in of_each.items()}
    drive_up = choose_drive_up(states, case.fit.cone) if case.fit.cone else None
    seated = _changed(states, lambda machine: _on_seats(machine, seats, drive_up))
    setting = choose_setting(seated, model)
    if setting and (own := states[0].machine.setting) and own.cold is not None:
        seated = _changed(seated, lambda machine: replace(machine, setting=replace(own, cold=setting.cold)))
    has_clearance = case.gives("bearing.clearance")
    if drive_up:
        clearance = choose_group(
            [*seated, *start_up_states(seated)], draws, ruled_out=groups_too_small(drive_up, states[0])
        )
        if clearance is None and not has_clearance and (least := clearance_to_order(seated)):
            seated = _changed(seated, lambda machine: _with_clearance(machine, least))
    else:
        clearance = choose_group(seated, draws, any(each.needs_more_clearance for each in seats[0]["inner"].table))
    if clearance:
        group = clearance_group(clearance.chosen.name, case.bearing.type, case.bearing.bore, drive_up is not None)
        seated = _changed(seated, lambda machine: _with_clearance(machine, group.mean, group))
    made = as_made(seated[0].machine, seated[0].duty).setting  # Every state has the same set.
    fitted = _changed(seated, lambda machine: replace(machine, setting=made))
    chosen = opened.describing(replace(fitted[0].machine, elastic=case.elastic), opened.duty)

    def of_seats(index: int, shown: Case) -> Recommendation:
        drawn = draw_assemblies(DEFAULT_SAMPLES, DEFAULT_SEED, index) if index else draws
        choices = {
            name: with_candidates(seat, of_each[index], name, shaft_classes if name == "inner" else None, drawn)
            for name, seat in seats[index].items()
        }
        shaft = with_makers_rows(drive_up, states, drawn) if drive_up else choices["inner"]
        names = [state.name for state in states]
        return Recommendation(
            case=shown,
            states=names,
            shaft=shaft,
            housing=choices.get("outer"),
            clearance=None,
            lives={},
            seats=seats[index],
        )

    lives, opening = {}, None
    with suppress(InputError):  # The closest choice may leave a bearing that cannot run.
        if chosen.has_life:
            lives = lives_at_limits(chosen, chosen.machine, chosen.duty, model)
            opening = _opening(lives["mean"])
    is_judged = made and made.cold is None and any(each.has_life for each in fitted)
    target, knows_smoothing = (
        seats[0]["inner"].target if not drive_up else None,
        case.gives("fit.smoothing", "fit.finish"),
    )
    return replace(
        of_seats(0, chosen),
        clearance=clearance,
        lives=lives,
        opening=opening,
        preload=judge_preload([each for each in fitted if each.has_life], target, knows_smoothing)
        if is_judged
        else None,
        notices={state.name: _notices(state, opened) for state in fitted if state.is_operating},
        cone=advise_on_cone(drive_up, fitted, has_clearance) if drive_up else None,
        second=next((of_seats(index, chosen.second or chosen) for index in seats if index), None),
        setting=setting,
        for_preload=setting_for_preload(fitted[0]),
    )


def _changed(states: list[Condition], change: Callable[[Machine], Machine]) -> list[Condition]:
    return [replace(state, machine=change(state.machine)) for state in states]


def _notices(state: Condition, case: Case) -> list[Notice]:
    if not state.has_life:
        return [notice for ring in state.rings for notice in ring_notices(ring, ring_response(ring))]
    try:
        return run(case.describing(state.machine, state.duty), FINITE_ELEMENTS).notices
    except InputError as error:
        return [Notice("case", True, f"the bearing cannot run: {error.cause}.")]


def _opening(mean: LifeResult) -> float | None:
    if not mean.case.machine.has_series:
        return None
    with suppress(SolverError):  # A very thin ring needs too long a series.
        for ring in mean.case.rings:
            if ring.needs_grip:
                return under_load(ring, mean.running.distribution, checked=False).opening_interference
    return None


def _on_seats(machine: Machine, seats: dict[int, dict[str, SeatChoice]], drive_up: ConeChoice | None) -> Machine:
    """The machine with each bearing on its `seats`, or else on the first one's. It keeps its finite elements."""
    supports = []
    for index, support in enumerate(machine.supports):
        for name, seat in seats.get(index, seats[0]).items():
            side = INNER if name == "inner" else OUTER
            support = support.with_fit(side, support.ring(side).fit.on(seat.limits))
        supports.append(
            support.with_fit(INNER, support.ring(INNER).fit.within(drive_up.interferences)) if drive_up else support
        )
    return replace(machine, supports=tuple(supports))


def _with_clearance(machine: Machine, clearance: float, group: ClearanceGroup | None = None) -> Machine:
    """The machine whose first bearing, and every one like it, is made with that clearance."""
    first = machine.supports[0].whole
    made = replace(first, clearance=clearance)
    return with_supports(
        machine, lambda each: replace(each, bearing=made, group=group) if each.bearing == first else each
    )
