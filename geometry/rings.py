"""The built-in rings: relieved, split, full and plain, and those that a type of bearing builds itself."""

import math

from ..common.errors import InputError, require, require_choice, under_table
from ..common.si import DEG, mm
from .bearing import BareRing, Bearing, outer_as_inner
from .bearing_types.tracks import RingSizes, underside
from .outline import Edge, Point
from .section import INNER, OUTER, Section

SECTION_KINDS = ("relieved", "split", "full", "plain")


def generic_ring(kind: str = "relieved", rf: float = 2.0, width: float = 0.02) -> Section:
    """The generic ring of NASA TM-106874.

    Args:
        kind: one of SECTION_KINDS.
        rf: the radius factor: bore radius over width.
        width: in m.

    The proportions are inferred from the report's Tables II and IV, in units of the width: groove
    bottom 0.25 and shoulder 0.35 above the bore, groove radius 0.26, contact at 30 degrees.
    """
    require_choice(kind, SECTION_KINDS, "--section")
    bore = rf * width
    return _ring(kind, width, bore, bore + 0.25 * width, bore + 0.35 * width, 0.26 * width, 30 * DEG)


def bearing_ring(
    bearing: Bearing | BareRing,
    kind: str | None = None,
    *,
    groove_diameter: float | None = None,
    shoulder_diameter: float | None = None,
    chamfer: float = 0.0,
    relief_taper: float = 0.0,
) -> Section:
    """The inner ring of a bearing. What is not given follows from the bearing.

    Args:
        bearing: the bearing, or a bare ring with no elements.
        kind: one of SECTION_KINDS; by default that of the bearing's type.
        groove_diameter: at the groove's bottom, in m.
        shoulder_diameter: in m.
        chamfer: the leg of a 45 degree cut on the seat's corners, in m.
        relief_taper: the angle at which the relieved side falls away from the groove's bottom, in rad.

    The default groove is as deep as the generic ring's, 0.2 ball diameters, and reaches at least 22 degrees past the
    contact.
    """
    ball = bearing.element_diameter or 0.0
    curvature = bearing.inner_conformity * ball
    kind = kind or bearing.traits.ring_section
    groove = bearing.groove_diameter if groove_diameter is None else groove_diameter
    if groove is None:
        raise InputError("ring.groove_diameter", "this key is missing", "Add it, or the bearing's rolling elements")
    if bearing.traits.rings:
        return _own_ring(bearing, INNER, kind, groove, shoulder_diameter, chamfer, relief_taper)
    require_choice(kind, SECTION_KINDS, "ring.section")
    cause = f"rollers cannot run in the groove of a {kind} ring"
    require(kind == "plain" or not bearing.is_roller, "ring.section", cause, 'Use "plain", or give ring.file')
    remedy = "Add it: the groove's radius is inner_conformity times the ball's diameter"
    require(ball or kind == "plain", "bearing.element_diameter", "this key is missing", remedy)
    hint = f"; the bearing's own dimensions put it at {mm(bearing.groove_diameter)}" if bearing.groove_diameter else ""
    require(
        groove > bearing.bore,
        "ring.groove_diameter",
        f"the groove at {mm(groove)} is not above the bore of {mm(bearing.bore)}",
        f"Give a larger diameter{hint}",
    )
    require(
        kind != "plain" or shoulder_diameter is None,
        "ring.shoulder_diameter",
        "a plain ring has no shoulder",
        "Remove the key, or choose another section",
    )
    if shoulder_diameter is None:
        depth = max(0.2 * ball, curvature * (1 - math.cos(bearing.contact_angle + 22 * DEG)))
        shoulder_diameter = groove + 2 * depth
    radii = bearing.bore / 2, groove / 2, shoulder_diameter / 2
    return _ring(kind, bearing.width, *radii, curvature, bearing.contact_angle, chamfer, relief_taper)


def outer_ring(
    bearing: Bearing | BareRing,
    kind: str | None = None,
    *,
    groove_diameter: float | None = None,
    shoulder_diameter: float | None = None,
    chamfer: float = 0.0,
    relief_taper: float = 0.0,
) -> Section:
    """The outer ring of a bearing, with the defaults of `bearing_ring`.

    Args:
        bearing: the bearing, or a bare ring with no elements.
        kind: one of SECTION_KINDS; by default that of the bearing's type.
        groove_diameter: at the groove's bottom, in m.
        shoulder_diameter: in m.
        chamfer: the leg of a 45 degree cut on the seat's corners, in m.
        relief_taper: the angle at which the relieved side falls away from the groove's bottom, in rad.
    """
    stand_in = outer_as_inner(bearing)
    outside, groove = stand_in.bore, bearing.outer_groove_diameter if groove_diameter is None else groove_diameter
    if groove is None:
        raise InputError(
            "outer_ring.groove_diameter", "this key is missing", "Add it, or the bearing's rolling elements"
        )
    require(
        bearing.bore < groove < outside,
        "outer_ring.groove_diameter",
        f"the groove at {mm(groove)} does not lie between the bore and the outside diameter of {mm(outside)}",
        "Check the diameters",
    )
    with under_table("ring", "outer_ring"):
        if bearing.traits.rings:
            return _own_ring(bearing, OUTER, kind, groove, shoulder_diameter, chamfer, relief_taper)
        mirrored = bearing_ring(
            stand_in,
            kind,
            groove_diameter=2 * outside - groove,
            shoulder_diameter=None if shoulder_diameter is None else 2 * outside - shoulder_diameter,
            chamfer=chamfer,
            relief_taper=relief_taper,
        )
    return mirrored.turned_over()


def _own_ring(
    bearing: Bearing | BareRing,
    side: int,
    kind: str | None,
    raceway: float,
    shoulder: float | None,
    chamfer: float,
    relief_taper: float,
) -> Section:
    """The INNER or the OUTER ring of a type that builds its own. `raceway` and `shoulder` are diameters."""
    traits, like_inner = bearing.traits, bearing if side == INNER else outer_as_inner(bearing)
    assert traits.rings
    cause = f"a {bearing.type} bearing has rings of its own"
    require(kind in (None, traits.ring_section), "ring.section", cause, "Remove the key, or give ring.file")
    require(not relief_taper, "ring.relief_taper", cause, "Remove the key")
    for name in ("element_diameter", "roller_length"):
        require(getattr(bearing, name), f"bearing.{name}", "this key is missing", "Add it: the ring is built round it")
    sizes = RingSizes(
        is_inner=side == INNER,
        seat=like_inner.bore / 2,
        track=(like_inner.bore + side * (raceway - like_inner.bore)) / 2,
        width=like_inner.width,
        angle=bearing.raceway_angle(side),
        roller_diameter=bearing.element_diameter or 0.0,
        roller_length=bearing.roller_length,
        shoulder=None if shoulder is None else shoulder / 2,
        chamfer=chamfer,
        middle=-bearing.raceway_shift(side),
    )
    return traits.rings(sizes) if side == INNER else traits.rings(sizes).turned_over()


def _ring(
    kind: str,
    width: float,
    bore: float,
    groove: float,
    shoulder: float,
    curvature: float,
    contact_angle: float,
    chamfer: float = 0.0,
    taper: float = 0.0,
) -> Section:
    """`bore`, `groove` and `shoulder` are radii from the axis; `curvature` is the groove's own radius."""
    require(
        0.005 <= (groove - bore) / width <= 20,
        "ring.groove_diameter",
        f"the ring is {mm(groove - bore)} thick under the raceway and {mm(width)} wide",
        "Check the diameters: the thickness must be from 0.005 to 20 widths",
    )
    require(
        not taper or kind == "relieved",
        "ring.relief_taper",
        f"a {kind} ring has no relieved side",
        'Remove the key, or set section = "relieved"',
    )
    face = width / 2
    if kind == "plain":
        top, index = [Edge((groove, -face), (groove, face))], 0
    else:
        angle = _shoulder_angle(shoulder - groove, curvature, contact_angle, face)
        lip = curvature * math.sin(angle)
        top = [Edge((groove, 0.0), (shoulder, lip), -angle), Edge((shoulder, lip), (shoulder, face))]
        index = 0 if kind == "split" else 1
        if kind == "full":
            top[0] = Edge((shoulder, -lip), (shoulder, lip), -2 * angle)
            top.insert(0, Edge((shoulder, -face), (shoulder, -lip)))
        elif kind == "relieved":
            top.insert(0, Edge(_relief_end(bore, groove, face, taper), (groove, 0.0)))
    corners = underside(top[-1].end, top[0].start, bore, chamfer, half=kind == "split")
    outline = (*top, *map(Edge, corners, corners[1:]))
    return Section(kind, outline, index, width, contact_angle, half=kind == "split")


def _shoulder_angle(depth: float, curvature: float, contact_angle: float, face: float) -> float:
    least = curvature * (1 - math.cos(max(contact_angle, 2 * DEG)))
    require(
        least < depth < curvature,
        "ring.shoulder_diameter",
        f"the shoulder stands {mm(depth)} above the groove bottom",
        f"It must stand more than {mm(least)} above, to carry the contact, and less than the groove's "
        f"radius of {mm(curvature)}",
    )
    angle = math.acos(1 - depth / curvature)
    require(
        curvature * math.sin(angle) < 0.999 * face,
        "bearing.width",
        f"a groove {mm(2 * curvature * math.sin(angle))} across does not fit in {mm(2 * face)}",
        "Give the width of the whole inner ring, or a lower ring.shoulder_diameter",
    )
    return angle


def _relief_end(bore: float, groove: float, face: float, taper: float) -> Point:
    steepest = math.atan(0.95 * (groove - bore) / face)
    require(
        0 <= taper <= steepest,
        "ring.relief_taper",
        f"{taper / DEG:g} deg leaves no face on the relieved side",
        f"Give 0 to {steepest / DEG:.1f} deg",
    )
    return groove - face * math.tan(taper), -face
