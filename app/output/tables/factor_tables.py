"""A calibration, as tables."""

import numpy as np

from ....common.display import Table, figure, percent
from ....life.rings.calibration import Calibration, RatedPowerLaw
from ....life.rings.factors import PUBLISHED_ETA_OMEGA, PUBLISHED_ETA_P
from ....life.rings.seat_form import BY_ANGLE, FACTORS, POWERS, SeatCalibration
from ...analysis.seat_comparison import equivalent_factors

SYMBOLS = {"eta_p": "η_p", "eta_omega": "η_ω"}


def formula(law: RatedPowerLaw) -> str:
    """Such as "1.2638 RF^-0.1188"."""
    return f"{law.coefficient:.4f} RF^{law.exponent:.4f}"


def calibration_tables(calibration: Calibration) -> list[Table]:
    """The finite elements, the power laws, and the correlation that life uses."""
    section, fit = calibration.section, calibration.fit
    points: list[tuple[str, ...]] = [
        (
            figure(p.rf),
            *(figure(v, 5) for v in (p.hoop_per_pressure, p.hoop_per_k, p.eta_p, p.eta_omega)),
            percent(p.mesh_error, 2),
        )
        for p in calibration.points
    ]
    a, b, e, c, d = map(float, fit.coefficients(section.contact_angle))
    return [
        Table(
            f"Finite elements: {section.kind} ring, ν = {fit.poisson_ratio:g}",
            ("RF", "σ/p", "σ/k", "η_p", "η_ω", "mesh error"),
            points,
        ),
        power_law_table(calibration),
        Table(
            "The correlation that life uses, for RF {:.3g} to {:.3g}".format(*fit.rf_range),
            (),
            [
                ("σ/p", f"{a:.5f} RF {b:+.5f} {e:+.5f}/RF"),
                ("η_ω", f"1 {c:+.5f}/RF {d:+.5f}/RF²"),
                ("largest error in stress", percent(calibration.max_stress_error, 2)),
            ],
            "The error includes radii that were not fitted.",
        ),
        *(table for name, seat in calibration.seats.items() for table in _seat_tables(name, seat)),
    ]


def power_law_table(calibration: Calibration) -> Table:
    """The regenerated and the published laws, with their largest errors against the finite elements."""

    def row(name: str, origin: str, law: RatedPowerLaw) -> tuple[str, ...]:
        return name, origin, formula(law), percent(law.max_eta_error), percent(law.max_stress_error)

    laws = [
        row(symbol, origin, group[name])
        for name, symbol in SYMBOLS.items()
        for origin, group in (("regenerated", calibration.power_law), ("published", calibration.published))
    ]
    return Table(
        "Power laws over RF {:.3g} to {:.3g}".format(*calibration.power_law_range),
        ("", "", "law", "error in η", "error in stress"),
        laws,
        "σ/p = 2/(η_p² - 1) magnifies the error in η_p, so racelife does not use these.",
    )


def _seat_tables(name: str, seat: SeatCalibration) -> list[Table]:
    """The coefficients at the free contact angle, and for a shaft the factors that they stand for."""
    columns = {factor: seat.form.at_angle(factor, seat.section.contact_angle) for factor in (*BY_ANGLE, *FACTORS)}
    errors = ", ".join(f"{what.replace('_', '-')} {percent(error, 2)}" for what, error in seat.errors.items())
    if seat.drawing is not None:
        factors: list[tuple[str, ...]] = [(key.replace("_", " "), f"{each[0]:.5f}") for key, each in columns.items()]
        note = f"These are the factors on Lamé's formulas. Largest errors against the finite elements: {errors}."
        return [Table(f"With the drawn {name}", (), factors, note)]
    rows = [
        (f"x^{i}·y^{j}", *(f"{values[index]:.5f}" for values in columns.values()))
        for index, (i, j) in enumerate(POWERS)
    ]
    title = "With a long {}, for RF {:.3g} to {:.3g} and bore ratios {:g} to {:g}".format(
        name, *seat.rf_range, *seat.ratio_range
    )
    note = (
        "Each factor is the sum of its column times the powers of x = 1/(1 + RF) "
        "and y = 1/(1 + 2 RF (1 - k²)/(1 + k²)). "
        f"The manual's page on theory gives the formulas. Largest errors at points that were not fitted: {errors}."
    )
    tables = [Table(title, ("powers", *(factor.replace("_", " ") for factor in columns)), rows, note)]
    if name == "shaft":
        ratios, rows = (0.0, 0.6, 0.85), []
        for rf in np.geomspace(*seat.rf_range, 6).tolist():
            found = [equivalent_factors(seat, rf, ratio) for ratio in ratios]
            etas = [*(eta_p for eta_p, _ in found), PUBLISHED_ETA_P(rf), found[0][1], PUBLISHED_ETA_OMEGA(rf)]
            rows.append((figure(rf, 3), *(f"{eta:.4f}" for eta in etas)))
        headings = ("RF", *(f"η_p, k {ratio:g}" for ratio in ratios), "η_p, published", "η_ω", "η_ω, published")
        note = "η_p gives the stress from the mean pressure. k is the shaft's bore ratio."
        tables.append(Table("The equivalent factors on a shaft", headings, rows, note))
    return tables
