"""Empty databases for tests. A test module or conftest imports the fixtures that it needs from here.

`database_url` runs a test on SQLite and, when ANCHORPICK_TEST_POSTGRES_URL is set, on PostgreSQL too.
"""

import os
import socket
import threading
import uuid
from contextlib import suppress
from urllib.parse import urlsplit

import pytest
from sqlmodel import SQLModel

from catalog_db.database import open_database
from catalog_db.writer import transaction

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


def execute(url, *statements):
    with transaction(open_database(url)) as session:
        results = [session.connection().exec_driver_sql(statement) for statement in statements]
        return [result.all() for result in results if result.returns_rows]


def contents(url):
    return execute(url, *(f"SELECT * FROM {table}" for table in ("alembic_version", *SQLModel.metadata.tables)))


class Relay:
    """Stands between a store and the test's PostgreSQL server, and is "up", "cut" or "silent"."""

    def __init__(self, url):
        parts = urlsplit(url)
        self.state = "up"
        self._server = (parts.hostname, parts.port or 5432)
        self._listener = socket.create_server(("127.0.0.1", 0))
        self._sockets = []
        login = "".join(parts.netloc.rpartition("@")[:2])
        self.url = parts._replace(netloc=f"{login}127.0.0.1:{self._listener.getsockname()[1]}").geturl()
        threading.Thread(target=self._accept, daemon=True).start()

    def _accept(self):
        with suppress(OSError):
            while True:
                client, _ = self._listener.accept()
                if self.state == "cut":
                    client.close()
                    continue
                server = socket.create_connection(self._server)
                self._sockets += [client, server]
                for ends in ((client, server), (server, client)):
                    threading.Thread(target=self._copy, args=ends, daemon=True).start()

    def _copy(self, source, target):
        with suppress(OSError):
            while data := source.recv(65536):
                if self.state == "up":
                    target.sendall(data)

    def drop(self, *others):
        self._sockets += others
        while self._sockets:
            with self._sockets.pop() as each, suppress(OSError):
                each.shutdown(socket.SHUT_RDWR)

    def close(self):
        self.drop(self._listener)


@pytest.fixture
def relay(postgres_url):
    if not urlsplit(postgres_url).hostname:
        pytest.skip("the test server is not reached by TCP")
    relay = Relay(postgres_url)
    yield relay
    relay.close()
