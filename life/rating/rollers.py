"""The equivalent loads of ISO 281 and ISO 76 for rollers at a contact angle: tapered and spherical ones."""

import math

import numpy as np

from ...common.si import Floats, Values, floats
from ...geometry.bearing_types.traits import Traits

Y_OF_ONE_ROW = 0.4  # Times cot α.


def cotangent(traits: Traits, contact_angle: float, y: float | None) -> float:
    """cot α, of which each of the standards' factors for thrust is a multiple.

    It follows from the catalogue's `y` if there is one, which is Y = 0.4 cot α, or Y1 = 0.45 cot α of two rows.
    """
    return 1.5 * y / traits.y_times_e if y and traits.y_times_e else 1 / math.tan(contact_angle)


def roller_load(cot: float, radial: Values, axial: Values, both_ways: bool) -> Floats:
    """P of ISO 281 in N, under a `radial` and an `axial` load in N. The two lines cross at Fa/Fr = e = 1.5 tan α.

    One row, or a tandem set:    P = Fr                  and  0.4 Fr + 0.4 cot α Fa
    Rows that face `both_ways`:  P = Fr + 0.45 cot α Fa  and  0.67 Fr + 0.67 cot α Fa

    >>> float(roller_load(4.0, 1000.0, 1000.0, False))
    2000.0
    """
    thrust = cot * np.abs(axial)
    if both_ways:
        return floats(np.maximum(radial + 0.45 * thrust, 0.67 * (radial + thrust)))
    return floats(np.maximum(radial, 0.4 * radial + Y_OF_ONE_ROW * thrust))


def roller_static_load(cot: float, radial: Values, axial: Values, both_ways: bool) -> Floats:
    """P0 of ISO 76 in N: 0.5 Fr + 0.22 cot α Fa but at least Fr; or Fr + 0.44 cot α Fa for rows facing `both_ways`."""
    of_one_row = 0.5 * radial + 0.22 * cot * np.abs(axial)
    return floats(2 * of_one_row if both_ways else np.maximum(radial, of_one_row))
