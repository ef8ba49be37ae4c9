"""Two opposed bearings that hold a shaft between them, as statics and the catalogues see them."""

from dataclasses import replace

import numpy as np

from ..common.si import Floats, Values, floats
from .loads.arrangement import Arrangement
from .loads.bearing_set import SetDistribution
from .loads.contacts import LoadDistribution
from .rating.basic import as_rated
from .rating.pair import pair_thrusts


def at_middle(arrangement: Arrangement, first: Values, second: Values) -> tuple[Values, Values]:
    """The radial load and the moment at the pair's middle that put these radial loads on its pressure centres."""
    near, far = arrangement.pressure_centres
    return first + second, -(first * near + second * far)


def on_each(arrangement: Arrangement, radial: Values, moment: Values) -> tuple[Floats, Floats]:
    """The reverse, by the lever rule. Bearings with one pressure centre share the load evenly."""
    near, far = arrangement.pressure_centres
    second = -(moment + radial * near) / (far - near) if abs(far - near) > 1e-9 else radial / 2
    return floats(radial - second), floats(second)


def with_catalogue_loads(whole: SetDistribution, arrangement: Arrangement, factor: float) -> SetDistribution:
    """The pair, with the loads that the catalogues' method gives each bearing. `factor` is the induced thrust's."""
    points, (first, second) = whole.points, (as_rated(row.bearing) for row in whole.rows)
    radial = np.abs(on_each(arrangement, points.radial_load, points.moment))
    thrusts = pair_thrusts(first, second, radial[0], radial[1], points.axial_load, factor)
    if arrangement.spring:  # It sets the thrusts, whatever the radial loads induce.
        thrusts = whole.rows[0].axial_load, whole.rows[1].axial_load
    rows = [
        replace(row, catalogue_load=np.stack([axial, across, 0 * axial], axis=-1))
        for row, axial, across in zip(whole.rows, thrusts, radial, strict=True)
    ]
    return replace(whole, rows=rows)


def peak_over_catalogue(row: LoadDistribution) -> Floats:
    """A row's peak element load over that which the catalogues' equivalent load P stands for.

    That is 4.08 P / (Z cos α) on a roller and 4.37 P / (Z cos α) on a ball: the peak when half the elements carry P.
    A P under 1 % of the rating is of no concern, and counts as that much.
    """
    bearing, rated = row.bearing, as_rated(row.bearing)
    load = np.maximum(rated.equivalent_load(row.rated_load[..., 1], row.rated_load[..., 0]), 0.01 * rated.dynamic)
    on_one = (4.08 if bearing.is_roller else 4.37) * load / (bearing.element_count * np.cos(bearing.contact_angle))
    return floats(row.inner.peak_load / on_one)
