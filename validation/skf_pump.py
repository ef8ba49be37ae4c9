"""The NU 311 and the paired 7312 in SKF's centrifugal pump: Rolling bearings, PUB BU/P1 17000/1 EN, pp. 228-233.

The fits are rounded outward, as SKF rounds them. The inner raceway's diameter is inferred from the catalogue's own
ratio, and the rollers are assumed.
"""

import math

import numpy as np

from ..common.si import DEG, MM, UM, Floats, Values, floats
from ..fem.ring_on_seat import RingOnSeat
from ..geometry.bearing import Bearing
from ..geometry.materials import STEEL
from ..geometry.mounting import SMOOTHING, HousingMounting, Mounting
from ..geometry.rings import bearing_ring, outer_ring
from ..geometry.section import INNER, OUTER
from ..geometry.tolerances.fits import FitRange, fit_range, housing_fit_range
from ..geometry.tolerances.iso5753 import ClearanceGroup, clearance_group
from ..life.loads.arrangement import Arrangement
from ..life.rating.basic import as_rated
from ..life.released import distribute_set
from ..life.rings.clearance import thermal_clearance_loss
from ..life.scatter import PROBABLE, draw_assemblies
from .checks import Ledger, Validation

# The inner raceway is inferred from SKF's ratio of 0.78. The rollers, and so the outer raceway, are assumed.
BEARING = Bearing(
    type="cylindrical-roller",
    bore=55 * MM,
    outside_diameter=120 * MM,
    width=29 * MM,
    pitch_diameter=88.5 * MM,
    element_diameter=18 * MM,
    element_count=13,
    roller_length=18 * MM,
)
# Its pitch circle and its balls are assumed.
PAIRED = Bearing(
    type="angular-contact",
    bore=60 * MM,
    outside_diameter=130 * MM,
    width=31 * MM,
    pitch_diameter=95 * MM,
    element_diameter=22 * MM,
    element_count=12,
    contact_angle=40 * DEG,
)
WARMER = 10.0  # The inner ring over the outer, in kelvin.


def validate(validation: Validation) -> None:
    """Add this source's checks and comparisons."""
    ledger = Ledger(validation, "SKF's pump")
    group = clearance_group("CN", BEARING.type, BEARING.bore)
    shaft, housing = fit_range("k6", "Normal", 55 * MM), housing_fit_range("K7", "Normal", 120 * MM)
    strain = floats(STEEL.thermal_strain(WARMER))
    heat = float(thermal_clearance_loss(BEARING, strain, strain / 2, 0.0))
    ledger.check("Clearance lost to heat, µm", "", 11, heat / UM, 0.5 / 11)

    def by_hand(clearance: float, inner: float, outer: float) -> float:
        return clearance - 0.78 * inner - 0.86 * max(outer, 0) - heat

    # SKF's tables round the probable limits outward, to whole µm.
    (shaft_loosest, shaft_tightest), (housing_loosest, housing_tightest) = (
        (math.floor(fit.probable[0] / UM) * UM, math.ceil(fit.probable[1] / UM) * UM) for fit in (shaft, housing)
    )
    for name, printed, computed in (
        ("least", -13, by_hand(group.least, shaft_tightest, housing_tightest)),
        ("mean", 30, by_hand(group.mean, shaft.mean, housing.mean)),
        ("most", 55, by_hand(group.most, shaft_loosest, housing_loosest)),
    ):
        ledger.check("Operating clearance by hand, µm", name, printed, computed / UM, 1 / abs(printed))
    _by_finite_elements(ledger, group, shaft, housing, heat)
    _pair(ledger)


def _pair(ledger: Ledger) -> None:
    """Back to back on k5 and in K7, made with 26 to 38 µm of axial play."""
    load = float(as_rated(PAIRED, 2, True).equivalent_load(1450.0, 11500.0))
    rounding = 3 * 0.005 / 0.93  # The catalogues give Y to two places, and life goes with its cube.
    ledger.check("The pair's basic life, h", "", 17400, 1e6 * (168500 / load) ** 3 / (60 * 3000), rounding)
    as_made = floats([26, 32, 38]) * UM
    shaft, housing = fit_range("k5", "Normal", 60 * MM), housing_fit_range("K7", "Normal", 130 * MM)
    on_shaft, in_housing = (floats([fit.probable[1], fit.mean, fit.probable[0]]) for fit in (shaft, housing))
    by_fits = 2 * RingOnSeat(bearing_ring(PAIRED), Mounting()).response(on_shaft, 0.0).growth
    by_fits -= 2 * RingOnSeat(outer_ring(PAIRED), HousingMounting()).response(in_housing, 0.0).growth
    strain = floats(STEEL.thermal_strain(WARMER))
    pair = Arrangement(axial_clearance=as_made)
    running = distribute_set(
        PAIRED,
        pair,
        axial_load=11500.0,
        radial_load=1450.0,
        clearance_loss=by_fits + thermal_clearance_loss(PAIRED, strain, strain / 2, 0.0),
        stretch=[strain * position for position in pair.positions(PAIRED.width)],
    )
    play = floats(running.radial_play) / UM
    ledger.check("The pair's mean radial play by SKF's software, µm", "", 11, play[1], 3 / 11)
    ledger.compare(
        "The pair's radial play in operation, in µm",
        "racelife's least and most take each fit at its probable limit and the play as made at its own, as SKF does by "
        "hand. They also count smoothing, and the warm inner rings' growth in width, which eases a back-to-back pair.",
        {"": ["least", "mean", "most"], "SKF by hand": [-27, 4, 17], "SKF's software": [-10, 11, 24], "racelife": play},
    )


def _by_finite_elements(ledger: Ledger, group: ClearanceGroup, shaft: FitRange, housing: FitRange, heat: float) -> None:
    rings = RingOnSeat(bearing_ring(BEARING), Mounting()), RingOnSeat(outer_ring(BEARING), HousingMounting())
    inner, outer = (
        float(2 * ring.section.side * ring.response(SMOOTHING + 10 * UM, 0.0).growth / (10 * UM)) for ring in rings
    )

    def operating(clearance: Values, on_shaft: Values, in_housing: Values) -> Floats:
        by_fits = inner * np.maximum(on_shaft - SMOOTHING, 0) + outer * np.maximum(in_housing - SMOOTHING, 0)
        return floats(clearance - by_fits - heat) / UM

    draws = draw_assemblies(100_000, seed=1)
    as_made = group.mean + draws.clearance * (group.most - group.least)
    sampled = operating(as_made, draws.interference(shaft, INNER), draws.interference(housing, OUTER))
    least, most = np.quantile(sampled, PROBABLE)
    inferred = "the inner raceway's diameter was inferred from this ratio"
    ledger.check("Raceway change over interference", "inner", 0.78, inner, 0.03, inferred=inferred)
    ledger.check("Mean operating clearance by SKF's software, µm", "", 34, sampled.mean(), 3 / 34)
    ledger.compare(
        "The operating clearance in µm, beside that of SKF's software",
        "SKF does not publish how its software sums the tolerances. Its limits lie between racelife's probable and "
        f"worst-case ones. The outer raceway takes {outer:.2f} of the interference here, for SKF's 0.86: a housing "
        "that runs on past the ring is stiffer than a plain cylinder, and the ring's section is assumed.",
        {
            "": ["least", "mean", "most"],
            "SKF's software": [3, 34, 59],
            "racelife, probable": [least, sampled.mean(), most],
            "racelife, worst case": [
                operating(group.least, shaft.tightest, housing.tightest),
                operating(group.mean, shaft.mean, housing.mean),
                operating(group.most, shaft.loosest, housing.loosest),
            ],
        },
    )
