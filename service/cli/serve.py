"""`anchorpick serve`."""

from typing import Annotated

import typer


def serve(
    host: Annotated[str, typer.Option(help="The address to listen on.")] = "127.0.0.1",
    port: Annotated[int, typer.Option(min=0, max=65535, help="The port to listen on.")] = 8000,
) -> None:
    """Start the HTTP service."""
    import uvicorn

    uvicorn.run("service.api.app:create_app", factory=True, host=host, port=port)
