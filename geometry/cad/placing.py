"""Which outline of a drawing is the ring, in which unit and about which axis."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import combinations, product

import numpy as np

from ...common.errors import InputError, require
from ...common.si import Floats, floats, mm
from ..bearing import BareRing, Bearing
from ..outline import Edge, Outline, area_integral
from ..section import INNER, Section
from .assembly.pairs import Pair, bearings_in
from .assembly.parts import Part, model_parts
from .assembly.refusals import no_outer_ring, only_an_envelope, require_modelled, require_radial_row
from .drawing import UNITS, Drawing, Span
from .flange import outside_radius, without_flange
from .loops import closed_loops, encloses, regions, require_simple
from .surfaces.bore import Bore, bore_of
from .surfaces.oil_holes import across_oil_holes

NOT_ROUND = "it is not a solid of revolution: it is fused, or has holes or slots"
_MOST_OUTLINES = 400


@dataclass(frozen=True)
class Placed:
    """An outline in (r, z) in metres. An outer ring is its mirror image in its seat, to be treated as an inner one.

    `holes` are the spans of z in which its solid is not round, and `pair` is the bearing that it belongs to.
    `bore` is an inner ring's, as it is drawn.
    """

    outline: Outline
    unit: str
    notes: tuple[str, ...]
    half: bool
    part: Part
    bore: Bore
    holes: tuple[Span, ...] = ()
    pair: Pair | None = None
    warnings: tuple[str, ...] = ()


@dataclass(frozen=True)
class View:
    """One way to read a drawing: its unit, which coordinate is the radius, where the axis crosses it, and its sign."""

    unit: str
    radial: int
    axis: float
    sign: int

    def places(self, points: Floats) -> Floats:
        """(r, z) of each point, in metres."""
        radii = self.sign * (points[:, self.radial] - self.axis)
        return UNITS[self.unit] * np.column_stack([radii, points[:, 1 - self.radial]])

    def __str__(self) -> str:
        coordinate = f"radius along the {('first', 'second')[self.radial]} coordinate"
        return f"{coordinate}, from {self.axis:.6g}" if self.axis else coordinate


def transformed(outline: Outline, matrix: list[list[float]], shift: tuple[float, float] = (0, 0)) -> Outline:
    """The outline under a scaled rotation or reflection, running anticlockwise."""
    sense = math.copysign(1, np.linalg.det(matrix))
    corners = [(float(r), float(z)) for r, z in floats([e.start for e in outline]) @ np.transpose(matrix) + shift]
    edges = tuple(
        Edge(a, b, sense * e.sweep) for a, b, e in zip(corners, corners[1:] + corners[:1], outline, strict=True)
    )
    return edges if area_integral(edges, lambda r, z: r) > 0 else tuple(e.reversed() for e in reversed(edges))


def end_for_end(section: Section) -> Section:
    """The section end for end. A half ring stays at z >= 0."""
    shift = max(edge.start[1] for edge in section.outline) if section.half else 0.0
    outline = transformed(section.outline, [[1, 0], [0, -1]], (0, shift))
    return replace(section, outline=outline, taper=-section.taper or 0.0)


def place_ring(drawing: Drawing, bearing: Bearing | BareRing, side: int, on_sheet: bool) -> Placed:
    """The outline that has the bearing's seat and width. A drawing `on_sheet` may have other lines that touch it."""
    if drawing.envelope:
        return _place_solid(drawing, bearing, side)
    try:
        loops = closed_loops(drawing.edges)
    except InputError as error:
        if not on_sheet:
            raise
        try:
            return _place(_areas(regions(drawing.edges), bearing, side), drawing, bearing, side)
        except InputError:
            remedy = f"{error.remedy}. If that is elsewhere, draw the ring at 1:1, with no line across it"
            raise InputError("", f"no closed area on it is the ring, and {error.cause}", remedy) from None
    for loop in () if on_sheet and len(loops) > 1 else loops:
        require_simple(loop)
    return _place(_areas(loops, bearing, side), drawing, bearing, side)


def _areas(loops: list[Outline], bearing: Bearing | BareRing, side: int) -> list[Part]:
    """The outer ring of two rows has its oil holes between them, and may be drawn through one."""
    has_holes = side != INNER and bearing.traits.rows == 2 and len(loops) <= _MOST_OUTLINES
    joined = [Part("joined across its oil hole", loop) for loop in across_oil_holes(loops)] if has_holes else []
    return [*(Part("", loop) for loop in loops), *joined]


def _place_solid(drawing: Drawing, bearing: Bearing | BareRing, side: int) -> Placed:
    """A bearing's ring goes before a spacer of its size. Where the bearing is beyond doubt, nothing else will do."""
    pairs = bearings_in(drawing)
    if not pairs:
        require_radial_row(drawing)
    split = bearing.traits.needs_thrust  # Then one half of a ring carries the thrust alone.
    rings = {ring: pair for pair in pairs for ring in (split and pair.ring(side).halves) or [pair.ring(side)]}
    others = () if pairs and pairs[0].is_sure else model_parts(drawing)
    spare = [part for part in others if part not in rings and not (split and part.halves)]
    placed = _place([*rings, *spare], drawing, bearing, side)
    pair = rings.get(placed.part)
    if pair:
        require_modelled(pair)
    return replace(placed, pair=pair)


def axes_of(drawing: Drawing, outlines: list[Floats], radial: int) -> Iterator[float]:
    """Where the axis may cross the `radial` coordinate: at 0, on a centre line, or between two like outlines."""
    yield 0.0
    if drawing.radius_first:
        return
    for line in drawing.centre_lines:
        if abs(line.start[radial] - line.end[radial]) < 1e-6 * line.length:
            yield line.start[radial]
    boxes = floats([(each.min(axis=0), each.max(axis=0)) for each in outlines])
    for first, second in combinations(boxes, 2):
        sizes = np.ptp(first, axis=0)
        if (
            np.abs([*(np.ptp(second, axis=0) - sizes), second[0, 1 - radial] - first[0, 1 - radial]]).max()
            < 1e-3 * sizes.max()
        ):
            yield float(first[:, radial].sum() + second[:, radial].sum()) / 4


def _place(parts: list[Part], drawing: Drawing, bearing: Bearing | BareRing, side: int) -> Placed:
    require(len(parts) <= _MOST_OUTLINES, "", f"it has {len(parts)} closed outlines", "Export the bearing alone")
    points = [part.points for part in parts]
    radials = (0,) if drawing.radius_first else (0, 1)
    axes = [(radial, at) for radial in radials for at in dict.fromkeys(axes_of(drawing, points, radial))]
    for unit, share in product(dict.fromkeys([drawing.unit or "mm", *UNITS]), (1, 0.5)):
        width = share * bearing.width / UNITS[unit]
        wide = [[part for part in parts if abs(np.ptp(part.points[:, 1 - r]) - width) <= 0.01 * width] for r in radials]
        views = [View(unit, radial, at, sign) for (radial, at), sign in product(axes, (1, -1))]
        found = [
            (part, view, seat)
            for view in views
            for part in wide[view.radial]
            if (seat := _seat(view.places(part.points), bearing, side))
        ]
        if found:
            part, view, seat = found[0]
            require_simple(part.outline)
            _require_no_hole(
                part.points, [each.points for each in parts if each is not part and each.name == part.name]
            )
            doubts = () if drawing.envelope else _rivals(part, [each for each, _, _ in found])
            return replace(_moved(part, view, seat, bearing, side), half=share < 1, warnings=doubts)
    raise _not_found(points, drawing, bearing, side)


def _seat(places: Floats, bearing: Bearing | BareRing, side: int) -> float | None:
    """The drawn radius of an outline's seat, if that is the bearing's."""
    least = float(places[:, 0].min())
    if least <= 0:
        return None
    drawn = bore_of(places).radius if side == INNER else outside_radius([np.vstack([places, places[:1]])])
    seat = bearing.bore / 2
    return drawn if abs(drawn - seat) <= 0.001 * seat + 0.002 * bearing.width else None


def _moved(part: Part, view: View, drawn_seat: float, bearing: Bearing | BareRing, side: int) -> Placed:
    """The part with its seat on the bearing's, and its mid-plane at z = 0."""
    r, z = view.places(part.points).T
    scale, seat, middle = UNITS[view.unit], bearing.bore / 2, (z.min() + z.max()) / 2
    across = side * view.sign * scale  # Times `side`, the seat of either ring is its least radius.
    matrix = [[across, 0], [0, scale]] if view.radial == 0 else [[0, across], [scale, 0]]
    outline = transformed(part.outline, matrix, (seat - side * drawn_seat - across * view.axis, -middle))
    notes = [f"in {view.unit}", part.name or str(view)]
    if side != INNER and r.max() > 1.01 * drawn_seat:
        outline = without_flange(outline, seat, 4e-4 * bearing.width)
        notes.append("without its flange")
    holes = tuple((scale * low - middle, scale * high - middle) for low, high in part.holes)
    bore = bore_of(np.column_stack([r, z])) if side == INNER else Bore(seat)
    return Placed(outline, view.unit, tuple(notes), False, part, bore, holes)


def _rivals(taken: Part, found: list[Part]) -> tuple[str, ...]:
    """The warning about other outlines that fit as well, if they have another area."""
    areas = [abs(area_integral(part.outline, lambda x, y: x)) for part in (taken, *found)]
    if np.allclose(areas, areas[0], rtol=0.01, atol=0):
        return ()
    x, y = (taken.points.min(axis=0) + taken.points.max(axis=0)) / 2
    return (
        f"the file has different outlines of the ring's size, and the one round ({x:.6g}, {y:.6g}) is taken. "
        "Remove the others, or give the ring's layer.",
    )


def unusable_solid(
    drawing: Drawing, cause: str, bearing: Bearing | BareRing, side: int, pair: Pair | None = None
) -> InputError:
    """The refusal of a model's ring, with the way to a built-in one."""
    return only_an_envelope(drawing, cause, bearing.type, pair) if side == INNER else no_outer_ring(cause, bearing.type)


def _not_among_solids(drawing: Drawing, bearing: Bearing | BareRing, side: int) -> InputError:
    name = "bore" if side == INNER else "outside"
    size = " × ".join(f"{each:.5g}" for each in drawing.envelope or ())
    ring = f"{mm(bearing.bore)} {name} diameter and {mm(bearing.width)} width"
    cause = f"it measures {size} mm, and holds no ring of {ring}"
    pairs = bearings_in(drawing)
    if not pairs:
        refusal = unusable_solid(drawing, cause, bearing, side)
        return InputError("", cause, f"Check the bearing's sizes against the file. If they are right: {refusal.remedy}")
    require_modelled(pairs[0])
    bore, outside, width = pairs[0].sizes
    keys = f'bore = "{bore:.5g} mm" and width = "{width:.5g} mm"'
    if side != INNER:
        keys = f'outside_diameter = "{outside:.5g} mm" and outer_width = "{pairs[0].outer.width:.5g} mm"'
    return InputError(
        "", cause, f"Check the designation against the file, or give its ring's sizes in [bearing]: {keys}"
    )


def _not_found(points: list[Floats], drawing: Drawing, bearing: Bearing | BareRing, side: int) -> InputError:
    if not points:
        return unusable_solid(drawing, NOT_ROUND, bearing, side)
    if drawing.envelope:
        return _not_among_solids(drawing, bearing, side)
    name = "bore" if side == INNER else "outside"
    keys = "bearing.bore and bearing.width" if side == INNER else "bearing.outside_diameter and bearing.outer_width"
    wanted = f"a ring of {name} radius {mm(bearing.bore / 2)} and width {mm(bearing.width)}"
    if bearing.traits.conical:
        keys += ". The width is the cone's own, B, and the outer_width the cup's, C"
    elif side == INNER:
        keys += ". A tapered bore is known by its small end"
    low, high = points[0].min(axis=0), points[0].max(axis=0)
    return InputError(
        "",
        f"its outline spans {low[0]:.6g} to {high[0]:.6g} by {low[1]:.6g} to {high[1]:.6g} "
        f"({drawing.unit or 'no stated unit'}), which in no unit is {wanted}",
        f"Draw radii, not diameters, with the ring's axis on a coordinate axis or a centre line; or correct {keys}",
    )


def _require_no_hole(ring: Floats, others: list[Floats]) -> None:
    for other in others:
        # A line seen behind the section, from rib to rib, closes an area within its extent but outside it.
        within = np.all((other.min(axis=0) >= ring.min(axis=0)) & (other.max(axis=0) <= ring.max(axis=0)))
        require(
            not (within and encloses(ring, other.mean(axis=0))),
            "",
            f"a second outline lies within the ring's, at ({other[0, 0]:.6g}, {other[0, 1]:.6g})",
            "Remove it: a hole in the section is not modelled",
        )
