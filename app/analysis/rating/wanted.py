"""A life that was found, against the one that the case asks for."""

from collections.abc import Mapping

from ...case.keys import CaseKeys
from ...case.rating.wanted import read_wanted


def wanted_revolutions(keys: CaseKeys, speed: float) -> float | None:
    """The case's wanted life at a mean `speed` in rad/s, if it has one."""
    return read_wanted(keys.life.wanted).revolutions(speed) if keys.life.wanted else None


def shortfall_warnings(keys: CaseKeys, lives: Mapping[str, float], wanted: float | None) -> list[str]:
    """A warning for each of the named `lives` that is under `wanted`. All are in revolutions."""
    return [
        f"{name} is only {min(100 * life / wanted, 99.9):.3g} % of the wanted {keys.life.wanted}."
        for name, life in lives.items()
        if wanted and life < wanted
    ]
