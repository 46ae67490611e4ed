"""Assembles the FastAPI application."""

from collections.abc import AsyncIterator
from contextlib import asynccontextmanager

from fastapi import FastAPI
from fastapi_offline import FastAPIOffline

from catalog_db.store import Store
from service import VERSION
from service.api import catalog, design, health, problems
from service.settings import Settings

DESCRIPTION = """
Chooses post-installed concrete anchors to ACI 318 and each product's evaluation report.

**Results need a licensed engineer's review.** The built-in reports are past renewal, and built-in prices are estimates.

A design that fails, or a search that finds nothing, is a 200. Errors are RFC 9457 problem details.
"""


def create_app(settings: Settings | None = None) -> FastAPI:
    settings = settings or Settings()
    store = Store(settings.database_url)

    @asynccontextmanager
    async def lifespan(_: FastAPI) -> AsyncIterator[None]:
        yield
        store.close()

    app: FastAPI = FastAPIOffline(
        title="Anchorpick", version=VERSION, description=DESCRIPTION, redoc_url=None, lifespan=lifespan
    )
    app.state.settings, app.state.store = settings, store
    problems.install(app)
    for router in (design.router, catalog.router, health.router):
        app.include_router(router)
    return app
