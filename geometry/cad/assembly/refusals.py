"""Models that cannot be solved: what they are, and the way on."""

from itertools import permutations

from ....common.errors import InputError
from ....common.si import DEG
from ...bearing import not_modelled
from ...bearing_types import TYPES
from ...section import INNER, OUTER
from ..drawing import Drawing, overlap
from .pairs import Pair
from .parts import Part, model_parts
from .raceways import Raceway, raceways
from .rows import Kind


def require_modelled(pair: Pair) -> None:
    """Refuse a bearing that is not one row of balls or of cylindrical rollers."""
    rollers = [each for each in pair.elements if not each.is_ball]
    if pair.kind == Kind.SPHERED:
        rows = f"two rows of {'rollers' if rollers else 'balls'} in " if pair.two_rows else ""
        raise not_modelled(f"it has {rows}a sphered outer raceway", "self-aligning")
    if pair.kind == Kind.BARRELLED:
        raise not_modelled("its raceways are curved for barrel rollers", "spherical and toroidal roller")
    if pair.kind == Kind.TAPERED or any(each.tilt > 2 * DEG for each in rollers):
        raise not_modelled("its raceways are cones, or its rollers lean", "tapered and crossed roller")
    if pair.two_rows:
        has_balls = pair.kind >= Kind.ONE_GROOVE or len(rollers) < len(pair.elements)
        raise not_modelled(f"it has two rows of {'balls' if has_balls else 'rollers'}", "double-row")


def require_radial_row(drawing: Drawing) -> None:
    """Refuse a model without a pair of rings, if it shows a thrust bearing, no inner ring or two rows of balls."""
    if any(_are_washers(below, above, drawing) for below, above in permutations(model_parts(drawing), 2)):
        raise not_modelled("its raceways are two washers that face each other along the axis", "thrust")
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
    if len(parts) != 1 or 2 * parts[0].radii[0] > 1.01 * bore or parts[0].width < 0.99 * width:
        return refusal
    (ring,) = parts
    if any(each.is_ribbed or _is_groove(each, ring) for each in raceways(ring, OUTER)):
        remedy = "Move the key file to [outer_ring], and give the bearing's designation, or its type and sizes"
        return InputError("", "it holds an outer ring alone", remedy)
    sizes = f'bore = "{2 * ring.radii[0]:.5g} mm" and width = "{ring.width:.5g} mm"'
    if any(_is_groove(each, ring) for each in raceways(ring, INNER)):
        remedy = f'In [bearing], give type = "deep-groove", {sizes}; the type may also be "angular-contact"'
        return InputError("", "it holds an inner ring alone", remedy)
    remedy = f"{refusal.remedy}. Only if it is the inner ring alone, keep the file and give the type, {sizes}"
    return InputError("", refusal.cause, remedy)


def _is_groove(raceway: Raceway, ring: Part) -> bool:
    return raceway.shape == "arc" and raceway.length > 0.2 * ring.width


def only_an_envelope(
    drawing: Drawing, cause: str, bearing_type: str | None = None, pair: Pair | None = None
) -> InputError:
    """The refusal of a model whose inner ring cannot be used, with the keys for a built-in one."""
    bore, outside, width = (f'"{size:.5g} mm"' for size in (pair.sizes if pair else drawing.envelope or (0, 0, 0)))
    sizes = f"bore = {bore}, outside_diameter = {outside} and width = {width}"
    if pair and abs(pair.outer.width / pair.inner.width - 1) > 0.01:
        sizes = f'outer_width = "{pair.outer.width:.5g} mm", {sizes}'
    others = "" if bearing_type else '; the type may also be "angular-contact" or "cylindrical-roller"'
    return InputError(
        "",
        f"{cause}. It gives only its boundary dimensions",
        "Remove the key file to use a built-in ring, with a designation in [bearing], "
        f'or with type = "{bearing_type or "deep-groove"}", {sizes}{others}',
    )


def no_outer_ring(cause: str, bearing_type: str) -> InputError:
    """The refusal of a model's outer ring, which a case takes unasked along with the inner one."""
    remedy = (
        f'For a built-in outer ring, give [outer_ring] with section = "{TYPES[bearing_type].ring_section}" and no file'
    )
    return InputError("", cause, remedy)
