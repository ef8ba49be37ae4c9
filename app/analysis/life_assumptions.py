"""What a life rests on that the case does not say."""

from collections.abc import Iterator

from ...geometry.section import INNER, OUTER
from ...life.model import LifeFactors
from ...life.models import MODELS
from ...life.rating.iso import ratings
from ..case.assumptions import Assumption
from .operating_state import OperatingState


def load_assumptions(running: OperatingState) -> Iterator[Assumption]:
    """What the load distribution assumes."""
    case, machine, operation = running.source, running.state.machine, running.state.duty
    if running.induced:
        thrust = float(running.distribution.axial_load)
        yield Assumption("operation.axial_load", thrust, "induced by the radial load; P stays Fr")
    if len(machine.members) > 1 and not case.gives("ring.elastic"):
        how = "the rings yield to the elements' mean load" if machine.yields else "rigid rings, as in the catalogues"
        yield Assumption("ring.elastic", how, "default" if machine.yields else "a ball set with no seat")
    if (fit := machine.supports[0].ring(INNER).fit).touches and fit.interference is None and not fit.pressure:
        yield Assumption("the shaft", "it just touches the rings", "a cold setting is that of mounted rings")
    for ring in case.both_rings if machine.yields else ():
        if not ring.mounting.clamp_force:
            yield Assumption(f"{ring.mounting.table}.clamp_force", "just enough to keep the faces shut")
    if machine.supports[0].as_made and operation.temperature_of(INNER) != operation.temperature_of(OUTER):
        yield Assumption("the rolling elements' temperature", "the mean of the two raceways'")
    if machine.elastic:
        yield Assumption(
            "ring.elastic",
            "the plotted curves and the life by cause leave out the give under each element; sampled lives are scaled",
        )
        for ring in case.rings:
            if ring.fit.interference is None:
                seat = (
                    f"it gives the {ring.name} its pressure"
                    if ring.fit.pressure
                    else f"it just touches the {ring.name}"
                )
                yield Assumption(f"the {ring.mounting.seat_name}", seat, "for ring.elastic")
    if (machine.is_pair or running.induced) and not case.gives("life.induced_thrust_factor"):
        yield Assumption("life.induced_thrust_factor", machine.options.thrust_factor, "as SKF, NTN and Koyo take it")
    if operation.radial_load and operation.moment is None and case.bearing.traits.rows == 1:
        yield Assumption("operation.moment", "the ring is held square")


def model_assumptions(running: OperatingState, name: str, compressed: bool) -> Iterator[Assumption]:
    """What the life model `name` assumes. `compressed` says whether the outer ring is."""
    case, model = running.source, MODELS[name]
    defaults = {"reliability": running.options.reliability} | model.defaults(case.whole_bearing)
    if "threshold_hoop_stress" in model.reads:
        defaults["threshold_hoop_stress"] = 0.0
    if "residual_stress" in model.reads and not case.gives("life.residual_profile"):
        defaults["residual_stress"] = 0.0
    yield from (Assumption(f"life.{key}", value) for key, value in defaults.items() if not case.gives(f"life.{key}"))
    if "factors" in model.reads and not case.gives(*(f"life.{each}" for each in LifeFactors.__dataclass_fields__)):
        filmed = case.lubricant and case.lubricant.roughness
        yield Assumption("life factors", "1, but for the film's" if filmed else "1")
    if "contamination" in model.reads:
        if case.options.contamination is None:
            yield Assumption("life.contamination", "none: the basic life, without a_ISO")
        elif case.whole_bearing.fatigue_load_limit is None:
            yield Assumption("bearing.fatigue_load_limit", ratings(case.whole_bearing).fatigue_limit, "from C0")
    if compressed and not case.gives("life.credit_compression"):
        yield Assumption("life.credit_compression", False)
    if case.element_material.ceramic:
        yield Assumption("ceramic elements", model.on_ceramic, "only Gupta's models were made for them")
