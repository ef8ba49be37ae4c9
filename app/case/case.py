"""A case: what a case file says, with every default filled in and recorded.

Its `machine` and its `duty` are what is solved. Its other members are released names, and only fronts for those two.
"""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import Path
from typing import Any, cast

import numpy as np

from ...common.errors import InputError, in_file, require_choice
from ...common.notices import Notice
from ...common.si import Values
from ...geometry import BareRing, Bearing, Section
from ...geometry.designation import read_designation
from ...geometry.meshing import MESH_TOLERANCE
from ...geometry.section import INNER, OUTER
from ...geometry.tolerances.iso492 import tolerance_class_name
from ...geometry.tolerances.iso5753 import ClearanceGroup
from ...life import HOOP_METHODS, MODELS, LifeOptions, Lubricant, Material, Mounting
from ...life.loads.arrangement import Arrangement
from ...life.prediction import default_model
from ...machine import changes
from ...machine.description import Machine, Support
from ...machine.duty import Duty
from ...machine.hoop_methods import FINITE_ELEMENTS, HoopMethod
from ...machine.installed import Installed, installed
from ...machine.rings import Fit, Ring, SeatedRing
from .assumptions import Assumption
from .filling import filled_in
from .keys import CaseKeys
from .parts.arrangement import build_arrangement, loads_on_pair, setting_of
from .parts.bearing import build_bearing, build_group, missing_elements, no_elements
from .parts.materials import build_material
from .parts.operation import build_lubricant, build_operation, build_options
from .parts.rings import build_fit, build_housing, build_mounting, with_reduction
from .parts.seats import build_seat
from .parts.second import SecondBearing, build_second
from .parts.sections import build_section
from .parts.supports import supports_of
from .reading import read_source
from .settings import Settings, si_values
from .source import CaseSource
from .unused import unused_by_method, unused_by_models, unused_inputs


@dataclass(frozen=True, eq=False)
class Case(CaseSource):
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
    operation: Duty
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

    @cached_property
    def machine(self) -> Machine:
        """The supports, their setting, and how they are to be solved and rated."""
        outer, stress = self.outer, self.keys.life.hoop_stress
        first = Support(
            self.bearing,
            inner=Ring(self.section, self.mounting, self.fit, self.mesh_tolerance),
            outer=Ring(outer.section, outer.mounting, outer.fit, outer.mesh_tolerance) if outer else None,
            element_material=self.element_material,
            as_made=self.keys.unmounted,
            group=self.group,
        )
        return Machine(
            supports=supports_of(first, self.arrangement, self.second_bearing),
            setting=setting_of(self.keys, self.arrangement) if self.arrangement else None,
            method=HoopMethod(self.hoop_method) if stress is None else HoopMethod("given", stress=stress),
            yielding=False if self.keys.ring.elastic is False else None,
            elastic=self.elastic,
            lubricant=self.lubricant,
            options=self.options,
        )

    @cached_property
    def duty(self) -> Duty:
        """The speed, the loads and the temperatures."""
        inner, outer = self.mounting, self.outer and self.outer.mounting
        temperature = self.operation.outer_ring_temperature
        is_given = self.gives(*(f"operation.{part}_temperature" for part in ("outer_ring", "housing", "outer_raceway")))
        return replace(
            self.operation,
            ring_temperature=inner.ring_temperature,
            shaft_temperature=inner.shaft_temperature,
            raceway_warming=inner.raceway_warming,
            outer_ring_temperature=temperature if is_given or np.any(temperature != inner.ring_temperature) else None,
            housing_temperature=outer.seat_temperature if outer else None,
            outer_raceway_warming=outer.raceway_warming if outer else 0.0,
        )

    @cached_property
    def bearings(self) -> list[Installed]:
        """Each support under the duty, with the rings that the finite elements see."""
        return installed(replace(self.machine, method=FINITE_ELEMENTS), self.duty)

    def describing(self, machine: Machine, duty: Duty) -> "Case":
        """The case that stands for a change of its machine or its duty."""
        first, *others = installed(replace(machine, method=FINITE_ELEMENTS), duty)
        bearing, arrangement, second = first.bearing, self.arrangement, self.second_bearing
        if isinstance(bearing, Bearing) and np.ndim(extra := first.support.extra_clearance) == 0:
            bearing = replace(bearing, clearance=bearing.clearance + float(extra))
        if second:
            second = replace(
                second, fits={ring.section.side: ring.fit for ring in others[0].rings}, group=others[0].support.group
            )
        if arrangement and (setting := machine.setting):
            rings = (
                second.beside({ring.section.side: ring.fit for ring in first.rings})
                if second
                else arrangement.second_rings
            )
            made = {"preload": setting.preload, "axial_clearance": setting.axial_clearance, "spring": setting.spring}
            arrangement = replace(arrangement, second_rings=rings, **cast(Any, made))
        case = replace(
            self,
            bearing=bearing,
            mounting=cast(Mounting, first.inner.mounting),
            fit=first.inner.fit,
            operation=replace(duty, outer_ring_temperature=duty.temperature_of(OUTER)),
            outer=first.outer,
            group=first.support.group,
            elastic=machine.elastic,
            arrangement=arrangement,
            second_bearing=second,
        )
        vars(case).update(machine=machine, duty=duty)
        return case

    def idle_inputs(self, method: str | None = None, models: Sequence[str] = ()) -> list[Notice]:
        """The warnings about the keys that a hoop `method` does not use, or that none of the life `models` does."""
        of_method = unused_by_method(self.keys, method, self.is_mounted_set) if method else []
        return [*of_method, unused_by_models(self.keys, models)] if models else of_method

    @property
    def is_inside_estimated(self) -> bool:
        """Whether the case leaves out some of the elements' size, count and pitch."""
        return bool(missing_elements(self.keys.bearing))

    @property
    def gives_element_sizes(self) -> list[bool]:
        """Whether the elements' diameter is given for the bearing, and for an unlike pair's other one."""
        tables = [self.keys, self.second_bearing.keys] if self.second_bearing else [self.keys]
        return [each.bearing.element_diameter is not None for each in tables]

    @property
    def may_be_either(self) -> bool:
        """Whether nothing but a [housing] tells if the given clearance or contact angle is that as made."""
        given = self.keys.bearing
        is_told = given.unmounted is not None or self.keys.has_arrangement or isinstance(given.clearance, str)
        has_angle = given.contact_angle is not None and not self.bearing.is_roller
        is_driven = self.keys.unmounted and not self.keys.has_housing
        return (given.clearance is not None or has_angle) and not (is_told or is_driven)

    @property
    def is_mounted_set(self) -> bool:
        """Whether it is a set whose rings yield to their elements, or would if `ring.elastic` let them."""
        return self.machine.would_yield

    @property
    def yields(self) -> bool:
        """Whether its rings yield to the elements' mean load."""
        return self.machine.yields

    @property
    def is_capped(self) -> bool:
        """Whether its designation names seals or shields."""
        given = self.keys.bearing
        return given.designation is not None and read_designation(given.designation, given.given()).is_capped

    @property
    def tolerance_class(self) -> str:
        """The bearing's class as the case gives it, or else as its designation does."""
        keys = self.keys.bearing
        named = read_designation(keys.designation, keys.given()).values if keys.designation else {}
        return tolerance_class_name(
            self.keys.fit.tolerance_class or named.get("fit.tolerance_class", "Normal"), self.bearing.type
        )

    @property
    def material(self) -> Material:
        """The material of both rings."""
        return self.mounting.material

    @property
    def inner(self) -> SeatedRing:
        """The inner ring on its shaft."""
        return self.bearings[0].inner

    @property
    def rings(self) -> list[SeatedRing]:
        """The inner ring, and the outer one if the case has it."""
        return [self.inner, self.outer] if self.outer else [self.inner]

    @property
    def both_rings(self) -> list[SeatedRing]:
        """The `rings`, and the loose outer ring of a mounted set that has no other."""
        return [*self.rings, self.loose_outer] if self.loose_outer else self.rings

    @property
    def second(self) -> "Case | None":
        """An unlike pair as its second bearing sees it, with the thrust and the moment reversed. It has no second."""
        if self.second_bearing is None or self.arrangement is None:
            return None
        own, operation, other = self.second_bearing, self.operation, self.bearings[1]
        inner, moment = other.inner, None if operation.moment is None else -operation.moment
        return replace(
            self,
            keys=own.keys,
            bearing=own.bearing,
            section=inner.section,
            mounting=cast(Mounting, inner.mounting),
            fit=inner.fit,
            operation=replace(operation, axial_load=-operation.axial_load, moment=moment),
            outer=other.outer,
            loose_outer=self.loose_outer and other.ring("outer"),
            group=own.group,
            arrangement=self.arrangement.from_other_end(
                {side: self.bearings[0].seated(side).section for side in (INNER, OUTER)}
            ),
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
        case = replace(self, group=None, fit=self.fit if shaft is None else self.fit.at(shaft))
        if housing is not None and self.outer:
            case = replace(case, outer=self.outer.with_interference(housing))
        return case if clearance is None else replace(case, bearing=replace(self.whole_bearing, clearance=clearance))

    def rigid(self) -> "Case":
        """The case with rings that do not give way under their elements."""
        return replace(self, keys=self.keys.overridden({"ring.elastic": False}), elastic=False)

    def axisymmetric(self) -> "Case":
        """The case without the give that varies round the rings, which takes long to solve."""
        return replace(self, keys=self.keys.overridden({"ring.elastic": None}), elastic=False) if self.elastic else self

    def without(self, *causes: str) -> "Case":
        """The case with no "clamp", or no "raceway_heat", or neither."""
        outer = self.outer.without(*causes) if self.outer else None
        return replace(self, mounting=self.mounting.without(*causes), outer=outer)

    def mounting_steps(self) -> dict[str, "Case"]:
        """The case as each cause in turn takes it from the bearing as made to that in operation."""
        steps = changes.mounting_steps(replace(self.machine, method=FINITE_ELEMENTS), self.duty)
        return {name: self.describing(*step) for name, step in steps.items()}

    def by_cause(self) -> dict[str, "Case"]:
        """The case with its fits and its speed alone, then with each further cause that it has; or nothing."""
        steps = changes.by_cause(replace(self.machine, method=FINITE_ELEMENTS), self.duty)
        return {name: self.describing(*step) for name, step in steps.items()}

    @property
    def has_life(self) -> bool:
        """Whether there are rolling elements, and a load or a preload on them."""
        return self.bearings[0].has_life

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
        """The case with other `values`, as `load_case` takes its settings: {"speed": "3000 rpm"}.

        A bare number or an array is in SI units, as in {"operation.speed": 1000.0}.
        """
        with in_file(self.path):
            return build_case(self.keys.overridden(*si_values(values)), self.path)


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
        outer = None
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
        facing = outer.section if outer else None
        mounting = mounting.on(build_seat(keys, mounting.seat, section, facing, arrangement, folder, defaults))
        fit = with_reduction(keys, fit, section, mounting, tolerance)
        if outer:
            housing = build_seat(keys, outer.mounting.seat, outer.section, section, arrangement, folder, defaults)
            outer = replace(outer, mounting=outer.mounting.on(housing))
        lubricant, options = build_lubricant(keys, defaults), build_options(keys, folder)
        model, hoop_method = keys.life.model or default_model(bearing), keys.life.hoop_method or "fe"
        require_choice(model, (*MODELS, "all"), "life.model")
        require_choice(hoop_method, HOOP_METHODS, "life.hoop_method")
    case = Case(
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
        assumptions=(),
        warnings=(),
        outer=outer,
        arrangement=arrangement,
        second_bearing=second,
        elastic=bool(keys.ring.elastic) and not bare,
        group=None if bare else build_group(keys),
    )
    with in_file(path):
        if case.is_mounted_set and not (outer or bare):
            defaults.get(
                "bearing.outside_diameter",
                2 * case.bearings[0].ring("outer").section.seat_radius,
                origin="the pitch circle lies midway",
            )
            defaults.note("housing", "none: loose outer rings")
            case = replace(case, loose_outer=case.bearings[0].ring("outer"))
        warnings = (*keys.doubts, *defaults.warnings, *unused_inputs(keys, bare, case.is_mounted_set))
    return replace(case, assumptions=tuple(defaults.made), warnings=warnings)
