"""The objects that a release's results hand out: each attribute that a program can reach, and how it is called.

`python tests/release/objects.py RELEASE`, with that release installed, records them.
"""

import dataclasses
import json
import sys
import tomllib
from pathlib import Path

from surface import parameters

HERE = Path(__file__).parent
RELEASES = ("edb6937", "44d2c86")


def coarse_case(app, file):
    document = tomllib.loads((HERE / file).read_text(encoding="utf-8"))
    return app.load_case(document | {"ring": document.get("ring", {}) | {"mesh_tolerance": 0.05}})


def rated_case(app):
    return app.load_rated_case(HERE / "44d2c86/rated.toml")


def steps(app):
    return app.read_points(HERE / "44d2c86/steps.csv")


RESULTS = {
    "life of one": lambda app: app.analyse_life(coarse_case(app, "0.2.0/motor.toml"), samples=100),
    "life of a set": lambda app: app.analyse_life(coarse_case(app, "0.2.0/spindle.toml"), samples=100),
    "hoop": lambda app: app.analyse_hoop(coarse_case(app, "0.2.0/motor.toml")),
    "fits of a set": lambda app: app.compare_fits(coarse_case(app, "0.2.0/spindle.toml"), ["k4"]),
    "sweep": lambda app: app.run_sweep(coarse_case(app, "0.2.0/motor.toml"), steps(app)),
    "life of a pair": lambda app: app.analyse_life(coarse_case(app, "44d2c86/pinion.toml"), samples=100),
    "fits of a pair": lambda app: app.compare_fits(coarse_case(app, "44d2c86/pinion.toml"), ["m6"]),
    "fits on a cone": lambda app: app.compare_fits(coarse_case(app, "44d2c86/dryer.toml")),
    "rated life": lambda app: app.analyse_rated_life(rated_case(app)),
    "size": lambda app: app.choose_size(rated_case(app)),
}
FIRST_FIVE = list(RESULTS)[:5]  # Those that edb6937 could solve.


def members(value):
    fields = [field.name for field in dataclasses.fields(value)] if dataclasses.is_dataclass(value) else []
    inherited = {*dir(object), *dir(type("Model", (sys.modules["pydantic"].BaseModel,), {}))}
    return sorted(name for name in {*fields, *dir(value)} - inherited if not name.startswith("_"))


def call_of(member):
    """Its parameters, or None if it is a value."""
    return parameters(member) if callable(member) and not dataclasses.is_dataclass(member) else None


def walk(result, seen):
    """For the first object of each class under each name: its path, and its attributes."""
    queue = [([], result)]
    for path, value in queue:
        if isinstance(value, dict | list | tuple) and value:
            key = next(iter(value)) if isinstance(value, dict) else 0
            queue += [([*path, [key]], value[key])] if isinstance(key, str | int) else []
        elif type(value).__module__.startswith("racelife."):
            name = next((step for step in reversed(path) if isinstance(step, str)), "")
            if (name, type(value)) not in seen:
                seen.add((name, type(value)))
                found = {}
                for member in members(value):
                    try:
                        found[member] = getattr(value, member)
                    except Exception:  # It does not apply to this case.
                        continue
                yield path, {member: call_of(each) for member, each in found.items()}
                queue += [([*path, member], each) for member, each in found.items()]


def reach(result, path):
    for step in path:
        result = getattr(result, step) if isinstance(step, str) else result[step[0]]
    return result


def record(release):
    from racelife import app

    seen, calls, lines = set(), [], []
    for name in FIRST_FIVE if release == "edb6937" else RESULTS:
        seen -= {each for each in seen if each[0] in ("", "running", "rows", "recommendation")}
        for path, found in walk(RESULTS[name](app), seen):
            calls += [] if found in calls else [found]
            lines.append(json.dumps([name, path, calls.index(found)]))
    parts = {"attributes": map(json.dumps, calls), "objects": lines}
    text = ",\n".join(f'"{name}": [\n' + ",\n".join(part) + "\n]" for name, part in parts.items())
    (HERE / release / "objects.json").write_text("{\n" + text + "\n}\n")


if __name__ == "__main__":
    record(sys.argv[1])
