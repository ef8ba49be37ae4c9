"""The bearings among which a size is chosen: those of a user's table, or the standard ones with estimated ratings."""

from dataclasses import dataclass, replace

from ....common.si import DEG
from ....life.rating.accuracy import estimate_accuracy
from ....life.rating.basic import RatedBearing, as_rated
from ....life.rating.ribs import ribs_by_size
from ....life.rating.standard_sizes import STANDARD_SERIES, standard_bearing, standard_names
from ...case.rating.catalogue_table import CatalogueTable, ListedBearing

_SPINDLE_SERIES = ("718", "719")  # These are not offered with a steep contact angle.


@dataclass(frozen=True, kw_only=True)
class Offer:
    """One size, in m. If its ratings are estimated, `least` and `most` are the range of makers' that was measured."""

    name: str
    bore: float
    outside_diameter: float
    width: float | None
    rated: RatedBearing
    series: str = ""
    least: RatedBearing | None = None
    most: RatedBearing | None = None

    @property
    def bulk(self) -> tuple[float, ...]:
        """What orders sizes: the outside diameter, then the width, then the bore."""
        return round(self.outside_diameter, 7), round(self.width or 0.0, 7), self.bore


def _scaled(rated: RatedBearing, factor: float) -> RatedBearing:
    return replace(rated, dynamic=factor * rated.dynamic, static=rated.static and factor * rated.static)


def _estimated(name: str, series: str, like: RatedBearing) -> Offer:
    """A series whose estimate is usually too high is brought down to its median. None is raised."""
    bearing = standard_bearing(name, like.contact_angle)
    rated = as_rated(bearing, like.count, like.opposed)
    accuracy = estimate_accuracy(bearing)
    return Offer(
        name=name,
        series=series,
        bore=bearing.bore,
        outside_diameter=float(bearing.outside_diameter or 0.0),
        width=bearing.width,
        rated=_scaled(rated, 1 / max(accuracy.median, 1)) if accuracy else rated,
        least=_scaled(rated, 1 / max(accuracy.most, 1)) if accuracy else None,
        most=_scaled(rated, 1 / accuracy.least) if accuracy else None,
    )


def standard_offers(like: RatedBearing, bore: float | None) -> list[Offer]:
    """Every standard size of the type, the angle and the set of `like`; or those of one `bore` in m."""
    return [
        _estimated(name, series, like)
        for series in STANDARD_SERIES[like.type]
        if like.contact_angle < 30.1 * DEG or series not in _SPINDLE_SERIES
        for name in standard_names(like.type, series, bore, like.ribs.form or "NU")
    ]


def _listed(row: ListedBearing, like: RatedBearing) -> Offer:
    angle = (row.contact_angle or like.contact_angle) if like.contact_angle else 0.0
    rated = replace(
        like,
        dynamic=row.dynamic_rating,
        static=row.static_rating,
        contact_angle=angle,
        y=row.y if row.contact_angle else like.y,
        ribs=ribs_by_size(row.ribs or like.ribs.form, row.bore, row.outside_diameter, row.width),
    )
    return Offer(name=row.name, bore=row.bore, outside_diameter=row.outside_diameter, width=row.width, rated=rated)


def listed_offers(table: CatalogueTable, like: RatedBearing, bore: float | None) -> list[Offer]:
    """The rows of `table` that have the type of `like` or none; or those of one `bore` in m."""
    return [
        _listed(row, like)
        for row in table.rows
        if row.type in (like.type, None) and (bore is None or abs(row.bore / bore - 1) < 1e-3)
    ]
