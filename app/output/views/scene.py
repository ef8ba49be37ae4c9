"""What a PyVista view shows, as plain arrays."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import TypeAlias

from ....common.display import Display
from ....common.si import Floats, Integers
from ...analysis.pictured.cutaway import Cutaway


@dataclass(frozen=True, eq=False)
class SceneBody:
    """Six-node triangles at (r, z), in the scene's length unit, with a nodal array for each component."""

    points: Floats
    triangles: Integers
    displacement: Floats
    components: dict[str, Floats]


@dataclass(frozen=True)
class Slider:
    """One setting of the window, in the unit that its label names."""

    label: str
    low: float
    high: float
    value: float


@dataclass(frozen=True, eq=False)
class RingScene:
    """`bodies` is the ring, then any shaft. `chart` is a PNG that is shown under them.

    `ranges` holds each component's least and greatest value, leaving out the singular `spots`. `open_nodes` are those
    of the seat that do not bear. `redrawn` takes the values of the `sliders` to another scene.
    """

    title: str
    bodies: list[SceneBody]
    half: bool
    side: int
    contact: Floats
    contact_values: dict[str, float]
    component: str
    exaggeration: float
    length_unit: str
    stress_unit: str
    ranges: dict[str, tuple[float, float]]
    spots: Floats
    open_nodes: Integers
    chart: bytes | None = None
    sliders: tuple[Slider, ...] = ()
    redrawn: "Callable[..., RingScene] | None" = None


@dataclass(frozen=True, eq=False)
class ContactScene:
    """Stress on a grid of (x, y, depth) under a contact, once for each of `panels`."""

    axes: tuple[Floats, Floats, Floats]
    measure: str
    length_unit: str
    stress_unit: str
    panels: dict[str, Floats] = field(default_factory=dict)


@dataclass(frozen=True, eq=False, kw_only=True)
class LoadedScene:
    """A whole ring under its elements. Its skin is a grid of (angle, place round the section), and so is its seat.

    `roller_length` is 0 for balls. `chart` is a PNG that is shown under it.
    """

    title: str
    skin: Floats
    stress: Floats
    stress_name: str
    stress_range: tuple[float, float]
    seat: Floats
    pressure: Floats
    peak_pressure: float
    centres: Floats
    loads: Floats
    element_diameter: float
    roller_length: float
    exaggeration: float
    stress_unit: str
    chart: bytes


@dataclass(frozen=True, eq=False)
class AssemblyScene:
    """`title` and `key` stand over the section. `redrawn` is as a ring's."""

    title: str
    key: str
    cutaway: Cutaway
    component: str
    show: Display
    sliders: tuple[Slider, ...] = ()
    redrawn: "Callable[..., AssemblyScene] | None" = None


Scene: TypeAlias = AssemblyScene | RingScene | ContactScene | LoadedScene
