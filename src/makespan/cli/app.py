"""The list of commands. Each is the function of its name in the module of its name."""

from importlib import import_module
from typing import Annotated

import typer

from makespan.cli.streams import show

COMMANDS = ("solve", "pack", "verify", "generate", "trace", "study")


def app_for(first_argument: str) -> typer.Typer:
    """A line that names a command loads only that one, to start sooner."""
    app = typer.Typer(add_completion=False, context_settings={"help_option_names": ["-h", "--help"]})
    app.callback()(_makespan)
    for name in [first_argument] if first_argument in COMMANDS else COMMANDS:
        app.command()(getattr(import_module(f"makespan.cli.{name}"), name))
    return app


def _show_version(wanted: bool) -> None:
    if wanted:
        from importlib import metadata

        try:
            show(f"makespan {metadata.version('makespan')}\n")
        except metadata.PackageNotFoundError:
            show("makespan (run from source, not installed)\n")
        raise typer.Exit


def _makespan(
    version: Annotated[
        bool, typer.Option("--version", callback=_show_version, is_eager=True, help="Show the version.")
    ] = False,
) -> None:
    """Split jobs among identical workers so that the last one finishes as early as possible."""
