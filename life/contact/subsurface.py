"""The stress tensor under a frictionless Hertz contact.

x runs across the raceway along the ellipse's major axis, y along the rolling direction, z into the
ring. Lengths are in semi-minor axes b, and stresses in peak pressures. Tension is positive.
"""

from dataclasses import dataclass, replace

import numpy as np
from scipy.special import elliprd

from ...common.si import Floats, Values, floats

_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(40)


@dataclass(frozen=True, eq=False)
class Stress:
    """The six components of the tensor."""

    xx: Floats
    yy: Floats
    zz: Floats
    xy: Floats
    xz: Floats
    yz: Floats

    def with_hoop(self, stress: Values) -> "Stress":
        """With a circumferential stress added: hoop stress, residual stress or their sum."""
        return replace(self, yy=self.yy + stress)

    @property
    def von_mises(self) -> Floats:
        """√(3 J₂)."""
        normal = (self.xx - self.yy) ** 2 + (self.yy - self.zz) ** 2 + (self.zz - self.xx) ** 2
        return floats(np.sqrt(normal / 2 + 3 * (self.xy**2 + self.xz**2 + self.yz**2)))

    @property
    def octahedral_shear(self) -> Floats:
        """√2/3 of the von Mises stress."""
        return floats(np.sqrt(2) / 3 * self.von_mises)

    @property
    def orthogonal_shear(self) -> Floats:
        """The shear in the rolling plane, along the surface and into it."""
        return np.abs(self.yz)

    @property
    def max_shear(self) -> Floats:
        """Half the difference of the largest and the smallest principal stress."""
        parts = self.xx, self.xy, self.xz, self.xy, self.yy, self.yz, self.xz, self.yz, self.zz
        flat = np.stack(np.broadcast_arrays(*parts), axis=-1)
        return floats(np.ptp(np.linalg.eigvalsh(flat.reshape(*flat.shape[:-1], 3, 3)), axis=-1) / 2)


def subsurface_stress(aspect: float, poisson_ratio: float, x: Values, y: Values, z: Values) -> Stress:
    """The stresses under a Hertz contact, over its peak pressure. The points broadcast.

    Args:
        aspect: b/a, from 0 for a line to 1 for a circle.
        poisson_ratio: of the body.
        x: across the track, in semi-minor axes b.
        y: along the track, in the same.
        z: the depth, in the same.

    >>> round(float(subsurface_stress(0.0, 0.3, 0.0, 0.75**0.5, 0.5).orthogonal_shear), 4)
    0.25
    """
    x, y, z = np.broadcast_arrays(floats(x), floats(y), np.maximum(z, 1e-9))
    return _ellipse(1 / aspect, poisson_ratio, x, y, z) if aspect else _line(poisson_ratio, y, z)


def _line(poisson_ratio: float, y: Floats, z: Floats) -> Stress:
    """McEwen's solution, in plane strain."""
    root = np.sqrt(1 - y**2 + z**2 + 2j * y * z)
    m, n = root.real, root.imag
    ratio = (z**2 + n**2) / (m**2 + n**2)
    yy, zz, zero = 2 * z - m * (1 + ratio), -m * (1 - ratio), np.zeros_like(z)
    return Stress(poisson_ratio * (yy + zz), yy, zz, zero, zero, -n * (m**2 - z**2) / (m**2 + n**2))


def _ellipse(a: float, poisson_ratio: float, x: Floats, y: Floats, z: Floats) -> Stress:
    """From the potentials ψ = ∬ p/ρ and ψ₁ = ∬ p ln(ρ + z) of the pressure, with ρ the distance.

    2π σ_x = 2ν ψ_z - z ψ_xx - (1 - 2ν) ψ₁_xx,   2π σ_z = ψ_z - z ψ_zz,   2π τ_yz = -z ψ_yz,
    2π τ_xy = -z ψ_xy - (1 - 2ν) ψ₁_xy. Both potentials are integrals over the confocal ellipsoids
    outside the one through the point. Below they are in units of -π a b p₀.
    """
    shell = _ellipsoid_through(a, x, y, z)
    big, small = a**2 + shell, 1 + shell
    i_x, i_y, i_z = (
        2 / 3 * elliprd(*order) for order in ((small, shell, big), (big, shell, small), (big, small, shell))
    )
    n_x, n_y, n_z = x / big, y / small, z / shell
    rim = 2 / (np.sqrt(big * small * shell) * (n_x**2 + n_y**2 + n_z**2))

    # The parts of ψ₁ that are not elliptic integrals; w = shell + scale tan²θ makes them smooth.
    scale = np.sqrt(big * small)
    j_x, j_y, j_xy = np.zeros((3, *z.shape))
    for angle, weight in zip((_NODES + 1) * np.pi / 4, _WEIGHTS * np.pi / 4, strict=True):
        step = scale * np.tan(angle) ** 2
        wide, narrow = big + step, small + step
        height = z**2 / shell + step * (x**2 / (big * wide) + y**2 / (small * narrow))
        measure = weight * 2 * scale * np.tan(angle) / np.cos(angle) ** 2 / np.sqrt(wide * narrow * height)
        j_x = j_x + measure * (height - x**2 / wide) / wide
        j_y = j_y + measure * (height - y**2 / narrow) / narrow
        j_xy = j_xy + measure * x * y / (wide * narrow)

    loose, half = 1 - 2 * poisson_ratio, a / 2
    common = 2 * poisson_ratio * z * i_z
    return Stress(
        xx=-half * (common - z * (i_x - rim * n_x**2) + loose * (j_x - z * i_x)),
        yy=-half * (common - z * (i_y - rim * n_y**2) + loose * (j_y - z * i_y)),
        zz=-half * z * rim * n_z**2,
        xy=-half * (z * rim * n_x * n_y - loose * j_xy),
        xz=-half * z * rim * n_x * n_z,
        yz=-half * z * rim * n_y * n_z,
    )


def _ellipsoid_through(a: float, x: Floats, y: Floats, z: Floats) -> Floats:
    """The root w of x²/(a² + w) + y²/(1 + w) + z²/w = 1, by bisection of its logarithm."""
    low, high = z**2, x**2 + y**2 + z**2
    for _ in range(56):
        middle = np.sqrt(low * high)
        outside = x**2 / (a**2 + middle) + y**2 / (1 + middle) + z**2 / middle > 1
        low, high = np.where(outside, middle, low), np.where(outside, high, middle)
    return floats(high)


# Wide enough for the peak of every measure at depths to 4 b, and finest where the peaks lie.
ROLLING_GRID = floats(np.concatenate([np.arange(0, 1.3, 0.025), np.arange(1.3, 3.6, 0.15)]))
MEASURES = ("max_shear", "orthogonal_shear", "octahedral_shear", "von_mises")


def depth_profiles(aspect: float, poisson_ratio: float, depth: Floats, hoop: Values = 0.0) -> dict[str, Floats]:
    """For each of MEASURES, the most that a point at each `depth` meets as the contact rolls over it."""
    stress = subsurface_stress(aspect, poisson_ratio, 0.0, ROLLING_GRID[:, None], depth).with_hoop(hoop)
    return {name: getattr(stress, name).max(axis=0) for name in MEASURES}
