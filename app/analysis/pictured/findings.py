"""All that a report says of a case."""

from dataclasses import dataclass

from ....common.errors import InputError
from ...case.case import Case
from ..curves import (
    InterferenceCurve,
    PressureCurves,
    life_against_interference,
    pressure_against_speed,
    with_interference_for_pressure,
)
from ..fits.recommendation import Recommendation, recommend
from ..hoop import HoopResult, analyse_hoop
from ..life import LifeResult, analyse_life
from ..running import choose_model
from ..sensitivity.answers import hoop_influences, life_influences
from ..sensitivity.influence import Influence
from .assembly import cutaway_of
from .cutaway import Cutaway
from .life_charts import LifeCharts, life_charts


@dataclass(frozen=True, eq=False, kw_only=True)
class Findings:
    """With no loads there is no `life`, and there are no `charts`. `asides` are about the other life models.

    The two curves of the fit are those of `fitted`. That is the case itself, unless it gives a pressure: then it has
    the interference that makes the pressure, or is None if no usable one does.
    """

    case: Case
    hoop: HoopResult
    life: LifeResult | None
    charts: LifeCharts | None
    recommendation: Recommendation | None
    cutaway: Cutaway
    fitted: Case | None
    by_speed: PressureCurves | None
    by_interference: InterferenceCurve | None
    influences: list[Influence]
    warnings: list[str]
    asides: list[str]


def findings_of(case: Case) -> Findings:
    """Solve the rings, the life by every model, the choice of fits, and the curves."""
    hoop = analyse_hoop(case).finished()
    life = analyse_life(case, model="all").finished() if case.has_life else None
    asides = _of_other_models(life) if life and case.model != "all" else []
    every = dict.fromkeys([*(life.warnings if life else []), *hoop.warnings])
    warnings, found = [text for text in every if text not in asides], None
    try:
        found = recommend(case, choose_model(case, None))
    except InputError as error:
        warnings.append(f"no fits are recommended: {error.cause}.")
    if found:  # A key that the case leaves idle may count in the recommendation.
        warnings = [text for text in warnings if text not in case.warnings or text in found.case.warnings]
        _ = found.workshop, [each.running.preload for each in found.lives.values() if case.arrangement]
    fitted = with_interference_for_pressure(case) if case.fit.pressure else case
    is_modelled = case.bearing.traits.has_inside  # Otherwise no fit changes the life.
    return Findings(
        case=case,
        hoop=hoop,
        life=life,
        charts=life_charts(life) if life else None,
        recommendation=found,
        cutaway=cutaway_of(case, life.running if life else None),
        fitted=fitted,
        by_speed=pressure_against_speed(fitted.inner) if fitted else None,
        by_interference=life_against_interference(fitted, life.life.model) if fitted and life and is_modelled else None,
        influences=life_influences(life) if life else hoop_influences(hoop),
        warnings=warnings,
        asides=asides,
    )


def _of_other_models(life: LifeResult) -> list[str]:
    every = dict.fromkeys(text for lives in life.models.values() for text in lives.warnings)
    return [text for text in every if text not in life.models[life.life.model].warnings]
