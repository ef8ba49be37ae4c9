"""The rings of a set on one seat, against exact limits and equilibrium."""

import math

import numpy as np
import pytest
from cases import COARSE
from hypothesis import given
from hypothesis import strategies as st
from scipy.optimize import nnls

from racelife.fem import RingOnSeat
from racelife.fem.assembly.complementarity import ContactProblem
from racelife.fem.loads.elements import AXIAL, RADIAL, MeanElements
from racelife.geometry import BareRing, Shaft, bearing_ring
from racelife.life import Arrangement, Material, Mounting

STEEL = Material(200e9, 0.3, 7800.0)
RING = bearing_ring(BareRing(type="cylindrical-roller", bore=0.04, width=0.016), groove_diameter=0.05)


BALL_RING = BareRing(type="angular-contact", contact_angle=0.4, element_diameter=0.012, bore=0.04, width=0.018)


def on_shaft(overhang, row=0, section=RING, clamp=0.0, **arrangement):
    shaft = Shaft(0.032, overhang)
    mounting = Mounting(material=STEEL, shaft_material=STEEL, shaft=shaft, smoothing=0.0, clamp_force=clamp)
    if arrangement:
        mounting = mounting.shared_with(Arrangement(**arrangement).neighbours(section.side, section.width))
    return RingOnSeat(section, mounting, COARSE["mesh_tolerance"], row)


def pressure(overhang, **given):
    return float(on_shaft(overhang, **given).response(20e-6, 0.0).pressure)


@pytest.mark.parametrize(("kind", "count"), [("back-to-back", 2), ("face-to-face", 3), ("tandem", 4)])
def test_plain_rings_that_cover_their_shaft_are_lames_cylinders(kind, count):
    walls = (25**2 + 20**2) / (25**2 - 20**2) + (20**2 + 16**2) / (20**2 - 16**2)
    assert pressure(0.0, kind=kind, count=count) == pytest.approx(200e9 * 20e-6 / (0.04 * walls), rel=1e-3)


def test_rings_far_apart_are_alone():
    assert pressure(None, spacer=1.0) == pytest.approx(pressure(None), rel=2e-3)


def test_the_middle_rings_of_four_get_less_of_the_shaft_than_the_end_ones():
    end, middle, other_middle, other_end = (pressure(None, row=row, count=4) for row in range(4))
    assert [other_end, other_middle] == pytest.approx([end, middle], rel=1e-3)
    assert pressure(None) > end > 1.05 * middle


@pytest.mark.parametrize("arrangement", [{"spacer": 0.07}, {"kind": "face-to-face"}, {"count": 4, "spacer": 0.01}])
def test_a_symmetric_set_that_is_condensed_by_halves_has_the_compliance_of_each_whole_body(arrangement):
    model = on_shaft(None, section=bearing_ring(BALL_RING, groove_diameter=0.048), **arrangement).model(0)
    assert model.parts[0].body is model.parts[-2].body
    forces = np.random.default_rng(1).random(model.count)
    for part, touch, own in zip(model.parts, model.touches, model.own_compliances, strict=True):
        gaps = touch.opening(part.displacement(touch.spread(forces, len(part.body.radius))))
        assert 200e9 * own @ forces[touch.contacts] == pytest.approx(gaps, abs=1e-9 * np.abs(gaps).max())


def test_a_split_ring_of_two_bodies_grips_as_its_mirrored_half_does():
    split = bearing_ring(BALL_RING, "split", groove_diameter=0.048)
    # The mirrored half has nothing on its faces, so the two halves get nothing either.
    mirrored = on_shaft(None, section=split).response(20e-6, 0.0)
    whole = on_shaft(None, section=split, spacer=0.2)
    apart = RingOnSeat(split, whole.mounting, whole.tolerance, abutting=False).response(20e-6, 0.0)
    assert [apart.pressure / mirrored.pressure, apart.hoop.total / mirrored.hoop.total] == pytest.approx(
        [1, 1], rel=3e-3
    )


def test_a_clamp_shortens_plain_rings_and_their_spacer_by_hookes_law():
    stack = on_shaft(None, clamp=2e4, spacer=0.05).stack(None, None, 0.0, (), 0)
    first, second = stack.stretch((1, -1))
    assert first - second == pytest.approx(2e4 * 0.066 / (200e9 * math.pi * (0.025**2 - 0.02**2)), rel=1e-6)


def test_a_thin_free_ring_yields_to_its_rollers_as_a_hoop():
    thin = bearing_ring(BareRing(type="cylindrical-roller", bore=0.2, width=0.004), groove_diameter=0.204)
    stack = on_shaft(None, section=thin, kind="tandem").stack(None, None, 0.0, (), 0)
    give, compliance = stack(np.array([0]), np.array([[0.0, 1000.0, 0.0, 1000.0]]))
    exact = 1000 * 0.101 / (math.tau * 200e9 * 0.002 * 0.004)
    assert [give[0, 1], 1000 * compliance[0, 1, 1]] == pytest.approx([exact, exact], rel=0.01)


@given(
    thrusts=st.lists(st.floats(0, 9e3), min_size=3, max_size=3),
    clamp=st.sampled_from([0.0, 3e3]),
    fit=st.floats(-5, 30),
)
def test_every_ring_and_spacer_balances_and_no_contact_pulls_or_overlaps(thrusts, clamp, fit):
    section = bearing_ring(BALL_RING, groove_diameter=0.048)
    seat = on_shaft(None, section=section, clamp=clamp, count=3, spacer=0.02)
    model, loads = seat.model(0), seat.loads(fit * 1e-6, 1000.0)
    for row, thrust in enumerate(thrusts):
        loads |= {MeanElements(row, AXIAL): thrust, MeanElements(row, RADIAL): 2.4 * thrust}
    state = model.solve(loads)
    forces, amounts = state.unknowns[:, 0], dict(zip(state.loads, state.amounts[:, 0], strict=True))
    gaps = -sum(model.overlaps(load) * amount for load, amount in amounts.items()) / 2
    for index, (part, touch) in enumerate(zip(model.parts, model.touches, strict=True)):
        pressing = touch.spread(forces, len(part.body.radius))[1].sum() * math.tau * section.width**2
        assert pressing + sum(load.newtons(part)[1].sum() * n for load, n in amounts.items()) == pytest.approx(
            0, abs=1e-3
        )
        moved = part.under_all(amounts, model.displacement(index, state)).displacement
        gaps[touch.contacts] += part.metres(touch.opening(moved))
    assert forces[: model.count].min() > -1.0
    assert gaps.min() > -1e-11
    assert np.abs(gaps[forces[: model.count] > 1.0]).max(initial=0) < 1e-11


@given(seed=st.integers(0, 10_000))
def test_the_contact_solver_finds_what_non_negative_least_squares_does(seed):
    random = np.random.default_rng(seed)
    factor, gaps = random.normal(size=(14, 12)), random.normal(size=(12, 3))
    amounts = random.normal(size=(3, 10))
    problem = ContactProblem(factor.T @ factor, np.zeros((12, 0)), gaps, np.zeros((0, 3)), np.zeros(0))
    targets = -np.linalg.lstsq(factor.T, gaps @ amounts)[0]
    assert (
        pytest.approx(np.array([nnls(factor, each)[0] for each in targets.T]), abs=1e-7) == problem.solve(amounts)[0].T
    )
