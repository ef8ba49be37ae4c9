"""How the bearing of a case runs, and how its life is to be rated."""

from pathlib import Path

import numpy as np

from ....common.errors import require, require_choice
from ....common.si import Values, floats
from ....geometry.bearing import BareRing, Bearing
from ....geometry.mounting import ROOM_TEMPERATURE, require_temperature
from ....geometry.section import INNER, OUTER
from ....life.contact.lubrication import Lubricant
from ....life.contact.shear import ResidualStress
from ....life.loads.distribution import require_speed
from ....life.model import LifeFactors, LifeOptions
from ....machine.duty import Duty
from ..assumptions import Defaults
from ..keys import TEMPERATURE_KEYS, CaseKeys
from .curves import read_residual_profile, read_sn_curve


def inner_temperature(keys: CaseKeys) -> Values:
    """The inner ring's temperature: its own, or else its shaft's, or else 20 °C."""
    given = keys.operation.given("ring_temperature", "shaft_temperature")
    return next(iter(given.values()), ROOM_TEMPERATURE)


def build_operation(keys: CaseKeys, bearing: Bearing | BareRing, defaults: Defaults) -> Duty:
    """The [operation] table."""
    given = keys.operation.given()
    speed = abs(given.get("speed", 0.0))  # Either way round is the same to a bearing.
    require_speed(bearing.bore, speed)
    turning = defaults.get("operation.turning_ring", "inner", keys.has_outer_ring)
    require_choice(turning, ("inner", "outer"), "operation.turning_ring")
    has_radial_load = "radial_load" in given or "radial_loads" in given
    load_turns = defaults.get("operation.load_turns", False, keys.has_outer_ring and has_radial_load)
    beside = given.get("housing_temperature", inner_temperature(keys))
    outer = defaults.get("operation.outer_ring_temperature", beside, keys.unmounted)
    for key in TEMPERATURE_KEYS:
        if keys.value(key) is not None:
            require_temperature(keys.value(key), key)
    radial, moment = given.get("radial_load", 0.0), given.get("moment")
    if moment is not None:  # A reversed radial load is the same case seen from the other side.
        moment = floats(np.where(radial < 0, -moment, moment))
    return Duty(
        speed=speed,
        axial_load=given.get("axial_load", 0.0),
        radial_load=abs(radial),
        moment=moment,
        outer_ring_temperature=outer,
        turning=INNER if turning == "inner" else OUTER,
        load_turns=load_turns is True,
        is_indeterminate=load_turns == "indeterminate",
    )


def build_lubricant(keys: CaseKeys, defaults: Defaults) -> Lubricant | None:
    """The [lubricant] table, if there is one."""
    given = keys.lubricant.given()
    if not given:
        return None
    lubricant = Lubricant(operating_viscosity=given.pop("viscosity", None), **given)
    if lubricant.roughness:
        defaults.get("lubricant.density", lubricant.density)
        defaults.get(
            "lubricant.pressure_viscosity", lubricant.pressure_coefficient(), origin="estimated for mineral oil"
        )
    return lubricant


def build_options(keys: CaseKeys, folder: Path) -> LifeOptions:
    """The [life] table. The files that it names lie in `folder`."""
    life = keys.life
    both = "life.residual_stress and life.residual_profile"
    require(len(life.given("residual_stress", "residual_profile")) < 2, both, "both are given", "Keep one")
    chosen = life.given("reliability", "threshold_hoop_stress", "weibull_slope", "reduction_factor", "viscosity_ratio")
    chosen |= life.given("contamination", "model_constant", "limit_modifier")
    chosen |= keys.operation.given("oscillation_angle")
    chosen |= {
        "credit_compression": bool(life.credit_compression),
        "constant_of": life.model or "",
        "by_film": not life.given("a3", "a3_inner", "a3_outer"),
    }
    if life.induced_thrust_factor is not None:
        chosen["thrust_factor"] = life.induced_thrust_factor
    if life.hoop_stress is not None:
        remedy = "Give 0 to 3000 MPa; compression belongs in life.residual_stress"
        require((life.hoop_stress >= 0) & (life.hoop_stress <= 3e9), "life.hoop_stress", "it is out of range", remedy)
    if life.residual_profile is not None:
        chosen["residual_stress"] = read_residual_profile(folder / life.residual_profile)
    elif life.residual_stress:
        chosen["residual_stress"] = ResidualStress.uniform(life.residual_stress)
    if life.sn_curve is not None:
        chosen["sn_curve"] = read_sn_curve(folder / life.sn_curve)
    return LifeOptions(factors=LifeFactors(**life.given(*LifeFactors.__dataclass_fields__)), **chosen)
