"""Drive the window of `racelife view` with the mouse and the keys, and print what it then says. It needs a display."""

import json
import sys

from racelife.app import Display, load_case
from racelife.app.analysis.pictured.assembly import cutaway_of
from racelife.app.output.views.assembly_scene import assembly_scene, with_settings
from racelife.app.output.views.assembly_view import AssemblyView
from racelife.app.output.views.build import case_title, ring_scene, with_sliders
from racelife.app.output.views.ring_view import RingView
from racelife.machine.hoop_methods import solve_fields

case, show = load_case(sys.argv[1]), Display()
ring = solve_fields(case.inner)
view = RingView(with_sliders(ring_scene(ring, case_title(case, ring, show), show), case.name, case.inner, show), True)
plotter, said = view.plotter, {}
plotter.show(interactive_update=True, auto_close=False)
mouse, (section, solid, *_) = plotter.iren.interactor, plotter.renderers


def press(*places):
    """The left button goes down at the first place, and up at the last."""
    for index, (x, y) in enumerate(places):
        mouse.SetEventInformation(round(x), round(y))
        mouse.InvokeEvent("MouseMoveEvent" if index else "LeftButtonPressEvent")
    mouse.InvokeEvent("LeftButtonReleaseEvent")
    plotter.render()


def drag(index, end, level):
    """The slider of that index, which stands at that `level` of its picture, to the share `end` of its range."""
    (left, bottom), (width, height) = solid.GetOrigin(), solid.GetSize()
    slider, pitch = view.scene.sliders[index], 0.96 / len(view.settings)
    shares = (view.settings[index] - slider.low) / (slider.high - slider.low), end
    press(*((left + (0.07 + pitch * index + (pitch - 0.1) * each) * width, bottom + level * height) for each in shares))


body = view.scene.bodies[0]
node = ((body.points - body.points.mean(axis=0) + [1, 0]) ** 2).sum(axis=1).argmin()
r, z = body.points[node] + view.exaggeration * body.displacement[node]
section.SetWorldPoint(r, 0, z, 1)
section.WorldToDisplay()
press(section.GetDisplayPoint()[:2])
said |= {"window": plotter.render_window.GetClassName(), "probe": view.said, "hoop": body.components["hoop"][node]}
for name, index, end in (("fast", 1, 1.0), ("tight", 0, 0.95)):
    drag(index, end, 0.1)
    said[name] = {"settings": list(view.settings), "title": view.scene.title, "hoop": view.scene.contact_values["hoop"]}
    plotter.screenshot(f"{name}.png")
plotter.window_size = [600, 420]
mouse.SetKeySym("2")
mouse.InvokeEvent("KeyPressEvent")
plotter.render()
said["caption"], said["room"] = section.actors["caption"].GetInput(), section.GetSize()[0]
plotter.screenshot("small.png")
plotter.close()

view = AssemblyView(with_settings(assembly_scene(case, cutaway_of(case), show), case), True)
plotter = view.plotter
plotter.show(interactive_update=True, auto_close=False)
mouse, (section, solid) = plotter.iren.interactor, plotter.renderers
ring = view.scene.cutaway.stresses[0]
node = ((ring.points - ring.points.mean(axis=0) + [1e-3, 0]) ** 2).sum(axis=1).argmin()
section.SetWorldPoint(*ring.points[node, ::-1], 0, 1)
section.WorldToDisplay()
press(section.GetDisplayPoint()[:2])
said["whole"] = {"probe": view.said, "hoop": ring.components["hoop"][node] / 1e6}
drag(1, 0.95, 0.19)
mouse.SetKeySym("5")
mouse.InvokeEvent("KeyPressEvent")
said["whole"] |= {"settings": view.settings, "bars": list(plotter.scalar_bars.keys())}
said["whole"]["housing"] = section.actors["grip -1 0"].input
plotter.screenshot("whole.png")
plotter.close()
print(json.dumps(said))
