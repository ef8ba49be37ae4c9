"""An Abaqus or CalculiX input deck of the ring, in mm, N, tonne and s, with x = r and y = z."""

from collections.abc import Iterator

import numpy as np

from ..common.si import MM, MPA, RPM, Floats, floats
from ..geometry import Mesh, Section
from ..geometry.mounting import Seating
from .free_ring import free_ring
from .loads.clamp import Clamp
from .loads.heat import Heat
from .loads.load import ElasticPart

_OUTPUT = ("*NODE FILE", "U", "*EL FILE", "S", "*END STEP")


def input_deck(section: Section, mesh: Mesh, mounting: Seating, seat_pressure: Floats, speed: float) -> str:
    """CAX6 elements. Step 1 is the pressure on each edge of the seat, with any clamp and heat; step 2 the rotation.

    The node set CONTACT is the raceway node nearest the free contact angle; its S33 is the hoop stress.
    """
    return "\n".join(_lines(section, mesh, mounting, seat_pressure, speed)) + "\n"


def _lines(section: Section, mesh: Mesh, mounting: Seating, pressure: Floats, speed: float) -> Iterator[str]:
    material, warming, clamp = mounting.material, float(mounting.raceway_warming), float(mounting.clamp_force)
    points = mesh.points * section.width + [section.seat_radius, 0]
    contact = mesh.raceway[np.linalg.norm(points[mesh.raceway] - section.contact_point(), axis=1).argmin()]
    yield from ("*HEADING", "racelife ring: mm, N, tonne, s; x radial, y axial", "*NODE, NSET=NALL")
    yield from (f"{number}, {r:.12g}, {z:.12g}" for number, (r, z) in enumerate(points / MM, 1))
    yield "*ELEMENT, TYPE=CAX6, ELSET=RING"
    yield from (", ".join(map(str, (number, *nodes))) for number, nodes in enumerate(mesh.triangles + 1, 1))
    for name, nodes in (("CONTACT", [contact]), ("RACEWAY", mesh.raceway.tolist())):
        yield f"*NSET, NSET={name}"
        yield from (f"{node + 1}," for node in nodes)
    yield from ("*MATERIAL, NAME=RING", "*ELASTIC", f"{material.youngs_modulus / MPA:.10g}, {material.poisson_ratio}")
    if warming:
        yield from ("*EXPANSION", f"{material.thermal_expansion:.10g}")
    yield from ("*DENSITY", f"{material.density * 1e-12:.10g}", "*SOLID SECTION, ELSET=RING, MATERIAL=RING")
    if warming:
        yield from ("** Temperatures count from that of the seat", "*INITIAL CONDITIONS, TYPE=TEMPERATURE", "NALL, 0.")
    yield from ("*BOUNDARY", f"{mesh.seat[0, 0] + 1}, 2, 2")
    yield from ("** Step 1: the fit pressure on the seat", "*STEP", "*STATIC", "*DLOAD, OP=NEW")
    for middle, value in zip(mesh.seat[:, 2], pressure, strict=True):
        ((element, face),) = np.argwhere(mesh.triangles[:, 3:] == middle)
        yield f"{element + 1}, P{face + 1}, {value / MPA:.10g}"
    if section.taper:
        yield from _friction(points, mesh, pressure)
    if clamp or warming:
        yield from _clamp_and_heat(free_ring(section, material, mesh), mounting)
    yield from _OUTPUT
    yield from (f"** Step 2: rotation at {speed / RPM:.6g} rpm", "*STEP", "*STATIC", "*DLOAD, OP=NEW")
    yield f"RING, CENTRIF, {speed**2:.10g}, 0., 0., 0., 0., 1., 0."
    if clamp or section.taper:
        yield "*CLOAD, OP=NEW"
    if warming:
        yield from ("*TEMPERATURE", "NALL, 0.")
    yield from _OUTPUT


def _friction(points: Floats, mesh: Mesh, pressure: Floats) -> Iterator[str]:
    """On a cone it takes the axial part of the pressure on each edge."""
    ends = points[mesh.seat[:, :2]]
    (small, large), rising = ends[..., 0].T, np.sign(ends[:, 1, 1] - ends[:, 0, 1])
    on_edges = np.pi * (large**2 - small**2) * rising * pressure
    forces = np.bincount(mesh.seat.ravel(), np.outer(on_edges, [1 / 6, 1 / 6, 4 / 6]).ravel())
    yield from ("** The friction that holds the ring on its cone", "*CLOAD")
    yield from (f"{node + 1}, 2, {forces[node]:.10g}" for node in np.flatnonzero(forces))


def _clamp_and_heat(ring: ElasticPart, mounting: Seating) -> Iterator[str]:
    if mounting.clamp_force:
        forces = Clamp(mounting.abutment_diameter).newtons(ring)[1] * mounting.clamp_force
        yield "*CLOAD"
        yield from (f"{node + 1}, 2, {forces[node]:.10g}" for node in np.flatnonzero(forces))
    if mounting.raceway_warming:
        warming = floats(ring.under(Heat()).expansion) / ring.material.youngs_modulus * mounting.raceway_warming
        yield "*TEMPERATURE"
        yield from (f"{node}, {value:.10g}" for node, value in enumerate(warming, 1))
