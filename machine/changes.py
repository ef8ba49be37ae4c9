"""Changes to a machine or its duty. Limits, budgets, scatter and candidates are all the one solve of such changes."""

from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import replace
from typing import TypeAlias

import numpy as np

from ..common.errors import InputError
from ..common.si import Values
from ..geometry.section import INNER, OUTER
from ..life.loads.layout import free_clearance
from .description import Machine, Support
from .duty import Duty
from .rings import Fit, Ring
from .solving import as_made, solve
from .state import State

Variants: TypeAlias = Mapping[str, tuple[Machine, Duty]]
POSITIONS = {"loosest": -0.5, "mean": 0.0, "tightest": 0.5}  # In the tolerances, as `assembly` counts.


def study(machine: Machine, duty: Duty, changes: Callable[[Machine, Duty], Variants]) -> dict[str, State]:
    """Solve each variant that `changes` makes of a `machine` and its `duty`, such as `limits` or `mounting_steps`.

    Any set is made first, for the machine as it is.
    """
    states = {}
    for name, variant in changes(as_made(machine, duty), duty).items():
        with in_variant(name):
            states[name] = solve(*variant)
    return states


@contextmanager
def in_variant(name: str) -> Iterator[None]:
    """An InputError within says at which of the `limits` it arose, if `name` is one of them."""
    try:
        yield
    except InputError as error:
        error.cause = f"at the {name} fit, {error.cause}" if name in POSITIONS else error.cause
        raise


def with_supports(machine: Machine, change: Callable[[Support], Support]) -> Machine:
    """The machine with that change to every support."""
    return replace(machine, supports=tuple(map(change, machine.supports)))


def with_rings(machine: Machine, change: Callable[[Ring], Ring]) -> Machine:
    """The machine with that change to every ring that it describes."""
    return with_supports(
        machine,
        lambda each: replace(each, inner=each.inner and change(each.inner), outer=each.outer and change(each.outer)),
    )


def with_fits(machine: Machine, side: int, change: Callable[[Fit], Fit]) -> Machine:
    """The machine with that change to the fit of every INNER or OUTER ring that it describes."""
    return with_rings(machine, lambda ring: replace(ring, fit=change(ring.fit)) if ring.section.side == side else ring)


def with_interference(machine: Machine, side: int, interference: Values) -> Machine:
    """The machine with that interference on the first INNER or OUTER ring. Every other one changes by as much."""
    own = machine.supports[0].ring(side).fit.interference
    return with_fits(
        machine,
        side,
        lambda fit: fit.at(
            interference if own is None or fit.interference is None else interference + (fit.interference - own)
        ),
    )


def at_clearance(machine: Machine, extra: Values) -> Machine:
    """The machine whose bearings run with their own clearance and `extra`, whatever their fits and the heat take."""
    return with_supports(unadjusted(machine), lambda each: replace(each, as_made=False, extra_clearance=extra))


def at_clearances_of(state: State) -> Machine:
    """The state's machine, whose bearings keep the clearances that they have there under any other duty."""
    supports = (
        replace(each, as_made=False, extra_clearance=row.clearance - free_clearance(each.whole))
        for each, row in zip(state.machine.supports, state.whole.rows, strict=True)
    )
    return replace(unadjusted(state.machine), supports=tuple(supports))


def unadjusted(machine: Machine) -> Machine:
    """The machine whose set, which has been made, is not adjusted to its cold setting again."""
    return replace(machine, setting=machine.setting and replace(machine.setting, cold=None), yielding=machine.yields)


def without_clamps(machine: Machine) -> Machine:
    """The machine with no clamp on any ring."""
    return with_rings(machine, lambda ring: replace(ring, mounting=ring.mounting.without("clamp")))


def has_tolerance(machine: Machine) -> bool:
    """Whether any support has a clearance group, or a class for a seat."""
    return any(
        each.group or any(ring and ring.fit.range for ring in (each.inner, each.outer)) for each in machine.supports
    )


def clearance_spread(machine: Machine, support: Support) -> float:
    """The width of a bearing's clearance group. A rigid set is made to its preload, whatever that clearance is."""
    return support.group.most - support.group.least if support.group and not machine.is_rigid else 0.0


def assembly(machine: Machine, position: Values) -> Machine:
    """One assembly, or an array of them, with every bearing's sizes at that `position` in their own tolerances.

    At -1/2 the fits are loosest and the clearance is greatest, and at 1/2 the reverse.
    """

    def placed(ring: Ring) -> Ring:
        limits = ring.fit.range
        return replace(ring, fit=ring.fit.at(limits.at(position))) if limits else ring

    def sized(each: Support) -> Support:
        return replace(
            each, group=None, extra_clearance=each.extra_clearance - position * clearance_spread(machine, each)
        )

    return with_supports(with_rings(machine, placed), sized)


def limits(machine: Machine, duty: Duty) -> Variants:
    """The loosest, the mean and the tightest assembly; none if the `machine` has no tolerances. The `duty` stays."""
    return {name: (assembly(machine, at), duty) for name, at in POSITIONS.items()} if has_tolerance(machine) else {}


def mounting_steps(machine: Machine, duty: Duty) -> Variants:
    """The `machine` as each cause in turn takes it from the bearings as made to those under `duty`.

    Its set must have been made, and stays as it is. A cause that it lacks has the very variant of the step before.
    """
    clamped, at_rest = unadjusted(machine), duty.as_mounted()
    fitted = without_clamps(clamped) if _is_clamped(machine) else clamped
    on_shaft = with_fits(fitted, OUTER, lambda fit: fit.at(None)) if machine.supports[0].outer else fitted
    # A hoop stress that is given outright counts as the shaft's fit.
    method = machine.method if machine.method.stress is None else replace(machine.method, stress=0.0)
    even = duty.with_even_rings() if _has_warm_raceways(machine, duty) else duty
    return {
        "as_made": (replace(with_fits(on_shaft, INNER, lambda fit: fit.at(None)), method=method), at_rest),
        "inner_fit": (on_shaft, at_rest),
        "outer_fit": (fitted, at_rest),
        "clamp": (clamped, at_rest),
        "speed": (clamped, duty.cold()),
        "heat": (clamped, even),
        "raceway_heat": (clamped, duty),
    }


def by_cause(machine: Machine, duty: Duty) -> Variants:
    """The `machine` with its fits and its speed alone, then with any clamps, then with any warm raceways of `duty`.

    There are none if it has neither.
    """
    machine, even, steps = replace(machine, yielding=machine.yields), duty.with_even_rings(), {}
    if _is_clamped(machine):
        steps["clamp"] = machine, even
    if _has_warm_raceways(machine, duty):
        steps["raceway_heat"] = machine, duty
    return {"fit_and_speed": (without_clamps(machine), even), **steps} if steps else {}


def _is_clamped(machine: Machine) -> bool:
    """Only the finite elements know a clamp or a warm raceway."""
    rings = (ring for each in machine.supports for ring in (each.inner, each.outer) if ring)
    return machine.method.name == "fe" and any(np.any(ring.mounting.clamp_force) for ring in rings)


def _has_warm_raceways(machine: Machine, duty: Duty) -> bool:
    return machine.method.name == "fe" and bool(np.any(duty.raceway_warming) or np.any(duty.outer_raceway_warming))
