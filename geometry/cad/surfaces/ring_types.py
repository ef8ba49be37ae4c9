"""Whether a drawn ring is one of its bearing's type, and which way round it then goes."""

from ....common.errors import InputError
from ...bearing import BareRing, Bearing, not_modelled
from ...outline import Edge
from ...section import INNER, OUTER, Section
from ..drawing import Drawing
from ..placing import Placed, end_for_end, unusable_solid
from .inclined import slope
from .roller_rings import SPHERICAL, TAPERED, drawn_type, is_groove, on_sphere, on_track


def inclined_track(
    drawn: Section, drawing: Drawing, placed: Placed, bearing: Bearing | BareRing, side: int
) -> Edge | None:
    """The cone, the sphere or the track toward -z, if the bearing's type has one. Another type's ring is refused."""
    width, ring = drawn.width, "inner ring" if side == INNER else "outer ring"
    least = 0.25 * (bearing.element_diameter or 0.4 * width)
    if not bearing.is_roller and any(edge.sweep < 0 and least < edge.radius < 0.6 * width for edge in drawn.outline):
        return None  # Beside a groove for its balls, however small, a cone is only a relief.
    kind, track = drawn_type(drawn.outline, width, drawn.seat_radius, side) or (None, None)
    if kind == bearing.type and not drawn.half:
        return track
    if (kind, side) == (SPHERICAL, OUTER) and not bearing.is_roller:
        refusal = not_modelled("it has a sphered outer raceway", "self-aligning ball")
        raise InputError("", refusal.cause, f'{refusal.remedy}. If it has rollers, give type = "{SPHERICAL}"')
    if (kind, bearing.type, side) == (SPHERICAL, TAPERED, INNER):
        refusal = not_modelled("it has raceways for two rows of rollers", "double-row tapered")
        raise InputError("", refusal.cause, f'{refusal.remedy}. If its rollers are barrels, give type = "{kind}"')
    if kind and not drawn.half:
        cause = f"it has the raceways of a {kind} bearing's {ring}, but the case's bearing is {bearing.type}"
        raise InputError("", cause, f'Give its designation, or type = "{kind}" and the catalogue\'s e in [bearing]')
    if bearing.type not in (TAPERED, SPHERICAL):
        return None
    if bearing.type == SPHERICAL and sum(is_groove(edge, width) for edge in drawn.outline) == 2:
        raise not_modelled("it has grooves for two rows of balls", "self-aligning and double-row ball")
    if drawn.half:
        cause, shape = "it is only half as wide as the bearing", "Draw the whole section"
    elif bearing.type == TAPERED:
        cause, shape = "it has no conical raceway", "Draw that as one inclined line, over at least a third of the width"
    elif side == INNER:
        cause, shape = "it has no two inclined raceways", "Draw each as a line or an arc that rises toward the middle"
    else:
        cause, shape = "it has no sphered raceway", "Draw that as an arc whose centre lies on the axis"
    if drawing.envelope:
        raise unusable_solid(drawing, f"its {ring}{cause.removeprefix('it')}", bearing, side, placed.pair)
    raise InputError("", cause, f"{shape}; or check that it is the {ring} of a {bearing.type} bearing")


def on_inclined(drawn: Section, track: Edge, ring: Bearing | BareRing, side: int) -> tuple[Section, bool]:
    """The section whose raceway rises toward +z, and whether that took a mirror."""
    if ring.type == SPHERICAL and side == OUTER:
        return on_sphere(drawn, ring), False
    if slope(track) > 0:
        return on_track(drawn, track), False
    turned = end_for_end(drawn)
    return on_track(turned, turned.outline[-1 - drawn.outline.index(track)]), True
