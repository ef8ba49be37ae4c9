"""The 5 × 5 stiffness of the bearings on a rigid shaft, from their elements' own.

The axes are right-handed: x along the radial load, z along a positive thrust, and rotations about x and y
through the middle of the bearing or the set. The matrix takes the shaft's displacement to the load on it. A
positive moment of a case is a negative one about y. The cage's speed is held.
"""

from collections.abc import Sequence

import numpy as np

from ...common.si import Floats, floats
from .contacts import LoadDistribution
from .layout import ROTATION_Y, SINGLE, SLIDE, Layout, X, Z, element_moves, summing

IN_PLANE, IN_PLANE_SIGNS = [Z, X, ROTATION_Y], floats([1, 1, -1])  # From the AXES to (axial, radial, tilt).


def _yield_together(rows: Sequence[LoadDistribution]) -> bool:
    """Whether these are all the rows of a mounted set. One row by itself has only its elements' stiffness."""
    return rows[0].mean_compliance is not None and rows[0].mean_compliance.shape[-1] == 2 * len(rows)


def rigid_stiffness(rows: Sequence[LoadDistribution], layout: Layout) -> Floats:
    """The stiffness of the elements and any spring, in all the freedoms of `element_moves`."""
    matrix = floats(0)
    for number, row in enumerate(rows):
        _, weights = summing(element_moves(row.bearing, layout, number, _yield_together(rows)), row.element_order)
        terms = np.concatenate(
            [each for each in (row.element_stiffness, row.element_tilt_stiffness) if each is not None], -1
        )
        matrix = matrix + np.tensordot(terms, weights[: terms.shape[-1]], ([-1, -2], [0, 1]))
    sprung = SLIDE if layout.slides else Z
    matrix[..., sprung, sprung] += layout.spring_rate
    return matrix


def element_rates(rows: Sequence[LoadDistribution], layout: Layout, number: int) -> tuple[Floats, Floats]:
    """How each element's load changes with each freedom, and each element's stiffness along its own contact."""
    row = rows[number]
    moves = element_moves(row.bearing, layout, number, _yield_together(rows))[:, :2]
    own = floats(row.element_stiffness)[..., row.element_order, :][..., [[0, 1], [1, 2]]]
    normal = np.stack([np.sin(row.inner.angle), np.cos(row.inner.angle)], axis=-1)[..., row.element_order, :]
    return np.einsum("...ei,...eia->...ea", normal, own @ moves), np.einsum(
        "...ei,...eij,...ej->...e", normal, own, normal
    )


def stiffness_matrix(rows: Sequence[LoadDistribution], layout: Layout = SINGLE) -> Floats:
    """The 5 × 5 stiffness in N/m, N/rad and N m/rad, with any elastic rings and spring in series.

    Args:
        rows: each bearing's load distribution.
        layout: where they stand; by default there is one.
    """
    matrix, last = rigid_stiffness(rows, layout), layout.freedoms
    for number, row in enumerate(rows):
        if row.ring_compliance is not None:
            push, along = element_rates(rows, layout, number)
            matrix = matrix - _eased(push, row.ring_compliance, row.ring_compliance * along[..., None, :])
    if _yield_together(rows):
        rings = np.concatenate([floats(row.mean_compliance) for row in rows], axis=-2)
        matrix = matrix[..., :last, :last] - _eased(matrix[..., last:, :last], rings, rings @ matrix[..., last:, last:])
    for slide in reversed(range(SLIDE, last)):  # An outer ring that slides finds its own place.
        own, coupled = matrix[..., slide:, slide:], matrix[..., :slide, slide:] @ matrix[..., slide:, :slide]
        matrix = matrix[..., :slide, :slide] - coupled / np.where(own > 0, own, 1)
    return matrix


def _eased(push: Floats, compliance: Floats, share: Floats) -> Floats:
    """The stiffness that rings of that `compliance` take away: Pᵀ (1 + C K)⁻¹ C P, where `share` is C K."""
    return floats(np.swapaxes(push, -1, -2) @ np.linalg.solve(np.eye(share.shape[-1]) + share, compliance @ push))


def in_plane(matrix: Floats) -> Floats:
    """A stiffness matrix's part in the plane of the radial load, as (axial, radial, tilt)."""
    return floats(matrix[..., IN_PLANE, :][..., IN_PLANE] * np.outer(IN_PLANE_SIGNS, IN_PLANE_SIGNS))
