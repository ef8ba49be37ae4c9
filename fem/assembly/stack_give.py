"""How the grooves of one stack of rings move: by its mounting, and then under the rolling elements' mean loads.

Each row's give is an unknown of the elements' equilibrium. It is taken from the first mesh, and the preload's mesh
error is its change on the second.
"""

from collections.abc import Sequence

import numpy as np

from ...common.si import Floats, Integers, floats
from ..loads import Clamp, Load, Loads
from ..loads.elements import AXIAL, RADIAL, MeanElements
from .model import AssemblyModel
from .statics import with_end_forces


class StackGive:
    """The inner or the outer rings of a set, under `loads` at operating points of that `shape`.

    A give is (point, 2 × row), with each row's axial part before its radial one, as `groove_weights` counts them.
    A radial part leaves out the raceway's own growth, which is in the clearance.
    If `is_reversed`, the model's order of rows is reversed.
    """

    def __init__(self, model: AssemblyModel, loads: Loads, shape: tuple[int, ...], is_reversed: bool = False) -> None:
        self.model, self.shape, self.rows = model, shape, len(model.assembly.rows)
        order = range(self.rows)[:: -1 if is_reversed else 1]
        self._rings = [model.assembly.rows[row] for row in order]
        self._elements = [MeanElements(row, axis) for row in order for axis in (AXIAL, RADIAL)]
        self._loads = {load: np.broadcast_to(amount, shape).ravel() for load, amount in loads.items()}
        self._mounted = model.solve(self._loads | dict.fromkeys(self._elements, 0.0))
        self._touching = self._mounted.touching.copy()
        self._probe = _give_reading(model, self._rings, "under_groove", self._mounted.loads)
        self._at_rest = self._mounted.read(self._probe)
        self._by_mounting = self._mounted.read(_give_reading(model, self._rings, "groove", self._mounted.loads))

    def stretch(self, directions: Sequence[int]) -> list[Floats]:
        """How far the mounting moves each row's inner groove against its outer one, along a positive thrust.

        It counts from the middle of the set.
        """
        moved = -self._by_mounting[:, AXIAL::2] * directions
        return [each.reshape(self.shape) for each in (moved - moved.mean(axis=1, keepdims=True)).T]

    def __call__(self, points: Integers, element_loads: Floats) -> tuple[Floats, Floats]:
        """The give beyond `stretch` under those mean loads, and its compliance."""
        loads = {load: amount[points] for load, amount in self._loads.items()}
        state = self.model.solve(
            loads | dict(zip(self._elements, element_loads.T, strict=True)), self._touching[points]
        )
        self._touching[points] = state.touching
        give = state.read(self._probe) - self._at_rest[points]
        give[:, RADIAL::2] += self._by_mounting[points, RADIAL::2]
        problem, (on_unknowns, on_amounts) = self.model.problem(state.loads), self._probe
        compliance = np.empty((len(points), 2 * self.rows, 2 * self.rows))
        per_newton = self._per_element_load(loads, element_loads)
        for touching, members in problem.groups(state.touching):
            compliance[members] = (on_unknowns @ problem.linear(touching) + on_amounts) @ per_newton[members]
        return give, compliance

    def _per_element_load(self, loads: Loads, element_loads: Floats) -> Floats:
        """(point, load, element load): what each amount gains from 1 N more. A nut's force may follow the thrust.

        The forces on the ends are straight between kinks, so a small difference gives their slope. It starts from a
        slight thrust, which tells which way an idle row would push.
        """
        step, count = 1e-3, 2 * self.rows
        trials = element_loads.T[..., None] + step * (2 + np.hstack([np.eye(count), -np.eye(count)]))[:, None]
        every: dict[Load, Floats] = {
            load: floats(amount)[:, None] for load, amount in loads.items() if isinstance(load, Clamp)
        }
        every |= dict(zip(self._elements, trials, strict=True))
        found = with_end_forces(self.model.assembly, every, self.model.build.abutment_diameter)
        amounts = np.stack([np.broadcast_to(found.get(load, 0.0), trials.shape[1:]) for load in self._mounted.loads], 1)
        return floats(amounts[..., :count] - amounts[..., count:]) / (2 * step)


def _give_reading(model: AssemblyModel, rings: list[int], name: str, loads: tuple[Load, ...]) -> tuple[Floats, Floats]:
    """The reading `name` of the grooves of `rings`. Unless a drawn face stops the stack, it counts from its ends."""
    assembly, matrices = model.assembly, []
    for which in (0, 1):  # The matrix on the unknowns, and that on the amounts.
        origin = floats(0)
        for end in () if assembly.stops else (1, -1):
            way = assembly.stack[assembly.at_end(end)].place.way
            faces = model.reading(assembly.at_end(end), "faces", loads)[which]
            origin = origin + way * faces[0 if end == way else 1] / 2
        rows = [model.reading(index, name, loads)[which].copy() for index in rings]
        for index, row in zip(rings, rows, strict=True):
            row[AXIAL] -= assembly.stack[index].place.way * origin
        matrices.append(np.vstack(rows))
    return matrices[0], matrices[1]
