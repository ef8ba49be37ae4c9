"""The tables for tapered and spherical roller bearings: drive-up, clearance groups, tolerances and seats."""

from itertools import pairwise

import pytest

from racelife.common.errors import InputError
from racelife.geometry.tolerances.drive_up import drive_up_rows
from racelife.geometry.tolerances.fits import fit_range, housing_fit_range
from racelife.geometry.tolerances.iso492 import tolerance_class_name
from racelife.geometry.tolerances.iso5753 import clearance_group, clearance_groups
from racelife.geometry.tolerances.seat_classes import cup_seat_in_aluminium, shaft_seats

TAPERED, SPHERICAL = "tapered-roller", "spherical-roller"


def microns(*lengths):
    return tuple(round(1e6 * each, 6) for each in lengths)


def test_each_maker_has_its_drive_up_for_a_bore_of_100_mm():
    rows = {each.maker: microns(*each.reduction, *each.drive_up) for each in drive_up_rows(0.100)}
    assert rows == {
        "SKF": (40, 50, 660, 790),
        "NSK": (45, 55, 700, 850),
        "NTN": (45, 55, 700, 800),
        "Koyo": (40, 55, 650, 850),
        "Timken": (46, 64, 680, 970),
    }


def test_the_clearance_that_must_be_left_goes_by_the_group():
    assert drive_up_rows(0.140)[3].residual == pytest.approx({"CN": 55e-6, "C3": 80e-6, "C4": 110e-6})


def test_every_drive_up_follows_from_its_reduction_and_its_taper():
    # A ring passes 65 to 100 % of its interference on to the clearance, so a slip of a digit shows.
    for bore in range(55, 501, 5):
        for taper in (12, 30):
            for row in drive_up_rows(bore / 1e3, taper):
                assert 0.65 < sum(row.reduction) / (sum(row.drive_up) / taper) < 1, (bore, taper, row.maker)


@pytest.mark.parametrize(("bore", "makers"), [(24, 0), (25, 3), (35, 5), (500, 5), (530, 0)])
def test_the_drive_up_tables_end(bore, makers):
    assert len(drive_up_rows(bore / 1e3)) == makers


@pytest.mark.parametrize(
    ("name", "bore", "tapered", "limits"),
    [("CN", 100, False, (60, 100)), ("CN", 100, True, (80, 110)), ("C4", 140, True, (200, 260))],
)
def test_a_spherical_roller_bearings_clearance(name, bore, tapered, limits):
    group = clearance_group(name, SPHERICAL, bore / 1e3, tapered)
    assert microns(group.least, group.most) == limits


def test_spherical_groups_join_up_and_a_tapered_bore_has_more():
    for bore in range(25, 501, 5):
        plain, tapered = (list(clearance_groups(SPHERICAL, bore / 1e3, each).values()) for each in (False, True))
        assert len(plain) == len(tapered) == 5
        assert all(a.most == b.least for groups in (plain, tapered) for a, b in pairwise(groups))
        assert all(a.mean <= b.mean for a, b in zip(plain, tapered, strict=True))


def test_cylindrical_rollers_with_a_tapered_bore_do_not_borrow_the_plain_groups():
    with pytest.raises(InputError, match="as a length"):
        clearance_group("C3", "cylindrical-roller", 0.1, tapered=True)


@pytest.mark.parametrize(("given", "bore", "outside"), [("Normal", 12, 16), ("CLN", 12, 16), ("P5", 8, 11)])
def test_a_30206_has_wider_tolerances_than_a_6206(given, bore, outside):
    name = tolerance_class_name(given, TAPERED)
    fits = fit_range("k6", name, 0.030), housing_fit_range("H7", name, 0.062)
    assert microns(*(each.ring_tolerance for each in fits)) == (bore, outside)


def test_a_class_that_is_not_held_for_tapered_rollers_is_refused():
    with pytest.raises(InputError, match="Normal, 6X or 5"):
        tolerance_class_name("P4", TAPERED)


@pytest.mark.parametrize(
    ("kind", "load_ratio", "by_bore"),
    [
        (SPHERICAL, 0.03, {60: "k6", 140: "m6", 160: "p6"}),
        (SPHERICAL, 0.08, {40: "m5 k5", 65: "n5 m5", 100: "n6 m6", 140: "p6 n6", 280: "p6 p6", 300: "r6 r6"}),
        (SPHERICAL, 0.2, {25: "k6 k5", 40: "m5", 50: "n5", 100: "p6 n6", 140: "p6 p6", 200: "r6 r6", 220: "r6 r7"}),
        (TAPERED, 0.08, {30: "k6 k5", 100: "n6 m5", 140: "p6 m6"}),
        (TAPERED, 0.2, {30: "k6", 40: "m5 k6", 50: "m6", 140: "p6 n6"}),
    ],
)
def test_the_shaft_of_each_type(kind, load_ratio, by_bore):
    seats = {bore: shaft_seats(True, bore / 1e3, "rotating", load_ratio, False, kind) for bore in by_bore}
    assert {bore: " ".join(each.limits.name for each in row) for bore, row in seats.items()} == by_bore


@pytest.mark.parametrize("kind", [TAPERED, SPHERICAL])
def test_the_leading_shaft_never_loosens_as_the_load_grows(kind):
    for bore in range(15, 501, 5):
        row = [shaft_seats(True, bore / 1e3, "rotating", load, False, kind)[0] for load in (0, 0.055, 0.08, 0.12, 0.2)]
        assert all(before.limits.tightness <= after.limits.tightness for before, after in pairwise(row)), bore


def test_a_turning_cup_of_72_mm_gets_72_microns_in_aluminium():
    fit = cup_seat_in_aluminium(0.072).limits.fit("Normal (tapered)")
    assert microns(fit.loosest, fit.tightest) == (72, 72 + 30 + 16)
