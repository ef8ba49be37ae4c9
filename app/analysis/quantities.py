"""Each figure of a result is declared once, and that serves its JSON key, its place in a table and its sweep column."""

import math
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import Any, Generic, TypeVar

import numpy as np

from ...common.display import SI
from ...machine.duty import Duty
from ..case.assumptions import Assumption
from ..case.case import Case
from ..case.keys import key_unit
from ..case.rating.rated_case import RatedCase

Result = TypeVar("Result")
Whole = TypeVar("Whole")


@dataclass(frozen=True)
class Quantity(Generic[Result]):
    """`of` takes a result to the SI value, or to None where it does not apply.

    A dot in `key` stands for nesting. With no `key` it is only in tables, and with no `label` only in JSON.
    `unit` is a sort of figure of `Display`. JSON has it in the SI display's unit, but a percentage as a fraction.
    A table leaves it out unless it is `listed` for the result, and shows `none` where there is no value.
    """

    key: str
    label: str
    unit: str
    of: Callable[[Result], Any]
    listed: Callable[[Result], Any] = lambda result: True
    none: str = ""

    def in_json_unit(self, result: Result) -> Any:
        """The value, which may be an array, in the unit that its key names."""
        value = self.of(result)
        if value is None or self.unit in ("", "percent") or isinstance(value, str):
            return value
        return SI.scaled(value, self.unit)

    def within(self, prefix: str, part: Callable[[Whole], Result]) -> "Quantity[Whole]":
        """The figure as read from one `part` of a larger result, under the key `prefix`."""
        return Quantity(
            key=f"{prefix}.{self.key}" if prefix and self.key else self.key,
            label=self.label,
            unit=self.unit,
            of=lambda whole: self.of(part(whole)),
            listed=lambda whole: self.listed(part(whole)),
            none=self.none,
        )


def number(value: Any) -> Any:
    """A value as JSON has it: text as it is, an array as a list, and null for what is missing or unlimited."""
    if value is None or isinstance(value, str | bool | int):
        return value
    if np.ndim(value):
        return [number(each) for each in value]
    return float(value) + 0.0 if math.isfinite(value) else None


def document(quantities: Iterable[Quantity[Result]], result: Result) -> dict[str, Any]:
    """The JSON object of `quantities`."""
    found: dict[str, Any] = {}
    for quantity in quantities:
        if quantity.key:
            *parents, name = quantity.key.split(".")
            place = found
            for parent in parents:
                place = place.setdefault(parent, {})
            place[name] = number(quantity.in_json_unit(result))
    return found


OPERATION: list[Quantity[Duty]] = [
    Quantity("speed_rpm", "speed", "speed", lambda operation: operation.speed),
    Quantity("radial_load_N", "radial load", "force", lambda operation: operation.radial_load),
    Quantity("axial_load_N", "axial load", "force", lambda operation: operation.axial_load),
    Quantity("moment_Nm", "moment", "moment", lambda operation: operation.moment),
]


def context(case: Case | RatedCase, assumptions: Sequence[Assumption], warnings: list[str]) -> dict[str, Any]:
    """What ends every document about a case: its speed and loads, the assumptions and the warnings."""
    return {
        "operation": document(OPERATION, case.operation),
        "assumptions": [
            {"key": made.key, "value": SI.value(made.value, key_unit(made.key)), "origin": made.origin}
            for made in assumptions
        ],
        "warnings": warnings,
    }
