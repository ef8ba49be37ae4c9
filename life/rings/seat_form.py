"""A closed form for a ring on a long shaft or in a long housing: Lamé's, with factors from the finite elements.

With C and O the gaps that 1 Pa and 1 rad/s open by Lamé, Δ the overlap, r the seat's radius, and η r the
free radius of a plain ring of equal area:

    q = (Δ - opening O ω²) / C,  or 0 if that is less
    mean pressure   = pressure q
    hoop stress     = hoop 2 q / (η² - 1) + (spin_hoop + hoop_shift) ρ ω² r²
    raceway growth  = (growth 2 q / (η² - 1) + (spin_growth + growth_shift) ρ ω² r²) r / E
    the seat starts to open at ω² = Δ / (first_opening O), and lifts off at ω² = Δ / (last_opening O)

The two shifts count only while q > 0: spin moves the pressure along the seat, as well as easing it.
Each named factor is a quartic in x = 1 / (1 + RF) and y = 1 / (1 + 2 RF (1 - k²) / (1 + k²)), where k is the
seat's inside over its outside diameter. y is the softness of the seat's wall beside the ring's width.
"""

from dataclasses import dataclass
from typing import Any

import numpy as np

from ...common.si import DEG, Floats, Values, floats
from ...geometry.materials import Material
from ...geometry.mounting import HousingMounting, Mounting, Seating
from ...geometry.seats import Housing, Shaft
from ...geometry.section import INNER, Section
from .factors import hoop_per_pressure
from .hoop import HoopStress, RacewayResponse, uniform_radius
from .lame import LameFit, lift_off_speed

POWERS = tuple((i, degree - i) for degree in range(5) for i in range(degree, -1, -1))  # Of x and of y.
FACTORS = ("pressure", "growth", "spin_growth", "growth_shift", "opening", "first_opening", "last_opening")
BY_ANGLE = ("hoop", "spin_hoop", "hoop_shift")
THICKEST_TURNING_HOUSING = 0.3  # As k. The spin of a thicker one depends on its length, and is not calibrated.


def terms(rf: Values, bore_ratio: Values) -> Floats:
    """The fifteen products of x and y, along a last axis."""
    x, y = 1 / (1 + floats(rf)), 1 / (1 + 2 * rf * (1 - floats(bore_ratio) ** 2) / (1 + bore_ratio**2))
    return np.stack([x**i * y**j for i, j in POWERS], axis=-1)


def bore_ratio(section: Section, mounting: Seating) -> float:
    """k: the inside over the outside diameter of the shaft or the housing."""
    near, wall = section.seat_radius, mounting.seat.wall(section)
    return (near - wall) / near if section.side == INNER else near / (near + wall)


def seat_drawing(section: Section, mounting: Seating) -> Floats | None:
    """A drawn seat in ring widths: (r, z, sweep) of each edge, then (0, z, way) of each neighbour. None for a tube."""
    seat, width = mounting.seat, section.width
    if seat.outline is None:
        return None
    edges = [(edge.start[0] / width, edge.start[1] / width, edge.sweep) for edge in seat.outline]
    return floats([*edges, *((0, each.position / width, each.way) for each in seat.neighbours)])


def long_seat(section: Section, ratio: float, material: Material, seat_material: Material) -> Seating:
    """The ring of `section` on a long seat with the bore ratio k, cold and with no smoothing."""
    diameter = 2 * section.seat_radius
    if section.side == INNER:
        return Mounting(shaft=Shaft(ratio * diameter), material=material, shaft_material=seat_material, smoothing=0.0)
    housing = Housing(diameter / ratio)
    return HousingMounting(housing=housing, material=material, housing_material=seat_material, smoothing=0.0)


@dataclass(frozen=True, eq=False)
class SeatForm:
    """Each factor's fifteen coefficients. Those of BY_ANGLE have a row for each of `angles` along the groove."""

    angles: Floats
    coefficients: dict[str, Floats]

    def at_angle(self, name: str, angle: float) -> Floats:
        """The coefficients of any factor, at one contact angle."""
        rows = self.coefficients[name]
        return floats([np.interp(angle, self.angles, column) for column in rows.T]) if name in BY_ANGLE else rows

    def factor(self, name: str, section: Section, mounting: Seating, angle: Values | None = None) -> Floats:
        """One factor for this ring on this seat."""
        values = self.coefficients[name] @ terms(section.radius_factor, bore_ratio(section, mounting))
        at = section.contact_angle if angle is None else angle
        return floats(np.interp(at, self.angles, values) if name in BY_ANGLE else values)

    def response(
        self, section: Section, mounting: Seating, interference: Values, speed: Values, angle: Values | None = None
    ) -> RacewayResponse:
        """The raceway and the mean pressure, over arrays."""
        factor = {name: self.factor(name, section, mounting, angle) for name in self.coefficients}
        compliance, opening = LameFit(section, mounting).rates()
        left = mounting.overlap(section, interference) - factor["opening"] * opening * np.square(speed)
        pressure, radius, material = np.maximum(left, 0) / compliance, section.seat_radius, mounting.material
        by_fit = pressure * hoop_per_pressure(uniform_radius(section) / radius)
        by_spin = material.density * np.square(speed * radius)
        shifted = np.where(left > 0, by_spin, 0.0)
        growth = factor["growth"] * by_fit + factor["spin_growth"] * by_spin + factor["growth_shift"] * shifted
        return RacewayResponse(
            hoop=HoopStress(factor["hoop"] * by_fit + factor["hoop_shift"] * shifted, factor["spin_hoop"] * by_spin),
            pressure=factor["pressure"] * pressure,
            growth=growth * radius / material.youngs_modulus,
        )

    def lift_off_speed(self, section: Section, mounting: Seating, interference: float) -> float | None:
        """The speed at which the last of the ring leaves its seat; None if it never does."""
        opening = self.factor("last_opening", section, mounting) * LameFit(section, mounting).rates()[1]
        return lift_off_speed(mounting.overlap(section, interference), opening)

    def required_interference(self, section: Section, mounting: Seating, pressure: float, speed: float) -> float:
        """The smallest interference that keeps the mean `pressure` at `speed`."""
        compliance, opening = LameFit(section, mounting).rates()
        by_fit = pressure * compliance / self.factor("pressure", section, mounting)
        by_spin = opening * speed**2 * self.factor("opening", section, mounting)
        return float(by_fit + by_spin - mounting.overlap(section, 0.0))

    def is_partly_open(self, section: Section, mounting: Seating, interference: Values, speed: Values) -> Any:
        """Where the seat has started to open but not lifted off. There the form does not hold."""
        gap = LameFit(section, mounting).rates()[1] * np.square(speed)
        first, last = (self.factor(name, section, mounting) * gap for name in ("first_opening", "last_opening"))
        overlap = mounting.overlap(section, interference)
        return (overlap < np.maximum(first, last)) & (overlap > np.minimum(first, last))


@dataclass(frozen=True, eq=False, kw_only=True)
class SeatCalibration:
    """A SeatForm with what it was made for. `section` is as in Calibration.

    `points` holds RF, k and the finite elements' σ/(E Δ/d) at rest, for each fitted point. `errors` holds the
    largest of each result at points that were not fitted, as fractions. One that was made on a drawn seat holds for
    that alone, and has its `drawing` as `seat_drawing` gives it.
    """

    section: Section
    material: Material
    seat_material: Material
    rf_range: tuple[float, float]
    ratio_range: tuple[float, float]
    form: SeatForm
    points: Floats
    errors: dict[str, float]
    drawing: Floats | None = None

    def mismatches(self, section: Section, mounting: Seating, speed: Values) -> list[str]:
        """Warnings about using this calibration for that seat."""
        name, drawing = mounting.seat_name, seat_drawing(section, mounting)
        again = "Run racelife calibrate --case on this case."
        if self.drawing is None and drawing is None:
            found = self._unlike_a_long_tube(section, mounting, speed)
        elif self.drawing is None:
            found = [f"the calibration is for a plain tube, not for this drawn {name}. {again}"]
        else:
            same = (
                drawing is not None
                and drawing.shape == self.drawing.shape
                and np.allclose(drawing, self.drawing, atol=1e-4)
            )
            found = [] if same else [f"the calibration is for another drawn {name}, or another place on it. {again}"]
        own, other = _elastic(self.material, self.seat_material), _elastic(mounting.material, mounting.seat_material)
        if not np.allclose(own, other, rtol=0.05):
            found.append(f"the calibration is for a {name} of another material. {again}")
        return found

    def _unlike_a_long_tube(self, section: Section, mounting: Seating, speed: Values) -> list[str]:
        found, name, ratio = [], mounting.seat_name, bore_ratio(section, mounting)
        low, high = self.ratio_range
        if section.side != INNER and np.any(speed):
            low = max(low, THICKEST_TURNING_HOUSING)
        for what, value, (least, most) in (
            ("RF", section.radius_factor, self.rf_range),
            ("bore ratio", ratio, (low, high)),
        ):
            if not least - 1e-9 <= value <= most + 1e-9:
                found.append(f"{what} {value:.3g} is outside the {name}'s calibration, from {least:.3g} to {most:.3g}.")
        decay = np.sqrt(section.seat_radius * mounting.seat.wall(section))
        if mounting.seat.overhang is not None and mounting.seat.overhang < min(2 * decay, 2 * section.width):
            found.append(f"the calibration is for a long {name}; on this short one it overstates the pressure.")
        if mounting.seat.neighbours:
            found.append(f"the calibration is for one ring on its {name}; for a set it overstates the pressure.")
        return found

    def to_json(self) -> dict[str, Any]:
        """Its part of `calibration.json`, but for the section."""
        materials = {"material": self.material, "seat_material": self.seat_material}
        return {
            **{name: [each.youngs_modulus, each.poisson_ratio, each.density] for name, each in materials.items()},
            "range": list(self.rf_range),
            "bore_ratio_range": list(self.ratio_range),
            "max_errors": self.errors,
            "powers": [list(pair) for pair in POWERS],
            "contact_angles_deg": (self.form.angles / DEG).tolist(),
            "coefficients": {name: values.tolist() for name, values in self.form.coefficients.items()},
            "points": self.points.tolist(),
            **({} if self.drawing is None else {"drawing": self.drawing.tolist()}),
        }

    @classmethod
    def from_json(cls, document: dict[str, Any], section: Section) -> "SeatCalibration":
        """The inverse of `to_json`. It raises a KeyError, TypeError or ValueError if the document is not whole."""
        angles, given = floats(document["contact_angles_deg"]) * DEG, document["coefficients"]
        coefficients: dict[str, Floats] = {name: floats(given[name]).reshape(len(POWERS)) for name in FACTORS}
        coefficients |= {name: floats(given[name]).reshape(len(angles), len(POWERS)) for name in BY_ANGLE}
        if not all(np.isfinite(values).all() for values in (angles, *coefficients.values())):
            raise ValueError("a seat's coefficient is not a number")
        (low, high), (thick, thin) = document["range"], document["bore_ratio_range"]
        return cls(
            section=section,
            material=Material(*document["material"]),
            seat_material=Material(*document["seat_material"]),
            rf_range=(float(low), float(high)),
            ratio_range=(float(thick), float(thin)),
            form=SeatForm(angles, coefficients),
            points=floats(document["points"]).reshape(-1, 3),
            errors={name: float(error) for name, error in dict(document["max_errors"]).items()},
            drawing=floats(document["drawing"]).reshape(-1, 3) if "drawing" in document else None,
        )


def _elastic(ring: Material, seat: Material) -> list[float]:
    return [seat.youngs_modulus / ring.youngs_modulus, seat.density / ring.density, 1 + seat.poisson_ratio]
