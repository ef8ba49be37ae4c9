"""A life, in short."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

from ....common.display import Display, Table
from ....common.si import UM, Values
from ....life.models import MODELS
from ....life.rings.makers import USUAL_RING_DIFFERENCE
from ...analysis.life import LifeResult
from ...analysis.rating.rated_life import RatedLife, in_hours
from ...analysis.sensitivity.influence import Influence
from ...analysis.sets.setting import Setting
from ..tables.case import operating_point
from ..tables.life import (
    answer_tables,
    catalogue_note,
    factor_tables,
    is_estimate,
    life_name,
    model_tables,
    pair_tables,
)
from ..tables.rating import name_of_life, rated_life_tables
from .summary import Summary, influence_table, narrowed, sentences

_RIGID = "With no fit given, the rings are rigid, as in the catalogues. Give the fits to let them yield."


def life_in_words(revolutions: Values, speed: Values, show: Display) -> str:
    """A life such as "2124 h (2294 Mrev)"; at rest, only the revolutions."""
    turns = show.value(revolutions, "life", 4)
    if not speed or turns == "unlimited":
        return turns
    return f"{show.value(in_hours(revolutions, speed), 'hours', 4)} ({turns})"


def life_summary(result: LifeResult, show: Display, influences: Sequence[Influence] = ()) -> Summary:
    """The better founded of the two lives first; then the way from one to the other, and the tolerance."""
    speed, basic = result.case.operation.speed, result.basic_rating_life
    machine = result.running.state.machine
    title = MODELS[result.life.model].title
    each_bearing = pair_tables(result, show)
    whose = " of the pair" * bool(each_bearing)
    own = f"{life_name(result)} life{whose}: {life_in_words(result.life.life, speed, show)}, by {title}"
    listed = f"Catalogue's L10{whose}: {life_in_words(basic, speed, show)}, by (C/P)^p" if basic else None
    if basic and math.isclose(basic, result.life.life, rel_tol=1e-6) and result.life.model == "iso-281":
        listed = None  # It is the same figure by the same method.
    answer = sentences(
        *((listed, own) if result.catalogue_leads else (own, listed)),
        _with_estimated_hoop(result, show) if is_estimate(result) else None,
        setting_in_words(result.setting, show, machine.setting.operating_preload if machine.setting else None)
        if result.setting
        else None,
        _RIGID if len(machine.members) > 1 and not machine.would_yield and not machine.elastic else None,
        f"Wanted: {life_in_words(result.wanted, speed, show)}" if result.wanted else None,
        f"At {operating_point(result.case, show)}.",
        None if result.catalogue_leads and not listed else catalogue_note(result, show),
    )
    state = Table("In operation", (), list(_state(result, show)))
    ends = [narrowed(table, "radial play") for table in answer_tables(result, show)[1:]]
    way = [replace(each, rows=[row for row in each.rows if row[1] != "1"]) for each in factor_tables(result, show)]
    why = [*model_tables(result, show), *each_bearing, state, *way, *ends]
    return Summary(answer, why, influence_table(influences, show), result.warnings)


def _with_estimated_hoop(result: LifeResult, show: Display) -> str:
    life = life_in_words(result.life.life * result.life.life_factor, result.case.operation.speed, show)
    return f"That leaves out the hoop stress. With it, a rough estimate is {life}."


def setting_in_words(setting: Setting, show: Display, wanted: float | None = None) -> str:
    """What to set a pair to, cold on its shaft, and what the case has. `wanted` is a preload in operation."""

    def play(amount: Values) -> str:
        whole = round(float(amount) / UM) * UM  # No gauge shows less.
        return f"{show.value(abs(whole), 'small', 3)} of {'preload' if whole < 0 else 'end play'}"

    if wanted is not None:
        return f"Set {play(setting.budget.mounted)} cold, for {show.value(wanted, 'force', 4)} of preload in operation."
    force = f" ({show.value(setting.cold_preload, 'force', 3)})" if setting.cold(0.0) < -UM / 2 else ""
    aim = f"Set {play(setting.cold(0.0))}{force} cold, to run with neither play nor preload"
    aim += (
        f" if the inner rings run {USUAL_RING_DIFFERENCE:.0f} K warmer, as is usual." if setting.by_usual_heat else "."
    )
    return f"{aim} The case has {play(setting.budget.mounted)}."


def _state(result: LifeResult, show: Display) -> Iterator[tuple[str, ...]]:
    def shown(value: Values, unit: str) -> str:
        return show.value(value, unit, 3)

    running, ring = result.running, result.running.ring
    estimated = "estimated " * is_estimate(result)
    fit = f"at a fit pressure of {shown(ring.pressure, 'stress')}"
    if result.case.fit.interference is None and result.case.fit.pressure is None:
        fit = "with no fit given"
    hoop = f"{shown(ring.hoop.total, 'stress')} ({running.hoop_method})"
    yield "hoop stress", f"{hoop}, {fit}; {estimated}life factor {shown(result.life.life_factor, '')}"
    inner, outer = (race.peak_stress for race in (running.distribution.inner, running.distribution.outer))
    safety = f"; static safety {shown(result.static_safety, '')}" if result.static_safety else ""
    yield "Hertz stress", f"{estimated}{shown(inner, 'stress')} inner, {shown(outer, 'stress')} outer{safety}"
    if result.setting and result.setting.budget.operating > -UM:  # Any preload is then only centrifugal.
        plays = result.setting.budget.operating, result.setting.budget.as_made, result.setting.budget.mounted
        running_play, made, cold = (shown(round(each / UM) * UM, "small") for each in plays)
        yield "end play", f"{running_play}, from {made} as made and {cold} as mounted"
    elif (play := running.whole.axial_play) is not None and play > 0:
        given = result.case.inputs.get("arrangement.axial_clearance")
        yield "axial play", shown(play, "small") + ("" if given is None else f", from {shown(given, 'small')} as made")
    elif result.preload and result.preload.budget.operating:
        budget, lift_off = result.preload.budget, result.preload.lift_off
        unloads = f"; a row unloads at {shown(lift_off, 'force')} of thrust" if lift_off else ""
        yield "preload", f"{shown(budget.operating, 'force')}, from {shown(budget.as_made, 'force')} as made{unloads}"
    elif running.whole.layout.is_opposed:
        if running.whole.axial_play is not None:
            yield "axial play", shown(running.whole.axial_play, "small")
    elif result.budget:
        made, mounted = (shown(each, "small") for each in (result.budget.as_made, result.budget.mounted))
        yield "clearance", f"{shown(result.budget.operating, 'small')}, from {made} as made and {mounted} as mounted"


def rated_life_summary(result: RatedLife, show: Display, influences: Sequence[Influence] = ()) -> Summary:
    """The life of a bearing with no size."""
    life = life_in_words(result.life, result.case.operation.speed, show)
    answer = f"{name_of_life(result.case.reliability)} life{' of the pair' * bool(result.rows)}: {life}, by ISO 281"
    return Summary(answer, rated_life_tables(result, show), influence_table(influences, show), list(result.warnings))
