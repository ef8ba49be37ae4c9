"""What later stages may ask of a case file, beside the machine and the duty that it describes."""

from pathlib import Path
from typing import Any

from .keys import CaseKeys
from .rating.wanted import WantedLife, read_wanted
from .unused import no_effect


class CaseSource:
    """The `keys` of the file at `path`. Nothing after app/case reads their values."""

    path: Path | None
    keys: CaseKeys

    def gives(self, *names: str) -> bool:
        """Whether any of these dotted keys is given, or follows from a designation or a CAD file."""
        return any(self.keys.value(name) is not None for name in names)

    def origin_of(self, name: str) -> str:
        """Where the value of a dotted key that the file lacks is from, such as "from the designation"; or nothing."""
        return self.keys.filled.get(name, "")

    @property
    def inputs(self) -> dict[str, Any]:
        """What the file itself gives, in SI units under dotted keys, to be shown."""
        given = {f"{table}.{name}": value for table, keys in self.keys for name, value in keys.given().items()}
        return {key: value for key, value in given.items() if key not in self.keys.filled}

    @property
    def wanted(self) -> WantedLife | None:
        """The life that the case asks for."""
        return read_wanted(self.keys.life.wanted) if self.keys.life.wanted else None

    @property
    def designations(self) -> list[str | None]:
        """The designation of the bearing, and that of an unlike pair's other one."""
        return [self.keys.bearing.designation, self.keys.second_bearing.designation][: 1 + self.keys.is_unlike]

    def no_effect(self, names: list[str], reason: str) -> list[str]:
        """The warning about those of the dotted keys `names` that the file gives, if it gives any."""
        return list(filter(None, [no_effect(self.keys, names, reason)]))
