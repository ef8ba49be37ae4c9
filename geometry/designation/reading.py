"""From the parts of a designation to the keys of a case."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from ...common.errors import InputError, require
from ...common.si import MM
from .bores import take_bore
from .parts import KEY, Parts, cut_up
from .prefixes import FAG_SERIES, SMALL_BALLS, prefix_values
from .roller_sizes import usual_spherical_e
from .sizes import Size
from .spindle import ball_bearing_type
from .suffixes import Suffixes, read_suffixes
from .tapered import at_its_angle

_SMALL_BALL = 0.42  # Over the height of the section, as in GMN's KH 6010.
_LONG_ROLLER = 0.68  # Over the width, in series 22 and 23. It gives the gain in rating that catalogues show for them.
_SKF_SPINDLE_ANGLE = re.compile(r" ?A?C[BDE]")
_KH_SMALL_ANGLE = re.compile(r"(?:[ .-]|2RZ)*C")


@dataclass(frozen=True)
class Designation:
    """`values` holds what it gives, and `estimates` what it only suggests, in SI units under a case's dotted keys.

    `without_effect` lists the letters that are known but change nothing, and `unknown` the rest.
    `caps_widen` tells that the bearing is read as an open one, and that a capped one is wider.
    """

    values: dict[str, Any]
    estimates: dict[str, float]
    without_effect: list[str]
    unknown: list[str]
    preload_class: str
    is_flanged: bool
    caps_widen: bool
    is_capped: bool = False


def _width(parts: Parts, size: Size, is_capped: bool, given: float | None) -> float:
    # SKF writes its stainless miniatures with a stroke, as in W 618/8, or with an R.
    if "W" in parts.prefixes and parts.number.rstrip("X").isdigit() and size.capped_width != size.open_width:
        cause = f"W before {parts.number} may stand for stainless steel or for a wider ring"
        raise InputError(KEY, cause, "Leave it out, and give bearing.width or material.name in the case")
    width = size.capped_width if is_capped else size.open_width
    if width is not None:
        return width * MM
    if given is not None:
        return given
    cause = f"the width of {parts.number} {'with' if is_capped else 'without'} shields or seals is not standard"
    raise InputError(KEY, cause, "Check the name, or add the maker's figure to a case as bearing.width")


def _require_angle(parts: Parts, size: Size, suffixes: Suffixes, given: float | None) -> None:
    """The 30° of a name with no letter holds for ordinary bearings, and not for FAG's or GMN's spindle bearings."""
    is_spindle = size.type == "deep-groove" or any(each in FAG_SERIES for each in parts.prefixes)
    has_angle = given is not None or "bearing.contact_angle" in suffixes.values
    cause = f"the spindle bearing {parts.number} has no known letter for its contact angle"
    require(has_angle or not is_spindle, KEY, cause, "Add C for 15° or E for 25°, or give bearing.contact_angle")
    is_doubtful = "KH" in parts.prefixes and _KH_SMALL_ANGLE.match(parts.suffixes) and "°" not in parts.suffixes
    cause = "in GMN's KH series the letter C may stand for 17°, and not for the usual 15°"
    remedy = f"Give the catalogue's angle as bearing.contact_angle, or in place of the C, as in KH {parts.number} 17°"
    require(given is not None or not is_doubtful, KEY, cause, remedy)


def _estimates(parts: Parts, size: Size, kind: str, width: float) -> dict[str, float]:
    if kind == "angular-contact" and any(each in SMALL_BALLS for each in parts.prefixes):
        return {"bearing.element_diameter": _SMALL_BALL * (size.outside - size.bore) / 2 * MM}
    if kind == "cylindrical-roller" and size.series in ("22", "23"):
        return {"bearing.roller_length": _LONG_ROLLER * width}
    if kind == "spherical-roller":
        return {"bearing.e": usual_spherical_e(size.bore, size.outside, size.open_width or 0.0)}
    return {}


def _unknown_prefixes(parts: Parts, size: Size) -> list[str]:
    """Those that may name a steel which racelife does not hold."""
    unknown = [f"the steel of {each}" for each in parts.prefixes if each.startswith("XC")]
    # Before a 7, S is SKF's letter for seals, but other makers' for stainless steel.
    if "S" in parts.prefixes and size.type == "angular-contact" and not _SKF_SPINDLE_ANGLE.match(parts.suffixes):
        unknown.append("S")
    return unknown


def read_designation(text: str, given: Mapping[str, Any] | None = None) -> Designation:
    """Read it or refuse it. `given` holds keys of [bearing] in SI units, which settle what the name leaves open.

    >>> read_designation("6208-2RS1/C3").values["bearing.clearance"]
    'C3'
    """
    given = given or {}
    parts, size = cut_up(text, given["bore"] / MM if given.get("bore") else None)
    may_be_spindle = size.type == "deep-groove" and size.series
    kind = ball_bearing_type(parts, given.get("type")) if may_be_spindle else size.type
    of_prefixes = prefix_values(parts.prefixes, kind)
    if kind == "tapered-roller":
        parts, size = at_its_angle(parts, size, given)
    letters, of_bore = take_bore(parts.number, parts.suffixes, kind)
    suffixes = read_suffixes(letters, kind, size.bore)
    if kind == "angular-contact":
        _require_angle(parts, size, suffixes, given.get("contact_angle"))
    width = _width(parts, size, suffixes.is_capped, given.get("width"))
    boundary = {"type": kind, "bore": size.bore * MM, "outside_diameter": size.outside * MM, "width": width}
    if size.cup_width:
        boundary |= {"outer_width": size.cup_width * MM, "e": size.e}
    return Designation(
        values={f"bearing.{name}": value for name, value in boundary.items()} | of_prefixes | of_bore | suffixes.values,
        estimates=_estimates(parts, size, kind, given.get("width", width)),
        without_effect=suffixes.without_effect,
        unknown=_unknown_prefixes(parts, size) + suffixes.unknown,
        preload_class=suffixes.preload_class,
        is_capped=suffixes.is_capped,
        is_flanged="F" in parts.prefixes,
        caps_widen=not (suffixes.is_capped or kind == "tapered-roller") and size.capped_width != size.open_width,
    )
