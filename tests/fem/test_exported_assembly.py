"""CalculiX runs the deck of a whole assembly unchanged, and finds what racelife found."""

import math
import re

import calculix_contact as ccx
import numpy as np
import pytest
from cases import changed
from mounted_pairs import FACE_TO_FACE, PAIR_7014, point_list

from racelife.app import export, load_case
from racelife.machine.hoop_methods import ring_response

SHOULDERED = [(17, -90), (35, -90), (35, 40), (42, 40), (42, 100), (17, 100)]


def cases(folder):
    drawn = {"shaft_file": point_list(folder, SHOULDERED), "shaft_bore": None, "shaft_overhang": None}
    warm = {"axial_load": "900 N", "ring_temperature": "45 degC", "raceway_temperature": "49 degC"}
    return {
        "warm, face to face": FACE_TO_FACE,
        "three with no clamp": changed(PAIR_7014, arrangement={"count": 3}, fit={"clamp_force": None}),
        "against a drawn shoulder": changed(PAIR_7014, fit=drawn, operation=warm),
        "split rings": changed(PAIR_7014, ring={"section": "split"}),
    }


@pytest.mark.slow
@pytest.mark.parametrize(
    "name", ["warm, face to face", "three with no clamp", "against a drawn shoulder", "split rings"]
)
def test_calculix_finds_each_rings_hoop_stress_and_growth(program, tmp_path, name):
    program("ccx", "calculix-ccx")
    case, deck = load_case(cases(tmp_path)[name]), tmp_path / "set.inp"
    export(case, deck)
    text = deck.read_text()
    whole = ccx.solved(deck, [text])
    mounted = ccx.solved(deck, [text.partition("** Step 2")[0]])
    for label, each in zip(("INNER", "OUTER"), case.rings, strict=True):
        for ring in each.rows:
            node = int(re.search(rf"NSET={label}_RING{ring.row + 1}_CONTACT\n(\d+)", text)[1])
            own, by_heat = ring_response(ring), ring.mounting.ring_strain * ring.section.contact_point()[0]
            assert mounted["STRESS"][node][2] == pytest.approx(own.hoop.total / 1e6, rel=0.01, abs=0.05)
            assert mounted["DISP"][node][0] - 1e3 * by_heat == pytest.approx(1e3 * own.growth, rel=0.01, abs=1e-5)
            # The balls press each raceway toward its seat.
            assert ring.section.side * (whole["DISP"][node][0] - mounted["DISP"][node][0]) < -1e-4


def test_the_decks_forces_balance_along_the_axis(tmp_path):
    export(load_case(cases(tmp_path)["against a drawn shoulder"]), tmp_path / "set.inp")
    text = (tmp_path / "set.inp").read_text()
    assert re.findall(r"ELEMENT, TYPE=CAX6, ELSET=(\w+)", text) == [
        *("INNER_RING2", "INNER_SPACER2", "INNER_RING1", "SHAFT"),
        *("OUTER_RING1", "OUTER_SPACER2", "OUTER_RING2", "HOUSING"),
    ]
    assert text.count("*CONTACT PAIR") == 9
    for step in text.split("*CLOAD, OP=NEW")[1:]:
        axial = np.array(re.findall(r"^\d+, 2, (\S+)$", step, re.MULTILINE), dtype=float)
        assert abs(math.fsum(axial)) < 0.1 < 8000 < np.abs(axial).sum()
