"""Properties that every case must have. Each function takes a case's tables, and returns a relative miss."""

from dataclasses import replace

import numpy as np

from racelife.app import (
    analyse_hoop,
    analyse_life,
    analyse_rated_life,
    compare_fits,
    grid_points,
    load_case,
    load_rated_case,
    run_sweep,
)
from racelife.app.analysis.sets.rotor import stiffness_table
from racelife.machine import combine, rate, solve
from racelife.machine.solving import as_made, preload_of

ZEROS = ("fit.clamp_force", "operation.axial_load", "fit.shaft_bore", "life.residual_stress")


def miss(*pairs):
    return max(abs(float(one) - float(other)) / max(abs(float(one)), abs(float(other)), 1e-30) for one, other in pairs)


def answers(case):
    """The life, the axial and the radial stiffness, the greatest hoop stress and the preload, the last two over 1."""
    state = solve(case.machine, case.duty)
    hoop = max(each.hoop[0] for each in state.bearings) + 1e6
    stiffness = np.diag(state.whole.stiffness_matrix)[[2, 0]]
    return combine(rate(state)).life, *stiffness, hoop, preload_of(state.machine, case.duty) + 1


def commands_agree(tables):
    """Life, sweep, a duty cycle of one step, stiffness, hoop, fits, the catalogue's method and the one solve."""
    case = load_case(tables)
    result, speed = analyse_life(case, samples=100), float(case.duty.speed)
    found, rpm = result.to_json(), tables["operation"]["speed"].split()[0]
    swept = run_sweep(case, grid_points([f"speed [rpm]={rpm}", "time_share=1"]))
    pairs = [(found[key], swept.results[key][0]) for key in ("life_Mrev", "hoop_stress_MPa", "life_h")]
    pairs += [(found["life_h"], swept.duty.lives["life_h"]), (result.life.life, answers(case)[0])]
    if found["catalogue_life_h"]:
        ratings = {
            f"{table}.dynamic_rating": f"{each.rating.dynamic} N"
            for table, each in zip(("bearing", "second_bearing"), case.machine.supports, strict=False)
            if table in tables
        }
        ratings |= {
            key.replace("dynamic", "static"): f"{each.rating.static} N"
            for key, each in zip(list(ratings), case.machine.supports, strict=False)
        }
        pairs.append((found["catalogue_life_h"], swept.duty.lives["catalogue_life_h"]))
        if (
            case.bearing.is_roller or case.bearing.contact_angle > 0.35
        ):  # Other balls' Y goes by the f0 of their inside.
            pairs.append((result.basic_rating_life, analyse_rated_life(load_rated_case(tables, ratings)).life))
    if case.bearing.traits.has_inside:
        pairs.append(
            (stiffness_table(case, np.array([speed])).matrices[0, 0, 0], found["stiffness"]["matrix_5x5"][0][0])
        )
    hoop = analyse_hoop(case)
    pairs.append((hoop.ring.mean_pressure + 1e6, (result.rows or [result])[0].running.ring.pressure + 1e6))
    if "fit" in tables and case.group is None and "housing" not in tables:
        (own,) = compare_fits(case, [tables["fit"]["shaft_class"]]).classes
        pairs.append((own.life, result.fits["tightest"].life.life))
    return miss(*pairs)


def stiffness_is_the_slope(tables):
    """The compliance along and across the axis. The matrix holds the cage's speed, so the bearings are at rest."""
    case = load_case(tables)
    machine, duty = as_made(case.machine, case.duty), replace(case.duty, speed=0.0)
    # A longer step can cross the kink where a roller, or a part of a seat, comes to bear.
    step = 1e-5 * duty.radial_load * np.array([[0, 1, 0, -1, 0], [0, 0, 1, 0, -1]])
    if not case.bearing.traits.carries_thrust:
        step[0] = 0
    whole = solve(
        machine, replace(duty, axial_load=duty.axial_load + step[0], radial_load=duty.radial_load + step[1])
    ).whole
    axes = [0, 1, 2][not case.bearing.traits.carries_thrust : 2 + whole.points.tilt_free]
    stiffness = (whole.as_one if machine.setting else whole.rows[0]).stiffness[0]
    compliance = np.diag(np.linalg.inv(stiffness[np.ix_(axes, axes)]))
    slopes = [
        (whole.deflection[1 + axis, axis] - whole.deflection[3 + axis, axis]) / (2e-5 * duty.radial_load)
        for axis in axes
        if axis < 2
    ]
    return miss(*zip(compliance, slopes, strict=False))


def same_from_the_other_end(tables):
    """A pair with its bearings, and their loads, exchanged and its thrust reversed. Other cases have no other end."""
    operation = tables["operation"]
    if "radial_loads" not in operation:
        return 0.0
    turned = tables | {
        "operation": operation
        | {"radial_loads": operation["radial_loads"][::-1], "axial_load": f"-{operation['axial_load']}"}
    }
    if "second_bearing" in tables:
        turned |= {"bearing": tables["second_bearing"], "second_bearing": tables["bearing"]}
    return miss(*zip(answers(load_case(tables)), answers(load_case(turned)), strict=True))


def tiny_change_is_tiny(tables):
    """Speed, thrust and temperature by a millionth, and a key of zero for each that is left out."""
    case = load_case(tables)
    duty, own = case.duty, answers(case)
    nudged = {
        "speed": duty.speed * (1 + 1e-6),
        "axial_load": duty.axial_load * (1 + 1e-6),
        "ring_temperature": duty.ring_temperature + 1e-5,
    }
    zeros = {key: 0.0 for key in ZEROS if not case.gives(key)}
    return max(miss(*zip(own, answers(case.with_values(values)), strict=True)) for values in (nudged, zeros))


# Each with the miss that it may have. Two commands may stop at different meshes, and a slope has its own error.
PROPERTIES = {
    commands_agree: 1e-3,
    stiffness_is_the_slope: 0.02,
    same_from_the_other_end: 1e-3,
    tiny_change_is_tiny: 1e-3,
}
