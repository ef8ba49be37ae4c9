"""The strain along a set's rings and spacers, against the exact tube."""

from dataclasses import replace

import numpy as np
import pytest
from scipy.integrate import quad

from racelife.common import InputError
from racelife.geometry import BareRing, bearing_ring
from racelife.geometry.outline import Edge
from racelife.geometry.seats import Neighbour
from racelife.life import Material, Mounting
from racelife.machine.hoop_methods import on_seat
from racelife.machine.rings import Fit, SeatedRing

E, NU, RHO, A, B, WIDTH = 200e9, 0.3, 7800.0, 0.02, 0.025, 0.016
STEEL = Material(E, NU, RHO, 12e-6)
RING = bearing_ring(BareRing(type="cylindrical-roller", bore=2 * A, width=WIDTH), groove_diameter=2 * B)


def widening(spacer=0.0, speed=0.0, section=RING, **mounting):
    """How much farther apart the contacts of two free rings lie, with a `spacer` between them."""
    mounting = Mounting(material=STEEL, **mounting).shared_with((Neighbour(-WIDTH - spacer, -1),))
    stack = on_seat(SeatedRing(section, mounting, Fit(), speed, 0.05)).stack(None, None, speed, (), 0)
    first, second = stack.stretch((1, -1))
    return float(second - first)


def test_a_clamp_squeezes_free_rings_and_their_spacer_as_one_tube():
    squeezed = 2e4 / (E * np.pi * (B**2 - A**2))
    assert widening(0.03, clamp_force=2e4, abutment_diameter=2 * B) == pytest.approx(-squeezed * (WIDTH + 0.03))


def test_a_spinning_spacer_shortens_by_the_mean_stress_of_a_rotating_disc():
    def strain(r):
        radial = (3 + NU) / 8 * (A**2 + B**2 - (A * B / r) ** 2 - r**2)
        hoop = (3 + NU) / 8 * (A**2 + B**2 + (A * B / r) ** 2) - (1 + 3 * NU) / 8 * r**2
        return -NU * RHO * 2000**2 * (radial + hoop) / E

    mean = quad(lambda r: strain(r) * r, A, B)[0] * 2 / (B**2 - A**2)
    short, long = (widening(spacer, 2000.0, abutment_diameter=2 * B) for spacer in (0.1, 0.2))
    assert (long - short) / 0.1 == pytest.approx(mean, rel=1e-5)  # On the first mesh.


def test_a_spacer_needs_a_flat_face():
    rounded = tuple(Edge(e.start, e.end, 0.5) if e.start[1] == e.end[1] else e for e in RING.outline)
    with pytest.raises(InputError, match="arrangement: the rings have no flat faces"):
        widening(0.03, section=replace(RING, outline=rounded))
