"""The commands that make a picture, a page or a file of one case."""

import sys
from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from ...common.errors import require
from ...common.files import json_text, write_text
from ..output.terminal import say, show, warn
from .options import AsJson, CasePath, Loaded, RingName, Units, display_for

TextOut = Annotated[Path | None, Option("--out", metavar="FILE", help="Write it to this file, in UTF-8.")]


def _written(path: Path, as_json: bool, warnings: list[str]) -> None:
    warn(warnings)
    say(f"wrote {path}")
    show(as_json, lambda: {"file": str(path), "warnings": warnings}, list)


def view(
    case: CasePath,
    screenshot: Annotated[
        Path | None, Option(metavar="PNG", help="Write a picture instead of opening a window.")
    ] = None,
    component: Annotated[
        str | None,
        Option(
            metavar="C",
            help="hoop, radial, axial, shear or von-mises. "
            "With --subsurface: von-mises, max-shear, orthogonal-shear or octahedral-shear.",
        ),
    ] = None,
    scale: Annotated[float | None, Option(metavar="X", help="Exaggeration of the deformation; 0 for none.")] = None,
    subsurface: Annotated[bool, Option("--subsurface", help="Show the stress under the contact instead.")] = False,
    ring: RingName = "inner",
    loaded: Loaded = False,
    units: Units = "si",
    as_json: AsJson = False,
) -> None:
    """Show the section and the cut-away ring; with no display, write a PNG."""
    from ..analysis.hoop import ring_warnings
    from ..case.case import load_case
    from ..output.views.view import view_case

    read, display = load_case(case), display_for(units)
    path = view_case(
        read,
        screenshot,
        component=component,
        exaggeration=scale,
        subsurface=subsurface,
        show=display,
        ring=ring,
        loaded=loaded,
    )
    warnings = ring_warnings(read, ring)
    if subsurface and scale is not None:
        warnings.append("--scale has no effect with --subsurface.")
    if path:
        _written(path, as_json, warnings)
    else:
        warn(warnings)


def report(
    case: CasePath,
    out: Annotated[Path, Option(metavar="FILE", help="The HTML page to write.")],
    units: Units = "si",
    as_json: AsJson = False,
) -> None:
    """Write one self-contained HTML page about a case."""
    from ..case.case import load_case
    from ..output.pages.report import write_report

    _written(out, as_json, write_report(load_case(case), out, display_for(units)))


def export(
    case: CasePath,
    out: Annotated[Path, Option(metavar="FILE", help="A .inp deck, or .vtu fields.")],
    ring: RingName = "inner",
    loaded: Loaded = False,
    as_json: AsJson = False,
    assembly: Annotated[
        bool | None,
        Option(
            "--assembly/--one-ring",
            help="A deck of all rings, spacers and seats in contact; the default for a mounted set or a drawn seat.",
        ),
    ] = None,
) -> None:
    """Write the ring or the whole assembly as a CalculiX deck, or the ring's fields as VTU."""
    from ..analysis.hoop import ring_warnings
    from ..case.case import load_case
    from ..output import exports

    read = load_case(case)
    exports.export(read, out, ring, loaded, assembly)
    _written(out, as_json, ring_warnings(read, ring))


def example(
    name: Annotated[str | None, Argument(metavar="[NAME]")] = None, as_json: AsJson = False, out: TextOut = None
) -> None:
    """List the shipped cases, or print or write one to start from."""
    from ...common.display import Table
    from ..case.examples import example_names, example_text

    if name is None:
        require(out is None, "--out", "no example is named", f"Name one of {', '.join(example_names())}")
        note = "Start from one: racelife example NAME --out case.toml"
        listing = Table("Examples", (), [*example_names().items()], note)
        show(as_json, lambda: {"examples": example_names()}, lambda: [listing])
    elif out:
        write_text(out, example_text(name))
        _written(out, as_json, [])
    elif as_json:
        show(True, lambda: {"name": name, "text": example_text(name)}, list)
    else:
        sys.stdout.write(example_text(name))


def new(
    designation: Annotated[list[str], Argument(metavar="DESIGNATION", help="Such as 6208-2RS1/C3, 7014 C or NU 311.")],
    as_json: AsJson = False,
    out: TextOut = None,
) -> None:
    """Print or write a commented case for a standard bearing, to start from."""
    from ..case.template import new_case

    text, warnings = new_case(" ".join(designation))
    if out:
        write_text(out, text)
        _written(out, as_json, warnings)
        return
    warn(warnings)
    if as_json:
        show(True, lambda: {"text": text, "warnings": warnings}, list)
    else:
        sys.stdout.write(text)


def schema(out: TextOut = None) -> None:
    """Print or write the JSON Schema of a case, with which an editor completes and checks it."""
    from ..case.template import case_schema

    if out:
        write_text(out, json_text(case_schema()))
        say(f"wrote {out}")
    else:
        show(True, case_schema, list)
