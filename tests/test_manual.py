"""The manual's commands run as they are written, and print what it quotes.

The pages share one scratch folder, the README first. A `toml` or `csv` block is saved there if the paragraph before it
ends in its file's name, as in "Save this as `motor.toml`:". A page's files are saved before its commands run.
"""

import re
import shlex
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]
PAGES = {path.name: path.read_text("utf-8") for path in [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]}


def commands_of(page):
    blocks = re.findall(r"```sh\n(.*?)```", page, re.DOTALL)
    lines = "".join(blocks).replace("\\\n", " ").splitlines()
    return [shlex.split(line, comments=True)[1:] for line in lines if line.startswith("racelife ")]


def printed_by(racelife, page):
    for name, text in re.findall(r"`([\w-]+\.(?:toml|csv))`:\n\n```\w+\n(.*?)```", page, re.DOTALL):
        Path(name).write_text(text, encoding="utf-8")
    for command in commands_of(page):
        outcome = racelife(*command)
        assert outcome.code == 0, f"racelife {shlex.join(command)}\n{outcome.err}"
        yield command, outcome


def test_the_tutorial_prints_what_it_quotes_and_no_warning(racelife, no_pictures, no_opening):
    outcomes = [outcome for _, outcome in printed_by(racelife, PAGES["tutorial.md"])]
    printed = " ".join(" ".join(outcome.out for outcome in outcomes).split())
    quoted = "".join(re.findall(r"```text\n(.*?)```", PAGES["tutorial.md"], re.DOTALL)).splitlines()
    in_prose = ["P/C = 0.068", "1.5 times the interference", "opens the seat by 37 µm"]
    assert len(quoted) > 3
    assert [line for line in (*quoted, *in_prose) if " ".join(line.split()) not in printed] == []
    assert [outcome.err for outcome in outcomes[:3]] == [""] * 3


@pytest.mark.slow  # As written, they validate, calibrate and solve whole rings in three dimensions, on fine meshes.
def test_every_command_runs_and_fits_one_screen(racelife, no_pictures):
    ran = [pair for page in PAGES.values() for pair in printed_by(racelife, page)]
    assert len(ran) > 15
    for command, outcome in ran:
        if not {"--full", "--json"} & set(command):
            assert len((outcome.out + outcome.err).splitlines()) <= 40, command
            assert max(map(len, outcome.out.splitlines()), default=0) <= 100, command
