"""The errors that racelife raises on purpose."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from difflib import SequenceMatcher
from pathlib import Path
from typing import Self, TypeVar

import numpy as np
from numpy.typing import NDArray

from .si import Floats

Result = TypeVar("Result")

NO_LOAD = "no-load"  # The bearing carries nothing, so it has no fatigue life.
NOT_APPLICABLE = "not-applicable"  # The life model has nothing to say of this bearing or this load.


class RacelifeError(Exception):
    """Base of every error that carries a message meant for the user.

    If only some of an array of operating points are at fault, `points` is true at those. `code` names
    the errors that a caller may want to act on, such as NO_LOAD; their wording may change.
    """

    code: str = ""
    points: NDArray[np.bool] | None = None

    def at(self, points: NDArray[np.bool]) -> Self:
        """The same error, marked as that of `points` alone."""
        self.points = points
        return self


class InputError(RacelifeError, ValueError):
    """An input that cannot be used: its key, the cause and the remedy."""

    def __init__(self, key: str, cause: str, remedy: str, file: Path | None = None) -> None:
        super().__init__(key, cause, remedy, file)
        self.key, self.cause, self.remedy, self.file = key, cause, remedy, file

    def __str__(self) -> str:
        place = "".join(f"{part}: " for part in (self.file, self.key) if part)
        return f"{place}{self.cause}. {self.remedy}."


class SolverError(RacelifeError):
    """A mesh or an iteration that did not reach a result."""


class SetupError(RacelifeError):
    """Something that the machine lacks, such as a system library."""


def require(condition: object, key: str, cause: str, remedy: str, code: str = "") -> None:
    """Raise InputError unless `condition` holds, at every point of an array. Write it so that NaN fails."""
    holds = condition.all() if isinstance(condition, np.ndarray) else condition
    if not holds:
        error = InputError(key, cause, remedy)
        error.code = code
        raise error.at(~condition) if isinstance(condition, np.ndarray) else error


def where_it_holds(solve: Callable[[Floats], Result], points: Floats) -> tuple[Floats, Result | None]:
    """`solve` over an array of `points`, without those that it refuses; and the points that are left."""
    while points.size:
        try:
            return points, solve(points)
        except RacelifeError as error:
            if error.points is None or error.points.shape != points.shape or not error.points.any():
                break
            points = points[~error.points]
    return points[:0], None


def require_range(value: float, low: float, high: float, key: str, unit: str = "") -> None:
    """Raise InputError unless `value`, which is in `unit`, is from `low` to `high`."""
    cause, remedy = f"{value:g} {unit}".strip() + " is out of range", f"Give {low:g} to {high:g} {unit}".strip()
    require(low <= value <= high, key, cause, remedy)


def likely_slip(word: str, choices: Iterable[str]) -> str | None:
    """The one choice that `word` is probably a mistyping of: a letter or two off, with the same digits."""

    def digits(text: str) -> str:
        return "".join(filter(str.isdigit, text))

    word, allowed = word.lower(), 2 if len(word) >= 8 else 1
    near = [
        choice
        for choice in choices
        if len(word) > 2
        and digits(choice) in (digits(word), digits(word.replace("o", "0")))
        and _keystrokes(word, choice.lower()) <= allowed
    ]
    return near[0] if len(near) == 1 else None


def _keystrokes(first: str, second: str) -> int:
    """The letters to add, drop, change or swap to turn one word into the other."""
    if abs(len(first) - len(second)) > 2:
        return 3
    changes = [edit for edit in SequenceMatcher(None, first, second).get_opcodes() if edit[0] != "equal"]
    count = sum(max(end - start, other_end - other_start) for _, start, end, other_start, other_end in changes)
    swapped = count == 2 and sorted(first) == sorted(second)
    return 1 if swapped else count


def suggest(word: str, choices: Iterable[str]) -> str:
    """A remedy that lists `choices`, and first names the one that `word` is a likely slip for."""
    choices = tuple(choices)
    if meant := likely_slip(word, choices):
        return f"Did you mean '{meant}'? The choices are {', '.join(choices)}"
    return f"Use one of {', '.join(choices)}"


def require_choice(word: str, choices: Iterable[str], key: str) -> None:
    """Raise InputError, with a suggestion, unless `word` is one of `choices`."""
    choices = tuple(choices)
    if word not in choices:
        raise InputError(key, f"'{word}' is not known", suggest(word, choices))


@contextmanager
def in_file(path: Path | None) -> Iterator[None]:
    """Name `path` in any InputError that does not yet name a file."""
    try:
        yield
    except InputError as error:
        error.file = error.file or path
        raise


@contextmanager
def under_table(usual: str, table: str) -> Iterator[None]:
    """Turn an InputError about a key of the table `usual` into one about the same key of `table`."""
    try:
        yield
    except InputError as error:
        if error.key.startswith(f"{usual}."):
            error.key = table + error.key.removeprefix(usual)
        raise
