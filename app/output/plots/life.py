"""Charts of the loads and the life."""

from typing import Any

import numpy as np
from matplotlib.figure import Figure
from matplotlib.ticker import LogLocator, MaxNLocator, NullFormatter

from ....common.display import Display
from ...analysis.curves import DepthCurves, InterferenceCurve, LifeCurve
from ...analysis.life import LifeResult
from ...analysis.pictured.life_charts import LifeCharts, life_charts
from .figure import COLOURS, Panel, figure_of
from .sets import set_panels


def element_panel(result: LifeResult, show: Display) -> Panel:
    """The load on each element, round the bearing."""

    def draw(axes: Any) -> None:
        order, distribution = result.element_order(), result.running.distribution
        azimuth, closed = np.linspace(0, 2 * np.pi, len(order) + 1), [*order, order[0]]
        outer, inner = (show.scaled(race.load[closed], "force") for race in (distribution.outer, distribution.inner))
        axes.plot(azimuth, outer, "s--", color=COLOURS[1], markersize=4, label="outer")
        axes.plot(azimuth, inner, "o-", color=COLOURS[0], markersize=4, label="inner")
        peak = outer.max()
        axes.set(theta_zero_location="S", rlim=(0, 1.1 * peak), rorigin=-0.35 * peak, rlabel_position=203)
        axes.set_rticks(
            [tick for tick in MaxNLocator(3, steps=[1, 2, 5, 10]).tick_values(0, peak) if 0 < tick <= 1.1 * peak]
        )
        axes.tick_params(labelsize=8)

    return Panel(show.heading("Element loads", "force"), "", "", draw, polar=True)


def depth_panel(curves: DepthCurves, show: Display) -> Panel:
    """The stresses under the most loaded inner contact."""

    def draw(axes: Any) -> None:
        depth = show.scaled(curves.depth, "small")
        for colour, name in zip(COLOURS, curves.hertz, strict=False):
            label = name.replace("_", " ").replace("mises", "Mises")
            axes.plot(depth, show.scaled(curves.stressed[name], "stress"), color=colour, label=label)
            axes.plot(depth, show.scaled(curves.hertz[name], "stress"), "--", color=colour)
        axes.set(xlim=(0, None), ylim=(0, None))

    title = "Under the inner contact (dashed: Hertz alone)"
    return Panel(title, show.heading("depth", "small"), show.heading("stress", "stress"), draw)


def load_panel(charts: LifeCharts, show: Display) -> Panel:
    """Every model's life against the load."""
    curves, operation = charts.by_load, charts.result.case.operation
    size = float(show.scaled(np.hypot(operation.axial_load, operation.radial_load), "force"))
    own = size or 1.0  # A moment alone has no resultant force to plot against.

    def draw(axes: Any) -> None:
        for colour, (name, curve) in zip(COLOURS, curves.items(), strict=False):
            label = f"{name} (unlimited)" if np.isnan(curve.life).all() else name
            axes.loglog(curve.x * own, show.scaled(curve.life, "life"), color=colour, label=label)
            axes.loglog(curve.x * own, show.scaled(curve.life_without_hoop, "life"), "--", color=colour, linewidth=0.8)
        axes.axvline(own, color="grey", linewidth=1, label="the case")
        axes.xaxis.set(
            major_locator=LogLocator(subs=(1, 2, 5)), major_formatter="{x:g}", minor_formatter=NullFormatter()
        )
        bottom, top = axes.get_ylim()
        axes.set_ylim(top=min(top, 1e9 * bottom))

    x = show.heading("resultant load", "force") if size else "load over the case's"
    return Panel("Life against load (dashed: no hoop stress)", x, show.heading("life", "life"), draw)


def interference_panel(found: InterferenceCurve, show: Display) -> Panel:
    """The life against the inner ring's interference, with the case's own fit marked."""
    curve, needed = found.lives, found.needed

    def draw(axes: Any) -> None:
        x, fit = show.scaled(curve.x, "small"), found.fit
        axes.plot(x, show.scaled(curve.life, "life"), label="with hoop stress")
        axes.plot(x, show.scaled(curve.life_without_hoop, "life"), "--", label="without")
        axes.axvspan(
            *show.scaled([min(0.0, needed), needed], "small"), color="grey", alpha=0.15, label="loose at speed"
        )
        if fit.range:
            limits = show.scaled([fit.range.loosest, fit.range.tightest], "small")
            axes.axvspan(*limits, color=COLOURS[2], alpha=0.15, label=fit.seat_class)
        if fit.interference is not None:
            axes.axvline(show.scaled(fit.interference, "small"), color="grey", linewidth=1, label="the case")
        axes.set_ylim(0, 1.1 * axes.get_ylim()[1])

    title = f"Life against interference ({found.model})"
    return Panel(title, show.heading("interference", "small"), show.heading("life", "life"), draw)


def life_figure(result: LifeResult, show: Display) -> Figure:
    """Element loads and subsurface stress; life against an unmounted clearance; and against load by all models.

    A set has its own charts instead of the stress and the clearance.
    """
    charts = life_charts(result)
    panels = [load_panel(charts, show)] if charts.by_load else []
    panels += [element_panel(result, show), *(set_panels(charts, show) or [depth_panel(charts.depth, show)])]
    if charts.by_clearance:
        panels.append(clearance_panel(charts.by_clearance, result, show))
    return figure_of(panels, columns=3 if len(panels) > 4 else None)


def clearance_panel(curve: LifeCurve, result: LifeResult, show: Display) -> Panel:
    """The life against the operating clearance, with the case's own and its limits marked."""

    def draw(axes: Any) -> None:
        x = show.scaled(curve.x, "small")
        axes.plot(x, show.scaled(curve.life, "life"), label="with hoop stress")
        axes.plot(x, show.scaled(curve.life_without_hoop, "life"), "--", label="without")
        if result.fits:
            ends = [result.fits[name].running.distribution.clearance for name in ("tightest", "loosest")]
            axes.axvspan(*show.scaled(ends, "small"), color=COLOURS[2], alpha=0.1, label="worst case")
        if result.scatter and result.scatter.probable_clearance:
            probable = show.scaled(result.scatter.probable_clearance, "small")
            axes.axvspan(*probable, color=COLOURS[2], alpha=0.25, label="probable")
        own = show.scaled(result.running.distribution.clearance, "small")
        axes.axvline(own, color="grey", linewidth=1, label="the case")
        axes.set_ylim(0, 1.1 * axes.get_ylim()[1])

    x = show.heading("operating clearance; preload is negative", "small")
    return Panel(f"Life against clearance ({result.life.model})", x, show.heading("life", "life"), draw)
