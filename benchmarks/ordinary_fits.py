"""Seeded ordinary cases must get a maker's class, and no warning.

    python benchmarks/ordinary_fits.py [CASES [WHOLE]]

The seats are chosen for CASES cases, 500 by default. The first WHOLE of them, 24 by default, go through all of `fits`.
Each of those is also given more and more load, speed and shaft bore: its mean interference must never fall.
All this is done once for balls and cylindrical rollers, and once for tapered and spherical rollers.
"""

import sys
import time
from itertools import pairwise

import numpy as np

from racelife.app import compare_fits, load_case
from racelife.app.analysis.fits.makers_seat import beyond_tables
from racelife.app.analysis.fits.recommendation import choose_seats, with_seats_open
from racelife.app.analysis.fits.states import states_of
from racelife.common.errors import InputError
from racelife.geometry.designation.roller_sizes import ROLLER_SERIES
from racelife.geometry.section import OUTER
from racelife.life import ratings

SERIES = (
    "618{}",
    "619{}",
    "60{}",
    "62{}",
    "63{}",
    "70{} C",
    "72{} B",
    "73{} B",
    "NU 10{}",
    "NU 2{}",
    "NU 3{}",
    "NU 22{}",
)
ANGLED_ROLLERS = tuple(f"{start}{{}}" for starts in ROLLER_SERIES.values() for start in starts)
MINIATURES = ("623", "624", "625", "626", "607", "608", "609", "629")
BORE_CODES = [f"{code:02}" for code in (*range(23), *range(24, 41, 2), *range(44, 73, 4))]
KINDS = [{}, {}, {}, {"turning_ring": "outer"}, {"load_turns": True}, {"load_turns": "indeterminate"}]


def standard_bearing(rng, series):
    """A designation that exists, and its bearing."""
    while True:
        is_miniature = rng.random() < 0.08 and series is SERIES
        name = rng.choice(MINIATURES) if is_miniature else rng.choice(series).format(rng.choice(BORE_CODES))
        try:
            return str(name), load_case({"bearing": {"designation": str(name)}}).bearing
        except InputError:
            continue


def ordinary_case(seed, series=SERIES):
    """A standard bearing on solid steel, at a radial load of 0.01 to 0.12 C and an n dm of 20,000 to 350,000 mm/min."""
    rng = np.random.default_rng(seed)
    name, bearing = standard_bearing(rng, series)
    radial = rng.uniform(0.01, 0.12) * ratings(bearing).dynamic
    speed = rng.uniform(2e4, 3.5e5) / (1e3 * bearing.pitch_diameter)
    operation = {"speed": f"{speed} rpm", "radial_load": f"{radial} N", **KINDS[rng.integers(len(KINDS))]}
    case = {"bearing": {"designation": name}, "operation": operation, "ring": {"mesh_tolerance": 0.05}}
    if bearing.traits.conical and rng.random() < 0.7:  # Most run in pairs, each under about that radial load.
        del operation["radial_load"]
        operation["radial_loads"] = [f"{radial} N", f"{rng.uniform(0.5, 1) * radial} N"]
        case["arrangement"] = {"kind": str(rng.choice(["back-to-back", "face-to-face"])), "spacer": f"{bearing.bore} m"}
    elif bearing.contact_angle:
        share = 1.4 if bearing.traits.needs_thrust else rng.uniform(0, 1)
        operation["axial_load"] = f"{share * radial * np.tan(bearing.contact_angle)} N"
    return case


def seats_of(case):
    return choose_seats(states_of(with_seats_open(case)))


def departs(case):
    """Whether either seat is not the leading maker's."""
    return any(seat.limits != seat.table[0].limits or seat.caveat for seat in seats_of(case).values())


def spins_its_hub(case):
    """Whether its speed alone takes a turning housing beyond the makers' tables."""
    return (
        beyond_tables(states_of(with_seats_open(case))[0], "outer") == ["the speed"] and case.operation.turning == OUTER
    )


def falls(case):
    """The keys under which the mean interference of either seat falls somewhere."""
    bearing = case.bearing
    rows = {
        "operation.radial_load": np.linspace(0.005, 0.4, 12) * ratings(bearing).dynamic,
        "operation.speed": np.linspace(10, 250, 7) / bearing.pitch_diameter,
        "fit.shaft_bore": np.array([0, 0.5, 0.6, 0.75, 0.9]) * bearing.bore,
    }
    found = []
    for key, values in rows.items():
        seats = [seats_of(case.with_values({key: float(value)})) for value in values]
        pairs = ((before[name], after[name]) for before, after in pairwise(seats) for name in before)
        if any(after.limits.tightness < before.limits.tightness - 1e-12 for before, after in pairs):
            found.append(key)
    return found


def faults_of(series, count, whole):
    """Print how the cases of those series fare, and count those that fail."""
    start = time.process_time()
    cases = [load_case(ordinary_case(seed, series)) for seed in range(count)]
    departed = [seed for seed, case in enumerate(cases) if departs(case)]
    print(
        f"{count - len(departed)} of {count} get the makers' classes, in {time.process_time() - start:.0f} s", departed
    )
    spun = [seed for seed in departed if spins_its_hub(cases[seed])]
    print(f"{len(spun)} of the others have a hub that turns too fast for the tables, which is no fault")
    faults = 0
    for seed, case in enumerate(cases[:whole]):
        result = compare_fits(case)
        said = [*result.warnings, *(f"the interference falls with {key}" for key in falls(case))]
        if said or result.to_json()["recommended"] is None:
            faults += 1
            print(seed, ordinary_case(seed, series), said, flush=True)
    print(f"{min(whole, count) - faults} of {min(whole, count)} have no warning, and an interference that never falls")
    return len(departed) - len(spun) + faults


def main(count=500, whole=24):
    faults = 0
    for name, series in (("Balls and cylindrical rollers", SERIES), ("Tapered and spherical rollers", ANGLED_ROLLERS)):
        print(name)
        faults += faults_of(series, count, whole)
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main(*map(int, sys.argv[1:])))
