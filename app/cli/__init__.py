"""The command line: a short function for each command. Each imports what it needs, so that --help stays quick."""

import io
import sys
from typing import Annotated, Any

import typer
from typer.core import TyperCommand

from ...common.errors import InputError, RacelifeError
from ...common.files import guarding_inputs
from ...common.threads import tune_process
from ..output.terminal import say
from . import answers, files, sizing, studies

__all__ = ["app", "main"]


class _Command(TyperCommand):
    """A word too many is nearly always half of a name or a value that the shell has split."""

    def parse_args(self, ctx: Any, args: list[str]) -> list[str]:
        try:
            return super().parse_args(ctx, args)
        except Exception as error:  # Typer has its own copy of Click's errors in some releases only.
            if "unexpected extra argument" in (message := getattr(error, "message", "")):
                vars(error)["message"] = (
                    f'{message}. Put words that belong together in quotes: "NU 210", "speed=1450 rpm".'
                )
            raise


app = typer.Typer(
    help="What fits, speed and heat do to the hoop stress in a bearing's rings, and to its fatigue life.",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
)
for _command in (
    *(studies.calibrate, answers.hoop, answers.life, answers.fits, files.view, studies.sweep, studies.fit_model),
    *(answers.stiffness, files.report, files.export, studies.validate, files.example, files.new, files.schema),
    sizing.size,
):
    app.command(cls=_Command)(_command)


def _version(wanted: bool) -> None:
    if wanted:
        from importlib.metadata import version

        print(f"racelife {version('racelife')}")
        raise typer.Exit


@app.callback()
def _options(
    version: Annotated[bool, typer.Option("--version", callback=_version, help="Print the version.")] = False,
) -> None:
    pass


def main() -> None:
    """Exit 2 for bad input, and 3 for a solver or a machine that fails."""
    tune_process()
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")
    try:
        with guarding_inputs():
            app()
    except RacelifeError as error:
        say(f"error: {error}")
        sys.exit(2 if isinstance(error, InputError) else 3)
    except (OSError, MemoryError) as error:  # Such as a full disk behind redirected output.
        say(f"error: the machine stopped the run: {str(error) or 'it is out of memory'}")
        sys.exit(3)
