"""Fit a life model to the user's own tests."""

from collections.abc import Sequence
from dataclasses import asdict, dataclass, field
from typing import Any

from ...common.displayed import Displayed
from ...common.errors import InputError, require
from ...common.si import MREV, Floats, floats, revolutions_per_hour
from ...life.models import MODELS
from ...life.regression import MODIFIERS, ConstantFit, fit_constant
from ..analysis.running import choose_model
from ..case.case import Case
from ..case.points import Points
from .run import run_sweep, shared_operation


@dataclass(frozen=True, eq=False)
class ModelFit(Displayed):
    """Lives are in millions of revolutions. `modifiers` holds the refit at each φ, for Ioannides-Harris."""

    model: str
    fit: ConstantFit
    measured: Floats
    predicted: Floats
    modifiers: dict[float, ConstantFit | None]
    warnings: list[str]
    operation: dict[str, Any] = field(default_factory=dict)

    def to_json(self) -> dict[str, Any]:
        """The document of `racelife fit-model --json`."""
        empty = {"multiplier": None, "constant": None, "deviation": None}
        return {"model": self.model, **asdict(self.fit)} | {
            "tests": [
                {"measured_Mrev": m, "predicted_Mrev": p}
                for m, p in zip(self.measured.tolist(), self.predicted.tolist(), strict=True)
            ],
            "modifiers": [
                {"limit_modifier": phi} | (asdict(fit) if fit else empty) for phi, fit in self.modifiers.items()
            ],
            "operation": self.operation,
            "warnings": self.warnings,
        }


def fit_model(case: Case, tests: Points, model: str | None = None, modifiers: Sequence[float] = MODIFIERS) -> ModelFit:
    """Fit a life model's constant to measured lives.

    Args:
        case: from `load_case`.
        tests: a table of points with a column of measured lives, at the case's reliability.
        model: one of MODELS; by default the case's.
        modifiers: the factors on the fatigue limit to try, for a model that has one.

    The case's life factors and hoop stress stay in the prediction; any constant that it gives is set aside.
    """
    require(tests.measured is not None, "TESTS", "it has no measured lives", "Add a column life [h] or life [Mrev]")
    model, warnings = choose_model(case, model), []
    case = case.with_values({"life.model_constant": None})
    measured = floats(tests.measured) / MREV
    if tests.measured_in_hours:
        measured = measured * revolutions_per_hour(tests.speed(case.operation.speed))

    def predict(case: Case) -> Floats:
        sweep = run_sweep(case, tests, model=model)
        for row, error in enumerate(sweep.errors, 1):
            require(not error, f"test {row}", error.rstrip("."), "Correct the row")
        warnings.extend(sweep.warnings)
        return sweep.results["life_Mrev"]

    predicted, own_warnings = predict(case), list(warnings)
    require(measured > 0, "TESTS", "a life in hours at zero speed is no revolutions", "Give the speed")
    fit = fit_constant(model, predicted, measured)
    if fit is None:
        raise InputError(
            "life.model",
            f"by {model} a tested bearing would never fail",
            "Lower life.limit_modifier, or choose another model",
        )
    has_limit = "limit_modifier" in MODELS[model].reads
    if not has_limit and modifiers is not MODIFIERS:
        own_warnings.append(f"--phi has no effect: {model} has no fatigue limit to modify.")
    if tests.time is not None:
        own_warnings.append("the column of time has no effect on the fit: each row is one test.")
    scanned = modifiers if has_limit else ()
    scan = {
        phi: fit_constant(model, predict(case.with_values({"life.limit_modifier": phi})), measured) for phi in scanned
    }
    return ModelFit(
        model=model,
        fit=fit,
        measured=measured,
        predicted=predicted,
        modifiers=scan,
        warnings=own_warnings,
        operation=shared_operation(case, tests),
    )
