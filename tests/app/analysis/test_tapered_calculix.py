"""A mounted pair of unlike tapered roller bearings, against benchmarks/calculix_tapered.py."""

import math

import numpy as np
import pytest

from racelife.app import analyse_life, load_case
from racelife.geometry import Bearing, bearing_ring, outer_ring

SIZES = "bore", "outside_diameter", "width", "outer_width", "pitch_diameter", "element_diameter", "roller_length"
STEEP, SHALLOW = ((45, 100, 25, 18, 72.5, 12, 17), 28.8, 15), ((35, 80, 21, 18, 57.5, 11.25, 14.6), 12, 14)
SEAT = {"interference": "25 um", "smoothing": "0 um"}
MOUNTED = {
    "ring": {"mesh_tolerance": 0.01},
    "fit": SEAT | {"clamp_force": "30 kN", "shaft_overhang": "60 mm"},
    "housing": SEAT | {"clamp_force": "20 kN", "overhang": "60 mm", "outside_diameter": "135 mm"},
    "operation": {
        "speed": "1 rpm",
        "axial_load": "1 kN",
        "ring_temperature": "80 degC",
        "outer_ring_temperature": "72 degC",
    },
}


def keys(sizes, angle, rollers):
    lengths = {name: f"{size} mm" for name, size in zip(SIZES, sizes, strict=True)}
    return {"type": "tapered-roller", "contact_angle": f"{angle} deg", "element_count": rollers, **lengths}


def drawn(sizes, angle, rollers):
    """The bearing for CalculiX, with the outlines of racelife's rings."""
    import calculix_tapered

    lengths = {name: size / 1e3 for name, size in zip(SIZES, sizes, strict=True)}
    own = Bearing(type="tapered-roller", contact_angle=math.radians(angle), element_count=rollers, **lengths)
    cone, cup = (
        1e3 * (np.array([edge.start for edge in ring.outline]) + np.array([0, own.ring_offset(side)])) * (1, side)
        for ring, side in ((bearing_ring(own), 1), (outer_ring(own), -1))
    )
    return calculix_tapered.Bearing(calculix_tapered.Row(angle, *sizes[-3:], rollers), cone, cup)


@pytest.mark.slow
@pytest.mark.parametrize("kind", ["back-to-back", "face-to-face"])
def test_the_setting_and_the_preload_agree_with_calculix(program, tmp_path, monkeypatch, kind):
    from calculix_tapered import Seat, mounted_pair

    program("ccx", "calculix-ccx")
    monkeypatch.setenv("OMP_NUM_THREADS", "1")
    seats = {"shaft": Seat(0, 0.025, 30e3, 80, 80), "housing": Seat(135, 0.025, 20e3, 72, 72)}
    made = {"back_to_back": kind == "back-to-back", "spacer": 45, "end_play": 0.09}
    theirs = mounted_pair(tmp_path, drawn(*STEEP), drawn(*SHALLOW), **made, **seats)
    pair = {"bearing": keys(*STEEP), "second_bearing": keys(*SHALLOW)}
    arrangement = {"kind": kind, "spacer": "45 mm", "axial_clearance": "90 um"}
    own = analyse_life(load_case(MOUNTED | pair | {"arrangement": arrangement})).to_json()["arrangement"]

    # racelife does not follow the large rib. A fit moves it by 0.6 µm of play, and a clamp on its back by up to 3 µm.
    for cause, within in {"inner_fit": 1.0, "outer_fit": 0.3, "clamp": 3.0, "heat": 0.4}.items():
        assert own["setting_budget_um"][cause] == pytest.approx(1e3 * theirs[cause], abs=within), cause
    # It also spreads the rollers' load evenly along the raceways, which then yield less than under a crowned roller.
    assert own["preload_N"] == pytest.approx(theirs["preload"], rel=0.04)
    assert theirs["rigid_preload"] > 1.2 * own["preload_N"]
