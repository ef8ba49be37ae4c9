"""Numbers for people, in SI or US units, and the tables that hold them."""

import math
import re
from dataclasses import dataclass
from typing import Any

from .errors import require_choice
from .si import DEG, GPA, MM, MPA, MREV, RPM, UM, ZERO_CELSIUS, Floats, floats

INCH, LBF = 0.0254, 4.4482216152605
_ZERO_FAHRENHEIT = ZERO_CELSIUS - 32 * 5 / 9
_PSI = LBF / INCH**2
# For each sort of figure: its label and SI value in the SI display, then in the US one.
_UNITS: dict[str, tuple[tuple[str, float], ...]] = {
    "length": (("mm", MM), ("in", INCH)),
    "small": (("µm", UM), ("thou", INCH / 1e3)),
    "force": (("N", 1), ("lbf", LBF)),
    "moment": (("N m", 1), ("lbf in", LBF * INCH)),
    "stress": (("MPa", MPA), ("ksi", 1e3 * _PSI)),
    "modulus": (("GPa", GPA), ("Mpsi", 1e6 * _PSI)),
    "per_stress": (("1/GPa", 1 / GPA), ("1/Mpsi", 1e-6 / _PSI)),
    "density": (("kg/m³", 1), ("lb/in³", 0.45359237 / INCH**3)),
    "temperature": (("°C", 1), ("°F", 5 / 9)),
    "expansion": (("µm/m/K", 1e-6), ("µin/in/°F", 1.8e-6)),
    "stiffness": (("N/µm", 1 / UM), ("lbf/thou", 1e3 * LBF / INCH)),
    "tilt_stiffness": (("N m/mrad", 1e3), ("lbf in/mrad", 1e3 * LBF * INCH)),
    "tilt": (("mrad", 1e-3),),
    "viscosity": (("cSt", 1e-6),),
    "angle": (("deg", DEG),),
    "speed": (("rpm", RPM),),
    "life": (("Mrev", MREV),),
    "frequency": (("Hz", 1),),
    "hours": (("h", 1),),
    "percent": (("%", 0.01),),
    "": (("", 1),),
}
_IN_TEXT = {"mm": ("length", MM), "µm": ("small", UM), "MPa": ("stress", MPA), "N": ("force", 1), "kN": ("force", 1e3)}


def figure(value: float | None, digits: int = 4) -> str:
    """A number rounded for a table.

    >>> [figure(value) for value in (1234567.0, 12.3456, 0.0, None, math.inf)]
    ['1235000', '12.35', '0', '-', 'unlimited']
    """
    if value is None:
        return "-"
    if math.isinf(value):
        return "unlimited"
    text = f"{value + 0.0:.{digits}g}"
    return f"{float(text):.0f}" if 10**digits <= abs(float(text)) < 1e7 else text


@dataclass(frozen=True)
class Display:
    """`system` is "si" or "us"."""

    system: str = "si"

    def __post_init__(self) -> None:
        require_choice(self.system, ("si", "us"), "--units")

    def _unit(self, unit: str) -> tuple[str, float]:
        """The label and the SI size of a sort of figure. Some sorts are the same in both systems."""
        return _UNITS[unit][-1 if self.system == "us" else 0]

    def label(self, unit: str) -> str:
        """Such as "MPa" for the sort "stress"."""
        return self._unit(unit)[0]

    def scaled(self, values: Any, unit: str) -> Floats:
        """SI `values` in the unit that is shown."""
        zero = 0.0
        if unit == "temperature":
            zero = _ZERO_FAHRENHEIT if self.system == "us" else ZERO_CELSIUS
        return (floats(values) - zero) / self._unit(unit)[1]

    def heading(self, text: str, unit: str) -> str:
        """`text` with its unit in brackets."""
        return f"{text} [{self.label(unit)}]" if unit else text

    def number(self, value: Any, unit: str = "", digits: int = 4) -> str:
        """An SI value as text, without its unit. Round-off shows as 0."""
        if value is None:
            return figure(None)
        shown = float(self.scaled(value, unit))
        return figure(0.0 if abs(shown) < 1e-10 and unit != "life" else shown, digits)

    def in_text(self, text: str) -> str:
        """A sentence with its mm, µm, MPa, N and kN turned into this display's units."""

        def turned(match: re.Match[str]) -> str:
            unit, size = _IN_TEXT[match[2]]
            return self.value(float(match[1]) * size, unit, 3)

        return text if self.system == "si" else re.sub(r"([-+]?[\d.]+) (mm|µm|MPa|N|kN)\b", turned, text)

    def value(self, value: Any, unit: str = "", digits: int = 6) -> str:
        """With its unit; text stays as it is."""
        if isinstance(value, str | bool):
            return value if isinstance(value, str) else str(value).lower()
        text = self.number(value, unit, digits)
        return text if text in ("-", "unlimited") else f"{text} {self.label(unit)}".strip()


SI = Display()


@dataclass(frozen=True)
class Table:
    """Text, for the terminal or a page. Without headings it is a list of names and values."""

    title: str
    headings: tuple[str, ...]
    rows: list[tuple[str, ...]]
    note: str = ""


def si_size(unit: str) -> float:
    """The SI value of one of the units in which the SI display shows that sort of figure."""
    return _UNITS[unit][0][1]


def percent(fraction: float | None, digits: int = 3) -> str:
    """A fraction as a percentage; None is that of a singular formula."""
    return "singular" if fraction is None else f"{100 * fraction:.{digits}g} %"
