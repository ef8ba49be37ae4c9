"""A case as the catalogue's method reads it: a type, ratings and loads, with no need of a size."""

from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

import numpy as np

from ....common.errors import in_file, require, require_choice
from ....common.si import DEG, RPM, Floats, Values, floats
from ....geometry.bearing import BEARING_TYPES, require_length
from ....geometry.bearing_types import TYPES
from ....geometry.mounting import ROOM_TEMPERATURE
from ....life.loads.arrangement import Arrangement
from ....life.rating.basic import RatedBearing
from ....life.rating.iso import MAX_RADIAL_ANGLE, reliability_factor
from ..assumptions import Assumption, Defaults
from ..filling import filled_in
from ..keys import KEYS, CaseKeys
from ..parts.arrangement import read_arrangement
from ..parts.operation import Operation
from ..points import Points
from ..reading import read_source
from ..settings import Settings

STEP_KEYS = ("operation.speed", "operation.radial_load", "operation.axial_load", "operation.moment")
_READ = (
    *STEP_KEYS,
    *(f"bearing.{name}" for name in ("type", "contact_angle", "dynamic_rating", "static_rating")),
    *("arrangement.kind", "arrangement.count", "life.reliability", "life.wanted"),
)
_SPRING = ("arrangement.spring", "arrangement.preload")
_TELLS_OF_SIZE = ("designation", "pitch_diameter", "element_diameter", "element_count")
_FASTEST = 2e6 * RPM


@dataclass(frozen=True, eq=False)
class RatedCase:
    """SI values. `bearing` has a C of 1 N if the case gives none. `spring` is a thrust that adds to the case's."""

    path: Path | None
    keys: CaseKeys
    bearing: RatedBearing
    operation: Operation
    spring: float
    reliability: float
    assumptions: tuple[Assumption, ...]
    warnings: tuple[str, ...]

    @property
    def loads(self) -> tuple[Values, Values]:
        """The radial load and the whole thrust."""
        return self.operation.radial_load, self.operation.axial_load + self.spring

    @property
    def unread(self) -> list[str]:
        """The dotted keys that the case gives, and that the catalogue's method has no place for."""
        read = (*_READ, *_SPRING) if self.spring else _READ
        return [key for key in KEYS if key not in (*read, *self.keys.filled) and self.keys.value(key) is not None]

    def at_steps(self, steps: Points) -> "RatedCase":
        """The case with the speed and the loads of each of `steps`, as arrays."""
        for key in steps.values:
            cause = "the catalogue's method takes one bearing, and only its speed and loads from a table"
            require(not key.startswith(("bearing.", "arrangement.", "life.")), key, cause, "Remove the column")

        def column(key: str) -> Floats:
            return floats(np.broadcast_to(steps.values.get(key, self.keys.value(key) or 0.0), steps.count))

        speed, radial, axial, moment = map(column, STEP_KEYS)
        has_moment = "operation.moment" in steps.values or self.operation.moment is not None
        operation = Operation(np.abs(speed), axial, np.abs(radial), moment if has_moment else None, ROOM_TEMPERATURE)
        return replace(self, operation=operation)

    def faults(self) -> list[tuple[Any, str, str, str]]:
        """What the method cannot rate: where it is so, the key, the cause and the remedy."""
        bearing, operation, thrust = self.bearing, self.operation, self.loads[1]
        has_no_angle = bearing.traits.needs_thrust and self.keys.bearing.contact_angle is None
        return [
            (operation.speed > _FASTEST, "operation.speed", "no bearing runs so fast", "Check its unit"),
            (
                operation.moment is not None and operation.moment != 0,
                "operation.moment",
                "the catalogue's equivalent load has no place for a moment",
                "Remove it, or run life on a bearing of known size",
            ),
            (
                (not bearing.traits.carries_thrust) & (thrust != 0),
                "operation.axial_load",
                "the rollers of a cylindrical roller bearing carry no thrust, and rib contact is not modelled",
                "Remove it, or use a ball bearing",
            ),
            (
                has_no_angle & (thrust != 0),
                "bearing.contact_angle",
                "this key is missing, and a thrust counts by it",
                'Give the catalogue\'s, such as "40 deg"',
            ),
            (
                (bearing.traits.needs_thrust and not bearing.opposed) & (thrust < 0),
                "operation.axial_load",
                "the thrust is toward the relieved side, where an angular-contact bearing has no shoulder",
                "Give the thrust toward the shoulder as a positive load",
            ),
        ]

    def require_ratable(self) -> None:
        """Refuse the first of those faults."""
        with in_file(self.path):
            for where, key, cause, remedy in self.faults():
                require(not np.any(where), key, cause, remedy)


def has_rating_alone(keys: CaseKeys) -> bool:
    """Whether `keys` give a C, but neither the boundary dimensions nor anything of the inside."""
    has_boundary = len(keys.bearing.given("bore", "outside_diameter", "width")) == 3
    tells = keys.bearing.given(*_TELLS_OF_SIZE) or keys.ring.given("file", "groove_diameter")
    return keys.bearing.dynamic_rating is not None and not (has_boundary or tells)


def load_rated_case(source: Path | str | dict[str, Any], settings: Settings = ()) -> RatedCase:
    """Read a case for the catalogue's method.

    Args:
        source: a TOML file, a designation, or a dictionary of a file's tables.
        settings: keys to give or to override, as by --set.
    """
    return build_rated_case(*read_source(source, settings))


def build_rated_case(keys: CaseKeys, path: Path | None) -> RatedCase:
    """The case that `keys` describe. The files that they name lie beside `path`."""
    with in_file(path):
        keys, of_filling = filled_in(keys, path.parent if path else Path())
        defaults = Defaults(keys, [made for made in of_filling.made if made.key in (*_READ, "bearing.bore")])
        bearing = _rated_bearing(keys, defaults)
        spring = 0.0
        if keys.has_arrangement:
            arrangement = _arrangement(keys, bearing)
            bearing = replace(bearing, count=arrangement.count, opposed=arrangement.is_opposed)
            spring = 0.0 if arrangement.is_opposed else arrangement.preload or 0.0
        reliability = defaults.get("life.reliability", 0.9)
        reliability_factor(reliability)  # It refuses what the standard does not cover.
    given = keys.operation
    operation = Operation(
        speed=abs(given.speed or 0.0),
        axial_load=given.axial_load or 0.0,
        radial_load=abs(given.radial_load or 0.0),
        moment=given.moment,
        outer_ring_temperature=ROOM_TEMPERATURE,
    )
    warnings = (*keys.doubts, *of_filling.warnings)
    return RatedCase(path, keys, bearing, operation, spring, reliability, tuple(defaults.made), warnings)


def require_rated_angle(kind: str, angle: float, key: str) -> None:
    """Refuse a contact `angle` in rad for which ISO 281 has no radial rating of that `kind` of bearing."""
    if not TYPES[kind].needs_thrust:
        require(not angle, key, f"a {kind} bearing has no nominal contact angle", "Remove it")
    else:
        cause = f"{angle / DEG:g} deg is out of range: ISO 281 rates radial bearings, of up to 45 deg"
        require(0 < angle <= MAX_RADIAL_ANGLE + 1e-9, key, cause, "Give the catalogue's angle")


def _rated_bearing(keys: CaseKeys, defaults: Defaults) -> RatedBearing:
    given = keys.bearing
    remedy = f"Add it: {', '.join(BEARING_TYPES)} (thrust bearings are not modelled); or a designation such as 6208"
    require(given.type, "bearing.type", "this key is missing", remedy)
    kind = str(given.type)
    require_choice(kind, BEARING_TYPES, "bearing.type")
    is_angular = TYPES[kind].needs_thrust
    angle = defaults.get("bearing.contact_angle", 40 * DEG if is_angular else 0.0, is_angular)
    require_rated_angle(kind, angle, "bearing.contact_angle")
    for name, rating in given.given("dynamic_rating", "static_rating").items():
        require(1e-3 <= rating <= 1e10, f"bearing.{name}", "it is not a positive force", "Give the catalogue's value")
    if given.bore is not None:
        require_length(given.bore, "bore")
    return RatedBearing(type=kind, dynamic=given.dynamic_rating or 1.0, contact_angle=angle, static=given.static_rating)


def _arrangement(keys: CaseKeys, bearing: RatedBearing) -> Arrangement:
    cause = "cylindrical rollers carry no thrust, so they make no preloaded set"
    require(bearing.traits.carries_thrust, "arrangement", cause, "Remove the table, or use ball bearings")
    arrangement = read_arrangement(keys, Defaults(keys))
    cause = "ISO 281 has no rule for three or four bearings that face both ways"
    remedy = "Rate a pair, or run life on a bearing of known size"
    require(arrangement.count <= 2 or not arrangement.is_opposed, "arrangement", cause, remedy)
    return arrangement
