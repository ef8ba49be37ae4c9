"""The makers' drive-up of spherical roller bearings, against rings that are estimated from designations alone.

The tables are those of geometry/tolerances/drive_up.py. They have no part in the rings, nor in the finite elements.
"""

import math
from dataclasses import replace

from ..fem.ring_on_seat import RingOnSeat
from ..geometry.designation import read_designation
from ..geometry.mounting import SMOOTHING, Mounting
from ..geometry.rings import bearing_ring
from ..geometry.seats import Shaft
from ..geometry.tolerances.drive_up import drive_up_rows
from ..life.rating.catalogue import estimate_standard_bearing
from ..life.rings.drive_up import SLEEVE_SMOOTHING, TIMKEN_SLEEVE_FACTOR, Cone
from .checks import Ledger, Validation

# The least and the most drive-up over clearance reduction at 1:12, from the middle of each row over 50 to 200 mm.
# The most is SKF's. The least is from table 15.1 of NTN 2203/E, for its series ULTAGE; the other tables start at 14.0.
MAKERS_RANGE = 13.3, 16.5
# The ends of each series within 50 to 200 mm, and a size between for the two commonest.
_CHECKED = ("23020", "23040", "23120", "23140", "22210", "22220", "22240", "23218", "23240", "22320", "22340")
_OUTSIDE = ("22310", "22313", "21310")
_ON_SLEEVES = ("22210", "22220", "22240")


def drive_up_over_reduction(number: str, sleeve: str | None = None) -> float:
    """For the middle of SKF's clearance reduction, at 1:12 and on a solid shaft. One mesh will do for a ratio."""
    known = {key.removeprefix("bearing."): value for key, value in read_designation(number).values.items()}
    # As in a case with no e: each row stands a quarter of the width from the middle.
    angle = math.atan(known["width"] / (known["bore"] + known["outside_diameter"]))
    bearing = estimate_standard_bearing(**known, contact_angle=angle)
    cone, mounting = Cone(bearing.bore, 12.0, sleeve), Mounting()
    if sleeve:
        mounting = replace(mounting, shaft=Shaft(sleeve_bore=cone.sleeve_bore), smoothing=SMOOTHING + SLEEVE_SMOOTHING)
    seat = RingOnSeat(bearing_ring(bearing).with_taper(1 / cone.taper), mounting)
    reduction = sum(drive_up_rows(bearing.bore)[0].reduction) / 2
    growth = seat.contact(0).loaded(seat.loads(reduction + mounting.smoothing, 0.0)).groove_growth
    return float(cone.drive_up(mounting.smoothing + reduction * reduction / (2 * growth))) / reduction


def validate(validation: Validation) -> None:
    """Add the checks on a cone, the sizes that miss, and the comparison on a sleeve."""
    ledger, (least, most) = Ledger(validation, "The makers' drive-up"), MAKERS_RANGE
    found = {number: drive_up_over_reduction(number) for number in _CHECKED}
    for number, ratio in found.items():
        group = f"Drive-up over clearance reduction, within {least:.1f} to {most:.1f}"
        ledger.check(group, f"{number} K", (least + most) / 2, ratio, (most - least) / (most + least))
    ledger.compare(
        "Drive-up over clearance reduction where it misses that range: series 213 to 70 mm, and series 223 to 65 mm",
        "The makers have one table for all series, but a raceway grows by about its bore over its diameter, and these "
        "rings are the thickest. On a small bore the 4 µm of smoothing add another tenth. For them, go by the "
        "clearance reduction.",
        {
            "bearing": [f"{number} K" for number in _OUTSIDE],
            "the makers' most": [most] * len(_OUTSIDE),
            "racelife": [drive_up_over_reduction(number) for number in _OUTSIDE],
        },
    )
    ledger.compare(
        "The drive-up on an adapter sleeve over that on a cone, at 1:12",
        "racelife counts the sleeve's compression and a second smoothing. That is a fixed 4 µm, and so matters less "
        "on a large bearing. Timken gives one factor for all sizes.",
        {
            "bearing": [f"{number} K" for number in _ON_SLEEVES],
            "Timken": [TIMKEN_SLEEVE_FACTOR[12.0]] * len(_ON_SLEEVES),
            "racelife": [drive_up_over_reduction(number, "adapter") / found[number] for number in _ON_SLEEVES],
        },
    )
