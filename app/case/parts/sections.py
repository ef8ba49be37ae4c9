"""The ring sections of a case: built in, or drawn in a file."""

import math
from functools import lru_cache
from pathlib import Path
from typing import TYPE_CHECKING

from ....common.errors import InputError, require, under_table
from ....common.files import read_bytes
from ....common.si import mm
from ....geometry.bearing import BareRing, Bearing
from ....geometry.rings import bearing_ring, outer_ring
from ....geometry.section import INNER, Section
from ..assumptions import Defaults
from ..keys import CaseKeys
from .seats import build_cone

if TYPE_CHECKING:
    from ....geometry.cad.ring_import import ImportedRing


@lru_cache(maxsize=4)
def _imported(
    path: Path,
    content: int,
    bearing: Bearing | BareRing,
    layer: str | None,
    side: int,
    taper: float,
    estimated: tuple[str, ...],
) -> "ImportedRing":
    """`content` is a hash of the file, so that a changed file is read again."""
    from ....geometry.cad.ring_import import import_ring

    return import_ring(path, bearing, layer, side, taper, estimated)


def _estimated(keys: CaseKeys) -> tuple[str, ...]:
    """The bearing's fields that neither the case, nor its designation, nor its model tells."""
    known = {name for name in keys.bearing.given() if "estimated" not in keys.filled.get(f"bearing.{name}", "")}
    if known & {"e", "y"}:
        known.add("contact_angle")
    return tuple(
        name for name in ("contact_angle", "pitch_diameter", "element_diameter", "roller_length") if name not in known
    )


def _leeway(bearing: Bearing | BareRing, estimated: tuple[str, ...]) -> float:
    """How far a raceway's diameter may lie from the bearing's. An inclined one may be drawn off the rollers' middle."""
    element = bearing.element_diameter or 0.0
    if not bearing.traits.rings:
        return 0.05 * element
    is_rough = {"pitch_diameter", "element_diameter"} & set(estimated)
    return (0.4 if is_rough else 0.05) * element + 0.2 * bearing.width * math.tan(bearing.contact_angle)


def build_section(keys: CaseKeys, side: int, bearing: Bearing | BareRing, folder: Path, defaults: Defaults) -> Section:
    """The INNER or the OUTER ring. A file that it names lies in `folder`."""
    table, given = ("ring", keys.ring) if side == INNER else ("outer_ring", keys.outer_ring)
    sizes = given.given("groove_diameter", "shoulder_diameter", "chamfer", "relief_taper")
    cone, estimated = build_cone(keys) if side == INNER else None, _estimated(keys)
    taper = 1 / cone.taper if cone else 0.0
    if given.file is not None:
        for name in sizes | given.given("section"):
            raise InputError(f"{table}.{name}", f"the ring is also given by {table}.file", "Keep one of them")
        path = folder / given.file
        with under_table("ring", table):
            ring = _imported(path, hash(read_bytes(path)), bearing, given.layer, side, taper, estimated)
        section = ring.section
        defaults.note(f"{table}.file", ring.reading, "found from the bearing's size")
        defaults.warnings.extend(ring.warnings)
    else:
        require(given.layer is None, f"{table}.layer", f"there is no {table}.file", "Remove the key")
        section = (bearing_ring if side == INNER else outer_ring)(bearing, given.section, **sizes)
        defaults.get(f"{table}.section", section.kind)
        defaults.get(f"{table}.groove_diameter", 2 * section.groove_radius, origin="from the bearing")
        defaults.get(f"{table}.shoulder_diameter", 2 * section.shoulder_radius, section.kind != "plain")
        defaults.get(f"{table}.chamfer", 0.0)
        defaults.get(f"{table}.relief_taper", 0.0, section.kind == "relieved")
    expected = bearing.groove_diameter if side == INNER else bearing.outer_groove_diameter
    if expected and abs(2 * section.groove_radius - expected) > _leeway(bearing, estimated):
        defaults.warnings.append(
            f"the {table.replace('_', ' ')}'s raceway is at {mm(2 * section.groove_radius)}, but the bearing's pitch "
            f"and elements put it at {mm(expected)}: check both."
        )
    return section.with_taper(taper) if taper and not section.taper else section
