"""Warnings that hold for some operating points and not for others."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from .si import Integers, floats


@dataclass(frozen=True, eq=False)
class Notice:
    """`code` names it in sweeps. It holds where `where` is true; `values` fill the braces of `template`."""

    code: str
    where: Any
    template: str
    values: tuple[Any, ...] = ()

    def text(self, point: int = 0) -> str:
        """The warning, with the figures of one operating point."""
        figures = [float(values.flat[point if values.size > 1 else 0]) for values in map(floats, self.values)]
        return self.template.format(*figures) if figures else self.template

    def figures(self, points: Integers) -> list[list[float]]:
        """For each of `values`, its figure at each of `points`."""
        return [values.flat[points if values.size > 1 else 0 * points].tolist() for values in map(floats, self.values)]


@dataclass(frozen=True)
class _Each:
    """One figure of a warning at several rows or classes. It formats as "1.6 (js5), 12.3 (k5)"."""

    figures: list[float]
    labels: list[str]

    def __format__(self, spec: str) -> str:
        texts = [format(figure, spec) for figure in self.figures]
        if len(set(texts)) == 1:
            return texts[0]
        return ", ".join(f"{text} ({label})" for text, label in zip(texts, self.labels, strict=True))


def text_for_each(template: str, figures: list[list[float]], labels: list[str]) -> str:
    """A warning about several rows or classes, with each one's own figures."""
    return template.format(*(_Each(each, labels) for each in figures)) if figures else template


def first_of_each(notices: Iterable[Notice]) -> list[Notice]:
    """The same, but that a warning no longer holds where an earlier one of its wording does."""
    said: dict[str, Any] = {}
    found = []
    for notice in notices:
        before = said.get(notice.template, False)
        found.append(replace(notice, where=np.logical_and(notice.where, np.logical_not(before))))
        said[notice.template] = np.logical_or(before, notice.where)
    return found


def messages(notices: Iterable[Notice]) -> list[str]:
    """The texts that hold at a single operating point."""
    return list(dict.fromkeys(notice.text() for notice in notices if np.all(notice.where)))
