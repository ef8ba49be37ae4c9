"""The standard sizes, and the family by which the estimate of each is judged."""

import pytest

from racelife.geometry.designation import read_designation
from racelife.life.rating.accuracy import estimate_accuracy, is_miniature, nearest_accuracy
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
