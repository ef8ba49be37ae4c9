"""A tapered bore on its cone or its sleeve, against exact limits and CalculiX."""

import math
import re
from dataclasses import replace

import calculix_contact as ccx
import numpy as np
import pytest
from calculix_cone import driven_ring
from mounted_pairs import point_list

from racelife.common import InputError
from racelife.fem import RingOnSeat
from racelife.fem.assembly.deck import Side, assembly_deck
from racelife.fem.deck import input_deck
from racelife.geometry import BareRing, Shaft, bearing_ring, generic_ring
from racelife.geometry.cad.seat_import import import_seat
from racelife.geometry.seats import Neighbour
from racelife.life import Material, Mounting
from racelife.life.rings.lame import LameFit

STEEL = Material(205e9, 0.3, 7830.0, 12e-6)
SIZES = BareRing(type="cylindrical-roller", bore=0.1, width=0.046)
PLAIN = bearing_ring(SIZES, groove_diameter=0.12)
TAPERED, OVERLAP = PLAIN.with_taper(1 / 12), 0.7e-3 / 12


def on(shaft, section=TAPERED, **more):
    return RingOnSeat(section, Mounting(material=STEEL, shaft_material=STEEL, shaft=shaft, smoothing=0.0, **more), 0.02)


def figures(seat, interference=OVERLAP, speed=0.0):
    found = seat.response(interference, speed)
    return [found.hoop.total / 1e6, found.pressure / 1e6, found.growth * 1e6]


@pytest.mark.parametrize("taper", [1 / 12, -1 / 30])
def test_a_cone_keeps_the_bore_at_its_small_end_and_its_chamfers(taper):
    section = bearing_ring(SIZES, groove_diameter=0.12, chamfer=0.002).with_taper(taper)
    (edge,) = section.seat
    assert section.nominal_diameter == pytest.approx(0.1)
    assert [2 * edge.start[0], 2 * edge.end[0]] == pytest.approx(
        [0.1 + 0.023 * abs(taper) + z * taper for z in (0.021, -0.021)]
    )
    assert section.face(-np.sign(taper))[0] == pytest.approx(0.052)


@pytest.mark.parametrize(
    ("build", "cause"),
    [
        (lambda: generic_ring("split").with_taper(1 / 12), "split ring"),
        (lambda: bearing_ring(SIZES, groove_diameter=0.1035).with_taper(1 / 12), "too little of the ring's wall"),
        (lambda: figures(on(Shaft(neighbours=(Neighbour(0.06, -1),)))), "held by its own cone"),
        (lambda: figures(on(Shaft(sleeve_bore=0.09), PLAIN)), "needs a tapered bore"),
        (lambda: figures(on(Shaft(sleeve_bore=0.1))), "no room for a sleeve"),
        (lambda: figures(on(Shaft(0.092, sleeve_bore=0.09))), "no wall inside the sleeve's bore"),
        (lambda: figures(on(Shaft(0.101))), "no wall inside the bearing bore"),
    ],
)
def test_what_cannot_be_is_refused_with_its_cause(build, cause):
    with pytest.raises(InputError, match=cause):
        build()


def test_the_reference_ring_has_the_stress_that_calculix_gave():
    assert figures(on(Shaft(0.0, 0.08))) == pytest.approx([84.17, 16.70, 24.69], rel=0.011)


def test_the_rings_hoop_force_balances_the_pressure_on_its_cone():
    seat = on(Shaft(0.0, 0.08))
    field = seat.solve(OVERLAP, 0.0).field
    a, b, c = np.moveaxis(field.points[field.triangles[:, :3]], 1, 0)
    areas = np.abs((b - a)[:, 0] * (c - a)[:, 1] - (b - a)[:, 1] * (c - a)[:, 0]) / 2
    hoop_force = areas @ field.component("hoop")[field.triangles[:, 3:]].mean(axis=1)
    assert seat.normal_force(OVERLAP, 0.0) == pytest.approx(math.tau * hoop_force, rel=0.005)


def test_a_thin_ring_on_a_slit_sleeve_is_lames_cylinders_with_a_strut_between():
    section = bearing_ring(replace(SIZES, width=0.004), groove_diameter=0.12).with_taper(1 / 30)
    seat, r = on(Shaft(0.04, 0.0, sleeve_bore=0.08), section), section.seat_radius
    ring, shaft = (0.06**2 + r**2) / (0.06**2 - r**2) + 0.3, (1 + 0.5**2) / (1 - 0.5**2) - 0.3
    exact = 205e9 * 50e-6 / (2 * r * (ring + math.log(r / 0.04) + shaft))
    by_lame = LameFit(section, seat.mounting)
    assert [seat.pressure(50e-6, 0.0), by_lame.pressure(50e-6, 0.0)] == pytest.approx([exact, exact], rel=2e-3)
    assert seat.lift_off_speed(50e-6) == pytest.approx(by_lame.lift_off_speed(50e-6), rel=0.01)
    # Once it has left the shaft, the ring carries all of the sleeve's centrifugal force.
    assert seat.pressure(0.0, 1000.0) == pytest.approx(7830 * 1e6 * (r**3 - 0.04**3) / (3 * r), rel=2e-3)
    assert seat.required_interference(exact, 0.0) == pytest.approx(50e-6, rel=2e-3)
    assert seat.required_interference(exact, 500.0) == pytest.approx(
        by_lame.required_interference(exact, 500), rel=3e-3
    )


def test_a_sleeve_has_no_hoop_stress_of_its_own():
    under = on(Shaft(0.0, 0.08, sleeve_bore=0.09)).solve(OVERLAP, 0.0).shaft
    in_sleeve = under.points[:, 0] > 0.0451
    assert not under.component("hoop")[in_sleeve].any()
    assert np.median(under.component("radial")[in_sleeve]) < -10e6


def drawn(folder, corners, position=0.2, way=1, shaft=None):
    shaft = shaft or Shaft()
    path = folder / point_list(folder, corners)
    found = import_seat(path, TAPERED, shaft, position, way)
    return replace(shaft, bore=found.far_diameter, outline=found.outline)


JOURNAL = [(30, 97), (50, 97), (50, 177), (51.92, 223), (51.92, 303), (30, 303)]


def test_a_drawn_cone_grips_as_the_plain_one_whichever_way_it_points(tmp_path):
    plain = figures(on(Shaft(0.06, 0.08)))
    for way in (1, -1):
        shaft = drawn(tmp_path, [(r, way * z) for r, z in JOURNAL], way * 0.2, way)
        assert shaft.bore == pytest.approx(0.06)
        assert figures(on(shaft)) == pytest.approx(plain, rel=2e-3)


def test_a_sleeve_on_a_drawn_cylinder_grips_as_on_the_plain_one(tmp_path):
    shaft = drawn(tmp_path, [(0, 97), (45, 97), (45, 303), (0, 303)], shaft=Shaft(sleeve_bore=0.09))
    assert figures(on(shaft)) == pytest.approx(figures(on(Shaft(0.0, 0.08, sleeve_bore=0.09))), rel=2e-3)


@pytest.mark.parametrize(
    ("corners", "given", "said"),
    [
        (JOURNAL, {"position": 0.21}, "such as (199.9|200)"),
        (JOURNAL, {"way": -1}, "its cone the other way"),
        (JOURNAL, {"shaft": Shaft(sleeve_bore=0.09)}, "no seat of 90 mm"),
        ([(0, 97), (50.96, 97), (50.96, 303), (0, 303)], {}, "no 1:12 cone of 101.9"),
        ([(0, 177), (50.58, 177), (51.34, 223), (0, 223)], {}, "no 1:12 cone"),
        (
            [(0, 97), (45, 97), (45, 220), (48, 220), (48, 303), (0, 303)],
            {"shaft": Shaft(sleeve_bore=0.09)},
            "the sleeve",
        ),
    ],
)
def test_a_drawn_shaft_without_the_cone_there_is_refused(tmp_path, corners, given, said):
    with pytest.raises(InputError) as caught:
        drawn(tmp_path, corners, **given)
    assert re.search(said, f"{caught.value} {caught.value.remedy}")


@pytest.mark.slow
@pytest.mark.parametrize(("ratio", "drive_up", "shaft_bore"), [(12, 0.7, 0.0), (12, 0.7, 70.0), (30, 1.75, 0.0)])
def test_calculix_drives_a_ring_up_with_friction_to_the_same_stress(program, tmp_path, ratio, drive_up, shaft_bore):
    program("ccx", "calculix-ccx")
    sizes = {"bore": 100, "width": 46, "raceway": 120, "material": ccx.Material(205e3, 0.3, 7830)}
    peer = driven_ring(tmp_path, **sizes, ratio=ratio, drive_up=drive_up, shaft_bore=shaft_bore)
    seat, interference = on(Shaft(shaft_bore / 1e3, 0.08), PLAIN.with_taper(1 / ratio)), peer["drive_up"] / ratio / 1e3
    (hoop, _, growth), force = figures(seat, interference), seat.normal_force(interference, 0.0)
    assert [hoop, growth / 1e3, force] == pytest.approx([peer["hoop"], peer["growth"], peer["normal_force"]], rel=0.015)
    assert force * (0.15 + 0.5 / ratio) == pytest.approx(peer["force"], rel=0.03)


@pytest.mark.slow
@pytest.mark.parametrize("sleeve_bore", [None, 0.09])
def test_calculix_runs_both_exported_decks(program, tmp_path, sleeve_bore):
    program("ccx", "calculix-ccx")
    seat = on(Shaft(0.03, 0.08, sleeve_bore=sleeve_bore), shaft_temperature=303.15)
    own = seat.solve(OVERLAP, 500.0)
    whole = assembly_deck([Side(seat.model(0), seat.mounting, OVERLAP, 0.0, 500.0, {})])
    ring = input_deck(own.section, own.mesh, seat.mounting, own.seat_pressure, 500.0).partition("** Step 2")[0]
    for text, hoop, within in ((whole, own.hoop_stress().total, 0.015), (ring, own.hoop_stress().press, 0.002)):
        node = int(re.search(r"CONTACT\n(\d+)", text)[1])
        assert ccx.solved(tmp_path / "cone.inp", [text])["STRESS"][node][2] == pytest.approx(hoop / 1e6, rel=within)
