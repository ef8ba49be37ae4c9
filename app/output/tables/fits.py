"""The result of `racelife fits`, as tables."""

from dataclasses import replace

from ....common.display import Display, Table
from ...analysis.fits.compare import SHAFT_CLASS, FitsResult
from ...analysis.fits.recommendation import CANDIDATE, Recommendation
from .case import class_title, of_second, operating_point, workshop_table
from .layout import by_row
from .life import positions_table

_NAMES = {"shaft_class": "shaft", "housing_class": "housing", "clearance": "clearance", "drive_up": "drive-up"}


def fits_tables(result: FitsResult, show: Display) -> list[Table]:
    """The recommendation and its grounds, then the shaft classes side by side."""
    found = result.recommendation
    if found is None:
        return [shaft_class_table(result, show)]
    tables = [verdict_table(found, show), *ground_tables(found, show), workshop_table(found.workshop, show)]
    if found.second:
        tables.append(of_second(workshop_table(found.second.workshop, show)))
    return [*tables, *life_ends_tables(found, show), *([shaft_class_table(result, show)] if result.classes else [])]


def verdict(found: Recommendation, show: Display) -> str:
    """The choices in one line, such as "shaft m5, housing J7, clearance C3"."""
    return show.in_text(", ".join(f"{_NAMES[name]} {choice.chosen.name}" for name, choice in found.choices.items()))


def verdict_table(found: Recommendation, show: Display) -> Table:
    """The three choices, each with its reason."""
    rows: list[tuple[str, ...]] = [
        (_NAMES[name], show.in_text(choice.chosen.name), show.in_text(f"{choice.reason} {choice.help}".strip()))
        for name, choice in found.choices.items()
    ]
    if found.preload:
        objection = found.preload.objection and f"But {found.preload.objection}."
        rows.append(
            ("preload", "", show.in_text(" ".join(filter(None, (found.preload.reason, objection, found.preload.help)))))
        )
    rows += [(name, "", show.in_text(text)) for name, text in found.remarks.items()]
    if found.spring:
        least, most, standing = (show.value(force, "force", 3) for force in found.spring)
        advice = f"In a motor, preload it with {least} to {most}, or {standing} against vibration at standstill (SKF)."
        rows.append(("spring", "", advice))
    steps = sum(name.startswith("in step") for name in found.states)
    states = f"cold, in operation and in {steps} steps" if steps else "cold and in operation"
    note = f"At {operating_point(found.case, show)}; {states}."
    if found.opening is not None:
        opening = show.value(found.opening, "small", 3)
        note += (
            f" By finite elements with the elements' loads, the seat starts to open under {opening} of interference."
        )
    if found.housing is None:
        note += " Give bearing.outside_diameter for a housing class too."
    return Table(
        f"{'Recommended' if found.passes else 'Nothing passes; the closest is'}: {verdict(found, show)}", (), rows, note
    )


def ground_tables(found: Recommendation, show: Display) -> list[Table]:
    """Each choice beside its neighbours, with what rules those out."""
    tables = []
    for name, choice in found.choices.items():
        what = "operating clearance" if name == "clearance" else "interference"
        rows = {show.in_text(each.name) + " *" * (each is choice.chosen): each for each in choice.neighbours}
        # Where every assembly of every candidate is within, that column would read as if all of them passed.
        is_telling = any(each.share < 1 for each in choice.neighbours)
        columns = [each for each in CANDIDATE if is_telling or each.key != "share_passing"]
        tables.append(
            by_row(f"The {_NAMES[name]}: probable {what}", "", columns, rows, show, show.in_text(choice.note))
        )
    together = f"With all the choices together, {100 * found.share:.1f} % of assemblies are within."
    return [*tables[:-1], replace(tables[-1], note=f"{tables[-1].note} {together}".strip())]


def life_ends_tables(found: Recommendation, show: Display) -> list[Table]:
    """The life at both ends of the tolerance, if there is a load."""
    if not found.lives:
        return []
    table = positions_table(found.lives, class_title(found.case.rings, found.case.group), show)
    # The group and the setting allow for a warmer inner ring, but these lives are the case's own.
    differs = found.case.duty.outer_ring_temperature is None and (found.clearance or found.setting)
    return [replace(table, title=table.title.replace(":", ", with rings equally warm:", 1)) if differs else table]


def shaft_class_table(result: FitsResult, show: Display) -> Table:
    """The shaft classes side by side."""
    case = result.case
    lightest = result.lightest if case.inner.needs_grip else None
    classes = {f"{each.shaft_class} †" if each is lightest else each.shaft_class: each for each in result.classes}
    mark = (
        f"† {lightest.shaft_class} is the lightest class that holds in operation at its very loosest."
        if lightest
        else "No class holds."
    )
    if not case.inner.needs_grip:
        mark = "The load does not turn on the inner ring, so it need not hold."
    note = (
        f"{mark} Keeping {show.value(case.fit.min_pressure, 'stress', 4)} takes an interference of "
        f"{show.value(result.required_interference, 'small', 3)}. Pressure and lift-off are at the loosest fit; "
        f"hoop stress and life ({result.model}) at the tightest, with the case's own clearance and housing."
    )
    title = f"Shaft classes in a class {case.fit.tolerance_class} bore at {operating_point(case, show)}"
    return by_row(title, "class", SHAFT_CLASS, classes, show, note)
