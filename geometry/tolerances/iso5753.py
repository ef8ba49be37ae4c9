"""ISO 5753: the groups of radial internal clearance, as SKF's catalogue 17000/1 (2018) prints them.

They are model-transcribed. Those of spherical roller bearings were compared with NSK E1102.
"""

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
    "spherical-roller": {
        18: (),
        24: ((10, 20), (20, 35), (35, 45), (45, 60), (60, 75)),
        30: ((15, 25), (25, 40), (40, 55), (55, 75), (75, 95)),
        40: ((15, 30), (30, 45), (45, 60), (60, 80), (80, 100)),
        50: ((20, 35), (35, 55), (55, 75), (75, 100), (100, 125)),
        65: ((20, 40), (40, 65), (65, 90), (90, 120), (120, 150)),
        80: ((30, 50), (50, 80), (80, 110), (110, 145), (145, 180)),
        100: ((35, 60), (60, 100), (100, 135), (135, 180), (180, 225)),
        120: ((40, 75), (75, 120), (120, 160), (160, 210), (210, 260)),
        140: ((50, 95), (95, 145), (145, 190), (190, 240), (240, 300)),
        160: ((60, 110), (110, 170), (170, 220), (220, 280), (280, 350)),
        180: ((65, 120), (120, 180), (180, 240), (240, 310), (310, 390)),
        200: ((70, 130), (130, 200), (200, 260), (260, 340), (340, 430)),
        225: ((80, 140), (140, 220), (220, 290), (290, 380), (380, 470)),
        250: ((90, 150), (150, 240), (240, 320), (320, 420), (420, 520)),
        280: ((100, 170), (170, 260), (260, 350), (350, 460), (460, 570)),
        315: ((110, 190), (190, 280), (280, 370), (370, 500), (500, 630)),
        355: ((120, 200), (200, 310), (310, 410), (410, 550), (550, 690)),
        400: ((130, 220), (220, 340), (340, 450), (450, 600), (600, 750)),
        450: ((140, 240), (240, 370), (370, 500), (500, 660), (660, 820)),
        500: ((140, 260), (260, 410), (410, 550), (550, 720), (720, 900)),
    },
}
# A roller bearing with a tapered bore has more, for the drive-up. The table of cylindrical rollers is not held.
_WITH_TAPERED_BORE: dict[str, dict[float, tuple[tuple[int, int], ...]]] = {
    "deep-groove": _CLEARANCES["deep-groove"],
    "spherical-roller": {
        24: (),
        30: ((20, 30), (30, 40), (40, 55), (55, 75), (75, 95)),
        40: ((25, 35), (35, 50), (50, 65), (65, 85), (85, 105)),
        50: ((30, 45), (45, 60), (60, 80), (80, 100), (100, 130)),
        65: ((40, 55), (55, 75), (75, 95), (95, 120), (120, 160)),
        80: ((50, 70), (70, 95), (95, 120), (120, 150), (150, 200)),
        100: ((55, 80), (80, 110), (110, 140), (140, 180), (180, 230)),
        120: ((65, 100), (100, 135), (135, 170), (170, 220), (220, 280)),
        140: ((80, 120), (120, 160), (160, 200), (200, 260), (260, 330)),
        160: ((90, 130), (130, 180), (180, 230), (230, 300), (300, 380)),
        180: ((100, 140), (140, 200), (200, 260), (260, 340), (340, 430)),
        200: ((110, 160), (160, 220), (220, 290), (290, 370), (370, 470)),
        225: ((120, 180), (180, 250), (250, 320), (320, 410), (410, 520)),
        250: ((140, 200), (200, 270), (270, 350), (350, 450), (450, 570)),
        280: ((150, 220), (220, 300), (300, 390), (390, 490), (490, 620)),
        315: ((170, 240), (240, 330), (330, 430), (430, 540), (540, 680)),
        355: ((190, 270), (270, 360), (360, 470), (470, 590), (590, 740)),
        400: ((210, 300), (300, 400), (400, 520), (520, 650), (650, 820)),
        450: ((230, 330), (330, 440), (440, 570), (570, 720), (720, 910)),
        500: ((260, 370), (370, 490), (490, 630), (630, 790), (790, 1000)),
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


def clearance_groups(bearing_type: str, bore: float, tapered: bool = False) -> dict[str, ClearanceGroup]:
    """The groups that are defined for a bearing of this type and bore, which may be `tapered`; the smallest first."""
    rows = (_WITH_TAPERED_BORE if tapered else _CLEARANCES).get(bearing_type, {})
    limits = next((row for size, row in rows.items() if round(bore / MM, 6) <= size), ())
    return {
        name: ClearanceGroup(name, least * UM, most * UM)
        for name, (least, most) in zip(CLEARANCE_GROUPS, limits, strict=False)
    }


def clearance_group(name: str, bearing_type: str, bore: float, tapered: bool = False) -> ClearanceGroup:
    """One group by its name.

    Args:
        name: such as "C3".
        bearing_type: as in a case file.
        bore: in m.
        tapered: whether the bore is.

    >>> round(clearance_group("C3", "deep-groove", 0.040).most / UM)
    33
    """
    key, groups = "bearing.clearance", clearance_groups(bearing_type, bore, tapered)
    cause = f"{bearing_type} bearings have no clearance groups: their contact angle and their setting give their play"
    require(bearing_type in _CLEARANCES, key, cause, "Remove the key")
    cause = f"the groups of {bearing_type} bearings with a tapered bore differ from the others', and are not held"
    require(not tapered or bearing_type in _WITH_TAPERED_BORE, key, cause, "Give the maker's clearance as a length")
    remedy = f"Use one of {', '.join(groups)}, or give a length" if groups else "Give the clearance as a length"
    require(name in groups, key, f"the group {name} is not defined for a bore of {mm(bore)}", remedy)
    return groups[name]
