"""The result of `racelife life`, as tables."""

from dataclasses import replace

import numpy as np

from ....common.display import Display, Table, si_size
from ....life.loads.contacts import LoadDistribution
from ....life.models import MODELS
from ...analysis.clearance import BUDGET
from ...analysis.fits.scatter import SCATTER
from ...analysis.life import BY_MODEL, LifeResult
from ...analysis.life_figures import (
    AT_A_FIT,
    BEARING,
    CARRIED,
    ELEMENTS,
    FREQUENCIES,
    LIFE,
    MORE_OF_LIFE,
    OUTER_RING,
    RACE,
    RACES,
    of_both_races,
)
from ...analysis.sets.preload import PRELOAD, PRELOAD_BUDGET
from .case import class_note, class_title, operating_point
from .layout import by_column, by_row, listing, picked


def life_name(result: LifeResult) -> str:
    """Such as "L10"."""
    return f"L{100 * (1 - result.running.options.reliability):.3g}"


def life_tables(result: LifeResult, show: Display) -> list[Table]:
    """All of them, the answer first."""
    return [
        *answer_tables(result, show),
        *clearance_tables(result, show),
        *load_tables(result, show),
        *model_tables(result, show),
    ]


def answer_tables(result: LifeResult, show: Display) -> list[Table]:
    """The life, and the life across the tolerance of the fit."""
    model, name = MODELS[result.life.model], life_name(result)
    answer = listing(
        f"Life: {model.title}",
        [*LIFE, *OUTER_RING, *MORE_OF_LIFE],
        result,
        show,
        life=name,
        method=result.running.hoop_method,
    )
    details = result.life.with_hoop.details
    rows = [("at", operating_point(result.case, show)), *answer.rows]
    rows += [
        (detail.label, show.value(details[detail.key] * si_size(detail.unit), detail.unit, 4))
        for detail in model.details
        if np.isfinite(details.get(detail.key, np.nan))
    ]
    tables = [replace(answer, rows=rows)]
    if result.fits:
        case = result.case
        tables.append(
            positions_table(result.fits, class_title(case.rings, case.group), show, class_note(case.rings, show))
        )
    return tables


def positions_table(fits: dict[str, LifeResult], title: str, show: Display, note: str = "") -> Table:
    """The life of some named variants of a case, such as the loosest, the mean and the tightest assembly."""
    labels = {
        "interference_um": "interference",
        "outer.interference_um": "in housing",
        "operating_clearance_um": "clearance",
        "arrangement.preload_N": "preload",
        "fit_pressure_MPa": "pressure",
        "hoop_stress_MPa": "hoop",
        "life_Mrev": life_name(next(iter(fits.values()))),
        "life_factor": "factor",
    }
    return by_row(title, "fit" if "mean" in fits else "", picked(AT_A_FIT, labels), fits, show, note)


def clearance_tables(result: LifeResult, show: Display) -> list[Table]:
    """The life by cause, a set's preload and rows, the clearance budget, and the sampled assemblies."""
    tables = []
    if result.by_cause:
        steps = {name.replace("_", " "): each for name, each in result.by_cause.items()}
        tables.append(positions_table(steps, "One cause after another", show, "Each row includes those above it."))
    if result.preload:
        labels = {"axial_load_N": "thrust", "radial_load_N": "radial", "inner.contact_angle_deg": "inner angle"}
        labels |= {
            "inner.hertz_stress_MPa": "inner stress",
            "outer.hertz_stress_MPa": "outer stress",
            "life_Mrev": life_name(result),
        }
        columns = picked([*CARRIED, *of_both_races(RACE), *LIFE], labels)
        rows = {str(number): row for number, row in enumerate(result.rows, 1)}
        note = "Rows count along a positive thrust. The tables of contacts are those of the most loaded row."
        tables += [
            listing("The set", PRELOAD, result.preload, show),
            listing("Preload", PRELOAD_BUDGET, result.preload.budget, show),
            by_row("Each row", "row", columns, rows, show, note),
        ]
    if result.budget:
        tables.append(listing("Diametral clearance", BUDGET, result.budget, show))
    if result.scatter:
        title = f"{result.scatter.samples:,} sampled assemblies, in operation"
        tables.append(listing(title, SCATTER, result.scatter, show, life=life_name(result)))
    return tables


def load_tables(result: LifeResult, show: Display) -> list[Table]:
    """The two races, the bearing as a whole, and each element."""
    distribution = result.running.distribution
    bearing = distribution.bearing
    origins = {
        "dynamic": "catalogue" if bearing.dynamic_rating else "from geometry",
        "static": "catalogue" if bearing.static_rating else "from geometry",
    }
    races = {name: result.race(side) for name, side in RACES.items()}
    tables = [
        by_column("At the most loaded element", RACE, races, show),
        listing(
            "The set as a whole; ratings are of one bearing" if result.rows else "The bearing",
            BEARING,
            result,
            show,
            blind=", without the preload" if result.running.whole.layout.is_opposed else "",
            **origins,
        ),
    ]
    if distribution.speed:
        tables.append(listing("Frequencies", FREQUENCIES, result, show))
    return tables if distribution.is_even else [*tables, _elements(distribution, show)]


def _elements(distribution: LoadDistribution, show: Display) -> Table:
    headings, columns = ["azimuth [deg]"], [[show.number(azimuth, "angle") for azimuth in distribution.azimuth]]
    for name, side in RACES.items():
        contacts = distribution.race(side)
        for quantity in ELEMENTS:
            headings.append(show.heading(f"{name} {quantity.label}", quantity.unit))
            values = zip(quantity.of(contacts), contacts.load, strict=True)
            columns.append([show.number(value, quantity.unit) if load else "-" for value, load in values])
    note = "The other half mirrors these; a dash is no contact."
    return Table("Each element", tuple(headings), list(zip(*columns, strict=True)), note)


def model_tables(result: LifeResult, show: Display) -> list[Table]:
    """Every model's life, if all were asked for."""
    if not result.models:
        return []
    refused: dict[str, list[str]] = {}
    for name, lives in result.models.items():
        if lives.objection:
            refused.setdefault(lives.objection, []).append(name)
    reasons = " ".join(f"{', '.join(names)}: not applicable, since {why}." for why, names in refused.items())
    applied = {name: lives for name, lives in result.models.items() if lives.life}
    return [by_row(f"{life_name(result)} life by every model", "model", BY_MODEL, applied, show, reasons)]
