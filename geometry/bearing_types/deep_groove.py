"""One row of balls between two shoulders on each ring. Its play gives it a small contact angle under thrust."""

from .traits import Traits

TRAITS = Traits(
    name="deep-groove",
    line_contact=False,
    thrust_directions=2,
    ring_section="full",
    element_share=0.59,
    fill=0.6,
)
