"""Programs written against a release keep working. Later releases may only add.

The shipped examples run here too, since they have the releases' rings, on the same fine meshes.
"""

import json
import re

import objects
import pytest
import surface

from racelife import app
from racelife.app import example_names


def marks_of(command):
    ring = pytest.mark.ring(command.split()[1].removesuffix(".toml"))
    return [ring, pytest.mark.slow] if "--loaded" in command else [ring]  # That is both rings in three dimensions.


PINNED = {version: json.loads(release.pinned.read_text()) for version, release in surface.RELEASES.items()}
COMMANDS = [
    pytest.param(version, command, marks=marks_of(command))
    for version, release in surface.RELEASES.items()
    for command in release.commands
]
# Results that were wrong, as patterns of "release command path", each with how far it may have moved.
ANY = None
CORRECTED = {
    # On a shaft, the first release's own calibration was up to 21 % off.
    r"^0\.1\.0 hoop (6205|7208|catalogue|hollow-shaft|roller-0210)\.toml .*calibrated": ANY,
    # The recommendation now starts from the makers' tables.
    r"^0\.[12]\.0 .* \.recommended\.": ANY,
    # A mounted set's preload was too high. Most of its results follow from that.
    r"^0\.2\.0 \w+ spindle(?!.*(clearance_budget|interference_um|ratings\.dynamic|operation\.))": ANY,
    # Cylindrical rollers had no stiffness against tilt.
    r"roller.* \.stiffness\.(tilt|matrix_SI\.2\.2|matrix_5x5\.(3\.3|4\.4))": ANY,
    # A pair's second bearing had no tolerances of its own, and an unclamped set's stiffness was not its slope.
    r"pinion.* \.(scatter\.share|classes\.\d+\.tightest|second\.fits|stiffness\.matrix)": ANY,
    # A cone's raceway lay in its middle, and a spherical ring's stress was that at the small end of its cone.
    r"(pinion|dryer).* .*(difference|methods\.section|share_passing|\.remarks|candidates\.clearance|\.groove\.)": ANY,
    r"pinion|dryer": 0.05,
    # The narrowing of rings that spin or are clamped was a closed form without their twist.
    r"(unfitted|sprung).* .*deflection_um\.axial": ANY,
    r"unfitted": 0.025,
}
SOUND = ("45mm", "6205", "7208", "catalogue", "hollow-shaft", "hybrid", "motor", "roller-0210")
QUIET = {"hoop": SOUND, "life": SOUND, "fits": ("motor", "spindle")}
EXAMPLES = [pytest.param(name, marks=pytest.mark.ring(name)) for name in example_names()]


def assert_takes(now, pinned, name):
    """Any call that the `pinned` parameters allowed is still allowed, and means the same."""
    current = {parameter: (kind, default) for parameter, kind, default in now}
    by_position = [parameter for parameter, kind, _ in pinned if kind == "POSITIONAL_OR_KEYWORD"]
    assert list(current)[: len(by_position)] == by_position, name
    for parameter, kind, default in pinned:
        assert current[parameter][0] == kind, (name, parameter)
        now_default = current.pop(parameter)[1]
        assert default in ("required", now_default), (name, parameter)
    assert not pinned or [added for added, (_, default) in current.items() if default == "required"] == [], name


@pytest.mark.parametrize("version", PINNED)
def test_every_public_name_takes_the_arguments_that_it_took(version):
    now = surface.signatures()
    assert [name for name in PINNED[version]["signatures"] if name not in now] == []
    for name, pinned in PINNED[version]["signatures"].items():
        assert_takes(now[name], pinned, name)


@pytest.mark.parametrize("name", objects.RESULTS)
def test_every_object_of_a_result_has_the_attributes_that_it_had(name, no_opening):
    result, gone = objects.RESULTS[name](app), []
    for release in objects.RELEASES:
        pinned = json.loads((surface.HERE / release / "objects.json").read_text())
        for _, path, place in (each for each in pinned["objects"] if each[0] == name):
            found = objects.reach(result, path)
            for member, call in pinned["attributes"][place].items():
                if not hasattr(found, member):
                    gone.append((release, *path, member))
                elif call is not None:
                    assert_takes(surface.parameters(getattr(found, member)), call, (*path, member))
    assert gone == []


@pytest.mark.parametrize("version", PINNED)
def test_every_command_takes_the_flags_that_it_took(version):
    now = surface.flags()
    for command, flags in PINNED[version]["flags"].items():
        assert [flag for flag in flags if flag not in now[command]] == [], command


@pytest.mark.parametrize(("version", "command"), COMMANDS)
def test_every_json_key_keeps_its_value(racelife, tmp_path, monkeypatch, rough_seats, version, command):
    if "spindle" in command:  # What is still pinned of it does not need a fine mesh.
        monkeypatch.setattr("racelife.app.case.case.MESH_TOLERANCE", 0.01)
    document = racelife(*surface.arguments(surface.RELEASES[version], command)).json
    if "rows.json" in command:
        document = json.loads((tmp_path / "rows.json").read_text())
    now, pinned = surface.flattened(document), PINNED[version][command]
    # Another version of Gmsh makes other meshes, whose results may differ by the mesh error.
    for path, value in pinned.items():
        # That release had the radial load along ROSS's x, across its gravity. The two terms have changed places.
        if path.startswith((".ross.kxx", ".ross.kyy")):
            path = path.translate(str.maketrans("xy", "yx"))
        # The mesh of a ring under its elements is not refined.
        error = 0.03 if "loaded" in path or "opening" in path else 2e-3
        error = next(
            (most for each, most in CORRECTED.items() if re.search(each, f"{version} {command} {path}")), error
        )
        if error is ANY:
            assert path in now
            continue
        assert now[path] == (pytest.approx(value, rel=error, abs=2e-3) if type(value) is float else value), path


@pytest.mark.ring("6205")
def test_a_calibration_file_of_the_first_release_gives_what_it_gave(racelife):
    case, file = surface.HERE / "cases/6205.toml", surface.HERE / "calibration.json"
    found = racelife("life", case, "--calibration", file, "--json").json
    assert [found["hoop_stress_MPa"], found["life_Mrev"]] == pytest.approx([43.542103, 252.65029], rel=1e-6)


@pytest.mark.parametrize("name", EXAMPLES)
def test_every_example_runs_as_printed(racelife, tmp_path, request, name):
    if name != "motor":
        request.getfixturevalue("no_opening")
    (tmp_path / "case.toml").write_text(racelife("example", name).out, encoding="utf-8")
    hoop, life = (racelife(command, "case.toml", "--json").json for command in ("hoop", "life"))
    assert list(hoop["methods"]) == ["fe", "section", "calibrated", "published", "jones", "uniform-section"]
    assert hoop["mesh_error"] <= 1e-3
    assert life["hoop_stress_MPa"] == pytest.approx(hoop["methods"]["fe"]["total_MPa"], rel=0.03)
    with_hoop = life["life_with_estimated_hoop_Mrev"] or life["life_Mrev"]
    assert life["life_factor"] == pytest.approx(with_hoop / life["life_without_hoop_Mrev"])
    assert {"contact_angle_deg", "load_N", "hertz_stress_MPa", "life_Mrev"} < set(life["outer"])
    for command in ("hoop", "life", "fits"):
        outcome = racelife(command, "case.toml", "--units", "us")
        said = [word in outcome.out for word in ("ksi", "MPa", "nan")]
        assert (outcome.code, said) == (0, [True, False, False])
        lines = (outcome.out + outcome.err).splitlines()
        assert (len(lines) <= 40, max(map(len, lines)) <= 100) == (True, True), command  # One screen.
        if name in QUIET[command]:
            assert outcome.err == "", command


def test_one_bearings_set_is_false_as_it_was_none_and_yet_holds_that_bearing():
    running = app.analyse_life(objects.coarse_case(app, "0.2.0/motor.toml"), samples=100).running
    assert not running.whole
    assert running.whole.rows[0].inner.peak_load == running.rated.inner.peak_load > 0
