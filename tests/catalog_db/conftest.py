from contextlib import ExitStack, closing

import pytest

from catalog_db.store import Store
from tests.databases import database_url, postgres_url, relay  # noqa: F401


@pytest.fixture
def open_store():
    """Each store that it opens stands for another process."""
    with ExitStack() as stack:
        yield lambda url: stack.enter_context(closing(Store(url)))


@pytest.fixture
def store(open_store, database_url):  # noqa: F811
    return open_store(database_url)
