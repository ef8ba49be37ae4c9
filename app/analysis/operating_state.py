"""The chain from a case to its life, over arrays of operating points."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ...common.errors import RacelifeError, in_file, require, require_choice
from ...common.notices import Notice, first_of_each
from ...common.si import MREV, UM, Floats, Values, floats, revolutions_per_hour
from ...life.loads.bearing_set import SetDistribution
from ...life.loads.contacts import LoadDistribution
from ...life.loads.distribution import require_thrust
from ...life.loads.layout import free_clearance
from ...life.loads.stiffness import stiffness_matrix
from ...life.model import LifeOptions, life_ratio
from ...life.models import MODELS
from ...life.pairs import peak_over_catalogue
from ...life.prediction import BearingLife, default_model, life_notices, set_life
from ...life.released import Alone
from ...life.rings.calibration import Calibration
from ...life.rings.hoop import HOOP_METHODS, HoopStress, RacewayResponse
from ...machine.hoop_methods import HoopMethod
from ..case.case import Case
from ..case.unused import unused_by_method, unused_by_models
from .clearance import clearance_loss
from .contact_notices import load_notices, preload_notice, self_aligning_notices, thrust_notices
from .fits.drive_up import drive_up_notices
from .ring_notices import too_hot
from .row_state import RowState, lubricated, solve_row, standing_in
from .sets.equilibrium import (
    arrangement_of,
    distribute_rows,
    equilibrium,
    needs_induced_thrust,
    under_thrust,
    with_set_made,
)
from .sets.preload import SLIGHT_PLAY, rigid_notices, set_notices

_OF_BOTH = ("clamp-heat", "steep-heat", "too-hot")  # Warnings that hold alike for the two bearings of an unlike pair.


@dataclass(frozen=True, eq=False, kw_only=True)
class OperatingState:
    """A set in operation: all that the life models share. One bearing is a set of one.

    `whole` is its equilibrium, and `rows` holds each bearing. The contacts, rings and oil of the state itself are those
    of its most loaded row.
    """

    case: Case
    method: HoopMethod
    whole: SetDistribution
    rows: tuple[RowState, ...]
    notices: list[Notice]

    @cached_property
    def lead(self) -> RowState:
        """At each point, the row with the most loaded element; but with the load and the stiffness of the set."""
        whole, first = self.whole, self.rows[0]
        if len(self.rows) == 1:
            return replace(first, distribution=whole.as_one)
        outer_rings = [row.outer_ring for row in self.rows if row.outer_ring]
        options, films, _ = lubricated(self.case, whole.most_loaded)
        return RowState(
            distribution=whole.as_one,
            rated=whole.most_loaded,
            ring=_of_most_loaded(whole, [row.ring for row in self.rows]),
            outer_ring=_of_most_loaded(whole, outer_rings) if outer_rings else None,
            options=replace(options, residual_stress=first.options.residual_stress),
            films=films,
        )

    @property
    def distribution(self) -> LoadDistribution:
        """The contacts of the most loaded row, with the load, the deflection and the stiffness of the set."""
        return self.whole.as_one

    @property
    def ring(self) -> RacewayResponse:
        """That row's inner ring."""
        return self.lead.ring

    @property
    def outer_ring(self) -> RacewayResponse | None:
        """Its outer ring, if the case has it."""
        return self.lead.outer_ring

    @property
    def options(self) -> LifeOptions:
        """The case's, with what the oil does in that row."""
        return self.lead.options

    @property
    def films(self) -> tuple[Floats, ...]:
        """Its inner and its outer film, if there is oil."""
        return self.lead.films

    @property
    def idle(self) -> NDArray[np.bool]:
        """Where nothing is carried, as by one row of a set when it is taken `alone`."""
        return self.lead.idle

    @property
    def induced(self) -> NDArray[np.bool]:
        """Where the thrust is one that the radial load induces."""
        return np.broadcast_to(needs_induced_thrust(self.case), self.distribution.speed.shape)

    @cached_property
    def under_preload(self) -> SetDistribution:
        """A preloaded set with no other load."""
        loss = free_clearance(self.case.whole_bearing) - self.whole.points.clearance
        return distribute_rows(under_thrust(self.case), self.method, loss)

    @property
    def preload(self) -> Floats:
        """A set's preload in operation."""
        if not arrangement_of(self.case).can_be_preloaded:
            return floats(np.zeros_like(self.distribution.clearance))
        return self.under_preload.preload

    def set_notices(self) -> Iterator[Notice]:
        """The warnings about a set as such."""
        if self.case.arrangement:
            yield from set_notices(self.case, self.method, self.whole)
            if self.case.arrangement.is_rigid:
                yield from rigid_notices(self.case, self.method, self.whole, self.under_preload)

    @property
    def stiffness_matrix(self) -> Floats:
        """The 5 × 5 stiffness of the set."""
        return self.whole.stiffness_matrix

    @property
    def hoop_method(self) -> str:
        """The name of the method that found the hoop stress."""
        return self.method.name

    def alone(self, row: RowState) -> "OperatingState":
        """One of its rows, as if it stood alone under its share of the load."""
        return replace(self, whole=Alone.of(row.distribution), rows=(row,), notices=[])

    def with_hoop(self, inner: Values, outer: Values) -> "OperatingState":
        """The same, with these hoop stresses in every row."""
        return replace(self, rows=tuple(row.with_hoop(inner, outer) for row in self.rows))

    def without_residual_stress(self) -> "OperatingState":
        """The same, with none in any row."""
        rows = (replace(row, options=replace(row.options, residual_stress=None)) for row in self.rows)
        return replace(self, rows=tuple(rows))

    def at_losses(self, loss: Floats) -> "OperatingState":
        """The same rings with each `loss` of clearance. It has no warnings, and nothing that varies round the rings."""
        case = self.case.axisymmetric()
        return self.in_equilibrium(case, equilibrium(case, self.method, loss))

    def in_equilibrium(self, case: Case, whole: SetDistribution) -> "OperatingState":
        """The same rings under the loads of `whole`, with the oil and the options of `case`. It has no warnings."""
        rows = []
        for row, distribution in zip(self.rows, whole.rows, strict=True):
            rated = standing_in(distribution, whole.most_loaded)
            options, films, _ = lubricated(case, rated)
            rows.append(replace(row, distribution=distribution, rated=rated, options=options, films=films))
        return replace(self, case=case, whole=whole, rows=tuple(rows), notices=[])

    def life(self, model: str, credit: bool | None = None) -> tuple[BearingLife, list[Notice]]:
        """The life until the first row fails by one model, and the warnings about it.

        Compression in the outer ring lengthens it only with `credit`, which defaults to the case's choice.
        """
        if credit is None:
            credit = bool(self.case.keys.life.credit_compression)
        chosen = MODELS[model]
        own_constant = model == self.case.model  # A fitted constant belongs to the one model that the case names.
        with in_file(self.case.path):
            if chosen.needs_thrust:
                without = ", ".join(name for name, each in MODELS.items() if not each.needs_thrust)
                require_thrust(self.distribution.bearing, ~self.induced, f". {without} needs none")
            is_apart = self.whole.rows[0].catalogue_load is not None
            if chosen.as_unit and self.whole.is_arranged and not is_apart:
                life, notices = replace(self.lead, rated=chosen.as_unit(self.whole)).life(model, credit, own_constant)
                return life, [self._blind_to_setting(model), *notices]
            lives, of_rows = zip(*(row.life(model, credit, own_constant) for row in self.rows), strict=True)
        if len(lives) == 1:
            return lives[0], of_rows[0]
        life = set_life(self.whole, lives, chosen.weibull_slope(self.distribution.bearing, self.options))
        # One row's unlimited life is no news while the set's is limited.
        notices = [each for of_row in of_rows for each in of_row if each.code != "unlimited"]
        if chosen.as_unit:
            notices.append(self._blind_to_setting(model))
        return life, notices + [
            each for each in life_notices(self.lead.rated, life, self.options) if each.code == "unlimited"
        ]

    def _blind_to_setting(self, model: str) -> Notice:
        """The catalogues take a pair to have no preload. A pair that holds its shaft is also taken to have no play."""
        if self.whole.rows[0].catalogue_load is None:
            text = f"{model} does not see the set's preload: use iso-16281."
            return Notice("iso-range", self.whole.thrust(-1) * self.preload > 0, text)
        excess = self.over_catalogue
        text = f"{model} does not see the setting, which loads an element {{:.2g}} times as much: use iso-16281."
        return Notice("iso-range", excess > 1, text, (excess,))

    @property
    def over_catalogue(self) -> Floats:
        """How much more a pair's setting loads an element than the catalogues assume. It is 1 unless that is clear."""
        whole = self.whole
        if len(whole.rows) == 1 or whole.rows[0].catalogue_load is None:
            return floats(np.ones_like(whole.points.speed))
        excess = np.max([peak_over_catalogue(row) for row in whole.rows], axis=0)
        is_off = np.abs(floats(whole.axial_play)) > SLIGHT_PLAY * whole.rows[0].bearing.pitch_diameter
        return np.where(is_off & (excess > 1.15), excess, 1.0)

    def hours(self, revolutions: Floats) -> Floats:
        """`revolutions` at this speed, in hours; infinite at rest."""
        per_hour = revolutions_per_hour(self.distribution.speed)
        return np.divide(revolutions, per_hour, out=np.full_like(per_hour, np.inf), where=per_hour > 0)


def choose_method(case: Case, name: str | None, calibration: Calibration | None) -> HoopMethod:
    """The method that the options name, or else the case's own."""
    if name is not None:
        require_choice(name, HOOP_METHODS, "--hoop-method")
        cause = f"the {name} method does not use a calibration"
        require(calibration is None or name == "calibrated", "--calibration", cause, "Drop one of the two options")
        return HoopMethod(name, calibration)
    if calibration:
        return HoopMethod("calibrated", calibration)
    if case.keys.life.hoop_stress is not None:
        return HoopMethod("given", stress=case.keys.life.hoop_stress)
    return HoopMethod(case.hoop_method)


def choose_model(case: Case, model: str | None) -> str:
    """The one model that leads the output: the option's, or else the case's, or else the default."""
    if model is not None:
        require_choice(model, (*MODELS, "all"), "--model")
    return next(name for name in (model, case.model, default_model(case.bearing)) if name and name != "all")


def operate(case: Case, method: HoopMethod) -> OperatingState:
    """Solve the rings and the load distribution. It has only the warnings about the rings and the contacts."""
    with in_file(case.path):
        case = with_set_made(case, method)
        return run_at(case, method, clearance_loss(case, method) if case.keys.unmounted else 0.0)


def run(case: Case, method: HoopMethod) -> OperatingState:
    """The same, with all the warnings. The case's operating values may be arrays."""
    state = operate(case, method)
    case, notices = state.case, state.notices
    with in_file(case.path):
        notices += [*_other_parts_too_hot(case), *unused_by_method(case.keys, method.name)]
        if case.elastic and not case.is_mounted_set:
            notices += _floating_notices(state)
        notices += [*drive_up_notices(case, method), *state.set_notices()]
    if case.arrangement is None:
        notices += thrust_notices(state.distribution)
        notices += self_aligning_notices(case, state.distribution)
    if case.keys.unmounted and not case.bearing.traits.conical:
        notices.append(preload_notice(state.distribution.clearance))
    return state


def run_at(case: Case, method: HoopMethod, loss: Values) -> OperatingState:
    """With that much of the clearance lost. It has only the warnings about the rings and the contacts."""
    whole = equilibrium(case, method, loss)
    rows, of_rings, of_contacts = [], list[Notice](), list[Notice]()
    for number, distribution in enumerate(whole.rows):
        row, rings, contacts = solve_row(
            case, method, number, distribution, standing_in(distribution, whole.most_loaded)
        )
        rows.append(row)
        whose = "of the second bearing, " if number and case.second_bearing else ""
        of_rings += [each if each.code in _OF_BOTH else replace(each, template=whose + each.template) for each in rings]
        # An unloaded row has a warning of its own, and a light load on one row says nothing of the load's unit.
        loaded, own = ~whole.unloaded[number], [each for each in contacts if each.code != "light-load"]
        which = f"in the set's row {number + 1}, " if len(whole.rows) > 1 else ""
        of_contacts += [replace(each, where=each.where & loaded, template=which + each.template) for each in own]
    of_contacts += [each for each in load_notices(whole.most_loaded) if each.code == "light-load"]
    notices = [*first_of_each(of_rings), *of_contacts]
    return OperatingState(case=case, method=method, whole=whole, rows=tuple(rows), notices=notices)


def _of_most_loaded(whole: SetDistribution, rings: list[RacewayResponse]) -> RacewayResponse:
    """At each point, the ring of the row that has the most loaded ball."""

    def pick(part: Callable[[RacewayResponse], Any]) -> Floats:
        return whole.of_most_loaded([np.broadcast_to(part(ring), whole.points.speed.shape) for ring in rings])

    return RacewayResponse(
        hoop=HoopStress(pick(lambda ring: ring.hoop.press), pick(lambda ring: ring.hoop.speed)),
        pressure=pick(lambda ring: ring.pressure),
        growth=pick(lambda ring: ring.growth),
        mesh_error=None if rings[0].mesh_error is None else pick(lambda ring: ring.mesh_error),
        contact_fraction=pick(lambda ring: ring.contact_fraction),
    )


def _floating_notices(running: OperatingState) -> Iterator[Notice]:
    """A ring with play on its seat has no friction here to hold it, so it moves freely across its load."""
    rigid = [replace(row, ring_compliance=None) for row in running.whole.rows]
    held = stiffness_matrix(rigid, running.whole.layout)[..., 1, 1]
    found = running.stiffness_matrix[..., 1, 1]
    loose = (running.ring.pressure <= 0) | (running.outer_ring.pressure <= 0 if running.outer_ring else False)
    text = (
        "an elastic ring floats in its play, since no friction holds it: the least radial stiffness is {:.3g} N/µm, "
        "and {:.3g} N/µm with rigid rings. For small vibrations the true one is nearer the second."
    )
    yield Notice("floating-ring", loose & (found < 0.25 * held), text, (found * UM, held * UM))


def _other_parts_too_hot(case: Case) -> Iterator[Notice]:
    inner, outer = case.mounting.ring_temperature, case.operation.outer_ring_temperature
    if case.outer is None:
        yield too_hot(case.material, np.where(outer > inner, outer, 0.0), "material")
    if case.element_material.max_temperature != case.material.max_temperature:
        yield too_hot(case.element_material, np.maximum(inner, outer), "element_material")


def life_and_notices(
    case: Case, models: Sequence[str], method: HoopMethod
) -> tuple[OperatingState, BearingLife, list[Notice]]:
    """The life by the first of `models`, with all that there is to warn of. A key that one of them uses is in use."""
    running = run(case, method)
    life, of_model = running.life(models[0])
    notices = [*running.notices, *of_model, unused_by_models(case.keys, models)]
    if case.keys.bearing.clearance is not None and case.keys.bearing.unmounted is None and not case.keys.unmounted:
        notices += _if_unmounted(case, life, method)
    return running, life, notices


def _if_unmounted(case: Case, life: BearingLife, method: HoopMethod) -> list[Notice]:
    """Most clearances are copied from a catalogue, and so are unmounted. Say where that would matter."""

    def text(outcome: str) -> str:
        return (
            "bearing.unmounted is not stated, so the clearance is taken as that in operation. If it is that as made, "
            f"fit and heat leave {outcome}. State unmounted = true or false."
        )

    try:
        other = run(replace(case, keys=case.keys.overridden({"bearing.unmounted": True})), method)
        other_life = other.life(life.model)[0].life
    except RacelifeError as error:
        where = True if error.points is None else error.points
        return [Notice("unmounted", where, text("too little for the bearing to run"))]
    clearance, differs = other.distribution.clearance, np.abs(life_ratio(other_life, life.life) - 1) > 0.1
    figures, lives = (np.abs(clearance) / UM, other_life / MREV, life.life / MREV), "{:.5g} Mrev, not {:.5g} Mrev"
    return [
        Notice("unmounted", differs & (clearance < 0), text(f"{{:.1f}} µm of preload and a life of {lives}"), figures),
        Notice(
            "unmounted", differs & (clearance >= 0), text(f"{{:.1f}} µm of clearance and a life of {lives}"), figures
        ),
    ]
