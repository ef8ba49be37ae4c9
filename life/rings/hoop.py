"""Hoop stress at the contact without a mesh."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from ...common.errors import require, require_choice
from ...common.si import DEG, Floats, Values, floats
from ...geometry import Section
from ...geometry.materials import Material
from ...geometry.outline import area_integral
from ...geometry.section import INNER
from . import factors
from .factors import FactorFit

CLOSED_FORMS = ("section", "calibrated", "published", "jones", "uniform-section")
HOOP_METHODS = ("fe", *CLOSED_FORMS)


@dataclass(frozen=True, eq=False)
class HoopStress:
    """The parts due to the fit and to rotation, in Pa."""

    press: Floats
    speed: Floats

    @property
    def total(self) -> Floats:
        """NASA TM-106874, Eq. 13."""
        return self.press + self.speed


@dataclass(frozen=True, eq=False)
class RacewayResponse:
    """Hoop stress at the contact, mean fit pressure, and the raceway's elastic radial growth.

    `mesh_error` is None for a closed form; `contact_fraction` is the share of the seat that bears.
    """

    hoop: HoopStress
    pressure: Floats
    growth: Floats
    mesh_error: Floats | None = None
    contact_fraction: Values = 1.0


def ring_theory(section: Section, angle: Values | None = None) -> tuple[Floats, Floats]:
    """σ/p and σ/(ρω²) at the contact, for a section that moves and twists without changing shape.

    With u = u₀ + φz and σ = E u/r, the balance of radial force and of twisting moment is a 2 × 2
    system in ∫dA/r, ∫z dA/r and ∫z² dA/r. It needs a section small beside its radius: on the generic
    rings it is within 6 % of the finite elements at RF 1, and within 2 % from RF 4.
    """
    seat, outline = section.seat_radius, section.outline

    def moment(primitive: Callable[[Floats], Floats], power: int) -> float:
        return area_integral(outline, lambda r, z: primitive(r) * z**power)

    stiffness = [moment(lambda r: np.log(r / seat), power) for power in range(3)]
    spin = [moment(lambda r: (r**3 - seat**3) / 3, power) for power in range(2)]
    press = [
        section.side * seat * sum(edge.length * edge.point(0.5)[1] ** n for edge in section.seat) for n in range(2)
    ]
    shift, twist = np.linalg.solve([stiffness[:2], stiffness[1:]], np.transpose([press, spin]))
    r, z = np.moveaxis(section.contact_point(angle), -1, 0)
    return (shift[0] + twist[0] * z) / r, (shift[1] + twist[1] * z) / r


def jones_radius(section: Section) -> float:
    """The shoulder less half the groove's depth if relieved, or a third if not (NASA TM-106874, appendix)."""
    low, high = section.groove_angles
    if low == high:
        return section.groove_radius
    relieved = not section.half and (section.kind == "relieved" or _one_shoulder(section))
    return section.outer_radius - (section.outer_radius - section.groove_radius) / (2 if relieved else 3)


def _one_shoulder(section: Section) -> bool:
    far_side = max(edge.start[0] for edge in section.outline if edge.start[1] <= section.contact_point(DEG)[1])
    return far_side < (section.groove_radius + section.outer_radius) / 2


def uniform_radius(section: Section) -> float:
    """The free radius of a plain ring with the same area on the same seat (NASA TM-106874, appendix)."""
    return section.seat_radius + section.side * section.area / section.seat_length


def has_groove(section: Section) -> bool:
    """Whether balls run on it. A barrel roller's track is curved too, but is no groove."""
    return bool(section.raceway.sweep) and not section.is_track


def inapplicable(method: str, section: Section) -> str | None:
    """Why `method` gives no number for `section`, or None if it does."""
    if section.side != INNER and method in ("published", "jones"):
        return "it was made for inner rings"
    if method == "published" and not has_groove(section):
        return "the published law is for grooved rings, and this ring is plain"
    if method == "published" and section.radius_factor >= factors.PUBLISHED_SINGULAR_RF:
        return (
            f"the published law is singular from RF {factors.PUBLISHED_SINGULAR_RF:.2f}, "
            f"and this ring has RF {section.radius_factor:.3g}"
        )
    return None


def closed_form_hoop(
    method: str,
    section: Section,
    material: Material,
    pressure: Values = 0.0,
    speed: Values = 0.0,
    angle: Values | None = None,
    fit: FactorFit | None = None,
) -> HoopStress:
    """Hoop stress at the contact in Pa, without a mesh.

    Args:
        method: one of CLOSED_FORMS.
        section: the ring's section.
        material: the ring's material.
        pressure: uniform on the seat, in Pa.
        speed: in rad/s.
        angle: of the contact, in rad; by default the free one. Only "section" and "calibrated" vary with it.
        fit: the correlation that "calibrated" needs.
    """
    require_choice(method, CLOSED_FORMS, "life.hoop_method")
    reason = inapplicable(method, section)
    require(reason is None, "life.hoop_method", reason or "", 'Use "fe", "calibrated" or "section"')
    seat, rf, poisson = section.seat_radius, section.radius_factor, material.poisson_ratio
    if method == "section":
        per_pressure, per_spin = ring_theory(section, angle)
        return HoopStress(per_pressure * pressure, per_spin * material.density * np.square(speed))
    if method == "calibrated":
        if fit is None:
            raise TypeError('the method "calibrated" needs `fit`')
        angle = section.contact_angle if angle is None else angle
        per_pressure, eta_omega = fit.hoop_per_pressure(rf, angle), fit.eta_omega(rf, angle)
        require(
            np.all((per_pressure > 0) & (eta_omega > 0)),
            "--calibration",
            f"its correlation has no meaning at RF {rf:.3g}, far outside the range that it was made for",
            "Calibrate over a range that holds this ring",
        )
    elif method == "published":
        per_pressure = factors.hoop_per_pressure(factors.PUBLISHED_ETA_P(rf))
        eta_omega = factors.PUBLISHED_ETA_OMEGA(rf)
    else:
        eta_omega = floats((jones_radius if method == "jones" else uniform_radius)(section) / seat)
        per_pressure = factors.hoop_per_pressure(eta_omega)
    scale = factors.speed_stress_scale(seat, speed, material.density, poisson)
    return HoopStress(per_pressure * pressure, factors.hoop_per_k(eta_omega, poisson) * scale)


def raceway_growth(section: Section, material: Material, hoop_stress: Values) -> Floats:
    """u = σ r / E: the radial growth of a free raceway that has that hoop stress, and no other."""
    return floats(hoop_stress * section.contact_point()[0] / material.youngs_modulus)


def closed_form_growth(
    method: str, section: Section, material: Material, pressure: Values, speed: Values, fit: FactorFit | None = None
) -> Floats:
    """The raceway's radial growth by `closed_form_hoop`. Of two rows it is the mean, by which the clearance goes."""
    rows = section.on_each_row if method == "section" else [section]
    hoops = (closed_form_hoop(method, each, material, pressure, speed, None, fit).total for each in rows)
    return floats(sum(map(raceway_growth, rows, [material] * len(rows), hoops)) / len(rows))
