"""The candidate shaft classes of a case, side by side."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from ....common.displayed import Displayed
from ....common.errors import InputError, in_file, require, require_choice
from ....common.notices import Notice, text_for_each
from ....common.si import MPA, UM, floats
from ....geometry import FitRange, fit_range
from ....geometry.section import INNER
from ....geometry.tolerances.iso286 import SHAFT_CLASSES
from ....geometry.tolerances.seat_classes import require_in_tables
from ....life.rings.makers import USUAL_RING_DIFFERENCE
from ....machine.description import Machine
from ....machine.hoop_methods import FINITE_ELEMENTS, on_seat, ring_response
from ....machine.installed import Installed
from ....machine.lives import (
    CATALOGUE_MODEL,
)
from ....machine.solving import as_made, lacks_thrust
from ...case.assumptions import Assumption
from ...case.case import Case
from ...case.points import Points, lone_temperatures
from ..quantities import Quantity, context, document
from ..ring_notices import GRIP_CODES, ring_notices
from ..running import choose_model, life_and_notices, run
from .recommendation import Recommendation, recommend
from .tolerance import ALLOWED_FOR, tolerance_warnings

CANDIDATES = ("g6", "h5", "h6", "js5", "j5", "js6", "j6", "k5", "k6", "m5", "m6", "n5", "n6", "p6", "r6", "r7")

_MOST_FIGURES = 6


@dataclass(frozen=True)
class ClassResult:
    """Pressure, seated share and lift-off at the loosest fit; hoop stress and life at the tightest."""

    shaft_class: str
    range: FitRange
    pressure: float
    contact_fraction: float
    lift_off_speed: float | None
    holds: bool
    hoop_stress: float
    life: float | None
    life_factor: float | None
    warnings: str = ""
    preload: float | None = None

    def to_json(self) -> dict[str, Any]:
        """The class's part of the document of `racelife fits --json`."""
        return document(SHAFT_CLASS, self)


SHAFT_CLASS: list[Quantity[ClassResult]] = [
    Quantity("shaft_class", "", "", lambda each: each.shaft_class),
    Quantity("loosest.interference_um", "loosest", "small", lambda each: each.range.loosest),
    Quantity("loosest.fit_pressure_MPa", "pressure", "stress", lambda each: each.pressure),
    Quantity("loosest.contact_fraction", "", "percent", lambda each: each.contact_fraction),
    Quantity("loosest.lift_off_speed_rpm", "lift-off", "speed", lambda each: each.lift_off_speed, none="never"),
    Quantity("holds", "holds", "", lambda each: each.holds),
    Quantity("tightest.interference_um", "tightest", "small", lambda each: each.range.tightest),
    Quantity("tightest.preload_N", "preload", "force", lambda each: each.preload),
    Quantity("tightest.hoop_stress_MPa", "hoop", "stress", lambda each: each.hoop_stress),
    Quantity("tightest.life_Mrev", "life", "life", lambda each: each.life),
    Quantity("tightest.life_factor", "factor", "", lambda each: each.life_factor),
    Quantity("tightest.warning_codes", "warnings", "", lambda each: each.warnings, listed=lambda each: each.warnings),
]


@dataclass(frozen=True, eq=False)
class FitsResult(Displayed):
    """`required_interference` is the least that keeps `fit.min_pressure` at speed."""

    case: Case
    model: str
    classes: list[ClassResult]
    required_interference: float
    warnings: list[str]
    recommendation: Recommendation | None = None

    @property
    def assumptions(self) -> list[Assumption]:
        """The assumptions of the case as the recommendation sees it, which has a housing if it can."""
        case = self.recommendation.case if self.recommendation else self.case
        made = [each for each in case.assumptions if each.key != "bearing.clearance" or not case.group]
        if not case.fit.asks_pressure and self.classes:
            made.append(Assumption("fit.min_pressure", '0 for "holds"; none for the recommendation'))
        if self.recommendation and self.recommendation.clearance and case.duty.outer_ring_temperature is None:
            warmer = f"{USUAL_RING_DIFFERENCE:.0f} K, in the choice of the group only"
            made.append(Assumption("the inner ring over the outer", warmer, "NSK's usual 5 to 10 K"))
        return made

    @property
    def lightest(self) -> ClassResult | None:
        """Of the classes that hold, the one with the least interference at its tightest."""
        return min((each for each in self.classes if each.holds), key=lambda each: each.range.tightest, default=None)

    def finished(self) -> "FitsResult":
        """The result with the workshop solved, which otherwise waits until it is asked for."""
        found = self.recommendation
        _ = found and found.workshop, found and found.second and found.second.workshop
        return self

    def to_json(self) -> dict[str, Any]:
        """The document of `racelife fits --json`."""
        found = self.recommendation.to_json() if self.recommendation else None
        passes = self.recommendation and self.recommendation.passes
        return {
            "recommended": found if found and passes else None,
            "closest": None if passes else found,
            "lightest": self.lightest.shaft_class if self.lightest else None,
            "tolerance_class": self.case.fit.tolerance_class,
            "min_pressure_MPa": self.case.fit.min_pressure / MPA,
            "required_interference_um": self.required_interference / UM,
            "model": self.model,
            "classes": [each.to_json() for each in self.classes],
            **context(self.case, self.assumptions, self.warnings),
        }


def compare_fits(
    case: Case, classes: Sequence[str] | None = None, model: str | None = None, duty: Points | None = None
) -> FitsResult:
    """The recommendation, and the shaft classes side by side, by finite elements.

    A class holds if its loosest fit keeps more than `fit.min_pressure` at speed. Whatever fit the case
    gives is set aside. With no loads there are no lives. A tapered bore gets a drive-up, and has no classes to compare.

    Args:
        case: from `load_case`.
        classes: the shaft classes to choose from; by default all usual ones.
        model: one of MODELS; by default the case's.
        duty: steps that the recommendation must meet too.
    """
    if model is None and not case.gives("life.model") and lacks_thrust(case.machine, case.duty):
        model = CATALOGUE_MODEL  # Only it rates a bearing whose thrust is not known.
    if case.fit.cone:
        cause = "the bore is tapered, so the drive-up sets its fit, and no shaft class"
        require(classes is None, "--classes", cause, "Drop the option")
        result = _on_a_cone(case, choose_model(case, model), duty)
    else:
        result = _on_a_cylinder(case, classes, model, duty)
    warnings = list(result.warnings)
    if case.elastic:
        warnings.append(
            "the give under each element counts only in the lives of the recommended fits, not in the choice."
        )
    if duty:
        idle = [key for key in duty.values if not key.startswith("operation.")]
        warnings += [*duty.warnings, *lone_temperatures(case, duty)]
        if idle:
            warnings.append(f"the columns for {', '.join(idle)} have no effect: only those of [operation] make a step.")
    return replace(result, warnings=list(dict.fromkeys(warnings)))


def _on_a_cone(case: Case, model: str, duty: Points | None) -> FitsResult:
    with in_file(case.path):
        found = recommend(case, model, None, duty)
        ring = found.case.inner
        required = on_seat(ring).required_interference(ring.fit.min_pressure, float(ring.speed))
    result = FitsResult(case, model, [], required, warnings=[], recommendation=found)
    warnings = [*found.case.warnings, *_with_the_recommended(result, []), *_about_the_recommendation(found)]
    return replace(result, warnings=warnings)


def _on_a_cylinder(case: Case, classes: Sequence[str] | None, model: str | None, duty: Points | None) -> FitsResult:
    own = [name for name in SHAFT_CLASSES if case.fit.limits and name == case.fit.limits.iso_class]
    names = list(dict.fromkeys(name.strip().lower() for name in ((*CANDIDATES, *own) if classes is None else classes)))
    require(names, "--classes", "no class is given", "Give some, such as k5,m5,m6")
    for name in names:
        require_choice(name, SHAFT_CLASSES, "--classes")
    with in_file(case.path):
        require_in_tables(case.bearing.bore, is_shaft=True)
    case, model = case.with_values({"fit.shaft_class": names[0]}), choose_model(case, model)
    shaft, speed = on_seat(case.inner), float(case.inner.speed)
    with in_file(case.path):
        ranges = [fit_range(name, case.fit.tolerance_class, case.bearing.bore) for name in names]
        loosest = floats([each.loosest for each in ranges])
        slack = shaft.response(loosest, speed)
        # A set with an operating preload is made for the mean fit of each class.
        made = as_made(_on_classes(case, names, 0.0), case.duty).setting
        at_tightest = replace(_on_classes(case, names, 0.5), setting=made)
        if case.has_life:
            running = run(case, FINITE_ELEMENTS, at_tightest)
            life, notices = life_and_notices(running, [model])
            tight, preload = running.ring, running.preload if made else None
        else:
            ring = Installed(at_tightest, case.duty).inner
            life, preload, tight = None, None, ring_response(ring)
            notices = ring_notices(ring, tight)
    notices = [notice for notice in notices if notice.code not in GRIP_CODES]
    held = [np.broadcast_to(notice.where, len(names)) for notice in notices]
    results = [
        ClassResult(
            shaft_class=name,
            range=ranges[index],
            pressure=float(slack.pressure[index]),
            contact_fraction=float(floats(slack.contact_fraction)[index]),
            lift_off_speed=shaft.lift_off_speed(loosest[index]),
            holds=bool(slack.pressure[index] > case.fit.min_pressure),
            hoop_stress=float(tight.hoop.total[index]),
            life=float(life.life[index]) if life else None,
            preload=None if preload is None else float(preload[index]),
            life_factor=float(life.life_factor[index]) if life else None,
            warnings=" ".join(dict.fromkeys(each.code for each, at in zip(notices, held, strict=True) if at[index])),
        )
        for index, name in enumerate(names)
    ]
    required = shaft.required_interference(case.fit.min_pressure, speed)
    try:
        with in_file(case.path):
            recommendation = recommend(case, model, None if classes is None else names, duty)
        warnings = list(recommendation.case.warnings)
    except InputError as error:
        if duty or case.outer:
            raise
        # The comparison needs less of a case than the recommendation does, and stands without it.
        recommendation, warnings = None, [*case.warnings, f"no fits are recommended: {error.key}: {error.cause}."]
    result = FitsResult(case, model, results, required, warnings=[], recommendation=recommendation)
    shown = notices if classes else _worth_a_warning(notices, result)
    warnings += [*_by_class(shown, names), *_with_the_recommended(result, shown), *_about_the_answer(result)]
    return replace(result, warnings=warnings)


def _on_classes(case: Case, names: list[str], position: float) -> Machine:
    """An assembly for each shaft class, with every bearing's own fit at that `position` in its range."""
    machine, supports = case.bearings[0].machine.axisymmetric(), []
    for index, support in enumerate(machine.supports):
        fit, is_own = support.ring(INNER).fit, index and case.gives("fit.second_class")
        ranges = [
            fit.range if is_own and fit.range else fit_range(name, fit.tolerance_class, support.sized.bore)
            for name in names
        ]
        supports.append(
            replace(support.with_fit(INNER, fit.at(floats([each.at(position) for each in ranges]))), group=None)
        )
    return replace(machine, supports=tuple(supports))


def _worth_a_warning(notices: list[Notice], result: FitsResult) -> list[Notice]:
    """Heavy classes are always over some limit. That matters only if it holds for the class that is the answer."""
    names, found = [each.shaft_class for each in result.classes], result.recommendation
    answer = found.shaft.chosen.name if found else (result.lightest or result.classes[0]).shaft_class
    places = [names.index(answer)] if answer in names else range(len(names))
    # The recommendation judges these itself, at the probable limits and with its own clearance.
    judged = {"hoop-limit", "ring-split", "unloaded-row", "unmounted"} if found else set()
    if found and found.setting:  # The classes are compared at the case's own setting, which it sets aside.
        judged |= {"preload-runaway", "heavy-preload", "preload-lost"}
    if result.case.group or (found and found.clearance):
        judged.add("preload")
    return [
        notice
        for notice in notices
        if notice.code not in judged and np.broadcast_to(notice.where, len(names))[places].all()
    ]


def _with_the_recommended(result: FitsResult, shown: list[Notice]) -> Iterator[str]:
    """What `life` would warn of with the recommended fits, in operation or in a step, and is not said already."""
    judged = (*ALLOWED_FOR, "preload", "spring-blocked", "unloaded-row")
    said = {(notice.template, "in operation") for notice in shown if np.any(notice.where)}
    by_text: dict[str, dict[str, Notice]] = {}
    for state, notices in result.recommendation.notices.items() if result.recommendation else ():
        for notice in notices:
            if notice.where and notice.code not in judged and (notice.template, state) not in said:
                by_text.setdefault(notice.template, {})[state] = notice
    for by_state in by_text.values():
        (state, notice), more = next(iter(by_state.items())), len(by_state) - 1
        where = f"{state} and in {more} more step(s)" if more else state
        yield f"with these fits, {where}, {notice.text()}"
    if result.recommendation and result.recommendation.passes:
        for ring in result.recommendation.case.rings:
            yield from (f"with these fits, {text}" for text in tolerance_warnings(ring, FINITE_ELEMENTS, ALLOWED_FOR))


def _about_the_answer(result: FitsResult) -> Iterator[str]:
    yield from (
        _about_the_recommendation(result.recommendation) if result.recommendation else _about_the_lightest(result)
    )


def _about_the_lightest(result: FitsResult) -> Iterator[str]:
    lightest = result.lightest
    if lightest is None and result.case.inner.needs_grip:
        yield f"none of these classes holds: the loosest fit needs {result.required_interference / UM:.1f} µm."
    elif (
        lightest
        and result.case.inner.needs_grip
        and (cold := lightest.range.loosest - result.case.mounting.smoothing) <= 0
    ):
        yield (
            f"the lightest class that holds, {lightest.shaft_class}, grips only when hot: at its loosest and 20 °C "
            f"it has {abs(cold) / UM:.1f} µm of play, and can spin on the shaft at each start."
        )


def _about_the_recommendation(found: Recommendation) -> Iterator[str]:
    if found.preload and found.preload.objection:
        yield f"the set's preload does not pass at the probable limits: {found.preload.objection}. {found.preload.help}"
    if found.second:
        yield from (f"for the second bearing, {text}" for text in _about_the_recommendation(found.second))
    if found.cone and found.cone.caveat:
        yield found.cone.caveat
    for name, choice in found.choices.items():
        if choice.caveat:
            yield choice.caveat
        if objection := choice.chosen.objection:
            closest = f"{choice.chosen.name} comes closest ({objection})"
            yield f"no {name.replace('_up', '-up').replace('_', ' ')} passes. {closest}. {choice.help}".strip()


def _by_class(notices: list[Notice], names: list[str]) -> Iterator[str]:
    """Each warning once, with the figures of each class that it holds for; of many, with the first and the last."""
    for notice in notices:
        rows = np.flatnonzero(np.broadcast_to(notice.where, len(names)))
        if rows.size:
            where = "" if rows.size == len(names) else f"at the tightest {', '.join(names[row] for row in rows)}, "
            rows = rows if rows.size <= _MOST_FIGURES else rows[[0, -1]]
            labels = [names[row] for row in rows]
            # The recommendation sets these two aside, so such a warning is not about it.
            own = (
                " That is with the case's own housing and clearance."
                if notice.code in ("preload", "spring-blocked")
                else ""
            )
            yield where + text_for_each(notice.template, notice.figures(rows), labels) + own
