"""Released names that are now fronts for `distribute`. Programs written against them keep working."""

from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from ..common.si import Values
from ..geometry.bearing import Bearing
from ..geometry.materials import STEEL, Material
from ..geometry.section import INNER
from .loads.arrangement import Arrangement, require_settable
from .loads.as_made import offsets_for_play, offsets_for_preload
from .loads.bearing_set import SetDistribution
from .loads.contacts import LoadDistribution, OperatingPoints
from .loads.distribution import distribute
from .loads.elastic import Raceways
from .loads.layout import SINGLE, Layout, free_clearance
from .loads.mean_give import MeanGive
from .loads.shaft import Running
from .loads.stiffness import in_plane


def distribute_load(
    bearing: Bearing,
    material: Material = STEEL,
    element_material: Material | None = None,
    *,
    speed: Values = 0.0,
    axial_load: Values = 0.0,
    radial_load: Values = 0.0,
    moment: Values | None = None,
    clearance_loss: Values = 0.0,
    turning: int = INNER,
    load_turns: bool = False,
    raceways: Raceways | None = None,
) -> LoadDistribution:
    """Solve one bearing's equilibrium. The speed, the loads and the loss broadcast.

    Args:
        bearing: the bearing.
        material: that of the rings.
        element_material: by default that of the rings.
        speed: of the turning ring, in rad/s.
        axial_load: in N.
        radial_load: in N.
        moment: in N m. If None, the shaft holds the ring square, and the moment that this takes is a result.
        clearance_loss: in m, taken from the diametral clearance or from the play behind the free contact angle.
        turning: the ring that turns, INNER or OUTER.
        load_turns: whether the radial load turns with it, as an unbalance does.
        raceways: how the rings give way under each element; by default they do not.

    A positive moment presses the element under the radial load toward the loaded shoulder.
    """
    whole = distribute(
        [Running(bearing, material, element_material or material, free_clearance(bearing) - clearance_loss)],
        SINGLE,
        speed=speed,
        axial_load=axial_load,
        radial_load=radial_load,
        moment=moment,
        turning=turning,
        load_turns=load_turns,
        raceways=raceways,
    )
    return replace(whole.rows[0], stiffness=in_plane(whole.stiffness_matrix)) if raceways else whole.rows[0]


def distribute_set(
    bearing: Bearing,
    arrangement: Arrangement,
    material: Material = STEEL,
    element_material: Material | None = None,
    *,
    speed: Values = 0.0,
    axial_load: Values = 0.0,
    radial_load: Values = 0.0,
    moment: Values | None = None,
    clearance_loss: Values = 0.0,
    stretch: Sequence[Values] | None = None,
    turning: int = INNER,
    load_turns: bool = False,
    raceways: Raceways | None = None,
    rings: MeanGive | None = None,
    second_loss: Values | None = None,
) -> SetDistribution:
    """Solve a set's equilibrium, with the loads at its middle. It may have no load but its preload, or none.

    Args:
        bearing: each of the set's, or the first of an unlike pair.
        arrangement: how they stand, and their preload.
        material: that of the rings.
        element_material: by default that of the rings.
        speed: of the turning ring, in rad/s.
        axial_load: in N.
        radial_load: in N.
        moment: in N m. If None, the shaft holds the ring square, and the moment that this takes is a result.
        clearance_loss: in m, taken from the diametral clearance or from the play behind the free contact angle.
        stretch: for each row, how far its inner ring has moved along a positive thrust, against its outer ring, since
            the set was made, in m.
        turning: the ring that turns, INNER or OUTER.
        load_turns: whether the radial load turns with it, as an unbalance does.
        raceways: how the rings give way under each element; by default they do not.
        rings: how they yield to the elements' mean load; by default they do not.
        second_loss: the clearance that the other bearing of an unlike pair loses; by default the same as the first.
    """
    require_settable(bearing)
    bearings, directions = arrangement.bearings(bearing), arrangement.directions
    free = [Running(each, material, element_material or material, free_clearance(each)) for each in bearings]
    if arrangement.preload:
        made = offsets_for_preload(free, directions, arrangement.preload)
    else:
        made = offsets_for_play(bearings, 0.0 if arrangement.axial_clearance is None else arrangement.axial_clearance)
    moves = zip(made, directions, stretch or [0.0] * len(directions), strict=True)
    layout = Layout(
        directions=directions,
        positions=arrangement.positions(bearing.width),
        offsets=tuple(offset + way * far for offset, way, far in moves),
        spring_force=arrangement.preload if arrangement.spring else None,
        spring_rate=arrangement.spring_rate if arrangement.spring else 0.0,
    )
    losses = [clearance_loss] * len(bearings)
    if arrangement.second and second_loss is not None:
        losses[1] = second_loss
    return distribute(
        [replace(each, clearance=each.clearance - loss) for each, loss in zip(free, losses, strict=True)],
        layout,
        speed=speed,
        axial_load=axial_load,
        radial_load=radial_load,
        moment=moment,
        turning=turning,
        load_turns=load_turns,
        raceways=raceways,
        rings=rings,
    )


class Alone(SetDistribution):
    """One bearing of any type, as a set of one."""

    is_arranged = False

    def __bool__(self) -> bool:
        """False, since release 0.2.0 had None for one bearing's set."""
        return False

    @classmethod
    def of(cls, row: LoadDistribution) -> "Alone":
        """The bearing of `row` under the loads that it carries."""
        points = OperatingPoints(
            speed=row.speed,
            axial_load=row.axial_load,
            radial_load=row.radial_load,
            moment=row.moment,
            clearance=row.clearance,
            tilt_free=False,
        )
        return cls(rows=[row], layout=SINGLE, points=points, deflection=row.deflection)

    @property
    def unloaded(self) -> list[NDArray[np.bool]]:
        """Where it carries nothing."""
        return [np.asarray(self.rows[0].inner.peak_load == 0)]

    @cached_property
    def most_loaded(self) -> LoadDistribution:
        """The bearing itself."""
        return self.rows[0]

    @cached_property
    def as_one(self) -> LoadDistribution:
        """The bearing itself."""
        return self.rows[0]
