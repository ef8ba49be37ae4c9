"""Many assemblies drawn from a machine's tolerances.

Too many are drawn to solve each. What sets an assembly's loads is how tight it is, and each size adds its own share to
that. So it is solved as the `assembly` that is as tight with all its sizes at one position in their tolerances.
"""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from ..common.si import UM, Floats, Values, floats
from ..geometry.tolerances.fits import FitRange
from ..life.rings.lame import LameFit
from ..life.scatter import PROBABLE, Draws, draw_assemblies
from .changes import assembly, clearance_spread
from .description import Machine
from .duty import Duty
from .installed import Installed
from .rings import SeatedRing
from .solving import axial_play, preload_of, solve

DEFAULT_SAMPLES, DEFAULT_SEED = 100_000, 1
_POSITIONS = floats(np.linspace(-0.5, 0.5, 61))


def interferences_across(ring: SeatedRing, limits: FitRange) -> Floats:
    """A row between whose values the ring's response is as good as straight. It bends where the ring first touches."""
    touching = LameFit(ring.section, ring.mounting).required_interference(0.0, float(ring.speed))
    beyond = np.geomspace(1e-6, 2e-3, 16) * ring.section.seat_radius
    row = np.concatenate(
        [np.linspace(limits.loosest, limits.tightest, 7), [touching], touching + beyond, touching - beyond[4::3]]
    )
    return floats(np.unique(np.clip(row, limits.loosest, limits.tightest)))


@dataclass(frozen=True, eq=False)
class Sample:
    """The assemblies of a `machine` at one operating point. Each bearing has its own `draws`.

    Those of a matched set's first bearing stand for them all: their sizes are matched, and they share their seats.
    """

    machine: Machine
    duty: Duty
    draws: list[Draws]
    seed: int

    @classmethod
    def of(cls, machine: Machine, duty: Duty, count: int = DEFAULT_SAMPLES, seed: int = DEFAULT_SEED) -> "Sample":
        """Draw `count` assemblies."""
        bearings = range(1 if machine.is_unit else len(machine.supports))
        return cls(machine.axisymmetric(), duty, [draw_assemblies(count, seed, each) for each in bearings], seed)

    def by_fits(self, figure: Callable[[Machine], Values]) -> Floats:
        """Each assembly's `figure`, as that of the mean one plus what each of its fits alone would add."""
        machine, mean = self.machine, figure(self.machine)
        total = np.full(len(self.draws[0].bore), mean)
        for index, draws in enumerate(self.draws):
            for ring in Installed(machine, self.duty, index).rings:
                if limits := ring.fit.range:
                    side, row = ring.section.side, interferences_across(ring, limits)
                    supports = [
                        each.with_fit(side, ring.fit.at(row)) if machine.is_unit or place == index else each
                        for place, each in enumerate(machine.supports)
                    ]
                    added = figure(replace(machine, supports=tuple(supports))) - mean + 0 * row
                    total += np.interp(draws.interference(limits, side), row, added)
        return total

    def clearance(self, index: int = 0) -> Floats:
        """One bearing's diametral clearance in operation, in each assembly."""
        by_group = self.draws[index].clearance * clearance_spread(self.machine, self.machine.supports[index])
        return self.by_fits(lambda machine: Installed(machine, self.duty, index).clearance) + by_group

    def _tightness_of(self, machine: Machine, index: int) -> Floats:
        """A bearing's lack of clearance; or a rigid set's lack of play, in the mean assembly with the same preload."""
        if not machine.is_rigid:
            return -Installed(machine, self.duty, index).clearance
        whole = solve(machine, self.duty.under_thrust()).whole
        return floats(np.interp(whole.preload, *self._against_preload) - np.maximum(floats(whole.axial_play), 0))

    @cached_property
    def _against_preload(self) -> tuple[Floats, Floats]:
        """Preloads of the mean assembly to beyond the tightest one's, and the lack of play that makes each."""
        machine, duty = self.machine, self.duty
        most = max(-1.5 * axial_play(assembly(machine, floats([-0.5, 0.5])), duty).min(), 2 * UM)
        lack = floats(most * np.linspace(0, 1, 15) ** 2)
        return preload_of(machine.set_to(-lack - axial_play(machine.set_to(0.0), duty)), duty), lack

    @cached_property
    def tightness(self) -> list[Floats]:
        """For each of `draws`, the length in each assembly that sets that bearing's loads. A rigid set has one."""
        if self.machine.is_rigid:
            return [self.by_fits(lambda machine: self._tightness_of(machine, 0))] * len(self.draws)
        return [-self.clearance(index) for index in range(len(self.draws))]

    @cached_property
    def _along_positions(self) -> list[Floats]:
        along, count = assembly(self.machine, _POSITIONS), 1 if self.machine.is_rigid else len(self.draws)
        return [floats(np.broadcast_to(self._tightness_of(along, index), _POSITIONS.shape)) for index in range(count)]

    def like(self, tightness: Values, index: int = 0) -> Machine:
        """The assemblies that stand for those in which one bearing has each `tightness`."""
        along = self._along_positions[0 if self.machine.is_rigid else index]
        way = -1 if along[-1] < along[0] else 1  # A pair that is adjusted when cold may run looser on tighter fits.
        rising = np.maximum.accumulate(way * along) + 1e-12 * _POSITIONS  # If the fits do nothing, take the mean.
        return assembly(self.machine, np.interp(way * tightness, rising, _POSITIONS))

    @property
    def probable(self) -> Machine:
        """The loosest and the tightest probable assembly, between which 99.73 % lie."""
        return self.like(np.quantile(self.tightness[0], PROBABLE))
