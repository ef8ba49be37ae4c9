"""A mounted set, whose rings, spacers and seats are solved together with its balls."""

import math

import numpy as np
import pytest
from cases import changed, machine_and_duty, running
from mounted_pairs import FACE_TO_FACE, PAIR_7014, PAIR_7208, point_list

from racelife.app import analyse_life, load_case
from racelife.app.analysis.running import run
from racelife.machine.hoop_methods import FINITE_ELEMENTS
from racelife.machine.solving import preload_of

RIGID = {"ring": {"elastic": False}}
TUBE = {"shaft_bore": None, "shaft_overhang": None}


def preload(document):
    return float(preload_of(*machine_and_duty(load_case(document))))


@pytest.mark.parametrize(
    ("pair", "yielding", "rigid", "hoop"), [(PAIR_7014, 836, 1217, 13.86), (PAIR_7208, 1549, 1948, 31.69)]
)
def test_the_preload_is_that_of_a_calculix_model_of_the_whole_pair(pair, yielding, rigid, hoop):
    assert [preload(pair), preload(changed(pair, **RIGID))] == pytest.approx([yielding, rigid], rel=0.02)
    assert running(pair).ring.hoop.total == pytest.approx(hoop * 1e6, rel=0.01)


@pytest.mark.slow
def test_a_warm_face_to_face_pair_at_speed_agrees_with_calculix(program, tmp_path):
    from calculix_pair import Bearing, mounted_pair

    program("ccx", "calculix-ccx")
    shaft = {"shaft_bore": 40, "shaft_interference": 0.014, "inner_clamp": 5000, "speed": 400 * math.pi}
    housing = {"housing_diameter": 140, "housing_interference": 0.004, "outer_clamp": 9000}
    heat = {"inner_temperature": 50, "shaft_temperature": 50, "outer_temperature": 45, "housing_temperature": 42}
    made = {"bearing": Bearing(70, 110, 20, 90, 20, 11.9, 15), "axial_clearance": -0.015, "spacer": 30}
    theirs = mounted_pair(tmp_path, back_to_back=False, **made, **shaft, **housing, **heat)
    own = [preload(FACE_TO_FACE), preload(changed(FACE_TO_FACE, **RIGID))]
    assert own == pytest.approx([theirs["preload"], theirs["rigid_preload"]], rel=0.01)


def test_the_mesh_error_of_the_preload_is_reported():
    assert (
        0
        < analyse_life(load_case(changed(PAIR_7208, ring={"mesh_tolerance": 0.01}))).to_json()["arrangement"][
            "mesh_error"
        ]
        < 1e-3
    )


@pytest.mark.parametrize(("kind", "count"), [("db", 2), ("df", 2), ("tbt", 3)])
def test_rings_that_stay_loose_keep_the_preload_that_they_were_made_with(kind, count):
    made = {"kind": kind, "count": count, "axial_clearance": None, "preload": "600 N"}
    loose = changed(PAIR_7014, arrangement=made, fit={"interference": "-30 um", "clamp_force": None})
    assert preload(loose) == pytest.approx(600, rel=1e-3)


def test_a_case_that_names_no_housing_has_loose_outer_rings():
    bare = {name: keys for name, keys in PAIR_7014.items() if name not in ("housing", "outer_ring")}
    assert preload(changed(bare, bearing={"outside_diameter": None})) == pytest.approx(preload(PAIR_7014), rel=1e-3)


def test_a_given_pressure_preloads_as_the_interference_that_makes_it_would():
    fitted = PAIR_7208
    pressed = changed(fitted, fit={"interference": None, "pressure": f"{running(fitted).ring.pressure} Pa"})
    # The raceway's growth is then that under an even pressure, where a shaft presses harder under the shoulder.
    assert preload(pressed) == pytest.approx(preload(fitted), rel=0.1)


def test_the_stiffness_is_the_slope_of_load_against_deflection():
    case = load_case(changed(FACE_TO_FACE, operation={"speed": "0 rpm"}))
    steps = {"operation.axial_load": 500 + np.array([0, -2, 2, 0, 0.0])}
    steps["operation.radial_load"] = 900 + np.array([0, 0, 0, -2, 2.0])
    found = run(case.with_values(steps), FINITE_ELEMENTS).distribution
    moved = found.deflection[:, :2]
    slopes = np.column_stack([moved[2] - moved[1], moved[4] - moved[3]]) / 4
    assert np.linalg.inv(slopes).diagonal() == pytest.approx(found.stiffness[0].diagonal()[:2], rel=0.01)


def test_the_parts_give_makes_the_set_softer_along_its_axis_only():
    made = {"arrangement": {"axial_clearance": None, "operating_preload": "800 N"}}
    yielding, rigid = (running(changed(PAIR_7014, **made, **more)).stiffness_matrix for more in ({}, RIGID))
    assert yielding[2, 2] < 0.8 * rigid[2, 2]
    assert yielding[0, 0] == pytest.approx(rigid[0, 0], rel=0.02)


def test_many_points_at_once_are_each_what_they_are_alone():
    case, fits = load_case(PAIR_7014), np.linspace(-4e-6, 14e-6, 12)
    values = {"fit.interference": fits, "housing.interference": -fits / 2, "operation.speed": 1e8 * np.abs(fits)}
    together = preload_of(*machine_and_duty(case.with_values(values)))
    for point in (0, 3, 11):
        alone = case.with_values({key: float(column[point]) for key, column in values.items()})
        assert together[point] == pytest.approx(preload_of(*machine_and_duty(alone)), rel=1e-6)


def test_each_row_has_its_own_grip():
    thin = changed(
        PAIR_7208, arrangement={"count": 4, "spacer": None}, fit={"shaft_bore": "32 mm", "clamp_force": None}
    )
    end, middle, *_ = (row.ring.pressure for row in running(thin).rows)
    assert middle < 0.98 * end


def test_a_drawn_tube_gives_the_tubes_preload(tmp_path):
    tube = point_list(tmp_path, [(17.5, 400), (35, 400), (35, 600), (17.5, 600)])
    drawn = changed(PAIR_7014, fit=TUBE | {"shaft_file": tube, "position": "500 mm"})
    assert preload(drawn) == pytest.approx(preload(PAIR_7014), rel=0.01)


def test_a_housings_own_land_stands_in_for_the_spacer_and_grows_with_the_housing(tmp_path):
    land = [(55, -70), (75, -70), (75, 70), (55, 70), (55, 20), (48.6, 20), (48.6, -20), (55, -20)]
    housing = {"file": point_list(tmp_path, land), "outside_diameter": None, "overhang": None, "interference": "-60 um"}
    housed = changed(PAIR_7014, **RIGID, housing=housing)
    warm = changed(
        housed,
        operation={
            "housing_temperature": "30 degC",
            "ring_temperature": "20 degC",
            "outer_ring_temperature": "20 degC",
        },
    )
    longer = changed(housed, arrangement={"axial_clearance": f"{-25 - 40 * 12e-3 * 10} um"})
    assert preload(warm) == pytest.approx(preload(longer), rel=1e-4)
