"""The set of bearings of a case."""

from ....common.errors import require
from ....geometry.bearing import BareRing, Bearing
from ....life.loads.arrangement import Arrangement, require_settable
from ..assumptions import Defaults
from ..keys import PRELOAD_WAYS, CaseKeys

# The makers' letters, each with its kind and count.
LETTERS = {
    "db": ("back-to-back", 2),
    "df": ("face-to-face", 2),
    "dt": ("tandem", 2),
    "tbt": ("back-to-back", 3),
    "tft": ("face-to-face", 3),
    "qbc": ("back-to-back", 4),
    "qfc": ("face-to-face", 4),
}


def build_arrangement(keys: CaseKeys, bearing: Bearing | BareRing, defaults: Defaults) -> Arrangement | None:
    """The [arrangement] table, if there is one. An `operating_preload` is left for the analysis to meet."""
    if not keys.has_arrangement:
        return None
    require_settable(bearing)
    return read_arrangement(keys, defaults)


def read_arrangement(keys: CaseKeys, defaults: Defaults) -> Arrangement:
    """The [arrangement] table of a case that has one."""
    given = keys.arrangement
    ways = [key for key in PRELOAD_WAYS if keys.value(key) is not None]
    require(len(ways) < 2, " and ".join(ways), "the preload is given in more than one way", "Keep one of them")
    spring = defaults.get("arrangement.spring", given.spring_rate is not None)
    require(spring or given.spring_rate is None, "arrangement.spring_rate", "spring is false", "Remove one of the two")
    cause, remedy = "a spring has the same force in operation as when it is made", "Give that force as preload"
    require(not spring or given.operating_preload is None, "arrangement.operating_preload", cause, remedy)
    require(
        given.kind or spring, "arrangement.kind", "this key is missing", "Give back-to-back, face-to-face or tandem"
    )
    name = defaults.get("arrangement.kind", "single")
    kind, count = LETTERS.get(name, (name, 1 if name == "single" else 2))
    agrees = name not in LETTERS or given.count in (None, count)
    require(
        agrees, "arrangement.count", f"{name.upper()} is a set of {count}", f'Remove the key, or write kind = "{kind}"'
    )
    defaults.get("arrangement.spring_rate", "0: a constant force", spring)
    arrangement = Arrangement(
        kind=kind,
        count=defaults.get("arrangement.count", count, kind != "single"),
        preload=given.preload,
        axial_clearance=given.axial_clearance,
        spring=spring,
        spring_rate=given.spring_rate or 0.0,
        spacer=defaults.get("arrangement.spacer", 0.0, kind != "single"),
    )
    defaults.get("arrangement.axial_clearance", 0.0, arrangement.is_opposed and not ways)
    if given.operating_preload is not None:
        key = "arrangement.operating_preload"
        require(arrangement.is_opposed, key, "bearings that all face one way cannot preload each other", "Remove it")
        require(given.operating_preload > 0, key, "it is not a positive force", "Give the preload that is wanted")
    if kind == "single" and given.spacer is not None:
        defaults.warnings.append("arrangement.spacer has no effect: there is one bearing.")
    return arrangement
