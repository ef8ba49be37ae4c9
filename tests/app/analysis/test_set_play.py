"""A set's own play."""

import math

import pytest
from cases import coarse

from racelife.app import analyse_life


def pair(designation="7312 B", **arrangement):
    document = {"bearing": {"designation": designation}, "operation": {"axial_load": "5 kN"}}
    return analyse_life(coarse(document | {"arrangement": {"kind": "back-to-back", **arrangement}})).to_json()


@pytest.mark.parametrize(("designation", "microns"), [("7312 B", 32), ("7312 B", -10), ("6208", 32)])
def test_an_unmounted_pair_at_rest_has_the_axial_play_that_it_was_made_with(designation, microns):
    found = pair(designation, axial_clearance=f"{microns} um")
    assert found["arrangement"]["axial_play_um"] == pytest.approx(microns)


def test_the_radial_play_is_that_times_the_tangent_of_the_contact_angle():
    found = pair(axial_clearance="8 um")["arrangement"]["radial_play_um"]
    assert found == pytest.approx(8 * math.tan(math.radians(40)), rel=0.01)


def test_a_tandem_pair_has_no_play_of_its_own():
    assert pair(kind="tandem")["arrangement"]["axial_play_um"] is None


@pytest.mark.parametrize(("microns", "warned"), [(32, False), (-2, True)])
def test_only_a_set_made_with_play_may_unload_a_row(microns, warned):
    assert any("is unloaded" in text for text in pair(axial_clearance=f"{microns} um")["warnings"]) == warned
