"""ISO 5753: the groups of radial internal clearance, as SKF's catalogue 17000/1 (2018) prints them."""

from dataclasses import dataclass

from ...common.errors import require
from ...common.si import MM, UM, mm

CLEARANCE_GROUPS = ("C2", "CN", "C3", "C4", "C5")
# For the bores up to each size in mm: the least and the most unmounted clearance of each group, in µm.
_CLEARANCES: dict[str, dict[float, tuple[tuple[int, int], ...]]] = {
    "deep-groove": {
        2.5: (),
        6: ((0, 7), (2, 13), (8, 23)),
        10: ((0, 7), (2, 13), (8, 23), (14, 29), (20, 37)),
        18: ((0, 9), (3, 18), (11, 25), (18, 33), (25, 45)),
        24: ((0, 10), (5, 20), (13, 28), (20, 36), (28, 48)),
        30: ((1, 11), (5, 20), (13, 28), (23, 41), (30, 53)),
        40: ((1, 11), (6, 20), (15, 33), (28, 46), (40, 64)),
        50: ((1, 11), (6, 23), (18, 36), (30, 51), (45, 73)),
        65: ((1, 15), (8, 28), (23, 43), (38, 61), (55, 90)),
        80: ((1, 15), (10, 30), (25, 51), (46, 71), (65, 105)),
        100: ((1, 18), (12, 36), (30, 58), (53, 84), (75, 120)),
        120: ((2, 20), (15, 41), (36, 66), (61, 97), (90, 140)),
        140: ((2, 23), (18, 48), (41, 81), (71, 114), (105, 160)),
        160: ((2, 23), (18, 53), (46, 91), (81, 130), (120, 180)),
        180: ((2, 25), (20, 61), (53, 102), (91, 147), (135, 200)),
        200: ((2, 30), (25, 71), (63, 117), (107, 163), (150, 230)),
        225: ((2, 35), (25, 85), (75, 140), (125, 195), (175, 265)),
        250: ((2, 40), (30, 95), (85, 160), (145, 225), (205, 300)),
        280: ((2, 45), (35, 105), (90, 170), (155, 245), (225, 340)),
        315: ((2, 55), (40, 115), (100, 190), (175, 270), (245, 370)),
        355: ((3, 60), (45, 125), (110, 210), (195, 300), (275, 410)),
        400: ((3, 70), (55, 145), (130, 240), (225, 340), (315, 460)),
        450: ((3, 80), (60, 170), (150, 270), (250, 380), (350, 520)),
        500: ((3, 90), (70, 190), (170, 300), (280, 420), (390, 570)),
    },
    "cylindrical-roller": {
        24: ((0, 25), (20, 45), (35, 60), (50, 75), (65, 90)),
        30: ((0, 25), (20, 45), (35, 60), (50, 75), (70, 95)),
        40: ((5, 30), (25, 50), (45, 70), (60, 85), (80, 105)),
        50: ((5, 35), (30, 60), (50, 80), (70, 100), (95, 125)),
        65: ((10, 40), (40, 70), (60, 90), (80, 110), (110, 140)),
        80: ((10, 45), (40, 75), (65, 100), (90, 125), (130, 165)),
        100: ((15, 50), (50, 85), (75, 110), (105, 140), (155, 190)),
        120: ((15, 55), (50, 90), (85, 125), (125, 165), (180, 220)),
        140: ((15, 60), (60, 105), (100, 145), (145, 190), (200, 245)),
        160: ((20, 70), (70, 120), (115, 165), (165, 215), (225, 275)),
        180: ((25, 75), (75, 125), (120, 170), (170, 220), (250, 300)),
        200: ((35, 90), (90, 145), (140, 195), (195, 250), (275, 330)),
        225: ((45, 105), (105, 165), (160, 220), (220, 280), (305, 365)),
        250: ((45, 110), (110, 175), (170, 235), (235, 300), (330, 395)),
        280: ((55, 125), (125, 195), (190, 260), (260, 330), (370, 440)),
        315: ((55, 130), (130, 205), (200, 275), (275, 350), (410, 485)),
        355: ((65, 145), (145, 225), (225, 305), (305, 385), (455, 535)),
        400: ((100, 190), (190, 280), (280, 370), (370, 460), (510, 600)),
        450: ((110, 210), (210, 310), (310, 410), (410, 510), (565, 665)),
        500: ((110, 220), (220, 330), (330, 440), (440, 550), (625, 735)),
    },
}


@dataclass(frozen=True)
class ClearanceGroup:
    """A group's name, and its limits of diametral clearance in metres."""

    name: str
    least: float
    most: float

    @property
    def mean(self) -> float:
        """Halfway between the two limits."""
        return (self.least + self.most) / 2


def group_name(text: str) -> str | None:
    """One of CLEARANCE_GROUPS, if `text` names it. "Normal" and "C0" are other names for CN."""
    name = text.strip().upper()
    name = "CN" if name in ("NORMAL", "C0") else name
    return name if name in CLEARANCE_GROUPS else None


def clearance_groups(bearing_type: str, bore: float) -> dict[str, ClearanceGroup]:
    """The groups that are defined for a bearing of this type and bore, from the smallest clearance up."""
    rows = _CLEARANCES.get(bearing_type, {})
    limits = next((row for size, row in rows.items() if round(bore / MM, 6) <= size), ())
    return {
        name: ClearanceGroup(name, least * UM, most * UM)
        for name, (least, most) in zip(CLEARANCE_GROUPS, limits, strict=False)
    }


def clearance_group(name: str, bearing_type: str, bore: float) -> ClearanceGroup:
    """One group by its name.

    Args:
        name: such as "C3".
        bearing_type: as in a case file.
        bore: in m.

    >>> round(clearance_group("C3", "deep-groove", 0.040).most / UM)
    33
    """
    key, groups = "bearing.clearance", clearance_groups(bearing_type, bore)
    cause = f"an {bearing_type} bearing has no clearance groups: its free contact angle sets its play"
    require(bearing_type in _CLEARANCES, key, cause, "Remove the key")
    remedy = f"Use one of {', '.join(groups)}, or give a length" if groups else "Give the clearance as a length"
    require(name in groups, key, f"the group {name} is not defined for a bore of {mm(bore)}", remedy)
    return groups[name]
