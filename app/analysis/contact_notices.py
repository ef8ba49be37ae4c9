"""Warnings about the rolling contacts."""

from collections.abc import Iterator

import numpy as np

from ...common.notices import Notice
from ...common.si import DEG, MPA, UM, Values
from ...geometry.section import INNER, Section
from ...life.loads.contacts import SLICES, LoadDistribution, ellipse_half_angle
from ...life.rating.basic import as_rated, equivalent_load
from ...life.rating.iso import ratings, static_stress_limit
from ...life.rating.pair import induced_thrust
from ...life.rating.ribs import ribs_of
from ...life.rings.makers import adapter_sleeve_thrust, least_spherical_load
from ...machine.rings import SeatedRing


def preload_notice(clearance: Values) -> Notice:
    """The warning that an unmounted clearance is used up."""
    text = "the rings' growth leaves a diametral preload of {:.1f} µm."
    return Notice("preload", clearance < 0, text, (-clearance / UM,))


def load_notices(distribution: LoadDistribution) -> Iterator[Notice]:
    """Loads too heavy, too light or too one-sided for the bearing."""
    bearing, inner, outer = distribution.bearing, distribution.inner, distribution.outer
    stress, limit = np.maximum(inner.peak_stress, outer.peak_stress), static_stress_limit(bearing)
    text = "the contact stress of {:.0f} MPa passes the static limit of {:.0f} MPa: the races dent."
    yield Notice("static-limit", stress > limit, text, (stress / MPA, limit / MPA))
    share = np.hypot(distribution.axial_load, distribution.radial_load) / ratings(bearing).static
    text = "the load is only {:.2g} % of the static rating: check its unit."
    yield Notice("light-load", (share > 1e-7) & (share < 5e-4), text, (100 * share,))
    text = "centrifugal force is over ten times the inner contact load: the elements may skid, which is not modelled."
    yield Notice("skidding", outer.peak_load > 11 * inner.peak_load, text)
    text = "straight rollers have a stress peak at their ends, which the slices do not show."
    yield Notice("roller-edge", bearing.is_roller and bearing.roller_profile == "straight", text)
    if inner.slices is not None and inner.slices.shape[-1] == SLICES and bearing.roller_profile != "straight":
        at_end = np.maximum(inner.slices[..., 0], inner.slices[..., -1]).max(axis=-1)
        text = "the rollers' ends bear hardest, and the stress at their edges is higher than the slices show."
        yield Notice("roller-edge", (at_end > 0) & (at_end >= inner.slices.max(axis=(-2, -1))), text)
    if bearing.traits.needs_thrust and not bearing.is_roller:
        slack = distribution.axial_load < distribution.radial_load * np.tan(bearing.contact_angle)
        text = "the thrust is less than the radial load induces, so the contact angle collapses."
        yield Notice("low-thrust", slack, text)


def thrust_notices(distribution: LoadDistribution) -> Iterator[Notice]:
    """Too little thrust on a lone tapered roller bearing, or much on a cylindrical one's ribs."""
    bearing, radial, axial = distribution.bearing, distribution.radial_load, distribution.axial_load
    if bearing.traits.conical:
        induced = induced_thrust(as_rated(bearing), radial)
        text = (
            "the thrust is under the {:.0f} N that the radial load induces, so the cone backs out and few rollers "
            "carry load. An opposed bearing would hold it with that much."
        )
        yield Notice("low-thrust", axial < 0.97 * induced, text, (induced,))
    if not bearing.traits.carries_thrust:
        yield ribs_of(bearing).notice(radial, axial)


def self_aligning_notices(ring: SeatedRing, distribution: LoadDistribution) -> Iterator[Notice]:
    """SKF's limits for a spherical roller bearing: its least load, and the thrust on an adapter sleeve."""
    bearing, thrust = distribution.bearing, np.abs(distribution.axial_load)
    if bearing.traits.rows != 2:
        return
    load, least = (
        equivalent_load(bearing, distribution.radial_load, thrust),
        least_spherical_load(ratings(bearing).static),
    )
    text = f"P is {{:.0f}} N, under SKF's least of {least:.0f} N (a third if slow and in oil): the rollers may skid."
    yield Notice("least-load", (load < least) & (distribution.speed > 0), text, (load,))
    if ring.fit.cone and ring.fit.cone.sleeve == "adapter":
        most = adapter_sleeve_thrust(bearing.bore, bearing.width)
        text = f"the thrust is over the {most:.0f} N that SKF allows on an adapter sleeve with no abutment."
        yield Notice("sleeve-thrust", (thrust > most) & np.equal(ring.mounting.clamp_force, 0), text)


def groove_notices(section: Section, distribution: LoadDistribution) -> Iterator[Notice]:
    """Contact ellipses that run over either end of the ring's groove."""
    low, high = section.groove_angles
    if high == low:
        return
    contacts = distribution.race(section.side)
    spread = ellipse_half_angle(distribution.bearing, contacts.hertz)
    angle = np.abs(contacts.angle) if section.half else contacts.angle
    top = np.where(contacts.bears, angle + spread, -np.inf).max(axis=-1)
    bottom = np.where(contacts.bears, angle - spread, np.inf).min(axis=-1)
    reach = "it reaches {:.1f} deg, and the groove ends at {:.1f} deg."
    harm = "The stress at that edge is higher than shown, and the life shorter."
    over = (
        "the contact ellipse runs over the"
        if section.side == INNER
        else "the contact ellipse runs over the outer ring's"
    )
    yield Notice("shoulder", top > high, f"{over} shoulder: {reach} {harm}", (top / DEG, high / DEG))
    edge = "relieved edge" if section.is_relieved else "far shoulder"
    text = f"{over} {'split line' if section.half else edge}: {reach}"
    yield Notice("groove-edge", bottom < low, text, (bottom / DEG, low / DEG + 0.0))
