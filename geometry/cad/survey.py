"""What the solids of a whole bearing say about it."""

from dataclasses import dataclass
from pathlib import Path

import numpy as np

from ...common.errors import in_file, require
from ...common.si import DEG, MM, Floats
from ..outline import Edge
from ..section import INNER, OUTER
from .assembly import Part, bearings_in, model_parts
from .placing import only_an_envelope
from .reading import read_drawing
from .simplify import simplify


@dataclass(frozen=True, kw_only=True)
class Survey:
    """In metres. The elements are taken to fill the room between the two raceways.

    `type` is None if the rings have no grooves: they may be a roller bearing's, or only simplified.
    """

    type: str | None
    bore: float
    outside_diameter: float
    width: float
    pitch_diameter: float
    element_diameter: float


def _raceway(ring: Part, side: int) -> tuple[float, Floats]:
    """The radius of the bottom of a ring's raceway, and the height of both ends of its groove; 0 if it has none."""
    along, seat = np.linspace(0, 1, 201), (side * ring.points[:, 0]).min()

    def faces_the_elements(edge: Edge) -> bool:
        radii, heights = edge.point(along).T
        crosses = heights.min() - 0.02 * ring.width <= ring.middle <= heights.max() + 0.02 * ring.width
        return bool(crosses and (side * radii).min() > seat + 0.01 * ring.width)

    facing = list(filter(faces_the_elements, simplify(ring.outline, 2e-4 * ring.width, 0.0)))
    require(facing, "", "its rings are too thin to hold a raceway", "Remove the key file to use a built-in ring")
    groove = max(facing, key=lambda edge: (abs(edge.sweep) > 15 * DEG, edge.length))
    depths = side * groove.point(along)[:, 0]
    heights = depths[[0, -1]] - depths.min()
    return float(side * depths.min()), heights * (heights.max() > 0.03 * groove.radius if groove.sweep else 0)


def _measured(inner: Part, outer: Part) -> Survey:
    (low, of_inner), (high, of_outer) = _raceway(inner, INNER), _raceway(outer, OUTER)
    kind = None
    if of_inner.any() or of_outer.any():  # A lip that only keeps the balls in is no shoulder.
        even = all(heights.min() > 0.8 * heights.max() for heights in (of_inner, of_outer))
        kind = "deep-groove" if even else "angular-contact"
    sizes = 2 * inner.points[:, 0].min(), 2 * outer.points[:, 0].max(), inner.width, low + high, high - low
    bore, outside, width, pitch, element = (round(float(size), 3) * MM for size in sizes)
    return Survey(
        type=kind, bore=bore, outside_diameter=outside, width=width, pitch_diameter=pitch, element_diameter=element
    )


def _same_inside(first: Survey, second: Survey) -> bool:
    sizes = [(each.pitch_diameter, each.element_diameter) for each in (first, second)]
    return first.type == second.type and np.allclose(sizes[0], sizes[1], rtol=0.005)


def survey(path: Path, given: dict[str, float], complete: bool) -> Survey | None:
    """The bearing in a STEP file that has the `given` sizes, under Survey's names; None if there is none.

    A case that is not `complete` gets an error instead, if the model has no two rings.
    """
    if path.suffix.lower() not in (".step", ".stp"):
        return None
    with in_file(path):
        drawing = read_drawing(path)
        if drawing.envelope is None:
            return None
        found = [_measured(*rings) for rings in bearings_in(model_parts(drawing, join=True))]
        if not (found or complete):
            raise only_an_envelope(
                drawing, "its two rings cannot be told apart: it is filled, fused, or one ring alone"
            )
        # None may be left: a file can be in another unit than it states.
        found = [
            each for each in found if all(abs(size / getattr(each, name) - 1) <= 0.01 for name, size in given.items())
        ]
        sizes = dict.fromkeys(
            " × ".join(f"{size / MM:.4g}" for size in (each.bore, each.outside_diameter, each.width)) for each in found
        )
        cause = f"it holds bearings of {' and '.join(sizes)} mm"
        require(len(sizes) < 2, "", cause, "Give the designation, or the bore, outside_diameter and width, of one")
        alike = all(_same_inside(found[0], each) for each in found[1:])
        require(alike, "", f"{cause} that differ inside", "Export the one that you mean alone")
    return found[0] if found else None
