"""What the summary says of an assumption is what the user gets by setting it."""

import pytest
from cases import COARSE

from racelife.app import Display, analyse_hoop, analyse_life, choose_size, compare_fits, load_case, load_rated_case
from racelife.app.analysis.sensitivity import answers, fits, influence
from racelife.app.analysis.sensitivity.influence import Figure, Influence
from racelife.app.analysis.sensitivity.variations import Variation
from racelife.app.output.summaries.summary import influence_table

WORDS = {"radial_load": "3 kN", "speed": "3000 rpm", "mesh_tolerance": COARSE["mesh_tolerance"]}
WARM = WORDS | {"shaft_class": "k5", "ring_temperature": "70 degC"}


@pytest.fixture
def every_one(monkeypatch):
    monkeypatch.setattr(answers, "SHOWN", 99)
    monkeypatch.setattr(influence, "SHOWN", 99)


def test_each_life_is_that_of_a_whole_run_with_the_key_set(every_one):
    case = load_case("6208/C3", WARM)
    found = answers.life_influences(analyse_life(case, samples=100))
    assert {"bearing.inner_conformity", "life.residual_stress", "fit.shaft_bore"} < {e.variation.key for e in found}
    for each in found:
        true = float(analyse_life(case.with_values(each.variation.values), samples=100).life.life)
        # A closed form stands in for a new mesh, and another inside keeps the rings.
        error = 0.03 if each.is_rough or each.variation.key.startswith("bearing.") else 1e-9
        assert each.moved[0][1] == pytest.approx(true, rel=error), each.variation.key
    assert [each.weight for each in found] == sorted((each.weight for each in found), reverse=True)


def test_no_mesh_is_made_for_them(monkeypatch, no_opening):
    case = load_case("6208/C3", WARM)
    hoop, life, chosen = analyse_hoop(case), analyse_life(case, samples=100), compare_fits(case)
    monkeypatch.setattr("gmsh.model.mesh.generate", lambda *_: pytest.fail("a mesh was made"))
    found = answers.hoop_influences(hoop), answers.life_influences(life), fits.fits_influences(chosen)
    assert list(map(len, found)) == [3, 3, 3]


def test_smoothing_takes_its_share_of_the_interference():
    """The mean k5 has 13.5 µm, so 2 µm more than the 4 µm of smoothing takes 2 / 9.5 of the stress."""
    found = answers.hoop_influences(analyse_hoop(load_case("6208", WORDS | {"shaft_class": "k5", "speed": "0 rpm"})))
    assert influence_table(found, Display()).rows[0] == ("fit.smoothing", "4 µm", "6 µm", "hoop stress -21 %")


def test_a_key_that_the_case_gives_is_not_varied(every_one):
    found = answers.hoop_influences(analyse_hoop(load_case("6208/C3", WARM | {"fit.smoothing": "4 um"})))
    assert "fit.smoothing" not in [each.variation.key for each in found]


def test_fits_tell_of_a_turning_load_and_of_more_heat(no_opening):
    found = fits.fits_influences(compare_fits(load_case("6208", WORDS)))
    turning, heat = found[:2]
    assert turning.choices == {"the makers' shaft": "g6", "the makers' housing": "N7"}
    # 10 K on a pitch circle of 60 mm, at 11.9 µm/m/K.
    assert [value - figure.value for figure, value in heat.moved] == pytest.approx([-7.14e-6], rel=0.01)


def test_the_required_rating_follows_iso_281s_reliability_factor():
    case = {"bearing": {"type": "deep-groove"}, "operation": {"radial_load": "3 kN"}, "life": {"wanted": "100 Mrev"}}
    ((figure, value),) = answers.size_influences(choose_size(load_rated_case(case)))[0].moved
    assert value / figure.value == pytest.approx(0.64 ** (-1 / 3), rel=3e-3)


@pytest.mark.parametrize(
    ("before", "after", "text"),
    [(1e6, 3e6, "life × 3.0"), (float("inf"), 5e6, "life 5 Mrev"), (1e6, float("inf"), "life unlimited")],
)
def test_a_large_change_is_no_percentage(before, after, text):
    found = Influence(Variation("life.a2", 1, 2), [(Figure("life", "life", before), after)])
    assert (influence_table([found], Display()).rows[0][-1], found.weight > 1) == (text, True)
