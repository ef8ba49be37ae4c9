"""The ring under its rolling elements: thin-ring theory, equilibrium, and CalculiX in three dimensions."""

import math
from dataclasses import replace

import calculix_3d
import calculix_contact as ccx
import numpy as np
import pytest

from racelife.common import SolverError
from racelife.fem import RingOnSeat
from racelife.fem.fourier.elements import ball_loads, half_space_compliance
from racelife.fem.fourier.ring_series import converged, ring_series
from racelife.geometry import BareRing, Housing, Shaft, bearing_ring, outer_ring
from racelife.life import HousingMounting, Material, Mounting

STEEL, CCX_STEEL = Material(205e9, 0.3, 7830), ccx.Material(205e3, 0.3, 7830)
RADIAL = [3000, 2000, 300, 0, 0, 0, 0, 300, 2000]


def rolled(section, mounting, interference, loads, angle=0.0, half_length=0.002):
    seat, count = RingOnSeat(section, mounting), len(loads)
    azimuth = np.arange(count) * math.tau / count
    elements = ball_loads(
        azimuth, np.array(loads, float), np.full(count, math.radians(angle)), np.full(count, half_length)
    )
    return ring_series(seat, seat.loads(interference, 0.0), elements)


def ring_6208(interference, loads, angle=0.0, shaft=None):
    sizes = BareRing(type="deep-groove", element_diameter=0.0123, bore=0.04, width=0.018)
    section = bearing_ring(sizes, "full", groove_diameter=0.0477, shoulder_diameter=0.0526)
    mounting = Mounting(material=STEEL, shaft_material=STEEL, shaft=shaft or Shaft(0.028, 0.009), smoothing=0.0)
    return rolled(section, mounting, interference, loads, angle)


def at_half_wall(ring):
    """The movement under each ball, in mm, with the half-space's part put back."""
    return 1e3 * (ring.deflection + half_space_compliance(ring.elements, ring.model.depth, STEEL) * ring.elements.load)


def pressure_at(ring, degrees, z):
    rising = np.argsort(ring.heights)
    return np.interp(z, 1e3 * ring.heights[rising], ring.pressure[round(degrees / 180 * ring.order), rising]) / 1e6


def thin_outer_ring(loads):
    """A ring of 2 × 2 mm on a mean radius of 99 mm, with room to move in its housing."""
    sizes = BareRing(type="cylindrical-roller", bore=0.1, outside_diameter=0.2, width=0.002)
    mounting = HousingMounting(material=STEEL, housing_material=STEEL, housing=Housing(0.204, 0.0))
    return rolled(outer_ring(sizes, groove_diameter=0.196), mounting, -1e-3, loads, half_length=0.001)


def test_two_loads_on_a_thin_ring():
    stretch = (math.pi / 4 - 2 / math.pi) * 0.1 * 0.099**3 / (205e9 * 0.002**4 / 12)
    assert thin_outer_ring([0.1, 0.1]).deflection.sum() == pytest.approx(stretch, rel=0.01)


def test_the_moment_between_equal_loads_on_a_thin_ring():
    half = math.pi / 5
    moment, force = 0.099 / 2 * (1 / math.sin(half) - 1 / half), 1 / (2 * math.sin(half))
    ring = thin_outer_ring([1.0] * 5)
    # A curved bar has t / (3 R) more stress on its inside than a straight one, and as much less outside.
    inside = force / 0.002**2 + 6 * moment / 0.002**3 * (1 + 2 / 297)
    outside = force / 0.002**2 - 6 * moment / 0.002**3 * (1 - 2 / 297)
    assert [ring.hoop_between[0], ring.seat_hoop[ring.order // 5]] == pytest.approx([inside, outside], rel=0.01)


@pytest.mark.parametrize("interference", [8e-6, 1e-6, -20e-6], ids=["closed", "opening", "loose"])
def test_the_seat_carries_the_balls_and_only_presses(interference):
    ring = ring_6208(interference, RADIAL)
    carried = np.mean(ring.pressure @ ring.contact.areas * np.cos(ring.azimuth)) * math.tau * 0.018**2
    assert carried == pytest.approx(ring.elements.load @ np.cos(ring.elements.azimuth), rel=1e-4)
    assert ring.pressure.min() >= 0 == np.abs(ring.pressure * ring.gaps).max()
    assert (ring.contact_fraction < 0.6) == (interference < 2e-6)
    nudged = replace(ring, elements=replace(ring.elements, load=ring.elements.load + 5 * np.eye(9)[1]))
    change = ring.compliance()[:, 1]
    assert (nudged.deflection - ring.deflection) / 5 == pytest.approx(change, abs=0.02 * np.abs(change).max())


def test_the_seat_opens_at_the_interference_that_is_given_for_it():
    opening = 8e-6 + ring_6208(8e-6, RADIAL).closing_overlap()
    assert (
        ring_6208(0.95 * opening, RADIAL).contact_fraction < ring_6208(1.01 * opening, RADIAL).contact_fraction > 0.999
    )


def test_the_series_error_is_estimated_and_a_hopeless_series_is_refused(monkeypatch):
    ring = converged(ring_6208(1e-6, RADIAL))
    longer = replace(ring, order=4 * ring.order, start=None)
    assert np.abs(ring.deflection - longer.deflection).max() < ring.series_error * 1e-3 * at_half_wall(ring).max()
    monkeypatch.setattr("racelife.fem.fourier.ring_series.MAX_ORDER", 200)
    with pytest.raises(SolverError, match="does not converge within"):
        converged(ring_6208(8e-6, RADIAL), 1e-12)


def test_thrust_against_an_axisymmetric_calculix_model():
    """CalculiX has 24.8 MPa for 3 kN as a ring load, against 19.78 MPa with none."""
    ring = ring_6208(20e-6, [3000 / 9 / math.sin(math.radians(12))] * 9, 12, Shaft(0.0, 0.06))
    assert ring.mean_pressure == pytest.approx(24.8e6, rel=0.005)


def calculix(folder, angle, interference, balls, sector, **mesh):
    ring, seat = ccx.Ring(40, 18, 47.7, 6.396, 52.6, angle, CCX_STEEL), ccx.Seat(28, 9, CCX_STEEL)
    return calculix_3d.loaded_ring(
        folder, ring=ring, seat=seat, interference=interference, balls=balls, half_length=2, sector=sector, **mesh
    )


@pytest.mark.slow
def test_thrust_against_calculix_in_three_dimensions(program, tmp_path):
    program("ccx", "calculix-ccx")
    own, theirs = ring_6208(10e-6, [1500] * 9, 25), calculix(tmp_path, 25, 0.01, [(0, 1500)], 20)
    assert at_half_wall(own)[0] == pytest.approx(theirs["deflection"][0], rel=0.03)
    for degrees in (0, 10):
        for z in (-6, -3, 0, 3, 6):
            assert pressure_at(own, degrees, z) == pytest.approx(theirs["pressure"](degrees, z), rel=0.03)
    assert own.seat_hoop[0] / 1e6 == pytest.approx(theirs["hoop"](0), rel=0.04)


def test_the_compliance_under_even_loads_is_that_of_nearly_even_ones():
    even, nearly = (ring_6208(2e-6, [first] + [1500] * 8, 25).compliance() for first in (1500, 1500.001))
    assert even == pytest.approx(nearly, abs=1e-3 * np.abs(nearly).max())


@pytest.mark.slow
def test_an_outer_ring_in_aluminium_against_calculix_in_three_dimensions(program, tmp_path):
    program("ccx", "calculix-ccx")
    sizes = BareRing(type="deep-groove", element_diameter=0.0123, bore=0.04, outside_diameter=0.08, width=0.018)
    section = outer_ring(sizes, "full", groove_diameter=0.0723, shoulder_diameter=0.0674)
    housing = {"housing": Housing(0.1, 0.009), "housing_material": Material(71e9, 0.33, 2700)}
    own = rolled(section, HousingMounting(material=STEEL, smoothing=0.0, **housing), 25e-6, [1500] * 9, 25)
    theirs = calculix_3d.loaded_ring(
        tmp_path,
        ring=ccx.Ring(80, 18, 72.3, 6.519, 67.4, 25, CCX_STEEL),
        seat=ccx.Seat(100, 9, ccx.Material(71e3, 0.33, 2700)),
        interference=0.025,
        balls=[(0, 1500)],
        half_length=2,
        sector=20,
        widest=4,
        refinement=1.4,  # A coarser mesh is itself 3 % off where the pressure is low.
    )
    assert at_half_wall(own)[0] == pytest.approx(theirs["deflection"][0], rel=0.01)
    for degrees in (0, 10, 20):
        for z in (-6, -3, 0, 3, 6):
            assert pressure_at(own, degrees, z) == pytest.approx(theirs["pressure"](degrees, z), rel=0.03)
    assert own.seat_hoop[0] / 1e6 == pytest.approx(theirs["hoop"](0), rel=0.03)
