"""A case at the limits of its tolerances."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ....common.notices import Notice, first_of_each, messages
from ....common.si import UM
from ....life.loads.contacts import LoadDistribution
from ....life.preload import harmless_preload
from ....machine.changes import with_rings
from ....machine.hoop_methods import HoopMethod, ring_response
from ....machine.installed import Installed
from ....machine.rings import SeatedRing
from ....machine.sample import Sample
from ....machine.solving import solve
from ....machine.state import State
from ..ring_notices import GRIP_CODES, ring_notices
from ..sets.notices import set_notices, spring_notice
from ..state_notices import contact_notices
from .makers_seat import is_as_makers_advise

# The makers' own classes leave some assemblies loose, and some over the limit.
ALLOWED_FOR = (*GRIP_CODES, "hoop-limit")


def allowed_for(one: Installed, ring: SeatedRing) -> Sequence[str]:
    """The codes not to warn of at the limits of the ring's own seat, since the makers advise that very seat."""
    return ALLOWED_FOR if is_as_makers_advise(one, ring) else ()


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


def clearance_warnings(state: State, notices: list[Notice], sample: Sample) -> list[str]:
    """What holds in the loosest or the tightest probable assembly, and is not among the mean one's `notices`."""
    known = {notice.code for notice in notices if np.any(notice.where)}
    known |= {"light-load", "preload-runaway"}  # These are about the load's unit and the heat, not an assembly.
    at_limits, warnings = solve(replace(sample.probable, elastic=state.machine.elastic), state.duty), []
    notices = [*contact_notices(at_limits), *set_notices(at_limits)]
    if state.machine.setting:
        tight = with_rings(
            state.machine,
            lambda ring: replace(ring, fit=ring.fit.at(ring.fit.range.probable[1])) if ring.fit.range else ring,
        )
        notices.append(spring_notice(Installed(tight, state.duty)))
    else:
        warnings = _harmful_preload(state.whole.rows[0], -float(at_limits.whole.rows[0].clearance.min()))
    for notice in notices:
        held = np.flatnonzero(np.broadcast_to(notice.where, 2))
        if held.size and notice.code not in known:
            warnings.append(f"at the {('loosest', 'tightest')[held[-1]]} probable assembly, {notice.text(held[-1])}")
    return warnings


def _harmful_preload(row: LoadDistribution, preload: float) -> list[str]:
    if preload <= 0 or preload <= (harmless := harmless_preload(row)):
        return []
    return [
        f"at the tightest probable assembly, the rings' growth leaves a diametral preload of {preload / UM:.1f} µm; "
        f"over {harmless / UM:.1f} µm it shortens the life."
    ]
