"""An adapter or a withdrawal sleeve, which its slit keeps from carrying hoop stress."""

from typing import Any

import numpy as np

from ...common.si import Floats, floats
from ..elasticity import ElasticBody

_HOOP_STRAIN = 1e-2  # The share that counts. Its square is the hoop stiffness that keeps a free sleeve in place.


class SlitBody(ElasticBody):
    """A body in plane stress within its section."""

    def assemble(self, r: Floats, per_r: Floats) -> Any:
        """The stiffness, with Lamé's first constant turned into that of plane stress."""
        self.lam = 2 * self.lam * self.mu / (self.lam + 2 * self.mu)
        return super().assemble(r, _HOOP_STRAIN * per_r)

    def stress(
        self, radial: Floats, gradients: list[Floats], radius: Floats, expansion: Floats | float = 0.0
    ) -> Floats:
        """As a whole body's, with no hoop stress."""
        return floats(super().stress(np.zeros_like(radial), gradients, radius, expansion) * [[1], [1], [0], [1]])
