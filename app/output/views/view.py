"""Pictures of a case."""

from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING

from ....common.display import SI, Display
from ....common.errors import in_file, require
from ....machine.hoop_methods import solve_fields
from ....machine.rings import SeatedRing
from ...analysis.curves import pressure_against_speed
from ...analysis.hoop import ring_under_load
from ...analysis.life import analyse_life
from ...analysis.pictured.assembly import cutaway_of
from ...analysis.pictured.life_charts import life_charts
from ...case.case import Case
from ..tables.case import operating_point
from .assembly_scene import assembly_scene, with_settings
from .build import CONTACT_MEASURES, case_title, contact_scene, loaded_scene, ring_scene, with_sliders
from .render import render, require_png, save_png
from .scene import Scene

if TYPE_CHECKING:
    from ....fem import LoadedRing


def _chart(case: Case, seated: SeatedRing, ring: "LoadedRing", show: Display) -> bytes | None:
    """The plots under the pictures: of the fit if there is a seat, and of uneven element loads."""
    from ..plots.figure import figure_of, png
    from ..plots.life import element_panel
    from ..plots.ring_plots import raceway_panel, seat_panel, speed_panel
    from ..plots.sets import set_panels

    panels = []
    if ring.shaft and ring.mean_pressure:
        panels.append(seat_panel(ring, show))
    if curves := pressure_against_speed(seated):
        panels.append(speed_panel(curves, show))
    if case.has_life and case.arrangement:
        of_set = set_panels(replace(life_charts(analyse_life(case)), by_setting=None), show)
        panels[1:] = of_set[::2]
    elif case.has_life and case.operation.radial_load:
        panels.append(element_panel(analyse_life(case), show))
    return png(figure_of([raceway_panel(ring, show), *panels], width=16)) if panels else None


def _rolled(case: Case, name: str, show: Display, component: str, exaggeration: float | None) -> Scene:
    from ..plots.figure import figure_of, png
    from ..plots.ring_plots import loaded_panels

    loaded = ring_under_load(case, name)
    chart = png(figure_of(loaded_panels(loaded, show), width=16))
    title = f"{case.name}, {name} ring: {operating_point(case, show)}"
    return loaded_scene(loaded, title, show, component, exaggeration, chart)


def view_case(
    case: Case,
    screenshot: Path | str | None = None,
    *,
    component: str | None = None,
    exaggeration: float | None = None,
    subsurface: bool = False,
    show: Display = SI,
    ring: str = "inner",
    loaded: bool = False,
    one_ring: bool = False,
) -> Path | None:
    """Open a window, or write a PNG and return its path. With no display, the PNG is named after the case.

    Args:
        case: from `load_case`.
        screenshot: the PNG to write instead of opening a window.
        component: the stress to show; by default "hoop", or "von-mises" under the contact.
        exaggeration: the factor on the displacements; 0 for none.
        subsurface: whether to show the stress under the contact instead.
        show: the units to show, such as `Display("us")`.
        ring: "inner" or "outer".
        loaded: whether to show it under its rolling elements.
        one_ring: whether to show that ring alone, and not the whole assembly. "outer" or an `exaggeration` implies it.
    """
    path = Path(screenshot or Path(case.name).stem + ".png")
    require_png(path)
    scene: Scene
    require(not (loaded and subsurface), "--loaded and --subsurface", "both are given", "Keep one")
    if subsurface:
        require(ring == "inner", "--ring", "--subsurface shows the inner contact only", "Drop one of the two options")
        scene = contact_scene(analyse_life(case), show, component or CONTACT_MEASURES[0])
    elif loaded:
        scene = _rolled(case, ring, show, component or "hoop", exaggeration)
    elif not (one_ring or ring != "inner" or exaggeration is not None):
        scene = assembly_scene(case, cutaway_of(case), show, component or "hoop")
        if not screenshot:
            scene = with_settings(scene, case)
    else:
        with in_file(case.path):
            solved = solve_fields(case.ring(ring))
        chart = _chart(case, case.ring(ring), solved, show)
        scene = ring_scene(solved, case_title(case, solved, show), show, component or "hoop", exaggeration, chart)
        if not screenshot:
            scene = with_sliders(scene, case.name, case.ring(ring), show)
    (picture,) = render([scene], interactive=not screenshot)
    if not picture:
        return None
    save_png(picture, path)
    return path
