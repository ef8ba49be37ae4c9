"""A case as the catalogue's method reads it: a type, ratings and loads, with no need of a size."""

from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

import numpy as np

from ....common.errors import in_file, require, under_table
from ....common.si import RPM, Floats, Values, floats
from ....geometry.mounting import ROOM_TEMPERATURE
from ....life.loads.arrangement import Arrangement
from ....life.model import LifeOptions
from ....life.rating.basic import RatedBearing
from ....life.rating.iso import reliability_factor
from ....life.rating.pair import at_middle, require_thrust_factor
from ....machine.catalogue import catalogue_shares
from ....machine.description import Machine, Setting, Support
from ....machine.duty import Duty
from ....machine.lives import CATALOGUE_MODEL
from ..assumptions import Assumption, Defaults
from ..filling import filled_in
from ..keys import KEYS, BearingKeys, CaseKeys
from ..parts.arrangement import read_arrangement
from ..points import Points
from ..reading import read_source
from ..settings import Settings, si_values
from ..source import CaseSource
from .rated_bearing import RATED_NAMES, has_angle, rated_bearing

_RADIAL, _ON_EACH = "operation.radial_load", "operation.radial_loads"
_STEP_NUMBERS = ("operation.speed", _RADIAL, "operation.axial_load", "operation.moment")
STEP_KEYS = (*_STEP_NUMBERS, _ON_EACH)
_READ = (
    *STEP_KEYS,
    *(f"{table}.{name}" for table in ("bearing", "second_bearing") for name in RATED_NAMES),
    *("arrangement.kind", "arrangement.count", "life.reliability", "life.wanted"),
)
_SPRING = ("arrangement.spring", "arrangement.preload")
_FACTOR = "life.induced_thrust_factor"
_TELLS_OF_SIZE = ("designation", "pitch_diameter", "element_diameter", "element_count")
_FASTEST = 2e6 * RPM
_MAKE_A_PAIR = 'Add an [arrangement] with kind = "back-to-back" or "face-to-face"'


@dataclass(frozen=True, eq=False)
class Opposed:
    """The other bearing of a pair that is rated one by one, and the `keys` that describe it.

    `radial_loads` are those on the case's own bearing and on this one, in N. A twin is that same bearing again.
    `spring` is the force of one that presses on this bearing.
    """

    bearing: RatedBearing
    keys: BearingKeys
    radial_loads: tuple[Values, Values]
    is_twin: bool
    spring: float = 0.0


@dataclass(frozen=True, eq=False)
class RatedCase(CaseSource):
    """SI values. `bearing` has a C of 1 N if the case gives none. `spring` is a thrust that adds to the case's.

    With `opposed`, `bearing` is the one of a pair that carries a positive thrust, and `rows` has each one's loads.
    """

    path: Path | None
    keys: CaseKeys
    bearing: RatedBearing
    operation: Duty
    spring: float
    reliability: float
    assumptions: tuple[Assumption, ...]
    warnings: tuple[str, ...]
    opposed: Opposed | None = None

    @property
    def machine(self) -> Machine:
        """The supports, which have no inside. A pair stands one metre apart, since only the lever rule counts."""
        one, other = replace(self.bearing, count=1, opposed=False), self.opposed
        options = LifeOptions(reliability=self.reliability, thrust_factor=self.thrust_factor)
        spring = other.spring if other else self.spring
        if not (other or spring or self.bearing.count > 1):
            return Machine((Support(one),), options=options)
        supports = [Support(one, at=-0.5, holds="+z")] * self.bearing.count
        if other or self.bearing.opposed:
            supports[1:] = [Support(other.bearing if other else one, at=0.5, holds="-z")]
        return Machine(
            tuple(supports), Setting(preload=spring, spring=bool(spring), is_matched=not other), options=options
        )

    @property
    def duty(self) -> Duty:
        """The speed and the loads."""
        if self.opposed is None:
            return self.operation
        radial, moment = at_middle((-0.5, 0.5), *self.opposed.radial_loads)
        return replace(self.operation, radial_load=radial, moment=moment)

    @property
    def loads(self) -> tuple[Values, Values]:
        """The radial load and the whole thrust."""
        return self.operation.radial_load, self.operation.axial_load + self.spring

    @property
    def thrust_factor(self) -> float:
        """The factor of the thrust that a radial load induces."""
        return self.keys.life.induced_thrust_factor or LifeOptions.thrust_factor

    @property
    def rows(self) -> list["RatedCase"]:
        """Each bearing of a pair that is rated one by one, as a case with its own loads. Other cases have none."""
        return [
            replace(
                self,
                bearing=each.rated,
                operation=replace(self.operation, radial_load=each.radial, axial_load=each.axial),
                opposed=None,
            )
            for each in (catalogue_shares(self.machine, self.duty) if self.opposed else ())
        ]

    @property
    def unread(self) -> list[str]:
        """The dotted keys that the case gives, and that the catalogue's method has no place for."""
        has_induced_thrust = self.opposed or self.bearing.traits.conical
        read = (*_READ, *(_SPRING if self.machine.is_sprung else ()), *([_FACTOR] if has_induced_thrust else []))
        return [key for key in KEYS if key not in (*read, *self.keys.filled) and self.keys.value(key) is not None]

    def with_values(self, values: dict[str, Any]) -> "RatedCase":
        """The case with other `values`, as `Case.with_values` takes them."""
        return build_rated_case(self.keys.overridden(*si_values(values)), self.path)

    def at_steps(self, steps: Points) -> "RatedCase":
        """The case with the speed and the loads of each of `steps`, as arrays."""
        for key in steps.values:
            is_of_bearing = key.startswith(("bearing.", "second_bearing.", "arrangement.", "life."))
            cause = "the catalogue's method takes one bearing, and only its speed and loads from a table"
            require(not is_of_bearing, key, cause, "Remove the column")

        def column(key: str) -> Floats:
            return floats(np.broadcast_to(steps.values.get(key, self.keys.value(key) or 0.0), steps.count))

        speed, radial, axial, moment = map(column, _STEP_NUMBERS)
        case = self._paired_for(steps)
        if case.opposed:
            first, second = _radial_loads_at(steps, self.keys, radial)
            case, radial = replace(case, opposed=replace(case.opposed, radial_loads=(first, second))), first + second
        has_moment = "operation.moment" in steps.values or self.operation.moment is not None
        operation = Duty(np.abs(speed), axial, np.abs(radial), moment if has_moment else None, ROOM_TEMPERATURE)
        return replace(case, operation=operation)

    def _paired_for(self, steps: Points) -> "RatedCase":
        """A like pair of ball bearings is rated one by one if the steps give each its radial load."""
        if _ON_EACH not in steps.values or self.opposed:
            return self
        require(self.bearing.opposed, _ON_EACH, "two radial loads need two opposed bearings", _MAKE_A_PAIR)
        one = replace(self.bearing, count=1, opposed=False)
        return replace(self, bearing=one, opposed=Opposed(one, self.keys.bearing, (0.0, 0.0), is_twin=True))

    def faults(self, is_chosen: bool = True) -> list[tuple[Any, str, str, str]]:
        """What the method cannot rate: where it is so, the key, the cause and the remedy.

        Unless the bearing `is_chosen`, rollers need no e, since each size has its own.
        """
        bearing, operation, thrust = self.bearing, self.operation, self.loads[1]
        faults = [
            (operation.speed > _FASTEST, "operation.speed", "no bearing runs so fast", "Check its unit"),
            (
                operation.moment is not None and operation.moment != 0,
                "operation.moment",
                "the catalogue's equivalent load has no place for a moment",
                "Remove it, or run life on a bearing of known size"
                + (", or give radial_loads" if self.opposed else ""),
            ),
            *([] if bearing.traits.carries_thrust else bearing.ribs.faults(*self.loads)),
        ]
        for (table, keys), support in zip(self._tables.items(), self.machine.supports, strict=False):
            each = support.rating
            if each.traits.has_angle and not has_angle(keys) and (is_chosen or not each.traits.line_contact):
                counts = (thrust != 0) | bool(self.opposed) | each.traits.conical
                name, example = ("e", "0.37, or its y") if each.traits.line_contact else ("contact_angle", '"40 deg"')
                cause = "this key is missing, and a thrust counts by it"
                faults.append((counts, f"{table}.{name}", cause, f"Give the catalogue's, such as {example}"))
        if bearing.traits.needs_thrust and not (bearing.opposed or self.opposed):
            cause = "the thrust is toward the relieved side, where an angular-contact bearing has no shoulder"
            remedy = "Give the thrust toward the shoulder as a positive load"
            if bearing.traits.conical:
                cause = "the thrust is negative, and pulls the cone out of its cup"
                remedy = f"Give the thrust into the cup as a positive load, or a{_MAKE_A_PAIR[1:]}"
            faults.append((thrust < 0, "operation.axial_load", cause, remedy))
        return faults

    @property
    def all_warnings(self) -> list[str]:
        """The `warnings` of likely slips, and that of the keys that would count only if the bearing had a size."""
        idle = [key for key in self.unread if key != "life.model"]
        return [*self.warnings, *self.no_effect(idle, "the bearing has no whole size")]

    def require_rating(self, model: str | None) -> None:
        """Refuse a case with no C, and any `model` that needs the bearing's inside."""
        with in_file(self.path):
            for table, keys in self._tables.items():
                require(keys.dynamic_rating, f"{table}.dynamic_rating", "this key is missing", "Add the catalogue's")
            name = model or self.keys.life.model or CATALOGUE_MODEL
            cause = f"'{name}' is not {CATALOGUE_MODEL}, the only model for a bearing with no size"
            remedy = "Leave it out; or give a designation, or bore, outside_diameter and width"
            require(name == CATALOGUE_MODEL, "--model" if model else "life.model", cause, remedy)

    @property
    def bores(self) -> list[float | None]:
        """The bore of the bearing, and of a pair's other one, where the case gives it."""
        return [keys.bore for keys in self._tables.values()]

    @property
    def _tables(self) -> dict[str, BearingKeys]:
        return {"bearing": self.keys.bearing} | ({"second_bearing": self.opposed.keys} if self.opposed else {})

    def require_ratable(self, is_chosen: bool = True) -> None:
        """Refuse the first of the case's `faults`."""
        with in_file(self.path):
            for where, key, cause, remedy in self.faults(is_chosen):
                require(not np.any(where), key, cause, remedy)


def _radial_loads_at(steps: Points, keys: CaseKeys, whole: Floats) -> tuple[Floats, Floats]:
    """Each bearing's radial load in the steps, or else in the case. One for both, the `whole`, is shared evenly."""
    given = steps.values.get(_ON_EACH, None if _RADIAL in steps.values else keys.operation.radial_loads)
    if given is None:
        return whole / 2, whole / 2
    first, second = np.broadcast_to(floats(given).reshape(-1, 2), (steps.count, 2)).T
    return first, second


def sharing_warnings(case: RatedCase, steps: Points) -> list[str]:
    """The warning that `steps` give a pair one radial load, which is shared evenly."""
    if not (case.opposed and _RADIAL in steps.values):
        return []
    return ["each bearing is given half of the column radial_load: give radial_load_1 and radial_load_2 instead."]


def has_rating_alone(keys: CaseKeys) -> bool:
    """Whether `keys` give either bearing a C, but neither the boundary dimensions nor anything of the inside."""

    def is_so(bearing: BearingKeys) -> bool:
        has_boundary = len(bearing.given("bore", "outside_diameter", "width")) == 3
        return bearing.dynamic_rating is not None and not (has_boundary or bearing.given(*_TELLS_OF_SIZE))

    return (is_so(keys.bearing) and not keys.ring.given("file", "groove_diameter")) or is_so(keys.second_bearing)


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
        keys, bearing, defaults = _filled(keys, path)
        spring, opposed = 0.0, None
        arrangement = _arrangement(keys, bearing) if keys.has_arrangement else None
        if keys.is_rated_apart:
            force = arrangement.preload or 0.0 if arrangement and arrangement.spring else 0.0
            opposed = replace(_opposed(keys, bearing, path, defaults), spring=force)
        else:
            require(not keys.is_unlike, "second_bearing", "it needs an opposed pair", _MAKE_A_PAIR)
            cause = "two radial loads need two opposed bearings"
            require(keys.operation.radial_loads is None, _ON_EACH, cause, _MAKE_A_PAIR)
        if arrangement and not opposed:
            bearing = replace(bearing, count=arrangement.count, opposed=arrangement.is_opposed)
            spring = 0.0 if arrangement.is_opposed else arrangement.preload or 0.0
        require_thrust_factor(
            defaults.get(_FACTOR, LifeOptions.thrust_factor, bool(opposed) and bearing.traits.needs_thrust)
        )
        reliability = defaults.get("life.reliability", 0.9)
        reliability_factor(reliability)  # It refuses what the standard does not cover.
    given = keys.operation
    operation = Duty(
        speed=abs(given.speed or 0.0),
        axial_load=given.axial_load or 0.0,
        radial_load=abs(sum(given.radial_loads or [given.radial_load or 0.0])),
        moment=given.moment,
        outer_ring_temperature=ROOM_TEMPERATURE,
    )
    warnings = (*keys.doubts, *defaults.warnings)
    return RatedCase(path, keys, bearing, operation, spring, reliability, tuple(defaults.made), warnings, opposed)


def _filled(keys: CaseKeys, path: Path | None) -> tuple[CaseKeys, RatedBearing, Defaults]:
    """The keys with what a designation adds, the bearing of [bearing], and what was assumed of it."""
    keys, of_filling = filled_in(keys, path.parent if path else Path())
    defaults = Defaults(keys, [made for made in of_filling.made if made.key in (*_READ, "bearing.bore")])
    defaults.warnings += of_filling.warnings
    return keys, rated_bearing(keys, defaults), defaults


def _opposed(keys: CaseKeys, first: RatedBearing, path: Path | None, defaults: Defaults) -> Opposed:
    given = keys.operation
    both = given.radial_loads is not None and given.radial_load is not None
    require(not both, f"{_RADIAL} and {_ON_EACH}", "the radial load is given in two ways", "Keep one of them")
    half = (given.radial_load or 0.0) / 2
    if half:
        defaults.note(_ON_EACH, "half of radial_load on each", "the distances along the shaft are not known")
    radial_loads = given.radial_loads or (half, half)
    if not keys.is_unlike:
        return Opposed(first, keys.bearing, radial_loads, is_twin=True)
    with under_table("bearing", "second_bearing"):
        own, second, assumed = _filled(keys.of_second(), path)
    defaults.made += [
        replace(made, key=f"second_{made.key}") for made in assumed.made if made.key.startswith("bearing.")
    ]
    defaults.warnings += [f"of the second bearing: {warning}" for warning in assumed.warnings]
    is_alike = second.traits.line_contact == first.traits.line_contact
    cause = f"a {second.type} bearing opposed to a {first.type} one is not rated"
    remedy = "Pair two ball bearings, or two tapered roller bearings"
    require(is_alike and second.traits.conical == first.traits.conical, "second_bearing.type", cause, remedy)
    return Opposed(second, own.bearing, radial_loads, is_twin=False)


def _arrangement(keys: CaseKeys, bearing: RatedBearing) -> Arrangement:
    cause = "cylindrical rollers carry no thrust, so they make no preloaded set"
    require(bearing.traits.carries_thrust, "arrangement", cause, "Remove the table, or use ball bearings")
    cause = "a spherical roller bearing has two opposed rows of its own, and makes no set"
    require(
        bearing.traits.rows == 1, "arrangement", cause, "Remove the table, and rate each bearing under its own load"
    )
    arrangement = read_arrangement(keys, Defaults(keys))
    cause = "ISO 281 has no rule for three or four bearings that face both ways"
    remedy = "Rate a pair, or run life on a bearing of known size"
    require(arrangement.count <= 2 or not arrangement.is_opposed, "arrangement", cause, remedy)
    return arrangement
