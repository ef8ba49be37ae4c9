"""The stiffness in ROSS's axes, where gravity acts along -y and a bearing is a hinge."""

import numpy as np
import pytest

from racelife.app import load_case
from racelife.app.analysis.sets.rotor import StiffnessTable, stiffness_table
from racelife.common import InputError

CASE = {
    "bearing": {"designation": "6208", "clearance": "20 um"},
    "operation": {"radial_load": "500 N"},
    "life": {"hoop_method": "section"},
}


def table(load_along, tilt=4000.0):
    matrix = np.diag([90.0, 20.0, 5.0, tilt / 2, tilt])
    matrix[0, 1], matrix[1, 0] = 2.0, 3.0
    return StiffnessTable(None, np.zeros(1), matrix[None], [], load_along)


def terms(result):
    return [result.for_ross()[name][0] for name in ("kxx", "kxy", "kyx", "kyy", "kzz")]


def test_a_bearing_under_a_rotors_weight_is_stiffest_along_y():
    found = stiffness_table(load_case(CASE), np.zeros(1)).for_ross()
    assert found["kyy"][0] > 2 * found["kxx"][0]


def test_a_quarter_turn_swaps_the_terms_and_the_signs_of_the_cross_terms():
    assert terms(table("y")) == [20, -3, -2, 90, 5]


def test_a_load_along_x_keeps_the_terms():
    assert terms(table("x")) == [90, 2, 3, 20, 5]


def test_the_tilt_that_is_left_out_is_named():
    assert "4,000 N m/rad" in table("y").ross_notes[-1]


def test_a_bearing_with_no_stiffness_against_tilt_gets_no_such_note():
    assert "tilt" not in " ".join(table("y", tilt=0.0).ross_notes)


def test_the_load_is_not_along_the_shaft():
    with pytest.raises(InputError, match="--load-along"):
        stiffness_table(load_case(CASE), np.zeros(1), "z")
