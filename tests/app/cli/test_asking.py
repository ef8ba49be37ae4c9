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
