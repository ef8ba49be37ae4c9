"""What the section drawing and the charts say."""

import numpy as np
import pytest
from cases import changed, coarse
from mounted_pairs import PAIR_7208

from racelife.app import Display, analyse_life, load_case
from racelife.app.analysis.curves import life_against_load
from racelife.app.analysis.pictured.life_charts import life_against_setting, life_charts
from racelife.app.analysis.pictured.shapes import shapes_of
from racelife.app.output.pages.pruning import pruned
from racelife.app.output.plots.figure import figure_of
from racelife.app.output.plots.life import depth_panel
from racelife.app.output.plots.section_drawing import section_drawing, spread
from racelife.app.output.plots.sets import set_panels
from racelife.app.output.plots.tolerance_zones import zone_panels
from racelife.common.display import Table

LOADED = {"speed": "3000 rpm", "radial_load": "3 kN", "axial_load": "1 kN"}


def pair(**arrangement):
    document = changed(PAIR_7208, operation=LOADED, arrangement={"axial_clearance": None} | arrangement)
    return analyse_life(coarse(document), samples=100)


def test_the_section_has_its_dimensions_and_no_two_texts_overlap(case_file):
    case = load_case(case_file("spindle"))
    figure = section_drawing(case, shapes_of(case), Display())
    texts = [each for each in figure.axes[0].texts if each.get_text()]
    said = [each.get_text() for each in texts]
    assert said[:4] == ["20", "40", "20", "80"]
    assert {"Ø70 k4", "Ø110 H6", "Ø90 pitch", "20 × Ø11.9\nat 15°"} <= set(said)
    boxes = [each.get_window_extent() for each in texts]
    assert [box.count_overlaps(boxes) for box in boxes] == [1] * len(boxes)


def test_an_unlike_pair_has_the_sizes_of_each_bearing_on_its_own_side(case_file):
    case = load_case(case_file("pinion"))
    texts = section_drawing(case, shapes_of(case), Display()).axes[0].texts
    sides = {each.get_text().partition(" ")[0]: each.get_horizontalalignment() for each in texts}
    assert [sides[text] for text in ("Ø45", "Ø100", "Ø35", "Ø80")] == ["right", "right", "left", "left"]
    assert {"36", "30", "21", "18"} <= set(sides)  # The cones' and the cups' widths.


def test_crowded_texts_move_apart_evenly_and_others_stay():
    assert spread(np.array([0.0, 0.2, 5.0]), np.ones(3)) == pytest.approx([-0.4, 0.6, 5.0])


def test_the_tolerance_zones_are_those_of_the_standards(case_file):
    case, advised = (load_case(case_file("motor", fit={"shaft_class": name})) for name in ("m5", "k5"))
    shaft, housing = figure_of(zone_panels(case, advised, Display())).axes

    def zones(axes):
        return [(round(bar.get_y()), round(bar.get_y() + bar.get_height())) for bar in axes.patches]

    # ISO 492 and ISO 286 at 40 and 80 mm. A class that both cases have stands once.
    assert (zones(shaft), zones(housing)) == ([(-12, 0), (9, 20), (2, 13)], [(-13, 0), (-12, 18)])
    assert shaft.get_xticklabels()[1].get_text().endswith("9 to 32 µm tight")
    assert housing.get_xticklabels()[1].get_text().split()[-7:] == ["31", "µm", "loose", "to", "12", "µm", "tight"]


def test_a_pair_made_with_the_marked_setting_has_the_life_of_its_preload():
    result = pair(preload="500 N")
    curve = life_against_setting(result)
    assert curve.own < 0
    assert np.interp(curve.own, curve.settings, curve.lives) == pytest.approx(result.life.life, rel=1e-3)
    other = pair(axial_clearance=f"{1e6 * curve.settings[40]} um")
    assert other.life.life == pytest.approx(curve.lives[40], rel=1e-3)
    assert life_against_setting(other).own == pytest.approx(curve.settings[40], abs=1e-8)


def test_life_against_load_scales_the_load_on_each_bearing_of_a_pair(case_file):
    result = analyse_life(load_case(case_file("pinion", fit=None, housing=None)), model="all")
    curve = life_against_load(result)["iso-281"]
    assert np.diff(np.log(curve.life_without_hoop)) / np.diff(np.log(curve.x)) == pytest.approx(-10 / 3, rel=1e-3)
    setting = life_against_setting(result)
    assert (setting.is_mounted, setting.own) == (True, pytest.approx(20e-6))


def test_a_sprung_pair_has_no_setting():
    assert life_against_setting(pair(preload="500 N", spring=True)) is None


def test_the_panels_of_solved_charts_need_no_solver(monkeypatch):
    charts = life_charts(pair(preload="500 N"))
    for solver in ("fem.ring_on_seat.model_of", "life.loads.distribution.rows_on_shaft"):
        monkeypatch.setattr(f"racelife.{solver}", lambda *_: pytest.fail("solved while drawing"))
    figure = figure_of([*set_panels(charts, Display()), depth_panel(charts.depth, Display())])
    assert len(figure.axes) == 5
    assert any(label.startswith("the case, -") for label in figure.axes[0].get_legend_handles_labels()[1])


def test_a_page_drops_what_is_blank_or_repeated():
    table = Table("a", ("", "x", "y"), [("one", "0", "0.5"), ("two", "-", "0")])
    zeros = Table("b", (), [("stress", "0 MPa")])
    assert pruned([table, zeros, table]) == [Table("a", ("", "y"), [("one", "0.5"), ("two", "0")])]
