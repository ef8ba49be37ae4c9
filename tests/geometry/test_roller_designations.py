"""The designations of tapered and spherical roller bearings, and of tapered bores."""

import pytest

from racelife.app import load_case
from racelife.common import InputError
from racelife.geometry.designation import read_designation
from racelife.geometry.designation.roller_sizes import SPHERICAL, TAPERED
from racelife.geometry.tolerances.iso15 import boundary_dimensions


def read(text, **given):
    found = read_designation(text, given)
    assert found.unknown == []
    return {key.split(".")[1]: value for key, value in (found.values | found.estimates).items()}


def sizes(text):
    found = read(text)
    return tuple(
        round(1e3 * found[name], 6) for name in ("bore", "outside_diameter", "width", "outer_width") if name in found
    )


@pytest.mark.parametrize(
    ("names", "expected"),
    [
        ("22220|22220 EK/C3|SKF 22220 CC/W33|22220-E1-XL-K|22220CAME4|22220EAKD1|22220RZK W33", (100, 180, 46)),
        ("23218-E1-TVPB|23218CE4", (90, 160, 52.4)),
        ("30207|30207 J2/Q|HR30207J|4T-30207|30207JR|FAG 30207-A", (35, 72, 17, 15)),
        ("32008 X/Q|HR 32008 XJ|32008-X-XL", (40, 68, 19, 14.5)),
        ("31305|HR30305DJ|4T-30305D", (25, 62, 17, 13)),
    ],
)
def test_each_makers_name_gives_the_standard_size(names, expected):
    assert {sizes(name) for name in names.split("|")} == {expected}


@pytest.mark.parametrize(
    ("text", "more"),
    [
        ("22220 EK/C3", {"taper": "1:12", "clearance": "C3"}),
        ("22328CAMKE4C4S11", {"taper": "1:12", "clearance": "C4", "max_temperature": 473.15}),
        ("23140 CCK30/C3W33", {"taper": "1:30", "clearance": "C3"}),
        ("22220 EK + H 320", {"taper": "1:12", "sleeve": "adapter"}),
        ("22220EK+AHX320", {"taper": "1:12", "sleeve": "withdrawal"}),
        ("NU 2220 ECKM", {"taper": "1:12", "ribs": "NU"}),
        ("6208 K", {"taper": "1:12"}),
        ("31308 J2/QCL7CDF", {"kind": "df", "e": 0.83}),
        ("30305 DB", {"kind": "db", "e": 0.3}),
        ("HR30305DJ", {"e": 0.83}),
        ("30206 P6X", {"tolerance_class": "6X"}),
    ],
)
def test_what_the_suffixes_give(text, more):
    assert more.items() <= read(text).items()


def test_hc_before_a_tapered_bearing_is_not_ceramic():
    assert "name" not in read("HC30207JR")


@pytest.mark.parametrize(("text", "printed"), [("22205", 0.35), ("22220", 0.24), ("22328", 0.35), ("23024", 0.22)])
def test_a_spherical_bearings_e_is_near_the_makers(text, printed):
    assert read(text)["e"] == pytest.approx(printed, abs=0.01)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("24020 CCK30/W33", 'not tabled.*type = "spherical-roller"'),
        ("23144", "not tabled"),
        ("33208", 'not tabled.*type = "tapered-roller"'),
        ("LM11949/LM11910", "not tabled"),
        ("32310 BJ2/Q", "steeper"),
        ("HR30306C", "steeper"),
        ("30320D", "steeper"),
        ("22220-2RS", "width"),
        ("22220 E + H 320", "no K"),
        ("22220 EK + H 318", "another bore"),
        ("22220 K3", "digits"),
        ("30206 K", "tapered bore"),
    ],
)
def test_what_is_not_known_is_refused(text, words):
    with pytest.raises(InputError, match=words):
        read(text)


def test_the_catalogues_e_settles_a_steep_design():
    assert read("32310 BJ2/Q", e=0.54).keys() == {"type", "bore", "outside_diameter", "width"}


def test_a_given_y_displaces_the_designations_e():
    assert load_case({"bearing": {"designation": "30207", "y": 1.5}}).keys.bearing.e is None


@pytest.mark.parametrize(
    ("table", "start", "series", "columns"),
    [
        *((TAPERED, start, series, 2) for start, series in (("302", "02"), ("322", "22"))),
        *(
            (TAPERED, start, series, 1)
            for start, series in (("303", "03"), ("313", "03"), ("320", "10"), ("323", "03"))
        ),
        *((SPHERICAL, start, series, 2) for start, series in (("213", "03"), ("222", "22"), ("223", "23"))),
        *((SPHERICAL, start, series, 1) for start, series in (("230", "10"), ("232", "02"))),
    ],
)
def test_the_sizes_agree_with_the_table_of_iso_15(table, start, series, columns):
    for bore, size in table[start].items():
        standard = boundary_dimensions(series, bore) or size  # It has no 105 mm in the wide series.
        assert size[:columns] == standard[:columns], bore


def test_a_matched_tapered_pair_needs_no_arrangement_table():
    assert load_case({"bearing": {"designation": "32208 J2/QDF"}}).arrangement.kind == "face-to-face"
