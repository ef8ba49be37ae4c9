"""A plain ring that is driven up a cone with friction, and then let go, by CalculiX. Shares no code with racelife.

Units are mm, N and MPa. The cone's large end is toward +z.
"""

import math
from pathlib import Path

from calculix_contact import SECTORS, Ring, body_cards, meshed, nodes_of, solved


def driven_ring(
    folder, *, bore, width, raceway, ratio, drive_up, material, shaft_bore=0.0, overhang=80.0, friction=0.15
):
    """`hoop` and `growth` in the middle of the raceway, and the `normal_force` on the bore, once the ring is let go.

    `force` is what it took to drive it. `bore` is the small end's, and the taper is 1 to `ratio`. The cone lies from
    z = -width/2 to width/2, and the ring starts `drive_up` short of it, at first contact. The `drive_up` that is
    returned is that between ring and shaft, which is less by the shaft's stretch.
    """
    half, slope, size = width / 2, 0.5 / ratio, min(width / 20, (raceway - bore) / 6)
    lead_in = drive_up + size  # The cone runs on at both ends, so that the ring never leaves it.

    def on_cone(z):
        return bore / 2 + slope * (z + half + drive_up), z

    back, front = -half - drive_up, half - drive_up
    ring = [
        (*on_cone(back), size / 6, "pushed"),
        (raceway / 2, back, size, "land"),
        (raceway / 2, -drive_up, size / 2, "land"),
        (raceway / 2, front, size, "free"),
        (*on_cone(front), size / 6, "slave"),
        (*on_cone(-drive_up), size, "slave"),
    ]
    small, large, end = on_cone(-half - lead_in), on_cone(half + size), half + overhang
    coarse = min(4 * size, (bore - shaft_bore) / 4)
    shaft = [
        (small[0], -end, coarse, "free"),
        (*small, size / 2, "master"),
        (*on_cone(-half), size / 6, "master"),
        (*on_cone(0.0), size, "master"),
        (*on_cone(half), size / 6, "master"),
        (*large, size / 2, "free"),
        (large[0], end, coarse, "free"),
        (shaft_bore / 2, end, coarse, "free"),
        (shaft_bore / 2, -end, coarse, "held"),
    ]
    places, bodies, edges = meshed(
        Ring(bore, width, raceway, 1.0, raceway, 0.0, material), {"RING": ring, "SHAFT": shaft}
    )
    cards = [card for name, triangles in bodies.items() for card in body_cards(name, triangles, places, material)]
    for name in ("slave", "master"):
        cards += [f"*SURFACE,NAME={name}", *(f"{element},S{face}" for element, face, _ in edges[name])]
    for name in ("pushed", "held"):
        cards += [f"*NSET,NSET={name}", *(f"{node}," for node in nodes_of(edges[name]))]
    output = "*NODE FILE,OUTPUT=2D\nU\n*EL FILE\nS\n*CONTACT PRINT,SLAVE=slave,MASTER=master\nCF\n*END STEP"
    cards += [
        "*SURFACE INTERACTION,NAME=CONE\n*SURFACE BEHAVIOR,PRESSURE-OVERCLOSURE=LINEAR\n1e6",
        f"*FRICTION\n{friction},1e5",
        "*CONTACT PAIR,INTERACTION=CONE,TYPE=SURFACE TO SURFACE\nslave,master",
        f"*STEP\n*STATIC\n0.25,1,1e-4,0.25\n*BOUNDARY\nheld,2,2\npushed,2,2,{drive_up}",
        output,
        "*STEP\n*STATIC\n0.5,1\n*BOUNDARY,OP=NEW\nheld,2,2",
        output,
    ]
    deck = Path(folder) / "cone.inp"
    fields = solved(deck, cards)
    printed = deck.with_suffix(".dat").read_text().split("total surface force")[1:]
    forces = [[SECTORS * float(value) for value in each.split("\n", 1)[1].split()[:2]] for each in printed]
    middle = min(nodes_of(edges["land"]), key=lambda node: abs(places[node][1] + drive_up))
    on_ring, on_shaft = (
        min(nodes_of(edges[name]), key=lambda node: abs(places[node][1] - z))
        for name, z in (("slave", -drive_up), ("master", 0.0))
    )
    return {
        "drive_up": fields["DISP"][on_ring][1] - fields["DISP"][on_shaft][1],
        "hoop": fields["STRESS"][middle][2],
        "growth": fields["DISP"][middle][0],
        "normal_force": forces[-1][0] / math.hypot(1, slope),
        "force": max(abs(axial) for _, axial in forces),
    }
