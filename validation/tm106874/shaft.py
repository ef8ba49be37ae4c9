"""Do one interference and one shaft bore explain all four hoop stresses of NASA TM-106874, Table III?

Any tight fit gives a stress that is linear in speed squared. So a match shows one interference, but not which shaft.
"""

from collections.abc import Callable
from functools import cache

import numpy as np
from scipy.optimize import least_squares

from ...common.si import MM, MPA, RPM, UM, Floats
from ...fem import RingOnShaft
from ...geometry import Shaft
from ...geometry.materials import STEEL
from ...life import LameFit, Mounting, closed_form_hoop
from ..checks import Ledger, Validation
from .bearings import LARGE, SOURCE


def validate(validation: Validation) -> None:
    """Add this source's checks and comparisons."""
    rows, section = LARGE.first_at_each_speed, LARGE.section
    rpm, printed = LARGE.table["speed_rpm"][rows], LARGE.table["hoop_MPa"][rows]

    def lame(bore: float) -> LameFit:
        return LameFit(section, Mounting(shaft=Shaft(bore * MM), smoothing=0))

    @cache
    def contact(bore: float) -> RingOnShaft:
        return RingOnShaft(section, lame(bore).mounting, tolerance=0.01)

    def by_report(interference: float, bore: float) -> Floats:
        pressure = lame(bore).pressure(interference * UM, rpm * RPM)
        return closed_form_hoop("published", section, STEEL, pressure, rpm * RPM).total / MPA

    def by_elements(interference: float, bore: float) -> Floats:
        return contact(bore).response(interference * UM, rpm * RPM).hoop.total / MPA

    def best(model: Callable[[float, float], Floats]) -> tuple[float, float, Floats]:
        found = least_squares(
            lambda x: model(*x) / printed - 1, [100, 70], bounds=([0, 1], [500, 115]), diff_step=0.01, xtol=2e-3
        ).x
        return found[0], found[1], model(*found)

    models: dict[str, tuple[tuple[float, float, Floats], Callable[[float], LameFit | RingOnShaft]]] = {
        "Lamé and Eq. 11, 12": (best(by_report), lame),
        "finite elements": (best(by_elements), contact),
    }
    columns: dict[str, list[object]] = {
        "": [*(f"hoop MPa at {n:.0f} rpm" for n in rpm), "interference, µm", "shaft bore, mm", "lift-off, rpm"],
        "Table III": [*printed, *[np.nan] * 3],
    }
    ledger = Ledger(validation, SOURCE)
    for name, ((interference, bore, hoop), fit) in models.items():
        columns[name] = [*hoop, interference, bore, (fit(bore).lift_off_speed(interference * UM) or np.nan) / RPM]
        for n, cell, value in zip(rpm, printed, hoop, strict=True):
            inferred = "interference and shaft bore were fitted to these four values"
            ledger.check(f"Table III, one interference by {name}", f"{n:.0f} rpm", cell, value, 0.01, None, inferred)
    ledger.compare(
        "One interference on one hollow shaft, fitted to the four hoop stresses of Table III",
        "Yes: two unknowns meet all four values. Any tight linear fit gives a stress linear in speed squared, "
        "so this shows that the report held the interference fixed; it does not identify the real shaft. "
        "The interference is the effective one, after smoothing and temperature.",
        columns,
    )
