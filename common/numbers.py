"""Numbers as people write them, with a decimal point or a decimal comma."""

import math
import re

NUMBER = r"[+-]?(?:\d[\d.,]*(?:[ ']\d{3}(?![\d/]))*[\d.,]*|[.,]\d+)(?:[eE][+-]?\d{1,3})?"
_NUMBER = re.compile(NUMBER, re.ASCII)
_QUANTITY = re.compile(rf"({NUMBER})\s*(.*)", re.ASCII | re.DOTALL)
_GROUPED = {mark: re.compile(rf"[+-]?[1-9]\d{{0,2}}(\{mark}\d{{3}})+", re.ASCII) for mark in ".,"}
_HALF_WIDTH = {code + 0xFEE0: code for code in range(0x21, 0x7F)} | {0x3000: 0x20, ord("【"): 0x5B, ord("】"): 0x5D}
OTHER_MARK = {".": ",", ",": "."}


def tidy(text: str) -> str:
    """With typographic minus signs and spaces made plain."""
    return text if text.isascii() else re.sub("[\u00a0\u2009\u202f]", " ", text.replace("\u2212", "-"))


def half_width(text: str) -> str:
    """With the full-width letters, digits and brackets of East Asian keyboards made plain."""
    return text.translate(_HALF_WIDTH)


def is_number(text: str) -> bool:
    """Whether `text` is one number, with any decimal and thousands marks."""
    return len(text) < 60 and bool(_NUMBER.fullmatch(text))


def is_ambiguous(text: str, mark: str) -> bool:
    """Whether `mark` could part either thousands or decimals, as in 12,000."""
    return text.count(mark) == 1 and bool(_GROUPED[mark].fullmatch(text))


def decimal_mark(text: str) -> str | None:
    """The decimal mark that a number proves its writer to use, if any."""
    marks = [character for character in text if character in ".,"]
    if not marks or is_ambiguous(text, marks[0]):
        return None
    return marks[-1] if marks.count(marks[-1]) == 1 else OTHER_MARK[marks[-1]]


def to_float(text: str, mark: str) -> float:
    """The value under the decimal `mark`; the other mark may only group thousands. NaN if it is no number."""
    if not is_number(text):
        return math.nan
    whole, found, rest = text.replace(" ", "").replace("'", "").partition(mark)
    other = OTHER_MARK[mark]
    if other in whole and not _GROUPED[other].fullmatch(whole):
        return math.nan
    try:
        value = float(whole.replace(other, "") + ("." if found else "") + rest)
    except ValueError:
        return math.nan
    return value if math.isfinite(value) else math.nan


def split_quantity(text: str) -> tuple[str, str] | None:
    """The number that `text` starts with, and what follows it."""
    match = _QUANTITY.fullmatch(tidy(half_width(text)).strip()) if len(text) < 200 else None
    return (match[1], match[2]) if match else None
