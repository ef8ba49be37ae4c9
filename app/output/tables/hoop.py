"""The result of `racelife hoop`, as tables."""

from operator import attrgetter
from typing import Any

from ....common.display import Display, Table
from ...analysis.hoop import GRIP, PART, RING, STRESS_PARTS, HoopResult
from ...analysis.quantities import Quantity
from ...analysis.ring_notices import FAR_OFF
from ...analysis.under_elements import UNDER_LOAD
from .case import class_note, class_title, of_second, workshop_table
from .layout import by_row, cell, listing, picked


def hoop_tables(result: HoopResult, show: Display) -> list[Table]:
    """Those of each ring, then that for the workshop."""
    rings = [result, result.outer] if result.outer else [result]
    tables = [*(table for each in rings for table in ring_tables(each, show)), *workshop_tables(result, show)]
    return [*tables, *map(of_second, hoop_tables(result.second, show))] if result.second else tables


def workshop_tables(result: HoopResult, show: Display) -> list[Table]:
    """How to mount each ring that has an interference."""
    rings = [result, result.outer] if result.outer else [result]
    shops = {each.seated.mounting.seat_name: shop for each in rings if (shop := each.workshop)}
    return [workshop_table(shops, show)] if shops else []


def ring_tables(result: HoopResult, show: Display) -> list[Table]:
    """The methods side by side, the ring, its grip, and the three fits of a class."""
    seated = result.seated
    tables = [method_table(result, show), listing(f"The {seated.name}, by finite elements", RING, result, show)]
    tables += loaded_tables(result, show)
    if result.rows:
        rows = {str(number): row for number, row in enumerate(result.rows, 1)}
        tables.append(
            by_row(f"The {seated.name} of each row", "row", PART, rows, show, "The other tables are for row 1.")
        )
    tables += cause_tables(result, show)
    if result.grip and result.lame:
        wanted = show.value(result.seated.fit.min_pressure, "stress", 4)
        note = f"The interference needed is that for {wanted}. The other closed forms take Lamé's pressure."
        grips = {"finite elements": result.grip, "Lamé": result.lame}
        if result.calibrated:
            grips["calibrated"] = result.calibrated
        tables.append(by_row(f"The fit of the {seated.name} in operation", "", GRIP, grips, show, note))
    return [*tables, *tolerance_tables(result, show)]


def loaded_tables(result: HoopResult, show: Display) -> list[Table]:
    """The ring under its rolling elements, if that was solved."""
    title = f"The {result.seated.name} under its rolling elements"
    return [listing(title, UNDER_LOAD, result.loaded, show)] if result.loaded else []


def cause_tables(result: HoopResult, show: Display) -> list[Table]:
    """What a clamp and a warm raceway add, if the case has either."""
    parts = {cause.replace("_", " "): part for cause, part in result.parts.items()}
    note = "Each adds to those above it. The closed forms and Lamé have only the first."
    return [by_row(f"The {result.seated.name}, by cause", "", PART, parts, show, note)] if parts else []


def tolerance_tables(result: HoopResult, show: Display) -> list[Table]:
    """The loosest, the mean and the tightest fit, if the seat has limits."""
    if not result.fits:
        return []
    seated = result.seated
    columns: list[Quantity[Any]] = [
        *picked(RING, {"interference_um": "interference", "fit_pressure_MPa": "pressure"}),
        *(each.within("", attrgetter("grip")) for each in picked(GRIP, {"lift_off_speed_rpm": "lift-off"})),
        Quantity("", "hoop, fe", "stress", lambda fit: fit.ring.hoop_stress().total),
    ]
    return [by_row(class_title([seated]), "fit", columns, result.fits, show, class_note([seated], show))]


def method_table(result: HoopResult, show: Display) -> Table:
    """The hoop stress by every method."""
    section, rows = result.ring.section, []
    for name, hoop in result.methods.items():
        difference = None if name == "fe" else result.difference(name)
        parts = [cell(part, hoop, show) if hoop else "-" for part in STRESS_PARTS]
        rows.append((name, *parts, "-" if difference is None else f"{100 * difference:+.2f}"))
    note = f"Mesh error of fe: {100 * result.ring.mesh_error:.2g} %."
    if off := [name for name in result.methods if abs(result.difference(name) or 0) > FAR_OFF]:
        note += f" Over {100 * FAR_OFF:.0f} % from it, and not to be used here: {', '.join(off)}."
    speed = show.value(result.seated.speed, "speed")
    title = f"Hoop stress at the contact: {section.kind} {result.seated.name}, RF {section.radius_factor:.3g}, {speed}"
    headings = ("method", *(show.heading(part.label, part.unit) for part in STRESS_PARTS), "from fe [%]")
    return Table(title, headings, rows, note)
