"""The strain along a set's rings and spacers, against the exact tube."""

import math
from dataclasses import replace

import pytest
from scipy.integrate import quad

from racelife.common import InputError
from racelife.geometry import BareRing, bearing_ring
from racelife.geometry.outline import Edge
from racelife.life import Material, Mounting
from racelife.life.rings.clearance import ring_widening, spacer_strain

E, NU, RHO, A, B = 200e9, 0.3, 7800.0, 0.02, 0.025
STEEL = Material(E, NU, RHO, 12e-6)
RING = bearing_ring(BareRing(type="cylindrical-roller", bore=2 * A, width=0.016), groove_diameter=2 * B)


def test_a_pressed_ring_narrows_as_lames_tube():
    hoop_at_bore, pressure = 30e6 * (B**2 + A**2) / (B**2 - A**2), 30e6
    growth = 2 * pressure * A**2 * B / (E * (B**2 - A**2))
    strain = -NU * (hoop_at_bore - pressure) / E
    assert ring_widening(RING, Mounting(material=STEEL), growth) == pytest.approx([0.008 * strain] * 2)


def test_a_free_ring_that_is_clamped_and_warm_has_no_hoop_stress_to_narrow_it():
    mounting = Mounting(material=STEEL, clamp_force=2e4, abutment_diameter=0.046, raceway_warming=6.0)
    warmed, squeezed = 3 * 12e-6, 2e4 / (E * math.pi * (B**2 - A**2))
    assert sum(ring_widening(RING, mounting, B * (warmed + NU * squeezed))) == pytest.approx(
        0.016 * (warmed - squeezed)
    )


def test_a_spinning_spacer_shortens_by_the_mean_stress_of_a_rotating_disc():
    def strain(r):
        radial = (3 + NU) / 8 * (A**2 + B**2 - (A * B / r) ** 2 - r**2)
        hoop = (3 + NU) / 8 * (A**2 + B**2 + (A * B / r) ** 2) - (1 + 3 * NU) / 8 * r**2
        return -NU * RHO * 2000**2 * (radial + hoop) / E

    mean = quad(lambda r: strain(r) * r, A, B)[0] * 2 / (B**2 - A**2)
    assert spacer_strain(RING, Mounting(material=STEEL), 1, 2000.0) == pytest.approx(mean)


def test_a_split_ring_widens_as_the_whole_one_does():
    sizes = BareRing(type="angular-contact", contact_angle=0.4, element_diameter=0.012, bore=0.04, width=0.018)
    clamped = Mounting(material=STEEL, clamp_force=2e4)
    split, full = (
        ring_widening(bearing_ring(sizes, kind, groove_diameter=0.048, shoulder_diameter=0.053), clamped, 5e-6)
        for kind in ("split", "full")
    )
    assert split == pytest.approx(full, rel=1e-3)


def test_a_spacer_needs_a_flat_face():
    rounded = tuple(Edge(e.start, e.end, 0.5) if e.start[1] == e.end[1] else e for e in RING.outline)
    with pytest.raises(InputError, match=r"arrangement\.spacer"):
        spacer_strain(replace(RING, outline=rounded), Mounting(material=STEEL), 1, 0.0)
