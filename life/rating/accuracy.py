"""How far the C that is estimated from a bearing's boundary dimensions lies from its makers'."""

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from ...common.si import MM
from ...geometry import Bearing
from ...geometry.designation.roller_sizes import ROLLER_SERIES
from ...geometry.tolerances.iso15 import boundary_dimensions, series_bores

_LARGEST_MEASURED = 200 * MM


@dataclass(frozen=True)
class Accuracy:
    """The estimated C over the true one in a `family` of bearings: the least, the median and the most."""

    family: str
    least: float
    median: float
    most: float


# Measured up to 200 mm bore against 744 ratings of SKF, NSK and NTN, at least 16 for each family but series 67, which
# has 7. The cylindrical rollers' are SKF's, of design E where there is one, with a few of NSK's in NU 4.
# Series 630, 622, 161 and 623 count with 60, 62, 62 and 63.
_MINIATURE = Accuracy("miniature bearings", 0.92, 1.19, 2.07)
_SMALL = Accuracy("other bores under 10 mm", 0.99, 1.08, 1.25)
_THIN = Accuracy("thin sections, as in series 67", 1.00, 1.38, 1.84)
_NARROW = Accuracy("series 160", 0.98, 1.14, 1.35)
_BY_DIAMETER_SERIES = {
    "deep-groove": {
        "18": Accuracy("series 618", 0.87, 1.09, 1.35),
        "19": Accuracy("series 619", 0.96, 1.06, 1.22),
        "10": Accuracy("series 60", 0.88, 1.00, 1.13),
        "02": Accuracy("series 62", 0.88, 0.98, 1.25),
        "03": Accuracy("series 63", 0.84, 0.98, 1.16),
        "04": Accuracy("series 64", 0.92, 0.96, 1.05),
    },
    "cylindrical-roller": {
        "10": Accuracy("series NU 10", 0.89, 1.35, 1.62),
        "02": Accuracy("series NU 2 and 22", 0.79, 0.87, 1.10),
        "03": Accuracy("series NU 3 and 23", 0.77, 0.85, 0.99),
        "04": Accuracy("series NU 4", 1.12, 1.23, 1.42),
    },
    # These are measured against the C that ISO 281 gives for 26 insides which GMN and SNFA publish.
    "angular-contact": {
        "18": Accuracy("series 718", 1.06, 1.25, 1.42),
        "19": Accuracy("series 719", 0.91, 1.03, 1.28),
        "10": Accuracy("series 70", 0.92, 0.99, 1.06),
        "02": Accuracy("series 72", 0.91, 1.04, 1.12),
    },
}
# Against 519 ratings of SKF and NSK. Any other size of these two types counts with all the series of its type.
_BY_SERIES = {
    "302": Accuracy("series 302", 0.78, 0.96, 1.27),
    "303": Accuracy("series 303", 0.79, 0.95, 1.18),
    "313": Accuracy("series 313", 0.86, 1.01, 1.17),
    "320": Accuracy("series 320", 0.77, 0.95, 1.15),
    "322": Accuracy("series 322", 0.78, 0.95, 1.05),
    "323": Accuracy("series 323", 0.79, 0.96, 1.10),
    "213": Accuracy("series 213", 0.79, 0.98, 1.34),
    "222": Accuracy("series 222", 0.76, 0.91, 1.18),
    "223": Accuracy("series 223", 0.74, 0.87, 1.06),
    "230": Accuracy("series 230", 0.87, 0.99, 1.09),
    "231": Accuracy("series 231", 0.81, 0.93, 1.05),
    "232": Accuracy("series 232", 0.81, 0.97, 1.06),
}
_BY_TYPE = {
    "tapered-roller": Accuracy("tapered roller bearings", 0.77, 0.96, 1.27),
    "spherical-roller": Accuracy("spherical roller bearings", 0.74, 0.92, 1.34),
}


def outside_of(bearing: Bearing) -> float:
    """Its outside diameter in m; if that is not known, the one that puts the pitch circle in the middle."""
    return bearing.outside_diameter or 2 * bearing.pitch_diameter - bearing.bore


def is_miniature(bearing: Bearing) -> bool:
    """Whether it has balls, a bore under 10 mm and a section at most 6 mm high. A 608 is not one.

    Makers rate such bearings up to twofold apart, as they would with unlike grooves.
    """
    return not bearing.is_roller and bearing.bore < 9.99 * MM and outside_of(bearing) - bearing.bore < 12.01 * MM


def _standard_section(series: str, bore: float) -> tuple[float, float]:
    """The height and the width of a series' section at any bore, in m. Beyond its ends they are in proportion."""
    sizes = {each: size for each in series_bores(series) if (size := boundary_dimensions(series, each))}
    heights = [(outside - each) / 2 / each for each, (outside, _) in sizes.items()]
    widths = [width / each for each, (_, width) in sizes.items()]
    height, width = (float(bore * np.interp(bore / MM, list(sizes), shares)) for shares in (heights, widths))
    return height, width


def _nearest_series(bearing: Bearing, among: Iterable[str]) -> str:
    """Of those diameter series, the one whose section is nearest in height."""
    bore, height = bearing.bore, (outside_of(bearing) - bearing.bore) / 2
    covering = [series for series in among if series != "04" or 16.9 * MM < bore < 120.1 * MM]
    return min(covering, key=lambda series: abs(np.log(height / _standard_section(series, bore)[0])))


def _of_own_series(bearing: Bearing) -> Accuracy | None:
    """That of a tapered or a spherical roller bearing that has the dimensions of a standard one."""
    lengths = bearing.bore, outside_of(bearing), bearing.width, bearing.outer_width or 0.0
    bore, *size = (round(each / MM, 3) for each in lengths)
    count = 3 if bearing.traits.conical else 2  # Only its cup's width tells a 313 from a 303.
    tables = ROLLER_SERIES[bearing.type].items()
    return next((_BY_SERIES[name] for name, table in tables if list(table.get(bore, ())[:count]) == size[:count]), None)


def nearest_accuracy(bearing: Bearing) -> Accuracy:
    """That of the measured family which is nearest to `bearing` in its boundary dimensions."""
    if bearing.type in _BY_TYPE:
        return _of_own_series(bearing) or _BY_TYPE[bearing.type]
    measured, bore = _BY_DIAMETER_SERIES[bearing.type], bearing.bore
    series = _nearest_series(bearing, measured)
    if bearing.type == "deep-groove":
        if bore < 9.99 * MM:
            return _MINIATURE if is_miniature(bearing) else _SMALL
        if (outside_of(bearing) - bore) / 2 < 0.9 * _standard_section("18", bore)[0]:
            return _THIN
        if series == "10" and bearing.width < 0.92 * _standard_section("10", bore)[1]:
            return _NARROW
    return measured[series]


def estimate_accuracy(bearing: Bearing) -> Accuracy | None:
    """The same, but None if the bearing's own series or its bore was not measured."""
    if bearing.type in _BY_TYPE:
        return _of_own_series(bearing)
    series = _nearest_series(bearing, ("18", "19", "10", "02", "03", "04"))
    is_measured = series in _BY_DIAMETER_SERIES[bearing.type] and bearing.bore < 1.001 * _LARGEST_MEASURED
    return nearest_accuracy(bearing) if is_measured else None
