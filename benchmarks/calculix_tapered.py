"""A mounted pair of unlike tapered roller bearings, by CalculiX's contact elements. Shares no code with racelife.

Units are mm, N, MPa and °C. Sizes are as made, at 20 °C, and the pair stands still.

Only the rollers join the inner stack to the outer, so each stack is an axisymmetric model of its own: two rings, the
spacer between them, and a stepped shaft or housing, all without friction. The rollers are those of tapered_peer.py.
By virtual work, the end play that a movement of the rings takes away is the work that it does against the rollers'
forces under 1 N of preload. The same forces load the raceways and the ribs.
"""

import math
from collections import defaultdict
from dataclasses import dataclass, replace
from pathlib import Path
from types import SimpleNamespace

import numpy as np
from calculix_contact import Material, body_cards, meshed, nodes_of, pressure_cards, solved
from scipy.optimize import brentq
from tapered_peer import SLICES, Row, roller_springs, solve

STEEL = Material(205_878, 0.3, 7833, 11.9e-6)
AS_MADE = 20.0  # °C
SEATING_FORCE = 100.0  # N. Without it, nothing would hold an unclamped ring against its spacer.
PENALTY = 1e7  # MPa/mm
NO_GROOVE = SimpleNamespace(groove_diameter=0, side=0, groove_radius=0)


@dataclass(frozen=True)
class Bearing:
    """`cone` and `cup` are polygons of (r, z), with the rollers' centres at z = 0 and their large ends toward +z."""

    row: Row
    cone: np.ndarray
    cup: np.ndarray

    def placed(self, direction, position):
        def outline(corners):
            return np.asarray(corners) * (1, -direction) + (0, position)

        row = replace(self.row, direction=direction, position=position)
        return Bearing(row, outline(self.cone), outline(self.cup))

    def ring(self, side):
        return self.cone if side > 0 else self.cup

    def reach(self, toward):
        """How far its farthest face lies toward +z or -z."""
        return max(max(toward * ring[:, 1]) for ring in (self.cone, self.cup))


@dataclass(frozen=True)
class Seat:
    """A shaft or a housing, with what it does to its two rings. The spacer is as warm as they are."""

    far_diameter: float  # the shaft's bore, or the housing's outside diameter
    interference: float  # diametral
    clamp: float  # On the stack's outer faces. It stretches the seat.
    ring_temperature: float = AS_MADE
    temperature: float = AS_MADE
    material: Material = STEEL
    overhang: float = 60.0


def arranged(first, second, back_to_back, spacer):
    """The two bearings in the order of z, with `spacer` between their nearest faces."""
    way = 1 if back_to_back else -1
    below, above = first.placed(way, 0), second.placed(-way, 0)
    return first.placed(way, -spacer / 2 - below.reach(1)), second.placed(-way, spacer / 2 + above.reach(-1))


def seat_radius(ring, side):
    return side * min(side * ring[:, 0])


def face(ring, toward):
    """The z of a ring's face toward +z or -z, and its least and greatest radius."""
    level = toward * max(toward * ring[:, 1])
    radii = ring[np.isclose(ring[:, 1], level), 0]
    return level, radii.min(), radii.max()


def ring_outline(ring, side, index, size):
    """Corners as (r, z, element size, name of the edge that starts there). Ring 0 lies below the spacer."""
    inboard, corners = 1 - 2 * index, []
    for start, end in zip(ring, np.roll(ring, -1, axis=0), strict=True):
        middle = (start + end) / 2
        lies_on = {
            "fit": math.isclose(middle[0], seat_radius(ring, side)),
            "inboard": math.isclose(middle[1], face(ring, inboard)[0], abs_tol=1e-9),
            "outboard": math.isclose(middle[1], face(ring, -inboard)[0], abs_tol=1e-9),
            "track": True,
        }
        name = next(name for name, is_so in lies_on.items() if is_so)
        corners.append(
            (*start, size / 4 if math.isclose(start[0], seat_radius(ring, side)) else size, f"{name}{index}")
        )
        if name == "fit":
            corners.append((*middle, size, f"fit{index}"))
    return corners


def spacer_outline(rings, size):
    """A cone from face to face."""
    (start, low, high), (end, next_low, next_high) = face(rings[0], 1), face(rings[1], -1)
    return [
        (low, start, size / 2, "spacer0"),
        (high, start, size / 2, "free"),
        ((high + next_high) / 2, (start + end) / 2, size, "free"),
        (next_high, end, size / 2, "spacer1"),
        (next_low, end, size / 2, "free"),
        ((low + next_low) / 2, (start + end) / 2, size, "free"),
    ]


def seat_outline(rings, side, seat, size):
    """It is drawn overlapping the rings, and steps at the inboard face of the ring whose seat stands proud."""
    near = [seat_radius(ring, side) + side * seat.interference / 2 for ring in rings]
    (low, below), (above, high) = ([face(ring, toward)[0] for toward in (-1, 1)] for ring in rings)
    far, coarse, fine, between = seat.far_diameter / 2, 4 * size, size / 4, (below + above) / 2
    if side * (near[0] - near[1]) > 0:
        step = [(near[1], below, size, "free"), (near[1], between, coarse, "seat1")]
    else:
        step = [(near[0], between, coarse, "free"), (near[0], above, size, "free")]
    return [
        (near[0], low - seat.overhang, coarse, "seat0"),
        (near[0], low, fine, "seat0"),
        (near[0], (low + below) / 2, size, "seat0"),
        (near[0], below, fine, "free" if step[0][1] == below else "seat0"),
        *(step if near[0] != near[1] else []),
        (near[1], above, fine, "seat1"),
        (near[1], (above + high) / 2, size, "seat1"),
        (near[1], high, fine, "seat1"),
        (near[1], high + seat.overhang, coarse, "end1"),
        (far, high + seat.overhang, coarse, "free"),
        (far, low - seat.overhang, coarse, "end0"),
    ]


class Stack:
    """The cones on their shaft for `side` 1, or the cups in their housing for -1."""

    def __init__(self, stem, pair, side, seat, size):
        self.stem, self.seat, self.runs = stem, seat, 0
        rings = [bearing.ring(side) for bearing in pair]
        self.seat_radii = [seat_radius(ring, side) for ring in rings]
        outlines = {f"RING{index}": ring_outline(ring, side, index, size) for index, ring in enumerate(rings)}
        outlines |= {"SPACER": spacer_outline(rings, size), "SEAT": seat_outline(rings, side, seat, size)}
        self.places, self.bodies, self.edges = places, bodies, edges = meshed(NO_GROOVE, outlines)

        cards = []
        for name, triangles in bodies.items():
            cards += body_cards(name, triangles, places, seat.material if name == "SEAT" else STEEL)
        cards.append(f"*SURFACE INTERACTION,NAME=FIT\n*SURFACE BEHAVIOR,PRESSURE-OVERCLOSURE=LINEAR\n{PENALTY:.12g}")
        for names in (("fit0", "seat0"), ("fit1", "seat1"), ("inboard0", "spacer0"), ("inboard1", "spacer1")):
            for name in names:
                cards += [f"*SURFACE,NAME={name}", *(f"{element},S{number}" for element, number, _ in edges[name])]
            cards.append(f"*CONTACT PAIR,INTERACTION=FIT,TYPE=SURFACE TO SURFACE\n{','.join(names)}")
        # The axial loads on the stack balance, as do those on the seat. One node of each only stops it drifting.
        cards += ["*BOUNDARY", *(f"{nodes_of(edges[name])[0]},2,2" for name in ("spacer0", "seat0"))]
        self.cards = [*cards, "*STEP\n*STATIC\n1,1"]

    def on_track(self, index, point):
        """{node: weight} of the point of that ring's raceway or rib that lies nearest to the (r, z) `point`."""
        rows = [row for *_, row in self.edges[f"track{index}"]]
        starts, ends = (np.array([self.places[row[end]] for row in rows]) for end in (0, 1))
        along = ends - starts
        shares = np.clip(np.sum((point - starts) * along, axis=1) / np.sum(along**2, axis=1), 0, 1)
        nearest = np.linalg.norm(starts + shares[:, None] * along - point, axis=1).argmin()
        s = shares[nearest]
        return dict(zip(rows[nearest], ((1 - s) * (1 - 2 * s), s * (2 * s - 1), 4 * s * (1 - s)), strict=True))

    def under_track(self, index, point):
        """{node: weight} of the point halfway from `point` to that ring's seat."""
        rows = list(self.bodies[f"RING{index}"].values())
        corners = np.array([[(1, *self.places[node]) for node in row[:3]] for row in rows])
        shares = np.array([1, (point[0] + self.seat_radii[index]) / 2, point[1]]) @ np.linalg.inv(corners)
        inside = shares.min(axis=1).argmax()
        a, b, c = shares[inside]
        weights = a * (2 * a - 1), b * (2 * b - 1), c * (2 * c - 1), 4 * a * b, 4 * b * c, 4 * c * a
        return dict(zip(rows[inside], weights, strict=True))

    def nodal(self, contacts, sunk=0):
        """{node: (r, z) force}, from each ring's (points, forces). The first `sunk` of each lie under the track."""
        found = defaultdict(lambda: np.zeros(2))
        for index, (points, forces) in enumerate(contacts):
            for number, (point, force) in enumerate(zip(points, forces, strict=True)):
                for node, weight in (self.under_track if number < sunk else self.on_track)(index, point).items():
                    found[node] += weight * force
        return found

    def moved(self, *, clamped=True, warm=True, forces=None):
        """{node: displacement}. CalculiX takes an axisymmetric force for the whole circle."""
        seat, edges = self.seat, self.edges
        clamp, cards = seat.clamp if clamped else SEATING_FORCE, []
        for index in (0, 1):
            cards += pressure_cards(edges[f"outboard{index}"], self.places, clamp)
            cards += pressure_cards(edges[f"end{index}"], self.places, -clamp)
        if warm:
            cards += ["*TEMPERATURE", f"NSEAT,{seat.temperature - AS_MADE:.12g}"]
            cards += [f"N{name},{seat.ring_temperature - AS_MADE:.12g}" for name in ("RING0", "RING1", "SPACER")]
        for node, (radial, axial) in (forces or {}).items():
            cards.append(f"*CLOAD\n{node},1,{radial:.10g}\n{node},2,{axial:.10g}")
        self.runs += 1
        deck = Path(f"{self.stem}_{self.runs}.inp")
        return solved(deck, [*self.cards, *cards, "*NODE FILE,OUTPUT=2D\nU\n*END STEP"])["DISP"]


def work(forces, moved):
    return sum(force @ moved[node][:2] for node, force in forces.items())


def under_thrust(row, thrust, side, on_rib):
    """The (r, z) of the rollers' contacts on that side's ring, and their forces on it for each 1 N of that thrust."""
    alone = solve([row], thrust=row.direction * thrust)
    points, pushes, *_ = roller_springs(row)
    loads = row.rollers / thrust * np.concatenate([alone.cone[0][0], alone.cup[0][0], alone.rib[0][:1]])
    forces, places = -loads[:, None] * pushes, points + np.array([row.position, row.pitch_diameter / 2])
    if not on_rib:
        places[-1] = places[:SLICES].mean(axis=0)
    own = np.array([1] * SLICES + [-1] * SLICES + [1]) == side
    return places[own, ::-1], forces[own, ::-1]


def preload_at(rows, play, compliance):
    """That which rollers and rings together take up a negative `play` with."""

    def misfit(force):
        squeezes = [row.direction * solve([row], thrust=row.direction * force).deflection[0] for row in rows]
        return sum(squeezes) + compliance * force + play

    return brentq(misfit, 1, 1e6, rtol=1e-5) if misfit(1) < 0 else 0.0


def mounted_pair(folder, first, second, *, back_to_back, spacer, end_play, shaft, housing, size=5.0, on_rib=True):
    """How much the `inner_fit`, the `outer_fit`, the `clamp` and the `heat` each add to the `end_play` as made.

    Also the `preload` in operation, and the `rigid_preload` if the rollers did not load the rings. The rollers have the
    mean of the two rings' temperatures. `size` is that of the rings' elements: half of it moves
    the play by 0.1 µm. Without `on_rib`, the rib's force acts in the middle of the raceway, so the rib does not bend.
    """
    folder = Path(folder)
    folder.mkdir(parents=True, exist_ok=True)
    pair = arranged(first, second, back_to_back, spacer)
    rows = [bearing.row for bearing in pair]
    stacks = {1: Stack(folder / "inner", pair, 1, shaft, size), -1: Stack(folder / "outer", pair, -1, housing, size)}

    def unit_forces(thrust, sunk=0):
        contacts = {side: [under_thrust(row, thrust, side, on_rib) for row in rows] for side in stacks}
        return {side: stack.nodal(contacts[side], sunk) for side, stack in stacks.items()}

    forces = unit_forces(100)  # The play is felt with a light hand.
    fitted = {side: work(forces[side], stack.moved(clamped=False, warm=False)) for side, stack in stacks.items()}
    clamped = sum(work(forces[side], stack.moved(warm=False)) for side, stack in stacks.items())
    warm = {side: stack.moved() for side, stack in stacks.items()}
    growth = sum(work(forces[side], stack.places) for side, stack in stacks.items())  # If the rollers doubled in size.
    of_rollers = growth * STEEL.expansion * ((shaft.ring_temperature + housing.ring_temperature) / 2 - AS_MADE)
    change = sum(work(forces[side], warm[side]) for side in stacks) - of_rollers

    preload = rigid_preload = preload_at(rows, end_play + change, 0)
    if rigid_preload:
        # While the faces stay shut and the fits tight, the rings are linear. So one trial load gives their compliance.
        trial = 0.7 * rigid_preload
        if trial >= (shaft if back_to_back else housing).clamp:
            raise ValueError("The rollers would push the rings apart against their clamp.")
        # The slices' law already holds the raceways' dent, so the rings' own movement is read below it.
        forces, below, give = unit_forces(trial), unit_forces(trial, SLICES + (not on_rib)), 0.0
        for side, stack in stacks.items():
            loaded = stack.moved(forces={node: trial * force for node, force in forces[side].items()})
            give += work(below[side], loaded) - work(below[side], warm[side])
        preload = preload_at(rows, end_play + change, give / trial)
    return {
        "inner_fit": fitted[1],
        "outer_fit": fitted[-1],
        "clamp": clamped - sum(fitted.values()),
        "heat": change - clamped,
        "preload": preload,
        "rigid_preload": rigid_preload,
    }
