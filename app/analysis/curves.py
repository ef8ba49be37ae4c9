"""What the plots and the views show, as numbers in SI units."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace

import numpy as np

from ...common.errors import where_it_holds
from ...common.si import Floats, Values, floats
from ...geometry.section import INNER, OUTER
from ...life.contact.subsurface import depth_profiles, subsurface_stress
from ...life.loads.layout import free_clearance
from ...life.prediction import BearingLife
from ...life.preload import harmless_preload
from ...life.rings.lame import LameFit
from ...machine.changes import POSITIONS, at_clearance, with_interference
from ...machine.hoop_methods import on_seat
from ...machine.lives import combine, rate
from ...machine.rings import Fit, SeatedRing
from ...machine.solving import solve
from ...machine.state import State
from ..case.case import Case
from .life import LifeResult


@dataclass(frozen=True, eq=False)
class PressureCurves:
    """The mean fit pressure at `speeds`: of each named fit by finite elements, and of the case's own by Lamé."""

    speeds: Floats
    by_fit: dict[str, Floats]
    lame: Floats
    operating_speed: float


def pressure_against_speed(ring: SeatedRing) -> PressureCurves | None:
    """Up to just past lift-off; None for a housing that stands, and unless an interference grips at rest."""
    if ring.fit.interference is None or (ring.section.side == OUTER and not ring.speed):
        return None
    seat, speed, own, limits = on_seat(ring), float(ring.speed), float(ring.fit.interference), ring.fit.range
    fits = {name: getattr(limits, name) for name in POSITIONS} if limits else {"finite elements": own}
    lift_offs = [seat.lift_off_speed(interference) for interference in fits.values()]
    if all(lift_off == 0 for lift_off in lift_offs):
        return None
    top = max(speed, *(lift_off or 0 for lift_off in lift_offs))
    speeds = floats(np.linspace(0, 1.08 * top if top else 1e3, 60))
    return PressureCurves(
        speeds=speeds,
        by_fit={name: seat.pressure(interference, speeds) for name, interference in fits.items()},
        lame=LameFit(ring.section, ring.mounting).pressure(own, speeds),
        operating_speed=speed,
    )


@dataclass(frozen=True, eq=False)
class LifeCurve:
    """Lives with and without hoop stress against some `x`. They are NaN where unlimited."""

    x: Floats
    life: Floats
    life_without_hoop: Floats


def life_curves(state_at: Callable[[Floats], State], along: Floats, models: Iterable[str]) -> dict[str, LifeCurve]:
    """The curves stop short where the bearing cannot run, or where a model cannot rate it."""
    runs, state = where_it_holds(state_at, along)

    def curve(model: str) -> LifeCurve:
        def life_at(x: Floats) -> BearingLife:
            return combine(rate(state if state and x.size == runs.size else state_at(x), model))

        x, life = where_it_holds(life_at, runs)
        lives = np.broadcast_arrays(x, life.life, life.life_without_hoop) if life else np.zeros((3, 0))
        return LifeCurve(*np.where(np.isfinite(lives), lives, np.nan))

    return {model: curve(model) for model in models}


def life_against_load(result: LifeResult) -> dict[str, LifeCurve]:
    """By each model that applies, against a factor on all the loads. The hoop stresses stay at the case's own."""
    state, duty = result.running.state, result.running.state.duty

    def scaled(scales: Floats) -> State:
        moment = None if duty.moment is None else scales * duty.moment
        loads = replace(duty, axial_load=scales * duty.axial_load, radial_load=scales * duty.radial_load, moment=moment)
        return solve(state.machine.axisymmetric(), loads).with_hoop_of(state)

    return life_curves(
        scaled, floats(np.geomspace(1 / 8, 4, 21)), [name for name, each in result.models.items() if each.life]
    )


@dataclass(frozen=True, eq=False)
class InterferenceCurve:
    """The lives by `model`, beside the case's own `fit`. With less than `needed`, the ring is loose at speed."""

    lives: LifeCurve
    model: str
    fit: Fit
    needed: float


def life_against_interference(case: Case, model: str) -> InterferenceCurve:
    """From a loose ring to past the case's own fit."""
    needed = on_seat(case.inner).required_interference(0.0, float(case.inner.speed))
    own = case.fit.range.tightest if case.fit.range else float(case.fit.interference or 0)
    top = min(max(1.3 * own, needed + 4e-4 * case.bearing.bore), 0.01 * case.bearing.bore)
    fits, machine = floats(np.linspace(min(0.0, needed), top, 25)), case.bearings[0].machine.axisymmetric()
    lives = life_curves(lambda x: solve(with_interference(machine, INNER, x), case.duty), fits, [model])[model]
    return InterferenceCurve(lives, model, case.fit, needed)


def with_interference_for_pressure(case: Case) -> Case | None:
    """A case that gives its fit as a pressure, with the interference that makes it; None if none is usable."""
    interference = on_seat(case.inner).required_interference(float(case.fit.pressure or 0), float(case.inner.speed))
    if abs(interference) > 0.01 * case.bearing.bore:
        return None
    return case.with_values({"fit.interference": interference})


def _added_stress(result: LifeResult, depth: Floats) -> Floats:
    """Hoop and residual stress at `depth` semi-minor axes under the inner contact, over its Hertz stress."""
    running, contacts = result.running, result.running.distribution.inner
    return (running.ring.hoop.total + running.options.residual(depth * contacts.peak_semi_minor)) / contacts.peak_stress


@dataclass(frozen=True, eq=False)
class DepthCurves:
    """Each measure of stress against `depth`, with the ring's own stresses and by Hertz alone."""

    depth: Floats
    stressed: dict[str, Floats]
    hertz: dict[str, Floats]


def stress_against_depth(result: LifeResult) -> DepthCurves:
    """Under the most loaded inner contact."""
    contacts, depth = result.running.distribution.inner, floats(np.linspace(0, 3, 121))

    def profiles(added: Values) -> dict[str, Floats]:
        found = depth_profiles(float(contacts.peak_aspect), result.case.material.poisson_ratio, depth, added)
        return {name: values * contacts.peak_stress for name, values in found.items()}

    return DepthCurves(depth * contacts.peak_semi_minor, profiles(_added_stress(result, depth)), profiles(0.0))


@dataclass(frozen=True, eq=False)
class ContactField:
    """One measure of stress on a grid across the track, along it and into the ring."""

    axes: tuple[Floats, Floats, Floats]
    stressed: Floats
    hertz: Floats


def contact_field(result: LifeResult, measure: str) -> ContactField:
    """Under one half of the most loaded inner contact. `measure` names a property of `Stress`."""
    contacts = result.running.distribution.inner
    aspect, semi_minor = float(contacts.peak_aspect), contacts.peak_semi_minor
    x = floats(np.linspace(0, 1.2 / aspect if aspect else 4, 25))
    y, z = floats(np.linspace(-3, 3, 61)), floats(np.linspace(0, 3.5, 71))
    hertz = subsurface_stress(aspect, result.case.material.poisson_ratio, x[:, None, None], y[:, None], z)
    return ContactField(
        axes=(x * semi_minor, y * semi_minor, z * semi_minor),
        stressed=getattr(hertz.with_hoop(_added_stress(result, z)), measure) * contacts.peak_stress,
        hertz=getattr(hertz, measure) * contacts.peak_stress,
    )


def life_against_clearance(result: LifeResult) -> LifeCurve:
    """Against the operating clearance, from a harmful preload to past the loosest assembly. The hoop stresses stay."""
    running, bearing = result.running, result.case.whole_bearing
    reached = [float(each.running.distribution.clearance) for each in (result, *result.fits.values())]
    margin = 1e-3 * bearing.element_diameter
    least = min(*reached, -harmless_preload(running.distribution)) - margin
    if bearing.contact_angle:  # It has no contact angle without play, so the curve keeps near its own.
        least = min(reached) - 0.3 * abs(min(reached))
    clearances = floats(np.linspace(least, max(*reached, 0.0) + 2 * margin, 61))
    state, model = running.state, result.life.model

    def at(clearance: Floats) -> State:
        machine = at_clearance(state.machine.axisymmetric(), clearance - free_clearance(bearing))
        return solve(machine, state.duty).with_hoop_of(state)

    return life_curves(at, clearances, [model])[model]
