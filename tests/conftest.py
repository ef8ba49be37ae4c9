import functools
import gc
import json
import os
import shutil
import sys
import tomllib
from dataclasses import dataclass
from pathlib import Path

# Before NumPy loads, and for every child process. On matrices this small, more threads only spin.
os.environ.update(OPENBLAS_NUM_THREADS="1", OMP_NUM_THREADS="1", MKL_NUM_THREADS="1", VECLIB_MAXIMUM_THREADS="1")
os.environ.update(LP_NUM_THREADS="0")  # The same for Mesa, which draws the pictures.

import psutil
import pytest
from cases import COARSE, forget_rings, return_free_memory
from hypothesis import settings

from racelife.app import cli, example_text
from racelife.common.threads import tune_process
from racelife.fem import RingOnSeat

settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=60, database=None)
settings.load_profile("seeded")
tune_process()

# In bytes: what a worker may hold between two tests, and between two groups. One test can add 400 MB.
MOST_KEPT, MOST_CARRIED = 600e6, 400e6


@pytest.fixture(autouse=True, scope="session")
def first_mesh_alone():
    """A COARSE ring on a seat keeps its first mesh. The next one takes four times as long, and only tells its error."""
    refined = RingOnSeat.model

    @functools.wraps(refined)
    def model(seat, level, *arguments, **named):
        return refined(seat, 0 if seat.tolerance == COARSE["mesh_tolerance"] else level, *arguments, **named)

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(RingOnSeat, "model", model)
        yield


def _group(item):
    mark = item.get_closest_marker("ring")
    return item.path, mark.args[0] if mark else ""


def pytest_collection_modifyitems(items):
    files = list(dict.fromkeys(item.path for item in items))
    items.sort(key=lambda item: (files.index(item.path), _group(item)))


def pytest_collection_finish():
    gc.freeze()  # Or each collection walks through all that has been imported.


def _holds_over(size):
    if psutil.Process().memory_info().rss > size:
        return_free_memory()
    return psutil.Process().memory_info().rss > size


@pytest.hookimpl(trylast=True)
def pytest_runtest_teardown(item, nextitem):
    """Tests share the product's caches of solved rings, until their group ends or memory runs high."""
    most = MOST_KEPT if nextitem is None or _group(item) == _group(nextitem) else MOST_CARRIED
    if _holds_over(most):
        forget_rings()


@dataclass
class Outcome:
    code: int
    out: str
    err: str

    @property
    def json(self):
        assert self.code == 0, self.err
        return json.loads(self.out, parse_constant=lambda name: pytest.fail(f"{name} in the JSON"))


@pytest.fixture
def racelife(capfd, monkeypatch, tmp_path):
    """Run a command in this process, in a scratch folder and with no display."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.delenv("DISPLAY", raising=False)

    def run(*arguments):
        monkeypatch.setattr(sys, "argv", ["racelife", *map(str, arguments)])
        with pytest.raises(SystemExit) as stop:
            cli.main()
        return Outcome(stop.value.code or 0, *capfd.readouterr())

    return run


@pytest.fixture
def case_file(tmp_path):
    """Write an example with some tables' keys changed; None removes a key, or a whole table.

    Its mesh is the coarsest, unless `fine` asks for the usual one. So does a drawn ring, which must converge.
    """

    def write(example, name="case.toml", fine=False, **changes):
        document = tomllib.loads(example_text(example))
        for table, keys in changes.items():
            document[table] = {} if keys is None else document.get(table, {}) | keys
        if not fine and not any("file" in keys for keys in document.values()):
            document["ring"] = COARSE | document.get("ring", {})
        lines = []
        for table, keys in document.items():
            lines += [
                f"[{table}]",
                *(f"{key} = {json.dumps(value)}" for key, value in keys.items() if value is not None),
            ]
        (tmp_path / name).write_text("\n".join(lines), encoding="utf-8")
        return tmp_path / name

    return write


@pytest.fixture
def no_pictures(monkeypatch):
    """For a test that looks at no picture: scenes and charts are built, but not turned into pixels."""
    monkeypatch.setattr("racelife.app.output.views.render.run_isolated", lambda _, drawn, *a, **k: [b"-"] * len(drawn))
    monkeypatch.setattr("matplotlib.figure.Figure.savefig", lambda _, to, **k: isinstance(to, Path) and to.touch())


@pytest.fixture
def no_opening(monkeypatch):
    """For a test of the choice of fits: the remark on where the seat opens, which takes a 3D model, is left out."""
    monkeypatch.setattr("racelife.app.analysis.fits.recommendation._opening", lambda mean: None)


@pytest.fixture
def rough_seats(monkeypatch):
    """For a test that reads no figure of a seat's calibration: two of its seven bore ratios."""
    monkeypatch.setattr("racelife.fem.seat_calibration.BORE_RATIOS", (0.0, 0.9))


@pytest.fixture
def program():
    """The path of an outside program. Without it the test skips, except in CI."""

    def find(name, package):
        if not shutil.which(name) and not os.environ.get("CI"):
            pytest.skip(f"{name} is not installed (Debian's {package})")
        assert shutil.which(name), f"CI must install {package}"
        return shutil.which(name)

    return find
