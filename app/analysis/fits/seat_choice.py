"""The seat of one ring: the makers' own, or the one that makes up for what their tables do not know."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

from ....common.si import MPA, UM
from ....geometry.tolerances.fits import SeatLimits
from ....geometry.tolerances.seat_classes import TableSeat
from ....life.rings.departure import (
    BINDING_KELVIN,
    closing_by_heat,
    drawn_step,
    is_soft,
    looser_classes,
    seat_with_at_least,
    seat_with_more,
    steel_growth,
    tighter_classes,
)
from ....machine.hoop_methods import on_seat
from ....machine.rings import SeatedRing
from .makers_seat import beyond_tables, interference_for_load, slides_on_spring, table_seats
from .states import Condition


@dataclass(frozen=True, kw_only=True)
class SeatChoice:
    """The `limits` for the drawing. `table` is what the makers give at `load_ratio`, the leading one first.

    `departure` says what was weighed beyond the table. `caveat` is a warning, and `objection` says why the seat
    will not do, though it is the closest.
    """

    limits: SeatLimits
    table: list[TableSeat]
    load_ratio: float
    departure: str = ""
    caveat: str = ""
    objection: str = ""

    @property
    def is_makers(self) -> bool:
        """Whether one of the tables gives this very seat."""
        return any(each.limits == self.limits for each in self.table)

    @property
    def target(self) -> tuple[float, float] | None:
        """The interference to aim at if the parts are matched. It moves with the limits."""
        return self.table[0].target_on(self.limits)

    @property
    def reason(self) -> str:
        """The leading table, the others, any departure and any target."""
        leading, *others = self.table
        at = f", at P/C = {self.load_ratio:.2g}" if self.load_ratio else ", with no load known"
        at = "" if "stationary" in leading.row else at
        sentences = [f"{leading.maker} gives {leading.limits.name} for {leading.row}{at} ({leading.source})."]
        said = {leading.limits: leading.maker}
        for other in others:
            if other.limits not in said:
                row = "" if other.row == leading.row else f" for {other.row}"
                source = "" if other.source == leading.source else f" ({other.source})"
                sentences.append(f"{other.maker} gives {other.limits.name}{row}{source}.")
            elif other.limits == leading.limits:
                sentences.append(f"So does {other.maker}.")
            said[other.limits] = other.maker
        sentences.append(self.departure)
        if self.target:
            least, most = (round(each / UM, 2) + 0.0 for each in self.target)
            aim = f"an interference of {least:g} µm to {most:g} µm"
            if most < 0:
                aim = f"a play of {-most:g} µm to {-least:g} µm"
            sentences.append(f"If the parts are matched, aim at {aim}.")
        return " ".join(filter(None, sentences))

    def table_json(self) -> list[dict[str, Any]]:
        """Each maker's seat, for the document of `racelife fits --json`."""
        return [
            {"maker": each.maker, "class": each.limits.name, "for": each.row, "source": each.source}
            for each in self.table
        ]

    def departing(self, limits: SeatLimits, why: str) -> "SeatChoice":
        """With these limits, and one more sentence."""
        return replace(self, limits=limits, departure=f"{self.departure} {why}".strip())


def choose_seat(states: list[Condition], name: str, classes: Sequence[str] | None = None) -> SeatChoice:
    """For the "inner" or the "outer" ring, out of `classes` if they are given.

    The state that gets the tightest seat from the tables leads. An ordinary case takes no finite elements.
    """
    tables = {state: table_seats(state, name) for state in states if state.is_operating}
    leading = max(tables, key=lambda state: (tables[state][0].limits.tightness, state.load_ratio))
    choice = SeatChoice(limits=tables[leading][0].limits, table=tables[leading], load_ratio=leading.load_ratio)
    gripping = [state for state in states if state.ring(name).needs_grip]
    choice = _keeping_grip(choice, gripping, name) if gripping else _keeping_play(choice, states, name)
    choice = _with_min_pressure(choice, states, name)
    return _out_of(choice, classes, states, name) if classes else choice


def _keeping_grip(choice: SeatChoice, states: list[Condition], name: str) -> SeatChoice:
    """The seat that has the table's grip in the worst of the states that the tables do not know.

    It is the class with the nearest mean interference, or limits past the tightest class. A spindle's limits and its
    target move together. The interference never falls as the load, the speed or the shaft's bore grows.
    """
    causes = {state: found for state in states if (found := beyond_tables(state, name))}
    if not causes:
        return choice
    from ....fem.table_grip import interference_to_keep

    by_table = choice.limits.fit(states[0].ring(name).fit.tolerance_class).mean
    needs = {}
    for state in causes:
        ring = state.ring(name).without("clamp")  # The tables are for clamped rings too.
        needs[state] = interference_to_keep(
            on_seat(ring), float(ring.speed), by_table, interference_for_load(state, name)
        )
    worst = max(needs, key=lambda state: round(needs[state] / UM, 3))
    more = needs[worst] - by_table
    limits = seat_with_more(choice.limits, more)
    if limits == choice.limits and causes[worst] == ["the load past the table's end"]:
        return choice  # The reason already names that load, and the heaviest row.
    figure = f"{more / UM:.1f} µm more interference"
    if by_table > 5 * UM and needs[worst] > 1.1 * by_table:
        figure = f"{needs[worst] / by_table:.1f} times the interference, {needs[worst] / UM:.1f} µm on average"
    when = "" if worst.name == "in operation" else f" {worst.name}"
    outcome = "which is too little to change that" if limits == choice.limits else f"so {limits.name}"
    is_light_alloy = name == "outer" and is_soft(worst.ring(name).mounting)
    if is_light_alloy and limits == choice.limits and (tighter := tighter_classes(limits)):
        limits = tighter[0]
        outcome = f"and NSK asks for a tighter fit in light alloy, so {limits.name}"
    return choice.departing(limits, f"With {listed(causes[worst])}, the same grip takes {figure}{when}, {outcome}.")


def listed(words: list[str]) -> str:
    """The `words` as a list in a sentence, such as "a, b and c"."""
    return " and ".join(filter(None, [", ".join(words[:-1]), words[-1]]))


def _keeping_play(choice: SeatChoice, states: list[Condition], name: str) -> SeatChoice:
    """A ring under a stationary load must still slide where heat closes its seat, and not rattle where it opens."""
    rings = [state.ring(name) for state in states]
    by_heat = [closing_by_heat(ring.section, ring.mounting) for ring in rings]
    ordinary = steel_growth(choice.limits.diameter, BINDING_KELVIN)
    if max(by_heat) > ordinary:
        return _loosened(choice, rings[0], max(by_heat), ordinary)
    if -min(by_heat) > ordinary:
        return _opened(choice, states[0], -min(by_heat))
    if is_soft(rings[0].mounting) and not any(by_heat):
        why = "Light alloy may need a tighter seat when it is warm: give the temperatures."
        return choice.departing(choice.limits, why)
    return choice


def _loosened(choice: SeatChoice, ring: SeatedRing, closing: float, ordinary: float) -> SeatChoice:
    """The tightest seat that gives back what heat takes beyond the ordinary."""
    start, wanted = choice.limits, choice.limits.tightness - (closing - ordinary)
    if start.iso_class:
        ladder = [start, *looser_classes(start)]
        limits = next((each for each in ladder if each.tightness <= wanted), ladder[-1])
    else:  # A spindle's housing has no play to spare.
        limits = start.tightened(-drawn_step(closing))
    choice = choice.departing(limits, f"Temperature closes the seat by {closing / UM:.0f} µm, so {limits.name}.")
    if limits.fit(ring.fit.tolerance_class).mean + closing <= ring.mounting.smoothing:
        return choice
    caveat = f"even with {limits.name}, most {ring.name}s are gripped at times: a floating bearing would lock."
    return replace(choice, caveat=caveat)


def _opened(choice: SeatChoice, state: Condition, opening: float) -> SeatChoice:
    """A housing goes one class tighter, as far as J7: the tightest in which the makers say that a ring can slide."""
    start = choice.limits
    opens = f"Temperature opens the seat by {opening / UM:.0f} µm"
    if start.is_shaft:
        return choice.departing(start, f"{opens}.")
    insert = "An O-ring or a steel insert keeps the ring from turning in the play that is left."
    tighter = tighter_classes(start)[0] if start.iso_class == "H7" and not slides_on_spring(state) else start
    if tighter.iso_class == "J7":
        return choice.departing(tighter, f"{opens}, so J7, the tightest that still slides when cold. {insert}")
    return choice.departing(start, f"{opens}, but the ring must slide when cold. {insert}")


def least_for_pressure(states: list[Condition], name: str) -> tuple[float, Condition] | None:
    """The interference that keeps `min_pressure` in every state, and the state that needs it; None if none is asked."""
    needs = {}
    for state in states:
        ring = state.ring(name)
        if ring.fit.asks_pressure:
            needs[state] = on_seat(ring).required_interference(ring.fit.min_pressure, float(ring.speed))
    return max(((need, state) for state, need in needs.items()), key=lambda pair: pair[0], default=None)


def _with_min_pressure(choice: SeatChoice, states: list[Condition], name: str) -> SeatChoice:
    found = least_for_pressure(states, name)
    if found is None:
        return choice
    least, state = found
    fit = state.ring(name).fit
    limits = seat_with_at_least(choice.limits, least, fit.tolerance_class)
    needs = f"A min_pressure of {fit.min_pressure / MPA:.3g} MPa {state.name} takes {least / UM:.1f} µm"
    outcome = f"which {limits.name} has" if limits == choice.limits else f"so {limits.name}"
    return replace(choice.departing(limits, f"{needs} at the loosest probable fit, {outcome}."), caveat="")


def _out_of(choice: SeatChoice, classes: Sequence[str], states: list[Condition], name: str) -> SeatChoice:
    """The chosen class if it is among them, or else another maker's, or else the nearest that grips as well."""
    if choice.limits.iso_class in classes:
        return choice
    wanted, ring = choice.limits, states[0].ring(name)
    offered = [SeatLimits.of_class(each, wanted.diameter, wanted.is_shaft) for each in classes]
    sound = [each.limits for each in choice.table if each.limits in offered and choice.is_makers]
    if not sound:
        sound = [each for each in offered if not ring.needs_grip or each.tightness >= wanted.tightness]
    if found := least_for_pressure(states, name):
        sound = [each for each in offered if each.fit(ring.fit.tolerance_class).probable[0] > found[0]]
    limits = min(sound or offered, key=lambda each: abs(each.tightness - wanted.tightness))
    choice = choice.departing(limits, f"Of the classes given, {limits.name} comes nearest to {wanted.name}.")
    if not sound:
        return replace(choice, objection=f"too loose: the ring needs {wanted.name}")
    if not ring.needs_grip and limits.fit(ring.fit.tolerance_class).mean > ring.mounting.smoothing:
        return replace(
            choice, caveat=f"on {limits.name}, most {ring.name}s are gripped: a floating bearing would lock."
        )
    return choice
