"""Displacements and stresses over a meshed section, in SI units."""

from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np

from ..common.errors import require_choice
from ..common.files import writing
from ..common.si import MM, MPA, Floats, Integers, floats

COMPONENTS = ("hoop", "radial", "axial", "shear", "von-mises")


@dataclass(frozen=True, eq=False)
class Field:
    """Nodal values: `points` and `displacement` are (r, z); `stress` is radial, axial, hoop, shear."""

    points: Floats
    triangles: Integers
    displacement: Floats
    stress: Floats

    def __mul__(self, factor: float) -> "Field":
        return replace(self, displacement=self.displacement * factor, stress=self.stress * factor)

    def __add__(self, other: "Field") -> "Field":
        displacement = self.displacement + other.displacement
        return replace(self, displacement=displacement, stress=self.stress + other.stress)

    def moved(self, position: float, way: int) -> "Field":
        """The same field with its origin at z = `position`, and mirrored in z if `way` is -1."""
        return Field(
            points=self.points * [1, way] + [0, position],
            triangles=self.triangles if way > 0 else self.triangles[:, [0, 2, 1, 5, 4, 3]],
            displacement=self.displacement * [1, way],
            stress=self.stress * [1, 1, 1, way],
        )

    def component(self, name: str) -> Floats:
        """One of COMPONENTS at every node, in Pa."""
        require_choice(name, COMPONENTS, "component")
        radial, axial, hoop, shear = self.stress.T
        if name == "von-mises":
            differences = (radial - axial) ** 2 + (axial - hoop) ** 2 + (hoop - radial) ** 2
            return floats(np.sqrt(differences / 2 + 3 * shear**2))
        return floats({"radial": radial, "axial": axial, "hoop": hoop, "shear": shear}[name])

    def write_vtu(self, path: Path | str) -> None:
        """Write quadratic triangles with x = r and y = z, in mm and MPa."""
        import meshio

        pad = ((0, 0), (0, 1))
        data = {f"{name.replace('-', '_')}_MPa": self.component(name) / MPA for name in COMPONENTS}
        data["displacement_mm"] = np.pad(self.displacement / MM, pad)
        mesh = meshio.Mesh(np.pad(self.points / MM, pad), [("triangle6", self.triangles)], point_data=data)
        with writing(Path(path)) as scratch:
            mesh.write(scratch, file_format="vtu")
