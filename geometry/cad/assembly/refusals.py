"""Models that cannot be solved: what they are, and the way on."""

import math
from itertools import permutations

from ....common.errors import InputError
from ....common.si import DEG
from ...bearing import not_modelled
from ...bearing_types import TYPES
from ...section import INNER, OUTER
from ..drawing import Drawing, overlap
from ..surfaces.inclined import one_cone, slope, two_rows
from ..surfaces.roller_rings import SPHERICAL, TAPERED
from .pairs import Pair
from .parts import Part, model_parts
from .raceways import Raceway, raceways
from .rows import Kind

_TO_OUTER = "Move the key file to [outer_ring], and give the bearing's designation, or its type and sizes"


def require_modelled(pair: Pair) -> None:
    """Refuse a bearing that is of none of the types, or whose raceways are too simplified to tell."""
    if pair.inclined_type:
        return
    rollers = [each for each in pair.elements if not each.is_ball]
    inner, is_sphered = pair.row.inner, pair.kind in (Kind.SPHERED, Kind.SPHERICAL)
    if is_sphered and (len(rollers) < len(pair.elements) or inner.edge.radius < 1.2 * pair.row.room):
        rows = "two rows of balls in " if pair.two_rows else ""
        raise not_modelled(f"it has {rows}a sphered outer raceway", "self-aligning ball")
    if pair.kind == Kind.BARRELLED or (is_sphered and inner.shape == "arc" and not pair.two_rows):
        raise not_modelled("its raceways are curved for barrel rollers", "toroidal and single-row barrel roller")
    if is_sphered:
        cause = "it has a sphered outer raceway, but no two inclined ones on its inner ring"
        remedy = (
            f"Self-aligning ball bearings are not modelled. If it has rollers: {_built_in(pair.sizes, SPHERICAL, pair)}"
        )
        raise InputError("", cause, remedy)
    is_inclined = pair.kind == Kind.TAPERED or any(each.tilt > 2 * DEG for each in rollers)
    if is_inclined and max([abs(pair.row.angle), *(each.tilt for each in rollers)]) > 40 * DEG:
        raise not_modelled("its rollers lean at over 40 deg", "crossed roller and thrust roller")
    if is_inclined and pair.two_rows:
        raise not_modelled("it has two rows of tapered rollers", "double-row")
    if is_inclined:
        cause = "its raceways or its rollers lean, but not as those of a tapered roller bearing do"
        raise InputError("", cause, f"If it is a simplified one: {_built_in(pair.sizes, TAPERED, pair)}")
    if pair.two_rows:
        has_balls = pair.kind >= Kind.ONE_GROOVE or len(rollers) < len(pair.elements)
        raise not_modelled(f"it has two rows of {'balls' if has_balls else 'rollers'}", "double-row")


def require_radial_row(drawing: Drawing) -> None:
    """Refuse a model without a pair of rings, if it shows washers, crossed rollers, no inner ring or two rows."""
    if any(_are_washers(below, above, drawing) for below, above in permutations(model_parts(drawing), 2)):
        raise not_modelled("its raceways are two washers that face each other along the axis", "thrust")
    for part in model_parts(drawing):
        rows = two_rows(tuple(each.edge for each in raceways(part, INNER)), part.width)
        if rows and slope(rows[0]) < -40 * DEG and math.dist(rows[0].end, rows[1].start) < 0.5 * rows[0].length:
            raise not_modelled("its raceway is a V of two cones", "crossed roller")
    bore, outside, _ = drawing.envelope or (0, 0, 0)
    for each in drawing.elements:
        if each.tilt < 45 * DEG and each.r < outside / 2 and 2 * each.r - each.diameter < 1.001 * bore:
            remedy = "Export it with an inner ring: a raceway on the shaft itself is not modelled"
            raise InputError("", "its elements reach the bore, so it has no inner ring", remedy)
    balls = [each for each in drawing.elements if each.is_ball]
    largest = max(balls, key=lambda ball: ball.diameter, default=None)
    if largest and any(
        ball.diameter > 0.9 * largest.diameter and 0.6 < abs(ball.z - largest.z) / largest.diameter < 2.5
        for ball in balls
    ):
        raise not_modelled("it has two rows of balls", "double-row")


def _are_washers(below: Part, above: Part, drawing: Drawing) -> bool:
    """Whether two flat parts have elements between them, or else are the two faces of the whole model."""
    bore, outside, width = drawing.envelope or (0, 0, 0)
    shared = overlap(below.radii, above.radii)
    if above.span[0] <= below.span[1] or shared < 0.8 * max(below.width, above.width):
        return False
    for each in drawing.elements:
        between = below.middle < each.z < above.middle and below.radii[0] < each.r < below.radii[1]
        if between and (each.is_ball or each.tilt > 45 * DEG) and each.diameter > 0.9 * (above.span[0] - below.span[1]):
            return True
    return shared > 0.75 * (outside - bore) / 2 and above.span[1] - below.span[0] > 0.98 * width


def no_two_rings(drawing: Drawing) -> InputError:
    """The refusal of a model that does not show the bearing, in a case that does not give it either."""
    parts = model_parts(drawing)
    refusal = only_an_envelope(drawing, "its two rings cannot be told apart: it is filled, fused, or one ring alone")
    bore, _, width = drawing.envelope or (0, 0, 0)
    if inclined := _lone_inclined_ring(parts, bore, width):
        return inclined
    if len(parts) != 1 or 2 * parts[0].radii[0] > 1.01 * bore or parts[0].width < 0.99 * width:
        return refusal
    (ring,) = parts
    if any(each.is_ribbed or _is_groove(each, ring) for each in raceways(ring, OUTER)):
        return InputError("", "it holds an outer ring alone", _TO_OUTER)
    sizes = f'bore = "{2 * ring.bore.radius:.5g} mm" and width = "{ring.width:.5g} mm"'
    if any(_is_groove(each, ring) for each in raceways(ring, INNER)):
        remedy = f'In [bearing], give type = "deep-groove", {sizes}; the type may also be "angular-contact"'
        return InputError("", "it holds an inner ring alone", remedy)
    remedy = f"{refusal.remedy}. Only if it is the inner ring alone, keep the file and give the type, {sizes}"
    return InputError("", refusal.cause, remedy)


def _lone_inclined_ring(parts: tuple[Part, ...], bore: float, width: float) -> InputError | None:
    """The refusal of one ring of a tapered or a spherical roller bearing. A cone may have its rollers and its cage."""
    ring = min(parts, key=lambda part: part.radii[0], default=None)
    if ring is None or 2 * ring.radii[0] > 1.01 * bore or ring.width < 0.8 * width:
        return None
    outward, inward = raceways(ring, INNER), raceways(ring, OUTER)
    if any(each.is_ribbed or (_is_groove(each, ring) and each.edge.radius < 0.6 * ring.width) for each in outward):
        return None
    edges = tuple(each.edge for each in outward)
    rows = two_rows(edges, ring.width)
    if rows and slope(rows[0]) < 0:
        return None
    kind = SPHERICAL if rows else TAPERED if one_cone(edges, ring.width) else None
    if kind and ring.has_seat(INNER):
        keys = f'type = "{kind}", bore = "{2 * ring.bore.radius:.5g} mm", width = "{ring.width:.5g} mm"{_taper(ring)}'
        remedy = f"In [bearing], give its designation; or {keys}, and the catalogue's e"
        return InputError("", f"it holds the inner ring of a {kind} bearing, but no outer ring", remedy)
    cups = [each for each in inward if each.shape == "cone" and abs(slope(each.edge)) > 5 * DEG]
    if len(parts) == 1 and any(each.length > 0.5 * ring.width for each in cups):
        return InputError("", "it holds an outer ring alone", _TO_OUTER)
    return None


def _taper(ring: Part) -> str:
    return f', taper = "{ring.bore.standard}"' if ring.bore.standard else ""


def _is_groove(raceway: Raceway, ring: Part) -> bool:
    return raceway.shape == "arc" and raceway.length > 0.2 * ring.width


def only_an_envelope(
    drawing: Drawing, cause: str, bearing_type: str | None = None, pair: Pair | None = None
) -> InputError:
    """The refusal of a model whose inner ring cannot be used, with the keys for a built-in one."""
    sizes = pair.sizes if pair else drawing.envelope or (0, 0, 0)
    return InputError("", f"{cause}. It gives only its boundary dimensions", _built_in(sizes, bearing_type, pair))


def _built_in(sizes: tuple[float, float, float], bearing_type: str | None, pair: Pair | None) -> str:
    """The advice that leads to a built-in ring, for a bore, an outside diameter and a width."""
    bore, outside, width = (f'"{size:.5g} mm"' for size in sizes)
    keys = f"bore = {bore}, outside_diameter = {outside} and width = {width}"
    if pair and abs(pair.outer.width / pair.inner.width - 1) > 0.01:
        keys = f'outer_width = "{pair.outer.width:.5g} mm", {keys}'
    kind = f'type = "{bearing_type or "deep-groove"}"{_taper(pair.inner) if pair else ""}'
    if bearing_type is None:
        keys += "; the type may also be " + ", ".join(f'"{name}"' for name in TYPES if name != "deep-groove")
    elif pair and pair.inclined_type:
        kind += f', contact_angle = "{abs(pair.row.angle) / DEG:.2f} deg"'
    elif TYPES[bearing_type].conical:
        keys += ", and the catalogue's e"
    return f"Remove the key file to use a built-in ring, with a designation in [bearing], or with {kind}, {keys}"


def no_outer_ring(cause: str, bearing_type: str) -> InputError:
    """The refusal of a model's outer ring, which a case takes unasked along with the inner one."""
    remedy = (
        f'For a built-in outer ring, give [outer_ring] with section = "{TYPES[bearing_type].ring_section}" and no file'
    )
    return InputError("", cause, remedy)
