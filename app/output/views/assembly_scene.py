"""From a solved assembly to its scene, with the words that explain it."""

from dataclasses import replace
from functools import partial

from ....common.display import Display
from ....common.errors import require_choice
from ....geometry.section import INNER, OUTER
from ...analysis.pictured.assembly import AdjustableAssembly, cutaway_of
from ...analysis.pictured.cutaway import Cutaway
from ...case.case import Case
from ..tables.case import operating_point
from .scene import AssemblyScene, Slider


def assembly_scene(case: Case, cutaway: Cutaway, show: Display, component: str = "hoop") -> AssemblyScene:
    """The case's `cutaway`, coloured by that component of stress."""
    require_choice(component, cutaway.stresses[0].components, "--component")
    hoops = [
        f"{name} {' / '.join(values if len(set(values)) > 1 else values[:1])}"
        for name, side in (("inner", INNER), ("outer", OUTER))
        if (values := [show.number(round(grip.hoop, -3), "stress", 3) for grip in cutaway.grips if grip.side == side])
    ]
    lines = [
        f"{case.name}: {operating_point(case, show)}",
        f"hoop at the contact: {', '.join(hoops)} {show.label('stress')}",
    ]
    if cutaway.objection:
        lines.append(f"the elements' loads are not shown: {cutaway.objection}")
    return AssemblyScene("\n".join(lines), _key(case, cutaway), cutaway, component, show)


def _key(case: Case, cutaway: Cutaway) -> str:
    grips, phrases = cutaway.grips, []
    if any(grip.mean_pressure for grip in grips):
        phrases.append("green: the seat's pressure, with its mean")
    if any(grip.gap is not None for grip in grips):
        phrases.append("magenta: an open seat, with its diametral gap")
    elif any(grip.mean_pressure and not grip.pressure.all() for grip in grips):
        phrases.append("magenta: the seat is open")
    if case.fit.interference is None and case.fit.pressure is None:
        phrases.append("the case gives no fit on the shaft")
    if any(part.is_sketched for part in cutaway.shapes.parts):
        phrases.append("white: an outer ring that the case does not describe")
    if any(loads.min() < loads.max() for loads in cutaway.loads):
        down = "; the net radial load points down" if case.operation.radial_load else ""
        phrases.append(f"the section shows the most loaded element{down}")
    return "; ".join(phrases)


def with_settings(scene: AssemblyScene, case: Case) -> AssemblyScene:
    """The scene with sliders for the fits and the speed."""
    kept, show = AdjustableAssembly(case), scene.show
    settings = kept.settings()
    sliders = tuple(
        Slider(show.heading(each.name, each.unit), *map(float, show.scaled([each.low, each.high, each.own], each.unit)))
        for each in settings
    )
    return replace(scene, sliders=sliders, redrawn=partial(_redrawn, kept, [each.unit for each in settings], show))


def _redrawn(kept: AdjustableAssembly, units: list[str], show: Display, *shown: float) -> AssemblyScene:
    case = kept.case_at(*(value / float(show.scaled(1.0, unit)) for value, unit in zip(shown, units, strict=True)))
    return assembly_scene(case, cutaway_of(case), show)
