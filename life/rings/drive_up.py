"""A ring that is driven up a cone: its interference, the force, and the room that is left for a hot journal."""

import math
from dataclasses import dataclass

from ...common.si import MM, UM, Values
from ...geometry.mounting import Seating
from ...geometry.section import Section
from .departure import LOOSENING_KELVIN, closing_by_heat, steel_growth

TAPERS = {"1:12": 12.0, "1:30": 30.0}
SLEEVES = ("adapter", "withdrawal")
SLEEVE_SHAFT_CLASS = "h9"  # NTN 2203/E, table 7.2. It asks for a form within IT5.
SLEEVE_SMOOTHING = 4 * UM  # A sleeve adds a second pair of surfaces, which is taken as ground.
# Up to each bearing bore in mm, how much smaller the shaft under a metric sleeve usually is. It is an estimate.
_UNDER_SLEEVE = {
    "adapter": {20: 3, 65: 5, 120: 10, 150: 15, 420: 20, math.inf: 30},
    "withdrawal": {150: 5, 200: 10, math.inf: 20},
}
# Timken's Engineering Manual, p. 86: a sleeve's drive-up over a cone's. No result is scaled by it.
TIMKEN_SLEEVE_FACTOR = {12.0: 1.1, 30.0: 1.05}
# In kelvin. NSK, "Why Paper Machines Demand Special Bearings", has a dryer's journal at 105 °C in a ring of 85 °C.
START_UP_KELVIN = 20.0


@dataclass(frozen=True)
class Cone:
    """A tapered bore of 1:`taper` on the diameter, whose small end is `bore`. `sleeve` is one of SLEEVES, or None.

    The drive-up counts from first contact, so smoothing is still to be lost from its interference.

    >>> round(Cone(0.1, 12.0).interference(0.6e-3) / UM)
    50
    """

    bore: float
    taper: float
    sleeve: str | None = None

    @property
    def name(self) -> str:
        """Such as "1:12"."""
        return f"1:{self.taper:g}"

    @property
    def friction(self) -> tuple[float, float]:
        """μ of the force μ p π d B, on and off. It holds the cone's slope too (NTN 2203/E, p. A-190)."""
        return (0.30, 0.33) if self.sleeve else (0.17, 0.14)

    @property
    def sleeve_bore(self) -> float | None:
        """The usual diameter of the shaft under its sleeve, if it has one."""
        if self.sleeve is None:
            return None
        step = next(step for most, step in _UNDER_SLEEVE[self.sleeve].items() if round(self.bore / MM, 6) <= most)
        return self.bore - min(step * MM, self.bore / 4)

    def interference(self, drive_up: Values) -> Values:
        """The diametral interference that the `drive_up` makes."""
        return drive_up / self.taper

    def drive_up(self, interference: Values) -> Values:
        """The reverse."""
        return interference * self.taper


def advised_interference(cone: Cone, by_table: float) -> float:
    """The interference that a table's drive-up means. On a sleeve the makers go farther, by Timken's factor."""
    return float(cone.interference(by_table * (TIMKEN_SLEEVE_FACTOR[cone.taper] if cone.sleeve else 1)))


def interference_for_reduction(reduction: Values, lost_share: float, smoothing: float) -> Values:
    """The interference that takes `reduction` from the clearance.

    `lost_share` is the raceway's diametral growth over the interference after smoothing. It is the same at any
    interference, and 0.7 to 0.9 on a solid shaft (NSK E1102).
    """
    return smoothing + reduction / lost_share


def sleeve_smoothing(cone: Cone, mounting: Seating) -> float:
    """The part of the mounting's smoothing that is due to a sleeve."""
    return min(SLEEVE_SMOOTHING, mounting.smoothing / 2) if cone.sleeve else 0.0


def is_hot_journal(section: Section, mounting: Seating) -> bool:
    """Whether the temperatures tighten the seat by more than a ring and its shaft ordinarily lie apart."""
    return closing_by_heat(section, mounting) > steel_growth(2 * section.seat_radius, LOOSENING_KELVIN)


def journal_kelvin(section: Section, mounting: Seating, interference: float) -> float:
    """The warming of the shaft alone that adds so much `interference`: i / (α d). It is 0 if that is negative."""
    per_kelvin = 2 * section.seat_radius * float(mounting.seat_material.thermal_strain(1.0, "shaft_material"))
    return max(interference, 0.0) / per_kelvin if per_kelvin > 0 else math.inf
