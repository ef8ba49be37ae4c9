"""How far the balls' own load would change the hoop stress of NASA TM-106874, which leaves it out.

It is read on the track between two balls. The series does not resolve the bending right under a ball.
"""

import numpy as np

from ...common.si import MPA, floats
from ...fem.fourier.elements import element_loads
from ...fem.fourier.ring_series import ring_series
from ...fem.ring_on_seat import RingOnSeat
from ...geometry.mounting import Mounting
from ...geometry.seats import Shaft
from ...geometry.section import INNER
from ...life.loads.contacts import at_point
from ..checks import Ledger, Validation
from .bearings import LARGE, SMALL, SOURCE, ReportBearing


def validate(validation: Validation) -> None:
    """Comparisons only: the report has no such figures."""
    ledger = Ledger(validation, SOURCE)
    _with_balls(ledger, SMALL, Shaft(), "a solid shaft, which is assumed")
    _with_balls(ledger, LARGE, Shaft(0.087), "the shaft of 87 mm bore that is inferred from Table III")


def _with_balls(ledger: Ledger, case: ReportBearing, shaft: Shaft, which: str) -> None:
    table, distribution, seat = case.table, case.distribution(), RingOnSeat(case.section, Mounting(shaft=shaft))
    heaviest = np.flatnonzero(table["thrust_N"] == table["thrust_N"].max())
    plain, added = np.zeros((2, len(case.rows)))
    for row in heaviest.tolist():
        point = at_point(distribution, (row,))
        interference = seat.required_interference(case.pressure[row], float(point.speed))
        plain[row] = seat.response(interference, point.speed, point.inner.peak_angle).hoop.total
        rolled = ring_series(seat, seat.loads(interference, float(point.speed)), element_loads(point, INNER))
        added[row] = rolled.hoop_between.mean() - plain[row]
    before, after = (case.life(distribution, stress) for stress in (plain, plain + added))
    columns = {
        "hoop MPa": plain / MPA,
        "change by the balls, MPa": added / MPA,
        "life Mrev: no hoop": before.life_without_hoop / 1e6,
        "with hoop": before.life / 1e6,
        "with the balls too": after.life / 1e6,
    }
    ledger.compare(
        f"The {case.name} ring under its balls, on the track halfway between two",
        f"At the inferred pressures, on {which}. racelife's lives do not count this change.",
        {"row": [case.rows[row] for row in heaviest]}
        | {name: floats(values)[heaviest] for name, values in columns.items()},
    )
