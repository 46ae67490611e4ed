"""The `anchorpick` command."""

import io
import sys
from typing import Annotated

import typer

from service import VERSION
from service.cli import catalog, design, prices, project, report, serve
from service.cli.terminal import Exit, report_error
from solver.errors import AnchorpickError, UnavailableError

app = typer.Typer(
    help="Chooses post-installed concrete anchors to ACI 318. Results need a licensed engineer's review.",
    epilog="Exit codes: 0 done or passes, 1 fails or nothing passes, 2 bad input, 3 database or server unavailable.",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
)
app.command()(design.select)
app.command()(design.check)
app.command()(report.report)
app.command()(project.project)
app.command()(project.template)
app.add_typer(prices.app, name="prices")
app.add_typer(catalog.app, name="catalog")
app.command()(serve.serve)


@app.callback(invoke_without_command=True)
def options(version: Annotated[bool, typer.Option("--version", help="Print the version.")] = False) -> None:
    if version:
        print(f"anchorpick {VERSION}")
        raise typer.Exit


def main(arguments: list[str] | None = None) -> None:
    arguments = sys.argv[1:] if arguments is None else arguments
    if arguments and arguments[0].partition("=")[0] == "--server":  # it may also come before the command
        count = 1 if "=" in arguments[0] else 2
        arguments = [*arguments[count:], *arguments[:count]]
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")  # a Windows code page has no ψ
    try:
        app(arguments, prog_name="anchorpick")
    except AnchorpickError as error:
        report_error(error, as_json="--json" in arguments)
        sys.exit(Exit.UNAVAILABLE if isinstance(error, UnavailableError) else Exit.BAD_INPUT)
