"""A finished analysis is only read when its tables and its JSON are made."""

import pytest
from cases import changed, coarse
from mounted_pairs import PAIR_7208

from racelife.app import Display, analyse_hoop, analyse_life, compare_fits, load_case
from racelife.app.output.screen import answer
from racelife.app.output.tables.fits import fits_tables
from racelife.app.output.tables.hoop import hoop_tables
from racelife.app.output.tables.life import life_tables


@pytest.mark.parametrize(("analyse", "tables"), [(analyse_hoop, hoop_tables), (analyse_life, life_tables)])
def test_a_finished_result_needs_no_solver(monkeypatch, analyse, tables):
    result = analyse(load_case(changed(PAIR_7208, ring={"mesh_tolerance": 0.05}))).finished()
    for solver in ("fem.ring_on_seat.model_of", "fem.ring_on_seat._response", "life.loads.distribution.rows_on_shaft"):
        monkeypatch.setattr(f"racelife.{solver}", lambda *_: pytest.fail("solved while printing"))
    assert len(tables(result, Display())) > 5
    assert result.to_json()["rows"]


def test_nor_do_finished_fits_of_a_shaft_that_is_named_by_its_limits(monkeypatch, no_opening):
    case = {"bearing": {"designation": "6208"}, "fit": {"shaft_class": "+2 µm / +13 µm"}}
    case["operation"] = {"speed": "3000 rpm", "radial_load": "3 kN"}
    result = compare_fits(coarse(case)).finished()
    for solver in ("fem.ring_on_seat.model_of", "fem.ring_on_seat._response"):
        monkeypatch.setattr(f"racelife.{solver}", lambda *_: pytest.fail("solved while printing"))
    assert len(fits_tables(result, Display())) > 2
    assert result.to_json()["recommended"]["mounting"]


@pytest.mark.ring("pinion")
@pytest.mark.parametrize("command", ["hoop", "life", "fits"])
def test_nor_does_the_first_screen_of_an_unlike_pair(racelife, case_file, monkeypatch, no_opening, command):
    def without_solvers(*arguments, **options):
        for solver in ("fem.ring_on_seat.model_of", "life.loads.distribution.rows_on_shaft"):
            monkeypatch.setattr(f"racelife.{solver}", lambda *_: pytest.fail("solved while printing"))
        for form in ({}, {"full": True}, {"as_json": True}):
            answer(*arguments, **options | form)

    monkeypatch.setattr("racelife.app.cli.answers.answer", without_solvers)
    assert '"warnings"' in racelife(command, case_file("pinion")).out
