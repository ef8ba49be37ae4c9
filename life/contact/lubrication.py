"""The oil film between the elements and the races."""

import math
from dataclasses import dataclass

import numpy as np

from ...common.errors import InputError, require, require_range
from ...common.si import GPA, MM, RPM, UM, ZERO_CELSIUS, Floats, Values, floats
from ...geometry.materials import contact_modulus
from ..loads.contacts import LoadDistribution

CENTISTOKES = 1e-6
# The STLE curve of life against λ, from one source's second-hand reading. No other was found.
FILM_RATIOS = (0.6, 0.8, 1.0, 1.5, 2.0, 3.0, 4.0, 6.0, 10.0)
_FILM_FACTORS = (0.19, 0.28, 0.47, 1.75, 2.13, 2.46, 2.62, 2.83, 3.03)


@dataclass(frozen=True, kw_only=True)
class Lubricant:
    """An oil, by its kinematic `operating_viscosity`, or by those at 40 and 100 °C and its `temperature` in kelvin.

    `roughness` is the composite rms of race and element.
    """

    viscosity_40: float | None = None
    viscosity_100: float | None = None
    temperature: float | None = None
    operating_viscosity: float | None = None
    roughness: float | None = None
    density: float = 860.0
    pressure_viscosity: float | None = None

    def __post_init__(self) -> None:
        for key, value, scale, low, high, unit in (
            ("viscosity", self.operating_viscosity, CENTISTOKES, 0.3, 1e5, "cSt"),
            ("roughness", self.roughness, UM, 0.001, 10, "um"),
            ("density", self.density, 1, 500, 2500, "kg/m^3"),
            ("pressure_viscosity", self.pressure_viscosity, 1 / GPA, 1, 100, "1/GPa"),
        ):
            if value is not None:
                require_range(value / scale, low, high, f"lubricant.{key}", unit)
        if self.operating_viscosity is None:
            self.viscosity()
        else:
            for name in ("viscosity_40", "viscosity_100", "temperature"):
                cause = "lubricant.viscosity already gives the viscosity in operation"
                require(getattr(self, name) is None, f"lubricant.{name}", cause, "Keep one way of giving it")

    def viscosity(self) -> float:
        """Kinematic viscosity in operation: as given, or on Walther's line of log log (ν + 0.7) against log T."""
        if self.operating_viscosity is not None:
            return self.operating_viscosity
        if self.viscosity_40 is None or self.viscosity_100 is None or self.temperature is None:
            name = next(
                name for name in ("viscosity_40", "viscosity_100", "temperature") if getattr(self, name) is None
            )
            remedy = "Give the oil's two viscosities and its temperature, or only its viscosity in operation"
            raise InputError(f"lubricant.{name}", "this key is missing", remedy)
        require(
            1 * CENTISTOKES <= self.viscosity_100 < self.viscosity_40 <= 1e5 * CENTISTOKES,
            "lubricant.viscosity_100",
            "the two viscosities are out of range or out of order",
            "Give at least 1 cSt at 100 degC, and more at 40 degC",
        )
        require_range(self.temperature - ZERO_CELSIUS, -40, 300, "lubricant.temperature", "degC")
        cold, hot = (math.log(math.log(v / CENTISTOKES + 0.7)) for v in (self.viscosity_40, self.viscosity_100))
        along = math.log(self.temperature / (ZERO_CELSIUS + 40)) / math.log((ZERO_CELSIUS + 100) / (ZERO_CELSIUS + 40))
        return (math.exp(min(math.exp(cold + along * (hot - cold)), 25)) - 0.7) * CENTISTOKES

    def pressure_coefficient(self) -> float:
        """α in 1/Pa: as given, or else Wooster's estimate for mineral oil, held to at least 6 per GPa."""
        if self.pressure_viscosity is not None:
            return self.pressure_viscosity
        return (6 + 9.65 * max(math.log10(1e3 * self.viscosity() * self.density), 0)) / GPA

    def viscosity_ratio(self, pitch_diameter: float, speed: Values) -> Floats:
        """κ of ISO 281: the viscosity over the one that the bearing needs at `speed`."""
        rpm = floats(speed) / RPM
        per_needed = np.where(rpm < 1000, rpm**0.83 / 45000, rpm**0.5 / 4500) * math.sqrt(pitch_diameter / MM)
        return floats(self.viscosity() / CENTISTOKES * per_needed)


def film_thickness(distribution: LoadDistribution, race: int, lubricant: Lubricant) -> Floats:
    """The least film at a race's most loaded element in m, for a flooded, isothermal contact.

    Args:
        distribution: from `distribute_load`.
        race: INNER or OUTER.
        lubricant: the oil.

    Balls (Hamrock and Dowson): h/R = 3.63 U^0.68 G^0.49 W^-0.073 (1 - exp(-0.68 a/b)).
    Rollers (Dowson): h/R = 2.65 U^0.7 G^0.54 W^-0.13. Inlet heating and starvation thin the true film,
    most of all above a million DN.
    """
    bearing, contacts = distribution.bearing, distribution.race(race)
    modulus = 2 * contact_modulus(distribution.material, distribution.element_material)
    gamma = race * bearing.element_diameter * np.cos(contacts.peak_angle) / bearing.pitch_diameter
    radius = bearing.element_diameter * (1 - gamma) / 2
    passing = distribution.speed * np.abs((1 + race) / 2 - distribution.cage_ratio)
    entrainment = passing * bearing.pitch_diameter / 2 * (1 - gamma)
    u = lubricant.viscosity() * lubricant.density * entrainment / (modulus * radius)
    g = lubricant.pressure_coefficient() * modulus
    if bearing.is_roller:
        line_load = np.pi / 2 * contacts.peak_stress * contacts.peak_semi_minor
        return floats(2.65 * radius * u**0.7 * g**0.54 * (line_load / (modulus * radius)) ** -0.13)
    side_flow = 1 - np.exp(-0.68 / contacts.peak_aspect)
    return floats(
        3.63 * radius * u**0.68 * g**0.49 * (contacts.peak_load / (modulus * radius**2)) ** -0.073 * side_flow
    )


def film_factor(film_ratio: Values) -> Floats:
    """The STLE life factor, held level outside λ 0.6 to 10.

    Args:
        film_ratio: λ, the film's thickness over the roughness.
    """
    return floats(np.interp(film_ratio, FILM_RATIOS, _FILM_FACTORS))
