"""The seats of spindle bearings whose inner ring turns, in µm.

The tables are model-transcribed from NSK's Super Precision Bearings, tables 8.1 and 8.2, and GMN 4000 0813, pp. 70-71.
NSK's hold up to a speed of n dm = 800,000 mm/min.
"""

from dataclasses import dataclass
from typing import Literal

from ...common.si import MM, UM
from .fits import SeatLimits
from .seat_classes import TableSeat


@dataclass(frozen=True)
class _Table:
    """For sizes over `smallest`. Under the largest size of each row, in mm, stand two deviations and any target."""

    maker: str
    source: str
    smallest: float
    rows: dict[float, tuple[float, ...]]


_NSK_SHAFTS = "NSK Super Precision Bearings, table 8.1"
_NSK_HOUSINGS = "NSK Super Precision Bearings, table 8.2"
_GMN = "GMN 4000 0813, pp. 70-71"
_TABLES = {
    "shaft": (
        _Table(
            "NSK",
            _NSK_SHAFTS,
            10,
            {
                18: (-3, 0, 0, 2),
                50: (-4, 0, 0, 2.5),
                80: (-5, 0, 0, 3),
                120: (-3, 3, 0, 4),
                180: (-4, 4, 0, 4),
                250: (-5, 5, 0, 5),
            },
        ),
        _Table("GMN", _GMN, 3, {10: (-2, 2), 30: (-3, 3), 80: (-4, 4), 120: (-5, 5)}),
    ),
    "fixed end": (
        _Table(
            "NSK",
            _NSK_HOUSINGS,
            18,
            {
                50: (-2, 2, -6, -2),
                80: (-2.5, 2.5, -6, -2),
                120: (-3, 3, -8, -3),
                180: (-4, 4, -8, -3),
                250: (-5, 5, -10, -5),
            },
        ),
        _Table("GMN", _GMN, 10, {18: (0, 5), 30: (0, 6), 50: (0, 7), 80: (0, 8), 180: (0, 9)}),
    ),
    "free end": (
        _Table(
            "NSK",
            _NSK_HOUSINGS,
            18,
            {
                50: (0, 4, -11, -6),
                80: (0, 5, -11, -6),
                120: (0, 6, -15, -9),
                180: (0, 8, -15, -9),
                250: (0, 10, -22, -15),
            },
        ),
        _Table("GMN", _GMN, 10, {18: (2, 7), 30: (2, 8), 50: (3, 9), 80: (3, 10), 120: (4, 11), 180: (4, 12)}),
    ),
    "roller bearing": (
        _Table(
            "NSK",
            _NSK_HOUSINGS,
            18,
            {50: (-6, 0, -2, 2), 80: (-7, 0, -2, 2), 120: (-8, 0, -2, 2), 180: (-9, 0, -2, 2), 250: (-11, 0, -2, 2)},
        ),
    ),
}


def precision_seats(
    use: Literal["shaft", "fixed end", "free end", "roller bearing"], diameter: float
) -> list[TableSeat]:
    """The shaft, or the housing for that use, by each maker who lists the size.

    >>> [each.limits.name for each in precision_seats("shaft", 0.040)]
    ['-4 µm / +0 µm', '-4 µm / +4 µm']
    """
    size = round(diameter / MM, 6)
    found = []
    for table in _TABLES[use]:
        cells = next((cells for largest, cells in table.rows.items() if table.smallest < size <= largest), None)
        if cells:
            lower, upper, *target = (cell * UM for cell in cells)
            seat = TableSeat(
                maker=table.maker,
                source=table.source,
                row=f"a spindle's {use}",
                limits=SeatLimits(is_shaft=use == "shaft", diameter=diameter, lower=lower, upper=upper),
                target=(target[0], target[1]) if target else None,
                is_for_spindle=True,
            )
            found.append(seat)
    return found
