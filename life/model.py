"""What every life model takes and gives."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field, fields

import numpy as np

from ..common.errors import require
from ..common.notices import Notice
from ..common.si import Floats, Values, floats
from ..geometry import Bearing
from .contact.shear import ResidualStress
from .contact.sn_curve import HWANG_POLL_CURVE, SNCurve
from .loads.bearing_set import SetDistribution
from .loads.contacts import LoadDistribution
from .rings.hoop import HoopStress


@dataclass(frozen=True, kw_only=True)
class LifeFactors:
    """Multipliers of life: numbers, or arrays over the operating points.

    `a2` and `a3` act on every part. `a3_inner` and `a3_outer` act on one race's contacts, and so on the
    elements' share in them. The last three act on one part alone.
    """

    a2: Values = 1.0
    a3: Values = 1.0
    a3_inner: Values = 1.0
    a3_outer: Values = 1.0
    inner_factor: Values = 1.0
    outer_factor: Values = 1.0
    element_factor: Values = 1.0

    def __post_init__(self) -> None:
        for name in (item.name for item in fields(self)):
            value = floats(getattr(self, name))
            inside = (value >= 1e-4) & (value <= 1e4)
            require(inside, f"life.{name}", "the factor is out of range", "Give 0.0001 to 10000")

    @property
    def contacts(self) -> tuple[Floats, Floats]:
        """All that acts on the inner and on the outer contacts."""
        common = floats(self.a2) * self.a3
        return common * self.a3_inner, common * self.a3_outer


@dataclass(frozen=True, kw_only=True)
class LifeOptions:
    """The `[life]` table in SI units: see docs/case-file.md. None stands for the model's own value."""

    factors: LifeFactors = field(default_factory=LifeFactors)
    reliability: float = 0.9
    residual_stress: ResidualStress | None = None
    threshold_hoop_stress: float = 0.0
    weibull_slope: float | None = None
    reduction_factor: float | None = None
    viscosity_ratio: Values | None = None
    contamination: float | None = None
    model_constant: float | None = None
    limit_modifier: float = 1.0
    sn_curve: SNCurve = HWANG_POLL_CURVE
    oscillation_angle: float | None = None
    outer_hoop_stress: Values = 0.0  # At the outer contact, tension positive. `bearing_life` fills it in.
    credit_compression: bool = False
    thrust_factor: float = 0.5  # Of the thrust that a radial load induces: SKF 17000/1, p. 682, NTN and Koyo.
    by_film: bool = True  # Whether the oil's film sets the factors a3.
    constant_of: str | None = None  # The model that `model_constant` was fitted for, if it is for one alone.

    def __post_init__(self) -> None:
        for name, low, high in (
            ("reliability", 0.5, 0.9999),
            ("weibull_slope", 0.5, 5),
            ("reduction_factor", 0.1, 2),
            ("contamination", 0, 1),
            ("model_constant", 1e7, 1e11),
            ("limit_modifier", 0, 3),
        ):
            value = getattr(self, name)
            inside = value is None or low <= value <= high
            require(inside, f"life.{name}", f"{value} is out of range", f"Give {low:g} to {high:g}")
        inside = 0 <= self.threshold_hoop_stress <= 3e9
        require(inside, "life.threshold_hoop_stress", "it is out of range", "Give 0 to 3000 MPa")
        angle = self.oscillation_angle
        require(angle is None or 0 < angle < 1e3, "operation.oscillation_angle", "it is out of range", "Give the swing")

    def residual(self, depth: Values) -> Floats:
        """The residual stress at `depth`."""
        return self.residual_stress(depth) if self.residual_stress else np.zeros_like(floats(depth))

    def weibull_factor(self, slope: float) -> float:
        """Life at the wanted reliability over life at 90 %."""
        return float((np.log(self.reliability) / np.log(0.9)) ** (1 / slope))


@dataclass(frozen=True, eq=False)
class Lives:
    """In revolutions of the turning ring, infinite if unlimited; a part is None if the model has no such life.

    `details` holds what else the model reports, under its JSON keys and in their units.
    """

    bearing: Floats
    inner: Floats | None = None
    outer: Floats | None = None
    elements: Floats | None = None
    details: dict[str, Floats] = field(default_factory=dict)


@dataclass(frozen=True)
class Detail:
    """A figure that a model adds to `Lives.details`: its key, its label in tables, and its sort for `Display`."""

    key: str
    label: str
    unit: str = ""


@dataclass(frozen=True)
class LifeModel:
    """A life model, with all that the commands need to know of it.

    `rank` orders the models. `reads` names the options that it uses, and `defaults` gives its own values
    for them. `objection` says why it does not apply, or returns None. `notices` gives its warnings about
    the lives that it found. `on_ceramic` says what it makes of ceramic elements.
    """

    name: str
    title: str
    rank: int
    lives: Callable[[LoadDistribution, HoopStress, LifeOptions], Lives]
    reads: tuple[str, ...]
    objection: Callable[[LoadDistribution, LifeOptions], str | None] = lambda distribution, options: None
    defaults: Callable[[Bearing], dict[str, float]] = lambda bearing: {}
    notices: Callable[[LoadDistribution, Lives, LifeOptions], Iterable[Notice]] = lambda *found: ()
    details: tuple[Detail, ...] = ()
    on_ceramic: str = "rated as a steel of their stiffness"
    takes_rating: bool = False  # True if it starts from the case's C, and not from the inside alone.
    needs_thrust: bool = True  # False if it rates an angular-contact bearing under a radial load alone.
    needs_inside: bool = True  # False if the ratings and the loads are enough for it.
    weibull_slope: Callable[[Bearing, LifeOptions], float | None] = lambda bearing, options: None  # None: no scatter.
    counts_cycles: bool = False  # True if it follows the contacts that one point of a ring meets.
    # If it rates a set as one bearing, this makes that bearing. Otherwise its rows are rated, and all must survive.
    as_unit: Callable[[SetDistribution], LoadDistribution] | None = None


def life_ratio(life: Floats, reference: Floats) -> Floats:
    """`life` over `reference`; 1 where both are unlimited."""
    life, reference = np.broadcast_arrays(life, reference)
    return np.divide(life, reference, out=np.ones_like(life), where=life != reference)
