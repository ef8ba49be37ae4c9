"""The factors that multiply up from the catalogue's life to a model's.

Each is the life with its cause over the life before it. A duty cycle of over 10,000 steps has only OF_MODEL and HOOP.
"""

import math
from collections.abc import Mapping
from dataclasses import dataclass

from ..quantities import Quantity

RATING, MODEL, CLEARANCE, SPEED = "rating", "model", "clearance or preload", "speed"
GIVE, RELIABILITY, ADJUSTMENTS, HOOP = "elastic rings", "reliability", "oil and life factors", "hoop stress"
OF_MODEL = "all but hoop stress"
# In the order in which they are applied.
MEANINGS = {
    RATING: "the C of the inside, where the model does not take the maker's",
    MODEL: "this model against (C/P)^p: slow, with no clearance and no preload",
    CLEARANCE: "that in operation, after fits and heat",
    SPEED: "the elements' centrifugal force",
    GIVE: "the rings' give under each element",
    RELIABILITY: "the case's, instead of 90 %",
    ADJUSTMENTS: "film, a_ISO, residual stress, a2 and the like",
    HOOP: "in the rings, from fits, speed and heat",
}
_ONLY_IF_THEY_ACT = (GIVE, RELIABILITY, ADJUSTMENTS)


@dataclass(frozen=True)
class Factor:
    """What one `cause` does to the life, and the `life` in revolutions with it and all before it."""

    cause: str
    factor: float
    life: float


FACTOR: list[Quantity[Factor]] = [
    Quantity("cause", "", "", lambda each: each.cause),
    Quantity("factor", "", "", lambda each: each.factor),
    Quantity("life_Mrev", "", "life", lambda each: each.life),
]


def factors_between(start: float | None, stages: Mapping[str, float]) -> list[Factor]:
    """From the life `start` through `stages`, each a cause with the life that it leaves. Lives are in revolutions.

    A stage with no limited life shares the factor of the next. If either end has none, there are no factors.
    """
    if not (start and stages and 0 < list(stages.values())[-1] < math.inf):
        return []
    factors, causes, before = [], [], start
    for cause, life in stages.items():
        causes.append(cause)
        if not 0 < life < math.inf:
            continue
        if not math.isclose(life, before, rel_tol=1e-13) or not set(causes) <= set(_ONLY_IF_THEY_ACT):
            factors.append(Factor(", ".join(causes), life / before, life))
        causes, before = [], life
    return factors
