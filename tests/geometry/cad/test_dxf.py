"""Only what a person sees as an outline in a DXF file is one."""

import re

import ezdxf
import pytest

from racelife.common import InputError
from racelife.geometry import BareRing, import_ring
from racelife.geometry.cad import dxf_strokes
from racelife.geometry.cad.reading import read_drawing

RING = BareRing(type="cylindrical-roller", bore=0.04, width=0.016)
THICK, THIN = 0.008, 0.004


def outline(wall, x=0, y=0):
    return [(x + r, y + z) for r, z in ((20, -8), (20 + 1e3 * wall, -8), (20 + 1e3 * wall, 8), (20, 8))]


@pytest.fixture
def document():
    document = ezdxf.new(units=4)
    document.linetypes.add("VERDECKT", [15, 12, -3])
    document.linetypes.add("MITTE", [30.5, 24, -3, 0.5, -3])
    document.linetypes.add("DOTS", [3, 0, -3])
    document.linetypes.add("DASHBOARD", [0])
    document.layers.add("off").off()
    document.layers.add("frozen").freeze()
    document.layers.add("unprinted", plot=False)
    document.layers.add("dashed", linetype="VERDECKT")
    document.layers.add("plain")
    return document


@pytest.fixture
def saved(document, tmp_path):
    def save():
        document.saveas(tmp_path / "ring.dxf")
        return tmp_path / "ring.dxf"

    return save


def draw(document, wall, own, *blocks):
    """An outline with its `own` attributes, within blocks that have theirs, from the innermost outward."""
    space = document.modelspace()
    for index, attributes in enumerate(reversed(blocks)):
        space.add_blockref(f"{wall}-{index}", (0, 0), dxfattribs=attributes)
        space = document.blocks.new(f"{wall}-{index}")
    space.add_lwpolyline(outline(wall), close=True, dxfattribs=own)


def wall_of(path, layer=None):
    ring = import_ring(path, RING, layer)
    assert ring.warnings == ()
    return round(ring.section.wall, 9)


UNSEEN = {
    "dashes": [{"linetype": "VERDECKT"}],
    "dots": [{"linetype": "dots"}],
    "an undefined dashed linetype": [{"linetype": "ACAD_ISO02W100"}],
    "dashes by layer": [{"layer": "dashed"}],
    "dashes by block": [{"linetype": "ByBlock"}, {"linetype": "VERDECKT"}],
    "dashes by two blocks and a layer": [{"linetype": "BYBLOCK"}, {"linetype": "BYBLOCK"}, {"layer": "dashed"}],
    "dashes by the block's layer": [{}, {"layer": "dashed"}],
    "invisible": [{"invisible": 1}],
    "in an invisible block": [{"layer": "plain"}, {}, {"invisible": 1}],
    "off": [{"layer": "OFF"}],
    "frozen": [{"layer": "frozen"}],
    "not printed": [{"layer": "unprinted"}],
    "defpoints": [{"layer": "Defpoints"}],
    "in a frozen block": [{"layer": "plain"}, {"layer": "plain"}, {"layer": "frozen"}],
    "on layer 0 of a block that is off": [{}, {}, {"layer": "off"}],
}
SEEN = {
    "a full line with a dashed name": [{"linetype": "DASHBOARD"}],
    "a full line on a dashed layer": [{"layer": "dashed", "linetype": "Continuous"}],
    "by block, in none": [{"layer": "dashed", "linetype": "BYBLOCK"}],
    "by layer, in a dashed block": [{"layer": "plain"}, {"linetype": "VERDECKT"}],
    "on its own layer in a block that is off": [{"layer": "plain"}, {"layer": "off"}],
}


@pytest.mark.parametrize("how", UNSEEN)
def test_an_outline_that_does_not_show_is_passed_over(document, saved, how):
    draw(document, THIN, *UNSEEN[how])
    draw(document, THICK, {})
    assert wall_of(saved()) == THICK


@pytest.mark.parametrize("how", SEEN)
def test_an_outline_that_shows_is_read(document, saved, how):
    draw(document, THIN, *SEEN[how])
    assert wall_of(saved()) == THIN


@pytest.mark.parametrize("layer", ["off", "frozen", "unprinted", "dashed"])
@pytest.mark.parametrize("in_block", [False, True])
def test_the_layer_that_a_refusal_names_is_read(document, saved, layer, in_block):
    draw(document, THIN, *[{}] * in_block, {"layer": layer})
    with pytest.raises(InputError, match="no visible lines") as refusal:
        wall_of(saved())
    assert wall_of(saved(), re.search(r'layer = "(\w+)"', refusal.value.remedy)[1]) == THIN


@pytest.mark.parametrize("how", [{"linetype": "VERDECKT"}, {"invisible": 1}])
def test_a_named_layer_gives_only_its_full_lines(document, saved, how):
    draw(document, THIN, {"layer": "plain"} | how)
    draw(document, THICK, {"layer": "plain"})
    assert wall_of(saved(), "plain") == THICK


AXES = {
    "line": lambda space: space.add_line((50, 0), (50, 99), dxfattribs={"linetype": "MITTE"}),
    "by layer": lambda space: space.add_line((50, 0), (50, 99), dxfattribs={"layer": "dashed"}),
    "not printed": lambda space: space.add_line((50, 0), (50, 99), dxfattribs={"layer": "unprinted"}),
    "polyline": lambda space: space.add_lwpolyline([(50, 0), (50, 99)], dxfattribs={"linetype": "MITTE"}),
    "construction line": lambda space: space.add_xline((50, 0), (0, 1)),
}


@pytest.mark.parametrize("axis", AXES)
def test_a_centre_line_gives_the_axis(document, saved, axis):
    document.modelspace().add_lwpolyline(outline(THICK, 50, 30), close=True)
    AXES[axis](document.modelspace())
    assert wall_of(saved()) == THICK


@pytest.mark.parametrize("in_block", [False, True])
def test_an_unknown_entity_is_skipped(document, saved, in_block):
    draw(document, THICK, {}, *[{}] * in_block)
    (document.blocks.get(f"{THICK}-0") if in_block else document.modelspace()).add_point((1, 1))
    path = saved()
    path.write_text(path.read_text().replace("\nPOINT\n", "\nRTEXT\n"))
    assert wall_of(path) == THICK


def test_lines_that_are_padded_with_spaces_are_read(document, saved):
    draw(document, THICK, {})
    path = saved()
    path.write_text(path.read_text().replace("\n", "  \r\n"), newline="")
    assert wall_of(path) == THICK


def test_a_binary_file_is_read(document, tmp_path):
    draw(document, THICK, {})
    document.saveas(tmp_path / "ring.dxf", fmt="bin")
    assert wall_of(tmp_path / "ring.dxf") == THICK


def test_a_missing_block_is_skipped(document, saved):
    draw(document, THICK, {})
    document.modelspace().add_blockref("elsewhere", (0, 0))
    assert wall_of(saved()) == THICK


def test_nested_blocks_are_moved_turned_and_scaled(document, saved):
    document.blocks.new("inner", base_point=(1, 0)).add_arc((1, 0), 1, 0, 90)
    document.blocks.new("outer").add_blockref("inner", (3, 0), dxfattribs={"rotation": 90})
    document.modelspace().add_blockref("outer", (0, 10), dxfattribs={"xscale": -2, "yscale": 2})
    first, second = read_drawing(saved()).edges
    assert (*first.start, *second.end, *first.centre) == pytest.approx((-6, 12, -4, 10, -6, 10))


def test_a_stretched_block_makes_a_circle_an_ellipse(document, saved):
    document.blocks.new("round").add_circle((0, 0), 1)
    document.modelspace().add_blockref("round", (0, 0), dxfattribs={"xscale": 2})
    middles = [edge.point(0.5) for edge in read_drawing(saved()).edges]
    assert [(x / 2) ** 2 + y**2 for x, y in middles] == pytest.approx([1] * len(middles), abs=0.003)


def test_an_array_of_blocks_is_drawn_in_each_place(document, saved):
    document.blocks.new("tick").add_line((0, 0), (0, 1))
    document.modelspace().add_blockref("tick", (1, 0)).grid(size=(1, 3), spacing=(0, 5))
    assert [edge.start[0] for edge in read_drawing(saved()).edges] == [1, 6, 11]


def test_the_frame_of_a_smoothed_polyline_is_not_drawn(document, saved):
    document.modelspace().add_polyline2d([(99, 0), *outline(THICK)], close=True).vertices[0].dxf.flags = 16
    assert wall_of(saved()) == THICK


def test_a_block_that_holds_itself_is_refused(document, saved):
    document.blocks.new("loop").add_blockref("loop", (0, 0))
    document.modelspace().add_blockref("loop", (0, 0))
    with pytest.raises(InputError, match="holds itself"):
        read_drawing(saved())


def test_an_endless_array_of_blocks_is_refused(document, saved, monkeypatch):
    monkeypatch.setattr(dxf_strokes, "MAX_ENTITIES", 50)
    document.blocks.new("empty")
    document.modelspace().add_blockref("empty", (0, 0)).grid(size=(30_000, 30_000), spacing=(1, 1))
    with pytest.raises(InputError, match="over 50 entities"):
        read_drawing(saved())


def test_two_different_outlines_of_the_rings_size_are_doubted(document, saved):
    for wall, y in ((THIN, 0), (THICK, 40)):
        document.modelspace().add_lwpolyline(outline(wall, y=y), close=True)
    assert "different outlines of the ring's size" in import_ring(saved(), RING).warnings[0]
