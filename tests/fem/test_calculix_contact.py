"""Grooved rings on their seats, against CalculiX with its own mesh and real contact elements."""

import math
from dataclasses import replace

import calculix_contact as ccx
import numpy as np
import pytest

from racelife.fem import RingOnSeat
from racelife.geometry import BareRing, Housing, Shaft, bearing_ring, outer_ring
from racelife.life import Arrangement, HousingMounting, Material, Mounting

pytestmark = pytest.mark.slow

STEEL, ALUMINIUM = Material(205e9, 0.3, 7830, 12e-6), Material(71e9, 0.33, 2700, 23e-6)
CCX_STEEL, CCX_ALUMINIUM = ccx.Material(205e3, 0.3, 7830, 12e-6), ccx.Material(71e3, 0.33, 2700, 23e-6)


def both_models(side, angle, relieved, **mounting):
    """A 6208's inner ring on a solid shaft, or its outer ring in a light housing: for racelife, and for CalculiX."""
    kind, sizes = "relieved" if relieved else "full", {"bore": 0.04, "outside_diameter": 0.08, "width": 0.018}
    ring = BareRing(type="angular-contact", contact_angle=math.radians(angle), element_diameter=0.0123, **sizes)
    common = {"material": STEEL, "smoothing": 0.0, **mounting}
    if side == "inner":
        section = bearing_ring(ring, kind, groove_diameter=0.0477, shoulder_diameter=0.0526)
        own = RingOnSeat(section, Mounting(shaft=Shaft(0.0, 0.06), shaft_material=STEEL, **common))
        theirs = ccx.Ring(40, 18, 47.7, 0.52 * 12.3, 52.6, angle, CCX_STEEL, relieved), ccx.Seat(0, 60, CCX_STEEL)
    else:
        section = outer_ring(ring, kind, groove_diameter=0.0723, shoulder_diameter=0.0674)
        own = RingOnSeat(section, HousingMounting(housing=Housing(0.1, 0.04), housing_material=ALUMINIUM, **common))
        theirs = ccx.Ring(80, 18, 72.3, 0.53 * 12.3, 67.4, angle, CCX_STEEL, relieved), ccx.Seat(100, 40, CCX_ALUMINIUM)
    return own, dict(zip(("ring", "seat"), theirs, strict=True))


def assert_agree(response, found):
    own = [response.hoop.total / 1e6, response.pressure / 1e6, response.growth * 1e3]
    assert own == pytest.approx([found["hoop"], found["mean_pressure"], found["radial_displacement"]], rel=0.005)


@pytest.mark.parametrize(
    ("side", "angle", "relieved", "speed"),
    [("inner", 12, False, 0.0), ("inner", 25, True, 2500.0), ("outer", 1, False, 0.0), ("outer", 25, True, 1000.0)],
)
def test_fit_and_spin(program, tmp_path, side, angle, relieved, speed):
    program("ccx", "calculix-ccx")
    own, theirs = both_models(side, angle, relieved)
    assert_agree(own.response(25e-6, speed), ccx.seated_ring(tmp_path, **theirs, interference=0.025, speed=speed))


@pytest.mark.parametrize(
    ("side", "angle", "relieved", "force", "abutment", "warming"),
    [
        ("inner", 12, False, 15e3, None, 0.0),
        ("inner", 25, True, 15e3, 46.0, 0.0),
        ("inner", 12, False, 0.0, None, 10.0),
        ("outer", 1, False, 15e3, 74.0, 10.0),
    ],
)
def test_clamp_and_warm_raceway(program, tmp_path, side, angle, relieved, force, abutment, warming):
    program("ccx", "calculix-ccx")
    diameter = abutment and abutment / 1e3
    own, theirs = both_models(
        side, angle, relieved, clamp_force=force, abutment_diameter=diameter, raceway_warming=warming
    )
    loads = {"clamp_force": force, "abutment_diameter": abutment, "raceway_warming": warming}
    assert_agree(own.response(20e-6, 0.0), ccx.seated_ring(tmp_path, **theirs, interference=0.02, **loads))


@pytest.mark.parametrize(("side", "force"), [("inner", 0.0), ("outer", 0.0), ("inner", 15e3)])
def test_the_contact_moves_against_the_faces_as_in_calculix(program, tmp_path, side, force):
    program("ccx", "calculix-ccx")
    own, theirs = both_models(side, 25, True, clamp_force=force)
    found = ccx.seated_ring(tmp_path, **theirs, interference=0.02, clamp_force=force)
    ring = own.solve(20e-6, 0.0)
    contact = np.linalg.norm(ring.field.points - own.section.contact_point(), axis=1).argmin()
    body, moved = own.contact(ring.level).ring.body, ring.field.displacement[:, 1]
    front, back = (body.face_load(face, (0, np.inf)) @ moved for face in (1, -1))
    widening = moved[contact] - back, front - moved[contact]
    assert widening == pytest.approx([found["to_back"] / 1e3, found["to_front"] / 1e3], rel=0.02)


@pytest.mark.parametrize(
    ("side", "kind", "spacer"),
    [("outer", "face-to-face", 0.0), ("outer", "face-to-face", 10.0), ("inner", "back-to-back", 0.0)],
)
def test_a_pair_shares_its_seat(program, tmp_path, side, kind, spacer):
    """In these pairs the relieved faces meet. CalculiX has one ring, and a plane of symmetry in its seat."""
    program("ccx", "calculix-ccx")
    alone, theirs = both_models(side, 25, True)
    if side == "inner":
        alone = replace(alone, mounting=replace(alone.mounting, shaft=Shaft(0.032, 0.06)))
        theirs["seat"] = replace(theirs["seat"], far_diameter=32)
    neighbours = Arrangement(kind=kind, spacer=spacer / 1e3).neighbours(alone.section.side, 0.018)
    shared = replace(alone, mounting=alone.mounting.shared_with(neighbours), abutting=False).response(25e-6, 0.0)
    theirs["seat"] = replace(theirs["seat"], mirror=spacer / 2)
    assert_agree(shared, ccx.seated_ring(tmp_path, **theirs, interference=0.025))
    assert shared.pressure < 0.96 * alone.response(25e-6, 0.0).pressure
