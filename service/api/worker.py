"""One serving process: its log, and the work done before it listens."""

import gc
import logging
import sys

from fastapi import FastAPI
from pydantic import BaseModel

from catalog_db.store import Store
from service import operations
from service.api import examples
from service.api.app import create_app
from service.logs import log_as_json
from service.schemas.base import RequestModel, ResponseModel
from service.schemas.check import CheckRequest
from service.schemas.select import SelectRequest
from service.settings import read_settings
from solver.errors import AnchorpickError

log = logging.getLogger("anchorpick")


def create_worker() -> FastAPI:
    settings = read_settings()
    log_as_json(settings)
    app = create_app(settings)
    app.openapi()
    _build_schemas(RequestModel)
    _build_schemas(ResponseModel)
    _warm_up(app.state.store)
    gc.freeze()  # what is loaded by now stays, so no collection need look at it again
    # The event loop wins the interpreter's lock back many times in each request, and waits this long each time.
    sys.setswitchinterval(0.001)
    return app


def _build_schemas(model: type[BaseModel]) -> None:
    model.model_rebuild()
    for subclass in model.__subclasses__():
        _build_schemas(subclass)


def _warm_up(store: Store) -> None:
    try:
        for example in examples.SELECT.values():
            operations.select(SelectRequest.model_validate(example["value"]), store).model_dump_json()
        for example in examples.CHECK.values():
            operations.check(CheckRequest.model_validate(example["value"]), store).model_dump_json()
    except AnchorpickError as error:
        log.error("Answering 503 until the database can be used. %s", error)
