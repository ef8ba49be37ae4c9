"""Seeded cases as engineers write them: all five types of bearing, and every kind of set."""

import numpy as np

from racelife.app import load_case
from racelife.life import ratings

KINDS = (
    *("deep-groove", "angular-contact", "cylindrical", "tapered", "spherical"),
    *("sprung", "ball pair", "tandem", "three", "four", "unlike balls", "tapered pair", "unlike tapered"),
)
SERIES = {
    "deep-groove": ("60{}", "62{}", "63{}/C3"),
    "angular-contact": ("72{} B", "73{} B", "70{} AC"),
    "cylindrical": ("NU 2{}", "NU 3{}/C3"),
    "tapered": ("302{}", "303{}", "322{}"),
    "spherical": ("222{}", "223{}/C3"),
}
SETS = {"sprung": "DB", "tandem": "DT", "three": "TBT", "four": "QBC"}


def seeded_case(seed, kind=None):
    """The tables of a case file. Without a `kind`, the seeds take each of KINDS in turn."""
    random, kind = np.random.default_rng(seed), kind or KINDS[seed % len(KINDS)]

    def pick(*choices):
        return choices[random.integers(len(choices))]

    family = kind if kind in SERIES else "tapered" if "tapered" in kind else "angular-contact"
    series, size = pick(*SERIES[family]), int(random.integers(8 if family == "spherical" else 5, 17))
    case = {"bearing": {"designation": series.format(f"{size:02d}")}}
    rating = ratings(load_case(case).bearing).dynamic
    radial, bore = rating * random.uniform(0.04, 0.15), 5 * size
    axial = 0.0 if kind == "cylindrical" else radial * random.uniform(0, 0.3)
    if kind in ("angular-contact", "tapered", "tandem"):
        axial = radial * random.uniform(1.2, 2)
    speed = random.uniform(2e4, 1.5e5 if family in ("tapered", "spherical") else 4e5) / bore
    case["operation"] = {"speed": f"{speed:.0f} rpm", "radial_load": f"{radial:.0f} N", "axial_load": f"{axial:.0f} N"}
    if kind not in SERIES:
        case["arrangement"] = {"kind": SETS.get(kind, pick("DB", "DF")), "spacer": f"{bore * pick(0.5, 1, 2):g} mm"}
    if kind in ("sprung", "ball pair", "three", "four"):
        case["arrangement"] |= {"preload": f"{rating * random.uniform(0.01, 0.03):.0f} N", "spring": kind == "sprung"}
    if "unlike" in kind:
        case["second_bearing"] = {"designation": series.format(f"{size - 1:02d}")}
    if "unlike" in kind or kind == "tapered pair":
        case["arrangement"]["cold_setting"] = f"{random.uniform(-10, 40):.0f} um"
        del case["operation"]["radial_load"]
        case["operation"]["radial_loads"] = [f"{radial:.0f} N", f"{radial * random.uniform(-0.5, 1):.0f} N"]
    if random.random() < 0.8:
        case["fit"] = {"shaft_class": pick("k5", "m5") if kind in SERIES or "tapered" in kind else pick("js5", "k5")}
        if random.random() < 0.25:
            case["fit"]["shaft_bore"] = f"{0.45 * bore:g} mm"
        if random.random() < 0.4:
            case["fit"]["clamp_force"] = f"{0.25 * rating:.0f} N"
    if random.random() < 0.6:
        case["housing"] = {"housing_class": "H7" if kind == "sprung" else pick("H7", "J7", "K7")}
        if random.random() < 0.25:
            case["housing_material"] = {"name": "aluminium"}
    if random.random() < 0.6:
        warm = random.uniform(40, 90)
        cooler = warm - random.uniform(0, 8)
        case["operation"] |= {"ring_temperature": f"{warm:.0f} degC", "outer_ring_temperature": f"{cooler:.0f} degC"}
    return case
