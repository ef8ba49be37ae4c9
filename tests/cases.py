"""Cases that tests in several folders start from."""

import ctypes
import gc
import platform
import sys
import tomllib

from mounted_pairs import changed

from racelife.app import example_text, load_case
from racelife.app.analysis.running import life_and_notices, run
from racelife.app.case.parts.supports import supports_of
from racelife.common.notices import messages
from racelife.fem.assembly.model import forget_factorisations
from racelife.geometry import Bearing
from racelife.machine import Machine, Setting, Support
from racelife.machine.hoop_methods import FINITE_ELEMENTS

# Under [ring], this asks for the coarsest mesh.
COARSE = {"mesh_tolerance": 0.05}
IS_GLIBC = platform.libc_ver()[0] == "glibc"


def return_free_memory():
    if IS_GLIBC:  # It holds on to what is freed.
        ctypes.CDLL(None).malloc_trim(0)


def forget_rings():
    """Empty the caches of the finite elements."""
    for name, module in list(sys.modules.items()):
        for each in vars(module).values() if name.startswith("racelife.fem.") else ():
            if hasattr(each, "cache_clear"):
                each.cache_clear()
    forget_factorisations()
    gc.collect()
    gc.freeze()  # Or the next collection walks again through all that has been imported.
    return_free_memory()


def coarse(document):
    return load_case(changed(document, ring=COARSE))


def running(case):
    """The mean assembly alone, which is a small part of the work of `analyse_life`."""
    return run(load_case(case), FINITE_ELEMENTS)


def mean_life(case):
    """Its life in revolutions."""
    return float(running(case).life("lundberg-palmgren")[0].life)


def mean_warnings(case):
    """Its warnings. `analyse_life` adds others, so this cannot show that one is absent."""
    return " ".join(messages(life_and_notices(running(case), ["lundberg-palmgren"])[1]))


def machine_and_duty(case):
    return case.machine, case.duty


def rigid_set(bearing, arrangement, **of_each):
    """The machine of an arrangement, with rings that do not yield. `of_each` describes every support."""
    made = {name: getattr(arrangement, name) for name in ("preload", "axial_clearance", "spring", "spring_rate")}
    supports = supports_of(Support(bearing, **of_each), arrangement, None)
    return Machine(supports, Setting(**made, is_matched=arrangement.pair is None), yielding=False)


def bearing_of(name):
    return load_case(tomllib.loads(example_text(name))).bearing


# The 0210 of NASA TM-2009-215285.
ROLLER_0210 = Bearing(
    type="cylindrical-roller",
    bore=0.05,
    width=0.02,
    pitch_diameter=0.07065,
    element_diameter=0.013,
    element_count=14,
    roller_length=0.013,
)

# A 6208 in a motor.
MOTOR = {
    "bearing": {
        "type": "deep-groove",
        "bore": "40 mm",
        "width": "18 mm",
        "pitch_diameter": "60 mm",
        "element_diameter": "12.3 mm",
        "element_count": 9,
        "clearance": "12.5 um",
        "unmounted": False,
    },
    "fit": {"shaft_class": "m5"},
    "operation": {"speed": "18000 rpm", "radial_load": "1.5 kN", "axial_load": "400 N", "ring_temperature": "110 degC"},
}
