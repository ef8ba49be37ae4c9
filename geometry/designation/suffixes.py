"""What the letters after a basic number say. Most are SKF's, with the usual ones of FAG, GMN, NSK and NTN."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import islice
from typing import Any

from ...common.si import DEG, ZERO_CELSIUS

_ANGLES = {"C": 15, "CD": 15, "CE": 15, "AC": 25, "ACD": 25, "ACE": 25, "A5": 25, "E": 25, "A": 30, "B": 40, "BE": 40}
_CLASSES = {"P0": "Normal", "P6": "6", "P5": "5", "P4": "4", "P4A": "4", "P4S": "4", "P2": "2", "PA9A": "2"}
_CLASSES |= {"ABEC1": "Normal", "ABEC3": "6", "ABEC5": "5", "ABEC7": "4", "ABEC9": "2"}
_GROUPS = {name: name for name in ("C2", "CN", "C3", "C4", "C5")} | {"C0": "CN"}
_STABILISED = {"S0": 150, "S1": 200, "S2": 250}
_SETS = ("DB", "DF", "DT", "TBT", "TFT", "QBC", "QFC")
# Ground to be paired with a preload, whose force only the maker's table gives.
_PRELOADED = ("GA", "GB", "GC", "UL", "UM", "US", "UH", "SUL", "SUM", "SUH", "DUL", "DUM", "DUS", "DUH")
_CAPS = (
    *("Z", "ZZ", "2Z", "2ZZ", "ZR", "2ZR", "ZZS", "ZZ1", "RZ", "2RZ", "RS", "2RS", "RS1", "2RS1", "RS2", "2RS2"),
    *("RSH", "2RSH", "RSL", "2RSL", "RSR", "2RSR", "HRS", "2HRS", "BRS", "2BRS", "RU", "2RU", "UU"),
    *("DD", "DU", "DDU", "VV", "LU", "LLU", "LB", "LLB", "LLH"),
)
_CAGES = (
    *("J", "M", "M1", "MA", "MB", "ML", "MP", "P", "PH", "W"),
    *("T", "TA", "TAM", "TB", "TN", "TN9", "TNH", "TR", "TVH", "TVP", "TVP2", "TXM", "TYN"),
)
_WITHOUT_EFFECT = (*_CAPS, *_CAGES, "E", "EC", "XL")
# The designs, cages and oil grooves of two types that have letters of their own. Koyo's RZ is no seal here.
_OF_ROLLERS = {
    "tapered-roller": ("A", "DY", "E", "J", "J2", "M", "Q", "R", "TN9", "U", "X", "XL", "CL7C", "PEX"),
    "spherical-roller": (
        *("A", "B", "BE", "C", "CA", "CAC", "CC", "CD", "E", "E1", "EA", "EC", "EX", "R", "RH", "RZ", "XL"),
        *("J", "JA", "M", "MA", "MB", "TVPB", "YM", "YMB", "YMD", "D1", "E3", "E4", "S", "W20", "W33", "W33X"),
    ),
}
_ROLLER_SEALS = ("2CS", "2CS2", "2CS5", "2RS", "2RS5", "2RSR", "2VSR", "LL")
_UNMISTAKABLE = re.compile(r"HC5?|PA9A|P4[AS]|P[2456](?!\d)|C[2-5](?!\d)|D[BFT]")
_CAP_WITHIN = re.compile(r"ZZ|2Z|R[SZ]|DD|LL[BHU]")
# After SKF's classes of precision, a set's letters are followed by its class of preload. NSK's DBB is a set of four.
_SKF_PRELOAD = re.compile(r"((?:P4A|PA9A) ?(?:DB|DF|TBT|TFT|QBC|QFC))([A-DFLM])(?![A-Z\d])")
_DEGREES = re.compile(r"(?<![\d.,])([1-5]\d) ?°")
# Codes that would pass for a run of known ones, but name another clearance or a larger set. They are left unknown.
_LOOKALIKES = {
    "deep-groove": re.compile(r"JEM"),
    "miniature": re.compile(r"JEM|MC[1-6]"),
    "angular-contact": re.compile(r"D[BFT][BDFT]|Q[BF]?T|TT(?![A-Z\d])"),
    "cylindrical-roller": re.compile(r"CC[1-5]"),
    "tapered-roller": re.compile(r"D[BFT][BDFT]"),
    "spherical-roller": re.compile(r"C[2-5N][HLMP](?![A-Z\d])"),
}


@dataclass
class Suffixes:
    """`values` holds what they give. `without_effect` lists those that are known but give nothing."""

    values: dict[str, Any] = field(default_factory=dict)
    without_effect: list[str] = field(default_factory=list)
    unknown: list[str] = field(default_factory=list)
    preload_class: str = ""
    is_capped: bool = False  # Whether the bearing has a shield or a seal.

    def add(self, suffix: str, meaning: dict[str, Any]) -> None:
        """Take in one known suffix."""
        if meaning.keys() & self.values.keys():  # A second angle or group must mean something else.
            self.unknown.append(suffix)
        elif meaning:
            self.values |= meaning
        elif suffix in _PRELOADED:
            self.preload_class = suffix
        else:
            self.without_effect.append(suffix)


def _meanings(kind: str, is_miniature: bool) -> dict[str, dict[str, Any]]:
    """What each suffix gives, for a bearing of that type."""
    known: dict[str, dict[str, Any]] = {name: {} for name in _OF_ROLLERS.get(kind, _WITHOUT_EFFECT)}
    known |= {name: {"fit.tolerance_class": each} for name, each in _CLASSES.items()}
    known |= {name: {"material.max_temperature": ZERO_CELSIUS + each} for name, each in _STABILISED.items()}
    if kind == "tapered-roller":
        known |= {name: {"fit.tolerance_class": "6X"} for name in ("P6X", "CLN")}
        return known | {name: {"arrangement.kind": name.lower()} for name in ("DB", "DF", "DT")}
    if kind == "spherical-roller":
        known |= {name: {} for name in _ROLLER_SEALS} | {"S11": known["S1"]}
    else:
        known |= {name: {"element_material.name": "silicon-nitride"} for name in ("HC", "HC5")}
    if kind == "angular-contact":
        known |= {name: {"arrangement.kind": name.lower()} for name in _SETS}
        known |= {name: {} for name in ("CB", *_PRELOADED)}
        return known | {name: {"bearing.contact_angle": each * DEG} for name, each in _ANGLES.items()}
    if is_miniature:  # NSK's design letters, as in 688A and R4B.
        known |= {"A": {}, "B": {}}
    known |= {name: {"bearing.clearance": each} for name, each in _GROUPS.items()}
    return known | {f"P{a}{b}": known[f"P{a}"] | known[f"C{b}"] for a in "56" for b in "234"}


def _splits(word: str, known: list[str]) -> Iterator[list[str]]:
    """Each way of reading `word` as known suffixes run together, those with the longest first."""
    if not word:
        yield []
    for start in filter(word.startswith, known):
        yield from ([start, *rest] for rest in _splits(word[len(start) :], known))


def _read_word(word: str, meanings: dict[str, dict[str, Any]]) -> tuple[list[str], list[str]]:
    """The suffixes in one run of letters that are known, and what is left of it."""
    known = sorted(meanings, key=len, reverse=True)

    def giving(key: str, parts: list[str]) -> list[str]:
        return [part for part in parts if key in meanings[part]]

    def is_sound(parts: list[str]) -> bool:
        # CB and ACB start with an angle of their own. Only after another angle is CB a grinding for pairs.
        return len(giving("bearing.contact_angle", parts)) < 2 and parts[:1] != ["CB"] and parts[:2] != ["A", "CB"]

    readings = list(filter(is_sound, islice(_splits(word, known), 100)))
    if readings:  # CDT is C in tandem, and not CD with a cage.
        return max(readings, key=lambda parts: bool(giving("arrangement.kind", parts))), []
    # Some codes mean the same wherever they stand, and the word's start may give the angle.
    parts = [each for each in _UNMISTAKABLE.findall(word) if each in meanings]
    start = next((each for each in giving("bearing.contact_angle", known) if re.match(rf"{each}(?!\d)", word)), "")
    rest = _UNMISTAKABLE.sub(lambda code: " " if code[0] in meanings else code[0], word.removeprefix(start))
    return [*parts, start] if start else parts, rest.split()


def _take_spindle_codes(text: str, found: Suffixes) -> str:
    """What is left of `text` when an angle in degrees and SKF's class of preload have gone into `found`."""
    for degrees in _DEGREES.findall(text):
        found.add(f"{degrees}°", {"bearing.contact_angle": int(degrees) * DEG})
    if preloaded := _SKF_PRELOAD.search(text):
        found.preload_class = preloaded[2]
    return _SKF_PRELOAD.sub(r"\1", _DEGREES.sub(" ", text))


def read_suffixes(text: str, kind: str, bore: float) -> Suffixes:
    """For a bearing of that type, and that bore in mm."""
    is_miniature = kind == "deep-groove" and bore < 10
    meanings = _meanings(kind, is_miniature)
    found = Suffixes()
    text = re.sub(r"ABEC[ -]?(\d)", r" ABEC\1 ", text)
    if kind == "angular-contact":
        text = _take_spindle_codes(text, found)
    lookalike = _LOOKALIKES["miniature" if is_miniature else kind]
    found.unknown += lookalike.findall(text)
    for word in re.findall(r"[^\s/.,-]+", lookalike.sub(" ", text)):
        if word == "C" and kind == "deep-groove":  # A design letter, but only on its own: CM is a clearance.
            found.without_effect.append(word)
            continue
        known, unknown = _read_word(word, meanings)
        found.unknown += unknown
        for suffix in known:
            found.add(suffix, meanings[suffix])
    caps = _ROLLER_SEALS if kind in _OF_ROLLERS else _CAPS
    found.is_capped = any(each in caps for each in found.without_effect) or any(map(_CAP_WITHIN.search, found.unknown))
    return found
