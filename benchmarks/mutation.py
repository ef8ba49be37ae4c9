"""The share of small slips in the closed forms that the tests catch. Usage: python benchmarks/mutation.py [--seed N]

Every number and every arithmetic or comparison operator in life/ and in the tolerance tables is equally likely to be
drawn; only annotations and text are left out. A float grows by 10 %, an integer by one, an operator turns into its
opposite, and a minus sign is dropped. Solvers are in the draw, so some survivors change no result: a start guess,
say, or a cap on iterations. The slips are made in a scratch copy, one at a time.
"""

import argparse
import ast
import os
import random
import re
import shutil
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
SOURCES = ("life/**/*.py", "geometry/tolerances/*.py")
MIRRORS = ("tests/life/**/test_*.py", "tests/geometry/test_*.py")
SLIPS = {
    ast.Add: (ast.Sub, "+ to -"),
    ast.Sub: (ast.Add, "- to +"),
    ast.Mult: (ast.Div, "* to /"),
    ast.Div: (ast.Mult, "/ to *"),
    ast.FloorDiv: (ast.Mult, "// to *"),
    ast.Mod: (ast.FloorDiv, "% to //"),
    ast.Pow: (ast.Mult, "** to *"),
    ast.MatMult: (ast.Mult, "@ to *"),
    ast.USub: (ast.UAdd, "minus sign dropped"),
    ast.Lt: (ast.Gt, "< to >"),
    ast.LtE: (ast.GtE, "<= to >="),
    ast.Gt: (ast.Lt, "> to <"),
    ast.GtE: (ast.LtE, ">= to <="),
    ast.Eq: (ast.NotEq, "== to !="),
    ast.NotEq: (ast.Eq, "!= to =="),
}


@dataclass(frozen=True, order=True)
class Mutant:
    """The slip at the `index`-th site of the file `path`."""

    path: Path
    index: int


def find(root, patterns):
    return [path.relative_to(root) for pattern in patterns for path in sorted(root.glob(pattern))]


def sites(node):
    """Each (node, position) at which a slip can be made; the position counts along a chain of comparisons."""
    if isinstance(node, ast.JoinedStr):
        return
    number = isinstance(node, ast.Constant) and type(node.value) in (int, float, complex)
    if number or type(getattr(node, "op", None)) in SLIPS:
        yield node, 0
    elif isinstance(node, ast.Compare):
        yield from ((node, position) for position, op in enumerate(node.ops) if type(op) in SLIPS)
    for field, value in ast.iter_fields(node):
        if field not in ("annotation", "returns"):
            for child in value if isinstance(value, list) else [value]:
                if isinstance(child, ast.AST):
                    yield from sites(child)


def mutate(source, index):
    """The changed source, the line of the change, and the change in words."""
    tree = ast.parse(source)
    node, position = list(sites(tree))[index]
    before = ast.unparse(node)
    if isinstance(node, ast.Constant):
        node.value = node.value + 1 if isinstance(node.value, int) else node.value * 1.1 or 0.1
        change = f"{before} to {node.value:.7g} at column {node.col_offset + 1}"
    elif isinstance(node, ast.Compare):
        opposite, words = SLIPS[type(node.ops[position])]
        node.ops[position], change = opposite(), f"{words} in {before}"
    else:
        opposite, words = SLIPS[type(node.op)]
        node.op, change = opposite(), f"{words} in {before}"
    return ast.unparse(tree), node.lineno, change


def rounds(tree, path):
    """The tests that mirror `path`, by their name or by what they use of it, and then the other fast ones."""
    source = (ROOT / path).read_text(encoding="utf-8")
    names = set(re.findall(r"^(?:def |class )?(\w+)(?:\(|:| =)", source, re.MULTILINE))

    def closeness(test):
        used = names & set(re.findall(r"\w+", (tree / test).read_text(encoding="utf-8")))
        return path.stem in test.stem, len(used)

    mirrors = sorted(find(tree, MIRRORS), key=closeness, reverse=True)
    near = [test for test in mirrors if any(closeness(test))][:3]
    return near, [test for test in mirrors if test not in near]


def python(tree, *arguments, timeout=None, cache=False):
    """Run Python so that `racelife` is the copy. Only sound files are cached, or a slip could outlive its turn."""
    settings = {"PYTHONPATH": str(tree.parent), "OMP_NUM_THREADS": "1", "PYTHONDONTWRITEBYTECODE": "" if cache else "1"}
    command = [sys.executable, *map(str, arguments)]
    return subprocess.run(command, cwd=tree, env=os.environ | settings, capture_output=True, text=True, timeout=timeout)


def pytest(tree, tests, **options):
    flags = ["-x", "-q", "--tb=line", "-p", "no:cacheprovider", "-m", "not slow"]
    return python(tree, "-m", "pytest", *flags, *tests, **options)


def sound_run(tree):
    """Check that the copy is what gets tested, and that it passes. Returns the seconds that this takes."""
    imported = python(tree, "-c", "import racelife.life; print(racelife.life.__file__)", cache=True)
    if not Path(imported.stdout.strip()).is_relative_to(tree):
        sys.exit(f"racelife is not imported from the scratch copy: {imported.stdout}{imported.stderr}")
    start = time.monotonic()
    done = pytest(tree, find(tree, MIRRORS), cache=True)
    if done.returncode:
        sys.exit(f"The tests fail with no slip made:\n{done.stdout}{done.stderr}")
    return time.monotonic() - start


def verdict(tree, path, timeout):
    """The test that fails first, or None if the slip survives."""
    for tests in filter(None, rounds(tree, path)):
        try:
            done = pytest(tree, tests, timeout=timeout)
        except subprocess.TimeoutExpired:
            return "the time limit"
        if done.returncode not in (0, 1, 2, 4):  # A slip that breaks an import gives 2 or 4.
            sys.exit(f"pytest itself failed:\n{done.stdout}{done.stderr}")
        if done.returncode:
            failed = re.search(r"^FAILED \S+::(\w+)", done.stdout, re.MULTILINE)
            return failed[1] if failed else "an error before any test"
    return None


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--seed", type=int, default=1, help="chooses the sample (default 1)")
    parser.add_argument("--count", type=int, default=60, help="the size of the sample (default 60)")
    options = parser.parse_args()
    if options.count < 1:
        parser.error("--count must be at least 1")
    sources = {path: (ROOT / path).read_text(encoding="utf-8") for path in find(ROOT, SOURCES)}
    every = [Mutant(path, index) for path, text in sources.items() for index, _ in enumerate(sites(ast.parse(text)))]
    sample = sorted(random.Random(options.seed).sample(every, min(options.count, len(every))))

    survivors = []
    with tempfile.TemporaryDirectory() as scratch:
        tree = Path(scratch).resolve() / "racelife"
        shutil.copytree(ROOT, tree, ignore=shutil.ignore_patterns(".*", "__pycache__", "out", "build", "*.egg-info"))
        timeout = 30 + 3 * sound_run(tree)
        for mutant in sample:
            changed, line, change = mutate(sources[mutant.path], mutant.index)
            (tree / mutant.path).write_text(changed, encoding="utf-8")
            catcher = verdict(tree, mutant.path, timeout)
            (tree / mutant.path).write_text(sources[mutant.path], encoding="utf-8")
            place = f"{mutant.path}:{line}: {change}"
            print(f"{place[:80]:80}", f"caught by {catcher}" if catcher else "SURVIVED", file=sys.stderr, flush=True)
            if not catcher:
                survivors.append(place)

    caught = len(sample) - len(survivors)
    print("\nSurvivors:", *survivors or ["none"], sep="\n  ")
    print(f"Seed {options.seed}: {caught} of {len(sample)} caught ({caught / len(sample):.0%}), of {len(every)} in all")


if __name__ == "__main__":
    main()
