"""Keys that are given beside a case, as by --set KEY=VALUE."""

import re
import tomllib
from collections.abc import Iterable, Mapping
from contextlib import suppress
from pathlib import Path
from typing import Any, get_args, get_origin

from ...common.errors import InputError, likely_slip, require
from ...common.units import TEMPERATURE
from .keys import FILE_KEYS, KEYS, kind_of, read_value
from .slips import quantity_doubt

Settings = Mapping[str, Any] | Iterable[str]
_FORM = 'Write it in quotes, as in --set "speed=1450 rpm"'
_BETWEEN_ITEMS = re.compile(r";|(?<!\d),|,(?!\d)")  # A comma between digits is a decimal mark.
# What people type for a key. None is taken as that key, since its unit or its meaning is in doubt.
_VAGUE = {
    "temperature": ("ring_temperature", "outer_ring_temperature", "lubricant.temperature"),
    "load": ("radial_load", "axial_load"),
    **dict.fromkeys(("rpm", "n"), ("speed",)),
    **{"fr": ("radial_load",), "fa": ("axial_load",), "c": ("dynamic_rating",), "c0": ("static_rating",)},
}


def dotted_key(name: str) -> str:
    """The key that `name` stands for. A bare name never means [second_bearing]; a material's table means its name.

    >>> dotted_key("speed"), dotted_key("bore"), dotted_key("housing_material")
    ('operation.speed', 'bearing.bore', 'housing_material.name')
    """
    name = re.sub(r"[\s-]+", "_", name.strip().lower())
    if name in _VAGUE:
        raise InputError(f"--set {name}", "this is not a key's name", f"Write {' or '.join(_VAGUE[name])}")
    if whole := [key for key in KEYS if key in (name, f"{name}.name")]:
        return whole[0]
    bare = name.rpartition(".")[2]
    homes = sorted(key for key in KEYS if key.endswith(f".{bare}") and not key.startswith("second_bearing."))
    if homes and bare == name:
        require(len(homes) == 1, f"--set {name}", "more than one table has this key", f"Write {' or '.join(homes)}")
        return homes[0]
    slip = likely_slip(name, KEYS if "." in name else {key.split(".")[1] for key in KEYS})
    meant = " or ".join(map(repr, homes or filter(None, [slip])))
    remedy = f"Did you mean {meant}? " if meant else ""
    raise InputError(f"--set {name[:60]}", "this key is not known", f"{remedy}racelife schema lists every key")


def _unquoted(text: str) -> str:
    return text.strip().strip("\"'“”„").strip()


def _as_in_a_file(key: str, text: str) -> Any:
    """The value that a case file would hold: a list, a flag, a number or text. None if `text` is empty."""
    types, text = get_args(KEYS[key].annotation), text.strip()
    if not text:
        return None
    if any(get_origin(each) is tuple for each in types):
        return [_unquoted(item) for item in _BETWEEN_ITEMS.split(text.strip("[]()"))]
    if not kind_of(key) and str not in types:
        with suppress(ValueError, RecursionError):
            if isinstance(value := tomllib.loads(f"value = {text.lower()}")["value"], int | float):
                return value
    return _unquoted(text)


def _pairs(settings: Settings) -> Iterable[tuple[str, Any]]:
    if isinstance(settings, Mapping):
        yield from settings.items()
        return
    for setting in [settings] if isinstance(settings, str) else settings:
        name, equals, text = re.sub(r"^'(.*)'$", r"\1", setting).partition("=")  # cmd.exe keeps single quotes.
        require(equals and name.strip(), "--set", f"'{setting[:60]}' is not KEY=VALUE", _FORM)
        if with_unit := re.fullmatch(r"(.+)\[(.+)\]\s*", name):  # As a sweep heads its columns.
            name, text = with_unit[1], f"{text} {with_unit[2]}"
        yield name, text


def read_settings(settings: Settings, folder: Path = Path()) -> dict[str, Any]:
    """Each value as a case file in `folder` would hold it, under its dotted key. None takes a key away.

    A file that a setting names lies where the user stands, and not beside the case.

    >>> read_settings(["speed=1450 rpm", "shaft_limits=-3 um, 2 um", "spring=true", "a2="])
    {'operation.speed': '1450 rpm', 'fit.shaft_limits': ['-3 um', '2 um'], 'arrangement.spring': True, 'life.a2': None}
    """
    values: dict[str, Any] = {}
    for name, given in _pairs(settings):
        key = dotted_key(name)
        value = _as_in_a_file(key, given) if isinstance(given, str) else given
        if key in FILE_KEYS and value is not None:
            value = str(value if folder.absolute() == Path.cwd() else Path(value).absolute())
        require(values.get(key, value) == value, f"--set {key}", "it is given twice", "Keep one")
        values[key] = value
    return values


def si_values(values: Mapping[str, Any]) -> tuple[dict[str, Any], dict[str, str]]:
    """Each value in SI units under its dotted key, and a warning for each that may hold a slip.

    Text is read as in a case file. A number or an array is in SI units already.
    """
    found, doubts = {}, {}
    for name, given in values.items():
        key = name if name in KEYS else dotted_key(name)
        kind, is_text = kind_of(key), isinstance(given, str)
        is_written = is_text or (isinstance(given, list | tuple) and all(isinstance(each, str) for each in given))
        value = _as_in_a_file(key, given) if is_text else given
        found[key] = read_value(key, value) if is_written and value is not None else value
        if kind is TEMPERATURE and isinstance(given, int | float):
            given, is_text = f"{given:g} K", True
        if kind and is_text and (doubt := quantity_doubt(key, given, kind)):
            doubts[key] = doubt
    return found, doubts


def with_settings(document: dict[str, Any], values: Mapping[str, Any]) -> dict[str, Any]:
    """The tables of a case file, with `values` from `read_settings` put in."""
    document = dict(document)
    for key, value in values.items():
        table, name = key.split(".")
        keys = document.get(table, {})
        if isinstance(keys, dict) and (value is not None or name in keys):
            document[table] = {each: given for each, given in (keys | {name: value}).items() if given is not None}
    return document
