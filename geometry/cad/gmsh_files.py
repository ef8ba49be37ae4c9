"""Profiles from the files that Gmsh reads: STEP faces and solids, and its own meshes.

A damaged file can crash the native readers, and OpenCASCADE prints to stdout and remembers the last
file's unit. So each file is read in an interpreter of its own.
"""

import tempfile
from collections import Counter
from collections.abc import Callable
from functools import lru_cache
from pathlib import Path
from typing import Any

import numpy as np

from ...common.errors import InputError, RacelifeError, require
from ...common.files import read_bytes
from ...common.isolated import Crashed, run_isolated
from ...common.si import Floats
from ..gmsh_session import gmsh_session
from .drawing import Drawing, arc_through, lines
from .solids.curves import as_edges, boundary_points
from .solids.model import read_solids

# Gmsh's element types: the number of corners and of nodes.
_SURFACE_ELEMENTS = {2: (3, 3), 9: (3, 6), 3: (4, 4), 16: (4, 8), 10: (4, 9)}


def read_step(path: Path) -> Drawing:
    """One plane face in a coordinate plane, or solids about any axis."""
    return _read(path, b"ISO-10303", ".step", "STEP", _step)


def read_mesh(path: Path) -> Drawing:
    """The boundary of a plane mesh of triangles or quadrangles, linear or quadratic."""
    return _read(path, b"$MeshFormat", ".msh", "Gmsh mesh", _mesh)


def _read(path: Path, signature: bytes, suffix: str, name: str, reader: Callable[[Any, str], Drawing]) -> Drawing:
    # Gmsh runs a file that it does not recognise as a script, so only a known start is let through.
    data = read_bytes(path).removeprefix(b"\xef\xbb\xbf").lstrip()
    require(data.startswith(signature), "", f"this is not a {name} file", "Export it again")
    return _read_apart(data, suffix, name, reader)


@lru_cache(maxsize=2)
def _read_apart(data: bytes, suffix: str, name: str, reader: Callable[[Any, str], Drawing]) -> Drawing:
    try:
        return run_isolated(_open, data, suffix, reader, timeout=50)
    except Crashed as error:
        raise InputError(
            "", f"this {name} file is damaged or too large ({error})", "Export the bearing alone"
        ) from error


def _open(data: bytes, suffix: str, reader: Callable[[Any, str], Drawing]) -> Drawing:
    # A lone copy, since Gmsh would also run an options file that lay beside the original.
    with tempfile.TemporaryDirectory() as folder, gmsh_session() as gmsh:
        copy = Path(folder) / f"ring{suffix}"
        copy.write_bytes(data)
        try:
            return reader(gmsh, str(copy))
        except RacelifeError:
            raise
        except Exception as error:  # Gmsh raises nothing narrower.
            cause = f"it is damaged or cut short ({str(error).replace(str(copy), copy.name)})"
            raise InputError("", cause, "Export it again") from error


def _step(gmsh: Any, path: str) -> Drawing:
    gmsh.option.setString("Geometry.OCCTargetUnit", "MM")
    gmsh.option.setNumber("Geometry.OCCImportLabels", 0)  # Names and colours take minutes in a large assembly.
    gmsh.model.occ.importShapes(path)
    gmsh.model.occ.synchronize()
    if gmsh.model.getEntities(3):
        return read_solids(gmsh)
    faces = gmsh.model.getEntities(2)
    require(
        len(faces) == 1, "", f"it holds {len(faces)} faces, and no solid", "Export solids, or the section as one face"
    )
    curves = boundary_points(gmsh, faces)
    return Drawing(as_edges(curves, _plane(np.concatenate(curves))), "mm")


def _mesh(gmsh: Any, path: str) -> Drawing:
    gmsh.merge(path)
    tags, coordinates, _ = gmsh.model.mesh.getNodes()
    types, _, nodes = gmsh.model.mesh.getElements(2)
    require(
        len(types) and set(types) <= set(_SURFACE_ELEMENTS) and not len(gmsh.model.mesh.getElements(3)[0]),
        "",
        "it is not a plane mesh of linear or quadratic triangles or quadrangles",
        "Save a 2D mesh of the section",
    )
    coordinates = coordinates.reshape(-1, 3)
    points = dict(zip(tags.tolist(), coordinates[:, _plane(coordinates)], strict=True))
    sides: Counter[tuple[int, ...]] = Counter()
    for element_type, flat in zip(types, nodes, strict=True):
        corners, count = _SURFACE_ELEMENTS[element_type]
        # An element in two physical groups is written twice.
        for element in np.unique(flat.reshape(-1, count), axis=0).tolist():
            for i in range(corners):
                first, last = sorted((element[i], element[(i + 1) % corners]))
                sides[(first, *element[corners + i : corners + i + 1], last)] += 1
    boundary = ([points[node] for node in side] for side, uses in sides.items() if uses == 1)
    return Drawing([arc_through(*side) if len(side) == 3 else lines(side)[0] for side in boundary])


def _plane(points: Floats) -> list[int]:
    """The two coordinates that vary."""
    spread = np.ptp(points, axis=0)
    require(
        spread.min() < 1e-5 * spread.max(),
        "",
        "the section does not lie in the xy, xz or yz plane",
        "Put it in one of them, with the ring's axis along a coordinate axis",
    )
    return [axis for axis in range(3) if axis != spread.argmin()]
