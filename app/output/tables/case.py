"""What a case gives and assumes, as tables and as phrases."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace

from ....common.display import Display, Table
from ....geometry.section import OUTER
from ....geometry.tolerances.iso5753 import ClearanceGroup
from ....life.rings.makers import HOTTEST_MOUNTING
from ....machine.rings import SeatedRing
from ...analysis.fits.workshop import WORKSHOP, Workshop
from ...case.assumptions import Assumption
from ...case.case import Case
from ...case.keys import key_unit
from ...case.rating.rated_case import RatedCase
from .layout import by_column


def assumption_table(made: Sequence[Assumption], show: Display) -> Table:
    """What was filled in."""
    rows: list[tuple[str, ...]] = [(a.key, show.value(a.value, key_unit(a.key)), a.origin) for a in made]
    return Table("Assumed, since the case does not give it", ("key", "value", "origin"), rows)


def input_table(case: Case, show: Display) -> Table:
    """What the case gives."""
    return Table("Given", ("key", "value"), [(key, _as_given(key, value, show)) for key, value in case.inputs.items()])


def _as_given(key: str, value: object, show: Display) -> str:
    """A value, or a pair of limits."""
    return " / ".join(show.value(each, key_unit(key)) for each in (value if isinstance(value, tuple) else [value]))


def operating_point(case: Case | RatedCase, show: Display) -> str:
    """The speed and the loads as they were read, such as "3000 rpm, 2000 N radial"."""
    operation = case.operation
    parts = [show.value(operation.speed, "speed")]
    radial = case.inputs.get("operation.radial_loads", (operation.radial_load,))
    for name, loads in (("radial", radial), ("axial", (operation.axial_load,))):
        if any(loads):
            parts.append(f"{' and '.join(show.value(load, 'force') for load in loads)} {name}")
    if operation.moment is not None and len(radial) == 1:
        parts.append(f"a moment of {show.value(operation.moment, 'moment', 4)}")
    if operation.turning == OUTER:
        parts.append("the outer ring turning")
    if operation.load_turns:
        parts.append("the load turning with the ring")
    if operation.is_indeterminate:
        parts.append("the load's direction indeterminate")
    return ", ".join(parts)


def class_title(rings: Iterable[SeatedRing], group: ClearanceGroup | None = None) -> str:
    """The title of a table of the loosest, the mean and the tightest assembly."""
    classed = [ring for ring in rings if ring.fit.seat_class]
    parts = [f"{ring.mounting.seat_name} {ring.fit.seat_class}" for ring in classed]
    if classed:
        parts.append(f"bearing class {classed[0].fit.tolerance_class}")
    if group:
        parts.append(f"clearance {group.name}")
    return f"The limits of the tolerance: {', '.join(parts)}"


def class_note(rings: Iterable[SeatedRing], show: Display) -> str:
    """The note under it."""
    note, spans = "The other tables are for the mean.", []
    for ring in rings:
        if ring.fit.range:
            low, high = (show.number(limit, "small", 3) for limit in ring.fit.range.probable)
            spans.append(f"{low} to {high} {show.label('small')} at the {ring.mounting.seat_name}")
    return f"{note} The warnings cover the probable interference, {' and '.join(spans)}." if spans else note


def of_second(table: Table) -> Table:
    """The table, titled as that of an unlike pair's second bearing."""
    return replace(table, title=f"Second bearing. {table.title}")


def workshop_table(shops: Mapping[str, Workshop], show: Display) -> Table:
    """For each seat: its limits as they go on a drawing, and how to get the ring on and off."""
    note = ""
    for shop in shops.values():
        if shop.is_too_hot:
            which = "no bearing" if shop.heating_limit == HOTTEST_MOUNTING else "no bearing with seals or shields"
            note = f"Heat {which} over {show.value(shop.heating_limit, 'temperature')}: chill the shaft too, or press."
    table = by_column("For the workshop", WORKSHOP, shops, show, note)
    if not any(shop.limits for shop in shops.values()):
        return table
    sizes = (drawn_limits(shop, show) for shop in shops.values())
    return replace(table, rows=[(show.heading("diameter", "length"), *sizes), *table.rows])


def drawn_limits(shop: Workshop, show: Display) -> str:
    """The seat's two diameters as they go on a drawing, without their unit."""
    if shop.limits is None:
        return "-"
    places = 5 if show.system == "us" else 4
    sizes = [f"{float(show.scaled(size, 'length')):.{places}f}" for size in reversed(shop.limits)]
    return " / ".join(size[:-1] if all(each.endswith("0") for each in sizes) else size for size in sizes)
