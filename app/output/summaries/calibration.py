"""A calibration, in short."""

from collections.abc import Sequence
from pathlib import Path

from ....common.display import Table, figure, percent
from ....life.rings.calibration import Calibration, CalibrationPoint
from ....life.rings.factors import PUBLISHED_ETA_OMEGA, PUBLISHED_ETA_P, PUBLISHED_SINGULAR_RF, hoop_per_pressure
from ....life.rings.hoop import has_groove
from ..tables.factor_tables import SYMBOLS, formula, power_law_table
from .summary import Summary, sentences, thinned

PUBLISHED_RANGE = (1, 6)  # Of the radius factors that NASA TM-106874 fitted.


def calibration_summary(calibration: Calibration, folder: Path, warnings: Sequence[str] = ()) -> Summary:
    """The two laws beside the published ones, the files in `folder`, and the factors at each radius."""
    answer = sentences(
        *(
            f"{symbol} = {formula(calibration.power_law[name])}, published {formula(calibration.published[name])}"
            for name, symbol in SYMBOLS.items()
        ),
        f"By finite elements, for a {calibration.section.kind} ring. RF is the bore's radius over the ring's width.",
        None if has_groove(calibration.section) else "The published laws are for grooved rings, and not for this.",
        "racelife's own correlation is within {} in stress, for RF {:.3g} to {:.3g}.".format(
            percent(calibration.max_stress_error, 2), *calibration.fit.rf_range
        ),
        f"Wrote {folder / 'calibration.json'} for --calibration, and the other files beside it.",
    )
    why = [power_law_table(calibration), thinned(_factors(calibration), 12), _seats(calibration)]
    return Summary(answer, why, warnings=list(warnings))


def _factors(calibration: Calibration) -> Table:
    def row(point: CalibrationPoint) -> tuple[str, ...]:
        press, speed = float(PUBLISHED_ETA_P(point.rf)), float(PUBLISHED_ETA_OMEGA(point.rf))
        error, mark = "-", f"singular from RF {PUBLISHED_SINGULAR_RF:.2f}"
        if point.rf < PUBLISHED_SINGULAR_RF:
            error = f"{100 * (hoop_per_pressure(press) / point.hoop_per_pressure - 1):+.0f} %"
            is_within = PUBLISHED_RANGE[0] <= point.rf <= PUBLISHED_RANGE[1]
            mark = "" if is_within else "outside its RF {} to {}".format(*PUBLISHED_RANGE)
        etas = [f"{eta:.4f}" for eta in (point.eta_p, press, point.eta_omega, speed)]
        return figure(point.rf), *etas[:2], error, *etas[2:], mark

    worst = percent(max(point.mesh_error for point in calibration.points), 2)
    headings = ("RF", "η_p", "published", "its error in stress", "η_ω", "published", "the published law is")
    return Table(f"At each radius, with a mesh error of at most {worst}", headings, list(map(row, calibration.points)))


def _seats(calibration: Calibration) -> Table:
    rows: list[tuple[str, ...]] = [
        (name, ", ".join(f"{what.replace('_', '-')} {percent(error, 2)}" for what, error in seat.errors.items()))
        for name, seat in calibration.seats.items()
    ]
    return Table("The largest errors of the closed form on a seat", (), rows)
