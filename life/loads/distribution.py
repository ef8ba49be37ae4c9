"""The load distribution of any bearings on one shaft, over arrays of operating points, and what it refuses."""

import math
from collections.abc import Sequence
from dataclasses import replace
from functools import partial

import numpy as np

from ...common.errors import NO_LOAD, require
from ...common.si import MM, RPM, Floats, Values, floats
from ...geometry import Bearing
from ...geometry.section import INNER
from ..model import LifeOptions
from ..rating.basic import as_rated
from ..rating.pair import induced_thrust
from ..rating.ribs import ribs_of
from .bearing_set import SetDistribution
from .contacts import OperatingPoints
from .elastic import Raceways, with_elastic_rings
from .layout import Layout
from .mean_give import MeanGive
from .rows.roller_row import speed_induced_thrust
from .shaft import Running, rows_on_shaft

MAX_DN = 10e6
# Loads over Z D², in Pa. A static rating is about 14e6.
_LEAST_LOAD, _MOST_LOAD = 10.0, 1e9


_NEEDS_THRUST = "Give the thrust that holds it together: from an opposed bearing, about 1.25 tan(angle) × radial_load"


def holding_thrust(
    running: Running, radial_load: Values, speed: Values, turning: int, factor: float = LifeOptions.thrust_factor
) -> Floats:
    """The thrust with which an opposed bearing just holds this one together.

    It is the catalogues' induced thrust, with their `factor`. Centrifugal force wedges a cone out too.
    """
    bearing, density = running.bearing, running.element_material.density
    by_speed = speed_induced_thrust(bearing, density, floats(speed), turning) if bearing.traits.conical else 0.0
    return floats(induced_thrust(as_rated(bearing), radial_load, factor) + 1.02 * by_speed)


def _named(bearing: Bearing) -> str:
    return "a tapered roller bearing" if bearing.traits.conical else "an angular-contact bearing"


def require_thrust(bearing: Bearing, has_thrust: object, hint: str = "") -> None:
    """Refuse a bearing at a contact angle with nothing to hold it together."""
    cause = f"with no thrust, a radial load or a moment pushes {_named(bearing)} apart"
    require(has_thrust, "operation.axial_load", cause, _NEEDS_THRUST + hint)


def require_load(bearing: Bearing, loaded: object) -> None:
    """Refuse a bearing that carries nothing."""
    cause = "there is no load, so there is no fatigue life"
    require(loaded, _load_key(bearing), cause, "Give the bearing's load", NO_LOAD)


def _load_key(bearing: Bearing) -> str:
    return "operation.axial_load" if bearing.traits.needs_thrust else "operation.radial_load"


def require_speed(bore: float, speed: Values) -> None:
    """Refuse a speed that no bearing of this bore could reach."""
    most = MAX_DN / (bore / MM)
    cause = "it is negative, or beyond 10 million DN"
    inside = (floats(speed) >= 0) & (floats(speed) <= most * RPM)
    require(inside, "operation.speed", cause, f"Give 0 to {most:.0f} rpm, and check its unit")


def distribute(
    bearings: Sequence[Running],
    layout: Layout,
    *,
    speed: Values = 0.0,
    axial_load: Values = 0.0,
    radial_load: Values = 0.0,
    moment: Values | None = None,
    turning: int = INNER,
    load_turns: bool = False,
    raceways: Raceways | None = None,
    rings: MeanGive | None = None,
) -> SetDistribution:
    """Solve the equilibrium of `bearings` that stand as in `layout`, with the loads at its origin. Arrays broadcast.

    The speed is that of the `turning` rings. If `moment` is None, the shaft is held square, and the moment that this
    takes is a result. `raceways` give way under each element, and `rings` under the elements' mean load.
    """
    given = speed, axial_load, radial_load, 0.0 if moment is None else moment, bearings[0].clearance
    others = *layout.offsets, *(each.clearance for each in bearings)
    speeds, axial, radial, moments, clearance, *_ = np.broadcast_arrays(*map(floats, (*given, *others)))
    points = OperatingPoints(
        speed=speeds,
        axial_load=axial,
        radial_load=radial,
        moment=moments,
        clearance=clearance,
        tilt_free=moment is not None,
        turning=turning,
        load_turns=load_turns,
    )
    for each in bearings:
        _check_running(each, speeds)
    _check_loads(bearings, layout, points)
    solve = partial(rows_on_shaft, bearings, layout, points, rings)
    if raceways:
        rows, deflection = with_elastic_rings(solve, raceways, layout, points.tilt_free)
    else:
        rows, deflection = solve([0.0] * len(bearings))
    for index in layout.holding if len(bearings) > 1 else ():
        if not (row := rows[index]).bearing.traits.carries_thrust:
            ribs_of(row.bearing).require_carried(row.radial_load, np.round(row.axial_load, 3))
    return SetDistribution(rows=rows, layout=layout, points=points, deflection=deflection)


def _check_running(running: Running, speed: Floats) -> None:
    bearing, clearance = running.bearing, np.broadcast_to(running.clearance, speed.shape)
    require_speed(bearing.bore, speed)
    most = 0.1 * bearing.element_diameter if bearing.is_roller else 1.8 * bearing.centre_distance
    require(
        (clearance > -0.02 * bearing.element_diameter) & (clearance < most),
        "bearing.unmounted",
        "the rings' growth leaves a preload or a play that no bearing could run with",
        "Check the fit, the speed and the temperatures",
    )


def _size_and_scale(bearing: Bearing, points: OperatingPoints) -> tuple[Floats, float]:
    """All the loads as one force, and the bearing's Z D²."""
    size = np.sqrt(points.axial_load**2 + points.radial_load**2 + (2 * points.moment / bearing.pitch_diameter) ** 2)
    return size, bearing.element_count * bearing.element_diameter**2


def _check_loads(bearings: Sequence[Running], layout: Layout, points: OperatingPoints) -> None:
    """Refuse loads that the bearings cannot carry. Opposed ones may have no load but their preload, or none."""
    require(points.radial_load >= 0, "operation.radial_load", "it is negative", "Give its size; it has no sign")
    key, thrust = (
        "operation.axial_load",
        points.axial_load + (0.0 if layout.spring_force is None else layout.spring_force),
    )
    if not layout.holding:
        require(thrust == 0, key, "every bearing floats, so nothing takes the thrust", "Let one of them hold the shaft")
        return
    holder = bearings[layout.holding[0]]
    bearing, thrust = holder.bearing, thrust * (1 if layout.is_opposed else layout.directions[layout.holding[0]])
    if bearing.traits.needs_thrust and not layout.is_opposed and (len(bearings) > 1 or layout.spring_force):
        cause = "there is no thrust to hold together bearings that all face one way"
        remedy = "Give a thrust or a spring, or use a back-to-back set"
        require((thrust != 0) | (points.radial_load != 0) | (points.moment != 0), key, cause, remedy, NO_LOAD)
        require(thrust > 0, key, cause, remedy)
    if len(bearings) == 1:
        _check_one(holder, replace(points, axial_load=thrust))
        return
    size, scale = _size_and_scale(bearing, points)
    cause = "the load is far beyond what these bearings could run with"
    require(size <= _MOST_LOAD * scale, "operation", cause, "Check its unit")
    if not (layout.is_opposed or layout.floating):
        require_load(bearing, (size != 0) | (thrust != 0) | (points.clearance < 0))
    if layout.slides and not layout.spring_rate and bearing.contact_angle:
        cause = "the thrust is against the spring and outweighs it, so the set comes apart"
        require(thrust > 0, key, cause, "Raise the preload, or turn the set round")


def _check_one(running: Running, points: OperatingPoints) -> None:
    """Refuse loads that one bearing cannot carry."""
    bearing, axial, radial, moment = running.bearing, points.axial_load, points.radial_load, points.moment
    if not bearing.traits.carries_thrust:
        ribs_of(bearing).require_carried(radial, axial)
        cause = "a moment on one cylindrical roller bearing is not modelled"
        require(moment == 0, "operation.moment", cause, "Remove it")
    if bearing.traits.rows == 2:
        cause = f"a {bearing.type} bearing aligns itself, and so carries no moment"
        require(moment == 0, "operation.moment", cause, "Remove it")
    key = _load_key(bearing)
    size, scale = _size_and_scale(bearing, points)
    only_preloaded = (size == 0) & (points.clearance < 0) & (not bearing.traits.needs_thrust)
    require_load(bearing, (size != 0) | only_preloaded)
    require(
        only_preloaded | ((size >= _LEAST_LOAD * scale) & (size <= _MOST_LOAD * scale)),
        key,
        "the load is far outside what this bearing could run with",
        f"Give {_LEAST_LOAD * scale:.2g} N to {_MOST_LOAD * scale:.2g} N, and check its unit",
    )
    if bearing.traits.needs_thrust:
        require(
            axial >= 0,
            key,
            f"the thrust is toward the relieved side, where {_named(bearing)} has no shoulder",
            "Give the thrust toward the shoulder as a positive load",
        )
        require_thrust(bearing, axial > 0)
    if bearing.traits.conical:
        _require_held_together(running, points)


def _require_held_together(running: Running, points: OperatingPoints) -> None:
    """Rollers keep their angle. So under Fr tan α of thrust no equilibrium exists, and near it one roller has all."""
    bearing, density = running.bearing, running.element_material.density
    by_speed = speed_induced_thrust(bearing, density, points.speed, points.turning)
    least = 1.02 * (points.radial_load * math.tan(bearing.contact_angle) + by_speed)
    is_held = points.axial_load >= least
    usual = holding_thrust(running, points.radial_load, points.speed, points.turning)[~is_held].max(initial=0)
    require(
        is_held,
        "operation.axial_load",
        "there is too little thrust for a lone tapered roller bearing: its radial load and its speed push it apart",
        f"Give the {usual:.0f} N or more with which the opposed bearing holds it, or add that one in an [arrangement]",
    )
    if points.tilt_free:  # A moment about the pressure centre can only shift the load along the rollers.
        beyond = np.abs(points.moment - points.radial_load * bearing.load_centre)
        carried = (points.axial_load - by_speed) / math.sin(bearing.contact_angle)
        cause = "a lone tapered roller bearing carries its radial load at its pressure centre, and next to no moment"
        remedy = "Leave the moment out, so that the shaft holds the cone square; or add the opposed bearing"
        require(beyond <= 0.1 * bearing.roller_length * carried, "operation.moment", cause, remedy)
