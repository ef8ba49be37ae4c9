"""A stiffness, in short."""

from collections.abc import Sequence

from ....common.display import Display
from ...analysis.sensitivity.influence import Influence
from ...analysis.sets.rotor import StiffnessTable
from ..tables.stiffness import stiffness_tables
from .summary import Summary, influence_table, thinned


def stiffness_summary(result: StiffnessTable, show: Display, influences: Sequence[Influence] = ()) -> Summary:
    """That at the highest speed, then that at each."""
    along, across, axial = (show.value(each, "stiffness", 4) for each in result.matrices[-1].diagonal()[:3])
    speed = show.value(result.speeds[-1], "speed")
    answer = f"Stiffness at {speed}: {along} along the radial load, {across} across it, {axial} axial"
    why = [thinned(table, 21) for table in stiffness_tables(result, show)]
    return Summary(answer, why, influence_table(influences, show), result.warnings)
