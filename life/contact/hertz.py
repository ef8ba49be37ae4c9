"""Exact Hertz contact of two elastic bodies."""

from dataclasses import dataclass
from functools import cache

import numpy as np
from numpy.polynomial import Chebyshev
from scipy.special import ellipe, ellipeinc, ellipkinc, ellipkm1

from ...common.errors import require
from ...common.si import Floats, Values, floats


@dataclass(frozen=True, eq=False)
class HertzContact:
    """Semi-axes across and along the rolling direction, peak pressure and approach, in SI units."""

    semi_major: Floats
    semi_minor: Floats
    stress: Floats
    approach: Floats
    aspect: Floats


def _integrals(k2: Floats) -> tuple[Floats, Floats]:
    """K and D = (K - E)/m, for m = 1 - k². Near the circle a series avoids the cancellation in D."""
    m, first = 1 - k2, ellipkm1(k2)
    series = np.pi / 4 * (1 + m * (3 / 8 + m * (15 / 64 + m * 175 / 1024)))
    return first, np.divide(first - ellipe(m), m, out=np.array(series), where=m > 1e-3)


def aspect_ratio(curvature_ratio: Values) -> Floats:
    """b/a of the ellipse, from the larger relative curvature over the smaller (at least 1).

    Solves B/A = (K - D) / (k² D) for k = b/a. In logarithms the relation is nearly a
    straight line, so the secant method converges from the power-law start in a few steps.

    >>> round(float(aspect_ratio(1.0)), 12)
    1.0
    """
    target = np.log(floats(curvature_ratio))

    def miss(log_k: Floats) -> Floats:
        k2 = np.exp(2 * log_k)
        first, difference = _integrals(k2)
        return floats(np.log((first - difference) / (k2 * difference)) - target)

    log_k, slope = -0.64 * target, np.full_like(target, -1.6)
    error = miss(log_k)
    for _ in range(5):
        step = -error / slope
        log_k, previous = log_k + step, error
        error = miss(log_k)
        slope = np.divide(error - previous, step, out=slope, where=np.abs(step) > 1e-9)
    return floats(np.exp(log_k))


def elliptical_contact(load: Values, rolling: Values, transverse: Values, modulus: float) -> HertzContact:
    """Hertz's contact of two curved bodies.

    Args:
        load: in N.
        rolling: the summed curvatures of both bodies along the rolling direction, in 1/m.
        transverse: the same across it.
        modulus: E*, in Pa.

    Holds for frictionless half-spaces with 0 < transverse <= rolling. A ball on a flat:

    >>> round(float(elliptical_contact(100.0, 200.0, 200.0, 1.1e11).stress) / 1e6)
    2108
    """
    load, rolling, transverse = floats(load), floats(rolling), floats(transverse)
    require(
        np.all((load >= 0) & (transverse > 0) & (rolling >= transverse)),
        "contact",
        "the load is negative, or the curvatures do not make an ellipse lying across the raceway",
        "Give load >= 0 and 0 < transverse <= rolling",
    )
    k = aspect_ratio(rolling / transverse)
    first, difference = _integrals(k**2)
    unit = np.cbrt(3 * difference / (np.pi * modulus * transverse))  # a under 1 N
    root = np.cbrt(load)
    stress = 1.5 * root / (np.pi * k * unit**2)
    approach = 1.5 * root**2 * first / (np.pi * unit * modulus)
    return HertzContact(unit * root, k * unit * root, stress, approach, k * np.ones_like(root))


def line_contact(line_load: Floats, length: float, curvature: float, modulus: float) -> HertzContact:
    """Parallel cylinders under `line_load` in N/m (NASA TP-2496, Eq. 9 and 12).

    Hertz theory gives no approach for them; it is left at zero.
    """
    stress = np.sqrt(line_load * curvature * modulus / np.pi)
    zero = np.zeros_like(stress)
    return HertzContact(zero + length / 2, 2 * stress / (curvature * modulus), stress, zero, zero)


def rolling_shear(aspect: Values, depth: Values, poisson_ratio: float) -> Floats:
    """(σ_rolling - σ_normal) / 2 over the peak pressure, at `depth` semi-minor axes under the centre.

    The solution of Thomas and Hoersch, for 0 < aspect <= 1; it is Eq. 1 of NASA TM-106874.
    """
    k = np.minimum(floats(aspect), 1 - 1e-6)  # At the circle the closed form is 0/0.
    m, zeta = 1 - k**2, k * depth
    t = np.sqrt((k**2 + zeta**2) / (1 + zeta**2))
    first, second = (integral(np.arctan2(1, zeta), m) for integral in (ellipkinc, ellipeinc))
    plain = 0.5 + 0.5 / t - t / k**2 + zeta * (second / k**2 - first)
    poisson = t - 1 + zeta * (first - second)
    return floats(k / m * (plain + poisson_ratio * poisson + (1 - t**2) / (2 * t)))


def max_shear_ratio(aspect: Values, poisson_ratio: float) -> Floats:
    """The peak of `rolling_shear` over depth; an aspect of 0 is a line contact.

    >>> max_shear_ratio(np.array([0.0, 0.2, 1.0]), 0.3).round(4)
    array([0.3003, 0.3215, 0.31  ])
    """
    return floats(_max_shear_series(poisson_ratio)(np.sqrt(aspect)))


@cache
def _max_shear_series(poisson_ratio: float) -> Chebyshev:
    def peak(root: Floats) -> Floats:
        depth, step = np.full_like(root, 0.55), 2e-3
        for _ in range(8):
            above, at, below = (rolling_shear(root**2, depth + s, poisson_ratio) for s in (-step, 0, step))
            depth = depth + np.clip(step * (above - below) / (2 * (above - 2 * at + below)), -0.1, 0.1)
        return rolling_shear(root**2, depth, poisson_ratio)

    return Chebyshev.interpolate(peak, 24, domain=[0, 1])
