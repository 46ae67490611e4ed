"""The files that a project's result can be written as: `?format=` over HTTP, and the suffix of `--out`."""

from collections.abc import Callable
from typing import Literal, NamedTuple

from catalog_db.store import Store
from service.project import spreadsheets
from service.schedule.writing import CSV_MEDIA_TYPE, XLSX_MEDIA_TYPE
from service.schemas.project import ProjectRequest, ProjectResponse


class Finished(NamedTuple):
    """All that a format may draw on."""

    request: ProjectRequest
    response: ProjectResponse
    store: Store


class Format(NamedTuple):
    media_type: str
    write: Callable[[Finished], bytes]


FormatName = Literal["json", "csv", "xlsx"]
FORMATS: dict[FormatName, Format] = {
    "json": Format("application/json", lambda project: project.response.model_dump_json().encode()),
    "csv": Format(CSV_MEDIA_TYPE, lambda project: spreadsheets.schedule_csv(project.response)),
    "xlsx": Format(XLSX_MEDIA_TYPE, lambda project: spreadsheets.workbook(project.response)),
}


def filename(name: FormatName) -> str:
    return f"anchorpick-project.{name}"
