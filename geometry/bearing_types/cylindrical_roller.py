"""One row of cylindrical rollers on plain raceways. Only ribs can carry a thrust."""

from .traits import Traits

TRAITS = Traits(
    name="cylindrical-roller",
    line_contact=True,
    thrust_directions=0,
    ring_section="plain",
    element_share=0.55,
    fill=0.77,
)
