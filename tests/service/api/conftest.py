from contextlib import ExitStack

import pytest
from fastapi.testclient import TestClient

from service.api.app import create_app
from service.settings import Settings


@pytest.fixture
def client_with(built_in_url):
    """A client of a service with these settings."""
    with ExitStack() as stack:
        yield lambda **settings: stack.enter_context(
            TestClient(create_app(Settings(**{"database_url": built_in_url} | settings)))
        )
