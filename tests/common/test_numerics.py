"""The root finder and the interpolations, against SciPy's; and the table of usual units, against Pint."""

import math

import numpy as np
import pytest
from scipy.interpolate import CubicSpline, RegularGridInterpolator, make_interp_spline
from scipy.optimize import brentq

from racelife.common import SolverError, units
from racelife.common.numerics import Spline, between_grid, find_root

EQUATIONS = {
    "smooth": (lambda x: math.cos(x) - x, 0, 1),
    "straight": (lambda x: 3e9 * x - 7, -1e-4, 1e-3),
    "kinked": (lambda x: max(x - 0.3, 0) - 1e-3, -5, 20),
    "flat at both ends": (lambda x: 0.1 - math.exp(-math.exp(min(x, 50))), -1, 60),
    "wide": (lambda x: x ** (2 / 3) - 1e4, 1, 1e12),
    "a step": (lambda x: -1 if x < math.pi else 2, 0, 10),
}


@pytest.mark.parametrize("name", EQUATIONS)
def test_a_root_is_brents_in_about_as_many_steps(name):
    function, low, high = EQUATIONS[name]
    expected, brent = brentq(function, low, high, xtol=1e-20, rtol=1e-12, full_output=True)
    for ends in ((low, high), (high, low)):
        tried = []
        found = find_root(lambda x, tried=tried: tried.append(x) or function(x), *ends, relative=1e-12)
        assert found == pytest.approx(expected, rel=3e-12, abs=0)
        assert len(tried) <= 1.3 * brent.function_calls + 5


def test_a_root_at_an_end_is_found_and_a_missing_one_is_refused():
    assert (find_root(math.sin, 0, 1), find_root(math.sin, -1, 0)) == (0, 0)
    with pytest.raises(SolverError, match="no solution"):
        find_root(math.exp, 0, 1)
    with pytest.raises(SolverError, match="did not converge"):
        find_root(lambda x: x if abs(x) == 1 else math.nan, -1, 1)


@pytest.mark.parametrize(("count", "degree"), [(2, 3), (3, 3), (4, 3), (5, 3), (40, 3), (6, 5), (15, 5)])
def test_a_spline_is_scipys(count, degree):
    rng = np.random.default_rng(count)
    places, values = np.cumsum(rng.uniform(0.1, 1, count)), rng.normal(size=(count, 3, 2))
    theirs = CubicSpline(places, values) if degree == 3 else make_interp_spline(places, values, k=degree)
    for wanted in (places, rng.uniform(places[0] - 0.3, places[-1] + 0.3, (5, 7)), 0.7, np.zeros(0)):
        assert Spline(places, values, degree)(wanted) == pytest.approx(theirs(wanted), abs=1e-10)


@pytest.mark.parametrize("shape", [(6, 4, 3), (5, 1, 2), (1, 1, 1)])
def test_a_grid_is_read_as_scipy_reads_it(shape):
    rng = np.random.default_rng(1)
    axes, values = [np.cumsum(rng.uniform(0.1, 1, count)) for count in shape], rng.normal(size=shape)
    points = [np.append(rng.uniform(axis[0], axis[-1], 50), axis[[0, -1]]) for axis in axes]
    expected = RegularGridInterpolator(axes, values)(np.column_stack(points))
    assert between_grid(axes, values, points) == pytest.approx(expected, abs=1e-13)


@pytest.mark.parametrize(
    "kind", [each for each in vars(units).values() if isinstance(each, units.Kind)], ids=lambda kind: kind.name
)
def test_the_usual_units_are_read_without_pint_and_as_pint_reads_them(kind, monkeypatch):
    names = {*kind.usual.values(), *units._SCALES[kind.si], kind.si}
    expected = {name: units._by_pint(name, kind.name, kind.si) for name in names}
    monkeypatch.delattr(units, "_by_pint")
    for name in names:
        assert units._conversion(name, kind) == pytest.approx(expected[name], rel=1e-13, abs=0), name
