"""A roller's contact with one race, cut into slices.

They follow ISO 16281: for steel, a whole roller carries 35948 L^(8/9) δ^(10/9) in N and mm, where δ is the approach of
the two races. Each contact takes its own share of δ, so that the outer one can carry the centrifugal force too.
"""

import numpy as np

from ....common.si import MM, Floats, floats
from ....geometry import Bearing
from ...contact.hertz import line_contact
from ...rating.iso import ISO_CONTACT_MODULUS
from ..contacts import SLICES, RaceContacts


def slice_positions(bearing: Bearing) -> Floats:
    """Middles of the slices of half a roller."""
    return floats((np.arange(SLICES // 2) + 0.5) * bearing.roller_length / SLICES)


def slice_drops(bearing: Bearing) -> Floats:
    """How far each of them lies under the middle one."""
    drop = bearing.crown_drop(slice_positions(bearing))
    return floats(drop - drop[0])


def slice_constant(bearing: Bearing, modulus: float) -> float:
    """One slice's load in N under an approach of 1 m at one contact."""
    whole = 35948 * (bearing.roller_length / MM) ** (8 / 9) * modulus / ISO_CONTACT_MODULUS
    return float(whole / SLICES * (2 / MM) ** (10 / 9))


def roller_mass(bearing: Bearing, density: float) -> float:
    """That of a cylinder of its mean diameter and its effective length."""
    return density * np.pi * bearing.element_diameter**2 / 4 * bearing.roller_length


def sliced_contacts(bearing: Bearing, side: int, slices: Floats, modulus: float) -> RaceContacts:
    """The contacts of the INNER or the OUTER race, from the loads on the slices of half or of all of each roller."""
    angle = bearing.raceway_angle(side)
    gamma = side * bearing.element_diameter * np.cos(angle) / bearing.pitch_diameter
    line_load = slices.max(axis=-1) * SLICES / bearing.roller_length
    hertz = line_contact(line_load, bearing.roller_length, 2 / (bearing.element_diameter * (1 - gamma)), modulus)
    load = slices.sum(axis=-1) * SLICES / slices.shape[-1]
    return RaceContacts(load=load, angle=np.full_like(load, angle), hertz=hertz, slices=slices)
