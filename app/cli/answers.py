"""The commands that answer a question about one case."""

from pathlib import Path
from textwrap import wrap
from typing import Annotated

from typer import Argument, Option

from ...common.errors import require
from ..output.screen import answer
from ..output.terminal import COLUMNS, say, working
from .options import (
    MODEL_NAMES,
    AsJson,
    CalibrationPath,
    CaseName,
    Encoding,
    Full,
    Loaded,
    MethodName,
    Model,
    Sets,
    Sheet,
    Units,
    calibration_at,
    case_for,
    display_for,
)
from .sizing import show_rated_life, warn_of_no_size


def hoop(
    case: CaseName,
    calibration: CalibrationPath = None,
    loaded: Loaded = False,
    settings: Sets = None,
    units: Units = "si",
    full: Full = False,
    as_json: AsJson = False,
) -> None:
    """Hoop stress at the contact, by every method side by side."""
    from ..analysis.hoop import analyse_hoop
    from ..analysis.sensitivity.answers import hoop_influences
    from ..output.summaries.hoop import hoop_summary
    from ..output.tables.case import assumption_table
    from ..output.tables.hoop import hoop_tables

    display = display_for(units)
    with working():
        result = analyse_hoop(case_for(case, settings), calibration_at(calibration), loaded).finished()
        influences = [] if as_json else hoop_influences(result)
    assumed = assumption_table(result.case.assumptions, display)
    answer(
        result,
        result.warnings,
        lambda: hoop_summary(result, display, influences),
        lambda: [*hoop_tables(result, display), assumed],
        as_json=as_json,
        full=full,
    )


def life(
    case: CaseName,
    calibration: CalibrationPath = None,
    hoop_method: MethodName = None,
    model: Annotated[str | None, Option(metavar="M", help=f"{MODEL_NAMES}; or all.")] = None,
    plot: Annotated[
        Path | None,
        Option(
            metavar="FILE",
            help="Plot element loads and subsurface stress. With all models it adds life against load, "
            "and is CASE-models.png by default.",
        ),
    ] = None,
    samples: Annotated[
        int | None, Option(metavar="N", help="Assemblies to sample; by default 100,000 if the clearance is unmounted.")
    ] = None,
    seed: Annotated[int, Option(metavar="N", help="The seed of that sampling.")] = 1,
    settings: Sets = None,
    units: Units = "si",
    full: Full = False,
    as_json: AsJson = False,
) -> None:
    """Contact stresses and lives, with and without hoop stress."""
    from ..analysis.life import analyse_life
    from ..analysis.sensitivity.answers import life_influences
    from ..case.case import build_case
    from ..case.rating.rated_case import build_rated_case, has_rating_alone
    from ..case.reading import read_source
    from ..output.summaries.life import life_summary
    from ..output.tables.case import assumption_table
    from ..output.tables.life import life_tables

    display, (keys, path) = display_for(units), read_source(case, settings or ())
    if has_rating_alone(keys):
        options = {"--calibration": calibration, "--hoop-method": hoop_method, "--plot": plot, "--samples": samples}
        show_rated_life(build_rated_case(keys, path), model, display, as_json, full)
        warn_of_no_size(options | {"--seed": None if seed == 1 else seed})
        return
    with working():
        read, calibrated = build_case(keys, path), calibration_at(calibration)
        result = analyse_life(
            read, model=model, hoop_method=hoop_method, calibration=calibrated, samples=samples, seed=seed
        )
        result, influences = result.finished(), [] if as_json else life_influences(result)
    if result.models and not as_json:
        plot = plot or Path(f"{Path(result.case.name).stem}-models.png")
    if plot:
        from ..output.plots.figure import save_figure
        from ..output.plots.life import life_figure

        with working():
            save_figure(life_figure(result, display), plot)
        say(f"wrote {plot}")
    assumed = assumption_table(result.assumptions, display)
    answer(
        result,
        result.warnings,
        lambda: life_summary(result, display, influences),
        lambda: [*life_tables(result, display), assumed],
        as_json=as_json,
        full=full,
        said=bool(plot),
    )


def fits(
    case: CaseName,
    duty: Annotated[
        Path | None,
        Argument(metavar="[DUTY]", help="A table of steps, headed like speed [rpm], that the fits must meet too."),
    ] = None,
    classes: Annotated[str | None, Option(metavar="k5,m6", help="The shaft classes to compare.")] = None,
    min_pressure: Annotated[
        str | None, Option(metavar="P", help='The pressure that counts as holding, such as "5 MPa".')
    ] = None,
    model: Model = None,
    sheet: Sheet = None,
    encoding: Encoding = None,
    settings: Sets = None,
    units: Units = "si",
    full: Full = False,
    as_json: AsJson = False,
) -> None:
    """Recommend the shaft class, the housing class and the clearance group, and compare shaft classes."""
    from ..analysis.fits.compare import compare_fits
    from ..analysis.sensitivity.fits import fits_influences
    from ..case.keys import read_value
    from ..case.points import read_points
    from ..output.summaries.fits import fits_summary
    from ..output.tables.case import assumption_table
    from ..output.tables.fits import fits_tables

    display, loaded = display_for(units), case_for(case, settings)
    if min_pressure is not None:
        loaded = loaded.with_values({"fit.min_pressure": read_value("fit.min_pressure", min_pressure)})
    steps = read_points(duty, sheet=sheet, encoding=encoding) if duty else None
    named = None if classes is None else [name.strip().lower() for name in classes.split(",")]
    with working():
        result = compare_fits(loaded, named, model, steps).finished()
        influences = [] if as_json else fits_influences(result, named)
    assumed = assumption_table(result.assumptions, display)
    answer(
        result,
        result.warnings,
        lambda: fits_summary(result, display, influences, compares=bool(named)),
        lambda: [*fits_tables(result, display), assumed],
        as_json=as_json,
        full=full,
    )


def stiffness(
    case: CaseName,
    speeds: Annotated[
        str | None, Option(metavar="0:20000:11", help="In rpm: from:to:count, or a list. By default, up to the case's.")
    ] = None,
    out: Annotated[Path | None, Option(metavar="FILE", help="A .json or .csv table for ROSS's BearingElement.")] = None,
    settings: Sets = None,
    units: Units = "si",
    full: Full = False,
    as_json: AsJson = False,
    load_along: Annotated[
        str, Option(metavar="y|x", help="The axis of ROSS along which the radial load acts. Its gravity is along y.")
    ] = "y",
) -> None:
    """The stiffness of the bearing or the set against speed, for rotor dynamics."""
    import numpy as np

    from ..analysis.sensitivity.answers import stiffness_influences
    from ..analysis.sets.rotor import stiffness_table
    from ..case.points import grid_points
    from ..output.summaries.stiffness import stiffness_summary
    from ..output.tables.stiffness import stiffness_tables, write_for_ross

    display, read = display_for(units), case_for(case, settings)
    wanted = np.linspace(0, read.operation.speed, 11)
    if speeds:
        points = grid_points([f"speed [rpm]={speeds}"])
        require(not points.errors, "--speeds", "a speed is not a number", "Write 0:20000:11, or 5000,10000")
        wanted = np.abs(points.values["operation.speed"])
    with working():
        result = stiffness_table(read, np.unique(wanted), load_along.lower())
        influences = [] if as_json else stiffness_influences(result)
    notes = []
    if out:
        write_for_ross(result, out)
        notes = [f"wrote {out}", *(line for note in result.ross_notes for line in wrap(f"note: {note}", COLUMNS))]
    for line in notes:
        say(line)
    answer(
        result,
        result.warnings,
        lambda: stiffness_summary(result, display, influences),
        lambda: stiffness_tables(result, display),
        as_json=as_json,
        full=full,
        said=len(notes),
    )
