"""Rings as a maker might draw them, in mm: a 30207 and a 22220, with insides unlike racelife's estimates."""

import math

from cad_models import end_for_end, revolved

CUP_ANGLE, CONE_ANGLE = math.radians(14.036), math.radians(10.2)
SPHERE, ROLLER, ROW_ANGLE = 82.0, 21.0, math.radians(9.2)


def on_cone(z):
    return 22.3 + z * math.tan(CONE_ANGLE), z


def on_cup(z):
    return 31.1 + z * math.tan(CUP_ANGLE), z


def bore(radius, face, fillet, taper=0.0):
    """From the face at -z to that at +z, with round corners. `radius` is at the small end."""
    low, high = (radius + taper * z / 2 + abs(taper) * face / 2 for z in (fillet - face, face - fillet))
    return [
        (low + fillet, -face),
        (low, fillet - face, low + fillet, fillet - face),
        (high, face - fillet),
        (high + fillet, face, high + fillet, face - fillet),
    ]


def cone(taper=0.0, crown=0.0):
    """Each rib has a round undercut at its foot."""
    large, small = on_cone(4.9), on_cone(-6.0)
    steps = [4.9 - 10.9 * step / 8 for step in range(9)] if crown else [4.9, -6.0]
    track = [(on_cone(z)[0] - crown * ((z + 0.55) / 5.45) ** 4, z) for z in steps]
    r, z = large[0] - crown, large[1]
    ribs = [(25.8, 8.5), (26.1, 8.2), (26.1, 5.2), (r + 0.3, z + 0.9), (*track[0], r + 0.24, z + 0.42)]
    r, z = small[0] - crown, small[1]
    return [
        *bore(17.5, 8.5, 1.5, taper),
        *ribs,
        *track[1:],
        (r, z - 0.9, r + 0.1, z - 0.45),
        (22.6, -6.8),
        (22.6, -8.5),
    ]


CUP = [
    (34.5, -9.75),
    (36, -8.25, 34.5, -8.25),
    (36, 4.75),
    (35.5, 5.25),
    (32.7, 5.25),
    on_cup(4.95),
    on_cup(-9.45),
    (29.0, -9.75),
]


def on_track(z):
    """The inner raceway toward +z."""
    r, height = (2 * SPHERE - ROLLER) * math.cos(ROW_ANGLE), (2 * SPHERE - ROLLER) * math.sin(ROW_ANGLE)
    return r - math.sqrt(SPHERE**2 - (z - height) ** 2), z, r, height


def two_tracks(taper=0.0, ribs=True, hollow=True):
    """With `ribs` it has one in the middle, with undercuts, and one on each side."""
    outer, inner = on_track(18.6 if ribs else 19.5), on_track(2.6 if ribs else 0.5)
    r = inner[0]
    half = [(outer[0] + 1.5, 23), (outer[0] + 1.5, 19.8), (outer[0], 19.8), (*outer[:2], outer[0] + 0.2, 19.2)]
    half = half if ribs else [(outer[0], 23), outer[:2]]
    half += [inner if hollow else inner[:2], *([(r, 1.6, r + 0.15, 2.1), (r + 3, 1.8)] if ribs else [])]
    back = end_for_end(half)
    back = [(*corner[:2], *after[2:]) for corner, after in zip(back, [*back[1:], ()], strict=True)]
    return [*bore(50, 23, 2.1, taper), *half, *back[::-1]]


def sphered(groove=True):
    rim = math.sqrt(SPHERE**2 - 22**2)
    w33 = [(90, -4.15), (90, 4.15, 95, 0)] if groove else []
    corners = [(88, -23), (90, -21, 88, -21), *w33, (90, 21), (88, 23, 88, 21)]
    return [*corners, (rim + 0.6, 23), (rim, 22), (rim, -22, 0, 0), (rim + 0.6, -23)]


def rollers(places, profile, count=3):
    """The change that adds rollers at each (r, z, tilt). Their `profile` is a section about their own axis."""

    def change(occ, solids):
        for r, z, tilt in places:
            for number in range(count):
                solid = revolved(occ, profile)
                occ.rotate(solid, 0, 0, 0, 0, 1, 0, tilt)
                occ.translate(solid, r, 0, z)
                occ.rotate(solid, 0, 0, 0, 0, 0, 1, 0.4 + number * math.tau / count)

    return change


TAPERED_ROLLERS = rollers(
    [(26.5, -1.3, (CUP_ANGLE + CONE_ANGLE) / 2)], [(0, -5.7), (0, 5.7), (4.55, 5.7), (4.17, -5.7)]
)
_PITCH = SPHERE - ROLLER / 2
BARRELS = rollers(
    [(_PITCH * math.cos(ROW_ANGLE), way * _PITCH * math.sin(ROW_ANGLE), -way * ROW_ANGLE) for way in (1, -1)],
    [(0, -8), (0, 8), (10.1, 8), (10.1, -8, -69.5, 0)],
)
