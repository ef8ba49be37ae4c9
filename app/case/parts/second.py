"""The other bearing of an unlike pair."""

from dataclasses import dataclass
from pathlib import Path

from ....common.errors import require, under_table
from ....geometry.bearing import BareRing, Bearing
from ....geometry.section import INNER, OUTER, Section
from ....geometry.tolerances.iso5753 import ClearanceGroup
from ....machine.rings import Fit, loose_ring
from ..assumptions import Defaults
from ..filling import filled_in
from ..keys import CaseKeys
from .bearing import build_bearing, build_group, no_elements
from .rings import build_fit
from .sections import build_section


@dataclass(frozen=True, eq=False)
class SecondBearing:
    """`keys` are the case's, with this bearing under [bearing]. `sections` and `fits` go by INNER and OUTER.

    It has the case's classes or interferences at its own diameters, unless it is given a `second_class`.
    """

    keys: CaseKeys
    bearing: Bearing
    sections: dict[int, Section]
    fits: dict[int, Fit]
    group: ClearanceGroup | None

    def beside(self, first: dict[int, Fit]) -> dict[int, tuple[Section, float]]:
        """Each of its rings, with the interference that it has more than that of the `first` bearing."""

        def extra(side: int) -> float:
            own, other = self.fits.get(side), first.get(side)
            return own.range.mean - other.range.mean if own and other and own.range and other.range else 0.0

        return {side: (section, extra(side)) for side, section in self.sections.items()}


def build_second(keys: CaseKeys, first: Bearing | BareRing, folder: Path, defaults: Defaults) -> SecondBearing | None:
    """The bearing of [second_bearing]; None if the case has none, or if it is just like the `first`."""
    has_classes = False
    for table, first_key in (("fit", "shaft"), ("housing", "housing")):
        if keys.value(key := f"{table}.second_class") is not None:
            require(keys.is_unlike, key, "the case has no [second_bearing]", "Add that table, or remove the key")
            is_toleranced = getattr(keys, table).given(
                f"{first_key}_class", "shaft_limits" if table == "fit" else "limits"
            )
            require(is_toleranced, key, "the first bearing has no class", f"Give {table}.{first_key}_class too")
            has_classes = True
    if not keys.is_unlike:
        return None
    remedy = 'Add an [arrangement] with kind = "back-to-back" or "face-to-face", and no count'
    require(keys.is_rated_apart, "second_bearing", "it needs a pair of opposed bearings", remedy)
    with under_table("bearing", "second_bearing"):
        own, found = filled_in(keys.of_second(), folder)
        bearing = build_bearing(own, found)
        if isinstance(bearing, BareRing):
            raise no_elements(own.bearing)
        cause = f"a {bearing.type} bearing cannot be set against a {first.type} one"
        is_match = bearing.traits.carries_thrust and bearing.traits.rows == 1 and bearing.is_roller == first.is_roller
        require(is_match, "bearing.type", cause, "Pair two ball bearings, or two tapered roller bearings")
        has_cone = own.bearing.taper or keys.bearing.taper
        require(not has_cone, "bearing", "an unlike pair with a tapered bore is not modelled", "Solve each alone")
        if bearing == first and not has_classes:
            return None
        sides = (INNER, OUTER) if keys.has_outer_ring else (INNER,)
        sections = {side: build_section(own, side, bearing, folder, found) for side in sides}
        fits = {side: build_fit(own, section, found) for side, section in sections.items()}
        if OUTER not in sections:
            sections[OUTER] = loose_ring(bearing, OUTER).section
    _record(found, defaults)
    return SecondBearing(own, bearing, sections, fits, build_group(own))


def _record(found: Defaults, defaults: Defaults) -> None:
    """What was assumed of the second bearing goes with the case's own assumptions, under its own name."""
    for each in found.made:
        if each.key.startswith("bearing."):
            defaults.note(f"second_{each.key}", each.value, each.origin)
        elif each.key == "the inside":
            defaults.note("the second bearing's inside", each.value, each.origin)
    defaults.note("the second bearing's rings", "built in")
    defaults.warnings.extend(
        f"of the second bearing, {text}" for text in found.warnings if text not in defaults.warnings
    )
