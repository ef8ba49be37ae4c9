"""The makers' tables of seats."""

import math
from itertools import pairwise

import pytest

from racelife.common.errors import InputError
from racelife.geometry.tolerances.fits import SeatLimits
from racelife.geometry.tolerances.precision_seats import precision_seats
from racelife.geometry.tolerances.seat_classes import housing_seats, load_at_table_end, shaft_seats

BALL, ROLLER = False, True


def shafts(is_roller, bore, load_ratio, kind="rotating", slides=False):
    return [each.limits.name for each in shaft_seats(is_roller, bore / 1e3, kind, load_ratio, slides)]


@pytest.mark.parametrize(
    ("is_roller", "load_ratio", "by_bore"),
    [
        (BALL, 0.05, {17: "js5 js5", 18: "j6 js5", 100: "j6 js6", 140: "k6 k6", 200: "k6", 220: "n6"}),
        (BALL, 0.055, {40: "k5 js6"}),
        (BALL, 0.1, {10: "js5 js5", 17: "j5 js5", 100: "k5 k5", 140: "m5 m5", 200: "m6 m6", 280: "n6 n6", 300: "n6"}),
        (BALL, 0.13, {40: "k5 k5"}),
        (BALL, 0.14, {40: "k5"}),
        (ROLLER, 0.03, {25: "j6 js6", 40: "k6 js6", 60: "k6 k6", 140: "m6 k6", 200: "m6"}),
        (ROLLER, 0.08, {30: "k6 k5", 40: "m5 k5", 50: "m5 m5", 65: "n5 m5", 100: "n6 m5", 140: "p6 m6"}),
        (ROLLER, 0.08, {200: "p6 n6", 280: "p6 p6", 400: "r6 p6", 500: "r6"}),
        (ROLLER, 0.2, {50: "m5", 65: "n5 n6", 85: "n6 n6", 140: "p6 n6", 200: "r6 p6", 300: "r6 r6"}),
    ],
)
def test_the_shaft_under_a_rotating_load(is_roller, load_ratio, by_bore):
    assert {bore: " ".join(shafts(is_roller, bore, load_ratio)) for bore in by_bore} == by_bore


def test_skf_raises_r6_by_its_tolerance_for_the_largest_rollers():
    assert shafts(ROLLER, 400, 0.2)[0] == "+150 µm / +186 µm"


@pytest.mark.parametrize(
    ("kind", "slides", "name"), [("stationary", True, "g6"), ("stationary", False, "h6"), ("axial", False, "j6")]
)
def test_the_shaft_under_a_load_that_does_not_turn(kind, slides, name):
    assert shafts(BALL, 40, 0.08, kind, slides)[0] == name


@pytest.mark.parametrize("is_roller", [BALL, ROLLER])
def test_the_leading_shaft_never_loosens_as_the_load_grows(is_roller):
    for bore in range(1, 501):
        row = [shaft_seats(is_roller, bore / 1e3, "rotating", load, False)[0] for load in (0, 0.055, 0.08, 0.12, 0.2)]
        assert all(before.limits.tightness <= after.limits.tightness for before, after in pairwise(row)), bore


def test_only_large_rollers_have_a_row_for_any_load():
    ends = [load_at_table_end(*bearing) for bearing in ((BALL, 0.1), (ROLLER, 0.05), (ROLLER, 0.055))]
    assert ends == [0.13, 0.13, math.inf]


@pytest.mark.parametrize(
    ("size", "kind", "load_ratio", "slides", "is_thin", "names"),
    [
        (80, "rotating", 0.03, False, False, "M7 M7"),
        (80, "rotating", 0.2, False, False, "N7 N7"),
        (80, "rotating", 0.12, False, True, "P7 N7"),
        (80, "indeterminate", 0.03, False, False, "J7 JS7"),
        (80, "indeterminate", 0.08, False, False, "K7 K7"),
        (80, "indeterminate", 0.08, True, False, "J7 JS7"),
        (600, "indeterminate", 0.03, False, False, "JS7"),
        (250, "stationary", 0.2, False, False, "H7 H7"),
        (260, "stationary", 0.2, False, False, "G7 H7"),
    ],
)
def test_the_housing(size, kind, load_ratio, slides, is_thin, names):
    assert [each.limits.name for each in housing_seats(size / 1e3, kind, load_ratio, slides, is_thin)] == names.split()


@pytest.mark.parametrize(
    ("use", "size", "microns"),
    [
        ("shaft", 15, (-3, 0, 0, 2)),
        ("shaft", 50, (-4, 0, 0, 2.5)),
        ("shaft", 100, (-3, 3, 0, 4)),
        ("shaft", 10, (-2, 2)),
        ("fixed end", 68, (-2.5, 2.5, -6, -2)),
        ("free end", 110, (0, 6, -15, -9)),
        ("roller bearing", 150, (-9, 0, -2, 2)),
    ],
)
def test_a_spindles_seat_and_its_target(use, size, microns):
    seat = precision_seats(use, size / 1e3)[0]
    assert [1e6 * each for each in (seat.limits.lower, seat.limits.upper, *(seat.target or ()))] == pytest.approx(
        microns
    )


def test_a_size_outside_every_table_is_refused():
    with pytest.raises(InputError, match="outside every table"):
        shafts(BALL, 530, 0.08)


# From a separate model transcription of SKF 17000/1, tables 5 and 6, and NSK E1102, table 9.2: sizes, with the class
# that holds between them. Only SKF's r6+IT6 has no name of its own.
ROWS = [
    ("SKF", "deep-groove", "light", "0 js5 17 j6 100 k6 140"),
    ("SKF", "deep-groove", "normal", "0 js5 10 j5 17 k5 100 m5 140 m6 200 n6 500"),
    ("SKF", "cylindrical-roller", "light", "0 j6 25 k6 60 m6 140"),
    ("SKF", "cylindrical-roller", "normal", "0 k6 30 m5 50 n5 65 n6 100 p6 280 r6 500"),
    ("SKF", "cylindrical-roller", "heavy", "0 - 50 n5 65 n6 85 p6 140 r6 300 r6+IT6 500"),
    ("NSK", "deep-groove", "light", "0 js5 18 js6 100 k6 200"),
    ("NSK", "deep-groove", "normal", "0 js5 18 k5 100 m5 140 m6 200 n6 280"),
    ("NSK", "tapered-roller", "light", "0 js6 40 k6 140 m6 200"),
    ("NSK", "tapered-roller", "normal", "0 k5 40 m5 100 m6 140 n6 200 p6 400"),
    ("NSK", "tapered-roller", "heavy", "0 - 50 n6 140 p6 200 r6 500"),
    ("NSK", "spherical-roller", "normal", "0 k5 40 m5 65 m6 100 n6 140 p6 280 r6 500"),
    ("NSK", "spherical-roller", "heavy", "0 - 50 n6 100 p6 140 r6 200 r7 500"),
]


@pytest.mark.parametrize(("maker", "kind", "band", "row"), ROWS)
def test_each_class_holds_from_just_over_one_size_up_to_the_next(maker, kind, band, row):
    def named(bore):
        ratio = {"light": 0.03, "normal": 0.08, "heavy": 0.2}[band]
        seats = shaft_seats(kind != "deep-groove", bore / 1e3, "rotating", ratio, False, kind)
        own = [each for each in seats if each.maker == maker and each.row == f"a {band} rotating load"]
        assert all(each.needs_more_clearance == ((maker, band) == ("NSK", "heavy")) for each in own)
        return "".join(each.limits.iso_class or "r6+IT6" for each in own) or "-"

    sizes, names = [int(each) for each in row.split()[::2]], row.split()[1::2]
    assert [(named(over + 0.001), named(up_to)) for over, up_to in pairwise(sizes)] == [(each, each) for each in names]
    assert sizes[-1] == 500 or named(sizes[-1] + 0.001) == "-"


@pytest.mark.parametrize(
    ("kind", "by_bore"),
    [
        ("tapered-roller", {40: "k6", 40.1: "m6", 50: "m6"}),
        ("spherical-roller", {25: "k5", 25.1: "m5", 40: "m5", 40.1: "n5", 50: "n5"}),
    ],
)
def test_small_rollers_under_a_heavy_load_have_the_class_of_skf_10000(kind, by_bore):
    seats = {bore: shaft_seats(True, bore / 1e3, "rotating", 0.2, False, kind) for bore in by_bore}
    older = {bore: each.limits.name for bore in seats for each in seats[bore] if "10000" in each.source}
    assert older == by_bore


def test_the_limits_of_the_housing_tables():
    def names(size, kind):
        return [each.limits.name for each in housing_seats(size / 1e3, kind, 0.03, False, False)]

    assert [names(size, "indeterminate") for size in (500, 500.1)] == [["J7", "JS7"], ["JS7"]]
    assert names(250.1, "stationary") == names(800, "stationary") == ["G7", "H7"]
    with pytest.raises(InputError, match="outside every table"):
        names(800.1, "stationary")
    with pytest.raises(InputError, match="outside every table"):
        shafts(BALL, 500.1, 0.08)


def test_a_target_moves_with_its_seat_and_a_class_has_none():
    seat = precision_seats("shaft", 0.040)[0]
    assert seat.target_on(seat.limits.tightened(3e-6)) == pytest.approx((3e-6, 5.5e-6))
    assert seat.target_on(SeatLimits.of_class("k5", 0.040, True)) is None
