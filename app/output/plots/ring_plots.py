"""Charts of one ring on its seat."""

from typing import Any

import numpy as np

from ....common.display import Display
from ....common.si import floats
from ....fem import LoadedRing
from ...analysis.curves import PressureCurves
from ...analysis.under_elements import RingUnderElements
from .figure import COLOURS, Panel


def raceway_panel(ring: LoadedRing, show: Display) -> Panel:
    """The hoop stress along the raceway, and its parts."""

    def draw(axes: Any) -> None:
        fractions = floats(np.linspace(0, 1, 60))
        z, hoop = show.scaled(ring.section.raceway.point(fractions)[:, 1], "length"), ring.along_raceway(fractions)
        for label, values in (("total", hoop.total), ("fit", hoop.press), ("speed", hoop.speed)):
            axes.plot(z, show.scaled(values, "stress"), label=label)
        contact = show.scaled(ring.section.contact_point()[1], "length")
        axes.plot(contact, show.scaled(ring.hoop_stress().total, "stress"), "ko", label="free contact")
        axes.axhline(0, color="grey", linewidth=0.5)

    return Panel(
        "Hoop stress along the raceway", show.heading("z", "length"), show.heading("hoop stress", "stress"), draw
    )


def seat_panel(ring: LoadedRing, show: Display) -> Panel:
    """The pressure along the seat."""

    def draw(axes: Any) -> None:
        z, pressure = ring.pressure_profile
        axes.plot(show.scaled(z, "length"), show.scaled(pressure, "stress"), label="finite elements")
        axes.axhline(show.scaled(ring.mean_pressure, "stress"), color=COLOURS[1], linestyle="--", label="mean")
        # The pressure is singular where the seat runs on past a sharp edge; those spikes leave the chart.
        top = 1.15 * min(pressure.max(), 3 * ring.mean_pressure / max(ring.contact_fraction, 0.05))
        axes.set_ylim(0, show.scaled(top, "stress"))

    return Panel("Pressure along the seat", show.heading("z", "length"), show.heading("pressure", "stress"), draw)


def speed_panel(curves: PressureCurves, show: Display) -> Panel:
    """The fit pressure against speed."""

    def draw(axes: Any) -> None:
        speeds = show.scaled(curves.speeds, "speed")
        for name, pressure in curves.by_fit.items():
            axes.plot(speeds, show.scaled(pressure, "stress"), label=name)
        axes.plot(
            speeds, show.scaled(curves.lame, "stress"), "k:", label="Lamé, mean" if len(curves.by_fit) > 1 else "Lamé"
        )
        axes.axvline(show.scaled(curves.operating_speed, "speed"), color="grey", linewidth=1, label="operating speed")
        axes.set(xlim=(0, None), ylim=(0, None))
        axes.locator_params("x", nbins=5)

    return Panel(
        "Fit pressure against speed", show.heading("speed", "speed"), show.heading("mean pressure", "stress"), draw
    )


def loaded_panels(loaded: RingUnderElements, show: Display) -> list[Panel]:
    """The seat's pressure over angle and width, and the hoop stress round the ring."""
    ring = loaded.ring
    degrees, rising = np.roll((np.degrees(ring.azimuth) + 180) % 360 - 180, ring.order), np.argsort(ring.heights)

    def pressure(axes: Any) -> None:
        values = np.ma.masked_equal(show.scaled(np.roll(ring.pressure, ring.order, axis=0)[:, rising].T, "stress"), 0)
        top = max(float(show.scaled(ring.peak_pressure, "stress")), 1e-6)
        axes.set_facecolor("lightgrey")
        axes.grid(False)
        drawn = axes.pcolormesh(degrees, show.scaled(ring.heights[rising], "length"), values, vmin=0, vmax=top)
        axes.figure.colorbar(drawn, label=show.label("stress"))

    def hoop(axes: Any) -> None:
        axes.plot(degrees, show.scaled(np.roll(ring.seat_hoop, ring.order), "stress"), label="at the seat")
        between = (np.degrees(ring.elements.azimuth) + 180 / len(ring.elements.load) + 180) % 360 - 180
        axes.plot(between, show.scaled(ring.hoop_between, "stress"), "o", label="on the track, between elements")

    angle = "angle from the radial load [deg]"
    return [
        Panel("Pressure on the seat; grey is open", angle, show.heading("z", "length"), pressure),
        Panel("Hoop stress round the ring", angle, show.heading("stress", "stress"), hoop),
    ]
