"""How each entity of a DXF file shows, once its layer and the blocks round it have had their say."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from ...common.errors import require

CURVES = ("LINE", "ARC", "CIRCLE", "LWPOLYLINE", "POLYLINE", "SPLINE", "ELLIPSE")
ENDLESS = ("XLINE", "RAY")
MAX_ENTITIES = 200_000
_MAX_DEPTH = 50
_USUALLY_BROKEN = ("CENTER", "DASH", "HIDDEN", "PHANTOM", "DIVIDE", "DOT", "BORDER", "ACAD_ISO")
_DASH_LENGTH = 49  # The group code of one piece of a linetype's pattern. A gap is negative.


@dataclass(frozen=True)
class Stroke:
    """An entity where it is drawn. `matrix` takes its coordinates to those of the model space.

    It is not `shown` if its layer is off, or if that or the layer of a block round it is frozen.
    """

    entity: Any
    matrix: Any
    layer: str = "0"
    broken: bool = False
    shown: bool = True
    plotted: bool = True


def strokes(document: Any, wanted: str | None) -> list[Stroke]:
    """The curves of the model space and of its blocks. The `wanted` layer counts as on, thawed and plotted."""
    from ezdxf.math import Matrix44

    found = []
    for count, stroke in enumerate(_within(document, document.modelspace(), Stroke(None, Matrix44()), wanted, 0)):
        require(count < MAX_ENTITIES, "", f"it has over {MAX_ENTITIES:,} entities", "Export the ring alone")
        if stroke.entity.dxftype() != "INSERT":
            found.append(stroke)
    return found


def _within(document: Any, entities: Any, block: Stroke, wanted: str | None, depth: int) -> Iterator[Stroke]:
    """Each curve and each placing of a block, among the `entities` that `block` places."""
    require(depth < _MAX_DEPTH, "", "one of its blocks holds itself", "Export it again, with its blocks exploded")
    for entity in entities:
        kind = entity.dxftype()
        if kind not in (*CURVES, *ENDLESS, "INSERT") or entity.dxf.invisible:
            continue
        name = block.layer if entity.dxf.layer == "0" else entity.dxf.layer
        layer = document.layers.get(name) if document.layers.has_entry(name) else None
        broken = _is_broken(document, entity.dxf.linetype, layer, block)
        chosen = wanted is not None and name.lower() == wanted.lower()
        thawed = block.shown and (chosen or layer is None or not layer.is_frozen())
        if kind != "INSERT":
            shown = thawed and (chosen or layer is None or layer.is_on())
            plotted = chosen or (name.lower() != "defpoints" and (layer is None or bool(layer.dxf.plot)))
            yield Stroke(entity, block.matrix, name, broken, shown, plotted)
            continue
        # Freezing a block's layer hides all of it. Turning that layer off hides only what is drawn on layer 0.
        for copy in entity.multi_insert() if entity.mcount > 1 else [entity]:
            placed = Stroke(entity, copy.matrix44() @ block.matrix, name, broken, thawed)
            yield placed
            yield from _within(document, entity.block() or (), placed, wanted, depth + 1)


def _is_broken(document: Any, linetype: str, layer: Any, block: Stroke) -> bool:
    """Whether a line has gaps. Only a linetype that the file does not define is judged by its name."""
    if linetype.upper() == "BYBLOCK":
        return block.broken
    if linetype.upper() == "BYLAYER":
        linetype = "CONTINUOUS" if layer is None else layer.dxf.linetype
    if not document.linetypes.has_entry(linetype):
        return linetype.upper().startswith(_USUALLY_BROKEN)
    pattern = document.linetypes.get(linetype).pattern_tags.tags
    return any(tag.code == _DASH_LENGTH and tag.value < 0 for tag in pattern)
