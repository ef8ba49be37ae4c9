"""A profile from the model space of a DXF file."""

import logging
import math
import tempfile
from pathlib import Path
from typing import Any

from ...common.errors import InputError, require
from ...common.files import read_bytes
from ..outline import Edge
from .drawing import MAX_EDGES, Drawing, arc_through, lines
from .dxf_strokes import CURVES, Stroke, strokes

_INSUNITS = {1: "in", 2: "ft", 4: "mm", 5: "cm", 6: "m", 13: "um"}
_FRAME_POINT = 16  # The flag of a vertex that steers a smoothed polyline, and is not on it.


def read_dxf(path: Path, layer: str | None = None) -> Drawing:
    """The lines, arcs, polylines, splines and ellipses that show as full lines, in blocks too.

    A broken line, a construction line or one that is not printed may mark the axis. Whatever is invisible, off or
    frozen counts for nothing, unless `layer` names its layer; nor do text, dimensions, hatches and lone lines.
    """
    logging.getLogger("ezdxf").addHandler(logging.NullHandler())
    data = read_bytes(path)
    try:
        document = _document(data)
        found = strokes(document, layer)
        outline = _outline(found, layer)
        require(len(outline) <= MAX_EDGES, "", f"it has over {MAX_EDGES:,} edges", "Export the ring alone")
        edges = [edge for stroke in outline for edge in _edges(stroke.entity, stroke.matrix)]
        guides = [edge for stroke in filter(_is_guide, found) for edge in _edges(stroke.entity, stroke.matrix)]
    except InputError:
        raise
    except Exception as error:  # A damaged file fails in many ways inside ezdxf.
        reason = "no DXF header" if isinstance(error, OSError) else str(error)
        cause = f"this is not a whole DXF file ({reason or 'it ends early'})"
        raise InputError("", cause, "Export it again as DXF") from error
    if not edges:
        raise _nothing_shows(found, layer)
    stated = b"$INSUNITS" in data  # Where the file has none, ezdxf fills in metres.
    unit = _INSUNITS.get(document.header.get("$INSUNITS", 0)) if stated else None
    return Drawing(edges, unit, centre_lines=tuple(edge for edge in guides if not edge.sweep))


def _document(data: bytes) -> Any:
    """Some programs pad their lines with spaces, which ezdxf does not expect. It reads an encoding only from a file."""
    import ezdxf.filemanagement

    if not data.startswith(b"AutoCAD Binary DXF"):
        data = b"".join(line.rstrip() + b"\n" for line in data.splitlines())
    with tempfile.TemporaryDirectory() as folder:
        copy = Path(folder) / "ring.dxf"
        copy.write_bytes(data)
        return ezdxf.filemanagement.readfile(copy)


def _outline(found: list[Stroke], layer: str | None) -> list[Stroke]:
    """What a person takes for outlines. A layer that is asked for may have broken lines only."""
    curves = [stroke for stroke in found if stroke.shown and stroke.plotted and stroke.entity.dxftype() in CURVES]
    if layer is None:
        return [stroke for stroke in curves if not stroke.broken]
    on_layer = [stroke for stroke in curves if stroke.layer.lower() == layer.lower()]
    return [stroke for stroke in on_layer if not stroke.broken] or on_layer


def _is_guide(stroke: Stroke) -> bool:
    """Whether it may mark the axis: a broken line, a construction line, or one that is not printed."""
    kind = stroke.entity.dxftype()
    straight = kind in ("LINE", "LWPOLYLINE", "POLYLINE")
    return stroke.shown and (kind not in CURVES or (straight and (stroke.broken or not stroke.plotted)))


def _nothing_shows(found: list[Stroke], layer: str | None) -> InputError:
    where = f"on the layer '{layer}'" if layer else "in its model space"
    cause = f"it has no visible lines, arcs or polylines {where}"
    others = sorted({stroke.layer for stroke in found if stroke.entity.dxftype() in CURVES} - {layer})
    if not others:
        return InputError("", cause, "Draw the profile there; explode a region, a hatch or a solid into lines")
    names = " or ".join(f'layer = "{name}"' for name in others[:8])
    return InputError("", cause, f"Name the profile's layer beside the key file, even a hidden or dashed one: {names}")


def _edges(entity: Any, matrix: Any) -> list[Edge]:
    kind = entity.dxftype()
    if kind in ("LWPOLYLINE", "POLYLINE"):
        return [edge for part in _pieces(entity) for edge in _edges(part, matrix)]
    if kind == "LINE":
        return lines(matrix.transform_vertices([entity.dxf.start, entity.dxf.end]))
    if kind in ("XLINE", "RAY"):
        return lines(matrix.transform_vertices([entity.dxf.start, entity.dxf.start + entity.dxf.unit_vector]))
    if kind in ("ARC", "CIRCLE"):
        return _arcs(entity, matrix)
    if kind in ("SPLINE", "ELLIPSE"):
        length = sum(edge.length for edge in lines(entity.flattening(math.inf)))
        return lines(matrix.transform_vertices(entity.flattening(1e-5 * length, 16)))
    return []


def _pieces(polyline: Any) -> Any:
    polyline = polyline.copy()
    polyline.dxf.discard("linetype")  # ezdxf would refuse one that the file does not define.
    if polyline.dxftype() == "POLYLINE":
        polyline.vertices[:] = [vertex for vertex in polyline.vertices if not vertex.dxf.flags & _FRAME_POINT]
    return polyline.virtual_entities()


def _arcs(entity: Any, matrix: Any) -> list[Edge]:
    """An arc or a circle in two halves; or in facets, if its block is stretched and makes it an ellipse."""
    whole = entity.dxftype() == "CIRCLE"
    start = 0 if whole else entity.dxf.start_angle
    span = 360 if whole else (entity.dxf.end_angle - start) % 360
    x, y = matrix.ux, matrix.uy
    stays_round = math.isclose(x.magnitude, y.magnitude, rel_tol=1e-6) and abs(x.dot(y)) < 1e-6 * x.magnitude**2
    count = 4 if stays_round else 64
    # `vertices` gives world coordinates, which undoes the object coordinates of a mirrored arc.
    points = list(matrix.transform_vertices(entity.vertices([start + span * i / count for i in range(count + 1)])))
    return [arc_through(*points[:3]), arc_through(*points[2:])] if stays_round else lines(points)
