"""How much radial preload a bearing can take before it suffers."""

import numpy as np

from ..common.si import Floats
from .loads.contacts import LoadDistribution
from .prediction import bearing_life
from .released import distribute_load

HARMFUL = 0.9  # A preload is harmful once life is under this share of that with no clearance.


def harmless_preload(distribution: LoadDistribution) -> float:
    """The diametral preload at which the Lundberg-Palmgren life falls to HARMFUL of that with no clearance.

    It is for the loads and the speed of `distribution`, at one operating point. A slight preload spreads
    a radial load over more elements, and so lengthens life; more shortens it fast. An angular-contact
    bearing must keep some play, or it has no contact angle. So must a spherical one, whose life is the catalogue's.
    """
    bearing = distribution.bearing
    if bearing.traits.conical:  # Its cone only slides back.
        return np.inf
    if bearing.traits.needs_thrust or not bearing.traits.has_inside:
        return 0.0

    def lives(preloads: Floats) -> Floats:
        preloaded = distribute_load(
            bearing,
            distribution.material,
            distribution.element_material,
            speed=distribution.speed,
            axial_load=distribution.axial_load,
            radial_load=np.maximum(distribution.radial_load, 0),
            moment=distribution.moment if distribution.tilt else None,
            clearance_loss=bearing.clearance + preloads,
            turning=distribution.turning,
            load_turns=distribution.load_turns,
        )
        return bearing_life(preloaded).life

    # A coarse row finds where life falls through the limit, and a fine one between those two points closes in.
    coarse = np.concatenate([[0], np.geomspace(2e-5, 0.01, 14)]) * bearing.element_diameter
    found = lives(coarse)
    limit = HARMFUL * found[0]
    if found.min() >= limit:
        return float(coarse[-1])
    first = int(np.argmax(found < limit))
    fine = np.linspace(coarse[first], coarse[first - 1], 9)
    return float(np.interp(limit, lives(fine), fine))
