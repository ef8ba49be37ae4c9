"""The geometry factors against the radius factor."""

from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np
from matplotlib.figure import Figure
from matplotlib.ticker import NullFormatter

from ....common.si import Floats, floats
from ....life.rings import factors
from ....life.rings.calibration import Calibration
from ..summaries.calibration import PUBLISHED_RANGE
from .figure import Panel

_TICKS = (0.2, 0.5, 1, 2, 3, 5, 10, 20, 50, 100, 200)


def radius_factor_axis(axes: Any, low: float, high: float) -> None:
    """A logarithmic x axis with plain numbers."""
    ticks = [tick for tick in _TICKS if low / 1.1 <= tick <= high * 1.1]
    axes.set(xscale="log", xlim=(low / 1.1, high * 1.1))
    axes.set_xticks(ticks, [f"{tick:g}" for tick in ticks])
    axes.xaxis.set_minor_formatter(NullFormatter())


def factor_panels(calibration: Calibration, as_stress: bool) -> list[Panel]:
    """η_p and η_ω, or the stresses that they give."""
    fit, angle = calibration.fit, calibration.section.contact_angle
    rf = floats(np.geomspace(*fit.rf_range, 400))

    def panel(name: str, title: str, label: str, correlation: Floats, shown: Callable[[Floats], Floats]) -> Panel:
        def draw(axes: Any) -> None:
            axes.plot(rf, shown(correlation), label="racelife's correlation")
            axes.plot(rf, shown(calibration.published[name](rf)), "--", label="published power law")
            axes.plot(rf, shown(calibration.power_law[name](rf)), ":", label="regenerated power law")
            solved, eta = floats([(point.rf, getattr(point, name)) for point in calibration.points]).T
            axes.plot(solved, shown(eta), "ko", markersize=4, label="finite elements")
            axes.axvspan(*PUBLISHED_RANGE, color="grey", alpha=0.1, linewidth=0, label="the published law's range")
            radius_factor_axis(axes, *fit.rf_range)
            if as_stress and name == "eta_p":
                axes.set(yscale="log", ylim=(shown(correlation).min() / 1.5, shown(correlation).max() * 3))
                axes.yaxis.set(major_formatter="{x:g}", minor_formatter=NullFormatter())

        return Panel(f"{title}, {calibration.section.kind} ring", "RF = bore radius / width", label, draw)

    def per_pressure(eta: Floats) -> Floats:
        return factors.hoop_per_pressure(np.where(eta > 1, eta, np.nan))

    eta_p, eta_omega = factors.eta_p(fit.hoop_per_pressure(rf, angle)), fit.eta_omega(rf, angle)
    if as_stress:
        per_k = partial(factors.hoop_per_k, poisson_ratio=fit.poisson_ratio)
        return [
            panel("eta_p", "Press fit", r"$\sigma_\theta\,/\,p$", eta_p, per_pressure),
            panel("eta_omega", "Rotation", r"$\sigma_\theta\,/\,k$", eta_omega, per_k),
        ]
    return [
        panel("eta_p", "Press fit", r"$\eta_p$", eta_p, floats),
        panel("eta_omega", "Rotation", r"$\eta_\omega$", eta_omega, floats),
    ]


def error_maps(errors: dict[str, Floats], points: Floats, seat_name: str) -> Figure:
    """Each method's error over radius factor and bore ratio, on one diverging scale."""
    radii, ratios = np.unique(points[:, 0]), np.unique(points[:, 1])
    figure = Figure(figsize=(13, 4 * -(-len(errors) // 3)), layout="constrained")
    figure.suptitle(
        f"Error in the fit's hoop stress with a long {seat_name}, in %. All but the first take Lamé's pressure."
    )
    for index, (name, error) in enumerate(errors.items(), 1):
        axes = figure.add_subplot(-(-len(errors) // 3), 3, index, title=name, xlabel="RF", ylabel="bore ratio")
        grid = 100 * error.reshape(len(radii), len(ratios)).T
        axes.imshow(grid, origin="lower", cmap="RdBu_r", vmin=-40, vmax=40, aspect="auto")
        axes.set_xticks(range(len(radii)), [f"{rf:.3g}" for rf in radii])
        axes.set_yticks(range(len(ratios)), [f"{ratio:g}" for ratio in ratios])
        for (row, column), value in np.ndenumerate(grid):
            text = "-" if np.isnan(value) else f"{round(value, 1 if abs(value) < 10 else 0) + 0:g}"
            axes.text(
                column, row, text, ha="center", va="center", size=9, color="white" if abs(value) > 25 else "black"
            )
    return figure
