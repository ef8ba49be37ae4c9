"""All that a program can rely on: names, signatures, flags, and the JSON of each release's cases.

`python tests/release/surface.py VERSION`, with that release installed, records it. Record only at a release.
"""

import dataclasses
import importlib
import inspect
import json
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import NamedTuple

import typer

HERE = Path(__file__).parent
PACKAGES = ("common", "geometry", "life", "fem", "machine", "validation", "app")
CASES = sorted(path.stem for path in (HERE / "cases").glob("*.toml"))


class Release(NamedTuple):
    """`pinned` holds the JSON of `commands`, whose input files lie in `folder`."""

    pinned: Path
    folder: Path
    commands: list[str]


RELEASES = {
    "0.1.0": Release(
        HERE / "pinned.json",
        HERE / "cases",
        [
            *(f"{run} {case}.toml" for case in CASES for run in ("hoop", "life --model all", "fits --classes k5,p6")),
            "calibrate --rf 1,2,4 --no-plots",
            "sweep 6205.toml --grid shaft_class=k5,m6 --grid a2=1,2 --out rows.json",
        ],
    ),
    "0.2.0": Release(
        HERE / "0.2.0/pinned.json",
        HERE / "0.2.0",
        [
            *(f"{run} {case}.toml" for case in ("motor", "pulley", "spindle") for run in ("life", "fits")),
            "hoop pulley.toml --loaded",
            "life motor.toml --calibration calibration.json",
            "stiffness spindle.toml --speeds 0,6000",
            "sweep spindle.toml --grid arrangement.kind=db,df --out rows.json",
        ],
    ),
    # The last commit of 0.2.0.
    "edb6937": Release(
        HERE / "edb6937/pinned.json", HERE / "edb6937", ["life unfitted.toml", "life sprung.toml", "hoop sprung.toml"]
    ),
    "44d2c86": Release(
        HERE / "44d2c86/pinned.json",
        HERE / "44d2c86",
        [
            *(f"{run} {case}.toml" for case in ("pinion", "dryer") for run in ("hoop", "life", "fits")),
            "life roller.toml",
            *(f"{run} rated.toml" for run in ("life", "size")),
            "size rated.toml steps.csv",
            *(f"sweep {case}.toml steps.csv --out rows.json" for case in ("rated", "pinion")),
        ],
    ),
}
# Wording may change, and so may whatever follows the nodes of a mesh.
ONLY_PRESENT = ("warnings", "assumptions", "reason", "mesh_error", "bore", "r_mm", "z_mm")
ONLY_PRESENT += (
    "reasons",
    "ruled_out",
    "would_help",
    "states",
    "warning_codes",
    "seat",
    "series_order",
    "series_error",
)


def parameters(function):
    """[name, kind, default] of each parameter. A default that is no plain value is only marked as there."""

    def default(value):
        if value is inspect.Parameter.empty:
            return "required"
        return repr(value) if value is None or type(value) in (bool, int, float, str) else "optional"

    try:
        found = inspect.signature(function).parameters.values()
    except ValueError:
        return []
    return [[each.name, each.kind.name, default(each.default)] for each in found]


def signatures():
    """Each public name, method and attribute, with its parameters if it can be called."""
    found = {}
    for package in PACKAGES:
        module = importlib.import_module(f"racelife.{package}")
        for name in module.__all__:
            value = getattr(module, name)
            found[f"{package}.{name}"] = parameters(value) if callable(value) else []
            if inspect.isclass(value):
                names = [field.name for field in dataclasses.fields(value)] if dataclasses.is_dataclass(value) else []
                for member in sorted({*names, *dir(value)} - {*dir(Exception)}):
                    if not member.startswith("_"):
                        method = getattr(value, member, None)
                        found[f"{package}.{name}.{member}"] = parameters(method) if callable(method) else []
    return found


def flags():
    from racelife.app.cli import app

    commands = typer.main.get_command(app).commands
    return {name: [[*each.opts, *each.secondary_opts] for each in command.params] for name, command in commands.items()}


def arguments(release, command):
    given = (release.folder / word if (release.folder / word).is_file() else word for word in command.split())
    return [*map(str, given), "--json"]


def flattened(document, prefix=""):
    """Each value under its dotted path."""
    if prefix.rpartition(".")[2] in ONLY_PRESENT:
        return {prefix: "present"}
    if isinstance(document, dict | list):
        items = document.items() if isinstance(document, dict) else enumerate(document)
        return {path: value for key, part in items for path, value in flattened(part, f"{prefix}.{key}").items()}
    return {prefix: float(f"{document:.9g}") if isinstance(document, float) else document}


def record(release):
    results = {}
    with tempfile.TemporaryDirectory() as folder:
        for command in release.commands:
            program = [sys.executable, "-c", "from racelife.app.cli import main; main()", *arguments(release, command)]
            output = subprocess.run(program, cwd=folder, check=True, capture_output=True).stdout
            rows = Path(folder) / "rows.json"
            results[command] = flattened(json.loads(rows.read_text() if "rows.json" in command else output))
    parts = {"signatures": signatures(), "flags": flags(), **results}
    lines = (f"{json.dumps(name)}: {json.dumps(part)}" for name, part in parts.items())
    release.pinned.write_text("{\n" + ",\n".join(lines) + "\n}\n")


if __name__ == "__main__":
    record(RELEASES[sys.argv[1]])
