"""Sampled assemblies of one case: their clearance, what goes wrong in how many, and the life of them all."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, replace
from functools import cache, reduce
from itertools import product

import numpy as np
from numpy.typing import NDArray

from ....common.numerics import between_grid
from ....common.si import Floats, floats
from ....life.combination import combined_life, inverse
from ....life.model import life_ratio
from ....life.rings.limits import FIT_HOOP_LIMIT, SPLIT_HOOP_STRESS
from ....life.scatter import PROBABLE, Draws, population_life
from ....machine.hoop_methods import contact_angle_on, ring_response
from ....machine.lives import combine, rate
from ....machine.sample import Sample, interferences_across
from ....machine.solving import solve
from ....machine.state import BearingState, State
from ..quantities import Quantity
from ..ring_notices import fit_stress


@dataclass(frozen=True, eq=False, kw_only=True)
class _SampledRing:
    """One ring in every assembly. Without a class for its seat, each value is the same in all."""

    hoop: Floats
    loose: NDArray[np.bool]
    overstressed: NDArray[np.bool]


def _sample_rings(bearing: BearingState, draws: Draws) -> Iterator[_SampledRing]:
    """The inner ring, and any outer one."""
    for ring, mean in zip(bearing.installed.rings, bearing.responses, strict=True):
        pressure, hoop = mean.pressure, mean.hoop.total
        if limits := ring.fit.range:
            row, interference = interferences_across(ring, limits), draws.interference(limits, ring.section.side)
            # Where the ring barely touches, its stress is slight, and would take very fine meshes to no purpose.
            rough = replace(ring, mesh_tolerance=max(ring.mesh_tolerance, 0.01)).with_interference(row)
            table = ring_response(rough, bearing.installed.machine.method, contact_angle_on(ring, bearing.rated))
            pressure, hoop = (
                np.interp(interference, row, each + 0 * row) for each in (table.pressure, table.hoop.total)
            )
            ring = ring.with_interference(interference)
        over = (fit_stress(ring, hoop - mean.hoop.speed) > FIT_HOOP_LIMIT) | (hoop > SPLIT_HOOP_STRESS)
        yield _SampledRing(hoop=hoop, loose=pressure <= 0, overstressed=over)


@dataclass(frozen=True, kw_only=True)
class Scatter:
    """Of `samples` assemblies in operation. A clearance is None unless the case's own is an unmounted one.

    `probable_clearance` holds 99.73 % of them. The five shares are fractions; those about the outer ring
    are None if the case has none. `life` is that which the case's reliability of all assemblies reach.
    """

    samples: int
    seed: int
    probable_clearance: tuple[float, float] | None
    mean_clearance: float | None
    inner_loose: float
    outer_loose: float | None
    preloaded: float | None
    overstressed: float
    life: float
    is_opposed: bool = False  # The clearance is then that behind one row's contact angle, and no play of the set.


def _limit(index: int) -> Callable[[Scatter], float | None]:
    return lambda scatter: scatter.probable_clearance[index] if scatter.probable_clearance else None


def _is_play(scatter: Scatter) -> bool:
    return not scatter.is_opposed


SCATTER: list[Quantity[Scatter]] = [
    Quantity("samples", "", "", lambda scatter: scatter.samples),
    Quantity("seed", "", "", lambda scatter: scatter.seed),
    Quantity("clearance_um.probable_least", "operating clearance, probable least", "small", _limit(0), _is_play),
    Quantity("clearance_um.mean", "  mean", "small", lambda scatter: scatter.mean_clearance, _is_play),
    Quantity("clearance_um.probable_most", "  probable most", "small", _limit(1), _is_play),
    Quantity("share.inner_loose", "loose on the shaft", "percent", lambda scatter: scatter.inner_loose),
    Quantity("share.outer_loose", "loose in the housing", "percent", lambda scatter: scatter.outer_loose),
    Quantity("share.preloaded", "preloaded", "percent", lambda scatter: scatter.preloaded),
    Quantity("share.overstressed", "overstressed", "percent", lambda scatter: scatter.overstressed),
    Quantity("life_Mrev", "{life} of the whole population", "life", lambda scatter: scatter.life),
]


def scatter_of(sample: Sample, state: State, model: str) -> Scatter:
    """An assembly counts as loose or overstressed if any of its bearings is. `state` is that of the mean one."""
    machine, first = state.machine, state.machine.supports[0]
    solved = (state.bearings[int(state.whole.most_loaded_row)],) if machine.is_unit else state.bearings
    rings = [list(_sample_rings(bearing, draws)) for bearing, draws in zip(solved, sample.draws, strict=True)]
    rating, clearance = rate(state, model), sample.clearance()
    at_sizes = cache(lambda index: _at_sizes(sample, index))
    lives = [
        _lives(sample, at_sizes(0 if machine.is_rigid else index), index, model, own) for index, own in enumerate(rings)
    ]
    life = combined_life(lives, rating.slopes[: len(lives)])
    if machine.elastic:  # The grid has axisymmetric rings, so it is scaled to meet the elastic ones at the mean.
        life = life * life_ratio(
            combine(rating).life, combine(rate(solve(machine.axisymmetric(), state.duty), model)).life
        )

    def share(marks: Iterable[NDArray[np.bool]]) -> float:
        return float(np.mean(reduce(np.logical_or, marks)))

    least, most = np.quantile(clearance, PROBABLE)
    has_clearance = first.as_made and not first.bearing.traits.conical  # Tapered rollers have an end play instead.
    return Scatter(
        samples=len(clearance),
        seed=sample.seed,
        probable_clearance=(float(least), float(most)) if has_clearance else None,
        mean_clearance=float(clearance.mean()) if has_clearance else None,
        inner_loose=share(own[0].loose for own in rings),
        outer_loose=share(own[1].loose for own in rings) if first.outer else None,
        preloaded=float(np.mean(clearance < 0)) if has_clearance and not machine.setting else None,
        overstressed=share(ring.overstressed for own in rings for ring in own),
        life=population_life(life, machine.options.reliability, rating.slopes[0]),
        is_opposed=machine.is_opposed,
    )


def _spanning(values: Floats, count: int) -> Floats:
    return floats(np.unique(np.linspace(np.min(values), np.max(values), count)))


def _at_sizes(sample: Sample, index: int) -> State:
    """A row of assemblies that spans the tightness of one bearing."""
    like = sample.like(_spanning(sample.tightness[index], 41), index)
    return solve(like, sample.duty)


def _lives(sample: Sample, at_sizes: State, index: int, model: str, rings: list[_SampledRing]) -> Floats:
    """One bearing's life in each assembly, or a matched set's. It lies between those on a grid of three causes."""
    outer = rings[1].hoop if rings[1:] else floats(0)
    outer = outer if sample.machine.options.credit_compression else np.maximum(outer, 0)
    sampled = np.broadcast_arrays(sample.tightness[index], rings[0].hoop, outer)
    axes = [_spanning(each, count) for each, count in zip(sampled, (41, 5, 3), strict=True)]
    ratings = (rate(at_sizes.with_hoop([hoop] * len(at_sizes.bearings)), model) for hoop in product(*axes[1:]))
    lives = [(combine(each) if sample.machine.is_unit else each.parts[index]).life + 0 * axes[0] for each in ratings]
    # Life goes about as the inverse cube of a load, so this is nearly straight; and it is 0 if unlimited.
    severity = np.transpose(lives).reshape([len(axis) for axis in axes]) ** (-1 / 3)
    return inverse(between_grid(axes, severity, sampled) ** 3)
