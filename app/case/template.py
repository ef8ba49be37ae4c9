"""A case to start from, and the JSON Schema of every case."""

import json
import math
import tomllib
from pathlib import Path
from typing import Any, get_args

from ...common.errors import InputError
from ...common.si import MM, UM
from ...geometry.bearing import BEARING_TYPES, ROLLER_PROFILES, Bearing
from ...geometry.designation import read_designation
from ...geometry.materials import MATERIALS
from ...geometry.mounting import SMOOTHING_BY_FINISH
from ...geometry.rings import SECTION_KINDS
from ...geometry.tolerances.drive_up import drive_up_rows
from ...geometry.tolerances.iso286 import HOUSING_CLASSES, SHAFT_CLASSES
from ...geometry.tolerances.iso492 import TOLERANCE_CLASSES
from ...geometry.tolerances.iso5753 import CLEARANCE_GROUPS
from ...geometry.tolerances.precision_seats import precision_seats
from ...geometry.tolerances.seat_classes import LARGEST_HOUSING, TableSeat, housing_seats, shaft_seats
from ...life.loads.arrangement import KINDS
from ...life.models import MODELS
from ...life.rating.iso import ratings
from ...life.rings.drive_up import Cone, advised_interference
from ...life.rings.hoop import HOOP_METHODS
from ...life.rings.makers import is_spindle_bearing
from .case import build_case
from .keys import KEYS, TABLES, kind_of
from .reading import parse_keys
from .settings import Settings, read_settings

_CASE = """\
# {designation}: {type} bearing, {bore:g} x {outside:g} x {width:g} mm.
# {remark}
#     racelife fits FILE    or    racelife life FILE

[bearing]
designation = "{designation}"
{clearance}\
{inside}

# [ring]
# file = "bearing.step"  # The maker's model, for the true sections.

[fit]
{fit}
# shaft_bore = "{hollow:.3g} mm"

[housing]
{housing_fit}
# outside_diameter = "{housing:.3g} mm"

# [housing_material]
# name = "aluminium"

[operation]
speed = "{speed:.0f} rpm"
radial_load = "{radial} kN"
{thrust}\
# ring_temperature = "70 degC"
# outer_ring_temperature = "65 degC"
"""
_PLACEHOLDERS = (
    "The speed and the load are only placeholders, and the fits are the makers' for those. Put in your own, then run"
)
_ESTIMATED = (
    "# The inside is estimated. A rating from the catalogue improves that, and the maker's own figures replace it."
)
_OFFERS = "Lines with a # are only offered: their fits are the makers' for an ordinary load. Run"
_NORMAL_LOAD, _SPINDLE_LOAD = 0.07, 0.02  # P/C, well inside the makers' normal and light bands.
_NO_GROUP = 'clearance = "8 um"  # A placeholder: the standard has no groups for a bore this small.\n'


def _seat(seat: TableSeat) -> str:
    """The line of a case that gives a maker's seat."""
    limits = seat.limits
    remark = f"  # {seat.maker}'s, for {seat.row}."
    if limits.iso_class:
        return f'{"shaft" if limits.is_shaft else "housing"}_class = "{limits.iso_class}"{remark}'
    key = "shaft_limits" if limits.is_shaft else "limits"
    return f'{key} = ["{limits.lower / UM:g} um", "{limits.upper / UM:g} um"]{remark}'


def _inside(bearing: Bearing) -> str:
    """The lines that offer racelife's estimates, to be replaced by the maker's figures."""
    rated = ratings(bearing)
    lines = [f'dynamic_rating = "{rated.dynamic / 1e3:.3g} kN"', f'static_rating = "{rated.static / 1e3:.3g} kN"']
    if bearing.traits.y_times_e:
        e = 1.5 * math.tan(bearing.contact_angle)
        lines += [f"e = {e:.2f}", f"y = {bearing.traits.y_times_e / e:.1f}"]
    if not bearing.traits.has_inside:
        return "\n# ".join(["# These are estimates. The life rests on them, so put in the catalogue's.", *lines])
    lines += [
        f'pitch_diameter = "{bearing.pitch_diameter / MM:.4g} mm"',
        f'element_diameter = "{bearing.element_diameter / MM:.4g} mm"',
        f"element_count = {bearing.element_count}",
    ]
    return "\n# ".join([_ESTIMATED, *lines])


def _drive_up(cone: Cone) -> str:
    rows = drive_up_rows(cone.bore, cone.taper)
    if not rows:
        return f'clearance_reduction = "{cone.bore / UM / 2000:.0f} um"  # A placeholder: no maker lists this bore.'
    least, most = (each / MM for each in rows[0].drive_up)
    remark = f"From first contact. {rows[0].maker} gives {least:.2g} to {most:.2g} mm on a solid cone."
    middle = cone.drive_up(advised_interference(cone, (least + most) / 2))
    return f'drive_up = "{middle:.2g} mm"  # {remark}\nfinish = "ground"\n# sleeve = "adapter"'


def _shaft_fit(bearing: Bearing, is_spindle: bool) -> str:
    if is_spindle and (seats := precision_seats("shaft", bearing.bore)):
        return f'{_seat(seats[0])}\nsmoothing = "0 um"  # A spindle\'s seat is finely ground.'
    seats = shaft_seats(
        bearing.is_roller, bearing.bore, "rotating", _NORMAL_LOAD, slides=False, bearing_type=bearing.type
    )
    return f'{_seat(seats[0])}\nfinish = "ground"'


def _housing_fit(bearing: Bearing, is_spindle: bool) -> str:
    outside = bearing.outside_diameter or 0.0
    if outside > LARGEST_HOUSING * MM:
        return 'interference = "-80 um"'
    seats = precision_seats("roller bearing" if bearing.is_roller else "fixed end", outside) if is_spindle else []
    return _seat((seats or housing_seats(outside, "stationary", _NORMAL_LOAD, slides=True, is_thin=False))[0])


def _thrust(bearing: Bearing, radial: float) -> str:
    """An angled row needs about Fr tan α to keep its elements loaded, and gets some more. Others are offered one."""
    if bearing.traits.needs_thrust:
        return f'axial_load = "{_kilonewtons(1.6 * radial * math.tan(bearing.contact_angle))} kN"\n'
    return f'# axial_load = "{_kilonewtons(radial / 7)} kN"\n' if bearing.traits.carries_thrust else ""


def _kilonewtons(force: float) -> str:
    """To two digits, and with no exponent."""
    return f"{float(f'{force / 1e3:.2g}'):g}"


def _tapered_pair(designation: str, set_kind: str | None) -> str:
    """The tables for two opposed tapered roller bearings, commented unless the designation names a pair."""
    play = 'cold_setting = "25 um"  # A placeholder for the end play on the shaft, at 20 °C. racelife life advises one.'
    if set_kind:
        return "\n[arrangement]\n" + ("" if set_kind == "dt" else f"{play}\n")
    second = f'# [second_bearing]\n# designation = "{designation}"  # The other one of a pair, if it is unlike this.'
    return f'\n# [arrangement]\n# kind = "back-to-back"\n# {play}\n\n{second}\n'


def _arrangement(set_kind: str | None, preload: float) -> str:
    """The table for the set that a designation names, or a commented one if it names none."""
    rounded = float(f"{preload:.2g}")
    force = f'preload = "{rounded:g} N"'
    if set_kind is None:
        return f'\n# [arrangement]\n# kind = "back-to-back"\n# {force}\n'
    if set_kind == "dt":
        return "\n[arrangement]\n"
    return f"\n[arrangement]\n{force}  # A placeholder. The maker's table has the force of each class.\n"


def new_case(designation: str, settings: Settings = (), folder: Path = Path()) -> tuple[str, list[str]]:
    """The text of a commented case for a file in `folder`, and its warnings.

    With `settings` it gives those and nothing else. With none it has the makers' fits and an ordinary load.
    """
    designation = " ".join(designation.replace('"', "").replace("\\", "").split())
    if values := read_settings(settings, folder):
        values = {"bearing.designation": designation} | {key: each for key, each in values.items() if each is not None}
        parse_keys({}, values)  # It refuses what could not be written.
        text = _giving_only(values, _ordinary_case(designation, values, _OFFERS))
    else:
        text = _ordinary_case(designation, {}, _PLACEHOLDERS)
    try:
        return text, list(build_case(parse_keys(tomllib.loads(text)), folder / "case.toml").warnings)
    except InputError as error:
        error.file = None if error.file == folder / "case.toml" else error.file
        raise


def _giving_only(values: dict[str, Any], template: str) -> str:
    """`template` with `values` in their tables, and all else as comments, since even an empty table means something."""
    head, *blocks = template.strip().split("\n\n")
    offered: dict[str, dict[str, str]] = {}
    for heading, *lines in map(str.splitlines, blocks):
        table = offered[heading.strip("# []")] = {}
        for line in lines:
            table[line.removeprefix("# ").partition(" = ")[0]] = f"# {line.removeprefix('# ')}"
    for key, value in values.items():
        name = key.split(".")[1]
        offered.setdefault(key.split(".")[0], {})[name] = f"{name} = {json.dumps(value, ensure_ascii=False)}"
    given = {key.split(".")[0] for key in values}
    tables = ("\n".join([f"[{name}]" if name in given else f"# [{name}]", *offered[name].values()]) for name in offered)
    return "\n\n".join([head, *tables]) + "\n"


def _ordinary_case(designation: str, values: dict[str, Any], remark: str) -> str:
    """With the makers' fits and an ordinary load, for the bearing as any `values` of [bearing] describe it."""
    of_bearing = {key: value for key, value in values.items() if key.startswith("bearing.")}
    case = build_case(parse_keys({"bearing": {"designation": designation}}, of_bearing), None)
    named = read_designation(designation, case.keys.bearing.given()).values
    bearing = case.whole_bearing
    is_spindle = is_spindle_bearing(named.get("fit.tolerance_class", "Normal"), bearing.contact_angle)
    load = _SPINDLE_LOAD if is_spindle else _NORMAL_LOAD
    rated, bore = ratings(bearing), bearing.bore / MM
    outside = (bearing.outside_diameter or 0) / MM
    text = _CASE.format(
        designation=designation,
        remark=remark,
        type=bearing.type,
        bore=bore,
        outside=outside,
        width=bearing.width / MM,
        inside=_inside(bearing),
        fit=_drive_up(case.fit.cone) if case.fit.cone else _shaft_fit(bearing, is_spindle),
        clearance="" if bearing.traits.needs_thrust or case.group else _NO_GROUP,
        housing_fit=_housing_fit(bearing, is_spindle),
        hollow=bore / 2,
        housing=1.5 * outside,
        speed=float(f"{min(1.2e5 / bore, 6000):.1g}"),
        radial=_kilonewtons(load * rated.dynamic),
        thrust=_thrust(bearing, load * rated.dynamic),
    )
    if bearing.traits.conical:
        text += _tapered_pair(designation, named.get("arrangement.kind"))
    elif bearing.traits.needs_thrust:
        text += _arrangement(named.get("arrangement.kind"), preload=0.01 * rated.static)
    return text


_WORDS: dict[str, Any] = {
    "type": BEARING_TYPES,
    "roller_profile": ROLLER_PROFILES,
    "section": SECTION_KINDS,
    "name": MATERIALS,
    "shaft_class": SHAFT_CLASSES,
    "housing_class": HOUSING_CLASSES,
    "tolerance_class": TOLERANCE_CLASSES,
    "clearance": CLEARANCE_GROUPS,
    "kind": KINDS,
    "taper": ("1:12", "1:30"),
    "sleeve": ("adapter", "withdrawal"),
    "finish": SMOOTHING_BY_FINISH,
    "turning_ring": ("inner", "outer"),
    "model": (*MODELS, "all"),
    "hoop_method": HOOP_METHODS,
}


def _value_schema(key: str) -> dict[str, Any]:
    kind, name, types = kind_of(key), key.split(".")[1], get_args(KEYS[key].annotation)
    if kind:
        found: dict[str, Any] = {
            "type": "string",
            "description": f'A {kind.name} with its unit, such as "{kind.example}".',
        }
        found |= {"examples": list(_WORDS[name])} if name in _WORDS else {"pattern": r"\d.*[^\d\s.,]"}
        return found
    if name in ("shaft_limits", "limits"):
        return {"type": "array", "items": _value_schema("fit.interference"), "minItems": 2, "maxItems": 2}
    if name == "radial_loads":
        return {"type": "array", "items": _value_schema("operation.radial_load"), "minItems": 2, "maxItems": 2}
    if name == "load_turns":
        return {"enum": [True, False, "indeterminate"]}
    if name in ("finish", "type", "roller_profile", "section", "turning_ring", "model", "hoop_method"):
        return {"enum": list(_WORDS[name])}
    if str in types:  # These have many other spellings, so the usual ones are only offered.
        return {"type": ["string", "integer"]} | ({"examples": list(_WORDS[name])} if name in _WORDS else {})
    return {"type": {bool: "boolean", int: "integer", float: "number"}[types[0]]}


def case_schema() -> dict[str, Any]:
    """It checks the keys and the form of their values. racelife itself checks units and ranges."""

    def table(properties: dict[str, Any]) -> dict[str, Any]:
        return {"type": "object", "additionalProperties": False, "properties": properties}

    tables = {
        name: table({key: _value_schema(f"{name}.{key}") for key in keys.model_fields}) for name, keys in TABLES.items()
    }
    head = {"$schema": "http://json-schema.org/draft-07/schema#", "title": "A racelife case", "required": ["bearing"]}
    return head | table({"format": {"const": 1}, **tables})
