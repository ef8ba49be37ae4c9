"""The chain from a case to its life, over arrays of operating points."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ...common.errors import NO_LOAD, RacelifeError, in_file, require, require_choice
from ...common.notices import Notice, first_of_each
from ...common.si import MREV, UM, Floats, Values, floats, revolutions_per_hour
from ...geometry.section import INNER, OUTER
from ...life.contact.lubrication import FILM_RATIOS, film_factor, film_thickness
from ...life.loads.bearing_set import SetDistribution
from ...life.loads.contacts import LoadDistribution, over_points
from ...life.loads.distribution import distribute_load, free_clearance, induced_thrust, require_thrust
from ...life.loads.layout import SINGLE
from ...life.loads.stiffness import stiffness_matrix
from ...life.model import LifeOptions, life_ratio
from ...life.models import MODELS
from ...life.prediction import DEFAULT_MODEL, BearingLife, bearing_life, life_notices, set_life, unlimited_where
from ...life.rings.hoop import HoopStress, RacewayResponse
from ..case.case import Case
from ..case.unused import unused_by_method, unused_by_models
from .clearance import clearance_loss
from .contact_notices import groove_notices, load_notices, preload_notice, require_shoulder
from .hoop_methods import HoopMethod, contact_angle_on, ring_response
from .ring_notices import method_notices, ring_notices, too_hot
from .sets.equilibrium import distribute_rows, preload_at, with_set_made
from .sets.preload import set_notices
from .under_elements import elastic_raceways, points_shape


@dataclass(frozen=True, eq=False, kw_only=True)
class OperatingState:
    """A bearing in operation: all that the life models share.

    `ring` is the inner ring's response, and `outer_ring` the outer one's if the case has it. `films` holds
    the inner and the outer film, if there is oil.
    `induced` is true where an angular-contact bearing has a radial load alone, and so was given a thrust.

    For a set, `whole` is its equilibrium and `rows` holds each bearing; the rest is of its most loaded row.
    `rated` is what the life models see. It differs from `distribution` only where a row is `idle`.
    """

    case: Case
    method: HoopMethod
    distribution: LoadDistribution
    ring: RacewayResponse
    outer_ring: RacewayResponse | None
    options: LifeOptions
    films: tuple[Floats, ...]
    induced: NDArray[np.bool]
    notices: list[Notice]
    rated: LoadDistribution
    whole: SetDistribution | None = None
    rows: tuple["OperatingState", ...] = ()

    @property
    def idle(self) -> NDArray[np.bool]:
        """Where the bearing carries nothing, as a row of a set may."""
        return np.asarray(self.distribution.inner.peak_load == 0)

    @cached_property
    def preload(self) -> Floats:
        """A set's preload in operation."""
        loss = free_clearance(self.case.whole_bearing) - self.distribution.clearance
        return preload_at(self.case, self.method, loss)

    @property
    def stiffness_matrix(self) -> Floats:
        """The 5 × 5 stiffness of the bearing or the set."""
        return self.whole.stiffness_matrix if self.whole else stiffness_matrix([self.distribution])

    def with_hoop(self, inner: Values, outer: Values) -> "OperatingState":
        """The same, with these hoop stresses in every row."""

        def stressed(response: RacewayResponse, total: Values) -> RacewayResponse:
            return replace(response, hoop=HoopStress(total - response.hoop.speed, response.hoop.speed))

        outer_ring = stressed(self.outer_ring, outer) if self.outer_ring else None
        rows = tuple(row.with_hoop(inner, outer) for row in self.rows)
        return replace(self, ring=stressed(self.ring, inner), outer_ring=outer_ring, rows=rows)

    @property
    def hoop_method(self) -> str:
        """The name of the method that found the hoop stress."""
        return self.method.name

    def life(self, model: str, credit: bool | None = None) -> tuple[BearingLife, list[Notice]]:
        """The life by one model, and the warnings about it.

        Compression in the outer ring lengthens it only with `credit`, which defaults to the case's choice.
        """
        if credit is None:
            credit = bool(self.case.keys.life.credit_compression)
        outer = self.outer_ring.hoop.total if self.outer_ring else 0.0
        # A fitted constant belongs to the one model that the case names.
        options = self.options if model == self.case.model else replace(self.options, model_constant=None)
        chosen, rated, notices = MODELS[model], self.rated, list[Notice]()
        if self.whole and not chosen.as_unit:
            lives, of_rows = zip(*(row.life(model, credit) for row in self.rows), strict=True)
            life = set_life(self.whole, lives, chosen.weibull_slope(rated.bearing, options))
            # One row's unlimited life is no news while the set's is limited.
            notices = [each for of_row in of_rows for each in of_row if each.code != "unlimited"]
            return life, notices + [each for each in life_notices(rated, life, options) if each.code == "unlimited"]
        with in_file(self.case.path):
            if self.whole and chosen.as_unit:
                rated, text = chosen.as_unit(self.whole), f"{model} does not see the set's preload: use iso-16281."
                notices.append(Notice("iso-range", self.whole.thrust(-1) * self.preload > 0, text))
            if chosen.needs_thrust:
                without = ", ".join(name for name, each in MODELS.items() if not each.needs_thrust)
                require_thrust(~self.induced, f". {without} needs none")
            life = bearing_life(rated, self.ring.hoop, options, model, outer if credit else np.maximum(outer, 0))
        notices += life_notices(rated, life, options)
        return unlimited_where(life, self.idle) if self.idle.any() else life, notices

    def hours(self, revolutions: Floats) -> Floats:
        """`revolutions` at this speed, in hours; infinite at rest."""
        per_hour = revolutions_per_hour(self.distribution.speed)
        return np.divide(revolutions, per_hour, out=np.full_like(per_hour, np.inf), where=per_hour > 0)


def choose_model(case: Case, model: str | None) -> str:
    """The one model that leads the output: the option's, or else the case's, or else the default."""
    if model is not None:
        require_choice(model, (*MODELS, "all"), "--model")
    return next(name for name in (model, case.model, DEFAULT_MODEL) if name and name != "all")


def distribute(case: Case, loss: Values) -> tuple[LoadDistribution, NDArray[np.bool]]:
    """The loads on the elements with that much of the clearance lost, and where a thrust had to be induced."""
    bearing, operation = case.whole_bearing, case.operation
    induced = np.equal(operation.axial_load, 0) & np.greater(operation.radial_load, 0) & (bearing.contact_angle > 0)
    distribution = distribute_load(
        bearing,
        case.material,
        case.element_material,
        speed=np.broadcast_to(operation.speed, points_shape(case, loss)),
        axial_load=np.where(induced, induced_thrust(bearing, operation.radial_load), operation.axial_load),
        radial_load=operation.radial_load,
        moment=operation.moment,
        clearance_loss=loss,
        turning=operation.turning,
        load_turns=operation.load_turns,
        raceways=elastic_raceways(case, points_shape(case, loss)),
    )
    return distribution, np.broadcast_to(induced, distribution.speed.shape)


def run(case: Case, method: HoopMethod) -> OperatingState:
    """Solve the rings and the load distribution. The case's operating values may be arrays."""
    with in_file(case.path):
        case = with_set_made(case, method)
        running = run_at(case, method, clearance_loss(case, method) if case.keys.unmounted else 0.0)
        notices = [*running.notices, *_other_parts_too_hot(case), *unused_by_method(case.keys, method.name)]
        if case.elastic and not case.is_mounted_set:
            notices += _floating_notices(running)
        if running.whole:
            notices += set_notices(case, method, running.whole)
    if case.keys.unmounted:
        notices.append(preload_notice(running.distribution.clearance))
    return replace(running, notices=notices)


def run_at(case: Case, method: HoopMethod, loss: Values) -> OperatingState:
    """With that much of the clearance lost. It has only the warnings about the rings and the contacts."""
    if case.arrangement is None:
        distribution, induced = distribute(case, loss)
        running, of_contacts = _one_row(case, method, distribution, distribution)
        return replace(running, induced=induced, notices=running.notices + of_contacts)
    whole = distribute_rows(case, method, loss)
    lead, cause = (
        whole.most_loaded,
        "the set has no load, and no preload is left in operation, so there is no fatigue life",
    )
    require(lead.inner.peak_load > 0, "operation", cause, "Give its load, or more preload", NO_LOAD)
    rows, notices = [], []
    for number, row in enumerate(whole.rows, 1):
        running, of_contacts = _one_row(case, method, row, _standing_in(row, lead), number - 1)
        rows.append(running)
        # An unloaded row has a warning of its own, and a light load on one row says nothing of the load's unit.
        loaded, own = ~whole.unloaded[number - 1], [each for each in of_contacts if each.code != "light-load"]
        which = f"in the set's row {number}, " if len(whole.rows) > 1 else ""
        notices += [replace(each, where=each.where & loaded, template=which + each.template) for each in own]
    notices += [each for each in load_notices(lead) if each.code == "light-load"]
    options, films, _ = lubricated(case, lead)
    return replace(
        rows[0],
        distribution=whole.as_one,
        rated=lead,
        ring=_of_most_loaded(whole, [row.ring for row in rows]),
        outer_ring=_of_most_loaded(whole, [row.outer_ring for row in rows if row.outer_ring]) if case.outer else None,
        options=options,
        films=films,
        notices=[*first_of_each(notice for row in rows for notice in row.notices), *notices],
        whole=whole,
        rows=tuple(rows),
    )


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


def _standing_in(row: LoadDistribution, other: LoadDistribution) -> LoadDistribution:
    """The row, but `other` wherever it carries nothing: no life model or film formula can rate no load."""
    idle = np.asarray(row.inner.peak_load == 0)

    def pick(own: Floats, theirs: Floats) -> Floats:
        return np.where(idle.reshape(idle.shape + (1,) * (own.ndim - idle.ndim)), theirs, own)

    return over_points(pick, row, other) if idle.any() else row


def _one_row(
    case: Case, method: HoopMethod, distribution: LoadDistribution, rated: LoadDistribution, row: int = 0
) -> tuple[OperatingState, list[Notice]]:
    """One bearing with the warnings about its rings; and, apart, those about its contacts."""
    responses, of_rings, of_contacts = [], list[Notice](), list[Notice]()
    for ring in (each.rows[row] for each in case.rings):
        require_shoulder(ring.section, distribution.race(ring.section.side))
        angle = contact_angle_on(ring, rated)
        responses.append(ring_response(ring, method, angle))
        of_rings += [*ring_notices(ring, responses[-1]), *method_notices(ring, method, responses[-1], angle)]
        of_contacts += groove_notices(ring.section, rated)
    options, films, of_oil = lubricated(case, rated)
    running = OperatingState(
        case=case,
        method=method,
        distribution=distribution,
        ring=responses[0],
        outer_ring=responses[1] if case.outer else None,
        options=options,
        films=films,
        induced=np.zeros(distribution.speed.shape, dtype=bool),
        notices=of_rings,
        rated=rated,
    )
    return running, [*of_contacts, *load_notices(rated), *of_oil]


def _floating_notices(running: OperatingState) -> Iterator[Notice]:
    """A ring with play on its seat has no friction here to hold it, so it moves freely across its load."""
    rows = running.whole.rows if running.whole else [running.distribution]
    rigid = [replace(row, ring_compliance=None) for row in rows]
    held = stiffness_matrix(rigid, running.whole.layout if running.whole else SINGLE)[..., 1, 1]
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


def lubricated(case: Case, distribution: LoadDistribution) -> tuple[LifeOptions, tuple[Floats, ...], list[Notice]]:
    """The life options with the oil's κ and film factors, the two films, and any warning."""
    options, oil = case.options, case.lubricant
    if oil is None:
        return options, (), []
    if options.viscosity_ratio is None:
        kappa = oil.viscosity_ratio(distribution.bearing.pitch_diameter, distribution.speed)
        options = replace(options, viscosity_ratio=kappa)
    films = tuple(film_thickness(distribution, race, oil) for race in (INNER, OUTER))
    if oil.roughness is None or case.keys.life.given("a3", "a3_inner", "a3_outer"):
        return options, films, []
    inner, outer = (film_factor(film / oil.roughness) for film in films)
    options = replace(options, factors=replace(options.factors, a3_inner=inner, a3_outer=outer))
    least = floats(np.minimum(*films) / oil.roughness)
    text = "λ is {:.2f}, below the film factor's range: expect surface distress, and a shorter life than shown."
    return options, films, [Notice("thin-film", least < FILM_RATIOS[0], text, (least,))]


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
