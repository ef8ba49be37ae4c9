"""The commands that make a picture, a page or a file of one case."""

import sys
from contextlib import nullcontext
from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from ...common.errors import require
from ...common.files import json_text, write_text
from ..output.terminal import say, show, warn, working
from .options import AsJson, CaseName, Loaded, RingName, Sets, Units, case_for, display_for

TextOut = Annotated[Path | None, Option("--out", metavar="FILE", help="Write it to this file, in UTF-8.")]


def _written(path: Path, as_json: bool, warnings: list[str]) -> None:
    warn(warnings)
    say(f"wrote {path}")
    show(as_json, lambda: {"file": str(path), "warnings": warnings}, list)


def view(
    case: CaseName,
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
    scale: Annotated[
        float | None, Option(metavar="X", help="Exaggeration of one ring's deformation; 0 for none.")
    ] = None,
    subsurface: Annotated[bool, Option("--subsurface", help="Show the stress under the contact instead.")] = False,
    ring: Annotated[str | None, Option(metavar="inner|outer", help="Show this ring alone, deformed.")] = None,
    loaded: Loaded = False,
    settings: Sets = None,
    units: Units = "si",
    as_json: AsJson = False,
) -> None:
    """Show the whole assembly cut open, or one ring; with no display, write a PNG."""
    from ..analysis.hoop import ring_warnings
    from ..output.views.view import view_case

    read, display = case_for(case, settings), display_for(units)
    with working() if screenshot else nullcontext():  # A window shows itself.
        path = view_case(
            read,
            screenshot,
            component=component,
            exaggeration=scale,
            subsurface=subsurface,
            show=display,
            ring=ring or "inner",
            one_ring=ring is not None,
            loaded=loaded,
        )
    is_whole = ring is None and scale is None and not (loaded or subsurface)
    names = ["inner", "outer"][: len(read.rings)] if is_whole else [ring or "inner"]
    warnings = list(dict.fromkeys(text for name in names for text in ring_warnings(read, name)))
    if subsurface and scale is not None:
        warnings.append("--scale has no effect with --subsurface.")
    if path:
        _written(path, as_json, warnings)
    else:
        warn(warnings)


def report(
    case: CaseName,
    out: Annotated[Path, Option(metavar="FILE", help="The HTML page to write.")],
    settings: Sets = None,
    units: Units = "si",
    as_json: AsJson = False,
) -> None:
    """Write one self-contained HTML page about a case."""
    from ..output.pages.report import write_report

    with working():
        warnings = write_report(case_for(case, settings), out, display_for(units))
    _written(out, as_json, warnings)


def export(
    case: CaseName,
    out: Annotated[Path, Option(metavar="FILE", help="A .inp deck, or .vtu fields.")],
    ring: RingName = "inner",
    loaded: Loaded = False,
    settings: Sets = None,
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
    from ..output import exports

    read = case_for(case, settings)
    with working():
        exports.export(read, out, ring, loaded, assembly)
    _written(out, as_json, ring_warnings(read, ring))


def _write_case(out: Path, text: str) -> None:
    """A case that is there already may hold a day's work."""
    is_free = not out.is_file() or out.read_bytes().replace(b"\r\n", b"\n") in (b"", text.encode())
    require(is_free, "--out", f"{out} exists, and would be lost", "Remove it, or give another name")
    write_text(out, text)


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
        _write_case(out, example_text(name))
        _written(out, as_json, [])
    elif as_json:
        show(True, lambda: {"name": name, "text": example_text(name)}, list)
    else:
        sys.stdout.write(example_text(name))


def new(
    designation: Annotated[list[str], Argument(metavar="DESIGNATION", help="Such as 6208-2RS1/C3, 7014 C or NU 311.")],
    settings: Sets = None,
    as_json: AsJson = False,
    out: TextOut = None,
) -> None:
    """Print or write a commented case for a standard bearing, to start from."""
    from ..case.template import new_case

    text, warnings = new_case(" ".join(designation), settings or (), out.parent if out else Path())
    if out:
        _write_case(out, text)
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
