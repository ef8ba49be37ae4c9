"""NASA TM-106874, Eq. 11 and 12 and Tables IV to VI: the geometry factors.

Table V is computed from η rounded to two decimals, and its two changes at RF 2 have the wrong sign. Those percentages
are not checked.
"""

from ...common.si import floats
from ...fem import calibrate
from ...geometry import generic_ring
from ...life.rings import factors
from ...life.rings.hoop import jones_radius, uniform_radius
from ..checks import Erratum, Ledger, Validation, published_table
from .bearings import SOURCE

ERRATA = {
    ("press", 4): Erratum(1.07, "Eq. 12 gives 1.07, and the column must fall with RF"),
    ("uniform_section", 3): Erratum(1.09, "the rest of the column is 1 + 0.28/RF, which gives 1.09"),
}
_INFERRED = "the generic ring's proportions were inferred from this column"


def validate(validation: Validation) -> None:
    """Add this source's checks and comparisons."""
    ledger = Ledger(validation, SOURCE)
    four, five, six = (published_table(f"tm106874-table-{number}.csv") for number in (4, 5, 6))
    rf, ring = four["rf"], generic_ring()
    points = calibrate(ring, rf=rf.tolist()).points
    published = {"press": factors.PUBLISHED_ETA_P(rf), "speed": factors.PUBLISHED_ETA_OMEGA(rf)}
    for point, eta_p, eta_omega in zip(points, *published.values(), strict=True):
        ledger.check("Eq. 12, η_p by finite elements", f"RF {point.rf:g}", eta_p, point.eta_p, 0.03)
        ledger.check("Eq. 11, η_ω by finite elements", f"RF {point.rf:g}", eta_omega, point.eta_omega, 0.06)

    rings = [ring.at_radius_factor(value) for value in rf]
    eta = published | {
        name: floats([radius(moved) / moved.bore_radius for moved in rings])
        for name, radius in (("jones", jones_radius), ("uniform_section", uniform_radius))
    }
    for column, values in eta.items():
        label = column.replace("_", " ")
        for row, value in enumerate(values):
            name, printed = f"{label}, RF {rf[row]:g}", four[column][row]
            erratum, inferred = ERRATA.get((column, int(rf[row]))), "" if column in published else _INFERRED
            # Each tolerance is one unit of the last printed digit. Tables V and VI start from Table IV as printed.
            ledger.check("Table IV, effective radius", name, printed, value, 0.01 / printed, erratum, inferred)
            if column in five:
                cell = five[column][row]
                ledger.check("Table V, σ/p", name, cell, factors.hoop_per_pressure(printed), 0.01 / cell)
            if column in six:
                cell = six[column][row]
                ledger.check("Table VI, σ/k", name, cell, factors.hoop_per_k(printed, 0.3), 0.01 / cell)
    ledger.compare(
        "σ/p of the generic ring: Table V beside the finite elements",
        "Eq. 10 magnifies a small error in η_p. The report's claim that Jones underpredicts by 61 % comes "
        "from its own power law, which is the column that is off.",
        {
            "RF": rf,
            "finite elements": [point.hoop_per_pressure for point in points],
            "Table V": five["press"],
            "Eq. 10 and 12": factors.hoop_per_pressure(eta["press"]),
            "Jones": factors.hoop_per_pressure(eta["jones"]),
            "uniform section": factors.hoop_per_pressure(eta["uniform_section"]),
        },
    )
