"""Linear elastic, isotropic materials."""

from dataclasses import dataclass, replace

import numpy as np

from ..common.errors import InputError, require, require_range, suggest
from ..common.si import GPA, MPA, ZERO_CELSIUS, Values


@dataclass(frozen=True)
class Material:
    """Young's modulus in Pa, density in kg/m³, mean thermal expansion from 20 °C in 1/K.

    `von_mises_limit` is the fatigue limit of the Ioannides-Harris model, in Pa. `softening` pairs
    temperatures in °C with the modulus there, on any scale. `max_temperature`, in kelvin, is the most
    at which a bearing steel keeps its hardness and its size. `yield_strength` is in Pa.
    """

    youngs_modulus: float
    poisson_ratio: float
    density: float
    thermal_expansion: float | None = None
    name: str = "custom"
    von_mises_limit: float | None = None
    softening: tuple[tuple[float, float], ...] = ()
    ceramic: bool = False
    max_temperature: float | None = None
    yield_strength: float | None = None
    for_raceways: bool = True  # False for the shaft and housing materials, which are too soft.

    def __post_init__(self) -> None:
        for key, value, low, high, unit in (
            ("youngs_modulus", self.youngs_modulus / GPA, 1, 1500, "GPa"),
            ("poisson_ratio", self.poisson_ratio, 0, 0.45, ""),
            ("density", self.density, 100, 25000, "kg/m^3"),
            ("thermal_expansion", (self.thermal_expansion or 0) * 1e6, -5, 200, "um/m/K"),
            ("von_mises_limit", (self.von_mises_limit or 0) / MPA, 0, 5000, "MPa"),
            ("max_temperature", (self.max_temperature or ZERO_CELSIUS) - ZERO_CELSIUS, 0, 1500, "degC"),
            ("yield_strength", (self.yield_strength or MPA) / MPA, 1, 5000, "MPa"),
        ):
            require_range(value, low, high, f"material.{key}", unit)

    def at_temperature(self, kelvin: float) -> "Material":
        """The material with its modulus, taken as that at 20 °C, scaled along `softening`."""
        key, remedy = "material.modulus_at_temperature", "Give youngs_modulus at the temperature instead"
        require(self.softening, key, f"no modulus against temperature is held for {self.name}", remedy)
        celsius, (known, moduli) = kelvin - ZERO_CELSIUS, np.transpose(self.softening)
        cause = f"the modulus of {self.name} is held from {known[0]:g} to {known[-1]:g} degC, not at {celsius:g}"
        require(known[0] - 1e-6 <= celsius <= known[-1], key, cause, remedy)
        ratio = float(np.interp(celsius, known, moduli) / np.interp(20, known, moduli))
        return replace(self, youngs_modulus=self.youngs_modulus * ratio, softening=())

    def thermal_strain(self, warming: Values, table: str = "material") -> Values:
        """Free strain on warming by `warming` kelvin; `table` names the material in an error."""
        require(
            self.thermal_expansion is not None or np.abs(warming) < 1e-6,
            f"{table}.thermal_expansion",
            "a temperature is given, but this material has no expansion coefficient",
            'Add one, such as thermal_expansion = "11.9 um/m/K"',
        )
        return (self.thermal_expansion or 0.0) * warming


# The sources:
# - 52100: E and ν from NASA TM-2009-215285. Its density, and E, ν and density of M50, are inferred: they reproduce both
#   bearings of NASA TM-106874. Expansion from Carter Bearings, "Coefficient of Thermal Expansion". The von Mises limit
#   is inferred: it gives Gupta's φ = 1.28 for ISO 281. Yield from an unattributed data sheet for balls at 60 to 67 HRC.
# - M50: expansion from 21 to 204 °C from BTI Metals' data sheet, which gives 214 GPa and 7870 kg/m³. M50-NiL is assumed
#   equal, though Gupta (2019) has its case slightly stiffer. Both their limits are second-hand, from a single source.
# - Highest temperatures: NES, "Typical Bearing Materials and Temperature Limits"; for M50-NiL, Rockwell Industries'
#   data sheet for CBS-50 NiL.
# - Silicon nitride, hot pressed: Lily Bearing, "Ceramic Materials and Their Properties".
# - 440C: ss440c.com, with ν the middle of its range; yield, tempered at 204 °C, from nickelalloys.in.
# - Steel, hot rolled: a179.net, "SAE 1045 steel properties". 42CrMo4: MatWeb's AISI 4140, normalised; expansion from
#   Double Eagle Alloys.
# - Cast and ductile iron: sn-castiron.nl; the grey iron's modulus is the middle of 103 to 118 GPa. Expansions and the
#   ductile iron's density from MakeItFrom.
# - Aluminium: Glemco's 6061-T6. Cast aluminium: MatWeb's A356-T6. Titanium: ASM's annealed Ti-6Al-4V on MatWeb.
# - Inconel 718: Special Metals' bulletin; density and expansion from High Temp Metals.
# - The two curves of (°C, GPa): carbon steel over 0.3 % C in eng-calculations.com, "Temperature effects of elastic
#   modulus"; and tool steels in amesweb.info, "Young's Modulus of Steel".
_CARBON_STEEL = ((-73, 206.8), (21, 202.0), (93, 197.2), (149, 193.7), (204, 189.6), (260, 186.8), (316, 182.7))
_TOOL_STEEL = ((20, 210.0), (260, 185.0), (540, 150.0))
_M50 = Material(205_878 * MPA, 0.3, 7833.0, 11.8e-6, "M50", 717 * MPA, _TOOL_STEEL, max_temperature=ZERO_CELSIUS + 316)
MATERIALS = {
    "52100": replace(
        _M50,
        name="52100",
        thermal_expansion=11.9e-6,
        von_mises_limit=684 * MPA,
        softening=_CARBON_STEEL,
        max_temperature=ZERO_CELSIUS + 121,
        yield_strength=2034 * MPA,
    ),
    "M50": _M50,
    "M50-NiL": replace(_M50, name="M50-NiL", von_mises_limit=579 * MPA),
    "silicon-nitride": Material(310 * GPA, 0.27, 3290.0, 3.3e-6, "silicon-nitride", ceramic=True),
    "440C": Material(
        200 * GPA, 0.28, 7800.0, 10.2e-6, "440C", max_temperature=ZERO_CELSIUS + 149, yield_strength=1900 * MPA
    ),
}
MATERIALS |= {
    name: Material(
        youngs_modulus=gigapascals * GPA,
        poisson_ratio=poisson_ratio,
        density=density,
        thermal_expansion=expansion * 1e-6,
        name=name,
        yield_strength=strength * MPA if strength else None,
        for_raceways=False,
    )
    for name, gigapascals, poisson_ratio, density, expansion, strength in (
        ("steel", 205, 0.29, 7850.0, 11.7, 310),
        ("42CrMo4", 205, 0.29, 7850.0, 12.3, 485),
        ("cast-iron", 110, 0.26, 7200.0, 11.0, 165),
        ("ductile-iron", 170, 0.28, 7100.0, 11.0, 250),
        ("aluminium", 68.9, 0.33, 2700.0, 23.6, 276),
        ("cast-aluminium", 72.4, 0.33, 2670.0, 21.4, 165),
        ("titanium", 114, 0.33, 4430.0, 8.6, 830),
        ("Inconel-718", 200, 0.29, 8220.0, 12.8, None),
    )
}
_OTHER_NAMES = {
    "52100": ("100Cr6", "SUJ2", "GCr15", "bearing steel"),
    "silicon-nitride": ("Si3N4",),
    "440C": ("X105CrMo17",),
    "steel": ("carbon steel", "C45", "1045"),
    "42CrMo4": ("4140",),
    "cast-iron": ("grey cast iron", "gray cast iron", "grey iron", "gray iron", "EN-GJL-250", "GJL-250", "GG25"),
    "ductile-iron": ("nodular iron", "EN-GJS-400", "GJS-400", "GGG40"),
    "aluminium": ("aluminum", "6061", "6061-T6"),
    "cast-aluminium": ("cast aluminum", "A356", "A356-T6"),
    "titanium": ("Ti-6Al-4V", "Ti64"),
    "Inconel-718": ("Inconel", "IN718", "alloy 718"),
}
STEEL = MATERIALS["52100"]


def named_material(name: str) -> Material:
    """A material of MATERIALS.

    Args:
        name: any usual one. Letter case, hyphens, spaces and a leading "AISI" are ignored.
    """

    def plain(text: str) -> str:
        return "".join(filter(str.isalnum, text.upper())).removeprefix("AISI")

    known = {plain(key): material for key, material in MATERIALS.items()}
    known |= {plain(other): MATERIALS[key] for key, others in _OTHER_NAMES.items() for other in others}
    if plain(name) not in known:
        remedy = f"{suggest(name, MATERIALS)}; or give youngs_modulus, poisson_ratio and density"
        raise InputError("material.name", f"'{name}' is not known", remedy)
    return known[plain(name)]


def contact_modulus(first: Material, second: Material) -> float:
    """E* of a Hertz contact: 1/E* = (1 - ν₁²)/E₁ + (1 - ν₂²)/E₂ (NASA TP-2496, Eq. 13)."""
    return 1 / sum((1 - body.poisson_ratio**2) / body.youngs_modulus for body in (first, second))
