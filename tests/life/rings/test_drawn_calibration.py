"""A calibration that was made on a drawn seat knows that seat."""

from dataclasses import replace

import numpy as np
import pytest

from racelife.geometry import Shaft, generic_ring
from racelife.geometry.materials import STEEL
from racelife.geometry.outline import Edge
from racelife.geometry.seats import Neighbour
from racelife.life import Mounting
from racelife.life.rings.seat_form import BY_ANGLE, FACTORS, SeatCalibration, SeatForm, seat_drawing

RING = generic_ring(rf=2.0, width=0.02)


def drawn(length=0.06, neighbours=()):
    corners = [(0.0, -0.01), (0.04, -0.01), (0.04, length), (0.0, length)]
    return Mounting(shaft=Shaft(0.0, None, neighbours, tuple(map(Edge, corners, [*corners[1:], corners[0]]))))


def calibration_on(mounting):
    form = SeatForm(np.zeros(1), dict.fromkeys(FACTORS, np.ones(15)) | dict.fromkeys(BY_ANGLE, np.ones((1, 15))))
    ranges = {"rf_range": (2.0, 2.0), "ratio_range": (0.0, 0.0), "points": np.ones((1, 3)), "errors": {}}
    made = SeatCalibration(section=RING, material=STEEL, seat_material=STEEL, form=form, **ranges)
    return SeatCalibration.from_json(replace(made, drawing=seat_drawing(RING, mounting)).to_json(), RING)


def test_the_drawing_is_kept_in_ring_widths_with_its_neighbours():
    found = seat_drawing(RING, drawn(neighbours=(Neighbour(0.03, -1),)))
    assert found == pytest.approx(np.array([[0, -0.5, 0], [2, -0.5, 0], [2, 3, 0], [0, 3, 0], [0, 1.5, -1]]))


@pytest.mark.parametrize(
    ("made_on", "used_on", "words"),
    [
        (drawn(), drawn(), None),
        (drawn(), drawn(0.061), "another drawn shaft"),
        (drawn(), Mounting(), "another drawn shaft"),
        (Mounting(), drawn(), "for a plain tube"),
    ],
)
def test_it_holds_on_that_seat_alone(made_on, used_on, words):
    warnings = calibration_on(made_on).mismatches(RING, used_on, 0.0)
    assert [words in text for text in warnings] == ([True] if words else [])
