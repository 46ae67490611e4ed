"""What routes share: the store, and the reading of JSON bodies."""

from collections.abc import Callable, Coroutine
from typing import Annotated, Any

from fastapi import Depends, Request, Response
from fastapi.routing import APIRoute

from catalog_db.store import Store
from service.files import read_json


async def _store(request: Request) -> Store:
    store: Store = request.app.state.store
    return store


StoreOfApp = Annotated[Store, Depends(_store)]


class JsonRoute(APIRoute):
    """Reads the body as the command line reads a file, whatever its Content-Type: `curl -d` calls JSON a form."""

    def get_route_handler(self) -> Callable[[Request], Coroutine[Any, Any, Response]]:
        handle = super().get_route_handler()

        async def handle_as_json(request: Request) -> Response:
            body = await request.body()
            return await handle(_ReadRequest(request, body, read_json(body)))

        return handle_as_json if self.body_field else handle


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
