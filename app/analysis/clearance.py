"""From the clearance as made to that in operation."""

from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from ...common.si import Floats, Values, floats
from ...geometry.mounting import ROOM_TEMPERATURE
from ...life.loads.layout import free_clearance
from ...life.rings.clearance import thermal_clearance_loss
from ...machine.hoop_methods import HoopMethod, ring_response
from ...machine.rings import SeatedRing
from ..case.case import Case
from .quantities import Quantity


def element_warming(case: Case) -> Floats:
    """Over 20 °C: the elements are as warm as the mean of the two raceways."""
    rings = case.mounting.ring_temperature + case.operation.outer_ring_temperature - 2 * ROOM_TEMPERATURE
    return floats((rings + sum(ring.mounting.raceway_warming for ring in case.rings)) / 2)


def thermal_misfits(case: Case) -> tuple[Floats, Floats]:
    """Two differences of free thermal strain: the inner ring's less the outer's, and the elements' less a ring's."""
    warming = element_warming(case)
    of_elements = case.element_material.thermal_strain(warming, "element_material")
    of_outer = case.material.thermal_strain(case.operation.outer_ring_temperature - ROOM_TEMPERATURE)
    return floats(case.mounting.ring_strain - of_outer), floats(of_elements - case.material.thermal_strain(warming))


def thermal_loss(case: Case) -> Floats:
    """The diametral clearance that the free growth of both rings and of the elements takes."""
    return thermal_clearance_loss(
        case.whole_bearing,
        inner_strain=case.mounting.ring_strain,
        element_strain=case.element_material.thermal_strain(element_warming(case), "element_material"),
        outer_strain=case.material.thermal_strain(case.operation.outer_ring_temperature - ROOM_TEMPERATURE),
    )


def elastic_loss(ring: SeatedRing, method: HoopMethod) -> Floats:
    """The diametral clearance that one ring takes by its strain: an inner one by growing, an outer one by shrinking."""
    fit, mounting = ring.fit, ring.mounting
    causes = fit.pressure, ring.speed, mounting.clamp_force, mounting.raceway_strain, method.stress
    if fit.interference is None and all(each is None or np.array_equal(each, 0) for each in causes):
        return floats(0)  # Nothing strains it, so it need not be solved.
    return 2 * ring.section.side * ring_response(ring, method).growth


def clearance_loss(case: Case, method: HoopMethod) -> Floats:
    """All that is taken from the bearing's own clearance in operation."""
    return floats(sum(elastic_loss(ring, method) for ring in case.rings) + thermal_loss(case))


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
        """From the `figure` at each of the case's mounting steps. A share under `noise` is put with the largest."""
        steps = case.mounting_steps()
        # A hoop stress that is given outright counts as the shaft's fit.
        methods = dict.fromkeys(steps, method) | {"as_made": replace(method, stress=0.0)}
        changes = np.diff([float(figure(step, methods[name])) for name, step in steps.items()], prepend=0.0)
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


def clearance_budget(case: Case, method: HoopMethod) -> Budget:
    """Diametral, at one operating point. For an angular-contact bearing, it is the play behind its angle."""
    return Budget.of(case, method, lambda *step: free_clearance(case.whole_bearing) - clearance_loss(*step))
