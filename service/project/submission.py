"""A project as someone handed it in, which knows where in their file each field came from."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from catalog_db.store import Store
from service import ifc
from service.convert.consistency import connection_faults
from service.convert.validation import MAX_FAULTS, validate
from service.files import decode_text, read_json
from service.project.run import Progress, optimize
from service.schedule.reader import ScheduleError, read_schedule
from service.schemas.project import MAX_CONNECTIONS, ProjectConnection, ProjectRequest, ProjectResponse
from service.units import UnitSystem
from solver.errors import Fault, InputError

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
    try:
        schedule = model or read_schedule(data, filename, units)
    except ScheduleError as error:
        raise _joined(error, error.readable.relocate(_faults_of_each(error.readable.body))) from None
    try:
        request = validate(ProjectRequest, {**schedule.body, **settings})
    except InputError as error:
        raise schedule.relocate(_joined(error, _faults_of_each(schedule.body))) from None
    return Submission(request, schedule.warnings, schedule.relocate, model)


def _faults_of_each(body: Mapping[str, Any]) -> InputError:
    """What would otherwise be refused only once the file's other faults were mended."""
    found: list[Fault] = []
    for index, given in enumerate(body["connections"][:MAX_CONNECTIONS]):
        try:
            faults = tuple(connection_faults(validate(ProjectConnection, {**given, "units": body["units"]})))
        except InputError as error:
            faults = error.faults
        found += (Fault(f"connections[{index}].{fault.field}", fault.message) for fault in faults)
    return InputError(found[:MAX_FAULTS])


def _joined(first: InputError, second: InputError) -> InputError:
    told = {fault.field for fault in first.faults}
    return InputError((*first.faults, *(fault for fault in second.faults if fault.field not in told)))


def from_file(data: bytes, filename: str, settings: Mapping[str, object], units: UnitSystem | None) -> Submission:
    """A schedule, or a request as JSON, whose own settings give way to `settings`."""
    if not is_json(data, filename):
        return from_schedule(data, filename, settings, units)
    given = read_json(data)
    if isinstance(given, dict):
        if units and given.setdefault("units", units) != units:
            raise InputError.at("units", f'The file names other units than "{units}". Leave one of the two out.')
        given |= settings
    return Submission(validate(ProjectRequest, given))


def is_json(data: bytes, filename: str) -> bool:
    if filename.lower().endswith((".json", ".csv", ".xlsx", ".ifc")):
        return filename.lower().endswith(".json")
    try:
        return decode_text(data).lstrip().startswith("{")
    except InputError:
        return False
