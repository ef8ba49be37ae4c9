"""A machine: the bearings on one rigid shaft, each with its rings and their seats."""

from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import combinations

import numpy as np

from ..common.errors import InputError, require, require_choice
from ..common.si import Values
from ..geometry.bearing import BareRing, Bearing
from ..geometry.materials import Material
from ..geometry.section import INNER
from ..geometry.tolerances.iso5753 import ClearanceGroup
from ..life.contact.lubrication import Lubricant
from ..life.model import LifeOptions
from ..life.rating.basic import RatedBearing, as_rated
from .hoop_methods import FINITE_ELEMENTS, HoopMethod
from .rings import Fit, Ring, loose_ring

HOLDS = ("both", "none", "+z", "-z")


@dataclass(frozen=True, eq=False)
class Support:
    """One bearing, whose elements stand `at` that z on the shaft. It `holds` "both" thrusts, "none", "+z" or "-z".

    A BareRing has no life, and a RatedBearing only the catalogue's. A ring that is left out is built in, of steel and
    loose; the stress of such an outer ring is not solved. The elements are by default of the rings' material.

    The bearing's clearance and contact angle are those `as_made`, or else those in operation. With a `group` it has the
    mean clearance, and one assembly may have `extra_clearance` beyond that.
    """

    bearing: Bearing | BareRing | RatedBearing
    inner: Ring | None = None
    outer: Ring | None = None
    at: float = 0.0
    holds: str = "both"
    element_material: Material | None = None
    as_made: bool = True
    group: ClearanceGroup | None = None
    extra_clearance: Values = 0.0

    def __post_init__(self) -> None:
        is_bearing = isinstance(self.bearing, Bearing | BareRing | RatedBearing)
        require(is_bearing, "bearing", "it is no bearing", 'Give one, such as load_case("6208").bearing')
        require(np.isfinite(self.at), "at", "it is not a number", "Give the bearing's place on the shaft, in m")
        require_choice(self.holds, HOLDS, "holds")
        cause = f"a {self.bearing.type} bearing that floats comes apart"
        require(self.holds != "none" or not self.bearing.traits.needs_thrust, "holds", cause, 'Give "+z" or "-z"')

    @property
    def direction(self) -> int:
        """1 if the inner ring presses toward its loaded shoulder under a positive thrust, and otherwise -1."""
        return -1 if self.holds == "-z" else 1

    @property
    def sized(self) -> Bearing | BareRing:
        """The bearing, or an error if it has no size."""
        if isinstance(self.bearing, RatedBearing):
            raise InputError("bearing", "only its type and ratings are known", "Give its size, or a designation")
        return self.bearing

    @property
    def whole(self) -> Bearing:
        """The bearing, or an error if its rolling elements are not known."""
        if isinstance(bearing := self.sized, BareRing):
            raise InputError("bearing", "its rolling elements are not known", "Give them, or a designation")
        return bearing

    @property
    def rating(self) -> RatedBearing:
        """The bearing as a catalogue gives it."""
        return self.bearing if isinstance(self.bearing, RatedBearing) else as_rated(self.whole)

    def ring(self, side: int) -> Ring:
        """The INNER or the OUTER ring."""
        if side == INNER:
            return self.inner or loose_ring(self.sized, side)
        return self.outer or loose_ring(self.sized, side, self.ring(INNER).mounting.material)

    def with_fit(self, side: int, fit: Fit) -> "Support":
        """The support with another fit of its INNER or its OUTER ring."""
        ring = replace(self.ring(side), fit=fit)
        return replace(self, inner=ring) if side == INNER else replace(self, outer=ring)


@dataclass(frozen=True, eq=False, kw_only=True)
class Setting:
    """How the supports that hold one way are set against each other. Their rings share one shaft and one housing.

    Give at most one of: the `preload` or the `axial_clearance` of the free rings and their spacers; the end play to
    which each assembly is adjusted when it is mounted and `cold`; or the `operating_preload`. A play is negative for a
    preload. With `spring`, the preload is that of a spring of `spring_rate`.

    Each bearing has its own tolerances and rating, unless the set `is_matched`: its like bearings then count as one,
    and the rest of the machine holds them square. The rings stand on steel spacers, or `on_shoulders` of the seats.
    """

    preload: float | None = None
    axial_clearance: Values | None = None
    cold: Values | None = None
    operating_preload: float | None = None
    spring: bool = False
    spring_rate: float = 0.0
    is_matched: bool = False
    on_shoulders: bool | None = None

    def __post_init__(self) -> None:
        for name in ("preload", "operating_preload", "spring_rate"):
            require((getattr(self, name) or 0) >= 0, name, "it is negative", "Give its size; it has no sign")
        others = self.axial_clearance, self.cold, self.operating_preload
        is_only = not self.preload or all(each is None for each in others)
        require(is_only, "preload", "the set is adjusted in two ways", "Keep one of them")
        require(self.preload or not self.spring, "preload", "the spring has no force", "Give it one")

    @property
    def has_play(self) -> bool:
        """Whether the designer chose a play. A thrust then unloads the opposing row, and is meant to."""
        return bool(np.all(np.greater(self.given_play, 0)))

    @property
    def given_play(self) -> Values:
        """The play that the designer chose, cold or as made; 0 if a force was chosen instead."""
        play = self.axial_clearance if self.cold is None else self.cold
        return 0.0 if play is None or self.operating_preload else play


@dataclass(frozen=True, eq=False)
class Machine:
    """The `supports` of one rigid shaft. Those that hold one way make a set if there is a `setting`.

    `method` finds the rings' stress and growth. A set's rings are `yielding` to the elements' mean load, or rigid; None
    leaves that to `would_yield`. `elastic` rings also give way under each element. `mesh_level` puts all
    movements on one mesh, as a study of its error needs.
    """

    supports: tuple[Support, ...]
    setting: Setting | None = None
    method: HoopMethod = FINITE_ELEMENTS
    yielding: bool | None = None
    elastic: bool = False
    lubricant: Lubricant | None = None
    options: LifeOptions = field(default_factory=LifeOptions)
    mesh_level: int | None = None

    def __post_init__(self) -> None:
        require(len(self.supports) > 0, "supports", "there are none", "Give at least one")
        for one, other in combinations(self.supports if self.has_inside else (), 2):
            is_apart = abs(one.at - other.at) > (one.whole.width + other.whole.width) / 4
            require(is_apart, "at", "two bearings stand in each other", "Give each its own place on the shaft, in m")
        one_way = [each for each in self.supports if each.holds in ("+z", "-z")]
        if len({each.holds for each in one_way}) == 2:
            cause = "a cylindrical roller bearing that is set against another bearing is not modelled"
            remedy = 'Let one bearing hold "both" thrusts, and the other "none"'
            require(all(each.bearing.traits.carries_thrust for each in one_way), "holds", cause, remedy)
            cause = "supports that hold opposite ways need one"
            require(self.setting, "setting", cause, "Give Setting() for no play as made")
        is_unlike = any(self.supports[index].bearing != one_way[0].bearing for index in self.members)
        cause = "the bearings of the set are unlike"
        require(not (is_unlike and self.setting and self.setting.is_matched), "is_matched", cause, "Leave it out")
        require(not self.setting or self.members, "setting", "no support holds one way", 'Give holds="+z" or "-z"')
        cause = "the give under each element is not modelled for tapered or spherical rollers, or for an unlike pair"
        require(not self.elastic or self.has_series, "ring.elastic", cause, "Remove the key")

    @cached_property
    def members(self) -> list[int]:
        """The places of the supports that make the set."""
        one_way = (each.holds in ("+z", "-z") and each.bearing.traits.carries_thrust for each in self.supports)
        return [index for index, is_member in enumerate(one_way) if is_member and self.setting]

    @property
    def is_opposed(self) -> bool:
        """Whether the set's bearings face both ways."""
        return len({self.supports[index].holds for index in self.members}) == 2

    @property
    def is_sprung(self) -> bool:
        """Whether a spring preloads the set."""
        return bool(self.setting and self.setting.spring)

    @property
    def is_rigid(self) -> bool:
        """Whether the set's bearings preload each other through their faces, so that fits and heat count."""
        return self.is_opposed and not self.is_sprung

    @property
    def is_pair(self) -> bool:
        """Whether the set is two opposed bearings that count one by one."""
        return len(self.members) == 2 and self.is_opposed and not (self.setting and self.setting.is_matched)

    @property
    def is_unit(self) -> bool:
        """Whether it is one bearing or one matched set, with nothing else on the shaft."""
        is_matched = self.setting and self.setting.is_matched
        return len(self.supports) == (len(self.members) if is_matched else 1)

    @property
    def has_series(self) -> bool:
        """Whether its rings can be solved under each element. That series knows no inclined rollers or unlike rows."""
        first = self.supports[0].sized
        is_alike = len(self.supports) == max(len(self.members), 1) and all(
            each.bearing == first for each in self.supports
        )
        return is_alike and not (first.is_roller and first.contact_angle)

    @property
    def has_inside(self) -> bool:
        """Whether every bearing's rolling elements are known."""
        return all(isinstance(each.bearing, Bearing) for each in self.supports)

    @property
    def would_yield(self) -> bool:
        """Whether a set's rings yield unless `yielding` says otherwise.

        They do unless it is a set of ball bearings with no seat, no clamp and no cold setting. Such a set has the rigid
        rings of the catalogues.
        """
        members = [self.supports[index] for index in self.members]
        if self.setting is None or len(members) < 2:
            return False
        is_mounted = any(ring and ring.is_mounted for each in members for ring in (each.inner, each.outer))
        return is_mounted or self.setting.cold is not None or members[0].bearing.traits.conical

    @cached_property
    def yields(self) -> bool:
        """Whether a set's rings yield to the elements' mean load."""
        return self.would_yield if self.yielding is None else self.yielding and len(self.members) > 1

    @property
    def has_preload(self) -> bool:
        """Whether the set is made to a preload."""
        setting = self.setting or Setting()
        return bool(setting.preload or setting.operating_preload or np.any(np.less(setting.given_play, 0)))

    def axisymmetric(self) -> "Machine":
        """The machine without the give that varies round its rings, which takes long to solve."""
        return replace(self, elastic=False) if self.elastic else self

    def set_to(self, play: Values) -> "Machine":
        """The machine with its set made rigidly to that axial `play`."""
        own = self.setting or Setting()
        setting = Setting(axial_clearance=play, is_matched=own.is_matched, on_shoulders=own.on_shoulders)
        return replace(self, setting=setting, yielding=self.yields)
