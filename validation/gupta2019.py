"""Gupta (2019): Table 1, the model constants and exponents, and the tests of Tables 3 and 4.

- Table 1's octahedral 0.275 at 0.66 is not that of a line contact at ν = 0.3, which is 0.263 at 0.70. The model keeps
  the paper's figures, since its constant was fitted with them.
- Eq. 6's exponent d/m is 2/m, and Eq. 14a's first 1/m is c/m. At φ = 0, Ioannides-Harris is then Lundberg-Palmgren.
- The fatigue limit of 52100 is inferred from the paper's φ = 1.28, so that check is not independent.
- Table 5's race lives are 1.90 times the classical ones, since the balls are counted apart.
- Table 3's loads are solved from its stresses, and the treatment of its balls is inferred.
- Table 4's sets 1 to 4 are taken to run at 12,000 rpm. The deviation then dips at φ = 0.5, where the paper has a
  steady rise. At 18,000 rpm it rises throughout.
"""

from dataclasses import replace

import numpy as np

from ..common.si import DEG, GPA, MM, MPA, RPM, Floats, Values, floats
from ..geometry import Bearing
from ..geometry.materials import STEEL
from ..life import (
    INNER,
    MATERIALS,
    OUTER,
    LifeOptions,
    LoadDistribution,
    Material,
    ResidualStress,
    bearing_life,
    distribute_load,
)
from ..life.contact.subsurface import depth_profiles
from ..life.models.gupta import LAWS
from ..life.models.lundberg_palmgren import capacity, race_life
from ..life.regression import MODIFIERS, fit_constant
from .checks import Erratum, Ledger, Validation, published_table
from .loads import at_stress
from .tm106874.bearings import LARGE

_OCTAHEDRAL = "not the value of a line contact at ν = 0.3, where the closed form peaks at 0.263 and 0.70"


def _bearing(pitch: float, ball: float, count: int, angle: float, inner: float, outer: float) -> Bearing:
    """The paper's 40 mm bearings; their width is not given and plays no part."""
    return Bearing(
        bore=40 * MM,
        width=20 * MM,
        pitch_diameter=pitch * MM,
        element_diameter=ball * MM,
        element_count=count,
        contact_angle=angle * DEG,
        inner_conformity=inner,
        outer_conformity=outer,
    )


def _thrust(bearing: Bearing, ring: Material, ball: Material, rpm: Values, stress: Values) -> LoadDistribution:
    return at_stress(lambda load: distribute_load(bearing, ring, ball, speed=rpm * RPM, axial_load=load), stress * GPA)


def _hours(distribution: LoadDistribution, model: str, options: LifeOptions | None = None) -> Floats:
    return floats(bearing_life(distribution, 0.0, options, model).life * 2 * np.pi / distribution.speed / 3600)


def validate(validation: Validation) -> None:
    """Add this source's checks and comparisons."""
    ledger = Ledger(validation, "Gupta 2019")
    _table_1(ledger)
    _table_5(ledger)
    _table_3(ledger)
    _table_4(ledger)


def _table_1(ledger: Ledger) -> None:
    depth = floats(np.arange(0.3, 1, 0.001))
    line = depth_profiles(0.0, 0.3, depth)
    for measure, zeta, xi in (
        ("orthogonal_shear", 0.250, 0.500),
        ("octahedral_shear", 0.275, 0.660),
        ("max_shear", 0.300, 0.786),
    ):
        wrong, label = measure == "octahedral_shear", measure.replace("_", " ")
        errata = (Erratum(0.263, _OCTAHEDRAL), Erratum(0.70, _OCTAHEDRAL)) if wrong else (None, None)
        ledger.check("Table 1, stress", label, zeta, line[measure].max(), 0.005, errata[0])
        ledger.check("Table 1, depth", label, xi, depth[line[measure].argmax()], 0.02, errata[1])


def _table_5(ledger: Ledger) -> None:
    bearing = _bearing(66.04, 11.1, 13, 15, 0.535, 0.525)
    inferred = "the fatigue limit of 52100 was inferred from this value"
    modifier = 1.5 * GPA / LAWS["ioannides-harris"].limit_pressure(STEEL, 1.0)
    ledger.check("φ of the ISO 281 limit, 1.5 GPa", "", 1.28, modifier, 0.005, inferred=inferred)
    running, still = (_thrust(bearing, STEEL, STEEL, rpm, floats([1.5, 2.0, 2.5, 3.0])) for rpm in (10000.0, 0.0))
    for model, exponent, printed, gain in (("generalised-lp", 9.0, 20, 13.3), ("gupta-zaretsky", 12.13, 60, 32.8)):
        life = floats(bearing_life(still, model=model).with_hoop.inner)
        ledger.check("Stress-life exponent", model, exponent, np.log(life[0] / life[1]) / np.log(2 / 1.5), 0.005)
        erratum = Erratum(gain, f"the paper's own exponent of {exponent} gives {gain}")
        ledger.check("Life gained from 2.0 to 1.5 GPa", model, printed, life[0] / life[1], 0.02, erratum)
    lives = {model: _hours(running, model) for model in LAWS}
    collapsed = _hours(running, "ioannides-harris", LifeOptions(limit_modifier=0.0)) / lives["generalised-lp"]
    for stress, ratio in zip(running.inner.peak_stress / GPA, collapsed, strict=True):
        ledger.check("Ioannides-Harris at φ = 0 over Lundberg-Palmgren", f"{stress:.1f} GPa", 1, ratio, 0.002)
    races = bearing_life(running, model="generalised-lp").with_hoop
    classical = [race_life(running, race, capacity(bearing, race, running.race(race).angle)) for race in (INNER, OUTER)]
    ledger.compare(
        "The bearing of Table 5 at 10,000 rpm: lives in hours",
        "The paper has its generalised and classical Lundberg-Palmgren lives identical. The last two columns are "
        "the generalised race lives over the classical ones (98.1, no reduction factor); the generalised model "
        "counts the balls apart, which takes back most of that. The paper gives no elastic constants for 52100: "
        "1 % in E' moves life by 0.3 % in the Lundberg-Palmgren form and 1.8 % in Gupta-Zaretsky.",
        {
            "inner GPa": running.inner.peak_stress / GPA,
            "classical LP": _hours(running, "lundberg-palmgren", LifeOptions(reduction_factor=1.0)),
            **lives,
            "inner ratio": floats(races.inner) / classical[0],
            "outer ratio": floats(races.outer) / classical[1],
        },
    )


def _table_3(ledger: Ledger) -> None:
    ring, ball = MATERIALS["M50-NiL"].at_temperature(400.0), MATERIALS["silicon-nitride"]
    residuals, columns = (0, 100, 200, 300, 400), {}
    for name, conformity, stress, measured in (("Rosado", 0.52, 3.1, 19.85), ("Trivedi", 0.53, 3.5, 11.11)):
        distribution = _thrust(_bearing(60.25, 12.7, 11, 22, conformity, conformity), ring, ball, 10000.0, stress)
        options = [LifeOptions(residual_stress=ResidualStress.uniform(-r * MPA)) for r in residuals]
        counted = replace(distribution, element_material=replace(ball, ceramic=False))
        for label, each in ((f"{name}, {stress} GPa", distribution), (f"{name}, balls as steel", counted)):
            columns[label] = [each.load[0], measured, *(_hours(each, "gupta-zaretsky", o) for o in options)]
    ledger.compare(
        "Table 3: the two hybrid tests beside Gupta-Zaretsky lives in hours",
        "The paper gives no loads, so each is solved from its stress. It finds Rosado's test just above the "
        "life with no residual stress, and Trivedi's within the lives for 100 to 300 MPa. That holds if the "
        "ceramic balls' own fatigue is left out, which racelife infers; counted as steel they halve the life.",
        {"": ["thrust, N", "measured basic L10", *(f"{r} MPa compression" for r in residuals)], **columns},
    )


def _table_4(ledger: Ledger) -> None:
    table, steel = published_table("gupta2019-table-4.csv"), MATERIALS["M50"].at_temperature(491.0)
    measured = table["basic_life_h"]
    assumed, faster = (
        _thrust(LARGE.bearing, steel, steel, rpm, table["inner_GPa"])
        for rpm in (table["speed_rpm"], np.maximum(table["speed_rpm"], 18000))
    )
    stress = distribute_load(LARGE.bearing, steel, speed=25000 * RPM, axial_load=22241.0).inner.peak_stress
    ledger.compare(
        "Table 4: five tests of the 120 mm bearing beside the predicted hours",
        "Assumed: the geometry of NASA TM-106874, M50 at 218 °C, no hoop stress, and 12,000 rpm for sets 1 to 4. "
        f"Loads are solved from the stresses; set 5's known load of 22,241 N would give {stress / GPA:.2f} GPa.",
        {"set": table["set"], "inner GPa": table["inner_GPa"], "measured": measured}
        | {
            model: _hours(assumed, model, LifeOptions(limit_modifier=0.0))
            for model in ("generalised-lp", "gupta-zaretsky")
        },
    )
    columns: dict[str, Floats] = {"φ": floats(MODIFIERS)}
    for label, distribution in (("", assumed), (" at 18,000 rpm", faster)):
        options = (LifeOptions(limit_modifier=modifier) for modifier in MODIFIERS)
        fits = [
            fit_constant("ioannides-harris", _hours(distribution, "ioannides-harris", o), measured) for o in options
        ]
        constants, deviations = floats([(fit.constant, fit.deviation) if fit else (np.nan, np.nan) for fit in fits]).T
        columns |= {
            f"A / A_IH{label}": constants / LAWS["ioannides-harris"].constant,
            f"deviation{label}": deviations / deviations[0],
        }
    ledger.compare(
        "The paper's numerical experiment: Ioannides-Harris refitted to Table 4 at each φ",
        "The deviation is the sum of squares in log life, over that at φ = 0; the paper does not state its "
        "measure. The paper finds it rising steadily with φ. Here it is far higher at φ = 1 and 1.28 too, but "
        "whether it first dips depends on the speed assumed for sets 1 to 4, as the last two columns show.",
        columns,
    )
