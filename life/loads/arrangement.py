"""How bearings are arranged in a set, and how they are preloaded."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace

import numpy as np

from ...common.errors import require, require_choice
from ...common.si import Floats, Values, floats
from ...geometry.bearing import BareRing, Bearing
from ...geometry.seats import Neighbour
from ...geometry.section import INNER, OUTER, Section

KINDS = ("back-to-back", "face-to-face", "tandem", "single")


def require_settable(bearing: Bearing | BareRing) -> None:
    """Refuse a set of bearings that cannot be adjusted against each other."""
    remedy = "Remove the table, or use ball or tapered roller bearings"
    cause = "cylindrical rollers carry no thrust, so they make no preloaded set"
    require(bearing.traits.carries_thrust, "arrangement", cause, remedy)
    require(bearing.traits.rows == 1, "arrangement", f"a {bearing.type} bearing is solved alone", remedy)


@dataclass(frozen=True, eq=False, kw_only=True)
class Arrangement:
    """`count` bearings side by side, with a `spacer` in the middle. Of three, two carry a positive thrust.

    The preload as made is a force, or an `axial_clearance` that is negative for a preload. With `spring` the
    force is that of a spring of `spring_rate`; at a rate of 0 it is constant.

    `pair` holds two opposed bearings that hold the shaft between them, and may be unlike. The first of them carries a
    positive thrust, and `spacer` lies between the backs of their outer rings, or face to face of their inner ones.
    If they are unlike, `second_rings` has the second one's INNER and OUTER section, each with the interference that
    it has more than the first one's.
    """

    kind: str = "back-to-back"
    count: int = 2
    preload: float | None = None
    axial_clearance: Values | None = None
    spring: bool = False
    spring_rate: float = 0.0
    spacer: float = 0.0
    pair: tuple[Bearing, Bearing] | None = None
    second_rings: Mapping[int, tuple[Section, float]] = field(default_factory=dict)

    def __post_init__(self) -> None:
        require_choice(self.kind, KINDS, "arrangement.kind")
        allowed, remedy = ((1,), "Remove the key") if self.kind == "single" else ((2, 3, 4), "Give 2, 3 or 4")
        require(self.count in allowed, "arrangement.count", f"no {self.kind} set has {self.count} bearings", remedy)
        both = self.preload is not None and self.axial_clearance is not None
        require(
            not both,
            "arrangement.preload and arrangement.axial_clearance",
            "the preload is given in two ways",
            "Keep one",
        )
        require(
            self.preload is None or self.preload >= 0,
            "arrangement.preload",
            "it is negative",
            "Give a play as axial_clearance",
        )
        require(0 <= self.spacer <= 10, "arrangement.spacer", "it is out of range", "Give 0 to 10 m")
        require(0 <= self.spring_rate <= 1e11, "arrangement.spring_rate", "it is out of range", "Give 0 to 100 kN/um")
        if self.spring:
            require(self.preload, "arrangement.preload", "a spring needs its force", "Give it, and no axial_clearance")
        elif not self.is_opposed:
            cause = "bearings that all face one way cannot preload each other"
            remedy = "Add spring = true for a spring that presses on them, or give the thrust as operation.axial_load"
            require(not self.preload and self.axial_clearance is None, "arrangement.preload", cause, remedy)

    @property
    def is_opposed(self) -> bool:
        """Whether its bearings face both ways."""
        return self.kind in ("back-to-back", "face-to-face")

    @property
    def can_be_preloaded(self) -> bool:
        """Whether opposed bearings or a spring can load it when nothing else does."""
        return self.is_opposed or self.spring

    @property
    def is_rigid(self) -> bool:
        """Whether its bearings preload each other through their faces, so that fits and heat change the preload."""
        return self.is_opposed and not self.spring

    @property
    def _before_spacer(self) -> int:
        return self.count // 2 if self.kind == "face-to-face" else (self.count + 1) // 2

    @property
    def directions(self) -> tuple[int, ...]:
        """For each row along a positive thrust, 1 if it carries that thrust and -1 if it carries the reverse."""
        if self.pair:
            return 1, -1
        first, last = {"back-to-back": (1, -1), "face-to-face": (-1, 1)}.get(self.kind, (1, 1))
        return tuple(first if row < self._before_spacer else last for row in range(self.count))

    @property
    def second(self) -> Bearing | None:
        """The other bearing of an unlike pair."""
        return self.pair[1] if self.pair and (self.second_rings or self.pair[0] != self.pair[1]) else None

    def bearings(self, first: Bearing) -> list[Bearing]:
        """Each row's."""
        return [first, self.second] if self.second else [first] * self.count

    @property
    def _order(self) -> int:
        """1 if the rows follow each other along a positive thrust, and -1 if against it."""
        return -1 if self.pair and self.kind == "face-to-face" else 1

    def positions(self, width: float) -> tuple[float, ...]:
        """Where each row's elements stand along a positive thrust, from the middle. `width` is that of a like ring."""
        if self.pair is None:
            return tuple(map(float, self.along(width, self.spacer)))

        def reaches(side: int) -> Floats:
            """From each bearing's elements to that ring's face toward the other bearing."""
            return floats([each.ring_width(side) / 2 - self._order * side * each.ring_offset(side) for each in pair])

        pair, on_spacer = self.pair, INNER if self.kind == "face-to-face" else OUTER
        room = max(self.spacer, reaches(-on_spacer).sum() - reaches(on_spacer).sum())  # The other rings cannot overlap.
        first, second = room / 2 + reaches(on_spacer)
        return -self._order * float(first), self._order * float(second)

    def _ring_positions(self, side: int) -> list[Floats]:
        rows = zip(self.pair or (), self.directions, self.positions(0.0), strict=True)
        return [floats(position - side * way * each.ring_offset(side)) for each, way, position in rows]

    def back_faces(self, side: int) -> list[Floats]:
        """Of a `pair`: where the faces lie on which its INNER or OUTER rings pass on their thrust."""
        rows = zip(self.pair or (), self.directions, self._ring_positions(side), strict=True)
        return [middle - side * way * each.ring_width(side) / 2 for each, way, middle in rows]

    @property
    def pressure_centres(self) -> tuple[float, ...]:
        """Of a `pair`: where the lines of contact of each bearing meet the axis, counted as `positions` are."""
        rows = zip(self.pair or (), self.directions, self.positions(0.0), strict=True)
        return tuple(position - way * each.load_centre for each, way, position in rows)

    def from_other_end(self, first_rings: Mapping[int, Section]) -> "Arrangement":
        """An unlike pair with its bearings exchanged. `first_rings` are the sections of the present first one."""
        rings = {side: (section, -self.second_rings[side][1]) for side, section in first_rings.items()}
        return replace(self, pair=self.pair and self.pair[::-1], second_rings=rings)

    def neighbours(self, side: int, width: float) -> tuple[Neighbour, ...]:
        """The other inner or outer rings, as the first row's sees them with its own shoulder toward +z."""
        first, *others = self._ring_positions(side) if self.pair else self.along(width, self.spacer)
        leading, *directions = self.directions
        shoulder = -side * leading  # Along a positive thrust.
        return tuple(
            Neighbour(shoulder * float(position - first), direction * leading, *self.second_rings.get(side, ()))
            for position, direction in zip(others, directions, strict=True)
        )

    def spacer_face(self, side: int) -> int:
        """The face of the inner or the outer rings that a spacer bears on: 1 at the shoulder, -1 on the other side.

        In tandem it bears on one of each, and this gives the narrower.
        """
        return {"back-to-back": -side, "face-to-face": side}.get(self.kind, -1)

    def along(self, per_ring: Values, per_spacer: Values) -> list[Floats]:
        """For each row, a length from the set's middle, given that length over one ring and over the spacer.

        With the width and the spacer's length these are the rows' positions; with their growth, how far each moves.
        """
        rings = np.arange(self.count) - (self.count - 1) / 2
        sides = [0.0] if self.count == 1 else [-0.5 if row < self._before_spacer else 0.5 for row in range(self.count)]
        lengths = (ring * per_ring + side * per_spacer for ring, side in zip(rings, sides, strict=True))
        return [floats(self._order * length) for length in lengths]
