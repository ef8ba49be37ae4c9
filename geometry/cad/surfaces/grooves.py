"""The raceway of a drawn ring for balls or cylindrical rollers: a groove, or a plain track."""

from dataclasses import replace

from ....common.errors import require
from ....common.si import DEG, mm
from ...bearing import BareRing, Bearing, not_modelled
from ...outline import Edge
from ...section import INNER, OUTER, Section
from ..assembly.parts import Part
from ..assembly.raceways import has_twin, raceways
from ..placing import end_for_end


def expected_wall(bearing: Bearing | BareRing, side: int) -> float | None:
    """The ring's thickness under its raceway, if the elements' pitch and size are known."""
    seat, raceway = bearing.bore, bearing.groove_diameter
    if side == OUTER:
        seat, raceway = bearing.outside_diameter or 0, bearing.outer_groove_diameter
    return raceway and abs(raceway - seat) / 2


def _miss(section: Section, ring: Bearing | BareRing) -> float:
    """How far the groove's radius lies from the bearing's, as a share of it; 0 if that is not known."""
    ball = ring.element_diameter
    return abs(section.raceway.radius / (ring.inner_conformity * ball) - 1) if ball else 0.0


def _hugs_the_ball(section: Section, ring: Bearing | BareRing, most: float = 0.505) -> bool:
    return ring.element_diameter is not None and 0.49 <= section.raceway.radius / ring.element_diameter <= most


def check_groove(section: Section, ring: Bearing | BareRing, of_maker: bool) -> tuple[list[str], list[str]]:
    """Notes and warnings. Makers keep their conformity to themselves, and draw the groove at or near the ball."""
    if not section.raceway.sweep:
        doubt = "the drawn ring has no groove: it is taken as plain, with the contact in its middle."
        return [], [] if ring.is_roller else [doubt]
    if _miss(section, ring) <= 0.02:
        return [], []
    if _hugs_the_ball(section, ring, 0.525 if of_maker else 0.505):
        return [f"groove drawn tight on the ball: the contact has the conformity {ring.inner_conformity:g}"], []
    curvature = ring.inner_conformity * (ring.element_diameter or 0)
    cause = f"groove has a radius of {mm(section.raceway.radius)}, but the bearing's has {mm(curvature)}"
    require(
        _miss(section, ring) < 0.1, "", f"its {cause}", "Check bearing.element_diameter and that groove's conformity"
    )
    return [], [f"the drawn {cause}."]


def find_raceway(drawn: Section, ring: Bearing | BareRing, wall: float | None) -> tuple[Section, bool]:
    """The section with its higher shoulder toward +z, and whether that took a mirror. `wall` may pick a track."""
    curvature = ring.inner_conformity * ring.element_diameter if ring.element_diameter else None
    least = 0.5 * curvature if curvature else 0.1 * ring.width  # Smaller arcs are fillets and oil grooves.
    grooves, tracks = [], []
    for mirrored in (False, True):
        first = end_for_end(drawn) if mirrored else drawn
        for index, edge in enumerate(first.outline):
            section = replace(first, raceway_index=index)
            low, high = section.groove_angles
            groove = not ring.is_roller and edge.sweep < 0 and edge.radius > least
            if groove and low - DEG < ring.contact_angle < high:
                fits = _miss(section, ring) < 0.1 or _hugs_the_ball(section, ring)
                grooves.append(((fits, round(high / DEG), not mirrored), section, mirrored))
            elif not mirrored and _is_track(edge, ring.width):
                tracks.append(section)
    if grooves:
        return max(grooves, key=lambda found: found[0])[1:]
    # The rollers of a wide ring need not run in its middle.
    near = 0.025 * (ring.element_diameter or 0)
    under_rollers = [each for each in tracks if ring.is_roller and wall and abs(each.wall - wall) < near]
    central = [each for each in tracks if min(-each.raceway.start[1], each.raceway.end[1]) > 0.1 * ring.width]
    cause = "it has no cylindrical raceway across its mid-plane"
    if not ring.is_roller:
        size = f" of radius {mm(curvature)}" if curvature else ""
        cause += f", and no groove{size} that reaches the contact angle"
    require(
        (under_rollers or central) and not drawn.half,
        "",
        cause,
        "Draw a groove as an arc, or with a point at least every 20 degrees and to 0.001 mm; "
        "draw a plain raceway as a line",
    )
    return max(under_rollers or central, key=lambda each: each.raceway.length), False


def require_one_row(section: Section, bearing: Bearing | BareRing) -> None:
    """Refuse a second raceway like the section's own. A bare ring may have one, since it has no life."""
    if isinstance(bearing, BareRing):
        return
    drawn = raceways(Part("", section.outline), INNER)
    middle = float(section.raceway.point(0.5)[1])
    for raceway in drawn:
        if raceway.span[0] < middle < raceway.span[1] and has_twin(raceway, drawn, bearing.element_diameter):
            raise not_modelled(
                f"it has raceways for two rows of {'rollers' if bearing.is_roller else 'balls'}", "double-row"
            )


def _is_track(edge: Edge, width: float) -> bool:
    """A cylindrical outer surface of some length."""
    level = not edge.sweep and abs(edge.start[0] - edge.end[0]) < 1e-3 * width
    return level and edge.end[1] - edge.start[1] > 0.2 * width
