"""The tables and the figure of each kind of result, for `Displayed`."""

import math
from typing import Any

from matplotlib.figure import Figure

from ...common.display import SI, Display, Table, figure
from ...common.errors import InputError
from ...life.rings.calibration import Calibration
from ..analysis.curves import pressure_against_speed
from ..analysis.fits.compare import FitsResult
from ..analysis.hoop import HoopResult
from ..analysis.life import LifeResult
from ..analysis.rating.rated_life import RatedLife
from ..analysis.rating.size import SizeResult
from ..sweep.model_fit import ModelFit
from ..sweep.run import Sweep
from .pages import html
from .plots.factor_plots import factor_panels
from .plots.figure import figure_of
from .plots.life import life_figure
from .plots.ring_plots import loaded_panels, raceway_panel, seat_panel, speed_panel
from .plots.studies import class_panels, model_fit_panel, sweep_panel
from .tables.factor_tables import calibration_tables
from .tables.fits import fits_tables
from .tables.hoop import hoop_tables
from .tables.life import life_tables
from .tables.rating import rated_life_tables, size_tables
from .tables.sweep import model_fit_tables, sweep_tables
from .tables.validation import validation_tables, validation_verdict


def _first_rows(sweep: Sweep) -> Table:
    shown = [key for key in ("life_Mrev", "life_factor", "hoop_stress_MPa") if key in sweep.results]
    columns = sweep.points.shown | {key: sweep.results[key] for key in shown}

    def text(cell: Any) -> str:
        return figure(None if math.isnan(cell) else cell) if isinstance(cell, float) else str(cell)

    rows = [tuple(text(column[row]) for column in columns.values()) for row in range(min(len(sweep.errors), 30))]
    return Table("The first rows", tuple(columns), rows)


def _tables(result: Any) -> list[Table]:
    match result:
        case HoopResult():
            return hoop_tables(result.finished(), SI)
        case LifeResult():
            return life_tables(result.finished(), SI)
        case RatedLife():
            return rated_life_tables(result, SI)
        case SizeResult():
            return size_tables(result, SI)
        case FitsResult():
            return fits_tables(result, SI)
        case Calibration():
            return calibration_tables(result)
        case Sweep():
            return [*sweep_tables(result), _first_rows(result)]
        case ModelFit():
            return model_fit_tables(result)
    return [validation_verdict(result), *validation_tables(result)]


def as_html(result: object) -> str:
    """The warnings, then the tables that the result's command prints."""
    warnings = getattr(result, "warnings", [])
    return "".join(html.paragraph(f"Warning: {text}") for text in warnings) + html.tables(_tables(result))


def as_figure(result: object, units: str) -> Figure:
    """The result's usual plots, side by side."""
    show = Display(units)
    match result:
        case HoopResult():
            panels = [raceway_panel(result.ring, show)]
            if result.grip and result.grip.pressure:
                panels.append(seat_panel(result.ring, show))
            if curves := pressure_against_speed(result.seated):
                panels.append(speed_panel(curves, show))
            return figure_of(panels + (loaded_panels(result.loaded, show) if result.loaded else []))
        case LifeResult():
            return life_figure(result, show)
        case FitsResult():
            return figure_of(class_panels(result, show))
        case Calibration():
            return figure_of(factor_panels(result, as_stress=True))
        case Sweep():
            return figure_of([sweep_panel(result)])
        case ModelFit():
            return figure_of([model_fit_panel(result)])
    raise InputError("plot", "this result has only tables", "Show it as it is")
