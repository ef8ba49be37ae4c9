"""The types of bearing that are not modelled, and the series that are not tabled, so that a refusal can name them."""

import re

from ...common.errors import InputError

_BORE = r"(\d\d|/\d+)"
# After a number, a digit may only be the 2 of a pair of seals.
_END = r"(?=$|\D|2RS|2Z)"
# How the designations of each type start, with no space between their letters and their number.
_DESIGNATIONS = {
    "barrel roller": rf"20[23]{_BORE}{_END}",
    "self-aligning ball": rf"S?((1[0234]|2[23]|11[23])\d\d|108|12[679]|135){_END}",
    "double-row angular-contact": rf"S?(3[02389]|5[23])\d\d{_END}",
    "double-row deep-groove": rf"4[23]\d\d{_END}",
    "double-row cylindrical roller": r"NN[A-Z]{0,2}\d|SL(0[124]|185)",
    "four-point contact": r"QJF?\d",
    "toroidal roller": r"C[2-6]\d(\d\d|/)",
    "thrust": (
        rf"S?(51[1-4]|5[234][234]|81[12]|89[34]|29[234]|234[47]){_BORE}{_END}"
        r"|760[23]\d{3}|(AXK|AXW|NTA|BS[ABD]|BT[MW]|ZKL[FN]|ZAR[FN])-?\d|\d+TA[CB]\d|F\d{1,2}-\d\dM"
    ),
    "needle roller": r"(R?NAO?|NK[A-Z]{0,2}|[HB]K|HFL?|SCE|TAFI?|TLA)\d|K\d+X\d",
    "track roller": r"(KRV?|NUKR|PWKR|NUTR|PWTR|NAT[RV]|CF|LFR|LR)\d",
    "crossed roller": r"(CRB[A-Z]?|R[ABEU]|SX|XS?U)\d",
    "insert": r"(U[CK][A-Z]{0,2}|Y[AES][A-Z]|S[AB]|G?RAE)\d",
    "linear": r"LM[A-Z]?\d{1,2}L?UU",
    "plain": r"GE[A-Z]?\d",
}
# The same for two types that are modelled. Their other sizes need their dimensions.
_ROLLERS = {
    "spherical-roller": rf"(213|22[23]|23[0-389]|24[0189]){_BORE}{_END}|BS2-?\d",
    "tapered-roller": (
        rf"(HR|HC|4T-?|ET-?|E)?(30[23]|313|32[0239]|33[0-2]){_BORE}(?!\d|RS|Z)"
        r"|(4T-?)?(J?(LL|LM|L|HM|HH|H|M)|EE)\d{5,6}(?!\d)|\d{3,6}[A-Z]?/\d{4,6}(?!\d)|T[2-7][A-G][B-E]\d{3}"
    ),
}
_TO_GIVE = {
    "spherical-roller": 'width and e; and for a tapered bore, taper = "1:12" or "1:30"',
    "tapered-roller": "e, the cone's width and the cup's outer_width",
}
# Words that a case may give as its type.
_WORDS = {
    "thrust|axial": "thrust",
    "barrel": "barrel roller",
    "align": "self-aligning ball",
    "double|two-row": "double-row",
    "needle": "needle roller",
    "four-point|4-point": "four-point contact",
    "toroidal": "toroidal roller",
    "cross": "crossed roller",
}
MODELLED = "spherical roller bearings, and single-row deep-groove, angular-contact, cylindrical and tapered roller ones"


def _not_modelled(key: str, text: str, kind: str) -> InputError:
    cause = f"'{text}' is one of the {kind} bearings, which are not modelled"
    return InputError(key, cause, f"racelife solves only {MODELLED}, and their results do not hold for it")


def refuse_other_designation(name: str) -> None:
    """Raise InputError if `name`, in capitals and without its maker, is of a type that is not modelled."""
    for kind, start in _DESIGNATIONS.items():
        if re.match(start, _joined(name)) and not roller_type(name):
            raise _not_modelled("bearing.designation", name, kind)


def _joined(name: str) -> str:
    return re.sub(r"^([A-Z]+|4T) (?=\d)", r"\1", name)


def roller_type(name: str) -> str | None:
    """The type, if `name` is that of a tapered or a spherical roller bearing of any series. It is as above."""
    return next((kind for kind, start in _ROLLERS.items() if re.match(start, _joined(name))), None)


def not_tabled(name: str, kind: str) -> InputError:
    """The refusal of such a name whose dimensions are not held."""
    cause = f"'{name}' is a {kind.replace('-', ' ')} bearing whose dimensions are not tabled"
    remedy = f'In its place give type = "{kind}", bore, outside_diameter, {_TO_GIVE[kind]}'
    return InputError("bearing.designation", cause, remedy)


def refuse_other_type(word: str) -> None:
    """Raise InputError if a case's `type` names one that is not modelled."""
    for part, kind in _WORDS.items():
        if re.search(part, word):
            raise _not_modelled("bearing.type", word[:60], kind)
