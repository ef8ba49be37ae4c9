"""The few figures of a ring that results need, kept as linear in each contact force and each load."""

from collections.abc import Callable
from copy import copy
from functools import cached_property

import numpy as np

from ...common.si import Floats, Integers, floats
from ..loads import ElasticPart, Load
from ..loads.elements import RADIAL, groove_weights
from ..recovery import raceway_hoop, raceway_spline, under_raceway
from ..refinement import raceway_samples


class Readings:
    """Each reading is (figure, case), in Pa or in metres:

    - "hoop" and "growth": the hoop stress and the radial movement at each node of the raceway.
    - "groove": the axial and the radial give of the groove, as `groove_weights` counts them, but for the growth.
    - "under_groove": the whole give, read half a wall under the contact. Hertz's approach holds the dent above that.
    - "other_growth": the radial movement of a second row's contact point, if the ring has one.
    - "faces": the mean movement along z of the face toward +z, and of that toward -z.
    """

    def __init__(self, ring: ElasticPart) -> None:
        self.ring = ring
        self._weights = {
            "groove": groove_weights(ring, 0.0),
            "under_groove": groove_weights(ring, ring.section.wall / 2),
            "faces": np.stack([self._face(direction) for direction in (1, -1)]),
        }
        if ring.section.other_row is not None:
            other = ring.section.on_each_row[1]
            at_point = under_raceway(other, ring.body.space.mesh, other.raceway_fraction()[None], 0.0)[:, 0]
            self._weights["other_growth"] = np.stack([at_point, 0 * at_point])[None]
        along_z = np.zeros((2, len(ring.body.radius), 1))
        along_z[1] = 1
        self.by_shift = {name: values[:, 0] for name, values in self._read(along_z).items()}
        self.by_shift["hoop"][:] = 0  # It is round-off.
        self.by_contacts = {name: np.zeros((len(values), 0)) for name, values in self.by_shift.items()}
        self._by_load: dict[Load, dict[str, Floats]] = {}

    def add_contacts(self, displacements: Floats) -> None:
        """Take in the displacements (2, node, contact) under a unit force at each of the next contacts."""
        for name, values in self._read(displacements).items():
            self.by_contacts[name] = np.hstack([self.by_contacts[name], values])

    def of_image(self, ring: ElasticPart, order: Integers) -> "Readings":
        """The readings of another `ring` with the same body, which has this one's contacts in that `order`."""
        image = copy(self)
        image.ring, image._by_load = ring, {}
        image.by_contacts = {name: values[:, order] for name, values in self.by_contacts.items()}
        return image

    def under(self, load: Load) -> dict[str, Floats]:
        """The readings of the free ring under one unit of `load`."""
        if load not in self._by_load:
            state = self.ring.under(load)
            found = self._read(state.displacement[..., None], state.expansion)
            self._by_load[load] = {name: values[:, 0] for name, values in found.items()}
        return self._by_load[load]

    @cached_property
    def along_raceway(self) -> Callable[[Floats], Floats]:
        """The function from fractions of the raceway to the weights (..., node) that give a value there."""
        mesh = self.ring.body.space.mesh
        return raceway_spline(self.ring.section, mesh, np.eye(len(mesh.raceway)))

    @cached_property
    def at_contact(self) -> Floats:
        """The weights that give a value at the nominal contact point."""
        return self.along_raceway(self.ring.section.raceway_fraction())

    @cached_property
    def at_samples(self) -> Floats:
        """The weights (place, node) that give the values by which two meshes are compared."""
        return self.along_raceway(raceway_samples(self.ring.section, 26))

    def _read(self, displacement: Floats, expansion: Floats | float = 0.0) -> dict[str, Floats]:
        ring, body = self.ring, self.ring.body
        found = {name: ring.metres(np.tensordot(weights, displacement)) for name, weights in self._weights.items()}
        found["growth"] = ring.metres(displacement[0, body.space.mesh.raceway])
        found["groove"][RADIAL] += ring.section.side * self.at_contact @ found["growth"]
        found["hoop"] = raceway_hoop(body, displacement, ring.section, body.rf, expansion)
        return found

    def _face(self, direction: int) -> Floats:
        weights = np.zeros((2, len(self.ring.body.radius)))
        if self.ring.section.face(direction):
            weights[1] = self.ring.body.face_load(direction, (0, np.inf))
        return floats(weights)
