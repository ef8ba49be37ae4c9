"""One row of elements in operation, with its two rings and its oil."""

from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

from ...common.notices import Notice
from ...common.si import Floats, Values, floats
from ...geometry.section import INNER, OUTER
from ...life.contact.lubrication import FILM_RATIOS, film_factor, film_thickness
from ...life.loads.contacts import LoadDistribution, over_points, shaped_like
from ...life.model import LifeOptions
from ...life.models import MODELS
from ...life.prediction import BearingLife, bearing_life, life_notices, unlimited_where
from ...life.rings.hoop import HoopStress, RacewayResponse
from ...machine.hoop_methods import HoopMethod, contact_angle_on, ring_response
from ..case.case import Case
from .contact_notices import groove_notices, load_notices, require_shoulder
from .ring_notices import method_notices, ring_notices


@dataclass(frozen=True, eq=False, kw_only=True)
class RowState:
    """`rated` is what the life models see. It differs from `distribution` only where the row is `idle`.

    `ring` is the inner ring's response, and `outer_ring` the outer one's if the case has it. `films` holds the inner
    and the outer film, if there is oil.
    """

    distribution: LoadDistribution
    rated: LoadDistribution
    ring: RacewayResponse
    outer_ring: RacewayResponse | None
    options: LifeOptions
    films: tuple[Floats, ...]

    @property
    def idle(self) -> NDArray[np.bool]:
        """Where it carries nothing, as a row of a set may."""
        return np.asarray(self.distribution.inner.peak_load == 0)

    def with_hoop(self, inner: Values, outer: Values) -> "RowState":
        """The same, with these hoop stresses."""

        def stressed(response: RacewayResponse, total: Values) -> RacewayResponse:
            return replace(response, hoop=HoopStress(total - response.hoop.speed, response.hoop.speed))

        outer_ring = stressed(self.outer_ring, outer) if self.outer_ring else None
        return replace(self, ring=stressed(self.ring, inner), outer_ring=outer_ring)

    def life(self, model: str, credit: bool, own_constant: bool) -> tuple[BearingLife, list[Notice]]:
        """The life by one model, and the warnings about it. Compression in the outer ring counts only with `credit`."""
        outer = self.outer_ring.hoop.total if self.outer_ring else 0.0
        options = self.options if own_constant else replace(self.options, model_constant=None)
        rated, idle = self.rated, self.idle
        if MODELS[model].as_unit and rated.catalogue_load is not None:
            idle = np.asarray(~rated.catalogue_load.any(axis=-1))
            rated = replace(rated, catalogue_load=np.where(idle[..., None], rated.load, rated.catalogue_load))
        life = bearing_life(rated, self.ring.hoop, options, model, outer if credit else np.maximum(outer, 0))
        notices = list(life_notices(rated, life, options))
        return unlimited_where(life, idle) if idle.any() else life, notices


def standing_in(row: LoadDistribution, other: LoadDistribution) -> LoadDistribution:
    """The row, but `other` wherever it carries nothing: no life model or film formula can rate no load."""
    idle = np.asarray(row.inner.peak_load == 0)

    def pick(own: Floats, theirs: Floats) -> Floats:
        return np.where(idle.reshape(idle.shape + (1,) * (own.ndim - idle.ndim)), theirs, own)

    if not idle.any():
        return row
    found: LoadDistribution = over_points(pick, replace(row, catalogue_load=None), shaped_like(other, row))
    return replace(found, catalogue_load=row.catalogue_load)


def solve_row(
    case: Case, method: HoopMethod, number: int, distribution: LoadDistribution, rated: LoadDistribution
) -> tuple[RowState, list[Notice], list[Notice]]:
    """The row of that `number`, from 0; the warnings about its rings; and those about its contacts."""
    responses, of_rings, of_contacts = [], list[Notice](), list[Notice]()
    for ring in (each.rows[number] for each in case.rings):
        require_shoulder(ring.section, distribution.race(ring.section.side))
        angle = contact_angle_on(ring, rated)
        responses.append(ring_response(ring, method, angle))
        of_rings += [*ring_notices(ring, responses[-1]), *method_notices(ring, method, responses[-1], angle)]
        of_contacts += groove_notices(ring.section, rated)
    options, films, of_oil = lubricated(case, rated)
    row = RowState(
        distribution=distribution,
        rated=rated,
        ring=responses[0],
        outer_ring=responses[1] if case.outer else None,
        options=options,
        films=films,
    )
    return row, of_rings, [*of_contacts, *load_notices(rated), *of_oil]


def lubricated(case: Case, distribution: LoadDistribution) -> tuple[LifeOptions, tuple[Floats, ...], list[Notice]]:
    """The life options with the oil's κ and film factors, the two films, and any warning."""
    options, oil = case.options, case.lubricant
    if oil is None:
        return options, (), []
    if options.viscosity_ratio is None:
        kappa = oil.viscosity_ratio(distribution.bearing.pitch_diameter, distribution.speed)
        options = replace(options, viscosity_ratio=kappa)
    films = tuple(film_thickness(distribution, race, oil) for race in (INNER, OUTER))
    if oil.roughness is None or case.keys.life.given("a3", "a3_inner", "a3_outer"):
        return options, films, []
    inner, outer = (film_factor(film / oil.roughness) for film in films)
    options = replace(options, factors=replace(options.factors, a3_inner=inner, a3_outer=outer))
    least = floats(np.minimum(*films) / oil.roughness)
    text = "λ is {:.2f}, below the film factor's range: expect surface distress, and a shorter life than shown."
    return options, films, [Notice("thin-film", least < FILM_RATIOS[0], text, (least,))]
