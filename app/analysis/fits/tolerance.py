"""A case at the limits of its tolerances."""

from collections.abc import Sequence

import numpy as np

from ....common.notices import first_of_each, messages
from ....common.si import UM, floats
from ....life.loads.layout import free_clearance
from ....life.preload import harmless_preload
from ....machine.hoop_methods import HoopMethod, ring_response
from ....machine.rings import SeatedRing
from ...case.case import Case
from ..operating_state import OperatingState, run_at
from ..ring_notices import GRIP_CODES, ring_notices
from ..sets.preload import spring_notice
from .makers_seat import is_as_makers_advise

POSITIONS = ("loosest", "mean", "tightest")
ALLOWED_FOR = (
    *GRIP_CODES,
    "hoop-limit",
)  # The makers' own classes leave some assemblies loose, and some over the limit.


def has_tolerance(case: Case) -> bool:
    """Whether the case gives a class for a seat, or a clearance group."""
    return case.group is not None or any(ring.fit.range for ring in case.rings)


def fit_positions(case: Case) -> dict[str, Case]:
    """The loosest, the mean and the tightest assembly that the case's classes and its group allow; or none.

    The tightest has both fits at their tightest, and the least clearance.
    """
    if not has_tolerance(case):
        return {}
    shaft, housing, group = case.fit.range, case.outer.fit.range if case.outer else None, case.group
    if case.arrangement and case.arrangement.is_rigid:  # It is made to its preload, whatever its radial clearance.
        group = None
    clearances = (group.most, group.mean, group.least) if group else (None, None, None)
    return {
        name: case.assembled(
            shaft=getattr(shaft, name) if shaft else None,
            housing=getattr(housing, name) if housing else None,
            clearance=clearance,
        )
        for name, clearance in zip(POSITIONS, clearances, strict=True)
    }


def allowed_for(case: Case, ring: SeatedRing) -> Sequence[str]:
    """The codes not to warn of at the limits of the ring's own seat, since the makers advise that very seat."""
    return ALLOWED_FOR if is_as_makers_advise(case, ring) else ()


def tolerance_warnings(ring: SeatedRing, method: HoopMethod, allowed: Sequence[str] = ()) -> list[str]:
    """What there is to say of a ring at the probable limits of its seat, but for the `allowed` codes."""
    if ring.fit.range is None:
        return []
    at_mean = {notice.code for notice in ring_notices(ring, ring_response(ring, method)) if notice.where}
    warnings, settled = [], {"too-hot", *allowed} | (at_mean & {"loose"})
    for name, interference in zip(("loosest", "tightest"), ring.fit.range.probable, strict=True):
        rows = ring.with_interference(interference).like_rows
        notices = first_of_each(notice for row in rows for notice in ring_notices(row, ring_response(row, method)))
        # The loosest fit can only make the grip worse than at the mean, and the tightest all the rest.
        worse = [notice for notice in notices if (notice.code in GRIP_CODES) == (name == "loosest")]
        texts = messages(notice for notice in worse if notice.code not in settled)
        warnings += [f"at the {name} probable fit, {interference / UM:.1f} µm, {text}" for text in texts]
    return warnings


def clearance_warnings(running: OperatingState, probable: tuple[float, float]) -> list[str]:
    """What holds at the `probable` least or most operating clearance, and not at the mean."""
    case, known = running.case, {notice.code for notice in running.notices if np.any(notice.where)}
    known |= {"light-load", "preload-runaway"}  # These are about the load's unit and the heat, not an assembly.
    at_limits = run_at(case, running.method, free_clearance(case.whole_bearing) - floats(probable))
    notices = at_limits.notices
    if case.arrangement:
        notices = [*notices, *at_limits.set_notices()]
        fits = [ring.fit.range.probable[1] if ring.fit.range else None for ring in case.rings]
        notices.append(spring_notice(case.assembled(fits[0], fits[-1], None), running.method))
    warnings = [] if case.arrangement else _harmful_preload(running, -probable[0])
    for notice in notices:
        held = np.flatnonzero(np.broadcast_to(notice.where, 2))
        if held.size and notice.code not in known:
            warnings.append(f"at the {('tightest', 'loosest')[held[0]]} probable assembly, {notice.text(held[0])}")
    return warnings


def _harmful_preload(running: OperatingState, preload: float) -> list[str]:
    if preload <= 0 or preload <= (harmless := harmless_preload(running.distribution)):
        return []
    return [
        f"at the tightest probable assembly, the rings' growth leaves a diametral preload of {preload / UM:.1f} µm; "
        f"over {harmless / UM:.1f} µm it shortens the life."
    ]
