"""The tables and keys of a case file, as SI values. None means not given. docs/case-file.md explains each."""

from typing import Any, get_args

import numpy as np
from pydantic import BaseModel, ConfigDict, Field, PrivateAttr

from ...common import units
from ...common.errors import InputError
from ...common.units import Kind
from ...geometry.bearing_types import TYPES
from .values import (
    Angle,
    Clearance,
    Count,
    Density,
    Expansion,
    Flag,
    Force,
    Length,
    Limits,
    LoadTurns,
    Moment,
    Number,
    PerStress,
    Speed,
    Stiffness,
    Stress,
    Temperature,
    Text,
    TwoForces,
    Viscosity,
    Wanted,
    Word,
)


class Keys(BaseModel):
    """One table of a case file."""

    model_config = ConfigDict(extra="forbid", frozen=True, defer_build=True, protected_namespaces=())

    def given(self, *names: str) -> dict[str, Any]:
        """The values that the file gives, of `names` or of all the keys."""
        return {name: value for name in names or type(self).model_fields if (value := getattr(self, name)) is not None}


class BearingKeys(Keys):
    """[bearing] and [second_bearing]"""

    designation: Text = None
    type: Word = None
    bore: Length = None
    width: Length = None
    outer_width: Length = None
    outside_diameter: Length = None
    pitch_diameter: Length = None
    element_diameter: Length = None
    element_count: Count = None
    contact_angle: Angle = None
    e: Number = None
    y: Number = None
    taper: Text = None
    ribs: Text = None
    inner_conformity: Number = None
    outer_conformity: Number = None
    roller_length: Length = None
    roller_profile: Word = None
    crown_radius: Length = None
    flat_length: Length = None
    clearance: Clearance = None
    unmounted: Flag = None
    dynamic_rating: Force = None
    static_rating: Force = None
    fatigue_load_limit: Force = None


class SectionKeys(Keys):
    """[outer_ring], and most of [ring]."""

    section: Word = None
    groove_diameter: Length = None
    shoulder_diameter: Length = None
    chamfer: Length = None
    relief_taper: Angle = None
    file: Text = None
    layer: Text = None


class RingKeys(SectionKeys):
    """[ring]"""

    mesh_tolerance: Number = None
    elastic: Flag = None


class MaterialKeys(Keys):
    """[material] and its like, such as [shaft_material]"""

    name: Text = None
    youngs_modulus: Stress = None
    poisson_ratio: Number = None
    density: Density = None
    thermal_expansion: Expansion = None
    von_mises_limit: Stress = None
    max_temperature: Temperature = None
    yield_strength: Stress = None
    modulus_at_temperature: Flag = None


class FitKeys(Keys):
    """[fit]"""

    pressure: Stress = None
    interference: Length = None
    shaft_class: Text = None
    second_class: Text = None
    shaft_limits: Limits = None
    drive_up: Length = None
    clearance_reduction: Length = None
    sleeve: Word = None
    tolerance_class: Text = None
    smoothing: Length = None
    finish: Word = None
    shaft_bore: Length = None
    shaft_overhang: Length = None
    shaft_file: Text = None
    shaft_layer: Text = None
    position: Length = None
    reversed: Flag = None
    min_pressure: Stress = None
    clamp_force: Force = None
    abutment_diameter: Length = None


class HousingKeys(Keys):
    """[housing]"""

    pressure: Stress = None
    interference: Length = None
    housing_class: Text = None
    second_class: Text = None
    limits: Limits = None
    tolerance_class: Text = None
    smoothing: Length = None
    finish: Word = None
    outside_diameter: Length = None
    overhang: Length = None
    file: Text = None
    layer: Text = None
    position: Length = None
    reversed: Flag = None
    min_pressure: Stress = None
    clamp_force: Force = None
    abutment_diameter: Length = None


class ArrangementKeys(Keys):
    """[arrangement]"""

    kind: Word = None
    count: Count = None
    preload: Force = None
    axial_clearance: Length = None
    cold_setting: Length = None
    operating_preload: Force = None
    spring: Flag = None
    spring_rate: Stiffness = None
    spacer: Length = None
    on_shoulders: Flag = None


class OperationKeys(Keys):
    """[operation]"""

    speed: Speed = None
    axial_load: Force = None
    radial_load: Force = None
    radial_loads: TwoForces = None
    moment: Moment = None
    ring_temperature: Temperature = None
    shaft_temperature: Temperature = None
    outer_ring_temperature: Temperature = None
    housing_temperature: Temperature = None
    raceway_temperature: Temperature = None
    outer_raceway_temperature: Temperature = None
    turning_ring: Word = None
    load_turns: LoadTurns = None
    oscillation_angle: Angle = None


class LubricantKeys(Keys):
    """[lubricant]"""

    viscosity: Viscosity = None
    viscosity_40: Viscosity = None
    viscosity_100: Viscosity = None
    temperature: Temperature = None
    roughness: Length = None
    density: Density = None
    pressure_viscosity: PerStress = None


class LifeKeys(Keys):
    """[life]"""

    model: Word = None
    hoop_method: Word = None
    hoop_stress: Stress = None
    threshold_hoop_stress: Stress = None
    residual_stress: Stress = None
    residual_profile: Text = None
    credit_compression: Flag = None
    a2: Number = None
    a3: Number = None
    a3_inner: Number = None
    a3_outer: Number = None
    inner_factor: Number = None
    outer_factor: Number = None
    element_factor: Number = None
    reliability: Number = None
    weibull_slope: Number = None
    reduction_factor: Number = None
    viscosity_ratio: Number = None
    contamination: Number = None
    model_constant: Number = None
    limit_modifier: Number = None
    sn_curve: Text = None
    wanted: Wanted = None
    induced_thrust_factor: Number = None


class CaseKeys(Keys):
    """A whole case file."""

    bearing: BearingKeys = Field(default_factory=BearingKeys)
    second_bearing: BearingKeys = Field(default_factory=BearingKeys)
    ring: RingKeys = Field(default_factory=RingKeys)
    outer_ring: SectionKeys = Field(default_factory=SectionKeys)
    material: MaterialKeys = Field(default_factory=MaterialKeys)
    element_material: MaterialKeys = Field(default_factory=MaterialKeys)
    shaft_material: MaterialKeys = Field(default_factory=MaterialKeys)
    housing_material: MaterialKeys = Field(default_factory=MaterialKeys)
    housing: HousingKeys = Field(default_factory=HousingKeys)
    fit: FitKeys = Field(default_factory=FitKeys)
    arrangement: ArrangementKeys = Field(default_factory=ArrangementKeys)
    operation: OperationKeys = Field(default_factory=OperationKeys)
    lubricant: LubricantKeys = Field(default_factory=LubricantKeys)
    life: LifeKeys = Field(default_factory=LifeKeys)

    _doubts: dict[str, str] = PrivateAttr(default_factory=dict)
    _filled: dict[str, str] = PrivateAttr(default_factory=dict)

    @property
    def filled(self) -> dict[str, str]:
        """The dotted keys that the file does not give, but its designation or its CAD file does; and which."""
        return self._filled

    def filling(self, values: dict[str, Any], origin: str) -> "CaseKeys":
        """With those of `values` that are not given yet."""
        new = {key: value for key, value in values.items() if self.value(key) is None}
        keys = self._with(new)
        keys._filled = self._filled | dict.fromkeys(new, origin)
        return keys

    def _with(self, values: dict[str, Any]) -> "CaseKeys":
        tables: dict[str, dict[str, Any]] = {}
        for key, value in values.items():
            table, name = key.split(".")
            tables.setdefault(table, {})[name] = value
        return self.model_copy(update={t: getattr(self, t).model_copy(update=new) for t, new in tables.items()})

    @property
    def doubts(self) -> list[str]:
        """Warnings about values that may have been written with a slip."""
        return list(self._doubts.values())

    @property
    def has_housing(self) -> bool:
        """Whether the file has a [housing] table, even an empty one."""
        return "housing" in self.model_fields_set

    @property
    def has_arrangement(self) -> bool:
        """Whether the file has an [arrangement] table."""
        return "arrangement" in self.model_fields_set

    @property
    def is_unlike(self) -> bool:
        """Whether the file describes a second bearing."""
        return bool(self.second_bearing.given())

    @property
    def is_rated_apart(self) -> bool:
        """Whether its two opposed bearings hold the shaft between them, each under a radial load of its own.

        The catalogues rate such bearings one by one, and a like pair of ball bearings as one unit.
        """
        is_opposed = self.arrangement.kind in ("back-to-back", "face-to-face", "db", "df")
        is_pair = is_opposed and self.arrangement.count in (None, 2)
        return is_pair and (self._is_conical or self.is_unlike or self.operation.radial_loads is not None)

    @property
    def _is_conical(self) -> bool:
        return self.bearing.type in TYPES and TYPES[str(self.bearing.type)].conical

    @property
    def cold_setting(self) -> float | None:
        """The end play to which every assembly is adjusted, mounted and at 20 °C. A tapered pair defaults to 0."""
        is_open = self._is_conical and self.is_rated_apart and all(self.value(key) is None for key in PRELOAD_WAYS)
        return 0.0 if is_open else self.arrangement.cold_setting

    def of_second(self) -> "CaseKeys":
        """With [second_bearing] in the place of [bearing], and with nothing that describes the first one's rings."""
        ring = RingKeys().model_copy(update=self.ring.given("mesh_tolerance", "elastic"))
        tables = {"bearing": self.second_bearing, "second_bearing": BearingKeys(), "ring": ring}
        if "outer_ring" in self.model_fields_set:
            tables["outer_ring"] = SectionKeys()
        own = {key: None for key in self._filled if key.split(".")[0] not in tables}
        keys = self._with(own).model_copy(update=tables)
        keys._filled, keys._doubts = {}, {}
        for table, key in (("fit", "fit.shaft_class"), ("housing", "housing.housing_class")):
            if own_class := self.value(f"{table}.second_class"):
                keys = keys.overridden({key: own_class, f"{table}.second_class": None})
        return keys

    @property
    def has_outer_ring(self) -> bool:
        """Whether the outer ring is solved too: it is housed, described, elastic or turning."""
        described = "outer_ring" in self.model_fields_set or self.operation.outer_raceway_temperature is not None
        return self.has_housing or described or bool(self.ring.elastic) or self.operation.turning_ring == "outer"

    @property
    def is_mounted(self) -> bool:
        """Whether the file gives a fit or a clamp for either ring. A pressure or a force of zero is none."""
        seats = any(self.value(key) is not None for key in (*FIT_WAYS, *HOUSING_WAYS) if key not in MOUNTING_AMOUNTS)
        return seats or any(np.any(self.value(key)) for key in MOUNTING_AMOUNTS)

    @property
    def has_toleranced_seat(self) -> bool:
        """Whether the file gives a class or limits for either seat."""
        return bool(self.fit.given("shaft_class", "shaft_limits") or self.housing.given("housing_class", "limits"))

    @property
    def unmounted(self) -> bool:
        """Whether clearance and contact angle are those as made. A group, a housing or a set says so too."""
        implied = self.has_housing or self.has_arrangement or isinstance(self.bearing.clearance, str)
        # Nobody knows the clearance in operation of a ring that is still to be driven up.
        driven = self.bearing.clearance is not None and any(self.value(key) is not None for key in DRIVE_WAYS)
        return implied or (driven if self.bearing.unmounted is None else self.bearing.unmounted)

    def with_doubts(self, doubts: dict[str, str]) -> "CaseKeys":
        """The keys, with a warning under each dotted key that needs one."""
        keys = self.model_copy()
        keys._doubts = doubts
        return keys

    def value(self, key: str) -> Any:
        """What the file gives under a dotted key, or None."""
        table, name = key.split(".")
        return getattr(getattr(self, table), name)

    def overridden(self, values: dict[str, Any], doubts: dict[str, str] | None = None) -> "CaseKeys":
        """With SI `values` under dotted keys, and any `doubts`. One way of giving a thing displaces the others."""
        changes: dict[str, Any] = {}
        for rivals in _RIVALS:
            if any(key in values for key in rivals):
                changes |= dict.fromkeys(rivals)
        if "bearing.designation" in values or "ring.file" in values:
            changes |= dict.fromkeys(self._filled)
        keys = self._with(changes | values)
        keys._filled = {key: origin for key, origin in self._filled.items() if key not in changes | values}
        kept = {key: doubt for key, doubt in self._doubts.items() if key not in changes | values}
        return keys.with_doubts(kept | (doubts or {}))


DRIVE_WAYS = ("fit.drive_up", "fit.clearance_reduction")
FIT_WAYS = ("fit.pressure", "fit.interference", "fit.shaft_class", "fit.shaft_limits", *DRIVE_WAYS)
HOUSING_WAYS = ("housing.pressure", "housing.interference", "housing.housing_class", "housing.limits")
MOUNTING_AMOUNTS = ("fit.pressure", "housing.pressure", "fit.clamp_force", "housing.clamp_force")
PRELOAD_WAYS = tuple(
    f"arrangement.{way}" for way in ("preload", "axial_clearance", "cold_setting", "operating_preload")
)
FILE_KEYS = ("ring.file", "outer_ring.file", "fit.shaft_file", "housing.file", "life.residual_profile", "life.sn_curve")
_RIVALS = (
    FIT_WAYS,
    HOUSING_WAYS,
    PRELOAD_WAYS,
    ("life.residual_stress", "life.residual_profile"),
    ("operation.radial_loads", "operation.radial_load"),
    ("operation.radial_loads", "operation.moment"),
    ("fit.smoothing", "fit.finish"),
    ("housing.smoothing", "housing.finish"),
)
TABLES: dict[str, Any] = {name: field.annotation for name, field in CaseKeys.model_fields.items()}
KEYS = {f"{table}.{name}": field for table, keys in TABLES.items() for name, field in keys.model_fields.items()}
TEMPERATURE_KEYS = tuple(key for key in KEYS if key.startswith("operation.") and key.endswith("_temperature"))


def kind_of(key: str) -> Kind | None:
    """The kind of quantity under a dotted key, or None if it has no unit."""
    return next((item for item in KEYS[key].metadata if isinstance(item, Kind)), None)


def is_numeric(key: str) -> bool:
    """Whether a number stands under a dotted key."""
    return bool({float, int} & set(get_args(KEYS[key].annotation)))


def read_value(key: str, text: object) -> Any:
    """One value, read as it would be under `key` in a case file."""
    try:
        return KEYS[key].metadata[0].func(text)
    except InputError as error:
        raise InputError(key, error.cause, error.remedy) from None


_BY_KIND = {
    kind.name: unit
    for kind, unit in (
        (units.LENGTH, "length"),
        (units.FORCE, "force"),
        (units.MOMENT, "moment"),
        (units.STRESS, "stress"),
        (units.ANGLE, "angle"),
        (units.SPEED, "speed"),
        (units.TEMPERATURE, "temperature"),
        (units.DENSITY, "density"),
        (units.EXPANSION, "expansion"),
        (units.VISCOSITY, "viscosity"),
        (units.PER_STRESS, "per_stress"),
        (units.STIFFNESS, "stiffness"),
    )
}
_BY_NAME = dict.fromkeys(
    ("interference", "smoothing", "clearance", "axial_clearance", "roughness", "shaft_limits", "limits"), "small"
) | {"youngs_modulus": "modulus", "clearance_reduction": "small", "cold_setting": "small", "radial_loads": "force"}


def key_unit(key: str) -> str:
    """The sort of figure that stands under a dotted case key."""
    kind = kind_of(key) if key in KEYS else None
    return _BY_NAME.get(key.rpartition(".")[2], _BY_KIND[kind.name] if kind else "")
