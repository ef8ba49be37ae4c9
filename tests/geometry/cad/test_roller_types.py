"""Drawn rings and makers' models of tapered and spherical roller bearings, and drawn tapered bores."""

import math

import numpy as np
import pytest
from cad_models import (
    BALLS,
    advised,
    corners_of,
    drilled,
    end_for_end,
    grooved,
    moved,
    tube,
    write_dxf,
    write_points,
    write_step,
)
from roller_models import (
    BARRELS,
    CONE_ANGLE,
    CUP,
    CUP_ANGLE,
    ROLLER,
    ROW_ANGLE,
    SPHERE,
    TAPERED_ROLLERS,
    bore,
    cone,
    on_cone,
    sphered,
    two_tracks,
)

from racelife.app import analyse_hoop, load_case
from racelife.common import InputError
from racelife.geometry import BareRing, import_ring

WRITERS = {"csv": write_points, "dxf": write_dxf, "step": lambda path, corners: write_step(path, [corners])}
TAPERED, SPHERICAL = {"designation": "30207"}, {"designation": "22220"}


@pytest.fixture
def drawn(tmp_path):
    def write(corners, suffix="csv", name="ring"):
        WRITERS[suffix](tmp_path / f"{name}.{suffix}", corners)
        return {"file": str(tmp_path / f"{name}.{suffix}")}

    return write


@pytest.fixture
def model(tmp_path):
    return lambda *arguments, **named: write_step(tmp_path / "model.step", *arguments, **named)


def refusal_of(document):
    with pytest.raises(InputError) as refusal:
        load_case(document)
    return refusal.value


def marks(section):
    """What sets a section's hoop stress, in mm and degrees."""
    sizes = section.seat_radius, section.seat_length, math.sqrt(section.area), *section.contact_point()
    return [*(1e3 * size for size in sizes), math.degrees(section.contact_angle), section.taper]


@pytest.mark.parametrize(
    ("designation", "suffix"), [("30207", "step"), ("31310", "csv"), ("22220 K", "dxf"), ("23140", "step")]
)
def test_a_drawing_of_a_built_in_ring_is_that_ring(drawn, designation, suffix):
    document = {"bearing": {"designation": designation}, "housing": {}}
    built = load_case(document)
    turn = end_for_end if designation == "31310" else list
    inner, outer = (drawn(turn(corners_of(ring.section)), suffix, ring.name) for ring in built.rings)
    case = load_case(document | {"ring": inner, "outer_ring": outer})
    for ring, own in zip(case.rings, built.rings, strict=True):
        assert marks(ring.section) == pytest.approx(marks(own.section), abs=2e-3)
    assert case.warnings == ()


def test_a_drawing_of_the_built_in_cone_has_its_hoop_stress(drawn):
    document = {"bearing": TAPERED, "fit": {"interference": "20 um"}, "ring": {"mesh_tolerance": 0.01}}
    built = load_case(document)
    case = load_case(document | {"ring": document["ring"] | drawn(end_for_end(corners_of(built.section)))})
    own, found = (analyse_hoop(each).methods["fe"].total for each in (built, case))
    assert found == pytest.approx(own, rel=2e-3)


@pytest.mark.parametrize("turn", [list, end_for_end], ids=["as drawn", "end for end"])
@pytest.mark.parametrize("crown", [0, 0.008])
def test_a_cone_and_a_cup_rise_toward_z(drawn, turn, crown):
    rings = {"ring": drawn(turn(cone(crown=crown))), "outer_ring": drawn(turn(CUP), name="cup")}
    case = load_case({"bearing": TAPERED, **rings})
    assert [ring.section.contact_angle for ring in case.rings] == pytest.approx([CONE_ANGLE, CUP_ANGLE], abs=1e-3)
    assert 1e3 * case.section.contact_point() == pytest.approx(on_cone(-0.55), abs=0.01)
    assert np.diff(case.outer.section.raceway.point([0, 1])[:, 0]) < 0
    assert case.warnings == ()


@pytest.mark.parametrize("ribs", [True, False])
@pytest.mark.parametrize("hollow", [True, False])
def test_of_two_raceways_that_toward_minus_z_is_the_sections(drawn, ribs, hollow):
    case = load_case({"bearing": SPHERICAL, "ring": drawn(two_tracks(ribs=ribs, hollow=hollow), "dxf")})
    ends = [-18.6, -2.6] if ribs else [-19.5, -0.5]
    assert 1e3 * case.section.raceway.point([0, 1])[:, 1] == pytest.approx(ends)
    assert (case.section.contact_angle, case.warnings) == (pytest.approx(ROW_ANGLE, rel=0.1), ())


def test_two_straight_raceways_and_their_land_are_no_arc(drawn):
    roof = [(50, -23), (50, 23), (58, 23), (61, 5), (61, -5), (58, -23)]
    section = load_case({"bearing": SPHERICAL, "ring": drawn(roof)}).section
    assert 1e3 * section.contact_point() == pytest.approx([59.5, -14])


def test_rounded_points_do_not_bend_a_land_into_its_raceway(tmp_path):
    built = load_case({"bearing": SPHERICAL}).section
    path = write_points(tmp_path / "ring.csv", corners_of(built), digits=2)
    section = load_case({"bearing": SPHERICAL, "ring": {"file": str(path)}}).section
    assert marks(section) == pytest.approx(marks(built), abs=0.05)


def beside_the_hole():
    """The two areas of a section through an oil hole of 4.5 mm."""
    top, bottom = (95 - math.sqrt(25 + 4.15**2 - 2.25**2), 2.25), (math.sqrt(SPHERE**2 - 2.25**2), 2.25)
    half = [top, *sphered()[3:8], (*bottom, 0, 0)]
    return [half, end_for_end(half)], [(end, (end[0], -end[1])) for end in (top, bottom)]


@pytest.mark.parametrize("kind", ["plain", "grooved", "through a hole", "with the hole's lines", "drilled"])
def test_the_track_on_a_sphere_lies_at_the_contact_angle(tmp_path, model, kind):
    halves, lines = beside_the_hole()
    path = tmp_path / "ring.dxf"
    if kind == "drilled":
        path = model([sphered()], change=drilled(0, 0, 70, 100))["file"]
    elif "hole" in kind:
        write_dxf(path, *halves, lines=lines * ("lines" in kind))
    else:
        write_dxf(path, sphered(kind == "grooved"))
    case = load_case({"bearing": SPHERICAL | {"contact_angle": "9 deg"}, "outer_ring": {"file": str(path)}})
    section, angle = case.outer.section, math.radians(9)
    assert 1e3 * section.contact_point() == pytest.approx([SPHERE * math.cos(angle), SPHERE * math.sin(angle)])
    assert 1e3 * section.seat_length == pytest.approx(42 if kind == "plain" else 42 - 8.3)
    assert case.warnings == ()


def test_undercuts_converge_with_no_warning(drawn):
    case = load_case({"bearing": SPHERICAL, "ring": drawn(two_tracks(), "dxf"), "fit": {"interference": "50 um"}})
    assert analyse_hoop(case).warnings == []


def test_only_rollers_that_are_given_can_be_too_long(drawn):
    short = [*bore(17.5, 8.5, 1), (26, 8.5), (26, 4), on_cone(4), on_cone(-4), (23, -4), (23, -8.5)]
    document = {"bearing": TAPERED, "ring": drawn(short)}
    (warning,) = load_case(document).warnings
    assert warning.endswith("give bearing.roller_length.")
    assert "8.12847 mm wide" in refusal_of(document | {"bearing": TAPERED | {"roller_length": "11 mm"}}).cause
    assert load_case(document | {"bearing": TAPERED | {"roller_length": "8 mm"}}).warnings == ()


def test_only_a_pitch_that_is_given_can_be_too_small(drawn):
    thick = [*bore(17.5, 8.5, 1), *moved([on_cone(8.5), on_cone(-8.5)], r=4.6)]
    document = {"bearing": TAPERED, "ring": drawn(thick)}
    assert "raceway is at 53.8 mm" in load_case(document).warnings[0]
    assert "pitch circle" in refusal_of(document | {"bearing": TAPERED | {"pitch_diameter": "53.5 mm"}}).cause


def test_a_slope_that_is_not_the_bearings_is_doubted_or_refused(drawn):
    ring, cup = {"ring": drawn(cone())}, {"outer_ring": drawn(CUP, name="cup")}
    assert "slopes at 10.2 deg" in load_case({"bearing": TAPERED | {"e": 0.5}, **ring}).warnings[0]
    assert "slopes at 14.0 deg" in load_case({"bearing": TAPERED | {"e": 0.42}, **cup}).warnings[0]
    assert "slopes at 10.2 deg" in refusal_of({"bearing": TAPERED | {"e": 0.83}, **ring}).cause
    remedy = refusal_of({"bearing": TAPERED | {"e": 0.83}, **cup}).remedy
    assert load_case({"bearing": TAPERED | advised(remedy), **cup}).warnings == ()


TWO_CONES = [(50, -23), (50, 23), (62, 23), (58, 2), (58, -2), (62, -23)]
OTHER_TYPES = {
    "a cone as a cylinder": ("cylindrical-roller", cone(), 'type = "tapered-roller"'),
    "a cone for balls": ("deep-groove", cone(), 'type = "tapered-roller"'),
    "two tracks for balls": ("angular-contact", two_tracks(), 'type = "spherical-roller"'),
    "two tracks as a cone": ("tapered-roller", two_tracks(hollow=False), "double-row tapered"),
    "a cone as two tracks": ("spherical-roller", cone(), 'type = "tapered-roller"'),
    "a double cone": ("spherical-roller", TWO_CONES, "two rows of tapered rollers"),
    "two grooves": ("spherical-roller", grooved(20, 27, (1, 1), 4.2, rows=(-4.5, 4.5)), "self-aligning"),
    "a cylinder as a cone": ("tapered-roller", tube(20, 25, -9, 9), "no conical raceway"),
    "a relieved groove as a cone": (
        "tapered-roller",
        [(20, -9), (20, 9), (26.25, 9), (26.25, 4.996), (23.85, 0, 30.25, 0), (22.5, -9)],
        "no conical raceway",
    ),
}


@pytest.mark.parametrize("kind", OTHER_TYPES)
def test_no_ring_is_read_as_another_types(tmp_path, kind):
    name, corners, words = OTHER_TYPES[kind]
    r, z = 1e-3 * np.array([corner[:2] for corner in corners]).T
    angle = 0.0 if name in ("cylindrical-roller", "deep-groove") else 0.2
    ring = BareRing(type=name, bore=2 * r.min(), width=np.ptp(z), contact_angle=angle)
    with pytest.raises(InputError, match=words):
        import_ring(write_points(tmp_path / "ring.csv", corners), ring)


def test_a_long_relief_beside_a_small_groove_is_no_cone(tmp_path):
    corners = [(20, -9), (20, 9), (24.6, 9), (24.6, 1.8), (24, 0, 27, 0), (23, -9)]
    ring = BareRing(type="angular-contact", bore=0.04, width=0.018, contact_angle=0.26)
    assert import_ring(write_points(tmp_path / "ring.csv", corners), ring).section.raceway.radius == pytest.approx(
        0.003, rel=1e-4
    )


def ball_ring(taper):
    return [*bore(20, 9, 1.1, taper), *BALLS[0][2:]]


@pytest.mark.parametrize("digits", [2, 6])
@pytest.mark.parametrize(("ratio", "way"), [(12, 1), (12, -1), (30, 1)])
def test_a_drawn_taper_is_the_seat(tmp_path, ratio, way, digits):
    path = write_points(tmp_path / "ring.csv", ball_ring(way / ratio), digits)
    bearing = {"designation": "6208", "taper": f"1:{ratio}"}
    section = load_case({"bearing": bearing, "ring": {"file": str(path)}}).section
    assert (section.taper, section.nominal_diameter) == pytest.approx((1 / ratio, 0.04))
    assert section.seat_length == pytest.approx(0.0158, abs=3e-4)


@pytest.mark.parametrize("turn", [list, end_for_end])
@pytest.mark.parametrize("taper", [1 / 12, -1 / 12])
def test_a_taper_turns_with_its_ring(drawn, turn, taper):
    section = load_case({"bearing": TAPERED | {"taper": "1:12"}, "ring": drawn(turn(cone(taper)))}).section
    assert (section.taper, section.contact_angle) == pytest.approx((taper, CONE_ANGLE))


def test_a_cylindrical_bore_is_opened_to_the_cases_taper(drawn):
    bearing = {"designation": "22220 K"}
    opened, given = (load_case({"bearing": bearing, "ring": drawn(two_tracks(each))}) for each in (0, 1 / 12))
    assert marks(opened.section) == pytest.approx(marks(given.section), rel=1e-3)


@pytest.mark.parametrize("turn", [list, end_for_end])
@pytest.mark.parametrize("taper", [0, 1 / 12, -1 / 12])
def test_on_a_cone_the_raceway_is_that_at_the_large_end(drawn, turn, taper):
    section = load_case({"bearing": {"designation": "22220 K"}, "ring": drawn(turn(two_tracks(taper)), "dxf")}).section
    assert section.taper == pytest.approx(1 / 12)
    assert 1e3 * section.raceway.point([0, 1])[:, 1] == pytest.approx([2.6, 18.6])


@pytest.mark.parametrize("designation", ["6208", "6208 K"])
def test_the_advice_for_a_taper_that_is_not_the_cases_works(drawn, designation):
    document = {"bearing": {"designation": designation}, "ring": drawn(ball_ring(1 / 30), "step")}
    refusal = refusal_of(document)
    assert f"tapered 1:30, but the case's is {'tapered 1:12' if 'K' in designation else 'cylindrical'}" in refusal.cause
    document["bearing"] |= advised(refusal.remedy)
    assert load_case(document).section.taper == pytest.approx(1 / 30)


def test_a_taper_that_is_drawn_on_the_radius_is_named(drawn):
    refusal = refusal_of({"bearing": {"designation": "6208 K"}, "ring": drawn(ball_ring(1 / 6))})
    assert ("tapered 1:6," in refusal.cause, "1:24" in refusal.remedy) == (True, True)


def test_a_step_in_a_bore_is_no_taper(drawn):
    stepped = [(20, -9), (20, 0), (20.4, 0), (20.4, 9), *BALLS[0][2:]]
    section = load_case({"bearing": {"designation": "6208"}, "ring": drawn(stepped)}).section
    assert (section.taper, section.seat_length) == (0, pytest.approx(0.009))


CAGE = [(26.3, -8.4), (29.6, 7), (30.2, 7), (26.9, -8.4)]
ROOF = [(68, -21), (71, 0), (68, 21), (69, 21), (72, 0), (69, -21)]
SLEEVE = [(45, -40), (45, 23), (50 + 46 / 24, 23), (50, -23), (50, -40)]


def sizes_of(bearing):
    sizes = bearing.bore, bearing.outside_diameter, bearing.width, bearing.outer_width or bearing.width
    return [1e3 * size for size in (*sizes, bearing.element_diameter)]


@pytest.mark.parametrize("kind", ["bare", "with rollers", "end for end", "by designation", "a pair"])
def test_a_model_of_a_tapered_roller_bearing_tells_its_sizes(model, kind):
    rings = [CAGE, CUP, cone()]
    other = [moved(end_for_end(ring), 25) for ring in rings]
    sections = {"end for end": other, "a pair": rings + other}.get(kind, rings)
    file = model(sections, change=TAPERED_ROLLERS if kind == "with rollers" else None)
    case = load_case({"bearing": TAPERED if kind == "by designation" else {}, "ring": file, "housing": {}})
    assert (case.bearing.type, case.warnings) == ("tapered-roller", ())
    assert sizes_of(case.bearing) == pytest.approx([35, 72, 17, 15, 8.5], abs=0.02)
    assert case.bearing.contact_angle == pytest.approx(CUP_ANGLE, rel=0.02 if kind == "by designation" else 1e-4)
    assert [ring.section.kind for ring in case.rings] == ["file", "file"]
    assert (1e3 * case.bearing.roller_length == pytest.approx(10.9 / math.cos(CONE_ANGLE), abs=0.01)) == (
        "rollers" in kind
    )


@pytest.mark.parametrize("kind", ["bare", "with rollers", "on a sleeve", "by designation"])
def test_a_model_of_a_spherical_roller_bearing_tells_its_sizes(model, kind):
    def change(occ, solids):
        drilled(1, 0, 70, 100)(occ, solids)
        BARRELS(occ, solids)

    sections = [ROOF, sphered(), two_tracks(1 / 12), *([SLEEVE] if kind == "on a sleeve" else [])]
    file = model(sections, change=change if kind == "with rollers" else None)
    case = load_case({"bearing": {"designation": "22220 EK"} if "by" in kind else {}, "ring": file, "housing": {}})
    assert (case.bearing.type, case.fit.cone.name, case.warnings) == ("spherical-roller", "1:12", ())
    assert sizes_of(case.bearing) == pytest.approx([100, 180, 46, 46, ROLLER], abs=0.02)
    assert case.bearing.pitch_diameter == pytest.approx(0.143 * math.cos(ROW_ANGLE), rel=0.005)
    assert case.bearing.contact_angle == pytest.approx(ROW_ANGLE, rel=1e-4 if "rollers" in kind else 0.1)


MODELS = {"tapered-roller": [cone(), CUP], "spherical-roller": [two_tracks(), sphered()], "deep-groove": BALLS}


@pytest.mark.parametrize("kind", MODELS)
def test_no_model_is_read_as_another_type(model, kind):
    file = model(MODELS[kind])
    for other in ({*MODELS, "cylindrical-roller"} if "roller" in kind else {*MODELS}) - {kind}:
        assert advised(refusal_of({"bearing": {"type": other}, "ring": file}).remedy) == {"type": kind}


DOUBLE_CUP = [(36, -20), (36, 20), (33, 20), (29, 4), (29, -4), (33, -20)]
DOUBLE_CONE = [(17.5, -20), (17.5, 20), (21, 20), (23.9, 4), (23.9, -4), (21, -20)]
ONE_CUP = [(36, 4), (36, 20), (29, 20), (33, 4)]
TWO_ROWS = {
    "a double cup": [DOUBLE_CUP, moved(cone(), 12), moved(end_for_end(cone()), -12)],
    "a double cone": [DOUBLE_CONE, ONE_CUP, end_for_end(ONE_CUP)],
}


@pytest.mark.parametrize("kind", TWO_ROWS)
def test_two_rows_of_tapered_rollers_are_named(model, kind):
    file = model(TWO_ROWS[kind])
    for bearing in ({}, {"type": "tapered-roller"}, {"type": "spherical-roller"}, TAPERED):
        with pytest.raises(InputError, match=r"two rows of tapered rollers.* not modelled"):
            load_case({"bearing": bearing, "ring": file})


@pytest.mark.parametrize("change", [None, TAPERED_ROLLERS], ids=["bare", "with rollers"])
def test_the_cage_of_a_cone_is_not_its_cup(model, change):
    file = model([CAGE, cone()], change=change)
    assert "no outer ring" in refusal_of({"ring": file}).cause
    assert load_case({"bearing": TAPERED, "ring": file}).section.contact_angle == pytest.approx(CONE_ANGLE)


@pytest.mark.parametrize("parts", [[CAGE, CUP], [ROOF, sphered()]], ids=["cup", "sphere"])
def test_a_cage_is_no_inner_ring(model, parts):
    assert "cannot be told apart" in refusal_of({"ring": model(parts)}).cause


def test_crossed_rollers_are_named(model):
    inner = [(40, -8), (40, 8), (49.5, 8), (49.5, 5), (44.5, 0), (49.5, -5), (49.5, -8)]
    file = model([inner, [(100 - r, z) for r, z in inner]])
    assert "crossed roller" in refusal_of({"ring": file}).cause


@pytest.mark.parametrize("ring", [cone(), two_tracks(1 / 12)], ids=["cone", "two tracks"])
def test_the_advice_for_an_inner_ring_alone_works(model, ring):
    file = model([ring])
    case = load_case({"bearing": advised(refusal_of({"ring": file}).remedy) | {"e": 0.3}, "ring": file})
    assert (case.section.is_track, case.warnings) == (True, ())


@pytest.mark.parametrize(("ring", "bearing"), [(CUP, TAPERED), (sphered(), SPHERICAL)], ids=["cup", "sphere"])
def test_the_advice_for_an_outer_ring_alone_works(model, ring, bearing):
    file = model([ring])
    assert "[outer_ring]" in refusal_of({"ring": file}).remedy
    assert load_case({"bearing": bearing, "outer_ring": file}).outer.section.is_track


SIMPLIFIED = {
    "a plain ring in a sphere": ({"sections": [tube(50, 60, -23, 23), sphered()]}, "spherical-roller"),
    "a hole in the cone": ({"sections": [cone(), CUP], "change": drilled(0, 0, 10, 25)}, "tapered-roller"),
}


@pytest.mark.parametrize("kind", SIMPLIFIED)
def test_the_advice_for_a_built_in_ring_works(model, kind):
    shapes, name = SIMPLIFIED[kind]
    assert load_case({"bearing": advised(refusal_of({"ring": model(**shapes)}).remedy)}).bearing.type == name
