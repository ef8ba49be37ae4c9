"""The rings of a case: their seats and their fits."""

from dataclasses import replace

import numpy as np

from ....common.errors import require, require_choice, under_table
from ....common.si import MM, MPA, Values, floats, mm
from ....geometry.materials import STEEL, Material
from ....geometry.mounting import SMOOTHING, SMOOTHING_BY_FINISH, HousingMounting, Mounting, Seating
from ....geometry.seats import Housing, Shaft
from ....geometry.section import INNER, OUTER, Section
from ....geometry.tolerances.fits import SeatLimits
from ....geometry.tolerances.iso492 import tolerance_class_name
from ....life.rings.drive_up import SLEEVE_SMOOTHING
from ....life.rings.limits import clamped_area
from ....machine.duty import Duty
from ....machine.rings import Fit
from ..assumptions import Defaults
from ..keys import FIT_WAYS, HOUSING_WAYS, CaseKeys
from .materials import build_material
from .operation import inner_temperature
from .seats import build_cone, driven_interference, idle_shaft_sizes, is_drawn, reducing_interference


def build_mounting(keys: CaseKeys, section: Section, defaults: Defaults) -> Mounting:
    """The inner ring's shaft, and the materials and temperatures of both."""
    on_shaft = bool(keys.fit.given("interference", "shaft_class", "shaft_limits", "drive_up", "clearance_reduction"))
    ring_temperature = defaults.get("operation.ring_temperature", inner_temperature(keys), on_shaft)
    shaft_temperature = defaults.get("operation.shaft_temperature", ring_temperature, on_shaft)
    on_tube = on_shaft and not is_drawn(keys, INNER)
    defaults.get("fit.shaft_overhang", "a long shaft", on_tube)
    sleeve_bore = cone.sleeve_bore if (cone := build_cone(keys)) else None
    if sleeve_bore and on_shaft:
        defaults.note("the shaft under the sleeve", mm(sleeve_bore), "usual for this bore")
    shaft = Shaft(defaults.get("fit.shaft_bore", 0.0, on_tube), keys.fit.shaft_overhang, sleeve_bore=sleeve_bore)
    shaft.wall(section)  # Refuses a shaft with none.
    material = build_material(keys, "material", ring_temperature, defaults)
    return Mounting(
        shaft=shaft,
        material=material,
        shaft_material=build_material(keys, "shaft_material", shaft_temperature, defaults, on_shaft),
        ring_temperature=ring_temperature,
        shaft_temperature=shaft_temperature,
        smoothing=_smoothing(keys, "fit", defaults, on_shaft),
        clamp_force=_clamp_force(keys, section, material, defaults),
        abutment_diameter=keys.fit.abutment_diameter,
        raceway_warming=_raceway_warming(keys, "operation.raceway_temperature", "ring_temperature", ring_temperature),
    )


def build_housing(keys: CaseKeys, section: Section, operation: Duty, defaults: Defaults) -> HousingMounting:
    """The outer ring's housing, and the materials and temperatures of both."""
    given, ring_temperature = keys.housing, operation.temperature_of(OUTER)
    housed = bool(given.given("interference", "housing_class", "limits"))
    temperature = defaults.get("operation.housing_temperature", ring_temperature, housed)
    outside, in_tube = given.outside_diameter, housed and not is_drawn(keys, OUTER)
    if outside is None and operation.turning == OUTER:  # A turning housing cannot be endless.
        outside = defaults.get("housing.outside_diameter", 4 * section.seat_radius, in_tube, "twice the bearing's")
    else:
        defaults.get("housing.outside_diameter", "a thick housing", in_tube)
    defaults.get("housing.overhang", "a long housing", in_tube)
    housing = Housing(outside, given.overhang)
    housing.wall(section)  # Refuses a housing with none.
    material = build_material(keys, "material", ring_temperature, defaults, used=False)
    raceway = "operation.outer_raceway_temperature"
    return HousingMounting(
        housing=housing,
        material=material,
        housing_material=build_material(keys, "housing_material", temperature, defaults, housed),
        ring_temperature=ring_temperature,
        housing_temperature=temperature,
        smoothing=_smoothing(keys, "housing", defaults, housed),
        clamp_force=_clamp_force(keys, section, material, defaults),
        abutment_diameter=given.abutment_diameter,
        raceway_warming=_raceway_warming(keys, raceway, "outer_ring_temperature", ring_temperature),
    )


def _smoothing(keys: CaseKeys, table: str, defaults: Defaults, matters: bool) -> float:
    usual, origin = SMOOTHING, "default"
    if (finish := keys.value(f"{table}.finish")) is not None:
        require_choice(finish, SMOOTHING_BY_FINISH, f"{table}.finish")
        usual, origin = SMOOTHING_BY_FINISH[finish], f"of a {finish} seat"
    if table == "fit" and keys.fit.sleeve:
        usual, origin = usual + SLEEVE_SMOOTHING, f"{origin}, and that of the sleeve's cone"
    return float(defaults.get(f"{table}.smoothing", usual, matters, origin))


def _clamp_force(keys: CaseKeys, section: Section, material: Material, defaults: Defaults) -> Values:
    table, given = ("fit", keys.fit) if section.side == INNER else ("housing", keys.housing)
    if given.clamp_force is None:
        return 0.0
    defaults.get(f"{table}.abutment_diameter", "each whole face")
    area = clamped_area(section, given.abutment_diameter)
    strength = material.yield_strength or STEEL.yield_strength or np.inf
    cause = f"the clamp yields the ring: it presses {area / MM**2:.3g} mm² with over {strength / MPA:.0f} MPa"
    remedy = f"Give well under {area * strength / 1e3:.0f} kN, and check its unit"
    require(given.clamp_force <= area * strength, f"{table}.clamp_force", cause, remedy)
    return given.clamp_force


def _raceway_warming(keys: CaseKeys, key: str, seat_key: str, at_seat: Values) -> Values:
    if keys.value(key) is None:
        return 0.0
    warming = floats(keys.value(key) - at_seat)
    cause = "it is over 50 K from the ring's seat, which would take more heat than a bearing makes"
    require(np.abs(warming) <= 50, key, cause, f"Check it against operation.{seat_key}: the two lie a few kelvin apart")
    return warming if warming.ndim else float(warming)


def build_fit(keys: CaseKeys, section: Section, defaults: Defaults) -> Fit:
    """The fit of the ring of `section`, in whichever way it is given. `with_reduction` finishes one of them."""
    inner, diameter = section.side == INNER, 2 * section.seat_radius
    table, given, ways = ("fit", keys.fit, FIT_WAYS) if inner else ("housing", keys.housing, HOUSING_WAYS)
    cone = build_cone(keys) if inner else None
    idle = idle_shaft_sizes(keys, cone, defaults) if cone else []
    chosen = [key for key in ways if keys.value(key) is not None and key not in idle]
    require(len(chosen) <= 1, " and ".join(chosen), "the fit is given in more than one way", "Keep one of them")
    if not chosen:
        defaults.note(table, "none: a loose ring")
    for name, value in given.given("pressure", "min_pressure").items():
        require((value >= 0) & (value <= 1e9), f"{table}.{name}", "it is out of range", "Give 0 to 1000 MPa")
    interference: Values | None = given.interference
    if interference is not None:
        cause = f"it is over 1 % of the {'bore' if inner else 'outside diameter'}"
        remedy = "Check its unit: most are a few tens of um"
        require(np.abs(interference) <= 0.01 * diameter, f"{table}.interference", cause, remedy)
    if cone and interference is None:
        interference = driven_interference(keys, cone)
    limits = None if cone else _seat_limits(keys, section, defaults)
    of_bearing = keys.fit.tolerance_class or keys.housing.tolerance_class or "Normal"
    with under_table("fit", table):
        named = defaults.get(f"{table}.tolerance_class", of_bearing, bool(limits))
        tolerance_class = tolerance_class_name(named, keys.bearing.type or "")
    fit = Fit(
        pressure=given.pressure,
        interference=interference,
        range=None,
        tolerance_class=tolerance_class,
        min_pressure=given.min_pressure or 0.0,
        cone=cone,
        asks_pressure=given.min_pressure is not None,
    )
    return fit.on(limits) if limits else fit


def with_reduction(keys: CaseKeys, fit: Fit, section: Section, mounting: Seating, tolerance: float) -> Fit:
    """The inner ring's fit with its interference, if it is given as a clearance reduction. That needs the shaft."""
    if keys.fit.clearance_reduction is None:
        return fit
    return replace(fit, interference=reducing_interference(keys, section, mounting, tolerance))


def _seat_limits(keys: CaseKeys, section: Section, defaults: Defaults) -> SeatLimits | None:
    """From the seat's class or its deviations, if the case gives either."""
    inner = section.side == INNER
    diameter = 2 * section.seat_radius
    key = "fit.shaft_limits" if inner else "housing.limits"
    if deviations := keys.value(key):
        remedy = 'Give deviations from the nominal diameter, such as ["-3 um", "2 um"], and check their unit'
        cause = "a limit is over 1 % of the seat's diameter"
        require(np.abs(deviations) <= 0.01 * diameter, key, cause, remedy)
        return SeatLimits(is_shaft=inner, diameter=diameter, lower=deviations[0], upper=deviations[1])
    seat_class = keys.fit.shaft_class if inner else keys.housing.housing_class
    if seat_class is None:
        return None
    if inner and seat_class != seat_class.lower():
        defaults.warnings.append(f"capitals mark a housing class: '{seat_class}' is read in lower case.")
        seat_class = seat_class.lower()
    return SeatLimits.of_class(seat_class, diameter, inner)
