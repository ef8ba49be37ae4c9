"""NASA TP-2496: the example of Table I, as printed and as corrected.

Eq. 29 has -r_i² for +r_i², which leaves 88 MPa of radial stress on the free raceway. Eq. 28 and 30 have 1 - 2ν for
1 + 2ν. The corrected example is at the depth of 0.78667 that NASA TM-2009-215285 adopts.
"""

import numpy as np
from scipy.optimize import minimize_scalar

from ..common.si import MM, MPA, floats
from ..geometry import Bearing, bearing_ring
from ..geometry.materials import STEEL
from ..life import closed_form_hoop
from ..life.contact.shear import line_shear, roller_shear
from .checks import Ledger, Validation

B, PRESSURE, SPEED, RADIUS, RADIUS_RATIO, STRESS = 0.9, 6.89 * MPA, 2000.0, 63.5 * MM, 10, 1379 * MPA
K, G, COMPLIANCE = 3352.0, 0.1667, 9.11e-12
K2 = (RADIUS_RATIO + 1) / (2 * STRESS * COMPLIANCE)


def _printed_shear(depth: float) -> float:
    """Eq. 47 over S_max, with the misprints of Eq. 28 to 30 left in."""
    y, m, a = 1 - depth / K2, PRESSURE * B**2 / (1 - B**2), K * (SPEED * RADIUS) ** 2
    return -float(line_shear(depth)) + (-(m + a * B**2) / y**2 + a / 2 * (G - 1) * y**2 - a * B**2) / STRESS


def validate(validation: Validation) -> None:
    """Add this source's checks and comparisons."""
    ledger = Ledger(validation, "NASA TP-2496")
    hertz = minimize_scalar(lambda depth: -line_shear(depth), (0.5, 1))
    ledger.check("Eq. 19 and 20", "depth of maximum shear", 0.786152, hertz.x, 1e-5)
    ledger.check("Eq. 19 and 20", "maximum shear", 0.30028, -hertz.fun, 1e-4)
    printed = minimize_scalar(_printed_shear, (0.5, 1))
    group = "Table I example, equations as printed"
    ledger.check(group, "radius of maximum shear, y", 0.998204, 1 - printed.x / K2, 1e-6)
    ledger.check(group, "maximum shear", 0.40167, -printed.fun, 1e-3)
    ledger.check(group, "life ratio", 0.0729, (hertz.fun / printed.fun) ** 9, 0.01)

    roller = 2 * RADIUS / RADIUS_RATIO
    bearing = Bearing(
        type="cylindrical-roller",
        bore=2 * B * RADIUS,
        width=2 * roller,
        pitch_diameter=2 * RADIUS + roller,
        element_diameter=roller,
        element_count=20,
        roller_length=roller,
    )
    hoop = closed_form_hoop("jones", bearing_ring(bearing), STEEL, PRESSURE, SPEED)
    shear, depth = roller_shear(STRESS, 1 / K2, hoop, B, STEEL.poisson_ratio)
    ledger.check("Corrected equations", "depth that NASA TM-2009-215285 adopts", 0.78667, depth, 1e-4)
    shears = floats([-printed.fun, shear / STRESS])
    ledger.compare(
        "The Table I example with the printed and the corrected equations",
        "Eq. 29 has -r_i² for +r_i², which leaves radial stress on the free raceway, and Eq. 28 and 30 have "
        "1 - 2ν for 1 + 2ν. racelife computes the corrected form.",
        {
            "equations": ["as printed", "corrected"],
            "radial stress on the raceway, MPa": [-2 * K * (SPEED * RADIUS * B) ** 2 / MPA, 0.0],
            "depth / b": np.array([printed.x, depth]),
            "shear / S_max": shears,
            "life ratio": (-hertz.fun / shears) ** 9,
        },
    )
