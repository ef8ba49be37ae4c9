"""Centrifugal force."""

from dataclasses import dataclass

from .load import ElasticPart, Load, UnitState


@dataclass(frozen=True)
class Spin(Load):
    """Ring and seat turn together. Its amount is the square of the speed in rad/s."""

    def on_ring(self, ring: ElasticPart) -> UnitState:
        """The body force ρ ω² r."""
        body = ring.body
        return UnitState(body.displacement(body.spin_load) * ring.material.density * ring.section.width**2)

    def on_spacer(self, spacer: ElasticPart) -> UnitState:
        """The same."""
        return self.on_ring(spacer)

    def on_seat(self, seat: ElasticPart) -> UnitState:
        """The same."""
        return self.on_ring(seat)
