import math
import tomllib
from contextlib import suppress
from datetime import timedelta

import numpy as np
import openpyxl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from racelife.app import example_text, load_case, read_points
from racelife.app.case import keys as schema
from racelife.common import InputError, units
from racelife.common.units import parse_quantity

ENCODINGS = st.sampled_from(["utf-8", "utf-8-sig", "utf-16", "cp1252"])


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return tmp_path_factory.mktemp("readers")


@pytest.mark.parametrize(
    ("kind", "value", "spellings"),
    [
        (
            units.SPEED,
            100 * math.pi,
            "3000 rpm|3000 RPM|3000 r/min|3000 1/min|3000 min⁻¹|3000 min-1|50 Hz|50 1/s|3 000 rpm|0.05 kHz",
        ),
        (units.LENGTH, 2.54e-5, "25.4 um|25.4 µm|25,4 μm|1 mil|0.001 in|0.0254 MM|2.54e-5m|25400 nm"),
        (units.STRESS, 2e7, "20 MPa|20 mpa|20 N/mm²|20 N/mm2|20 N / mm^2|200 bar|20,000,000 Pa|2.900754755 ksi"),
        (units.TEMPERATURE, 373.15, "100 degC|100 °C|100°c|212 degF|212 °F|373.15 K|100 deg C"),
        (units.MOMENT, 12.0, "12 N m|12 Nm|12 N·m|12 N-m|12000 N*mm"),
        (units.EXPANSION, 1.8e-5, "18 um/m/K|18e-6 1/K|18e-6 /°C|10 uin/in/degF|10e-6 1/degF|18 µm/(m K)"),
        (units.ANGLE, math.pi / 6, "30 deg|30°|30 Degrees"),
    ],
)
def test_spellings_of_one_quantity(kind, value, spellings):
    assert [parse_quantity(text, kind) for text in spellings.split("|")] == pytest.approx(
        [value] * len(spellings.split("|"))
    )


@pytest.mark.parametrize(
    "text", ["2*3 mm", "1 mm**9**9**9", "1 __import__('os')", "1e999 mm", "1.2.3 mm", "1 2 mm", "mm"]
)
def test_a_quantity_is_never_an_expression(text):
    with pytest.raises(InputError):
        parse_quantity(text, units.LENGTH)


@settings(max_examples=300)
@given(st.sampled_from(sorted(schema.KEYS)), st.sampled_from(["45mm", "6205", "roller-0210", "catalogue"]), st.data())
def test_any_value_under_any_key_is_read_or_refused(key, example, data):
    kind, (table, name) = schema.kind_of(key), key.split(".")
    quantities = st.floats().map(lambda value: f"{value} {kind.example.partition(' ')[2] if kind else ''}")
    document = tomllib.loads(example_text(example))
    document.setdefault(table, {})[name] = data.draw(
        quantities | st.text() | st.floats() | st.integers() | st.lists(st.booleans())
    )
    try:
        assert load_case(document).section.area > 0
    except InputError as error:
        assert error.cause
        assert error.remedy


@given(ENCODINGS, st.sampled_from(["\n", "\r\n"]), st.sampled_from([str, str.upper]), st.booleans())
def test_a_case_as_people_save_it(folder, encoding, newline, letters, commas):
    text = letters(example_text("45mm")).replace("6.89 MPa", "6.89 N/mm²").replace("= FALSE", "= false")
    text = text.replace('"9.5', '"9,5').replace('"6.89', '"6,89') if commas else text
    (folder / "case.toml").write_bytes(text.replace("\n", newline).encode(encoding))
    assert load_case(folder / "case.toml").keys == load_case(tomllib.loads(example_text("45mm"))).keys


def test_a_point_beside_a_decimal_comma_is_ambiguous():
    document = tomllib.loads(example_text("45mm").replace("9.5 mm", "9,5 mm").replace("15000 rpm", "15.000 rpm"))
    with pytest.raises(InputError, match=r"operation\.speed.*ambiguous beside"):
        load_case(document)


@given(
    st.lists(st.tuples(st.integers(0, 50000), st.integers(-9999, 99999)), min_size=1, max_size=6),
    ENCODINGS,
    st.sampled_from([(",", "."), (";", ","), (";", "."), ("\t", "."), ("\t", ","), (", ", ".")]),
    st.sampled_from(["", "Test rig 3, run 2\n\n", "# exported\n"]),
    st.sampled_from(["\n", "\r\n", "\n\n"]),
    st.sampled_from([str, str.upper]),
)
def test_a_table_as_people_save_it(folder, rows, encoding, marks, title, newline, letters):
    delimiter, mark = marks
    lines = [letters(f"Speed [1/min]{delimiter}fit.interference (µm)").replace("Μ", "µ")]
    lines += [f"{speed}{delimiter}{f'{size / 100:.2f}'.replace('.', mark)}" for speed, size in rows]
    (folder / "points.csv").write_bytes((title + newline.join([*lines, delimiter])).encode(encoding))
    points = read_points(folder / "points.csv")
    assert points.errors == {}
    assert np.column_stack(list(points.values.values())) == pytest.approx(np.array(rows) * [math.pi / 30, 1e-8])


@pytest.mark.parametrize(
    "body",
    ["12,000;20,6", "12.000;20,6", "12.000;20", "12000;20,6\n9000;20.5", '"12,000";20.5', "12,000;20\n16,000;20"],
)
def test_an_ambiguous_table_is_refused(tmp_path, body):
    (tmp_path / "points.csv").write_text(f"speed [rpm];axial_load [kN]\n{body}\n")
    with pytest.raises(InputError, match=r"line \d.*(ambiguous|decimal comma)"):
        read_points(tmp_path / "points.csv")


def test_a_likely_decimal_comma_is_read_with_a_warning(tmp_path):
    (tmp_path / "points.csv").write_text("speed [rpm];axial_load [kN]\n12000;22,241\n")
    points = read_points(tmp_path / "points.csv")
    assert points.values["operation.axial_load"] == pytest.approx([22241])
    assert "decimal comma" in points.warnings[0]


@settings(max_examples=200)
@given(
    st.sampled_from([b"", b"speed [rpm],axial_load [N]\n", b"speed;model\n"]),
    st.binary() | st.text('0123456789,;."\n\t e-').map(str.encode),
)
def test_any_bytes_are_read_or_refused(folder, header, body):
    (folder / "noise.csv").write_bytes(header + body)
    with suppress(InputError):
        points = read_points(folder / "noise.csv")
        for column in points.values.values():
            assert all(row in points.errors or cell == cell for row, cell in enumerate(column))


def test_limits(tmp_path, monkeypatch):
    (tmp_path / "points.csv").write_text("speed [rpm]\n" + "1\n" * 11)
    monkeypatch.setattr("racelife.app.case.points.MAX_ROWS", 10)
    with pytest.raises(InputError, match="over 10 rows"):
        read_points(tmp_path / "points.csv")
    monkeypatch.setattr("racelife.common.files.MAX_BYTES", 10)
    with pytest.raises(InputError, match="the file is over"):
        read_points(tmp_path / "points.csv")


def test_a_units_row_an_empty_column_a_spreadsheet_error_and_a_total(tmp_path):
    rows = ["speed,,axial_load,label", "1/min,,[kN],", "3000,,2,a", "#DIV/0!,,3,b", "# a remark", "3000,,5,Total"]
    (tmp_path / "points.csv").write_text("\n".join(rows))
    points = read_points(tmp_path / "points.csv")
    assert points.values["operation.axial_load"] == pytest.approx([2000, 3000, 5000])
    assert list(points.errors) == [1, 2]


def test_a_first_row_with_no_numbers_is_not_taken_for_units(tmp_path):
    (tmp_path / "points.csv").write_text("label,bearing.element_count\nas built,\nmore balls,15\n")
    points = read_points(tmp_path / "points.csv")
    assert len(points.values["bearing.element_count"]) == 2


def test_percentages_in_cells_are_added_up_and_never_mixed_with_durations(tmp_path):
    (tmp_path / "points.csv").write_text("speed [rpm],time\n9000,60%\n15000,30%\n")
    assert "add up to 90" in read_points(tmp_path / "points.csv").warnings[0]
    (tmp_path / "points.csv").write_text("speed [rpm],time\n9000,90%\n15000,2 h\n")
    with pytest.raises(InputError, match="only some of its cells are percentages"):
        read_points(tmp_path / "points.csv")


def test_a_thousands_point_between_tabs_is_ambiguous(tmp_path):
    (tmp_path / "points.csv").write_text("speed [rpm]\tradial_load [N]\n12.000\t4.500\n")
    with pytest.raises(InputError, match="ambiguous"):
        read_points(tmp_path / "points.csv")


def test_a_hidden_sheet_is_passed_over_and_durations_are_read(tmp_path):
    book = openpyxl.Workbook()
    book.active.append(["speed [rpm]"])
    book.active.append([1])
    sheet = book.create_sheet()
    for row in (["label", "speed [rpm]", "duration"], ["#1", 3000, timedelta(hours=2)], ["# 2", 3000, "30 min"]):
        sheet.append(row)
    book.active, book.worksheets[0].sheet_state = sheet, "hidden"
    book.save(tmp_path / "points.xlsx")
    assert read_points(tmp_path / "points.xlsx").time == pytest.approx([7200, 1800])
