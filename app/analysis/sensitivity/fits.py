"""The assumptions that move a recommendation most."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import partial

from ....common.errors import RacelifeError
from ....machine.description import Machine
from ....machine.duty import Duty
from ....machine.hoop_methods import FINITE_ELEMENTS, ring_response
from ....machine.installed import Installed
from ...case.case import Case
from ..fits.compare import FitsResult
from ..fits.makers_seat import table_seats
from ..fits.recommendation import Recommendation, choose_seats
from ..fits.states import Condition, states_of
from .influence import SHOWN, Figure, Influence, influences, ranked, varied
from .variations import OF_THE_RINGS, Variation, variations

_CLEARANCE = "clearance"


def fits_influences(result: FitsResult, classes: Sequence[str] | None = None) -> list[Influence]:
    """On the grip and the clearance that the recommended fits leave in operation, and on the choices themselves.

    Those that change a choice come first. The seats are chosen again, out of any `classes`, unless that would take a
    mesh or a duty cycle. The group is not: it is only marked where the mean assembly would have no play left.
    """
    found = result.recommendation
    if found is None:
        return []
    case, measure = found.case.axisymmetric(), partial(_figures, found)
    tried = {each.key: each for each in variations(case, result.assumptions) if each.key.startswith(OF_THE_RINGS)}
    turning, moving = tried.pop("operation.load_turns", None), []
    for key in [key for key in tried if key.endswith("ring_temperature") and found.clearance]:
        # The choice of the group already allows for this usual difference between the rings, so twice that is tried.
        usual = tried.pop(key)
        twice = replace(usual, assumed=usual.instead, instead=2 * usual.instead - usual.assumed)
        moving += influences(varied(case, usual), [twice], FINITE_ELEMENTS, measure, meshes_sets=False)
    moving = ranked([*moving, *influences(case, list(tried.values()), FINITE_ELEMENTS, measure, meshes_sets=False)])
    judged = [replace(each, choices=dict(_choices(each, case, found, classes))) for each in moving[:SHOWN]]
    if turning and (by_tables := dict(_by_tables(turning, case, found))):
        judged.insert(0, Influence(turning, [], choices=by_tables))
    return sorted(judged, key=lambda each: not each.choices)[:SHOWN]


def _figures(found: Recommendation, machine: Machine, duty: Duty) -> list[Figure]:
    """The grip counts against itself, and the clearance against the spread of its group."""
    supports = list(machine.supports)
    for each in found.case.bearings:
        for ring in each.rings:
            supports[each.index] = supports[each.index].with_fit(ring.section.side, ring.fit)
    one = Installed(replace(machine, supports=tuple(supports)), duty)
    figures = [
        Figure(f"{ring.mounting.seat_name}'s grip", "stress", float(ring_response(ring, machine.method).pressure))
        for ring in one.rings
        if ring.needs_grip
    ]
    least, most = found.clearance.chosen.probable if found.clearance else (0.0, one.bearing.bore / 2000)
    if (one.has_life or found.clearance) and not one.bearing.traits.conical:
        figures.append(Figure(_CLEARANCE, "small", -float(one.clearance_loss), scale=most - least))
    return figures


def _choices(
    influence: Influence, case: Case, found: Recommendation, classes: Sequence[str] | None
) -> Iterator[tuple[str, str]]:
    if not (influence.is_rough or any(state.startswith("in step") for state in found.states)):
        with suppress(RacelifeError):
            for name, seat in choose_seats(states_of(varied(case, influence.variation)), classes).items():
                if name in found.seats and seat.limits != found.seats[name].limits:
                    yield case.ring(name).mounting.seat_name, seat.limits.name
    for figure, value in influence.moved:
        if figure.label == _CLEARANCE and found.clearance:
            mean = sum(found.clearance.chosen.probable) / 2
            if mean + value - figure.value < 0 <= mean:
                yield "a group above", found.clearance.chosen.name


def _by_tables(variation: Variation, case: Case, found: Recommendation) -> Iterator[tuple[str, str]]:
    """The makers' seats that would change. Any departure from them would take a new mesh."""
    with suppress(RacelifeError):
        other = varied(case, variation)
        state = Condition(other.machine, other.duty)
        for name, seat in found.seats.items():
            if (limits := table_seats(state, name)[0].limits) != seat.table[0].limits:
                yield f"the makers' {case.ring(name).mounting.seat_name}", limits.name
