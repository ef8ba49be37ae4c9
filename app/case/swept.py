"""A case with the values of some rows of a table, and which of its keys can vary within one solve."""

from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ...common.si import Floats
from ...life.model import LifeFactors
from .case import Case, build_case
from .keys import FILE_KEYS, MOUNTING_AMOUNTS, TEMPERATURE_KEYS, CaseKeys

_ARRAY_KEYS = (
    *(f"operation.{name}" for name in ("speed", "axial_load", "radial_load", "radial_loads", "moment")),
    *(f"life.{name}" for name in ("hoop_stress", "viscosity_ratio", *LifeFactors.__dataclass_fields__)),
    *("fit.pressure", "fit.interference", "housing.pressure", "housing.interference", *TEMPERATURE_KEYS),
    *("fit.clamp_force", "housing.clamp_force", "fit.drive_up", "fit.clearance_reduction"),
)
_RING_KEYS = (
    "bearing.",
    "second_bearing.",
    "ring.",
    "material.",
    "shaft_material.",
    "fit.shaft_bore",
    "fit.shaft_overhang",
    "fit.shaft_file",
    "fit.position",
    "fit.sleeve",
    "outer_ring.",
    "housing_material.",
    "housing.outside_diameter",
    "housing.overhang",
    "housing.file",
    "housing.position",
)
_SET_KEYS = ("arrangement.", "bearing.", "second_bearing.", "ring.", "outer_ring.", "material.", "element_material.")

_MATERIALS = ("material", "element_material", "shaft_material", "housing_material")


@dataclass(frozen=True)
class SweptCase:
    """The `keys` of the file at `path`, which can travel to a worker. Its methods take columns under dotted keys."""

    keys: CaseKeys
    path: Path | None

    @classmethod
    def of(cls, case: Case) -> "SweptCase":
        """From a case that has been read."""
        return cls(case.keys, case.path.absolute() if case.path else None)

    @property
    def speed(self) -> float:
        """The case's own speed in rad/s."""
        return self.keys.operation.speed or 0.0

    def at(self, values: dict[str, Any]) -> Case:
        """The case with these SI values."""
        return build_case(self.keys.overridden(values), self.path)

    def as_designed(self, values: dict[str, Any]) -> Case:
        """The case with those of `values` that change its bearings or their set, but with its own fits and duty."""
        return self.at({key: value for key, value in values.items() if key.startswith(_SET_KEYS)})

    def files(self, columns: Mapping[str, Any]) -> list[Path]:
        """The drawings and curves that the case names, or that `columns` name in its stead."""
        names = {
            name for key in FILE_KEYS for name in columns.get(key, [self.keys.value(key)]) if isinstance(name, str)
        }
        return [(self.path.parent if self.path else Path()) / name for name in sorted(names)]

    def as_arrays(self, columns: Mapping[str, Any]) -> list[str]:
        """The `columns` whose rows can be solved at once. A modulus that falls with heat needs new meshes."""
        flags = [f"{table}.modulus_at_temperature" for table in _MATERIALS]
        softens = any(self.keys.value(flag) or flag in columns for flag in flags)
        return [key for key in columns if key in _ARRAY_KEYS and not (softens and key in TEMPERATURE_KEYS)]

    def extras(self, columns: Mapping[str, Any]) -> set[str]:
        """Which of an "outer ring", a "clearance", a "set" and a "pair" any row has. Only words add to row 1's."""
        keys = self.keys.overridden({key: column[0] for key, column in columns.items()})
        words = {
            cell
            for key in ("operation.turning_ring", "bearing.clearance")
            for cell in columns.get(key, ())
            if isinstance(cell, str)
        }
        has_outer = keys.has_outer_ring or "outer" in words or any(columns.get("ring.elastic", ()))
        has_group = (
            isinstance(keys.bearing.clearance, str) or words - {"inner", "outer"} or "bearing.designation" in columns
        )
        has = {
            "outer ring": has_outer,
            "clearance": has_outer or has_group,
            "set": keys.has_arrangement,
            "pair": keys.is_rated_apart,
        }
        return {name for name, is_there in has.items() if is_there}


def changes_rings(key: str) -> bool:
    """Whether rows that differ under a dotted key, and are not solved at once, need other finite elements."""
    return key.startswith(_RING_KEYS) or key in TEMPERATURE_KEYS


def regimes(arrays: Mapping[str, Floats], count: int) -> NDArray[np.int64]:
    """A number for each of `count` rows. Those that differ in it are solved apart, since zero is as no key."""
    zeros = (arrays[key] == 0 for key in (*MOUNTING_AMOUNTS, "operation.axial_load") if key in arrays)
    return sum((is_zero << place for place, is_zero in enumerate(zeros)), np.zeros(count, np.int64))
