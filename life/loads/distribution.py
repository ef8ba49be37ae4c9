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
from ..rating.ribs import ribs_of
from .contacts import LoadDistribution, OperatingPoints
from .elastic import Raceways, Solved, with_elastic_rings
from .layout import SINGLE, Layout
from .mean_give import MeanGive
from .roller_bearing import roller_distribution
from .rows.roller_row import speed_induced_thrust
from .shaft import rows_on_shaft, two_rows
from .stiffness import in_plane, stiffness_matrix

MAX_DN = 10e6
# Loads over Z D², in Pa. A static rating is about 14e6.
_LEAST_LOAD, MOST_LOAD = 10.0, 1e9


_NEEDS_THRUST = "Give the thrust that holds it together: from an opposed bearing, about 1.25 tan(angle) × radial_load"


def free_clearance(bearing: Bearing) -> float:
    """The diametral clearance, or the play that stands behind the free contact angle of balls."""
    if bearing.is_roller:
        return bearing.clearance
    return bearing.clearance + 2 * bearing.centre_distance * (1 - math.cos(bearing.contact_angle))


def induced_thrust(bearing: Bearing, radial_load: Values) -> Floats:
    """The thrust with which half the elements of a bearing that needs one carry `radial_load`: 1.25 Fr tan α.

    It is under ISO 281's limit e at every angle, so the equivalent load stays P = Fr.
    """
    return floats(1.25 * math.tan(bearing.contact_angle) * radial_load)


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
    points = replace(points, turning=turning, load_turns=load_turns)
    check_loads(bearing, points, element_material or material)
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
    second: tuple[Bearing, Floats] | None = None,
) -> Solved:
    """Each row of `layout` in equilibrium, and the shaft's (axial, radial, tilt).

    `second` is the other bearing of an unlike pair, with its clearance.
    """

    def solve(given: Sequence[Values]) -> Solved:
        if not bearing.traits.carries_thrust:
            row = roller_distribution(bearing, material, element_material, points, given[0])
        elif bearing.traits.rows == 2:
            row = two_rows(bearing, material, element_material, points)
        else:
            return rows_on_shaft(bearing, material, element_material, points, layout, given, rings, second)
        return [row], row.deflection

    if raceways:
        return with_elastic_rings(solve, raceways, layout, points.tilt_free)
    return solve([0.0] * len(layout.directions))


def _most_play(bearing: Bearing) -> float:
    return 0.05 * bearing.element_diameter if bearing.is_roller else 0.9 * bearing.centre_distance


def check_loads(bearing: Bearing, points: OperatingPoints, element_material: Material) -> None:
    """Refuse loads that one bearing cannot carry."""
    axial, radial, moment = points.axial_load, points.radial_load, points.moment
    if not bearing.traits.carries_thrust:
        ribs_of(bearing).require_carried(radial, axial)
        cause = "a moment on cylindrical rollers is not modelled"
        require(moment == 0, "operation.moment", cause, "Remove it")
    if bearing.traits.rows == 2:
        cause = f"a {bearing.type} bearing aligns itself, and so carries no moment"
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
            f"the thrust is toward the relieved side, where {_named(bearing)} has no shoulder",
            "Give the thrust toward the shoulder as a positive load",
        )
        require_thrust(bearing, axial > 0)
    if bearing.traits.conical:
        _require_held_together(bearing, points, element_material)


def _require_held_together(bearing: Bearing, points: OperatingPoints, element_material: Material) -> None:
    """Rollers keep their angle. So under Fr tan α of thrust no equilibrium exists, and near it one roller has all."""
    by_speed = speed_induced_thrust(bearing, element_material.density, points.speed, points.turning)
    least = 1.02 * (points.radial_load * math.tan(bearing.contact_angle) + by_speed)
    is_held = points.axial_load >= least
    usual = (induced_thrust(bearing, points.radial_load) + 1.02 * by_speed)[~is_held].max(initial=0)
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
