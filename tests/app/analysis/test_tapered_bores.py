"""A ring that is driven up a cone, from the case to the recommendation."""

import tomllib

import numpy as np
import pytest
from cases import COARSE, coarse
from mounted_pairs import changed

from racelife.app import analyse_hoop, compare_fits, example_text, grid_points, load_case, run_sweep
from racelife.app.analysis.clearance import clearance_budget
from racelife.app.analysis.fits.drive_up import analyse_drive_up, drive_up_notices
from racelife.app.analysis.fits.recommendation import recommend
from racelife.app.analysis.ring_notices import ring_notices
from racelife.common.errors import InputError
from racelife.common.notices import messages
from racelife.fem.seat_calibration import calibrate_drawn_seat
from racelife.geometry.tolerances.drive_up import drive_up_rows
from racelife.machine.hoop_methods import on_seat, ring_response

pytestmark = pytest.mark.usefixtures("no_opening")

# A plain ring of bore 100 and width 46 with its raceway at 120, which CalculiX has solved on a true cone.
PLAIN = {
    "bearing": {"type": "cylindrical-roller", "bore": "100 mm", "width": "46 mm", "taper": "1:12"},
    "ring": {"groove_diameter": "120 mm"},
    "material": {"youngs_modulus": "205 GPa"},
    "fit": {"drive_up": "0.7 mm", "smoothing": "0 um"},
}
ROLLER = {
    "bearing": {"designation": "NU 220", "taper": "1:12", "clearance": "100 um"},
    "operation": {"speed": "1000 rpm", "radial_load": "20 kN"},
}
DRYER = changed(tomllib.loads(example_text("dryer")), operation={"radial_load": None})


def roller(**fit):
    return coarse(ROLLER | {"fit": fit})


def spherical(designation="22220 K", operation=None, **fit):
    return coarse({"bearing": {"designation": designation}, "fit": fit, "operation": operation or {}})


def warnings_of(case):
    ring = ring_notices(case.inner, ring_response(case.inner))
    return " ".join([*case.warnings, *messages([*drive_up_notices(case.bearings[0]), *ring])])


def drive_up_of(case):
    return analyse_drive_up(case.bearings[0])


def advice(case):
    return recommend(case, "iso-281")


def test_of_two_rows_the_one_with_more_hoop_stress_is_given():
    """CalculiX has 68.0 MPa under the row at the large end."""
    case = spherical(drive_up="0.7 mm", smoothing="0 um", shaft_bore="70 mm")
    assert analyse_hoop(case).to_json()["mounting"]["drive_up"]["hoop_stress_MPa"] == pytest.approx(68.0, rel=0.01)


def test_the_drive_up_gives_what_calculix_does():
    found = analyse_hoop(coarse(PLAIN)).to_json()["mounting"]["drive_up"]
    assert found["interference_um"] == pytest.approx(700 / 12)
    figures = found["hoop_stress_MPa"], found["fit_pressure_MPa"], found["clearance_lost_um"]
    assert figures == pytest.approx((84.17, 16.70, 2 * 24.69), rel=0.015)
    assert found["force_N"] == pytest.approx(0.17 * 16.70 * np.pi * 101.9 * 46, rel=0.015)
    assert found["pull_off_force_N"] / found["force_N"] == pytest.approx(14 / 17)


@pytest.mark.parametrize("fit", [{}, {"shaft_bore": "80 mm"}, {"sleeve": "adapter"}])
def test_the_clearance_reduction_is_met_on_any_shaft(fit):
    found = drive_up_of(roller(clearance_reduction="45 um", **fit))
    assert (found.clearance_lost, found.left[0]) == pytest.approx((45e-6, 55e-6), rel=1e-4)


def test_a_closed_form_meets_the_reduction_by_its_own_method():
    case = load_case(ROLLER | {"fit": {"clearance_reduction": "45 um"}, "life": {"hoop_method": "section"}})
    assert case.machine.method.name == "section"
    assert clearance_budget(case.machine, case.duty).inner_fit == pytest.approx(-45e-6)


def test_a_sleeve_takes_about_timkens_tenth_more_and_nearly_twice_the_force():
    cone, sleeve = (drive_up_of(roller(clearance_reduction="45 um", **fit)) for fit in ({}, {"sleeve": "adapter"}))
    assert sleeve.distance / cone.distance == pytest.approx(1.1, abs=0.02)
    assert (sleeve.force / cone.force, sleeve.pull_off_force / cone.force) == pytest.approx(
        (30 / 17, 33 / 17), rel=0.01
    )


@pytest.mark.parametrize(("key", "cells"), [("drive_up [mm]", (0.5, 0.7)), ("clearance_reduction [um]", (30, 50))])
def test_a_sweep_gives_what_each_case_does(key, cells):
    swept = run_sweep(roller(drive_up="0.1 mm"), grid_points([f"{key}={cells[0]},{cells[1]}"]))
    name, unit = key.rstrip("]").split(" [")
    alone = [float(ring_response(roller(**{name: f"{cell} {unit}"}).inner).hoop.total) / 1e6 for cell in cells]
    assert list(swept.results["hoop_stress_MPa"]) == pytest.approx(alone)


def test_a_ring_on_a_cone_is_not_heated():
    assert analyse_hoop(roller(drive_up="0.7 mm")).workshop.heating is None


@pytest.mark.parametrize(
    ("bearing", "fit", "cause"),
    [
        ({"taper": None}, {"drive_up": "0.7 mm"}, "bore is cylindrical"),
        ({"taper": None}, {"clearance_reduction": "40 um"}, "bore is cylindrical"),
        ({"taper": None}, {"sleeve": "adapter", "shaft_class": "h6"}, "sleeve needs a tapered bore"),
        ({"taper": "1:10"}, {}, "1:12"),
        ({}, {"shaft_class": "m6"}, "drive-up sets the fit"),
        ({}, {"shaft_limits": ["0 um", "20 um"], "drive_up": "0.7 mm"}, "drive-up sets the fit"),
        ({}, {"shaft_class": "h9", "sleeve": "adapter"}, "sets no interference"),
        ({}, {"drive_up": "0.7 mm", "clearance_reduction": "40 um"}, "more than one way"),
        ({}, {"drive_up": "-0.7 mm"}, "not positive"),
        ({}, {"drive_up": "7 mm"}, "split it.*about 0.72 mm"),
        ({}, {"clearance_reduction": "45 mm"}, "split it.*about 0.05 mm"),
        ({}, {"drive_up": "0.7 mm", "sleeve": "taper"}, "adapter"),
    ],
)
def test_what_cannot_be_is_refused_with_its_cause(bearing, fit, cause):
    with pytest.raises(InputError, match=cause):
        load_case(changed(ROLLER, bearing=bearing, fit=fit))


def test_the_shaft_under_a_sleeve_may_have_its_class():
    plain, usual, other = (
        roller(drive_up="0.7 mm", sleeve="adapter", **given)
        for given in ({}, {"shaft_class": "h9"}, {"shaft_class": "k6"})
    )
    assert (usual.fit, usual.warnings) == (plain.fit, ())
    assert "fit.shaft_class has no effect" in other.warnings[0]


@pytest.mark.parametrize(
    ("drive_up", "warning"),
    [
        ("0.2 mm", "under half the least"),
        ("1.25 mm", "over NTN's limit of 127 MPa. The drive-up is 1.25 mm, where SKF gives 0.66 mm to 0.79 mm."),
        ("1.6 mm", "from a clearance of 100 µm, so the bearing is preloaded"),
        ("2.5 mm", "hold a crack. The drive-up is 2.5 mm"),
    ],
)
def test_a_wrong_drive_up_is_named(drive_up, warning):
    assert warning in warnings_of(roller(drive_up=drive_up))


def test_a_hot_journal_is_named_as_a_cause_of_the_stress():
    hot = {"shaft_temperature": "60 degC", "ring_temperature": "20 degC"}
    assert "the hotter shaft acts as 0.5" in warnings_of(spherical(operation=hot, drive_up="0.75 mm"))


@pytest.mark.parametrize(("designation", "bore"), [("22207 K", 0.035), ("22220 K", 0.1)])
@pytest.mark.parametrize("way", ["drive_up", "reduction"])
def test_no_makers_own_figure_draws_a_warning(designation, bore, way):
    case = spherical(designation + "/C3", drive_up="0.5 mm")
    key = "fit.drive_up" if way == "drive_up" else "fit.clearance_reduction"
    figures = [figure for row in drive_up_rows(bore) for figure in getattr(row, way)]
    assert [warnings_of(case.with_values({key: figure})) for figure in (min(figures), max(figures))] == ["", ""]


def test_an_ordinary_case_gets_the_table():
    result = compare_fits(spherical(operation={"speed": "1000 rpm"}))
    found = result.to_json()["recommended"]
    assert (found["shaft_class"], found["housing_class"], found["clearance"]) == (None, "H7", "CN")
    assert found["drive_up"]["drive_up_mm"] == pytest.approx([0.66, 0.79])
    assert found["drive_up"]["clearance_reduction_um"] == pytest.approx([40, 50])
    assert found["drive_up"]["least_residual_um"] == pytest.approx(35)
    assert (result.classes, result.warnings) == ([], [])


@pytest.mark.parametrize("fit", [{"shaft_bore": "80 mm"}, {"sleeve": "adapter"}])
def test_a_softer_seat_gets_more_drive_up_for_the_same_stretch(fit):
    solid, soft = (advice(spherical(**each)).cone for each in ({}, fit))
    assert soft.choice.drive_up[0] > 1.07 * solid.choice.drive_up[0]
    assert soft.choice.reduction == solid.choice.reduction
    assert soft.at_most.pressure == pytest.approx(solid.at_most.pressure, rel=0.01)


def test_a_min_pressure_is_kept_at_the_shortest_drive_up():
    choice = advice(spherical(min_pressure="25 MPa")).cone.choice
    found = drive_up_of(spherical().with_values({"fit.drive_up": choice.drive_up[0]}))
    assert 25e6 <= found.pressure < 25.5e6
    assert choice.reduction[0] == pytest.approx(found.clearance_lost, rel=0.05)


def test_a_longer_drive_up_gets_the_group_that_keeps_the_makers_least_clearance():
    found = advice(spherical(operation={"ring_temperature": "90 degC", "shaft_temperature": "70 degC"}))
    assert found.cone.choice.reduction[0] == pytest.approx(40e-6 + 0.85 * 20 * 12e-6 * 0.1, abs=2e-6)
    assert "under NSK's least for CN" in found.clearance.candidates[1].objection
    assert found.clearance.chosen.name == "C3"


def test_no_closed_form_is_fitted_to_a_sleeve_on_a_drawn_shaft(tmp_path):
    (tmp_path / "shaft.csv").write_text("r [mm],z [mm]\n20,-60\n45,-60\n45,60\n20,60\n")
    case = roller(drive_up="0.7 mm", sleeve="adapter", shaft_file=str(tmp_path / "shaft.csv"))
    tube = roller(drive_up="0.7 mm", sleeve="adapter", shaft_bore="40 mm")
    assert drive_up_of(case).hoop == pytest.approx(drive_up_of(tube).hoop, rel=0.005)
    with pytest.raises(InputError, match="sleeve on a drawn shaft"):
        calibrate_drawn_seat(on_seat(case.inner))


def test_a_dryer_gets_c4_and_the_lower_half_of_the_range():
    found = advice(coarse(DRYER))
    assert found.clearance.chosen.name == "C4"
    assert found.cone.choice.reduction == pytest.approx((90e-6, 97.5e-6))


def test_the_margins_at_start_up_are_where_clearance_and_strength_end():
    found = advice(coarse(DRYER))
    case, cone = found.case, found.cone

    def heated(kelvin):
        values = {"fit.drive_up": cone.choice.drive_up[1], "operation.shaft_temperature": 383.15 + kelvin}
        return coarse(DRYER).with_values(values)

    assert heated(cone.until_no_clearance).bearings[0].clearance_loss == pytest.approx(case.group.least, rel=2e-3)
    assert ring_response(heated(cone.until_split).inner).hoop.total == pytest.approx(280e6, rel=2e-3)
    assert 0 < cone.until_hoop_limit < cone.until_no_clearance


def test_a_hot_journal_needs_the_outer_rings_temperature():
    case = coarse(changed(DRYER, operation={"outer_ring_temperature": None, "housing_temperature": None}))
    assert "usually have C4" in advice(case).cone.caveat


def test_a_bearing_with_no_groups_is_told_its_clearance():
    result = compare_fits(coarse(changed(ROLLER, bearing={"clearance": None})))
    cone = result.recommendation.cone
    assert cone.to_order == pytest.approx(cone.at_most.clearance_lost + 10 * 12e-6 * 0.14, abs=1.5e-6)
    assert result.warnings == []


def test_every_closed_form_serves_a_ring_on_a_sleeve():
    result = analyse_hoop(roller(drive_up="0.7 mm", sleeve="adapter"))
    assert [abs(result.difference(name)) < 0.03 for name in ("section", "calibrated", "jones")] == [True] * 3


def test_a_cone_has_no_classes_to_compare():
    with pytest.raises(InputError, match="no shaft class"):
        compare_fits(spherical(), ["k5"])


def test_a_bore_outside_the_table_is_refused():
    with pytest.raises(InputError, match="no row for a 1:12 bore of 20 mm"):
        compare_fits(load_case({"bearing": {"designation": "21304 K"}, "ring": COARSE}))
