"""A case's assemblies, ready to be written for another solver."""

import numpy as np

from ....common.errors import in_file
from ....common.si import MPA
from ....fem.assembly.deck import Side
from ....fem.loads import Load
from ....fem.loads.elements import AXIAL, RADIAL, MeanElements
from ....life.loads.contacts import LoadDistribution
from ....machine.hoop_methods import FINITE_ELEMENTS, on_seat, ring_response
from ....machine.rings import SeatedRing
from ...case.case import Case
from ..running import run

DECK_LEVEL = 0  # Its hoop stress is within about 0.5 %, and CalculiX solves it in under a minute.


def assembly_sides(case: Case) -> tuple[list[Side], list[str]]:
    """The inner assembly and any outer one, and remarks that give racelife's own results for them."""
    with in_file(case.path):
        running = run(case, FINITE_ELEMENTS, case.machine.axisymmetric()) if case.has_life else None
        rows = running.state.whole.rows if running else []
        remarks = [
            f"racelife, step 1: {ring.name} of row {ring.row + 1} has {ring_response(ring).hoop.total / MPA:.5g} MPa"
            for each in case.rings
            for ring in each.rows
        ]
        if running and case.arrangement:
            remarks.append(f"racelife: the preload is {running.preload:.5g} N")
        return [_side(ring, rows) for ring in case.both_rings], remarks


def _side(ring: SeatedRing, rows: list[LoadDistribution]) -> Side:
    elements: dict[Load, float] = {}
    for number, row in enumerate(rows):
        contacts = row.race(ring.section.side)
        elements[MeanElements(number, AXIAL)] = float(contacts.load * np.sin(contacts.angle) @ row.count)
        elements[MeanElements(number, RADIAL)] = float(contacts.load * np.cos(contacts.angle) @ row.count)
    interference = None if ring.fit.interference is None else float(ring.fit.interference)
    model = on_seat(ring).model(DECK_LEVEL, seated=interference is not None)
    return Side(model, ring.mounting, interference, float(ring.fit.pressure or 0), float(ring.speed), elements)
