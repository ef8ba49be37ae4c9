"""Hoop stress at the contact, by every method side by side."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import TYPE_CHECKING, Any

import numpy as np

from ...common.displayed import Displayed
from ...common.errors import InputError, in_file, require
from ...common.notices import messages
from ...common.si import floats
from ...geometry.section import INNER
from ...life.rings.calibration import Calibration
from ...life.rings.hoop import CLOSED_FORMS, HoopStress, closed_form_hoop, has_groove, inapplicable
from ...life.rings.lame import LameFit
from ...machine.changes import limits
from ...machine.hoop_methods import FINITE_ELEMENTS, HoopMethod, on_seat, ring_response, solve_fields
from ...machine.installed import Installed, distinct
from ...machine.rings import SeatedRing
from ...machine.state import State
from ..case.case import Case
from .fits.drive_up import drive_up_notices
from .fits.tolerance import allowed_for, tolerance_warnings
from .fits.workshop import Workshop, workshop
from .quantities import Quantity, context, document
from .ring_notices import far_off, ring_notices, seat_form_notices
from .running import run
from .under_elements import SEAT_MAP, UNDER_LOAD, RingUnderElements, under_load

if TYPE_CHECKING:
    from ...fem import LoadedRing, RingOnSeat


@dataclass(frozen=True)
class Grip:
    """How an interference holds, by finite elements or by Lamé. Speeds are in rad/s; None is never."""

    pressure: float
    lift_off_speed: float | None
    required_interference: float

    def to_json(self) -> dict[str, Any]:
        """The grip's part of the document of `racelife hoop --json`."""
        return document(GRIP, self)


GRIP: list[Quantity[Grip]] = [
    Quantity("fit_pressure_MPa", "pressure", "stress", lambda grip: grip.pressure),
    Quantity("lift_off_speed_rpm", "lift-off", "speed", lambda grip: grip.lift_off_speed, none="never"),
    Quantity("required_interference_um", "interference needed", "small", lambda grip: grip.required_interference),
]
STRESS_PARTS: list[Quantity[HoopStress]] = [
    Quantity("press_MPa", "fit", "stress", lambda hoop: hoop.press),
    Quantity("speed_MPa", "speed", "stress", lambda hoop: hoop.speed),
    Quantity("total_MPa", "total", "stress", lambda hoop: hoop.total),
]


@dataclass(frozen=True)
class RingFigures:
    """One cause's share of the hoop stress at the contact, the mean pressure, and the raceway's radial growth."""

    hoop: float
    pressure: float
    growth: float


PART: list[Quantity[RingFigures]] = [
    Quantity("hoop_stress_MPa", "hoop", "stress", lambda part: part.hoop),
    Quantity("fit_pressure_MPa", "pressure", "stress", lambda part: part.pressure),
    Quantity("groove_growth_um", "raceway's growth", "small", lambda part: part.growth),
]


@dataclass(frozen=True, eq=False)
class HoopResult(Displayed):
    """`grip`, `lame` and `calibrated` are None unless the fit is an interference; `fits` holds a class's three.

    It is about the ring on `side`. That about the inner ring holds the `outer` one, if the case has it.
    `loaded` is the ring under its rolling elements, if that was asked for. `second` is the result for the other bearing
    of an unlike pair.
    """

    case: Case
    ring: "LoadedRing"
    methods: dict[str, HoopStress | None]
    grip: Grip | None
    lame: Grip | None
    fits: dict[str, "HoopResult"]
    warnings: list[str]
    side: int = INNER
    outer: "HoopResult | None" = None
    calibrated: Grip | None = None
    loaded: RingUnderElements | None = None
    second: "HoopResult | None" = None

    @property
    def seated(self) -> SeatedRing:
        """The ring that this is about."""
        return self.case.ring("inner" if self.side == INNER else "outer")

    @cached_property
    def workshop(self) -> Workshop | None:
        """The forces and the heat that mount this ring."""
        return workshop(self.case.bearings[0], self.side, self.case.is_capped)

    @cached_property
    def parts(self) -> dict[str, RingFigures]:
        """What each cause adds to those before it; empty unless the case has a clamp or a warm raceway."""
        parts, before = {}, np.zeros(3)
        for cause, case in self.case.by_cause().items():
            found = ring_response(case.ring("inner" if self.side == INNER else "outer"))
            now = floats([found.hoop.total, found.pressure, found.growth])
            parts[cause], before = RingFigures(*(now - before).tolist()), now
        return parts

    @cached_property
    def rows(self) -> list[RingFigures]:
        """The ring of each row of a set. All else is about the first."""
        found = map(ring_response, self.seated.rows if self.seated.mounting.seat.neighbours else ())
        return [RingFigures(float(each.hoop.total), float(each.pressure), float(each.growth)) for each in found]

    @property
    def thermal_growth(self) -> float:
        """The raceway's free radial growth by its temperature."""
        return float(self.seated.mounting.ring_strain * self.ring.section.contact_point()[0])

    def finished(self) -> "HoopResult":
        """The result with the causes, the rows and the workshop solved, which otherwise wait until asked for."""
        for each in [self, self.outer] if self.outer else [self]:
            _ = each.parts, each.rows, each.workshop
        _ = self.second and self.second.finished()
        return self

    def difference(self, method: str) -> float | None:
        """The method's total over that of the finite elements, less 1."""
        hoop, reference = self.methods[method], float(self.ring.hoop_stress().total)
        if hoop is None or reference == 0:
            return None
        return float(hoop.total) / reference - 1

    def to_json(self) -> dict[str, Any]:
        """The document of `racelife hoop --json`."""
        second = self.second._of_bearing() if self.second else None
        return {**self._of_bearing(), "second": second, **context(self.case, self.case.assumptions, self.warnings)}

    def _of_bearing(self) -> dict[str, Any]:
        return {**self._of_ring(), "outer": self.outer._of_ring() if self.outer else None}

    def _of_ring(self) -> dict[str, Any]:
        shop = self.workshop
        return {
            **document(_PROFILES, self.ring),
            **self._state(),
            "loaded": document([*UNDER_LOAD, *SEAT_MAP], self.loaded) if self.loaded else None,
            "parts": {cause: document(PART, part) for cause, part in self.parts.items()} or None,
            "rows": [document(PART, row) for row in self.rows] or None,
            "mounting": shop.to_json() if shop else None,
            "fits": {position: fit._state() for position, fit in self.fits.items()} or None,
        }

    def _state(self) -> dict[str, Any]:
        methods = {
            name: None if hoop is None else document(STRESS_PARTS, hoop) | {"difference": self.difference(name)}
            for name, hoop in self.methods.items()
        }
        grip = self.grip.to_json() if self.grip else dict.fromkeys(quantity.key for quantity in GRIP)
        closed = {"lame": self.lame, "calibrated": self.calibrated}
        grips = {name: each.to_json() if each else None for name, each in closed.items()}
        return grip | document(RING, self) | {"methods": methods} | grips


RING: list[Quantity[HoopResult]] = [
    Quantity("interference_um", "interference", "small", lambda result: result.seated.fit.interference),
    Quantity("fit_pressure_MPa", "mean fit pressure", "stress", lambda result: result.ring.mean_pressure),
    Quantity(
        "contact_fraction",
        "share of the seat in contact",
        "percent",
        lambda result: result.ring.contact_fraction,
        listed=lambda result: result.grip,
    ),
    Quantity("hoop_stress_MPa", "", "stress", lambda result: result.ring.hoop_stress().total),
    Quantity("mesh_error", "", "percent", lambda result: result.ring.mesh_error),
    Quantity("peak.hoop_MPa", "peak hoop stress", "stress", lambda result: result.ring.peak[0]),
    Quantity("peak.r_mm", "  at r", "length", lambda result: result.ring.peak[1][0]),
    Quantity("peak.z_mm", "  and z", "length", lambda result: result.ring.peak[1][1]),
    Quantity("peak.mesh_error", "  mesh error", "percent", lambda result: result.ring.peak_mesh_error),
    Quantity(
        "groove_growth_um.elastic", "radial growth of the raceway", "small", lambda result: result.ring.groove_growth
    ),
    Quantity(
        "groove_growth_um.thermal",
        "  and by temperature",
        "small",
        lambda result: result.thermal_growth,
        listed=lambda result: result.thermal_growth,
    ),
]
_ALONG = floats(np.linspace(0, 1, 21))
_PROFILES: list[Quantity["LoadedRing"]] = [
    Quantity("radius_factor", "", "", lambda ring: ring.section.radius_factor),
    Quantity("contact_angle_deg", "", "angle", lambda ring: ring.section.contact_angle),
    Quantity("bore.z_mm", "", "length", lambda ring: ring.pressure_profile[0]),
    Quantity("bore.pressure_MPa", "", "stress", lambda ring: ring.pressure_profile[1]),
    Quantity("groove.z_mm", "", "length", lambda ring: ring.section.raceway.point(_ALONG)[:, 1]),
    Quantity(
        "groove.contact_angle_deg", "", "angle", lambda ring: np.interp(_ALONG, (0, 1), ring.section.groove_angles)
    ),
    Quantity("groove.hoop_MPa", "", "stress", lambda ring: ring.along_raceway(_ALONG).total),
]


def analyse_hoop(case: Case, calibration: Calibration | None = None, loaded: bool = False) -> HoopResult:
    """The hoop stress at the free contact angle, by every method.

    Args:
        case: from `load_case`.
        calibration: by default the case's own section is calibrated.
        loaded: whether to solve each ring under its rolling elements too. Elastic rings always are.
    """
    first, *others = (_one_bearing(case, one, calibration, loaded) for one in distinct(case.bearings))
    warnings = [
        *case.warnings,
        *first.warnings,
        *(f"of the second bearing, {text}" for each in others for text in each.warnings),
    ]
    return replace(first, second=others[0] if others else None, warnings=list(dict.fromkeys(warnings)))


def _one_bearing(case: Case, one: Installed, calibration: Calibration | None, loaded: bool) -> HoopResult:
    with in_file(case.path):
        results = [_one_ring(case, one, ring, calibration) for ring in one.rings]
        if loaded or (case.elastic and case.has_life):
            state = _in_operation(case)
            results = [replace(each, loaded=_under_its_elements(state, each.side)) for each in results]
        warnings = [*messages(drive_up_notices(one)), *(text for each in results for text in each.warnings)]
    return replace(results[0], outer=results[1] if one.outer else None, warnings=list(dict.fromkeys(warnings)))


def _one_ring(case: Case, one: Installed, seated: SeatedRing, calibration: Calibration | None) -> HoopResult:
    def of_assembly(each: Installed) -> HoopResult:
        shown = case.describing(each.machine, each.duty)
        return _at_one_fit(shown.second or shown if one.index else shown, each.seated(seated.section.side), calibration)

    result = of_assembly(one)
    ends = limits(one.machine, one.duty) if seated.fit.range else {}
    others = [text for ring in seated.like_rows[1:] for text in messages(ring_notices(ring, ring_response(ring)))]
    return replace(
        result,
        fits={position: of_assembly(Installed(*variant, one.index)) for position, variant in ends.items()},
        warnings=[*result.warnings, *others, *tolerance_warnings(seated, FINITE_ELEMENTS, allowed_for(one, seated))],
    )


def _at_one_fit(case: Case, seated: SeatedRing, calibration: Calibration | None) -> HoopResult:
    ring = solve_fields(seated)
    methods, warnings = _closed_forms(case, seated, ring, calibration)
    warnings += messages(ring_notices(seated, ring.response))
    if ring.peak_mesh_error > 10 * seated.mesh_tolerance:
        error = 100 * ring.peak_mesh_error
        warnings.append(f"the peak hoop stress has a mesh error of {error:.2g} %: is it in a corner?")
    grip = lame = calibrated = None
    if seated.fit.interference is not None:
        closed = LameFit(seated.section, seated.mounting)
        grip = _grip(seated, on_seat(seated), ring.mean_pressure)
        lame = _grip(seated, closed, float(closed.pressure(seated.fit.interference, seated.speed)))
        calibrated = _calibrated_grip(seated, HoopMethod("calibrated", calibration))
    methods = {"fe": ring.hoop_stress(), **methods}
    return HoopResult(
        case=case,
        ring=ring,
        methods=methods,
        grip=grip,
        lame=lame,
        fits={},
        warnings=warnings,
        side=seated.section.side,
        calibrated=calibrated,
    )


def _grip(seated: SeatedRing, model: "LameFit | RingOnSeat", pressure: float) -> Grip:
    return Grip(
        pressure=pressure,
        lift_off_speed=model.lift_off_speed(float(floats(seated.fit.interference))),
        required_interference=model.required_interference(seated.fit.min_pressure, float(seated.speed)),
    )


def _calibrated_grip(seated: SeatedRing, method: HoopMethod) -> Grip | None:
    if not method.is_for_seat(seated):
        return None
    form, seat = method.seat_form(seated), (seated.section, seated.mounting)
    return Grip(
        pressure=float(ring_response(seated, method).pressure),
        lift_off_speed=form.lift_off_speed(*seat, float(floats(seated.fit.interference))),
        required_interference=form.required_interference(*seat, seated.fit.min_pressure, float(seated.speed)),
    )


def _closed_forms(
    case: Case, seated: SeatedRing, ring: "LoadedRing", calibration: Calibration | None
) -> tuple[dict[str, HoopStress | None], list[str]]:
    """The stress by each closed form, or None where it gives none, and the warnings about them."""
    section, material = seated.section, seated.mounting.material
    methods: dict[str, HoopStress | None] = {}
    calibrated, warnings = HoopMethod("calibrated", calibration), []
    if calibration and calibrated.is_for_seat(seated):
        warnings = messages(seat_form_notices(seated, calibrated))
    elif calibration and section.side == INNER:
        warnings = calibration.mismatches(section, material)
    if calibration and (seated.mounting.clamp_force or seated.mounting.raceway_warming):
        warnings.append(f"the calibrated method leaves out the {seated.name}'s clamp and its warm raceway. Use fe.")
    for_outer = (
        ("section", "calibrated", "uniform-section")
        if calibrated.is_for_seat(seated)
        else ("section", "uniform-section")
    )
    # The report's power law is for a given pressure. On a seat it is only shown beside the rest.
    as_in_report = seated.fit.interference is None or case.hoop_method == "published"
    for name in CLOSED_FORMS if section.side == INNER else for_outer:
        try:
            methods[name] = ring_response(seated, HoopMethod(name, calibration)).hoop
        except InputError as error:
            methods[name] = None
            if not inapplicable(name, section) or (as_in_report and has_groove(section)):
                warnings.append(f"the {name} method gives no number: {error.cause}.")
    if methods.get("published") and as_in_report:
        # Judged at one pressure, so that Lamé's error is not laid at the published law's door.
        published = closed_form_hoop("published", section, material, ring.mean_pressure, seated.speed)
        warnings += messages(far_off("published", published, ring.hoop_stress(), "the finite elements"))
    return methods, warnings


def _under_its_elements(state: State, side: int) -> RingUnderElements:
    """The INNER or the OUTER ring of the most loaded row."""
    bearing = state.bearings[int(state.whole.most_loaded_row)]
    return under_load(bearing.installed.seated(side), bearing.distribution)


def _in_operation(case: Case) -> State:
    cause = "the case has no load, or no rolling elements, to put on the ring"
    require(case.has_life, "--loaded", cause, "Give them, or drop the option")
    cause = "a ring under its elements is not modelled for tapered or spherical rollers, or for an unlike pair"
    require(case.machine.has_series, "--loaded", cause, "Drop the option")
    return run(case, FINITE_ELEMENTS).state


def ring_under_load(case: Case, name: str) -> RingUnderElements:
    """The "inner" or the "outer" ring under its rolling elements."""
    with in_file(case.path):
        return _under_its_elements(_in_operation(case), case.ring(name).section.side)


def ring_warnings(case: Case, name: str = "inner") -> list[str]:
    """The warnings of the case, and of one of its rings by finite elements."""
    ring = case.ring(name)
    with in_file(case.path):
        return [*case.warnings, *messages(ring_notices(ring, ring_response(ring)))]
