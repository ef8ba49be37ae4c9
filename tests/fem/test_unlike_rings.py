"""Unlike rings in one assembly, and the mean load of tapered rollers."""

import math
import re
from dataclasses import replace

import calculix_contact as ccx
import numpy as np
import pytest
from mounted_pairs import point_list
from scipy.interpolate import LinearNDInterpolator

from racelife.common import InputError
from racelife.fem import RingOnSeat
from racelife.fem.assembly.deck import Side, assembly_deck
from racelife.fem.assembly.stack_give import StackGive
from racelife.fem.loads.elements import AXIAL, RADIAL, MeanElements
from racelife.geometry import BareRing, Bearing, Shaft, bearing_ring, outer_ring
from racelife.geometry.assembly import SPACER, assemble
from racelife.geometry.cad.seat_import import import_seat
from racelife.geometry.mounting import HousingMounting
from racelife.geometry.outline import area_integral
from racelife.geometry.seats import Housing, Neighbour
from racelife.life import Material, Mounting

STEEL = Material(205e9, 0.3, 7830.0, 12e-6)


def tapered(bore, outside, width, cup_width, roller, length, angle):
    sizes = {"bore": bore, "outside_diameter": outside, "width": width, "outer_width": cup_width}
    sizes |= {"pitch_diameter": (bore + outside) / 2, "element_diameter": roller, "roller_length": length}
    metres = {name: size / 1e3 for name, size in sizes.items()}
    return Bearing(type="tapered-roller", element_count=16, contact_angle=math.radians(angle), **metres)


TAIL, HEAD = tapered(35, 72, 17, 15, 8.5, 11.5, 14), tapered(45, 100, 25, 22, 13, 16, 13)


def pair(side, first=TAIL, second=HEAD, apart=0.08, extra=0.0, **more):
    """Back to back: the cones' large ribs point apart, and the cups' thick ends look at each other."""
    build, common = bearing_ring if side > 0 else outer_ring, {"material": STEEL, "smoothing": 0.0, **more}
    rings = (Neighbour(-side * apart, -1, build(second), extra),)
    if side > 0:
        mounting = Mounting(shaft=Shaft(0.015, 0.04, rings), shaft_material=STEEL, **common)
    else:
        mounting = HousingMounting(housing=Housing(0.13, 0.04, rings), housing_material=STEEL, **common)
    return RingOnSeat(build(first), mounting, 0.05)


def figures(seat, interference):
    found = seat.response(interference, 300.0)
    return [float(each) for each in (found.hoop.total, found.pressure, found.growth)]


@pytest.mark.parametrize("side", [1, -1])
def test_a_pair_is_the_same_from_either_ring(side):
    warm = {"ring_temperature": 313.15, "clamp_force": 9e3}
    one, other = pair(side, extra=15e-6, **warm), pair(side, HEAD, TAIL, extra=-15e-6, **warm)
    assert one.stack(30e-6, None, 0.0, (), 0).model is other.stack(45e-6, None, 0.0, (), 0).model
    for_second = replace(one, row=1).required_interference(9e6, 300.0)
    assert for_second + 15e-6 == pytest.approx(other.required_interference(9e6, 300.0))
    # The results all come from one end, but `model` and `contact` stay in the frame that was given.
    for seat, interference in ((one, 30e-6), (other, 45e-6)):
        for ring in (seat, replace(seat, row=1)):
            own = ring.contact(1).loaded(ring.loads(interference, 300.0))
            in_own_frame = [own.hoop_stress().total, own.mean_pressure, own.groove_growth]
            assert figures(ring, interference) == pytest.approx(in_own_frame, rel=3e-3)
    forth, back = one.stack(30e-6, None, 0.0, (), 0), other.stack(45e-6, None, 0.0, (), 0)
    if side > 0:
        forth = StackGive(one.model(0), one.loads(30e-6, 0.0), ())
    else:
        back = StackGive(other.model(0), other.loads(45e-6, 0.0), ())
    assert forth.model is not back.model
    assert np.ptp(forth.stretch((1, -1))) == pytest.approx(np.ptp(back.stretch((1, -1))), rel=0.02)
    loads, swapped = np.array([[3e3, 12e3, 3e3, 13e3]]), [2, 3, 0, 1]
    (give, compliance), (its_give, its_compliance) = forth(np.array([0]), loads), back(np.array([0]), loads[:, swapped])
    assert compliance[0] == pytest.approx(its_compliance[0][swapped][:, swapped], abs=0.02 * compliance.max())
    # A give leaves out each raceway's own growth.
    growths = np.array([replace(one, row=row).growth(30e-6, 0.0, 0) for row in (0, 1)])
    radial, its_radial = give[0, RADIAL::2] - side * growths, its_give[0, RADIAL::2] - side * growths[::-1]
    assert radial == pytest.approx(its_radial[::-1], rel=0.01)


def test_an_unlike_ring_far_away_grips_as_it_does_alone_with_its_own_fit_and_heat():
    far = pair(1, HEAD, TAIL, apart=0.4, extra=-12e-6, shaft_temperature=308.15)
    alone = RingOnSeat(bearing_ring(TAIL), far.mounting.shared_with(()), 0.05)
    assert figures(replace(far, row=1), 30e-6) == pytest.approx(figures(alone, 18e-6), rel=5e-3)


@pytest.mark.parametrize("side", [1, -1])
def test_every_body_balances_in_newtons(side):
    seat = pair(side, extra=15e-6, clamp_force=2e3)
    thrusts = {MeanElements(0, AXIAL): 5e3, MeanElements(1, AXIAL): 1e3, MeanElements(1, RADIAL): 4e3}
    model = seat.model(0)
    state = model.solve(seat.loads(30e-6, 300.0) | thrusts)
    for part, touch in zip(model.parts, model.touches, strict=True):
        pressing = touch.spread(state.unknowns[:, 0], len(part.body.radius))[1].sum() * math.tau * part.section.width**2
        applied = sum(load.newtons(part)[1].sum() * n for load, n in zip(state.loads, state.amounts[:, 0], strict=True))
        assert pressing + applied == pytest.approx(0, abs=1e-3)


def plain(bore, raceway, width):
    return bearing_ring(BareRing(type="cylindrical-roller", bore=bore, width=width), groove_diameter=raceway)


def test_a_long_conical_spacer_shortens_by_hookes_law():
    shaft = Shaft(neighbours=(Neighbour(-0.318, -1, plain(0.05, 0.06, 0.02)),))
    seat = RingOnSeat(plain(0.04, 0.05, 0.016), Mounting(material=STEEL, shaft=shaft, clamp_force=2e4))
    small, large = math.pi * 0.045 * 0.005, math.pi * 0.055 * 0.005
    exact = 2e4 / 205e9 * (0.008 / small + 0.3 * math.log(large / small) / (large - small) + 0.01 / large)
    assert np.ptp(seat.stack(None, None, 0.0, (), 0).stretch((1, -1))) == pytest.approx(exact, rel=0.01)


def test_a_short_spacer_is_thickened_and_a_shorter_one_is_refused_if_the_faces_miss():
    def stack(spacer):
        shaft = Shaft(neighbours=(Neighbour(0.018 + spacer, -1, plain(0.06, 0.07, 0.02)),))
        return assemble(plain(0.04, 0.05, 0.016), shaft).stack

    spacer = stack(0.0125)[1]
    assert spacer.kind == SPACER
    assert sorted(1e3 * edge.start[0] for edge in spacer.outline) == pytest.approx([20, 22.5, 32.5, 35])
    with pytest.raises(InputError, match="faces do not meet"):
        stack(0.0)
    with pytest.raises(InputError, match="bend like a plate"):
        stack(0.005)


def test_a_drawn_housing_has_a_seat_for_each_cup_and_its_shoulders_replace_the_spacer(tmp_path):
    corners = [(36, -60), (65, -60), (65, 60), (50, 60), (50, 29), (45, 29), (33, -32.5), (36, -32.5)]
    seat = pair(-1, extra=10e-6)
    housing = seat.mounting.seat

    def drawn(corners, position=0.0):
        return import_seat(tmp_path / point_list(tmp_path, corners), seat.section, housing, position, 1)

    on_drawing = replace(seat, mounting=seat.mounting.on(replace(housing, outline=drawn(corners).outline)))
    assert on_drawing.model(0).assembly.stops == ((0, 1), (1, -1))
    assert figures(replace(on_drawing, row=1), 30e-6) == pytest.approx(figures(replace(seat, row=1), 30e-6), rel=0.1)
    with pytest.raises(InputError, match="no seat of 100 mm"):
        drawn([(52 if r == 50 else r, z) for r, z in corners])
    with pytest.raises(InputError, match="do not lie on their seats") as caught:
        drawn(corners, 0.02)
    assert "such as 0 mm" in caught.value.remedy


@pytest.mark.parametrize("build", [bearing_ring, outer_ring])
def test_a_slender_cone_or_cup_moves_and_twists_under_its_rollers_as_ring_theory_says(build):
    section = build(HEAD).at_radius_factor(60)
    mounting = (Mounting if section.side > 0 else HousingMounting)(material=STEEL)
    _, compliance = RingOnSeat(section, mounting).stack(None, None, 0.0, (), 0)(np.array([0]), np.zeros((1, 2)))
    area, moment, second = (area_integral(section.outline, lambda r, z, n=n: np.log(r) * z**n) for n in range(3))
    (r, z), faces = section.contact_point(), np.mean([section.face(1), section.face(-1)])
    # The thrust is held on the back face, and the give counts from the mean of both faces.
    read, pushed = ([r - face, section.side * (z - moment / area)] for face in (faces, np.mean(section.face(1))))
    exact = (np.diag([0, 1 / area]) + np.outer(read, pushed) / (second - moment**2 / area)) / (math.tau * 205e9)
    assert compliance[0] == pytest.approx(exact, rel=0.02, abs=0.003 * exact.max())


@pytest.mark.slow
@pytest.mark.parametrize(("side", "apart"), [(1, 0.08), (-1, 0.08), (1, 0.026), (-1, 0.4)])
def test_calculix_finds_both_rings_stress_and_movement(program, tmp_path, side, apart):
    program("ccx", "calculix-ccx")
    seat = pair(side, apart=apart, extra=15e-6, clamp_force=2e4, ring_temperature=303.15)
    loads = np.array([[6e3, 24e3, 4e3, 17e3]])
    elements = {MeanElements(*divmod(number, 2)): load for number, load in enumerate(loads[0])}
    text = assembly_deck([Side(seat.model(0), seat.mounting, 30e-6, 0.0, 300.0, elements)])
    mounted, whole = (ccx.solved(tmp_path / "pair.inp", [each]) for each in (text.partition("** Step 2")[0], text))
    nodes = [int(re.search(rf"RING{row}_CONTACT\n(\d+)", text)[1]) for row in (1, 2)]
    for row, node in enumerate(nodes):
        hoop = figures(replace(seat, row=row), 30e-6)[0]
        assert mounted["STRESS"][node][2] == pytest.approx(hoop / 1e6, rel=0.01)
    stack = seat.stack(30e-6, None, 300.0, (), 0)
    give = stack(np.array([0]), loads)[0][0] - stack(np.array([0]), 0 * loads)[0][0]
    # In the deck the second ring lies toward -z on both sides. Heat alone moves the two apart by 1.2e-4.
    apart_before, apart_after = (
        1e-3 * (each["DISP"][nodes[0]][1] - each["DISP"][nodes[1]][1]) for each in (mounted, whole)
    )
    first, second = stack.stretch((1, -1))
    assert second - first == pytest.approx(side * (apart_before - 1.2e-4 * apart), rel=0.03)
    # Those nodes lie in the rollers' dent, which the give leaves out.
    assert give[AXIAL::2].sum() == pytest.approx(side * (apart_after - apart_before), rel=0.1)
    for row, ring in enumerate(("RING1", "RING2")):
        table = np.loadtxt(re.search(rf"{ring}_NODES\n([^*]+)", text)[1].splitlines(), delimiter=",")
        moved = [whole["DISP"][int(node)][0] - mounted["DISP"][int(node)][0] for node in table[:, 0]]
        section = replace(seat, row=row).own_section
        r, z = 1e3 * section.raceway.point(np.linspace(0.05, 0.95, 19)).T
        half_a_wall_down = (r + 1e3 * section.seat_radius) / 2, side * z * (1 - 2 * row) - 1e3 * apart * row
        radial = LinearNDInterpolator(table[:, 1:], moved)(*half_a_wall_down).mean()
        assert give[2 * row + RADIAL] == pytest.approx(-side * radial / 1e3, rel=0.02)
