"""One bearing of a case, as the catalogue's method reads it."""

import math

from ....common.errors import require, require_choice
from ....common.si import DEG
from ....geometry.bearing import BEARING_TYPES, RIB_FORMS, require_length
from ....geometry.bearing_types import TYPES
from ....life.rating.basic import RatedBearing
from ....life.rating.iso import MAX_RADIAL_ANGLE
from ....life.rating.ribs import Ribs
from ..assumptions import Defaults
from ..keys import BearingKeys, CaseKeys
from ..parts.bearing import nominal_angle

RATED_NAMES = ("type", "contact_angle", "e", "y", "ribs", "dynamic_rating", "static_rating")
# The e of a bearing that is yet to be chosen: about the median of the standard sizes.
_USUAL_E = {"tapered-roller": 0.4, "spherical-roller": 0.3}


def has_angle(keys: BearingKeys) -> bool:
    """Whether `keys` tell the contact angle, in any of the three ways."""
    return bool(keys.given("contact_angle", "e", "y"))


def require_rated_angle(kind: str, angle: float, key: str) -> None:
    """Refuse a contact `angle` in rad for which ISO 281 has no radial rating of that `kind` of bearing."""
    if not TYPES[kind].has_angle:
        require(not angle, key, f"a {kind} bearing has no nominal contact angle", "Remove it")
    else:
        cause = f"{angle / DEG:g} deg is out of range: ISO 281 rates radial bearings, of up to 45 deg"
        require(0 < angle <= MAX_RADIAL_ANGLE + 1e-9, key, cause, "Give the catalogue's angle")


def rated_bearing(keys: CaseKeys, defaults: Defaults) -> RatedBearing:
    """That of [bearing]. It has a C of 1 N if the case gives none."""
    given = keys.bearing
    remedy = f"Add it: {', '.join(BEARING_TYPES)} (thrust bearings are not modelled); or a designation such as 6208"
    require(given.type, "bearing.type", "this key is missing", remedy)
    kind = str(given.type)
    require_choice(kind, BEARING_TYPES, "bearing.type")
    angle = nominal_angle(keys)
    if angle is None:
        angle = _usual_angle(kind, defaults)
    require_rated_angle(kind, angle, "bearing.contact_angle")
    for name, rating in given.given("dynamic_rating", "static_rating").items():
        require(1e-3 <= rating <= 1e10, f"bearing.{name}", "it is not a positive force", "Give the catalogue's value")
    if given.bore is not None:
        require_length(given.bore, "bore")
    if given.ribs is not None:
        require(not TYPES[kind].carries_thrust, "bearing.ribs", f"a {kind} bearing has no choice", "Remove the key")
        require_choice(given.ribs.upper(), RIB_FORMS, "bearing.ribs")
    return RatedBearing(
        type=kind,
        dynamic=given.dynamic_rating or 1.0,
        contact_angle=angle,
        static=given.static_rating,
        y=given.y,
        ribs=Ribs(given.ribs and given.ribs.upper()),
    )


def _usual_angle(kind: str, defaults: Defaults) -> float:
    if kind in _USUAL_E:
        return math.atan(defaults.get("bearing.e", _USUAL_E[kind], origin="usual for the type") / 1.5)
    is_angular = TYPES[kind].has_angle
    return float(defaults.get("bearing.contact_angle", 40 * DEG if is_angular else 0.0, is_angular))
