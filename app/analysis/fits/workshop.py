"""What the workshop needs to know of a fit."""

from dataclasses import dataclass

from ....common.si import floats
from ....geometry.section import INNER
from ....life.rings.makers import PRESS_ON_FRICTION, PULL_OFF_FRICTION, heating_temperature, sliding_force
from ...case.parts.rings import SeatedRing
from ..hoop_methods import on_seat
from ..quantities import Quantity


@dataclass(frozen=True, kw_only=True)
class Workshop:
    """At the tightest fit. `limits` are the seat's two diameters, if it has a class.

    `heating` is the temperature of the outer part, the ring or the housing, at which it slips on. It is
    None if the fit is a clearance, or the material's expansion is not known.
    """

    limits: tuple[float, float] | None
    interference: float
    press_on_force: float
    pull_off_force: float
    heating: float | None
    heated_part: str


WORKSHOP: list[Quantity[Workshop]] = [
    Quantity("least_diameter_mm", "", "length", lambda shop: shop.limits[0] if shop.limits else None),
    Quantity("greatest_diameter_mm", "", "length", lambda shop: shop.limits[1] if shop.limits else None),
    Quantity("interference_um", "tightest interference", "small", lambda shop: shop.interference),
    Quantity("press_on_force_N", "press-on force", "force", lambda shop: shop.press_on_force),
    Quantity("pull_off_force_N", "pull-off force", "force", lambda shop: shop.pull_off_force),
    Quantity("heated_part", "or heat the", "", lambda shop: shop.heated_part if shop.heating else None),
    Quantity("heating_temperature_degC", "  to", "temperature", lambda shop: shop.heating),
]


def workshop(ring: SeatedRing) -> Workshop | None:
    """None unless the fit is an interference or a class."""
    if ring.fit.interference is None:
        return None
    section, mounting, fit = ring.section, ring.mounting, ring.fit
    diameter, inner = 2 * section.seat_radius, section.side == INNER
    tightest = fit.range.tightest if fit.range else float(floats(fit.interference))
    pressure = float(on_seat(ring.cold_at_rest().without("clamp")).pressure(tightest, 0.0))
    limits = None
    if fit.limits and fit.range:
        limits = diameter + fit.limits.lower, diameter + fit.limits.upper
    expansion = (mounting.material if inner else mounting.seat_material).thermal_expansion or 0.0
    return Workshop(
        limits=limits,
        interference=tightest,
        press_on_force=sliding_force(section, pressure, PRESS_ON_FRICTION),
        pull_off_force=sliding_force(section, pressure, PULL_OFF_FRICTION),
        heating=heating_temperature(diameter, tightest, expansion) if tightest > 0 and expansion > 0 else None,
        heated_part="bearing" if inner else "housing",
    )
