"""Speed as ratios measured in one run, and peak memory. Usage: python benchmarks/run.py [NAME ...]"""

import compileall
import json
import os
import re
import resource
import shutil
import subprocess
import sys
import tempfile
import time
import timeit
from collections import Counter
from dataclasses import replace
from functools import partial
from importlib.util import find_spec
from pathlib import Path

import calculix_3d
import calculix_contact
import calculix_pair
import numpy as np
import peers
from agreement import PROPERTIES
from mounted_pairs import PAIR_7014
from random_bearings import random_case, random_set, set_unbalance, unbalance
from seeded_cases import KINDS, seeded_case
from tapered_pairs import cost_of_points, solve_seeds
from threadpoolctl import threadpool_limits

from racelife.app import example_text, export, load_case
from racelife.app.analysis.pictured.assembly import AdjustableRing
from racelife.common import InputError, SolverError
from racelife.fem import RingOnShaft, calibrate, free_ring, ring_on_seat, solve_on_mesh, solve_ring
from racelife.fem.assembly.model import forget_factorisations
from racelife.fem.deck import input_deck
from racelife.fem.fourier import ring_series
from racelife.fem.fourier.elements import ball_loads, half_space_compliance
from racelife.geometry import BareRing, Shaft, bearing_ring, generic_ring, mesh_section
from racelife.life import MATERIALS, Material, Mounting, bearing_life, distribute_load, stress_cycle, subsurface_stress
from racelife.life.loads.kinematics import at_azimuth
from racelife.life.models import hwang_poll
from racelife.life.released import distribute_set
from racelife.machine.solving import preload_of

STEEL = MATERIALS["52100"]
RACELIFE = str(Path(sys.executable).with_name("racelife"))
SCRATCH = tempfile.TemporaryDirectory()
FOLDER = Path(SCRATCH.name)


def best(function, repeats=5):
    """The shortest of several runs, each from cold caches, and the result."""
    times = []
    for _ in range(repeats):
        for cache in (
            free_ring._solve,
            ring_on_seat._response,
            ring_series._model,
            ring_series._condensed,
            hwang_poll._unit_field,
        ):
            cache.cache_clear()
        forget_factorisations()
        start = time.perf_counter()
        result = function()
        times.append(time.perf_counter() - start)
    return min(times), result


def in_turns(functions, rounds):
    """Each one's seconds as (function, round). They take turns, so that a slow spell of the machine meets all alike."""
    return np.transpose([[best(function, 1)[0] for function in functions] for _ in range(rounds)])


def spread(ratios):
    return "the middle half of the rounds gives {:.2f} to {:.2f}".format(*np.percentile(ratios, [25, 75]))


def against_imports(modules, commands, rounds=9):
    """`commands` holds a title, the arguments and the most that the median may be, in times the import of `modules`."""
    lines = [[sys.executable, "-c", f"import {modules}"], *([RACELIFE, *arguments] for _, arguments, _ in commands)]
    runs = [partial(subprocess.run, line, cwd=FOLDER, check=True, capture_output=True) for line in lines]
    imports, *times = in_turns(runs, rounds)
    for (title, _, most), own in zip(commands, times, strict=True):
        title = f"{title} ({np.median(own):.3g} s) / the imports ({np.median(imports):.3g} s); {spread(own / imports)}"
        limit(title, np.median(own / imports), most)


def command(*arguments):
    """Seconds and peak megabytes of a command. A small launcher keeps this process's memory out of the count."""
    launcher = (
        "import resource, subprocess, sys, time; start = time.perf_counter();"
        "subprocess.run(sys.argv[1:], check=True, capture_output=True);"
        "print(time.perf_counter() - start, resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss / 1e3)"
    )
    output = subprocess.run([sys.executable, "-c", launcher, *arguments], cwd=FOLDER, check=True, capture_output=True)
    return tuple(map(float, output.stdout.split()))


def example(name):
    (FOLDER / f"{name}.toml").write_text(example_text(name))
    return str(FOLDER / f"{name}.toml")


def race(title, peer, own, target, remark=""):
    verdict = f"at least {target}: {'met' if peer / own >= target else 'MISSED'}" if target else "no target"
    print(f"{title}: {peer:.3g} s / {own:.3g} s = {peer / own:.1f} ({verdict}). {remark}")


def limit(title, value, most):
    print(f"{title}: {value:.3g} (at most {most}: {'met' if value <= most else 'MISSED'})")


def calculix():
    """CalculiX runs as a process, so its time includes reading and writing files. Meshing is in neither time."""
    if not shutil.which("ccx"):
        return print("calculix: skipped, since ccx is not installed")
    section, deck = generic_ring(), FOLDER / "ring.inp"
    mesh = min(
        (mesh_section(section, size=size) for size in np.linspace(0.03, 0.06, 31)), key=lambda m: abs(m.unknowns - 3500)
    )
    deck.write_text(input_deck(section, mesh, Mounting(material=STEEL), np.full(len(mesh.seat), 1e7), 1000.0))
    peer, _ = best(lambda: peers.run_calculix(deck), 15)
    own, solution = best(lambda: solve_on_mesh(section, STEEL, mesh), 15)
    gap = sum(peers.calculix_contact_hoop(deck)) * 1e6 / solution.hoop_stress(1e7, 1000.0) - 1
    race("CalculiX / racelife, one ring, both loads", peer, own, 8, f"{mesh.unknowns} unknowns; differ by {gap:.3%}.")


def ngsolve():
    """The plain script meshes the ring at each radius; the tuned one has one graded mesh and no error estimate.

    racelife's time includes meshing, a second mesh for the error, 13 more radii and the correlation.
    """
    if not find_spec("ngsolve"):
        return print("ngsolve: skipped; pip install '.[bench]'")
    radii, section = np.geomspace(0.5, 20, 25).tolist(), generic_ring()
    exact = peers.ngsolve_factors(radii, 0.012, tuned=True)

    def error(values):
        return np.abs(np.array(values) / exact - 1).max()

    def own_factors(tolerance):
        return [
            (point.hoop_per_pressure, point.hoop_per_k)
            for point in calibrate(section, rf=radii, tolerance=tolerance).points
        ]

    # Each side gets the coarsest mesh that, with hindsight, is within 0.05 %.
    tolerance = next(each for each in (9e-3, 6e-3, 4e-3, 2e-3, 1e-3) if error(own_factors(each)) <= 5e-4)
    ours = error(own_factors(tolerance))
    for label, tuned, rounds in (("tuned", True, 41), ("straightforward", False, 5)):
        script = partial(peers.ngsolve_factors, radii, tuned=tuned)
        size = next(size for size in 0.2 * 0.9 ** np.arange(26) if error(script(size)) <= 5e-4)
        with threadpool_limits(1):  # NGSolve too is at its best on one thread.
            own, peer = in_turns([partial(own_factors, tolerance), partial(script, size)], rounds)
        remark = f"Errors {error(script(size)):.3%} and {ours:.3%}; {spread(peer / own)}."
        race(f"{label} NGSolve / racelife, 25 radii", np.median(peer), np.median(own), 2, remark)
    limit("racelife calibrate --no-plots, MB", command(RACELIFE, "calibrate", "--no-plots")[1], 500)


def shaft():
    section = generic_ring()

    def on_shaft():
        model = RingOnShaft(section, Mounting(shaft=Shaft(0.04)))
        return model.solve(4e-5, 1500.0), model.lift_off_speed(4e-5)

    seated, free = best(on_shaft)[0], best(lambda: solve_ring(section))[0]
    limit(f"ring on shaft with lift-off ({seated:.3g} s) / free ring ({free:.3g} s)", seated / free, 10)
    limit("racelife hoop on a shaft, MB", command(RACELIFE, "hoop", example("hollow-shaft"))[1], 500)


def _against_fsolve(title, own, count, solve, compare, target):
    """fsolve takes the same equations point by point, with exact Hertz. It is timed on 100 points, and scaled."""
    bearing, rows = load_case(example("120mm")).bearing, range(0, count, count // 100)
    for label, approach in (("plain", None), ("with tabulated Hertz", peers.frozen_approach(bearing))):
        peer, theirs = best(lambda approach=approach: [solve(bearing, row, approach) for row in rows], 2)
        gap = np.abs(np.array(theirs) / compare[rows] - 1).max()
        race(
            f"fsolve {label} / racelife, {title}",
            peer * count / len(rows),
            own,
            None if approach else target,
            f"Differ by {gap:.1g}.",
        )


def thrust():
    bearing, rng, count = load_case(example("120mm")).bearing, np.random.default_rng(1), 100_000
    speed, load = rng.uniform(0, 2000, count), rng.uniform(1e4, 4e4, count)
    own, life = best(lambda: bearing_life(distribute_load(bearing, speed=speed, axial_load=load), 1e8), 3)

    def solve(bearing, row, approach):
        return peers.thrust_life(bearing, speed[row], load[row], approach)

    _against_fsolve("100,000 thrust points with life", own, count, solve, life.life_without_hoop, 100)


def combined():
    bearing, rng, count = load_case(example("120mm")).bearing, np.random.default_rng(2), 1000
    speed, axial, radial = rng.uniform(0, 1500, count), rng.uniform(15e3, 3e4, count), rng.uniform(1e3, 1e4, count)
    own, result = best(lambda: distribute_load(bearing, speed=speed, axial_load=axial, radial_load=radial))

    def solve(bearing, row, approach):
        return peers.ball_bearing(bearing, speed[row], axial[row], radial[row], approach)[0][0]

    _against_fsolve("1,000 combined-load points", own, count, solve, result.inner.peak_load, 20)
    grid = "--grid", "radial_load [kN]=1:10:1000"
    limit("that as a sweep, MB", command(RACELIFE, "sweep", example("120mm"), *grid, "--out", "out.csv")[1], 500)


def damage():
    """The peer is the paper's grid of 300 × 200 cells, at each of the cycle's 113 contacts."""
    case = load_case(example("7208"))
    loads = {name: getattr(case.operation, name) for name in ("speed", "axial_load", "radial_load")}
    distribution = distribute_load(case.bearing, case.material, **loads)
    hertz, cycle = distribution.inner.hertz, stress_cycle(case.bearing, 1)
    y, z = (np.arange(300) - 149.5)[:, None] * 2e-6, (np.arange(200) + 0.5) * 2e-6

    def on_grid():
        total = np.zeros(len(z))
        for stress, b in zip(
            *(at_azimuth(distribution, v, cycle.azimuth, 2) for v in (hertz.stress, hertz.semi_minor)), strict=True
        ):
            shear = stress * subsurface_stress(float(hertz.aspect[0]), 0.3, 0.0, y / b, z / b).yz
            total += (np.ptp(shear, axis=0) / 2 / 760e6) ** 10.1 / 1e8
        return cycle.period / total.max() / cycle.contacts_per_revolution

    peer, reference = best(on_grid, 1)
    own, life = best(lambda: bearing_life(distribution, model="hwang-poll"))
    race(
        "300 x 200 grid at 113 contacts / racelife",
        peer,
        own,
        20,
        f"Differ by {life.with_hoop.inner / reference - 1:.2%}.",
    )
    limit("racelife life --model hwang-poll, MB", command(RACELIFE, "life", example("7208"))[1], 500)


def rows():
    rng, measured = np.random.default_rng(3), []
    for count in (100_000, 1_000_000):
        table = np.column_stack([rng.uniform(0, 25000, count), rng.uniform(5, 30, count)])
        np.savetxt(FOLDER / "points.csv", table, "%.6g", ",", header="speed [rpm],axial_load [kN]", comments="")
        measured.append(command(RACELIFE, "sweep", example("120mm"), "points.csv", "--out", "out.csv"))
    (small, _), (large, memory) = measured
    limit(f"a million rows ({large:.3g} s) / 100,000 ({small:.3g} s)", large / small, 12)
    limit("a million rows, MB", memory, 1000)


def start():
    arguments = "life", example("45mm"), "--hoop-method", "section"
    against_imports("numpy, scipy.optimize, pint", [("racelife life --hoop-method section", arguments, 2)])


def waiting():
    commands = [(f"{name} of the motor", (name, example("motor")), most) for name, most in (("life", 3), ("fits", 6))]
    against_imports("numpy, scipy.sparse.linalg, gmsh, skfem", commands)


def cpu_seconds(*arguments):
    """The CPU time of a command, and whether it gave an answer."""
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    code = subprocess.run([RACELIFE, *arguments], cwd=FOLDER, capture_output=True, check=False).returncode
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    return after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime, code == 0


def seeded_file(seed):
    tables = [
        "\n".join([f"[{name}]", *(f"{key} = {json.dumps(value)}" for key, value in table.items())])
        for name, table in seeded_case(seed).items()
    ]
    (FOLDER / "seeded.toml").write_text("\n".join(tables))
    return "seeded.toml"


def slowest():
    """The motor's `life` runs again before each round of the kinds, so that a slow spell of the machine meets both."""
    for name, count in (("life", 200), ("fits", 52)):
        ratios, refused = [], []
        for seed in range(count):
            if seed % len(KINDS) == 0:
                motor = np.median([cpu_seconds("life", example("motor"))[0] for _ in range(3)])
            seconds, answered = cpu_seconds(name, seeded_file(seed))
            ratios.append(seconds / motor)
            refused += [] if answered else [seed]
        worst = int(np.argmax(ratios))
        title = f"{name} of {count} seeded cases / the motor's life: median {np.median(ratios):.2f}, refused {refused}"
        over = [seed for seed, ratio in enumerate(ratios) if ratio > 5]
        limit(f"{title}, over {over}; the slowest, seed {worst}, {KINDS[worst % len(KINDS)]}", ratios[worst], 5)


def agreement(count=260):
    for check, most in PROPERTIES.items():
        misses, refused = {}, []
        for seed in range(count):
            try:
                misses[seed] = check(seeded_case(seed))
            except InputError:
                refused.append(seed)
        worst, over = max(misses, key=misses.get), [seed for seed, miss in misses.items() if miss > most]
        limit(f"{check.__name__}, {count} seeds, refused {refused}, over {over}; seed {worst}", misses[worst], most)


def fits():
    def quickest(*arguments):
        return min(command(RACELIFE, *arguments) for _ in range(3))

    case = example("motor")
    life, _ = quickest("life", case, "--samples", "100")
    (choices, _), (sampled, memory) = quickest("fits", case), quickest("life", case, "--samples", "100000")
    limit(f"racelife fits ({choices:.3g} s) / life with 100 samples ({life:.3g} s)", choices / life, 3)
    limit(f"100,000 sampled assemblies ({sampled:.3g} s) / that life", sampled / life, 5)
    limit("100,000 sampled assemblies, MB", memory, 500)


def solid():
    """CalculiX has contact elements, and the coarsest mesh that is within about 1.5 % of finer ones.

    racelife's time includes meshing, but not the series' error.
    """
    if not shutil.which("ccx"):
        return print("solid: skipped, since ccx is not installed")
    steel, balls = calculix_contact.Material(205e3, 0.3, 7830), [(0, 3000), (40, 2000), (80, 300)]
    bodies = {
        "ring": calculix_contact.Ring(40, 18, 47.7, 6.396, 52.6, 0, steel),
        "seat": calculix_contact.Seat(28, 9, steel),
    }
    sizes, same = (
        BareRing(type="deep-groove", element_diameter=0.0123, bore=0.04, width=0.018),
        Material(205e9, 0.3, 7830),
    )
    section = bearing_ring(sizes, "full", groove_diameter=0.0477, shoulder_diameter=0.0526)
    seat = RingOnShaft(section, Mounting(material=same, shaft_material=same, shaft=Shaft(0.028, 0.009), smoothing=0.0))
    loads = np.array([3000.0, 2000, 300, 0, 0, 0, 0, 300, 2000])
    elements = ball_loads(np.radians(np.arange(0, 360, 40)), loads, np.zeros(9), np.full(9, 0.002))
    for label, interference in (("closed", 0.008), ("half open", 0.001)):

        def solve(interference=interference):
            solved = ring_series.ring_series(seat, seat.loads(interference / 1e3, 0.0), elements)
            return solved.deflection + half_space_compliance(
                elements, solved.model.depth, same
            ) * loads, solved.peak_pressure

        with threadpool_limits(1):
            own, (deflection, peak) = best(solve, 3)
        theirs = calculix_3d.loaded_ring(
            FOLDER, **bodies, interference=interference, balls=balls, half_length=2, sector=180
        )
        gaps = np.abs(1e3 * deflection[:3] / theirs["deflection"] - 1).max(), peak / 1e6 / theirs["pressure"](0, 0) - 1
        remark = "Deflections differ by {:.1%}, and the peak pressure by {:.1%}.".format(*gaps)
        race(f"CalculiX in 3D / racelife, seat {label}", theirs["seconds"], own, 30, remark)
    limit("racelife hoop --loaded, both rings, MB", command(RACELIFE, "hoop", example("motor"), "--loaded")[1], 1000)


def spindle_loads():
    rng = np.random.default_rng(4)
    return rng.uniform(0, 1500, 10_000), rng.uniform(0, 1500, 10_000), rng.uniform(1000, 3000, 10_000)


def spindle_points():
    header = "speed [rad/s],radial_load [N],axial_load [N]"
    np.savetxt(FOLDER / "points.csv", np.column_stack(spindle_loads()), "%.6g", ",", header=header, comments="")
    return "points.csv"


def sets():
    case, (speed, radial, thrust) = load_case(example("spindle")), spindle_loads()
    bearing = case.bearing
    alone = FOLDER / "alone.toml"
    alone.write_text(re.sub(r"\[arrangement\][^[]*", "", example_text("spindle")))
    one, two = (
        min(command(RACELIFE, "sweep", each, spindle_points(), "--out", "out.csv")[0] for _ in range(2))
        for each in (alone, case.path)
    )
    limit(f"a sweep of 10,000 points, the pair ({two:.3g} s) / one bearing ({one:.3g} s)", two / one, 4)
    loads = {"speed": speed, "radial_load": radial, "axial_load": thrust}
    one, two = (
        best(lambda: distribute_load(bearing, **loads), 3)[0],
        best(lambda: distribute_set(bearing, case.arrangement, **loads), 3)[0],
    )
    limit(f"their equilibrium alone, the pair ({two:.3g} s) / one bearing ({one:.3g} s)", two / one, 4)


def assembly():
    """CalculiX uses the pair's symmetry, and one mesh with no error estimate. So does racelife in the first race.

    In the second it also solves the finer mesh that `life` uses. Both sides' times include meshing.

    RACELIFE_BEFORE may name a folder that holds an earlier release as `racelife`, to set beside this one.
    """
    if shutil.which("ccx"):
        bearing, case = calculix_pair.Bearing(70, 110, 20, 90, 20, 11.9, 15), load_case(PAIR_7014)
        shaft = {"shaft_bore": 35, "shaft_interference": 0.008, "inner_clamp": 8000}
        made = {"axial_clearance": -0.025, "spacer": 40, "housing_diameter": 150, "housing_interference": -0.015}
        sides = (
            lambda: calculix_pair.mounted_pair(FOLDER, bearing=bearing, **made, **shaft),
            lambda: preload_of(replace(case.machine, mesh_level=0), case.duty),
            lambda: preload_of(case.machine, case.duty),
        )
        with threadpool_limits(1):
            theirs, coarse, preload = (side() for side in sides)
            peer, one_mesh, own = np.median(in_turns(sides, 11), axis=1)
        notes = [f"Differ by {each / theirs['preload'] - 1:.2%}." for each in (coarse, preload)]
        race("CalculiX / racelife, a pair's preload on one mesh", peer, one_mesh, 10, notes[0])
        race("and with racelife's second mesh", peer, own, None, notes[1])
        export(case, FOLDER / "pair.inp")
        deck, _ = best(lambda: peers.run_calculix(FOLDER / "pair.inp"), 1)
        race("CalculiX on the exported deck, at that preload / racelife", deck, own, None)
    pair, four = example("spindle"), FOLDER / "four.toml"
    four.write_text(example_text("spindle").replace('kind = "back-to-back"', 'kind = "back-to-back"\ncount = 4'))
    sweep = "sweep", pair, spindle_points(), "--out", "out.csv"
    (two, _), (more, memory), (swept, swept_memory) = (
        min(command(RACELIFE, *arguments) for _ in range(2)) for arguments in (("life", pair), ("life", four), sweep)
    )
    limit(f"life of four rows ({more:.3g} s) / two ({two:.3g} s)", more / two, 3)
    limit("four rows, MB", memory, 500)
    limit("10,000 points of the pair, MB", swept_memory, 500)
    if before := os.environ.get("RACELIFE_BEFORE"):
        earlier = "env", f"PYTHONPATH={before}", RACELIFE
        old_life, old_sweep = (min(command(*earlier, *each)[0] for _ in range(2)) for each in (("life", pair), sweep))
        limit(f"life of the spindle ({two:.3g} s) / before ({old_life:.3g} s)", two / old_life, 1)
        limit(f"10,000 points of it ({swept:.3g} s) / before ({old_sweep:.3g} s)", swept / old_sweep, 2)


def set_convergence(count=10_000):
    outcomes, worst = Counter(), 0.0
    for seed in range(count):
        bearing, arrangement, loads = random_set(seed)
        try:
            worst = max(worst, set_unbalance(arrangement, loads, distribute_set(bearing, arrangement, **loads)))
            outcomes["solved"] += 1
        except InputError as error:
            outcomes[f"refused: {error.cause}"] += 1
        except SolverError:
            outcomes[f"seed {seed} DID NOT CONVERGE"], worst = 1, np.inf
    limit(f"{count:,} seeded sets, {dict(outcomes)}; worst unbalance", worst, 1e-8)


def tapered():
    outcomes, worst, seconds = solve_seeds(10_000)
    limit(f"10,000 seeded tapered pairs, {dict(outcomes)}; worst unbalance", worst, 1e-7)
    for title, each in (("one by one", seconds), ("10,000 points at once", cost_of_points())):
        rollers, balls = each["tapered-roller"], each["angular-contact"]
        limit(f"{title}, tapered pairs ({rollers:.3g} s) / ball pairs ({balls:.3g} s)", rollers / balls, 3)


def redraw():
    ring = load_case(example("motor")).inner
    first, _ = best(lambda: AdjustableRing(ring).solve(2e-5, 1000.0), 3)
    kept, times = AdjustableRing(ring), []
    lift_off = kept.speed_range()[1] / 1.2
    for speed in lift_off * np.array([0, 0.5, 0.9, 0.99, 0.995, 0.999, 1.1]):
        times.append(min(timeit.repeat(partial(kept.solve, ring.fit.interference, speed), number=1, repeat=3)))
    limit(f"the slowest redraw's solve ({max(times):.3g} s) / the first ({first:.3g} s)", max(times) / first, 0.1)


def convergence():
    """Three types, 10 to 500 mm bore, 0.001 % to all of the static rating, to 3 million DN, play or preload."""
    outcomes, worst = Counter(), 0.0
    for seed in range(10_000):
        bearing, loads = random_case(seed)
        try:
            worst = max(worst, unbalance(bearing, loads, distribute_load(bearing, **loads)))
            outcomes["solved"] += 1
        except InputError as error:
            outcomes[f"refused: {error.cause}"] += 1
    limit(f"10,000 seeded cases, {dict(outcomes)}; worst unbalance", worst, 1e-8)


if __name__ == "__main__":
    every = [calculix, ngsolve, shaft, thrust, combined, damage, rows, start, waiting, fits, solid, sets, assembly]
    every += [redraw, convergence, set_convergence, tapered, slowest, agreement]
    for stage in ("app", "common", "fem", "geometry", "life", "machine"):  # As pip leaves an installed copy.
        compileall.compile_dir(Path(find_spec(f"racelife.{stage}").origin).parent, quiet=1)
    print(f"{os.cpu_count()} cores, Python {sys.version.split()[0]}")
    for benchmark in every:
        if benchmark.__name__ in (sys.argv[1:] or [benchmark.__name__]):
            benchmark()
