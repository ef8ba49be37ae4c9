"""The raceway of a drawn ring of a tapered or a spherical roller bearing.

An outer ring comes as its mirror image in its seat, like an inner one.
"""

import math
from dataclasses import replace

from ....common.errors import InputError, require
from ....common.si import DEG, mm
from ...bearing import BareRing, Bearing, not_modelled
from ...outline import Edge, Outline
from ...section import INNER, OUTER, Section
from .inclined import one_cone, slope, two_rows

TAPERED, SPHERICAL = "tapered-roller", "spherical-roller"


def is_sphered(edge: Edge, seat: float) -> bool:
    """Whether it is a hollow about the axis, which in an outer ring's mirror image lies at twice the seat."""
    return edge.sweep < -5 * DEG and abs(edge.centre[0] - 2 * seat) < 0.15 * edge.radius


def is_groove(edge: Edge, width: float) -> bool:
    """Whether it is a hollow that faces outward, too large for an undercut and too tight for a roller."""
    return edge.sweep < -25 * DEG and edge.end[1] - edge.start[1] > 0.14 * width and edge.radius < 0.6 * width


def drawn_type(outline: Outline, width: float, seat: float, side: int) -> tuple[str, Edge] | None:
    """TAPERED or SPHERICAL with the edge that shows it, if the outline is such a ring's. Two cones are refused."""
    spheres = [edge for edge in outline if side == OUTER and is_sphered(edge, seat)]
    if spheres:
        return SPHERICAL, max(spheres, key=lambda edge: edge.length)
    rows, cone = two_rows(outline, width), one_cone(outline, width)
    track = rows[0] if rows else cone
    if track is None or any(_outranks(edge, track, width) for edge in outline):
        return None
    if rows and (side == OUTER or slope(track) < 0):
        raise not_modelled("it has raceways for two rows of tapered rollers", "double-row")
    return SPHERICAL if rows else TAPERED, track


def _outranks(edge: Edge, track: Edge, width: float) -> bool:
    """Beside a groove or a longer cylinder, an inclined edge is only a relief or a lead-in."""
    is_level = not edge.sweep and abs(slope(edge)) < DEG
    return is_groove(edge, width) or (is_level and edge.end[1] - edge.start[1] > 1.2 * track.length)


def on_track(first: Section, track: Edge) -> Section:
    """The section whose raceway is that edge of it, which rises toward +z. It notes any second row's."""
    index, rows = first.outline.index, two_rows(first.outline, first.width)
    other = index(rows[1]) if rows else None
    return replace(first, raceway_index=index(track), other_row=other, contact_angle=slope(track), is_track=True)


def on_sphere(first: Section, ring: Bearing | BareRing) -> Section:
    """The section with the rollers' track cut out of its sphere, at the contact angle toward +z."""
    length, angle = ring.roller_length or (ring.traits.length_share or 0) * ring.width, ring.contact_angle
    for index, edge in enumerate(first.outline):
        if not is_sphered(edge, first.seat_radius):
            continue
        low = math.atan2(edge.start[1] - edge.centre[1], edge.centre[0] - edge.start[0])
        span = min(length / 2 / edge.radius, 0.95 * min(angle - max(low, 0), low - edge.sweep - angle))
        if span * edge.radius > 0.1 * length:
            before, after = ((angle + way * span - low) / -edge.sweep for way in (-1, 1))
            start, end = ((float(r), float(z)) for r, z in (edge.point(before), edge.point(after)))
            track = Edge(start, end, -2 * span)
            pieces = Edge(edge.start, start, before * edge.sweep), track, Edge(end, edge.end, (1 - after) * edge.sweep)
            outline = (*first.outline[:index], *pieces, *first.outline[index + 1 :])
            return replace(first, outline=outline, raceway_index=index + 1, is_track=True)
    raise InputError(
        "",
        f"at a contact angle of {angle / DEG:.1f} deg the rollers run off its sphere",
        "Check bearing.e or the contact angle, and draw the sphere as one arc on each side of any oil groove",
    )


def slope_doubts(section: Section, bearing: Bearing | BareRing, side: int, is_estimated: bool) -> list[str]:
    """Warn of a raceway whose slope is not the bearing's, and refuse one that no size of roller could explain.

    `is_estimated` says that the contact angle itself is only an estimate.
    """
    drawn, expected, nominal = section.contact_angle, bearing.raceway_angle(side), bearing.contact_angle
    if not bearing.traits.conical:  # The slope of a hollow raceway depends on where it ends.
        least, most, near = 0.5, 2.0, 0.3
    elif side == INNER:
        least, most, near = 0.4, 1.05, 0.15 if expected != nominal else math.inf
    else:
        least, most, near = 0.8, 1.25, 0.05
    cause = f"raceway slopes at {drawn / DEG:.1f} deg, but the bearing's contact angle is {nominal / DEG:.1f} deg"
    if expected != nominal:
        cause += f", which gives its cone {expected / DEG:.1f} deg"
    remedy = "Check the drawing against the designation, or against bearing.e or the contact angle"
    if bearing.traits.conical and side == OUTER:
        remedy += f': this cup has contact_angle = "{drawn / DEG:.2f} deg"'
    require(is_estimated or least < drawn / nominal < most, "", f"its {cause}", remedy)
    ring = "ring" if side == INNER else "outer ring"
    return [f"the drawn {ring}'s {cause}. {remedy}."] if abs(drawn / expected - 1) > near else []


def length_doubts(track: float, bearing: Bearing | BareRing, is_estimated: bool) -> list[str]:
    """Refuse rollers that are given as longer than their `track`. Estimated ones get a warning at most."""
    length, remedy = bearing.roller_length, "Give the rollers' effective length on this raceway"
    cause = f"its raceway is {mm(track)} wide, less than the rollers' {mm(length)}"
    require(is_estimated or length <= 1.01 * track, "", cause, remedy)
    if length <= 1.2 * track:
        return []
    return [
        f"the rollers are estimated as {mm(length)} long, but a drawn raceway is {mm(track)} wide, so the contact "
        "stress comes out too low: give bearing.roller_length."
    ]
