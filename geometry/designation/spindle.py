"""Whether a number such as 6014 is a deep-groove bearing's. GMN numbers its spindle bearings in the same way."""

import re

from ...common.errors import InputError
from .parts import KEY, Parts

_ANGLE = re.compile(r"[ .-]*(?:(?P<letter>C(?!\d|N|M)|E(?!MQ))|\d\d ?°)")
_OTHER_ANGLE = re.compile(r"[ .-]*(AC|A5|CD(?!DU|U)|CE|BE)")
_SPINDLE_CAGE = re.compile(r"TA|TXM")
_PAIRED = re.compile(r"(?<![DL])U[LMSV]|DU[LMS]|D[BFT]")
# A shield, a rubbing seal, a clearance group, or a cage of polyamide, steel or brass.
_DEEP_GROOVE_MARK = re.compile(r"(?<!R)Z|RS|DU(?![LMS])|LL|VV|C[2-5NM]|TN|TV|(?<![A-Z])[JM]")


def _is_spindle_bearing(parts: Parts) -> bool | None:
    """None if the name does not settle it."""
    angle = _ANGLE.match(parts.suffixes)
    rest = parts.suffixes[angle.end() :] if angle else parts.suffixes
    has_cage, has_mark = _SPINDLE_CAGE.search(rest), _DEEP_GROOVE_MARK.search(rest)
    has_s = "S" in parts.prefixes  # GMN's standard series, and many makers' stainless steel.
    if "SM" in parts.prefixes or "KH" in parts.prefixes:
        return True
    if _OTHER_ANGLE.match(parts.suffixes):
        return None
    if not angle:
        is_gmn_style = parts.maker == "GMN" or (parts.name.startswith("S ") and not has_mark)
        return None if has_s and (is_gmn_style or has_cage or _PAIRED.search(rest)) else False
    if has_mark:
        return None if has_cage or not angle["letter"] else False
    if has_cage or has_s or parts.maker == "GMN" or not angle["letter"]:
        return True
    # C and E are design letters too: FAG writes 6205-C.
    is_design_letter = parts.maker or parts.suffixes.startswith("-C")
    return False if is_design_letter and not _PAIRED.search(rest) else None


def ball_bearing_type(parts: Parts, given_type: str | None) -> str:
    """The type of a bearing with a deep-groove number. Where its name leaves that open, `given_type` must settle it."""
    is_spindle = _is_spindle_bearing(parts)
    if is_spindle is not None:
        return "angular-contact" if is_spindle else "deep-groove"
    if given_type in ("deep-groove", "angular-contact"):
        return given_type
    number = parts.number
    raise InputError(
        KEY,
        f"'{parts.name}' may be a deep-groove or an angular-contact bearing",
        f"For the first, write {number} or the stainless SS{number}, with only its seals and clearance. For the "
        f"second, write S {number} C for 15° or S {number} E for 25°. In a case, bearing.type settles it too",
    )
