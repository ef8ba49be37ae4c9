"""What the rest of racelife needs to know of a type of bearing."""

from collections.abc import Callable
from dataclasses import dataclass

from ..section import Section
from .tracks import RingSizes


@dataclass(frozen=True, kw_only=True)
class Traits:
    """`name` is that in a case file, and `ring_section` that of its built-in rings.

    With `line_contact` its elements are rollers. Its `rows` carry thrust in 0, 1 or 2 `thrust_directions`. If it
    `has_angle`, they stand at a contact angle as made. With `conical` rollers, both raceways are cones with one apex.
    Unless `has_inside`, racelife knows its rollers only well enough to estimate their stress.

    Where the inside must be estimated, the elements' diameter is `element_share` of the section's height, and
    they `fill` that much of the pitch circle. docs/designations.md says where the figures come from.
    A roller is `length_share` of the inner ring's width long; with None, as long as it is thick.

    `rings` builds its rings, if they are none of SECTION_KINDS. `y_times_e` is ISO 281's Y, or Y1 of two rows, times e.
    """

    name: str
    line_contact: bool
    thrust_directions: int
    ring_section: str
    element_share: float
    fill: float
    rows: int = 1
    has_angle: bool = False
    conical: bool = False
    has_inside: bool = True
    length_share: float | None = None
    rings: Callable[[RingSizes], Section] | None = None
    y_times_e: float | None = None

    @property
    def carries_thrust(self) -> bool:
        """Whether its elements carry any."""
        return self.thrust_directions > 0

    @property
    def needs_thrust(self) -> bool:
        """Whether it comes apart unless a thrust holds it."""
        return self.thrust_directions == 1
