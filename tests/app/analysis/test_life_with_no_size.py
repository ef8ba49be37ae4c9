"""Type, C and the loads are enough for a life and for a duty cycle."""

import pytest
from cases import changed, coarse

from racelife.app import analyse_life, analyse_rated_life, grid_points, load_rated_case, run_rated_sweep
from racelife.common import InputError

CASE = {
    "bearing": {"type": "deep-groove", "dynamic_rating": "29.1 kN"},
    "operation": {"speed": "650 rpm", "radial_load": "3.2 kN"},
}
TEXT = '[bearing]\ntype="deep-groove"\ndynamic_rating="29.1 kN"\n[operation]\nspeed="650 rpm"\nradial_load="3.2 kN"'


def rated(**changes):
    return analyse_rated_life(load_rated_case(changed(CASE, **changes)))


def test_the_command_gives_the_basic_rating_life(racelife, tmp_path):
    (tmp_path / "case.toml").write_text(TEXT)
    found = racelife("life", "case.toml", "--json").json
    assert [found["catalogue_life_Mrev"], found["life_h"]] == pytest.approx([752, 19_280], rel=2e-4)


def test_it_says_what_a_size_would_add(racelife, tmp_path):
    (tmp_path / "case.toml").write_text(TEXT)
    outcome = racelife("life", "case.toml")
    assert ("With a designation" in outcome.out, outcome.err) == (True, "")


def test_a_duty_cycle_adds_the_damage_of_its_steps(racelife, tmp_path):
    (tmp_path / "case.toml").write_text(TEXT)
    (tmp_path / "duty.csv").write_text("speed [rpm],radial_load [N],share [%]\n1000,2910,50\n500,5820,25\n500,0,25")
    cycle = racelife("sweep", "case.toml", "duty.csv", "--out", "a.csv", "--json").json["duty_cycle"]
    assert cycle["catalogue_life_h"] == pytest.approx(1 / (0.5 * 60e3 / 1000e6 + 0.25 * 30e3 / 125e6))


def test_reliability_shortens_the_life_but_not_the_catalogues():
    result = rated(life={"reliability": 0.99})
    assert result.life / result.catalogue_life == pytest.approx(0.25, abs=0.002)


@pytest.mark.parametrize(
    "arrangement", [{"kind": "back-to-back"}, {"kind": "tandem"}, {"spring": True, "preload": "2 kN"}]
)
def test_a_set_has_the_catalogue_life_that_it_has_with_a_size(arrangement):
    bearing = {"type": "angular-contact", "contact_angle": "40 deg"}
    case = changed(CASE, bearing=bearing, arrangement=arrangement, operation={"axial_load": "5 kN"})
    sized = coarse(changed(case, bearing={"designation": "7208 B"}, life={"hoop_method": "section"}))
    assert analyse_rated_life(load_rated_case(case)).life == pytest.approx(analyse_life(sized).basic_rating_life)


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"operation": {"axial_load": "2 kN"}}, "Give bearing.static_rating"),
        ({"operation": {"radial_load": "20 kN"}}, "over half of C"),
        ({"fit": {"shaft_class": "k5"}}, "fit.shaft_class has no effect"),
        ({"life": {"wanted": "40000 h"}}, "48.2 % of the wanted"),
        ({"life": {"wanted": "10.000 h"}}, "if you mean 10000"),
    ],
)
def test_a_doubtful_case_gets_a_warning(changes, words):
    assert words in " ".join(rated(**changes).warnings)


@pytest.mark.parametrize(
    ("changes", "key"),
    [
        ({"operation": {"radial_load": "0 N"}}, "operation.radial_load"),
        ({"operation": {"moment": "5 N m"}}, "operation.moment"),
        ({"operation": {"axial_load": "1 kN"}, "bearing": {"type": "cylindrical-roller"}}, "operation.axial_load"),
        ({"operation": {"axial_load": "1 kN"}, "bearing": {"type": "angular-contact"}}, "bearing.contact_angle"),
        ({"life": {"model": "lundberg-palmgren"}}, "life.model"),
        ({"life": {"wanted": "20000"}}, "life.wanted"),
        ({"life": {"wanted": "20 kN"}}, "life.wanted"),
    ],
)
def test_what_the_method_cannot_rate_is_refused(changes, key):
    with pytest.raises(InputError) as refusal:
        rated(**changes)
    assert refusal.value.key == key


def test_a_bad_row_of_a_sweep_keeps_its_place():
    sweep = run_rated_sweep(load_rated_case(CASE), grid_points(["radial_load [kN]=0,x,2"]))
    assert [bool(error) for error in sweep.errors] == [True, True, False]
