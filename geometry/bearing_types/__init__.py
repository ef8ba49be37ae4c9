"""A file for each type of bearing, which says what it is."""

from . import angular_contact, cylindrical_roller, deep_groove, spherical_roller, tapered_roller
from .traits import Traits

__all__ = ["TYPES", "Traits"]

TYPES: dict[str, Traits] = {
    each.TRAITS.name: each.TRAITS
    for each in (angular_contact, deep_groove, cylindrical_roller, tapered_roller, spherical_roller)
}
