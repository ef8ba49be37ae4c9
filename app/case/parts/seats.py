"""The shaft and the housing of a case: tubes, drawn in a file, or a cone with its drive-up."""

from dataclasses import dataclass, replace
from functools import lru_cache
from pathlib import Path
from typing import TYPE_CHECKING

import numpy as np

from ....common.errors import InputError, in_file, require, require_choice
from ....common.files import read_bytes
from ....common.si import Values, mm
from ....geometry.assembly import SPACER, assemble, placed_rings
from ....geometry.mounting import Seating
from ....geometry.seats import Neighbour, Seat, Shaft
from ....geometry.section import INNER, OUTER, Section
from ....life.loads.arrangement import Arrangement
from ....life.rings.drive_up import SLEEVE_SHAFT_CLASS, SLEEVES, TAPERS, Cone, interference_for_reduction
from ....life.rings.hoop import CLOSED_FORMS, closed_form_growth, inapplicable
from ....life.rings.lame import LameFit
from ..assumptions import Defaults
from ..keys import CaseKeys

if TYPE_CHECKING:
    from ....geometry.cad.seat_import import ImportedSeat

_SHAFT_SIZES = ("fit.shaft_class", "fit.shaft_limits")
_USUAL_INTERFERENCE = 6e-4  # Of the bore. Any would do, since the raceway grows in proportion.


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
) -> "ImportedSeat":
    """`content` is a hash of the file, so that a changed file is read again."""
    from ....geometry.cad.seat_import import import_seat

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
    """The `tube` with the other rings of a set on it; or the drawing in its stead. `facing` is the other ring.

    In a STEP solid, z runs along the axis. A face bears on a ring if it is within a thousandth of the ring's width, and
    a clamp pulls on the seat just beyond the ring. If one file holds shaft and housing, the shaft's direction holds.
    """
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
    if isinstance(seat, Shaft):
        seat = replace(seat, bore=max(found.far_diameter, 0.0), overhang=None, outline=found.outline)
    else:
        seat = replace(seat, outside_diameter=found.far_diameter, overhang=None, outline=found.outline)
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
    from ....geometry.cad.seat_import import require_clear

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


def build_cone(keys: CaseKeys) -> Cone | None:
    """None for a cylindrical bore, which can have neither a drive-up nor a sleeve."""
    taper, sleeve = keys.bearing.taper, keys.fit.sleeve
    if taper is None:
        remedy = 'Give bearing.taper = "1:12" or "1:30", or a designation with K or K30'
        for name in keys.fit.given("drive_up", "clearance_reduction"):
            cause = "the bore is cylindrical, so the ring cannot be driven up"
            raise InputError(f"fit.{name}", cause, f"{remedy}; or else give fit.shaft_class")
        require(sleeve is None, "fit.sleeve", "a sleeve needs a tapered bore, and this one is cylindrical", remedy)
        return None
    taper = taper.replace(" ", "")
    require_choice(taper, TAPERS, "bearing.taper")
    if sleeve is not None:
        require_choice(sleeve, SLEEVES, "fit.sleeve")
    return Cone(keys.value("bearing.bore"), TAPERS[taper], sleeve)


def idle_shaft_sizes(keys: CaseKeys, cone: Cone, defaults: Defaults) -> list[str]:
    """The keys that size the shaft under a sleeve, and so give no fit. With no sleeve they are refused."""
    given = [key for key in _SHAFT_SIZES if keys.value(key) is not None]
    remedy = "Give fit.drive_up or fit.clearance_reduction instead; racelife fits recommends both"
    for key in given:
        cause = f"the bore is tapered {cone.name}, so the drive-up sets the fit, and not the shaft's size"
        require(cone.sleeve, key, cause, remedy)
        cause = "a slit sleeve closes on its shaft, so the shaft's size sets no interference"
        require(keys.fit.given("drive_up", "clearance_reduction", "interference", "pressure"), key, cause, remedy)
        if keys.value(key) != SLEEVE_SHAFT_CLASS:
            defaults.warnings.append(f"{key} has no effect: {cause}. The makers ask for {SLEEVE_SHAFT_CLASS}.")
        else:
            defaults.note(key, f"{SLEEVE_SHAFT_CLASS} sets no interference", "a slit sleeve closes on its shaft")
    return given


def driven_interference(keys: CaseKeys, cone: Cone) -> Values | None:
    """The interference of `fit.drive_up`. A clearance reduction is only checked here: it needs the finished shaft."""
    # For each key, the most and the usual value over the bore.
    shares = {"drive_up": (0.005 * cone.taper, 6e-4 * cone.taper), "clearance_reduction": (0.004, 5e-4)}
    for name, (most, usual) in shares.items():
        if (value := getattr(keys.fit, name)) is not None:
            remedy = f"Check it and its unit: about {mm(float(f'{usual * cone.bore:.2g}'))} is usual for this bore"
            require(np.greater(value, 0), f"fit.{name}", "it is not positive, and it counts from first contact", remedy)
            cause = "it would stretch the ring by over 0.4 %, and split it"
            require(np.less_equal(value, most * cone.bore), f"fit.{name}", cause, remedy)
    return None if keys.fit.drive_up is None else cone.interference(keys.fit.drive_up)


def reducing_interference(keys: CaseKeys, section: Section, mounting: Seating, tolerance: float) -> Values:
    """The interference that gives `fit.clearance_reduction`, cold and unclamped."""
    method = "section" if keys.life.hoop_stress is not None else keys.life.hoop_method or "fe"
    share = _lost_share(section, mounting.cold().without("clamp"), method, tolerance)
    return interference_for_reduction(keys.value("fit.clearance_reduction"), share, mounting.smoothing)


def _lost_share(section: Section, mounting: Seating, method: str, tolerance: float) -> float:
    """By the case's own method, so that its clearance budget shows the very reduction that it gives."""
    overlap = _USUAL_INTERFERENCE * 2 * section.seat_radius
    interference = overlap + mounting.smoothing
    if method in CLOSED_FORMS and method != "calibrated" and not inapplicable(method, section):
        pressure = LameFit(section, mounting).pressure(interference, 0.0)
        growth = closed_form_growth(method, section, mounting.material, pressure, 0.0)
    else:
        from ....fem import RingOnSeat

        growth = RingOnSeat(section, mounting, tolerance).response(interference, 0.0).growth
    return 2 * float(growth) / overlap
