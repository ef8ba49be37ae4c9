"""The 5 × 5 stiffness of a bearing or a set, from its elements' own.

The axes are right-handed: x along the radial load, z along a positive thrust, and rotations about x and y
through the middle of the bearing or the set. The matrix takes the shaft's displacement to the load on it. A
positive moment of a case is a negative one about y. The cage's speed is held.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ...common.si import Floats, floats
from .contacts import LoadDistribution
from .layout import SINGLE, Layout, tilt_arm

AXES = ("x", "y", "z", "rotation_x", "rotation_y")


@dataclass(frozen=True, eq=False)
class Tangent:
    """With rigid rings: the `stiffness`, and each row's elements.

    The axes are AXES, then the slide, then any mean give of each row.
    `pushes` (element, axis) is the change of each element's load as the shaft moves, and `along` its
    stiffness along its own contact.
    """

    stiffness: Floats
    pushes: list[Floats]
    along: list[Floats]


def _yield_together(rows: Sequence[LoadDistribution]) -> bool:
    """Whether these are all the rows of a mounted set. One row by itself has only its elements' stiffness."""
    return rows[0].mean_compliance is not None and rows[0].mean_compliance.shape[-1] == 2 * len(rows)


def rigid_tangent(rows: Sequence[LoadDistribution], layout: Layout) -> Tangent:
    """At every operating point, over leading axes."""
    gives = 2 * len(rows) if _yield_together(rows) else 0
    sprung = np.eye(6 + gives)[5 if layout.slides else 2]
    stiffness, pushes, along = np.diag(layout.spring_rate * sprung), [], []
    for number, (row, direction, z) in enumerate(zip(rows, layout.directions, layout.positions, strict=True)):
        cos, sin, order, arm = (
            np.cos(row.all_azimuths),
            np.sin(row.all_azimuths),
            row.element_order,
            tilt_arm(row.bearing),
        )
        one, slide = np.ones_like(cos), layout.slides and direction < 0
        axial = direction * np.column_stack([0 * one, 0 * one, one, arm * sin, -arm * cos, direction * slide * one])
        moves = np.stack([axial, np.column_stack([cos, sin, 0 * one, -z * sin, z * cos, 0 * one])], axis=1)
        eased = np.broadcast_to(-np.eye(2, gives, 2 * number), (len(cos), 2, gives))
        moves = np.concatenate([moves, eased], axis=-1)
        own = floats(row.element_stiffness)[..., order, :][..., [[0, 1], [1, 2]]]
        normal = np.stack([np.sin(row.inner.angle), np.cos(row.inner.angle)], axis=-1)[..., order, :]
        forces = own @ moves
        stiffness = stiffness + np.einsum("eia,...eib->...ab", moves, forces)
        if row.element_tilt_stiffness is not None:
            leans = np.pad(direction * np.column_stack([sin, -cos]), ((0, 0), (3, 1 + gives)))
            tilting = row.element_tilt_stiffness[..., order, :]
            coupled = np.einsum("...ei,eia,eb->...ab", tilting[..., :2], moves, leans)
            alone = np.einsum("...e,ea,eb->...ab", tilting[..., 2], leans, leans)
            stiffness = stiffness + coupled + np.swapaxes(coupled, -1, -2) + alone
        pushes.append(np.einsum("...ei,...eia->...ea", normal, forces))
        along.append(np.einsum("...ei,...eij,...ej->...e", normal, own, normal))
    return Tangent(stiffness, pushes, along)


def stiffness_matrix(rows: Sequence[LoadDistribution], layout: Layout = SINGLE) -> Floats:
    """The 5 × 5 stiffness in N/m, N/rad and N m/rad, with any elastic rings and spring in series.

    Args:
        rows: each bearing's load distribution.
        layout: where they stand; by default there is one.
    """
    tangent = rigid_tangent(rows, layout)
    matrix = tangent.stiffness
    for row, push, along in zip(rows, tangent.pushes, tangent.along, strict=True):
        if (rings := row.ring_compliance) is not None:
            eased = np.linalg.solve(np.eye(rings.shape[-1]) + rings * along[..., None, :], rings @ push)
            matrix = matrix - np.swapaxes(push, -1, -2) @ eased
    if _yield_together(rows):
        rings = np.concatenate([floats(row.mean_compliance) for row in rows], axis=-2)
        push, own = matrix[..., 6:, :6], matrix[..., 6:, 6:]
        eased = np.linalg.solve(np.eye(rings.shape[-1]) + rings @ own, rings @ push)
        matrix = matrix[..., :6, :6] - np.swapaxes(push, -1, -2) @ eased
    slide = matrix[..., 5:, 5:]
    return floats(matrix[..., :5, :5] - matrix[..., :5, 5:] @ matrix[..., 5:, :5] / np.where(slide > 0, slide, 1))


def in_plane(matrix: Floats) -> Floats:
    """Its part in the plane of the radial load, as (axial, radial, tilt)."""
    signs = floats([1, 1, -1])
    return floats(matrix[..., [2, 0, 4], :][..., [2, 0, 4]] * np.outer(signs, signs))
