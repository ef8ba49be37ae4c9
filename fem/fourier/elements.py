"""The rolling elements' loads on one ring, and the part of their effect that Hertz already has."""

from dataclasses import dataclass

import numpy as np

from ...common.si import Floats, floats
from ...geometry.materials import Material
from ...life.loads.contacts import LoadDistribution
from ...life.loads.rows.slices import slice_positions

_ALONG = (np.arange(16) + 0.5) / 8 - 1


@dataclass(frozen=True, eq=False, kw_only=True)
class ElementLoads:
    """Each element presses on a line across the raceway, along its contact's normal.

    `places` (element, point) are distances along the raceway from the contact's centre, and `shares` the part
    of the load at each.
    """

    azimuth: Floats
    load: Floats
    angle: Floats
    places: Floats
    shares: Floats


def ball_loads(azimuth: Floats, load: Floats, angle: Floats, half_length: Floats) -> ElementLoads:
    """A Hertz ellipse, summed along the rolling direction, is a parabola across it."""
    shares = np.tile((1 - _ALONG**2) / np.sum(1 - _ALONG**2), (len(load), 1))
    return ElementLoads(azimuth=azimuth, load=load, angle=angle, places=np.outer(half_length, _ALONG), shares=shares)


def element_loads(distribution: LoadDistribution, side: int) -> ElementLoads:
    """The elements' loads on the INNER or the OUTER ring, from a distribution at one operating point."""
    contacts, order = distribution.race(side), distribution.element_order
    azimuth, load, angle = distribution.all_azimuths, contacts.load[order], contacts.angle[order]
    if contacts.slices is None:
        return ball_loads(azimuth, load, angle, contacts.hertz.semi_major[order])
    places, slices = slice_positions(distribution.bearing), np.tile(contacts.slices[order], 2) + 1e-200
    places = np.tile(np.concatenate([places, -places]), (len(load), 1))
    return ElementLoads(azimuth=azimuth, load=load, angle=angle, places=places, shares=slices / slices.sum(1)[:, None])


def half_space_compliance(loads: ElementLoads, depth: float, material: Material) -> Floats:
    """How far a half-space gives, at `depth` under the centre of each contact, for 1 N on it.

    It is Boussinesq's w = (1 + ν) / (2π E ρ) [2 (1 - ν) + z²/ρ²], summed along the line.
    """
    distance, poisson = np.hypot(loads.places, depth), material.poisson_ratio
    each = (
        (1 + poisson) / (2 * np.pi * material.youngs_modulus * distance) * (2 * (1 - poisson) + (depth / distance) ** 2)
    )
    return floats(np.sum(each * loads.shares, axis=1))
