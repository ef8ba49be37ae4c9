"""What the letters before a basic number say. Most of them mean something only before one type of bearing."""

from typing import Any

from ...common.errors import require
from ...common.si import ZERO_CELSIUS

ROLLER_FORMS = ("N", "NU", "NJ", "NUP", "NF")
GMN_SERIES = ("S", "SM", "KH")
FAG_SERIES = ("B", "HCB", "XCB", "HS", "HSS", "HC", "HCS", "XC", "XCS")
SMALL_BALLS = ("KH", "HS", "HSS", "HC", "HCS", "XC", "XCS")

_CERAMIC = {"element_material.name": "silicon-nitride"}
_STAINLESS = {"material.name": "440C"}
_STABILISED: dict[str, dict[str, Any]] = {
    name: {"material.max_temperature": ZERO_CELSIUS + celsius}
    for name, celsius in {"TS2": 160, "TS3": 200, "TS4": 250}.items()
}
_ANY_TYPE: dict[str, dict[str, Any]] = {
    "E2": {},
    **dict.fromkeys(("HY", "HC", "5S", "3NC"), _CERAMIC),
    **_STABILISED,
}
_MEANINGS: dict[str, dict[str, dict[str, Any]]] = {
    "deep-groove": _ANY_TYPE | {"F": {}} | dict.fromkeys(("S", "SS", "W", "D/W"), _STAINLESS),
    "angular-contact": _ANY_TYPE
    | {name: _CERAMIC if name.startswith(("HC", "XC")) else {} for name in (*GMN_SERIES, *FAG_SERIES)}
    | {"SS": _STAINLESS},
    "cylindrical-roller": _ANY_TYPE | {name: {"bearing.ribs": name} for name in ROLLER_FORMS},
    # Makers' marks for their steel or their design. Before these numbers, HC is not a mark of ceramic rollers.
    "tapered-roller": {name: {} for name in ("HR", "HC", "4T", "ET", "E", "E2")} | _STABILISED,
    "spherical-roller": _STABILISED,
}
PREFIXES = tuple(dict.fromkeys(name for meanings in _MEANINGS.values() for name in meanings))


def prefix_values(prefixes: tuple[str, ...], kind: str) -> dict[str, Any]:
    """What they give, under the dotted keys of a case."""
    values: dict[str, Any] = {}
    for name in prefixes:
        cause = f"the prefix {name} is not known before the number of a bearing of type {kind}"
        require(name in _MEANINGS[kind], "bearing.designation", cause, "Check it against the maker's catalogue")
        values |= _MEANINGS[kind][name]
    return values
