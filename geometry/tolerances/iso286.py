"""ISO 286: the limits of shafts to 500 mm, and of housing bores to 800 mm.

They are model-transcribed from the programs ITRECHNER, pressfit and isofits, and from Sumitomo's extract of
JIS B 0401. J6, J7 and M6 over 10 mm were also compared with NSK's catalogue, and J8 with none.
"""

from collections.abc import Iterable
from functools import partial

from ...common.errors import require
from ...common.si import MM, UM
from .table import by_size

STEPS = (3, 6, 10, 18, 30, 50, 80, 120, 180, 250, 315, 400, 500, 630, 800)
# The width of the tolerance, by grade.
GRADES = {
    3: (2, 2.5, 2.5, 3, 4, 4, 5, 6, 8, 10, 12, 13, 15, 16, 18),
    4: (3, 4, 4, 5, 6, 7, 8, 10, 12, 14, 16, 18, 20, 22, 25),
    5: (4, 5, 6, 8, 9, 11, 13, 15, 18, 20, 23, 25, 27, 32, 36),
    6: (6, 8, 9, 11, 13, 16, 19, 22, 25, 29, 32, 36, 40, 44, 50),
    7: (10, 12, 15, 18, 21, 25, 30, 35, 40, 46, 52, 57, 63, 70, 80),
    8: (14, 18, 22, 27, 33, 39, 46, 54, 63, 72, 81, 89, 97, 110, 125),
    9: (25, 30, 36, 43, 52, 62, 74, 87, 100, 115, 130, 140, 155, 175, 200),
    10: (40, 48, 58, 70, 84, 100, 120, 140, 160, 185, 210, 230, 250, 280, 320),
}
# How far the largest shaft lies under the nominal size. The smallest bore of the same letter lies as far over it.
_CLEAR = {
    "f": (6, 10, 13, 16, 20, 25, 30, 36, 43, 50, 56, 62, 68, 76, 80),
    "g": (2, 4, 5, 6, 7, 9, 10, 12, 14, 15, 17, 18, 20, 22, 24),
    "h": (0,) * 15,
}
# How far the smallest shaft lies over the nominal size.
_TIGHT = {
    "j": (-2, -2, -2, -3, -4, -5, -7, -9, -11, -13, -16, -18, -20),
    "k": (0, 1, 1, 1, 2, 2, 2, 3, 3, 4, 4, 4, 5, 0, 0),
    "m": (2, 4, 6, 7, 8, 9, 11, 13, 15, 17, 20, 21, 23, 26, 30),
    "n": (4, 8, 10, 12, 15, 17, 20, 23, 27, 31, 34, 37, 40, 44, 50),
    "p": (6, 12, 15, 18, 22, 26, 32, 37, 43, 50, 56, 62, 68, 78, 88),
}
_FINE_STEPS = (3, 6, 10, 18, 30, 50, 65, 80, 100, 120, 140, 160, 180, 200, 225, 250, 280, 315, 355, 400, 450, 500)
_TIGHT_BY_FINE_STEPS = {
    "r": (10, 15, 19, 23, 28, 34, 41, 43, 51, 54, 63, 65, 68, 77, 80, 84, 94, 98, 108, 114, 126, 132),
    "s": (14, 19, 23, 28, 35, 43, 53, 59, 71, 79, 92, 100, 108, 122, 130, 140, 158, 170, 190, 208, 232, 252),
}
# The largest bore of class J, by grade.
_J_UPPER = {
    6: (2, 5, 5, 6, 8, 10, 13, 16, 18, 22, 25, 29, 33),
    7: (4, 6, 8, 10, 12, 14, 18, 22, 26, 30, 36, 39, 43),
    8: (6, 10, 12, 15, 20, 24, 28, 34, 41, 47, 55, 60, 66),
}


def _classes(grades: dict[str, Iterable[int]]) -> tuple[str, ...]:
    return tuple(f"{letter}{grade}" for letters, each in grades.items() for letter in letters.split() for grade in each)


SHAFT_CLASSES = _classes({"f g h": range(3, 10), "j": (5, 6), "js k m n p r s": range(3, 10)})
HOUSING_CLASSES = _classes({"F G H": range(4, 11), "J": (6, 7, 8), "JS": range(4, 11), "K M N P": range(4, 9)})


def shaft_deviations(shaft_class: str, diameter: float) -> tuple[float, float]:
    """Lower and upper deviation of a shaft, in metres.

    >>> [round(deviation / UM) for deviation in shaft_deviations("m6", 0.045)]
    [9, 25]
    """
    key, remedy = "fit.shaft_class", "Use f, g, h, js, k, m, n, p, r or s in grades 3 to 9, or j5 or j6"
    require(shaft_class in SHAFT_CLASSES, key, f"'{shaft_class[:20]}' is not known as a shaft class", remedy)
    letter, grade = shaft_class[:-1], int(shaft_class[-1])
    cell = partial(by_size, diameter=diameter, key=key, name=f"class {shaft_class}")
    width = cell(STEPS, GRADES[grade][: STEPS.index(500) + 1])
    if letter == "js":
        lower = -width / 2
    elif letter in _CLEAR:
        lower = -cell(STEPS, _CLEAR[letter]) - width
    elif letter in _TIGHT_BY_FINE_STEPS:
        lower = cell(_FINE_STEPS, _TIGHT_BY_FINE_STEPS[letter])
    elif letter == "k" and not 4 <= grade <= 7:
        lower = 0.0
    else:
        lower = cell(STEPS, _TIGHT[letter])
    return lower, lower + width


def housing_deviations(housing_class: str, diameter: float) -> tuple[float, float]:
    """Lower and upper deviation of a housing's bore, in metres.

    K to P mirror the shafts of their letter. From 3 to 500 mm the standard then adds Δ, the step in
    tolerance from the next finer grade, so that K7 on h6 is the same fit as k6 in H7.

    >>> [round(deviation / UM) for deviation in housing_deviations("K7", 0.080)]
    [-21, 9]
    """
    key = "housing.housing_class"
    remedy = f"A housing's class is in capitals, such as H7 or K7; {housing_class[:20]} belongs in fit.shaft_class"
    require(housing_class not in SHAFT_CLASSES, key, f"'{housing_class[:20]}' is a shaft class", remedy)
    remedy = "Use F, G, H or JS in grades 4 to 10; K, M, N or P in grades 4 to 8; or J6, J7 or J8"
    require(housing_class in HOUSING_CLASSES, key, f"'{housing_class[:20]}' is not known as a housing class", remedy)
    letter = housing_class.rstrip("0123456789").lower()
    grade, size = int(housing_class[len(letter) :]), round(diameter / MM, 6)
    cell = partial(by_size, STEPS, diameter=diameter, key=key, name=f"class {housing_class}")
    width = cell(GRADES[grade])
    if letter == "js":
        upper = width / 2
    elif letter in _CLEAR:
        upper = cell(_CLEAR[letter]) + width
    elif letter == "j":
        upper = cell(_J_UPPER[grade])
    elif housing_class == "M6" and 250 < size <= 315:
        upper = -9 * UM  # The standard's one exception to its rule.
    else:
        upper = -cell(_TIGHT[letter])
        if 3 < size <= 500 and housing_class != "P8":
            upper += width - cell(GRADES[grade - 1])
    return upper - width, upper
