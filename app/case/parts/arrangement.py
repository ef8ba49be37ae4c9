"""The set of bearings of a case."""

from dataclasses import replace

import numpy as np

from ....common.errors import InputError, require
from ....common.si import floats
from ....geometry.bearing import BareRing, Bearing
from ....life.loads.arrangement import Arrangement, require_settable
from ....life.rating.pair import at_middle
from ....machine.description import Setting
from ....machine.duty import Duty
from ..assumptions import Defaults
from ..keys import PRELOAD_WAYS, CaseKeys
from .bearing import no_elements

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
    """The [arrangement] table, if there is one. The solve meets an `operating_preload` or a `cold_setting`."""
    remedy = 'Add an [arrangement] of two, "back-to-back" or "face-to-face"; or give radial_load'
    is_shared = keys.operation.radial_loads is None or keys.is_rated_apart
    require(is_shared, "operation.radial_loads", "there is no pair of opposed bearings to carry them", remedy)
    if not keys.has_arrangement:
        return None
    require_settable(bearing)
    arrangement = read_arrangement(keys, defaults)
    if keys.arrangement.on_shoulders is not None:
        cause = "it is for a rigid pair that is tapered, unlike, or given radial_loads"
        remedy = "Remove it. For another set, draw the shaft and the housing with their shoulders"
        require(keys.is_rated_apart and arrangement.is_rigid, "arrangement.on_shoulders", cause, remedy)
    if not keys.is_rated_apart:
        cause = "of tapered roller bearings, only one alone or two opposed ones are modelled"
        is_modelled = arrangement.count == 1 or not bearing.traits.conical
        require(is_modelled, "arrangement", cause, 'Give kind = "back-to-back" or "face-to-face", and no count')
        return arrangement
    if isinstance(bearing, BareRing):
        raise no_elements(keys.bearing)
    return replace(arrangement, pair=(bearing, bearing))


def setting_of(keys: CaseKeys, arrangement: Arrangement) -> Setting:
    """How the machine's set is preloaded."""
    return Setting(
        preload=arrangement.preload,
        axial_clearance=arrangement.axial_clearance,
        cold=keys.cold_setting,
        operating_preload=keys.arrangement.operating_preload,
        spring=arrangement.spring,
        spring_rate=arrangement.spring_rate,
        is_matched=arrangement.pair is None,
        on_shoulders=keys.arrangement.on_shoulders,
    )


def loads_on_pair(keys: CaseKeys, operation: Duty, arrangement: Arrangement, defaults: Defaults) -> Duty:
    """The operation of a pair that holds its shaft alone: it has a moment, which may follow from two radial loads."""
    if (loads := keys.operation.radial_loads) is None:
        defaults.get("operation.moment", 0.0, origin="nothing else holds the shaft")
        return replace(operation, moment=0.0 if operation.moment is None else operation.moment)
    for name in keys.operation.given("radial_load", "moment"):
        raise InputError(f"operation.radial_loads and operation.{name}", "the load is given twice", "Keep one of them")
    first, second = np.moveaxis(floats(loads), -1, 0)  # A sweep has one pair for each of its points.
    near, far = arrangement.pressure_centres
    cause = "the two pressure centres all but coincide, so the pair cannot share a load unevenly"
    is_spread = (abs(far - near) > 0.05 * (keys.bearing.bore or 0.0)) | (first == second)
    require(is_spread, "operation.radial_loads", cause, "Check arrangement.spacer and the kind, or give radial_load")
    radial, moment = at_middle((near, far), first, second)
    return replace(operation, radial_load=np.abs(radial), moment=np.where(radial < 0, -1, 1) * moment)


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
    defaults.get("arrangement.axial_clearance", 0.0, arrangement.is_opposed and not ways and keys.cold_setting is None)
    if keys.cold_setting is not None:
        defaults.get("arrangement.cold_setting", 0.0, origin="adjusted to no end play, mounted and cold")
        cause = "only opposed bearings with no spring are adjusted to an end play"
        require(arrangement.is_rigid, "arrangement.cold_setting", cause, "Remove it")
    if given.operating_preload is not None:
        key = "arrangement.operating_preload"
        require(arrangement.is_opposed, key, "bearings that all face one way cannot preload each other", "Remove it")
        require(given.operating_preload > 0, key, "it is not a positive force", "Give the preload that is wanted")
    if kind == "single" and given.spacer is not None:
        defaults.warnings.append("arrangement.spacer has no effect: there is one bearing.")
    return arrangement
