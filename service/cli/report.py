"""`anchorpick report`."""

from pathlib import Path
from typing import Annotated, Literal

import typer

from service.cli.design import RequestFile
from service.cli.remote import ServerOption
from service.cli.terminal import Exit, open_store, read_file, refuse_overwriting, say, write_file
from solver.errors import InputError

_FORMATS: dict[str, Literal["pdf", "html"]] = {".pdf": "pdf", ".html": "html", ".htm": "html"}


def report(
    file: RequestFile,
    out: Annotated[Path, typer.Option(metavar="FILE", help="Where to write it: a .pdf or a .html file.")],
    server: ServerOption = None,
) -> None:
    """Write the calculation report of one design. Exits with 1 if the design fails."""
    from service.convert.validation import validate
    from service.files import read_json
    from service.report import calculation
    from service.schemas.report import PASSES_HEADER, ReportRequest

    file_format = _FORMATS.get(out.suffix.lower())
    if file_format is None:
        raise InputError.at("--out", "Must end in .pdf or .html, which chooses the format.")
    refuse_overwriting(file, out)
    if server:
        response = server.send("POST", "/v1/report", read_file(file), format=file_format)
        if PASSES_HEADER not in response.headers:
            raise server.stranger(response.status_code)
        content, passes = response.content, response.headers[PASSES_HEADER] == "true"
    else:
        request = validate(ReportRequest, read_json(read_file(file)))
        with open_store() as store:
            written = calculation.report(request, file_format, store)
        content, passes = written.content, written.passes
    write_file(out, content)
    say(f"Wrote {out}. The design {'passes' if passes else 'FAILS'}.", "" if passes else "bold red")
    raise typer.Exit(Exit.DONE if passes else Exit.FAILS)
