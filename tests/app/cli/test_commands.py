import re

import pytest


def test_zero_speed_and_no_fit_are_ordinary(racelife, case_file):
    case = case_file("45mm", fit=None, operation={"speed": None})
    life = racelife("life", case, "--json").json
    assert [life[key] for key in ("hoop_stress_MPa", "life_factor", "life_h", "warnings")] == [0, 1, None, []]
    assert (
        racelife("hoop", case_file("45mm", fit=None, operation=None), "--json").json["methods"]["jones"]["total_MPa"]
        == 0
    )


def test_a_hoop_stress_given_outright(racelife, case_file):
    document = racelife("life", case_file("120mm", life={"hoop_stress": "35.1 ksi"}), "--json").json
    assert [document["hoop_stress_MPa"], document["life_Mrev"]] == pytest.approx([242, 1000], rel=0.03)
    assert document["life_h"] == pytest.approx(document["life_Mrev"] * 1e6 / 25000 / 60)


@pytest.mark.parametrize(
    ("example", "changes", "words"),
    [
        ("45mm", {"ring": {"shoulder_diameter": "56.5 mm"}}, "over the shoulder"),
        ("45mm", {"operation": {"axial_load": "70 kN"}}, "static limit"),
        ("45mm", {"operation": {"axial_load": "20 N"}}, "skid"),
        ("45mm", {"operation": {"radial_load": "9 kN"}}, "collapses"),
        ("45mm", {"life": {"contamination": 0.5}}, "does not use contamination"),
        ("45mm", {"ring": {"groove_diameter": "52 mm", "shoulder_diameter": None}}, "check both"),
        ("120mm", {"life": {"hoop_method": "published"}}, "far off"),
        ("6205", {"operation": {"speed": "50 rpm"}}, "surface distress"),
        ("6205", {"life": {"hoop_method": "section"}}, "evenly"),
        ("6205", {"life": {"model": "iso-281"}, "bearing": {"clearance": "-20 um"}}, "does not see this preload"),
        ("7208", {"life": {"residual_stress": "-800 MPa"}}, "simple link"),
    ],
)
def test_warnings(racelife, case_file, example, changes, words):
    outcome = racelife("life", case_file(example, **changes), "--json")
    assert any(words in warning and warning in outcome.err for warning in outcome.json["warnings"])


@pytest.mark.parametrize(
    ("example", "table", "key", "value", "words"),
    [
        ("45mm", "bearing", "widht", "19 mm", "Did you mean 'width'"),
        ("45mm", "bearing", "speed", "1 rpm", "belongs under [operation]"),
        ("45mm", "bearing", "bore", None, "missing"),
        ("45mm", "bearing", "bore", 45, "no unit"),
        ("45mm", "bearing", "bore", "45 N", "not a unit of length"),
        ("45mm", "bearing", "bore", "40 mm + 5 mm", "not a unit"),
        ("45mm", "bearing", "bore", "-45 mm", "out of range"),
        ("45mm", "bearing", "contact_angle", "30 percent", "not a unit of angle"),
        ("45mm", "bearing", "inner_conformity", 0.5, "above 0.5"),
        ("45mm", "bearing", "element_count", 30, "Give 3 to 21"),
        ("45mm", "bearing", "element_count", 12.5, "whole number"),
        ("45mm", "bearing", "type", "angular", "angular-contact"),
        ("45mm", "ring", "groove_diameter", "44 mm", "not above the bore"),
        ("45mm", "ring", "shoulder_diameter", "55 mm", "carry the contact"),
        ("45mm", "ring", "chamfer", "9 mm", "does not fit"),
        ("45mm", "material", "name", "M5O", "Did you mean 'M50'"),
        ("45mm", "shaft_material", "poisson_ratio", 0.5, "out of range"),
        ("45mm", "fit", "interference", "10 um", "more than one way"),
        ("45mm", "fit", "pressure", "-1 MPa", "out of range"),
        ("45mm", "operation", "axial_load", None, "no load"),
        ("45mm", "operation", "axial_load", "-1 kN", "relieved side"),
        ("45mm", "operation", "speed", "12,000 rpm", "ambiguous"),
        ("45mm", "operation", "speed", "nan rpm", "number"),
        ("45mm", "life", "model", "gupta", "gupta-zaretsky"),
        ("45mm", "life", "a2", 0, "out of range"),
        ("hollow-shaft", "fit", "shaft_bore", "120 mm", "smaller than the bearing bore"),
        ("hollow-shaft", "fit", "shaft_class", "j7", "not known"),
        ("roller-0210", "operation", "axial_load", "1 N", "carry no thrust"),
        ("roller-0210", "life", "model", "ioannides-harris", "ball bearings only"),
        ("catalogue", "bearing", "static_rating", "7.8 N", "no deep-groove bearing of this size"),
    ],
)
def test_bad_input_names_file_key_and_remedy(racelife, case_file, example, table, key, value, words):
    outcome = racelife("life", case_file(example, **{table: {key: value}}), "--json")
    assert (outcome.code, outcome.out) == (2, "")
    assert re.search(rf"case\.toml: .*{table}\.{key}.*{re.escape(words)}", outcome.err)


def test_thrust_toward_the_relieved_side_of_a_deep_groove_ring(racelife, case_file):
    outcome = racelife("life", case_file("6205", ring={"section": "relieved"}, operation={"axial_load": "-1 kN"}))
    assert (outcome.code, "relieved side" in outcome.err) == (2, True)


@pytest.mark.parametrize(
    ("content", "words"), [(None, "no such file"), (b"bore = 45 mm", "not valid TOML"), (b"\0\1", "not a text")]
)
def test_an_unreadable_case(racelife, tmp_path, content, words):
    if content:
        (tmp_path / "case.toml").write_bytes(content)
    outcome = racelife("hoop", "case.toml")
    assert (outcome.code, words in outcome.err) == (2, True)


@pytest.mark.parametrize(
    ("key", "text", "words"),
    [
        ("residual_profile", "depth [um],stress [MPa]\n0,-100\n50,-300\n40,0\n", "line 4: the depth does not rise"),
        ("residual_profile", "depth,stress [MPa]\n0,-100\n", "no unit"),
        ("residual_profile", "depth [um],stress [MPa]\n0,high\n", "line 2: 'high' is not a number"),
        ("sn_curve", "amplitude [MPa],cycles\n900,1e6\n950,1e7\n", "line 3: the stress does not fall"),
        ("sn_curve", "amplitude [MPa],cycles\n900,1e6\n", "two or more points"),
    ],
)
def test_a_bad_curve(racelife, case_file, tmp_path, key, text, words):
    (tmp_path / "curve.csv").write_text(text)
    outcome = racelife("life", case_file("7208", life={key: "curve.csv"}))
    assert (outcome.code, "curve.csv" in outcome.err, words in outcome.err) == (2, True, True)
