"""The page of a case, to hand on."""

from dataclasses import replace
from pathlib import Path

from ....common.display import SI, Display, Table
from ....common.errors import SetupError
from ....common.files import write_text
from ...analysis.pictured.findings import Findings, findings_of
from ...analysis.pictured.life_charts import LifeCharts
from ...case.case import Case
from ..plots.figure import Panel, figure_of, svg
from ..plots.life import clearance_panel, depth_panel, element_panel, interference_panel, load_panel
from ..plots.ring_plots import raceway_panel, seat_panel, speed_panel
from ..plots.sets import set_panels
from ..plots.tolerance_zones import zone_panels
from ..tables.case import assumption_table, input_table, of_second, workshop_table
from ..tables.fits import ground_tables, life_ends_tables
from ..tables.hoop import ring_tables
from ..tables.life import answer_tables, clearance_tables, factor_tables, load_tables, model_tables, pair_tables
from ..views.assembly_scene import assembly_scene
from ..views.render import render
from . import html
from .front import front_page, is_stress
from .pruning import by_case_table, pruned, without_zero_rows


def write_report(case: Case, path: Path | str, show: Display = SI) -> list[str]:
    """Write the case's page, and return its warnings. With no loads it holds no lives.

    Args:
        case: from `load_case`.
        path: the HTML file.
        show: the units to show, such as `Display("us")`.
    """
    html.require_html(Path(path))
    found = findings_of(case)
    warnings, picture = list(found.warnings), ""
    try:
        picture = _assembly_picture(found, show)
    except SetupError as error:
        warnings.append(f"the picture of the assembly was not made. {error}")
    chapters = {
        "The tolerance zones": _zones(found, show),
        "The assembly": [picture],
        "The fits": [_fits(found, show)],
        "The life": _life(found, found.charts, show) if found.charts else [],
        "The elements' loads": _loads(found.charts, show) if found.charts else [],
        "The rings": _rings(found, show),
        "Inputs and assumptions": _inputs(found, show),
    }
    parts = [front_page(found, warnings, show)]
    for title, chapter in chapters.items():
        parts += [html.heading(title), *chapter] if any(chapter) else []
    write_text(Path(path), html.page(f"Hoop stress and life: {case.name}", parts))
    return warnings


def _assembly_picture(found: Findings, show: Display) -> str:
    """The picture of the assembly. Its words go under it, where they print larger."""
    scene = assembly_scene(found.case, found.cutaway, show)
    (picture,) = render([replace(scene, title="", key="")])
    return html.image(picture, f"In operation. The stress is that of fit, speed, heat and clamp; {scene.key}.")


def _tables(tables: list[Table]) -> str:
    kept = pruned(tables)
    return html.tables(kept) if kept else ""


def _chart(caption: str, panels: list[Panel], height: float = 3.3) -> str:
    """One figure, so wide that the text of all charts prints at about one size."""
    if not panels:
        return ""
    columns = 2 if len(panels) == 4 else min(len(panels), 3)
    width, style = (5.5, "half") if columns == 1 else (11.0, "")
    return html.image(svg(figure_of(panels, width, height, columns)), caption, style)


def _zones(found: Findings, show: Display) -> list[str]:
    advice, second = found.recommendation, found.case.second
    first = zone_panels(found.case, advice.case if advice else None, show)
    if second is None:
        return [_chart("Cold, and before smoothing.", first, height=2.9)]
    other = zone_panels(second, advice.second.case if advice and advice.second else None, show)
    captions = "The first bearing, cold and before smoothing.", "The second bearing."
    return [_chart(caption, panels, height=2.6) for caption, panels in zip(captions, (first, other), strict=True)]


def _fits(found: Findings, show: Display) -> str:
    advice, hoop = found.recommendation, found.hoop
    if advice is None:
        shops = {each.seated.mounting.seat_name: each.workshop for each in (hoop, hoop.outer) if each and each.workshop}
        return _tables([workshop_table(shops, show)] if shops else [])
    advised = [workshop_table(advice.workshop, show)]
    if advice.second:
        advised.append(of_second(workshop_table(advice.second.workshop, show)))
    return _tables([*ground_tables(advice, show), *map(_as_recommended, advised)])


def _as_recommended(table: Table) -> Table:
    return replace(table, title=f"{table.title}, as recommended")


def _life(found: Findings, charts: LifeCharts, show: Display) -> list[str]:
    life = charts.result
    answer, *ends = answer_tables(life, show)
    if found.recommendation:
        ends += map(_as_recommended, life_ends_tables(found.recommendation, show))
    panels, notes = set_panels(charts, show), ["A curve ends where its life becomes unlimited."]
    if charts.by_clearance:
        panels.append(clearance_panel(charts.by_clearance, life, show))
        notes.append("Against clearance, the hoop stresses stay at those of the mean fit.")
    if found.by_interference:
        panels.append(interference_panel(found.by_interference, show))
        notes.append(_for_a_pressure(found, show))
    # The first page has the operating point and the note.
    answer = without_zero_rows(replace(answer, rows=[row for row in answer.rows if row[0] != "at"], note=""))
    models = []
    if len(charts.by_load) > 1:  # One model alone has nothing to be compared with.
        models, panels = model_tables(life, show), [*panels, load_panel(charts, show)]
    tables = [answer, *models, *pair_tables(life, show), *factor_tables(life, show), *ends]
    # A pair that is set with end play has the budget of that play instead.
    has_play = life.setting is not None and life.setting.budget.mounted > 0
    tables += [table for table in clearance_tables(life, show) if not (has_play and table.title == "Preload")]
    asides = html.paragraph(f"Of the other models: {' '.join(found.asides)}", "note") if found.asides else ""
    return [_tables(tables), asides, _chart(" ".join(notes), panels)]


def _loads(charts: LifeCharts, show: Display) -> list[str]:
    life, panels = charts.result, [depth_panel(charts.depth, show)]
    caption = "At the most loaded element."
    if not life.running.distribution.is_even:
        panels.insert(0, element_panel(life, show))
        caption = "The radial load points to 0 degrees. The stresses are under the most loaded element."
    tables = [table for table in load_tables(life, show) if table.title != "Each element"]  # The chart has those.
    return [_tables(tables), _chart(caption, panels)]


def _rings(found: Findings, show: Display) -> list[str]:
    """A ring that is free of stress has nothing to show."""
    hoop, parts = found.hoop, []
    for each in (hoop, hoop.outer):
        if each and is_stress(each.ring.peak[0]):
            # The chapter on the life has the limits of the tolerance.
            parts.append(_tables(ring_tables(replace(each, fits={}) if found.life else each, show)))
            parts += [_inner_ring_chart(found, show)] if each is hoop else []
    return parts


def _inner_ring_chart(found: Findings, show: Display) -> str:
    hoop, caption = found.hoop, "The inner ring, by finite elements."
    panels = [raceway_panel(hoop.ring, show)]
    if hoop.grip and hoop.grip.pressure:
        panels.append(seat_panel(hoop.ring, show))
    if found.by_speed:
        panels.append(speed_panel(found.by_speed, show))
        caption += "" if found.by_interference else f" {_for_a_pressure(found, show)}"
    return _chart(caption, panels)


def _for_a_pressure(found: Findings, show: Display) -> str:
    if not (found.case.fit.pressure and found.fitted):
        return ""
    shaft = "the given shaft" if found.case.gives("fit.shaft_bore", "fit.shaft_overhang") else "a long solid shaft"
    needed = show.value(found.fitted.fit.interference, "small", 3)
    return f"The case gives a pressure. On {shaft} that takes {needed} of interference, which the charts use."


def _inputs(found: Findings, show: Display) -> list[str]:
    assumed = assumption_table(found.life.assumptions if found.life else found.case.assumptions, show)
    return [html.tables([by_case_table(input_table(found.case, show)), by_case_table(assumed)])]
