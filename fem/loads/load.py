"""A load, and an elastic part that it acts on."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import ClassVar, TypeAlias

import numpy as np

from ...common.si import Floats, Values, floats
from ...geometry.assembly import RING, SEAT, SLEEVE, SPACER
from ...geometry.materials import Material
from ...geometry.section import Section
from ..elasticity import ElasticBody


@dataclass(frozen=True, eq=False)
class UnitState:
    """A part on its own under one unit of a load.

    `displacement` is (2, node), times Young's modulus over the ring's width, so in Pa. `expansion` is
    the free thermal strain at each node, times Young's modulus. `thrust` is the load's net force along z.
    """

    displacement: Floats
    expansion: Floats | float = 0.0
    thrust: float = 0.0


@dataclass(frozen=True)
class Load:
    """One way of loading an assembly, for an amount of 1. By default it does nothing to any part."""

    lengthening: ClassVar[float] = 0.0  # The strain that it adds to the seat's length, against that of the rings.

    def overlap(self, row: int) -> float:
        """What it adds to the diametral overlap of that row's fit, apart from straining the parts."""
        return 0.0

    def stress_floor(self, section: Section, material: Material, amount: Values) -> Values:
        """A load that strains the ring but may leave next to no hoop stress has its mesh error set against this."""
        return 0.0

    def newtons(self, part: "ElasticPart") -> Floats:
        """For a load that acts at a few places: its force (2, node) on each node, summed all round the axis."""
        return np.zeros((2, len(part.body.radius)))

    def on_ring(self, ring: "ElasticPart") -> UnitState | None:
        """The ring, free of its seat."""
        return None

    def on_spacer(self, spacer: "ElasticPart") -> UnitState | None:
        """A spacer or a sleeve, free of its rings."""
        return None

    def on_seat(self, seat: "ElasticPart") -> UnitState | None:
        """The shaft or the housing, free of its ring."""
        return None


# Each load with its amount: a number, or one for each operating point.
Loads: TypeAlias = Mapping[Load, Values]


def stress_floor(loads: Loads, section: Section, material: Material) -> Floats:
    """The least stress against which the mesh error under `loads` is measured, at each operating point."""
    floors = (load.stress_floor(section, material, amount) for load, amount in loads.items())
    return floats(np.max(np.broadcast_arrays(0.0, *floors), axis=0))


@dataclass(eq=False)
class ElasticPart:
    """A RING of `section`, a SPACER, a SLEEVE or the SEAT, as a factorised body. It keeps each load's solution.

    A ring may carry the elements of a `row`. For each end of the stack at which a nut or a cover presses on it,
    `pressed_faces` holds its own face there. A drawn seat holds that nut or cover by the nodal shares in `threads`.
    An unlike ring's abutment has a diameter larger by `abutment_shift` than the first ring's.
    """

    body: ElasticBody
    section: Section
    material: Material
    kind: str = RING
    row: int | None = 0
    pressed_faces: Mapping[int, int] = field(default_factory=lambda: {1: 1, -1: -1})
    threads: Mapping[int, Floats] = field(default_factory=dict)
    abutment_shift: float = 0.0
    _states: dict[Load, UnitState] = field(default_factory=dict, init=False)

    def under(self, load: Load) -> UnitState:
        """The part under one unit of `load`."""
        if load not in self._states:
            acting = {RING: load.on_ring, SPACER: load.on_spacer, SLEEVE: load.on_spacer, SEAT: load.on_seat}
            state = acting[self.kind](self)
            self._states[load] = state or UnitState(np.zeros((2, len(self.body.radius))))
        return self._states[load]

    def displacement(self, forces: Floats) -> Floats:
        """Under nodal `forces`, both as (2, node, ...).

        A drawn seat passes any net thrust on at its threads, and its movement counts from them.
        """
        radial, axial = forces
        if not self.threads:
            return self.body.displacement(radial, axial)
        support = np.mean(list(self.threads.values()), axis=0)
        moved = self.body.displacement(radial, axial - np.multiply.outer(support, axial.sum(axis=0)))
        moved[1] -= support @ moved[1]
        return moved

    def under_newtons(self, forces: Floats) -> UnitState:
        """Under nodal `forces` (2, node), each summed all round the axis."""
        per_radian = forces / (math.tau * self.section.width**2)
        return UnitState(self.displacement(per_radian), thrust=float(per_radian[1].sum()))

    def under_all(self, loads: Loads, displacement: Floats | float = 0.0) -> UnitState:
        """The part under `loads` at one operating point, on top of a `displacement` that it already has."""
        total, expansion = np.zeros((2, len(self.body.radius))) + displacement, np.zeros(len(self.body.radius))
        for load, amount in loads.items():
            total += self.under(load).displacement * amount
            expansion += self.under(load).expansion * amount
        return UnitState(total, expansion)

    def metres(self, displacement: Floats) -> Floats:
        """A displacement of the body, in metres."""
        return displacement * self.section.width / self.material.youngs_modulus
