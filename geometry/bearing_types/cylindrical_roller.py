"""One row of cylindrical rollers on plain raceways. Thrust on its ribs is not modelled."""

from .traits import Traits

TRAITS = Traits(
    name="cylindrical-roller",
    line_contact=True,
    thrust_directions=0,
    ring_section="plain",
    element_share=0.55,
    fill=0.77,
)
