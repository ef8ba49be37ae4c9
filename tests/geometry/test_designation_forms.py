"""Designations as makers print them and people type them: each is read or refused, and never guessed."""

import math
import tomllib
from contextlib import suppress

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from racelife.app import load_case
from racelife.app.case.case import build_case
from racelife.app.case.template import new_case
from racelife.common import InputError
from racelife.geometry.designation import read_designation
from racelife.geometry.designation.sizes import _BY_NAME, _CAPPED_WIDTHS
from racelife.geometry.tolerances.iso15 import _MORE_SIZES, _WIDTHS, boundary_dimensions
from racelife.life.rating.iso import ratings


def sizes(text, **known):
    values = read_designation(text, known).values
    return tuple(round(1e3 * values[f"bearing.{name}"], 6) for name in ("bore", "outside_diameter", "width"))


def refusal(text):
    with pytest.raises(InputError) as error:
        read_designation(text)
    return error.value


def case_of(text, **bearing):
    return load_case({"bearing": {"designation": text, **bearing}})


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("16006", (30, 55, 9)),
        ("16101", (12, 30, 8)),
        ("62206-2RS1", (30, 62, 20)),
        ("62306-2RS1", (30, 72, 27)),
        ("63006-2RS1", (30, 55, 19)),
        ("628/6-2Z", (6, 13, 5)),
        ("638/8-2Z", (8, 16, 6)),
        ("6406", (30, 90, 23)),
        ("7406 B", (30, 90, 23)),
        ("6706", (30, 37, 4)),
        ("682X", (2.5, 6, 1.8)),
        ("618/2,5", (2.5, 6, 1.8)),
        ("NUP 2206 ECP", (30, 62, 20)),
        ("NJ2306", (30, 72, 27)),
        ("NU 406", (30, 90, 23)),
        ("NU 220", (100, 180, 34)),
        ("MR126", (6, 12, 3)),
        ("R10", (15.875, 34.925, 7.144)),
        ("R2-5", (3.175, 7.938, 2.779)),
        ("R4AA", (6.35, 19.05, 5.558)),
        ("R4 ABEC 7", (6.35, 15.875, 4.978)),
        ("E2.6206-2Z", (30, 62, 16)),
        ("ｎｕ　２０６", (30, 62, 16)),
        ("6206‑2RS SKF", (30, 62, 16)),
    ],
)
def test_the_size_of_each_series(text, expected):
    assert (sizes(text), read_designation(text).unknown) == (expected, [])


@pytest.mark.parametrize(
    ("name", "cap", "widths"),
    [("688", "ZZ", (4, 5)), ("684A", "Z", (2.5, 4)), ("693", "-2RS", (3, 4)), ("MF105", "ZZS", (3, 4))],
)
def test_a_capped_miniature_is_wider(name, cap, widths):
    assert (sizes(name)[2], sizes(name + cap)[2]) == widths


@pytest.mark.parametrize("text", ["681ZZ", "618/8-2Z", "MR115"])
def test_a_width_that_is_not_standard_must_be_given(text):
    assert "bearing.width" in refusal(text).remedy
    assert case_of(text, width="4 mm").bearing.width == 0.004


def test_an_unknown_suffix_of_a_miniature_may_be_a_cap():
    assert "the width is taken as that with no shields" in case_of("688XY").warnings[0]


def test_the_tables_add_up_to_the_catalogues():
    def total(rows):
        return [round(sum(each or 0 for each in column), 3) for column in zip(*rows, strict=True)]

    assert total(_BY_NAME.values()) == [568.639, 1092.668, 248.948, 300.261]
    assert total((bore, *size) for table in _MORE_SIZES.values() for bore, size in table.items()) == [
        1392.0,
        3620,
        870.0,
    ]
    assert total(row for table in _WIDTHS.values() for row in table.items()) == [8330, 3990.5]
    assert total(row for table in _CAPPED_WIDTHS.values() for row in table.items()) == [68.0, 67.5]


@pytest.mark.parametrize(("narrow", "wide"), [("00", "10"), ("10", "30"), ("02", "22"), ("03", "23"), ("18", "28")])
def test_a_wider_series_has_the_same_diameters(narrow, wide):
    for bore in _WIDTHS.get(wide) or _WIDTHS[narrow]:
        first, second = boundary_dimensions(narrow, bore), boundary_dimensions(wide, bore)
        assert (first[0] == second[0], first[1] < second[1]) == (True, True), bore


@pytest.mark.parametrize(
    ("typed", "meant"),
    [("6082RS", "608-2RS"), ("62062Z", "6206-2Z"), ("6252RS", "625-2RS"), ("6202RS", "6202-RS"), ("R82RS", "R8-2RS")],
)
def test_a_name_with_no_separator(typed, meant):
    assert read_designation(typed) == read_designation(meant)


def test_a_name_that_parts_in_two_ways_is_refused_with_both():
    assert "6232-RS or 623-2RS" in refusal("6232RS").cause


def test_the_bore_chooses_between_two_ways():
    assert sizes("6232RS", bore=0.003) == (3, 10, 4)


@pytest.mark.parametrize(
    ("text", "degrees"),
    [
        ("6010 C TA", 15),
        ("S 6010 E", 25),
        ("HYS6010CTA", 15),
        ("SM 6010 18° TXM", 18),
        ("KH 6010 E 2RZ TA P4 UL", 25),
        ("HCB7010-E-T-P4S-DUL", 25),
        ("S7010 CD/P4A", 15),
        ("7010CTYNSULP4", 15),
    ],
)
def test_a_spindle_bearing_is_an_angular_contact_one(text, degrees):
    found = read_designation(text)
    assert (found.values["bearing.type"], sizes(text), found.unknown) == ("angular-contact", (50, 80, 16), [])
    assert found.values["bearing.contact_angle"] == pytest.approx(math.radians(degrees))


@pytest.mark.parametrize("text", ["6206-C", "FAG 6206 C", "6206 ETN9", "6206 C3 TA", "6206CM", "S6206", "S 6206-2RS"])
def test_a_design_letter_leaves_a_deep_groove_bearing_one(text):
    assert read_designation(text).values["bearing.type"] == "deep-groove"


@pytest.mark.parametrize("text", ["6010 C", "6010E", "6010 AC", "6010CE", "6010-C-P4-UL", "S 6010", "6010 C TA C3"])
def test_a_suffix_that_could_change_the_type_stops_the_guess(text):
    assert "deep-groove or an angular-contact" in refusal(text).cause


@pytest.mark.parametrize("kind", ["deep-groove", "angular-contact"])
def test_the_type_of_the_case_settles_it(kind):
    case = case_of("6010 C", type=kind)
    assert (case.bearing.type, case.warnings) == (kind, ())


@pytest.mark.parametrize("text", ["B7010", "KH 6010 TA"])
def test_a_spindle_bearing_has_no_usual_angle(text):
    assert "contact angle" in refusal(text).cause


@pytest.mark.parametrize("text", ["W 6206", "S6206-2RS", "SS6206", "SMR105ZZ", "D/W R8", "W 618/8"])
def test_a_stainless_bearing_has_its_steel(text):
    assert case_of(text).material.name == "440C"


@pytest.mark.parametrize("text", ["HC7010-C", "HCB7010-C", "HY S 6010 C TA", "HC6010", "5S-7010 C", "HCN1010"])
def test_a_hybrid_bearing_has_ceramic_elements(text):
    assert read_designation(text).values["element_material.name"] == "silicon-nitride"


@pytest.mark.parametrize(("prefix", "celsius"), [("TS2", 160), ("TS3", 200), ("TS4", 250)])
def test_ntn_names_a_stabilised_ring_by_a_prefix(prefix, celsius):
    assert read_designation(f"{prefix}-6206").values["material.max_temperature"] == pytest.approx(273.15 + celsius)


@pytest.mark.parametrize("text", ["B6206", "HS 6206", "S NU206", "W688"])
def test_a_prefix_that_is_not_sure_before_that_number_is_refused(text):
    assert text[0] in refusal(text).cause


def test_a_high_speed_series_has_small_balls():
    assert case_of("KH 6010 E TA").bearing.element_diameter == pytest.approx(6.35e-3, rel=0.01)  # GMN's own figure.


@pytest.mark.parametrize("text", ["KH 6010 C TA", "HY KH 6010 C 2RZ TA P4 UL", "KH6010CTA"])
def test_the_letter_c_of_a_kh_bearing_asks_for_the_angle(text):
    assert "contact_angle" in refusal(text).remedy


def test_a_given_angle_settles_a_kh_bearing():
    assert case_of("KH 6010 C TA", contact_angle="17 deg").bearing.contact_angle == pytest.approx(0.2967, abs=1e-4)


def test_a_rating_in_a_row_of_a_sweep_replaces_the_estimate_of_small_balls():
    row = build_case(case_of("HS7010-C").keys.overridden({"bearing.static_rating": 20e3}), None)
    assert row.bearing == case_of("HS7010-C", static_rating="20 kN").bearing


def test_a_wide_series_has_long_rollers():
    narrow, wide = (ratings(case_of(text).bearing).dynamic for text in ("NU 308", "NU 2308"))
    assert 1.3 < wide / narrow < 1.5


def test_a_class_of_preload_follows_the_letters_of_a_set():
    found = read_designation("7010 CD/P4ADBB")
    assert (found.values["arrangement.kind"], found.preload_class, found.unknown) == ("db", "B", [])


def test_a_set_with_a_class_but_no_force_of_preload_is_warned_of():
    (warning,) = load_case({"bearing": {"designation": "7010 CD/P4ADBA"}, "arrangement": {}}).warnings
    assert "arrangement.preload" in warning


@pytest.mark.parametrize(
    ("kind", "names"),
    [
        ("barrel roller", "20208-TVP"),
        ("self-aligning ball", "1206|2206 ETN9|126"),
        ("double-row angular-contact", "3206 A-2RS1|5206|32062RS"),
        ("double-row deep-groove", "4206 ATN9"),
        ("double-row cylindrical roller", "NN 3010 K|NNU4920"),
        ("thrust", "51106|81106 TN|29412 E|AXK 3047|7602025"),
        ("needle roller", "NA 4906|HK1010|NKI 30/20"),
        ("four-point contact", "QJ 206"),
        ("toroidal roller", "C 2206"),
        ("insert", "UC206|YAR 206-2F"),
    ],
)
def test_a_type_that_is_not_modelled_is_named_and_no_stand_in_is_advised(kind, names):
    for error in map(refusal, names.split("|")):
        assert f"the {kind} bearings, which are not modelled" in error.cause
        assert "give" not in error.remedy.lower()


@pytest.mark.parametrize("word", ["needle", "Barrel roller", "thrust-ball", "double-row angular-contact"])
def test_so_is_such_a_type_in_a_case(word):
    with pytest.raises(InputError, match=r"bearing\.type.*not modelled"):
        load_case({"bearing": {"type": word, "bore": "30 mm", "outside_diameter": "62 mm", "width": "16 mm"}})


@pytest.mark.parametrize("text", ["681", "R8", "W 6204", "NU 2308", "6396", "7010 CD/P4ADBA", "7208 BDT"])
def test_a_new_case_loads_with_no_warning(text):
    case, warnings = new_case(text)
    assert (warnings, load_case(tomllib.loads(case)).warnings) == ([], ())


@pytest.mark.parametrize(
    ("text", "fit"),
    [
        ("6208/C3", {"shaft_class": "k5"}),
        ("608", {"shaft_class": "js5"}),
        ("7008 CD/P4A", {"shaft_limits": ["-4 um", "0 um"]}),
    ],
)
def test_a_new_case_has_the_makers_shaft(text, fit):
    assert fit.items() <= tomllib.loads(new_case(text)[0])["fit"].items()


def test_a_new_case_of_a_set_holds_the_set():
    assert load_case(tomllib.loads(new_case("7010 CDF")[0])).arrangement.kind == "face-to-face"


@given(
    st.sampled_from(["608", "6206", "16006", "688", "MR105", "R8", "62/22"]),
    st.sampled_from(["", "SKF ", "nsk-"]),
    st.sampled_from(["", " ", "-", ".", "/", " – "]),
    st.sampled_from(["2RS", "ZZ", "2Z", "DDU"]),
    st.sampled_from([str.upper, str.lower]),
)
def test_no_way_of_typing_changes_the_bearing(number, maker, separator, cap, letters):
    assert sizes(letters(f"{maker}{number}{separator}{cap}{separator}C3")) == sizes(f"{number}-ZZ")


@settings(max_examples=400)
@given(st.from_regex(r"(S|M?R|NU|HC|W |F)?[1-7][0-9]{0,4}[ /X.-]?[0-9A-EKRSTZ°/ -]{0,8}", fullmatch=True) | st.text())
def test_any_text_is_read_or_refused(text):
    with suppress(InputError):
        bore, outside, width = sizes(text)
        assert 0 < bore < outside and width > 0
