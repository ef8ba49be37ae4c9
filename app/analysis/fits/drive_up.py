"""What the drive-up of a tapered bore does, as the fitter sees it."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from ....common.notices import Notice
from ....common.si import MM, UM
from ....geometry.bearing import Bearing
from ....geometry.section import INNER
from ....life.loads.layout import free_clearance
from ....life.rings.drive_up import Cone
from ....life.rings.makers import sliding_force
from ....machine.changes import with_interference
from ....machine.hoop_methods import on_seat, ring_response
from ....machine.installed import Installed
from ..quantities import Quantity


@dataclass(frozen=True, kw_only=True)
class DriveUp:
    """The ring as it is mounted, at 20 °C. `hoop` is at the contact, and `pressure` the mean.

    `left` holds the mean clearance as mounted and in operation, if the case gives one as made.
    """

    cone: Cone
    interference: float
    clearance_lost: float
    hoop: float
    pressure: float
    force: float
    pull_off_force: float
    left: tuple[float, float] | None

    @property
    def distance(self) -> float:
        """Along the cone, from first contact."""
        return float(self.cone.drive_up(self.interference))


DRIVE_UP: list[Quantity[DriveUp]] = [
    Quantity("taper", "taper", "", lambda each: each.cone.name),
    Quantity("sleeve", "sleeve", "", lambda each: each.cone.sleeve),
    Quantity("drive_up_mm", "drive-up from first contact", "length", lambda each: each.distance),
    Quantity("interference_um", "", "small", lambda each: each.interference),
    Quantity("clearance_lost_um", "clearance reduction", "small", lambda each: each.clearance_lost),
    Quantity("mounted_clearance_um", "mean clearance left, cold", "small", lambda each: each.left and each.left[0]),
    Quantity("operating_clearance_um", "  in operation", "small", lambda each: each.left and each.left[1]),
    Quantity("hoop_stress_MPa", "hoop stress, cold", "stress", lambda each: each.hoop),
    Quantity("fit_pressure_MPa", "pressure, cold", "stress", lambda each: each.pressure),
    Quantity("force_N", "", "force", lambda each: each.force),
    Quantity("pull_off_force_N", "", "force", lambda each: each.pull_off_force),
]


def analyse_drive_up(one: Installed) -> DriveUp | None:
    """By finite elements, and at the most of a range. None unless the ring is driven up a cone."""
    fit = one.inner.fit
    if fit.cone is None or fit.interference is None:
        return None
    interference = fit.range.tightest if fit.range else float(fit.interference)
    driven = replace(one, machine=with_interference(one.machine, INNER, interference))
    ring = driven.inner.cold_at_rest().without("clamp")
    response, left = ring_response(ring), None
    if _has_clearance_as_made(one):
        left = float(replace(driven, duty=one.duty.as_mounted()).clearance), float(driven.clearance)
    pressure = float(on_seat(ring).pressure(interference, 0.0))
    on, off = (sliding_force(ring.section, pressure, each) for each in fit.cone.friction)
    return DriveUp(
        cone=fit.cone,
        interference=interference,
        clearance_lost=2 * float(response.growth),
        hoop=float(response.hoop.total),
        pressure=pressure,
        force=on,
        pull_off_force=off,
        left=left,
    )


def _has_clearance_as_made(one: Installed) -> bool:
    """A bearing that needs thrust has a setting instead."""
    return isinstance(one.bearing, Bearing) and one.support.as_made and not one.bearing.traits.needs_thrust


def least_clearance_as_made(one: Installed) -> float | None:
    """The least of its group, or else its own; None if it has none as made."""
    if not _has_clearance_as_made(one):
        return None
    return one.support.group.least if one.support.group else float(free_clearance(one.support.whole))


def drive_up_notices(one: Installed) -> Iterator[Notice]:
    """The warning that the drive-up alone takes all the clearance."""
    cone, interference = one.inner.fit.cone, one.inner.fit.interference
    if cone is None or interference is None or one.machine.method.name == "given" or not _has_clearance_as_made(one):
        return
    as_made = free_clearance(one.support.whole)
    lost = one.elastic_loss(one.inner.cold_at_rest().without("clamp"))
    text = (
        "the drive-up of {:.3g} mm takes {:.0f} µm from a clearance of {:.0f} µm, so the bearing is preloaded before "
        "it runs. Drive it up less, or choose a larger clearance group."
    )
    figures = cone.drive_up(interference) / MM, lost / UM, as_made / UM
    yield Notice("no-clearance", np.greater(lost, max(as_made, 0.0)), text, figures)
