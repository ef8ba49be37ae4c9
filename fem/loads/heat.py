"""Heat: a raceway that is warmer than its seat, and a seat that grows in length."""

from dataclasses import dataclass

import numpy as np
from skfem import condense, solve
from skfem.helpers import dot, grad

from ...common.si import MPA, Floats, Integers, Values, floats
from ...geometry.materials import Material
from ...geometry.section import Section
from ..elasticity import ElasticBody
from .load import ElasticPart, Load, UnitState


def conducted(body: ElasticBody, cold: Integers, warm: Integers) -> Floats:
    """The steady temperature with the nodes `cold` at 0 and `warm` at 1. The rest of the surface is insulated."""
    r = (body.rf + body.space.x).reshape(body.space.basis.dx.shape)
    conduction = body.space.matrix(lambda u, v, _: dot(grad(u), grad(v)) * r)
    known = np.zeros(len(body.radius))
    known[warm] = 1
    return floats(solve(*condense(conduction, np.zeros_like(known), x=known, D=np.union1d(cold, warm))))


@dataclass(frozen=True)
class Heat(Load):
    """Its amount is the free thermal strain of the raceway, less that of the seat."""

    def stress_floor(self, section: Section, material: Material, amount: Values) -> Values:
        """The stress that would hold the raceway's strain back, but at least 20 MPa."""
        return floats(np.maximum(material.youngs_modulus * np.abs(amount), 20 * MPA))

    def on_ring(self, ring: ElasticPart) -> UnitState:
        """The raceway and the shoulders' lands are warm, and the heat flows to the seat."""
        body, mesh = ring.body, ring.body.space.mesh
        edges = mesh.boundary
        along_r, along_z = (mesh.points[edges[:, 1]] - mesh.points[edges[:, 0]]).T
        facing = ring.section.side * along_z > 0.5 * np.hypot(along_r, along_z)
        warm = np.setdiff1d(np.union1d(edges[facing], mesh.raceway), mesh.seat)
        expansion = ring.material.youngs_modulus * conducted(body, np.unique(mesh.seat), warm)
        return UnitState(body.displacement(*body.expansion_load(expansion)), expansion)


@dataclass(frozen=True)
class Lengthening(Load):
    """Its amount is the free thermal strain of the seat, less that of the rings. It moves a drawn seat's faces."""

    lengthening = 1.0
