"""Charts of a set of bearings."""

from typing import Any

import numpy as np

from ....common.display import Display
from ....life.rings.makers import USUAL_RING_DIFFERENCE
from ...analysis.pictured.life_charts import LifeCharts, SettingCurve
from ...analysis.sets.curves import SpeedCurves, ThrustCurves
from .figure import COLOURS, Panel


def set_panels(charts: LifeCharts, show: Display) -> list[Panel]:
    """Any of: life against the setting, preload and stiffness against speed, and force against deflection."""
    panels = [setting_panel(charts.by_setting, show)] if charts.by_setting else []
    if charts.by_speed:
        panels += _speed_panels(charts.by_speed, float(charts.result.case.operation.speed), show)
    return [*panels, thrust_panel(charts.by_thrust, show)] if charts.by_thrust else panels


def setting_panel(curve: SettingCurve, show: Display) -> Panel:
    """The life against the setting, with the case's own and the best marked."""

    def draw(axes: Any) -> None:
        x, life = show.scaled(curve.settings, "small"), show.scaled(curve.lives, "life")
        axes.plot(x, life)
        for name, setting, marker in (("the case", curve.own, "ko"), ("longest", curve.best, "k^")):
            if setting is not None:
                at, label = show.scaled(setting, "small"), f"{name}, {show.value(setting, 'small', 2)}"
                axes.plot(
                    at,
                    np.interp(at, x, life, np.nan, np.nan),
                    marker,
                    fillstyle="full" if marker == "ko" else "none",
                    label=label,
                )
        axes.axvline(show.scaled(curve.own, "small"), color="grey", linewidth=1)
        if (no_play := show.scaled(-curve.shift, "small")) > x[0]:
            axes.axvspan(x[0], min(no_play, x[-1]), color=COLOURS[4], alpha=0.12, label="runs preloaded")
        # With little or no outside load, the life soars as the preload goes.
        if np.nanmax(life) > 30 * np.nanmedian(life):
            axes.set_yscale("log")
        else:
            axes.set_ylim(0, 1.1 * axes.get_ylim()[1])

    x = show.heading("end play, mounted and cold" if curve.is_mounted else "axial clearance as made", "small")
    heat = f", inner rings {USUAL_RING_DIFFERENCE:.0f} K warmer" * curve.has_usual_heat
    return Panel(f"Life against setting ({curve.model}{heat})", x, show.heading("life", "life"), draw)


def thrust_panel(curves: ThrustCurves, show: Display) -> Panel:
    """The thrust of the set and of its rows against its deflection."""

    def draw(axes: Any) -> None:
        x = show.scaled(curves.deflection, "small")
        axes.plot(x, show.scaled(curves.thrust, "force"), label="the set")
        for direction, label in ((1, "rows for + thrust"), (-1, "rows for − thrust")):
            if curves.by_direction[direction].any():
                axes.plot(x, direction * show.scaled(curves.by_direction[direction], "force"), "--", label=label)

    x, y = show.heading("axial deflection", "small"), show.heading("thrust", "force")
    return Panel("Force against deflection", x, y, draw)


def _speed_panels(curves: SpeedCurves, own: float, show: Display) -> list[Panel]:
    def panel(name: str, unit: str, lines: dict[str, Any]) -> Panel:
        def draw(axes: Any) -> None:
            for label, values in lines.items():
                axes.plot(show.scaled(curves.speeds, "speed"), show.scaled(values, unit), label=label)
            axes.axvline(show.scaled(own, "speed"), color="grey", linewidth=1, label="the case")
            axes.set_ylim(0, 1.1 * axes.get_ylim()[1])
            axes.locator_params("x", nbins=5)

        return Panel(f"{name.title()} against speed", show.heading("speed", "speed"), show.heading(name, unit), draw)

    stiffness = panel("stiffness", "stiffness", {"axial": curves.stiffness[:, 0], "radial": curves.stiffness[:, 1]})
    if not curves.preload.any():
        return [stiffness]
    return [panel("preload", "force", {"at the case's heat": curves.preload}), stiffness]
