"""The commands take a designation and --set."""

import pytest

WORDS = ("6208/C3", "--set", "radial_load=3 kN", "--set", "speed=1450 rpm", "--set", "mesh_tolerance=0.05")


def test_fits_of_a_designation_are_those_of_the_file_that_new_writes(racelife, no_opening):
    asked = racelife("fits", *WORDS, "--json").json
    assert [asked["recommended"][key] for key in ("shaft_class", "housing_class", "clearance")] == ["k5", "H7", "C3"]
    racelife("new", *WORDS, "--out", "case.toml")
    assert racelife("fits", "case.toml", "--json").json == asked


@pytest.mark.parametrize(
    "command",
    [
        *[("hoop",), ("life",), ("fits",), ("size",), ("stiffness",), ("view",), ("new",), ("calibrate", "--case")],
        *[(name, "--out", "out") for name in ("report", "export")],
        ("sweep", "--grid", "a2=1", "--out", "out.csv"),
    ],
    ids=lambda command: command[0],
)
def test_every_command_reads_them(racelife, command):
    outcome = racelife(*command, "6208/C3", "--set", "speed=3 kN")
    assert (outcome.code, "operation.speed: 'kN' is not a unit" in outcome.err) == (2, True)


def test_calibrate_refuses_a_setting_with_no_case(racelife):
    assert "no case to change" in racelife("calibrate", "--set", "bore=40 mm").err


@pytest.mark.parametrize(
    ("words", "advice"),
    [
        (("NU", "210"), "in quotes"),
        (("6208", "--set", "speed=1000", "rpm"), "in quotes"),
        (("6208", "--set", "Fr=3 kN"), "Write radial_load"),
        (("6208", "--set", "temperature=80 degC"), "Write ring_temperature or"),
    ],
)
def test_a_usual_slip_gets_its_remedy(racelife, words, advice):
    outcome = racelife("life", *words)
    assert (outcome.code, advice in " ".join(outcome.err.split())) == (2, True)


def test_new_leaves_an_edited_case_alone(racelife, tmp_path):
    assert [racelife("new", "6208", "--set", "'speed=900 rpm'", "--out", "a.toml").code for _ in range(2)] == [0, 0]
    assert "would be lost" in racelife("new", "6310", "--out", "a.toml").err
    assert "900 rpm" in (tmp_path / "a.toml").read_text(encoding="utf-8")
