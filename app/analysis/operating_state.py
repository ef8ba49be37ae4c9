"""A case's state as its results hand it out, under `running`. All here is a front for racelife.machine."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ...common.errors import in_file
from ...common.notices import Notice
from ...common.si import Floats, Values
from ...life.combination import in_hours
from ...life.loads.bearing_set import SetDistribution
from ...life.loads.contacts import LoadDistribution
from ...life.loads.stiffness import in_plane
from ...life.model import LifeOptions, Lives
from ...life.prediction import BearingLife
from ...life.released import Alone
from ...life.rings.hoop import HoopStress, RacewayResponse
from ...machine.changes import at_clearance
from ...machine.hoop_methods import HoopMethod
from ...machine.lives import combine, rate
from ...machine.solving import lacks_thrust, solve, unloaded
from ...machine.state import BearingState, State
from ..case.case import Case
from .sets.notices import over_catalogue, set_notices
from .state_notices import life_notices, state_notices


@dataclass(frozen=True, eq=False)
class OperatingState:
    """The `state` of the case `source`, or of a change to it.

    The contacts, the rings and the oil are those of the most loaded row; the load and the stiffness those of all rows.
    """

    source: Case
    state: State

    @cached_property
    def case(self) -> Case:
        """The case as it was solved. One row that is taken `alone` keeps its set's."""
        is_whole = len(self.state.machine.supports) == len(self.source.machine.supports)
        return self.source.describing(self.state.machine, self.state.duty) if is_whole else self.source

    @property
    def method(self) -> HoopMethod:
        """The method that found the hoop stress."""
        return self.state.machine.method

    @property
    def hoop_method(self) -> str:
        """The name of the method that found the hoop stress."""
        return self.method.name

    @cached_property
    def whole(self) -> SetDistribution:
        """The equilibrium. One bearing's counts as false."""
        whole = self.state.whole
        if self.state.machine.setting or not whole.is_arranged:
            return whole
        row = whole.rows[0]
        return Alone.of(replace(row, stiffness=in_plane(whole.stiffness_matrix)) if self.state.machine.elastic else row)

    @cached_property
    def rows(self) -> tuple["OperatingState", ...]:
        """Each bearing, as if it stood alone under its share of the load."""
        return tuple(OperatingState(self.case, _alone(self.state, each)) for each in self.state.bearings)

    @property
    def lead(self) -> "OperatingState":
        """The state itself, since its contacts are those of the most loaded row."""
        return self

    @property
    def distribution(self) -> LoadDistribution:
        """The contacts of the most loaded row, with the load, the deflection and the stiffness of all."""
        return self.whole.as_one

    @cached_property
    def _most_loaded(self) -> BearingState:
        first, *others = self.state.bearings
        return replace(first, distribution=self.whole.most_loaded) if others else first

    @property
    def rated(self) -> LoadDistribution:
        """What the life models see of the most loaded row."""
        return self._most_loaded.rated

    @property
    def options(self) -> LifeOptions:
        """The case's options, with what the oil does in the most loaded row."""
        return self._most_loaded.options

    @property
    def films(self) -> tuple[Floats, ...]:
        """The most loaded row's inner and outer film, if there is oil."""
        return self._most_loaded.films

    @property
    def idle(self) -> NDArray[np.bool]:
        """Where nothing is carried, as by one row of a set."""
        return self._most_loaded.idle

    @cached_property
    def ring(self) -> RacewayResponse:
        """The inner ring of the most loaded row."""
        return self._ring(0)

    @cached_property
    def outer_ring(self) -> RacewayResponse | None:
        """The most loaded row's outer ring, if the case has it."""
        return self._ring(1) if self._most_loaded.installed.outer else None

    def _ring(self, place: int) -> RacewayResponse:
        with in_file(self.source.path):
            rings = [each.responses[place] for each in self.state.bearings]

        def pick(part: Callable[[RacewayResponse], Any]) -> Any:
            return self._of_most_loaded([part(ring) for ring in rings])

        by_speed, total = (
            pick(lambda ring: ring.hoop.speed),
            self._of_most_loaded([each.hoop[place] for each in self.state.bearings]),
        )
        return RacewayResponse(
            hoop=HoopStress(total - by_speed, by_speed),
            pressure=pick(lambda ring: ring.pressure),
            growth=pick(lambda ring: ring.growth),
            mesh_error=pick(lambda ring: ring.mesh_error),
            contact_fraction=pick(lambda ring: ring.contact_fraction),
        )

    def _of_most_loaded(self, values: list[Any]) -> Any:
        if len(values) == 1 or values[0] is None:
            return values[0]
        return self.whole.of_most_loaded(np.broadcast_arrays(*values, self.whole.points.speed)[:-1])

    @property
    def induced(self) -> NDArray[np.bool]:
        """Where the thrust is one that the radial load induces."""
        return np.broadcast_to(lacks_thrust(self.state.machine, self.state.duty), self.distribution.speed.shape)

    @property
    def under_preload(self) -> SetDistribution:
        """A preloaded set with no other load."""
        with in_file(self.source.path):
            return unloaded(self.state).whole

    @property
    def preload(self) -> Floats:
        """A set's preload in operation."""
        machine = self.state.machine
        return self.under_preload.preload if machine.is_opposed or machine.is_sprung else 0 * self.whole.points.speed

    @property
    def stiffness_matrix(self) -> Floats:
        """The 5 × 5 stiffness."""
        return self.whole.stiffness_matrix

    @property
    def over_catalogue(self) -> Floats:
        """How much more a pair's setting loads an element than the catalogues assume. It is 1 unless that is clear."""
        return over_catalogue(self.state)

    @cached_property
    def notices(self) -> list[Notice]:
        """All the warnings that need no life. One row that is taken alone has none."""
        with in_file(self.source.path):
            return (
                [*state_notices(self.state), *self.source.idle_inputs(self.hoop_method)]
                if self.state.whole.is_arranged
                else []
            )

    def set_notices(self) -> Iterator[Notice]:
        """The warnings about a set as such."""
        return set_notices(self.state)

    def life(
        self, model: str, credit: bool | None = None, own_constant: bool | None = None
    ) -> tuple[BearingLife, list[Notice]]:
        """The life until the first row fails by one `model`, and the warnings about it.

        Compression in the outer ring lengthens it only with `credit`, and a fitted constant counts only if it is the
        model's `own_constant`. Both default to the case's choice. The races' lives are those of the most loaded row.
        """
        state = self.state
        if credit is not None:
            state = state.with_options(credit_compression=credit)
        if own_constant is not None:
            state = state.with_options(constant_of=model if own_constant else "")
        with in_file(self.source.path):
            rating = rate(state, model)
            life, notices = combine(rating), life_notices(state, rating)

        def with_races(together: Lives, each: list[Lives]) -> Lives:
            races = (
                self._of_most_loaded([getattr(row, name) for row in each]) for name in ("inner", "outer", "elements")
            )
            details = {
                key: self._of_most_loaded([row.details.get(key, np.nan) for row in each]) for key in each[0].details
            }
            return Lives(together.bearing, *races, details=details)  # type: ignore[misc]

        with_hoop = with_races(life.with_hoop, [each.with_hoop for each in rating.parts])
        without_hoop = with_races(life.without_hoop, [each.without_hoop for each in rating.parts])
        return replace(life, with_hoop=with_hoop, without_hoop=without_hoop), notices

    def hours(self, revolutions: Floats) -> Floats:
        """`revolutions` at this speed, in hours; infinite at rest."""
        return in_hours(revolutions, self.distribution.speed)

    def alone(self, row: "OperatingState") -> "OperatingState":
        """One of its `rows`."""
        return row

    def with_hoop(self, inner: Values, outer: Values) -> "OperatingState":
        """The state with these hoop stresses in every row."""
        return replace(self, state=self.state.with_hoop([(inner, outer)] * len(self.state.bearings)))

    def without_residual_stress(self) -> "OperatingState":
        """The state with no residual stress in any row."""
        return replace(self, state=self.state.with_options(residual_stress=None))

    def at_losses(self, loss: Floats) -> "OperatingState":
        """The state with each `loss` of clearance, and its present hoop stresses."""
        state = solve(at_clearance(self.state.machine.axisymmetric(), -loss), self.state.duty)
        return replace(self, state=state.with_hoop_of(self.state))

    def in_equilibrium(self, case: Case, whole: SetDistribution) -> "OperatingState":
        """The present hoop stresses under the loads of `whole`, with the oil and the options of `case`."""
        bearings = tuple(map(BearingState, case.bearings, whole.rows))
        return OperatingState(case, State(case.machine, case.duty, whole, bearings).with_hoop_of(self.state))


def _alone(state: State, bearing: BearingState) -> State:
    """One bearing of a state as a machine of its own, under the loads by which it is rated."""
    axial, radial, _ = np.moveaxis(bearing.distribution.rated_load, -1, 0)
    support = replace(bearing.installed.support, at=0.0, holds="both")
    duty = replace(state.duty, axial_load=axial, radial_load=np.abs(radial), moment=None)
    return State(
        replace(state.machine, supports=(support,), setting=None), duty, Alone.of(bearing.distribution), (bearing,)
    )
