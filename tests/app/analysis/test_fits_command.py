import pytest

pytestmark = pytest.mark.usefixtures("no_opening")


def test_fits_names_the_lightest_class_that_holds(racelife, case_file):
    document = racelife("fits", case_file("hollow-shaft"), "--min-pressure", "0.1 MPa", "--json").json
    for row in document["classes"]:
        assert row["holds"] == (row["loosest"]["interference_um"] > document["required_interference_um"])
    chosen = next(row for row in document["classes"] if row["shaft_class"] == document["lightest"] == "p6")
    alone = racelife("life", case_file("hollow-shaft", fit={"shaft_class": "p6"}), "--json").json["fits"]["tightest"]
    assert chosen["tightest"]["life_Mrev"] == pytest.approx(alone["life_Mrev"])


def test_a_loose_ring_is_a_result_with_a_warning(racelife, case_file):
    document = racelife(
        "hoop", case_file("hollow-shaft", fit={"shaft_class": None, "interference": "20 um"}), "--json"
    ).json
    assert (document["fit_pressure_MPa"], document["methods"]["fe"]["press_MPa"]) == (0, 0)
    assert 0 < document["lift_off_speed_rpm"] < 14000
    assert any("loose" in warning for warning in document["warnings"])


def test_a_report_says_that_its_life_is_without_a_fit_if_the_case_gives_none(
    racelife, case_file, tmp_path, no_pictures
):
    case = case_file("motor", fit=None, housing={"housing_class": None, "outside_diameter": None})
    assert not any(
        "no effect" in text for text in racelife("report", case, "--out", "page.html", "--json").json["warnings"]
    )
    assert "with no fit given" in (tmp_path / "page.html").read_text(encoding="utf-8")
