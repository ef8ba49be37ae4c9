"""The built-in materials against the table of docs/materials.md. The module names the source of each figure."""

from dataclasses import replace

import pytest

from racelife.common import InputError
from racelife.geometry.materials import contact_modulus
from racelife.life import MATERIALS, Material, named_material

STEEL = MATERIALS["52100"]
CARBON_STEEL = {-73: 206.8, 21: 202.0, 93: 197.2, 149: 193.7, 204: 189.6, 260: 186.8, 316: 182.7}
TOOL_STEEL = {20: 210, 260: 185, 540: 150}


@pytest.mark.parametrize(
    ("name", "modulus", "poisson", "density", "expansion", "limit"),
    [
        ("AISI 52100", 205.878, 0.3, 7833, 11.9, 684),
        ("100Cr6", 205.878, 0.3, 7833, 11.9, 684),
        ("M50", 205.878, 0.3, 7833, 11.8, 717),
        ("m50 nil", 205.878, 0.3, 7833, 11.8, 579),
        ("Si3N4", 310, 0.27, 3290, 3.3, 0),
    ],
)
def test_each_material_has_its_documented_values(name, modulus, poisson, density, expansion, limit):
    found = named_material(name)
    values = [found.youngs_modulus / 1e9, found.poisson_ratio, found.density, found.thermal_expansion * 1e6]
    assert values == pytest.approx([modulus, poisson, density, expansion], rel=1e-12)
    assert (found.von_mises_limit or 0) == pytest.approx(limit * 1e6, rel=1e-12)


@pytest.mark.parametrize(
    ("name", "curve", "at_20"), [("52100", CARBON_STEEL, 202.0 + 4.8 / 94), ("M50", TOOL_STEEL, 210)]
)
def test_the_modulus_follows_its_curve_from_20_degrees_and_no_further(name, curve, at_20):
    material = MATERIALS[name]
    for celsius, modulus in curve.items():
        warm = material.at_temperature(celsius + 273.15)
        assert warm.youngs_modulus / material.youngs_modulus == pytest.approx(modulus / at_20, rel=1e-9)
    for celsius in (min(curve) - 0.01, max(curve) + 0.01):
        with pytest.raises(InputError):
            material.at_temperature(celsius + 273.15)


@pytest.mark.parametrize(
    ("key", "low", "high", "unit"),
    [
        ("youngs_modulus", 1, 1500, 1e9),
        ("poisson_ratio", 0, 0.45, 1),
        ("density", 100, 25000, 1),
        ("thermal_expansion", -5, 200, 1e-6),
        ("von_mises_limit", 0, 5000, 1e6),
    ],
)
def test_a_material_is_accepted_just_inside_each_range_and_refused_just_outside(key, low, high, unit):
    for inside, outside in ((low + 1e-3, low - 1e-3), (high - 1e-3, high + 1e-3)):
        replace(STEEL, **{key: inside * unit})
        with pytest.raises(InputError, match=key):
            replace(STEEL, **{key: outside * unit})


def test_thermal_strain_needs_a_coefficient_only_if_the_temperature_changes():
    bare = Material(200e9, 0.3, 7800)
    assert [STEEL.thermal_strain(100.0), bare.thermal_strain(1e-7)] == pytest.approx([1.19e-3, 0], abs=1e-15)
    with pytest.raises(InputError, match="thermal_expansion"):
        bare.thermal_strain(-0.01)


def test_the_compliances_of_two_bodies_in_contact_add():
    soft, stiff = Material(91e9, 0.3, 7800), Material(300e9, 0.25, 3200)
    assert 1 / contact_modulus(soft, stiff) == pytest.approx(1e-11 + 3.125e-12, rel=1e-12, abs=0)
