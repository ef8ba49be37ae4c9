"""The stiffness against speed, for rotor dynamics."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from ....common.errors import in_file, require, require_choice
from ....common.notices import messages
from ....common.si import RPM, Floats, floats
from ....life.loads.layout import AXES
from ....machine.solving import as_made
from ...case.case import Case
from ..quantities import context, number
from ..rating.estimates import conformity_notice
from ..running import run

# ROSS's x, y and z in terms of racelife's, for a radial load along each axis of ROSS. Its gravity acts along -y.
_ROSS_AXES = {"y": floats([[0, 1, 0], [-1, 0, 0], [0, 0, 1]]), "x": np.eye(3)}


@dataclass(frozen=True, eq=False)
class StiffnessTable:
    """The 5 × 5 `matrices` of a bearing or a set at `speeds` in rad/s, in SI units.

    `load_along` is the axis of ROSS along which the radial load acts.
    """

    case: Case
    speeds: Floats
    matrices: Floats
    warnings: list[str]
    load_along: str = "y"

    def for_ross(self) -> dict[str, list[float]]:
        """The keyword arguments of ROSS's `BearingElement`, but for its node. racelife knows no damping."""
        terms = {"kxx": (0, 0), "kxy": (0, 1), "kyx": (1, 0), "kyy": (1, 1), "kzz": (2, 2)}
        turn = _ROSS_AXES[self.load_along]
        matrices = turn @ self.matrices[:, :3, :3] @ turn.T
        columns = {"frequency": self.speeds, **{name: matrices[:, i, j] for name, (i, j) in terms.items()}}
        return {name: number(values) for name, values in (columns | {"cxx": 0 * self.speeds}).items()}

    @property
    def ross_notes(self) -> list[str]:
        """What a user of `for_ross` must know."""
        direction = "-y, as its gravity does" if self.load_along == "y" else "x"
        notes = [f"for ROSS, the radial load acts along {direction}."]
        if tilt := float(np.max(self.matrices[:, [3, 4], [3, 4]])):
            notes.append(
                f"ROSS's BearingElement is a hinge, so the stiffness against tilt, of up to {tilt:,.0f} N m/rad, "
                "is left out. So is the coupling of radial, axial and tilting motion."
            )
        return notes

    def to_json(self) -> dict[str, Any]:
        """The document of `racelife stiffness --json`."""
        found = {"axes": list(AXES), "matrix_5x5": number(self.matrices), "ross": self.for_ross()}
        found["ross_notes"] = self.ross_notes
        return found | context(self.case, self.case.assumptions, self.warnings)


def stiffness_table(case: Case, speeds: Floats, load_along: str = "y") -> StiffnessTable:
    """With the case's loads and temperatures at every speed."""
    require_choice(load_along, _ROSS_AXES, "--load-along")
    cause = f"the stiffness needs the true inside, and that of a {case.bearing.type} bearing is not known"
    with in_file(case.path):
        require(case.bearing.traits.has_inside, "bearing.type", cause, "Ask its maker")
        made = as_made(case.machine, case.duty)  # For the case's own speed.
    running = run(case.describing(made, replace(case.duty, speed=floats(speeds))), made.method)
    matrices = running.stiffness_matrix
    # What symmetry makes zero is left as round-off.
    size = np.sqrt(np.abs(np.einsum("nii->ni", matrices)))
    matrices = np.where(np.abs(matrices) > 1e-12 * size[:, None] * size[..., None], matrices, 0.0)
    firsts = [(notice, int(np.argmax(notice.where))) for notice in running.notices if np.any(notice.where)]
    warnings = [f"at {speeds[point] / RPM:.0f} rpm, {notice.text(point)}" for notice, point in firsts]
    warnings += messages([conformity_notice(case)])
    return StiffnessTable(case, floats(speeds), matrices, [*case.warnings, *warnings], load_along)
