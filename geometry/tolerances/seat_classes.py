"""The classes that the makers recommend for a shaft and a housing. Each seat names its source.

They are meant for solid steel shafts, for housings of steel or iron, and for ordinary speeds and temperatures.
The tables are model-transcribed.
"""

import math
from dataclasses import dataclass, replace
from typing import Literal, TypeAlias

from ...common.errors import require
from ...common.si import MM, UM, mm
from .fits import SeatLimits

LoadKind: TypeAlias = Literal["rotating", "indeterminate", "stationary", "axial"]
_Row: TypeAlias = dict[float, str | None]  # Each class holds over the size before it, up to its own, in mm.

LARGEST_SHAFT, LARGEST_HOUSING = 500, 800  # In mm. The tables of ISO 286 and ISO 492 end there.
# P/C at the top of the light and of the normal band.
BANDS = {"SKF": (0.05, 0.1), "NSK": (0.06, 0.13)}
_SHAFTS: dict[tuple[str, str, str], _Row] = {
    ("SKF", "ball", "light"): {17: "js5", 100: "j6", 140: "k6"},
    ("SKF", "ball", "normal"): {10: "js5", 17: "j5", 100: "k5", 140: "m5", 200: "m6", 500: "n6"},
    ("SKF", "roller", "light"): {25: "j6", 60: "k6", 140: "m6"},
    ("SKF", "roller", "normal"): {30: "k6", 50: "m5", 65: "n5", 100: "n6", 280: "p6", 500: "r6"},
    ("SKF", "roller", "heavy"): {50: None, 65: "n5", 85: "n6", 140: "p6", 300: "r6", 500: "r6+IT6"},
    ("NSK", "ball", "light"): {18: "js5", 100: "js6", 200: "k6"},
    ("NSK", "ball", "normal"): {18: "js5", 100: "k5", 140: "m5", 200: "m6", 280: "n6"},
    ("NSK", "roller", "light"): {40: "js6", 140: "k6", 200: "m6"},
    ("NSK", "roller", "normal"): {40: "k5", 100: "m5", 140: "m6", 200: "n6", 400: "p6"},
    ("NSK", "roller", "heavy"): {50: None, 140: "n6", 200: "p6", 500: "r6"},
    # A type's own row outranks that of its family.
    ("NSK", "spherical-roller", "light"): {},
    ("NSK", "spherical-roller", "normal"): {40: "k5", 65: "m5", 100: "m6", 140: "n6", 280: "p6", 500: "r6"},
    ("NSK", "spherical-roller", "heavy"): {50: None, 100: "n6", 140: "p6", 200: "r6", 500: "r7"},
    # Only the small sizes, for which the newer edition has no row under a heavy load.
    ("older SKF", "tapered-roller", "heavy"): {40: "k6", 65: "m6"},
    ("older SKF", "spherical-roller", "heavy"): {25: "k5", 40: "m5", 60: "n5"},
}
_SHAFT_SOURCES = {"SKF": "SKF 17000/1, tables 5 and 6", "NSK": "NSK E1102, table 9.2"}
_HOUSING_SOURCES = {"SKF": "SKF 17000/1, table 8", "NSK": "NSK E1102, table 9.4"}
_OLDER_SKF = "SKF 10000/3, table 2"  # Its normal row holds for heavy loads too.
CUP_IN_ALUMINIUM = 1e-3  # A turning cup's interference over its diameter (Timken's Engineering Manual, p. 116).


@dataclass(frozen=True, kw_only=True)
class TableSeat:
    """What one maker's table gives. `row` says for what, such as "a normal rotating load".

    `target` is the least and the most interference to aim at, if the parts can be matched.
    """

    maker: str
    source: str
    row: str
    limits: SeatLimits
    target: tuple[float, float] | None = None
    is_for_spindle: bool = False
    needs_more_clearance: bool = False  # Than the normal group has.

    def target_on(self, limits: SeatLimits) -> tuple[float, float] | None:
        """The target, moved as far as `limits` lie from the table's own. An ISO class has none."""
        if self.target is None or limits.iso_class:
            return None
        shift = limits.tightness - self.limits.tightness
        return self.target[0] + shift, self.target[1] + shift


def load_band(maker: str, load_ratio: float) -> str:
    """What that maker calls a load of this P/C.

    >>> load_band("SKF", 0.055), load_band("NSK", 0.055)
    ('normal', 'light')
    """
    light, normal = BANDS[maker]
    ratio = round(load_ratio, 9)
    return "light" if ratio <= light else "normal" if ratio <= normal else "heavy"


def require_in_tables(diameter: float, is_shaft: bool) -> None:
    """Refuse a seat that is larger than the tables go."""
    largest = LARGEST_SHAFT if is_shaft else LARGEST_HOUSING
    key, table = ("bearing.bore", "fit") if is_shaft else ("bearing.outside_diameter", "housing")
    cause = f"{mm(diameter)} is outside every table of classes, which end at {largest} mm"
    remedy = f"Ask the maker for the fit, give it as {table}.interference, and run racelife life"
    require(round(diameter / MM, 6) <= largest, key, cause, remedy)


def load_at_table_end(is_roller: bool, bore: float) -> float:
    """The P/C beyond which neither maker has a row of its own. Only rollers over 50 mm have one for heavy loads."""
    has_heavy_row = _cell(("SKF", "roller" if is_roller else "ball", "heavy"), bore) is not None
    return math.inf if has_heavy_row else max(normal for _, normal in BANDS.values())


def _cell(key: tuple[str, str, str], bore: float, bearing_type: str = "") -> str | None:
    maker, _, band = key
    row = _SHAFTS.get((maker, bearing_type, band), _SHAFTS.get(key, {}))
    return next((name for largest, name in row.items() if round(bore / MM, 6) <= largest), None)


def _shaft(maker: str, name: str, row: str, bore: float) -> TableSeat:
    limits = SeatLimits.of_class(name.removesuffix("+IT6"), bore, is_shaft=True)
    if name.endswith("+IT6"):
        limits = limits.tightened(limits.upper - limits.lower)
    return TableSeat(maker=maker, source=_SHAFT_SOURCES[maker], row=row, limits=limits)


def shaft_seats(
    is_roller: bool, bore: float, kind: LoadKind, load_ratio: float, slides: bool, bearing_type: str = ""
) -> list[TableSeat]:
    """The makers' shafts, the leading one first. `slides` tells whether a ring under a stationary load must slide.

    A `bearing_type` brings in the rows that a maker has for it alone.

    >>> [each.limits.name for each in shaft_seats(False, 0.040, "rotating", 0.03, False)]
    ['j6', 'js6']
    """
    require_in_tables(bore, is_shaft=True)
    if kind == "axial":
        return [_shaft(maker, name, "a purely axial load", bore) for maker, name in (("SKF", "j6"), ("NSK", "js6"))]
    if kind == "stationary":
        rows = [
            ("g6", "a stationary load on a ring that must slide"),
            ("h6", "a stationary load on a ring that need not slide"),
        ]
        return [_shaft(maker, name, row, bore) for name, row in (rows if slides else rows[::-1]) for maker in BANDS]
    return _gripping_shafts("roller" if is_roller else "ball", bearing_type, bore, kind, load_ratio)


def _gripping_shafts(family: str, bearing_type: str, bore: float, kind: LoadKind, load_ratio: float) -> list[TableSeat]:
    """Where SKF's band has no row for the size, its normal row stands in; under a light load only if NSK has none."""
    found = []
    for maker in BANDS:
        band = load_band(maker, load_ratio)
        if name := _cell((maker, family, band), bore, bearing_type):
            seat = _shaft(maker, name, f"a {band} {kind} load", bore)
            found.append(replace(seat, needs_more_clearance=maker == "NSK" and band == "heavy"))
    band = load_band("SKF", load_ratio)
    if _cell(("SKF", family, band), bore) or (band == "light" and found):
        return found
    normal = _shaft("SKF", _cell(("SKF", family, "normal"), bore) or "", f"a normal {kind} load", bore)
    if band == "light":
        return [replace(normal, row=f"{normal.row}, the lightest that it lists for this size")]
    name = _cell(("older SKF", family, "heavy"), bore, bearing_type) or normal.limits.name
    older = replace(_shaft("SKF", name, f"a normal or heavy {kind} load", bore), source=_OLDER_SKF)
    if older.limits.tightness < normal.limits.tightness:  # A heavier load never gets a looser seat.
        return [replace(normal, row=f"{normal.row}, the heaviest that it lists for this size"), older, *found]
    return [older, *found]


def housing_seats(diameter: float, kind: LoadKind, load_ratio: float, slides: bool, is_thin: bool) -> list[TableSeat]:
    """The makers' housings, the leading one first. `slides` tells whether the ring must slide, whatever its load.

    >>> [each.limits.name for each in housing_seats(0.052, "rotating", 0.07, False, False)]
    ['N7', 'N7']
    """
    require_in_tables(diameter, is_shaft=False)
    size = round(diameter / MM, 6)
    found = []
    for maker, source in _HOUSING_SOURCES.items():
        name, row = _housing_row(maker, size, kind, load_band(maker, load_ratio), slides, is_thin)
        if name != "J7" or size <= 500:  # ISO 286 has no larger J7.
            limits = SeatLimits.of_class(name, diameter, is_shaft=False)
            found.append(TableSeat(maker=maker, source=source, row=row, limits=limits))
    return found


def cup_seat_in_aluminium(diameter: float) -> TableSeat:
    """Timken's housing of aluminium for a tapered roller bearing's cup that turns, of that `diameter` in m.

    Timken gives only the interference. racelife takes it as the loosest fit of a Normal cup in a bore of grade 7.
    """
    start = SeatLimits.of_class("H7", diameter, is_shaft=False)
    more = CUP_IN_ALUMINIUM * diameter - start.fit("Normal (tapered)").loosest
    row = "a turning cup in aluminium, with at least 1 µm of interference for each mm"
    limits = start.tightened(math.ceil(round(more / UM, 6)) * UM)
    return TableSeat(maker="Timken", source="Timken's Engineering Manual, p. 116", row=row, limits=limits)


def _housing_row(maker: str, size: float, kind: LoadKind, band: str, slides: bool, is_thin: bool) -> tuple[str, str]:
    """The class, and what it is for."""
    row = f"a {band} {kind} load"
    if kind == "rotating":
        if band == "heavy" and is_thin:
            return "P7", f"{row} in a thin wall"
        return "M7" if band == "light" else "N7", row
    if kind == "indeterminate":
        if band == "light" or (band == "normal" and slides):
            return "J7" if maker == "SKF" else "JS7", row
        return "K7", row
    if maker == "SKF" and size > 250:
        return "G7", "a stationary load on a ring over 250 mm"
    return "H7", "a stationary load"
