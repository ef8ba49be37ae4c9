"""What the solids of a whole bearing say about it."""

import math
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from ....common.errors import InputError, in_file, require
from ....common.si import MM
from ..reading import read_drawing
from ..surfaces.roller_rings import SPHERICAL
from .pairs import Pair, bearings_in
from .refusals import no_two_rings, require_modelled, require_radial_row
from .rows import Kind


@dataclass(frozen=True, kw_only=True)
class Survey:
    """In metres. The elements are taken to fill the room between the two raceways.

    `type` is None if neither grooves nor rollers show it: the rings may be a roller bearing's, or only simplified.
    `roller_length` is that of the drawn rollers, and `track` the length of raceway that rollers could use.
    Only tapered and spherical rollers have a `contact_angle`. `taper` is the bore's, as a case gives it.
    """

    type: str | None
    bore: float
    outside_diameter: float
    width: float
    outer_width: float
    pitch_diameter: float
    element_diameter: float
    has_balls: bool
    roller_length: float | None
    track: float
    has_ribs: bool
    contact_angle: float | None = None
    taper: str | None = None


def survey(path: Path, given: dict[str, float], complete: bool) -> Survey | None:
    """The bearing in a STEP file that has the `given` sizes, under Survey's names; None if there is none.

    A case that is not `complete` gets an error instead. So does any case, if the bearing is not modelled.
    """
    if path.suffix.lower() not in (".step", ".stp"):
        return None
    with in_file(path):
        drawing = read_drawing(path)
        if drawing.envelope is None:
            return None
        every = {pair: _measured(pair) for pair in bearings_in(drawing)}
        if not every:
            require_radial_row(drawing)
            if not complete:
                raise no_two_rings(drawing)
        of_inner = {name: size for name, size in given.items() if name != "outside_diameter"}
        found = _with_sizes(every, given) or _with_sizes(every, of_inner)
        if not found:
            if complete:  # A file can be in another unit than it states.
                return None
            pair, likeliest = next(iter(every.items()))
            require_modelled(pair)
            keys = f'bore = "{likeliest.bore / MM:.5g} mm" and width = "{likeliest.width / MM:.5g} mm"'
            cause = f"it holds no bearing of the case's sizes, but {_sizes(list(every.values()))} mm"
            raise InputError("", cause, f"Give its inner ring's sizes: {keys}")
        first, *others = found.values()
        cause = f"it holds bearings of {_sizes([first, *others])} mm"
        remedy = "Give the designation, or the bore, outside_diameter and width, of one"
        require(_sizes([first]) == _sizes([first, *others]), "", cause, remedy)
        for pair in found:
            require_modelled(pair)
        alike = all(_same_inside(first, each) for each in others)
        require(alike, "", f"{cause} that differ inside", "Export the one that you mean alone")
    return first


def _with_sizes(every: dict[Pair, Survey], given: dict[str, float]) -> dict[Pair, Survey]:
    return {
        pair: found
        for pair, found in every.items()
        if all(abs(size / getattr(found, name) - 1) <= 0.01 for name, size in given.items())
    }


def _sizes(bearings: list[Survey]) -> str:
    each = ((found.bore, found.outside_diameter, found.width) for found in bearings)
    return " and ".join(dict.fromkeys(" × ".join(f"{size / MM:.4g}" for size in sizes) for sizes in each))


def _same_inside(first: Survey, second: Survey) -> bool:
    sizes = [(each.pitch_diameter, each.element_diameter) for each in (first, second)]
    return first.type == second.type and np.allclose(sizes[0], sizes[1], rtol=0.005)


def _metres(size: float) -> float:
    return round(size, 3) * MM


def _measured(pair: Pair) -> Survey:
    row = pair.row
    bore, outside, width = pair.sizes
    rollers = [each.length for each in pair.elements if not each.is_ball]
    track = row.length
    if pair.inclined_type:
        track = min(row.inner.edge.length, row.outer.edge.length, pair.outer.width / (1 + pair.two_rows))
    return Survey(
        type=_type(pair),
        bore=_metres(bore),
        outside_diameter=_metres(outside),
        width=_metres(width),
        outer_width=_metres(pair.outer.width),
        pitch_diameter=_metres(2 * row.pitch),
        element_diameter=_metres(row.room),
        has_balls=any(each.is_ball for each in pair.elements),
        roller_length=_metres(min(*rollers, track)) if rollers else None,
        track=_metres(track),
        has_ribs=pair.kind == Kind.RIBBED,
        contact_angle=_contact_angle(pair),
        taper=pair.inner.bore.standard,
    )


def _contact_angle(pair: Pair) -> float | None:
    """In a sphere, drawn rollers show it better than the middle of a raceway does."""
    if pair.inclined_type == SPHERICAL and pair.elements:
        roller = pair.elements[0]
        return math.atan2(abs(roller.z - pair.row.outer.edge.centre[1]), roller.r)
    return abs(pair.row.angle) if pair.inclined_type else None


def _type(pair: Pair) -> str | None:
    if pair.inclined_type:
        return pair.inclined_type
    if pair.kind == Kind.GROOVED:  # A lip that only keeps the balls in is no shoulder.
        even = all(min(each.shoulders) > 0.8 * max(each.shoulders) for each in (pair.row.inner, pair.row.outer))
        return "deep-groove" if even else "angular-contact"
    if pair.kind == Kind.ONE_GROOVE:
        return "angular-contact"
    has_rollers = pair.elements and not any(each.is_ball for each in pair.elements)
    return "cylindrical-roller" if has_rollers else None
