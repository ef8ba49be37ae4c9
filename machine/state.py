"""What the one solve finds: each bearing's loads, its rings' stress and its oil film."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..common.errors import InputError, require
from ..common.si import DEG, Floats, Values, floats
from ..geometry.materials import contact_modulus
from ..geometry.section import INNER, OUTER, Section
from ..life.contact.lubrication import film_factor, film_thickness
from ..life.loads.bearing_set import SetDistribution
from ..life.loads.contacts import LoadDistribution, RaceContacts, ball_contact
from ..life.loads.rows.slices import sliced_contacts
from ..life.model import LifeOptions
from ..life.rings.hoop import RacewayResponse
from .catalogue import Share, catalogue_shares
from .description import Machine
from .duty import Duty
from .hoop_methods import contact_angle_on, ring_response
from .installed import Installed


@dataclass(frozen=True, eq=False)
class BearingState:
    """One bearing under its share of the load. Its rings' stress is solved when it is first asked for.

    `given_hoop` holds an inner and an outer hoop stress that stand in for the rings' own.
    """

    installed: Installed
    distribution: LoadDistribution
    given_hoop: tuple[Values, Values] | None = None

    @property
    def idle(self) -> NDArray[np.bool]:
        """Where it carries nothing, as a row of a set may."""
        return np.asarray(self.distribution.inner.peak_load == 0)

    @cached_property
    def rated(self) -> LoadDistribution:
        """The distribution, with a token load wherever it is idle. No life model or film formula can rate no load."""
        return _with_token_load(self.distribution, self.idle) if self.idle.any() else self.distribution

    @cached_property
    def responses(self) -> list[RacewayResponse]:
        """The inner ring's response where its most loaded element runs, and any outer ring's."""
        method, rings = self.installed.machine.method, self.installed.rings
        for ring in rings:
            _require_shoulder(ring.section, self.distribution.race(ring.section.side))
        return [ring_response(ring, method, contact_angle_on(ring, self.rated)) for ring in rings]

    @property
    def hoop(self) -> tuple[Values, Values]:
        """The hoop stress at the inner and at the outer contact."""
        if self.given_hoop:
            return self.given_hoop
        inner, *outer = (response.hoop.total for response in self.responses)
        return inner, outer[0] if outer else 0.0

    @cached_property
    def films(self) -> tuple[Floats, ...]:
        """The inner and the outer film's thickness, if there is oil."""
        oil = self.installed.machine.lubricant
        return tuple(film_thickness(self.rated, race, oil) for race in (INNER, OUTER)) if oil else ()

    @cached_property
    def film_ratios(self) -> tuple[Floats, ...]:
        """Each film over the roughness, if that sets the life factors a3."""
        machine = self.installed.machine
        roughness = machine.lubricant.roughness if machine.lubricant and machine.options.by_film else None
        return tuple(film / roughness for film in self.films) if roughness else ()

    @cached_property
    def options(self) -> LifeOptions:
        """The machine's options for the life, with the oil's κ and film factors in this bearing."""
        options, oil = self.installed.machine.options, self.installed.machine.lubricant
        if oil and options.viscosity_ratio is None:
            kappa = oil.viscosity_ratio(self.rated.bearing.pitch_diameter, self.rated.speed)
            options = replace(options, viscosity_ratio=kappa)
        if self.film_ratios:
            inner, outer = map(film_factor, self.film_ratios)
            options = replace(options, factors=replace(options.factors, a3_inner=inner, a3_outer=outer))
        return options


@dataclass(frozen=True, eq=False)
class State:
    """A `machine` in equilibrium under its `duty`, with any set as it is made.

    A machine whose bearings are known only by their ratings has no `equilibrium` and no `bearings`, but its `shares`.
    """

    machine: Machine
    duty: Duty
    equilibrium: SetDistribution | None = None
    bearings: tuple[BearingState, ...] = ()

    @property
    def whole(self) -> SetDistribution:
        """The equilibrium, or an error if there is none."""
        if self.equilibrium is None:
            raise InputError("bearing", "its rolling elements are not known", "Give its size, or a designation")
        return self.equilibrium

    @cached_property
    def shares(self) -> list[Share]:
        """The loads as the catalogues share them out."""
        return catalogue_shares(self.machine, self.duty, self.equilibrium)

    def with_hoop(self, stresses: list[tuple[Values, Values]]) -> "State":
        """The state with that inner and outer hoop stress in each bearing."""
        pairs = zip(self.bearings, stresses, strict=True)
        return replace(self, bearings=tuple(replace(each, given_hoop=hoop) for each, hoop in pairs))

    def with_hoop_of(self, other: "State") -> "State":
        """The state with the hoop stresses of an `other` one, where a change hardly moves them."""
        return self.with_hoop([each.hoop for each in other.bearings])

    def with_options(self, lubricated: bool = True, **options: Any) -> "State":
        """The state with other LifeOptions, and with no oil unless `lubricated`. Its loads and stresses stay."""
        oil = self.machine.lubricant if lubricated else None
        machine = replace(self.machine, lubricant=oil, options=replace(self.machine.options, **options))
        bearings = (
            BearingState(replace(each.installed, machine=machine), each.distribution, each.hoop)
            for each in self.bearings
        )
        return replace(self, machine=machine, bearings=tuple(bearings))


def _with_token_load(row: LoadDistribution, idle: NDArray[np.bool]) -> LoadDistribution:
    """Where the row is `idle`, each element carries 1 N more at the free contact angle."""
    bearing, modulus, more = row.bearing, contact_modulus(row.material, row.element_material), idle[..., None]

    def race(side: int) -> RaceContacts:
        own = row.race(side)
        if own.slices is not None:
            return sliced_contacts(bearing, side, own.slices + more[..., None] / own.slices.shape[-1], modulus)
        load, angle = own.load + more, np.where(more, bearing.contact_angle, own.angle)
        return RaceContacts(load, angle, ball_contact(bearing, side, load, np.maximum(np.cos(angle), 0), modulus))

    return replace(row, inner=race(INNER), outer=race(OUTER), load=row.load + more * floats([0, 1, 0]))


def _require_shoulder(section: Section, contacts: RaceContacts) -> None:
    """Refuse a ball that is pushed toward a side of the ring that has no shoulder."""
    if section.is_relieved:
        require(
            ~np.any((contacts.load > 0) & (contacts.angle < section.groove_angles[0] - DEG), axis=-1),
            "operation",
            "a ball is thrust toward the relieved side of the ring, where there is no shoulder",
            "Reverse or raise the axial load, lower the moment, or use a full or split section",
        )
