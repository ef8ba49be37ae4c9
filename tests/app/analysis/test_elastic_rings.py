"""Rings that give way under their elements, and the commands that show it."""

import meshio
import numpy as np
import pytest
from cases import running
from matplotlib.image import imread

from racelife.app import analyse_life, load_case
from racelife.geometry import Bearing
from racelife.life import distribute_load

DEEP = Bearing(
    type="deep-groove", bore=0.04, width=0.018, pitch_diameter=0.06, element_diameter=0.0123, element_count=9
)
ELASTIC = {"ring": {"elastic": True}, "housing": {"housing_class": None, "interference": "30 um"}}
ELASTIC |= {
    "fit": {"shaft_class": None, "interference": "20 um", "shaft_bore": "32 mm"},
    "bearing": {"clearance": "30 um"},
}
SLEEVE = {"outside_diameter": "100 mm", "overhang": "0 mm"}  # Far fewer elements than an endless housing.


def test_raceways_that_give_evenly_act_as_a_clearance():
    def evenly(row, point, distribution):
        loads = distribution.inner.load[distribution.element_order]
        return np.full(9, 2e-9 * loads.sum()), np.full((9, 9), 2e-9)

    elastic = distribute_load(DEEP, radial_load=np.array([1000.0, 3000.0]), raceways=evenly)
    play = 2 * 2e-9 * elastic.inner.load @ elastic.count
    loose = distribute_load(DEEP, radial_load=np.array([1000.0, 3000.0]), clearance_loss=-play)
    assert elastic.inner.load == pytest.approx(loose.inner.load, rel=1e-3)


def test_the_stiffness_is_the_slope_of_the_elastic_deflection(case_file):
    def under(load, **changes):
        operation = {"speed": "0 rpm", "radial_load": f"{load} N"}
        return running(case_file("motor", **ELASTIC | changes, operation=operation)).distribution

    first, second, rigid = under(4000), under(4080), under(4000, ring={"elastic": False})
    compliance = np.linalg.inv((first.stiffness + second.stiffness)[:2, :2] / 2)
    assert second.radial_deflection - first.radial_deflection == pytest.approx(80 * compliance[1, 1], rel=0.02)
    assert first.stiffness[1, 1] < 0.9 * rigid.stiffness[1, 1]
    assert first.radial_load == pytest.approx(4000)


@pytest.mark.slow  # Both rings in three dimensions, in a housing twenty times their size.
def test_thick_rings_on_solid_seats_add_little_to_hertz(case_file):
    """Counting the Hertz approach twice would nearly double the deflection."""
    case = load_case(
        case_file(
            "roller-0210",
            ring={"elastic": True},
            bearing={"outside_diameter": "90 mm"},
            housing={"interference": "30 um"},
        )
    )
    elastic, rigid = (analyse_life(each).running.distribution for each in (case, case.rigid()))
    assert 1 < elastic.radial_deflection / rigid.radial_deflection < 1.35


def test_the_loaded_ring_in_hoop_fits_view_and_export(racelife, case_file, tmp_path):
    case = case_file("6205")
    hoop = racelife("hoop", case, "--loaded", "--json").json
    loaded = hoop["loaded"]
    assert loaded["peak_pressure_MPa"] > loaded["mean_pressure_MPa"] > hoop["fit_pressure_MPa"]
    assert np.shape(loaded["seat"]["pressure_MPa"]) == (len(loaded["seat"]["azimuth_deg"]), len(loaded["seat"]["z_mm"]))
    assert "the seat starts to open under" in " ".join(racelife("fits", case, "--full").out.split())
    assert (
        racelife("view", case, "--loaded").code == racelife("export", case, "--loaded", "--out", "ring.vtu").code == 0
    )
    assert imread(tmp_path / "case.png").std() > 0.05
    written = meshio.read(tmp_path / "ring.vtu")
    on_seat = np.isclose(np.hypot(*written.points.T[:2]), 12.5) & (np.abs(written.points[:, 2]) < 5)
    assert written.point_data["seat_pressure_MPa"][on_seat].max() == pytest.approx(loaded["peak_pressure_MPa"])
    assert racelife("export", case, "--loaded", "--out", "ring.inp").code == 2
    assert "bearing.outside_diameter" in racelife("life", case_file("45mm", ring={"elastic": True})).err


@pytest.mark.parametrize(("interference", "floats"), [("-20 um", True), ("20 um", False)])
def test_a_ring_that_floats_in_its_housing_is_warned_of(racelife, case_file, interference, floats):
    changes = {"bearing": {"outside_diameter": "80 mm"}, "housing": {"interference": interference, **SLEEVE}}
    case = case_file("7208", **changes, ring={"elastic": True}, operation={"radial_load": None, "axial_load": "2 kN"})
    assert ("floats in its play" in racelife("stiffness", case, "--speeds", "3000").err) is floats


def test_the_seat_of_an_elastic_ring_is_in_use_whatever_its_fit(case_file):
    seats = {"fit": {"shaft_class": None, "shaft_bore": "30 mm"}, "housing": {"housing_class": None}}
    seats["operation"] = {"housing_temperature": None}
    rigid, elastic = (load_case(case_file("motor", **seats, ring={"elastic": flag})).warnings for flag in (False, True))
    assert (["shaft_bore" in rigid[0], "housing_material" in rigid[1]], elastic) == ([True, True], ())
