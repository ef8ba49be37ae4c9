"""How the load is shared among the rolling elements: the result that every life model starts from."""

from collections.abc import Callable
from dataclasses import dataclass, fields, replace
from typing import Any, cast

import numpy as np
from numpy.typing import NDArray

from ...common.si import Floats, Integers, Values, floats
from ...geometry import Bearing
from ...geometry.materials import Material
from ...geometry.section import INNER
from ..contact.hertz import HertzContact, elliptical_contact

SLICES = 40  # Of one roller.


def rotating_load_ring(turning: int, load_turns: bool) -> int:
    """The ring that turns relative to the radial load: the one that turns, unless the load turns with it."""
    return -turning if load_turns else turning


def orbit_ratio(cage_ratio: Values, turning: int) -> Values:
    """The elements' orbital speed in space over the turning ring's, given their speed as the outer ring sees it."""
    return cage_ratio if turning == INNER else 1 - cage_ratio


@dataclass(frozen=True, eq=False, kw_only=True)
class OperatingPoints:
    """Arrays of one shape. Unless `tilt_free`, the shaft holds the ring square and `moment` is not used."""

    speed: Floats
    axial_load: Floats
    radial_load: Floats
    moment: Floats
    clearance: Floats
    tilt_free: bool
    turning: int = INNER
    load_turns: bool = False


@dataclass(frozen=True, eq=False)
class RaceContacts:
    """The contacts of one race; the last axis runs over the elements.

    For rollers, `hertz` is that of the most loaded slice, and `slices` adds an axis: the loads on equal
    slices from the roller's middle to one end. Rollers that tilt or are inclined have all SLICES, from their small
    end on.
    """

    load: Floats
    angle: Floats
    hertz: HertzContact
    slices: Floats | None = None

    def at_peak(self, values: Floats) -> Floats:
        """Of per-element `values`, those of the most loaded element."""
        return floats(np.take_along_axis(values, self.load.argmax(axis=-1)[..., None], -1)[..., 0])

    @property
    def bears(self) -> NDArray[np.bool]:
        """Which elements carry over 1 % of the peak load. The others only graze the race."""
        return np.greater(self.load, 0.01 * self.peak_load[..., None])

    @property
    def peak_load(self) -> Floats:
        """The load of the most loaded element."""
        return self.at_peak(self.load)

    @property
    def peak_angle(self) -> Floats:
        """The contact angle of the most loaded element."""
        return self.at_peak(self.angle)

    @property
    def peak_stress(self) -> Floats:
        """The Hertz stress of the most loaded element."""
        return self.at_peak(self.hertz.stress)

    @property
    def peak_semi_minor(self) -> Floats:
        """Half the length of its contact, along the rolling direction."""
        return self.at_peak(self.hertz.semi_minor)

    @property
    def peak_aspect(self) -> Floats:
        """The most loaded contact's semi-minor over semi-major axis; 0 for a roller."""
        return self.at_peak(self.hertz.aspect)


@dataclass(frozen=True, eq=False)
class LoadDistribution:
    """A bearing in equilibrium; leading axes run over the operating points.

    Only distinct elements are held: the one at `azimuth[j]` from the radial load stands for `count[j]`.
    `load` (what the elements carry) and `deflection` end in an axis of (axial, radial, moment or tilt),
    `stiffness` in two. `clearance` is the diametral one in operation, negative for a preload.

    The ring `turning` turns at `speed`, and the other stands. With `load_turns` the radial load turns with
    it. `cage_ratio` is the elements' orbital speed as seen from the outer ring, over `speed`.

    `element_stiffness` ends in each element's (axial, coupling, radial). With elastic rings, `ring_give` is how
    far the raceways give at each element, along its inner contact; and `ring_compliance` ends in that at each
    element round the bearing, for 1 N on each. In a mounted set, those two hold only what varies round the ring.
    `mean_give` then ends in the (axial, radial) give that all elements share, and `mean_compliance` in its change with
    the mean loads of every row. A roller's `element_tilt_stiffness` ends in its coupling of tilt with the axial and the
    radial movement, and its stiffness in tilt alone.

    Of a bearing with two rows, the contacts are those of the more loaded one, and `other_row` holds the other's inner
    ones. `catalogue_load` is the `load` by the catalogues' method, where that rates a pair's bearings one by one.
    """

    bearing: Bearing
    material: Material
    element_material: Material
    speed: Floats
    cage_ratio: Floats
    azimuth: Floats
    count: Floats
    inner: RaceContacts
    outer: RaceContacts
    load: Floats
    deflection: Floats
    stiffness: Floats
    clearance: Floats
    turning: int = INNER
    load_turns: bool = False
    element_stiffness: Floats | None = None
    ring_compliance: Floats | None = None
    ring_give: Floats | None = None
    mean_give: Floats | None = None
    mean_compliance: Floats | None = None
    element_tilt_stiffness: Floats | None = None
    other_row: RaceContacts | None = None
    catalogue_load: Floats | None = None

    @property
    def rotating_load_race(self) -> int:
        """The race that turns relative to the radial load, so that each of its points meets every load."""
        return rotating_load_ring(self.turning, self.load_turns)

    @property
    def rated_load(self) -> Floats:
        """The load that ISO 281 rates it by."""
        return self.load if self.catalogue_load is None else self.catalogue_load

    @property
    def axial_load(self) -> Floats:
        """The thrust that the elements carry."""
        return floats(self.load[..., 0])

    @property
    def radial_load(self) -> Floats:
        """The radial load that they carry."""
        return floats(self.load[..., 1])

    @property
    def moment(self) -> Floats:
        """The moment that they carry."""
        return floats(self.load[..., 2])

    @property
    def axial_deflection(self) -> Floats:
        """The inner ring's movement along the axis."""
        return floats(self.deflection[..., 0])

    @property
    def radial_deflection(self) -> Floats:
        """The inner ring's movement along the radial load."""
        return floats(self.deflection[..., 1])

    @property
    def tilt(self) -> Floats:
        """The inner ring's tilt, in radians."""
        return floats(self.deflection[..., 2])

    @property
    def is_even(self) -> bool:
        """Whether all elements carry the same load, as under thrust alone."""
        return len(self.azimuth) == 1

    @property
    def element_order(self) -> Integers:
        """For each element round the bearing, its place among the distinct ones."""
        return element_order(self.bearing.element_count, len(self.azimuth))

    @property
    def all_azimuths(self) -> Floats:
        """The azimuth of each element round the bearing."""
        return floats(np.linspace(0, 2 * np.pi, self.bearing.element_count, endpoint=False))

    def race(self, side: int) -> RaceContacts:
        """The contacts of the INNER or the OUTER race."""
        return self.inner if side == INNER else self.outer

    def mean(self, values: Floats) -> Floats:
        """The mean of per-element `values` over all the bearing's elements."""
        return floats(values @ self.count / self.bearing.element_count)


def over_points(pick: Callable[..., Floats], *parts: Any) -> Any:
    """A LoadDistribution whose every array over the operating points is `pick` of those of `parts`."""
    first = parts[0]
    if isinstance(first, LoadDistribution | RaceContacts | HertzContact):
        names = [each.name for each in fields(first) if each.name not in ("azimuth", "count")]
        return replace(first, **{name: over_points(pick, *(getattr(part, name) for part in parts)) for name in names})
    return pick(*parts) if isinstance(first, np.ndarray | np.floating) else first


def shaped_like(row: LoadDistribution, other: LoadDistribution) -> LoadDistribution:
    """`row` with the bearing of `other` and as many distinct elements, of which its own most loaded is one.

    Only so can two unlike rows be picked from, point by point. Its peak figures stay true; its sums do not.
    """
    if row.bearing == other.bearing:
        return row
    peak = row.inner.load.argmax(axis=-1)[..., None] + np.zeros(len(other.azimuth), dtype=int)

    def at_peak(values: Floats) -> Floats:
        return floats(
            np.take_along_axis(values, peak.reshape(peak.shape + (1,) * (values.ndim - peak.ndim)), peak.ndim - 1)
        )

    names = "inner", "outer", "element_stiffness", "element_tilt_stiffness"
    picked = {name: over_points(at_peak, getattr(row, name)) for name in names}
    return replace(row, bearing=other.bearing, azimuth=other.azimuth, count=other.count, **picked)


def at_point(distribution: LoadDistribution, index: tuple[int, ...]) -> LoadDistribution:
    """One of its operating points."""
    return cast(LoadDistribution, over_points(lambda values: floats(values[index]), distribution))


def distinct_elements(element_count: int, symmetric: bool) -> tuple[Floats, Floats]:
    """Azimuths and multiplicities: one element under pure thrust, otherwise one of each mirror pair."""
    if symmetric:
        return np.zeros(1), np.full(1, float(element_count))
    index = np.arange(element_count // 2 + 1)
    return 2 * np.pi * index / element_count, np.where(2 * index % element_count == 0, 1.0, 2.0)


def element_order(element_count: int, distinct: int) -> Integers:
    """For each element round a bearing, the place among the `distinct` ones of that which stands for it."""
    index = np.arange(element_count)
    return np.asarray(np.minimum(index, element_count - index) % distinct)


def ball_contact(bearing: Bearing, race: int, load: Floats, cos_angle: Floats, modulus: float) -> HertzContact:
    """The Hertz contact of a ball on the INNER or OUTER race."""
    diameter = bearing.element_diameter
    conformity = bearing.inner_conformity if race == INNER else bearing.outer_conformity
    gamma = race * diameter * cos_angle / bearing.pitch_diameter
    return elliptical_contact(load, 2 / (diameter * (1 - gamma)), (2 - 1 / conformity) / diameter, modulus)


def ellipse_half_angle(bearing: Bearing, contact: HertzContact) -> Floats:
    """arcsin(2a / D): the angle, seen from the ball's centre, from the middle of its contact to one end."""
    return floats(np.arcsin(np.minimum(2 * contact.semi_major / bearing.element_diameter, 1)))
