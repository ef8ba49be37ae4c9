"""The catalogues' way to share out the loads on a shaft. It needs only each bearing's type and ratings."""

from dataclasses import dataclass, replace

import numpy as np

from ..common.errors import require
from ..common.si import Floats, Values, floats
from ..life.loads.bearing_set import SetDistribution
from ..life.rating.basic import RatedBearing
from ..life.rating.pair import on_each, pair_thrusts
from .description import Machine, Support
from .duty import Duty


@dataclass(frozen=True, eq=False)
class Share:
    """One bearing, or a matched set as one, with the `radial` and the `axial` load in N by which it is rated."""

    rated: RatedBearing
    radial: Values
    axial: Values

    @property
    def load(self) -> Floats:
        """The equivalent load P of ISO 281, in N."""
        return self.rated.equivalent_load(self.radial, self.axial)

    @property
    def life(self) -> Floats:
        """The basic rating life in revolutions. With no load it is infinite."""
        return self.rated.life(self.radial, self.axial)

    @property
    def static_safety(self) -> Floats | None:
        """C0 / P0 of ISO 76, or None if C0 is not known."""
        return self.rated.static_safety(self.radial, self.axial)


def pressure_centre(support: Support) -> float:
    """Where a bearing's lines of contact meet the axis. One with no size stands there itself."""
    return support.at - (
        0.0 if isinstance(support.bearing, RatedBearing) else support.direction * support.whole.load_centre
    )


def catalogue_shares(machine: Machine, duty: Duty, solved: SetDistribution | None = None) -> list[Share]:
    """One share for a lone bearing or a matched set, and otherwise one for each support.

    A pair shares its radial load by the lever rule, and each bearing takes at least the thrust that this induces; a
    spring sets the thrusts instead. Any other list of bearings has the loads of its `solved` equilibrium.
    """
    supports, setting = machine.supports, machine.setting
    spring = setting.preload or 0.0 if setting and setting.spring else 0.0
    if machine.is_unit:
        rated = replace(supports[0].rating, count=len(supports), opposed=machine.is_opposed)
        thrust = duty.axial_load if machine.is_opposed else supports[0].direction * duty.axial_load + spring
        if solved and solved.layout.spring_rate and not machine.is_opposed:
            thrust = solved.thrust(supports[0].direction)
        return [Share(rated, duty.radial_load, thrust)]

    ratings = [each.rating for each in supports]
    if not (machine.is_pair and len(supports) == 2):
        cause = "the catalogues have no rule to share the loads among these bearings"
        require(solved, "supports", cause, "Give each bearing's size, or rate each under its own load")
        rows = solved.rows if solved else []
        return [Share(rated, np.abs(row.radial_load), row.axial_load) for rated, row in zip(ratings, rows, strict=True)]

    way, moment = supports[0].direction, 0.0 if duty.moment is None else duty.moment
    near, far = map(np.abs, on_each([pressure_centre(each) for each in supports], duty.radial_load, moment))
    thrusts = pair_thrusts(ratings[0], ratings[1], near, far, way * duty.axial_load, machine.options.thrust_factor)
    if spring:
        pushed = floats(np.maximum(spring + duty.axial_load, 0.0)), floats(spring)
        thrusts = (solved.rows[0].axial_load, solved.rows[1].axial_load) if solved else pushed[::way]  # type: ignore[assignment]
    return [Share(ratings[0], near, thrusts[0]), Share(ratings[1], far, thrusts[1])]
