"""The one way to read a user's file, and the one way to write a file whole or not at all."""

import codecs
import json
import uuid
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from contextvars import ContextVar
from pathlib import Path
from typing import Any

from .code_pages import codec_for, encoding_advice
from .errors import InputError

MAX_BYTES = 200_000_000
_inputs: ContextVar[set[Path] | None] = ContextVar("inputs", default=None)


@contextmanager
def guarding_inputs() -> Iterator[None]:
    """Within this block, no file that has been read can be written."""
    token = _inputs.set(set())
    try:
        yield
    finally:
        _inputs.reset(token)


def guard(path: Path) -> None:
    """Count `path` among the files that this run reads."""
    if (inputs := _inputs.get()) is not None:
        inputs.add(path)


def require_not_input(path: Path) -> None:
    """Refuse an output that is a file which this run reads, under any of its names."""
    for source in _inputs.get() or ():
        with suppress(OSError):
            if path.samefile(source):
                raise InputError("", "this run reads that file, so it is not replaced", "Name another output", path)


def read_bytes(path: Path) -> bytes:
    """The content of an ordinary file of at most MAX_BYTES."""
    guard(path)
    try:
        if not path.exists():
            raise InputError("", "no such file", "Check the path", path)
        if not path.is_file():
            raise InputError("", "this is not an ordinary file", "Give the path of a file", path)
        if path.stat().st_size > MAX_BYTES:
            raise InputError("", f"the file is over {MAX_BYTES // 10**6} MB", "Give a smaller one", path)
        return path.read_bytes()
    except OSError as error:
        cause = f"cannot be read ({error.strerror})"
        raise InputError("", cause, "Check the path and its permissions", path) from error


def decode(path: Path, encoding: str | None = None, *, can_name_encoding: bool = False) -> tuple[str, str]:
    """The file's text, and its encoding: the given one, or UTF-8, marked UTF-16 or else Windows-1252."""
    data = read_bytes(path)
    marked = data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
    if b"\0" in data and not (marked or encoding):
        raise InputError("", "this is not a text file", "Save it as UTF-8", path)
    usual = ("utf-16",) if marked else ("utf-8-sig", "cp1252")
    for name in (encoding,) if encoding else usual:
        try:
            text = data.decode(codec_for(name)).removeprefix("\ufeff")
        except LookupError:
            raise InputError("--encoding", f"'{name}' is not known", "Give one such as cp1251 or shift_jis") from None
        except UnicodeError:
            continue
        if "\0" not in text:
            return text.replace("\r\n", "\n").replace("\r", "\n"), name
    remedy = encoding_advice(data) if can_name_encoding else "Save it as UTF-8"
    raise InputError("", f"its text is not in {encoding or 'UTF-8, UTF-16 or Windows-1252'}", remedy, path)


def read_text(path: Path) -> str:
    """Text in UTF-8, in UTF-16 with a byte-order mark, or else in Windows-1252."""
    return decode(path)[0]


@contextmanager
def writing(path: Path) -> Iterator[Path]:
    """Yield a scratch path beside `path`, which takes its place only if the block succeeds."""
    require_not_input(path)
    scratch = path.parent / f".{uuid.uuid4().hex[:12]}{path.suffix}"
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        if path.exists() and not path.is_file():
            raise InputError("", "exists and is not an ordinary file", "Choose another path", path)
        yield scratch
        scratch.replace(path)
    except OSError as error:
        cause = f"cannot be written ({error.strerror})"
        raise InputError("", cause, "Close it if another program has it open, or choose another path", path) from error
    finally:
        with suppress(OSError):
            scratch.unlink()


def write_text(path: Path, text: str) -> None:
    """Write UTF-8 text whole or not at all."""
    with writing(path) as scratch:
        scratch.write_text(text, encoding="utf-8")


def json_text(document: dict[str, Any]) -> str:
    """Strict JSON: NaN and Infinity raise."""
    return json.dumps(document, indent=2, allow_nan=False) + "\n"
