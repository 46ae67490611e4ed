"""Empty databases for tests. A test module or conftest imports the fixtures that it needs from here.

`database_url` runs a test on SQLite and, when ANCHORPICK_TEST_POSTGRES_URL is set, on PostgreSQL too.
"""

import os
import uuid

import pytest

POSTGRES_URL = os.environ.get("ANCHORPICK_TEST_POSTGRES_URL")


def _postgres_schema():
    if not POSTGRES_URL:
        pytest.skip("ANCHORPICK_TEST_POSTGRES_URL is not set")
    import psycopg

    schema = f"test_{uuid.uuid4().hex}"
    with psycopg.connect(POSTGRES_URL.replace("+psycopg", ""), autocommit=True) as connection:
        connection.execute(f"CREATE SCHEMA {schema}")
        yield f"{POSTGRES_URL}{'&' if '?' in POSTGRES_URL else '?'}options=-csearch_path%3D{schema}"
        connection.execute(f"DROP SCHEMA {schema} CASCADE")


@pytest.fixture
def postgres_url():
    yield from _postgres_schema()


@pytest.fixture(params=["sqlite", "postgres"] if POSTGRES_URL else ["sqlite"])
def database_url(request, tmp_path):
    if request.param == "sqlite":
        yield f"sqlite:///{tmp_path / 'anchorpick.db'}"
    else:
        yield from _postgres_schema()
