"""Case files, the analysis of a case, and the commands. Each name is imported when it is first used."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from ..common.display import Display

if TYPE_CHECKING:
    from .analysis.fits.compare import FitsResult, compare_fits
    from .analysis.fits.recommendation import Recommendation
    from .analysis.hoop import HoopResult, analyse_hoop
    from .analysis.life import LifeResult, analyse_life
    from .analysis.rating.rated_life import RatedLife, analyse_rated_life
    from .analysis.rating.size import SizeResult, choose_size
    from .case.case import Case, load_case
    from .case.examples import example_names, example_text
    from .case.points import grid_points, read_points
    from .case.rating.catalogue_table import read_catalogue
    from .case.rating.rated_case import RatedCase, load_rated_case
    from .output.exports import export, write_calibration
    from .output.pages.report import write_report
    from .output.pages.studies import write_validation
    from .output.sweep_files import write_sweep
    from .output.views.view import view_case
    from .sweep.model_fit import ModelFit, fit_model
    from .sweep.rated import run_rated_sweep
    from .sweep.run import Sweep, run_sweep

__all__ = [
    "Case",
    "Display",
    "FitsResult",
    "HoopResult",
    "LifeResult",
    "ModelFit",
    "RatedCase",
    "RatedLife",
    "Recommendation",
    "SizeResult",
    "Sweep",
    "analyse_hoop",
    "analyse_life",
    "analyse_rated_life",
    "choose_size",
    "compare_fits",
    "example_names",
    "example_text",
    "export",
    "fit_model",
    "grid_points",
    "load_case",
    "load_rated_case",
    "read_catalogue",
    "read_points",
    "run_rated_sweep",
    "run_sweep",
    "view_case",
    "write_calibration",
    "write_report",
    "write_sweep",
    "write_validation",
]
# From the lightest to the heaviest.
_MODULES = (
    *("case.examples", "case.case", "case.points", "analysis.hoop", "analysis.life", "analysis.fits.compare"),
    "analysis.fits.recommendation",
    *("case.rating.catalogue_table", "case.rating.rated_case", "analysis.rating.rated_life", "analysis.rating.size"),
    "sweep.rated",
    *("sweep.run", "sweep.model_fit", "output.sweep_files", "output.exports", "output.views.view"),
    *("output.pages.studies", "output.pages.report"),
)


def __getattr__(name: str) -> Any:
    if name not in __all__:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    modules = (import_module(f"{__name__}.{module}") for module in _MODULES)
    return next(getattr(module, name) for module in modules if hasattr(module, name))
