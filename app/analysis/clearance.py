"""The way from a clearance, a play or a preload as made to that in operation."""

from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from ...common.si import Values
from ...machine.changes import mounting_steps
from ...machine.description import Machine
from ...machine.duty import Duty
from ...machine.hoop_methods import HoopMethod
from ...machine.installed import Installed
from ..case.case import Case
from .quantities import Quantity


@dataclass(frozen=True, kw_only=True)
class Budget:
    """A clearance or a preload as made, and what each cause adds to it; a loss is negative.

    The causes act in this order, and each counts with what it does to the fits. Heat that loosens a
    housing, say, gives back some of what that fit took.
    """

    as_made: float
    inner_fit: float
    outer_fit: float
    clamp: float
    speed: float
    heat: float
    raceway_heat: float
    elastic_rings: float = 0.0

    @classmethod
    def of(
        cls, case: Case, method: HoopMethod, figure: Callable[[Case, HoopMethod], Values], noise: float = 1e-7
    ) -> "Budget":
        """`over` the machine of a `case`, for a `figure` that takes a case and a hoop `method`."""
        machine = replace(case.machine, method=method)
        return cls.over(machine, case.duty, lambda *step: figure(case.describing(*step), step[0].method), noise)

    @classmethod
    def over(
        cls, machine: Machine, duty: Duty, figure: Callable[[Machine, Duty], Values], noise: float = 1e-7
    ) -> "Budget":
        """From the `figure` at each of the mounting steps. A share under `noise` is put with the largest."""
        steps, found = mounting_steps(machine, duty), dict[tuple[int, ...], float]()
        for step in steps.values():
            if (known := tuple(map(id, step))) not in found:
                found[known] = float(figure(*step))
        changes = np.diff([found[tuple(map(id, step))] for step in steps.values()], prepend=0.0)
        # Such a change is round-off, or the difference between the meshes of a free ring and of a seated one.
        slight = np.abs(changes) < noise * np.abs(changes).max()
        changes[1 + np.abs(changes[1:]).argmax()] += changes[slight].sum()
        changes[slight] = 0
        return cls(**dict(zip(steps, changes.tolist(), strict=True)))

    @property
    def mounted(self) -> float:
        """At 20 °C and at rest."""
        return self.as_made + self.inner_fit + self.outer_fit + self.clamp

    @property
    def operating(self) -> float:
        """With every cause."""
        return self.mounted + self.speed + self.heat + self.raceway_heat + self.elastic_rings


def budget_figures(unit: str) -> list[Quantity[Budget]]:
    """The lines of a budget of that sort of figure."""
    return [
        Quantity("as_made", "as made", unit, lambda budget: budget.as_made),
        Quantity("inner_fit", "  the shaft's fit", unit, lambda budget: budget.inner_fit),
        Quantity("outer_fit", "  the housing's fit", unit, lambda budget: budget.outer_fit),
        Quantity("clamp", "  the clamps", unit, lambda budget: budget.clamp, listed=lambda budget: budget.clamp),
        Quantity("mounted", "as mounted", unit, lambda budget: budget.mounted),
        Quantity("speed", "  speed", unit, lambda budget: budget.speed),
        Quantity("heat", "  heat", unit, lambda budget: budget.heat),
        Quantity(
            "raceway_heat", "  warm raceways", unit, lambda each: each.raceway_heat, lambda each: each.raceway_heat
        ),
        Quantity(
            "elastic_rings", "  elastic rings", unit, lambda each: each.elastic_rings, lambda each: each.elastic_rings
        ),
        Quantity("operating", "in operation", unit, lambda budget: budget.operating),
    ]


BUDGET = budget_figures("small")


def clearance_budget(machine: Machine, duty: Duty) -> Budget:
    """The first bearing's diametral clearance at one operating point, or the play behind its contact angle."""
    return Budget.over(machine, duty, lambda *step: Installed(*step).clearance)
