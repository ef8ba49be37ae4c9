"""The stresses, the grips and the elements' loads of a whole assembly, at its own or at other fits and speeds."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np

from ....common.errors import RacelifeError, in_file
from ....common.si import Floats, floats
from ....geometry.assembly import RING
from ....geometry.seats import Neighbour
from ....geometry.section import INNER, OUTER
from ....life.loads.contacts import LoadDistribution
from ....machine.changes import with_fits, with_interference
from ....machine.hoop_methods import FINITE_ELEMENTS, contact_angle_on, on_seat, ring_response, solve_fields
from ....machine.rings import SeatedRing
from ....machine.solving import as_made
from ...case.case import Case
from ..operating_state import OperatingState
from ..running import run
from .cutaway import Cutaway, Part, RingStress, SeatGrip
from .shapes import bodies_of, place_of, placed, shapes_of

if TYPE_CHECKING:
    from ....fem import LoadedRing

SPOT_RADIUS = 0.025  # In ring widths. This near a singular end of the seat, a stress is left off the colour scale.


def cutaway_of(case: Case, running: OperatingState | None = None) -> Cutaway:
    """The rings' stress is that of fit, speed, heat and clamp. The loads are those of `running`, if it is given."""
    objection = ""
    if running is None and case.has_life:
        try:
            running = run(case, FINITE_ELEMENTS)
        except RacelifeError as error:  # The rings are still worth a look.
            objection = getattr(error, "cause", str(error))
    shapes, rows = shapes_of(case), running.whole.rows if running else []
    stresses, grips = [], []
    for ring in case.rings:
        side, bodies = ring.section.side, bodies_of(ring)
        with in_file(case.path):
            solved = [_fields(row) for row in ring.rows]
        for body, part in zip(bodies, (part for part in shapes.parts if part.side == side), strict=True):
            place = place_of(case, side, body)
            if body.row is not None:
                stresses.append(_stress(part, solved[body.row], place))
                grips.append(
                    _grip(body.row, ring.rows[body.row], solved[body.row], place, rows[body.row] if rows else None)
                )
            elif body.kind == RING and not on_seat(ring).has_faces:  # A lone split ring's halves mirror each other.
                stresses.append(_stress(part, solved[0], place))
    loads = [each for row in rows for each in _loads(row)]
    return Cutaway(shapes, stresses, sorted(grips, key=lambda each: (-each.side, each.row)), loads, objection)


def _fields(ring: SeatedRing) -> "LoadedRing":
    """On the mesh that every result solves anyway. A finer one changes no colour, and would make the sliders wait."""
    if ring.fit.interference is None:
        return solve_fields(ring)
    seat = on_seat(ring)
    return seat.contact(1).loaded(seat.loads(float(ring.fit.interference), float(ring.speed)))


def _loads(row: LoadDistribution) -> list[Floats]:
    """The loads on each of a bearing's rows of elements. The first of two carries a positive thrust."""
    races = [row.inner] if row.other_row is None else [row.inner, row.other_row][:: 1 if row.axial_load >= 0 else -1]
    return [floats(race.load[row.element_order]) for race in races]


def _stress(part: Part, ring: "LoadedRing", place: Neighbour) -> RingStress:
    from ....fem.field import COMPONENTS

    field, regular = ring.field.moved(place.position, place.way), ring.clear_of_spots(SPOT_RADIUS)
    components = {name: field.component(name) for name in COMPONENTS}
    ranges = {name: (float(each[regular].min()), float(each[regular].max())) for name, each in components.items()}
    return RingStress(part, field.points, field.triangles, components, ranges)


def _grip(
    number: int, seated: SeatedRing, ring: "LoadedRing", place: Neighbour, row: LoadDistribution | None
) -> SeatGrip:
    edges, pressure = placed(ring.field.points[ring.mesh.seat[:, :2]], place), ring.seat_pressure
    if ring.section.half and not on_seat(seated).has_faces:
        edges, pressure = np.concatenate([edges, edges * [1, -1]]), np.tile(pressure, 2)
    order, gap = np.argsort(edges[..., 1].mean(axis=1)), None
    if seated.fit.interference is not None and not ring.mean_pressure:
        touching = on_seat(seated).required_interference(0.0, float(seated.speed))
        gap = max(touching - float(seated.fit.interference), 0.0)
    angle = contact_angle_on(seated, row) if row and row.inner.peak_load else None
    hoop = float(ring_response(seated, FINITE_ELEMENTS, angle).hoop.total)
    return SeatGrip(ring.section.side, number, edges[order], pressure[order], ring.mean_pressure, gap, hoop)


@dataclass(frozen=True)
class Setting:
    """A fit or the speed, with the range that is worth a look. `unit` is its sort of figure."""

    name: str
    unit: str
    low: float
    high: float
    own: float


class AdjustableRing:
    """One ring at other fits and speeds, on the mesh and the factorisation of its own.

    The fit is an interference if the ring's own is one, and otherwise a pressure.
    """

    def __init__(self, ring: SeatedRing) -> None:
        self.ring = ring

    @cached_property
    def _level(self) -> int:
        return solve_fields(self.ring).level

    def fit_range(self) -> tuple[float, float, float]:
        """The least and the greatest fit that are worth a look, and the ring's own."""
        fit = self.ring.fit
        if fit.interference is None:
            return 0.0, max(2 * float(fit.pressure or 0), 2e7), float(fit.pressure or 0)
        own = float(fit.interference)
        return min(own, 0.0), max(2 * own, 1.5e-3 * self.ring.section.seat_radius), own

    def speed_range(self) -> tuple[float, float, float]:
        """The least and the greatest speed that are worth a look, and the ring's own."""
        own, interference = float(self.ring.speed), self.ring.fit.interference
        lift_off = None if interference is None else on_seat(self.ring).lift_off_speed(float(interference))
        return 0.0, max(1.2 * (lift_off or 0), 1.5 * own, 50 / self.ring.section.seat_radius), own

    def solve(self, fit: float, speed: float) -> "LoadedRing":
        """The fields. The first call finds the mesh."""
        if self.ring.fit.interference is None:
            return solve_fields(replace(self.ring, fit=replace(self.ring.fit, pressure=fit), speed=speed))
        seat = on_seat(self.ring)
        return seat.contact(self._level).loaded(seat.loads(fit, speed))


class AdjustableAssembly:
    """A case at other fits and speeds, whose meshes stay factorised. A set keeps its setting.

    What varies round elastic rings is left out, since it takes seconds.
    """

    def __init__(self, case: Case) -> None:
        self.case = case.axisymmetric()
        self._fitted = [ring for ring in case.rings if ring.section.side == INNER or ring.fit.interference is not None]

    def settings(self) -> list[Setting]:
        """The shaft's fit, any housing's, and the speed."""
        fits = [
            Setting(
                f"{ring.mounting.seat_name} {'pressure' if ring.fit.interference is None else 'interference'}",
                "stress" if ring.fit.interference is None else "small",
                *AdjustableRing(ring).fit_range(),
            )
            for ring in self._fitted
        ]
        turning = next(ring for ring in self.case.rings if ring.section.side == self.case.operation.turning)
        return [*fits, Setting("speed", "speed", *AdjustableRing(turning).speed_range())]

    def case_at(self, *values: float) -> Case:
        """With those values of the `settings`."""
        *fits, speed = values
        machine, duty = as_made(self.case.bearings[0].machine, self.case.duty), replace(self.case.duty, speed=speed)
        if self.case.fit.interference is None:
            machine = with_fits(machine, INNER, lambda fit: replace(fit, pressure=fits[0]))
        else:
            machine = with_interference(machine, INNER, fits[0])
        return self.case.describing(with_interference(machine, OUTER, fits[1]) if fits[1:] else machine, duty)
