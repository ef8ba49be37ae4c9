"""Fit the closed form of a ring on its seat to the finite elements."""

from dataclasses import replace
from functools import lru_cache
from itertools import pairwise, product

import numpy as np

from ..common.errors import require
from ..common.si import Floats, floats
from ..common.threads import one_thread
from ..geometry.materials import STEEL, Material
from ..geometry.mounting import Seating
from ..geometry.seats import has_sleeve
from ..geometry.section import INNER, Section
from ..life.rings.calibration import unit_section
from ..life.rings.factors import hoop_per_pressure
from ..life.rings.hoop import uniform_radius
from ..life.rings.lame import LameFit
from ..life.rings.seat_form import (
    POWERS,
    THICKEST_TURNING_HOUSING,
    SeatCalibration,
    SeatForm,
    bore_ratio,
    long_seat,
    seat_drawing,
    terms,
)
from .assembly.model import forget_factorisations
from .contact import Contact
from .geometry_factors import groove_angles
from .loads import Interference, Spin
from .recovery import on_raceway
from .ring_on_seat import RingOnSeat

BORE_RATIOS = (0.0, 0.35, 0.58, 0.72, 0.81, 0.865, 0.9)
_THICKEST_HOUSING = 0.05
_CHECK_TOLERANCE = 0.02  # A change this small at the last halving leaves an error far under the form's.


def calibrate_seat(
    section: Section,
    material: Material = STEEL,
    seat_material: Material | None = None,
    rf_range: tuple[float, float] = (0.5, 20.0),
) -> SeatCalibration:
    """For an inner ring on a long shaft, or an outer ring in a long housing, with bore ratios up to 0.9.

    Args:
        section: the ring's section.
        material: the ring's material.
        seat_material: by default the ring's.
        rf_range: the least and the greatest radius factor.

    It is fitted on a grid of seven radii and seven ratios. Its errors are measured between those, on finer meshes.
    """
    seat_material, (low, high) = seat_material or material, rf_range
    ratios = list(BORE_RATIOS)
    if section.side != INNER:  # An outer ring needs room inside it.
        low = max(low, 3 * (section.outer_radius - section.bore_radius) / section.width)
        high, ratios[0] = max(high, 1.5 * low), _THICKEST_HOUSING
    radii, angles = np.geomspace(low, high, 7), groove_angles(section)

    def seated(rf: float, ratio: float) -> tuple[Section, Seating]:
        forget_factorisations()  # No point comes twice.
        moved = section.at_radius_factor(rf)
        return moved, long_seat(moved, ratio, material, seat_material)

    grid = floats(list(product(radii, ratios)))
    with one_thread():
        samples = [_factors(RingOnSeat(*seated(rf, ratio)), 0, angles) for rf, ratio in grid]
        form = SeatForm(
            angles, {name: _least_squares(name, section, grid, samples) for name in samples[0] if name != "stress"}
        )
        between = product(enumerate(np.sqrt(radii[1:] * radii[:-1])), enumerate(map(np.mean, pairwise(ratios))))
        errors = [_errors(form, *seated(rf, ratio)) for (i, rf), (j, ratio) in between if (i + j) % 2 == 0]
    return SeatCalibration(
        section=unit_section(section),
        material=material,
        seat_material=seat_material,
        rf_range=(float(low), float(high)),
        ratio_range=(ratios[0], ratios[-1]),
        form=form,
        points=np.column_stack([grid, [sample["stress"] for sample in samples]]),
        errors={
            name: max(each.get(name, 0.0) for each in errors) for name in ("hoop", "pressure", "growth", "lift_off")
        },
    )


def calibrate_drawn_seat(seat: RingOnSeat) -> SeatCalibration:
    """For one ring, or one set, on its drawn shaft or in its drawn housing. The errors are measured on finer meshes."""
    cause = "a closed form cannot be fitted to a sleeve on a drawn shaft"
    require(not has_sleeve(seat.mounting.seat), "fit.sleeve", cause, "Use the finite elements, which are the default")
    section, mounting = seat.section, replace(seat.mounting.cold().without("clamp"), smoothing=0.0)
    plain = replace(seat, mounting=mounting)
    rf, ratio = section.radius_factor, bore_ratio(section, mounting)
    stress = _factors(replace(plain, abutting=False), 1, groove_angles(section))["stress"]
    return SeatCalibration(
        section=unit_section(section),
        material=mounting.material,
        seat_material=mounting.seat_material,
        rf_range=(rf, rf),
        ratio_range=(ratio, ratio),
        form=own_form(plain),
        points=floats([[rf, ratio, stress]]),
        errors=_errors(own_form(plain), section, mounting, seat.tolerance),
        drawing=seat_drawing(section, mounting),
    )


@lru_cache(maxsize=8)
def own_form(seat: RingOnSeat) -> SeatForm:
    """The form for one ring on one seat, of any length. Each factor is a constant."""
    angles, constant = groove_angles(seat.section), np.eye(len(POWERS))[0]
    found = _factors(replace(seat, abutting=False), 1, angles)
    return SeatForm(angles, {name: value[..., None] * constant for name, value in found.items() if name != "stress"})


def _factors(seat: RingOnSeat, level: int, angles: Floats) -> dict[str, Floats]:
    """Each factor of the form at one point; and "stress", which is σ / (E Δ/d) at the free contact angle."""
    section, mounting, contact = seat.section, seat.mounting, seat.contact(level)
    radius, material = section.seat_radius, mounting.material
    compliance, opening = LameFit(section, mounting).rates()
    by_fit, by_spin = hoop_per_pressure(uniform_radius(section) / radius) / compliance, material.density * radius**2
    forces, spin, gaps = contact.forces({Interference(): 1.0}), contact.readings.under(Spin()), contact.opening(Spin())

    def at(values: Floats, angle: Floats | None = None) -> Floats:
        return on_raceway(section, contact.mesh, values.ravel(), section.raceway_fraction(angle))

    # By reciprocity, the mean pressure feels each node's gap in proportion to that node's force.
    mean_gap = np.average(gaps, weights=forces[:, 0])
    shift = contact.closed_forces({Spin(): 1.0, Interference(): mean_gap})
    hoop, strain = contact.by_forces("hoop", forces), material.youngs_modulus / radius
    return {
        "stress": at(hoop) * 2 / strain,
        "pressure": contact.mean_pressure(forces)[0] * floats(compliance),
        "hoop": at(hoop, angles) / by_fit,
        "spin_hoop": at(spin["hoop"], angles) / by_spin,
        "growth": at(contact.by_forces("growth", forces)) * strain / by_fit,
        "spin_growth": at(spin["growth"]) * strain / by_spin,
        "hoop_shift": at(contact.by_forces("hoop", shift), angles) / by_spin,
        "growth_shift": at(contact.by_forces("growth", shift)) * strain / by_spin,
        "opening": floats(mean_gap / opening),
        "first_opening": _first_opening(contact, opening > 0) / floats(opening),
        "last_opening": floats(gaps.min() / opening),
    }


def _first_opening(contact: Contact, loosens: bool) -> float:
    """The overlap, over the square of the speed, under which more than a twentieth of the seat's nodes are open."""
    if not loosens:
        return float(contact.opening(Spin()).min())
    pressed, eased = (contact.closed_forces({load: 1.0})[:, 0] for load in (Interference(), Spin()))
    bears = pressed > 0
    return float(np.quantile(-eased[bears] / pressed[bears], 0.95, weights=contact.areas[bears], method="inverted_cdf"))


def _least_squares(name: str, section: Section, grid: Floats, samples: list[dict[str, Floats]]) -> Floats:
    """One factor's coefficients. The residuals are relative errors; those of a shift are relative to what it shifts."""
    used = np.ones(len(grid), dtype=bool)
    if section.side != INNER and name.endswith(("opening", "shift")):
        used = grid[:, 1] >= THICKEST_TURNING_HOUSING
    beside = f"spin_{name.removesuffix('_shift')}" if name.endswith("shift") else name
    values, sizes = (floats([sample[each] for sample in samples])[used] for each in (name, beside))
    known, columns = terms(*grid[used].T), zip(np.atleast_2d(values.T), np.atleast_2d(sizes.T), strict=True)
    rows = [_evened(known / size[:, None], value / size) for value, size in columns]
    return floats(rows if values.ndim > 1 else rows[0])


def _evened(matrix: Floats, target: Floats) -> Floats:
    """Least squares, weighted toward the largest residuals a few times over (Lawson's method)."""
    weights = np.ones(len(target))
    for _ in range(3):
        solution = np.linalg.lstsq(matrix * weights[:, None], target * weights, rcond=1e-9)[0]
        misses = np.abs(matrix @ solution - target) + 1e-12
        weights *= np.sqrt(misses / misses.mean() + 0.5)
    return floats(solution)


def _errors(
    form: SeatForm, section: Section, mounting: Seating, tolerance: float = _CHECK_TOLERANCE
) -> dict[str, float]:
    """At rest, and where spin has used half and nine tenths of the overlap, as far as the seat stays closed."""
    exact, overlap = RingOnSeat(section, mounting, tolerance), 1e-3 * section.seat_radius
    speeds = np.zeros(1)
    if (
        section.side == INNER
        or section.seat_radius / (section.seat_radius + mounting.seat.wall(section)) >= THICKEST_TURNING_HOUSING
    ):
        speeds = np.sqrt(floats([0, 0.5, 0.9]) * overlap / abs(LameFit(section, mounting).rates()[1]))
        speeds = speeds[~form.is_partly_open(section, mounting, overlap, speeds)]
    found, true = form.response(section, mounting, overlap, speeds), exact.response(overlap, speeds)
    # In an outer ring, fit and spin pull opposite ways. So each error is measured against the sum of their sizes.
    at_rest = np.abs(true.growth[0] / true.hoop.total[0]) * np.abs(true.hoop.press)
    errors = {
        "hoop": (found.hoop.total - true.hoop.total) / (np.abs(true.hoop.press) + np.abs(true.hoop.speed)),
        "pressure": (found.pressure - true.pressure) / np.where(true.pressure > 0, true.pressure, 1),
        "growth": (found.growth - true.growth) / np.maximum(np.abs(true.growth), at_rest),
    }
    own, other = form.lift_off_speed(section, mounting, overlap), exact.lift_off_speed(overlap)
    if len(speeds) > 1 and own and other:
        errors["lift_off"] = floats(own / other - 1)
    return {name: float(np.abs(error).max()) for name, error in errors.items()}
