"""The commands of the catalogue's method: the choice of a size, and the life of a bearing that has none."""

from collections.abc import Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

from typer import Argument, Option

from ..output.screen import answer
from ..output.terminal import warn
from .options import AsJson, CaseName, Encoding, Full, Sets, Sheet, Units, display_for

if TYPE_CHECKING:
    from ...common.display import Display
    from ..case.rating.rated_case import RatedCase


def size(
    case: CaseName,
    duty: Annotated[
        Path | None, Argument(metavar="[DUTY]", help="A table of steps, headed like speed [rpm] and time_share [%].")
    ] = None,
    catalogue: Annotated[
        Path | None,
        Option(metavar="FILE", help="Your table of bearings, headed like designation, C [kN]."),
    ] = None,
    any_bore: Annotated[bool, Option("--any-bore", help="Do not keep to the case's bore.")] = False,
    sheet: Sheet = None,
    encoding: Encoding = None,
    settings: Sets = None,
    units: Units = "si",
    full: Full = False,
    as_json: AsJson = False,
) -> None:
    """The rating that the case's life.wanted needs, and the smallest sizes that reach it."""
    from ..analysis.rating.size import choose_size
    from ..analysis.sensitivity.answers import size_influences
    from ..case.points import read_points
    from ..case.rating.catalogue_table import read_catalogue
    from ..case.rating.rated_case import build_rated_case
    from ..case.reading import read_source
    from ..output.summaries.sizing import size_summary
    from ..output.tables.case import assumption_table
    from ..output.tables.rating import size_tables

    display, read = display_for(units), build_rated_case(*read_source(case, settings or ()))
    steps = read_points(duty, sheet=None if catalogue else sheet, encoding=encoding) if duty else None
    table = read_catalogue(catalogue, sheet=sheet, encoding=encoding) if catalogue else None
    result = choose_size(read, steps, table, any_bore=any_bore)
    influences = [] if as_json else size_influences(result, steps)
    assumed = assumption_table(result.assumptions, display)
    answer(
        result,
        result.warnings,
        lambda: size_summary(result, display, influences),
        lambda: [*size_tables(result, display), assumed],
        as_json=as_json,
        full=full,
    )
    if (sheet or encoding) and not (duty or catalogue):
        warn(["--sheet and --encoding have no effect: there is no table."])


def show_rated_life(case: "RatedCase", model: str | None, display: "Display", as_json: bool, full: bool) -> None:
    """What `life` prints for a bearing with no size."""
    from ..analysis.rating.rated_life import analyse_rated_life
    from ..analysis.sensitivity.answers import rated_life_influences
    from ..output.summaries.life import rated_life_summary
    from ..output.tables.case import assumption_table
    from ..output.tables.rating import rated_life_tables

    result = analyse_rated_life(case, model=model)
    influences = [] if as_json else rated_life_influences(result)
    assumed = assumption_table(result.assumptions, display)
    answer(
        result,
        result.warnings,
        lambda: rated_life_summary(result, display, influences),
        lambda: [*rated_life_tables(result, display), assumed],
        as_json=as_json,
        full=full,
    )


def warn_of_no_size(options: Mapping[str, object]) -> None:
    """Warn of each of `options` that was given."""
    warn(f"{name} has no effect: the bearing has no size." for name, value in options.items() if value is not None)
