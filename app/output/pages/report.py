"""The page of a case, to hand on."""

from pathlib import Path

import numpy as np

from ....common.display import SI, Display
from ....common.errors import InputError, SetupError
from ....common.files import write_text
from ....common.si import floats
from ....geometry.section import INNER
from ....life.models import MODELS
from ...analysis.curves import pressure_against_speed, with_interference_for_pressure
from ...analysis.fits.recommendation import Recommendation, recommend
from ...analysis.hoop import HoopResult, analyse_hoop
from ...analysis.life import LifeResult, analyse_life
from ...analysis.operating_state import choose_model
from ...case.case import Case
from ..plots.figure import Panel, figure_of, png
from ..plots.life import clearance_panel, depth_panel, element_panel, interference_panel, load_panel
from ..plots.ring_plots import raceway_panel, seat_panel, speed_panel
from ..plots.sets import set_panels
from ..tables.case import assumption_table, input_table, operating_point, workshop_table
from ..tables.fits import ground_tables, life_ends_tables, verdict_table
from ..tables.hoop import mesh_table, ring_tables
from ..tables.life import (
    answer_tables,
    catalogue_note,
    clearance_tables,
    factor_tables,
    life_name,
    load_tables,
    model_tables,
)
from ..views.build import case_title, contact_scene, ring_scene
from ..views.render import render
from ..views.scene import ContactScene, RingScene
from . import html


def write_report(case: Case, path: Path | str, show: Display = SI) -> list[str]:
    """Write the case's page, and return its warnings. With no loads it holds no lives.

    Args:
        case: from `load_case`.
        path: the HTML file.
        show: the units to show, such as `Display("us")`.
    """
    html.require_html(Path(path))
    hoop = analyse_hoop(case).finished()
    life = analyse_life(case, model="all").finished() if case.has_life else None
    aside = _of_other_models(life) if life and case.model != "all" else []
    warnings = [text for text in dict.fromkeys([*(life.warnings if life else []), *hoop.warnings]) if text not in aside]
    found = _recommendation(case, warnings)
    if found:  # A key that the case leaves idle may count in the recommendation.
        warnings = [text for text in warnings if text not in case.warnings or text in found.case.warnings]
    pictures = _pictures(hoop, life, show, warnings)
    answers = answer_tables(life, show) if life else []
    # The case's own tolerances, or else those that are recommended.
    ends = answers[1:] or (life_ends_tables(found, show) if found else [])
    parts = [
        html.paragraph(_answer(hoop, life, warnings, show), "answer"),
        html.tables([verdict_table(found, show)] if found else []),
        html.tables(ends),
        html.heading("Warnings"),
        html.warning_list(warnings),
    ]
    if life:
        of_life = [answers[0], *factor_tables(life, show), *clearance_tables(life, show)]
        parts += [html.heading("Life and clearance"), html.tables(of_life)]
        if life.rows:
            parts.append(_chart("The set against thrust and speed.", set_panels(life, show)))
        elif life.budget:
            parts.append(_chart("The hoop stresses stay at those of the mean fit.", [clearance_panel(life, show)]))
    if found:
        parts += [html.heading("The grounds for the recommendation"), html.tables(ground_tables(found, show))]
        parts.append(
            html.tables([workshop_table(found.workshop, show), *(life_ends_tables(found, show) if answers[1:] else [])])
        )
    parts += [
        html.heading("Inputs and assumptions"),
        html.tables([input_table(case, show), assumption_table(life.assumptions if life else case.assumptions, show)]),
        html.heading("Stress fields"),
        *pictures,
        html.heading("Finite elements against closed forms"),
    ]
    for each in [hoop, hoop.outer] if hoop.outer else [hoop]:
        profiles = [raceway_panel(each.ring, show)]
        if each.grip and each.grip.pressure:
            profiles.append(seat_panel(each.ring, show))
        parts.append(html.tables(ring_tables(each, show)))
        if each is hoop or each.ring.hoop_stress().total:
            parts.append(_chart(f"The {each.seated.name}, at the free contact angle.", profiles))
    parts += [html.heading("The fit"), _fit_chart(case, life, show)]
    if life:
        parts += [
            html.heading("Load distribution"),
            html.tables(load_tables(life, show)),
            _chart("The radial load points to 0 degrees.", [element_panel(life, show), depth_panel(life, show)]),
            html.heading("The models compared"),
            html.tables(model_tables(life, show)),
            *(html.paragraph(text, "note") for text in aside),
            _chart("A curve ends where its life becomes unlimited.", [load_panel(life, show)]),
        ]
    parts += [html.heading("Mesh error"), html.tables([mesh_table(hoop)])]
    write_text(Path(path), html.page(f"Hoop stress and life: {case.name}", parts))
    return warnings


def _of_other_models(life: LifeResult) -> list[str]:
    """The warnings about models that the case does not use. They stand beside those models' lives."""
    every = dict.fromkeys(text for lives in life.models.values() for text in lives.warnings)
    return [text for text in every if text not in life.models[life.life.model].warnings]


def _recommendation(case: Case, warnings: list[str]) -> Recommendation | None:
    try:
        return recommend(case, choose_model(case, None))
    except InputError as error:
        warnings.append(f"no fits are recommended: {error.cause}.")
        return None


def _life_text(life: LifeResult, revolutions: float, show: Display) -> str:
    hours = life.running.hours(floats(revolutions))
    in_hours = f" ({show.value(hours, 'hours', 3)})" if np.isfinite(hours) else ""
    return f"{show.value(revolutions, 'life', 3)}{in_hours}"


def _model_sentences(life: LifeResult, show: Display) -> str:
    lives = life.life
    return (
        f"The model's {life_name(life)} life is {_life_text(life, float(lives.life), show)}, against "
        f"{show.value(lives.life_without_hoop, 'life', 3)} without it: a factor of "
        f"{show.number(lives.life_factor, '', 2)}. Model: {MODELS[lives.model].title}."
    )


def _catalogue_sentences(life: LifeResult, show: Display) -> str:
    if life.basic_rating_life is None:
        return catalogue_note(life, show)
    basic = _life_text(life, life.basic_rating_life, show)
    return f"The catalogue's L10 life, (C/P)^p, is {basic}. {catalogue_note(life, show)}".strip()


def _answer(hoop: HoopResult, life: LifeResult | None, warnings: list[str], show: Display) -> str:
    stress = life.running.ring.hoop.total if life else hoop.ring.hoop_stress().total
    where = operating_point(hoop.case, show)
    if hoop.fits:
        where += " and the mean fit"
    elif (
        hoop.case.fit.interference is None
        and hoop.case.fit.pressure is None
        and hoop.case.keys.life.hoop_stress is None
    ):
        where += " and with no fit, since the case gives none"
    sentences = [f"At {where}, the hoop stress at the inner contact is {show.value(stress, 'stress', 3)}."]
    if life:
        of_model, of_catalogue = _model_sentences(life, show), _catalogue_sentences(life, show)
        sentences = (
            [of_catalogue, *sentences, of_model] if life.catalogue_leads else [*sentences, of_model, of_catalogue]
        )
    if life and life.preload:
        made, operating = (
            show.value(each, "force", 3) for each in (life.preload.budget.as_made, life.preload.budget.operating)
        )
        sentences.append(f"That is the set's life. Its preload is {made} as made, and {operating} in operation.")
    if hoop.outer:
        sentences.append(f"The outer ring has {show.value(hoop.outer.ring.hoop_stress().total, 'stress', 3)}.")
    subject, slack = (
        ("At the very loosest fit, the inner ring", hoop.fits["loosest"]) if hoop.fits else ("The inner ring", hoop)
    )
    if slack.grip and slack.grip.pressure <= 0:
        sentences.append(f"{subject} is loose at this speed.")
    elif slack.grip and slack.grip.lift_off_speed and hoop.case.operation.turning == INNER:
        sentences.append(f"{subject} lifts off at {show.value(slack.grip.lift_off_speed, 'speed', 3)}.")
    if warnings:
        sentences.append("Read the warnings below.")
    return " ".join(sentences)


def _pictures(hoop: HoopResult, life: LifeResult | None, show: Display, warnings: list[str]) -> list[str]:
    title = case_title(hoop.case, hoop.ring, show)
    scenes: dict[str, RingScene | ContactScene] = {
        "Hoop stress in the section and in the cut-away ring.": ring_scene(hoop.ring, title, show)
    }
    if hoop.outer and hoop.outer.ring.hoop_stress().total:
        outer = hoop.outer.ring
        scenes["The same for the outer ring."] = ring_scene(outer, case_title(hoop.case, outer, show), show)
    if life:
        scenes["Von Mises stress under the most loaded inner contact."] = contact_scene(life, show)
    try:
        return list(map(html.image, render(list(scenes.values())), scenes))
    except SetupError as error:
        warnings.append(f"the field pictures were not made. {error}")
        return [html.paragraph("Not drawn: see the warnings.")]


def _chart(caption: str, panels: list[Panel]) -> str:
    return html.image(png(figure_of(panels)), caption)


def _fit_chart(case: Case, life: LifeResult | None, show: Display) -> str:
    caption = "By finite elements."
    if case.fit.pressure:
        fitted = with_interference_for_pressure(case)
        if fitted is None:
            return html.paragraph("No usable interference gives the case's pressure.")
        case = fitted
        shaft = "the given shaft" if case.keys.fit.given("shaft_bore", "shaft_overhang") else "a long solid shaft"
        needed = show.value(case.fit.interference, "small", 3)
        caption = f"The case gives a pressure. On {shaft} that takes {needed} of interference, which is drawn here."
    panels = []
    if curves := pressure_against_speed(case.inner):
        panels.append(speed_panel(curves, show))
    if life:
        panels.append(interference_panel(case, life.life.model, show))
    return _chart(caption, panels) if panels else html.paragraph("The ring is loose: it has no pressure at any speed.")
