"""ISO 492: the tolerances of a bearing's bore and outside diameter.

Each mean diameter lies between its nominal size and this much under it. The finer classes end sooner.
They are model-transcribed from NSK E1102, table 8.2, and all but class 2 were compared with SKF, NTN and FAG.
Those of tapered roller bearings are from reprints of SKF's tables.
"""

import re

from ...common.errors import require
from .table import by_size

_BORE_STEPS = (3, 6, 10, 18, 30, 50, 80, 120, 180, 250, 315, 400, 500)
_BORE: dict[str, tuple[float, ...]] = {
    "Normal": (8, 8, 8, 8, 10, 12, 15, 20, 25, 30, 35, 40, 45),
    "6": (7, 7, 7, 7, 8, 10, 12, 15, 18, 22, 25, 30, 35),
    "5": (5, 5, 5, 5, 6, 8, 9, 10, 13, 15, 18, 23),
    "4": (4, 4, 4, 4, 5, 6, 7, 8, 10, 12),
    "2": (2.5, 2.5, 2.5, 2.5, 2.5, 2.5, 4, 5, 7, 8),
}
_OUTSIDE_STEPS = (18, 30, 50, 80, 120, 150, 180, 250, 315, 400, 500, 630, 800)
_OUTSIDE: dict[str, tuple[float, ...]] = {
    "Normal": (8, 9, 11, 13, 15, 18, 25, 30, 35, 40, 45, 50, 75),
    "6": (7, 8, 9, 11, 13, 15, 18, 20, 25, 28, 33, 38, 45),
    "5": (5, 6, 7, 9, 10, 11, 13, 15, 18, 20, 23, 28, 35),
    "4": (4, 5, 6, 7, 8, 9, 10, 11, 13, 15),
    "2": (2.5, 4, 4, 4, 5, 5, 7, 8, 8, 10),
}
TOLERANCE_CLASSES = tuple(_BORE)  # From the coarsest to the finest.
# Metric tapered roller bearings have classes of their own. Class 6X differs from Normal in the widths alone.
_TAPERED = {"Normal": "Normal (tapered)", "6X": "Normal (tapered)", "5": "5 (tapered)"}
_BORE["Normal (tapered)"] = (12, 12, 12, 12, 12, 12, 15, 20, 25, 30, 35, 40)
_BORE["5 (tapered)"] = (7, 7, 7, 7, 8, 10, 12, 15, 18, 22, 25, 30, 35)
_OUTSIDE["Normal (tapered)"] = (12, 12, 14, 16, 18, 20, 25, 30, 35, 40, 45, 50, 75)
_OUTSIDE["5 (tapered)"] = (8, 8, 9, 11, 13, 15, 18, 20, 25, 28, 33, 38, 45)
COARSE_CLASSES = ("Normal", "6", "Normal (tapered)")
_ABEC = {"Normal": 1, "6": 3, "5": 5, "4": 7, "2": 9}
_NAMES = {"0": "Normal", "p0": "Normal", "pn": "Normal"}
_NAMES |= {
    alias: name for name, abec in _ABEC.items() for alias in (name.lower(), f"p{name}", f"abec{abec}", f"rbec{abec}")
}


def tolerance_class_name(tolerance_class: str, bearing_type: str = "") -> str:
    """The ISO 492 name of a class given by its ISO, P, ABEC or RBEC name.

    It is one of TOLERANCE_CLASSES, unless the `bearing_type` has classes of its own.

    >>> tolerance_class_name("P5"), tolerance_class_name("P5", "tapered-roller")
    ('5', '5 (tapered)')
    """
    if tolerance_class in _TAPERED.values():
        return tolerance_class
    key, alias = "fit.tolerance_class", re.sub(r"class|iso|[\s\-–_]", "", tolerance_class.lower())
    if bearing_type == "tapered-roller":
        name = "6X" if alias in ("6x", "p6x", "cln") else _NAMES.get(alias)
        cause = f"'{tolerance_class}' is not held for tapered roller bearings"
        require(name in _TAPERED, key, cause, "Use Normal, 6X or 5; or give the fit as an interference")
        return _TAPERED[str(name)]
    remedy = "Use Normal, 6, 5, 4 or 2; or P0, P6, P5, P4, P2; or ABEC or RBEC 1, 3, 5, 7 or 9"
    require(alias in _NAMES, key, f"'{tolerance_class}' is not known", remedy)
    return _NAMES[alias]


def bore_deviation(tolerance_class: str, diameter: float) -> float:
    """Lower deviation of a bearing's mean bore, in metres; the upper one is zero."""
    name = tolerance_class_name(tolerance_class)
    return -by_size(_BORE_STEPS, _BORE[name], diameter, "fit.tolerance_class", f"tolerance class {name}")


def outside_deviation(tolerance_class: str, diameter: float) -> float:
    """Lower deviation of a bearing's mean outside diameter, in metres; the upper one is zero."""
    name = tolerance_class_name(tolerance_class)
    what = f"the outside diameter of tolerance class {name}"
    return -by_size(_OUTSIDE_STEPS, _OUTSIDE[name], diameter, "fit.tolerance_class", what)
