"""Ring sections from DXF, STEP, CSV and Gmsh files."""

from .ring_import import ImportedRing, import_ring

__all__ = ["ImportedRing", "import_ring"]
