"""What routes share: the store, and the reading of JSON bodies."""

import warnings
from collections.abc import Callable, Coroutine, Iterable
from typing import Annotated, Any

from fastapi import Depends, Request, Response
from fastapi.concurrency import run_in_threadpool
from fastapi.routing import APIRoute, RouteContext
from pydantic import BaseModel
from pydantic.warnings import UnsupportedFieldAttributeWarning

from catalog_db.store import Store
from service.convert.validation import validate
from service.files import read_json

# Anything larger is read off the event loop, which /health needs.
_SMALL_BODY = 8192


async def _store(request: Request) -> Store:
    store: Store = request.app.state.store
    return store


StoreOfApp = Annotated[Store, Depends(_store)]


class JsonRoute(APIRoute):
    """Reads the body as the command line reads a file, whatever its Content-Type: `curl -d` calls JSON a form."""

    def get_route_handler(self) -> Callable[[Request], Coroutine[Any, Any, Response]]:
        handle = super().get_route_handler()
        if not self.body_field:
            return handle
        model = self.body_field.field_info.annotation

        def parse(body: bytes) -> object:
            value = read_json(body)
            return validate(model, value) if isinstance(model, type) and issubclass(model, BaseModel) else value

        async def handle_as_json(request: Request) -> Response:
            body = await request.body()
            parsed = parse(body) if len(body) < _SMALL_BODY else await run_in_threadpool(parse, body)
            return await handle(_ReadRequest(request, body, parsed))

        return handle_as_json


def build_validators(routes: Iterable[RouteContext]) -> None:
    """The schemas defer this so that commands start quickly. Left to the first request, it gives a false warning."""
    with warnings.catch_warnings(action="ignore", category=UnsupportedFieldAttributeWarning):
        for route in routes:
            for field in (*route.dependant.body_params, *route.dependant.query_params):
                field.validate(None)


class _ReadRequest(Request):
    def __init__(self, request: Request, body: bytes, parsed: object) -> None:
        headers = [header for header in request.scope["headers"] if header[0] != b"content-type"]
        super().__init__(
            {**request.scope, "headers": [*headers, (b"content-type", b"application/json")]}, request.receive
        )
        self._read, self._parsed = body, parsed

    async def body(self) -> bytes:
        return self._read

    async def json(self) -> object:
        return self._parsed
