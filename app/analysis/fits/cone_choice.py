"""The drive-up of a tapered bore: the makers' own, or the one that makes up for what their table does not know."""

from dataclasses import dataclass, replace
from typing import Any

from ....common.errors import require
from ....common.si import MM, MPA, UM, mm
from ....geometry.seats import far_radius
from ....geometry.tolerances.drive_up import DriveUpRow, drive_up_rows
from ....geometry.tolerances.fits import FitRange
from ....life.rings.departure import closing_by_heat, is_bound_by_heat
from ....life.rings.drive_up import TIMKEN_SLEEVE_FACTOR, Cone, is_hot_journal, sleeve_smoothing
from ....life.scatter import Draws
from ....machine.hoop_methods import on_seat, ring_response
from ....machine.rings import SeatedRing
from .candidates import Candidate, Choice, against_creep, at_hoop_limit, breaks, limits_note, over_hoop_limit
from .makers_seat import beyond_tables, interference_for_load
from .seat_choice import least_for_pressure, listed
from .states import Condition

_STEP = 0.01 * MM  # A drive-up is given in such steps.
_SLIGHT = 0.03  # Of the drive-up. A fitter cannot tell less, so a cause that asks for less changes nothing.


@dataclass(frozen=True, kw_only=True)
class ConeChoice:
    """The least and the most `drive_up` and clearance `reduction`. `table` is the makers' rows, the leading one first.

    `departure` says what was weighed beyond the table.
    """

    cone: Cone
    table: list[DriveUpRow]
    drive_up: tuple[float, float]
    reduction: tuple[float, float]
    departure: str = ""

    @property
    def name(self) -> str:
        """The drive-up in words, such as "0.66 mm to 0.79 mm"."""
        return _in_mm(self.drive_up)

    @property
    def interferences(self) -> FitRange:
        """The least and the most interference that the drive-up makes."""
        return _interferences(self.cone, self.drive_up)

    @property
    def stretches_as_advised(self) -> bool:
        """Whether the ring grows no more than the leading table lets it."""
        return self.reduction[1] <= self.table[0].reduction[1] * (1 + _SLIGHT)

    @property
    def reason(self) -> str:
        """The leading table, the others, and any departure."""
        leading, *others = self.table
        sentences = [
            f"{leading.maker} gives {_in_mm(leading.drive_up)} for spherical rollers on a solid {self.cone.name} cone "
            f"({leading.source})."
        ]
        if others:
            span = min(row.drive_up[0] for row in others), max(row.drive_up[1] for row in others)
            verb = "span" if len(others) > 1 else "gives"
            sentences.append(f"{listed([row.maker for row in others])} {verb} {_in_mm(span)}.")
        return " ".join(filter(None, [*sentences, self.departure]))

    def table_json(self) -> list[dict[str, Any]]:
        """Each maker's row, for the document of `racelife fits --json`."""
        return [
            {
                "maker": row.maker,
                "drive_up_mm": [round(each / MM, 6) for each in row.drive_up],
                "clearance_reduction_um": [round(each / UM, 6) for each in row.reduction],
                "least_residual_um": {group: round(each / UM, 6) for group, each in row.residual.items()},
                "source": row.source,
            }
            for row in self.table
        ]

    def saying(self, why: str) -> "ConeChoice":
        """With one more sentence."""
        return replace(self, departure=f"{self.departure} {why}".strip())

    def moved(self, least: float, most: float, reduction: tuple[float, float]) -> "ConeChoice":
        """With the drive-up of these interferences, in whole steps."""
        least, most = (_STEP * round(float(self.cone.drive_up(each)) / _STEP) for each in (least, most))
        return replace(self, drive_up=(least, most), reduction=reduction)


def _in_mm(pair: tuple[float, float]) -> str:
    return f"{pair[0] / MM:.2f} mm to {pair[1] / MM:.2f} mm"


def _in_um(pair: tuple[float, float]) -> str:
    return f"{pair[0] / UM:.0f} µm to {pair[1] / UM:.0f} µm"


def _interferences(cone: Cone, drive_up: tuple[float, float]) -> FitRange:
    return FitRange(*(float(cone.interference(each)) for each in drive_up))


def makers_rows(cone: Cone) -> list[DriveUpRow]:
    """The makers' drive-ups for the cone, or an error if they give none."""
    rows = drive_up_rows(cone.bore, cone.taper)
    cause = f"the makers' tables of drive-up have no row for a {cone.name} bore of {mm(cone.bore)}"
    remedy = "Take its maker's figure as fit.clearance_reduction, and check it with racelife hoop"
    require(rows, "bearing.bore", cause, remedy)
    return rows


def choose_drive_up(states: list[Condition], cone: Cone) -> ConeChoice:
    """From the leading table. A ring on a cone is always tight, whichever way its load turns."""
    table = makers_rows(cone)
    choice = ConeChoice(cone=cone, table=table, drive_up=table[0].drive_up, reduction=table[0].reduction)
    return _with_min_pressure(_for_hot_journal(_keeping_grip(choice, states), states), states)


def _causes(state: Condition, cone: Cone) -> list[str]:
    """A class comes in steps that hide a slightly hollow shaft. A drive-up does not, so any bore counts."""
    ring = state.inner
    found = [cause for cause in beyond_tables(state, "inner") if ring.needs_grip or "shaft" in cause]
    if far_radius(ring.section, ring.mounting.seat) and not {"the hollow shaft", "the drawn shaft"} & set(found):
        found.insert(0, "the hollow shaft")
    return [f"the {cone.sleeve} sleeve", *found] if cone.sleeve else found


def _keeping_grip(choice: ConeChoice, states: list[Condition]) -> ConeChoice:
    """The drive-up that has the table's grip in the worst of the states that the table does not know."""
    causes = {state: found for state in states if (found := _causes(state, choice.cone))}
    if not causes:
        return choice
    from ....fem.table_grip import interference_to_keep

    cold, table = states[0].inner.cold_at_rest().without("clamp"), choice.interferences
    # The table knows one pair of surfaces.
    ends = [each + sleeve_smoothing(choice.cone, cold.mounting) for each in (table.loosest, table.tightest)]

    def needs(state: Condition) -> list[float]:
        ring, for_load = state.inner.without("clamp"), interference_for_load(state, "inner")
        if not ring.needs_grip:
            ring, for_load = cold, 0.0
        return [interference_to_keep(on_seat(ring), float(ring.speed), end, for_load) for end in ends]

    worst = max(causes, key=lambda state: round(needs(state)[0] / UM))
    least, most = needs(worst)
    times, when = (least + most) / 2 / table.mean, "" if worst.name == "in operation" else f" {worst.name}"
    takes = f"With {listed(causes[worst])}, the same grip takes {times:.2f} times the drive-up{when}"
    if times < 1 + _SLIGHT:
        return choice.saying(f"{takes}, which is too little to change it.")
    # What only makes up for a softer seat leaves the ring's growth as it was.
    more = _lost_share(cold, least) * (least - interference_to_keep(on_seat(cold), 0.0, ends[0]))
    more = more if more > _SLIGHT * choice.reduction[0] else 0.0
    choice = choice.moved(least, most, (choice.reduction[0] + more, choice.reduction[1] + more))
    reduction = f", and {more / UM:.0f} µm more clearance reduction" if more else ""
    timken = f" For a sleeve alone Timken gives {TIMKEN_SLEEVE_FACTOR[choice.cone.taper]:g} times."
    return choice.saying(f"{takes}, so {choice.name}{reduction}.{timken if choice.cone.sleeve else ''}")


def _lost_share(cold: SeatedRing, interference: float) -> float:
    """The clearance that it loses for each further unit of interference."""
    growth = ring_response(cold.with_interference(interference)).growth
    return 2 * float(growth) / (interference - cold.mounting.smoothing)


def _for_hot_journal(choice: ConeChoice, states: list[Condition]) -> ConeChoice:
    """The lower half of the range. The least stays, since the ring must hold before the journal is warm."""
    hot = [state for state in states if is_hot_journal(state.inner.section, state.inner.mounting)]
    if not hot:
        return choice
    closing = max(closing_by_heat(state.inner.section, state.inner.mounting) for state in hot)
    fit, (least, most) = choice.interferences, choice.reduction
    choice = choice.moved(fit.loosest, fit.mean, (least, (least + most) / 2))
    return choice.saying(
        f"The hot journal acts as {choice.cone.drive_up(closing) / MM:.2f} mm more, but the ring must hold when cold "
        "too, so keep to the lower half."
    )


def _with_min_pressure(choice: ConeChoice, states: list[Condition]) -> ConeChoice:
    found = least_for_pressure(states, "inner")
    if found is None:
        return choice
    (least, state), fit = found, choice.interferences
    ring = state.inner
    needs = (
        f"A min_pressure of {ring.fit.min_pressure / MPA:.3g} MPa {state.name} takes a drive-up of "
        f"{choice.cone.drive_up(least) / MM:.2f} mm"
    )
    if least <= fit.loosest:
        return choice.saying(f"{needs}, which that has.")
    more = least - fit.loosest + float(choice.cone.interference(_STEP / 2))  # So that it is rounded up.
    lost = more * _lost_share(ring.cold_at_rest().without("clamp"), least)
    reduction = choice.reduction[0] + lost, choice.reduction[1] + lost
    choice = choice.moved(fit.loosest + more, fit.tightest + more, reduction)
    return choice.saying(f"{needs}, so {choice.name}.")


def with_makers_rows(choice: ConeChoice, states: list[Condition], draws: Draws) -> Choice:
    """The drive-up beside each maker's, with the share of assemblies between creep and the hoop limit."""
    least, most = max(against_creep(state, "inner") for state in states), at_hoop_limit(states)
    is_heated = any(is_bound_by_heat(state.inner.section, state.inner.mounting) for state in states)
    is_ordinary = choice.stretches_as_advised and not is_heated
    broken = "" if is_ordinary else breaks(choice.interferences, states, "inner")

    def candidate(name: str, fit: FitRange, objection: str = "", remark: str = "") -> Candidate:
        sampled = draws.interference(fit, states[0].inner.section.side)
        passing = (sampled > least) & (sampled <= most)
        return Candidate(name=name, probable=fit.probable, objection=objection, passing=passing, remark=remark)

    chosen, departs = candidate(choice.name, choice.interferences, broken), choice.drive_up != choice.table[0].drive_up
    others = [
        candidate(
            f"{row.maker}: {_in_mm(row.drive_up)}",
            _interferences(choice.cone, row.drive_up),
            remark=f"{'for an ordinary case' if departs else 'sound too'}; it reduces by {_in_um(row.reduction)}",
        )
        for row in choice.table[0 if departs else 1 :]
    ]
    is_over = not is_ordinary and choice.interferences.mean > most
    return Choice(
        chosen=chosen,
        candidates=[chosen, *others],
        reason=choice.reason,
        help="A journal that is insulated inside, or less load or speed, would help." if broken else "",
        caveat=over_hoop_limit(f"driven up {choice.name}{' on the hot journal' * is_heated}") if is_over else "",
        note=limits_note(least, most, "drive-up"),
        reach=len(others),
    )
