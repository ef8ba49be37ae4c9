"""One row of balls at a contact angle. One shoulder of each ring is relieved, which lets more balls in."""

from .traits import Traits

TRAITS = Traits(
    name="angular-contact",
    line_contact=False,
    thrust_directions=1,
    ring_section="relieved",
    element_share=0.59,
    fill=0.85,
    has_angle=True,
)
