import math

import numpy as np
import peers
import pytest
from cases import COARSE

from racelife.fem import RingOnShaft
from racelife.geometry import SECTION_KINDS, Shaft, generic_ring
from racelife.life import LameFit, Material, Mounting

STEEL, TITANIUM = Material(200e9, 0.3, 7800, 12e-6), Material(114e9, 0.34, 4430, 9e-6)


def mounted(kind="plain", bore=0.0, overhang=0.0, shaft=STEEL, **rest):
    mounting = Mounting(shaft=Shaft(bore, overhang), material=STEEL, shaft_material=shaft, smoothing=0, **rest)
    return RingOnShaft(generic_ring(kind), mounting, COARSE["mesh_tolerance"])


@pytest.mark.parametrize(("bore", "shaft"), [(0.0, STEEL), (0.06, STEEL), (0.05, TITANIUM)])
def test_a_plain_ring_on_an_equal_shaft_is_lame(bore, shaft):
    a, b, c, interference = 0.04, 0.045, bore / 2, 40e-6
    ring = ((b**2 + a**2) / (b**2 - a**2) + 0.3) / 200e9
    core = ((a**2 + c**2) / (a**2 - c**2) - shaft.poisson_ratio) / shaft.youngs_modulus
    pressure = interference / (2 * a * (ring + core))
    growth = [
        m.density * a * ((3 + m.poisson_ratio) * r**2 + (1 - m.poisson_ratio) * a**2) / (4 * m.youngs_modulus)
        for m, r in ((STEEL, b), (shaft, c))
    ]
    lift_off = math.sqrt(interference / 2 / (growth[0] - growth[1]))
    model = mounted(bore=bore, shaft=shaft)
    solved, closed = model.solve(interference, 0.0), LameFit(model.section, model.mounting)
    assert solved.seat_pressure == pytest.approx(pressure, rel=0.005)
    assert solved.hoop_stress().total == pytest.approx(2 * pressure * a**2 / (b**2 - a**2), rel=0.005)
    assert solved.peak[0] == pytest.approx(pressure * (b**2 + a**2) / (b**2 - a**2), rel=0.005)
    assert solved.groove_growth == pytest.approx(b * solved.hoop_stress().total / 200e9, rel=0.005)
    assert model.lift_off_speed(interference) == pytest.approx(lift_off, rel=0.03)
    assert [closed.pressure(interference, 0), closed.lift_off_speed(interference)] == pytest.approx(
        [pressure, lift_off]
    )


def test_a_warmer_ring_loses_its_growth_from_the_interference():
    warm = mounted(ring_temperature=373.15, shaft_temperature=363.15)
    assert warm.pressure(40e-6, 0) == pytest.approx(mounted().pressure(40e-6 - 0.08 * 12e-6 * 10, 0))


@pytest.mark.parametrize("kind", ["relieved", "split"])
def test_the_bore_opens_gradually_and_never_pulls(kind):
    model = mounted(kind, 0.068, None)
    speeds = model.lift_off_speed(40e-6) * np.array([0, 0.6, 0.9, 0.99, 1.01, 2])
    states = [model.solve(40e-6, speed) for speed in speeds]
    pressures = [state.mean_pressure for state in states]
    assert min(state.seat_pressure.min() for state in states) == 0
    assert np.all(np.diff(pressures[:5]) < 0)
    assert pressures[4:] == [0, 0]
    assert 0 < states[2].contact_fraction < 0.9
    assert states[-1].hoop_stress().press == 0
    together = model.response(40e-6, speeds)
    assert together.hoop.total == pytest.approx([state.hoop_stress().total for state in states], rel=1e-3)
    assert together.growth == pytest.approx([state.groove_growth for state in states], rel=1e-3)


def test_the_bodies_touch_where_there_is_pressure_and_nowhere_overlap():
    model = mounted("relieved", 0.068, None)
    state = model.solve(40e-6, 0.9 * model.lift_off_speed(40e-6))
    middles = state.mesh.seat[:, 2]
    facing = [np.linalg.norm(state.shaft.points - state.field.points[node], axis=1).argmin() for node in middles]
    gap = state.field.displacement[middles, 0] - state.shaft.displacement[facing, 0] - 20e-6
    assert gap.min() > -1e-12
    assert gap.max() > 1e-7
    assert np.abs(gap[state.seat_pressure > state.mean_pressure]).max() < 1e-9


def test_a_longer_shaft_grips_harder_up_to_a_limit():
    pressures = [
        float(mounted("full", 0.068, overhang).pressure(40e-6, 0)) for overhang in (0, 0.003, 0.01, 0.06, None)
    ]
    assert np.all(np.diff(pressures[:4]) > 0)
    assert pressures[3] == pytest.approx(pressures[4], rel=1e-3)


def test_the_required_interference_keeps_the_pressure():
    model = mounted("relieved", 0.05, None, ring_temperature=400.0, shaft_temperature=380.0)
    for fit in (model, LameFit(model.section, model.mounting)):
        assert fit.pressure(fit.required_interference(3e6, 2500.0), 2500.0) == pytest.approx(3e6, rel=1e-6)
        assert fit.lift_off_speed(fit.required_interference(0.0, 2500.0)) == pytest.approx(2500.0)


def test_a_shaft_that_outgrows_its_ring_never_lets_go():
    assert mounted(bore=0.07, shaft=Material(70e9, 0.3, 8000)).lift_off_speed(20e-6) is None


@pytest.mark.parametrize("fit", [{}, {"pressure": None, "interference": "30 um", "shaft_bore": "35 mm"}])
@pytest.mark.parametrize("kind", SECTION_KINDS)
@pytest.mark.slow
def test_calculix_agrees_on_the_exported_deck(racelife, case_file, program, tmp_path, kind, fit):
    program("ccx", "calculix-ccx")
    case = case_file("45mm", fine=True, ring={"section": kind, "shoulder_diameter": None, "chamfer": "0.5 mm"}, fit=fit)
    own = racelife("hoop", case, "--json").json["methods"]["fe"]
    assert racelife("export", case, "--out", "ring.inp").code == 0
    peers.run_calculix(tmp_path / "ring.inp")
    assert peers.calculix_contact_hoop(tmp_path / "ring.inp") == pytest.approx(
        [own["press_MPa"], own["speed_MPa"]], rel=0.002
    )
