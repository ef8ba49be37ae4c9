"""The letter that gives a tapered roller bearing a steeper angle than its series has."""

import re
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from ...common.errors import require
from .parts import KEY, Parts
from .sizes import Size, size_of

# SKF's and FAG's B, NSK's C and D. DB, DF and DT are sets, DY is a design, and CL starts a class of tolerance.
_STEEPER = re.compile(r"[ .-]*(B|C(?![LN\d])|D(?![BFTY]))")
_LARGEST_AS_313 = 95  # In mm. Beyond it series 313 is wider than 303.


def at_its_angle(parts: Parts, size: Size, given: Mapping[str, Any]) -> tuple[Parts, Size]:
    """Without that letter, and with the size that it stands for. `given` holds the case's keys of [bearing]."""
    letter = _STEEPER.match(parts.suffixes)
    if letter is None:
        return parts, size
    rest = replace(parts, suffixes=parts.suffixes[letter.end() :])
    is_313 = letter[1] == "D" and parts.number.startswith("303") and size.bore <= _LARGEST_AS_313
    if is_313 and (steep := size_of(f"313{parts.number[3:]}")):
        return rest, steep
    cause = f"the {letter[1]} after {parts.number} stands for a steeper contact angle, which racelife does not hold"
    remedy = "Give the catalogue's bearing.e too, and the cup's width as bearing.outer_width"
    require(given.keys() & {"e", "y", "contact_angle"}, KEY, cause, remedy)
    return rest, replace(size, e=None, cup_width=None)
