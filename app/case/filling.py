"""Keys that a case leaves out, filled in from its designation and then from its CAD file."""

from pathlib import Path
from typing import TYPE_CHECKING, Any

from ...common.errors import InputError, require, require_choice
from ...common.si import DEG, mm
from ...geometry.bearing import BEARING_TYPES
from ...geometry.bearing_types import TYPES
from ...geometry.designation import Designation, read_designation, refuse_other_type
from ...geometry.tolerances.iso5753 import clearance_groups
from .assumptions import Defaults
from .keys import PRELOAD_WAYS, CaseKeys

if TYPE_CHECKING:
    from ...geometry.cad.assembly.survey import Survey

_BY_SERIES = "estimated for its series"
_OF_ONE_TYPE = ("bearing.e", "bearing.outer_width", "bearing.ribs")


def filled_in(keys: CaseKeys, folder: Path) -> tuple[CaseKeys, Defaults]:
    """The keys with those added, and the record of defaults, which starts with them. A given key always stands."""
    refuse_other_type(keys.bearing.type or "")
    warnings: list[str] = []
    found = None
    if (designation := keys.bearing.designation) is not None:
        # A sweep builds its rows from filled keys, and a row may bring what replaces an estimate.
        keys = keys.overridden({key: None for key, origin in keys.filled.items() if origin == _BY_SERIES})
        found = read_designation(designation, keys.bearing.given())
        keys = _from_designation(keys, found.values, warnings)
        warnings += _doubts(found, keys)
    if keys.ring.file is not None:
        keys = _from_file(keys, folder / keys.ring.file, warnings)
    if found:
        keys = _with_estimates(keys, found)
    defaults = Defaults(keys)
    defaults.warnings.extend(warnings)
    for key, origin in keys.filled.items():
        defaults.note(key, keys.value(key), origin)
    for name, text in _notes(found).items() if found else ():
        defaults.note(name, text, "from the designation")
    return keys, defaults


def _with_estimates(keys: CaseKeys, found: Designation) -> CaseKeys:
    estimates = dict(found.estimates)
    if keys.bearing.given("static_rating", "dynamic_rating"):  # A rating tells the elements' size better.
        estimates.pop("bearing.element_diameter", None)
    if keys.bearing.given("y", "contact_angle"):
        estimates.pop("bearing.e", None)
    is_that_type = keys.bearing.type == found.values["bearing.type"]
    return keys.filling(estimates, _BY_SERIES) if is_that_type else keys


def _notes(found: Designation) -> dict[str, str]:
    notes = {}
    if found.without_effect:
        suffixes = ", ".join(found.without_effect)
        notes[f"suffix {suffixes}"] = "a seal, a cage, a grinding for pairs or a design letter: no effect"
    if found.preload_class:
        notes[f"suffix {found.preload_class}"] = "a class of preload: its force goes in [arrangement]"
    if found.is_flanged:
        notes["prefix F"] = "a flange: the outer ring is taken without it"
    return notes


def _doubts(found: Designation, keys: CaseKeys) -> list[str]:
    doubts = [_not_understood(found, keys)] if found.unknown else []
    has_preload = any(keys.value(key) is not None for key in PRELOAD_WAYS)
    is_tandem = keys.arrangement.kind in ("dt", "tandem")
    if found.preload_class and keys.has_arrangement and not (has_preload or is_tandem):
        doubts.append(
            f"the force of the preload class {found.preload_class} is not known, so the set has none: "
            "give the maker's figure as arrangement.preload."
        )
    return doubts


def _not_understood(found: Designation, keys: CaseKeys) -> str:
    """The warning about unknown suffixes, with what was assumed that one of them might give."""
    text = f"in bearing.designation, {', '.join(found.unknown)} is not understood, and has no effect."
    assumed = {
        "bearing.contact_angle": "the contact angle is taken as 30°",
        "bearing.clearance": "the clearance is taken as CN",
    }
    doubts = [words for key, words in assumed.items() if key in keys.filled and key not in found.values]
    if keys.bearing.type == "tapered-roller" and "bearing.e" in keys.filled:
        doubts.append("the contact angle is taken as the standard one")
    if "bearing.bore" in keys.filled and any(each.isdigit() for each in found.unknown):
        doubts.append("the bore is taken as the standard one")
    if "bearing.width" in keys.filled and found.caps_widen:
        doubts.append("the width is taken as that with no shields or seals")
    return f"{text} So {' and '.join(doubts)}." if doubts else text


def _from_designation(keys: CaseKeys, values: dict[str, Any], warnings: list[str]) -> CaseKeys:
    values, usual = dict(values), dict[str, Any]()
    given, other = keys.bearing, []
    if given.type not in (None, values["bearing.type"]):
        other.append("type")
    if given.bore is not None and abs(given.bore / values["bearing.bore"] - 1) >= 1e-3:
        other.append("bore")
    if other:
        named = " and ".join(f"bearing.{name}" for name in other)
        warnings.append(
            f"the designation {keys.bearing.designation} is outranked by {named}, and is not that bearing's."
        )
    kind = keys.bearing.type or values["bearing.type"]
    if kind != "angular-contact":
        values.pop("bearing.contact_angle", None)
    else:
        usual["bearing.contact_angle"] = 30 * DEG
    if "type" in other:
        values = {key: value for key, value in values.items() if key not in _OF_ONE_TYPE}
    if given.given("y", "contact_angle"):
        values.pop("bearing.e", None)
    is_tapered = bool(given.taper or values.get("bearing.taper"))
    if given.unmounted is not False and "CN" in clearance_groups(kind, values["bearing.bore"], is_tapered):
        usual["bearing.clearance"] = "CN"
    if not keys.has_toleranced_seat:
        values.pop("fit.tolerance_class", None)
    # A set of ball bearings needs its preload. A tapered pair has a setting to fall back on, and one alone falls apart.
    if not (keys.has_arrangement or kind == "tapered-roller") and values.pop("arrangement.kind", None):
        warnings.append(
            "the designation is that of a set, but one bearing is solved: add an [arrangement] with its preload."
        )
    return keys.filling(values, "from the designation").filling(usual, "the designation has no letter for it")


def _from_file(keys: CaseKeys, path: Path, warnings: list[str]) -> CaseKeys:
    """A model's count of elements and its grooves' radii are often simplified, so neither is taken."""
    from ...geometry.cad.assembly.survey import survey

    given, origin = keys.bearing, f"from {path.name}"
    sizes = given.given("bore", "outside_diameter", "width")
    found = survey(path, sizes, complete=len(given.given("type", "bore", "width")) == 3)
    if found is None:
        return keys
    kind = _type_of(given.type, found)
    names = ["bore", "outside_diameter", "width"]
    if abs(found.outer_width / found.width - 1) > 0.01:
        names.append("outer_width")
    if found.type or kind == "cylindrical-roller":  # The room between plain rings is no ball's size.
        names += ["pitch_diameter", "element_diameter"]
    values: dict[str, Any] = {"bearing.type": kind} | {f"bearing.{name}": getattr(found, name) for name in names}
    if given.bore is None and found.taper:
        values["bearing.taper"] = found.taper
    if found.contact_angle and not given.given("designation", "contact_angle", "e", "y"):
        values["bearing.contact_angle"] = found.contact_angle
    if found.contact_angle and (found.roller_length or 0) > 0.6 * found.track:  # Shorter ones are tokens.
        values["bearing.roller_length"] = found.roller_length
    if keys.has_outer_ring and not keys.outer_ring.given():
        values["outer_ring.file"] = keys.ring.file
    if given.outside_diameter and abs(given.outside_diameter / found.outside_diameter - 1) > 0.01:
        warnings.append(
            f"bearing.outside_diameter is {mm(given.outside_diameter)}, but the outer ring in {path.name} has a seat "
            f"of {mm(found.outside_diameter)}."
        )
    keys = keys.filling(values, origin)
    return _with_long_rollers(keys, found, origin) if kind == "cylindrical-roller" else keys


def _type_of(given: str | None, found: "Survey") -> str:
    """The type that the case gives, unless the model's elements belie it; or else the model's."""
    kind = given or found.type
    if kind is None:
        cause = "this key is missing, and the model's rings have no grooves to tell it by"
        raise InputError("bearing.type", cause, f"Add it: {', '.join(BEARING_TYPES)}; or a designation")
    require_choice(kind, BEARING_TYPES, "bearing.type")
    traits = TYPES[kind]
    if found.type and kind != found.type and (found.contact_angle or traits.rings):
        cause = f"the case's bearing is {kind}, but the model's is {found.type}"
        raise InputError("bearing.type", cause, f'Give type = "{found.type}" or such a designation, or another file')
    if traits.line_contact:
        require(not found.has_balls, "bearing.type", "the model has balls", 'Give "deep-groove" or "angular-contact"')
    else:
        require(not found.roller_length, "bearing.type", "the model has rollers", 'Give "cylindrical-roller"')
    return kind


def _with_long_rollers(keys: CaseKeys, found: "Survey", origin: str) -> CaseKeys:
    """Rollers are usually taken as long as they are thick. That would give needles a hundredth of their life."""
    # Where no ribs bound the rollers, the raceway runs on well past them.
    length = found.roller_length or found.track * (1 if found.has_ribs else 0.7)
    if length <= 1.5 * found.element_diameter or keys.bearing.roller_length is not None:
        return keys
    if found.roller_length:
        return keys.filling({"bearing.roller_length": found.roller_length}, origin)
    require(
        keys.bearing.designation or not keys.operation.given("radial_load", "moment"),
        "bearing.roller_length",
        f"this key is missing, and the model has no rollers. Its rings, {mm(found.width)} and "
        f"{mm(found.outer_width)} wide, have room for long ones of {mm(found.element_diameter)} diameter",
        f"Give the rollers' effective length, at most {mm(found.track)}: the life grows with about its cube",
    )
    return keys
