"""The upper half of an assembly's section, hatched and dimensioned."""

from dataclasses import dataclass, replace
from itertools import pairwise
from typing import Any

import numpy as np
from matplotlib.collections import LineCollection
from matplotlib.figure import Figure
from matplotlib.patches import Polygon, Rectangle

from ....common.display import Display
from ....common.si import Floats, floats
from ....geometry.assembly import RING, SEAT, SLEEVE
from ....geometry.seats import far_radius, surface_radius
from ....geometry.section import INNER, OUTER
from ....machine.rings import SeatedRing
from ...analysis.pictured.cutaway import ElementRow, Part, Shapes
from ...case.case import Case

_INK, _THIN, _TEXT = "#1b1f23", 0.5, 8.5
# The most that the parts themselves take, in inches. A long set gets the page's whole width.
_TALLEST, _WIDEST, _WIDEST_SET = 2.4, 2.2, 4.4
_CHAIN = (0, (12, 2, 1.5, 2))  # The line of a centre.


@dataclass(frozen=True)
class _Note:
    """A text in the margin, whose leader ends at (r, z). That of a diameter runs level."""

    r: float
    z: float
    text: str
    is_diameter: bool = True


def section_drawing(case: Case, shapes: Shapes, show: Display) -> Figure:
    """Diameters stand at the right, and lengths on top. The figure is cropped to its contents when it is saved."""
    tall, long = shapes.high - shapes.low
    inch = max(
        long / (_WIDEST_SET if long > 1.4 * tall else _WIDEST), tall / _TALLEST
    )  # What one inch of paper stands for.
    figure = Figure(figsize=(long / inch, tall / inch))
    axes = figure.add_axes((0, 0, 1, 1), xlim=(shapes.low[1], shapes.high[1]), ylim=(shapes.low[0], shapes.high[0]))
    axes.set_axis_off()
    for part in shapes.parts:
        _draw_part(axes, part, shapes, inch)
    for row in shapes.elements:
        _draw_element(axes, row)
    _draw_lengths(axes, shapes, inch, show)
    left = _names(case, shapes, show)
    if case.second:  # Each bearing has the margin on its own side.
        way = 1 if shapes.elements[0].centre[1] > shapes.elements[-1].centre[1] else -1
        first = [*_diameters(case.rings, shapes, 0, way, show), _elements(shapes.elements[0], way, show)]
        second = [*_diameters(case.second.rings, shapes, 1, -way, show), _elements(shapes.elements[-1], -way, show)]
        right, left = (first, left + second) if way > 0 else (second, left + first)
    else:
        rings = [part for part in shapes.parts if part.row is not None]
        last = max(rings, key=lambda part: part.outline[:, 1].max()).row or 0
        right = _diameters(case.rings, shapes, last, 1, show, bool(case.bearing.outside_diameter))
        left += [_elements(row, -1, show) for row in sorted(shapes.elements, key=lambda row: row.centre[1])[:1]]
    _draw_notes(axes, right, shapes.high[1], 1, inch)
    _draw_notes(axes, left, shapes.low[1], -1, inch)
    return figure


def _draw_part(axes: Any, part: Part, shapes: Shapes, inch: float) -> None:
    """Parts that touch are hatched differently. A seat has no edge where it runs on."""
    points, slack = part.outline[:, ::-1], 0.02 * inch
    (r, z), (tall, long) = shapes.low - slack, shapes.high - shapes.low + 2 * slack
    window = Rectangle((z, r), long, tall, transform=axes.transData)
    fill, pitch = {RING: ("#dbe9f4", 0.05), SEAT: ("#f3f4f5", 0.13)}.get(part.kind, ("#efe7d4", 0.07))
    edge = Polygon(points, fill=False, edgecolor=_INK, linewidth=0.9, zorder=2)
    axes.add_patch(edge).set_clip_path(window)
    if part.is_sketched:
        edge.set(linestyle=(0, (6, 4)), linewidth=_THIN)
        return
    face = Polygon(points, facecolor=fill, linewidth=0)
    axes.add_patch(face).set_clip_path(window)
    lines = _hatching(shapes, pitch * inch, rising=(part.side == INNER) == (part.kind == RING))
    axes.add_collection(LineCollection(lines, colors="#8794a1", linewidths=0.4, zorder=1.5)).set_clip_path(face)


def _hatching(shapes: Shapes, pitch: float, rising: bool) -> list[Floats]:
    """Lines at 45 degrees over the whole picture, as (z, r). Matplotlib's own hatching prints blurred."""
    tall, long = shapes.high - shapes.low
    feet = np.arange(-tall, long, pitch)[:, None]
    z = np.clip(feet + floats([0, tall]), 0, long)
    return list(np.stack([z if rising else long - z, z - feet], axis=-1) + shapes.low[::-1])


def _draw_element(axes: Any, row: ElementRow) -> None:
    axes.add_patch(Polygon(row.outline[:, ::-1], facecolor="white", edgecolor=_INK, linewidth=0.9, zorder=3))
    ends = row.centre + np.outer([-1.35, 1.35], row.contact - row.centre)
    axes.plot(*ends.T[::-1], color="#d55e00", linewidth=0.7, linestyle=_CHAIN, zorder=4)


def _draw_lengths(axes: Any, shapes: Shapes, inch: float, show: Display) -> None:
    """The widths of the outer rings and the room between them; over those the inner rings', if they differ."""
    rows = [part for part in shapes.parts if part.kind == RING and not part.is_sketched]
    halves = any(part.row is None for part in rows)
    chains: list[list[float]] = []
    for side in (OUTER, INNER):
        ends = [end(part.outline[:, 1]) for part in rows if part.side == side for end in (np.min, np.max)]
        faces = np.unique(np.round(ends, 8)).tolist()
        faces = faces[:: 2 if halves and len(faces) == 3 else 1]  # A lone split ring counts as one.
        chains += [faces] if faces and faces not in chains else []
    if len(chains) == 1 and len(chains[0]) > 2:
        chains.append([chains[0][0], chains[0][-1]])
    points = np.concatenate([part.outline for part in rows])
    arrow = {"arrowstyle": "<|-|>", "color": _INK, "lw": _THIN, "shrinkA": 0, "shrinkB": 0, "mutation_scale": 6}
    for level, faces in enumerate(chains, 1):
        height = shapes.high[0] + (0.2 * level - 0.07) * inch
        for start, end in pairwise(faces):
            axes.annotate("", (start, height), (end, height), arrowprops=arrow, annotation_clip=False)
            text = show.number(end - start, "length")
            axes.text((start + end) / 2, height, text, ha="center", va="bottom", size=_TEXT)
        for z in faces:
            foot = points[np.abs(points[:, 1] - z) < 1e-7, 0].max()
            axes.plot([z, z], [foot, height + 0.04 * inch], color=_INK, linewidth=0.35, clip_on=False)


def _diameters(
    rings: list[SeatedRing], shapes: Shapes, row: int, way: int, show: Display, has_outside: bool = False
) -> list[_Note]:
    """One row's diameters, with leaders toward +z or -z. A sketched ring has one if the case `has_outside`."""

    def note(r: float, z: float, words: str) -> _Note:
        comma = "," * words[0].isdigit()
        return _Note(r, z, f"Ø{show.number(2 * r, 'length', 5 if show.system == 'us' else 4)}{comma} {words}")

    notes = []
    for ring in rings:
        section = ring.section
        outline = next(each.outline for each in shapes.parts if (each.side, each.row) == (section.side, row))
        seat = note(section.nominal_diameter / 2, way * np.max(way * outline[:, 1]), _seat_words(ring, show))
        apart = np.abs(outline[:, 0] - section.groove_radius)
        nearest = way * np.max(way * outline[apart <= apart.min() + 1e-9, 1])
        on_row = [each for each in shapes.elements if each.row == row]
        if section.is_track and on_row:  # Its diameter is that where the rollers' middle runs.
            nearest = way * max(way * (each.centre + section.side * (each.contact - each.centre))[1] for each in on_row)
        if section.taper:  # Its bore is that of the small end.
            seat = replace(seat, z=outline[outline[:, 0].argmin(), 1])
        notes += [seat, note(section.groove_radius, nearest, "raceway")]
    sketched = [each.outline for each in shapes.parts if each.is_sketched and each.row == row]
    if sketched and has_outside:
        notes.append(note(sketched[0][:, 0].max(), way * np.max(way * sketched[0][:, 1]), "outside"))
    for elements in sorted(
        (each for each in shapes.elements if each.row == row), key=lambda each: way * each.centre[1]
    )[-1:]:
        notes.append(note(elements.bearing.pitch_diameter / 2, elements.centre[1], "pitch"))
    return notes


def _seat_words(ring: SeatedRing, show: Display) -> str:
    fit = ring.fit
    if taper := abs(ring.section.taper):
        return f"taper 1:{1 / taper:.0f}"
    if fit.limits:
        return fit.limits.iso_class or show.in_text(fit.limits.name).replace(f" {show.label('small')} /", " /")
    if fit.interference is not None:
        return f"{show.value(abs(fit.interference), 'small', 3)} {'tight' if fit.interference >= 0 else 'loose'}"
    return "bore" if ring.section.side == INNER else "outside"


def _names(case: Case, shapes: Shapes, show: Display) -> list[_Note]:
    """What the seats and any sleeve are."""
    notes = []
    for ring in case.rings:
        for part in (each for each in shapes.parts if (each.kind, each.side) == (SEAT, ring.section.side)):
            seat, section, mounting = ring.mounting.seat, ring.section, ring.mounting
            far = far_radius(section, seat)
            size = f"{'bore ' if section.side == INNER else ''}Ø{show.number(2 * far, 'length')}"
            if seat.outline or not 0 < far < 10 * section.seat_radius:
                size = "as drawn" if seat.outline else "solid" if section.side == INNER else "thick"
            r = (surface_radius(section, seat) + np.clip(far, shapes.low[0], shapes.high[0])) / 2
            z = _inside(part.outline, r, shapes)
            notes.append(_Note(r, z, f"{mounting.seat_name}, {size}\n{mounting.seat_material.name}", False))
    for part in (each for each in shapes.parts if each.kind == SLEEVE):
        bore, top = part.outline[:, 0].min(), np.sort(part.outline[:, 0])[-2]
        text = f"sleeve on Ø{show.number(2 * bore, 'length')}"
        notes.append(_Note((bore + top) / 2, _inside(part.outline, (bore + top) / 2, shapes), text, False))
    return notes


def _elements(row: ElementRow, way: int, show: Display) -> _Note:
    """Their number and size, and their contact angle."""
    bearing = row.bearing
    sizes = [show.number(each, "length") for each in (bearing.element_diameter, bearing.roller_length) if each]
    lines = [f"{bearing.traits.rows} rows of"] if bearing.traits.rows > 1 else []
    lines.append(f"{bearing.element_count} × Ø{' × '.join(sizes)}")
    if bearing.contact_angle:
        lines.append(f"at {show.number(bearing.contact_angle, 'angle', 3)}°")
    r, z = row.centre + bearing.element_diameter * floats([-0.12, 0.25 * way])  # Clear of the pitch's leader.
    return _Note(r, z, "\n".join(lines), is_diameter=False)


def _inside(outline: Floats, r: float, shapes: Shapes) -> float:
    """A z that lies within the outline at that radius, toward the left of the picture."""
    along = np.linspace(shapes.low[1], shapes.high[1], 60)[2:]
    within = along[Polygon(outline).get_path().contains_points(np.column_stack([np.full_like(along, r), along]))]
    return float(within[min(1, len(within) - 1)]) if len(within) else 0.0


def _draw_notes(axes: Any, notes: list[_Note], edge: float, way: int, inch: float) -> None:
    """In the margin beyond `edge`. A leader bends where its text must make room for the next."""
    notes = sorted(notes, key=lambda each: each.r)
    sizes = floats([0.15 * inch * (1 + each.text.count("\n")) for each in notes])
    for note, level in zip(notes, spread(floats([each.r for each in notes]), sizes), strict=True):
        along = edge + way * inch * floats([0.05, 0.17, 0.22])
        line = {"color": _INK, "linewidth": 0.35, "clip_on": False, "zorder": 5}
        axes.plot([note.z, *along], [note.r, note.r, level, level], **line)
        if not note.is_diameter:
            axes.plot(note.z, note.r, "o", markersize=2, **line)
        side = "left" if way > 0 else "right"
        axes.text(along[-1] + 0.03 * way * inch, level, note.text, ha=side, va="center", size=_TEXT, parse_math=False)


def spread(wanted: Floats, sizes: Floats) -> Floats:
    """The places nearest to the rising `wanted` ones at which texts of those `sizes` do not overlap."""
    from scipy.optimize import isotonic_regression

    stacked = np.cumsum(sizes) - sizes / 2
    return floats(isotonic_regression(wanted - stacked).x + stacked) if len(wanted) else wanted
