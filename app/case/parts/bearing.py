"""The bearing of a case."""

import math

from ....common.errors import InputError, require, require_choice
from ....common.si import DEG
from ....geometry import BareRing, Bearing
from ....geometry.bearing import BEARING_TYPES
from ....geometry.bearing_types import TYPES
from ....geometry.tolerances.iso5753 import ClearanceGroup, clearance_group, clearance_groups
from ....life import estimate_bearing
from ....life.rating.catalogue import estimate_standard_bearing, with_standard_centre
from ....life.rings.limits import doubtful_ratings
from ..assumptions import Defaults
from ..keys import BearingKeys, CaseKeys

_INSIDE = ("pitch_diameter", "element_diameter", "element_count")
_BALL_ONLY = ("inner_conformity", "outer_conformity")
_ROLLER_ONLY = ("roller_length", "roller_profile", "crown_radius", "flat_length")
_NEEDS_SIZE = "Add it, or a designation such as 6208. Only life and sweep can do with type and dynamic_rating alone"


def missing_elements(keys: BearingKeys) -> list[str]:
    """The keys that a bearing of this type lacks to have rolling elements."""
    needed = (*_INSIDE, "roller_length") if keys.type in TYPES and TYPES[str(keys.type)].line_contact else _INSIDE
    return [name for name in needed if getattr(keys, name) is None]


def no_elements(keys: BearingKeys) -> InputError:
    """The error that names the first of those keys."""
    remedy = "Add it, or give the catalogue's outside_diameter and static_rating, or a designation, for an estimate"
    return InputError(f"bearing.{missing_elements(keys)[0]}", "this key is missing", remedy)


def nominal_angle(case: CaseKeys) -> float | None:
    """The contact angle: as given, or else from the catalogue's e or Y by ISO 281's e = 1.5 tan α.

    What the file gives outranks what its designation tells.
    """
    keys = case.bearing
    y_times_e = TYPES[str(keys.type)].y_times_e
    for name, value in keys.given("e", "y").items():
        require(y_times_e, f"bearing.{name}", f"a {keys.type} bearing takes none", "Remove the key")
        e = value if name == "e" or not value else (y_times_e or 0.0) / value
        remedy = "Give the catalogue's: e is from 0.1 to 1.5, and Y about 0.6 over e"
        require(0.01 <= e <= 1.5, f"bearing.{name}", f"{value:g} is out of range", remedy)
    angles = {
        "contact_angle": keys.contact_angle,
        "e": keys.e and math.atan(keys.e / 1.5),
        "y": keys.y and math.atan((y_times_e or 0.0) / keys.y / 1.5),
    }
    known = sorted(keys.given(*angles), key=lambda name: f"bearing.{name}" in case.filled)
    given = [name for name in known if f"bearing.{name}" not in case.filled]
    for name in given[1:]:
        own, first = angles[name] or 0.0, angles[given[0]] or 0.0
        cause = f"it means a contact angle of {own / DEG:.1f} deg, but bearing.{given[0]} means {first / DEG:.1f} deg"
        remedy = "Check both. A spherical roller bearing's y is its Y1, the lesser of the two"
        require(abs(own - first) <= 0.15 * first, f"bearing.{name}", cause, remedy)
    return angles[known[0]] if known else None


def build_group(case: CaseKeys) -> ClearanceGroup | None:
    """The case's clearance group. A housed bearing that gives no clearance has the normal one."""
    keys = case.bearing
    if keys.type is None or keys.bore is None:
        return None
    if isinstance(keys.clearance, str):
        return clearance_group(keys.clearance, keys.type, keys.bore, keys.taper is not None)
    if keys.clearance is None and case.has_housing:
        return clearance_groups(keys.type, keys.bore, keys.taper is not None).get("CN")
    return None


def build_bearing(case: CaseKeys, defaults: Defaults) -> Bearing | BareRing:
    """The bearing as given, or with its inside estimated; or else only its ring, if the case describes that."""
    keys, given = case.bearing, case.bearing.given()
    for name in ("unmounted", "designation", "e", "taper"):
        given.pop(name, None)
    types = f"Add it: {', '.join(BEARING_TYPES)} (thrust bearings are not modelled); or a designation such as 6208"
    require("type" in given, "bearing.type", "this key is missing", types)
    for name in ("bore", "width"):
        require(name in given, f"bearing.{name}", "this key is missing", _NEEDS_SIZE)
    require_choice(given["type"], BEARING_TYPES, "bearing.type")
    traits = TYPES[given["type"]]
    roller = traits.line_contact
    for name in _BALL_ONLY if roller else _ROLLER_ONLY:
        require(name not in given, f"bearing.{name}", f"a {given['type']} bearing has none", "Remove the key")
    if "ribs" in given:
        require(not traits.carries_thrust, "bearing.ribs", f"a {given['type']} bearing has no choice", "Remove the key")
        given["ribs"] = given["ribs"].upper()
    if (angle := nominal_angle(case)) is not None:
        given["contact_angle"] = angle
        defaults.get("bearing.contact_angle", angle, origin="from the catalogue's factors: e = 1.5 tan α")
    _check_widths(case, defaults)
    if group := build_group(case):
        given["clearance"] = group.mean
        defaults.get("bearing.clearance", group.name)
    missing = missing_elements(keys)
    lacks_angle = traits.has_angle and "contact_angle" not in given
    # A case that describes its ring, and nothing that tells of its elements, is about a bare ring.
    tells = "static_rating" in given or keys.designation or any(key.startswith("bearing.") for key in case.filled)
    if (
        missing
        and "outside_diameter" in given
        and (tells or not (keys.given(*_INSIDE) or case.ring.given("groove_diameter", "file")))
    ):
        if lacks_angle:
            given["contact_angle"] = defaults.get("bearing.contact_angle", _usual_angle(case), origin="estimated")
        bearing = (estimate_standard_bearing if keys.designation else estimate_bearing)(**given)
        if "static_rating" in given:
            defaults.note("the inside", "estimated from the catalogue page", "it moves every result but iso-281's")
        else:
            defaults.note("the inside", "estimated from usual proportions", "life may be off by a factor of two")
        for name in missing:
            defaults.note(f"bearing.{name}", getattr(bearing, name), "estimated")
    else:
        if lacks_angle:
            raise _no_angle(traits.line_contact)
        if missing:
            return _bare_ring(case, defaults)
        bearing = with_standard_centre(Bearing(**given)) if keys.designation else Bearing(**given)
    for name in ("roller_profile",) if roller else _BALL_ONLY:
        defaults.get(f"bearing.{name}", getattr(bearing, name))
    defaults.get("bearing.flat_length", 0.0, bearing.roller_profile == "crowned")
    defaults.get("bearing.clearance", 0.0, not (traits.needs_thrust or group))
    if case.unmounted:
        cause = "a clearance group, or any clearance with a [housing] or an [arrangement], is an unmounted one"
        require(keys.unmounted is not False, "bearing.unmounted", cause, "Remove the key")
    elif keys.unmounted is None:
        defaults.note("bearing.unmounted", "false: clearance and angle are those in operation")
    defaults.warnings.extend(doubtful_ratings(bearing))
    return bearing


def _no_angle(is_roller: bool) -> InputError:
    if is_roller:
        return InputError("bearing.e", "this key is missing", "Give the catalogue's e or y, or the contact_angle")
    return InputError("bearing.contact_angle", "this key is missing", 'Give the free angle, such as "25 deg"')


def _usual_angle(case: CaseKeys) -> float:
    """Two rows stand a quarter of the width from the middle. A tapered bearing's angle cannot be told from its size."""
    keys, traits = case.bearing, TYPES[str(case.bearing.type)]
    if traits.conical:
        raise _no_angle(is_roller=True)
    if traits.rows == 2:
        return math.atan((keys.width or 0.0) / ((keys.bore or 0.0) + (keys.outside_diameter or 0.0)))
    return 40 * DEG


def _check_widths(case: CaseKeys, defaults: Defaults) -> None:
    """The rings of a set bear on each other, and each row is taken to lie in their middle."""
    inner, outer = case.bearing.width, case.bearing.outer_width
    if TYPES[str(case.bearing.type)].conical:
        return
    if not (inner and outer) or abs(outer / inner - 1) <= 0.01 or case.arrangement.kind in (None, "single"):
        return
    cause = "a set of bearings whose two rings differ in width is not modelled"
    require(not case.has_outer_ring, "bearing.outer_width", cause, "Remove the [arrangement] to solve one bearing")
    defaults.warnings.append(f"{cause}: the rows are taken to lie in the middle of the inner rings.")


def _bare_ring(case: CaseKeys, defaults: Defaults) -> BareRing:
    given = case.bearing.given(*BareRing.__dataclass_fields__)
    given["contact_angle"] = nominal_angle(case) or 0.0
    ring = BareRing(**given)
    if ring.groove_diameter is None and not case.ring.given("groove_diameter", "file"):
        raise no_elements(case.bearing)
    defaults.get("bearing.inner_conformity", ring.inner_conformity, bool(ring.element_diameter) and not ring.is_roller)
    return ring
