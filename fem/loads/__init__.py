"""What can act on a ring and its seat. The solver sums them, so a new load is a new file here."""

import numpy as np

from ...common.si import Values
from ...geometry.mounting import Seating
from .clamp import Clamp
from .heat import Heat, Lengthening
from .interference import Interference
from .load import ElasticPart, Load, Loads, UnitState
from .spin import Spin

__all__ = ["Clamp", "ElasticPart", "Heat", "Interference", "Load", "Loads", "Spin", "UnitState", "mounting_loads"]


def mounting_loads(mounting: Seating) -> dict[Load, Values]:
    """The loads that `mounting` has besides its fit, each with its amount."""
    loads = {Clamp(mounting.abutment_diameter): mounting.clamp_force, Heat(): mounting.raceway_strain}
    if mounting.seat.outline:
        loads[Lengthening()] = mounting.seat_strain - mounting.ring_strain
    return {load: amount for load, amount in loads.items() if np.any(amount)}
