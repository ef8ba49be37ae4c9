"""The formulas of a tapered bore, by hand."""

from dataclasses import replace

import pytest
from cases import ROLLER_0210

from racelife.geometry.mounting import Mounting
from racelife.geometry.rings import bearing_ring
from racelife.life.rings.drive_up import (
    TAPERS,
    Cone,
    advised_interference,
    interference_for_reduction,
    is_hot_journal,
    journal_kelvin,
    sleeve_smoothing,
)

RING = bearing_ring(ROLLER_0210)


def test_a_slender_cone_takes_a_longer_drive_up():
    assert (Cone(0.1, 12).drive_up(50e-6), Cone(0.1, 30).drive_up(50e-6)) == pytest.approx((0.6e-3, 1.5e-3))


def test_smoothing_comes_on_top_of_the_reduction():
    assert interference_for_reduction(40e-6, 0.8, 4e-6) == pytest.approx(54e-6)


@pytest.mark.parametrize(("taper", "microns"), [(12, 110), (30, 42)])
def test_the_makers_go_farther_on_a_sleeve(taper, microns):
    assert advised_interference(Cone(0.1, taper, "adapter"), 1.2e-3) == pytest.approx(microns * 1e-6)


@pytest.mark.parametrize(
    ("sleeve", "bore", "shaft"),
    [("adapter", 50, 45), ("adapter", 100, 90), ("adapter", 140, 125), ("adapter", 200, 180), ("withdrawal", 100, 95)],
)
def test_the_shaft_under_a_sleeve(sleeve, bore, shaft):
    assert Cone(bore * 1e-3, 12, sleeve).sleeve_bore == pytest.approx(shaft * 1e-3)


def test_a_journal_of_50_mm_gains_about_6_um_in_10_kelvin():
    assert journal_kelvin(RING, Mounting(), 6e-6) == pytest.approx(10, rel=0.05)
    assert journal_kelvin(RING, Mounting(), -1e-6) == 0


@pytest.mark.parametrize(("kelvin", "is_hot"), [(-20, False), (5, False), (6, True)])
def test_a_journal_is_hot_from_5_kelvin_over_its_ring(kelvin, is_hot):
    assert is_hot_journal(RING, replace(Mounting(), shaft_temperature=293.15 + kelvin)) is is_hot


@pytest.mark.parametrize(
    ("sleeve", "steps"),
    [
        (
            "adapter",
            {8: 2, 20: 3, 20.5: 5, 65: 5, 65.5: 10, 120: 10, 120.5: 15, 150: 15, 150.5: 20, 420: 20, 420.5: 30},
        ),
        ("withdrawal", {150: 5, 150.5: 10, 200: 10, 200.5: 20}),
    ],
)
def test_a_sleeve_thickens_just_over_each_of_its_sizes(sleeve, steps):
    """These are racelife's own estimates, held fast."""
    assert {bore: bore - 1e3 * Cone(bore / 1e3, 12, sleeve).sleeve_bore for bore in steps} == pytest.approx(steps)


def test_a_sleeve_adds_friction_and_smoothing_and_a_bare_cone_has_the_tables_drive_up():
    bare, sleeved = Cone(0.1, 12.0), Cone(0.1, 12.0, "adapter")
    assert (bare.name, bare.sleeve_bore, bare.friction, sleeved.friction) == ("1:12", None, (0.17, 0.14), (0.30, 0.33))
    assert advised_interference(bare, 1.2e-3) == pytest.approx(100e-6)
    cases = (bare, 10e-6), (sleeved, 10e-6), (sleeved, 6e-6)
    found = [sleeve_smoothing(cone, Mounting(smoothing=whole)) for cone, whole in cases]
    assert found == pytest.approx([0, 4e-6, 3e-6])
    assert all(Cone(0.1, taper).name == name for name, taper in TAPERS.items())
