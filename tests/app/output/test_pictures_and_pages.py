import os
import re
import subprocess

import pytest
from cases import MOTOR, changed
from matplotlib.image import imread

from racelife.app import load_case, view_case
from racelife.app.output.views.scene import RingScene


@pytest.mark.parametrize(
    ("example", "options"), [("120mm", ["--component", "von-mises", "--scale", "50"]), ("6205", ["--subsurface"])]
)
def test_with_no_display_view_writes_a_picture(racelife, case_file, tmp_path, example, options):
    assert racelife("view", case_file(example), *options).code == 0
    red, green, blue = imread(tmp_path / "case.png")[..., :3].T
    assert ((green > 0.5) & (red < 0.4) & (blue < 0.65)).mean() > 0.005  # The middle of the colour map.


def test_view_shows_the_whole_assembly_by_default(racelife, case_file, tmp_path):
    assert racelife("view", case_file("roller-0210")).code == 0
    red, green, blue = imread(tmp_path / "case.png")[:600, 650:, :3].T  # The solid, above its scale.
    assert ((blue > red + 0.3) & (blue > green)).mean() > 0.01  # A ring in tension.
    assert ((red > blue + 0.4) & (red > green + 0.2)).mean() > 0.01  # Loaded rollers.


def test_a_display_that_does_not_answer_counts_as_none(racelife, case_file, tmp_path, monkeypatch):
    monkeypatch.setenv("DISPLAY", "stale")
    assert "case.png" in racelife("view", case_file("45mm")).err
    assert imread(tmp_path / "case.png").std() > 0.05


def test_the_report_is_one_page_that_leads_with_the_answer(racelife, case_file, tmp_path):
    case = case_file("hollow-shaft", name="<b>&co.toml")
    assert racelife("report", case, "--out", "report.html", "--units", "us").code == 0
    page = (tmp_path / "report.html").read_text(encoding="utf-8")
    assert not re.search(r"<script|<link|<b>|https?://", page)
    order = ["upper half of the section", "L10 life:", "Hertz stress", "Recommended:", "move the life most"]
    order += ["The tolerance zones", "The assembly", "Assumed, since", "scikit-fem"]
    assert sorted(order, key=page.index) == order
    assert (page.count("data:image/png;base64,iVBOR"), page.count("data:image/svg+xml")) == (1, 5)


@pytest.mark.slow
def test_the_report_opens_offline_and_prints(racelife, case_file, program, tmp_path):
    case = case_file("hollow-shaft", name="<b>&co.toml")
    assert racelife("report", case, "--out", "report.html", "--units", "us").code == 0
    page = (tmp_path / "report.html").read_text(encoding="utf-8")
    # A probe, added to a copy, reports what the browser made of the page.
    probe = "<script>onload = () => document.title = [[...document.images].filter(i => i.naturalWidth).length, "
    probe += "document.documentElement.scrollWidth <= innerWidth, document.querySelector('h1').textContent]</script>"
    (tmp_path / "probed.html").write_text(page + probe, encoding="utf-8")
    browser = [program("chromium", "chromium"), "--headless", "--disable-gpu", "--disable-quic", "--no-first-run"]
    browser += ["--disable-background-networking", "--disable-component-update", "--disable-sync"]
    browser += [
        f"--user-data-dir={tmp_path / 'profile'}",
        *["--no-sandbox"] * (hasattr(os, "geteuid") and os.geteuid() == 0),
    ]
    shown = subprocess.run([*browser, "--dump-dom", "probed.html"], capture_output=True, text=True, timeout=120)
    assert "<title>6,true,Hoop stress and life: &lt;b&gt;&amp;co.toml</title>" in shown.stdout
    subprocess.run([*browser, "--print-to-pdf=report.pdf", "report.html"], capture_output=True, timeout=120)
    assert 3 <= len(re.findall(rb"/Type /Page\b", (tmp_path / "report.pdf").read_bytes())) <= 5


@pytest.mark.parametrize("changes", [{}, {"fit": None, "operation": None}], ids=["pressure", "bare"])
def test_reports_of_other_cases(racelife, case_file, tmp_path, no_pictures, changes, no_opening):
    assert racelife("report", case_file("45mm", **changes), "--out", "report.html").code == 0
    assert ("The case gives a pressure" in (tmp_path / "report.html").read_text(encoding="utf-8")) == (not changes)


def test_no_table_of_a_report_is_all_zeros_or_repeated(racelife, case_file, tmp_path, no_pictures, no_opening):
    # The outer ring is loose and stands, and the case has the very fits that are recommended.
    assert racelife("report", case_file("motor", fit={"shaft_class": "k5"}), "--out", "report.html").code == 0
    page = (tmp_path / "report.html").read_text(encoding="utf-8")
    bodies = re.findall("<tbody>(.*?)</tbody>", page, re.DOTALL)
    assert len(set(bodies)) == len(bodies) > 15
    assert all(re.search(r"<td[^>]*>[^<]*[1-9]", body) for body in bodies)
    assert page.count("The limits of the tolerance") == 1 and "The outer ring, by" not in page


def test_view_says_that_a_ring_is_loose(racelife, case_file, no_pictures):
    outcome = racelife("view", case_file("6205", fit={"shaft_class": "g6"}))
    assert (outcome.code, "the ring is loose" in outcome.err) == (0, True)


def test_the_colour_scale_holds_all_but_the_singular_spots(monkeypatch, tmp_path, no_pictures):
    scenes: list[RingScene] = []
    monkeypatch.setattr(
        "racelife.app.output.views.view.render", lambda drawn, interactive: scenes.extend(drawn) or [b"png"]
    )
    view_case(
        load_case(changed(MOTOR, ring={"mesh_tolerance": 0.01})),
        tmp_path / "ring.png",
        component="axial",
        one_ring=True,
    )
    (scene,) = scenes
    (r, z), axial = scene.bodies[0].points.T, scene.bodies[0].components["axial"]
    low, high = scene.ranges["axial"]
    assert scene.spots.tolist() == [pytest.approx([20, 9]), pytest.approx([20, -9])]
    assert low <= axial[abs(z) < 8].min() < axial[abs(z) < 8].max() <= high
    radial = scene.bodies[0].components["radial"]
    assert radial[r < 20.01].min() < 1.5 * scene.ranges["radial"][0]
