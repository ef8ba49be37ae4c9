"""By default a command fits 40 lines of 100 columns, its warnings included."""

import pytest

from racelife.app import example_names
from racelife.app.output.screen import print_summary
from racelife.app.output.summaries.summary import Summary, thinned
from racelife.app.output.summaries.validation import validation_summary
from racelife.common.display import Table
from racelife.validation import Check, Validation

LEADS = {
    "hoop": "Hoop stress in the inner ring",
    "life": ("L10 life", "Catalogue's L10"),
    "fits": ("Recommended", "Nothing passes", "The lightest class", "No class holds"),
    "size": "Required C",
    "stiffness": "Stiffness at",
}


def size_of(*texts):
    lines = "".join(texts).splitlines()
    return len(lines) <= 40, max(map(len, lines)) <= 100


@pytest.mark.parametrize("command", LEADS)
def test_the_answer_comes_first(racelife, case_file, no_opening, command):
    outcome = racelife(command, case_file("6205", life={"wanted": "1 h"}))
    assert outcome.out.startswith(LEADS[command])
    assert size_of(outcome.out, outcome.err) == (True, True)


@pytest.mark.parametrize("name", example_names())
def test_size_and_stiffness_of_every_example_fit(racelife, case_file, name):
    """The release's test of the examples checks hoop, life and fits, on the rings that it has solved anyway."""
    for command in ("size", "stiffness"):
        outcome = racelife(command, case_file(name, life={"wanted": "1000 h"}))
        if (command, name) == ("stiffness", "dryer"):
            assert outcome.code == 2  # A spherical roller bearing's inside is not known well enough.
        else:
            assert (outcome.code, size_of(outcome.out, outcome.err)) == (0, (True, True)), outcome.err


def test_full_prints_what_the_screen_leaves_out(racelife, case_file):
    short, full = (racelife("life", case_file("45mm"), *flags).out for flags in ([], ["--full"]))
    assert [("Frequencies" in text, "Assumed, since" in text) for text in (short, full)] == [(False,) * 2, (True,) * 2]


def test_calibrate_leads_with_the_two_factors_and_marks_the_published_range(racelife):
    outcome = racelife("calibrate", "--no-plots", "--no-seats", "--out", "made")
    lines = outcome.out.splitlines()
    assert size_of(outcome.out, outcome.err) == (True, True)
    assert (lines[0][:5], lines[0].endswith("published 1.2638 RF^-0.1188"), lines[1][:5]) == ("η_p =", True, "η_ω =")
    by_rf = {line.split()[0]: line for line in lines if line}
    marks = [("outside" in by_rf[rf], "singular" in by_rf[rf]) for rf in ("0.7", "1", "6", "8")]
    assert marks == [(True, False), (False, False), (False, False), (False, True)]
    assert "+134 %" in by_rf["6"]
    assert "calibration.json" in lines[4]


@pytest.mark.parametrize("count", [0, 1, 5, 9, 10, 11, 12, 16, 17, 18, 40])
def test_warnings_crowd_out_tables_and_none_goes_unsaid(capsys, count):
    tables = [Table(f"table {number}", (), [("a", "b")] * 9) for number in range(5)]
    print_summary(Summary("The answer", tables, warnings=["word " * 30] * count))
    out, err = capsys.readouterr()
    assert (size_of(out, err), "table 0" in out) == ((True, True), True)
    shown = err.count("warning: word")
    assert shown == count or (shown > 10 and f"{count - shown} more warnings" in err)


def test_a_validation_that_fails_everywhere_fits_too(capsys):
    checks = [Check(f"source {number % 12}", "group", f"cell {number}", 1.0, 2.0, 0.1) for number in range(300)]
    print_summary(validation_summary(Validation(checks)))
    out = capsys.readouterr().out
    assert (size_of(out), out.startswith("Validation FAILED"), "cell 299" in out) == ((True, True), True, True)


def test_a_pair_is_answered_bearing_by_bearing_with_its_setting(racelife):
    words = ["kind=back-to-back", "radial_loads=5 kN, 6 kN", "speed=1000 rpm", "second_bearing.designation=30207"]
    out = racelife("life", "30208", *(f"--set={word}" for word in words)).out
    assert [
        text for text in ("5000 N and 6000 N radial", "1: 30208", "2: 30207", "cold, to run") if text not in out
    ] == []


def test_a_spherical_roller_bearings_estimates_are_marked(racelife):
    out = racelife("life", "22220", "--set=radial_load=60 kN", "--set=fit.pressure=10 MPa").out
    assert [
        text for text in ("leaves out the hoop", "estimated life factor", "stress  estimated") if text not in out
    ] == []


def test_a_thinned_table_keeps_both_ends():
    table = thinned(Table("", (), [(str(row),) for row in range(101)]), 3)
    assert (table.rows, table.note) == ([("0",), ("50",), ("100",)], "These are 3 of 101 rows.")
