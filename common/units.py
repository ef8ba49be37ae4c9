"""Quantities as users write them: a number and a unit, never an expression."""

import math
import re
from dataclasses import dataclass
from functools import cache
from typing import Any

from .errors import InputError, require
from .numbers import decimal_mark, half_width, is_ambiguous, split_quantity, tidy, to_float
from .si import ZERO_CELSIUS, Values


@dataclass(frozen=True)
class Kind:
    """`usual` spellings hold in any letter case, ahead of Pint's: "mpa" is never a millipascal here."""

    name: str
    si: str
    example: str
    usual: dict[str, str]


def _kind(name: str, si: str, example: str, usual: str) -> Kind:
    """`usual` lists Pint's names, each followed by any other spellings after "="."""
    groups = [group.split("=") for group in usual.split()]
    return Kind(name, si, example, {spelling.lower(): group[0] for group in groups for spelling in group})


LENGTH = _kind("length", "m", "45 mm", "mm um=micron=microns m cm inch=in=inches thou=mil=mils microinch=uin")
FORCE = _kind("force", "N", "5000 N", "N kN lbf=lb=lbs kgf kip")
MOMENT = _kind(
    "moment", "N*m", "20 N m", "N*m=Nm N*mm=Nmm kN*m=kNm lbf*in=in*lbf=in*lb=lb*in lbf*ft=ft*lbf=ft*lb=lb*ft"
)
STRESS = _kind("stress", "Pa", "20 MPa", "Pa kPa MPa GPa psi ksi Mpsi=Msi bar N/mm^2 kN/mm^2 N/m^2")
ANGLE = _kind("angle", "rad", "25 deg", "deg=°=º=degree=degrees rad")
SPEED = _kind("speed", "rad/s", "12000 rpm", "rpm=r/min=rev/min=u/min=1/min=/min=min^-1 rps=r/s=rev/s=Hz rad/s")
TEMPERATURE = _kind("temperature", "K", "120 degC", "degC=°C=ºC=℃=C=deg*C=°*C degF=°F=ºF=℉=F=deg*F=°*F K")
DENSITY = _kind("density", "kg/m^3", "7833 kg/m^3", "kg/m^3 g/cm^3 kg/dm^3 lb/in^3")
EXPANSION = _kind("thermal expansion", "1/K", "11.9 um/m/K", "")
VISCOSITY = _kind("kinematic viscosity", "m^2/s", "32 cSt", "cSt mm^2/s")
PER_STRESS = _kind("pressure-viscosity coefficient", "1/Pa", "20 1/GPa", "1/GPa=/GPa=GPa^-1 1/Pa=/Pa=Pa^-1")
STIFFNESS = _kind("stiffness", "N/m", "50 N/mm", "N/mm N/um=N/µm N/m kN/mm lbf/in=lb/in")
TIME = _kind("time", "s", "100 h", "h=hr=hrs=hours min s")

_INCH, _POUND, _GRAVITY = 0.0254, 0.45359237, 9.80665
_LBF, _PSI = _POUND * _GRAVITY, _POUND * _GRAVITY / _INCH**2
# The SI values of the usual units. Pint knows them too, but takes longer to start than a ring takes to solve.
_SCALES: dict[str, dict[str, float]] = {
    "m": {"mm": 1e-3, "um": 1e-6, "cm": 1e-2, "inch": _INCH, "thou": _INCH / 1e3, "microinch": _INCH / 1e6},
    "N": {"kN": 1e3, "lbf": _LBF, "kgf": _GRAVITY, "kip": 1e3 * _LBF},
    "N*m": {"N*mm": 1e-3, "kN*m": 1e3, "lbf*in": _LBF * _INCH, "lbf*ft": 12 * _LBF * _INCH},
    "Pa": {"kPa": 1e3, "MPa": 1e6, "GPa": 1e9, "bar": 1e5, "N/m^2": 1.0, "N/mm^2": 1e6, "kN/mm^2": 1e9}
    | {"psi": _PSI, "ksi": 1e3 * _PSI, "Mpsi": 1e6 * _PSI},
    "rad": {"deg": math.pi / 180},
    "rad/s": {"rpm": math.pi / 30, "rps": math.tau},
    "K": {"degC": 1.0, "degF": 5 / 9},
    "kg/m^3": {"g/cm^3": 1e3, "kg/dm^3": 1e3, "lb/in^3": _POUND / _INCH**3},
    "1/K": {"um/m/K": 1e-6, "mm/m/K": 1e-3, "1/degR": 1.8, "um/m/degR": 1.8e-6},
    "m^2/s": {"cSt": 1e-6, "mm^2/s": 1e-6},
    "1/Pa": {"1/GPa": 1e-9},
    "N/m": {"N/mm": 1e3, "N/um": 1e6, "kN/mm": 1e6, "lbf/in": _LBF / _INCH},
    "s": {"h": 3600.0, "min": 60.0},
}
_ZEROS = {"degC": ZERO_CELSIUS, "degF": ZERO_CELSIUS - 32 * 5 / 9}
_ALSO_FAMILIAR = {
    *("nanometer", "micrometer", "millimeter", "centimeter", "decimeter", "meter", "foot"),
    *("newton", "decanewton", "kilonewton", "meganewton", "force_pound", "force_kilogram", "force_metric_ton"),
    *("pascal", "kilopascal", "megapascal", "gigapascal", "radian", "milliradian", "hertz", "kilohertz"),
    *("kelvin", "degree_Celsius", "degree_Fahrenheit", "degree_Rankine", "centistokes", "stokes"),
    *("second", "minute", "hour", "day"),
}
_NAME = r"[A-Za-z°_]{1,30}(?:\^-?\d)?"
_UNIT = re.compile(rf"(?:1|{_NAME})(?:[*/]{_NAME}){{0,5}}")
_SIGNS = str.maketrans({"µ": "u", "μ": "u", "Μ": "u", "²": "^2", "³": "^3", "·": "*", "⋅": "*", "∙": "*", "•": "*"})
_SIGNS |= str.maketrans({"℃": "°C", "℉": "°F", "˚": "°", "㎜": "mm", "㎛": "um", "⁻": "^-", "¹": "1", "⁶": "6"})
# A strain for each degree, however it is bracketed: um/(m*°C), uin/in-°F, ppm/K, /°F or 10^-6*K^-1.
_PER_DEGREE = re.compile(r"(?P<strain>.*?)[/*(-]*(?:(?:deg(?:ree)?|[°º])\*?)?(?P<degree>[cfkr])(?:\^-1)?\)?")
_STRAINS = dict.fromkeys(("", "1", "m/m", "mm/mm", "cm/cm", "in/in"), "1") | {"mm/m": "mm/m"}
_STRAINS |= dict.fromkeys(("um/m", "uin/in", "microinch/inch", "ppm", "microstrain", "ustrain", "um*m^-1"), "um/m")
_MILLIONTH = re.compile(r"^[x×*]*(?:10\^?-6|1?e\^?-0?6)\*?")


@cache
def _registry() -> Any:
    import pint

    return pint.UnitRegistry()


def _plain(unit: str) -> str:
    unit = tidy(half_width(unit)).strip().replace("**", "^").translate(_SIGNS)
    unit = re.sub(r"(?<=[A-Za-z])(-?\d)", r"^\1", re.sub(r"\s*([*/^])\s*", r"\1", unit))
    return re.sub(r"\s+|(?<=[A-Za-z])[-.](?=[A-Za-z])", "*", unit)


def _conversion(unit: str, kind: Kind) -> tuple[float, float] | None:
    """Scale and offset to SI, or None if `unit` is no unit of that kind."""
    scale = 1.0 if unit == kind.si else _SCALES.get(kind.si, {}).get(unit)
    return (scale, _ZEROS.get(unit, 0.0)) if scale else _by_pint(unit, kind.name, kind.si)


@cache
def _by_pint(unit: str, kind_name: str, si: str) -> tuple[float, float] | None:
    if not _UNIT.fullmatch(unit):
        return None
    registry = _registry()
    try:
        zero, one = (registry.Quantity(value, registry.parse_units(unit)).to_root_units() for value in (0.0, 1.0))
    except Exception:  # Pint's parser raises many kinds.
        return None
    if kind_name == SPEED.name and one.units == registry.parse_units("1/s"):
        return math.tau * one.magnitude, 0.0  # As a shaft speed, Hz and 1/min count revolutions.
    # Root units keep the radian, so neither a percentage nor a bare rate passes for an angle.
    target = registry.Quantity(1.0, si).to_root_units()
    if one.units != target.units:
        return None
    return (one.magnitude - zero.magnitude) / target.magnitude, zero.magnitude / target.magnitude


def _per_degree(plain: str) -> str | None:
    """Pint's name for a unit of expansion. Its degree is a difference, so °C is a kelvin and °F a rankine."""
    text = plain.lower().replace("*per*", "/").replace("per*", "/")
    match = _PER_DEGREE.fullmatch(text)
    if match is None or not ("/" in text or text.endswith("^-1")):
        return None
    strain, in_millionths = _MILLIONTH.subn("", re.sub(r"[()]", "", match["strain"]).replace("x^10", "x10"))
    name = _STRAINS.get(strain)
    if name is None or (in_millionths and name != "1"):
        return None
    return f"{'um/m' if in_millionths else name}/{'K' if match['degree'] in 'ck' else 'degR'}"


def usual_name(unit: str, kind: Kind) -> str:
    """Pint's name for `unit`, if that is one of the kind's usual spellings; otherwise `unit`, tidied."""
    plain = _plain(unit[:100])
    if kind is EXPANSION:
        return _per_degree(plain) or plain
    return kind.usual.get(plain.lower(), plain)


def is_familiar(unit: str, kind: Kind) -> bool:
    """Whether engineers write `unit`. One that is built of several is taken to be written on purpose."""
    name = usual_name(unit, kind)
    if name in kind.usual.values() or not name.isalpha():
        return True
    return str(_registry().parse_units(name)) in _ALSO_FAMILIAR


def to_si(value: Values, unit: str, kind: Kind, key: str = "") -> Values:
    """`value`, which is in `unit`, in SI units."""
    remedy = f'Write a number and a unit of {kind.name}, such as "{kind.example}"'
    require(unit, key, "it has no unit", remedy)
    conversion = _conversion(usual_name(unit, kind), kind)
    if conversion is None:
        raise InputError(key, f"'{unit[:40]}' is not a unit of {kind.name}", remedy)
    return value * conversion[0] + conversion[1]


def parse_number(text: str, key: str = "") -> float:
    """One number on its own, so a comma before three digits is refused as ambiguous."""
    require(
        not is_ambiguous(text, ","),
        key,
        f"'{text}' is ambiguous: its comma may part thousands or decimals",
        f"Write {text.replace(',', '')} or {text.replace(',', '.')}",
    )
    value = to_float(text, decimal_mark(text) or ".")
    require(not math.isnan(value), key, f"'{text[:40]}' is not a number", "Write one such as 0.52")
    return value


def parse_quantity(text: object, kind: Kind, key: str = "") -> float:
    """The SI value of a string such as "45 mm".

    >>> parse_quantity("2 in", LENGTH)
    0.0508
    """
    parts = split_quantity(str(text))
    if parts is None:
        remedy = f'Write a number and a unit of {kind.name}, such as "{kind.example}"'
        raise InputError(key, f"'{str(text)[:40]}' does not start with a number", remedy)
    # Fifteen digits drop the round-off of the conversion, so that 120 mm and 0.12 m are one size.
    value = float(f"{to_si(parse_number(parts[0], key), parts[1], kind, key):.15g}")
    require(abs(value) < 1e30, key, f"'{text}' is too large", "Check the number and its unit")
    return value
