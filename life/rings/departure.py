"""What the makers' tables of classes do not know, and the seat that makes up for it."""

import math
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from typing import Any

from ...common.errors import InputError
from ...common.si import GPA, UM
from ...geometry.materials import STEEL
from ...geometry.mounting import Seating
from ...geometry.seats import Shaft
from ...geometry.section import INNER, Section
from ...geometry.tolerances.fits import SeatLimits

ORDINARY_BORE_RATIO = 0.5  # SKF 17000/1, p. 146: up to here a hollow shaft hardly matters.
ORDINARY_SURFACE_SPEED = math.pi * 800 / 60  # In m/s. It is n dm = 800,000 mm/min, where NSK's spindle table ends.
BINDING_KELVIN = 10.0  # SKF 17000/1, table 8: a ring this much warmer than its housing gets a looser class.
LOOSENING_KELVIN = 5.0  # racelife's own figure for how far a ring and its seat ordinarily lie apart.
# Under these moduli a shaft is not steel, and a housing neither steel nor iron.
_SOFT = {"shaft": 170 * GPA, "housing": 90 * GPA}
# From loose to tight. There is no k6, which is no tighter than k5 at its loose end.
_TIGHTER = {
    True: ("k5", "m5", "m6", "n5", "n6", "p5", "p6", "r5", "r6", "s6"),
    False: ("J7", "K7", "M7", "N7", "P7"),
}
_LOOSER = {True: ("g6", "f6"), False: ("G7", "F7")}
_DRAWN_TO = 0.5 * UM  # Limits that are no class are given in such steps.


def is_soft(mounting: Seating) -> bool:
    """Whether the seat is of a softer metal than the tables are meant for."""
    return bool(mounting.seat_material.youngs_modulus < _SOFT[mounting.seat_name])


def is_hollow(section: Section, mounting: Seating) -> bool:
    """Whether it is a shaft with a larger bore than the tables allow for."""
    ratio = 1 - mounting.seat.wall(section) / section.seat_radius
    return section.side == INNER and ratio > ORDINARY_BORE_RATIO + 1e-9


def is_fast(speed: float, diameter: float) -> bool:
    """Whether a part of that diameter turns faster than the tables allow for."""
    return speed * diameter / 2 > ORDINARY_SURFACE_SPEED * (1 + 1e-9)


def closing_by_heat(section: Section, mounting: Seating) -> float:
    """The interference that the temperatures add; it is negative if they open the seat."""
    return float(mounting.overlap(section, mounting.smoothing))


def opening_by_heat(section: Section, mounting: Seating) -> float:
    """The reverse of that, with what a warm raceway does: the ring grows by about half the raceway's extra strain."""
    by_raceway = section.side * section.seat_radius * float(mounting.raceway_strain)
    return by_raceway - closing_by_heat(section, mounting)


def steel_growth(diameter: float, kelvin: float) -> float:
    """What a steel ring of that diameter gains by so much warming, and a trace for round-off."""
    return diameter * float(STEEL.thermal_strain(kelvin)) * (1 + 1e-6)


def as_in_tables(mounting: Seating) -> Seating:
    """The same ring at the same temperatures, on the seat that the tables are meant for.

    That is a solid shaft with no sleeve, or the same housing; and of steel if its own metal is soft.
    """
    if is_soft(mounting):
        steel = replace(mounting.seat_material, youngs_modulus=STEEL.youngs_modulus, density=STEEL.density)
        changed: dict[str, Any] = {f"{mounting.seat_name}_material": steel}
        mounting = replace(mounting, **changed)
    seat = mounting.seat
    return mounting.on(replace(seat, bore=0.0, outline=None, sleeve_bore=None)) if isinstance(seat, Shaft) else mounting


def is_bound_by_heat(section: Section, mounting: Seating) -> bool:
    """Whether the temperatures close the seat by more than the tables allow for."""
    return closing_by_heat(section, mounting) > steel_growth(2 * section.seat_radius, BINDING_KELVIN)


def _of_classes(names: tuple[str, ...], like: SeatLimits) -> Iterator[SeatLimits]:
    """Those that ISO 286 has for the size."""
    for name in names:
        with suppress(InputError):
            yield SeatLimits.of_class(name, like.diameter, like.is_shaft)


def tighter_classes(start: SeatLimits) -> list[SeatLimits]:
    """The usual classes that are tighter than `start`, the lightest first."""
    usual = _of_classes(_TIGHTER[start.is_shaft], start)
    return sorted((each for each in usual if each.tightness > start.tightness + 1e-12), key=lambda each: each.tightness)


def looser_classes(start: SeatLimits) -> list[SeatLimits]:
    """The usual classes that are looser than `start`, the tightest first."""
    return [each for each in _of_classes(_LOOSER[start.is_shaft], start) if each.tightness < start.tightness - 1e-12]


def drawn_step(shift: float) -> float:
    """A shift of a seat's limits, rounded up to half a micron."""
    return _DRAWN_TO * math.ceil(shift / _DRAWN_TO - 1e-6)


def seat_with_more(start: SeatLimits, more: float) -> SeatLimits:
    """The seat whose mean interference is nearest to `more` over that of `start`, which it may be itself.

    It is a class if `start` is one, unless the tightest class falls short by over a quarter of its tolerance.

    >>> seat_with_more(SeatLimits.of_class("k5", 0.040, True), 6 * UM).name
    'm5'
    """
    ladder = [start, *tighter_classes(start)]
    wanted = start.tightness + more
    reach = ladder[-1].tightness + (ladder[-1].upper - ladder[-1].lower) / 4
    if start.iso_class and wanted <= reach:
        return min(ladder, key=lambda each: abs(each.tightness - wanted))
    return start.tightened(drawn_step(more)) if drawn_step(more) > 0 else start


def seat_with_at_least(start: SeatLimits, least: float, tolerance_class: str) -> SeatLimits:
    """The lightest seat from `start` up whose loosest probable fit has over the `least` interference."""
    for each in [start, *tighter_classes(start)] if start.iso_class else [start]:
        if each.fit(tolerance_class).probable[0] > least:
            return each
    return start.tightened(drawn_step(least - start.fit(tolerance_class).probable[0]))
