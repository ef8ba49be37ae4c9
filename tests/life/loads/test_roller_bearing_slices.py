"""Rollers, against the slices of ISO 16281 as the program minzhun/ISO16281 sets them out, in N and mm."""

import math
from dataclasses import replace

import numpy as np
import pytest
from cases import ROLLER_0210
from scipy.optimize import brentq

from racelife.geometry import Bearing
from racelife.life import INNER, OUTER, Material, distribute_load

STEEL = Material(207e9, 0.3, 7800)
BEARING = Bearing(
    type="cylindrical-roller",
    bore=0.05,
    width=0.06,
    pitch_diameter=0.07,
    element_diameter=0.010,
    element_count=15,
    roller_length=0.016,
)


def drop(bearing, positions):
    """In mm, at positions in mm."""
    return 1e3 * bearing.crown_drop(np.array(positions) / 1e3)


@pytest.mark.parametrize("length", [16, 24.9])
def test_a_short_roller_has_the_logarithmic_profile_all_along(length):
    x = np.array([0, 3, -6, 7.9])
    expected = 0.00035 * 10 * np.log(1 / (1 - (2 * x / length) ** 2))
    assert drop(replace(BEARING, roller_length=length / 1e3), x) == pytest.approx(expected)


@pytest.mark.parametrize("length", [25.1, 45])
def test_a_long_roller_is_flat_but_for_one_and_a_quarter_diameters_at_each_end(length):
    edge = length / 2 - 12.5
    found = drop(replace(BEARING, roller_length=length / 1e3), [0, edge, edge + 7.5, -edge - 10])
    assert found == pytest.approx([0, 0, 0.005 * math.log(1 / 0.64), 0.005 * math.log(1 / 0.36)])


def test_a_crowned_roller_is_a_circular_arc_with_its_top_cut_flat():
    crowned = replace(BEARING, roller_profile="crowned", crown_radius=1.0, flat_length=0.008)
    arc = [math.sqrt(1000**2 - 4**2) - math.sqrt(1000**2 - x**2) for x in (6, 8)]
    assert drop(crowned, [0, 3.9, -6, 8]) == pytest.approx([0, 0, *arc], rel=1e-4)
    assert drop(replace(BEARING, roller_profile="straight"), [0, 8]) == pytest.approx([0, 0])


@pytest.mark.parametrize(
    ("count", "clearance", "speed", "load", "stiffer"),
    [(15, 0, 0, 20e3, 1), (14, 0.03, 3000, 4e3, 1), (14, -0.01, 1000, 2e3, 1.2), (15, 0.02, 4000, 5, 1)],
)
def test_every_slice_carries_what_its_approach_gives_and_the_forces_balance(count, clearance, speed, load, stiffer):
    bearing = replace(BEARING, element_count=count, clearance=clearance / 1e3)
    material = replace(STEEL, youngs_modulus=207e9 * stiffer)
    found, more, less = (
        distribute_load(bearing, material, speed=speed, radial_load=load * share) for share in (1, 1.0001, 0.9999)
    )
    profile = drop(bearing, np.linspace(-7.8, 7.8, 40))
    profile -= profile.min()  # The clearance is measured over the highest slice.
    flung = 7800 * math.pi * 0.005**2 * 0.016 * (speed * 30 / 70) ** 2 * 0.035

    def slices(approach):
        """Of one contact; the standard's law is for the two of them together."""
        return stiffer * 35948 * 16 ** (8 / 9) / 40 * np.maximum(2 * approach - 2 * profile, 0) ** (10 / 9)

    def approach(force):
        return brentq(lambda trial: slices(trial).sum() - force, 0, 1, xtol=1e-16)

    def against_tilt(force):
        """One contact's moment for each radian between its surfaces, in N mm."""
        places, depth = np.linspace(-7.8, 7.8, 40), approach(force)
        return (slices(depth + 1e-9 * places) - slices(depth - 1e-9 * places)) @ places / 2e-9 if force else 0

    carried = tilting = 0
    for roller in range(count):
        j, cos = min(roller, count - roller), math.cos(2 * math.pi * roller / count)
        inner, room = found.inner.load[j], 1e3 * found.deflection[1] * cos - clearance / 2
        carried += inner * cos
        tilting += (against_tilt(inner) + against_tilt(inner + flung)) / 4 * cos**2  # Each contact takes half the tilt.
        assert found.outer.load[j] == pytest.approx(inner + flung)
        assert min(approach(inner) + approach(inner + flung), 1 if inner else room) == pytest.approx(room, rel=1e-8)
        assert inner or room <= approach(flung)
    assert carried == pytest.approx(load, rel=1e-8)
    assert found.load == pytest.approx([0, load, 0])
    assert found.deflection[[0, 2]] == pytest.approx([0, 0])
    slope = 0.0002 * load / (more.deflection[1] - less.deflection[1])
    assert found.stiffness == pytest.approx(np.diag([0, slope, tilting / 1e3]), rel=1e-3, abs=1e-9)
    assert found.cage_ratio == pytest.approx(30 / 70)

    for race, raceway in ((INNER, 0.030), (OUTER, -0.040)):
        contacts = found.race(race)
        expected = slices(approach(contacts.peak_load))
        assert contacts.slices[0] == pytest.approx(expected[20:])
        pressure = math.sqrt(expected.max() / 0.0004 * (1 / 0.005 + 1 / raceway) * stiffer * 207e9 / 1.82 / math.pi)
        assert contacts.peak_stress == pytest.approx(pressure)


def test_raceways_that_give_evenly_under_rollers_act_as_a_clearance():
    def evenly(row, point, distribution):
        return np.full(14, 5e-6), np.zeros((14, 14))

    loads = np.array([[4e3, 8e3], [12e3, 16e3]])
    elastic = distribute_load(ROLLER_0210, radial_load=loads, raceways=evenly)
    loose = distribute_load(ROLLER_0210, radial_load=loads, clearance_loss=-10e-6)
    assert elastic.inner.load == pytest.approx(loose.inner.load)
    assert elastic.stiffness[..., 1, 1] == pytest.approx(loose.stiffness[..., 1, 1])
