"""A mounted pair of angular-contact ball bearings, by CalculiX's contact elements. Shares no code with racelife.

Units are mm, N, MPa, °C and rad/s, with density in kg/m³. Sizes are as made, at 20 °C.

Half of the pair is modelled, up to its mid-plane. Only the balls join the inner stack to the outer, so each stack
is a model of its own. Each is drawn in its ring's frame: z = 0 at the groove's bottom, and the shoulder toward +z.
"""

import math
import resource
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from calculix_contact import (
    SECTORS,
    Material,
    Ring,
    Seat,
    body_cards,
    meshed,
    nodes_of,
    pressure_cards,
    ring_outline,
    seat_outline,
    solved,
)
from scipy.optimize import brentq
from scipy.special import ellipe, ellipk

STEEL = Material(205_000, 0.3, 7830, 12e-6)
AS_MADE = 20.0  # °C
SEATING_FORCE = 1.0  # N. Without it, nothing would hold an unclamped ring against its spacer.


@dataclass(frozen=True)
class Bearing:
    """Both rings are relieved, and the balls are of the rings' material."""

    bore: float
    outside_diameter: float
    width: float
    pitch_diameter: float
    balls: int
    ball_diameter: float
    contact_angle: float  # degrees, unloaded
    conformity: float = 0.52
    shoulder: float = 0.4  # ball diameters between a groove's diameter and its shoulder's
    material: Material = STEEL

    def ring(self, side):
        """The inner ring for side 1, the outer for -1."""
        ball, play = self.ball_diameter, (2 * self.conformity - 1) * (1 - math.cos(math.radians(self.contact_angle)))
        groove = self.pitch_diameter - side * (1 + play) * ball
        return Ring(
            seat_diameter=self.bore if side > 0 else self.outside_diameter,
            width=self.width,
            groove_diameter=groove,
            groove_radius=self.conformity * ball,
            shoulder_diameter=groove + side * self.shoulder * ball,
            contact_angle=self.contact_angle,
            material=self.material,
            relieved=True,
        )


def hertz_approach(bearing, side, angle, load):
    """How far a ball sinks into one raceway."""
    ball, material = bearing.ball_diameter, bearing.material
    gamma = side * ball * math.cos(angle) / bearing.pitch_diameter
    along, across = 2 / ball / (1 - gamma), (2 - 1 / bearing.conformity) / ball  # sums of curvature

    def mismatch(m):
        return (ellipe(m) / (1 - m) - ellipk(m)) / (ellipk(m) - ellipe(m)) - along / across

    m = brentq(mismatch, 1e-6, 1 - 1e-9)  # the contact ellipse's eccentricity, squared
    modulus = material.modulus / (2 * (1 - material.poisson**2))
    major = (3 * load * ellipe(m) / (math.pi * (1 - m) * modulus * (along + across))) ** (1 / 3)
    return 3 * load * ellipk(m) / (2 * math.pi * major * modulus)


def ball_contacts(bearing, clearance, speed, warmings, movement):
    """The pair's preload, and (a ball's load, its angle) on the inner ring and on the outer.

    `movement(index, load)` is the (r, z) by which that ring's contact moves, with z toward the ring's own shoulder.
    """
    ball, pitch, free = bearing.ball_diameter, bearing.pitch_diameter, math.radians(bearing.contact_angle)
    growth = 1 + bearing.material.expansion * sum(warmings) / 2
    groove, warm_ball = bearing.conformity * ball, ball * growth
    # Both grooves are drawn at z = 0, so the meshes lack their centres' axial offset, and its thermal growth with it.
    centres = (2 * groove - ball) * np.array([math.cos(free), math.sin(free) * growth])
    mass = bearing.material.density * 1e-12 * math.pi * ball**3 / 6

    def contacts(thrust, inner):
        """Balance one ball. The orbit's speed hardly depends on the outer angle, so repeating settles it."""
        outer = inner
        for _ in range(30):
            orbit = speed * (1 - ball / pitch * math.cos(inner)) / (1 + math.cos(inner - outer))
            radial = thrust / math.tan(inner) + mass * orbit**2 * pitch / 2
            outer = math.atan2(thrust, radial)
        return (thrust / math.sin(inner), inner), (math.hypot(thrust, radial), outer)

    def misfit(thrust, inner):
        """(r, z) between the grooves' centres as the ball needs it, less as the rings offer it."""
        gap = (0, clearance / 2) - centres
        for index, (side, (load, angle)) in enumerate(zip((1, -1), contacts(thrust, inner), strict=True)):
            # The groove's own thermal growth moves its centre from the contact and lengthens its radius alike.
            reach = groove - warm_ball / 2 + hertz_approach(bearing, side, angle, load)
            radial, axial = movement(index, load)
            gap += (reach * math.cos(angle) - side * radial, reach * math.sin(angle) + axial)
        return gap

    def inner_angle(thrust):
        return brentq(lambda angle: misfit(thrust, angle)[0], 1e-3, math.pi / 2 - 1e-3)

    def axial_misfit(thrust):
        return misfit(thrust, inner_angle(thrust))[1]

    low = 1e-6
    if axial_misfit(low) >= 0:
        return 0.0, None
    high = 1.0
    while axial_misfit(high) < 0:
        low, high = high, 2 * high
    thrust = brentq(axial_misfit, low, high, rtol=1e-9)
    return bearing.balls * thrust, contacts(thrust, inner_angle(thrust))


def spacer_outline(ring, toward, length, size):
    """Half a spacer, on the ring's face `toward` the mid-plane. With no length, a plate that is all mid-plane."""
    seat, edge = ring.seat_diameter / 2, (ring.shoulder_diameter if toward > 0 else ring.groove_diameter) / 2
    near, far = toward * ring.width / 2, toward * (ring.width / 2 + (length / 2 or size))
    return [
        (seat, near, size / 2, "spacer"),
        (edge, near, size / 2, "free"),
        (edge, far, 2 * size, "mirror"),
        (seat, far, 2 * size, "free"),
    ]


class Stack:
    """A ring, half its spacer and half its shaft or housing. The mid-plane lies `toward` +z (1) or -z (-1)."""

    def __init__(self, stem, ring, seat, toward, *, interference, clamp, speed, warmings, refinement, penalty):
        self.stem, self.ring, self.runs = stem, ring, 0
        size = min(ring.width / 4, abs(ring.groove_diameter - ring.seat_diameter)) / refinement
        outlines = {
            "RING": ring_outline(ring, None, size),
            "SEAT": [(r, -toward * z, *rest) for r, z, *rest in seat_outline(ring, seat, interference, size)],
            "SPACER": spacer_outline(ring, toward, 2 * seat.mirror, size),
        }
        self.places, self.bodies, self.edges = places, bodies, edges = meshed(ring, outlines)
        inboard, outboard = ("front", "back") if toward > 0 else ("back", "front")
        held = set(nodes_of(edges["mirror"]))
        if not seat.mirror:  # A ring's twin is a frictionless rigid plane to it, from which it may still lift.
            held |= {node for row in bodies["SPACER"].values() for node in row}

        cards = []
        for name, material in (("RING", ring.material), ("SEAT", seat.material), ("SPACER", ring.material)):
            cards += body_cards(name, bodies[name], places, material)
        for name in ("slave", "master", inboard, "spacer"):
            cards += [f"*SURFACE,NAME={name}", *(f"{element},S{face}" for element, face, _ in edges[name])]
        cards.append(f"*SURFACE INTERACTION,NAME=FIT\n*SURFACE BEHAVIOR,PRESSURE-OVERCLOSURE=LINEAR\n{penalty:.12g}")
        for pair in ("slave,master", f"{inboard},spacer"):
            cards.append(f"*CONTACT PAIR,INTERACTION=FIT,TYPE=SURFACE TO SURFACE\n{pair}")
        cards += ["*BOUNDARY", *(f"{node},2,2" for node in sorted(held)), "*STEP\n*STATIC\n1,1"]
        cards += pressure_cards(edges[outboard], places, clamp or SEATING_FORCE)
        if clamp:
            cards += pressure_cards(edges["ends"], places, -clamp)
        if speed:
            cards += ["*DLOAD", *(f"{body},CENTRIF,{speed**2:.12g},0,0,0,0,1,0" for body in bodies)]
        of_ring, of_seat = warmings
        cards.append(f"*TEMPERATURE\nNRING,{of_ring:.12g}\nNSEAT,{of_seat:.12g}")
        cards.append(f"NSPACER,{of_ring if seat.mirror else 0:.12g}")
        self.cards = cards

        self.unloaded, printed = self.run([])
        free = ring.on_groove(math.radians(ring.contact_angle))
        self.hoop = self.unloaded["STRESS"][min(nodes_of(edges["groove"]), key=self.distance_from(free))][2]
        force = SECTORS * ring.side * float(printed.split("total surface force")[-1].split("\n", 1)[1].split()[0])
        self.mean_pressure = force / (math.pi * ring.seat_diameter * ring.width) + 0.0

    def distance_from(self, point):
        return lambda node: math.dist(self.places[node], point)

    def run(self, loads):
        deck = Path(f"{self.stem}_{self.runs}.inp")
        self.runs += 1
        output = "*NODE FILE,OUTPUT=2D\nU\n*EL FILE\nS\n*CONTACT PRINT,SLAVE=slave,MASTER=master\nCF\n*END STEP"
        return solved(deck, [*self.cards, *loads, output]), deck.with_suffix(".dat").read_text()

    def on_groove(self, angle):
        """{node: weight} of the point of the groove at `angle`, which moves with the load and so lies between nodes."""
        for *_, row in self.edges["groove"]:
            start, end = (math.asin(self.places[node][1] / self.ring.groove_radius) for node in row[:2])
            s = (angle - start) / (end - start)
            if -1e-9 <= s <= 1 + 1e-9:
                return dict(zip(row, ((1 - s) * (1 - 2 * s), s * (2 * s - 1), 4 * s * (1 - s)), strict=True))
        raise ValueError("The contact has left the groove.")

    def under_groove(self, angle):
        """{node: weight} of the point half a wall under the contact, along its normal."""
        r, z = self.ring.on_groove(angle)
        depth = abs(self.ring.groove_diameter - self.ring.seat_diameter) / 4
        point = 1, r - self.ring.side * depth * math.cos(angle), z + depth * math.sin(angle)
        for row in self.bodies["RING"].values():
            a, b, c = np.linalg.solve(np.transpose([(1, *self.places[node]) for node in row[:3]]), point)
            if min(a, b, c) > -1e-9:
                weights = a * (2 * a - 1), b * (2 * b - 1), c * (2 * c - 1), 4 * a * b, 4 * b * c, 4 * c * a
                return dict(zip(row, weights, strict=True))
        raise ValueError("Half a wall under the contact lies outside the ring.")

    def moved_without_balls(self, angle):
        return displacement(self.unloaded, self.on_groove(angle))

    def moved_by_balls(self, force, angle):
        """`force` is all the balls' together, as CalculiX takes an axisymmetric load for the whole circle."""
        loads = ["*CLOAD"]
        for node, weight in self.on_groove(angle).items():
            loads.append(f"{node},1,{-self.ring.side * weight * force * math.cos(angle):.10g}")
            loads.append(f"{node},2,{weight * force * math.sin(angle):.10g}")
        # Hertz's approach already holds the dent, so the ring's own movement is read below it.
        under = self.under_groove(angle)
        return displacement(self.run(loads)[0], under) - displacement(self.unloaded, under)


def displacement(fields, weights):
    return sum(weight * np.array(fields["DISP"][node][:2]) for node, weight in weights.items())


def children_seconds():
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def mounted_pair(
    folder,
    *,
    bearing,
    axial_clearance,
    shaft_interference,
    housing_interference,
    housing_diameter,
    back_to_back=True,
    spacer=0,
    shaft_bore=0,
    shaft_material=STEEL,
    housing_material=STEEL,
    inner_clamp=0,
    outer_clamp=0,
    speed=0,
    inner_temperature=AS_MADE,
    shaft_temperature=AS_MADE,
    outer_temperature=AS_MADE,
    housing_temperature=AS_MADE,
    overhang=60,
    refinement=1,
    penalty=1e7,
    tolerance=5e-3,
):
    """The pair's `preload`, and its `rigid_preload` if the balls did not load the rings.

    `inner_hoop` and `outer_hoop`, at the free contact, and the mean `inner_pressure` and `outer_pressure` on the seats
    are without the balls. `cpu_seconds` is what CalculiX took for its `runs`, each of one stack.

    `axial_clearance` is the pair's, unloaded and with faces touching; negative is preload. Interferences are diametral.
    A clamp presses evenly on its stack's outer faces, and stretches the shaft or housing, which runs on by `overhang`.
    `speed` spins the inner stack. A spacer has its rings' temperature, and the balls the mean of the two rings'.
    `refinement` divides the element sizes, and `penalty` is the contacts' stiffness in MPa/mm. The balls' load is
    iterated until the preload changes by less than the fraction `tolerance`; the error left is far smaller.
    On three pairs, elements a quarter the size move the preload by 0.2 % at most, and ten times the penalty by 0.01 %.
    """
    folder, started = Path(folder), children_seconds()
    folder.mkdir(parents=True, exist_ok=True)
    # Back to back, the inner rings' shoulders are outboard: the balls push those rings apart, against the nut.
    toward, holding = (-1, inner_clamp) if back_to_back else (1, outer_clamp)
    warmings = inner_temperature - AS_MADE, outer_temperature - AS_MADE
    inner = Stack(
        folder / "inner",
        bearing.ring(1),
        Seat(shaft_bore, overhang, shaft_material, spacer / 2),
        toward,
        interference=shaft_interference,
        clamp=inner_clamp,
        speed=speed,
        warmings=(warmings[0], shaft_temperature - AS_MADE),
        refinement=refinement,
        penalty=penalty,
    )
    outer = Stack(
        folder / "outer",
        bearing.ring(-1),
        Seat(housing_diameter, overhang, housing_material, spacer / 2),
        -toward,
        interference=housing_interference,
        clamp=outer_clamp,
        speed=0,
        warmings=(warmings[1], housing_temperature - AS_MADE),
        refinement=refinement,
        penalty=penalty,
    )
    stacks = inner, outer

    def balanced(angles, compliances):
        """The balls between rings that are read at `angles`, and give way in proportion to a ball's load."""
        moved = [stack.moved_without_balls(angle) for stack, angle in zip(stacks, angles, strict=True)]
        return ball_contacts(bearing, axial_clearance, speed, warmings, lambda i, q: moved[i] + q * compliances[i])

    # Where the rings are read depends on the angles, but only slightly.
    angles = [math.radians(bearing.contact_angle)] * 2
    for _ in range(3):
        rigid_preload, contacts = balanced(angles, (0, 0))
        angles = [angle for _, angle in contacts] if contacts else angles

    preload = rigid_preload
    while preload:
        # Rings that give way lose about a quarter of the preload, so the first trial is that much lighter.
        scale = 0.75 * min(1, holding / preload) if inner.runs == 1 else 1
        if scale * preload >= holding:
            raise ValueError("The balls would push the rings apart against their clamp.")
        if inner.runs > 10:
            raise RuntimeError("The preload does not settle.")
        compliances = [
            stack.moved_by_balls(bearing.balls * scale * load, angle) / (scale * load)
            for stack, (load, angle) in zip(stacks, contacts, strict=True)
        ]
        tried, (preload, contacts) = preload, balanced([angle for _, angle in contacts], compliances)
        if scale == 1 and abs(preload - tried) < tolerance * tried:
            break
    return {
        "preload": preload,
        "rigid_preload": rigid_preload,
        "inner_hoop": inner.hoop,
        "outer_hoop": outer.hoop,
        "inner_pressure": inner.mean_pressure,
        "outer_pressure": outer.mean_pressure,
        "runs": inner.runs + outer.runs,
        "cpu_seconds": children_seconds() - started,
    }
