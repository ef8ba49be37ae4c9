"""An axial clamp, as by a nut or a cover."""

import math
from dataclasses import dataclass

import numpy as np

from ...common.si import MPA, Floats, Values, floats
from ...geometry.assembly import SEAT
from ...geometry.materials import Material
from ...geometry.seats import abutment
from ...geometry.section import Section
from .load import ElasticPart, Load, UnitState


@dataclass(frozen=True)
class Clamp(Load):
    """A nut or a cover, whose amount is its force in N. It presses evenly on the stack's `ends`, without friction."""

    abutment_diameter: float | None = None
    ends: tuple[int, ...] = (1, -1)

    def stress_floor(self, section: Section, material: Material, amount: Values) -> Values:
        """The axial stress in the wall under the raceway, but at least 20 MPa."""
        return floats(np.maximum(amount / (math.pi * abs(section.groove_radius**2 - section.seat_radius**2)), 20 * MPA))

    def newtons(self, part: ElasticPart) -> Floats:
        """The clamp squeezes the stack, and pulls on the seat: at a drawn one's threads, or at both ends of a tube."""
        body, forces = part.body, super().newtons(part)
        if part.threads:
            forces[1] = sum(end * part.threads[end] for end in self.ends)
        elif part.kind == SEAT:
            forces[1] = len(self.ends) / 2 * (body.face_load(1, (0, np.inf)) - body.face_load(-1, (0, np.inf)))
        diameter = self.abutment_diameter and self.abutment_diameter + part.abutment_shift
        for face in (face for end, face in part.pressed_faces.items() if end in self.ends):
            radii = floats(abutment(part.section, face, diameter)) / part.section.width
            forces[1] -= face * body.face_load(face, radii)
        return forces

    def on_ring(self, ring: ElasticPart) -> UnitState:
        """The ring is squeezed, and so its bore widens."""
        return ring.under_newtons(self.newtons(ring))

    def on_seat(self, seat: ElasticPart) -> UnitState:
        """The shaft or the housing is in equal tension, and so narrows."""
        return self.on_ring(seat)
