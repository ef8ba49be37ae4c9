"""The tolerance zones of the bore and the shaft, and of the outer ring and the housing."""

import textwrap
from typing import Any

from ....common.display import Display
from ....geometry.tolerances.fits import FitRange, SeatLimits
from ...case.case import Case
from .figure import COLOURS, Panel


def zone_panels(case: Case, advised: Case | None, show: Display) -> list[Panel]:
    """For each seat that has limits: those of the `case`, beside those of the case with the `advised` fits."""
    panels = []
    for is_shaft in (True, False):
        seats: dict[SeatLimits, tuple[FitRange, list[str]]] = {}
        for origin, each in (("the case", case), ("recommended", advised)):
            for ring in each.rings if each else ():
                if (limits := ring.fit.limits) and ring.fit.range and limits.is_shaft == is_shaft:
                    seats.setdefault(limits, (ring.fit.range, []))[1].append(origin)
        if seats:
            panels.append(_panel(seats, case.fit.tolerance_class, show))
    return panels


def _in_words(fit: FitRange, show: Display) -> str:
    """Such as "9 to 32 µm tight"."""
    loosest, tightest = (show.number(abs(each), "small", 3) for each in (fit.loosest, fit.tightest))
    unit = show.label("small")
    if fit.loosest >= 0:
        return f"{loosest} to {tightest} {unit} tight"
    if fit.tightest <= 0:
        return f"{tightest} to {loosest} {unit} loose"
    return f"{loosest} {unit} loose to {tightest}\N{NBSP}{unit}\N{NBSP}tight"


def _panel(seats: dict[SeatLimits, tuple[FitRange, list[str]]], tolerance_class: str, show: Display) -> Panel:
    first, (fit, _) = next(iter(seats.items()))
    ring, seat = ("bore", "shaft") if first.is_shaft else ("outer ring", "housing")
    zones = [(f"{ring}\nclass {tolerance_class}", -fit.ring_tolerance, 0.0, "#8c96a0")]
    for limits, (fit, origins) in seats.items():
        name = f"{seat} {limits.iso_class or ''}\n{', '.join(origins)}\n{textwrap.fill(_in_words(fit, show), 19)}"
        zones.append((name, limits.lower, limits.upper, COLOURS[2 if "recommended" in origins else 5]))

    def draw(axes: Any) -> None:
        for place, (_, lower, upper, colour) in enumerate(zones):
            low, high = show.scaled([lower, upper], "small")
            axes.bar(place, high - low, 0.5, low, color=colour, alpha=0.75, edgecolor="black", linewidth=0.8, zorder=2)
            for value, way, anchor in ((low, -1, "top"), (high, 1, "bottom")):
                text = f"{value:+.3g}".replace("-", "−") if abs(value) > 1e-9 else "0"
                look = {"ha": "center", "va": anchor, "bbox": {"color": "white", "pad": 0.5}}
                axes.annotate(text, (place, value), (0, 3 * way), textcoords="offset points", **look)
        axes.axhline(show.scaled(zones[0][1], "small"), color="black", linewidth=0.6, linestyle=":")
        axes.axhline(0, color="black", linewidth=0.8)
        axes.set_xticks(range(len(zones)), [name for name, *_ in zones])
        axes.use_sticky_edges = False
        axes.margins(x=0.12, y=0.26)
        axes.grid(False, axis="x")

    title = f"{ring.capitalize()} and {seat}, Ø{show.value(first.diameter, 'length')}"
    return Panel(title, "", show.heading("deviation", "small"), draw)
