"""The sorts of value that a case key can have, each with the function that reads it to SI."""

import re
from functools import partial
from typing import Annotated, Literal

from pydantic import BeforeValidator

from ...common import units
from ...common.errors import require
from ...common.numbers import split_quantity
from ...common.units import Kind, parse_number, parse_quantity
from ...geometry.tolerances.iso5753 import CLEARANCE_GROUPS, group_name
from .rating.wanted import read_wanted


def _number(value: object) -> float:
    return parse_number(str(value).strip())


def _count(value: object) -> int:
    number = _number(value)
    require(number.is_integer() and abs(number) < 1e9, "", f"{value} is not a whole number", "Give a count")
    return int(number)


def _text(value: object) -> str:
    require(isinstance(value, str | int) and not isinstance(value, bool), "", "it is not text", "Put it in quotes")
    require("\0" not in str(value), "", "it holds a null character", "Remove it")
    return str(value).strip()


def _word(value: object) -> str:
    return re.sub(r"[\s_]+", "-", _text(value).lower())


def _flag(value: object) -> bool:
    require(str(value).lower() in ("true", "false"), "", f"'{value}' is neither true nor false", "Write one of them")
    return str(value).lower() == "true"


def _reads(kind: Kind) -> BeforeValidator:
    return BeforeValidator(partial(parse_quantity, kind=kind))


def _clearance(value: object) -> float | str:
    if group := group_name(str(value)):
        return group
    remedy = f'Give a length such as "20 um", or one of {", ".join(CLEARANCE_GROUPS)}'
    require(split_quantity(str(value)), "", f"'{str(value)[:40]}' is neither a length nor a clearance group", remedy)
    return parse_quantity(value, units.LENGTH)


def _limits(value: object) -> tuple[float, float]:
    cells = list(value) if isinstance(value, list | tuple) else []
    remedy = 'Give the lower and the upper deviation, such as ["-3 um", "2 um"]'
    require(len(cells) == 2, "", "it is not a list of two lengths", remedy)
    lower, upper = (parse_quantity(cell, units.LENGTH) for cell in cells)
    remedy = f'Put the lower deviation first: ["{cells[1]}", "{cells[0]}"]'
    require(lower <= upper, "", "the limits are in the wrong order", remedy)
    return lower, upper


def _two_forces(value: object) -> tuple[float, float]:
    cells = list(value) if isinstance(value, list | tuple) else []
    remedy = 'Give one for each bearing, such as ["5.2 kN", "6.8 kN"]'
    require(len(cells) == 2, "", "it is not a list of two forces", remedy)
    first, second = (parse_quantity(cell, units.FORCE) for cell in cells)
    return first, second


def _load_turns(value: object) -> bool | str:
    word = str(value).strip().lower()
    remedy = 'Write true, false or "indeterminate"'
    require(word in ("true", "false", "indeterminate"), "", f"'{word[:40]}' is not known", remedy)
    return word if word == "indeterminate" else word == "true"


Limits = Annotated[tuple[float, float] | None, BeforeValidator(_limits)]
TwoForces = Annotated[tuple[float, float] | None, BeforeValidator(_two_forces)]
LoadTurns = Annotated[bool | Literal["indeterminate"] | None, BeforeValidator(_load_turns)]


def _wanted(value: object) -> str:
    read_wanted(_text(value))
    return _text(value)


Wanted = Annotated[str | None, BeforeValidator(_wanted)]
Clearance = Annotated[float | str | None, BeforeValidator(_clearance), units.LENGTH]
Length = Annotated[float | None, _reads(units.LENGTH), units.LENGTH]
Force = Annotated[float | None, _reads(units.FORCE), units.FORCE]
Moment = Annotated[float | None, _reads(units.MOMENT), units.MOMENT]
Stress = Annotated[float | None, _reads(units.STRESS), units.STRESS]
Angle = Annotated[float | None, _reads(units.ANGLE), units.ANGLE]
Speed = Annotated[float | None, _reads(units.SPEED), units.SPEED]
Temperature = Annotated[float | None, _reads(units.TEMPERATURE), units.TEMPERATURE]
Density = Annotated[float | None, _reads(units.DENSITY), units.DENSITY]
Expansion = Annotated[float | None, _reads(units.EXPANSION), units.EXPANSION]
Viscosity = Annotated[float | None, _reads(units.VISCOSITY), units.VISCOSITY]
PerStress = Annotated[float | None, _reads(units.PER_STRESS), units.PER_STRESS]
Stiffness = Annotated[float | None, _reads(units.STIFFNESS), units.STIFFNESS]
Number = Annotated[float | None, BeforeValidator(_number)]
Count = Annotated[int | None, BeforeValidator(_count)]
Text = Annotated[str | None, BeforeValidator(_text)]
Word = Annotated[str | None, BeforeValidator(_word)]
Flag = Annotated[bool | None, BeforeValidator(_flag)]
