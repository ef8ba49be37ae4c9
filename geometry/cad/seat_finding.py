"""Find, among a drawing's outlines, the shaft or the housing on which the rings sit."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import product

import numpy as np

from ...common.errors import InputError, require
from ...common.si import mm
from ..assembly import Grip
from ..outline import Edge, Outline, Point, area_integral, polyline
from ..section import INNER, Section
from .drawing import UNITS, Drawing, Span, lines, overlap
from .loops import closed_loops, regions
from .placing import View, axes_of, transformed
from .solids.curves import GAP

TOUCHES = 1e-3  # In ring widths. A face or a corner this near to a ring's is taken to lie on it.
_SLOPE_ERROR = 0.05  # The share by which a drawn cone's slope may be off, as its rounded diameters make it.


@dataclass(frozen=True)
class DrawnSeat:
    """One outline of the drawing in one `view`, in metres and in the drawing's own z.

    `seats` holds the line that it has for each ring, with no spans if it has none. `slices` are the numbers of the
    drawing's outlines that make it up.
    """

    name: str
    view: View
    outline: Outline
    seats: tuple[Grip, ...]
    slices: frozenset[int]


def span_of(edge: Edge) -> Span:
    """From and to which z it runs."""
    return min(edge.start[1], edge.end[1]), max(edge.start[1], edge.end[1])


def outlines_of(drawing: Drawing) -> list[tuple[str, Outline]]:
    """Each closed outline, with the name of its solid if it has one."""
    if drawing.envelope is None:
        try:
            loops = closed_loops(drawing.edges)
        except InputError:  # On a sheet, the edges that lie behind the section end on its outline.
            loops = regions(drawing.edges, all_closed=True)
            if not loops:
                raise
        return [("", loop) for loop in loops]
    remedy = "Export it without ribs, feet and splines, or draw its section"
    solids = drawing.parts | drawing.bars
    require(solids, "", "it is not a solid of revolution", remedy)
    return [(name, loop) for name, edges in solids.items() for loop in closed_loops(edges, GAP)]


def seats_in(
    drawing: Drawing, loops: list[tuple[str, Outline]], section: Section, grips: list[Grip]
) -> Iterator[DrawnSeat]:
    """Each way in which an outline has the cylinder or the cone of the first of `grips`, looking toward the ring."""
    points, near = [polyline(loop) for _, loop in loops], _near(section)
    for unit, radial in product(
        dict.fromkeys([drawing.unit or "mm", *UNITS]), (0,) if drawing.radius_first else (0, 1)
    ):
        for axis, sign in product(dict.fromkeys(axes_of(drawing, points, radial)), (1, -1)):
            view, scale = View(unit, radial, axis, sign), UNITS[unit]
            matrix = [[sign * scale, 0], [0, scale]] if radial == 0 else [[0, sign * scale], [scale, 0]]
            outlines = [transformed(loop, matrix, (-sign * scale * axis, 0)) for _, loop in loops]
            for number, (name, _) in enumerate(loops):
                if _seat(outlines[number], section, grips[0]).spans:
                    slices, outline = _with_slices(outlines, number, near)
                    seats = tuple(_seat(outline, section, grip) for grip in grips)
                    if seats[0].spans:
                        yield DrawnSeat(name, view, _one_side(outline, near / 10), seats, slices)


def _near(section: Section) -> float:
    """A drawn seat's radius may differ from the ring's by this much: it may be drawn with its fit."""
    return 0.001 * section.seat_radius + 0.002 * section.width


def lies_on(point: Point, seat: Grip, section: Section) -> bool:
    """Whether a point of the drawing lies on the line of a seat that was found in it."""
    r, z = point
    return abs(r - seat.radius_at(z)) < 4e-4 * section.width + _SLOPE_ERROR * abs(seat.slope * (z - seat.middle))


def _seat(outline: Outline, section: Section, grip: Grip) -> Grip:
    """The outline's faces that have the slope of `grip` and reach its radius, on the line nearest to its own."""
    edges, radii = [], []
    for edge in outline:
        (r, z), (next_r, next_z) = edge.start, edge.end
        # An anticlockwise outline rises on its outside.
        if edge.sweep or section.side * (next_z - z) <= 0 or not lies_on(edge.end, Grip(r, grip.slope, z, ()), section):
            continue
        edges.append(edge)
        if min(r, next_r) - _near(section) < grip.radius < max(r, next_r) + _near(section):
            radii.append(r + (next_r - r) * (grip.middle - z) / (next_z - z) if grip.slope else r)
    if not radii:
        return replace(grip, spans=())
    line = replace(grip, radius=min(radii, key=lambda radius: abs(radius - grip.radius)))
    return replace(line, spans=_joined(sorted(span_of(edge) for edge in edges if lies_on(edge.start, line, section))))


def _with_slices(outlines: list[Outline], first: int, near: float) -> tuple[frozenset[int], Outline]:
    """A solid shaft, seen from outside, has a line across it at each step. This joins the slices between those."""
    radii = [[edge.start[0] for edge in outline] for outline in outlines]
    across = {number for number, each in enumerate(radii) if min(each) < -near and max(each) > near}
    joined, edges = {first}, {(edge.start, edge.end): edge for edge in outlines[first]}
    while first in across and (
        beside := [each for each in across - joined if any((e.end, e.start) in edges for e in outlines[each])]
    ):
        joined.add(beside[0])
        for edge in outlines[beside[0]]:
            if edges.pop((edge.end, edge.start), None) is None:
                edges[edge.start, edge.end] = edge
    if len(joined) == 1:
        return frozenset(joined), outlines[first]
    loops = [transformed(loop, [[1, 0], [0, 1]]) for loop in closed_loops(list(edges.values()))]
    return frozenset(joined), max(loops, key=lambda loop: area_integral(loop, lambda r, z: r))


def _joined(spans: list[Span]) -> tuple[Span, ...]:
    joined = spans[:1]
    for low, high in spans[1:]:
        joined[-1:] = [(joined[-1][0], high)] if np.isclose(low, joined[-1][1]) else [joined[-1], (low, high)]
    return tuple(joined)


def _one_side(outline: Outline, near: float) -> Outline:
    """A solid shaft may be drawn on both sides of its axis. This is its part at r >= 0."""
    if min(edge.start[0] for edge in outline) > -near:
        return outline
    kept, cuts = [], []
    for edge in outline:
        first, last = edge.start[0], edge.end[0]
        if min(first, last) > 0:
            kept.append(edge)
        elif max(first, last) > 0:
            share = first / (first - last)
            cuts.append((0.0, float(edge.point(share)[1])))
            outward = Edge(cuts[-1], edge.end, edge.sweep * (1 - share))
            kept.append(outward if last > 0 else Edge(edge.start, cuts[-1], edge.sweep * share))
    cuts.sort()
    along_axis = [edge for pair in zip(cuts[::2], cuts[1::2], strict=True) for edge in lines(pair)]
    loops = [transformed(loop, [[1, 0], [0, 1]]) for loop in closed_loops(kept + along_axis)]
    return max(loops, key=lambda loop: area_integral(loop, lambda r, z: r))


def _bears(candidate: DrawnSeat, grips: list[Grip], section: Section, shift: float = 0.0, share: float = 0.5) -> bool:
    """Whether over that `share` of every ring bears, once the rings are moved by `shift`."""
    return all(
        abs(seat.radius_at(grip.middle + shift) - grip.radius) < _near(section)
        and sum(max(overlap((low + shift, high + shift), span), 0) for span in seat.spans) > share * (high - low)
        for grip, seat in zip(grips, candidate.seats, strict=True)
        for low, high in grip.spans
    )


def _named(grip: Grip) -> str:
    diameter = mm(2 * grip.radius)
    return (
        f"1:{0.5 / abs(grip.slope):.3g} cone of {diameter} mean diameter"
        if grip.slope
        else f"seat of {diameter} diameter"
    )


def choose_seat(
    drawing: Drawing,
    loops: list[tuple[str, Outline]],
    section: Section,
    grips: list[Grip],
    faces: list[float],
    position: float,
) -> DrawnSeat:
    """The first outline on which the rings bear. Their `grips` and z of their `faces` are in the drawing's frame."""
    candidates = list(seats_in(drawing, loops, section, grips))
    if found := next((candidate for candidate in candidates if _bears(candidate, grips, section)), None):
        return found
    name, table = ("shaft", "fit") if section.side == INNER else ("housing", "housing")
    if not candidates:
        if grips[0].slope and any(seats_in(drawing, loops, section, [replace(grips[0], slope=-grips[0].slope)])):
            cause = f"the ring's bore widens toward {'+z' if grips[0].slope > 0 else '-z'}, and its cone the other way"
            raise InputError("fit.reversed", cause, "Turn the ring round with this key")
        remedy = f"Draw the {name}'s section at 1:1, with its axis on a coordinate axis or a centre line"
        raise InputError("", f"it has no {_named(grips[0])}", remedy)
    pairs = list(zip(grips, candidates[0].seats, strict=True))
    if missing := [grip for grip, seat in pairs if not seat.spans]:
        raise InputError("", f"it has no {_named(missing[0])}", f"Draw the {name} with a seat for each ring")
    seats = {_named(grip): " and ".join(f"{mm(a)} to {mm(b)}" for a, b in seat.spans[:6]) for grip, seat in pairs}
    (kind, where), *others = seats.items()
    cause = f"it has no {kind} under the rings at z = {mm(position)}, but from {where}"
    if others:
        cause = f"at z = {mm(position)} the rings do not lie on their seats: it has "
        cause += ", and ".join(f"a {kind} from {where}" for kind, where in seats.items())
    shift = _shift_to_a_seat(candidates[0], grips, faces, section)
    remedy = "No position puts every ring on a seat. Check the drawing, the rings' width and any arrangement.spacer"
    if shift is not None:
        remedy = f"Give z of the rings' middle, such as {mm(position + shift)}"
    raise InputError(f"{table}.position", cause, remedy)


def _shift_to_a_seat(candidate: DrawnSeat, grips: list[Grip], faces: list[float], section: Section) -> float | None:
    """How far to move the rings so that they bear, and stand clear of every shoulder: against one, if they can."""
    near, seat = TOUCHES * section.width, candidate.seats[0]
    level = [edge for edge in candidate.outline if abs(edge.start[1] - edge.end[1]) < near]
    heights = [sorted(section.side * (r - seat.radius_at(z)) for r, z in (edge.start, edge.end)) for edge in level]
    beside = (edge for edge, (low, high) in zip(level, heights, strict=True) if high > near and low < section.wall)
    shoulders = [edge.start[1] for edge in beside]
    shifts = [shoulder - face for shoulder in shoulders for face in faces]
    shifts += [(low + high - min(faces) - max(faces)) / 2 for low, high in seat.spans]
    shifts += [(low + high) / 2 - seat.middle for low, high in seat.spans]
    if seat.slope:  # A cone has the ring's diameter at one place.
        shifts = [(grips[0].radius - seat.radius) / seat.slope]
    rings = [sorted(pair) for pair in zip(faces[::2], faces[1::2], strict=True)]
    for shift in shifts:
        is_clear = not any(low + near < z - shift < high - near for z in shoulders for low, high in rings)
        if is_clear and _bears(candidate, grips, section, shift, 0.7):
            return shift
    return None
