"""From a case file or a designation, and any settings beside it, to the keys of a case."""

import os
import re
import tomllib
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from pydantic import ValidationError

from ...common.errors import InputError, in_file, likely_slip, require, suggest
from ...common.files import read_text
from ...common.numbers import decimal_mark, is_ambiguous, split_quantity, tidy
from ...geometry.designation import read_designation
from .keys import KEYS, TABLES, CaseKeys, kind_of
from .settings import Settings, read_settings, with_settings
from .slips import quantity_doubt, wanted_doubt

FORMAT = 1
MAX_CASE_CHARACTERS = 1_000_000
_ENDINGS = ("toml", "txt", "json", "yaml", "yml", "ini", "cfg", "csv", "xlsx", "step", "stp", "dxf", "html", "png")


def unknown_key(key: str, table: str | None = None) -> InputError:
    """The error for `key`, met in `table` or at the top of the file."""
    homes = [dotted.split(".")[0] for dotted in KEYS if dotted.endswith(f".{key}")]
    choices = TABLES[table].model_fields if table else TABLES
    remedy = f"It belongs under [{homes[0]}]" if homes else suggest(key, choices)
    return InputError(f"{table}.{key}" if table else key, "this key is not known here", remedy)


def _parsed(text: str) -> dict[str, Any]:
    """Text from a web page or a word processor has spaces and quotes that only look like TOML's."""
    try:
        return tomllib.loads(text)
    except tomllib.TOMLDecodeError:
        return tomllib.loads(re.sub("[“”„]", '"', tidy(text).replace("\u3000", " ")))


def read_source(source: Path | str | dict[str, Any], settings: Settings = ()) -> tuple[CaseKeys, Path | None]:
    """The keys of a case file, a designation or a dictionary of tables, with `settings` put in; and the file, if any.

    A file of that name outranks a designation.
    """
    if isinstance(source, dict):
        return parse_keys(source, read_settings(settings)), None
    path = Path(source)
    if isinstance(source, str) and not _names_a_file(source):
        return _keys_of_designation(source, read_settings(settings)), None
    return read_keys(path, read_settings(settings, path.parent)), path


def _names_a_file(text: str) -> bool:
    """Whether there is such a file, or `text` is written as one. Designations have points and strokes too."""
    path = Path(text)
    ending = path.suffix[1:].lower()
    is_there = os.path.lexists(path) and not os.path.isdir(path)  # noqa: PTH112  These never raise.
    has_ending = ending in _ENDINGS or bool(likely_slip(ending, ["toml"]))
    return is_there or has_ending or text.startswith((".", "/", "~")) or "\\" in text


def _keys_of_designation(text: str, values: Mapping[str, Any]) -> CaseKeys:
    keys = parse_keys({"bearing": {"designation": text}}, values)
    try:
        unknown = read_designation(text, keys.bearing.given()).unknown
    except InputError as error:
        if "not understood" not in error.cause:
            raise InputError(text[:80], f"no such file; and as a designation, {error.cause}", error.remedy) from None
        unknown = None
    # A word after the number, as in 6208-motor, is a file's name and no suffix.
    is_known = unknown is not None and not (unknown and re.search("[a-z]{4}", text))
    cause = "no such file, and no designation that racelife knows"
    require(is_known, text[:80], cause, 'Check the path, or write a designation such as 6208/C3 or "NU 208"')
    if os.path.lexists(f"{text}.toml"):
        slip = f"{text} is read as a designation, and not as the file {text}.toml."
        return keys.with_doubts({doubt: doubt for doubt in (*keys.doubts, slip)})
    return keys


def read_keys(path: Path, values: Mapping[str, Any] | None = None) -> CaseKeys:
    """The keys of a TOML file, with any `values` from `read_settings`."""
    with in_file(path):
        text = read_text(path)
        require(len(text) <= MAX_CASE_CHARACTERS, "", "it is over 1 MB, too large for a case", "Check the path")
        try:
            document = _parsed(text)
        except (ValueError, RecursionError) as error:
            remedy = 'Write key = value, a quantity in quotes as in bore = "45 mm", and a bare number with a point'
            line = re.search(r"line (\d+)", str(error))
            shown = f": {text.split(chr(10))[int(line[1]) - 1].strip()[:80]}" if line else ""
            raise InputError("", f"it is not valid TOML: {error}{shown}", remedy) from error
        return parse_keys(document, values)


def parse_keys(document: dict[str, Any], values: Mapping[str, Any] | None = None) -> CaseKeys:
    """The keys of a dictionary of tables, written as in a file. `values` of `read_settings` displace their rivals."""
    values = values or {}
    document = with_settings(_lowered(document), values)
    version = document.pop("format", FORMAT)
    require(version == FORMAT, "format", f"{version!r} is not one that this release reads", "Upgrade racelife")
    _refuse_mixed_marks(document)
    try:
        keys = CaseKeys.model_validate(document)
    except ValidationError as errors:
        first = min(errors.errors(), key=lambda error: error["type"] != "extra_forbidden")
        place = [str(part) for part in first["loc"]]
        if first["type"] == "extra_forbidden":
            raise unknown_key(place[-1], place[0] if len(place) > 1 else None) from None
        cause = first.get("ctx", {}).get("error")
        if isinstance(cause, InputError):
            raise InputError(".".join(place), cause.cause, cause.remedy) from None
        raise InputError(place[0], "it is not a table", f"Write [{place[0]}] on a line, and its keys below") from None
    if put_in := {key: keys.value(key) for key, value in values.items() if value is not None}:
        keys = keys.overridden(put_in)
    doubts = {}
    for table, given in document.items():
        for name, text in given.items():
            key = f"{table}.{name}"
            kind = None if keys.value(key) is None else kind_of(key)
            if kind and (doubt := quantity_doubt(key, str(text), kind)):
                doubts[key] = doubt
    if keys.life.wanted and (doubt := wanted_doubt(keys.life.wanted)):
        doubts["life.wanted"] = doubt
    return keys.with_doubts(doubts)


def _lowered(table: dict[str, Any]) -> dict[str, Any]:
    lowered: dict[str, Any] = {}
    for key, value in table.items():
        require(key.lower() not in lowered, key, "it is given twice, in different letter case", "Remove one")
        lowered[key.lower()] = _lowered(value) if isinstance(value, dict) else value
    return lowered


def _refuse_mixed_marks(document: dict[str, Any]) -> None:
    """Beside "20,6 mm", "12.000 rpm" may mean twelve thousand."""
    numbers = {
        f"{table}.{name}": parts[0]
        for table, keys in document.items()
        if isinstance(keys, dict)
        for name, value in keys.items()
        if isinstance(value, str) and (parts := split_quantity(value))
    }
    comma = next((number for number in numbers.values() if decimal_mark(number) == ","), None)
    for key, number in numbers.items():
        cause = f"'{number}' is ambiguous beside the decimal comma of '{comma}': its point may part thousands"
        require(not (comma and is_ambiguous(number, ".")), key, cause, "Use one decimal mark and no separators")
