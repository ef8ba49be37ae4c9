"""A calibration of the geometry factors, as data: what `calibration.json` holds."""

import json
import math
from dataclasses import asdict, dataclass, field, replace
from pathlib import Path
from typing import Any

import numpy as np

from ...common.displayed import Displayed
from ...common.errors import InputError, in_file, require
from ...common.files import json_text, read_text, write_text
from ...common.si import DEG, floats
from ...geometry import Section
from ...geometry.materials import Material
from ...geometry.outline import Edge
from ...geometry.section import INNER, OUTER
from .factors import FactorFit, PowerLaw
from .hoop import ring_theory
from .seat_form import SeatCalibration

FORMAT = 1
_REMAKE = "Write a new one with racelife calibrate"


@dataclass(frozen=True)
class CalibrationPoint:
    """The finite elements at one radius factor, at the free contact angle."""

    rf: float
    hoop_per_pressure: float
    hoop_per_k: float
    eta_p: float
    eta_omega: float
    mesh_error: float


@dataclass(frozen=True)
class RatedPowerLaw(PowerLaw):
    """A power law with its largest errors, as fractions; the stress error is None where it is singular."""

    max_eta_error: float
    max_stress_error: float | None


@dataclass(frozen=True, eq=False)
class Calibration(Displayed):
    """`section` is scaled to a width of 1 at RF 1. The power laws are keyed "eta_p" and "eta_omega".

    `seats` holds the calibrations on a "shaft" and in a "housing", where those were made.
    """

    section: Section
    mesh_tolerance: float
    points: tuple[CalibrationPoint, ...]
    power_law_range: tuple[float, float]
    power_law: dict[str, RatedPowerLaw]
    published: dict[str, RatedPowerLaw]
    fit: FactorFit
    max_stress_error: float
    seats: dict[str, SeatCalibration] = field(default_factory=dict)

    def to_json(self) -> dict[str, Any]:
        """What `calibration.json` holds."""
        section, fit = self.section, self.fit
        seats = {name: _section_json(seat.section) | seat.to_json() for name, seat in self.seats.items()}
        return {
            "format": FORMAT,
            "inputs": {
                **_section_json(section),
                "poisson_ratio": fit.poisson_ratio,
                "mesh_tolerance": self.mesh_tolerance,
            },
            "points": [asdict(point) for point in self.points],
            "power_law": {"range": list(self.power_law_range)}
            | {name: asdict(law) for name, law in self.power_law.items()},
            "published": {name: asdict(law) for name, law in self.published.items()},
            "fit": {
                "form": "hoop_per_pressure = a RF + b + e/RF; eta_omega = 1 + c/RF + d/RF^2",
                "range": list(fit.rf_range),
                "max_stress_error": self.max_stress_error,
                "groove": [
                    {"contact_angle_deg": angle / DEG}
                    | dict(zip("abecd", map(float, fit.coefficients(angle)), strict=True))
                    for angle in fit.angles.tolist()
                ],
            },
            **({"seats": seats} if seats else {}),
        }

    def save(self, path: Path | str) -> None:
        """Write `calibration.json`."""
        write_text(Path(path), json_text(self.to_json()))

    def mismatches(self, section: Section, material: Material) -> list[str]:
        """Warnings about using this calibration for `section` in `material`."""
        made_for = self.section if section.side == INNER else self.seats["housing"].section
        found, rf, (low, high) = [], section.radius_factor, self.fit.rf_range
        own, other = made_for.at_radius_factor(rf), unit_section(section).at_radius_factor(rf)
        if not np.allclose(_proportions(own), _proportions(other), rtol=0.005, atol=0.001):
            error = float(ring_theory(own, other.contact_angle)[0] / ring_theory(other)[0] - 1)
            found.append(
                f"the calibration is for another section (a {own.kind} ring of its own proportions, not "
                f"this {other.kind} ring): ring theory puts the resulting error in the fit's hoop stress at "
                f"{100 * error:+.1f} %. Run racelife calibrate --case on this case."
            )
        if section.side == INNER and not low * (1 - 1e-9) <= rf <= high * (1 + 1e-9):
            found.append(
                f"RF {rf:.3g} is outside the calibration's range of {low:g} to {high:g}: "
                "the hoop stress is extrapolated."
            )
        if abs(material.poisson_ratio - self.fit.poisson_ratio) > 0.005:
            found.append(
                f"the calibration is for Poisson's ratio {self.fit.poisson_ratio:g}, not {material.poisson_ratio:g}."
            )
        return found


def unit_section(section: Section) -> Section:
    """`section` scaled to a width of 1. An inner ring is moved to RF 1."""
    shift = 1 - section.radius_factor if section.side == INNER else 0.0
    outline = tuple(edge.mapped(1 / section.width, (shift, 0)) for edge in section.outline)
    return replace(section, outline=outline, width=1.0)


def _proportions(section: Section) -> list[float]:
    """What two sections must share to have the same factors."""
    heights = [radius - section.bore_radius for radius in (section.groove_radius, section.outer_radius)]
    press = float(ring_theory(section, 20 * DEG)[0])
    return [section.area, section.seat_length, *heights, press]


def load_calibration(path: Path | str) -> Calibration:
    """Read a calibration.

    Args:
        path: a `calibration.json` of any release.
    """
    path = Path(path)
    with in_file(path):
        text = read_text(path)
        try:
            document = json.loads(text, parse_constant=_finite, parse_float=_finite)
            version = document["format"]
            cause = f"format {version!r} is not one that this release reads"
            require(version == FORMAT, "format", cause, "Upgrade racelife, or calibrate again")
            return _from_json(document)
        except InputError:
            raise
        except KeyError as error:
            raise InputError(str(error.args[0]), "this key of a calibration is missing", _REMAKE) from error
        except (ValueError, TypeError, IndexError, ArithmeticError, RecursionError) as error:
            raise InputError("", f"this is not a whole calibration file ({error})", _REMAKE) from error


def _finite(value: Any) -> float:
    if not math.isfinite(number := float(value)):
        raise ValueError(f"{value} is not a finite number")
    return number


def _section_json(section: Section) -> dict[str, Any]:
    return {
        "section": section.kind,
        "half": section.half,
        "contact_angle_deg": section.contact_angle / DEG,
        "outline": [[*edge.start, edge.sweep] for edge in section.outline],
        "raceway_index": section.raceway_index,
    }


def _section_from(inputs: dict[str, Any], side: int) -> Section:
    rows = [[_finite(value) for value in row] for row in inputs["outline"]]
    outline = tuple(Edge((a[0], a[1]), (b[0], b[1]), a[2]) for a, b in zip(rows, rows[1:] + rows[:1], strict=True))
    angle = _finite(inputs["contact_angle_deg"]) * DEG
    return Section(inputs["section"], outline, int(inputs["raceway_index"]), 1.0, angle, inputs["half"], side)


def _from_json(document: dict[str, Any]) -> Calibration:
    inputs, fit, seats = document["inputs"], document["fit"], document.get("seats", {})
    section = _section_from(inputs, INNER)
    groove = floats([[_finite(row[key]) for key in ("contact_angle_deg", *"abecd")] for row in fit["groove"]])
    poisson = _finite(inputs["poisson_ratio"])
    low, high = map(_finite, fit["range"])
    if not (
        np.all(np.diff(groove[:, 0]) > 0)
        and 0 < low < high
        and 0 <= poisson <= 0.45
        and section.area > 0 < section.raceway.length
    ):
        raise ValueError("its outline, range, angles or Poisson's ratio are out of order")
    laws, published = (
        {name: RatedPowerLaw(**document[key][name]) for name in ("eta_p", "eta_omega")}
        for key in ("power_law", "published")
    )
    first, last = document["power_law"]["range"]
    return Calibration(
        section=section,
        mesh_tolerance=inputs["mesh_tolerance"],
        points=tuple(CalibrationPoint(**point) for point in document["points"]),
        power_law_range=(first, last),
        power_law=laws,
        published=published,
        fit=FactorFit((low, high), poisson, angles=groove[:, 0] * DEG, press=groove[:, 1:4], speed=groove[:, 4:]),
        max_stress_error=_finite(fit["max_stress_error"]),
        seats={
            name: SeatCalibration.from_json(seats[name], _section_from(seats[name], side))
            for name, side in (("shaft", INNER), ("housing", OUTER))
            if name in seats
        },
    )
