"""Find, among a drawing's outlines, the shaft or the housing on which the rings sit."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import product

import numpy as np

from ...common.errors import InputError, require
from ...common.si import mm
from ..outline import Edge, Outline, area_integral, polyline
from ..section import INNER, Section
from .drawing import UNITS, Drawing, Span, lines, overlap
from .loops import closed_loops, regions
from .placing import View, axes_of, transformed
from .solids.curves import GAP

TOUCHES = 1e-3  # In ring widths. A face or a corner this near to a ring's is taken to lie on it.


@dataclass(frozen=True)
class DrawnSeat:
    """One outline of the drawing in one `view`, in metres and in the drawing's own z, with its seats at `radius`.

    `slices` are the numbers of the drawing's outlines that make it up.
    """

    name: str
    view: View
    outline: Outline
    radius: float
    spans: tuple[Span, ...]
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


def seats_in(drawing: Drawing, loops: list[tuple[str, Outline]], section: Section) -> Iterator[DrawnSeat]:
    """Each way in which an outline has a cylindrical face of the ring's diameter that looks toward the ring."""
    points = [polyline(loop) for _, loop in loops]
    near = 0.001 * section.seat_radius + 0.002 * section.width
    for unit, radial in product(
        dict.fromkeys([drawing.unit or "mm", *UNITS]), (0,) if drawing.radius_first else (0, 1)
    ):
        for axis, sign in product(dict.fromkeys(axes_of(drawing, points, radial)), (1, -1)):
            view, scale = View(unit, radial, axis, sign), UNITS[unit]
            matrix = [[sign * scale, 0], [0, scale]] if radial == 0 else [[0, sign * scale], [scale, 0]]
            outlines = [transformed(loop, matrix, (-sign * scale * axis, 0)) for _, loop in loops]
            for number, (name, _) in enumerate(loops):
                if _seats(outlines[number], section, near):
                    slices, outline = _with_slices(outlines, number, near)
                    if seats := _seats(outline, section, near):
                        radius = min((edge.start[0] for edge in seats), key=lambda r: abs(r - section.seat_radius))
                        spans = sorted(span_of(e) for e in seats if abs(e.start[0] - radius) < 4e-4 * section.width)
                        yield DrawnSeat(name, view, _one_side(outline, near / 10), radius, _joined(spans), slices)


def _seats(outline: Outline, section: Section, near: float) -> list[Edge]:
    return [
        edge
        for edge in outline
        if not edge.sweep
        and abs(edge.start[0] - edge.end[0]) < 4e-4 * section.width
        and abs(edge.start[0] - section.seat_radius) < near
        and section.side * (edge.end[1] - edge.start[1]) > 0  # An anticlockwise outline rises on its outside.
    ]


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


def _bears(candidate: DrawnSeat, bores: list[Span], shift: float = 0.0, share: float = 0.5) -> bool:
    """Whether over that `share` of every ring bears, once the rings are moved by `shift`."""
    return all(
        sum(max(overlap((low + shift, high + shift), span), 0) for span in candidate.spans) > share * (high - low)
        for low, high in bores
    )


def choose_seat(
    candidates: list[DrawnSeat], bores: list[Span], faces: list[float], section: Section, position: float
) -> DrawnSeat:
    """The first on which the rings bear. `faces` holds z of each ring's two faces."""
    if found := next((candidate for candidate in candidates if _bears(candidate, bores)), None):
        return found
    diameter, is_shaft = mm(2 * section.seat_radius), section.side == INNER
    if not candidates:
        name = "shaft" if is_shaft else "housing"
        remedy = f"Draw the {name}'s section at 1:1, with its axis on a coordinate axis or a centre line"
        raise InputError("", f"it has no seat of {diameter} diameter", remedy)
    where = " and ".join(f"{mm(low)} to {mm(high)}" for low, high in candidates[0].spans[:6])
    cause = f"it has no seat of {diameter} diameter under the rings at z = {mm(position)}, but from {where}"
    shift = _shift_to_a_seat(candidates[0], bores, faces, section)
    remedy = "No position puts every ring on a seat. Check the drawing, the rings' width and any arrangement.spacer"
    if shift is not None:
        remedy = f"Give z of the rings' middle, such as {mm(position + shift)}"
    raise InputError("fit.position" if is_shaft else "housing.position", cause, remedy)


def _shift_to_a_seat(candidate: DrawnSeat, bores: list[Span], faces: list[float], section: Section) -> float | None:
    """How far to move the rings so that they bear, and stand clear of every shoulder: against one, if they can."""
    near = TOUCHES * section.width
    raised = [
        e for e in candidate.outline if max(section.side * (p[0] - candidate.radius) for p in (e.start, e.end)) > near
    ]
    beside = [
        e for e in raised if min(section.side * (p[0] - candidate.radius) for p in (e.start, e.end)) < section.wall
    ]
    shoulders = [edge.start[1] for edge in beside if abs(edge.start[1] - edge.end[1]) < near]
    shifts = [shoulder - face for shoulder in shoulders for face in faces]
    shifts += [(low + high - min(faces) - max(faces)) / 2 for low, high in candidate.spans]
    rings = [sorted(pair) for pair in zip(faces[::2], faces[1::2], strict=True)]
    for shift in shifts:
        is_clear = not any(low + near < z - shift < high - near for z in shoulders for low, high in rings)
        if is_clear and _bears(candidate, bores, shift, 0.7):
            return shift
    return None
