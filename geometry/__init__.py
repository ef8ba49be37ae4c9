"""Bearings, ring sections, shafts, fit classes and meshes. Gmsh and the CAD readers load only when used."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from .bearing import BareRing, Bearing
from .meshing import Mesh, mesh_section
from .rings import SECTION_KINDS, bearing_ring, generic_ring, outer_ring
from .seats import Housing, Shaft
from .section import Section
from .tolerances.fits import FitRange, fit_range, housing_fit_range
from .tolerances.iso5753 import ClearanceGroup, clearance_group

if TYPE_CHECKING:
    from .cad import ImportedRing, import_ring

__all__ = [
    "SECTION_KINDS",
    "BareRing",
    "Bearing",
    "ClearanceGroup",
    "FitRange",
    "Housing",
    "ImportedRing",
    "Mesh",
    "Section",
    "Shaft",
    "bearing_ring",
    "clearance_group",
    "fit_range",
    "generic_ring",
    "housing_fit_range",
    "import_ring",
    "mesh_section",
    "outer_ring",
]


def __getattr__(name: str) -> Any:
    if name not in __all__:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(f"{__name__}.cad"), name)
