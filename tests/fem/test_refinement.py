"""When to stop halving the elements."""

import pytest

from racelife.app import load_case
from racelife.app.analysis.ring_notices import ring_notices
from racelife.common import SolverError
from racelife.common.notices import messages
from racelife.fem.refinement import refine_until
from racelife.machine.hoop_methods import ring_response


def last_level(*errors):
    _, level, error = refine_until(lambda level: level, lambda _, fine: errors[fine - 1], lambda n: 3000 * 4**n, 1e-3)
    return level, error


def test_an_error_that_falls_is_followed_to_the_tolerance():
    assert last_level(8e-3, 2e-3, 5e-4) == (3, 5e-4)


def test_an_error_that_stalls_just_over_the_tolerance_is_returned_before_the_largest_mesh():
    assert last_level(1.9e-3, 1.4e-3, 1.1e-3) == (2, 1.4e-3)


def test_an_error_that_stalls_far_over_the_tolerance_is_refused():
    with pytest.raises(SolverError, match=r"it is 0\.8 %"):
        last_level(1e-2, 9e-3, 8e-3)


def test_a_ring_with_low_shoulders_gets_its_stress_and_a_warning():
    inside = {"pitch_diameter": "15 mm", "element_diameter": "3.97 mm", "element_count": 7}
    tables = {"ring": {"shoulder_diameter": "11.6 mm"}, "fit": {"interference": "8 um"}}
    ring = load_case({"bearing": {"designation": "608", **inside}, **tables}).inner
    found = ring_response(ring)
    assert found.hoop.total == pytest.approx(52.5e6, rel=2e-3)
    assert "has a mesh error of 0.1" in messages(ring_notices(ring, found))[0]
