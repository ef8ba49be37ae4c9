"""A case: what a case file says, with every default filled in and recorded."""

import re
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any, cast

import numpy as np

from ...common.errors import InputError, in_file, require, require_choice
from ...common.si import Values
from ...geometry import BareRing, Bearing, Section
from ...geometry.designation import read_designation
from ...geometry.meshing import MESH_TOLERANCE
from ...geometry.mounting import ROOM_TEMPERATURE
from ...geometry.section import INNER, OUTER
from ...geometry.tolerances.iso5753 import ClearanceGroup
from ...life import HOOP_METHODS, MODELS, LifeOptions, Lubricant, Material, Mounting
from ...life.loads.arrangement import Arrangement
from ...life.prediction import default_model
from ...machine.rings import Fit, SeatedRing
from .assumptions import Assumption
from .filling import filled_in
from .keys import CaseKeys
from .parts.arrangement import build_arrangement, loads_on_pair
from .parts.bearing import build_bearing, build_group, no_elements
from .parts.materials import build_material
from .parts.operation import Operation, build_lubricant, build_operation, build_options
from .parts.rings import build_fit, build_housing, build_loose_outer, build_mounting, with_reduction
from .parts.seats import build_seat
from .parts.second import SecondBearing, build_second
from .parts.sections import build_section
from .reading import read_source
from .settings import Settings
from .unused import unused_inputs


@dataclass(frozen=True, eq=False)
class Case:
    """SI values. `keys` is the file as given; `assumptions` lists all that was filled in.

    `section`, `mounting` and `fit` are those of the inner ring; `outer` is None unless the case has to do
    with the outer one. A mounted set then has a `loose_outer` ring instead, which only yields to its balls. With a
    `group`, the bearing has its mean clearance. If `elastic`, the rings give way under each element.
    Of an unlike pair all these are the first bearing's, and `second` is the case of the other.
    """

    path: Path | None
    keys: CaseKeys
    bearing: Bearing | BareRing
    section: Section
    element_material: Material
    mounting: Mounting
    fit: Fit
    operation: Operation
    lubricant: Lubricant | None
    options: LifeOptions
    model: str
    hoop_method: str
    mesh_tolerance: float
    assumptions: tuple[Assumption, ...]
    warnings: tuple[str, ...]
    outer: SeatedRing | None = None
    group: ClearanceGroup | None = None
    elastic: bool = False
    arrangement: Arrangement | None = None
    loose_outer: SeatedRing | None = None
    second_bearing: SecondBearing | None = None

    @property
    def is_mounted_set(self) -> bool:
        """Whether it has several bearings, and a fit or a clamp. Their rings, spacers and seats are solved together."""
        return bool(self.arrangement and self.arrangement.count > 1 and self.keys.is_mounted)

    @property
    def yields(self) -> bool:
        """Whether its rings yield to the elements' mean load."""
        return self.is_mounted_set and self.keys.ring.elastic is not False

    @property
    def is_capped(self) -> bool:
        """Whether its designation names seals or shields."""
        given = self.keys.bearing
        return given.designation is not None and read_designation(given.designation, given.given()).is_capped

    @property
    def material(self) -> Material:
        """That of both rings."""
        return self.mounting.material

    @property
    def inner(self) -> SeatedRing:
        """The inner ring on its shaft."""
        return SeatedRing(
            section=self.section,
            mounting=self.mounting,
            fit=self.fit,
            speed=self.operation.speed_of(INNER),
            mesh_tolerance=self.mesh_tolerance,
            needs_grip=self.operation.has_rotating_load(INNER),
        )

    @property
    def rings(self) -> list[SeatedRing]:
        """The inner ring, and the outer one if the case has it."""
        return [self.inner, self.outer] if self.outer else [self.inner]

    @property
    def both_rings(self) -> list[SeatedRing]:
        """Those, and the loose outer ring of a mounted set that has no other."""
        return [*self.rings, self.loose_outer] if self.loose_outer else self.rings

    @property
    def second(self) -> "Case | None":
        """An unlike pair as its second bearing sees it, with the thrust and the moment reversed. It has no second."""
        if self.second_bearing is None or self.arrangement is None:
            return None
        own, operation = self.second_bearing, self.operation

        def seen(ring: SeatedRing) -> SeatedRing:
            other, fit = ring.rows[1], own.fits.get(ring.section.side)
            has_limits = fit and fit.limits and ring.fit.range
            return (
                replace(other, fit=replace(other.fit, range=fit.range, limits=fit.limits))
                if fit and has_limits
                else other
            )

        inner, moment = seen(self.inner), None if operation.moment is None else -operation.moment
        return replace(
            self,
            keys=own.keys,
            bearing=own.bearing,
            section=inner.section,
            mounting=cast(Mounting, inner.mounting),
            fit=inner.fit,
            operation=replace(operation, axial_load=-operation.axial_load, moment=moment),
            outer=self.outer and seen(self.outer),
            loose_outer=self.loose_outer and seen(self.loose_outer),
            group=own.group,
            arrangement=self.arrangement.from_other_end({ring.section.side: ring.section for ring in self.both_rings}),
            second_bearing=None,
        )

    def ring(self, name: str) -> SeatedRing:
        """The "inner" or the "outer" ring."""
        require_choice(name, ("inner", "outer"), "--ring")
        if name == "inner":
            return self.inner
        if self.outer is None:
            raise InputError("--ring", "the case has no outer ring", "Add a [housing] table", self.path)
        return self.outer

    def assembled(self, shaft: Values | None, housing: Values | None, clearance: float | None) -> "Case":
        """One assembly, or an array of them, with these interferences and this unmounted clearance.

        None keeps the case's own. The sections stay as they are, and so do their finite elements.
        """
        case = replace(self, group=None)
        if shaft is not None:
            case = replace(case, fit=self.inner.with_interference(shaft).fit)
        if housing is not None and self.outer:
            case = replace(case, outer=self.outer.with_interference(housing))
        if clearance is not None:
            case = replace(case, bearing=replace(self.whole_bearing, clearance=clearance))
        return case

    def rigid(self) -> "Case":
        """The same case with rings that do not give way under their elements."""
        return replace(self, keys=self.keys.overridden({"ring.elastic": False}), elastic=False)

    def axisymmetric(self) -> "Case":
        """The same case without the give that varies round the rings, which takes long to solve."""
        return replace(self, keys=self.keys.overridden({"ring.elastic": None}), elastic=False) if self.elastic else self

    def without(self, *causes: str) -> "Case":
        """The same case with no "clamp", or no "raceway_heat", or neither."""
        outer = self.outer.without(*causes) if self.outer else None
        return replace(self, mounting=self.mounting.without(*causes), outer=outer)

    def mounting_steps(self) -> dict[str, "Case"]:
        """The case as each cause in turn takes it from the bearing as made to that in operation."""
        room = replace(self.operation, outer_ring_temperature=ROOM_TEMPERATURE)
        outer = self.outer and replace(self.outer, mounting=self.outer.mounting.cold())
        spinning = replace(self, mounting=self.mounting.cold(), operation=room, outer=outer)
        mounted = replace(spinning, operation=replace(room, speed=0.0), outer=outer and replace(outer, speed=0.0))
        fitted = mounted.without("clamp")
        loose = replace(self.fit, pressure=None, interference=None, range=None)
        on_shaft = replace(fitted, outer=fitted.outer and replace(fitted.outer, fit=loose))
        return {
            "as_made": replace(on_shaft, fit=loose),
            "inner_fit": on_shaft,
            "outer_fit": fitted,
            "clamp": mounted,
            "speed": spinning,
            "heat": self.without("raceway_heat"),
            "raceway_heat": self,
        }

    def by_cause(self) -> dict[str, "Case"]:
        """The case with its fits and its speed alone, then with each further cause that it has; or nothing."""
        steps = {}
        if any(np.any(ring.mounting.clamp_force) for ring in self.rings):
            steps["clamp"] = self.without("raceway_heat")
        if any(np.any(ring.mounting.raceway_warming) for ring in self.rings):
            steps["raceway_heat"] = self
        return {"fit_and_speed": self.without("clamp", "raceway_heat"), **steps} if steps else {}

    @property
    def has_life(self) -> bool:
        """Whether there are rolling elements, and a load or a preload on them."""
        given = self.keys.arrangement
        preloaded = given.preload or given.operating_preload or (given.axial_clearance or given.cold_setting or 0) < 0
        return isinstance(self.bearing, Bearing) and (self.operation.is_loaded or bool(preloaded))

    @property
    def whole_bearing(self) -> Bearing:
        """`bearing`, or an error that names the missing key if it is a bare ring."""
        if isinstance(self.bearing, BareRing):
            with in_file(self.path):
                raise no_elements(self.keys.bearing)
        return self.bearing

    @property
    def name(self) -> str:
        """The name of its file, or else its designation."""
        return self.path.name if self.path else re.sub(r"\W+", "-", self.keys.bearing.designation or "case")

    def with_values(self, values: dict[str, Any]) -> "Case":
        """The case with SI `values` under dotted keys, such as {"operation.speed": 1000.0}."""
        return build_case(self.keys.overridden(values), self.path)


def load_case(source: Path | str | dict[str, Any], settings: Settings = ()) -> Case:
    """Read a case.

    Args:
        source: a TOML file, a designation such as "6208/C3", or a dictionary of a file's tables.
        settings: keys to give or to override, as by --set, such as {"speed": "1450 rpm"}.
    """
    return build_case(*read_source(source, settings))


def build_case(keys: CaseKeys, path: Path | None) -> Case:
    """The case that `keys` describe. The files that they name lie beside `path`."""
    folder = path.parent if path else Path()
    with in_file(path):
        keys, defaults = filled_in(keys, folder)
        bearing = build_bearing(keys, defaults)
        bare = isinstance(bearing, BareRing)
        section = build_section(keys, INNER, bearing, folder, defaults)
        operation = build_operation(keys, bearing, defaults)
        mounting = build_mounting(keys, section, defaults)
        element_material = build_material(keys, "element_material", mounting.ring_temperature, defaults, not bare)
        fit = build_fit(keys, section, defaults)
        tolerance = MESH_TOLERANCE if keys.ring.mesh_tolerance is None else keys.ring.mesh_tolerance
        outer = loose_outer = None
        if keys.has_outer_ring:
            outer_section = build_section(keys, OUTER, bearing, folder, defaults)
            outer = SeatedRing(
                section=outer_section,
                mounting=build_housing(keys, outer_section, operation, defaults),
                fit=build_fit(keys, outer_section, defaults),
                speed=operation.speed_of(OUTER),
                mesh_tolerance=tolerance,
                needs_grip=operation.has_rotating_load(OUTER),
            )
        arrangement = build_arrangement(keys, bearing, defaults)
        second = build_second(keys, bearing, folder, defaults)
        if second and arrangement and arrangement.pair:
            rings = second.beside({INNER: fit} | ({OUTER: outer.fit} if outer else {}))
            arrangement = replace(arrangement, pair=(arrangement.pair[0], second.bearing), second_rings=rings)
        if arrangement and arrangement.pair:
            operation = loads_on_pair(keys, operation, arrangement, defaults)
        has_series = not (second or (bearing.is_roller and bearing.contact_angle))
        cause = "the give under each element is not modelled for tapered or spherical rollers, or for an unlike pair"
        require(has_series or not keys.ring.elastic, "ring.elastic", cause, "Remove the key")
        facing = outer.section if outer else None
        mounting = mounting.on(build_seat(keys, mounting.seat, section, facing, arrangement, folder, defaults))
        fit = with_reduction(keys, fit, section, mounting, tolerance)
        if outer:
            housing = build_seat(keys, outer.mounting.seat, outer.section, section, arrangement, folder, defaults)
            outer = replace(outer, mounting=outer.mounting.on(housing))
        elif arrangement and arrangement.count > 1 and keys.is_mounted and isinstance(bearing, Bearing):
            loose_outer = build_loose_outer(bearing, arrangement, mounting.material, defaults)
        lubricant, options = build_lubricant(keys, defaults), build_options(keys, folder)
        model, hoop_method = keys.life.model or default_model(bearing), keys.life.hoop_method or "fe"
        require_choice(model, (*MODELS, "all"), "life.model")
        require_choice(hoop_method, HOOP_METHODS, "life.hoop_method")
    return Case(
        path=path,
        keys=keys,
        bearing=bearing,
        section=section,
        element_material=element_material,
        mounting=mounting,
        fit=fit,
        operation=operation,
        lubricant=lubricant,
        options=options,
        model=model,
        hoop_method=hoop_method,
        mesh_tolerance=tolerance,
        assumptions=tuple(defaults.made),
        warnings=(*keys.doubts, *defaults.warnings, *unused_inputs(keys, bare)),
        outer=outer,
        arrangement=arrangement,
        loose_outer=loose_outer,
        second_bearing=second,
        elastic=bool(keys.ring.elastic) and not bare,
        group=None if bare else build_group(keys),
    )
