"""What a designation says of a tapered bore: its K or K30, and the sleeve that is ordered with it."""

import re

from ...common.errors import require
from .parts import KEY

_TAPERS = {"K": "1:12", "K30": "1:30"}
# A spherical roller bearing's K may follow any letters of its design. Other types have codes with a K of their own.
_IN_ANY_WORD = re.compile(r"(K30|K)")
_AFTER_A_DESIGN = re.compile(r"(?<![^\s/.,-])(?:EC?[JMPTW]?|B|C|M[AB]?)?(K30|K)")
_SLEEVE = re.compile(r"(?:\+ ?| )(?:(?P<adapter>O?H[AES]?)|AO?HX?) ?\d{1,3}(?P<bore_code>\d\d)(?: ?[EGH]\b)?")


def take_bore(number: str, suffixes: str, kind: str) -> tuple[str, dict[str, str]]:
    """The `suffixes` of a basic `number` without those marks, and what they give under the dotted keys of a case.

    >>> take_bore("22220", " EK/C3 + H 320", "spherical-roller")
    (' E /C3  ', {'fit.sleeve': 'adapter', 'bearing.taper': '1:12'})
    """
    values = {}
    if sleeve := _SLEEVE.search(suffixes):
        cause = f"the sleeve {sleeve[0].strip('+ ')} is for another bore than that of {number}"
        require(number.endswith(sleeve["bore_code"]), KEY, cause, "Check both: their last two digits are the same")
        values["fit.sleeve"] = "adapter" if sleeve["adapter"] else "withdrawal"
        suffixes = f"{suffixes[: sleeve.start()]} {suffixes[sleeve.end() :]}"
    if mark := (_IN_ANY_WORD if kind == "spherical-roller" else _AFTER_A_DESIGN).search(suffixes):
        cause = f"{mark[1]} stands for a tapered bore, with which no {kind} bearing is listed"
        require(kind not in ("angular-contact", "tapered-roller"), KEY, cause, "Check it against the maker's catalogue")
        is_alone = not re.match(r"\d", suffixes[mark.end() :])
        require(is_alone, KEY, f"the digits after its {mark[1]} are not known", "Write K for 1:12, or K30 for 1:30")
        values["bearing.taper"] = _TAPERS[mark[1]]
        suffixes = f"{suffixes[: mark.start(1)]} {suffixes[mark.end(1) :]}"
    cause = f"a sleeve needs a tapered bore, and {number} has no K"
    require(mark or not sleeve, KEY, cause, "Add the K, or leave the sleeve out")
    return suffixes, values
