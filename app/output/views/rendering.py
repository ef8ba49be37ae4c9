"""The PyVista drawing of a scene. Only the interpreter that `render` starts imports this."""

import io
from typing import Any

import pyvista as pv
from matplotlib.image import imsave

from .assembly_view import AssemblyView
from .contact_view import contact_view
from .loaded_view import rolled_view
from .ring_view import RingView
from .scene import AssemblyScene, ContactScene, LoadedScene, Scene


def draw(scene: Scene, interactive: bool) -> bytes:
    """A PNG of the scene; or a window, and no bytes."""
    interactive = interactive and _has_display()
    if isinstance(scene, AssemblyScene):
        plotter = AssemblyView(scene, interactive).plotter
    elif isinstance(scene, LoadedScene):
        plotter = rolled_view(scene, interactive)
    elif isinstance(scene, ContactScene):
        plotter = contact_view(scene, interactive)
    else:
        plotter = RingView(scene, interactive).plotter
    if interactive:
        plotter.show(title="racelife")
        return b""
    buffer = io.BytesIO()
    imsave(buffer, plotter.screenshot(return_img=True), format="png")
    plotter.close()
    return buffer.getvalue()


def _has_display() -> bool:
    """DISPLAY can be stale. VTK then falls back, without a word, on a window that nobody sees."""
    probe: Any = pv.Plotter()
    kind = probe.render_window.GetClassName()
    probe.close()
    return kind not in ("vtkEGLRenderWindow", "vtkOSOpenGLRenderWindow")
