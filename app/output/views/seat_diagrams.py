"""The diagram of the pressure along a seat. It stands on the seat, and points away from the ring."""

from typing import Any

import numpy as np
import pyvista as pv

from ....common.si import Floats, floats
from ...analysis.pictured.cutaway import Cutaway, SeatGrip
from .solids import in_space


def depths(grip: SeatGrip, cutaway: Cutaway) -> Floats:
    """That of the diagram at each edge. All seats share one scale, which cuts off the spikes at sharp edges."""
    if not grip.mean_pressure:
        return floats(np.zeros(len(grip.pressure)))
    highest = 2.2 * max(
        each.mean_pressure / float(np.average(each.pressure > 0, weights=np.ptp(each.edges[..., 1], axis=1)))
        for each in cutaway.grips
        if each.mean_pressure
    )
    return floats(0.4 * cutaway.shapes.height * np.minimum(grip.pressure / highest, 1))


def comb(grip: SeatGrip, depth: Floats) -> Any:
    """Evenly spaced lines across the diagram, so that nobody takes it for a part."""
    r, z = grip.edges.mean(axis=1).T
    along = np.linspace(z[0], z[-1], 27)[1::2]
    ends = np.sort(grip.edges[..., 1], axis=1)  # A groove or a hole may break the seat.
    along = along[((ends[:, :1] <= along) & (along <= ends[:, 1:])).any(axis=0)]
    feet = np.column_stack([np.interp(along, z, r), along])
    tips = feet - grip.side * np.outer(np.interp(along, z, depth), [1, 0])
    return pv.line_segments_from_points(in_space(np.stack([feet, tips], axis=1)).reshape(-1, 3))


def bars(grip: SeatGrip, depth: Floats) -> Any:
    """A bar of that `depth` on each edge of the seat."""
    far = grip.edges[:, ::-1] - grip.side * depth[:, None, None] * floats([1, 0])
    corners = in_space(np.concatenate([grip.edges, far], axis=1)).reshape(-1, 3)
    quads: Any = np.arange(len(corners)).reshape(-1, 4)
    return pv.PolyData.from_regular_faces(corners, quads)
