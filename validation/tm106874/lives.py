"""NASA TM-106874, Tables I and III: contact stresses and lives of the 45 mm and 120 mm bearings.

Table III's lives are in billions of revolutions, not millions, and its 351 ksi is 35.1.
"""

from dataclasses import replace

import numpy as np

from ...common.si import GPA, MPA, RPM, UM, ZERO_CELSIUS, Floats, floats
from ...fem import calibrate, solve_ring
from ...geometry.materials import STEEL
from ...life import INNER, OUTER, Lubricant, closed_form_hoop, film_factor, film_thickness
from ..checks import Erratum, Ledger, Validation
from .bearings import LARGE, SMALL, SOURCE, ReportBearing

STRESS_TOLERANCE, BEARING_TOLERANCE = 0.015, 0.07
PART_TOLERANCE = 0.10  # What 1.1 % in stress makes at the ninth power.

_SWAPPED = "the inner and outer lives of this row are swapped: the inner race has the higher stress"
_TREND = "suspected, not proved: the row above, by the cube of the load, gives an inner life of 6.16"
_BETWEEN = "the outer lives at the speeds either side, against their stresses, give 31.0"
ERRATA = {
    ("15000 rpm, 2224 N", "ball_life"): Erratum(844, "by the report's rule the balls take the inner life, 844"),
    ("30000 rpm, 2224 N", "inner_life"): Erratum(3234, _SWAPPED),
    ("30000 rpm, 2224 N", "outer_life"): Erratum(5311, _SWAPPED),
    ("30000 rpm, 2224 N", "inner_life_hoop"): Erratum(1749, f"{_SWAPPED}, and this cell follows the wrong one"),
    ("30000 rpm, 2224 N", "bearing_life_hoop"): Erratum(1018, f"{_SWAPPED}; Eq. 18 then gives 1018"),
    ("12000 rpm, 13333 N", "outer_life"): Erratum(
        57.5, "suspected, not proved: the loads either side, against their stresses, give 57.5"
    ),
    ("12000 rpm, 22241 N", "inner_life"): Erratum(6.16, _TREND),
    ("12000 rpm, 22241 N", "inner_life_hoop"): Erratum(2.46, f"{_TREND}, and this cell follows it"),
    ("12000 rpm, 22241 N", "ball_life"): Erratum(5.13, f"{_TREND}, and this cell follows it"),
    ("12000 rpm, 22241 N", "bearing_life"): Erratum(2.64, f"{_TREND}; Eq. 18 then gives 2.64"),
    ("12000 rpm, 22241 N", "bearing_life_hoop"): Erratum(1.66, f"{_TREND}; Eq. 18 then gives 1.66"),
    ("16000 rpm, 22241 N", "bearing_life"): Erratum(2.7, "Eq. 18 on this row's own lives gives 2.7"),
    ("20000 rpm, 6667 N", "inner_life"): Erratum(320, "this row's life with hoop stress and Eq. 17 give 320"),
    ("20000 rpm, 6667 N", "outer_life"): Erratum(31.0, _BETWEEN),
    ("20000 rpm, 6667 N", "ball_life"): Erratum(31.0, f"{_BETWEEN}, and the balls take it"),
    ("20000 rpm, 6667 N", "bearing_life"): Erratum(15.95, f"{_BETWEEN}; Eq. 18 then gives 15.95"),
    ("20000 rpm, 6667 N", "bearing_life_hoop"): Erratum(13.2, f"{_BETWEEN}; Eq. 18 then gives 13.2"),
    ("20000 rpm, 22241 N", "ball_life"): Erratum(
        5.6, "it keeps the inner race's forging factor of 1.2; the row's bearing life of 2.4 follows from 5.6"
    ),
}


def validate(validation: Validation) -> None:
    """Add this source's checks and comparisons."""
    ledger = Ledger(validation, SOURCE)
    for case in (SMALL, LARGE):
        _cells(ledger, case)
    _printed_conformity(ledger)
    for case in (SMALL, LARGE):
        _by_method(ledger, case)
    _film_factors(ledger)


def _published_hoop(case: ReportBearing) -> Floats:
    return closed_form_hoop("published", case.section, STEEL, case.pressure, case.table["speed_rpm"] * RPM).total


def _inferred(case: ReportBearing, column: str) -> str:
    """Which inputs were taken from the very cells of `column`."""
    if not column.endswith("GPa"):
        return (
            "the reduction factor, the Weibull slope and the 45 mm bearing's conformity were inferred from these lives"
        )
    if case is SMALL:
        return "the pitch diameter and the inner conformity were inferred from these stresses"
    return "the steel's modulus and density were chosen to meet these stresses"


def _cells(ledger: Ledger, case: ReportBearing) -> None:
    table, distribution, hoop = case.table, case.distribution(), _published_hoop(case)
    for row in case.first_at_each_speed:
        name, inferred = (
            f"{table['speed_rpm'][row]:.0f} rpm",
            "the fit pressure was inferred from these hoop stresses",
        )
        ledger.check(
            f"{case.table_name}, hoop stress", name, table["hoop_MPa"][row], hoop[row] / MPA, 0.005, None, inferred
        )
    life, unit = case.life(distribution, hoop), case.life_unit
    plain, stressed = life.without_hoop, life.with_hoop
    for column, label, values, scale, tolerance in (
        ("inner_GPa", "inner Hertz stress", distribution.inner.peak_stress, GPA, STRESS_TOLERANCE),
        ("outer_GPa", "outer Hertz stress", distribution.outer.peak_stress, GPA, STRESS_TOLERANCE),
        ("inner_life", "inner race life", plain.inner, unit, PART_TOLERANCE),
        ("inner_life_hoop", "inner race life with hoop stress", stressed.inner, unit, PART_TOLERANCE),
        ("outer_life", "outer race life", plain.outer, unit, PART_TOLERANCE),
        ("ball_life", "ball life", plain.elements, unit, PART_TOLERANCE),
        ("bearing_life", "bearing life", plain.bearing, unit, BEARING_TOLERANCE),
        ("bearing_life_hoop", "bearing life with hoop stress", stressed.bearing, unit, BEARING_TOLERANCE),
    ):
        inferred = _inferred(case, column)
        for name, published, computed in zip(case.rows, table[column], floats(values) / scale, strict=True):
            erratum = ERRATA.get((name, column))
            ledger.check(f"{case.table_name}, {label}", name, published, computed, tolerance, erratum, inferred)


def _printed_conformity(ledger: Ledger) -> None:
    printed = replace(SMALL, bearing=replace(SMALL.bearing, inner_conformity=0.52))
    stresses, lives = (
        {"inner GPa: report": SMALL.table["inner_GPa"]},
        {"life Mrev: report": SMALL.table["bearing_life"]},
    )
    for conformity, case in (("0.52", printed), ("0.53", SMALL)):
        distribution = case.distribution()
        stresses[f"GPa, {conformity}"] = distribution.inner.peak_stress / GPA
        lives[f"Mrev, {conformity}"] = case.life(distribution, floats(0)).life / 1e6
    ledger.compare(
        "Table I with the printed inner conformity, 0.52, and the inferred one, 0.53",
        "Lives are without hoop stress. The outer conformity is 0.52 in both.",
        {"row": SMALL.rows, **stresses, **lives},
    )


def _by_method(ledger: Ledger, case: ReportBearing) -> None:
    table, distribution = case.table, case.distribution()
    speed, angle = table["speed_rpm"] * RPM, distribution.inner.peak_angle
    fit = calibrate(case.section, rf=(1, 2, 3, 4, 5, 6)).fit
    hoop = {
        "report": table["hoop_MPa"] * MPA,
        "correlations": closed_form_hoop("calibrated", case.section, STEEL, case.pressure, speed, angle, fit).total,
        "FE": solve_ring(case.section).hoop_stress(case.pressure, speed, angle),
    }
    lives = {name: case.life(distribution, stress) for name, stress in hoop.items()}
    ledger.compare(
        f"The {case.name} bearing fed by the regenerated correlations and by finite elements",
        "At the inferred pressures and the operating contact angle. Lives are with hoop stress.",
        {"row": case.rows}
        | {f"hoop MPa: {name}": stress / MPA for name, stress in hoop.items()}
        | {"life Mrev: report": table["bearing_life_hoop"] * case.life_unit / 1e6}
        | {f"life Mrev: {name}": lives[name].life / 1e6 for name in ("correlations", "FE")},
    )
    if "measured_life" in table:
        tested = np.isfinite(table["measured_life"])
        ledger.compare(
            "Measured L10 of the 120 mm bearing beside the predictions, in millions of revolutions",
            "Thirty bearings at each speed. Every prediction with hoop stress is on the safe side.",
            {
                "row": np.array(case.rows)[tested].tolist(),
                "measured": table["measured_life"][tested] * 1e3,
                "report, no hoop": table["bearing_life"][tested] * 1e3,
                "report, hoop": table["bearing_life_hoop"][tested] * 1e3,
                "racelife, no hoop": lives["FE"].life_without_hoop[tested] / 1e6,
                "racelife, FE hoop": lives["FE"].life[tested] / 1e6,
            },
        )


def _film_factors(ledger: Ledger) -> None:
    columns: dict[str, list[object]] = {}
    # MIL-L-23699 at the race temperature: 25.6 and 5.01 mPa s at 40 and 100 degC, at 950 kg/m³.
    for case, celsius, coefficient in ((SMALL, 121, 10.5), (LARGE, 218, 8.8)):
        oil = Lubricant(
            viscosity_40=25.6e-3 / 950,
            viscosity_100=5.01e-3 / 950,
            temperature=ZERO_CELSIUS + celsius,
            density=950,
            pressure_viscosity=coefficient / GPA,
        )
        distribution = case.distribution()
        columns.setdefault("row", []).extend(f"{case.name}, {row}" for row in case.rows)
        for race, name in ((INNER, "inner"), (OUTER, "outer")):
            ratio = film_thickness(distribution, race, oil) / (0.1 * UM)
            for label, values in (("λ", ratio), ("a3", film_factor(ratio)), ("report", case.table[f"a3_{name}"])):
                columns.setdefault(f"{name} {label}", []).extend(values)
    ledger.compare(
        "The film factor beside the a3 columns of Tables I and III",
        "The report gives no roughness or oil data. Assumed, not tuned: 0.1 µm composite roughness, and "
        "MIL-L-23699 at the race temperature. λ goes inversely with the roughness.",
        columns,
    )
