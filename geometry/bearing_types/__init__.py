"""A file for each type of bearing, which says what it is."""

from . import angular_contact, cylindrical_roller, deep_groove
from .traits import Traits

__all__ = ["TYPES", "Traits"]

TYPES: dict[str, Traits] = {
    each.TRAITS.name: each.TRAITS for each in (angular_contact, deep_groove, cylindrical_roller)
}
