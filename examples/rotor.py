"""A spindle's first natural frequencies in ROSS, on the stiffness of its front pair.

It needs `pip install ross-rotordynamics "plotly<7"`, since ROSS 2.3 does not start with Plotly 7, and this file first:

    racelife example spindle --out spindle.toml
    racelife stiffness spindle.toml --speeds 0:12000:7 --out pair.json

In that file the radial load acts along y. ROSS takes each pair as a hinge, with no stiffness against tilt.
"""

import json
from pathlib import Path

import ross

pair = json.loads(Path("pair.json").read_text(encoding="utf-8"))
steel = ross.Material(name="steel", rho=7833, E=206e9, Poisson=0.3)
shaft = [ross.ShaftElement(L=0.05, idl=0.035, odl=0.07, material=steel) for _ in range(10)]
rotor = ross.Rotor(shaft, bearing_elements=[ross.BearingElement(n=node, **pair) for node in (2, 9)])
print(rotor.run_modal(speed=pair["frequency"][-1]).wn / 6.283185307, "Hz")
