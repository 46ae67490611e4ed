"""The request for a calculation report."""

from typing import Annotated, Literal

from pydantic import BaseModel, ConfigDict, Field

from service.schemas.base import RequestModel
from service.schemas.check import CheckRequest

ReportFormat = Literal["pdf", "html"]
Paper = Literal["letter", "a4"]
PASSES_HEADER = "Anchorpick-Passes"
Entry = Annotated[str, Field(max_length=200)]


class TitleBlock(RequestModel):
    """What heads a report. It bears on no result, and a box left out is printed empty."""

    name: Entry | None = None
    """The project's name."""
    number: Entry | None = None
    """The project's or the job's number."""
    location: Entry | None = None
    """The site, or the place in the building."""
    company: Entry | None = None
    """The firm that submits the calculation."""
    engineer: Entry | None = None
    """Who prepared it."""
    checked_by: Entry | None = None
    """Who checked it."""
    date: Entry | None = None
    """Printed as written. Default: today."""
    revision: Entry | None = None
    """Of the calculation."""
    notes: str | None = Field(default=None, max_length=4000)
    """Printed with the inputs, or under a project's schedule. Each line is a paragraph."""


class ProjectBlock(TitleBlock):
    """What heads the report of one design. It bears on no result, and a box left out is printed empty."""

    mark: Entry | None = None
    """The connection's mark on the drawings."""


class ReportRequest(CheckRequest):
    """A check's body, and what heads its report."""

    project: ProjectBlock = Field(default_factory=ProjectBlock)
    """The title block."""
    paper: Paper | None = None
    """Default: `letter`, or `a4` in SI."""


class ReportQuery(BaseModel):
    """What kind of file to make."""

    model_config = ConfigDict(extra="forbid", use_attribute_docstrings=True)

    format: ReportFormat = "pdf"
    """`html` is one page that needs no other file."""
