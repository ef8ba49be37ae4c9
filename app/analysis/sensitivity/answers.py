"""The assumptions that move a hoop stress, a life, a stiffness or a required rating most."""

from collections.abc import Callable, Iterable
from contextlib import suppress
from typing import TYPE_CHECKING

from ....common.errors import RacelifeError
from ....common.si import UM
from ....life.models import MODELS
from ....machine.description import Machine
from ....machine.duty import Duty
from ....machine.hoop_methods import FINITE_ELEMENTS, ring_response
from ....machine.installed import Installed
from ....machine.lives import catalogue_rating, combine, rate
from ....machine.solving import solve
from ...case.assumptions import Assumption
from ...case.points import Points
from ...case.rating.rated_case import RatedCase
from ..life import LifeResult
from ..rating.demand import demand_of
from ..rating.rated_life import RatedLife, rated_lives
from .influence import SHOWN, Figure, Influence, influences, moved, ranked
from .variations import OF_THE_RINGS, Variation, lower_rating, meshed_variations, variations

if TYPE_CHECKING:
    from ..hoop import HoopResult
    from ..rating.size import SizeResult
    from ..sets.rotor import StiffnessTable

_WIDE_PLAY = 100 * UM  # A pair's end play counts against this, about the width of a usual setting.


def hoop_influences(result: "HoopResult") -> list[Influence]:
    """On the inner ring's hoop stress at the contact."""

    def measure(machine: Machine, duty: Duty) -> list[Figure]:
        return [
            Figure(
                "hoop stress", "stress", float(ring_response(Installed(machine, duty).inner, machine.method).hoop.total)
            )
        ]

    case = result.case
    tried = [each for each in variations(case, case.assumptions) if each.key.startswith(OF_THE_RINGS)]
    is_free = case.fit.interference is None  # A ring with no seat is quick to mesh again.
    tried += meshed_variations(case) if is_free else []
    return influences(case, tried, FINITE_ELEMENTS, measure, meshes_sets=False, may_mesh=is_free)[:SHOWN]


def life_influences(result: LifeResult) -> list[Influence]:
    """On the life by the leading model. What varies round elastic rings is left out."""
    case, model = result.running.source.axisymmetric(), result.life.model

    def measure(machine: Machine, duty: Duty) -> list[Figure]:
        state = solve(machine, duty)
        life = combine(rate(state, model))
        figures = [Figure("model's life" if result.catalogue_leads else "life", "life", float(life.life))]
        if result.catalogue_leads:
            figures.append(Figure("catalogue's", "life", float(combine(catalogue_rating(state)).life)))
        if result.life.estimated_factor is not None:
            figures.append(Figure("hoop factor", "", float(life.life_factor)))
        if result.setting and state.whole.axial_play is not None:
            figures.append(Figure("end play", "small", float(state.whole.axial_play), scale=_WIDE_PLAY))
        return figures

    tried = variations(case, result.assumptions) + (lower_rating(case) if MODELS[model].takes_rating else [])
    return influences(case, tried, result.running.method, measure)[:SHOWN]


def stiffness_influences(result: "StiffnessTable") -> list[Influence]:
    """On the radial stiffness at the highest speed."""

    def measure(machine: Machine, duty: Duty) -> list[Figure]:
        return [Figure("xx at top speed", "stiffness", float(solve(machine, duty).whole.stiffness_matrix[0, 0]))]

    case = result.case.axisymmetric().with_values({"operation.speed": float(result.speeds.max())})
    return influences(case, variations(case, case.assumptions), case.machine.method, measure)[:SHOWN]


def rated_life_influences(result: RatedLife) -> list[Influence]:
    """On the life of a bearing with no size."""
    return _by_catalogue(
        result.case, result.assumptions, lambda case: Figure("life", "life", float(rated_lives(case).life))
    )


def size_influences(result: "SizeResult", steps: Points | None = None) -> list[Influence]:
    """On the required rating, under the `steps` of any duty cycle."""

    def measure(case: RatedCase) -> Figure:
        demand = demand_of(case, steps)
        return Figure("first C" if result.rows else "required C", "force", demand.required_rating(demand.like))

    assumed = [each for each in result.assumptions if each.key != "bearing.static_rating"]  # It follows the answer.
    return _by_catalogue(result.case, assumed, measure)


def _by_catalogue(
    case: RatedCase, assumptions: Iterable[Assumption], measure: Callable[[RatedCase], Figure]
) -> list[Influence]:
    others = {
        "life.reliability": 0.95,
        "bearing.contact_angle": case.bearing.contact_angle * (1.1 if case.bearing.traits.line_contact else 25 / 40),
        "bearing.static_rating": 0.5 * case.bearing.dynamic,
    }
    found = []
    for each in assumptions:
        if each.key in others and each.origin != "from the designation":
            variation = Variation(each.key, each.value, others[each.key])
            with suppress(RacelifeError):
                other = case.with_values(variation.values)
                found.append(Influence(variation, moved([measure(case)], [measure(other).value])))
    return ranked(found)[:SHOWN]
