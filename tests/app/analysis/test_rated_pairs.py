"""C, e and Y are enough for tapered and spherical rollers, and for opposed pairs: their life and their size."""

import pytest
from cases import changed

from racelife.app import analyse_rated_life, choose_size, load_rated_case, read_catalogue, read_points, run_rated_sweep
from racelife.common import InputError

KOYO = {
    "bearing": {"type": "tapered-roller", "dynamic_rating": "83.9 kN", "e": 0.40, "y": 1.48},
    "second_bearing": {"type": "tapered-roller", "dynamic_rating": "68.8 kN", "e": 0.37, "y": 1.60},
    "arrangement": {"kind": "back-to-back"},
    "operation": {"speed": "1000 rpm", "radial_loads": ["6800 N", "5200 N"], "axial_load": "1600 N"},
}
TWINS = {name: table for name, table in KOYO.items() if name != "second_bearing"}
NSK = """
[bearing]
type = "tapered-roller"
dynamic_rating = "38 kN"
y = 0.73
[second_bearing]
type = "tapered-roller"
dynamic_rating = "43 kN"
y = 1.60
[arrangement]
kind = "back-to-back"
[operation]
speed = "600 rpm"
radial_loads = ["1569 N", "3931 N"]
axial_load = "2000 N"
[life]
induced_thrust_factor = 0.6
"""


def rated(case, **changes):
    return analyse_rated_life(load_rated_case(changed(case, **changes)))


def one(kind, axial="0 N", **bearing):
    operation = {"speed": "100 rpm", "radial_load": "10 kN", "axial_load": axial}
    return {"bearing": {"type": kind, "dynamic_rating": "100 kN", **bearing}, "operation": operation}


def table(tmp_path, text):
    (tmp_path / "table.csv").write_text(text)
    return tmp_path / "table.csv"


def test_koyos_pair():
    found = rated(KOYO).to_json()
    assert [row["details"]["equivalent_load_N"] for row in found["rows"]] == pytest.approx([7493, 5200], rel=1e-4)
    assert found["life_Mrev"] == pytest.approx((3140**-1.125 + 5480**-1.125) ** (-1 / 1.125), rel=1e-3)
    assert found["warnings"] == []


def test_nsks_pair_from_the_command_line(racelife, tmp_path):
    (tmp_path / "case.toml").write_text(NSK)
    rows = racelife("life", "case.toml", "--json").json["rows"]
    assert [row["catalogue_life_h"] for row in rows] == pytest.approx([109_750, 80_400], rel=0.01)


def test_a_pair_is_the_same_seen_from_its_other_end():
    loads = {"radial_loads": ["-5200 N", "6800 N"], "axial_load": "-1600 N"}
    turned = rated(KOYO, bearing=KOYO["second_bearing"], second_bearing=KOYO["bearing"], operation=loads)
    assert turned.life == pytest.approx(rated(KOYO).life)


def test_one_radial_load_is_shared_evenly_and_that_is_said():
    result = rated(TWINS | {"operation": {"radial_load": "8 kN"}})
    assert [row.equivalent_load for row in result.rows] == [4000, 4000]
    assert "operation.radial_loads" in [made.key for made in result.assumptions]


def test_ball_bearings_with_a_load_each_are_rated_one_by_one():
    bearing = {"type": "angular-contact", "dynamic_rating": "36 kN", "contact_angle": "40 deg"}
    first, _ = rated(TWINS | {"bearing": bearing}, operation={"axial_load": "5 kN"}).rows
    assert first.equivalent_load == pytest.approx(0.35 * 6800 + 0.5 * 5200 + 0.57 * 5000)


@pytest.mark.parametrize(
    ("case", "load"),
    [
        (one("spherical-roller"), 10e3),
        (one("spherical-roller", "-2 kN", e=0.25), 15.4e3),
        (one("tapered-roller", "5 kN", y=1.6), 12e3),
        (one("cylindrical-roller", "3 kN", ribs="nj"), 11e3),
    ],
)
def test_one_bearing(case, load):
    result = rated(case)
    assert (result.life, result.warnings) == (pytest.approx(1e6 * (100e3 / load) ** (10 / 3)), ())


@pytest.mark.parametrize(
    ("case", "words"),
    [
        (one("tapered-roller", "1 kN", y=1.6), "needs a thrust of 3125 N"),
        (one("cylindrical-roller", "4.5 kN", ribs="NUP"), "NTN"),
        (
            changed(KOYO, second_bearing={"dynamic_rating": "9 kN"}),
            "in the second bearing, the equivalent load is over",
        ),
        (changed(KOYO, arrangement={"preload": "1 kN"}), "arrangement.preload has no effect"),
    ],
)
def test_a_doubtful_case_gets_a_warning(case, words):
    assert words in " ".join(rated(case).warnings)


@pytest.mark.parametrize(
    ("case", "key"),
    [
        (one("tapered-roller", "5 kN"), "bearing.e"),
        (one("spherical-roller", "1 kN"), "bearing.e"),
        (one("tapered-roller", "-5 kN", e=0.4), "operation.axial_load"),
        (one("cylindrical-roller", "6 kN", ribs="NJ"), "operation.axial_load"),
        (one("spherical-roller") | {"arrangement": {"kind": "db"}}, "arrangement"),
        (KOYO | {"second_bearing": {"type": "tapered-roller", "e": 0.4}}, "second_bearing.dynamic_rating"),
        (KOYO | {"second_bearing": {"type": "tapered-roller", "dynamic_rating": "9 kN"}}, "second_bearing.e"),
        (KOYO | {"second_bearing": {"type": "deep-groove", "dynamic_rating": "9 kN"}}, "second_bearing.type"),
        (changed(KOYO, second_bearing={"y": 3.0}), "second_bearing.y"),
        (changed(KOYO, arrangement={"kind": "tandem"}), "second_bearing"),
        (changed(TWINS, arrangement={"kind": "tandem"}), "operation.radial_loads"),
        (changed(KOYO, life={"induced_thrust_factor": 0.0}), "life.induced_thrust_factor"),
    ],
)
def test_what_cannot_be_rated_is_refused(case, key):
    with pytest.raises(InputError) as refusal:
        rated(case)
    assert refusal.value.key == key


def test_each_bearing_adds_up_its_own_damage_in_a_duty_cycle(tmp_path):
    steps = "radial_load_1 [N],radial_load_2 [N],axial_load [N],share\n6800,5200,1600,0.5\n0,0,0,0.5"
    sweep = run_rated_sweep(load_rated_case(KOYO), read_points(table(tmp_path, steps)))
    cycle = sweep.to_json()["duty_cycle"]
    assert [row["life_Mrev"] for row in cycle["rows"]] == pytest.approx([2 * 3140, 2 * 5480], rel=2e-3)
    assert cycle["life_Mrev"] == pytest.approx(2 * rated(KOYO).life / 1e6)
    assert sweep.results["rows.0.axial_load_N"] == pytest.approx([3225, 0])


def test_one_column_of_two_radial_loads_is_refused(tmp_path):
    with pytest.raises(InputError, match="radial_load_2"):
        read_points(table(tmp_path, "radial_load_1 [N],share\n1,1"))


def sized(case, catalogue=None, life="1000 Mrev", **changes):
    wanted = changed(case, life={"wanted": life}, **changes)
    return choose_size(load_rated_case(wanted), catalogue=catalogue and read_catalogue(catalogue))


def test_the_required_ratings_give_a_pair_the_wanted_life():
    first, second = (
        {"dynamic_rating": f"{row.required_rating} N"}
        for row in sized(KOYO, bearing={"bore": "45 mm"}, second_bearing={"bore": "35 mm"}).rows
    )
    assert rated(KOYO, bearing=first, second_bearing=second).life == pytest.approx(1000e6)


def test_each_size_of_a_like_pair_is_rated_with_its_own_e():
    for each in sized(TWINS, bearing={"bore": "45 mm"}).candidates:
        bearing = {"type": "tapered-roller", "dynamic_rating": f"{each.offer.rated.dynamic} N", "e": each.offer.rated.e}
        assert 1000e6 <= each.life == pytest.approx(rated(TWINS | {"bearing": bearing}).life)
    assert (each.offer.name, round(each.offer.rated.e, 2)) == ("32309", 0.35)


def test_a_table_gives_e_and_y_and_its_cup_width_is_no_rating(tmp_path):
    rows = "designation,d [mm],D [mm],C [mm],Cr [kN],e,Y\n33208,40,80,25,107,0.36,1.7\n30208,40,80,16,99,,\n"
    rows += "31308,40,90,17,80,0.83,0.73\n24020,100,150,50,300,0.3,2.2\n30308,40,90,20,90,0.35,3"
    result = sized(one("tapered-roller", "5 kN"), table(tmp_path, rows), "100 Mrev")
    assert {each.offer.name: each.load for each in result.candidates} == pytest.approx(
        {"33208": 12_500, "30208": 4000 + 5000 * 0.6 / 0.37, "31308": 10_000}, rel=1e-6
    )
    assert "does not agree" in " ".join(result.warnings)


def test_only_ribs_that_carry_the_thrust_are_offered():
    case = one("cylindrical-roller", "3.5 kN", ribs="NJ", bore="40 mm")
    result = choose_size(load_rated_case(changed(case, life={"wanted": "10 Mrev"})))
    assert [each.offer.name for each in result.candidates] == ["NJ 308", "NJ 2308", "NJ 408"]


def test_an_unloaded_bearing_of_an_unlike_pair_has_no_size():
    grooves = {name: {"type": "deep-groove"} for name in ("bearing", "second_bearing")}
    with pytest.raises(InputError, match="one of the two bearings has no load"):
        sized(KOYO | grooves, operation={"radial_loads": ["3 kN", "0 N"]})
