"""The first page of a report, which stands alone: the section, the life, the warnings and the recommendation."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from ....common.display import Display, Table
from ....geometry.section import INNER
from ...analysis.fits.recommendation import Recommendation
from ...analysis.life import LifeResult
from ...analysis.pictured.findings import Findings
from ..plots.figure import svg
from ..plots.section_drawing import section_drawing
from ..summaries.hoop import hoop_summary
from ..summaries.life import life_in_words, life_summary
from ..tables.fits import verdict_table
from ..tables.life import life_name
from . import html

_STATE = "In operation"


def front_page(found: Findings, warnings: list[str], show: Display) -> str:
    """With `warnings`, which may be more than those that were `found`."""
    case, life = found.case, found.life
    summary = life_summary(life, show, found.influences) if life else hoop_summary(found.hoop, show, found.influences)
    drawing = html.image(svg(section_drawing(case, found.cutaway.shapes, show)), _under_drawing(found, show))
    state = [row for table in summary.why if table.title == _STATE for row in table.rows if life]
    lines = [*summary.answer.splitlines(), "Read the warnings below." if warnings else "There are no warnings."]
    answer = [
        html.block([html.paragraph(line) for line in lines], "answer"),
        html.tables([Table(_STATE, (), [*state, *_of_rings(found, show)])]),
    ]
    parts = [html.paragraph(_what(found), "subtitle"), html.block([drawing, html.block(answer, "beside")], "beside")]
    if warnings:
        parts += [html.heading("Warnings"), html.warning_list(warnings)]
    if found.recommendation:
        verdict = _verdict(found.recommendation, life, show)
        parts += [html.heading(verdict.title), html.tables([replace(verdict, title="")])]
    title = f"The assumptions that move the {'life' if life else 'hoop stress'} most"
    return html.block([*parts, html.tables([replace(summary.assumptions, title=title)])])


def _what(found: Findings) -> str:
    """The bearings in words, such as "2 angular-contact bearings 7014 C, back-to-back"."""
    case, arrangement = found.case, found.case.arrangement
    names = case.designations
    name = f" {' and '.join(filter(None, names))}" if names[0] and (names[-1] or not case.second) else ""
    if arrangement and arrangement.count > 1:
        return f"{arrangement.count} {case.bearing.type} bearings{name}, {arrangement.kind}"
    return f"{case.bearing.type.capitalize()} bearing{name}"


def _under_drawing(found: Findings, show: Display) -> str:
    shapes = found.cutaway.shapes
    text = f"The upper half of the section, as the case has it, in {'inches' if show.system == 'us' else 'mm'}."
    if shapes.elements and found.case.is_inside_estimated:
        text += " The inside is estimated."
    if any(part.is_sketched for part in shapes.parts):
        text += " Dashed: an outer ring that the case does not describe."
    return text


def _verdict(advice: Recommendation, own: LifeResult | None, show: Display) -> Table:
    """The recommendation, with its own life if that is not the case's."""
    table, mean = verdict_table(advice, show), advice.lives.get("mean")
    # The title names the choices already.
    table = replace(table, rows=[(name, reason) for name, _, reason in table.rows])
    if mean is None or own is None or np.isclose(mean.life.life, own.life.life, rtol=2e-3):
        return table
    life = life_in_words(mean.life.life, mean.case.operation.speed, show)
    row = ("life", f"With these choices instead of the case's own, the model's {life_name(mean)} life is {life}.")
    return replace(table, rows=[*table.rows, row])


def _of_rings(found: Findings, show: Display) -> Iterator[tuple[str, ...]]:
    """Where the inner ring lets go, and how the outer one sits. With no life, the answer itself says the first."""
    hoop = found.hoop
    if found.life and (driven := hoop.workshop and hoop.workshop.drive_up):
        lost = show.value(driven.clearance_lost, "small", 3)
        yield "drive-up", f"{show.value(driven.distance, 'length', 3)}, which takes {lost} of clearance"
    grip, where = (hoop.fits["loosest"].grip, " at its very loosest fit") if hoop.fits else (hoop.grip, "")
    if found.life and grip and grip.pressure <= 0:
        yield "inner ring", f"loose{where}"
    elif found.life and grip and grip.lift_off_speed and found.case.operation.turning == INNER:
        yield "inner ring", f"lifts off at {show.value(grip.lift_off_speed, 'speed', 3)}{where}"
    for outer in [each for each in found.cutaway.grips if each.side != INNER][:1]:
        phrases = [f"{show.value(outer.gap, 'small', 2)} of play in its housing"] if outer.gap is not None else []
        if is_stress(outer.hoop):
            phrases.append(f"hoop stress {show.value(outer.hoop, 'stress', 3)}")
        if phrases:
            yield "outer ring", "; ".join(phrases)
    if found.case.second:
        hoops = [each.hoop for each in found.cutaway.grips if each.side == INNER]
        yield "both bearings", f"inner hoop stress {' and '.join(show.value(each, 'stress', 3) for each in hoops)}"


def is_stress(value: float) -> bool:
    """Whether that many Pa are worth a figure."""
    return abs(value) > 1e4
