"""Contact stresses and lives of one case."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

import numpy as np

from ...common.displayed import Displayed
from ...common.errors import InputError, in_file
from ...common.notices import messages
from ...common.si import DEG, Floats, Values, floats
from ...geometry.section import INNER
from ...life.loads.distribution import require_load
from ...life.loads.kinematics import loads_met, stress_cycle
from ...life.models import MODELS
from ...life.models.simplified import stress_estimate
from ...life.prediction import BearingLife
from ...life.rating.iso import Ratings, ratings
from ...life.rings.calibration import Calibration
from ...machine.changes import by_cause, has_tolerance, in_variant, limits, study
from ...machine.description import Machine
from ...machine.duty import Duty
from ...machine.installed import distinct
from ...machine.lives import catalogue_rating, combine, rate, require_loaded
from ...machine.sample import DEFAULT_SAMPLES, DEFAULT_SEED, Sample
from ...machine.solving import solve
from ..case.assumptions import Assumption
from ..case.case import Case
from .clearance import BUDGET, Budget, clearance_budget
from .fits.scatter import SCATTER, Scatter, scatter_of
from .fits.tolerance import allowed_for, clearance_warnings, tolerance_warnings
from .life_assumptions import load_assumptions, model_assumptions
from .life_figures import (
    AT_A_FIT,
    BEARING,
    CARRIED,
    CATALOGUE,
    ELEMENTS,
    FREQUENCIES,
    LIFE,
    MORE_OF_LIFE,
    OUTER_RING,
    PLAY,
    RACE,
    RACES,
    RATED,
    WANTED,
    Race,
    of_both_races,
)
from .operating_state import OperatingState
from .quantities import Quantity, context, document, number
from .rating.beside import stage_ratings
from .rating.estimates import conformity_warnings, estimate_notices
from .rating.factors import FACTOR, Factor, factors_between
from .running import choose_method, choose_model, life_and_notices, run
from .sets.preload import PRELOAD, PRELOAD_BUDGET, Preload, analyse_preload
from .sets.setting import SETTING, SETTING_BUDGET, Setting, analyse_setting
from .state_notices import whose


@dataclass(frozen=True, eq=False)
class ModelLives:
    """One model's life with the case's residual stress and without it, or why it does not apply."""

    life: BearingLife | None
    without_residual: BearingLife | None
    objection: str | None
    warnings: Sequence[str] = ()

    def to_json(self) -> dict[str, Any]:
        """One model's part of the document of `racelife life --model all --json`."""
        lives = dict.fromkeys(quantity.key for quantity in BY_MODEL) if self.objection else document(BY_MODEL, self)
        return lives | {"reason": self.objection}


def _has_residual(lives: Any) -> bool:
    return lives.without_residual is not lives.life


BY_MODEL: list[Quantity[Any]] = [
    Quantity("life_Mrev", "life", "life", lambda lives: lives.life.life),
    Quantity("life_without_hoop_Mrev", "no hoop", "life", lambda lives: lives.life.life_without_hoop),
    Quantity(
        "life_without_residual_Mrev", "no residual", "life", lambda lives: lives.without_residual.life, _has_residual
    ),
    Quantity(
        "life_without_hoop_or_residual_Mrev",
        "neither",
        "life",
        lambda lives: lives.without_residual.life_without_hoop,
        _has_residual,
    ),
    Quantity("life_factor", "hoop factor", "", lambda lives: lives.life.life_factor),
]


@dataclass(frozen=True, eq=False)
class LifeResult(Displayed):
    """`fits` holds the three assemblies of the tolerances, and `models` every model if all were asked for.

    `scatter` is of sampled assemblies, and `with_compression` is the life if the outer ring's compression counts.
    """

    running: OperatingState
    life: BearingLife
    fits: dict[str, "LifeResult"] = field(default_factory=dict)
    models: dict[str, ModelLives] = field(default_factory=dict)
    warnings: list[str] = field(default_factory=list)
    scatter: Scatter | None = None
    with_compression: BearingLife | None = None

    @cached_property
    def budget(self) -> Budget | None:
        """The way from the clearance as made to that in operation, if the case's is an unmounted one."""
        machine, first = self.running.state.machine, self.running.state.machine.supports[0]
        return (
            clearance_budget(machine, self.running.state.duty)
            if first.as_made and not first.bearing.traits.conical
            else None
        )

    @cached_property
    def setting(self) -> Setting | None:
        """What to set a pair to that holds its shaft, and its life against the setting."""
        return analyse_setting(self.running.state, self.life.model)

    @cached_property
    def preload(self) -> Preload | None:
        """A set's preload from the factory to operation, or None for one bearing."""
        return analyse_preload(self.running) if self.running.whole.is_arranged else None

    @cached_property
    def rows(self) -> list["LifeResult"]:
        """Each bearing of a set, as if it stood alone under its share of the load."""
        return [_result(row, self.life.model) for row in self.running.rows if self.running.whole.is_arranged]

    @cached_property
    def by_cause(self) -> dict[str, "LifeResult"]:
        """The result with fit and speed alone, then with the clamps, then with warm raceways, if the case has any."""
        results, state = {}, self.running.state
        for cause, variant in by_cause(state.machine.axisymmetric(), state.duty).items():
            with suppress(InputError):  # Without one of its causes the bearing may be unable to run.
                results[cause] = _result(OperatingState(self.running.source, solve(*variant)), self.life.model)
        return results

    @property
    def case(self) -> Case:
        """The case that this is the life of."""
        return self.running.case

    @property
    def ratings(self) -> Ratings:
        """The catalogue's ratings, or those of the geometry. Of an unlike pair they are the more stressed bearing's."""
        return ratings(self.running.distribution.bearing)

    @property
    def assumptions(self) -> list[Assumption]:
        """The assumptions of the case, then of the load distribution and of the model."""
        of_model = model_assumptions(self.running, self.life.model, self.with_compression is not None)
        return [*self.case.assumptions, *load_assumptions(self.running), *of_model]

    @property
    def basic_rating_life(self) -> float | None:
        """L10 of ISO 281 in revolutions, with no factor; None where the standard has none."""
        return float(self.catalogue_life) if np.isfinite(self.catalogue_life) else None

    @cached_property
    def catalogue_life(self) -> Floats:
        """L10 of ISO 281 at each operating point: NaN where the standard has none, and infinite with no load."""
        return combine(catalogue_rating(self.running.state)).life

    @cached_property
    def factors(self) -> list[Factor]:
        """From the catalogue's life to the model's. There are none unless both are limited."""
        state = self.running.state
        stages = stage_ratings(state, rate(state, self.life.model)) if self.basic_rating_life else {}
        return factors_between(
            self.basic_rating_life, {cause: float(combine(each).life) for cause, each in stages.items()}
        )

    @property
    def catalogue_leads(self) -> bool:
        """Whether the catalogue's life is the better founded: the maker's C is given, and the inside is estimated.

        A pair's is not if it misses what the setting does.
        """
        has_rating = self.case.whole_bearing.dynamic_rating is not None and self.running.over_catalogue == 1
        return bool(has_rating) and self.case.is_inside_estimated and self.basic_rating_life is not None

    @property
    def wanted(self) -> float | None:
        """The life that the case asks for, in revolutions."""
        return self.case.wanted.revolutions(float(self.case.operation.speed)) if self.case.wanted else None

    @property
    def static_safety(self) -> float | None:
        """C0 / P0 of ISO 76. Its rule for a set sees no preload, so a row's own safety stands where that is less."""
        found: list[Values | None] = [row.static_safety for row in self.rows]
        found += [share.static_safety for share in self.running.state.shares if self.basic_rating_life]
        return min((float(each) for each in found if each is not None), default=None)

    @property
    def stress_estimate(self) -> float | None:
        """A cylindrical roller's Hertz stress as NASA TM-2009-215285 estimates it from P / C0."""
        distribution = self.running.distribution
        if distribution.bearing.traits.carries_thrust:
            return None
        return float(stress_estimate(distribution.radial_load, self.ratings.static))

    def finished(self) -> "LifeResult":
        """The result with the budgets, the rows and the causes solved, which otherwise wait until asked for."""
        _ = self.budget, self.preload, self.rows, self.by_cause, self.factors, self.setting
        for each in [self, *self.fits.values(), *self.by_cause.values()] if self.preload else ():
            _ = each.running.preload
        return self

    def race(self, side: int) -> Race:
        """The INNER or the OUTER race."""
        name, oil = "inner" if side == INNER else "outer", self.running.state.machine.lubricant
        oil = None if np.all(self.running.idle) else oil
        film = self.running.films[0 if side == INNER else 1] if oil else None
        return Race(
            contacts=self.running.distribution.race(side),
            life=getattr(self.life.with_hoop, name),
            life_without_hoop=getattr(self.life.without_hoop, name),
            film=film,
            film_ratio=floats(film) / oil.roughness if oil and oil.roughness else None,
            applied_film_factor=getattr(self.running.options.factors, f"a3_{name}"),
        )

    def element_order(self) -> list[int]:
        """For each element round the bearing, its place among the distinct ones."""
        return list(map(int, self.running.distribution.element_order))

    def to_json(self) -> dict[str, Any]:
        """The document of `racelife life --json`."""
        return {
            **self._of_bearing(),
            **document([*CATALOGUE, *WANTED], self),
            "from_catalogue": [document(FACTOR, factor) for factor in self.factors],
            "rows": [row._of_bearing() | document([*CATALOGUE, *RATED], row) for row in self.rows] or None,
            "arrangement": self._of_set(self.preload) if self.preload else None,
            "clearance_budget_um": document(BUDGET, self.budget) if self.budget else None,
            "scatter": document(SCATTER, self.scatter) if self.scatter else None,
            "stress_cycle": self._cycles() if MODELS[self.life.model].counts_cycles else None,
            "fits": {name: document(AT_A_FIT, fit) for name, fit in self.fits.items()} or None,
            "by_cause": {name: document(AT_A_FIT, each) for name, each in self.by_cause.items()} or None,
            "models": {name: lives.to_json() for name, lives in self.models.items()} or None,
            **context(self.case, self.assumptions, self.warnings),
        }

    def _of_bearing(self) -> dict[str, Any]:
        return {
            **document(
                [*LIFE, *MORE_OF_LIFE, *OUTER_RING, *of_both_races(RACE), *BEARING, *FREQUENCIES, *CARRIED], self
            ),
            "details": {key: number(value) for key, value in self.life.with_hoop.details.items()},
            "elements": self._elements(),
        }

    def _of_set(self, preload: Preload) -> dict[str, Any]:
        play: dict[str, Any] = document(PLAY, self)["arrangement"]
        return {
            **document(PRELOAD, preload),
            **play,
            "preload_budget_N": document(PRELOAD_BUDGET, preload.budget),
            "setting": document(SETTING, self.setting) if self.setting else None,
            "setting_budget_um": document(SETTING_BUDGET, self.setting.budget) if self.setting else None,
        }

    def _elements(self) -> list[dict[str, Any]]:
        order, elements = self.element_order(), []
        races = {name: document(ELEMENTS, self.running.distribution.race(side)) for name, side in RACES.items()}
        for index, held in enumerate(order):
            contacts = {name: {key: values[held] for key, values in race.items()} for name, race in races.items()}
            elements.append({"azimuth_deg": 360 * index / len(order), **contacts})
        return elements

    def _cycles(self) -> dict[str, Any]:
        cycles = {}
        for name, side in RACES.items():
            cycle = stress_cycle(self.running.distribution.bearing, side)
            azimuth, loads = loads_met(self.running.distribution, side)
            cycles[name] = {
                "contacts_per_revolution": cycle.contacts_per_revolution,
                "critical_angle_deg": cycle.spacing / DEG,
                "period": len(azimuth),
                "azimuth_deg": number(azimuth / DEG),
                "load_N": number(loads),
            }
        return cycles


def analyse_life(
    case: Case,
    *,
    model: str | None = None,
    hoop_method: str | None = None,
    calibration: Calibration | None = None,
    samples: int | None = None,
    seed: int = DEFAULT_SEED,
) -> LifeResult:
    """Contact stresses and lives. The options outrank the case's `[life]` table.

    Args:
        case: from `load_case`.
        model: one of MODELS, or "all".
        hoop_method: one of HOOP_METHODS; by default the case's.
        calibration: from `calibrate` or `load_calibration`; it chooses the calibrated method.
        samples: how many assemblies to draw. By default some are if the case has tolerances and an unmounted clearance.
        seed: of that draw.
    """
    leading, method = choose_model(case, model), choose_method(case, hoop_method, calibration)
    with in_file(case.path):  # A preload by heat alone counts in a duty cycle, but not every assembly has one.
        require_load(case.whole_bearing, case.operation.is_loaded or case.arrangement is not None)
    compared = list(MODELS) if (model or case.model) == "all" else []
    running = run(case, method)
    life, notices = life_and_notices(running, [leading, *compared])
    warnings = [
        *case.warnings,
        *messages([*notices, *estimate_notices(case, leading)]),
        *conformity_warnings(running, life),
    ]
    models = {name: _model_lives(running, name) for name in compared}
    warnings += [text for lives in models.values() for text in lives.warnings]
    state, scatter = running.state, None
    with in_file(case.path):
        if case.wanted:
            warnings += case.wanted.shortfall(f"the {leading} life", float(life.life), float(case.duty.speed))
        fits = lives_at_limits(case, state.machine, state.duty, leading)
        for one in distinct([each.installed for each in state.bearings]):
            warnings += [
                whose(one) + text
                for ring in one.rings
                for text in tolerance_warnings(ring, method, allowed_for(one, ring))
            ]
        if has_tolerance(state.machine) and (samples is not None or state.machine.supports[0].as_made):
            sample = Sample.of(state.machine, state.duty, DEFAULT_SAMPLES if samples is None else samples, seed)
            scatter = scatter_of(sample, state, leading)
            warnings += clearance_warnings(state, running.notices, sample) if scatter.probable_clearance else []
        elif samples is not None or seed != DEFAULT_SEED:
            warnings.append("nothing is sampled: that takes a class for a seat or a clearance group, and --samples.")
    compressed = running.outer_ring is not None and running.outer_ring.hoop.total < 0 and life.estimated_factor is None
    return LifeResult(
        running,
        life,
        fits=fits,
        models=models,
        warnings=list(dict.fromkeys(warnings)),
        scatter=scatter,
        with_compression=running.life(leading, credit=True)[0] if compressed else None,
    )


def lives_at_limits(case: Case, machine: Machine, duty: Duty, model: str) -> dict[str, LifeResult]:
    """The life of the loosest, the mean and the tightest assembly of a change to `case`, if it has tolerances."""
    lives = {}
    for name, state in study(machine, duty, limits).items():
        with in_variant(name):
            require_loaded(state)
            lives[name] = _result(OperatingState(case, state), model, warns=True)
    return lives


def _result(running: OperatingState, model: str, warns: bool = False) -> LifeResult:
    life, of_model = running.life(model)
    return LifeResult(running, life, warnings=messages(running.notices + of_model) if warns else [])


def _model_lives(running: OperatingState, model: str) -> ModelLives:
    try:
        life, notices = running.life(model)
    except InputError as error:
        return ModelLives(None, None, error.cause)
    warnings = messages(notice for notice in notices if notice.code != "no-hoop")
    if running.options.residual_stress is None:
        return ModelLives(life, life, None, warnings)
    return ModelLives(life, running.without_residual_stress().life(model)[0], None, warnings)
