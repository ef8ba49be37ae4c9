"""The generalised stress-life models of Gupta (2019), for ball bearings.

Each contact has a life from its own Hertz stress p, and the contacts' risks (1/L)^m are summed. With
the dynamic stress capacity of Eq. 4 or 7 written out, all three models are

    (1/L)^m = η ζ^c ξ^(1-h) · d a b^(1-h) (E'₅₂₁₀₀/π)^(2-h) · p^c u^m / A^(c+2-h),

with L in millions of revolutions, and c -> c m, h -> 0 for Gupta-Zaretsky.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial

import numpy as np

from ...common.notices import Notice
from ...common.si import MPA, MREV, Floats, Values, floats
from ...geometry.materials import STEEL, Material, contact_modulus
from ...geometry.section import INNER, OUTER
from ..combination import inverse, series_life
from ..loads.contacts import LoadDistribution
from ..model import Detail, LifeModel, LifeOptions, Lives, life_ratio
from ..rings.hoop import HoopStress

C, H, M = 31 / 3, 7 / 3, 10 / 9
OCTAHEDRAL = math.sqrt(2) / 3


@dataclass(frozen=True)
class StressLifeLaw:
    """A failure stress ζ p at the depth ξ b (Table 1), to which a circumferential σ adds `share` σ."""

    constant: float
    zeta: float
    xi: float
    c: float
    h: float
    share: float
    has_limit: bool = False

    @property
    def exponent(self) -> float:
        """n in L ~ p^-n, with no limit and no added stress; life also goes as the constant to this power."""
        return (self.c + 2 - self.h) / M

    def limit_pressure(self, material: Material, modifier: float) -> float:
        """The Hertz stress at the fatigue limit, φ τ_l / ζ (Eq. 12)."""
        return modifier * OCTAHEDRAL * (material.von_mises_limit or 0) / self.zeta if self.has_limit else 0.0

    def modification(self, stress: Floats, added: Values, limit: float) -> Floats:
        """The risk of a contact over its risk with no added stress and no limit (Eq. 10 and 14a)."""
        stress = np.maximum(stress, 1.0)
        volume = 1 - limit / stress
        failure = np.maximum(volume + self.share * added / (self.zeta * stress), 0)
        if self.has_limit:
            # Under tension Eq. 13 turns round just above the limit, and falls to no life at it. The
            # volume term is held at the turning point, so that less load never means less life.
            volume = np.maximum(volume, failure * (self.h - 2) / self.c)
        return floats(failure**self.c * np.maximum(volume, 1e-30) ** (2 - self.h))


LAWS = {
    "generalised-lp": StressLifeLaw(1.4599e9, 0.250, 0.500, C, H, share=0.0),
    "gupta-zaretsky": StressLifeLaw(6.4229e8, 0.300, 0.786, C * M, 0.0, share=0.5),
    "ioannides-harris": StressLifeLaw(1.5524e9, 0.275, 0.660, C, H, share=OCTAHEDRAL, has_limit=True),
}


def _lives(law: StressLifeLaw, distribution: LoadDistribution, hoop: HoopStress, options: LifeOptions) -> Lives:
    bearing, factors, ring = distribution.bearing, options.factors, distribution.material
    diameter, cage = bearing.element_diameter, distribution.cage_ratio[..., None]
    constant = options.model_constant or law.constant
    scale = 2 * law.zeta**law.c * law.xi ** (1 - law.h) * (contact_modulus(STEEL, STEEL) / np.pi) ** (2 - law.h)
    limit = law.limit_pressure(ring, options.limit_modifier)
    ball = distribution.element_material if distribution.element_material.von_mises_limit else ring
    ball_limit = law.limit_pressure(ball, options.limit_modifier)
    # Turns of a ball about its own axis, against the cage, as it rolls on the outer race (Eq. 4k).
    spin = cage * (bearing.pitch_diameter / diameter + np.cos(distribution.outer.angle))

    def life(risk: Floats) -> Floats:
        return MREV * options.weibull_factor(M) * inverse((risk @ distribution.count) ** (1 / M))

    races, ball_risk, details = [], floats(0), {}
    for race, passes, contact_factor in zip((INNER, OUTER), (1 - cage, cage), factors.contacts, strict=True):
        contacts = distribution.race(race)
        hertz, semi_minor = contacts.hertz, np.maximum(contacts.hertz.semi_minor, 1e-30)
        risk = scale * hertz.semi_major * semi_minor ** (1 - law.h) * (hertz.stress / constant) ** law.c
        risk = risk / constant ** (2 - law.h) / contact_factor[..., None] ** M
        on_race = risk * (bearing.pitch_diameter - race * diameter * np.cos(contacts.angle)) * passes**M
        of_ring = floats(hoop.total if race == INNER else options.outer_hoop_stress)
        added = options.residual(law.xi * semi_minor) + of_ring[..., None]
        races.append(life(on_race * law.modification(hertz.stress, added, limit)))
        ball_risk = ball_risk + risk * diameter * spin**M * law.modification(hertz.stress, 0.0, ball_limit)
        if race == INNER and law.share:
            limited = life(on_race * law.modification(hertz.stress, 0.0, limit))
            details["psi_r"] = life_ratio(races[0], limited)
            if law.has_limit:
                details["psi_s"] = life_ratio(limited, life(on_race))
    if distribution.element_material.ceramic:
        # The constants are those of steel. The paper's hybrid tests are met with the races alone.
        ball_risk = np.zeros_like(ball_risk)
    parts = (races[0] * factors.inner_factor, races[1] * factors.outer_factor, life(ball_risk) * factors.element_factor)
    details["materials_parameter"] = floats(
        contact_modulus(ring, distribution.element_material) / contact_modulus(STEEL, STEEL)
    )
    return Lives(series_life(*parts, slope=M), *parts, details)


def _model(name: str, title: str, rank: int, *reads: str) -> LifeModel:
    law = LAWS[name]

    def objection(distribution: LoadDistribution, options: LifeOptions) -> str | None:
        if distribution.bearing.is_roller:
            return "Gupta's paper gives its equations and constants for ball bearings only"
        if law.has_limit and options.limit_modifier and distribution.material.von_mises_limit is None:
            return "ioannides-harris needs material.von_mises_limit"
        return None

    def notices(distribution: LoadDistribution, lives: Lives, options: LifeOptions) -> Iterator[Notice]:
        yield Notice("no-hoop", not law.share, f"{name} rests on orthogonal shear, which hoop stress does not change.")
        limit = law.limit_pressure(distribution.material, options.limit_modifier)
        near = (distribution.inner.peak_stress < 1.25 * limit) & np.isfinite(lives.bearing)
        text = "the inner contact is near the fatigue limit of {:.0f} MPa, where life is very sensitive to it."
        yield Notice("near-limit", near, text, (limit / MPA,))

    defaults = {"model_constant": law.constant}
    if law.has_limit:
        defaults["limit_modifier"] = 1.0
    return LifeModel(
        name=name,
        title=title,
        rank=rank,
        lives=partial(_lives, law),
        reads=("factors", "model_constant", *reads),
        objection=objection,
        defaults=lambda bearing: defaults,
        notices=notices,
        weibull_slope=lambda bearing, options: M,
        details=(
            Detail("psi_r", "ψ_R, inner race"),
            Detail("psi_s", "ψ_S, inner race"),
            Detail("materials_parameter", "materials parameter λ_E"),
        ),
        on_ceramic="their fatigue is left out",
    )


GENERALISED_LP = _model("generalised-lp", "Generalised Lundberg-Palmgren (orthogonal shear: blind to hoop stress)", 4)
GUPTA_ZARETSKY = _model("gupta-zaretsky", "Gupta-Zaretsky", 5, "residual_stress")
IOANNIDES_HARRIS = _model(
    "ioannides-harris", "Ioannides-Harris, as Gupta writes it", 6, "residual_stress", "limit_modifier"
)
