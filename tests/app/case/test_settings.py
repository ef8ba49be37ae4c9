"""A designation in place of a file, and keys that are set beside either."""

import tomllib

import pytest

from racelife.app.case.keys import KEYS
from racelife.app.case.reading import parse_keys, read_source
from racelife.app.case.settings import dotted_key
from racelife.app.case.template import new_case
from racelife.common.errors import InputError

FILE = '[bearing]\ndesignation = "6205"\n[fit]\nshaft_class = "k5"\nfinish = "ground"\n[operation]\nspeed = "fast"\n'


@pytest.fixture(autouse=True)
def scratch(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "cases").mkdir()
    (tmp_path / "cases/pump.toml").write_text(FILE)


@pytest.mark.parametrize("name", ["6208/C3", "NU 208", "6208.2RSR.C3", "618/8", "B7014C.T.P4S.UL", "6208-2rs1/c3"])
def test_a_designation_stands_for_a_file(name):
    keys, path = read_source(name)
    assert (keys.bearing.given(), path, keys.doubts) == ({"designation": name}, None, [])


def test_a_file_of_that_name_wins_but_a_folder_does_not(tmp_path):
    (tmp_path / "6208").mkdir()
    (tmp_path / "6208/C3").write_text('[bearing]\ndesignation = "6310"')
    assert [read_source(name)[0].bearing.designation for name in ("6208/C3", "6208")] == ["6310", "6208"]


def test_a_file_whose_ending_is_left_out_gets_a_warning(tmp_path):
    (tmp_path / "6208.toml").write_text(FILE)
    assert "not as the file 6208.toml" in read_source("6208")[0].doubts[0]


@pytest.mark.parametrize("name", ["6208.toml", "6208.tmol", "motor", "cases/pump2", "./6208", "6208-motor", "120mm"])
def test_a_mistyped_file_is_not_taken_for_a_designation(name):
    with pytest.raises(InputError, match="no such file"):
        read_source(name)


def test_a_designation_that_is_refused_keeps_its_reason():
    with pytest.raises(InputError, match="thrust bearings"):
        read_source("51108")


@pytest.mark.parametrize(
    ("setting", "key", "value"),
    [
        ("radial_load=3 kN", "operation.radial_load", 3000),
        ('Radial-Load = "3,5 kN"', "operation.radial_load", 3500),
        ("radial_load [kN]=3", "operation.radial_load", 3000),
        ("width=20 mm", "bearing.width", 0.02),
        ("housing.outside_diameter=0.1 m", "housing.outside_diameter", 0.1),
        ("element_count=9", "bearing.element_count", 9),
        ("inner_conformity=0,52", "bearing.inner_conformity", 0.52),
        ("elastic=False", "ring.elastic", False),
        ("load_turns=indeterminate", "operation.load_turns", "indeterminate"),
        ("housing_material=aluminium", "housing_material.name", "aluminium"),
        ('shaft_limits=["-3 um", "2 um"]', "fit.shaft_limits", (-3e-6, 2e-6)),
        ("shaft_limits=-3,5 um,2 um", "fit.shaft_limits", (-3.5e-6, 2e-6)),
    ],
)
def test_each_sort_of_value(setting, key, value):
    assert read_source("6208", [setting])[0].value(key) == value


def test_every_key_answers_to_its_whole_name():
    assert [dotted_key(key) for key in KEYS] == list(KEYS)


@pytest.mark.parametrize(
    ("settings", "words"),
    [
        (["interference=9 um"], "fit.interference or housing.interference"),
        (["sped=1 rpm"], "Did you mean 'speed'"),
        (["bearing.speed=1 rpm"], "Did you mean 'operation.speed'"),
        (["speed"], "not KEY=VALUE"),
        (["speed=1450"], "operation.speed: it has no unit"),
        (["a2=inf"], "not a number"),
        (["speed=1 rpm", "operation.speed=2 rpm"], "given twice"),
    ],
)
def test_a_bad_setting_is_named(settings, words):
    with pytest.raises(InputError, match=words):
        read_source("6208", settings)


def test_a_setting_overrides_displaces_its_rivals_or_takes_away():
    keys, _ = read_source("cases/pump.toml", {"speed": "60 rad/s", "fit.interference": "9 um", "fit.finish": ""})
    assert (keys.operation.speed, keys.fit.given(), keys.has_housing) == (60, {"interference": 9e-6}, False)


def test_a_file_in_a_setting_lies_where_the_user_stands(tmp_path):
    keys, path = read_source("cases/pump.toml", ["speed=", "ring.file=ring.dxf"])
    assert path.parent / keys.ring.file == tmp_path / "ring.dxf"


@pytest.mark.parametrize(
    ("name", "settings"),
    [
        ("6208/C3", ["radial_load=3 kN", "speed=1450 rpm"]),
        ("7208 B", ["kind=back-to-back", "preload=300 N", "spring=false", "shaft_limits=2 um, 9 µm", "a2=1.5"]),
        ("NU 208", ["housing_class=K7", "element_count=13", "wanted=20000 h"]),
    ],
)
def test_new_writes_the_very_case_that_the_same_words_give(name, settings):
    written, asked = parse_keys(tomllib.loads(new_case(name, settings)[0])), read_source(name, settings)[0]
    assert (written.model_dump(), written.model_fields_set) == (asked.model_dump(), asked.model_fields_set)


def test_new_drives_a_tapered_bore_up_as_far_as_skf_says():
    assert parse_keys(tomllib.loads(new_case("22220 EK")[0])).fit.drive_up == pytest.approx(0.725e-3, abs=0.065e-3)


def test_new_gives_a_lone_tapered_roller_bearing_more_thrust_than_its_load_induces():
    """The catalogues' induced thrust is Fr / 2Y, and a 32208 has a Y of 1.6."""
    operation = parse_keys(tomllib.loads(new_case("32208")[0])).operation
    assert 1 < operation.axial_load / (operation.radial_load / 3.2) < 1.5
