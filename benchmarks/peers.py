"""Other ways to the same answers, sharing no code with racelife. Tests compare with them; benchmarks race them."""

import math
import subprocess

import numpy as np
from scipy.optimize import brentq, fsolve
from scipy.special import ellipe, ellipk

MODULUS, POISSON, DENSITY = 205_878e6, 0.3, 7833.0


def hertz(rolling, transverse, modulus=MODULUS / (2 * (1 - POISSON**2))):
    """Semi-axes, peak pressure and approach under 1 N, by Legendre's integrals as in the textbooks."""
    total, difference = rolling + transverse, (rolling - transverse) / (rolling + transverse)

    def miss(k):
        m = 1 - 1 / k**2
        return ((k**2 + 1) * ellipe(m) - 2 * ellipk(m)) / ((k**2 - 1) * ellipe(m)) - difference

    k = brentq(miss, 1.0001, 200, xtol=1e-13)
    first, second = ellipk(1 - 1 / k**2), ellipe(1 - 1 / k**2)
    scale = (1.5 / (total * modulus)) ** (1 / 3)
    a, b = (2 * k**2 * second / math.pi) ** (1 / 3) * scale, (2 * second / (math.pi * k)) ** (1 / 3) * scale
    approach = first / math.pi * (math.pi / (2 * k**2 * second)) ** (1 / 3) * scale**2 * total
    return a, b, 1.5 / (math.pi * a * b), approach


def ball_hertz(bearing, side, cos):
    diameter, conformity = bearing.element_diameter, bearing.inner_conformity if side > 0 else bearing.outer_conformity
    gamma = side * diameter * cos / bearing.pitch_diameter
    return hertz(2 / diameter / (1 - gamma), (2 - 1 / conformity) / diameter)


def frozen_approach(bearing):
    """A cubic in cos α for each race, so that the residual need not solve Hertz's problem."""
    cos = np.linspace(0.6, 1, 9)
    fits = {side: np.polyfit(cos, [ball_hertz(bearing, side, c)[3] for c in cos], 3).tolist() for side in (1, -1)}
    return lambda side, c: ((fits[side][0] * c + fits[side][1]) * c + fits[side][2]) * c + fits[side][3]


def ball_bearing(bearing, speed, axial, radial=0.0, approach=None):
    """Ball centres, ring displacement and cage speed by fsolve. Every ball must stay loaded.

    Returns (inner load, inner angle, outer load, outer angle) for each ball of one half of the bearing.
    """
    approach = approach or (lambda side, cos: ball_hertz(bearing, side, cos)[3])
    diameter, count, pitch = bearing.element_diameter, bearing.element_count, bearing.pitch_diameter
    reach_i, reach_o = (bearing.inner_conformity - 0.5) * diameter, (bearing.outer_conformity - 0.5) * diameter
    span, mass, free = reach_i + reach_o, DENSITY * math.pi * diameter**3 / 6, bearing.contact_angle
    places = [(math.cos(2 * math.pi * j / count), 1 if 2 * j % count == 0 else 2) for j in range(count // 2 + 1)]
    places = places if radial else [(0.0, count)]

    def balls(x):
        for j, (cos, _) in enumerate(places):
            outer = x[3 + 2 * j] * span, x[4 + 2 * j] * span
            inner = x[0] * span - outer[0], (math.cos(free) + x[1] * cos) * span - outer[1]
            state = []
            for side, (along, out), reach in ((1, inner, reach_i), (-1, outer, reach_o)):
                distance = math.hypot(along, out)
                depth = (distance - reach) / approach(side, out / distance)
                state += [math.copysign(abs(depth) ** 1.5, depth), math.atan2(along, out)]
            yield state

    def residual(x):
        centrifugal, sums, local = mass * pitch / 2 * (x[2] * speed) ** 2, [0.0] * 4, []
        for (q_i, a_i, q_o, a_o), (cos, times) in zip(balls(x), places, strict=True):
            orbit = (1 - diameter / pitch * math.cos(a_i)) / (1 + math.cos(a_i - a_o))
            for k, term in enumerate((math.sin(a_i), math.cos(a_i) * cos, orbit, 1)):
                sums[k] += times * q_i * term
            local += [
                q_i * math.sin(a_i) - q_o * math.sin(a_o),
                q_i * math.cos(a_i) + centrifugal - q_o * math.cos(a_o),
            ]
        sideways = (sums[1] - radial) / axial if radial else x[1]
        return [sums[0] / axial - 1, sideways, sums[2] / sums[3] - x[2], *(value * count / axial for value in local)]

    depth = 2 * approach(1, math.cos(free)) * (axial / count / math.sin(free)) ** (2 / 3) / span
    angle, outer = math.acos(math.cos(free) / (1 + depth)), reach_o / span + depth / 2
    start = [(1 + depth) * math.sin(angle), 0, 0.44, *[outer * math.sin(angle), outer * math.cos(angle)] * len(places)]
    solution, _, status, message = fsolve(residual, start, xtol=1e-11, full_output=True)
    if status != 1 and max(map(abs, residual(solution))) > 1e-8:
        raise RuntimeError(message)
    return list(balls(solution))


def thrust_life(bearing, speed, axial, approach=None):
    """Lundberg-Palmgren L10 in revolutions, with the reduction factor 0.95."""
    ((q_i, a_i, q_o, a_o),) = ball_bearing(bearing, speed, axial, 0.0, approach)
    ratio, risk = bearing.element_diameter / bearing.pitch_diameter, 0.0
    for side, load, angle, f in ((1, q_i, a_i, bearing.inner_conformity), (-1, q_o, a_o, bearing.outer_conformity)):
        gamma = side * ratio * math.cos(angle)
        capacity = 0.95 * 98.1 * (2 * f / (2 * f - 1)) ** 0.41 * (1 - gamma) ** 1.39 / (1 + gamma) ** (1 / 3)
        capacity *= ratio**0.3 * (1e3 * bearing.element_diameter) ** 1.8 / bearing.element_count ** (1 / 3)
        risk += (load / capacity) ** (10 / 3)
    return 1e6 * risk**-0.9


def run_calculix(deck):
    subprocess.run(["ccx", deck.stem], cwd=deck.parent, check=True, capture_output=True, timeout=300)


def calculix_contact_hoop(deck):
    """S33 at the node set CONTACT in MPa, for each step, from the results beside `deck`."""
    node = int(deck.read_text().split("NSET=CONTACT\n")[1].split(",")[0])
    blocks = deck.with_suffix(".frd").read_text().split(" -4  STRESS")[1:]
    lines = (next(line for line in block.splitlines() if line.startswith(f" -1{node:10d}")) for block in blocks)
    return [float(line[37:49]) for line in lines]


def ngsolve_factors(radii, size, tuned=False):
    """σ/p and σ/k of the generic relieved ring, on curved quadratic triangles.

    The straightforward script draws and meshes the ring at each radius, with one element size. The tuned
    one meshes once, three times finer along the groove, and moves the axis instead.
    """
    import ngsolve as ng
    from netgen.geom2d import SplineGeometry

    ng.SetNumThreads(1)  # On a mesh this small that is its quickest, by a fifth on two idle cores.
    lip, contact, mu, lam = math.acos(1 - 0.1 / 0.26), math.radians(30), 1 / 2.6, 0.3 / (1.3 * 0.4)
    corners = [(0, -0.5), (0.25, -0.5), (0.25, 0), (0.25, 0.26 * math.tan(lip / 2)), (0.35, 0.26 * math.sin(lip))]

    def meshed(bore):
        geometry = SplineGeometry()
        points = enumerate([*corners, (0.35, 0.5), (0, 0.5)])
        p = [geometry.AppendPoint(bore + x, y, name=f"p{i}") for i, (x, y) in points]
        geometry.Append(["spline3", *p[2:5]], bc="groove", maxh=size / 3 if tuned else size)
        for a, b in ((0, 1), (1, 2), (4, 5), (5, 6), (6, 0)):
            geometry.Append(["line", p[a], p[b]], bc="bore" if a == 6 else "free")
        mesh = ng.Mesh(geometry.GenerateMesh(maxh=size))
        mesh.Curve(2)
        space = ng.H1(mesh, order=2) * ng.H1(mesh, order=2, dirichlet_bbnd="p0")
        return space, mesh(bore + 0.51 - 0.26001 * math.cos(contact), 0.26001 * math.sin(contact))

    def strain(a, b, r):
        return ng.grad(a)[0], ng.grad(b)[1], a / r, ng.grad(a)[1] + ng.grad(b)[0]

    results, shared = [], meshed(0) if tuned else None
    for rf in radii:
        (space, point), r = shared or meshed(rf), ng.x + rf * tuned
        (u, w), (v, t) = space.TnT()
        e, f = strain(u, w, r), strain(v, t, r)
        work = lam * sum(e[:3]) * sum(f[:3]) + 2 * mu * sum(e[i] * f[i] for i in range(3)) + mu * e[3] * f[3]
        inverse = ng.BilinearForm(work * r * ng.dx).Assemble().mat.Inverse(space.FreeDofs(), "sparsecholesky")
        hoop = []
        for load in (v * r * ng.ds("bore"), r * v * r * ng.dx):
            field = ng.GridFunction(space)
            field.vec.data = inverse * ng.LinearForm(load).Assemble().vec
            e = strain(*field.components, r)
            hoop.append((lam * sum(e[:3]) + 2 * mu * e[2])(point))
        results.append((hoop[0], hoop[1] / (2.4 / 2.8 * rf**2)))
    return np.array(results)
