"""The standard sizes, and the family by which the estimate of each is judged."""

from dataclasses import replace

import pytest

from racelife.geometry.designation import read_designation
from racelife.life.rating.accuracy import estimate_accuracy, is_miniature, nearest_accuracy, outside_of
from racelife.life.rating.standard_sizes import STANDARD_SERIES, standard_bearing, standard_names


@pytest.mark.parametrize("kind", STANDARD_SERIES)
def test_every_standard_name_is_read_as_its_type(kind):
    names = [name for series in STANDARD_SERIES[kind] for name in standard_names(kind, series)]
    assert {read_designation(name).values["bearing.type"] for name in names} == {kind}


@pytest.mark.parametrize(("bore", "name"), [(0.008, "628"), (0.017, "6203"), (0.022, "62/22"), (0.04, "6208")])
def test_a_bore_has_its_own_name(bore, name):
    assert list(standard_names("deep-groove", "62", bore)) == [name]


@pytest.mark.parametrize(
    ("name", "family"),
    [
        ("618/8", "miniature"),
        ("608", "other bores"),
        ("6705", "67"),
        ("61808", "618"),
        ("16002", "160"),
        ("6012", "series 60"),
        ("62208", "62"),
        ("NU 1013", "NU 10"),
        ("NU 406", "NU 4"),
        ("30308", "303"),
        ("31308", "313"),
        ("23218", "232"),
    ],
)
def test_a_bearing_is_judged_by_its_own_family(name, family):
    assert family in estimate_accuracy(standard_bearing(name)).family


@pytest.mark.parametrize("name", ["6244", "NU 1920"])
def test_what_was_not_measured_has_no_accuracy(name):
    assert estimate_accuracy(standard_bearing(name)) is None


def test_an_unmeasured_series_is_nearest_to_its_neighbour():
    assert "NU 10" in nearest_accuracy(standard_bearing("NU 1920")).family


@pytest.mark.parametrize(("name", "expected"), [("R168", True), ("625", True), ("608", False), ("61800", False)])
def test_a_miniature_has_a_small_bore_and_a_low_section(name, expected):
    assert is_miniature(standard_bearing(name)) == expected


# The least, the median and the most of the estimated C over that in the catalogues of SKF, NSK and NTN, to 200 mm bore.
# They were worked out anew from the catalogues' ratings. Each family stands under one of its bearings.
MEASURED = {
    "618/8": (0.916, 1.187, 2.072),
    "608": (0.989, 1.081, 1.245),
    "6705": (1.003, 1.377, 1.842),
    "16002": (0.985, 1.139, 1.351),
    "61800": (0.867, 1.090, 1.354),
    "61908": (0.963, 1.061, 1.218),
    "6000": (0.881, 0.997, 1.133),
    "6240": (0.875, 0.981, 1.251),
    "6308": (0.843, 0.980, 1.155),
    "6403": (0.918, 0.964, 1.053),
    "NU 1013": (0.889, 1.346, 1.619),
    "NU 208": (0.786, 0.867, 1.102),
    "NU 308": (0.770, 0.854, 0.994),
    "NU 424": (1.116, 1.232, 1.425),
    "30208": (0.784, 0.957, 1.275),
    "30308": (0.792, 0.950, 1.183),
    "31308": (0.861, 1.015, 1.175),
    "32008": (0.771, 0.954, 1.151),
    "32208": (0.784, 0.946, 1.055),
    "32308": (0.790, 0.963, 1.097),
    "21308": (0.794, 0.979, 1.338),
    "22208": (0.760, 0.914, 1.183),
    "22308": (0.736, 0.873, 1.058),
    "23024": (0.871, 0.989, 1.094),
    "23124": (0.814, 0.933, 1.047),
    "23218": (0.815, 0.971, 1.064),
}


def test_each_family_has_the_accuracy_that_the_catalogues_give():
    for name, measured in MEASURED.items():
        found = estimate_accuracy(standard_bearing(name))
        assert (found.least, found.median, found.most) == pytest.approx(measured, abs=0.0051), name


@pytest.mark.parametrize(("name", "series"), [("30208", "3"), ("22208", "2")])
def test_an_odd_size_of_roller_bearing_has_the_range_of_all_series_of_its_type(name, series):
    standard = standard_bearing(name)
    odd = replace(standard, outside_diameter=standard.outside_diameter + 0.5e-3)
    least, medians, most = zip(*(each for key, each in MEASURED.items() if key[0] == series), strict=True)
    found = nearest_accuracy(odd)
    assert estimate_accuracy(odd) is None
    assert (found.least, found.most) == pytest.approx((min(least), max(most)), abs=0.0051)
    assert min(medians) < found.median < max(medians)


@pytest.mark.parametrize(("outside", "expected"), [(0.020, True), (0.0201, False)])
def test_a_miniatures_section_is_at_most_6_mm_high(outside, expected):
    small = standard_bearing("618/8")
    assert is_miniature(replace(small, outside_diameter=outside)) == expected
    assert outside_of(replace(small, outside_diameter=None, pitch_diameter=0.0125)) == pytest.approx(0.017)
