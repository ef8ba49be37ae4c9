"""Files for other programs: a calibration's folder, solver decks and fields."""

from dataclasses import astuple, fields
from pathlib import Path

from ...common.display import SI, Display
from ...common.errors import SetupError, in_file, require, require_choice
from ...common.files import require_not_input, write_text
from ...common.si import MPA, RPM
from ...geometry import Section
from ...life import Calibration, Material
from ...life.rings.calibration import CalibrationPoint
from ...machine.hoop_methods import solve_fields
from ..analysis.hoop import ring_under_load
from ..analysis.seat_comparison import method_errors
from ..case.case import Case
from .views.build import ring_scene
from .views.render import render, save_png

# The two load cases of NASA TM-106874, Figure 6.
PRESSURE, SPEED = 6.9 * MPA, 15000 * RPM


def write_calibration(
    calibration: Calibration,
    section: Section,
    material: Material,
    folder: Path | str,
    *,
    plots: bool = True,
    show: Display = SI,
) -> list[str]:
    """Write a calibration's JSON, its CSV and the fields of its ring.

    Args:
        calibration: from `calibrate`.
        section: the ring's section.
        material: the ring's material.
        folder: where the files go.
        plots: whether to write the pictures and a page too.
        show: the units to show, such as `Display("us")`.

    Returns warnings: the numbers are written first, and a picture that fails costs none of them.
    """
    from ...fem import load_ring

    folder = Path(folder)
    require_not_input(folder / "calibration.csv")  # Before the first file, so that a refusal leaves none.
    calibration.save(folder / "calibration.json")
    rows = [[field.name for field in fields(CalibrationPoint)], *map(astuple, calibration.points)]
    write_text(folder / "calibration.csv", "".join(",".join(map(str, row)) + "\n" for row in rows))
    loads = {"press": (PRESSURE, 0.0), "speed": (0.0, SPEED)}
    rings = {name: load_ring(section, material, *load, calibration.mesh_tolerance) for name, load in loads.items()}
    for name, ring in rings.items():
        ring.field.write_vtu(folder / f"{name}.vtu")
    if not plots:
        return []

    from .pages.studies import calibration_page
    from .plots.factor_plots import error_maps, factor_panels
    from .plots.figure import figure_of, png

    pictures = {name: png(figure_of(factor_panels(calibration, name == "stress"))) for name in ("eta", "stress")}
    for name, seat in calibration.seats.items():
        if seat.drawing is None:
            pictures[name] = png(error_maps(method_errors(calibration, seat), seat.points, name))
    titles = {"press": f"bore pressure {show.value(PRESSURE, 'stress', 3)}", "speed": show.value(SPEED, "speed")}
    prefix, warnings = f"{section.kind} ring at RF {section.radius_factor:.3g}", []
    try:
        pictures |= zip(
            rings,
            render([ring_scene(ring, f"{prefix}: {titles[name]}", show) for name, ring in rings.items()]),
            strict=True,
        )
    except SetupError as error:
        warnings.append(f"the field pictures were not made. {error}")
    for name, picture in pictures.items():
        save_png(picture, folder / f"{name}.png")
    write_text(folder / "calibration.html", calibration_page(calibration, pictures, warnings))
    return warnings


def export(
    case: Case, path: Path | str, ring: str = "inner", loaded: bool = False, assembly: bool | None = None
) -> None:
    """Write a case for another program.

    Args:
        case: from `load_case`.
        path: an Abaqus or CalculiX deck (.inp), or solved fields (.vtu).
        ring: "inner" or "outer".
        loaded: whether the fields are those of the whole ring under its rolling elements.
        assembly: whether a deck holds every ring, spacer and seat, in contact. By default it does for a mounted set and
            for a drawn seat.
    """
    from ...fem.deck import input_deck

    path = Path(path)
    require_choice(path.suffix.lower(), (".inp", ".vtu"), "--out")
    if assembly is None:
        is_drawn = any(each.mounting.seat.outline for each in case.rings)
        assembly = path.suffix.lower() == ".inp" and not loaded and (case.is_mounted_set or is_drawn)
    if assembly:
        from ...fem.assembly.deck import assembly_deck
        from ..analysis.sets.decks import assembly_sides

        cause = "the whole assembly is written only as an axisymmetric deck"
        require(
            path.suffix.lower() == ".inp" and not loaded, "--assembly", cause, "Write an .inp file, without --loaded"
        )
        case.ring(ring)  # Refuses a ring that the case does not have.
        write_text(path, assembly_deck(*assembly_sides(case)))
        return
    if loaded:
        from ...fem.fourier.solid import solid_of

        require(
            path.suffix.lower() == ".vtu", "--loaded", "a deck holds only the axisymmetric ring", "Write a .vtu file"
        )
        solid_of(ring_under_load(case, ring).ring, case.whole_bearing.element_diameter).write_vtu(path)
        return
    seated = case.ring(ring)
    with in_file(case.path):
        solved = solve_fields(seated)
    if path.suffix.lower() == ".vtu":
        solved.field.write_vtu(path)
    else:
        deck = input_deck(solved.section, solved.mesh, seated.mounting, solved.seat_pressure, float(seated.speed))
        write_text(path, deck)
