"""Values that can be read, but are probably not what their writer meant."""

from ...common import units
from ...common.numbers import is_ambiguous, split_quantity
from ...common.si import DEG, MPA, UM
from ...common.units import Kind, is_familiar, parse_quantity, usual_name
from .rating.wanted import KEY as WANTED_KEY
from .rating.wanted import read_wanted

# Thousands of these are ordinary, and thousandths are not.
_SMALL_UNITS = ("rpm", "N", "lbf", "kgf", "N*mm", "Pa", "kPa", "psi", "h")
# Under these sizes, but above zero, the unit is more likely to be wrong than the number.
_LEAST = {units.LENGTH.name: 0.2 * UM, units.STRESS.name: 0.01 * MPA, units.ANGLE.name: 1 * DEG}
_LEAST |= {units.EXPANSION.name: 1e-8, units.TEMPERATURE.name: 200.0}
_MAY_BE_TINY = ("lubricant.roughness", "ring.relief_taper", "operation.oscillation_angle")


def thousands_point(number: str, unit: str, kind: Kind) -> str | None:
    """A doubt about a number such as 18.000 rpm, whose point may part thousands."""
    if not (is_ambiguous(number, ".") and usual_name(unit, kind) in _SMALL_UNITS):
        return None
    return f"'{number} {unit}' is read as {float(number):g} {unit}; if you mean {number.replace('.', '')}, write that"


def strange_unit(unit: str, kind: Kind) -> str | None:
    """A doubt about a unit that exists, but that nobody means, such as the gradian for "grad"."""
    if is_familiar(unit, kind):
        return None
    usual = kind.example.partition(" ")[2]
    size = parse_quantity(f"1 {unit}", kind) / parse_quantity(f"1 {usual}", kind)
    return f"'{unit}' is read as {size:.4g} {usual}; if you mean {usual}, write {usual}"


def quantity_doubt(key: str, text: str, kind: Kind) -> str | None:
    """A warning about the valid quantity `text` under `key`, or None."""
    parts = split_quantity(text)
    if parts is None:  # A word, such as a clearance group.
        return None
    number, unit = parts
    doubt = thousands_point(number, unit, kind) or strange_unit(unit, kind)
    value = parse_quantity(text, kind)
    in_celsius = kind is units.TEMPERATURE and usual_name(unit, kind) != "K"
    if not doubt and 0 < abs(value) < _LEAST.get(kind.name, 0) and key not in _MAY_BE_TINY and not in_celsius:
        doubt = f"'{text}' is very {'cold' if kind is units.TEMPERATURE else 'small'}; check its unit"
    return f"{key}: {doubt}." if doubt else None


def wanted_doubt(text: str) -> str | None:
    """The same for a wanted life, such as "20.000 h"."""
    return quantity_doubt(WANTED_KEY, text, units.TIME) if read_wanted(text).in_hours else None
