"""What the growth of rings and elements takes from a bearing's clearance, radially and along a set."""

import math

import numpy as np

from ...common.errors import InputError
from ...common.si import Floats, Values, floats
from ...geometry.bearing import Bearing
from ...geometry.mounting import Seating
from ...geometry.outline import polyline
from ...geometry.seats import abutment
from ...geometry.section import Section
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


def _mean_areas(section: Section) -> tuple[float, float]:
    """The cross-sections of two tubes with the ring's mean wall: from its contact back to -z, and on to +z."""
    r, z = polyline(section.outline).T
    contact = float(section.contact_point()[1])
    wall, z = np.append(r, r[0]) - section.seat_radius, np.append(z, z[0])
    front = abs(np.trapezoid(wall, np.maximum(z, contact)))
    back = section.area * (2 if section.half else 1) - front
    walls = back / (section.width / 2 + contact), front / (section.width / 2 - contact)
    back, front = (np.pi * each * (2 * section.seat_radius + section.side * each) for each in walls)
    return back, front


def ring_widening(section: Section, mounting: Seating, growth: Values) -> tuple[Floats, Floats]:
    """How much farther the contact lies from the face toward -z, and from that toward +z.

    `growth` is the raceway's elastic radial growth. Each side is a tube of its own mean wall, by Hooke's law. A
    clamp squeezes it by F / (E A), and a warm raceway adds half its thermal strain. The rest of the growth is by
    hoop stress, which narrows the ring by Poisson's ratio. Twist is left out. It serves a single bearing, and a
    set with no fit; a mounted set has the finite elements.
    """
    material, warmed = mounting.material, mounting.raceway_strain / 2
    radius, contact = section.contact_point()
    back, front = (mounting.clamp_force / (material.youngs_modulus * area) for area in _mean_areas(section))
    by_hoop_stress = growth / radius - warmed - material.poisson_ratio * (back + front) / 2
    strain, half = warmed - material.poisson_ratio * by_hoop_stress, section.width / 2
    return floats((strain - back) * (half + contact)), floats((strain - front) * (half - contact))


def spacer_strain(section: Section, mounting: Seating, face: int, speed: Values) -> Floats:
    """The strain along a spinning spacer of the ring's steel, as thick as the abutment on its `face` toward +z or -z.

    It is a free tube of radii a and b, which spin shortens by ν ρ ω² (a² + b²) / (2 E).
    """
    if section.face(face) is None:
        raise InputError("arrangement.spacer", "the ring has no flat face for it to bear on", "Draw its faces square")
    material, (low, high) = mounting.material, abutment(section, face, mounting.abutment_diameter)
    by_spin = material.poisson_ratio * material.density * np.square(speed) * (low**2 + high**2) / 2
    return floats(-by_spin / material.youngs_modulus)
