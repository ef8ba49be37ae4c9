"""NASA TM-2009-215285: interference-fit life factors of cylindrical roller bearings.

The fits are from the ISO tables, and the race lives from racelife's own crowned rollers. In the worked example those
are 25 % below the lives of the report's commercial code. Only their ratio counts in the factors, and that agrees
within 0.6 %. Table IV's m5 clearance of -0.0122 is a misprint for -0.022.
"""

from dataclasses import replace
from functools import partial

import numpy as np

from ..common.si import MM, MPA, MREV, Floats, floats
from ..geometry import Bearing, bearing_ring, fit_range
from ..geometry.materials import STEEL
from ..life import (
    INNER,
    OUTER,
    BearingLife,
    LameFit,
    LoadDistribution,
    Mounting,
    bearing_life,
    closed_form_hoop,
    distribute_load,
)
from ..life.models.lundberg_palmgren import ROLLER_REDUCTION, capacity, race_life
from ..life.models.simplified import simplified_life_factor, simplified_life_ratio, simplified_shear, stress_estimate
from .checks import Erratum, Ledger, Validation, published_rows
from .loads import at_stress

STRESSES = (1200, 1700, 2200)
_M5 = Erratum(-0.022, "the mean of this class's own limits, -0.011 and -0.033, is -0.022")


def _bearing(row: dict[str, str]) -> Bearing:
    """With the report's aerospace crown. The width is not given, and a plain ring's stress does not need it."""
    roller = float(row["roller_mm"]) * MM
    return Bearing(
        type="cylindrical-roller",
        bore=float(row["bore_mm"]) * MM,
        width=1.5 * roller,
        pitch_diameter=float(row["raceway_mm"]) * MM + roller,
        element_diameter=roller,
        element_count=int(row["rollers"]),
        roller_length=roller,
        roller_profile="crowned",
        crown_radius=100 * roller,
        flat_length=0.61 * roller,
        static_rating=float(row["static_rating_kN"]) * 1e3,
    )


def _radial(bearing: Bearing, load: Floats) -> LoadDistribution:
    return distribute_load(bearing, radial_load=load)


def _pressure(bearing: Bearing, interference: float) -> Floats:
    return LameFit(bearing_ring(bearing), Mounting()).pressure(interference, 0.0)


def _life(distribution: LoadDistribution, interference: float) -> BearingLife:
    bearing = distribution.bearing
    hoop = closed_form_hoop("jones", bearing_ring(bearing), STEEL, _pressure(bearing, interference))
    return bearing_life(distribution, hoop)


def validate(validation: Validation) -> None:
    """Add this source's checks and comparisons."""
    ledger = Ledger(validation, "NASA TM-2009-215285")
    bearings = {row["number"]: _bearing(row) for row in published_rows("tm2009-table-1.csv")}
    loaded = {number: at_stress(partial(_radial, b), floats(STRESSES) * MPA) for number, b in bearings.items()}
    _worked_example(ledger, bearings)
    for row in published_rows("tm2009-tables-2-to-5.csv"):
        bore, name = float(row["bore_mm"]) * MM, f"{row['shaft_class']} {row['fit']}"
        interference = getattr(fit_range(row["shaft_class"], "RBEC-5", bore), row["fit"])
        erratum = _M5 if (row["table"], name) == ("IV", "m5 mean") else None
        ledger.check(
            f"Table {row['table']}, clearance", name, float(row["clearance_mm"]), -interference / MM, 1e-6, erratum
        )
        factors = np.mean([_life(d, interference).life_factor for d in loaded.values() if d.bearing.bore == bore], 0)
        for stress, factor in zip(STRESSES, factors, strict=True):
            cell = float(row[str(stress)])
            ledger.check(f"Table {row['table']}, life factor", f"{name}, {stress} MPa", cell, factor, 0.015 / cell)

    m6 = fit_range("m6", "RBEC-5", 50 * MM)
    for name, interference, exponent in (
        ("no fit", 0.0, 8.1),
        ("m6 mean", m6.mean, 7.7),
        ("m6 tightest", m6.tightest, 7.4),
    ):
        slope = np.polyfit(np.log(STRESSES), np.log(_life(loaded["0210"], interference).life), 1)[0]
        ledger.check("Stress-life exponent of the 0210", name, exponent, -slope, 0.15 / exponent)


def _worked_example(ledger: Ledger, bearings: dict[str, Bearing]) -> None:
    bearing, interference = bearings["0210"], fit_range("m6", "RBEC-5", 50 * MM).mean
    for number, cell in (("1910", 5.00), ("1010", 7.55), ("0210", 8.67), ("0310", 12.21)):
        ledger.check("Pressure of a mean m6 fit", number, cell, _pressure(bearings[number], interference) / MPA, 0.002)
    stress, pressure = stress_estimate(6950.0, bearing.static_rating or 0), _pressure(bearing, interference)
    ratio = simplified_life_ratio(bearing, STEEL, stress, pressure)
    crowned, straight = (
        distribute_load(b, radial_load=6950.0)
        for b in (bearing, replace(bearing, roller_profile="straight", crown_radius=0.0, flat_length=0.0))
    )
    inner, outer = (
        race_life(crowned, race, ROLLER_REDUCTION * capacity(bearing, race, floats(0))) for race in (INNER, OUTER)
    )
    for name, cell, value, tolerance in (
        ("Hertz stress from P/C0", 1200, stress / MPA, 0.001),
        ("maximum shear", 386.489, simplified_shear(bearing, STEEL, stress, pressure) / MPA, 0.001),
        ("life ratio", 0.5278, ratio, 0.001),
        ("outer over inner race life", 6.18, outer / inner, 0.05),
        ("life factor", 0.58, simplified_life_factor(ratio, outer / inner), 0.005 / 0.58),
    ):
        ledger.check("Worked example", name, cell, value, tolerance)
    ledger.compare(
        "The worked example's 0210 bearing at 6950 N",
        "The report's lives come from a commercial code, and its stress from P/C0.",
        {
            "": ["Hertz stress, MPa", "the same, uncrowned", "inner race life, Mrev", "outer race life, Mrev"],
            "report": [1200, np.nan, 2303, 14240],
            "racelife": [crowned.inner.peak_stress / MPA, straight.inner.peak_stress / MPA, inner / MREV, outer / MREV],
        },
    )
