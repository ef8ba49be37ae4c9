"""Seeded pairs of tapered roller bearings: do they converge, and at what cost beside a pair of ball bearings?"""

import math
import sys
import time
from collections import Counter

import numpy as np

from racelife.common.errors import InputError, SolverError
from racelife.geometry import Bearing
from racelife.life import Arrangement, distribute_set, ratings


def _bearing(rng, bore, kind):
    diameter = bore * rng.uniform(0.6, 1.3) * 0.3 * (bore / 0.025) ** -0.3
    pitch, length = bore + diameter * rng.uniform(1.8, 2.4), diameter * rng.uniform(1, 2.4)
    sizes = {"bore": bore, "width": 1.4 * length, "pitch_diameter": pitch, "element_diameter": diameter}
    sizes["element_count"] = int(rng.uniform(0.7, 0.9) * math.pi * pitch / diameter)
    angle, profile = math.radians(rng.uniform(8, 30)), rng.choice(["logarithmic", "logarithmic", "straight"])
    if kind == "angular-contact":
        return Bearing(type=kind, **sizes, contact_angle=angle + math.radians(10))
    return Bearing(type=kind, **sizes, contact_angle=angle, roller_length=length, roller_profile=str(profile))


def random_pair(seed, kind="tapered-roller"):
    """Two opposed bearings of 15 to 400 mm bore, half of them unlike, with play, preload or a spring; and their loads.

    The same seed gives ball bearings of the same sizes, under the same shares of their static rating.
    """
    rng = np.random.default_rng([20, seed])
    bore = 0.015 * 27 ** rng.random()
    first, other = _bearing(rng, bore, kind), _bearing(rng, bore * rng.uniform(0.7, 1), kind)
    rating, way = ratings(first).static, rng.random()
    setting = {"axial_clearance": first.element_diameter * rng.uniform(-4e-3, 8e-3)}
    if way < 0.35:
        setting = {"preload": rating * 10 ** rng.uniform(-3, -1), "spring": way < 0.1}
    arrangement = Arrangement(
        kind=str(rng.choice(["back-to-back", "face-to-face"])),
        pair=(first, other if rng.random() < 0.5 else first),
        spacer=bore * rng.choice([0, 1, 1, 1]) * rng.uniform(0, 5),
        **setting,
    )
    axial, *radial = rating * 10 ** rng.uniform(-3, -0.5, 3) * (rng.random(3) < 0.8) * rng.choice([-1, 1], 3)
    moment = -np.dot(radial, arrangement.pressure_centres) * np.copysign(1, sum(radial))
    loads = {"axial_load": axial, "radial_load": abs(sum(radial)), "moment": moment}
    speed = rng.choice([0, 1, 1]) * rng.uniform(0, 5e5) / (first.pitch_diameter * 1e3) * np.pi / 30
    return first, arrangement, loads | {"speed": speed, "clearance_loss": bore * rng.uniform(-1e-4, 2e-4)}


def pair_unbalance(arrangement, loads, whole):
    """The largest force that the slices on the cups leave over, over the forces that they carry.

    Each slice is summed by itself, at its own place. The cage's centrifugal forces balance each other.
    """
    total, size = np.zeros(3), 1.0  # A pair with play may carry nothing. Its round-off then counts against 1 N.
    for row, way, z in zip(whole.rows, whole.layout.directions, whole.layout.positions, strict=True):
        bearing, cos = row.bearing, np.cos(row.all_azimuths)[:, None]
        along = ((np.arange(40) + 0.5) / 40 - 0.5) * bearing.roller_length
        on_cup, on_cone = (race.slices[row.element_order] for race in (row.outer, row.inner))
        axial, radial = way * on_cup * math.sin(bearing.contact_angle), on_cup * math.cos(bearing.contact_angle) * cos
        moment = axial * cos * bearing.pitch_diameter / 2 - z * radial + way * cos * along * (on_cup + on_cone) / 2
        total += [axial.sum(), radial.sum(), moment.sum()]
        size += on_cup.sum()
    left = total - [loads["axial_load"], loads["radial_load"], loads["moment"]]
    return np.abs(left / [1, 1, whole.rows[0].bearing.pitch_diameter / 2]).max() / size


def solve_seeds(count):
    """The outcomes of the tapered pairs, their worst unbalance, and the CPU seconds of them and of ball pairs."""
    outcomes, worst, seconds = Counter(), 0.0, Counter()
    for seed in range(count):
        for kind in ("angular-contact", "tapered-roller"):
            bearing, arrangement, loads = random_pair(seed, kind)
            start, whole = time.process_time(), None
            try:
                whole, outcome = distribute_set(bearing, arrangement, **loads), "solved"
            except InputError as error:
                outcome = f"refused: {error.cause}"
            except SolverError:
                outcome = f"seed {seed} DID NOT CONVERGE"
            seconds[kind] += time.process_time() - start
        outcomes[outcome] += 1
        worst = max(worst, pair_unbalance(arrangement, loads, whole) if whole else np.inf if "seed" in outcome else 0)
    return outcomes, worst, seconds


def cost_of_points(count=10_000):
    """The CPU seconds of one tapered pair and one ball pair, each at that many operating points at once."""
    seconds = {}
    for kind in ("angular-contact", "tapered-roller"):
        bearing = _bearing(np.random.default_rng(1), 0.045, kind)
        arrangement = Arrangement(pair=(bearing, bearing), spacer=0.06, axial_clearance=-1e-5)
        axial, radial, moment, speed = np.random.default_rng(2).random((4, count))
        size, start = 0.1 * ratings(bearing).static, time.process_time()
        loads = {"axial_load": size * axial, "radial_load": size * radial, "moment": size * 0.02 * moment}
        distribute_set(bearing, arrangement, speed=500 * speed, **loads)
        seconds[kind] = time.process_time() - start
    return seconds


if __name__ == "__main__":
    print(*solve_seeds(int(sys.argv[1]) if sys.argv[1:] else 10_000), cost_of_points(), sep="\n")
