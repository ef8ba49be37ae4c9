"""An estimate of a bearing's inside from its catalogue page."""

import math
from dataclasses import replace
from typing import Any

from ...common.errors import require, require_choice
from ...common.si import MM, mm
from ...geometry import Bearing
from ...geometry.bearing import BEARING_TYPES, require_length
from ...geometry.bearing_types import TYPES
from ...geometry.designation.roller_sizes import TAPERED
from . import iso

_SMALLEST, _LARGEST = 0.25, 0.72  # Element diameter over the height of the bearing's section.
# Of tapered and spherical rollers: the most diameter over length, and how far a rating may move the usual length.
_STUBBIEST, _SHORTEST, _LONGEST = 1.3, 0.6, 1.1


def estimate_bearing(
    *, type: str, bore: float, outside_diameter: float, width: float, static_rating: float | None = None, **known: Any
) -> Bearing:
    """The bearing whose elements fill the usual share of the mean diameter and give the catalogue's C0.

    Args:
        type: as in a case file.
        bore: in m.
        outside_diameter: in m.
        width: in m.
        static_rating: C0, in N.
        known: any other fields of Bearing.

    With no C0 they give its C; with neither, they take the usual share of the section's height. Rollers are taken as
    long as they are thick, or 0.7 of the width if that is less. Tapered and spherical ones take the usual share of
    both the height and the width, and a rating moves only their length, since their diameter hardly changes C0.

    The shares and fills are in each type's Traits. The fills of ball bearings were rounded from a 6205 and a 7208-B.
    The shares of tapered and spherical rollers were fitted to NSK's C and C0 of the even bore codes. They give 0.85 to
    1.40 of the C0 of SKF and NSK, and put a tapered bearing's pressure centre at 0.94 to 1.09 of the printed distance.
    """
    require_choice(type, BEARING_TYPES, "bearing.type")
    require_length(bore, "bore")
    require_length(width, "width")
    cause = f"{mm(outside_diameter)} leaves no room round a bore of {mm(bore)}"
    require(outside_diameter > 1.02 * bore, "bearing.outside_diameter", cause, "Check both diameters")
    height = (outside_diameter - bore) / 2
    pitch = known.pop("pitch_diameter", bore + height)
    has_length = "roller_length" in known

    def bearing(diameter: float, count: int | None, **rest: Any) -> Bearing:
        count = count or min(max(round(TYPES[type].fill * math.pi * pitch / diameter), 3), 500)
        length: dict[str, Any] = {"roller_length": min(diameter, 0.7 * width)} if TYPES[type].line_contact else {}
        sizes: dict[str, Any] = {"pitch_diameter": pitch, "element_diameter": diameter, "element_count": count}
        return Bearing(type=type, bore=bore, width=width, static_rating=static_rating, **length | sizes | rest)

    key, rating, rating_of = "static_rating", static_rating, iso.static_rating
    if static_rating is None:
        key, rating, rating_of = "dynamic_rating", known.get("dynamic_rating"), iso.dynamic_rating
    if share := TYPES[type].length_share:
        diameter = min(TYPES[type].element_share * height, _STUBBIEST * share * width)
        room = 0.99 * min(width, known.get("outer_width") or width) / TYPES[type].rows
        room /= math.cos(known.get("contact_angle", 0.0))
        known = {"roller_length": min(share * width, room), "outside_diameter": outside_diameter} | known
        result = bearing(known.get("element_diameter") or diameter, known.pop("element_count", None), **known)
        if rating is not None and not has_length:
            gain = (rating / rating_of(result)) ** (1 if static_rating else 9 / 7)
            length = min(result.roller_length * min(max(gain, _SHORTEST), _LONGEST), room)
            result = replace(result, roller_length=length)
            _require_near(rating_of(result), rating, key, type)
        return result
    if rating is None or (static_rating is None and "element_diameter" in known):
        diameter = known.get("element_diameter") or min(TYPES[type].element_share * height, 0.8 * width)
        return replace(bearing(diameter, known.pop("element_count", None), **known), outside_diameter=outside_diameter)

    def matched(count: int | None, low: float, high: float) -> float:
        for _ in range(40):
            middle = (low + high) / 2
            trial = bearing(middle, count, **known | {"clearance": 0.0})
            low, high = (middle, high) if rating_of(trial) < rating else (low, middle)
        return high

    low, high = _SMALLEST * height, min(_LARGEST * height, 0.9 * width)
    rough = matched(known.get("element_count"), low, high)
    count = bearing(rough, known.pop("element_count", None), **known | {"clearance": 0.0}).element_count
    result = bearing(known.get("element_diameter") or matched(count, 0.92 * rough, 1.08 * rough), count, **known)
    _require_near(rating_of(result), rating, key, type)
    return replace(result, outside_diameter=outside_diameter)


def _require_near(nearest: float, rating: float, key: str, kind: str) -> None:
    require(
        0.6 < nearest / rating < 1.6,
        f"bearing.{key}",
        f"no {kind} bearing of this size has it: the nearest has {nearest:.3g} N",
        "Check the rating, its unit and the bearing's type, or give the internal geometry",
    )


def with_standard_centre(bearing: Bearing) -> Bearing:
    """The bearing with the catalogue's T - a, if it has a standard tapered one's size and, but for rounding, its e."""
    lengths = bearing.bore, bearing.outside_diameter, bearing.width, bearing.outer_width
    bore, *size = (round((each or 0.0) / MM, 3) for each in lengths)
    for *standard, e, to_centre in (table[bore] for table in TAPERED.values() if bore in table):
        if bearing.traits.conical and size == standard and abs(1.5 * math.tan(bearing.contact_angle) - e) < 0.015:
            return replace(bearing, centre_from_back=to_centre * MM)
    return bearing


def estimate_standard_bearing(**known: Any) -> Bearing:
    """For a bearing of a standard series: halfway between the usual elements and those that its rating implies.

    Makers rate like bearings up to a third apart, so a rating alone misleads as often as the usual proportions do.
    """
    rated = estimate_bearing(**known)
    usual = estimate_bearing(**{name: value for name, value in known.items() if not name.endswith("_rating")})
    if rated.traits.length_share:
        return with_standard_centre(replace(rated, roller_length=math.sqrt(rated.roller_length * usual.roller_length)))
    sizes: dict[str, Any] = known | {
        "element_diameter": math.sqrt(rated.element_diameter * usual.element_diameter),
        "static_rating": None,
    }
    return replace(estimate_bearing(**sizes), static_rating=rated.static_rating)
