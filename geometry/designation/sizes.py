"""The type and the size that a basic number such as 6208, NU 2208 or R8 stands for.

The sizes outside ISO 15's series are model-transcribed: the miniatures and the inch sizes to R6 from NSK E1102, and
series 67 from NTN 2203/E. R8 to R24, and the capped widths of 6700 and MR83, rest on the BOSL2 library's table alone.
"""

import re
from dataclasses import dataclass

from ..tolerances.iso15 import boundary_dimensions, series_bores
from .roller_sizes import ROLLER_SERIES, SPHERICAL, TAPERED

# The start of a number, and its dimension series. NSK writes 68, 69, 78 and 79 for 618, 619, 718 and 719.
_DEEP_GROOVE = {"618": "18", "619": "19", "68": "18", "69": "19", "60": "10", "62": "02", "63": "03", "64": "04"}
_DEEP_GROOVE |= {"160": "00", "622": "22", "623": "23", "628": "28", "630": "30", "638": "38"}
_ANGULAR = {"718": "18", "719": "19", "78": "18", "79": "19", "70": "10", "72": "02", "73": "03", "74": "04"}
_ROLLERS = {"19": "19", "10": "10", "2": "02", "3": "03", "4": "04", "22": "22", "23": "23"}
SERIES = {"deep-groove": _DEEP_GROOVE, "angular-contact": _ANGULAR, "cylindrical-roller": _ROLLERS}
_BORE_CODES = {"00": 10, "01": 12, "02": 15, "03": 17}

# fmt: off
# The miniatures that a shield or a seal makes wider, by series and bore. None is a width that no source gives.
_CAPPED_WIDTHS: dict[str, dict[float, float | None]] = {
    "18": {1: None, 1.5: 2, 2: 2.3, 2.5: 2.6, 3: 3, 4: 4, 5: 5, 6: 5, 7: 5, 8: 5, 9: 5},
    "19": {1: None, 1.5: 2.6, 2: 3, 2.5: 3.5, 3: 4},
    "10": {1.5: 3, 2: 3.5, 2.5: 4, 3: 5},
}
# Deep-groove bearings outside those series: bore, outside diameter, open width and capped width.
_BY_NAME: dict[str, tuple[float, float, float | None, float | None]] = {
    "607/8": (8, 19, 6, 6), "16100": (10, 28, 8, 8), "16101": (12, 30, 8, 8),

    "6700": (10, 15, 3, 4), "6701": (12, 18, 4, 4), "6702": (15, 21, 4, 4), "6703": (17, 23, 4, 4),
    "6704": (20, 27, 4, 4), "6705": (25, 32, 4, 4), "6706": (30, 37, 4, 4),

    "MR31": (1, 3, 1.5, None), "MR41X": (1.2, 4, 1.8, 2.5), "MR52": (2, 5, 2, 2.5), "MR62": (2, 6, 2.5, 2.5),
    "MR72": (2, 7, 2.5, 3), "MR82X": (2.5, 8, 2.5, None), "MR63": (3, 6, 2, 2.5), "MR83": (3, 8, 2.5, 3),
    "MR93": (3, 9, 2.5, 4), "MR74": (4, 7, 2, 2.5), "MR84": (4, 8, 2, 3), "MR104": (4, 10, 3, 4),
    "MR85": (5, 8, 2, 2.5), "MR95": (5, 9, 2.5, 3), "MR105": (5, 10, 3, 4), "MR115": (5, 11, None, 4),
    "MR106": (6, 10, 2.5, 3), "MR126": (6, 12, 3, 4), "MR117": (7, 11, 2.5, 3), "MR137": (7, 13, 3, 4),
    "MR128": (8, 12, 2.5, 3.5), "MR148": (8, 14, 3.5, 4),

    "R09": (1.016, 3.175, 1.191, None), "R0": (1.191, 3.967, 1.588, 2.38), "R1": (1.397, 4.762, 1.984, 2.779),
    "R1-4": (1.984, 6.35, 2.38, 3.571), "R133": (2.38, 4.762, 1.588, 2.38), "R1-5": (2.38, 7.938, 2.779, 3.571),
    "R144": (3.175, 6.35, 2.38, 2.779), "R2-5": (3.175, 7.938, 2.779, 3.571), "R2-6": (3.175, 9.525, 2.779, 3.571),
    "R2": (3.175, 9.525, 3.967, 3.967), "R2A": (3.175, 12.7, 4.366, 4.366), "R155": (3.967, 7.938, 2.779, 3.175),
    "R156": (4.762, 7.938, 2.779, 3.175), "R166": (4.762, 9.525, 3.175, 3.175), "R3": (4.762, 12.7, 3.967, 4.978),
    "R168": (6.35, 9.525, 3.175, 3.175), "R188": (6.35, 12.7, 3.175, 4.762), "R4": (6.35, 15.875, 4.978, 4.978),
    "R4A": (6.35, 19.05, 5.558, 7.142), "R1810": (7.938, 12.7, 3.967, 3.967), "R6": (9.525, 22.225, 5.558, 7.142),
    "R8": (12.7, 28.575, 6.35, 7.938), "R10": (15.875, 34.925, 7.144, 8.731), "R12": (19.05, 41.275, 7.938, 11.112),
    "R14": (22.225, 47.625, 9.525, 12.7), "R16": (25.4, 50.8, 9.525, 12.7), "R18": (28.575, 53.975, 9.525, 12.7),
    "R20": (31.75, 57.15, 9.525, 12.7), "R22": (34.925, 63.5, 11.112, 14.288), "R24": (38.1, 66.675, 11.112, 14.288),
}
# fmt: on


@dataclass(frozen=True)
class Size:
    """In mm. A width that no source gives is None, and `series` is empty outside ISO 15's.

    A tapered roller bearing's width is its cone's. It also has a `cup_width`, and the `e` of its standard angle.
    """

    type: str
    bore: float
    outside: float
    open_width: float | None
    capped_width: float | None
    series: str = ""
    cup_width: float | None = None
    e: float | None = None


def _start_and_bore(number: str, is_roller: bool) -> tuple[str, float]:
    start, stroke, bore = number.partition("/")
    if stroke:
        return start, float(bore)
    if number.endswith("X"):  # 681X has a bore of 1.5 mm.
        return number[:2], int(number[2]) + 0.5
    if len(number) == 3 and not is_roller:
        return number[:2], int(number[2])
    return number[:-2], _BORE_CODES.get(number[-2:], 5 * int(number[-2:]))


def _number(start: str, bore: float, is_roller: bool) -> str:
    codes = {size: code for code, size in _BORE_CODES.items()}
    if bore in codes:
        return f"{start}{codes[int(bore)]}"
    if bore % 5 == 0 and 20 <= bore < 500:
        return f"{start}{int(bore) // 5:02d}"
    return f"{start}{bore:g}" if bore in range(1, 10) and len(start) == 2 and not is_roller else f"{start}/{bore:g}"


def series_numbers(kind: str, start: str) -> dict[float, str]:
    """The basic numbers of a type's series, such as "62", by their bore in mm, the smallest first.

    >>> [series_numbers("deep-groove", "62")[bore] for bore in (8, 17, 22, 40)]
    ['628', '6203', '62/22', '6208']
    """
    if kind in ROLLER_SERIES:
        return {bore: _number(start, bore, is_roller=True) for bore in ROLLER_SERIES[kind][start]}
    return {bore: _number(start, bore, kind == "cylindrical-roller") for bore in series_bores(SERIES[kind][start])}


def size_of(number: str, is_roller: bool = False) -> Size | None:
    """None if there is no such bearing here. A roller bearing's number comes without its NU, NJ or the like."""
    if number in _BY_NAME and not is_roller:
        return Size("deep-groove", *_BY_NAME[number])
    if not re.fullmatch(r"\d+/\d+(\.5)?|\d{3}X|\d{3,5}", number):
        return None
    start, bore = _start_and_bore(number, is_roller)
    if bore in TAPERED.get(start, {}) and not is_roller:
        outside, width, cup_width, e, _ = TAPERED[start][bore]
        return Size("tapered-roller", bore, outside, width, None, cup_width=cup_width, e=e)
    if bore in SPHERICAL.get(start, {}) and not is_roller:
        outside, width = SPHERICAL[start][bore]
        # In the narrow series, seals make the bearing wider.
        return Size("spherical-roller", bore, outside, width, width if start.startswith("23") else None)
    kind = "cylindrical-roller" if is_roller else "angular-contact" if start in _ANGULAR else "deep-groove"
    series = SERIES[kind].get(start, "")
    found = boundary_dimensions(series, bore)
    if found is None:
        return None
    outside, width = found
    widened = _CAPPED_WIDTHS.get(series, {}) if kind == "deep-groove" else {}
    if bore in widened and "/" in number:  # Makers who write 618/8 give its capped forms other numbers, by their width.
        return Size(kind, bore, outside, width, None, series)
    return Size(kind, bore, outside, width, widened.get(bore, width), series)
