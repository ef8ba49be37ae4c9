"""PowerShell's > writes UTF-16, so the commands that print a file can also write it."""

import pytest


@pytest.mark.parametrize("command", [("new", "7208", "B"), ("example", "motor"), ("schema",)])
def test_out_writes_in_utf_8_what_would_be_printed(racelife, tmp_path, command):
    written = racelife(*command, "--out", "made/file")
    assert (written.code, written.out) == (0, "")
    assert (tmp_path / "made/file").read_text(encoding="utf-8") == racelife(*command).out


def test_with_json_the_file_and_the_warnings_are_printed(racelife):
    found = racelife("new", "6208 VA201", "--out", "case.toml", "--json").json
    assert (found["file"], len(found["warnings"])) == ("case.toml", 1)


@pytest.mark.parametrize("command", [("new", "51108"), ("example", "nothing"), ("example",)])
def test_a_refusal_leaves_the_file_as_it_was(racelife, tmp_path, command):
    (tmp_path / "case.toml").write_text("mine")
    assert racelife(*command, "--out", "case.toml").code == 2
    assert (tmp_path / "case.toml").read_text() == "mine"
