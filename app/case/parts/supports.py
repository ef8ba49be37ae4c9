"""The list of supports that a case's bearing and its arrangement make."""

from dataclasses import replace

from ....life.loads.arrangement import Arrangement
from ....machine.description import Support
from ....machine.rings import Ring
from .second import SecondBearing


def supports_of(first: Support, arrangement: Arrangement | None, second: SecondBearing | None) -> tuple[Support, ...]:
    """Each row of the `arrangement`. All are like the `first`, but for the `second` bearing of an unlike pair."""
    if arrangement is None:
        return (first,)

    def placed(ring: Ring | None, row: int) -> Ring | None:
        if ring is None or not row:
            return ring
        side, directions = ring.section.side, arrangement.directions
        place = arrangement.neighbours(side, ring.section.width)[row - 1]
        fit, own = ring.fit, second.fits.get(side) if second else None
        if place.section and own and own.range and fit.range:
            fit = own
        elif place.section and fit.interference is not None:
            fit = fit.at(fit.interference + place.extra_interference)
        return replace(
            ring, section=place.section or ring.section, fit=fit, beyond_first=-side * directions[0] * place.position
        )

    rows = enumerate(zip(arrangement.directions, arrangement.positions(first.sized.width), strict=True))
    return tuple(
        replace(
            first,
            bearing=arrangement.second or first.bearing if row else first.bearing,
            inner=placed(first.inner, row),
            outer=placed(first.outer, row),
            at=at,
            holds="+z" if way > 0 else "-z",
            group=second.group if second and row else first.group,
        )
        for row, (way, at) in rows
    )
