"""A bearing's life by any model, with and without hoop stress."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..common.errors import NOT_APPLICABLE, require, require_choice
from ..common.notices import Notice
from ..common.si import UM, Floats, Values, floats
from ..geometry.bearing import BareRing, Bearing
from .loads.contacts import LoadDistribution
from .model import LifeOptions, Lives, life_ratio
from .models import MODELS
from .rating.basic import equivalent_load
from .rings.hoop import HoopStress

DEFAULT_MODEL = "lundberg-palmgren"


@dataclass(frozen=True, eq=False)
class BearingLife:
    """Any residual stress acts in both.

    Where the contact stress is only an estimate, neither counts any stress in the rings, and
    `estimated_factor` is what hoop and residual stress would do together.
    """

    model: str
    with_hoop: Lives
    without_hoop: Lives
    estimated_factor: Floats | None = None

    @property
    def life(self) -> Floats:
        """In revolutions of the turning ring; infinite if unlimited."""
        return self.with_hoop.bearing

    @property
    def life_without_hoop(self) -> Floats:
        """The life in revolutions if the rings had no hoop stress."""
        return self.without_hoop.bearing

    @property
    def life_factor(self) -> Floats:
        """Life with hoop stress over life without."""
        return life_ratio(self.life, self.life_without_hoop) if self.estimated_factor is None else self.estimated_factor


def bearing_life(
    distribution: LoadDistribution,
    hoop_stress: Values | HoopStress = 0.0,
    options: LifeOptions | None = None,
    model: str = DEFAULT_MODEL,
    outer_hoop_stress: Values = 0.0,
) -> BearingLife:
    """A bearing's life in revolutions, with and without hoop stress.

    Args:
        distribution: from `distribute_load`.
        hoop_stress: at the inner contact, in Pa: one value, or one for each point.
        options: the reliability, the life factors and the models' own constants.
        model: one of MODELS.
        outer_hoop_stress: at the outer contact, in Pa. Compression there lengthens that race's life.
    """
    require_choice(model, MODELS, "life.model")
    options, chosen = options or LifeOptions(), MODELS[model]
    has_inside = distribution.bearing.traits.has_inside
    cause = f"it needs the true inside, so it does not apply to a {distribution.bearing.type} bearing"
    require(has_inside or not chosen.needs_inside, "life.model", cause, "Use iso-281", NOT_APPLICABLE)
    objection = chosen.objection(distribution, options)
    require(objection is None, "life.model", objection or "", f"Choose another model than {model}", NOT_APPLICABLE)
    zero = np.zeros_like(distribution.speed)
    hoop = hoop_stress if isinstance(hoop_stress, HoopStress) else HoopStress(floats(hoop_stress), zero)
    require(np.abs(hoop.total) < 1e11, "life.hoop_stress", "it is not a usable stress", "Check its unit")
    with_hoop = chosen.lives(distribution, hoop, replace(options, outer_hoop_stress=outer_hoop_stress))
    if not has_inside:
        plain = chosen.lives(distribution, HoopStress(zero, zero), replace(options, residual_stress=None))
        return BearingLife(model, plain, plain, life_ratio(with_hoop.bearing, plain.bearing))
    without = chosen.lives(distribution, HoopStress(zero, zero), replace(options, outer_hoop_stress=0.0))
    return BearingLife(model, with_hoop, without)


def default_model(bearing: Bearing | BareRing) -> str:
    """The model that leads unless another is chosen."""
    return DEFAULT_MODEL if bearing.traits.has_inside else "iso-281"


def unlimited_where(life: BearingLife, idle: NDArray[np.bool]) -> BearingLife:
    """The `life`, made unlimited at the points that are `idle`."""

    def changed(lives: Lives) -> Lives:
        parts = {name: getattr(lives, name) for name in ("bearing", "inner", "outer", "elements")}
        found: dict[str, Any] = {name: np.where(idle, np.inf, part) for name, part in parts.items() if part is not None}
        return Lives(**found, details={key: np.where(idle, np.nan, value) for key, value in lives.details.items()})

    return replace(life, with_hoop=changed(life.with_hoop), without_hoop=changed(life.without_hoop))


def life_notices(distribution: LoadDistribution, life: BearingLife, options: LifeOptions) -> Iterator[Notice]:
    """The warnings that any model's life may need, then those of the model itself."""
    why = "the stress is under its fatigue limit, or compression cancels it."
    yield Notice("unlimited", np.isinf(life.life), f"the {life.model} life is unlimited: {why}")
    only_without = np.isinf(life.life_without_hoop) & np.isfinite(life.life)
    yield Notice("unlimited", only_without, f"the {life.model} life is unlimited without hoop stress: {why}")
    yield from MODELS[life.model].notices(distribution, life.with_hoop, options)
    if not (distribution.bearing.traits.carries_thrust or MODELS[life.model].as_unit):
        radial = distribution.radial_load
        counts = equivalent_load(distribution.bearing, radial, distribution.axial_load) > 1.001 * radial + 1e-6
        yield Notice("rib-thrust", counts, f"{life.model} does not see the thrust on the ribs: use iso-281.")
    profile = options.residual_stress
    if profile is not None and len(profile.depth) > 1:
        depth = 0.8 * distribution.inner.peak_semi_minor
        text = (
            "the residual stress profile ends above the depth of {:.0f} µm that matters here; its last value is held."
        )
        yield Notice("short-profile", profile.depth[-1] < depth, text, (depth / UM,))
