"""What a life leaves out, or only estimates, for some types of bearing."""

from dataclasses import replace

import numpy as np
import pytest
from cases import ROLLER_0210

from racelife.common.errors import InputError
from racelife.life import LifeOptions, bearing_life, distribute_load
from racelife.life.contact.shear import ResidualStress
from racelife.life.prediction import life_notices

BARRELS = replace(ROLLER_0210, type="spherical-roller", width=0.036, contact_angle=0.2)


def test_with_an_estimated_inside_the_life_is_the_catalogues_and_ring_stress_is_only_a_factor():
    loads = distribute_load(replace(BARRELS, dynamic_rating=100e3), radial_load=10e3)
    residual = LifeOptions(residual_stress=ResidualStress.uniform(30e6))
    plain = bearing_life(loads, model="iso-281")
    hoop = bearing_life(loads, 80e6, model="iso-281", outer_hoop_stress=30e6)
    both = bearing_life(loads, 50e6, residual, "iso-281")  # A residual stress acts in both rings.
    assert [each.life for each in (plain, hoop, both)] == pytest.approx([1e6 * 10 ** (10 / 3)] * 3)
    assert plain.life_factor == pytest.approx(1)
    assert hoop.life_factor < 0.9
    # Hoop stress rises a little with depth under the raceway, and this residual stress does not.
    assert both.life_factor == pytest.approx(hoop.life_factor, rel=5e-3)
    with pytest.raises(InputError, match="true inside"):
        bearing_life(loads)


@pytest.mark.parametrize(("model", "warned"), [("lundberg-palmgren", [False, True]), ("iso-281", [])])
def test_a_model_that_cannot_see_the_ribs_says_so_once_their_thrust_counts(model, warned):
    loads = distribute_load(replace(ROLLER_0210, ribs="NJ"), radial_load=5e3, axial_load=np.array([990.0, 1010.0]))
    notices = life_notices(loads, bearing_life(loads, model=model), LifeOptions())
    assert [where for each in notices if "on the ribs: use" in each.text() for where in each.where] == warned
