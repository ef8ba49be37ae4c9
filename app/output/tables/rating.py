"""The results of the catalogue's method, as tables: a life with no size, the way to a model's, and the sizes."""

from ....common.display import Display, Table
from ...analysis.rating.factors import MEANINGS, Factor
from ...analysis.rating.rated_life import MORE_WITH_A_SIZE, RATED_LIFE, RatedLife, in_hours
from ...analysis.rating.size import CANDIDATE, SIZE, SizeResult
from .case import operating_point
from .layout import by_row, listing

_ESTIMATED = "C is an estimate: check your maker's, or give --catalogue. The least and the most C span {}. "
_MEASURED_AGAINST = {
    "deep-groove": "the ratings of SKF, NSK and NTN in that series, to 200 mm bore",
    "angular-contact": "what ISO 281 gives for published spindle bearings of that series, where there are any",
    "cylindrical-roller": "SKF's ratings in that series, to 200 mm bore; a design with no E has less",
}
_NOT_CHECKED = "Limiting speed, oil, clearance and fits are not counted: run racelife life on your choice."


def name_of_life(reliability: float) -> str:
    """Such as "L10" for a `reliability` of 0.9."""
    return f"L{100 * (1 - reliability):.3g}"


def rated_life_tables(result: RatedLife, show: Display) -> list[Table]:
    """The life of a bearing with no size."""
    answer = listing("Life: ISO 281 rating life", RATED_LIFE, result, show, life=name_of_life(result.case.reliability))
    return [Table(answer.title, (), [("at", operating_point(result.case, show)), *answer.rows], MORE_WITH_A_SIZE)]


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
    """The required rating, then the sizes that reach it."""
    case = result.case
    of_one = " of each bearing" if case.bearing.count > 1 else ""
    answer = listing(
        "The rating that is needed", SIZE, result, show, life=name_of_life(case.reliability), of_one=of_one
    )
    where = "the duty cycle" if result.is_duty else operating_point(case, show)
    tables = [Table(answer.title, (), [("at", where), *answer.rows])]
    if not result.candidates:
        return tables
    source = f"sizes in {result.catalogue}" if result.catalogue else "standard sizes of each series"
    bore = f"a bore of {show.value(result.bore, 'length')}" if result.bore else "any bore"
    note = _NOT_CHECKED if result.catalogue else _ESTIMATED.format(_MEASURED_AGAINST[case.bearing.type]) + _NOT_CHECKED
    # A table may list one name twice, so the rows go by their number.
    numbered = {str(number): each for number, each in enumerate(result.candidates)}
    sizes = by_row(f"The smallest {source} that reach it, for {bore}", "bearing", CANDIDATE, numbered, show, note)
    rows: list[tuple[str, ...]] = [(numbered[number].offer.name, *cells) for number, *cells in sizes.rows]
    return [*tables, Table(sizes.title, sizes.headings, rows, note)]
