"""What the windows share: keys for the components, sliders, and the point under the mouse."""

from collections.abc import Callable, Iterable, Sequence
from functools import partial
from typing import Any

import numpy as np

from ....common.si import Floats, floats
from .scene import Slider

_SLIDER = {"fmt": "%.5g", "color": "black", "style": "modern", "slider_width": 0.02, "tube_width": 0.02}


def add_component_keys(plotter: Any, names: Iterable[str], choose: Callable[[str], None]) -> None:
    """The keys from 1 up choose among `names`."""
    for number, name in enumerate(names, 1):
        plotter.add_key_event(str(number), partial(choose, name))
    # VTK's own use of the key 3 is to switch to stereo.
    plotter.render_window.AddObserver("StartEvent", lambda *_: plotter.render_window.SetStereoRender(False))


def add_sliders(
    plotter: Any, sliders: Sequence[Slider], slide: Callable[[int, float], None], height: float, text: float = 0.022
) -> None:
    """Side by side across the active renderer. Their `height` and that of their `text` are shares of its own."""
    for index, slider in enumerate(sliders):
        pitch = 0.96 / len(sliders)
        plotter.add_slider_widget(
            partial(slide, index),
            (slider.low, slider.high),
            slider.value,
            title=slider.label,
            pointa=(0.06 + pitch * index, height),
            pointb=(pitch * (index + 1) - 0.02, height),
            interaction_event="always",
            title_height=text,
            **_SLIDER,
        )


def clicked_point(plotter: Any, across: int) -> Floats | None:
    """Where the mouse points in the first renderer, on the plane through the origin that lies `across` that axis."""
    x, y = plotter.iren.get_event_position()
    renderer, ends = plotter.renderers[0], []
    if not renderer.IsInViewport(x, y):
        return None
    for depth in (0, 1):
        renderer.SetDisplayPoint(x, y, depth)
        renderer.DisplayToWorld()
        ends.append(np.array(renderer.GetWorldPoint()[:3]))
    near, far = ends
    return floats(near + (far - near) * near[across] / (near[across] - far[across] + 1e-300))
