"""A ring and its seat, condensed order by order to the few loads that act on them.

The loads are radial forces at the seat's nodes, radial and axial forces at stations across the raceway, and an even
pressure on each face. What they move is the seat, a probe half a wall under each station, and the faces.
"""

import numpy as np
from numpy.fft import irfft
from numpy.typing import NDArray

from ...common.numerics import Spline
from ...common.si import Floats, Integers, floats
from ...geometry.seats import abutment
from ..contact import Contact
from ..recovery import raceway_fractions, under_raceway
from .elements import ElementLoads
from .harmonics import HarmonicBody, order_weights, solved_orders
from .seat import RoundSeat


def _stations(contact: Contact, depth: float) -> tuple[Integers, Floats]:
    """Some of the raceway's nodes, and their fractions of it. At `depth`, a load acts as a blend of loads on these."""
    section, mesh = contact.section, contact.mesh
    fractions = raceway_fractions(section, mesh)
    wanted = np.linspace(0, 1, max(5, int(2.5 * section.raceway.length / depth)))
    chosen = np.unique(np.abs(fractions - wanted[:, None]).argmin(axis=1))
    chosen = chosen[np.argsort(fractions[chosen])]
    return mesh.raceway[chosen], fractions[chosen]


def _unit_forces(count: int, places: Integers) -> Floats:
    """(displacement, case): a force of 1 at each of `places` in turn."""
    return floats(np.arange(count)[:, None] == places)


class RoundModel:
    """It keeps each order that it has solved. Forces are as in Contact, and displacements are in ring widths."""

    def __init__(self, contact: Contact, abutment_diameter: float | None = None) -> None:
        section, mesh, body = contact.section, contact.mesh, contact.ring.body
        self.contact, self.depth = contact, section.wall / 2
        self.ring = HarmonicBody(body, np.inf)
        self._seat = HarmonicBody(contact.seat.body, 0.5, mirrored=section.half)
        stations, fractions = _stations(contact, self.depth)
        self._between = Spline(fractions, np.eye(len(stations)))
        count, probes = len(mesh.points), under_raceway(section, mesh, fractions, self.depth)
        faces = np.column_stack(
            [body.face_load(end, floats(abutment(section, end, abutment_diameter)) / section.width) for end in (1, -1)]
        )

        def columns(on_raceway: Floats) -> Floats:
            radial, axial = (
                np.hstack([section.side * _unit_forces(count, contact.ring_nodes), on_raceway]),
                np.hstack([on_raceway, faces]),
            )
            width = radial.shape[1] + axial.shape[1]
            parts = np.pad(radial, ((0, 0), (0, axial.shape[1]))), np.pad(axial, ((0, 0), (radial.shape[1], 0)))
            return np.vstack([*parts, np.zeros((count, width))])

        self._loads, self._moves = columns(_unit_forces(count, stations)), columns(probes)
        self.seat_count = len(contact.ring_nodes)
        self._fields: dict[int, Floats] = {}
        self._of_ring: dict[int, Floats] = {}
        self._of_seat = {0: contact.seat_compliance}
        modes = self.ring.rigid_modes(1)
        self.rigid_work, self.rigid_moves = self._loads.T @ modes, self._moves.T @ modes

    def _displaced(self, order: int) -> Floats:
        """The ring's displacements under each load."""
        if order not in self._fields:
            self._fields[order] = self.ring.solve(order, self._loads) / self.contact.ring.material.youngs_modulus
        return self._fields[order]

    def _condense(self, orders: list[int]) -> None:
        """Add what each load moves in the ring, and the compliance of the seat's body, at any new `orders`."""
        contact, new = self.contact, [order for order in orders if order not in self._of_ring]
        if not new:
            return
        for order, moves in zip(new, self.ring.compliance(new, self._loads, self._moves), strict=True):
            self._of_ring[order] = moves / contact.ring.material.youngs_modulus
        new, pressed = [order for order in new if order], _unit_forces(3 * self._seat.count, contact.seat_nodes)
        for order, moves in zip(new, self._seat.compliance(new, pressed, pressed), strict=True):
            self._of_seat[order] = moves / contact.seat.material.youngs_modulus

    def condensed(self, highest: int) -> tuple[Floats, RoundSeat]:
        """What each load moves in the free ring, as (order, movement, load); and the seat that goes with it."""
        orders, weights = solved_orders(highest), order_weights(highest)
        self._condense(orders)
        moves, seat = (np.tensordot(weights, [each[n] for n in orders], 1) for each in (self._of_ring, self._of_seat))
        count = self.seat_count
        compliance = moves[:, :count, :count] + seat
        return moves, RoundSeat(compliance, self.rigid_work[:count])

    def displacements(self, loads: NDArray[np.complex128]) -> Floats:
        """The ring's (displacement, order) under complex `loads` (order, load), without its rigid motion."""
        highest = len(loads) - 1
        solved = np.hstack([self._displaced(order) for order in solved_orders(highest)])
        amounts = (order_weights(highest).T[:, None] * loads.T).reshape(solved.shape[1], -1)
        return np.asarray((solved @ np.ascontiguousarray(amounts).view(float)).view(complex))

    def patterns(self, elements: ElementLoads, highest: int) -> tuple[Floats, Floats]:
        """For each element, round the ring as (angle, load, element): the loads of 1 N, and where its give is read.

        The abutment pushes back on the face in step with the thrust, smoothed between the elements.
        """
        section = self.contact.section
        angle = np.abs(elements.angle) if section.half else elements.angle
        centre = section.raceway_fraction(angle)
        along = np.clip(centre[:, None] + elements.places / section.raceway.length, 0, 1)
        spread = np.einsum("epn,ep->ne", self._between(along), elements.shares)
        orders = np.arange(highest + 1)[:, None, None]
        turned = np.exp(-1j * orders * elements.azimuth)
        on_faces = -np.stack([np.maximum(np.sin(angle), 0), np.minimum(np.sin(angle), 0)]) * (
            2 * orders < max(len(angle), 3)
        )

        def pattern(weights: Floats) -> Floats:
            on_ring = np.vstack(
                [
                    np.zeros((self.seat_count, len(angle))),
                    -section.side * np.cos(angle) * weights,
                    np.sin(angle) * weights,
                ]
            )
            every = np.concatenate([np.broadcast_to(on_ring, (highest + 1, *on_ring.shape)), on_faces], axis=1)
            return floats(irfft(every * turned, axis=0))

        per_newton = 2 * highest / (2 * np.pi * section.width**2)
        return per_newton * pattern(spread), pattern(self._between(centre).T)
