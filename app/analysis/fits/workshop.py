"""What the workshop needs to know of a fit."""

from dataclasses import dataclass
from typing import Any

from ....common.si import floats
from ....geometry.section import INNER
from ....life.rings.makers import (
    DRY_ICE,
    HOTTEST_CAPPED,
    HOTTEST_MOUNTING,
    PRESS_ON_FRICTION,
    PULL_OFF_FRICTION,
    chilling_temperature,
    heating_temperature,
    sliding_force,
)
from ....machine.hoop_methods import on_seat
from ....machine.installed import Installed
from ..quantities import Quantity, document
from .drive_up import DRIVE_UP, DriveUp, analyse_drive_up


@dataclass(frozen=True, kw_only=True)
class Workshop:
    """At the tightest fit. `limits` are the seat's two diameters, if it has a class or limits.

    `heating` is the temperature of the outer part, the ring or the housing, at which it slips on. It is
    None if the fit is a clearance, or the material's expansion is not known. `chilling` is the same of the inner
    part, and also None if dry ice is not cold enough. `heating_limit` is the most that a heated bearing can bear.
    A tapered bore is not heated or chilled, and has its `drive_up` instead.
    """

    limits: tuple[float, float] | None
    interference: float
    press_on_force: float
    pull_off_force: float
    heating: float | None
    heated_part: str
    heating_limit: float | None
    chilling: float | None
    chilled_part: str
    drive_up: DriveUp | None = None

    @property
    def is_too_hot(self) -> bool:
        """Whether the bearing would have to be heated beyond its limit."""
        return self.heating is not None and self.heating_limit is not None and self.heating > self.heating_limit

    def to_json(self) -> dict[str, Any]:
        """One seat's part of a document, under `mounting`."""
        return document(WORKSHOP, self) | {"drive_up": document(DRIVE_UP, self.drive_up) if self.drive_up else None}


def _if_driven(quantity: Quantity[DriveUp]) -> Quantity[Workshop]:
    """A row of the workshop's table, which a cylindrical seat leaves empty."""
    return Quantity("", quantity.label, quantity.unit, lambda shop: shop.drive_up and quantity.of(shop.drive_up))


WORKSHOP: list[Quantity[Workshop]] = [
    *map(_if_driven, DRIVE_UP),
    Quantity("least_diameter_mm", "", "length", lambda shop: shop.limits[0] if shop.limits else None),
    Quantity("greatest_diameter_mm", "", "length", lambda shop: shop.limits[1] if shop.limits else None),
    Quantity("interference_um", "tightest interference", "small", lambda shop: shop.interference),
    Quantity("press_on_force_N", "press-on force", "force", lambda shop: shop.press_on_force),
    Quantity("pull_off_force_N", "pull-off force", "force", lambda shop: shop.pull_off_force),
    Quantity("heated_part", "or heat the", "", lambda shop: shop.heated_part if shop.heating else None),
    Quantity("heating_temperature_degC", "  to", "temperature", lambda shop: shop.heating),
    Quantity("heating_limit_degC", "", "temperature", lambda shop: shop.heating_limit),
    Quantity("chilled_part", "or chill the", "", lambda shop: shop.chilled_part if shop.chilling else None),
    Quantity("chilling_temperature_degC", "  down to", "temperature", lambda shop: shop.chilling),
]


def workshop(one: Installed, side: int, is_capped: bool = False) -> Workshop | None:
    """For a bearing's INNER or OUTER ring; None unless its fit is an interference, a class or limits.

    A bearing `is_capped` if it has seals or shields.
    """
    ring = one.seated(side)
    if ring.fit.interference is None:
        return None
    section, mounting, fit = ring.section, ring.mounting, ring.fit
    diameter = 2 * section.seat_radius
    tightest = fit.range.tightest if fit.range else float(floats(fit.interference))
    pressure = float(on_seat(ring.cold_at_rest().without("clamp")).pressure(tightest, 0.0))
    on, off = fit.cone.friction if fit.cone else (PRESS_ON_FRICTION, PULL_OFF_FRICTION)
    parts = [("bearing", mounting.material), (mounting.seat_name, mounting.seat_material)]
    (heated, of_heated), (chilled, of_chilled) = parts if section.side == INNER else parts[::-1]
    heating = chilling = None
    is_shrunk = tightest > 0 and fit.cone is None
    if is_shrunk and (expansion := of_heated.thermal_expansion or 0.0) > 0:
        heating = heating_temperature(diameter, tightest, expansion)
    if is_shrunk and (expansion := of_chilled.thermal_expansion or 0.0) > 0:
        chilling = chilling_temperature(diameter, tightest, expansion)
    return Workshop(
        limits=(diameter + fit.limits.lower, diameter + fit.limits.upper) if fit.limits and fit.range else None,
        interference=tightest,
        press_on_force=sliding_force(section, pressure, on),
        pull_off_force=sliding_force(section, pressure, off),
        heating=heating,
        heated_part=heated,
        heating_limit=(HOTTEST_CAPPED if is_capped else HOTTEST_MOUNTING) if heated == "bearing" else None,
        chilling=chilling if chilling and chilling >= DRY_ICE else None,
        chilled_part=chilled,
        drive_up=analyse_drive_up(one) if fit.cone else None,
    )
