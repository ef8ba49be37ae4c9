"""Sampled assemblies of one case: their clearance, what goes wrong in how many, and the life of them all."""

from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

from ....common.numerics import between_grid
from ....common.si import Floats, Values, floats
from ....geometry.tolerances.iso5753 import ClearanceGroup
from ....life.combination import inverse
from ....life.loads.layout import free_clearance
from ....life.model import life_ratio
from ....life.models import MODELS
from ....life.rings.lame import LameFit
from ....life.rings.limits import FIT_HOOP_LIMIT, SPLIT_HOOP_STRESS
from ....life.scatter import PROBABLE, Draws, draw_assemblies, population_life
from ....machine.hoop_methods import HoopMethod, contact_angle_on, ring_response
from ....machine.rings import SeatedRing
from ..clearance import elastic_loss, thermal_loss
from ..operating_state import OperatingState, run
from ..quantities import Quantity
from ..ring_notices import fit_stress

DEFAULT_SAMPLES, DEFAULT_SEED = 100_000, 1


@dataclass(frozen=True, eq=False, kw_only=True)
class RingTable:
    """One ring at a row of interferences, between which its response is as good as straight."""

    interference: Floats
    loss: Floats
    pressure: Floats
    hoop: Floats

    def at(self, column: Floats, interference: Values) -> Floats:
        """One of the columns, at other interferences."""
        return floats(np.interp(interference, self.interference, column))


def tabulate(ring: SeatedRing, method: HoopMethod, low: float, high: float, angle: Values | None = None) -> RingTable:
    """From `low` to `high`. The row is dense only where the ring first touches its seat, since it bends there."""
    touching = LameFit(ring.section, ring.mounting).required_interference(0.0, float(ring.speed))
    beyond = np.geomspace(1e-6, 2e-3, 16) * ring.section.seat_radius
    row = np.concatenate([[low, high, touching], touching + beyond, touching - beyond[4::3]])
    row = np.unique(np.clip(row, low, high))
    # Where the ring barely touches, its stress is slight, and would take very fine meshes to no purpose.
    rough = replace(ring, mesh_tolerance=max(ring.mesh_tolerance, 0.01))
    response = ring_response(rough.with_interference(row), method, angle)
    return RingTable(
        interference=row,
        loss=np.broadcast_to(2 * ring.section.side * response.growth, row.shape),
        pressure=response.pressure,
        hoop=np.broadcast_to(response.hoop.total, row.shape),
    )


def sampled_clearance(draws: Draws, group: ClearanceGroup) -> Floats:
    """The unmounted clearance of each assembly."""
    return group.mean + draws.clearance * (group.most - group.least)


@dataclass(frozen=True, eq=False, kw_only=True)
class _SampledRing:
    """One ring in every assembly. Without a class for its seat, each value is the same in all."""

    loss: Floats
    hoop: Floats
    loose: NDArray[np.bool]
    overstressed: NDArray[np.bool]


def _sample_ring(ring: SeatedRing, running: OperatingState, draws: Draws) -> _SampledRing:
    angle, limits = contact_angle_on(ring, running.distribution), ring.fit.range
    response = ring_response(ring, running.method, angle)
    loss, pressure, hoop = elastic_loss(ring, running.method), response.pressure, response.hoop.total
    if limits:
        table = tabulate(ring, running.method, limits.loosest, limits.tightest, angle)
        interference = draws.interference(limits, ring.section.side)
        loss, pressure, hoop = (table.at(column, interference) for column in (table.loss, table.pressure, table.hoop))
        ring = ring.with_interference(interference)
    over = (fit_stress(ring, hoop - response.hoop.speed) > FIT_HOOP_LIMIT) | (hoop > SPLIT_HOOP_STRESS)
    return _SampledRing(loss=loss, hoop=hoop, loose=pressure <= 0, overstressed=over)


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


def sample_assemblies(running: OperatingState, model: str, samples: int, seed: int) -> Scatter:
    """Draw the five sizes of each assembly. The finite elements and the lives are solved on a grid between them."""
    case, draws = running.case, draw_assemblies(samples, seed)
    bearing, rings = case.whole_bearing, [_sample_ring(ring, running, draws) for ring in case.rings]
    loss = np.zeros(samples)
    if case.keys.unmounted:
        loss += sum(ring.loss for ring in rings) + thermal_loss(case)
    if case.keys.cold_setting is not None:  # Each assembly is adjusted after its rings are fitted.
        loss = np.full(samples, loss.mean())
    # A rigid set is made to its preload, whatever the radial clearance of its bearings.
    if case.group and not (case.arrangement and case.arrangement.is_rigid):
        loss -= sampled_clearance(draws, case.group) - bearing.clearance
    clearance = free_clearance(bearing) - loss
    lives = _lives(running, model, loss, rings[0].hoop, rings[1].hoop if case.outer else floats(0))
    least, most = np.quantile(clearance, PROBABLE)
    slope = MODELS[model].weibull_slope(bearing, running.options)
    unmounted = case.keys.unmounted and not bearing.traits.conical  # Tapered rollers have an end play instead.
    return Scatter(
        samples=samples,
        seed=seed,
        probable_clearance=(float(least), float(most)) if unmounted else None,
        mean_clearance=float(clearance.mean()) if unmounted else None,
        inner_loose=float(np.mean(rings[0].loose)),
        outer_loose=float(np.mean(rings[1].loose)) if case.outer else None,
        preloaded=float(np.mean(clearance < 0)) if unmounted and not case.arrangement else None,
        overstressed=float(np.mean(rings[0].overstressed | rings[-1].overstressed)),
        life=population_life(lives, running.options.reliability, slope),
        is_opposed=running.whole.layout.is_opposed,
    )


def _lives(running: OperatingState, model: str, loss: Floats, inner: Floats, outer: Floats) -> Floats:
    """The life of each assembly, between those on a grid of clearance loss and the two hoop stresses."""
    if not running.case.keys.life.credit_compression:
        outer = np.maximum(outer, 0)
    sampled = np.broadcast_arrays(loss, inner, outer)
    axes = [
        np.unique(np.linspace(each.min(), each.max(), count)) for each, count in zip(sampled, (41, 5, 3), strict=True)
    ]
    grid = [each.ravel() for each in np.meshgrid(*axes, indexing="ij")]
    life = running.at_losses(grid[0]).with_hoop(grid[1], grid[2]).life(model)[0].life
    if running.case.elastic:  # The grid has axisymmetric rings, so it is scaled to meet the elastic ones at the mean.
        life = life * life_ratio(
            running.life(model)[0].life, run(running.case.axisymmetric(), running.method).life(model)[0].life
        )
    # Life goes about as the inverse cube of a load, so this is nearly straight; and it is 0 if unlimited.
    severity = life.reshape([len(axis) for axis in axes]) ** (-1 / 3)
    return inverse(between_grid(axes, severity, sampled) ** 3)
