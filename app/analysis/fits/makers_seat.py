"""What the makers' tables give for one seat of a case, and what in the case they do not know."""

from contextlib import suppress

import numpy as np

from ....common.errors import InputError
from ....geometry.bearing import Bearing
from ....geometry.seats import Housing
from ....geometry.section import INNER
from ....geometry.tolerances.precision_seats import precision_seats
from ....geometry.tolerances.seat_classes import (
    CUP_IN_ALUMINIUM,
    LoadKind,
    TableSeat,
    cup_seat_in_aluminium,
    housing_seats,
    load_at_table_end,
    load_band,
    shaft_seats,
)
from ....life.rings.departure import (
    LOOSENING_KELVIN,
    is_bound_by_heat,
    is_fast,
    is_hollow,
    is_soft,
    opening_by_heat,
    steel_growth,
)
from ....life.rings.makers import creep_interference, is_spindle_bearing, is_thin_housing
from ....machine.installed import Installed
from ....machine.rings import SeatedRing
from .states import Condition


def table_seats(state: Condition, name: str) -> list[TableSeat]:
    """For the "inner" or the "outer" ring; the leading one comes first."""
    ring = state.ring(name)
    diameter = 2 * ring.section.seat_radius
    if for_spindle := _spindle_seats(state, ring):
        return for_spindle
    kind = _load_kind(state, ring)
    if name == "inner":
        is_held = bool(ring.mounting.clamp_force or state.machine.is_rigid)
        return shaft_seats(state.bearing.is_roller, diameter, kind, state.load_ratio, not is_held, state.bearing.type)
    is_thin = is_thin_housing(diameter, ring.mounting.seat.wall(ring.section))
    seats = housing_seats(diameter, kind, state.load_ratio, slides_on_spring(state), is_thin)
    return [cup_seat_in_aluminium(diameter), *seats] if _is_timkens_cup(state, ring) else seats


def _is_timkens_cup(state: Condition, ring: SeatedRing) -> bool:
    """Whether it is a cup under a rotating load in light alloy, and heat leaves some of Timken's interference."""
    is_cup = state.bearing.type == "tapered-roller" and ring.section.side != INNER
    if not (is_cup and is_soft(ring.mounting) and _load_kind(state, ring) == "rotating"):
        return False
    return opening_by_heat(ring.section, ring.mounting) < CUP_IN_ALUMINIUM * 2 * ring.section.seat_radius


def is_as_makers_advise(one: Installed, ring: SeatedRing) -> bool:
    """Whether the ring's own seat is one that a table gives, in a case that the tables cover."""
    state, name = Condition(one.machine, one.duty, one.index), "inner" if ring.section.side == INNER else "outer"
    if ring.fit.limits is None or ring.fit.min_pressure or is_bound_by_heat(ring.section, ring.mounting):
        return False
    drawn = ring.fit.limits.lower, ring.fit.limits.upper
    with suppress(InputError):  # A size outside the tables.
        advised = [(each.limits.lower, each.limits.upper) for each in table_seats(state, name)]
        return any(np.allclose(drawn, each, atol=1e-9) for each in advised) and not beyond_tables(state, name)
    return False


def slides_on_spring(one: Installed) -> bool:
    """Whether a spring between opposed rows has to move some rings."""
    return one.machine.is_sprung and one.machine.is_opposed


def _load_kind(state: Condition, ring: SeatedRing) -> LoadKind:
    operation = state.duty
    if not ring.needs_grip:
        return "stationary"
    if operation.is_indeterminate:
        return "indeterminate"
    is_axial = ring.section.side == INNER and operation.axial_load and not (state.ring_load or operation.moment)
    return "axial" if is_axial else "rotating"


def _spindle_seats(state: Condition, ring: SeatedRing) -> list[TableSeat]:
    """The tables for spindles are for a light load that stands, and an inner ring that turns."""
    diameter = 2 * ring.section.seat_radius
    is_covered = state.duty.turning == INNER and not state.duty.has_rotating_load(-INNER)
    is_light = load_band("NSK", state.load_ratio) == "light"
    if not (is_covered and is_light and is_spindle_bearing(ring.fit.tolerance_class, state.bearing.contact_angle)):
        return []
    if ring.section.side == INNER:
        return precision_seats("shaft", diameter)
    if state.bearing.is_roller:
        return precision_seats("roller bearing", diameter)
    return precision_seats("free end" if state.machine.is_sprung else "fixed end", diameter)


def beyond_tables(state: Condition, name: str) -> list[str]:
    """What the tables do not know of a ring that needs grip, each in a few words. It takes no finite elements."""
    ring = state.ring(name)
    if _is_timkens_cup(state, ring):
        return []
    section, mounting = ring.section, ring.mounting
    is_drawn = section.side == INNER and mounting.seat.outline is not None
    opening = opening_by_heat(section, mounting)
    holds = {
        "the drawn shaft": is_drawn,
        "the hollow shaft": not is_drawn and is_hollow(section, mounting),
        f"the {mounting.seat_name} of {mounting.seat_material.name or 'light alloy'}": is_soft(mounting),
        "the speed": is_fast(float(ring.speed), _spinning_diameter(state, ring)),
        "the temperatures": opening > steel_growth(2 * section.seat_radius, LOOSENING_KELVIN),
        "the load past the table's end": interference_for_load(state, name) > 0,
    }
    return [cause for cause, is_there in holds.items() if is_there]


def _spinning_diameter(one: Installed, ring: SeatedRing) -> float:
    """The pitch circle's, or the rim's of a housing that turns."""
    seat = ring.mounting.seat
    if isinstance(seat, Housing):
        return 2 * (ring.section.seat_radius + seat.wall(ring.section))
    return one.bearing.pitch_diameter or 2 * ring.section.groove_radius


def interference_for_load(state: Condition, name: str) -> float:
    """What the makers' formula against creep asks for this load, over what it asks where the shafts' table ends."""
    bearing, section = state.bearing, state.inner.section
    end = load_at_table_end(bearing.is_roller, bearing.bore)
    if name != "inner" or not isinstance(bearing, Bearing) or state.load_ratio <= end:
        return 0.0
    loads = state.ring_load, state.ring_load * end / state.load_ratio
    here, at_end = (creep_interference(bearing.bore, section.width, load, None) for load in loads)
    return here - at_end
