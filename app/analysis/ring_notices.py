"""Warnings about a ring: its grip, its strength, its temperature, and the method that found its stress."""

from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray

from ...common.notices import Notice
from ...common.si import MM, MPA, UM, ZERO_CELSIUS, Floats, Values, floats
from ...geometry.assembly import covered_share
from ...geometry.materials import Material
from ...geometry.seats import seat_area
from ...geometry.section import INNER
from ...geometry.tolerances.drive_up import drive_up_rows
from ...geometry.tolerances.iso492 import COARSE_CLASSES
from ...life.rings.drive_up import Cone, advised_interference
from ...life.rings.hoop import HoopStress, RacewayResponse, closed_form_hoop, raceway_growth, ring_theory
from ...life.rings.lame import LameFit
from ...life.rings.limits import FIT_HOOP_LIMIT, SPLIT_HOOP_STRESS, clamp_change, ring_stress, seat_stress
from ...machine.hoop_methods import HoopMethod
from ...machine.rings import SeatedRing

GRIP_CODES = ("loose", "partly-open", "low-pressure", "hot-grip")
FAR_OFF = 0.1


def ring_notices(ring: SeatedRing, response: RacewayResponse) -> list[Notice]:
    """All that there is to say of a ring and its seat, whichever method gave its `response`."""
    hottest = np.maximum(ring.mounting.ring_temperature, ring.mounting.raceway_temperature)
    notices = [
        *_strength_notices(ring, response),
        too_hot(ring.mounting.material, hottest, "material"),
        _steep_heat(ring),
    ]
    if response.mesh_error is not None:
        notices.append(_stalled_mesh(ring, response.mesh_error))
    if ring.fit.interference is not None:
        notices += _grip_notices(ring, response)
        if ring.fit.cone:
            notices += _short_drive_up(ring, ring.fit.cone, response)
        if np.any(ring.mounting.clamp_force):
            notices.append(_clamp_heat(ring))
    return notices


def _stalled_mesh(ring: SeatedRing, error: Floats) -> Notice:
    text = (
        f"the {ring.name}'s hoop stress has a mesh error of {{:.2f}} %, and finer meshes hardly lower it. "
        "A sharp lip or notch beside the raceway does that."
    )
    return Notice("mesh-error", error > ring.mesh_tolerance, text, (100 * error,))


def _steep_heat(ring: SeatedRing) -> Notice:
    """Through a wall of 4 mm, 15 K drive 17 W into each cm² of the seat. Few bearings make that much heat."""
    warming = np.abs(ring.mounting.raceway_warming)
    text = (
        f"the {ring.name}'s raceway is {{:.0f}} K from its seat, which makes a large thermal stress. The two usually "
        "lie a few kelvin apart: check both temperatures."
    )
    return Notice("steep-heat", warming > 15 + 1e-6, text, (warming,))


def _clamp_heat(ring: SeatedRing) -> Notice:
    mounting, change = ring.mounting, clamp_change(ring.section, ring.mounting)
    text = (
        f"{mounting.table}.clamp_force is taken as that in operation. But the {mounting.seat_name} and the {ring.name} "
        "grow unequally, which changes a rigid clamp by about {:+.0f} N from 20 °C. Allow for that, or clamp through "
        "a spring."
    )
    matters = np.greater(mounting.clamp_force, 0) & (np.abs(change) > 0.5 * mounting.clamp_force)
    return Notice("clamp-heat", matters, text, (change,))


def _grip_notices(ring: SeatedRing, response: RacewayResponse) -> Iterator[Notice]:
    mounting, pressure, seated = ring.mounting, response.pressure, floats(response.contact_fraction)
    grips = pressure > 0
    # A ring that stands still under its load may be loose, unless the case asks for a pressure.
    if not (ring.needs_grip or ring.fit.min_pressure):
        return
    where = "on its shaft" if ring.section.side == INNER else "in its housing"
    cold = floats(ring.fit.interference) - mounting.smoothing
    text = (
        f"the {ring.name} grips only when hot: at 20 °C it has {{:.1f}} µm of play, and can spin {where} at each start."
    )
    yield Notice("hot-grip", grips & (cold <= 0), text, (np.abs(cold) / UM,))
    text = f"the {ring.name} is loose {where}: there is no fit pressure, and it can creep or spin."
    if np.all((cold <= 0) & (floats(ring.fit.interference) > 0)):
        text += f" Smoothing takes all its interference; for finer surfaces, give {mounting.table}.smoothing."
    yield Notice("loose", ~grips, text)
    surface = "bore" if ring.section.side == INNER else "outer ring"
    text = f"only {{:.0f}} % of the {surface} bears on the {mounting.seat_name}."
    # An undercut is sound, and takes up to a fifth of a ring's width.
    least = 0.9 * max(covered_share(ring.section, mounting.seat), 0.8)
    yield Notice("partly-open", grips & (seated < least), text, (100 * seated,))
    text = f"the fit pressure of {{:.3g}} MPa is under {mounting.table}.min_pressure."
    yield Notice("low-pressure", grips & (pressure < ring.fit.min_pressure), text, (pressure / MPA,))


def _short_drive_up(ring: SeatedRing, cone: Cone, response: RacewayResponse) -> Iterator[Notice]:
    """Half is racelife's own figure. A precision bearing is driven up only as far as its clearance asks."""
    rows = drive_up_rows(cone.bore, cone.taper)
    if rows and ring.needs_grip and ring.fit.tolerance_class in COARSE_CLASSES:
        least, given = min(row.drive_up[0] for row in rows), cone.drive_up(floats(ring.fit.interference))
        text = (
            f"the drive-up of {{:.3g}} mm is under half the least that a maker gives, {least / MM:.3g} mm, so the ring "
            "can work loose. It counts from first contact."
        )
        yield Notice("short-drive-up", (given < least / 2) & (response.pressure > 0), text, (given / MM,))


def _is_driven_as_advised(ring: SeatedRing, by_fit: Floats) -> NDArray[np.bool]:
    """Whether the fit is within some maker's drive-up or clearance reduction, with all that heat adds to it."""
    cone, section, mounting = ring.fit.cone, ring.section, ring.mounting
    rows = drive_up_rows(cone.bore, cone.taper) if cone else []
    if not (cone and rows) or ring.fit.interference is None:
        return np.asarray(False)
    tightest = np.maximum(ring.fit.interference, mounting.overlap(section, ring.fit.interference) + mounting.smoothing)
    # Two rows lose the mean of their growths, and the section's own row is the one that grows more.
    of_both = by_fit * (1 + ring_theory(section.on_each_row[-1])[0] / ring_theory(section)[0])
    reduction = raceway_growth(section, mounting.material, of_both)
    by_drive_up = tightest <= 1.001 * advised_interference(cone, max(row.drive_up[1] for row in rows))
    # The twentieth is for the reduction's estimate from the stress.
    return np.asarray(by_drive_up | (reduction <= 1.05 * max(row.reduction[1] for row in rows)))


def _drive_up_causes(ring: SeatedRing) -> tuple[str, tuple[Values, ...]]:
    """For a warning of too much stress, the sentence that names a cone's causes, and its figures."""
    cone, mounting = ring.fit.cone, ring.mounting
    if cone is None or ring.fit.interference is None:
        return "", ()
    text, figures = " The drive-up is {:.3g} mm", [cone.drive_up(ring.fit.interference) / MM]
    if rows := drive_up_rows(cone.bore, cone.taper):
        text += f", where {rows[0].maker} gives {rows[0].drive_up[0] / MM:g} mm to {rows[0].drive_up[1] / MM:g} mm"
    by_heat = np.maximum(mounting.overlap(ring.section, mounting.smoothing), 0)
    if np.any(by_heat > UM):
        text += ", and the hotter shaft acts as {:.3g} mm more"
        figures.append(cone.drive_up(by_heat) / MM)
    return f"{text}.", tuple(figures)


def _cold_pressure(ring: SeatedRing) -> Floats:
    """Lamé's pressure at 20 °C and at rest, where most fits are at their tightest."""
    if ring.fit.interference is None:
        return floats(0)
    return LameFit(ring.section, ring.mounting.cold()).pressure(ring.fit.interference, 0.0)


def fit_stress(ring: SeatedRing, in_operation: Values) -> Floats:
    """The size of the hoop stress that the fit alone puts in the raceway: `in_operation`, or cold if that is more."""
    per_pressure, _ = ring_theory(ring.section)
    return np.maximum(np.abs(in_operation), np.abs(per_pressure) * _cold_pressure(ring))


def _strength_notices(ring: SeatedRing, response: RacewayResponse) -> Iterator[Notice]:
    section, mounting, hoop = ring.section, ring.mounting, response.hoop
    pressure = np.maximum(response.pressure, _cold_pressure(ring))
    stress = np.maximum(ring_stress(section, pressure, 0.0), ring_stress(section, response.pressure, hoop.speed))
    strength = mounting.material.yield_strength or np.inf
    over = "{:.0f} MPa, over the yield strength of {:.0f} MPa. No result here holds."
    yield Notice(
        "yield", stress > strength, f"the {ring.name} yields: it reaches {over}", (stress / MPA, strength / MPA)
    )
    if ring.fit.interference is not None:
        # The clamp's tension adds to the fit's compression, as it does in von Mises' stress at the worst.
        stress = seat_stress(section, mounting.seat, pressure) + mounting.clamp_force / seat_area(
            section, mounting.seat
        )
        strength = mounting.seat_material.yield_strength or np.inf
        text = f"the {mounting.seat_name} yields: it reaches {over}"
        yield Notice("yield", stress > strength, text, (stress / MPA, strength / MPA))
    splits = hoop.total > SPLIT_HOOP_STRESS
    causes, figures = _drive_up_causes(ring)
    text = (
        f"the hoop stress of {{:.0f}} MPa may split a through-hardened {ring.name} at its first crack, long before "
        f"the life shown: at {SPLIT_HOOP_STRESS / MPA:.0f} MPa NSK found that it takes case-hardened M50-NiL to "
        "hold a crack."
    )
    yield Notice("ring-split", splits, text + causes, (hoop.total / MPA, *figures))
    # A stress that is given outright may be due to speed, so without a mesh the pressure speaks for the fit.
    by_fit = fit_stress(
        ring, response.pressure * ring_theory(section)[0] if response.mesh_error is None else hoop.press
    )
    limit = f"NTN's limit of {FIT_HOOP_LIMIT / MPA:.0f} MPa"
    text = f"the fit puts {{:.0f}} MPa of hoop stress in the {ring.name}, over {limit}."
    is_over = (by_fit > FIT_HOOP_LIMIT) & ~splits & ~_is_driven_as_advised(ring, by_fit)
    yield Notice("hoop-limit", is_over, text + causes, (by_fit / MPA, *figures))


def too_hot(material: Material, temperature: Values, table: str) -> Notice:
    """The warning that the material of `table` is over its highest service temperature."""
    limit = material.max_temperature or np.inf
    text = (
        f"{{:.0f}} °C is over the {limit - ZERO_CELSIUS:.0f} °C at which {material.name} keeps its hardness and size, "
        f"and no life model here counts that. For a stabilised grade, give {table}.max_temperature."
    )
    return Notice("too-hot", temperature > limit + 1e-6, text, (temperature - ZERO_CELSIUS,))


def far_off(method: str, hoop: HoopStress, reference: HoopStress, judge: str) -> Iterator[Notice]:
    """Warn where a part of `hoop` that matters is over FAR_OFF from `reference`."""
    for cause, part, true_part in (("fit", hoop.press, reference.press), ("speed", hoop.speed, reference.speed)):
        value, true = np.broadcast_arrays(part, true_part)
        error = np.divide(value - true, true, out=np.zeros_like(value), where=true > 0)
        text = f"the {method} method is far off here: its stress from the {cause} differs by {{:+.0f}} % from {judge}."
        yield Notice("method-off", np.abs(error) > FAR_OFF, text, (100 * error,))


def seat_form_notices(ring: SeatedRing, method: HoopMethod) -> Iterator[Notice]:
    """Where a calibration on the seat does not hold."""
    section, mounting, calibration = ring.section, ring.mounting, method.calibration
    if calibration:
        seat = calibration.seats[mounting.seat_name]
        for text in (
            *calibration.mismatches(section, mounting.material),
            *seat.mismatches(section, mounting, ring.speed),
        ):
            yield Notice("calibration", True, text)
    opens = method.seat_form(ring).is_partly_open(section, mounting, floats(ring.fit.interference), ring.speed)
    text = f"the {ring.name}'s seat is partly open, and the calibrated form holds only while it is closed. Use fe."
    yield Notice("method-off", opens, text)


def method_notices(ring: SeatedRing, method: HoopMethod, response: RacewayResponse, angle: Values) -> Iterator[Notice]:
    """What is doubtful about a closed form, as far as that can be told without a mesh."""
    if method.name in ("fe", "given"):
        return
    if method.is_for_seat(ring):
        yield from seat_form_notices(ring, method)
        return
    if ring.mounting.seat.outline and ring.fit.interference is not None:
        name = ring.mounting.seat_name
        text = f"the {method.name} method sees the drawn {name} as a plain tube. Use fe, or calibrate on this case."
        yield Notice("uneven-pressure", response.pressure > 0, text)
    if ring.section.side != INNER:
        text = "a closed form takes Lamé's pressure, and in a long housing the true one can be 70 % higher. Use fe."
        yield Notice("uneven-pressure", (ring.fit.interference is not None) & (response.pressure > 0), text)
        return
    section, material, seat = ring.section, ring.mounting.material, ring.mounting.seat
    if method.calibration:
        yield from (Notice("calibration", True, text) for text in method.calibration.mismatches(section, material))
    if method.name == "section":
        thick = section.seat_radius < 2 * (section.outer_radius - section.bore_radius)
        yield Notice("method-off", thick, "ring theory is rough for a ring this thick beside its bore: use fe.")
        text = "ring theory keeps the section rigid; a drawn one with ribs can bend enough to put it 20 % off. Use fe."
        yield Notice("method-off", section.kind == "file", text)
    elif method.name != "calibrated":
        theory = closed_form_hoop("section", section, material, response.pressure, ring.speed, angle)
        yield from far_off(method.name, response.hoop, theory, "ring theory")
    if ring.fit.interference is not None:
        thin = seat.overhang != 0 and seat.wall(section) < 0.4 * section.seat_radius
        text = "Lamé leaves out the shaft beyond the ring; on a shaft this hollow the true pressure can be 20 % higher."
        yield Notice("hollow-shaft", thin, text)
        text = (
            "a closed form spreads the fit pressure evenly, and a shaft does not: its stress can be 20 % off. Use fe."
        )
        yield Notice("uneven-pressure", (section.kind != "plain") & (response.pressure > 0), text)
