"""Telling that text is not in Windows-1252, and which other code pages it may be in."""

import re

_OTHERS = {
    "shift_jis": "cp932",
    "gbk": "gbk",
    "big5": "cp950",
    "euc_kr": "cp949",
    "cp1251": "cp1251",
    "cp1250": "cp1250",
}
# What other code pages become in Windows-1252, and Western text never holds.
_NOT_WESTERN = re.compile(
    r"[À-ÿ¡-¿]{3,}(?<![°²³µ·].)(?<![°²³µ·])"  # A run of accented letters and signs, unless it is a unit.
    r"|(?<![A-Za-z])(?:[À-ÿ][À-ÿ¡-¿]|[¡-¿][À-ÿ])(?![A-Za-z])"  # One East Asian character on its own.
    r"|[A-Za-z][¹³£¥¿¯¾][a-z]+"  # A sign within a word.
    r"|[ƒ†‡ˆ‹›‚¤¦¨¯¸]|[‘’“”•‰][^\x00-\x7f]{2}|[ŠŒŽ][^a-zA-Z]"  # Where Shift JIS starts a character.
)


def looks_garbled(text: str) -> bool:
    """Whether `text`, which was decoded as Windows-1252, seems to have been written in another code page."""
    return bool(_NOT_WESTERN.search(text))


def encoding_advice(data: bytes) -> str:
    """A remedy that shows the first foreign word of `data` in each code page that it could be in."""
    readings = []
    for name, codec in _OTHERS.items():
        try:
            word = re.search(r"[A-Za-z]{0,8}[^\x00-\x7f]\w{0,8}", data.decode(codec))
        except UnicodeError:
            continue
        if word and word[0].isprintable():
            readings.append(f"{name} ('{word[0]}')")
    return f"Save it as UTF-8, or name its code page with --encoding: {', '.join(readings) or 'cp1251, for one'}"


def codec_for(name: str) -> str:
    """Windows saves a larger set of characters than the standard of the same name has."""
    return _OTHERS.get(name.lower().replace("-", "_"), name)
