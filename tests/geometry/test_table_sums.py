"""Every cell and every size limit of the makers' tables, by sums that weigh each cell by its size and its column.

The sums come from separate transcriptions, the catalogues' by a model, and not from racelife's tables.
Lengths are in mm and cells in µm.
"""

from itertools import pairwise

import pytest

from racelife.common import InputError
from racelife.geometry.tolerances.drive_up import drive_up_rows
from racelife.geometry.tolerances.fits import SeatLimits
from racelife.geometry.tolerances.iso286 import HOUSING_CLASSES, SHAFT_CLASSES
from racelife.geometry.tolerances.iso492 import bore_deviation, outside_deviation
from racelife.geometry.tolerances.iso5753 import clearance_groups
from racelife.geometry.tolerances.precision_seats import precision_seats

SIZES = [2.5, 2.6, *range(1, 511)]  # So each limit is met from both sides.


def weighted(cells_at, sizes=SIZES):
    return sum(size * column * 1e6 * cell for size in sizes for column, cell in enumerate(cells_at(size / 1e3), 1))


@pytest.mark.parametrize(
    ("taper", "sums"),
    [
        (12, {"SKF": 2235193150, "NSK": 2393624250, "NTN": 2811744050, "Koyo": 2715822275, "Timken": 2263292435}),
        (30, {"SKF": 5490881475, "NSK": 5558112450, "NTN": 6274302050, "Koyo": 5982725850, "Timken": 5041080650}),
    ],
)
def test_the_drive_up_tables(taper, sums):
    """SKF 17000/1, table 7; NSK E1102, table 14.1; NTN 2203/E, table 15.2; Koyo 203E, table 4-4; Timken's table 41."""
    found = dict.fromkeys(sums, 0.0)
    for size in SIZES:
        for row in drive_up_rows(size / 1e3, taper):
            cells = (*row.reduction, *row.drive_up, *row.residual.values())
            found[row.maker] += sum(size * column * 1e6 * cell for column, cell in enumerate(cells, 1))
    assert found == pytest.approx(sums, abs=0.01)


@pytest.mark.parametrize(
    ("kind", "tapered", "total"),
    [
        ("deep-groove", False, 1620264166),
        ("cylindrical-roller", False, 2477301826),
        ("spherical-roller", False, 3118833370),
        ("spherical-roller", True, 3499032600),
    ],
)
def test_the_clearance_tables(kind, tapered, total):
    """SKF 17000/1. Two C5 groups of spherical rollers are NSK's: to 80 mm, and with a tapered bore to 30 mm."""

    def cells(bore):
        return [limit for each in clearance_groups(kind, bore, tapered).values() for limit in (each.least, each.most)]

    assert weighted(cells) == pytest.approx(total, abs=0.01)


@pytest.mark.parametrize(
    ("use", "nsk", "gmn"),
    [
        ("shaft", 655064, 32528),
        ("fixed end", -1173118.5, 282368),
        ("free end", -2609791, 426713),
        ("roller bearing", -237336, 0),
    ],
)
def test_the_tables_of_spindle_seats(use, nsk, gmn):
    """NSK's Super Precision Bearings, tables 8.1 and 8.2, and GMN 4000 0813, pp. 70-71."""

    def total(maker):
        def cells(size):
            seats = [each for each in precision_seats(use, size) if each.maker == maker]
            assert all(each.limits.is_shaft == (use == "shaft") for each in seats)
            return [cell for each in seats for cell in (each.limits.lower, each.limits.upper, *(each.target or ()))]

        return weighted(cells)

    assert [total("NSK"), total("GMN")] == pytest.approx([nsk, gmn], abs=0.01)


SHAFT_STEPS = (3, 6, 10, 18, 30, 50, 80, 120, 180, 250, 315, 400, 500)
HOUSING_STEPS = (6, 10, 18, 30, 50, 80, 120, 150, 180, 250, 315, 400, 500)
# fmt: off
FITS = {
    "f5": -520695, "f6": -549969, "g5": -239590, "g6": -268864, "h5": -116055, "h6": -190129, "h8": -372035,
    "h9": -553365, "j5": -85490, "j6": -28379, "js4": -42580, "js5": -44857.5, "js6": -35339, "js7": -17094,
    "k4": 63045, "k5": 100410, "k6": 157521, "m5": 244790, "m6": 301901, "n5": 383060,
    "F7": 805483, "G6": 298660, "G7": 414808, "H5": 68538, "H6": 128745, "H7": 244893, "H8": 418524, "H9": 706953,
    "H10": 1185771, "J6": 57020, "J7": 72823, "JS5": -45334.5, "JS6": -29315, "JS7": -15942, "K5": -132752,
    "K6": -139290, "K7": -123487, "M5": -284482, "M6": -289430, "M7": -276777, "N6": -439730, "N7": -423927,
    "P6": -661820, "P7": -646017,
}
# fmt: on
NOT_TRANSCRIBED = {"f5": 400, "f6": 400, "g5": 400, "g6": 400, "h5": 400, "js4": 315, "JS6": 315, "M5": 30}


def test_520_fits_of_skfs_catalogue_at_both_ends_of_their_sizes():
    for name, total in FITS.items():
        is_shaft, found = name.islower(), 0.0
        for over, up_to in pairwise(SHAFT_STEPS if is_shaft else HOUSING_STEPS):
            ends = (SeatLimits.of_class(name, size / 1e3, is_shaft) for size in (over + 0.001, up_to))
            first, last = (2 * each.lower + 3 * each.upper - each.fit("Normal").ring_tolerance for each in ends)
            assert first == last, (name, up_to)
            found += 0 if NOT_TRANSCRIBED.get(name) == up_to else 1e6 * up_to * last
        assert found == pytest.approx(total, abs=0.01), name


def test_an_outside_diameter_just_over_a_step_has_the_next_steps_tolerance():
    for over, up_to in pairwise((18, 30, 50, 80, 120, 150, 180, 250, 315, 400, 500, 630, 800)):
        at, just_over, at_next = (outside_deviation("Normal", size / 1e3) for size in (over, over + 0.001, up_to))
        assert at > just_over == at_next
    with pytest.raises(InputError):
        outside_deviation("Normal", 0.800001)


def test_tapered_roller_bearings_have_the_other_bearings_tolerances_but_in_small_sizes():
    """Their class 5 is the others' class 6. The small sizes' cells have no second source, and are only held fast."""
    for size in SHAFT_STEPS:
        assert bore_deviation("5 (tapered)", size / 1e3) == bore_deviation("6", size / 1e3)
    for size in SHAFT_STEPS[:-1]:
        wider = min(bore_deviation("Normal", size / 1e3), -12e-6)
        assert bore_deviation("Normal (tapered)", size / 1e3) == pytest.approx(wider)
    small = {18: -12e-6, 30: -12e-6, 50: -14e-6, 80: -16e-6, 120: -18e-6, 150: -20e-6}
    for size in (*HOUSING_STEPS[2:], 630, 800):
        normal, fine = (outside_deviation(name, size / 1e3) for name in ("Normal", "6"))
        assert outside_deviation("Normal (tapered)", size / 1e3) == pytest.approx(small.get(size, normal))
        assert outside_deviation("5 (tapered)", size / 1e3) == pytest.approx(min(fine, -8e-6))


def test_a_seat_by_its_deviations_reads_back_and_stays_within_1_per_cent():
    seat = SeatLimits.of_class("+2.25 um / -4 um", 0.040, True)
    assert (seat.lower, seat.upper, seat.name) == (pytest.approx(-4e-6), pytest.approx(2.25e-6), "-4 µm / +2.25 µm")
    SeatLimits.of_class("-399 um / +399 um", 0.040, True)
    for text in ("-401 um / +0 um", "+0 um / +401 um"):
        with pytest.raises(InputError, match="over 1 %"):
            SeatLimits.of_class(text, 0.040, True)


# From a public program's transcription of ISO 286-1:2010, tables 1 to 3, by the standard's rules.
# fmt: off
LETTERS = {
    "f": -31963644, "g": -16458714, "h": -9756984, "k": 15473016, "m": 22299636, "n": 28108236,
    "p": 36938316, "F": 108548976, "G": 71148991, "H": 55230606, "K": -7670127, "M": -18040527,
    "N": -26309427, "P": -42568147,
}
# fmt: on


@pytest.mark.parametrize("letter", LETTERS)
def test_every_grade_of_a_letter_from_the_smallest_size_to_the_largest(letter):
    is_shaft, found = letter.islower(), 0.0
    names = [name for name in SHAFT_CLASSES + HOUSING_CLASSES if name.rstrip("0123456789") == letter]
    for name in names:
        for over, up_to in pairwise((0, *SHAFT_STEPS, *(() if is_shaft else (630, 800)))):
            ends = (SeatLimits.of_class(name, size / 1e3, is_shaft) for size in (over + 0.001, up_to))
            first, last = (2 * each.lower + 3 * each.upper for each in ends)
            assert first == last, (name, up_to)
            found += 1e6 * up_to * int(name[1:]) * last
    assert found == pytest.approx(LETTERS[letter], abs=0.01)
