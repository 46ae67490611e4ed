"""A document as one HTML file, with no script and nothing to fetch."""

from functools import cache

from jinja2 import Environment, PackageLoader, StrictUndefined, Template

from service.report.document import Document, joined
from service.report.printable import without_controls


@cache
def _template() -> Template:
    environment = Environment(
        loader=PackageLoader("service.report"), autoescape=True, undefined=StrictUndefined, trim_blocks=True
    )
    environment.filters["runs"] = joined
    return environment.get_template("report.html")


def render(document: Document) -> bytes:
    lines = _template().render(document=document).split("\n")
    return "\n".join(map(without_controls, lines)).encode()
