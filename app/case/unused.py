"""Inputs that have no effect. Each is named in a warning, so that nobody believes that it was counted."""

from collections.abc import Iterator, Sequence

import numpy as np

from ...common.notices import Notice
from ...geometry import BareRing
from ...life.models import MODELS
from .keys import FIT_WAYS, HOUSING_WAYS, KEYS, TEMPERATURE_KEYS, CaseKeys

_RACEWAY_HEAT = ["operation.raceway_temperature", "operation.outer_raceway_temperature"]
_OPTION_KEYS = {
    "factors": ("a2", "a3", "a3_inner", "a3_outer", "inner_factor", "outer_factor", "element_factor"),
    "residual_stress": ("residual_stress", "residual_profile"),
}
_OF_CATALOGUE = ("life.wanted", "life.induced_thrust_factor")
_OIL = ("lubricant.viscosity", "lubricant.viscosity_40", "lubricant.viscosity_100", "lubricant.temperature")
_MATERIALS = ("material", "element_material", "shaft_material", "housing_material")


def table_keys(*tables: str) -> list[str]:
    """Every dotted key of the given tables."""
    return [key for key in KEYS if key.split(".")[0] in tables]


def no_effect(keys: CaseKeys, names: list[str], reason: str) -> str | None:
    """The warning about those of `names` that the case gives, if it gives any."""
    given = [name for name in names if keys.value(name) is not None and name not in keys.filled]
    if not given:
        return None
    return f"{', '.join(given)} {'has' if len(given) == 1 else 'have'} no effect: {reason}."


def unused_inputs(keys: CaseKeys, bare: bool, is_mounted_set: bool) -> list[str]:
    """Warnings about the keys that no life model and no hoop method would use. A `bare` ring has no elements."""
    warnings, named = [], set[str]()
    for names, reason in _idle_keys(keys, bare, is_mounted_set):
        if warning := no_effect(keys, [name for name in names if name not in named], reason):
            warnings.append(warning)
        named.update(names)
    return warnings


def _idle_keys(keys: CaseKeys, bare: bool, is_mounted_set: bool) -> Iterator[tuple[list[str], str]]:
    on_shaft = bool(keys.fit.given("interference", "shaft_class", "shaft_limits", "drive_up", "clearance_reduction"))
    housed, unmounted = bool(keys.housing.given("interference", "housing_class", "limits")), keys.unmounted
    softens = any(keys.value(f"{table}.modulus_at_temperature") for table in _MATERIALS)
    if bare:
        of_ring = [f"bearing.{name}" for name in BareRing.__dataclass_fields__]
        loads = [f"operation.{name}" for name in ("axial_load", "radial_load", "moment", "oscillation_angle")]
        of_life = [
            key
            for key in table_keys("bearing", "element_material", "arrangement", "lubricant", "life")
            if key not in (*of_ring, "bearing.designation", "bearing.e", "bearing.y", "bearing.taper")
        ]
        yield [*loads, *of_life, "ring.elastic"], "a ring without its rolling elements has no life"
    if not on_shaft:
        shaft = ["fit.smoothing", "fit.finish", "fit.min_pressure"]
        if not _gives_way_on_seat(keys, "fit", is_mounted_set):
            shaft += ["fit.shaft_bore", "fit.shaft_overhang", *table_keys("shaft_material")]
            shaft += ["fit.shaft_file", "fit.shaft_layer", "fit.position", "fit.reversed"]
        if keys.operation.ring_temperature is not None:
            shaft.append("operation.shaft_temperature")
        yield _but_for_shoulders(keys, shaft), "the fit is not given as an interference or a shaft class"
    if not housed:
        without_seat = (*HOUSING_WAYS, "housing.clamp_force", "housing.abutment_diameter")
        housing = [key for key in table_keys("housing", "housing_material") if key not in without_seat]
        if _gives_way_on_seat(keys, "housing", is_mounted_set):
            housing = ["housing.smoothing", "housing.finish", "housing.min_pressure"]
        if keys.operation.outer_ring_temperature is not None:
            housing.append("operation.housing_temperature")
        yield _but_for_shoulders(keys, housing), "the housing's fit is not given as an interference or a housing class"
    if not keys.has_toleranced_seat:
        yield ["fit.tolerance_class", "housing.tolerance_class"], "no fit is given as a class"
    for table in ("fit", "housing"):
        if keys.value(f"{table}.smoothing") is not None:
            yield [f"{table}.finish"], f"{table}.smoothing is given outright"
    # An abutment also takes the thrust of an elastic ring, and sets the wall of the spacer that spins.
    spins = keys.arrangement.spacer and keys.operation.speed is not None and np.any(keys.operation.speed)
    turning = "housing" if keys.operation.turning_ring == "outer" else "fit"
    yields = keys.ring.elastic or (is_mounted_set and (keys.ring.elastic is None or keys.arrangement.spacer))
    for table in ("fit", "housing"):
        if keys.value(f"{table}.clamp_force") is None and not (yields or (spins and table == turning)):
            yield [f"{table}.abutment_diameter"], f"there is no {table}.clamp_force"
    if not keys.has_outer_ring:
        yield ["life.credit_compression"], "the case has no outer ring to compress"
    if not (keys.has_outer_ring or keys.is_rated_apart):
        yield ["bearing.outer_width"], "the case has no outer ring"
    is_lone = keys.bearing.type in ("tapered-roller", "angular-contact") and not keys.has_arrangement
    if not (keys.is_rated_apart or (is_lone and not np.all(keys.operation.axial_load))):
        yield ["life.induced_thrust_factor"], "no bearing of the case is rated by the thrust that it induces"
    if not keys.operation.given("radial_load", "radial_loads", "moment"):
        yield ["operation.load_turns"], "there is no radial load"
    if not (unmounted or keys.operation.outer_raceway_temperature is not None):
        heat = [
            "operation.outer_ring_temperature",
            "operation.housing_temperature",
            "element_material.thermal_expansion",
        ]
        yield heat, "bearing.unmounted is not true, so the clearance is already that in operation"
    if not (on_shaft or unmounted or softens or any(keys.value(key) is not None for key in _RACEWAY_HEAT)):
        heat = [*TEMPERATURE_KEYS, "material.thermal_expansion"]
        yield heat, "heat acts only on an interference, on an unmounted clearance, and with modulus_at_temperature"
    if all(keys.value(key) is None for key in TEMPERATURE_KEYS):
        heat = [f"{table}.modulus_at_temperature" for table in _MATERIALS]
        heat += ["element_material.thermal_expansion", "shaft_material.thermal_expansion"]
        if not on_shaft:  # A ring on a shaft is heated to mount it.
            heat.append("material.thermal_expansion")
        yield heat, "no temperature is given"
    limits = [
        f"{seat}_material.{name}" for seat in ("shaft", "housing") for name in ("von_mises_limit", "max_temperature")
    ]
    yield [*limits, "element_material.yield_strength"], "that limit is not checked for that part"


def _but_for_shoulders(keys: CaseKeys, names: list[str]) -> list[str]:
    """A seat that holds a pair apart grows in length, whatever its fit."""
    grows = ("_material.name", ".thermal_expansion", "_temperature") if keys.arrangement.on_shoulders else ()
    return [name for name in names if not name.endswith(grows)]


def _gives_way_on_seat(keys: CaseKeys, table: str, is_mounted_set: bool) -> bool:
    """Whether a ring needs its seat though its fit is no interference."""
    return bool(keys.ring.elastic) or (is_mounted_set and bool(np.any(keys.value(f"{table}.pressure"))))


def unused_by_method(keys: CaseKeys, method: str, is_mounted_set: bool) -> list[Notice]:
    """The warning about the keys that one way to the hoop stress does not use; "given" is `life.hoop_stress`."""
    only_by_mesh = ["fit.clamp_force", "housing.clamp_force", *_RACEWAY_HEAT]
    if method == "given":
        names = ["life.hoop_method", *(() if is_mounted_set else FIT_WAYS), "ring.mesh_tolerance", *only_by_mesh]
        growth = (
            ", and with it the raceway's growth, which sets the clearance and any preload" if keys.unmounted else ""
        )
        text = no_effect(keys, names, f"life.hoop_stress gives the hoop stress outright{growth}")
    else:
        names = ["life.hoop_stress"]
        if method not in ("fe", "calibrated"):
            names.append("ring.mesh_tolerance")
        if method not in ("fe", "calibrated") and not (keys.ring.elastic or is_mounted_set):
            names += [key for key in ("fit.shaft_overhang", "housing.overhang") if keys.value(key)]
        if method != "fe":
            names += only_by_mesh
        text = no_effect(keys, names, f"the hoop stress is found by the {method} method")
    return [Notice("unused-keys", True, text)] if text else []


def unused_by_models(keys: CaseKeys, models: Sequence[str]) -> Notice:
    """The warning about the keys that move the life by none of `models`. The first model leads."""
    always = ("life.model", "life.hoop_method", "life.hoop_stress", "life.reliability", "life.credit_compression")
    optional = [key for key in table_keys("life", "lubricant") if key not in (*always, *_OF_CATALOGUE)]
    optional += ["operation.oscillation_angle", "bearing.fatigue_load_limit"]
    optional += ["material.von_mises_limit", "element_material.von_mises_limit"]
    read = {key for model in models for key in _keys_read(keys, model)}
    unread = [key for key in optional if key not in read and keys.value(key) is not None]
    text = f"{models[0]} does not use" if len(models) == 1 else "no model uses"
    code, text = "unused-keys", f"{text} {', '.join(key.removeprefix('life.') for key in unread)}."
    if any(key in (*_OIL, "life.viscosity_ratio") for key in unread):
        reads = MODELS[models[0]].reads
        if "contamination" in reads and keys.life.contamination is None:
            code, text = "no-a-iso", f"{text} a_ISO needs life.contamination too."
        elif "factors" in reads and keys.lubricant.given() and keys.lubricant.roughness is None:
            code, text = "no-film-factor", f"{text} The film factor needs lubricant.roughness too."
    return Notice(code, bool(unread), text)


def _keys_read(keys: CaseKeys, model: str) -> set[str]:
    """Of the keys that only some life models use, those that `model` uses in this case."""
    options, life = MODELS[model].reads, keys.life
    read = {f"life.{key}" for option in options for key in _OPTION_KEYS.get(option, (option,))}
    if model != life.model:
        read.discard("life.model_constant")
    if "oscillation_angle" in options:
        read.add("operation.oscillation_angle")
    if "limit_modifier" in options:
        read |= {"material.von_mises_limit", "element_material.von_mises_limit"}
    if "contamination" in options and life.contamination is not None:
        read.add("bearing.fatigue_load_limit")
        if life.viscosity_ratio is None:
            read.update(_OIL)
    else:
        read.discard("life.viscosity_ratio")
    if "factors" in options and keys.lubricant.roughness and not life.given("a3", "a3_inner", "a3_outer"):
        read.update(table_keys("lubricant"))
    return read
