"""A project as someone handed it in, which knows where in their file each field came from."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import TYPE_CHECKING

from catalog_db.store import Store
from service import ifc
from service.convert.validation import validate
from service.files import decode_text, read_json
from service.project.run import Progress, optimize
from service.schedule import read_schedule
from service.schemas.project import ProjectRequest, ProjectResponse
from service.units import UnitSystem
from solver.errors import InputError

if TYPE_CHECKING:
    from service.ifc.reader import Model


@dataclass(frozen=True)
class Submission:
    request: ProjectRequest
    warnings: tuple[str, ...] = ()
    relocate: Callable[[InputError], InputError] = lambda error: error
    model: "Model | None" = None

    def optimize(self, store: Store, progress: Progress | None = None) -> ProjectResponse:
        try:
            response = optimize(self.request, store, progress)
        except InputError as error:
            raise self.relocate(error) from None
        response.warnings = list(self.warnings)
        return response


def from_schedule(data: bytes, filename: str, settings: Mapping[str, object], units: UnitSystem | None) -> Submission:
    """Or from an IFC model. `settings` are the request's other fields. Without `units`, the file decides."""
    model = ifc.read_model(data, filename, units) if ifc.is_model(data, filename) else None
    schedule = model or read_schedule(data, filename, units)
    try:
        request = validate(ProjectRequest, {**schedule.body, **settings})
    except InputError as error:
        raise schedule.relocate(error) from None
    return Submission(request, schedule.warnings, schedule.relocate, model)


def from_file(data: bytes, filename: str, settings: Mapping[str, object], units: UnitSystem | None) -> Submission:
    """A schedule, or a request as JSON, whose own settings give way to `settings`."""
    if not _is_json(data, filename):
        return from_schedule(data, filename, settings, units)
    given = read_json(data)
    if isinstance(given, dict):
        if units and given.setdefault("units", units) != units:
            raise InputError.at("units", f'The file names other units than "{units}". Leave one of the two out.')
        given |= settings
    return Submission(validate(ProjectRequest, given))


def _is_json(data: bytes, filename: str) -> bool:
    if filename.lower().endswith((".json", ".csv", ".xlsx", ".ifc")):
        return filename.lower().endswith(".json")
    try:
        return decode_text(data).lstrip().startswith("{")
    except InputError:
        return False
