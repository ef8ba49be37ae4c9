"""A life, in short."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from ....common.display import Display, Table
from ....common.si import Values
from ....life.models import MODELS
from ...analysis.life import LifeResult
from ...analysis.rating.rated_life import RatedLife, in_hours
from ...analysis.sensitivity.influence import Influence
from ..tables.case import operating_point
from ..tables.life import answer_tables, catalogue_note, factor_tables, life_name, model_tables
from ..tables.rating import name_of_life, rated_life_tables
from .summary import Summary, influence_table, narrowed, sentences


def life_in_words(revolutions: Values, speed: Values, show: Display) -> str:
    """Such as "2124 h (2294 Mrev)"; at rest, only the revolutions."""
    turns = show.value(revolutions, "life", 4)
    if not speed or turns == "unlimited":
        return turns
    return f"{show.value(in_hours(revolutions, speed), 'hours', 4)} ({turns})"


def life_summary(result: LifeResult, show: Display, influences: Sequence[Influence] = ()) -> Summary:
    """The better founded of the two lives first; then the way from one to the other, and the tolerance."""
    speed, basic = result.case.operation.speed, result.basic_rating_life
    title = MODELS[result.life.model].title
    own = f"{life_name(result)} life: {life_in_words(result.life.life, speed, show)}, by {title}"
    listed = basic and f"Catalogue's L10: {life_in_words(basic, speed, show)}, by (C/P)^p"
    answer = sentences(
        *((listed or None, own) if result.catalogue_leads else (own, listed or None)),
        f"Wanted: {life_in_words(result.wanted, speed, show)}" if result.wanted else None,
        f"At {operating_point(result.case, show)}.",
        catalogue_note(result, show),
    )
    state = Table("In operation", (), list(_state(result, show)))
    ends = [narrowed(table, "radial play") for table in answer_tables(result, show)[1:]]
    way = [replace(each, rows=[row for row in each.rows if row[1] != "1"]) for each in factor_tables(result, show)]
    why = [*model_tables(result, show), state, *way, *ends]
    return Summary(answer, why, influence_table(influences, show), result.warnings)


def _state(result: LifeResult, show: Display) -> Iterator[tuple[str, ...]]:
    def shown(value: Values, unit: str) -> str:
        return show.value(value, unit, 3)

    running, ring = result.running, result.running.ring
    fit = f"at a fit pressure of {shown(ring.pressure, 'stress')}"
    if result.case.fit.interference is None and result.case.fit.pressure is None:
        fit = "with no fit given"
    hoop = f"{shown(ring.hoop.total, 'stress')} ({running.hoop_method})"
    yield "hoop stress", f"{hoop}, {fit}; life factor {shown(result.life.life_factor, '')}"
    inner, outer = (race.peak_stress for race in (running.distribution.inner, running.distribution.outer))
    safety = f"; static safety {shown(result.static_safety, '')}" if result.static_safety else ""
    yield "Hertz stress", f"{shown(inner, 'stress')} inner, {shown(outer, 'stress')} outer{safety}"
    if result.preload and result.preload.budget.operating:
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
    """That of a bearing with no size."""
    life = life_in_words(result.life, result.case.operation.speed, show)
    answer = f"{name_of_life(result.case.reliability)} life{' of the pair' * bool(result.rows)}: {life}, by ISO 281"
    return Summary(answer, rated_life_tables(result, show), influence_table(influences, show), list(result.warnings))
