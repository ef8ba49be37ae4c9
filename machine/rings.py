"""A bearing's ring, its seat and its fit."""

from dataclasses import dataclass, replace
from functools import lru_cache

import numpy as np

from ..common.si import Values, mm
from ..geometry.bearing import BareRing, Bearing
from ..geometry.materials import STEEL, Material
from ..geometry.meshing import MESH_TOLERANCE
from ..geometry.mounting import HousingMounting, Mounting, Seating
from ..geometry.rings import bearing_ring, outer_ring
from ..geometry.seats import ORIGIN, Neighbour
from ..geometry.section import INNER, Section
from ..geometry.tolerances.fits import FitRange, SeatLimits
from ..life.rings.drive_up import Cone


@dataclass(frozen=True)
class Fit:
    """With `limits` for the seat, `interference` is the mean of `range`. With neither number, the ring is loose.

    A tapered bore has a `cone` and no `limits`. Its `range`, if any, is that of the drive-up.
    """

    pressure: Values | None = None
    interference: Values | None = None
    range: FitRange | None = None
    tolerance_class: str = "Normal"
    min_pressure: float = 0.0
    limits: SeatLimits | None = None
    cone: Cone | None = None
    touches: bool = False  # Whether a ring with no interference and no pressure still bears on its seat under load.
    asks_pressure: bool = False  # Whether advice must keep `min_pressure`. If that is 0, the ring must still touch.

    @property
    def seat_class(self) -> str | None:
        """The seat's class, or its deviations if it has none, or the range of its drive-up."""
        if self.cone and self.range:
            ends = (mm(float(self.cone.drive_up(each))) for each in (self.range.loosest, self.range.tightest))
            return f"with a drive-up of {' to '.join(ends)}"
        return self.limits.name if self.limits else None

    @property
    def seat_pressure(self) -> Values | None:
        """The pressure of a seat that is known by no interference; None if nothing bears on the ring."""
        return self.pressure if np.any(self.pressure) else 0.0 if self.touches else None

    def on(self, limits: SeatLimits) -> "Fit":
        """The ring's fit on a seat with these limits."""
        fit = limits.fit(self.tolerance_class)
        return replace(self, pressure=None, interference=fit.mean, range=fit, limits=limits)

    def at(self, interference: Values | None) -> "Fit":
        """One assembly's fit, or an array of them, with that `interference`. With None the ring is loose."""
        return replace(self, pressure=None, interference=interference, range=None, touches=False)

    def within(self, interferences: FitRange) -> "Fit":
        """The fit of a tapered bore that is driven up to some interference in that range."""
        return replace(self, pressure=None, interference=interferences.mean, range=interferences)


@dataclass(frozen=True)
class Ring:
    """A ring's `section`, and its `fit` on the seat of its `mounting`. A duty gives it its temperatures and its speed.

    The rings of a set all stand on the first one's mounting. A ring's middle lies `beyond_first` along z from the first
    one's, or else where its support puts it.
    """

    section: Section
    mounting: Seating
    fit: Fit = Fit()
    mesh_tolerance: float = MESH_TOLERANCE
    beyond_first: float | None = None

    @property
    def is_mounted(self) -> bool:
        """Whether it has a seat or a clamp. No pressure and no clamping force are the same as none given."""
        return self.fit.interference is not None or bool(np.any(self.fit.pressure) or np.any(self.mounting.clamp_force))


@lru_cache(maxsize=16)
def loose_ring(bearing: Bearing | BareRing, side: int, material: Material = STEEL) -> Ring:
    """The built-in INNER or OUTER ring, with no fit. Without an outside diameter, the pitch circle lies midway."""
    if side == INNER:
        return Ring(bearing_ring(bearing), Mounting(material=material, shaft_material=material))
    outside = bearing.outside_diameter or 2 * (bearing.pitch_diameter or 0.0) - bearing.bore
    section = outer_ring(replace(bearing, outside_diameter=outside))
    return Ring(section, HousingMounting(material=material, housing_material=material))


@dataclass(frozen=True)
class SeatedRing:
    """One ring on its seat, with all that sets its stress. `speed` is the ring's own.

    A ring `needs_grip` if it turns relative to the radial load, and so would creep on a loose seat. In a set it is
    the ring of `row`.
    """

    section: Section
    mounting: Seating
    fit: Fit
    speed: Values
    mesh_tolerance: float
    needs_grip: bool = True
    row: int = 0

    @property
    def rows(self) -> list["SeatedRing"]:
        """The ring of each row of its set, or itself. An unlike one sees the pair from its own end."""
        places = enumerate((ORIGIN, *self.mounting.seat.neighbours))
        return [self._seen_from(each) if each.section else replace(self, row=row) for row, each in places]

    @property
    def like_rows(self) -> list["SeatedRing"]:
        """The `rows` that are like this ring. The other ring of an unlike pair answers for itself."""
        return [self] if any(each.section for each in self.mounting.seat.neighbours) else self.rows

    def _seen_from(self, place: Neighbour) -> "SeatedRing":
        seat, section = self.mounting.seat, place.section or self.section
        first = Neighbour(-place.way * place.position, place.way, self.section, -place.extra_interference)
        seat = replace(seat, neighbours=(first,), outline=seat.outline and place.seen_from(seat.outline))
        mounting = self.mounting.on(seat)
        if mounting.abutment_diameter is not None:  # It has a shoulder of the same height.
            wider = 2 * (section.seat_radius - self.section.seat_radius)
            mounting = replace(mounting, abutment_diameter=mounting.abutment_diameter + wider)
        own = None if self.fit.interference is None else self.fit.interference + place.extra_interference
        fit = replace(self.fit, interference=own, range=None, limits=None)
        return replace(self, section=section, mounting=mounting, fit=fit)

    @property
    def is_strained(self) -> bool:
        """Whether any fit, speed, clamp or uneven heat acts on it."""
        causes = self.fit.pressure, self.speed, self.mounting.clamp_force, self.mounting.raceway_warming
        return self.fit.interference is not None or any(np.any(each) for each in causes if each is not None)

    @property
    def name(self) -> str:
        """What messages call it."""
        return "ring" if self.section.side == INNER else "outer ring"

    def with_interference(self, interference: Values) -> "SeatedRing":
        """The ring with another interference."""
        return replace(self, fit=self.fit.at(interference))

    def without(self, *causes: str) -> "SeatedRing":
        """The ring with no "clamp", or no "raceway_heat", or neither."""
        return replace(self, mounting=self.mounting.without(*causes))

    def cold_at_rest(self) -> "SeatedRing":
        """The ring as mounted: at 20 °C, and standing."""
        return replace(self, mounting=self.mounting.cold(), speed=0.0)
