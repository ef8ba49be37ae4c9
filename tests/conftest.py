import json
import os
import shutil
import sys
import tomllib
from dataclasses import dataclass

# Before NumPy loads, and for every child process. On matrices this small, more threads only spin.
os.environ.update(OPENBLAS_NUM_THREADS="1", OMP_NUM_THREADS="1", MKL_NUM_THREADS="1", VECLIB_MAXIMUM_THREADS="1")

import pytest
from hypothesis import settings

from racelife.app import cli, example_text

settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=60, database=None)
settings.load_profile("seeded")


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
    """Write an example with some tables' keys changed; None removes a key, or a whole table."""

    def write(example, name="case.toml", **changes):
        document = tomllib.loads(example_text(example))
        for table, keys in changes.items():
            document[table] = {} if keys is None else document.get(table, {}) | keys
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
def program():
    """The path of an outside program. Without it the test skips, except in CI."""

    def find(name, package):
        if not shutil.which(name) and not os.environ.get("CI"):
            pytest.skip(f"{name} is not installed (Debian's {package})")
        assert shutil.which(name), f"CI must install {package}"
        return shutil.which(name)

    return find
