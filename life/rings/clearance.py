"""What the growth of rings and elements takes from a bearing's clearance, radially and along a set."""

import math

import numpy as np

from ...common.si import Floats, Values, floats
from ...geometry.bearing import Bearing
from ..loads.layout import free_clearance


def thermal_clearance_loss(
    bearing: Bearing, inner_strain: Values, element_strain: Values, outer_strain: Values
) -> Floats:
    """The diametral clearance lost when each part grows freely by its thermal strain.

    It is the inner raceway's growth and that of two elements, less the outer raceway's. One strain for
    all three loses nothing; rings ΔT apart lose α ΔT d_m.
    """
    inner, element = bearing.groove_diameter, bearing.element_diameter
    if bearing.is_roller and bearing.contact_angle:  # Along their line of contact, its raceways lie D apart.
        inner = bearing.pitch_diameter - element
    return floats(inner_strain * inner + 2 * element_strain * element - outer_strain * (inner + 2 * element))


def ball_misfit_stretch(bearing: Bearing, misfit_strain: Values) -> Floats:
    """The axial interference that balls add to one row when they outgrow their grooves, beyond their radial share.

    Their growth δ acts whole along the line of contact. As a loss of clearance only δ cos α of it does, and the
    rest is worth δ (1 - cos α) / sin α = δ tan(α / 2) axially.
    """
    angle = bearing.contact_angle
    if not bearing.is_roller:
        angle = math.acos(min(1 - free_clearance(bearing) / (2 * bearing.centre_distance), 1))
    return floats(misfit_strain * bearing.element_diameter * np.tan(angle / 2))
