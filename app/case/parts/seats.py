"""The shaft and the housing of a case: tubes, or drawn in a file."""

from dataclasses import dataclass, replace
from functools import lru_cache
from pathlib import Path

from ....common.errors import InputError, in_file, require
from ....common.files import read_bytes
from ....common.si import mm
from ....geometry.assembly import SPACER, assemble, placed_rings
from ....geometry.cad.seat_import import ImportedSeat, import_seat, require_clear
from ....geometry.seats import Neighbour, Seat, Shaft
from ....geometry.section import INNER, OUTER, Section
from ....life.loads.arrangement import Arrangement
from ..assumptions import Defaults
from ..keys import CaseKeys


@dataclass(frozen=True)
class _SeatKeys:
    """The dotted keys of one seat. `far` and `overhang` are those of a tube."""

    name: str
    table: str
    file: str
    layer: str
    far: str
    overhang: str


_KEYS = {
    INNER: _SeatKeys("shaft", "fit", "fit.shaft_file", "fit.shaft_layer", "fit.shaft_bore", "fit.shaft_overhang"),
    OUTER: _SeatKeys(
        "housing", "housing", "housing.file", "housing.layer", "housing.outside_diameter", "housing.overhang"
    ),
}


@lru_cache(maxsize=8)
def _imported(
    path: Path, content: int, section: Section, seat: Seat, position: float, way: int, layer: str | None
) -> ImportedSeat:
    """`content` is a hash of the file, so that a changed file is read again."""
    return import_seat(path, section, seat, position, way, layer)


def is_drawn(keys: CaseKeys, side: int) -> bool:
    """Whether the case draws the seat of the INNER or the OUTER ring."""
    return keys.value(_KEYS[side].file) is not None


def build_seat(
    keys: CaseKeys,
    tube: Seat,
    section: Section,
    facing: Section | None,
    arrangement: Arrangement | None,
    folder: Path,
    defaults: Defaults,
) -> Seat:
    """The `tube` with the other rings of a set on it; or the drawing in its stead. `facing` is the other ring."""
    own = _KEYS[section.side]
    seat = replace(tube, neighbours=arrangement.neighbours(section.side, section.width) if arrangement else ())
    if not is_drawn(keys, section.side):
        for key in (own.layer, f"{own.table}.position", f"{own.table}.reversed"):
            require(keys.value(key) is None, key, f"there is no {own.file}", "Remove the key")
        return seat
    for key in (own.far, own.overhang):
        require(keys.value(key) is None, key, f"the {own.name} is also given by {own.file}", "Keep one of them")
    path, position = folder / keys.value(own.file), defaults.get(f"{own.table}.position", 0.0)
    toward = _toward(keys, section.side, defaults)
    way = toward * (arrangement.directions[0] if arrangement else 1)
    try:
        found = _imported(path, hash(read_bytes(path)), section, seat, position, way, keys.value(own.layer))
    except InputError as error:
        error.key = {"ring.file": own.file, "ring.layer": own.layer}.get(error.key, error.key)
        error.remedy = error.remedy.replace("ring.layer", own.layer).replace(
            "the ring's section", f"the {own.name}'s section"
        )
        raise
    far = 2 * (section.seat_radius - section.side * found.wall)
    seat = type(tube)(max(far, 0.0), None, seat.neighbours, found.outline)
    with in_file(path):
        bearing_on = _check_room(keys, seat, section, facing, arrangement, found.first)
    defaults.note(own.file, f"{found.reading}; {bearing_on}", "found from the bearing's size")
    defaults.warnings.extend(found.warnings)
    return seat


def _toward(keys: CaseKeys, side: int, defaults: Defaults) -> int:
    """The way along the drawing's z in which a ring that carries a positive thrust has its loaded shoulder."""
    key = f"{_KEYS[side].table}.reversed"
    # In one drawing of both, the two rings' loaded shoulders point opposite ways.
    together = side == OUTER and keys.housing.file == keys.fit.shaft_file
    is_reversed = keys.value(key)
    if is_reversed is None:
        is_reversed = together and not keys.fit.reversed
        shoulder = f"the loaded shoulder points toward {'-z' if is_reversed else '+z'}"
        defaults.note(key, f"{str(is_reversed).lower()}: {shoulder}")
    return -1 if is_reversed else 1


def _check_room(
    keys: CaseKeys,
    seat: Seat,
    section: Section,
    facing: Section | None,
    arrangement: Arrangement | None,
    first: Neighbour,
) -> str:
    """Refuse a drawing that overlaps a spacer or the other rings. Returns what its faces bear on."""
    own, outline = _KEYS[section.side], seat.outline or ()
    assembly = assemble(section, seat, keys.value(f"{own.table}.abutment_diameter"))
    others = [(body.placed_outline, "the spacer") for body in assembly.stack if body.kind == SPACER]
    if facing:
        neighbours = arrangement.neighbours(facing.side, section.width) if arrangement else ()
        mirror, name = Neighbour(0.0, -1), "the outer ring" if facing.side == OUTER else "the inner ring"
        others += [
            (mirror.seen_from(ring.placed_outline), name) for ring in placed_rings(facing, Shaft(neighbours=neighbours))
        ]
    for other, name in others:
        require_clear(outline, other, first, own.name, name)
    key, cause = f"{own.table}.clamp_force", f"the drawn {own.name} holds both ends of the rings"
    require(assembly.open_ends or keys.value(key) is None, key, cause, "Leave the nut or the cover out of the drawing")
    heights = sorted(first.position + first.way * assembly.stack[index].end(way) for index, way in assembly.stops)
    return f"it bears on their faces at z = {' and '.join(map(mm, heights))}" if heights else "it bears on no face"
