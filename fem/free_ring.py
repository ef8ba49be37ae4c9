"""The free ring under a uniform pressure on its seat and under rotation."""

from dataclasses import dataclass, replace
from functools import lru_cache

import numpy as np

from ..common.si import Floats, Values, floats
from ..geometry import Mesh, Section, mesh_section
from ..geometry.materials import STEEL, Material
from ..geometry.meshing import MESH_TOLERANCE
from ..life.rings.hoop import HoopStress, RacewayResponse
from .elasticity import Discretisation, ElasticBody
from .field import Field
from .loaded import LoadedRing, converge
from .loads.interference import SeatPressure
from .loads.load import ElasticPart, Load, Loads, stress_floor
from .loads.spin import Spin
from .recovery import on_raceway, to_field
from .refinement import raceway_samples, refine_until, relative_change


@dataclass(frozen=True, eq=False)
class RingSolution:
    """`press` is the field of 1 Pa on the seat, and `spin` that of 1 rad/s.

    `mesh_error` is the largest relative change of either hoop stress along the raceway at the last
    halving of the elements; it is None for a solution on one given mesh.
    """

    section: Section
    mesh: Mesh
    press: Field
    spin: Field
    mesh_error: float | None = None

    def hoop_stress(self, pressure: Values = 0.0, speed: Values = 0.0, angle: Values | None = None) -> Floats:
        """Hoop stress in Pa on the raceway at the contact angle `angle`; the arguments broadcast."""
        press, spin = np.moveaxis(self.along_raceway(self.section.raceway_fraction(angle)), -1, 0)
        return floats(press * pressure + spin * np.square(speed))

    def response(self, pressure: Values, speed: Values, angle: Values | None = None) -> RacewayResponse:
        """All that a life calculation needs of the ring; the arguments broadcast."""
        hoop = HoopStress(self.hoop_stress(pressure, 0.0, angle), self.hoop_stress(0.0, speed, angle))
        radial = np.column_stack([self.press.displacement[:, 0], self.spin.displacement[:, 0]])[self.mesh.raceway]
        press, spin = on_raceway(self.section, self.mesh, radial, self.section.raceway_fraction())
        growth = floats(press * pressure + spin * np.square(speed))
        return RacewayResponse(hoop, floats(pressure), growth, floats(self.mesh_error or 0))

    def along_raceway(self, fraction: Floats) -> Floats:
        """Hoop stress of `press` and of `spin`, along a last axis, at fractions of the raceway."""
        hoop = np.column_stack([self.press.component("hoop"), self.spin.component("hoop")])
        return on_raceway(self.section, self.mesh, hoop[self.mesh.raceway], fraction)


def free_ring(section: Section, material: Material, mesh: Mesh) -> ElasticPart:
    """The ring on that mesh, factorised."""
    body = ElasticBody(Discretisation(mesh), section.radius_factor, material.poisson_ratio, held=mesh.seat[0, :1])
    return ElasticPart(body, section, material)


def solve_on_mesh(section: Section, material: Material, mesh: Mesh) -> RingSolution:
    """Both load cases from one factorisation, with one node of the seat held axially.

    Args:
        section: the ring's section.
        material: the ring's material.
        mesh: from `mesh_section`.
    """
    ring = free_ring(section, material, mesh)
    pressed = ring.under(SeatPressure())
    return RingSolution(section, mesh, press=to_field(ring, pressed), spin=to_field(ring, ring.under(Spin())))


def solve_ring(section: Section, material: Material = STEEL, *, tolerance: float = MESH_TOLERANCE) -> RingSolution:
    """A free ring under 1 Pa and under 1 rad/s, on finer and finer meshes.

    Args:
        section: the ring's section.
        material: the ring's material.
        tolerance: the mesh error to reach, as a fraction.
    """

    def change(coarse: RingSolution, fine: RingSolution) -> float:
        before, after = (solution.along_raceway(raceway_samples(section)) for solution in (coarse, fine))
        return float(relative_change(before, after, after).max())

    _, solution, error = refine_until(
        lambda level: _solve(section, material, level), change, lambda solution: solution.mesh.unknowns, tolerance
    )
    return replace(solution, mesh_error=error)


def load_ring(
    section: Section,
    material: Material,
    pressure: float,
    speed: float,
    tolerance: float = MESH_TOLERANCE,
    others: Loads | None = None,
) -> LoadedRing:
    """The fields of a free ring.

    Args:
        section: the ring's section.
        material: the ring's material.
        pressure: uniform on its seat, in Pa.
        speed: in rad/s.
        tolerance: the mesh error to reach, as a fraction.
        others: any further loads, each with its amount.
    """

    def solve(level: int) -> LoadedRing:
        unit = _solve(section, material, level)
        press, seat = unit.press * pressure, np.full(len(unit.mesh.seat), float(pressure))
        for load, amount in (others or {}).items():
            press = press + _unit_field(section, material, level, load) * float(amount)
        return LoadedRing(section, unit.mesh, press, unit.spin * speed**2, seat)

    return converge(solve, tolerance, float(stress_floor(others or {}, section, material)))


def free_response(
    section: Section,
    material: Material,
    pressure: Values,
    speed: Values,
    angle: Values | None,
    tolerance: float,
    others: Loads,
) -> RacewayResponse:
    """The raceway of that ring, over arrays."""
    response = solve_ring(section, material, tolerance=tolerance).response(pressure, speed, angle)
    for load, amount in others.items():
        # Each is refined along with the greatest fit and speed, beside which its own stress may be slight.
        most = float(np.abs(amount).max())
        both = load_ring(section, material, float(np.max(pressure)), float(np.max(speed)), tolerance, {load: most})
        alone = replace(both, press=_unit_field(section, material, both.level, load), spin=both.spin * 0.0)
        response = replace(
            response,
            hoop=replace(response.hoop, press=response.hoop.press + alone.hoop_stress(angle).press * amount),
            growth=response.growth + alone.groove_growth * amount,
            mesh_error=np.maximum(floats(response.mesh_error), both.mesh_error),
        )
    return response


@lru_cache(maxsize=6)
def _solve(section: Section, material: Material, level: int) -> RingSolution:
    mesh = _solve(section, material, level - 1).mesh.refined() if level else mesh_section(section)
    return solve_on_mesh(section, material, mesh)


@lru_cache(maxsize=12)
def _unit_field(section: Section, material: Material, level: int, load: Load) -> Field:
    ring = free_ring(section, material, _solve(section, material, level).mesh)
    return to_field(ring, ring.under(load))
