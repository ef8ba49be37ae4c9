"""The commands that solve many rings or operating points."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer
from typer import Argument, Option

from ...common.errors import require
from ...common.files import guard
from ..output.screen import answer
from ..output.terminal import progress, say, show, warn, working
from .options import (
    AsJson,
    CalibrationPath,
    CaseName,
    Encoding,
    Full,
    MethodName,
    Model,
    Sets,
    Sheet,
    Units,
    calibration_at,
    case_for,
    display_for,
    numbers_in,
)
from .sizing import warn_of_no_size

if TYPE_CHECKING:
    from ..sweep.run import Sweep


def calibrate(
    section: Annotated[
        str | None, Option(metavar="KIND", help="A generic ring: relieved (default), split, full or plain.")
    ] = None,
    case: Annotated[
        str | None, Option("--case", metavar="CASE", help="Take the ring of this case file or designation.")
    ] = None,
    rf: Annotated[str | None, Option(metavar="1,2,3", help="Radius factors; by default twelve from 0.5 to 20.")] = None,
    out: Annotated[Path, Option(metavar="DIR", help="The folder to write.")] = Path("calibration"),
    seats: Annotated[bool, Option(help="Also calibrate the ring on a shaft, and the outer ring in a housing.")] = True,
    plots: Annotated[bool, Option(help="Also write plots, pictures and a page.")] = True,
    settings: Sets = None,
    units: Units = "si",
    full: Full = False,
    as_json: AsJson = False,
) -> None:
    """Regenerate the two geometry factors by finite elements, for the free ring and on its seat."""
    from ...fem import geometry_factors
    from ...geometry import generic_ring
    from ...geometry.materials import STEEL
    from ...geometry.meshing import MESH_TOLERANCE
    from ..analysis.seat_comparison import calibration_warnings, with_seats
    from ..output.exports import write_calibration
    from ..output.summaries.calibration import calibration_summary
    from ..output.tables.factor_tables import calibration_tables

    require(not (section and case), "--section and --case", "both are given", "Keep one")
    require(case or not settings, "--set", "there is no case to change", "Add --case, with a file or a designation")
    display, radii = display_for(units), geometry_factors.DEFAULT_RF if rf is None else numbers_in(rf, "--rf")
    own = case_for(case, settings) if case else None
    if own:
        ring, material, tolerance = own.section, own.material, own.mesh_tolerance
    else:
        ring, material, tolerance = generic_ring(section or "relieved"), STEEL, MESH_TOLERANCE
    with working():
        result = geometry_factors.calibrate(ring, material, radii, tolerance=tolerance)
        if seats:
            result = with_seats(result, ring, own)
        warnings = [*(own.warnings if own else ()), *calibration_warnings(result)]
        warnings += write_calibration(result, ring, material, out, plots=plots, show=display)
    answer(
        result,
        warnings,
        lambda: calibration_summary(result, out, warnings),
        lambda: calibration_tables(result),
        as_json=as_json,
        full=full,
    )
    if as_json or full:
        say(f"wrote {out / 'calibration.json'} and the files beside it")


def sweep(
    case: CaseName,
    out: Annotated[Path, Option(metavar="FILE", help="A .csv, .xlsx or .json file to write.")],
    points: Annotated[
        Path | None, Argument(metavar="[POINTS]", help="A CSV or XLSX table, headed like speed [rpm].")
    ] = None,
    grid: Annotated[
        list[str] | None,
        Option(
            metavar="AXIS",
            help='Instead of a table: "speed [rpm]=0:20000:5" or "shaft_class=k5,m6". Repeat for more axes.',
        ),
    ] = None,
    calibration: CalibrationPath = None,
    hoop_method: MethodName = None,
    model: Model = None,
    jobs: Annotated[
        int | None, Option(min=1, max=256, metavar="N", help="Processes; by default one a core if the ring varies.")
    ] = None,
    scheduler: Annotated[str | None, Option(metavar="ADDRESS", help="Run on this Dask scheduler.")] = None,
    sheet: Sheet = None,
    encoding: Encoding = None,
    excel: Annotated[
        bool, Option("--excel", help="Mark a CSV output as UTF-8, so that Excel shows µm and °C.")
    ] = False,
    settings: Sets = None,
    full: Full = False,
    as_json: AsJson = False,
) -> None:
    """One result row for each row of a table; exit 1 if any row has an error."""
    from ..case.case import build_case
    from ..case.points import grid_points, read_points
    from ..case.rating.rated_case import build_rated_case, has_rating_alone
    from ..case.reading import read_source
    from ..case.swept import SweptCase
    from ..output.sweep_files import check_output, write_sweep
    from ..output.tables.sweep import sweep_tables
    from ..sweep.rated import run_rated_sweep
    from ..sweep.resume import discard_kept
    from ..sweep.run import run_sweep
    from ..sweep.workers import chosen_workers

    cause = "one of them is needed, and only one"
    require(bool(points) != bool(grid), "POINTS and --grid", cause, "Give a table or a grid")
    require(model != "all", "--model", "a sweep has one model for each row", 'Add the axis or column "model"')
    keys, path = read_source(case, settings or ())
    table = read_points(points, sheet=sheet, encoding=encoding) if points else grid_points(grid or [])
    keep = out.with_name(f"{out.name}.resume")
    if has_rating_alone(keys):
        check_output(out, table.count)
        result = run_rated_sweep(build_rated_case(keys, path), table, model=model)
        options = {"--calibration": calibration, "--hoop-method": hoop_method, "--jobs": jobs, "--scheduler": scheduler}
        warn_of_no_size(options)
    else:
        loaded = build_case(keys, path)
        for file in SweptCase.of(loaded).files(table.values):
            guard(file)
        check_output(out, table.count)
        with _saying_how_to_resume(), chosen_workers(scheduler, jobs, say) as executor:
            result = run_sweep(
                loaded,
                table,
                model=model,
                hoop_method=hoop_method,
                calibration=calibration_at(calibration),
                executor=executor,
                parallel=jobs is None,
                keep=keep,
                progress=progress("sweeping"),
            )
    write_sweep(result, out, excel=excel)
    discard_kept(keep)
    show(
        as_json, result.to_json, lambda: sweep_tables(result) if full else sweep_tables(result, most_steps=6), wide=full
    )
    warn(result.warnings)
    if scheduler and jobs:
        warn(["--jobs has no effect with --scheduler."])
    if table.measured is not None:
        warn(["the column of measured lives is only copied; racelife fit-model uses it."])
    _close_sweep(result, out, excel)


@contextmanager
def _saying_how_to_resume() -> Iterator[None]:
    try:
        yield
    except KeyboardInterrupt:
        say("interrupted: the finished rows are kept, and the same command resumes from them.")
        raise typer.Exit(130) from None


def _is_ascii(path: Path) -> bool:
    with path.open("rb") as file:  # By lines, since a million rows are 250 MB.
        return all(map(bytes.isascii, file))


def _close_sweep(result: "Sweep", out: Path, excel: bool) -> None:
    say(f"wrote {out}; {result.resumed} rows were resumed from an earlier run" if result.resumed else f"wrote {out}")
    if out.suffix.lower() == ".csv" and not excel and not _is_ascii(out):
        say("To open it in Excel with every sign intact, add --excel, or write an .xlsx file.")
    if result.failed:
        row = next(index for index, error in enumerate(result.errors) if error)
        say(f"error: {result.failed} row(s) failed; the first is row {row + 1}: {result.errors[row]}")
        raise typer.Exit(1)


def fit_model(
    case: CaseName,
    tests: Annotated[Path, Argument(metavar="TESTS", help="A table of points with a column life [h] or life [Mrev].")],
    model: Model = None,
    phi: Annotated[
        str | None, Option(metavar="0,0.5,1", help="Limit modifiers at which to refit ioannides-harris.")
    ] = None,
    sheet: Sheet = None,
    encoding: Encoding = None,
    settings: Sets = None,
    as_json: AsJson = False,
) -> None:
    """Fit a model's constant to your own test lives, by least squares."""
    from ...life.regression import MODIFIERS
    from ..case.points import read_points
    from ..output.tables.sweep import model_fit_tables
    from ..sweep import model_fit

    modifiers = MODIFIERS if phi is None else numbers_in(phi, "--phi")
    result = model_fit.fit_model(
        case_for(case, settings), read_points(tests, sheet=sheet, encoding=encoding), model, modifiers
    )
    show(as_json, result.to_json, lambda: model_fit_tables(result))
    warn(result.warnings)


def validate(
    cells: Annotated[bool, Option("--cells", help="List every cell, not only each group's worst.")] = False,
    out: Annotated[Path | None, Option(metavar="FILE", help="Also write an HTML page.")] = None,
    full: Full = False,
    as_json: AsJson = False,
) -> None:
    """Recompute the published tables; exit 1 if a check fails."""
    from ... import validation
    from ..output.pages.studies import write_validation
    from ..output.summaries.validation import validation_summary
    from ..output.tables.validation import validation_tables, validation_verdict

    result = validation.validate(progress("validating"))
    if out:
        write_validation(result, out)
        say(f"wrote {out}")
    answer(
        result,
        (),
        lambda: validation_summary(result),
        lambda: [*validation_tables(result, cells), validation_verdict(result)],
        as_json=as_json,
        full=full or cells,
        said=bool(out),
    )
    raise typer.Exit(0 if result.passed else 1)
