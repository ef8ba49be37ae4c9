"""A file's edges in its own coordinates, whatever its format and whatever part it shows."""

from pathlib import Path

from ...common.errors import require, require_choice
from ...common.files import read_bytes
from .drawing import MAX_EDGES, Drawing
from .dxf import read_dxf
from .gmsh_files import read_mesh, read_step
from .point_list import read_points

SUFFIXES = (".dxf", ".step", ".stp", ".csv", ".txt", ".xlsx", ".msh")


def read_drawing(path: Path, layer: str | None = None) -> Drawing:
    """By the reader that its suffix calls for."""
    suffix = path.suffix.lower()
    require_choice(suffix, SUFFIXES, "ring.file")
    require(layer is None or suffix == ".dxf", "ring.layer", "only a DXF file has layers", "Remove the key")
    require(read_bytes(path).strip(), "", "the file is empty", "Export it again")
    if suffix == ".dxf":
        drawing = read_dxf(path, layer)
    else:
        drawing = {".step": read_step, ".stp": read_step, ".msh": read_mesh}.get(suffix, read_points)(path)
    require(len(drawing.edges) <= MAX_EDGES, "", f"it has over {MAX_EDGES:,} edges", "Export the ring alone")
    return drawing
