"""What spreadsheets hide, leave unsaved or write in their own way, and expansion as data sheets give it."""

import math
import re
import zipfile

import openpyxl
import pytest
from hypothesis import given
from hypothesis import strategies as st

from racelife.app import load_case, read_points
from racelife.app.case.parts.curves import read_residual_profile
from racelife.common import InputError, units
from racelife.common.code_pages import looks_garbled
from racelife.common.units import parse_quantity

LOAD = "operation.radial_load"


def workbook(path, rows, hidden_rows=(), hidden_columns=()):
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(row)
    for number in hidden_rows:
        book.active.row_dimensions[number].hidden = True
    for letter in hidden_columns:
        book.active.column_dimensions[letter].hidden = True
    book.save(path / "table.xlsx")
    return path / "table.xlsx"


def with_saved_value(path, value, calculated):
    """As a spreadsheet saves its formulas if `calculated`, and as XlsxWriter does if not."""
    with zipfile.ZipFile(path) as archive:
        members = {name: archive.read(name).decode() for name in archive.namelist()}
    with zipfile.ZipFile(path, "w") as archive:
        for name, text in members.items():
            text = re.sub(r"</f><v ?/>|</f><v></v>", f"</f><v>{value}</v>", text)
            archive.writestr(name, text.replace('fullCalcOnLoad="1"', "") if calculated else text)
    return path


def text_table(path, text, encoding="utf-8", **options):
    (path / "table.csv").write_bytes(text.encode(encoding))
    return read_points(path / "table.csv", **options)


def test_a_hidden_row_is_left_out_with_a_warning(tmp_path):
    points = read_points(workbook(tmp_path, [["radial_load [N]"], [100], [9000], [300]], hidden_rows=[3]))
    assert points.values[LOAD].tolist() == [100, 300]
    assert "1 hidden or filtered-out row(s): 3. They are left out" in points.warnings[0]


def test_a_hidden_title_or_empty_row_needs_no_warning(tmp_path):
    assert read_points(workbook(tmp_path, [["Rig 3"], ["radial_load [N]"], [], [100]], [1, 3])).warnings == []


def test_a_table_whose_rows_are_all_hidden_is_refused(tmp_path):
    with pytest.raises(InputError, match="all its rows are hidden"):
        read_points(workbook(tmp_path, [["radial_load [N]"], [100]], hidden_rows=[2]))


def test_a_hidden_column_is_read_with_a_warning(tmp_path):
    points = read_points(workbook(tmp_path, [["label", "radial_load [N]"], ["a", 100]], hidden_columns="AB"))
    (warning,) = points.warnings
    assert (points.values[LOAD].tolist(), "'radial_load [N]' of table.xlsx is hidden" in warning) == ([100], True)


def test_a_curve_keeps_its_hidden_points(tmp_path):
    rows = [["depth [um]", "stress [MPa]"], [0, -400], [100, -300], [200, 0]]
    assert len(read_residual_profile(workbook(tmp_path, rows, hidden_rows=[3])).depth) == 3


@pytest.mark.parametrize("heading", ["radial_load [N]", "radial_load", "shaft_class", "duration"])
def test_a_formula_with_no_saved_value_is_named(tmp_path, heading):
    points = read_points(workbook(tmp_path, [["speed [rpm]", heading], [3000, "=A2/2"]]))
    assert "formula with no saved value" in points.errors[0]


def test_a_row_of_such_formulas_does_not_vanish(tmp_path):
    assert list(read_points(workbook(tmp_path, [["radial_load [N]"], [100], ["=2*A2"]])).errors) == [1]


def test_the_zero_that_a_script_saves_for_a_formula_is_no_value(tmp_path):
    path = with_saved_value(workbook(tmp_path, [["radial_load [N]"], [100], ["=2*A2"]]), 0, calculated=False)
    assert "formula with no saved value" in read_points(path).errors[1]


@pytest.mark.parametrize("value", [0, 200])
def test_the_value_that_a_spreadsheet_saves_is_read(tmp_path, value):
    path = with_saved_value(workbook(tmp_path, [["radial_load [N]"], [100], ["=2*A2"]]), value, calculated=True)
    assert read_points(path).values[LOAD].tolist() == [100, value]


@pytest.mark.parametrize(
    ("body", "loads"),
    [
        ("4,500;3,000.5\n12,000;800", [4500, 12000]),
        ("4.500;3.000,5\n12.000;800", [4500, 12000]),
        ("4,500;1\n1,200,000;1", [4500, 1200000]),
        ("4,500;1\n820.5;1", [4500, 820.5]),
        ("4,500;1\n2,5;1", [4.5, 2.5]),
    ],
)
def test_other_cells_settle_a_mark(tmp_path, body, loads):
    points = text_table(tmp_path, f"radial_load [N];axial_load [N]\n{body}")
    assert (points.values[LOAD].tolist(), points.warnings) == (loads, [])


@pytest.mark.parametrize("body", ["4,500;1\n2.5;1", "4,500;1\n820,5;1", "4,500;820.5\n800;1"])
def test_a_cell_of_another_size_or_column_does_not(tmp_path, body):
    with pytest.raises(InputError, match="'4,500' is ambiguous"):
        text_table(tmp_path, f"radial_load [N];axial_load [N]\n{body}")


@given(st.lists(st.integers(0, 10**8), max_size=5), st.booleans())
def test_a_column_formatted_with_thousands_marks_is_read(tmp_path_factory, tenths, swapped):
    loads = [1234.5, *(each / 10 for each in tenths)]
    cells = "\n".join(f"{load:,.1f}".removesuffix(".0") + ";a" for load in loads)
    cells = cells.translate(str.maketrans(",.", ".,")) if swapped else cells
    points = text_table(tmp_path_factory.getbasetemp(), f"radial_load [N];label\n{cells}")
    assert points.values[LOAD].tolist() == loads


LABELS = [("shift_jis", word) for word in ("低速", "テスト", "加速", "切削", "停止", "起動")]
LABELS += [("gbk", "低速"), ("gbk", "高"), ("big5", "低速"), ("euc_kr", "저속"), ("cp1251", "пуск")]


@pytest.mark.parametrize(("encoding", "label"), LABELS)
def test_another_code_page_is_pointed_to_and_the_advice_works(tmp_path, encoding, label):
    text = f"label,radial_load [N]\n{label},100\n"
    try:
        (advice,) = text_table(tmp_path, text, encoding).warnings
    except InputError as error:
        advice = error.remedy
    assert "--encoding" in advice and f"{encoding} ('{label}')" in advice
    assert read_points(tmp_path / "table.csv", encoding=encoding).shown["label"] == [label]


def test_a_garbled_unit_points_to_the_code_page(tmp_path):
    with pytest.raises(InputError, match="--encoding: shift_jis"):
        text_table(tmp_path, "fit.interference [μm]\n20\n", "shift_jis")


@pytest.mark.parametrize(
    "text", ["Größe", "µm/(m·°C)", "N/mm²", "rotação", "été, à vide", "„Prüfstand“", "Œuvre", "±5°"]
)
def test_western_text_is_not_taken_for_garbled(text):
    assert not looks_garbled(text)


def test_a_heading_in_full_width_brackets_is_read(tmp_path):
    points = text_table(tmp_path, "label,speed（ｒｐｍ）\na,3000\n")
    assert points.values["operation.speed"] == pytest.approx([100 * math.pi])


@pytest.mark.parametrize("body", ["９５０．５\n20", "950.5 N\n20", "N\n950.5\n20", "[N]\n950.5\n20"])
def test_full_width_digits_and_a_repeated_unit_are_read(tmp_path, body):
    assert text_table(tmp_path, f"radial_load [N]\n{body}").values[LOAD].tolist() == [950.5, 20]


@pytest.mark.parametrize("first", ["kN", "2 kN", "n/a"])
def test_another_unit_under_the_heading_is_an_error(tmp_path, first):
    assert list(text_table(tmp_path, f"radial_load [N]\n{first}\n20").errors) == [0]


def test_a_total_is_found_under_any_heading(tmp_path):
    assert list(text_table(tmp_path, "Lastfall,radial_load [N]\na,100\nSumme,100").errors) == [1]


def test_a_case_pasted_from_a_page_is_read(tmp_path):
    (tmp_path / "case.toml").write_text("[bearing]\ndesignation\u00a0= “6208”\n", encoding="utf-8")
    assert load_case(tmp_path / "case.toml").bearing.bore == 0.04


@pytest.mark.parametrize(
    "text",
    [
        *("18 µm/(m·°C)", "18 µm/m-°C", "18 um/m°C", "18 um/m K", "18 µm m⁻¹ K⁻¹", "18 ppm/°C", "18 ppm/degC"),
        *("18e-6 /C", "18e-6 °C⁻¹", "18e-6 per K", "18e-6 m/(m K)", "0.018 mm/m/K", "18e-6 /℃", "18e-6 1/kelvin"),
        *("18 ×10⁻⁶/K", "18 x 10^-6 /°C", "18x10-6 K-1", "18 10^-6/K", "18 1e-6/K", "18 µm/(m·deg C)"),
        *("10e-6 /°F", "10e-6 in/in/°F", "10 µin/(in·°F)", "10 µin/in-°F", "10 ppm/F", "10e-6 in/(in °R)"),
    ],
)
def test_expansion_for_each_degree(text):
    assert parse_quantity(text, units.EXPANSION) == pytest.approx(18e-6)


@pytest.mark.parametrize("text", ["18 K", "18 °C", "18 ppm", "18 um/m", "18 um/K", "18 10^-6 ppm/K", "18 10^-5/K"])
def test_what_is_no_strain_for_each_degree_is_refused(text):
    with pytest.raises(InputError, match="not a unit"):
        parse_quantity(text, units.EXPANSION)
