"""A drawn bore, cylindrical or tapered, and whether it is the case's."""

import math
from dataclasses import dataclass

import numpy as np

from ....common.errors import InputError
from ....common.si import Floats

_STANDARD = (12, 30)
_ALIKE = 0.03  # A drawing may round the cone's angle, or its corners.


@dataclass(frozen=True)
class Bore:
    """`taper` is how much the diameter grows for each unit of z. `radius` is that in the face at the small end."""

    radius: float
    taper: float = 0.0

    @property
    def standard(self) -> str | None:
        """Its taper as a case gives it, if bearings have such a one."""
        return next((f"1:{ratio}" for ratio in _STANDARD if abs(abs(self.taper) * ratio - 1) < _ALIKE), None)


def bore_of(points: Floats) -> Bore:
    """That of a closed polyline in (r, z). It is tapered if most of its middle lies on one slightly inclined line."""
    (r, z), (next_r, next_z) = points.T, np.roll(points, -1, axis=0).T
    stations = z.min() + np.ptp(z) * np.linspace(0.15, 0.85, 40)
    cut = (z <= stations[:, None]) != (next_z <= stations[:, None])
    crossings = r + (next_r - r) * (stations[:, None] - z) / np.where(z == next_z, 1, next_z - z)
    radii = np.where(cut, crossings, r.max()).min(axis=1)
    # Medians pass over an oil groove.
    first, second = np.triu_indices(len(stations), 1)
    slope = float(np.median((radii[second] - radii[first]) / (stations[second] - stations[first])))
    levels = radii - slope * stations
    level = float(np.median(levels))
    on_line = np.abs(levels - level) < 0.03 * abs(slope) * np.ptp(z)
    if not 0.003 < abs(slope) < 0.13 or on_line.mean() < 0.7:
        return Bore(float(r.min()))
    return Bore(level + float(np.min(slope * z)), 2 * slope)


def agreed_taper(drawn: Bore, taper: float) -> float:
    """The case's `taper`, signed as the drawn one runs; 0 for a bore that is drawn cylindrical."""
    if not drawn.taper:
        return 0.0
    if abs(abs(drawn.taper) - taper) < _ALIKE * taper:
        return math.copysign(taper, drawn.taper)
    wanted = f"tapered 1:{1 / taper:.3g}" if taper else "cylindrical"
    cause = f"its bore is tapered {drawn.standard or f'1:{1 / abs(drawn.taper):.3g}'}, but the case's is {wanted}"
    if drawn.standard is None:
        remedy = (
            "Draw the bore cylindrical, since bearing.taper opens it to its cone; or draw 1:12 or 1:30 on the "
            "diameter, which is 1:24 or 1:60 on the radius"
        )
    elif taper:
        remedy = f'Give taper = "{drawn.standard}" in [bearing], or draw the bore cylindrical'
    else:
        remedy = (
            f'Give taper = "{drawn.standard}" in [bearing], and a drive_up in [fit] in place of any shaft class; '
            "or draw the bore cylindrical"
        )
    raise InputError("", cause, remedy)
