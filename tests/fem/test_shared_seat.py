"""The rings of a set on one seat, in the two limits that need no second solver."""

import pytest
from cases import COARSE

from racelife.fem import RingOnSeat
from racelife.geometry import BareRing, Shaft, bearing_ring
from racelife.life import Arrangement, Material, Mounting

STEEL = Material(200e9, 0.3, 7800.0)
RING = bearing_ring(BareRing(type="cylindrical-roller", bore=0.04, width=0.016), groove_diameter=0.05)


def pressure(overhang, **arrangement):
    mounting = Mounting(material=STEEL, shaft_material=STEEL, shaft=Shaft(0.032, overhang), smoothing=0.0)
    if arrangement:
        mounting = mounting.shared_with(Arrangement(**arrangement).neighbours(RING.side, RING.width))
    return float(RingOnSeat(RING, mounting, COARSE["mesh_tolerance"]).response(20e-6, 0.0).pressure)


@pytest.mark.parametrize(("kind", "count"), [("back-to-back", 2), ("face-to-face", 3), ("tandem", 4)])
def test_plain_rings_that_cover_their_shaft_are_lames_cylinders(kind, count):
    walls = (25**2 + 20**2) / (25**2 - 20**2) + (20**2 + 16**2) / (20**2 - 16**2)
    assert pressure(0.0, kind=kind, count=count) == pytest.approx(200e9 * 20e-6 / (0.04 * walls), rel=1e-3)


def test_rings_far_apart_are_alone_and_more_rings_get_less_of_the_shaft():
    alone = pressure(None)
    assert pressure(None, spacer=5.0) == pytest.approx(alone, rel=2e-3)
    assert alone > pressure(None, count=2) > pressure(None, count=3) > pressure(None, count=4) > pressure(0.0)
