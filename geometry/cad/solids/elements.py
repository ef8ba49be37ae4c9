"""The balls and the rollers among a model's solids."""

import math

import numpy as np

from ....common.si import Floats, floats
from ..drawing import Element
from .curves import GAP, Axis
from .sections import Solid


def balls_of(solid: Solid) -> list[Element]:
    """The spheres that its faces lie on, off the axis. They are found even if fused to a ring or a cage."""
    model = solid.gmsh.model
    # A sphere may be saved as a spline, or as a turned arc.
    faces = [face for face in solid.faces if model.getType(2, face) not in ("Plane", "Cylinder", "Cone", "Torus")]
    found = []
    for face in faces:
        low, high = model.getParametrizationBounds(2, face)
        grid = np.stack(np.meshgrid(*np.linspace(low, high, 5).T), axis=-1)
        if ball := _ball_through(floats(model.getValue(2, face, grid.ravel())).reshape(-1, 3), solid.axis):
            found.append(ball)
    return found


def _ball_through(points: Floats, axis: Axis) -> Element | None:
    middle = points.mean(axis=0)
    local = points - middle
    fit = np.linalg.lstsq(np.column_stack([2 * local, np.ones(len(local))]), np.sum(local**2, axis=1))[0]
    radii = np.linalg.norm(local - fit[:3], axis=1)
    r, z = axis.place(middle + fit[:3])
    is_sphere = np.ptp(radii) < 0.01 * radii.mean() and np.ptp(points, axis=0).max() > radii.mean()
    return Element(r, z, 2 * float(radii.mean())) if is_sphere and r > radii.mean() else None


def roller_of(solid: Solid) -> Element | None:
    """The solid as a roller, if its circles lie on one axis of its own. Its length leaves the chamfers out."""
    circles = [solid.circles[tag] for tag in solid.curves if tag in solid.circles]
    if not circles:
        return None
    largest = max(circles, key=lambda circle: circle.length)
    own = Axis(largest.centre, largest.normal)
    rims = [each for each in circles if abs(each.normal @ own.direction) > 0.999]
    aside, along = own.places(floats([rim.centre for rim in rims])).T
    radii = floats([rim.radius for rim in rims])
    if aside.max() > 0.02 * radii.max() or np.ptp(along) < GAP:
        return None
    r, z = solid.axis.place(own.origin + own.direction * (along.min() + along.max()) / 2)
    straight = float(np.ptp(along[radii > 0.99 * radii.max()]))
    length = straight if straight > np.ptp(along) / 2 else float(np.ptp(along))
    tilt = math.acos(min(abs(float(own.direction @ solid.axis.direction)), 1.0))
    return Element(r, z, 2 * float(radii.max()), length, tilt) if r > radii.max() else None
