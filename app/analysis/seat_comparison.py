"""A calibration on the seats, and how each closed form compares with it."""

from dataclasses import replace

import numpy as np

from ...common.si import Floats, floats
from ...geometry.materials import STEEL
from ...geometry.section import INNER, Section
from ...life.rings import factors
from ...life.rings.calibration import Calibration
from ...life.rings.hoop import CLOSED_FORMS, closed_form_hoop, inapplicable
from ...life.rings.lame import LameFit
from ...life.rings.seat_form import SeatCalibration, long_seat
from ...machine.hoop_methods import on_seat
from ...machine.rings import SeatedRing
from ..case.case import Case


def with_seats(calibration: Calibration, section: Section, case: Case | None) -> Calibration:
    """The calibration with its ring on a shaft, and in a housing.

    A `case` gives the seats' materials and its own outer ring, if it has one. A seat that it draws is
    calibrated as it is. With no case all is steel, and
    the outer ring is `section` turned inside out.
    """
    from ...fem.seat_calibration import calibrate_drawn_seat, calibrate_seat

    def on_its_seat(ring: SeatedRing) -> SeatCalibration:
        if ring.mounting.seat.outline:
            return calibrate_drawn_seat(on_seat(ring))
        return calibrate_seat(ring.section, ring.mounting.material, ring.mounting.seat_material, rf_range)

    rf_range = calibration.fit.rf_range
    if case:
        seats = {ring.mounting.seat_name: on_its_seat(ring) for ring in case.rings}
    else:
        rings = {"shaft": section, "housing": section.turned_over()}
        seats = {name: calibrate_seat(ring, STEEL, STEEL, rf_range) for name, ring in rings.items()}
    return replace(calibration, seats=seats)


def calibration_warnings(calibration: Calibration) -> list[str]:
    """Correlations that miss the finite elements by over 2 %, for the free ring or on a seat."""
    errors = {"": calibration.max_stress_error}
    errors |= {f" for the {name}": max(seat.errors.values()) for name, seat in calibration.seats.items()}
    return [
        f"the correlation{which} is up to {100 * error:.2g} % from the finite elements: narrow --rf."
        for which, error in errors.items()
        if error > 0.02
    ]


def equivalent_factors(seat: SeatCalibration, rf: float, ratio: float) -> tuple[float, float]:
    """η_p and η_ω of an inner ring on a shaft: those that give its stress from its mean pressure, and from its spin."""
    section, poisson = seat.section.at_radius_factor(rf), seat.material.poisson_ratio
    mounting = long_seat(section, ratio, seat.material, seat.seat_material)
    pressed, spun = (seat.form.response(section, mounting, *loads) for loads in ((1e-3, 0.0), (-1.0, 1.0)))
    per_k = spun.hoop.total / factors.speed_stress_scale(section.seat_radius, 1.0, seat.material.density, poisson)
    return float(factors.eta_p(pressed.hoop.total / pressed.pressure)), float(
        factors.eta_omega(np.maximum(per_k, 1), poisson)
    )


def method_errors(calibration: Calibration, seat: SeatCalibration) -> dict[str, Floats]:
    """Each closed form's error in the fit's hoop stress at each of the seat's points; NaN where it gives no number."""
    inner = seat.section.side == INNER
    names = CLOSED_FORMS if inner else ("section", "uniform-section")
    errors: dict[str, list[float]] = {"calibrated": []} | {
        ("free ring" if name == "calibrated" else name): [] for name in names
    }
    for rf, ratio, stress in seat.points:
        section = seat.section.at_radius_factor(rf)
        mounting, overlap = long_seat(section, ratio, seat.material, seat.seat_material), 2 * section.seat_radius
        true, pressure = stress * seat.material.youngs_modulus, LameFit(section, mounting).pressure(overlap, 0.0)
        errors["calibrated"].append(float(seat.form.response(section, mounting, overlap, 0.0).hoop.total / true - 1))
        for name, found in zip(names, list(errors.values())[1:], strict=True):
            if inapplicable(name, section):
                found.append(np.nan)
            else:
                found.append(
                    float(
                        closed_form_hoop(name, section, seat.material, pressure, fit=calibration.fit).total / true - 1
                    )
                )
    return {name: floats(found) for name, found in errors.items()}
