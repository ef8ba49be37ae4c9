"""The standard sizes of each type, with their insides estimated."""

import math
from collections.abc import Iterator

from ...common.si import MM
from ...geometry import Bearing
from ...geometry.designation import read_designation
from ...geometry.designation.roller_sizes import ROLLER_SERIES
from ...geometry.designation.sizes import series_numbers
from .catalogue import estimate_standard_bearing

# The series that catalogues list as open bearings, each with its least and its greatest bore in mm.
STANDARD_SERIES: dict[str, dict[str, tuple[float, float]]] = {
    "deep-groove": {
        "618": (1, 500),
        "619": (1, 500),
        "160": (15, 200),
        "60": (2, 500),
        "62": (3, 260),
        "63": (3, 260),
        "64": (17, 90),
    },
    "angular-contact": {"718": (10, 160), "719": (10, 260), "70": (10, 260), "72": (10, 260), "73": (10, 260)},
    "cylindrical-roller": {
        "10": (25, 500),
        "2": (15, 260),
        "22": (17, 200),
        "3": (17, 260),
        "23": (20, 200),
        "4": (25, 120),
    },
    **{kind: dict.fromkeys(series, (15, 200)) for kind, series in ROLLER_SERIES.items()},
}
_RARE_BORES = (22, 28, 32)


def standard_names(kind: str, series: str, bore: float | None = None, ribs: str = "NU") -> Iterator[str]:
    """The designations of one of STANDARD_SERIES, the smallest first; or that of one `bore` in m, if there is one.

    A cylindrical roller bearing's starts with its `ribs`.
    """
    least, most = STANDARD_SERIES[kind][series]
    for size, number in series_numbers(kind, series).items():
        is_rare = size in _RARE_BORES and (bore is None or series not in ("60", "62", "63"))
        if least <= size <= most and not is_rare and (bore is None or abs(size * MM / bore - 1) < 1e-3):
            yield f"{ribs} {number}" if kind == "cylindrical-roller" else number


def standard_bearing(name: str, contact_angle: float = 0.0) -> Bearing:
    """The bearing of one of those names, at a `contact_angle` in rad, as a case with that designation has it.

    A tapered or a spherical roller bearing has the angle of its size.
    """
    found = read_designation(name)
    known = {key.removeprefix("bearing."): value for key, value in (found.values | found.estimates).items()}
    if "e" in known:
        contact_angle = math.atan(known.pop("e") / 1.5)
    return estimate_standard_bearing(**known, contact_angle=contact_angle)
