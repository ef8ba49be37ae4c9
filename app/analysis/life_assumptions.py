"""What a life rests on that the case does not say."""

from collections.abc import Iterator

from ...life.model import LifeFactors
from ...life.models import MODELS
from ...life.rating.iso import ratings
from ...life.rating.pair import USUAL_FACTOR
from ..case.assumptions import Assumption
from ..case.case import Case
from .operating_state import OperatingState


def load_assumptions(running: OperatingState) -> Iterator[Assumption]:
    """Those of the load distribution."""
    operation = running.case.operation
    if running.induced:
        thrust = float(running.distribution.axial_load)
        yield Assumption("operation.axial_load", thrust, "induced by the radial load; P stays Fr")
    if running.case.is_mounted_set:
        yield from _set_assumptions(running.case)
    if running.case.elastic:
        yield Assumption(
            "ring.elastic",
            "the plotted curves and the life by cause leave out the give under each element; sampled lives are scaled",
        )
        for ring in running.case.rings:
            if ring.fit.interference is None:
                seat = (
                    f"it gives the {ring.name} its pressure"
                    if ring.fit.pressure
                    else f"it just touches the {ring.name}"
                )
                yield Assumption(f"the {ring.mounting.seat_name}", seat, "for ring.elastic")
    if running.case.keys.is_rated_apart and running.case.keys.life.induced_thrust_factor is None:
        yield Assumption("life.induced_thrust_factor", USUAL_FACTOR, "as SKF, NTN and Koyo take it")
    if operation.radial_load and operation.moment is None and running.case.bearing.traits.rows == 1:
        yield Assumption("operation.moment", "the ring is held square")


def _set_assumptions(case: Case) -> Iterator[Assumption]:
    if case.keys.ring.elastic is None:
        yield Assumption("ring.elastic", "the rings yield to the elements' mean load")
    for ring in case.both_rings:
        key = f"{ring.mounting.table}.clamp_force"
        if case.keys.value(key) is None and case.yields:
            yield Assumption(key, "just enough to keep the faces shut")


def model_assumptions(running: OperatingState, name: str, compressed: bool) -> Iterator[Assumption]:
    """Those of the life model `name`. `compressed` says whether the outer ring is."""
    case, model, given = running.case, MODELS[name], running.case.keys.life.given()
    defaults = {"reliability": running.options.reliability} | model.defaults(case.whole_bearing)
    if "threshold_hoop_stress" in model.reads:
        defaults["threshold_hoop_stress"] = 0.0
    if "residual_stress" in model.reads and "residual_profile" not in given:
        defaults["residual_stress"] = 0.0
    yield from (Assumption(f"life.{key}", value) for key, value in defaults.items() if key not in given)
    if "factors" in model.reads and not given.keys() & LifeFactors.__dataclass_fields__.keys():
        filmed = case.lubricant and case.lubricant.roughness
        yield Assumption("life factors", "1, but for the film's" if filmed else "1")
    if "contamination" in model.reads:
        if "contamination" not in given:
            yield Assumption("life.contamination", "none: the basic life, without a_ISO")
        elif case.keys.bearing.fatigue_load_limit is None:
            yield Assumption("bearing.fatigue_load_limit", ratings(case.whole_bearing).fatigue_limit, "from C0")
    if compressed and "credit_compression" not in given:
        yield Assumption("life.credit_compression", False)
    if case.element_material.ceramic:
        yield Assumption("ceramic elements", model.on_ceramic, "only Gupta's models were made for them")
