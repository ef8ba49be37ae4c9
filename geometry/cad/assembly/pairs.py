"""Which parts are a bearing's two rings, among shafts, housings, spacers, seals, cages and other bearings."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache

from ....common.si import DEG
from ...section import INNER, OUTER
from ..drawing import Drawing, Element, Span, overlap
from ..surfaces.inclined import slope
from ..surfaces.roller_rings import SPHERICAL, TAPERED
from .parts import TOUCHING, Part, model_parts
from .raceways import Raceway, has_twin, raceways
from .rows import Kind, Row


@dataclass(frozen=True, eq=False)
class Pair:
    """Two rings, their likeliest row, and the model's elements that lie between them."""

    inner: Part
    outer: Part
    row: Row
    kind: Kind
    elements: tuple[Element, ...]
    two_rows: bool

    def ring(self, side: int) -> Part:
        """The INNER or the OUTER one."""
        return self.inner if side == INNER else self.outer

    @property
    def span(self) -> Span:
        """z of the faces of the narrower ring."""
        return min(self.inner, self.outer, key=lambda ring: ring.width).span

    @property
    def sizes(self) -> tuple[float, float, float]:
        """The bore, the outside diameter and the inner ring's width."""
        return 2 * self.inner.bore.radius, 2 * self.outer.outside, self.inner.width

    @property
    def inclined_type(self) -> str | None:
        """TAPERED or SPHERICAL, if its raceways are those of such rollers and it holds no balls."""
        if any(each.is_ball for each in self.elements):
            return None
        if self.kind == Kind.TAPERED and not self.two_rows:
            is_wedge = 0.4 < slope(self.row.inner.edge) / self.row.angle < 1.05
            return TAPERED if is_wedge and self.row.inner.length > 0.25 * self.inner.width else None
        return SPHERICAL if self.kind == Kind.SPHERICAL else None

    @property
    def is_sure(self) -> bool:
        """Whether anything tells it from two spacers."""
        return self.kind > Kind.PLAIN or bool(self.elements)

    @property
    def evidence(self) -> tuple[bool, bool, Kind]:
        """The greater, the likelier a bearing."""
        return self.kind >= Kind.BARRELLED, bool(self.elements), self.kind


@lru_cache(maxsize=2)
def bearings_in(drawing: Drawing) -> tuple[Pair, ...]:
    """The rings of each bearing, the likeliest first.

    Grooves, cones, ribs and drawn elements count before plain cylinders, which must also have a bearing's proportions.
    """
    pairs = list(_candidates(model_parts(drawing), drawing.elements))
    held = {element for pair in pairs for element in pair.elements}
    strays = [each for each in drawing.elements if each not in held and each.tilt < 45 * DEG]
    pairs = [pair for pair in pairs if not _misses(pair, strays) and not any(_encloses(pair, each) for each in pairs)]
    pairs.sort(key=_rank, reverse=True)
    bearings: list[Pair] = []
    for pair in pairs:
        if all(_apart(pair, other) and pair.is_sure == other.is_sure for other in bearings):
            bearings.append(pair)
    return tuple(bearings)


def _rank(pair: Pair) -> tuple[tuple[bool, bool, Kind], float, float]:
    """The cage of inclined rollers is a longer cone than their raceway, but leaves less room."""
    is_inclined = pair.kind in (Kind.TAPERED, Kind.SPHERICAL)
    return pair.evidence, 0.0 if is_inclined else round(pair.row.length, 2), pair.row.room


def _candidates(parts: tuple[Part, ...], elements: tuple[Element, ...]) -> Iterator[Pair]:
    facing = {side: {part: raceways(part, side) for part in parts} for side in (INNER, OUTER)}
    for inner in parts:
        for outer in filter(lambda part: _surrounds(part, inner), parts):
            pair = _paired(inner, outer, facing[INNER][inner], facing[OUTER][outer], elements)
            if pair and _is_proportioned(pair) and _is_whole(pair) and _has_seats(pair) and _has_room(pair, parts):
                yield pair


def _surrounds(outer: Part, inner: Part) -> bool:
    narrow, wide = sorted((inner.width, outer.width))
    level = overlap(inner.span, outer.span) > 0.7 * narrow
    return level and wide < 8 * narrow and outer.radii[0] > inner.radii[0] and outer.radii[1] > inner.radii[1]


def _paired(
    inner: Part, outer: Part, of_inner: list[Raceway], of_outer: list[Raceway], elements: tuple[Element, ...]
) -> Pair | None:
    rows = [Row(first, second) for first in of_inner for second in of_outer]
    possible = [(kind, row) for row in rows if (kind := row.kind) is not None]
    if not possible:
        return None
    kind, row = max(possible, key=lambda found: (found[0], found[1].length))
    low, high = max(inner, outer, key=lambda ring: ring.width).span
    held = tuple(each for each in elements if row.fits(each) and low < each.z < high)
    # Elements in two planes, and not merely a cage's pockets a little off them.
    two_planes = any(abs(each.z - held[0].z) > 0.5 * row.room for each in held)
    two_rows = two_planes or has_twin(row.inner, of_inner, row.room) or has_twin(row.outer, of_outer, row.room)
    if kind == Kind.SPHERICAL and not has_twin(row.inner, of_inner, row.room):
        kind = Kind.SPHERED
    return Pair(inner, outer, row, kind, held, two_rows)


def _is_proportioned(pair: Pair) -> bool:
    """Without grooves, only its proportions tell a bearing from a side plate and a seal."""
    if pair.kind >= Kind.BARRELLED:
        return True
    narrow, wide = sorted((pair.inner.width, pair.outer.width))
    height = pair.outer.outside - pair.inner.radii[0]
    roomy = pair.row.room > (0.08 if pair.is_sure else 0.2) * height
    long = pair.kind == Kind.ONE_GROOVE or pair.row.length > 0.2 * narrow
    return roomy and long and narrow > 0.4 * height and wide < 3.5 * narrow


def _is_whole(pair: Pair) -> bool:
    """Halves meet under the elements. Rings that meet elsewhere belong to two bearings, or one is a spacer."""
    joined = [ring for ring in (pair.inner, pair.outer) if ring.halves]
    return all(abs(ring.middle - pair.row.middle) < 0.1 * ring.width for ring in joined)


def _has_seats(pair: Pair) -> bool:
    """The cage of inclined rollers could pass for a missing ring, but it leans on both sides."""
    if pair.kind == Kind.TAPERED:
        return pair.inner.has_seat(INNER) and pair.outer.has_seat(OUTER)
    return pair.kind not in (Kind.SPHERED, Kind.SPHERICAL) or pair.inner.has_seat(INNER)


def _has_room(pair: Pair, parts: tuple[Part, ...]) -> bool:
    """Whether neither ring is in truth the shaft or the housing of a third part."""
    if pair.kind >= Kind.SPHERICAL or (pair.elements and pair.kind != Kind.SPHERED):
        return True
    z, near = pair.row.middle, TOUCHING * min(pair.inner.width, pair.outer.width)
    low, high = pair.inner.across(z)[1], pair.outer.across(z)[0]
    spans = [part.across(z) for part in parts if abs(part.middle - z) < 0.45 * part.width]
    between = [(start, end) for start, end in spans if low - near < start < end < high + near]
    # A body that fills the whole room stands for the elements. One that touches only one side is a ring on its seat.
    return high - low > near and all((start < low + near) == (end > high - near) for start, end in between)


def _misses(pair: Pair, strays: list[Element]) -> bool:
    """Whether elements show that the true rings are others, which could not be read."""
    unproven = pair.kind <= Kind.RIBBED and not pair.elements
    return unproven and any(pair.inner.radii[0] < each.r < pair.outer.radii[1] for each in strays)


def _encloses(pair: Pair, other: Pair) -> bool:
    """Whether it is the shaft and the housing of the `other`."""
    near = TOUCHING * other.inner.width
    within = other.inner.radii[0] > pair.inner.radii[0] + near and other.outer.radii[1] < pair.outer.radii[1] - near
    return within and overlap(pair.span, other.span) > 0 and other.evidence >= pair.evidence


def _apart(pair: Pair, other: Pair) -> bool:
    """Whether it lies beside the `other`, clear of both its rings."""
    return all(
        overlap(pair.span, ring.span) < 0.2 * (pair.span[1] - pair.span[0]) for ring in (other.inner, other.outer)
    )
