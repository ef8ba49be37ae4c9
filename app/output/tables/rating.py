"""The results of the catalogue's method, as tables: a life with no size, the way to a model's, and the sizes."""

from dataclasses import replace

from ....common.display import Display, Table
from ...analysis.rating.factors import MEANINGS, Factor
from ...analysis.rating.rated_life import MORE_WITH_A_SIZE, RATED_LIFE, RATED_ROW, ROW_NAMES, RatedLife, in_hours
from ...analysis.rating.size import CANDIDATE, SIZE, SizeResult
from .case import operating_point
from .layout import by_column, by_row, listing

_ESTIMATED = "C is an estimate: check your maker's, or give --catalogue. The least and the most C span {}. "
_MEASURED_AGAINST = {
    "deep-groove": "the ratings of SKF, NSK and NTN in that series, to 200 mm bore",
    "angular-contact": "what ISO 281 gives for published spindle bearings of that series, where there are any",
    "cylindrical-roller": "SKF's ratings in that series, to 200 mm bore; a design with no E has less",
    **dict.fromkeys(
        ("tapered-roller", "spherical-roller"),
        "the ratings of SKF and NSK in that series; SKF's are about a sixth more",
    ),
}
FOR_A_PAIR = "The wanted life is that of the two together, so each bearing must have nearly twice that."
_NOT_CHECKED = "Limiting speed, oil, clearance and fits are not counted: run racelife life on your choice."


def name_of_life(reliability: float) -> str:
    """Such as "L10" for a `reliability` of 0.9."""
    return f"L{100 * (1 - reliability):.3g}"


def rated_life_tables(result: RatedLife, show: Display) -> list[Table]:
    """The life of a bearing with no size."""
    name, title = (
        name_of_life(result.case.reliability),
        "Life: ISO 281 rating life" + " of the pair" * bool(result.rows),
    )
    answer = listing(title, RATED_LIFE, result, show, life=name)
    tables = [Table(title, (), [("at", operating_point(result.case, show)), *answer.rows], MORE_WITH_A_SIZE)]
    if result.rows:
        figures = [replace(each, label=each.label.format(life=name)) for each in RATED_ROW]
        tables.append(by_column("Each bearing", figures, dict(zip(ROW_NAMES, result.rows, strict=True)), show))
    return tables


def way_tables(catalogue_life: float | None, factors: list[Factor], speed: float, show: Display) -> list[Table]:
    """The `factors` that take `catalogue_life`, in revolutions, to a model's. A `speed` in rad/s gives the hours."""
    if not factors:
        return []

    def life(revolutions: float | None) -> str:
        return show.number(in_hours(revolutions, speed), "hours") if speed else show.number(revolutions, "life")

    rows: list[tuple[str, ...]] = [("catalogue", "", life(catalogue_life), "(C/P)^p of ISO 281, at 90 % reliability")]
    for factor in factors:
        meaning = MEANINGS.get(factor.cause, "these cannot be told apart here")
        rows.append((factor.cause, show.number(factor.factor), life(factor.life), meaning))
    headings = ("", "factor", show.heading("life", "hours" if speed else "life"), "what it counts")
    return [Table("From the catalogue's life to the model's", headings, rows)]


def size_tables(result: SizeResult, show: Display) -> list[Table]:
    """For each bearing that is to be chosen: the required rating, then the sizes that reach it."""
    return [table for whose, choice in named_choices(result).items() for table in choice_tables(choice, whose, show)]


def named_choices(result: SizeResult) -> dict[str, SizeResult]:
    """Each choice under the words that follow "C", such as " of each bearing"."""
    if result.rows:
        return {f" of the {name}": row for name, row in zip(ROW_NAMES, result.rows, strict=True)}
    return {" of each bearing" if result.case.bearing.count > 1 or result.case.opposed else "": result}


def choice_tables(result: SizeResult, whose: str, show: Display) -> list[Table]:
    """The required rating of one of `named_choices`, then any sizes that reach it."""
    case = result.case
    answer = listing("The rating that is needed", SIZE, result, show, life=name_of_life(case.reliability), of_one=whose)
    where = "the duty cycle" if result.is_duty else operating_point(case, show)
    tables = [Table(answer.title, (), [("at", where), *answer.rows], FOR_A_PAIR if case.opposed else "")]
    if not result.candidates:
        return tables
    source = f"sizes in {result.catalogue}" if result.catalogue else "standard sizes of each series"
    bore = f"a bore of {show.value(result.bore, 'length')}" if result.bore else "any bore"
    note = (
        _NOT_CHECKED
        if result.catalogue
        else _ESTIMATED.format(_MEASURED_AGAINST[result.demand.like.type]) + _NOT_CHECKED
    )
    # A table may list one name twice, so the rows go by their number.
    numbered = {str(number): each for number, each in enumerate(result.candidates)}
    sizes = by_row(f"The smallest {source} that reach it, for {bore}", "bearing", CANDIDATE, numbered, show, note)
    rows: list[tuple[str, ...]] = [(numbered[number].offer.name, *cells) for number, *cells in sizes.rows]
    return [*tables, Table(sizes.title, sizes.headings, rows, note)]
