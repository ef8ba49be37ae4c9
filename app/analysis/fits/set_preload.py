"""A set's preload, judged at the probable limits of its fits."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from ....common.errors import InputError
from ....common.si import MPA, UM, Floats, Values, floats
from ....life.scatter import PROBABLE
from ...case.case import Case
from ..clearance import clearance_loss
from ..hoop_methods import FINITE_ELEMENTS
from ..sets.equilibrium import arrangement_of, distribute_rows, made_for, preload_at, under_thrust
from ..sets.preload import PRELOAD_STRESS, spring_notice


@dataclass(frozen=True, eq=False, kw_only=True)
class PreloadVerdict:
    """`probable` holds the least and the most preload in operation. `objection` is empty if the set passes.

    `passing` marks the sampled assemblies in which it does.
    """

    probable: tuple[float, float]
    objection: str
    reason: str
    help: str
    passing: NDArray[np.bool]


def preload_stress(case: Case, loss: Values) -> Floats:
    """The greatest inner contact stress under the preload alone, with that much of the clearance lost."""
    return distribute_rows(under_thrust(case), FINITE_ELEMENTS, loss).most_loaded.inner.peak_stress


def most_interference(case: Case) -> float | None:
    """The interference on the shaft at which a rigid preload reaches PRELOAD_STRESS; None if it does not."""
    arrangement = case.arrangement
    # A set that is made for its preload in operation is made anew for each fit.
    if arrangement is None or not arrangement.is_rigid or case.keys.arrangement.operating_preload:
        return None
    for reach in (1e-3, 3e-4):
        with suppress(InputError):  # So tight a fit may leave no contact angle at all.
            fits = floats(np.linspace(-1e-4, reach, 23)) * case.bearing.bore
            stress = preload_stress(case, clearance_loss(case.assembled(fits, None, None), FINITE_ELEMENTS))
            # A set that is over it even when loose has the wrong preload, not the wrong fit.
            return float(np.interp(PRELOAD_STRESS, stress, fits)) if stress[0] < PRELOAD_STRESS < stress[-1] else None
    return None


@dataclass(frozen=True, eq=False)
class SampledSet:
    """A set with its chosen fits in one state, and the clearance that each sampled assembly loses there."""

    case: Case
    loss: Floats

    @property
    def probable(self) -> Floats:
        """The probable least and most of that loss."""
        return floats(np.quantile(self.loss, PROBABLE))


def judge_preload(states: dict[str, SampledSet]) -> PreloadVerdict:
    """`states` starts with that in operation. No row may unload, nor the preload harm, nor a spring be blocked."""
    objections = [text for name, state in states.items() for text in _objections(state, name)]
    first = next(iter(states.values()))
    least, most = np.sort(preload_at(first.case, FINITE_ELEMENTS, first.probable))
    reason = f"In operation it is probably {least:.0f} N to {most:.0f} N."
    if most - least < 0.5:
        reason = f"The fits do not change it: in operation it is {most:.0f} N."
    return PreloadVerdict(
        probable=(float(least), float(most)),
        objection="; ".join(list(dict.fromkeys(objections))[:2]),
        reason=reason + _how_to_make(first.case),
        passing=np.all([_passing(state) for state in states.values()], axis=0),
        help="Change the preload as made, match the parts, or use a spring that is free to act." if objections else "",
    )


def _objections(state: SampledSet, name: str) -> Iterator[str]:
    case = state.case
    if case.operation.speed and np.any(distribute_rows(case, FINITE_ELEMENTS, state.probable).unloaded):
        yield f"a row unloads {name}"
    if arrangement_of(case).is_opposed and (stress := preload_stress(case, state.probable).max()) > PRELOAD_STRESS:
        yield f"the preload alone makes {stress / MPA:.0f} MPa {name}, over {PRELOAD_STRESS / MPA:.0f} MPa"
    if spring_notice(case, FINITE_ELEMENTS).where:
        yield "no ring is free to slide on the spring"


def _passing(state: SampledSet) -> NDArray[np.bool]:
    """The same conditions for each assembly, by the nearest of a row of losses between the probable limits."""
    case, (least, most) = state.case, state.probable
    losses = floats(np.linspace(least, most, 61))
    passes = np.full(len(losses), not spring_notice(case, FINITE_ELEMENTS).where)
    if case.operation.speed:
        passes &= ~np.any(distribute_rows(case, FINITE_ELEMENTS, losses).unloaded, axis=0)
    if arrangement_of(case).is_opposed:
        passes &= preload_stress(case, losses) <= PRELOAD_STRESS
    return np.asarray(np.interp(state.loss, losses, passes) > 0.5)


def _how_to_make(case: Case) -> str:
    """The axial clearance that gives a rigid set, at its mean fits, the preload that its case names."""
    wanted = case.keys.arrangement.operating_preload or case.keys.arrangement.preload
    if not (wanted and arrangement_of(case).is_rigid):
        return ""
    play = arrangement_of(made_for(case, FINITE_ELEMENTS, wanted)).axial_clearance
    return f" For {wanted:.0f} N in operation, make the set with an axial clearance of {floats(play) / UM:.1f} µm."
