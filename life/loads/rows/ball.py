"""One ball between its two grooves, flung outward by its orbit.

The offset A, from the outer groove's centre of curvature to the inner one's, is an explicit function
of the inner contact force q and the centrifugal force F:

    A = (l_i + δ_i) q/|q| + (l_o + δ_o) (q + F)/|q + F|,   δ = c |force|^(2/3),

where l = (f - 1/2) D. This is the gradient of a convex function, so each A has one q. Friction and
the ball's gyroscopic moment are left out. Past 90 degrees the inner groove goes on as a flat wall,
which keeps the problem convex at trial positions far from the answer.
"""

from dataclasses import dataclass

import numpy as np

from ....common.errors import SolverError
from ....common.si import Floats


@dataclass(frozen=True, eq=False)
class BallState:
    """Inner contact load and angle, and the stiffness dq/dA as (axial, coupling, radial) on axis 0."""

    load: Floats
    angle: Floats
    stiffness: Floats


def outer_contact(load: Floats, angle: Floats, centrifugal: Floats) -> tuple[Floats, Floats]:
    """Load and angle at the outer race, from the ball's force balance."""
    axial, radial = load * np.sin(angle), load * np.cos(angle) + centrifugal
    total = np.hypot(axial, radial)
    return total, np.where(total > 0, np.arctan2(axial, radial), angle)


def seat_balls(
    offset: tuple[Floats, Floats],
    centrifugal: Floats,
    reach: tuple[float, float],
    compliance: tuple[Floats, Floats],
    start: tuple[Floats, Floats] | None = None,
) -> BallState:
    """Solve for each ball at the (axial, radial) `offset`; `reach` is (l_i, l_o), `compliance` (c_i, c_o).

    `start` is a guess of the inner load and angle.
    """
    (axial, radial), (l_i, l_o), (c_i, c_o) = offset, reach, compliance
    radial = np.maximum(radial, 0)
    span, direction = np.hypot(axial, radial), np.arctan2(axial, radial)
    squeeze = np.maximum(span - l_i - l_o, 0)
    # A ball that the inner ring does not touch rests in the bottom of the outer groove.
    above_rest = np.maximum(radial - l_o - c_o * np.cbrt(centrifugal) ** 2, 0)
    free_angle = np.where(centrifugal > 0, np.arctan2(axial, above_rest), direction)
    overlap = np.where(centrifugal > 0, np.hypot(axial, above_rest) - l_i, squeeze)
    loaded = overlap > 1e-13 * l_i

    # Start from the larger load: of a ball with no mass, or of one that the ring just lifts from rest.
    massless = (squeeze / (c_i + c_o)) ** 1.5
    elastic = (np.maximum(overlap, 0) / (c_i + c_o)) ** 1.5
    lifted = np.minimum(elastic, centrifugal * overlap / (l_o * np.sin(free_angle) ** 2 + 1e-12 * l_o))
    load = np.maximum(np.minimum(massless, elastic), lifted)
    angle = free_angle + (direction - free_angle) * np.divide(
        load, load + centrifugal, out=np.zeros_like(load), where=loaded
    )
    if start is not None:
        near = (start[0] > 0) & (np.abs(start[0] - load) < 0.9 * (start[0] + load))
        load, angle = np.where(near, start[0], load), np.where(near, start[1], angle)

    state = BallState(np.zeros_like(span), free_angle, np.zeros((3, *span.shape)))
    known = np.stack([span, direction, centrifugal, c_i, c_o])[:, loaded]
    solved = _newton(load[loaded], angle[loaded], known, l_i, l_o)
    state.load[loaded], state.angle[loaded], state.stiffness[:, loaded] = solved
    return state


def _newton(load: Floats, angle: Floats, known: Floats, l_i: float, l_o: float) -> tuple[Floats, ...]:
    """Newton's method on the inner approach and angle, in axes along and across the inner contact."""
    stiffness = np.empty((3, load.size))
    todo = np.arange(load.size)
    for iteration in range(200):
        span, direction, centrifugal, c_i, c_o = known[:, todo]
        q, alpha = load[todo], angle[todo]
        sin_a, cos_a = np.sin(alpha), np.cos(alpha)
        along, across = q + centrifugal * cos_a, centrifugal * sin_a
        q_o = np.hypot(along, across)
        cos, sin = along / q_o, across / q_o
        d_i, d_o = c_i * np.cbrt(q) ** 2, c_o * np.cbrt(q_o) ** 2
        miss_n = l_i + d_i + (l_o + d_o) * cos - span * np.cos(alpha - direction)
        miss_t = span * np.sin(alpha - direction) - (l_o + d_o) * sin
        # The compliance dA/dq, times |q|.
        normal, swing = 2 / 3 * d_o * q / q_o, (l_o + d_o) * q / q_o
        nn = 2 / 3 * d_i + normal * cos**2 + swing * sin**2
        nt = (swing - normal) * sin * cos
        tt = l_i + d_i + normal * sin**2 + swing * cos**2
        det = nn * tt - nt**2
        growth, turn = (nt * miss_t - tt * miss_n) / det, (nt * miss_n - nn * miss_t) / det
        k_nn, k_nt, k_tt = q * tt / det, -q * nt / det, q * nn / det
        walled = (np.abs(alpha) >= np.pi / 2) & (alpha * turn > 0)
        if walled.any():
            growth, k_nn = np.where(walled, -miss_n / nn, growth), np.where(walled, q / nn, k_nn)
            for across_the_wall in (turn, k_nt, k_tt, miss_t):
                across_the_wall[walled] = 0
        stiffness[:, todo] = (
            k_nn * sin_a**2 + 2 * k_nt * sin_a * cos_a + k_tt * cos_a**2,
            (k_nn - k_tt) * sin_a * cos_a + k_nt * (cos_a**2 - sin_a**2),
            k_nn * cos_a**2 - 2 * k_nt * sin_a * cos_a + k_tt * sin_a**2,
        )
        # Shorter steps late on break the rare cycle between two states.
        damping = 1.0 if iteration < 25 else 0.5
        load[todo] = q * np.clip(1 + damping * 2 / 3 * growth, 0.25, 4) ** 1.5
        angle[todo] = np.clip(alpha + np.clip(damping * turn, -0.3, 0.3), -np.pi / 2, np.pi / 2)
        settled = (np.abs(growth) < 1e-7) & (np.abs(turn) < 1e-7 * np.sqrt(nn / tt))
        todo = todo[~(settled | (np.hypot(miss_n, miss_t) < 2e-15 * (l_i + l_o)))]
        if not todo.size:
            return load, angle, stiffness
    raise SolverError("the position of a ball between its grooves did not converge")
