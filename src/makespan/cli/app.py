"""The list of commands.

Every command's module is loaded at every start, so each imports what is heavy inside its function.
"""

from typing import Annotated

import typer

from makespan.cli.generate import generate
from makespan.cli.pack import pack
from makespan.cli.solve import solve
from makespan.cli.streams import show
from makespan.cli.study import study
from makespan.cli.trace import trace
from makespan.cli.verify import verify

app = typer.Typer(add_completion=False, context_settings={"help_option_names": ["-h", "--help"]})
app.command()(solve)
app.command()(pack)
app.command()(verify)
app.command()(generate)
app.command()(trace)
app.command()(study)


def _show_version(wanted: bool) -> None:
    if wanted:
        from importlib import metadata

        try:
            show(f"makespan {metadata.version('makespan')}\n")
        except metadata.PackageNotFoundError:
            show("makespan (run from source, not installed)\n")
        raise typer.Exit


@app.callback()
def _makespan(
    version: Annotated[
        bool, typer.Option("--version", callback=_show_version, is_eager=True, help="Show the version.")
    ] = False,
) -> None:
    """Split jobs among identical workers so that the last one finishes as early as possible."""
