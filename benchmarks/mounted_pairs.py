"""Mounted pairs for which CalculiX has given the preload."""

import math


def changed(document, **changes):
    """A case with some tables' keys changed; None removes a key."""
    tables = {name: document.get(name, {}) | changes.get(name, {}) for name in {*document, *changes}}
    return {name: {key: value for key, value in keys.items() if value is not None} for name, keys in tables.items()}


def point_list(folder, corners, name="seat.csv"):
    (folder / name).write_text("r [mm],z [mm]\n" + "".join(f"{r},{z}\n" for r, z in corners), encoding="utf-8")
    return str(folder / name)


def pair(bore, outside, width, count, angle, shoulder):
    """Relieved rings on seats that run on 60 mm. Each shoulder's diameter is `shoulder` balls from its groove's."""
    pitch, offset = (bore + outside) / 2, (1 + 0.04 * (1 - math.cos(math.radians(angle))) - shoulder) * 11.9
    sizes = {
        "bore": bore,
        "outside_diameter": outside,
        "width": width,
        "pitch_diameter": pitch,
        "element_diameter": 11.9,
    }
    inside = {"element_count": count, "contact_angle": f"{angle} deg", "outer_conformity": 0.52}
    steel = {
        "youngs_modulus": "205 GPa",
        "poisson_ratio": 0.3,
        "density": "7830 kg/m^3",
        "thermal_expansion": "12e-6 1/K",
    }
    return {
        "bearing": {"type": "angular-contact", **{name: f"{size} mm" for name, size in sizes.items()}, **inside},
        "ring": {"shoulder_diameter": f"{pitch - offset} mm", "mesh_tolerance": 0.05},
        "outer_ring": {"shoulder_diameter": f"{pitch + offset} mm"},
        "material": steel,
        "fit": {"smoothing": "0 um", "shaft_overhang": "60 mm"},
        "housing": {"smoothing": "0 um", "overhang": "60 mm"},
    }


PAIR_7014 = changed(
    pair(70, 110, 20, 20, 15, 0.4),
    arrangement={"kind": "back-to-back", "axial_clearance": "-25 um", "spacer": "40 mm"},
    fit={"shaft_bore": "35 mm", "interference": "8 um", "clamp_force": "8 kN"},
    housing={"outside_diameter": "150 mm", "interference": "-15 um"},
)
PAIR_7208 = changed(
    pair(40, 80, 18, 13, 40, 0.6),
    arrangement={"kind": "back-to-back", "axial_clearance": "-6 um", "spacer": "20 mm"},
    fit={"interference": "12 um", "clamp_force": "10 kN"},
    housing={"outside_diameter": "110 mm", "interference": "-20 um"},
)
FACE_TO_FACE = changed(
    PAIR_7014,
    arrangement={"kind": "face-to-face", "axial_clearance": "-15 um", "spacer": "30 mm"},
    fit={"shaft_bore": "40 mm", "interference": "14 um", "clamp_force": "5 kN"},
    housing={"outside_diameter": "140 mm", "interference": "4 um", "clamp_force": "9 kN"},
    operation={
        "speed": "12000 rpm",
        "ring_temperature": "50 degC",
        "outer_ring_temperature": "45 degC",
        "housing_temperature": "42 degC",
    },
)
