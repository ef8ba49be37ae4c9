"""Hwang and Poll (2022): the kinematics, and the lives of the NU 1006 and the 7208-B.

The bearings' geometry, and the 2.7° within which a cycle closes, are inferred from the paper's kinematic figures. That
geometry needs more load than the paper's for the same stress: C/P is 2.7 for its 3.2 in the 7208-B, and 2.9 for its
3.67 in the NU 1006. Its Hertz formulas are misprinted, so exact Hertz is used, and its Eq. 44 multiplies by 0.25. Its
residual stress factors cannot be recomputed, since its profiles are not printed.
"""

import numpy as np

from ..common.si import DEG, GPA, MM, MPA, MREV, RPM, floats
from ..geometry import Bearing
from ..life import INNER, LifeOptions, LoadDistribution, Material, bearing_life, distribute_load, stress_cycle
from ..life.contact.sn_curve import basquin
from .checks import Ledger, Validation
from .loads import at_stress

STEEL = Material(210 * GPA, 0.3, 7810.0)
SPEED = 3000 * RPM
# The internal geometry of both is inferred from the paper's kinematics; the conformities are assumed.
BALL = Bearing(
    bore=40 * MM,
    width=18 * MM,
    pitch_diameter=60.29 * MM,
    element_diameter=12 * MM,
    element_count=14,
    contact_angle=40 * DEG,
    inner_conformity=0.52,
    outer_conformity=0.53,
    dynamic_rating=32000,
)
ROLLER = Bearing(
    type="cylindrical-roller",
    bore=30 * MM,
    width=13 * MM,
    pitch_diameter=42.5 * MM,
    element_diameter=6 * MM,
    element_count=17,
    roller_length=5 * MM,
    dynamic_rating=22900,
)
_INFERRED = "the internal geometry was inferred from the paper's kinematics"


def validate(validation: Validation) -> None:
    """Add this source's checks and comparisons."""
    ledger = Ledger(validation, "Hwang and Poll 2022")
    ball, roller = stress_cycle(BALL, INNER), stress_cycle(ROLLER, INNER)
    for name, published, computed, tolerance in (
        ("7208-B, contacts per revolution", 8.0673, ball.contacts_per_revolution, 2e-5),
        ("7208-B, critical angle", 44.62, ball.spacing / DEG, 2e-4),
        ("7208-B, period", 113, ball.period, 0.0),
        ("NU 1006, period", 97, roller.period, 0.0),
        (
            "7208-B, oscillations from 8.63 Mrev",
            69.62,
            8.63 * ball.contacts_per_revolution / ball.contacts_per_stroke(40 * DEG),
            1e-4,
        ),
    ):
        ledger.check("Kinematics", name, published, computed, tolerance, inferred=_INFERRED)

    thrust = at_stress(
        lambda load: distribute_load(BALL, STEEL, speed=SPEED, axial_load=load),
        floats([2.46, 2.64, 2.80, 2.94, 3.04]) * GPA,
    )
    radial = at_stress(
        lambda load: distribute_load(ROLLER, STEEL, speed=SPEED, radial_load=load),
        floats([2.54, 3.00, 3.45, 3.80]) * GPA,
    )
    _lives(ledger, "7208-B under thrust", thrust, [3.2, 2.5, 2.1, 1.8, 1.6])
    _lives(ledger, "NU 1006 under radial load", radial, [3.67, 2.3, 1.7, 1.3])

    near = at_stress(
        lambda load: distribute_load(BALL, STEEL, speed=SPEED, axial_load=load), floats([3.0, 3.04, 3.2]) * GPA
    )
    as_printed = LifeOptions(sn_curve=basquin(380 * MPA, 1e8, 10.1))
    ledger.compare(
        "Range or amplitude? The 7208-B beside the paper's 8.63 million revolutions at about 3.0 GPa",
        "Eq. 37 and 38 as printed set the shear's range against 2 τ_u. Only its amplitude against 2 τ_u comes "
        "near the paper's life, or ISO 281's, so racelife uses that. Nothing is tuned to 8.63.",
        {
            "inner GPa": near.inner.peak_stress / GPA,
            "range, as printed": bearing_life(near, 0.0, as_printed, "hwang-poll").life / MREV,
            "amplitude": bearing_life(near, model="hwang-poll").life / MREV,
            "paper": [8.63, np.nan, np.nan],
            "iso-281": bearing_life(near, model="iso-281").life / MREV,
        },
    )


def _lives(ledger: Ledger, title: str, distribution: LoadDistribution, printed: list[float]) -> None:
    lives = {
        model: bearing_life(distribution, model=model).with_hoop for model in ("hwang-poll", "iso-281", "iso-16281")
    }
    ledger.compare(
        f"{title}: lives in millions of revolutions",
        "Each load is solved from the paper's stress. The paper's own lives are in figures only.",
        {
            "inner GPa": distribution.inner.peak_stress / GPA,
            "C/P, paper": printed,
            "C/P": (distribution.bearing.dynamic_rating or 0) / lives["iso-281"].details["equivalent_load_N"],
            **{model: life.bearing / MREV for model, life in lives.items()},
            "damage depth, µm": lives["hwang-poll"].details["inner_damage_depth_um"],
        },
    )
