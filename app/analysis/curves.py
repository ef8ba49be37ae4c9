"""What the plots and the views show, as numbers in SI units."""

from collections.abc import Callable, Iterable
from contextlib import suppress
from dataclasses import dataclass

import numpy as np

from ...common.errors import RacelifeError, where_it_holds
from ...common.si import Floats, Values, floats
from ...geometry.section import OUTER
from ...life.contact.subsurface import depth_profiles, subsurface_stress
from ...life.loads.layout import free_clearance
from ...life.prediction import BearingLife
from ...life.preload import harmless_preload
from ...life.rings.lame import LameFit
from ...machine.hoop_methods import FINITE_ELEMENTS, HoopMethod, on_seat
from ...machine.rings import Fit, SeatedRing
from ..case.case import Case
from .fits.tolerance import POSITIONS
from .life import LifeResult
from .operating_state import run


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


def life_curves(
    case_at: Callable[[Floats], Case], along: Floats, method: HoopMethod, models: Iterable[str]
) -> dict[str, LifeCurve]:
    """The curves stop short where the bearing cannot run, or where a model cannot rate it."""
    runs, state = where_it_holds(lambda x: run(case_at(x), method), along)

    def curve(model: str) -> LifeCurve:
        def life_at(x: Floats) -> BearingLife:
            return (state if state and x.size == runs.size else run(case_at(x), method)).life(model)[0]

        x, life = where_it_holds(life_at, runs)
        lives = np.broadcast_arrays(x, life.life, life.life_without_hoop) if life else np.zeros((3, 0))
        return LifeCurve(*np.where(np.isfinite(lives), lives, np.nan))

    return {model: curve(model) for model in models}


def life_against_load(result: LifeResult) -> dict[str, LifeCurve]:
    """By each model that applies, against a factor on all the loads. The hoop stress stays at the case's own."""
    case = result.case.axisymmetric()
    loads = case.keys.operation.given("axial_load", "radial_load", "moment")

    def scaled(scales: Floats) -> Case:
        values = {f"operation.{name}": load * scales for name, load in loads.items()}
        if (on_each := case.keys.operation.radial_loads) is not None:
            values["operation.radial_loads"] = np.outer(scales, on_each)
        return case.with_values(values | {"operation.speed": np.full(scales.size, case.operation.speed)})

    method = HoopMethod("given", stress=max(float(result.running.ring.hoop.total), 0))
    return life_curves(
        scaled,
        floats(np.geomspace(1 / 8, 4, 21)),
        method,
        [name for name, lives in result.models.items() if lives.life],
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
    fits, case = floats(np.linspace(min(0.0, needed), top, 25)), case.axisymmetric()
    lives = life_curves(lambda x: case.assembled(x, None, None), fits, FINITE_ELEMENTS, [model])[model]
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
    least = min(*reached, 0.0 if result.case.arrangement else -harmless_preload(running.distribution)) - margin
    if bearing.contact_angle:  # It has no contact angle without play, so the curve keeps near its own.
        least = min(reached) - 0.3 * abs(min(reached))
    clearances = floats(np.linspace(least, max(*reached, 0.0) + 2 * margin, 61))
    outer = running.outer_ring.hoop.total if running.outer_ring else 0.0
    with suppress(RacelifeError):
        other = running.at_losses(free_clearance(bearing) - clearances).with_hoop(running.ring.hoop.total, outer)
        life = other.life(result.life.model)[0]
        lives = np.array([life.life, life.life_without_hoop])
        return LifeCurve(clearances, *np.where(np.isfinite(lives), lives, np.nan))
    return LifeCurve(*np.zeros((3, 0)))
