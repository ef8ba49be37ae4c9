"""A designation cut into its maker, its prefixes, its basic number and its suffixes."""

import re
import unicodedata
from dataclasses import dataclass, replace

from ...common.errors import InputError, require
from .other_types import not_tabled, refuse_other_designation, roller_type
from .prefixes import PREFIXES, ROLLER_FORMS
from .sizes import SERIES, Size, size_of

KEY = "bearing.designation"
_MAKERS = "SKF|FAG|INA|SCHAEFFLER|NSK|NTN|SNR|KOYO|JTEKT|NACHI|TIMKEN|GMN|NMB|EZO|NKE"
_MAKER = re.compile(rf"^(?:{_MAKERS})[ -]*|[ -]+\(?(?:{_MAKERS})\)?$")
_PREFIX = "|".join(sorted(PREFIXES, key=len, reverse=True)).replace("SM", "SM(?!R)")  # SMR105 is a stainless MR105.
_BEFORE_STROKE = "|".join(sorted({"607", *(start for starts in SERIES.values() for start in starts)}))
_NUMBER = (
    r"R ?[12]-[456]|R ?[24]A(?!BEC)|(?:MR ?(?:41|82)|6[089][12])X(?!L)|M?R ?\d+"
    rf"|(?:{_BEFORE_STROKE})/\d+(?:[.,]5(?!\d))?|\d+"
)
_NAME = re.compile(rf"(?P<prefixes>(?:(?:{_PREFIX})[ .-]*){{0,3}}?)(?P<number>{_NUMBER})(?P<suffixes>.*)")
# These come first, and their digits are no part of the number.
_NUMBERED_PREFIX = re.compile(r"(4T|5S|3NC|TS[234]|E2)[ .-]*")
_ONE_OF_TWO_CAPS = re.compile(r"RS|RZ|RU|HRS|BRS|Z")
_LARGEST_CAPPED = 200  # The catalogues list no larger bore with shields or seals, in mm.
_GIVE_SIZES = (
    "Check it. For another bearing of a type that racelife solves, give type, bore, outside_diameter and width instead"
)


@dataclass(frozen=True)
class Parts:
    """All in capitals. `maker` is empty unless the designation names one, and `name` is all the rest."""

    name: str
    maker: str
    prefixes: tuple[str, ...]
    number: str
    suffixes: str

    @property
    def size(self) -> Size | None:
        """What the number stands for, if anything."""
        return size_of(self.number, is_roller=any(each in ROLLER_FORMS for each in self.prefixes))


def _plain(text: str) -> str:
    """With the full-width letters, dashes and spaces of a catalogue page made ordinary."""
    text = unicodedata.normalize("NFKC", text.replace("º", "°")).upper()
    return " ".join(re.sub("[\u2010-\u2015\u2212_]", "-", text).split())


def roller_type_of(text: str) -> str | None:
    """The type, if `text` names a tapered or a spherical roller bearing, whether its size is tabled or not."""
    return roller_type(_MAKER.sub("", _plain(text[:200])))


def _cut(text: str) -> Parts:
    name = _plain(text[:200])
    require(len(name) <= 60, KEY, "it is over 60 characters long", "Give the designation alone")
    maker = _MAKER.search(name)
    name = _MAKER.sub("", name)
    refuse_other_designation(name)
    name = re.sub(r"^(S?S?)MF(?= ?\d)", r"\1FMR", name)  # MF105 is an MR105 with a flange.
    numbered = _NUMBERED_PREFIX.match(name)
    match = _NAME.fullmatch(name, numbered.end() if numbered else 0)
    if (kind := roller_type(name)) and not (match and size_of(match["number"])):
        raise not_tabled(name, kind)
    if match is None:
        raise InputError(KEY, f"'{text[:60]}' is not understood", _GIVE_SIZES)
    return Parts(
        name=name,
        maker=maker[0].strip(" -()") if maker else "",
        prefixes=(*(numbered.groups() if numbered else ()), *_prefixes_in(match["prefixes"])),
        number=match["number"].replace(" ", "").replace(",", "."),
        suffixes=match["suffixes"],
    )


def _prefixes_in(text: str) -> list[str]:
    found = re.findall(_PREFIX, text)
    require("".join(found) == re.sub("[ .-]", "", text), KEY, f"the prefix '{text}' is not understood", _GIVE_SIZES)
    return found


def _readings(parts: Parts) -> list[tuple[Parts, Size]]:
    """Those that name a bearing. With no separator, the number's last 2 may be that of 2RS or 2Z."""
    readings = [parts]
    if parts.number.endswith("2") and _ONE_OF_TWO_CAPS.match(parts.suffixes):
        readings.append(replace(parts, number=parts.number[:-1].rstrip("/"), suffixes=f"2{parts.suffixes}"))
    sized = [(each, size) for each in readings if (size := each.size)]
    if len(sized) == 2 and sized[0][1].bore > _LARGEST_CAPPED:
        return sized[1:]
    if len(sized) == 2 and parts.suffixes.startswith("ZZ"):
        return sized[:1]
    return sized


def cut_up(text: str, bore: float | None = None) -> tuple[Parts, Size]:
    """The parts, and what the number stands for. A known `bore` in mm chooses between two readings."""
    parts = _cut(text)
    special_bore = re.match(r"/\d+(?![A-Z\d])", parts.suffixes)
    require(not special_bore, KEY, f"'{text}' has a special bore", _GIVE_SIZES)
    readings = _readings(parts)
    require(readings, KEY, f"racelife has no standard dimensions for '{text}'", _GIVE_SIZES)
    if bore is not None:
        readings = [(each, size) for each, size in readings if abs(size.bore / bore - 1) < 1e-3] or readings
    names = " or ".join(f"{each.number}-{each.suffixes}" for each, _ in readings)
    require(len(readings) == 1, KEY, f"'{text}' may be {names}", "Write the one that you mean, with its hyphen")
    return readings[0]
