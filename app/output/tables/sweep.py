"""Sweeps, duty cycles and model fits, as tables."""

from ....common.display import SI, Table, figure, percent
from ...sweep.model_fit import ModelFit
from ...sweep.run import Sweep
from .rating import way_tables

_NO_CATALOGUE_LIFE = "The catalogue's method cannot rate this cycle: racelife life says why, for a step of it."


def sweep_tables(sweep: Sweep) -> list[Table]:
    """The summary of a sweep, and its duty cycle. The rows go to a file."""
    rows: list[tuple[str, ...]] = [("rows", str(len(sweep.errors))), ("with an error", str(sweep.failed))]
    rows += [(f"{name} in every row", figure(value, 6)) for name, value in sweep.operation.items()]
    tables = [Table("Sweep", (), rows, sweep.note)]
    if sweep.duty:
        lives = [(name, figure(value)) for name, value in sweep.duty.lives.items()]
        note = "" if sweep.duty.catalogue_life else _NO_CATALOGUE_LIFE
        tables.append(Table("Duty cycle", (), [*lives], note))
        tables += way_tables(sweep.duty.catalogue_life, sweep.duty.factors, sweep.duty.speed, SI)
        shares = zip(sweep.duty.time_share[:40], sweep.duty.damage_share, sweep.results["life_h"], strict=False)
        steps = [
            (str(i), percent(time), figure(life if life > 0 else None), percent(damage))
            for i, (time, damage, life) in enumerate(shares, 1)
        ]
        tables.append(
            Table(
                "Steps (the first 40)" if len(sweep.errors) > 40 else "Steps",
                ("step", "time", "life [h]", "damage"),
                [*steps],
            )
        )
    return tables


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
