"""Sweeps, duty cycles and model fits, as tables."""

import numpy as np

from ....common.display import SI, Table, figure, percent
from ...analysis.rating.rated_life import ROW_NAMES
from ...sweep.duty import DutyCycle
from ...sweep.model_fit import ModelFit
from ...sweep.run import Sweep
from .rating import way_tables

_NO_CATALOGUE_LIFE = "The catalogue's method cannot rate this cycle: racelife life says why, for a step of it."


def sweep_tables(sweep: Sweep, most_steps: int = 40) -> list[Table]:
    """The summary of a sweep, and its duty cycle. The rows go to a file."""
    rows: list[tuple[str, ...]] = [("rows", str(len(sweep.errors))), ("with an error", str(sweep.failed))]
    rows += [(f"{name} in every row", figure(value, 6)) for name, value in sweep.operation.items()]
    tables = [Table("Sweep", (), rows, sweep.note)]
    if sweep.duty:
        columns = [sweep.duty.lives, *sweep.duty.rows]
        lives = [(name, *(figure(each.get(name)) for each in columns)) for name in sweep.duty.lives]
        headings = ("", "the pair", *ROW_NAMES) if sweep.duty.rows else ()
        note = "" if sweep.duty.catalogue_life else _NO_CATALOGUE_LIFE
        tables.append(Table("Duty cycle", headings, [*lives], note))
        tables += way_tables(sweep.duty.catalogue_life, sweep.duty.factors, sweep.duty.speed, SI)
        tables.append(_steps(sweep, sweep.duty, most_steps))
    return tables


def _steps(sweep: Sweep, duty: DutyCycle, most: int) -> Table:
    """The `most` that do the most damage, in their own order."""
    lives = sweep.results["life_h"]
    rows: list[tuple[str, ...]] = [
        (
            str(i + 1),
            percent(duty.time_share[i]),
            figure(lives[i] if lives[i] > 0 else None),
            percent(duty.damage_share[i]),
        )
        for i in np.sort(np.argsort(-duty.damage_share, kind="stable")[:most])
    ]
    title = f"The {most} steps that do the most damage" if len(lives) > most else "Steps"
    return Table(title, ("step", "time", "life [h]", "damage"), rows)


def model_fit_tables(result: ModelFit) -> list[Table]:
    """The fitted constant, and the lives before and after."""
    fit = result.fit
    advice = (
        "Put it in the case as life.model_constant, beside life.model." if fit.constant else "It can stand in life.a2."
    )
    rows = [("life multiplier", figure(fit.multiplier)), ("sum of squares in ln life", figure(fit.deviation))]
    rows += [("model constant A", f"{fit.constant:.5g}")] if fit.constant else []
    rows += [(f"{name} in every test", figure(value, 6)) for name, value in result.operation.items()]
    tests = [
        tuple(map(figure, row))
        for row in zip(result.measured, result.predicted, result.predicted * fit.multiplier, strict=True)
    ]
    tables = [
        Table(f"{result.model} fitted to {len(tests)} test(s)", (), [*rows], advice),
        Table("Lives [Mrev]", ("measured", "predicted", "fitted"), tests),
    ]
    if result.modifiers:
        scan = [
            (figure(phi), *((f"{f.constant:.5g}", figure(f.deviation)) if f else ("-", "-")))
            for phi, f in result.modifiers.items()
        ]
        note = "A dash: at this φ a tested bearing would never fail."
        tables.append(Table("Refitted at each limit modifier", ("φ", "constant A", "sum of squares"), [*scan], note))
    return tables
