"""Regenerate the geometry factors by sweeping the radius factor."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ..common.errors import require
from ..common.si import DEG, Floats, floats
from ..common.threads import one_thread
from ..geometry import Section, mesh_section
from ..geometry.materials import STEEL, Material
from ..geometry.meshing import MESH_TOLERANCE, element_size
from ..life.rings import factors
from ..life.rings.calibration import Calibration, CalibrationPoint, RatedPowerLaw, unit_section
from ..life.rings.factors import FactorFit, PowerLaw
from .elasticity import Discretisation
from .radii import hoop_over_radii
from .recovery import on_raceway
from .refinement import raceway_samples, refine_until, relative_change

DEFAULT_RF = (0.5, 0.7, 1.0, 2.0, 3.0, 4.0, 5.0, 6.0, 8.0, 10.0, 14.0, 20.0)
RF_LIMITS = 0.25, 200.0
MAX_RADII = 200


@dataclass(frozen=True, eq=False)
class _Sample:
    """σ/p and σ/k at one radius factor, along the groove."""

    per_pressure: Floats
    per_k: Floats
    mesh_error: float


def calibrate(
    section: Section,
    material: Material = STEEL,
    rf: Sequence[float] = DEFAULT_RF,
    *,
    tolerance: float = MESH_TOLERANCE,
) -> Calibration:
    """Solve a section at each radius factor, invert Eq. 7 and 10 of NASA TM-106874, and fit a correlation.

    Args:
        section: the ring's section.
        material: the ring's material.
        rf: the radius factors: bore radius over width.
        tolerance: the mesh error to reach, as a fraction.

    The correlation spans `rf`, widened to a factor of 1.5 if need be. It is fitted at seven radii of its
    own. Its error is measured at those, at the six between them, and at `rf`.
    """
    radii = sorted({float(value) for value in rf})
    require(
        0 < len(radii) <= MAX_RADII and all(RF_LIMITS[0] <= value <= RF_LIMITS[1] for value in radii),
        "--rf",
        "the radius factors are out of range",
        f"Give 1 to {MAX_RADII} values from {RF_LIMITS[0]:g} to {RF_LIMITS[1]:g}",
    )
    margin = max(1.0, 1.5 * radii[0] / radii[-1]) ** 0.5
    span = radii[0] / margin, radii[-1] * margin
    grid = np.geomspace(*span, 13).tolist()
    angles, poisson = groove_angles(section), material.poisson_ratio
    free = int(np.argmin(np.abs(angles - section.contact_angle)))
    with one_thread():
        samples = _samples(section, poisson, floats(sorted({*radii, *grid})), angles, tolerance)
    points = {value: _point(value, sample, free, poisson) for value, sample in samples.items()}

    fit = _fit(span, poisson, angles, {value: samples[value] for value in grid[::2]})
    solved, press, speed = floats([(p.rf, p.hoop_per_pressure, p.hoop_per_k) for p in points.values()]).T
    fitted = fit.hoop_per_pressure(solved, angles[free]) / press, fit.hoop_per_k(solved, angles[free]) / speed
    error = _largest(floats(fitted))
    # The report fitted RF 1 to 6, so the power laws keep to that where the sweep allows.
    within = [value for value in radii if 1 <= value <= 6]
    chosen = [points[value] for value in next(v for v in (within, radii, grid) if len(v) > 1)]
    published = {"eta_p": factors.PUBLISHED_ETA_P, "eta_omega": factors.PUBLISHED_ETA_OMEGA}
    return Calibration(
        section=unit_section(section),
        mesh_tolerance=tolerance,
        points=tuple(points[value] for value in radii),
        power_law_range=(chosen[0].rf, chosen[-1].rf),
        power_law={name: _rate(_power_law(chosen, name), chosen, name, poisson) for name in published},
        published={name: _rate(law, chosen, name, poisson) for name, law in published.items()},
        fit=fit,
        max_stress_error=error,
    )


def groove_angles(section: Section) -> Floats:
    """The free contact angle, and every 5 degrees from it to both ends of the groove."""
    low, high = section.groove_angles
    if low == high:
        return floats([section.contact_angle])
    steps = section.contact_angle + 5 * DEG * np.arange(-36, 37)
    inside = steps[(steps > low + 1e-6) & (steps < high - 1e-6)]
    return floats([low, *inside, high])


def _samples(section: Section, poisson: float, radii: Floats, angles: Floats, tolerance: float) -> dict[float, _Sample]:
    # The error goes with the square of the elements' size, so a loose tolerance can start from a coarser mesh.
    size = element_size(section) * float(np.clip(tolerance / MESH_TOLERANCE, 1, 9)) ** 0.5

    meshes, checked = [mesh_section(section, size=size)], raceway_samples(section)
    fractions = np.concatenate([checked, section.raceway_fraction(angles)])

    def solve(level: int) -> Floats:
        """The stresses at the places that are checked, and then at the angles."""
        if level:
            meshes.append(meshes[-1].refined())
        hoop = hoop_over_radii(section, poisson, Discretisation(meshes[-1]), radii, tolerance)
        return on_raceway(section, meshes[-1], hoop, fractions)

    def changes(coarse: Floats, fine: Floats) -> Floats:
        before, after = coarse[: len(checked)], fine[: len(checked)]
        return floats(relative_change(before, after, after).max(axis=-1))

    coarse, fine, _ = refine_until(solve, lambda *both: changes(*both).max(), lambda _: meshes[-1].unknowns, tolerance)
    per_pressure, per_spin = fine[len(checked) :].T
    per_k = per_spin / factors.speed_stress_scale(radii, 1.0, 1.0, poisson)[:, None]
    usable = np.all((per_pressure > 0) & (per_k > 1), axis=1)
    require(
        usable.all(),
        "--rf",
        f"at RF {radii[np.argmin(usable)]:.3g} no cylinder has this section's hoop stress, so it has no factors",
        "Start the sweep at a larger radius factor",
    )
    rows = zip(radii.tolist(), per_pressure, per_k, changes(coarse, fine).tolist(), strict=True)
    return {rf: _Sample(press, speed, error) for rf, press, speed, error in rows}


def _point(rf: float, sample: _Sample, index: int, poisson: float) -> CalibrationPoint:
    press, speed = float(sample.per_pressure[index]), float(sample.per_k[index])
    eta_p, eta_omega = float(factors.eta_p(press)), float(factors.eta_omega(speed, poisson))
    return CalibrationPoint(rf, press, speed, eta_p, eta_omega, sample.mesh_error)


def _fit(span: tuple[float, float], poisson: float, angles: Floats, samples: dict[float, _Sample]) -> FactorFit:
    """Least squares at each angle, weighted so that the residuals are relative errors in stress."""
    rf = floats(list(samples))[:, None]
    per_pressure = floats([sample.per_pressure for sample in samples.values()]).T[..., None]
    per_k = floats([sample.per_k for sample in samples.values()]).T[..., None]
    eta = factors.eta_omega(per_k, poisson)
    weight = eta / per_k
    press = np.linalg.pinv(rf ** [1, 0, -1] / per_pressure).sum(axis=-1)
    speed = (np.linalg.pinv(rf ** [-1, -2] * weight) @ ((eta - 1) * weight))[..., 0]
    return FactorFit(span, poisson, angles, floats(press), floats(speed))


def _power_law(points: list[CalibrationPoint], name: str) -> PowerLaw:
    rf, eta = np.log([(point.rf, getattr(point, name)) for point in points]).T
    exponent, intercept = np.polyfit(rf, eta, 1)
    return PowerLaw(float(np.exp(intercept)), float(exponent))


def _rate(law: PowerLaw, points: list[CalibrationPoint], name: str, poisson: float) -> RatedPowerLaw:
    eta, true = (law(floats([point.rf for point in points])), floats([getattr(point, name) for point in points]))
    stress_error: float | None = None
    if name == "eta_omega":
        stress_error = _largest(factors.hoop_per_k(eta, poisson) / factors.hoop_per_k(true, poisson))
    elif np.all(eta > 1):
        stress_error = _largest(factors.hoop_per_pressure(eta) / factors.hoop_per_pressure(true))
    return RatedPowerLaw(law.coefficient, law.exponent, _largest(eta / true), stress_error)


def _largest(ratio: Floats) -> float:
    return float(np.abs(ratio - 1).max())
