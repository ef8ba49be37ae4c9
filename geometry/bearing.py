"""The dimensions and catalogue ratings of a rolling bearing."""

import math
from dataclasses import dataclass

import numpy as np

from ..common.errors import InputError, require, require_choice
from ..common.si import DEG, Floats, floats, mm
from .bearing_types import TYPES, Traits
from .bearing_types.tapered_roller import cone_angle, cone_shift
from .section import INNER, OUTER

BEARING_TYPES = tuple(TYPES)
ROLLER_PROFILES = ("logarithmic", "crowned", "straight")
RIB_FORMS = ("NU", "N", "NJ", "NUP", "NF")
MAX_ELEMENTS = 500


def require_length(size: float, name: str) -> None:
    """Refuse a size that no bearing has."""
    remedy = "Give a length from 0.1 mm to 20 m, and check its unit"
    require(1e-4 <= size <= 20, f"bearing.{name}", f"{mm(size)} is out of range", remedy)


def not_modelled(cause: str, kind: str, key: str = "") -> InputError:
    """The refusal of a `kind` of bearing that would get a wrong life as one of BEARING_TYPES."""
    remedy = "Take its life from its maker's catalogue: no other type can stand in for it"
    return InputError(key, f"{cause}, and {kind} bearings are not modelled", remedy)


def _require_conformity(conformity: float, name: str) -> None:
    require(
        0.501 <= conformity <= 1,
        f"bearing.{name}",
        f"{conformity:g} is out of range: a groove must be wider than its ball",
        "Give groove radius over ball diameter, above 0.5 (0.501 to 1) and usually 0.51 to 0.54",
    )


def _require_angle(bearing_type: str, contact_angle: float) -> None:
    angle = f"{contact_angle / DEG:g} deg"
    if 60 * DEG < contact_angle <= 90 * DEG:
        raise not_modelled(f"{angle} is out of range: it is over 60 deg", "thrust", "bearing.contact_angle")
    if TYPES[bearing_type].line_contact and 45 * DEG + 1e-9 < contact_angle <= 90 * DEG:
        raise not_modelled(f"{angle} is out of range: it is over 45 deg", "thrust roller", "bearing.contact_angle")
    if TYPES[bearing_type].has_angle:
        remedy = "Give the free contact angle in deg, above 0 and at most 60 deg"
        require(0 < contact_angle <= 60 * DEG, "bearing.contact_angle", f"{angle} is out of range", remedy)
    else:
        cause = f"a {bearing_type} bearing has no nominal contact angle, but {angle} is given"
        require(not contact_angle, "bearing.contact_angle", cause, "Remove the key; give the clearance")


def _raceway_angle(bearing: "Bearing | BareRing", side: int) -> float:
    if side == INNER and bearing.traits.conical and bearing.element_diameter and bearing.pitch_diameter:
        return cone_angle(bearing.contact_angle, bearing.element_diameter, bearing.pitch_diameter)
    return bearing.contact_angle


def _raceway_shift(bearing: "Bearing | BareRing", side: int, wanted: float | None = None) -> float:
    is_cone = side == INNER and bearing.traits.conical
    return cone_shift(bearing.width, bearing.roller_length, _raceway_angle(bearing, side), wanted) if is_cone else 0.0


def _raceway_diameter(bearing: "Bearing | BareRing", side: int, clearance: float = 0.0) -> float:
    """At the bottom of a groove, off which an angled contact lifts the ball; or in the middle of a roller's track."""
    if bearing.is_roller:
        across = math.cos(_raceway_angle(bearing, side))
    else:
        conformity = bearing.inner_conformity if side == INNER else bearing.outer_conformity
        across = 1 + (2 * conformity - 1) * (1 - math.cos(bearing.contact_angle))
    return (bearing.pitch_diameter or 0.0) - side * (across * (bearing.element_diameter or 0.0) + clearance / 2)


@dataclass(frozen=True, kw_only=True)
class BareRing:
    """A bearing whose rolling elements are not, or not wholly, known. Its rings have a stress, but no life."""

    type: str
    bore: float
    width: float
    contact_angle: float = 0.0
    element_diameter: float | None = None
    pitch_diameter: float | None = None
    outside_diameter: float | None = None
    inner_conformity: float = 0.52
    outer_conformity: float = 0.53
    roller_length: float = 0.0
    outer_width: float | None = None

    def __post_init__(self) -> None:
        require_choice(self.type, BEARING_TYPES, "bearing.type")
        for name in ("bore", "width", "element_diameter", "pitch_diameter", "outside_diameter", "outer_width"):
            if getattr(self, name) is not None:
                require_length(getattr(self, name), name)
        _require_conformity(self.inner_conformity, "inner_conformity")
        _require_conformity(self.outer_conformity, "outer_conformity")
        _require_angle(self.type, self.contact_angle)

    @property
    def traits(self) -> Traits:
        """What its type is."""
        return TYPES[self.type]

    @property
    def is_roller(self) -> bool:
        """Whether the elements are rollers."""
        return self.traits.line_contact

    @property
    def groove_diameter(self) -> float | None:
        """Diameter of the inner raceway, if the elements' pitch and size are known."""
        if self.pitch_diameter is None or self.element_diameter is None:
            return None
        return _raceway_diameter(self, INNER)

    @property
    def outer_groove_diameter(self) -> float | None:
        """The diameter of the outer raceway."""
        if self.pitch_diameter is None or self.element_diameter is None:
            return None
        return _raceway_diameter(self, OUTER)

    def raceway_angle(self, side: int) -> float:
        """The contact angle on the INNER or the OUTER ring. A cone's needs the rollers' size and pitch."""
        return _raceway_angle(self, side)

    def raceway_shift(self, side: int) -> float:
        """How far the INNER or the OUTER ring's middle lies from its raceway's, toward its loaded shoulder."""
        return _raceway_shift(self, side)


@dataclass(frozen=True, kw_only=True)
class Bearing:
    """A bearing, in metres, radians and newtons.

    Conformity is groove radius over ball diameter. `clearance` is diametral, and negative for a preload.
    `roller_length` is the effective one. A "crowned" roller is flat over `flat_length`, then falls
    away on `crown_radius`. Ratings that are None follow from the geometry. `width` is the inner ring's, and
    the outer ring's too unless `outer_width` is given.

    `element_count` is that of one row. A tapered roller's diameter is that in its middle, and the contact angle is the
    cup's. `y` is the catalogue's Y of such a bearing, or Y1 of a spherical one. `ribs` is one of RIB_FORMS.
    `centre_from_back` is the catalogue's T - a, from a cone's back to the pressure centre. It places the raceway.
    """

    type: str = "angular-contact"
    bore: float
    width: float
    pitch_diameter: float
    element_diameter: float
    element_count: int
    contact_angle: float = 0.0
    inner_conformity: float = 0.52
    outer_conformity: float = 0.53
    clearance: float = 0.0
    roller_length: float = 0.0
    roller_profile: str = "logarithmic"
    crown_radius: float = 0.0
    flat_length: float = 0.0
    dynamic_rating: float | None = None
    static_rating: float | None = None
    fatigue_load_limit: float | None = None
    outside_diameter: float | None = None
    outer_width: float | None = None
    y: float | None = None
    ribs: str | None = None
    centre_from_back: float | None = None

    def __post_init__(self) -> None:
        require_choice(self.type, BEARING_TYPES, "bearing.type")
        for name in ("bore", "width", "pitch_diameter", "element_diameter"):
            require_length(getattr(self, name), name)
        if self.outer_width is not None:
            require_length(self.outer_width, "outer_width")
        for name in ("dynamic_rating", "static_rating", "fatigue_load_limit"):
            rating = getattr(self, name)
            inside = rating is None or 1e-3 <= rating <= 1e10
            require(inside, f"bearing.{name}", "it is not a positive force", "Give the catalogue's value")
        _require_angle(self.type, self.contact_angle)
        if self.is_roller:
            self._check_roller()
        else:
            _require_conformity(self.inner_conformity, "inner_conformity")
            _require_conformity(self.outer_conformity, "outer_conformity")
        self._check_play()
        self._check_room()

    @property
    def traits(self) -> Traits:
        """What its type is."""
        return TYPES[self.type]

    @property
    def is_roller(self) -> bool:
        """Whether the elements are rollers."""
        return self.traits.line_contact

    @property
    def gamma(self) -> float:
        """γ = D cos α / d_m, at the nominal contact angle."""
        return self.element_diameter * math.cos(self.contact_angle) / self.pitch_diameter

    @property
    def centre_distance(self) -> float:
        """(f_i + f_o - 1) D: how far apart the grooves' centres of curvature are when a ball just touches."""
        return (self.inner_conformity + self.outer_conformity - 1) * self.element_diameter

    @property
    def groove_diameter(self) -> float:
        """Diameter of the inner raceway, at the bottom of the groove or in the middle of the rollers' track."""
        return _raceway_diameter(self, INNER, self.clearance)

    @property
    def outer_groove_diameter(self) -> float:
        """The diameter of the outer raceway."""
        return _raceway_diameter(self, OUTER, self.clearance)

    @property
    def load_centre(self) -> float:
        """How far from a row's elements their lines of contact meet the axis: (d_m / 2) tan α."""
        return self.pitch_diameter / 2 * math.tan(self.contact_angle)

    def raceway_angle(self, side: int) -> float:
        """The contact angle on the INNER or the OUTER ring. A cone's is less than its cup's."""
        return _raceway_angle(self, side)

    def ring_width(self, side: int) -> float:
        """The width of the INNER or the OUTER ring."""
        return self.width if side == INNER else self.outer_width or self.width

    def raceway_shift(self, side: int) -> float:
        """How far that ring's middle lies from its raceway's, toward its loaded shoulder. Only a cone's is off it."""
        if self.centre_from_back is None:
            return _raceway_shift(self, side)
        to_back = self.width / 2 + self.element_diameter / 2 * math.sin(self.raceway_angle(side))
        return _raceway_shift(self, side, self.centre_from_back + self.load_centre - to_back)

    def ring_offset(self, side: int) -> float:
        """How far that ring's middle lies from the elements' centres, toward its own loaded shoulder."""
        to_raceway = self.element_diameter / 2 * math.sin(self.raceway_angle(side)) if self.traits.conical else 0.0
        return to_raceway + self.raceway_shift(side)

    def crown_drop(self, position: Floats) -> Floats:
        """How far a roller's surface lies under its full radius at `position` from its middle.

        The logarithmic profile is that of ISO 16281, which leaves cylindrical rollers over 2.5 diameters long a flat.
        """
        length, diameter = self.roller_length, self.element_diameter
        if self.roller_profile == "crowned":
            return floats(np.maximum(position**2 - self.flat_length**2 / 4, 0) / (2 * self.crown_radius))
        if self.roller_profile == "straight":
            return np.zeros_like(position)
        flat = 0.0 if self.traits.conical else max(length - 2.5 * diameter, 0)
        depth = 0.00045 if self.traits.conical else 0.0005 if flat else 0.00035
        along = np.maximum(2 * np.abs(position) - flat, 0) / (length - flat)
        return floats(-depth * diameter * np.log1p(-(along**2)))

    def _check_roller(self) -> None:
        width = min(self.width, self.outer_width or self.width) / self.traits.rows / math.cos(self.contact_angle)
        require(
            0.1 * self.element_diameter <= self.roller_length <= width,
            "bearing.roller_length",
            f"it is {mm(self.roller_length) if self.roller_length else 'missing'}",
            f"Give the rollers' effective length, at most the {mm(width)} that the rings have room for",
        )
        require_choice(self.ribs or "NU", RIB_FORMS, "bearing.ribs")
        require_choice(self.roller_profile, ROLLER_PROFILES, "bearing.roller_profile")
        if self.roller_profile == "crowned":
            remedy = "Give a radius of at least twice the roller's length"
            require(self.crown_radius >= 2 * self.roller_length, "bearing.crown_radius", "it is too small", remedy)
            inside = 0 <= self.flat_length < self.roller_length
            require(inside, "bearing.flat_length", "it is out of range", "Give less than the roller's length")
        else:
            cause = f"a {self.roller_profile} roller has no crown radius or flat length"
            remedy = 'Set roller_profile = "crowned", or remove those keys'
            require(not (self.crown_radius or self.flat_length), "bearing.roller_profile", cause, remedy)

    def _check_play(self) -> None:
        if self.traits.conical:
            remedy = "Remove the key; give a pair's end play as arrangement.axial_clearance"
            require(not self.clearance, "bearing.clearance", "a tapered roller bearing has none of its own", remedy)
            return
        if self.traits.needs_thrust:
            cause = "the free contact angle of an angular-contact bearing already sets its play"
            require(not self.clearance, "bearing.clearance", cause, "Remove the key; give preload as axial_load")
            return
        least = -0.01 * self.element_diameter
        most = 0.05 * self.element_diameter if self.is_roller else self.centre_distance
        remedy = f"Give the diametral clearance, from {mm(least)} to {mm(most)}"
        require(least <= self.clearance <= most, "bearing.clearance", f"{mm(self.clearance)} is out of range", remedy)

    def _check_room(self) -> None:
        require(
            self.groove_diameter > self.bore,
            "bearing.pitch_diameter",
            f"elements of {mm(self.element_diameter)} on {mm(self.pitch_diameter)} put the raceway at "
            f"{mm(self.groove_diameter)}, not above the bore of {mm(self.bore)}",
            "Give a pitch diameter larger than the bore plus one element diameter",
        )
        if self.outside_diameter is not None:
            require_length(self.outside_diameter, "outside_diameter")
            cause = f"the elements reach {mm(self.pitch_diameter + self.element_diameter)}, which is past it"
            enough = self.outside_diameter > self.pitch_diameter + self.element_diameter
            require(enough, "bearing.outside_diameter", cause, "Check the diameters")
        most = min(int(math.pi / math.asin(min(self.element_diameter / self.pitch_diameter, 1))), MAX_ELEMENTS)
        require(
            3 <= self.element_count <= most,
            "bearing.element_count",
            f"{self.element_count} elements of {mm(self.element_diameter)} do not fit as a bearing "
            f"on a pitch diameter of {mm(self.pitch_diameter)}",
            f"Give 3 to {most} elements, or check the two diameters",
        )


def outer_as_inner(bearing: Bearing | BareRing) -> BareRing:
    """A stand-in whose inner ring is the mirror image, in its seat, of the outer ring of `bearing`.

    Whatever builds or recognises an inner ring then serves the outer one: see `Section.turned_over`.
    """
    if bearing.outside_diameter is None:
        raise InputError("bearing.outside_diameter", "this key is missing", "Add it: the outer ring needs it")
    return BareRing(
        type=bearing.type,
        bore=bearing.outside_diameter,
        width=bearing.outer_width or bearing.width,
        contact_angle=bearing.contact_angle,
        element_diameter=bearing.element_diameter,
        inner_conformity=bearing.outer_conformity,
        roller_length=bearing.roller_length,
    )
