"""Makers' models of each kind of bearing are read rightly, or refused by name with advice that works."""

import math
from dataclasses import replace

import pytest
from cad_models import BALLS, ROLLERS, advised, drilled, grooved, moved, ribbed, tube, write_points, write_step

from racelife.app import load_case
from racelife.common import InputError
from racelife.geometry import BareRing, Bearing, import_ring
from racelife.geometry.outline import polyline
from racelife.geometry.section import OUTER

ROLLER = {"type": "cylindrical-roller"}
LOADED = {"speed": "1000 rpm", "radial_load": "2 kN"}
SIZES = {"type": "deep-groove", "bore": "40 mm", "outside_diameter": "80 mm", "width": "18 mm"}


@pytest.fixture
def model(tmp_path):
    return lambda *arguments, **named: write_step(tmp_path / "model.step", *arguments, **named)


def sizes_of(case):
    bearing = case.bearing
    sizes = bearing.bore, bearing.outside_diameter, bearing.width, bearing.pitch_diameter, bearing.element_diameter
    return [round(1e3 * size, 3) for size in sizes]


def widths_of(case):
    return [round(1e3 * float(polyline(ring.section.outline)[:, 1].max()) * 2, 3) for ring in case.rings]


def reading_of(case, key):
    return [each.value for each in case.assumptions if each.key == key][-1]


def refusal_of(document):
    with pytest.raises(InputError) as refusal:
        load_case(document)
    return refusal.value


def radial_roller(occ, solids):
    occ.addCylinder(0, 27, 0, 0, 6, 0, 3)


def fuse(occ, solids):
    occ.fuse(solids[0], [each for solid in solids[1:] for each in solid])


TWO_ROWS = {"faces": (-15, 15), "rows": (-7, 7)}
TWO_GROOVES = [grooved(20, 23.85, **TWO_ROWS), grooved(40, 36.15, **TWO_ROWS)]
PLAIN = [tube(20, 26, -9, 9), tube(34, 40, -9, 9)]
SPHERED = [(40, -9), (40, 9), (35, 9), (35, -9, 0, 0)]
WASHER = [(20, 9), (40, 9), (40, 3), (33, 3), (27, 3, 30, -1), (20, 3)]
WASHERS = [WASHER, [tuple(value * sign for value, sign in zip(each, (1, -1, 1, -1), strict=False)) for each in WASHER]]
NOT_MODELLED = {
    "two grooves": ("two rows of balls", {"sections": TWO_GROOVES}),
    "two inner rings in one outer": (
        "two rows of balls",
        {"sections": [*(moved(grooved(20, 23.85, faces=(-7, 7)), z) for z in (-7, 7)), TWO_GROOVES[1]]},
    ),
    "two rows between plain rings": ("two rows of balls", {"sections": PLAIN, "balls": [(30, -4.5, 8), (30, 4.5, 8)]}),
    "two rows, fused": (
        "two rows of balls",
        {"sections": PLAIN, "balls": [(30, -4.5, 8.5), (30, 4.5, 8.5)], "change": fuse},
    ),
    "two ribbed tracks": (
        "two rows of rollers",
        {"sections": [ribbed(20, 27, 28.5, tracks=((-7, -1), (1, 7))), tube(33, 40, -9, 9)]},
    ),
    "two rows of rollers": ("two rows of rollers", {"sections": PLAIN, "rollers": [(30, -4, 8, 7), (30, 4, 8, 7)]}),
    "self-aligning": (
        "two rows of balls in a sphered.*self-aligning",
        {"sections": [grooved(20, 27, (1, 1), 4.2, rows=(-4.5, 4.5)), SPHERED]},
    ),
    "sphered, with one row": ("self-aligning", {"sections": [BALLS[0], SPHERED]}),
    "toroidal": ("barrel", {"sections": [grooved(20, 25, (0.5, 0.5), 60), grooved(40, 35, (0.5, 0.5), 60)]}),
    "thrust washers": ("thrust bearings", {"sections": WASHERS}),
    "thrust balls on a shaft": (
        "thrust bearings",
        {"sections": [*WASHERS, tube(10, 20, -40, 40)], "balls": [(30, 0, 8)]},
    ),
    "thrust rollers on a shaft": (
        "thrust bearings",
        {"sections": [tube(20, 40, 3, 9), tube(20, 40, -9, -3), tube(10, 20, -40, 40)], "change": radial_roller},
    ),
}


@pytest.mark.parametrize("kind", NOT_MODELLED)
def test_a_kind_that_is_not_modelled_is_named_however_it_is_asked_for(model, kind):
    words, shapes = NOT_MODELLED[kind]
    file = model(**shapes)
    for bearing in ({}, SIZES, ROLLER):
        with pytest.raises(InputError, match=f"{words}.* not modelled"):
            load_case({"bearing": bearing, "ring": file})
    with pytest.raises(InputError, match=f"{words}.* not modelled"):
        import_ring(file["file"], BareRing(type="deep-groove", bore=0.04, width=0.018))


def test_needles_in_a_cup_have_no_inner_ring(model):
    assert "no inner ring" in refusal_of({"ring": model([ribbed(24, 23, 21)], rollers=[(21.5, 0, 3, 11)])}).cause


def test_a_contact_angle_of_a_thrust_bearing_is_named():
    with pytest.raises(InputError, match="thrust bearings are not modelled"):
        BareRing(type="angular-contact", bore=0.04, width=0.018, contact_angle=math.pi / 2)


def test_a_pair_of_angular_contact_bearings_is_not_one_of_two_rows(model):
    facing = [grooved(20, 23.85, (3.5, 0.3)), grooved(40, 36.15, (0.3, 3.5))]
    other = [moved(ring, 18) for ring in (grooved(20, 23.85, (0.3, 3.5)), grooved(40, 36.15, (3.5, 0.3)))]
    case = load_case({"ring": model([*facing, *other], balls=[(30, 0, 12.3), (30, 18, 12.3)])})
    assert (case.bearing.type, sizes_of(case)) == ("angular-contact", [40, 80, 18, 60, 12.3])


def test_a_sleeve_under_two_roller_bearings_is_not_their_inner_ring(model):
    rings = [tube(14, 20, -9, 27), *ROLLERS, *(moved(ring, 18) for ring in ROLLERS)]
    case = load_case({"ring": model(rings, rollers=[(30, 0, 11, 11), (30, 18, 11, 11)])})
    assert sizes_of(case) == [40, 80, 18, 60, 11]


def test_an_oil_groove_does_not_make_two_rows(model):
    outer = [*ROLLERS[1][:5], (35.5, 0.5), (36, 0.5), (36, -0.5), (35.5, -0.5), *ROLLERS[1][5:]]
    assert sizes_of(load_case({"bearing": ROLLER, "ring": model([ROLLERS[0], outer])})) == [40, 80, 18, 60, 11]


def test_seals_in_round_grooves_do_not_make_more_rows(model):
    inner = [*BALLS[0][:3], (26.25, 8.5), (26.25, 7, 26.5, 7.75), *BALLS[0][3:]]
    outer = [*BALLS[1][:3], (33.75, 8.5), (33.75, 7, 33.5, 7.75), *BALLS[1][3:]]
    case = load_case({"ring": model([tube(26, 34, 7.5, 8), inner, outer]), "housing": {}})
    assert (sizes_of(case), case.bearing.type, case.warnings) == ([40, 80, 18, 60, 12.3], "deep-groove", ())


def test_a_cage_with_pockets_is_no_ring(model):
    def pocket(occ, solids):
        occ.cut(solids[0], solids[3], removeTool=False)

    file = model([tube(28, 32, -8, 8), *BALLS], balls=[(30, 0, 12.3)], change=pocket)
    assert sizes_of(load_case({"ring": file})) == [40, 80, 18, 60, 12.3]


FLANGES = {
    "at -z": [(44, -9), (44, -6), (40, -6), (40, 9)],
    "at +z": [(40, -9), (40, 6), (44, 6), (44, 9)],
    "with a fillet": [(44, -9), (44, -6), (41, -6), (40, -5, 41, -5), (40, 9)],
}


@pytest.mark.parametrize("flange", FLANGES)
def test_a_flange_is_no_part_of_the_outside_diameter(model, flange):
    case = load_case({"ring": model([BALLS[0], FLANGES[flange] + BALLS[1][2:]]), "housing": {}})
    plain = load_case({"ring": model(BALLS), "housing": {}}).outer.section
    assert (sizes_of(case), case.warnings) == ([40, 80, 18, 60, 12.3], ())
    section = case.outer.section
    assert [section.area, section.seat_length, section.wall] == pytest.approx([plain.area, 0.018, plain.wall])
    assert "without its flange" in reading_of(case, "outer_ring.file")


def test_a_flange_given_as_the_outside_diameter_is_doubted(model):
    file = model([BALLS[0], FLANGES["at -z"] + BALLS[1][2:]])
    case = load_case({"bearing": {"outside_diameter": "88 mm"}, "ring": file})
    assert case.warnings == (
        "bearing.outside_diameter is 88 mm, but the outer ring in model.step has a seat of 80 mm.",
    )


def test_a_snap_ring_and_its_groove_leave_the_outside_diameter(model):
    outer = [(40, -9), (40, 5), (38.5, 5), (38.5, 7), (40, 7), *BALLS[1][1:]]
    case = load_case({"ring": model([BALLS[0], outer, tube(38.5, 43, 5, 7)]), "housing": {}})
    assert (sizes_of(case), case.outer.section.seat_length) == ([40, 80, 18, 60, 12.3], pytest.approx(0.016))


WIDE = [grooved(20, 23.85, faces=(-14, 26)), BALLS[1]]


def with_cam(occ, solids):
    cam = occ.cut([(3, occ.addCylinder(0, 1, 26, 0, 0, 4, 24))], [(3, occ.addCylinder(0, 0, 26, 0, 0, 4, 20))])[0]
    occ.fuse(solids[0], cam)


EXTENDED = {
    "plain": ({"sections": WIDE}, 40),
    "set screw": ({"sections": WIDE, "change": drilled(0, 20, 10, 30)}, 40),
    "set screw through the seam": ({"sections": WIDE, "change": drilled(0, 20, 10, 30, angle=0)}, 40),
    "collar": ({"sections": [tube(26.25, 33, 14, 26), *WIDE]}, 40),
    "cam": ({"sections": WIDE, "change": with_cam}, 44),
    "in a pillow block": ({"sections": [*WIDE, [(55, -9), (55, 9), (40, 9), (40, -9, 0, 0)]]}, 40),
}


@pytest.mark.parametrize("kind", EXTENDED)
def test_each_ring_has_its_own_width(model, kind):
    shapes, width = EXTENDED[kind]
    case = load_case({"ring": model(**shapes, balls=[(30, 0, 12.3)]), "housing": {}})
    assert (sizes_of(case), widths_of(case), case.warnings) == ([40, 80, width, 60, 12.3], [width, 18], ())
    assert 1e3 * abs(case.section.contact_point()[1]) == pytest.approx(width / 2 - 14, abs=1e-3)
    assert ("without its holes" in reading_of(case, "ring.file")) == ("change" in shapes)


def test_a_built_in_outer_ring_takes_its_own_width():
    case = load_case({"bearing": SIZES | {"width": "40 mm", "outer_width": "18 mm"}, "housing": {}})
    assert widths_of(case) == [40, 18]


def test_an_outer_width_without_an_outer_ring_is_named_as_idle():
    (warning,) = load_case({"bearing": SIZES | {"outer_width": "16 mm"}}).warnings
    assert warning.startswith("bearing.outer_width has no effect")


def test_the_rollers_of_a_wide_ring_need_not_run_in_its_middle(model):
    case = load_case({"bearing": ROLLER, "ring": model([ribbed(20, 24.5, 26.5, (-9, 30)), tube(35.5, 40, -9, 9)])})
    assert (case.section.groove_radius, case.warnings) == (pytest.approx(0.0245), ())


def test_a_set_of_bearings_with_unequal_rings_is_doubted_or_refused():
    bearing = SIZES | {"type": "angular-contact", "outer_width": "16 mm"}
    document = {"bearing": bearing, "arrangement": {"kind": "DB"}}
    assert "differ in width" in load_case(document).warnings[0]
    assert "differ in width" in refusal_of(document | {"housing": {}}).cause


TRACK_ROLLER = [
    tube(10, 13, -10, 10),
    [(23, -12), (23, 12), (19, 12), (19, 10), (17, 10), (17, -10), (19, -10), (19, -12)],
    [(10, 10), (14.5, 10), (14.5, 12), (16.5, 12), (16.5, 12.5), (10, 12.5)],
    tube(18, 19, 10, 12),
]


def test_a_side_plate_and_a_seal_are_not_the_rings(model):
    assert sizes_of(load_case({"bearing": ROLLER, "ring": model(TRACK_ROLLER)})) == [20, 46, 20, 30, 4]


def test_a_side_plate_and_a_seal_alone_are_no_bearing(model):
    assert "cannot be told apart" in refusal_of({"bearing": ROLLER, "ring": model(TRACK_ROLLER[2:])}).cause


def test_spacers_beside_stray_balls_are_no_bearing(model):
    assert "cannot be told apart" in refusal_of({"ring": model(PLAIN, balls=[(30, 18, 12)])}).cause


def test_needles_have_their_drawn_length(model):
    case = load_case({"ring": model(TRACK_ROLLER, rollers=[(15, 0, 4, 17)]), "operation": LOADED})
    assert (case.bearing.is_roller, case.bearing.roller_length, case.warnings) == (True, pytest.approx(0.017), ())


def test_needles_that_are_not_drawn_must_be_given_their_length(model):
    document = {"bearing": ROLLER, "ring": model(TRACK_ROLLER), "operation": LOADED}
    refusal = refusal_of(document)
    assert (refusal.key, "at most 20 mm" in refusal.remedy) == ("bearing.roller_length", True)
    assert load_case(document | {"bearing": ROLLER | {"roller_length": "20 mm"}}).has_life


@pytest.mark.parametrize(
    ("given", "elements"),
    [(ROLLER, {"balls": [(30, 0, 8)]}), ({"type": "deep-groove"}, {"rollers": [(30, 0, 8, 8)]})],
    ids=["balls", "rollers"],
)
def test_a_type_that_the_elements_belie_is_refused(model, given, elements):
    assert refusal_of({"bearing": given, "ring": model(PLAIN, **elements)}).key == "bearing.type"


FILLED = {
    "filled": {"sections": [tube(20, 40, -9, 9)]},
    "filled, with a flange": {"sections": [[(20, 9), (20, -9), *FLANGES["at -z"]]]},
    "an oil hole in the groove": {"sections": BALLS, "change": drilled(0, 0, 10, 30)},
}


@pytest.mark.parametrize("kind", FILLED)
def test_the_advice_for_a_built_in_ring_works(model, kind):
    keys = advised(refusal_of({"ring": model(**FILLED[kind])}).remedy)
    assert keys == SIZES
    assert load_case({"bearing": keys, "operation": LOADED}).has_life


def test_the_advice_for_an_outer_ring_alone_works(model):
    file = model(BALLS[1:])
    assert "[outer_ring]" in refusal_of({"ring": file}).remedy
    case = load_case({"bearing": {"designation": "6208"}, "outer_ring": file})
    assert case.outer.section.groove_radius == pytest.approx(0.03615)


def test_the_advice_for_a_ring_alone_works(model):
    file = model(BALLS[:1])
    case = load_case({"bearing": advised(refusal_of({"ring": file}).remedy), "ring": file})
    assert case.section.groove_radius == pytest.approx(0.02385)


@pytest.mark.parametrize("given", [{"width": "25 mm"}, {"bore": "40 mm", "width": "2.5 mm"}], ids=["whole", "plate"])
def test_the_advice_for_a_width_that_is_not_the_rings_works(model, given):
    document = {"bearing": ROLLER | given, "ring": model([*ROLLERS, tube(20, 27, 9, 11.5)])}
    document["bearing"] |= advised(refusal_of(document).remedy)
    assert load_case(document).section.width == pytest.approx(0.018)


OUTER_RINGS = {
    "sphered outside": {"sections": [WIDE[0], [(math.sqrt(1519), -9), (math.sqrt(1519), 9, 0, 0), *BALLS[1][2:]]]},
    "oil hole": {"sections": WIDE, "change": drilled(1, 0, 30, 50)},
}


@pytest.mark.parametrize("kind", OUTER_RINGS)
def test_the_advice_for_a_built_in_outer_ring_works(model, kind):
    document = {"ring": model(**OUTER_RINGS[kind]), "housing": {}}
    case = load_case(document | {"outer_ring": advised(refusal_of(document).remedy)})
    assert (widths_of(case), case.outer.section.seat_radius) == ([40, 18], pytest.approx(0.04, rel=1e-4))


BEARING = Bearing(
    type="deep-groove",
    bore=0.04,
    width=0.018,
    outside_diameter=0.08,
    pitch_diameter=0.06,
    element_diameter=0.0123,
    element_count=9,
)


def test_a_drawn_ring_with_two_grooves_has_no_life(tmp_path):
    with pytest.raises(InputError, match="two rows of balls"):
        import_ring(write_points(tmp_path / "ring.csv", TWO_GROOVES[0]), replace(BEARING, width=0.03))


def test_a_drawn_ring_with_two_tracks_has_no_life(tmp_path):
    bearing = replace(BEARING, type="cylindrical-roller", element_diameter=0.006, roller_length=0.006)
    with pytest.raises(InputError, match="two rows of rollers"):
        import_ring(write_points(tmp_path / "ring.csv", ribbed(20, 27, 28.5, tracks=((-7, -1), (1, 7)))), bearing)


def test_a_drawn_sphered_raceway_is_named(tmp_path):
    with pytest.raises(InputError, match="self-aligning"):
        import_ring(write_points(tmp_path / "ring.csv", SPHERED), BEARING, side=OUTER)


def test_a_drawn_flange_is_left_out(tmp_path):
    ring = import_ring(write_points(tmp_path / "ring.csv", FLANGES["at +z"] + BALLS[1][2:]), BEARING, side=OUTER)
    assert (ring.section.seat_radius, ring.section.seat_length) == pytest.approx((0.04, 0.018))


@pytest.mark.parametrize(
    ("radius", "conformity", "warns"), [(6.15, 0.52, False), (6.15, 0.57, False), (6.8, 0.52, True)]
)
def test_only_a_groove_that_is_neither_the_balls_nor_the_bearings_is_doubted(tmp_path, radius, conformity, warns):
    path = write_points(tmp_path / "ring.csv", grooved(20, 23.85, radius=radius))
    ring = import_ring(path, replace(BEARING, inner_conformity=conformity))
    assert ring.warnings == ("the drawn groove has a radius of 6.8 mm, but the bearing's has 6.396 mm.",) * warns
    assert ("tight on the ball" in ring.reading) != warns
