"""What holds a stack of rings together along its axis."""

import numpy as np

from ...common.si import Floats, Values, floats
from ...geometry.assembly import Assembly
from ..loads import Clamp, Load, Loads
from ..loads.elements import AXIAL, MeanElements


def with_end_forces(assembly: Assembly, loads: Loads, abutment_diameter: float | None) -> dict[Load, Values]:
    """`loads`, with its clamp turned into the force on each open end of the stack.

    A nut or a cover presses with the clamp's force, or with as much as keeps the faces shut against the elements. Where
    nothing drawn stops the stack, its two ends share any net thrust, and the clamp's force is their mean.
    """
    clamps = [load for load in loads if isinstance(load, Clamp)]
    others = {load: amount for load, amount in loads.items() if load not in clamps}
    if not clamps and MeanElements(0, AXIAL) not in loads:
        return others
    clamp = sum(loads[load] for load in clamps)
    thrusts = [
        0.0 if body.row is None else body.place.way * loads.get(MeanElements(body.row, AXIAL), 0.0)
        for body in assembly.stack
    ]
    forces = {end: np.maximum(clamp, _to_keep_shut(assembly, thrusts, end)) for end in assembly.open_ends}
    if not assembly.stops:
        forces[-1] = np.maximum(clamp - sum(thrusts) / 2, _to_keep_shut(assembly, thrusts, -1))
        forces[1] = forces[-1] + sum(thrusts)
    return others | {Clamp(abutment_diameter, (end,)): force for end, force in forces.items()}


def _to_keep_shut(assembly: Assembly, thrusts: list[Values], end: int) -> Floats:
    """The most that the bodies from `end` up to any face push toward that end."""
    pushed = most = floats(0)
    for index in range(len(thrusts))[::-end]:
        pushed = pushed + end * thrusts[index]
        most = np.maximum(most, pushed)
        if (index, -end) in assembly.stops:
            break
    return most


def nudges(assembly: Assembly) -> Floats:
    """For each body of the stack, the way along z in which a face can stop it: -1 if one can, and otherwise 1."""
    below = [index for index, direction in assembly.stops if direction < 0] if assembly.stops else [0]
    return floats([-1 if any(stop <= index for stop in below) else 1 for index in range(len(assembly.stack))])
