"""The life that a case asks for."""

from dataclasses import dataclass

from ....common.errors import InputError, require
from ....common.numbers import split_quantity
from ....common.si import MREV, revolutions_per_hour
from ....common.units import TIME, parse_number, parse_quantity

KEY = "life.wanted"
_REMEDY = 'Give a running time such as "20000 h", or revolutions such as "500 Mrev"'
_REVOLUTIONS = dict.fromkeys(("rev", "revs", "revolutions"), 1.0)
_REVOLUTIONS |= dict.fromkeys(("mrev", "million rev", "million revolutions"), MREV)


@dataclass(frozen=True)
class WantedLife:
    """An `amount` of hours, or else of revolutions, as `text` gives it."""

    amount: float
    in_hours: bool
    text: str

    def __str__(self) -> str:
        return self.text

    def revolutions(self, speed: float) -> float:
        """At a mean `speed` in rad/s."""
        if not self.in_hours:
            return self.amount
        remedy = 'Give operation.speed, or the life in revolutions, such as "500 Mrev"'
        require(speed > 0, KEY, "it is in hours, but the bearing does not turn", remedy)
        return float(self.amount * revolutions_per_hour(speed))

    def shortfall(self, name: str, life: float, speed: float) -> list[str]:
        """The warning that the `life` of that `name`, in revolutions, is under the wanted one at a mean `speed`."""
        share = life / self.revolutions(speed)
        return [f"{name} is only {min(100 * share, 99.9):.3g} % of the wanted {self}."] if share < 1 else []


def read_wanted(text: str) -> WantedLife:
    """From a `text` such as "20000 h" or "500 Mrev"."""
    number, unit = split_quantity(text) or ("", "")
    require(unit, KEY, f"'{text[:40]}' is not a number with a unit", _REMEDY)
    amount = parse_number(number, KEY)
    require(1e-6 <= amount <= 1e18, KEY, f"'{text[:40]}' is out of range", _REMEDY)
    if unit.lower() in _REVOLUTIONS:
        return WantedLife(amount * _REVOLUTIONS[unit.lower()], False, text)
    try:
        return WantedLife(parse_quantity(text, TIME, KEY) / 3600, True, text)
    except InputError:
        raise InputError(KEY, f"'{unit[:40]}' is not a unit of life", _REMEDY) from None
