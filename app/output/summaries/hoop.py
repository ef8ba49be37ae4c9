"""A hoop stress, in short."""

from collections.abc import Sequence

from ....common.display import Display
from ...analysis.hoop import HoopResult
from ...analysis.sensitivity.influence import Influence
from ..tables.hoop import cause_tables, loaded_tables, method_table, tolerance_tables, workshop_tables
from .summary import Summary, influence_table, narrowed, sentences


def hoop_summary(result: HoopResult, show: Display, influences: Sequence[Influence] = ()) -> Summary:
    """Each ring's stress and grip; then the inner ring by every method, and across its tolerance."""
    rings = [result, result.outer] if result.outer else [result]
    answer = _of_bearing(result, show)
    if result.second:
        answer = sentences(
            answer, "In the second bearing, which the tables below leave out:", _of_bearing(result.second, show)
        )
    loaded = [table for ring in rings for table in loaded_tables(ring, show)]
    ends = [narrowed(table) for table in tolerance_tables(result, show)]
    why = [*loaded, method_table(result, show), *ends, *cause_tables(result, show), *workshop_tables(result, show)]
    return Summary(answer, why, influence_table(influences, show), result.warnings)


def _of_bearing(result: HoopResult, show: Display) -> str:
    rings = [result, result.outer] if result.outer else [result]
    return sentences(*(line(ring, show) for ring in rings for line in (_stress, _drive_up, _grip)))


def _stress(result: HoopResult, show: Display) -> str:
    hoop, name = result.ring.hoop_stress(), "outer" if result.seated.name.startswith("outer") else "inner"
    total, peak = (show.value(each, "stress", 4) for each in (hoop.total, result.ring.peak[0]))
    return f"Hoop stress in the {name} ring: {total} at the contact" + (f", {peak} at its peak" if hoop.total else "")


def _drive_up(result: HoopResult, show: Display) -> str | None:
    driven = result.workshop.drive_up if result.workshop else None
    if driven is None:
        return None
    distance, force = show.value(driven.distance, "length", 3), show.value(driven.force, "force", 3)
    lost, *left = (show.value(each, "small", 3) for each in (driven.clearance_lost, *(driven.left or ())))
    leaves = " On average {} are left cold, and {} in operation.".format(*left) if left else ""
    return f"  A drive-up of {distance} needs {force}, and takes {lost} from the clearance.{leaves}"


def _grip(result: HoopResult, show: Display) -> str:
    seated, pressure = result.seated, show.value(result.ring.mean_pressure, "stress", 3)
    seat = seated.mounting.seat_name
    if result.grip is None:
        return f"  The fit pressure is {pressure}." if seated.fit.pressure else f"  No fit is given for the {seat}."
    fit = f"{'A mean' if seated.fit.range else 'An'} interference of {show.value(seated.fit.interference, 'small', 3)}"
    if not result.grip.pressure:
        return f"  {fit} leaves no pressure on the {seat} in operation."
    lift_off = result.grip.lift_off_speed if seated.section.side == result.case.operation.turning else None
    lifts = f" The ring lifts off at {show.value(lift_off, 'speed', 3)}." if lift_off else ""
    return f"  {fit} leaves {pressure} on the {seat}.{lifts}"
