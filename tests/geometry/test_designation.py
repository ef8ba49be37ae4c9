"""Designations, the case that starts from one, and the schema."""

import json
import math
import tomllib
from itertools import pairwise
from pathlib import Path

import jsonschema
import pytest

from racelife.app import example_names, example_text, load_case
from racelife.geometry.designation import read_designation
from racelife.geometry.tolerances.iso15 import _SIZES


@pytest.mark.parametrize(
    ("text", "sizes", "more"),
    [
        ("6208-2RS1/C3", (40, 80, 18), {"bearing.clearance": "C3"}),
        ("SKF 608-2Z", (8, 22, 7), {}),
        ("6303 zz c4", (17, 47, 14), {"bearing.clearance": "C4"}),
        ("61805", (25, 37, 7), {}),
        ("6904DDU", (20, 37, 9), {}),
        ("618/8", (8, 16, 4), {}),
        ("62/22", (22, 50, 14), {}),
        ("6010/P63", (50, 80, 16), {"bearing.clearance": "C3", "fit.tolerance_class": "6"}),
        ("6205/2RS", (25, 52, 15), {}),
        ("7014 CD/P4A", (70, 110, 20), {"bearing.contact_angle": math.radians(15), "fit.tolerance_class": "4"}),
        ("B71910-E-T-P4S", (50, 72, 12), {"bearing.contact_angle": math.radians(25), "fit.tolerance_class": "4"}),
        ("7208 BEP", (40, 80, 18), {"bearing.contact_angle": math.radians(40)}),
        ("7310A5DB", (50, 110, 27), {"bearing.contact_angle": math.radians(25), "arrangement.kind": "db"}),
        ("NU 311 ECP/C3", (55, 120, 29), {"bearing.clearance": "C3", "bearing.ribs": "NU"}),
        ("6052 M", (260, 400, 65), {}),
        ("618/500", (500, 620, 56), {}),
        ("N1006", (30, 55, 13), {"bearing.ribs": "N"}),
    ],
)
def test_what_a_designation_gives(text, sizes, more):
    found = read_designation(text)
    values = dict(found.values)
    kind = (
        "cylindrical-roller"
        if text[0] == "N"
        else "angular-contact"
        if "bearing.contact_angle" in more
        else "deep-groove"
    )
    assert values.pop("bearing.type") == kind
    assert [1e3 * values.pop(f"bearing.{name}") for name in ("bore", "outside_diameter", "width")] == pytest.approx(
        sizes
    )
    assert (values, found.unknown) == (pytest.approx(more), [])


def test_the_table_grows_with_the_bore_and_with_the_series():
    for bore, row in _SIZES.items():
        assert bore < row[0][0] and all(a[0] < b[0] and a[1] <= b[1] for a, b in pairwise(row)), bore
    for small, large in pairwise(_SIZES.values()):
        assert all(a[0] <= b[0] and a[1] <= b[1] for a, b in zip(small, large, strict=True)), small


def test_given_keys_outrank_it_and_the_rest_is_marked():
    case = load_case({"bearing": {"designation": "6208-2RS1/C3 VA201", "width": "23 mm", "element_count": 8}})
    assert (case.bearing.width, case.bearing.element_count, case.group.name) == (0.023, 8, "C3")
    origins = {each.key: each.origin for each in case.assumptions}
    assert (origins["bearing.bore"], origins["bearing.element_diameter"]) == ("from the designation", "estimated")
    assert "bearing.width" not in origins
    assert case.warnings == ("in bearing.designation, VA201 is not understood, and has no effect.",)
    other = case.with_values({"bearing.designation": "6308"})
    assert (other.bearing.outside_diameter, other.bearing.width, other.group.name) == (0.09, 0.023, "CN")


def test_a_rating_steers_the_estimate():
    def size(**rating):
        return load_case({"bearing": {"designation": "6208", **rating}}).bearing.element_diameter

    assert size(dynamic_rating="24 kN") < size() < size(dynamic_rating="35 kN")
    assert size(static_rating="14 kN") < size() < size(static_rating="22 kN")


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("24020", "spherical roller"),
        ("NU 2908", "no standard dimensions"),
        ("6299", "no standard dimensions"),
        ("7208 BK", "tapered"),
        ("big", "not understood"),
    ],
)
def test_what_is_no_such_bearing_is_refused(racelife, text, words):
    outcome = racelife("new", text)
    assert (outcome.code, words in outcome.err) == (2, True), outcome.err


@pytest.mark.parametrize("text", ["6208", "608", "6203", "7014 C", "NU 311"])
def test_a_new_case_runs_as_printed_with_no_warning(racelife, tmp_path, text):
    (tmp_path / "new.toml").write_text(racelife("new", *text.split()).out, encoding="utf-8")
    found = racelife("life", "new.toml", "--json").json
    assert (found["life_h"] > 1000, found["warnings"]) == (True, [])


def test_the_shipped_schema_is_current_and_tells_good_from_bad(racelife):
    schema = racelife("schema").json
    assert schema == json.loads((Path(__file__).parents[2] / "examples/case.schema.json").read_text(encoding="utf-8"))
    for text in (*map(example_text, example_names()), racelife("new", "6208").out):
        jsonschema.validate(tomllib.loads(text), schema)
    for bearing in ({"bor": "40 mm"}, {"bore": 40}, {"bore": "40"}, {"type": "tapered"}):
        with pytest.raises(jsonschema.ValidationError):
            jsonschema.validate({"bearing": bearing}, schema)


def test_known_codes_are_read_out_of_a_run_of_unknown_ones():
    motor, spindle = read_designation("6205-2RSH/C3GJN"), read_designation("71910 ACE/HCP4ADBVQ")
    assert (motor.values["bearing.clearance"], motor.unknown) == ("C3", ["GJN"])
    found = [spindle.values[key] for key in ("element_material.name", "fit.tolerance_class", "arrangement.kind")]
    assert (found, spindle.unknown) == (["silicon-nitride", "4", "db"], ["VQ"])
    assert read_designation("7208B/C3").unknown == ["C3"]


def test_a_designation_of_another_bearing_is_warned_of(racelife, case_file):
    assert "outranked by bearing.bore" in racelife("hoop", case_file("6205", bearing={"designation": "6320"})).err


def test_a_sweep_over_designations(racelife, tmp_path):
    (tmp_path / "case.toml").write_text('[bearing]\ndesignation = "7208 B"\n[operation]\naxial_load = "2 kN"\n')
    assert racelife("sweep", "case.toml", "--grid", "designation=7208B,6208", "--out", "out.json").code == 0
    angular, deep = json.loads((tmp_path / "out.json").read_text(encoding="utf-8"))["rows"]
    assert angular["inner.contact_angle_deg"] > 40 > deep["inner.contact_angle_deg"]


def test_the_table_adds_up_to_the_catalogues():
    rows = [(bore, *size) for bore, row in _SIZES.items() for size in row]
    assert [sum(column) for column in zip(*rows, strict=True)] == [41265, 66893, 10359.5]


@pytest.mark.parametrize(
    ("text", "angle", "kind", "unknown"),
    [
        ("7208CDT", 15, "dt", []),
        ("7208ACDT", 25, "dt", []),
        ("7205CDB", 15, "db", []),
        ("7208 CD/P4A", 15, None, []),
        ("7205 BECBP", 40, None, []),
        ("7208 ACCBM", 25, None, []),
        ("7014 CB/P4A", 15, None, ["B"]),
        ("7014 ACB/P4A", 25, None, ["B"]),
        ("B7014-C-T-P4S-UL", 15, None, []),
        ("7208 CD/P4ATT", 15, None, ["TT"]),
        ("7208BDBT", 40, None, ["DBT"]),
        ("7208CDBD", 15, None, ["DBD"]),
        ("7208CDTD", 15, None, ["DTD"]),
    ],
)
def test_the_letters_of_a_set_are_not_taken_for_an_angle_and_a_cage(text, angle, kind, unknown):
    found = read_designation(text)
    assert found.values["bearing.contact_angle"] == pytest.approx(math.radians(angle))
    assert (found.values.get("arrangement.kind"), found.unknown) == (kind, unknown)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("6205-2RSJEM", "JEM is not understood, and has no effect. So the clearance is taken as CN."),
        ("608ZZMC3", "MC3 is not understood"),
        ("NU 208 CC3", "CC3 is not understood"),
        ("6205DDUCM", "the clearance is taken as CN"),
        ("7014UCG", "the contact angle is taken as 30°"),
        ("6203-2RS-5/8", "the bore is taken as the standard one"),
    ],
)
def test_a_suffix_that_may_set_a_value_is_warned_of_with_what_is_assumed(text, words):
    (warning,) = load_case({"bearing": {"designation": text}}).warnings
    assert words in warning


def test_common_names_get_no_warning():
    for text in ("6205-C-2HRS", "6208MC3", "NJ 208 ECP", "NUP 310 ECM/C3"):
        assert load_case({"bearing": {"designation": text}}).warnings == ()
    assert read_designation("6208MC3").values["bearing.clearance"] == "C3"
