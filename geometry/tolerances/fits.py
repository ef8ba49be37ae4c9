"""The interferences that a seat's class and a bearing's class allow."""

import math
import re
from dataclasses import dataclass, field, replace

from ...common.errors import require
from ...common.si import UM, Floats, Values, floats
from .iso286 import housing_deviations, shaft_deviations
from .iso492 import bore_deviation, outside_deviation

_DEVIATIONS = re.compile(r"([+-]\d+(?:\.\d+)?) [µμu]m / ([+-]\d+(?:\.\d+)?) [µμu]m")


@dataclass(frozen=True)
class FitRange:
    """Diametral interferences in metres; a negative one is a clearance.

    Their spread is the sum of two tolerances: `ring_tolerance`, and the rest, which is the seat's.
    """

    loosest: float
    tightest: float
    ring_tolerance: float = field(default=0.0, compare=False)

    def at(self, position: Values) -> Floats:
        """The interference at a `position` from -1/2, the loosest, to 1/2, the tightest."""
        return floats(self.mean + position * (self.tightest - self.loosest))

    @property
    def mean(self) -> float:
        """Halfway between the two limits."""
        return (self.loosest + self.tightest) / 2

    @property
    def seat_tolerance(self) -> float:
        """The width of the shaft's or the housing's tolerance."""
        return self.tightest - self.loosest - self.ring_tolerance

    @property
    def probable(self) -> tuple[float, float]:
        """The loosest and the tightest of 99.73 % of assemblies: the mean ± ½ √(T_ring² + T_seat²).

        It holds if each part is normally distributed, with a sixth of its tolerance as its standard deviation.
        """
        half = math.hypot(self.ring_tolerance, self.seat_tolerance) / 2
        return self.mean - half, self.mean + half


@dataclass(frozen=True, kw_only=True)
class SeatLimits:
    """A shaft or a housing's bore as it goes on a drawing. `lower` and `upper` are deviations from `diameter`.

    `iso_class` is None if the seat is given by its deviations alone.
    """

    is_shaft: bool
    diameter: float
    lower: float
    upper: float
    iso_class: str | None = None

    @classmethod
    def of_class(cls, iso_class: str, diameter: float, is_shaft: bool) -> "SeatLimits":
        """The limits of a class of ISO 286, or of a seat without one under its `name`, so advice can be typed in."""
        if deviations := _DEVIATIONS.fullmatch(iso_class.strip()):
            lower, upper = sorted(float(each) * UM for each in deviations.groups())
            cause = "a limit is over 1 % of the seat's diameter"
            key = "fit.shaft_class" if is_shaft else "housing.housing_class"
            require(max(-lower, upper) <= 0.01 * diameter, key, cause, "Give deviations from the nominal diameter")
            return cls(is_shaft=is_shaft, diameter=diameter, lower=lower, upper=upper)
        lower, upper = (shaft_deviations if is_shaft else housing_deviations)(iso_class, diameter)
        return cls(is_shaft=is_shaft, diameter=diameter, lower=lower, upper=upper, iso_class=iso_class)

    @property
    def name(self) -> str:
        """The seat's class, or else its deviations, such as "-4 µm / +0 µm"."""
        lower, upper = (round(each / UM, 2) + 0.0 for each in (self.lower, self.upper))
        return self.iso_class or f"{lower:+g} µm / {upper:+g} µm"

    @property
    def tightness(self) -> float:
        """The mean interference with a ring of exactly the nominal size. It orders seats from loose to tight."""
        middle = (self.lower + self.upper) / 2
        return middle if self.is_shaft else -middle

    def tightened(self, interference: float) -> "SeatLimits":
        """With both limits moved so as to add that much interference."""
        shift = interference if self.is_shaft else -interference
        return replace(self, lower=self.lower + shift, upper=self.upper + shift, iso_class=None)

    def fit(self, tolerance_class: str) -> FitRange:
        """With a bearing of that class of ISO 492, before smoothing."""
        if self.is_shaft:
            ring = -bore_deviation(tolerance_class, self.diameter)
            return FitRange(loosest=self.lower, tightest=self.upper + ring, ring_tolerance=ring)
        ring = -outside_deviation(tolerance_class, self.diameter)
        return FitRange(loosest=-self.upper - ring, tightest=-self.lower, ring_tolerance=ring)


def fit_range(shaft_class: str, tolerance_class: str, diameter: float) -> FitRange:
    """The interferences of a shaft in a bearing's bore, in m and before smoothing.

    Args:
        shaft_class: of ISO 286, such as "k5".
        tolerance_class: the bearing's, of ISO 492, such as "Normal".
        diameter: the bore, in m.
    """
    return SeatLimits.of_class(shaft_class, diameter, is_shaft=True).fit(tolerance_class)


def housing_fit_range(housing_class: str, tolerance_class: str, diameter: float) -> FitRange:
    """The interferences of a housing round a bearing, in m and before smoothing.

    Args:
        housing_class: of ISO 286, such as "K7".
        tolerance_class: the bearing's, of ISO 492, such as "Normal".
        diameter: the bearing's outside diameter, in m.
    """
    return SeatLimits.of_class(housing_class, diameter, is_shaft=False).fit(tolerance_class)
