"""The options that several commands share, and their reading."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

from typer import Argument, Option

if TYPE_CHECKING:
    from ...common.display import Display
    from ...life import Calibration
    from ..case.case import Case

CaseName = Annotated[str, Argument(metavar="CASE", help='A case file, or a designation such as 6208/C3 or "NU 208".')]
Sets = Annotated[
    list[str] | None,
    Option("--set", metavar="KEY=VALUE", help='Give or override a key, as in "speed=1450 rpm". Repeat for more.'),
]
Full = Annotated[bool, Option("--full", help="Print every table, and not only one screen.")]
AsJson = Annotated[bool, Option("--json", help="Print one JSON document instead of tables.")]
Units = Annotated[str, Option(metavar="si|us", help="Units of tables and pictures. JSON keeps its own.")]
CalibrationPath = Annotated[Path | None, Option(metavar="FILE", help="A calibration.json for the calibrated method.")]
MethodName = Annotated[
    str | None, Option(metavar="M", help="fe, section, calibrated, published, jones or uniform-section.")
]
MODEL_NAMES = "lundberg-palmgren, iso-281, iso-16281, generalised-lp, gupta-zaretsky, ioannides-harris or hwang-poll"
Loaded = Annotated[bool, Option("--loaded", help="Put the rolling elements' loads on the ring, in three dimensions.")]
RingName = Annotated[str, Option(metavar="inner|outer", help="Which ring; the outer one needs a [housing] table.")]
Sheet = Annotated[str | None, Option(metavar="NAME", help="The sheet to read; by default the first with a table.")]
Encoding = Annotated[str | None, Option(metavar="PAGE", help="The code page of a text table, such as cp1251.")]
Model = Annotated[str | None, Option(metavar="M", help=f"{MODEL_NAMES}.")]


def case_for(name: str, settings: list[str] | None) -> "Case":
    """The case that CASE and --set describe."""
    from ..case.case import build_case
    from ..case.reading import read_source

    return build_case(*read_source(name, settings or ()))


def display_for(units: str) -> "Display":
    """The display that --units names."""
    from ...common.display import Display

    return Display(units.lower())


def calibration_at(path: Path | None) -> "Calibration | None":
    """The calibration that --calibration names, if it is given."""
    from ...life import load_calibration

    return load_calibration(path) if path else None


def numbers_in(text: str, option: str) -> list[float]:
    """The numbers of a list such as "1,2,3"."""
    from ...common.units import parse_number

    return [parse_number(part.strip(), option) for part in text.split(",")]
