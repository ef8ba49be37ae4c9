"""The figures of a life result: their JSON keys, their labels in tables, and which of them a sweep has."""

from collections.abc import Callable, Collection
from dataclasses import dataclass
from operator import methodcaller
from typing import TYPE_CHECKING

import numpy as np

from ...common.si import Floats, Values, floats
from ...geometry.section import INNER, OUTER
from ...life.contact.lubrication import film_factor
from ...life.loads.contacts import LoadDistribution, RaceContacts
from ...life.loads.kinematics import Frequencies, frequencies
from ...life.loads.layout import AXES
from ...life.rating.basic import equivalent_load
from .quantities import Quantity

if TYPE_CHECKING:
    from .life import LifeResult

RACES = {"inner": INNER, "outer": OUTER}


@dataclass(frozen=True, eq=False)
class Race:
    """One race of a result, at its most loaded element. A life or a film is None where there is none."""

    contacts: RaceContacts
    life: Floats | None
    life_without_hoop: Floats | None
    film: Floats | None
    film_ratio: Floats | None
    applied_film_factor: Values


# In a label, {life} stands for the name of the life, such as L10, and {method} for the hoop method.
LIFE: list[Quantity["LifeResult"]] = [
    Quantity("life_Mrev", "{life} life", "life", lambda result: result.life.life),
    Quantity(
        "life_h",
        "  in hours",
        "hours",
        lambda result: result.running.hours(result.life.life),
        listed=lambda result: result.running.distribution.speed,
    ),
    Quantity(
        "life_without_hoop_Mrev", "{life} without hoop stress", "life", lambda result: result.life.life_without_hoop
    ),
    Quantity("life_factor", "life factor of hoop stress", "", lambda result: result.life.life_factor),
    Quantity("hoop_stress_MPa", "hoop stress ({method})", "stress", lambda result: result.running.ring.hoop.total),
    Quantity("fit_pressure_MPa", "mean fit pressure", "stress", lambda result: result.running.ring.pressure),
]


def _catalogue_life(result: "LifeResult") -> Values | None:
    return result.catalogue_life if np.ndim(result.catalogue_life) else result.basic_rating_life


def _in_hours(key: str, life: Callable[["LifeResult"], Values | None]) -> Quantity["LifeResult"]:
    def hours(result: "LifeResult") -> Floats | None:
        revolutions = life(result)
        return None if revolutions is None else result.running.hours(floats(revolutions))

    return Quantity(key, "  in hours", "hours", hours, listed=lambda result: result.running.distribution.speed)


CATALOGUE: list[Quantity["LifeResult"]] = [
    Quantity("catalogue_life_Mrev", "catalogue's L10, (C/P)^p", "life", _catalogue_life),
    _in_hours("catalogue_life_h", _catalogue_life),
]
WANTED: list[Quantity["LifeResult"]] = [
    Quantity("wanted_life_Mrev", "wanted life", "life", lambda result: result.wanted),
    _in_hours("wanted_life_h", lambda result: result.wanted),
]
OUTER_RING: list[Quantity["LifeResult"]] = [
    Quantity(
        "outer.hoop_stress_MPa",
        "hoop stress, outer ring",
        "stress",
        lambda result: result.running.outer_ring.hoop.total if result.running.outer_ring else None,
    ),
    Quantity(
        "outer.fit_pressure_MPa",
        "mean pressure in the housing",
        "stress",
        lambda result: result.running.outer_ring.pressure if result.running.outer_ring else None,
    ),
]
CLEARANCE: Quantity["LifeResult"] = Quantity(
    "operating_clearance_um",
    "operating clearance",
    "small",
    lambda result: (
        None if result.running.distribution.bearing.traits.conical else result.running.distribution.clearance
    ),
    listed=lambda result: (
        result.running.state.machine.supports[0].as_made and not result.running.whole.layout.is_opposed
    ),
)
PLAY: list[Quantity["LifeResult"]] = [
    Quantity(
        "arrangement.axial_play_um", "axial play in operation", "small", lambda result: result.running.whole.axial_play
    ),
    Quantity(
        "arrangement.radial_play_um",
        "radial play in operation",
        "small",
        lambda result: result.running.whole.radial_play,
    ),
]
MORE_OF_LIFE: list[Quantity["LifeResult"]] = [
    Quantity(
        "life_with_compression_Mrev",
        "{life} if its compression counts",
        "life",
        lambda result: result.with_compression.life if result.with_compression else None,
    ),
    Quantity("life_factor_is_estimate", "", "", lambda result: result.life.estimated_factor is not None),
    Quantity(
        "life_with_estimated_hoop_Mrev",
        "{life} times that factor, an estimate",
        "life",
        lambda result: None if result.life.estimated_factor is None else result.life.life * result.life.life_factor,
    ),
    Quantity("mesh_error", "mesh error of the hoop stress", "percent", lambda result: result.running.ring.mesh_error),
    Quantity("element_life_Mrev", "life of the elements", "life", lambda result: result.life.with_hoop.elements),
    Quantity("model", "", "", lambda result: result.life.model),
    Quantity("hoop_method", "", "", lambda result: result.running.hoop_method),
    Quantity("reliability", "", "", lambda result: result.running.options.reliability),
]
CONTACT: list[Quantity[Race]] = [
    Quantity("contact_angle_deg", "contact angle", "angle", lambda race: race.contacts.peak_angle),
    Quantity("load_N", "load", "force", lambda race: race.contacts.peak_load),
    Quantity("hertz_stress_MPa", "Hertz stress", "stress", lambda race: race.contacts.peak_stress),
]
RACE: list[Quantity[Race]] = [
    *CONTACT,
    Quantity("life_Mrev", "race life", "life", lambda race: race.life),
    Quantity("life_without_hoop_Mrev", "  without hoop stress", "life", lambda race: race.life_without_hoop),
    Quantity("semi_major_mm", "", "length", lambda race: race.contacts.at_peak(race.contacts.hertz.semi_major)),
    Quantity("semi_minor_mm", "", "length", lambda race: race.contacts.peak_semi_minor),
    Quantity("film_um", "least film", "small", lambda race: race.film),
    Quantity("film_ratio", "film ratio λ", "", lambda race: race.film_ratio),
    Quantity("film_factor", "", "", lambda race: None if race.film_ratio is None else film_factor(race.film_ratio)),
    Quantity("", "film factor a3", "", lambda race: race.applied_film_factor, listed=lambda race: race.film_ratio),
]
ELEMENTS: list[Quantity[RaceContacts]] = [
    Quantity("load_N", "load", "force", lambda contacts: contacts.load),
    Quantity("contact_angle_deg", "angle", "angle", lambda contacts: contacts.angle),
    Quantity("hertz_stress_MPa", "stress", "stress", lambda contacts: contacts.hertz.stress),
]


def _carries_thrust(distribution: LoadDistribution) -> bool:
    return distribution.bearing.traits.carries_thrust


def _may_tilt(distribution: LoadDistribution) -> bool:
    return _carries_thrust(distribution) and distribution.bearing.traits.rows == 1 and not distribution.is_even


def _known(distribution: LoadDistribution, stiffness: Floats) -> Floats | None:
    """A stiffness needs the true inside."""
    return stiffness if distribution.bearing.traits.has_inside else None


DEFLECTION: list[Quantity[LoadDistribution]] = [
    Quantity("deflection_um.axial", "axial deflection", "small", lambda each: each.axial_deflection, _carries_thrust),
    Quantity("deflection_um.radial", "radial deflection", "small", lambda each: each.radial_deflection),
]
SUPPORT: list[Quantity[LoadDistribution]] = [
    *DEFLECTION,
    Quantity("tilt_mrad", "tilt", "tilt", lambda each: each.tilt, _may_tilt),
    Quantity("moment_Nm", "moment carried", "moment", lambda each: each.moment, _may_tilt),
    Quantity(
        "stiffness.axial_N_per_um",
        "axial stiffness",
        "stiffness",
        lambda each: _known(each, each.stiffness[..., 0, 0]),
        _carries_thrust,
    ),
    Quantity(
        "stiffness.radial_N_per_um",
        "radial stiffness",
        "stiffness",
        lambda each: _known(each, each.stiffness[..., 1, 1]),
    ),
    Quantity(
        "stiffness.tilt_Nm_per_mrad",
        "tilt stiffness",
        "tilt_stiffness",
        lambda each: _known(each, each.stiffness[..., 2, 2]),
        _carries_thrust,
    ),
    Quantity("stiffness.matrix_SI", "", "", lambda each: _known(each, each.stiffness)),
]
# {dynamic} and {static} say where each rating comes from, and {blind} what ISO 281 does not see.
BEARING: list[Quantity["LifeResult"]] = [
    *(quantity.within("", lambda result: result.running.distribution) for quantity in SUPPORT),
    Quantity(
        "stiffness.matrix_5x5",
        "",
        "",
        lambda result: _known(result.running.distribution, result.running.stiffness_matrix),
    ),
    Quantity("stiffness.axes", "", "", lambda result: list(AXES)),
    CLEARANCE,
    Quantity("ratings.dynamic_N", "C ({dynamic})", "force", lambda result: result.ratings.dynamic),
    Quantity("ratings.static_N", "C0 ({static})", "force", lambda result: result.ratings.static),
    Quantity("ratings.fatigue_load_limit_N", "", "force", lambda result: result.ratings.fatigue_limit),
    Quantity("ratings.basic_life_Mrev", "ISO 281 basic L10{blind}", "life", lambda result: result.basic_rating_life),
    Quantity("ratings.static_safety", "ISO 76 static safety", "", lambda result: result.static_safety),
    Quantity("ratings.stress_estimate_MPa", "", "stress", lambda result: result.stress_estimate),
]
FREQUENCIES: list[Quantity["LifeResult"]] = [
    each.within("frequencies", lambda result: frequencies(result.running.distribution))
    for each in list[Quantity[Frequencies]](
        [
            Quantity("cage_Hz", "cage", "frequency", lambda found: found.cage),
            Quantity("element_spin_Hz", "spin of an element", "frequency", lambda found: found.element_spin),
            Quantity("inner_pass_Hz", "elements passing the inner race", "frequency", lambda found: found.inner_pass),
            Quantity("outer_pass_Hz", "  and the outer", "frequency", lambda found: found.outer_pass),
        ]
    )
]
CARRIED: list[Quantity["LifeResult"]] = [
    Quantity("axial_load_N", "thrust", "force", lambda result: result.running.distribution.axial_load),
    Quantity("radial_load_N", "radial load", "force", lambda result: result.running.distribution.radial_load),
]


def _by_catalogue(result: "LifeResult", part: int) -> Floats | None:
    load = result.running.distribution.catalogue_load
    return None if load is None else floats(load[..., part])


def _catalogue_load(result: "LifeResult") -> Floats | None:
    radial, axial = _by_catalogue(result, 1), _by_catalogue(result, 0)
    return (
        None if radial is None or axial is None else equivalent_load(result.running.distribution.bearing, radial, axial)
    )


# Of each bearing of a pair that the catalogues rate one by one.
RATED: list[Quantity["LifeResult"]] = [
    Quantity("catalogue_radial_load_N", "catalogue's Fr", "force", lambda result: _by_catalogue(result, 1)),
    Quantity("catalogue_axial_load_N", "catalogue's Fa", "force", lambda result: _by_catalogue(result, 0)),
    Quantity("catalogue_equivalent_load_N", "catalogue's P", "force", _catalogue_load),
]
OPERATING_PRELOAD: Quantity["LifeResult"] = Quantity(
    "arrangement.preload_N",
    "preload",
    "force",
    lambda result: result.running.preload if result.running.whole.is_arranged else None,
)
AT_A_FIT: list[Quantity["LifeResult"]] = [
    Quantity("interference_um", "interference", "small", lambda result: result.case.fit.interference),
    Quantity(
        "outer.interference_um",
        "in the housing",
        "small",
        lambda result: result.case.outer.fit.interference if result.case.outer else None,
    ),
    CLEARANCE,
    OPERATING_PRELOAD,
    *PLAY,
    *LIFE,
    *OUTER_RING,
]


def of_both_races(quantities: list[Quantity[Race]]) -> list[Quantity["LifeResult"]]:
    """Each of `quantities` under `inner`, then under `outer`."""
    return [each.within(name, methodcaller("race", side)) for name, side in RACES.items() for each in quantities]


def sweep_columns(extras: Collection[str]) -> list[Quantity["LifeResult"]]:
    """The results in each row of a sweep. `extras` tells of an "outer ring", a "clearance", a "set" or a "pair"."""
    columns = [*LIFE, *of_both_races(CONTACT)]
    columns += [quantity.within("", lambda result: result.running.distribution) for quantity in DEFLECTION]
    columns += OUTER_RING if "outer ring" in extras else []
    columns += [PLAY[0]] if "pair" in extras else [CLEARANCE] if "clearance" in extras else []
    if "set" in extras:
        columns += [OPERATING_PRELOAD, *(each for each in BEARING if each.unit in ("stiffness", "tilt_stiffness"))]
    return columns
