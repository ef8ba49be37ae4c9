"""The load distribution of any bearing, over arrays of operating points."""

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ...common.errors import NO_LOAD, require
from ...common.si import MM, RPM, Floats, Values, floats
from ...geometry import Bearing
from ...geometry.materials import STEEL, Material
from ...geometry.section import INNER
from .ball_bearing import ball_rows
from .contacts import LoadDistribution, OperatingPoints
from .elastic import Raceways, Solved, with_elastic_rings
from .layout import SINGLE, Layout
from .mean_give import MeanGive
from .roller_bearing import roller_distribution
from .stiffness import in_plane, stiffness_matrix

MAX_DN = 10e6
# Loads over Z D², in Pa. A static rating is about 14e6.
_LEAST_LOAD, MOST_LOAD = 10.0, 1e9


_NEEDS_THRUST = "Give the thrust that holds it together: from an opposed bearing, about 1.25 tan(angle) × radial_load"


def free_clearance(bearing: Bearing) -> float:
    """The diametral clearance, or the play that stands behind the free contact angle."""
    return bearing.clearance + 2 * bearing.centre_distance * (1 - math.cos(bearing.contact_angle))


def induced_thrust(bearing: Bearing, radial_load: Values) -> Floats:
    """The thrust with which half the balls of an angular-contact bearing carry `radial_load`: 1.25 Fr tan α.

    It is under ISO 281's limit e at every angle, so the equivalent load stays P = Fr.
    """
    return floats(1.25 * math.tan(bearing.contact_angle) * radial_load)


def require_thrust(has_thrust: object, hint: str = "") -> None:
    """Refuse an angular-contact bearing with nothing to hold it together."""
    cause = "with no thrust, a radial load or a moment pushes an angular-contact bearing apart"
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


def distribute_load(
    bearing: Bearing,
    material: Material = STEEL,
    element_material: Material | None = None,
    *,
    speed: Values = 0.0,
    axial_load: Values = 0.0,
    radial_load: Values = 0.0,
    moment: Values | None = None,
    clearance_loss: Values = 0.0,
    turning: int = INNER,
    load_turns: bool = False,
    raceways: Raceways | None = None,
) -> LoadDistribution:
    """Solve one bearing's equilibrium. The speed, the loads and the loss broadcast.

    Args:
        bearing: the bearing.
        material: that of the rings.
        element_material: by default that of the rings.
        speed: of the turning ring, in rad/s.
        axial_load: in N.
        radial_load: in N.
        moment: in N m. If None, the shaft holds the ring square, and the moment that this takes is a result.
        clearance_loss: in m, taken from the diametral clearance or from the play behind the free contact angle.
        turning: the ring that turns, INNER or OUTER.
        load_turns: whether the radial load turns with it, as an unbalance does.
        raceways: how the rings give way under each element; by default they do not.

    A positive moment presses the element under the radial load toward the loaded shoulder.
    """
    points = operating_points(bearing, speed, (axial_load, radial_load, moment), clearance_loss)
    check_loads(bearing, points)
    points = replace(points, turning=turning, load_turns=load_turns)
    (row,), _ = solve_rows(bearing, material, element_material or material, points, SINGLE, raceways)
    return replace(row, stiffness=in_plane(stiffness_matrix([row]))) if raceways else row


def operating_points(
    bearing: Bearing, speed: Values, loads: tuple[Values, Values, Values | None], clearance_loss: Values
) -> OperatingPoints:
    """The points as arrays of one shape. `loads` are the axial, the radial and the moment."""
    axial_load, radial_load, moment = loads
    given = speed, axial_load, radial_load, 0.0 if moment is None else moment, clearance_loss
    speeds, axial, radial, moments, loss = np.broadcast_arrays(*map(floats, given))
    require_speed(bearing.bore, speeds)
    require(radial >= 0, "operation.radial_load", "it is negative", "Give its size; it has no sign")
    clearance = free_clearance(bearing) - loss
    require(
        (clearance > -0.02 * bearing.element_diameter) & (clearance < 2 * _most_play(bearing)),
        "bearing.unmounted",
        "the rings' growth leaves a preload or a play that no bearing could run with",
        "Check the fit, the speed and the temperatures",
    )
    return OperatingPoints(
        speed=speeds,
        axial_load=axial,
        radial_load=radial,
        moment=moments,
        clearance=clearance,
        tilt_free=moment is not None,
    )


def solve_rows(
    bearing: Bearing,
    material: Material,
    element_material: Material,
    points: OperatingPoints,
    layout: Layout,
    raceways: Raceways | None,
    rings: MeanGive | None = None,
) -> Solved:
    """Each row of `layout` in equilibrium, and the shaft's (axial, radial, tilt). Rollers stand alone."""

    def solve(given: Sequence[Values]) -> Solved:
        if bearing.is_roller:
            row = roller_distribution(bearing, material, element_material, points, given[0])
            return [row], row.deflection
        return ball_rows(bearing, material, element_material, points, layout, given, rings)

    if raceways:
        return with_elastic_rings(solve, raceways, layout, points.tilt_free)
    return solve([0.0] * len(layout.directions))


def _most_play(bearing: Bearing) -> float:
    return 0.05 * bearing.element_diameter if bearing.is_roller else 0.9 * bearing.centre_distance


def check_loads(bearing: Bearing, points: OperatingPoints) -> None:
    """Refuse loads that one bearing cannot carry."""
    axial, radial, moment = points.axial_load, points.radial_load, points.moment
    if not bearing.traits.carries_thrust:
        cause = "the rollers of a cylindrical roller bearing carry no thrust, and rib contact is not modelled"
        require(axial == 0, "operation.axial_load", cause, "Remove it, or use a ball bearing")
        cause = "a moment on cylindrical rollers is not modelled"
        require(moment == 0, "operation.moment", cause, "Remove it")
    key = _load_key(bearing)
    size = np.sqrt(axial**2 + radial**2 + (2 * moment / bearing.pitch_diameter) ** 2)
    scale = bearing.element_count * bearing.element_diameter**2
    only_preloaded = (size == 0) & (points.clearance < 0) & (not bearing.traits.needs_thrust)
    require_load(bearing, (size != 0) | only_preloaded)
    require(
        only_preloaded | ((size >= _LEAST_LOAD * scale) & (size <= MOST_LOAD * scale)),
        key,
        "the load is far outside what this bearing could run with",
        f"Give {_LEAST_LOAD * scale:.2g} N to {MOST_LOAD * scale:.2g} N, and check its unit",
    )
    if bearing.traits.needs_thrust:
        require(
            axial >= 0,
            key,
            "the thrust is toward the relieved side, where an angular-contact bearing has no shoulder",
            "Give the thrust toward the shoulder as a positive load",
        )
        require_thrust(axial > 0)
