"""The result of `racelife life`, as tables."""

from dataclasses import replace
from operator import attrgetter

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
    CATALOGUE,
    ELEMENTS,
    FREQUENCIES,
    LIFE,
    MORE_OF_LIFE,
    OUTER_RING,
    PLAY,
    RACE,
    RACES,
    RATED,
    WANTED,
    of_both_races,
)
from ...analysis.rating.beside import why_no_catalogue_life
from ...analysis.sets.preload import PRELOAD, PRELOAD_BUDGET
from ...analysis.sets.setting import SETTING, SETTING_BUDGET
from .case import class_note, class_title, operating_point
from .layout import by_column, by_row, listing, picked
from .rating import name_of_life, way_tables


def life_name(result: LifeResult) -> str:
    """The life's name at the case's reliability, such as "L10"."""
    return name_of_life(result.running.options.reliability)


def is_estimate(result: LifeResult) -> bool:
    """Whether the contact stress, and so the factor of hoop stress, are only estimates beside the life."""
    return result.life.estimated_factor is not None


def row_names(result: LifeResult) -> list[str]:
    """Each row's name, such as "1", or "1: 32309" in a pair whose bearings have designations."""
    names = result.case.designations if result.case.designations[1:] else [None] * len(result.rows)
    return [f"{number}: {name}" if name else str(number) for number, name in enumerate(names, 1)]


def pair_tables(result: LifeResult, show: Display) -> list[Table]:
    """Each bearing of a pair that the catalogues rate one by one, by their method and by the model."""
    if not (result.rows and result.case.machine.is_pair):
        return []
    place = 1 if result.case.operation.speed else 0  # Hours, if it turns.
    columns = [
        *(replace(each, label=each.label.removeprefix("catalogue's ")) for each in RATED),
        replace(CATALOGUE[place], label="catalogue"),
        replace(LIFE[place], label="model"),
        *picked([*LIFE, *of_both_races(RACE)], {"hoop_stress_MPa": "hoop", "inner.hertz_stress_MPa": "Hertz"}),
    ]
    rows = dict(zip(row_names(result), result.rows, strict=True))
    return [by_row("Each bearing: the catalogue's loads, and both lives", "bearing", columns, rows, show)]


def setting_tables(result: LifeResult, show: Display) -> list[Table]:
    """What to set a pair to, and where its own end play goes."""
    if result.setting is None:
        return []
    return [
        listing(f"The setting, with lives by {result.setting.model}", SETTING, result.setting, show),
        listing("End play; a preload is negative", SETTING_BUDGET, result.setting.budget, show),
    ]


def life_tables(result: LifeResult, show: Display) -> list[Table]:
    """All of them, the answer first."""
    answer, *ends = answer_tables(result, show)
    return [
        answer,
        *pair_tables(result, show),
        *factor_tables(result, show),
        *ends,
        *clearance_tables(result, show),
        *load_tables(result, show),
        *model_tables(result, show),
    ]


def answer_tables(result: LifeResult, show: Display) -> list[Table]:
    """The life, and the life across the tolerance of the fit."""
    model, name = MODELS[result.life.model], life_name(result)
    own = [replace(LIFE[0], label="{life} life by the model"), LIFE[1]]
    headline = [*CATALOGUE, *own] if result.catalogue_leads else [*own, *CATALOGUE]
    of_hoop = LIFE[2:]
    if is_estimate(result):  # The life itself is without hoop stress.
        of_hoop = [replace(LIFE[3], label="estimated life factor of hoop stress"), *LIFE[4:]]
    answer = listing(
        f"Life: {model.title}",
        [*headline, *WANTED, *of_hoop, *OUTER_RING, *MORE_OF_LIFE],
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
    tables = [replace(answer, rows=rows, note=catalogue_note(result, show))]
    if result.fits:
        case = result.case
        tables.append(
            positions_table(result.fits, class_title(case.rings, case.group), show, class_note(case.rings, show))
        )
    return tables


def catalogue_note(result: LifeResult, show: Display) -> str:
    """What the catalogue's life rests on, or why there is none."""
    if result.basic_rating_life is None:
        return f"The catalogue's method gives no life here: {why_no_catalogue_life(result.running.state)}."
    if (excess := float(result.running.over_catalogue)) > 1:
        return f"The catalogue's life does not see the setting, which loads an element {excess:.2g} times as much."
    if result.catalogue_leads:
        return "The catalogue's life comes first: it rests on the maker's C, and the model's on an estimated inside."
    if result.case.whole_bearing.dynamic_rating:
        return ""
    inside = "the estimated inside" if result.case.is_inside_estimated else "the inside"
    rating = show.value(result.ratings.dynamic, "force", 3)
    return f"No dynamic_rating is given, so the catalogue's life takes the C of {inside}, {rating}."


def factor_tables(result: LifeResult, show: Display) -> list[Table]:
    """The way from the catalogue's life to the model's."""
    if all(abs(each.factor - 1) < 1e-9 for each in result.factors):
        return []
    return way_tables(result.basic_rating_life, result.factors, float(result.case.operation.speed), show)


def positions_table(fits: dict[str, LifeResult], title: str, show: Display, note: str = "") -> Table:
    """The life of some named variants of a case, such as the loosest, the mean and the tightest assembly."""
    first = next(iter(fits.values()))
    labels = {
        "interference_um": "interference",
        "outer.interference_um": "in housing",
        "operating_clearance_um": "clearance",
        "arrangement.axial_play_um": "axial play",
        "arrangement.radial_play_um": "radial play",
        "arrangement.preload_N": "preload",
        "fit_pressure_MPa": "pressure",
        "hoop_stress_MPa": "hoop",
        "life_Mrev": life_name(first),
        "life_factor": "estimated factor" if is_estimate(first) else "factor",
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
        rows = dict(zip(row_names(result), result.rows, strict=True))
        order = "Row 1 is [bearing]" if result.case.machine.is_pair else "Rows count along a positive thrust"
        note = f"{order}. The tables of contacts are those of the most loaded row."
        tables += [
            listing("The set", [*(each.within("", attrgetter("preload")) for each in PRELOAD), *PLAY], result, show),
            listing("Preload", PRELOAD_BUDGET, result.preload.budget, show),
            *setting_tables(result, show),
            by_row("Each row", "row", columns, rows, show, note),
        ]
    if result.budget and not result.running.whole.layout.is_opposed:  # One row's clearance is no play of the set.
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
    whose = "the more stressed bearing" if result.case.second_bearing else "one bearing"
    races = {name: result.race(side) for name, side in RACES.items()}
    tables = [
        by_column("At the most loaded element" + ", estimated" * is_estimate(result), RACE, races, show),
        listing(
            f"The set as a whole; ratings are of {whose}" if result.rows else "The bearing",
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
