"""The pages of a calibration and of the validation."""

from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING

from ....common.files import write_text
from ....life.rings.calibration import Calibration
from ..tables.factor_tables import calibration_tables
from ..tables.validation import validation_tables, validation_verdict
from . import html

if TYPE_CHECKING:
    from ....validation import Validation


def calibration_page(calibration: Calibration, pictures: dict[str, bytes], warnings: list[str]) -> str:
    """The page of a calibration, with those of its `pictures` that could be made."""
    captions = {
        "stress": "Hoop stress at the contact against the radius factor.",
        "eta": "The geometry factors against the radius factor.",
        "shaft": "Every method's error on a shaft, at the points that the first was fitted to.",
        "housing": "The same for the outer ring in a housing.",
        "press": "The ring under bore pressure alone.",
        "speed": "The ring under rotation alone.",
    }
    low, high = calibration.fit.rf_range
    error = 100 * calibration.max_stress_error
    answer = (
        f"The correlation is within {error:.2g} % of the finite elements in stress, from RF {low:.3g} to {high:.3g}."
    )
    parts = [html.paragraph(answer, "answer")]
    if warnings:
        parts.append(html.warning_list(warnings))
    parts.append(html.tables(calibration_tables(calibration)))
    parts += [html.image(pictures[name], caption) for name, caption in captions.items() if name in pictures]
    return html.page(f"Geometry factors of the {calibration.section.kind} ring", parts)


def write_validation(validation: "Validation", path: Path | str) -> None:
    """Write the validation as one page.

    Args:
        validation: from `validate`.
        path: the HTML file.
    """
    html.require_html(Path(path))
    verdict = validation_verdict(validation)
    parts = [html.paragraph(f"{verdict.title}.", "answer")]
    parts += [html.tables([table]) for table in (replace(verdict, title=""), *validation_tables(validation))]
    cells = [table for table in validation_tables(validation, every_cell=True) if table.title.endswith("every cell")]
    parts += [html.heading("Every cell"), *(html.tables([table]) for table in cells)]
    write_text(Path(path), html.page("racelife against the published tables", parts))
