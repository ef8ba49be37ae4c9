"""Closed forms: materials, hoop stress, fits, Hertz contact, load distribution and life.

Nothing here needs Gmsh, scikit-fem or VTK.
"""

from ..geometry.materials import MATERIALS, Material, named_material
from ..geometry.mounting import HousingMounting, Mounting
from ..geometry.section import INNER, OUTER
from .contact.hertz import elliptical_contact
from .contact.lubrication import Lubricant, film_factor, film_thickness
from .contact.shear import ResidualStress, hoop_life_ratio
from .contact.sn_curve import SNCurve
from .contact.subsurface import subsurface_stress
from .loads.arrangement import Arrangement
from .loads.bearing_set import SetDistribution
from .loads.contacts import LoadDistribution
from .loads.kinematics import frequencies, stress_cycle
from .loads.stiffness import stiffness_matrix
from .model import LifeFactors, LifeOptions, Lives
from .models import MODELS
from .prediction import BearingLife, bearing_life
from .rating.catalogue import estimate_bearing
from .rating.iso import Ratings, ratings
from .released import distribute_load, distribute_set
from .rings.calibration import Calibration, load_calibration
from .rings.hoop import HOOP_METHODS, HoopStress, closed_form_hoop
from .rings.lame import LameFit

__all__ = [
    "HOOP_METHODS",
    "INNER",
    "MATERIALS",
    "MODELS",
    "OUTER",
    "Arrangement",
    "BearingLife",
    "Calibration",
    "HoopStress",
    "HousingMounting",
    "LameFit",
    "LifeFactors",
    "LifeOptions",
    "Lives",
    "LoadDistribution",
    "Lubricant",
    "Material",
    "Mounting",
    "Ratings",
    "ResidualStress",
    "SNCurve",
    "SetDistribution",
    "bearing_life",
    "closed_form_hoop",
    "distribute_load",
    "distribute_set",
    "elliptical_contact",
    "estimate_bearing",
    "film_factor",
    "film_thickness",
    "frequencies",
    "hoop_life_ratio",
    "load_calibration",
    "named_material",
    "ratings",
    "stiffness_matrix",
    "stress_cycle",
    "subsurface_stress",
]
