"""How like ball bearings are arranged in a set, and how they are preloaded."""

from dataclasses import dataclass

import numpy as np

from ...common.errors import require, require_choice
from ...common.si import Floats, Values, floats
from ...geometry.bearing import BareRing, Bearing
from ...geometry.seats import Neighbour

KINDS = ("back-to-back", "face-to-face", "tandem", "single")


def require_balls(bearing: Bearing | BareRing) -> None:
    """Refuse a set of roller bearings."""
    cause = "cylindrical rollers carry no thrust, so they make no preloaded set"
    require(bearing.traits.carries_thrust, "arrangement", cause, "Remove the table, or use ball bearings")


@dataclass(frozen=True, eq=False, kw_only=True)
class Arrangement:
    """`count` bearings side by side, with a `spacer` in the middle. Of three, two carry a positive thrust.

    The preload as made is a force, or an `axial_clearance` that is negative for a preload. With `spring` the
    force is that of a spring of `spring_rate`; at a rate of 0 it is constant.
    """

    kind: str = "back-to-back"
    count: int = 2
    preload: float | None = None
    axial_clearance: Values | None = None
    spring: bool = False
    spring_rate: float = 0.0
    spacer: float = 0.0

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
        first, last = {"back-to-back": (1, -1), "face-to-face": (-1, 1)}.get(self.kind, (1, 1))
        return tuple(first if row < self._before_spacer else last for row in range(self.count))

    def neighbours(self, side: int, width: float) -> tuple[Neighbour, ...]:
        """The other inner or outer rings, as the first row's sees them with its own shoulder toward +z."""
        first, *others = self.along(width, self.spacer)
        leading, *directions = self.directions
        shoulder = -side * leading  # Along a positive thrust.
        return tuple(
            Neighbour(shoulder * float(position - first), direction * leading)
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
        return [floats(ring * per_ring + side * per_spacer) for ring, side in zip(rings, sides, strict=True)]
