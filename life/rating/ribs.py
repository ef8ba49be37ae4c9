"""The thrust on the ribs of a cylindrical roller bearing, as SKF limits and counts it. ISO 281 has no rule for it.

The formula and the limits are from SKF's pages on single-row bearings; e and Y were taken at second hand.
SKF also limits the thrust by the heat of the ribs, which is not checked here.
"""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np

from ...common.errors import require
from ...common.notices import Notice
from ...common.si import MM, Floats, Values, floats
from ...geometry import Bearing
from ...geometry.tolerances.iso15 import boundary_dimensions

MOST_THRUST, NTN_MOST_THRUST = 0.5, 0.4  # Over the radial load: SKF 17000/1, p. 510, and NTN 2203/E.
_DIRECTIONS = {"NJ": 1, "NF": 1, "NUP": 2}
_KEY = "operation.axial_load"


@dataclass(frozen=True)
class Ribs:
    """Those of a bearing of one `form`, such as "NJ". `is_wide` tells series 22 or 23, and `strength` is in N."""

    form: str | None = None
    is_wide: bool = False
    strength: float = math.inf

    @property
    def directions(self) -> int:
        """In how many they carry thrust. Where there is one, a positive thrust has it."""
        return _DIRECTIONS.get(self.form or "", 0)

    def equivalent_load(self, radial: Values, axial: Values) -> Floats:
        """P in N: Fr up to Fa/Fr = e, and then 0.92 Fr + Y Fa. e and Y are 0.2 and 0.6; 0.3 and 0.4 if it is wide."""
        e, y = (0.3, 0.4) if self.is_wide else (0.2, 0.6)
        radial, axial = np.abs(radial), np.abs(axial)
        return floats(np.where(axial > e * radial, 0.92 * radial + y * axial, radial))

    def faults(self, radial: Values, axial: Values) -> list[tuple[Any, str, str, str]]:
        """The thrusts that they cannot carry: where it is so, the key, the cause and the remedy."""
        thrust, other = np.abs(axial), "Use a tapered roller or a ball bearing for the thrust"
        if not self.directions:
            which = f"an {self.form} bearing" if self.form else "a cylindrical roller bearing"
            cause = f"the rollers of {which} carry no thrust, unless both rings have a rib"
            return [(thrust != 0, _KEY, cause, 'Remove it, or use an NJ or NUP bearing, as with ribs = "NJ"')]
        return [
            (
                (self.directions == 1) & np.less(axial, 0),
                _KEY,
                f"the thrust is negative, and an {self.form} bearing has ribs for one direction only",
                "Give the thrust toward them as a positive load, or use an NUP bearing",
            ),
            (
                thrust > MOST_THRUST * np.abs(radial) * (1 + 1e-9),
                _KEY,
                f"the thrust is over {MOST_THRUST:g} times the radial load, which is SKF's limit for the ribs",
                other,
            ),
            (
                thrust > self.strength,
                _KEY,
                f"the thrust is over {self.strength / 1e3:.3g} kN, the steady load that SKF allows ribs of this size",
                other,
            ),
        ]

    def require_carried(self, radial: Values, axial: Values) -> None:
        """Refuse the first of those faults."""
        for where, key, cause, remedy in self.faults(radial, axial):
            require(np.asarray(np.logical_not(where)), key, cause, remedy)

    def notice(self, radial: Values, axial: Values) -> Notice:
        """The warning about a thrust that one maker allows and another does not."""
        text = (
            f"the thrust on the ribs is over {NTN_MOST_THRUST:g} times the radial load, which SKF allows but NTN does "
            "not. Ask your maker, who also limits it by the speed and the oil."
        )
        return Notice("rib-thrust", np.abs(axial) > NTN_MOST_THRUST * np.abs(radial) * (1 + 1e-9), text)


def ribs_by_size(form: str | None, bore: float | None, outside: float | None, width: float | None) -> Ribs:
    """Those of a bearing with these boundary dimensions in m. One that is not known to be wide counts as narrow.

    Their strength in kN is 0.0045 D^1.5 in diameter series 2, and 0.0023 D^1.7 in the others, with D in mm.
    """
    if not (bore and outside):
        return Ribs(form)
    bore, outside, width = (round((each or 0.0) / MM, 3) for each in (bore, outside, width))
    is_wide = (outside, width) in (boundary_dimensions("22", bore), boundary_dimensions("23", bore))
    is_series_2 = outside == (boundary_dimensions("02", bore) or (0, 0))[0]
    return Ribs(form, is_wide, 4.5 * outside**1.5 if is_series_2 else 2.3 * outside**1.7)


def ribs_of(bearing: Bearing) -> Ribs:
    """Those of a cylindrical roller bearing."""
    return ribs_by_size(bearing.ribs, bearing.bore, bearing.outside_diameter, bearing.width)
