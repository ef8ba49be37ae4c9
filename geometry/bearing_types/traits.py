"""What the rest of racelife needs to know of a type of bearing."""

from dataclasses import dataclass


@dataclass(frozen=True, kw_only=True)
class Traits:
    """`name` is that in a case file, and `ring_section` that of its built-in rings.

    With `line_contact` its elements are rollers. It carries thrust in 0, 1 or 2 `thrust_directions`.
    Where the inside must be estimated, the elements' diameter is `element_share` of the section's height, and
    they `fill` that much of the pitch circle. The fills are rounded from a 6205, a 7208-B and an NU 1006.
    """

    name: str
    line_contact: bool
    thrust_directions: int
    ring_section: str
    element_share: float
    fill: float

    @property
    def carries_thrust(self) -> bool:
        """Whether its elements carry any."""
        return self.thrust_directions > 0

    @property
    def needs_thrust(self) -> bool:
        """Whether it has a contact angle of its own, so that it comes apart unless a thrust holds it."""
        return self.thrust_directions == 1
