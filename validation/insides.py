"""The inside that racelife estimates from a designation, against bearings whose inside is published.

The balls are from GMN, High Precision Ball Bearings, 4000 0813 EN; the rollers from NASA TM-2009-215285. The
held-out ones are every sixth row of SNFA's General Catalogue, pp. 66 to 84, which gives no pitch diameters.
"""

from dataclasses import replace

import numpy as np

from ..common.si import MM, Floats, floats
from ..fem.assembly.model import forget_factorisations
from ..fem.ring_on_seat import RingOnSeat
from ..geometry.bearing import Bearing
from ..geometry.designation import read_designation
from ..geometry.mounting import Mounting
from ..geometry.rings import bearing_ring
from ..life.prediction import bearing_life
from ..life.rating.catalogue import estimate_standard_bearing
from ..life.released import distribute_load
from .checks import Ledger, Validation, published_rows


def _stress_and_life(bearing: Bearing, load: float) -> Floats:
    """On a solid shaft with 0.04 % of interference, at 150,000 DN. One mesh will do for a ratio."""
    speed, seat = 15.7 / bearing.bore, RingOnSeat(bearing_ring(bearing), Mounting(smoothing=0.0))
    loads = distribute_load(bearing, speed=speed, radial_load=load, axial_load=load if bearing.contact_angle else 0.0)
    hoop = seat.contact(0).loaded(seat.loads(4e-4 * bearing.bore, speed)).hoop_stress(loads.inner.peak_angle)
    return floats([hoop.total, bearing_life(loads, hoop).life])


def _ratios(row: dict[str, str]) -> list[Floats]:
    """Hoop stress and life, estimated over published: from the designation alone, and with C0."""
    known = {key.removeprefix("bearing."): value for key, value in read_designation(row["designation"]).values.items()}
    size, rating = float(row["element_mm"]) * MM, float(row["static_N"])
    plain = estimate_standard_bearing(**known)
    true = replace(
        plain,
        element_count=int(row["element_count"]),
        element_diameter=size,
        pitch_diameter=float(row["pitch_mm"]) * MM if row["pitch_mm"] else plain.pitch_diameter,
        roller_length=size if plain.is_roller else 0.0,
    )
    forget_factorisations()  # No ring comes again.
    published = _stress_and_life(true, 0.15 * rating)
    estimates = plain, estimate_standard_bearing(**known, static_rating=rating)
    return [_stress_and_life(each, 0.15 * rating) / published for each in estimates]


def validate(validation: Validation) -> None:
    """A comparison only: an estimate has no tolerance."""
    ledger = Ledger(validation, "Published insides")
    for file, title, note in (
        (
            "published-insides.csv",
            "The estimate from a designation over the result with the published inside",
            "Under 0.15 C0. The usual proportions were rounded with these in view.",
        ),
        (
            "held-out-insides.csv",
            "The same, for bearings that had no part in the estimate",
            "Their pitch is taken as the mean diameter. Most of SNFA's C0 are a quarter over ISO 76's for its balls.",
        ),
    ):
        rows = published_rows(file)
        (hoop, life), (hoop_with, life_with) = np.moveaxis(floats([_ratios(row) for row in rows]), 0, -1)
        columns = {"hoop stress": hoop, "life": life, "given C0: hoop stress": hoop_with, "given C0: life": life_with}
        ledger.compare(title, note, {"bearing": [row["published_as"] for row in rows], **columns})
