"""PostgreSQL through psycopg, which is an optional extra."""

import re
import time
from collections import deque
from collections.abc import Generator
from contextlib import suppress
from typing import Any

import psycopg
from psycopg.conninfo import conninfo_to_dict

from catalog_db.database import READ_SECONDS, URL_FORMS, WRITE_SECONDS, Database, Rows, SchemaMismatchError
from solver.errors import UnavailableError

CONNECT_SECONDS = 3
IDLE_CONNECTIONS = 8
WRITER_LOCK = int.from_bytes(b"anchorpk")


class _SilenceError(psycopg.OperationalError):
    pass


class _Connection(psycopg.Connection[tuple[Any, ...]]):
    """Gives up on a server that has stopped answering, for which libpq has no timeout."""

    patience: float = READ_SECONDS

    def wait(self, gen: Generator[Any, Any, Any], *args: Any, **kwargs: Any) -> Any:
        return super().wait(self._impatient(gen), *args, **kwargs)

    def _impatient(self, steps: Generator[Any, Any, Any]) -> Generator[Any, Any, Any]:
        deadline = time.monotonic() + self.patience
        ready = None
        try:
            while time.monotonic() < deadline:
                ready = yield steps.send(ready)
        except StopIteration as finished:
            return finished.value
        self.close()
        raise _SilenceError(f"no answer within {self.patience:g} s")


class PostgreSQL(Database):
    dialect = "postgresql+psycopg"
    begin_writing = (f"SELECT pg_advisory_xact_lock({WRITER_LOCK})",)
    driver_error = psycopg.Error

    def __init__(self, address: str) -> None:
        """`address` is the URL after its scheme."""
        unreadable = UnavailableError(
            f"The database URL cannot be read; {URL_FORMS}, with any @ / ? # or % in the password percent-encoded"
        )
        # The driver would take the tail of such a password for a host, and name it in its errors.
        if re.search("[@/?].*@", address):
            raise unreadable
        try:
            given = conninfo_to_dict(f"postgresql://{address}")
        except (psycopg.Error, ValueError):
            raise unreadable from None
        if not re.fullmatch(r"[\d,]*", str(given.get("port", ""))):
            raise unreadable
        defaults = {"connect_timeout": CONNECT_SECONDS, "application_name": "anchorpick", "client_encoding": "utf8"}
        self._settings: dict[str, Any] = defaults | given
        self._idle: deque[_Connection] = deque()

    def read(self, sql: str, *parameters: str) -> Rows:
        try:
            # An idle connection may have been cut by a restart that is long over, so a fresh one has the last word.
            if connection := self._take_idle():
                try:
                    return self._fetch(connection, sql, parameters)
                except psycopg.OperationalError as error:
                    self.close()
                    if isinstance(error, _SilenceError):
                        raise
            return self._fetch(self._connect(READ_SECONDS, autocommit=True), sql, parameters)
        except psycopg.Error as error:
            raise self.failure(error) from None

    def connect_to_write(self) -> _Connection:
        return self._connect(WRITE_SECONDS, autocommit=False)

    def failure(self, error: BaseException) -> UnavailableError:
        missing = isinstance(error, psycopg.errors.UndefinedTable | psycopg.errors.UndefinedColumn)
        reason = str(error).strip().partition("\n")[0]
        return (SchemaMismatchError if missing else UnavailableError)(f"PostgreSQL cannot be used: {reason}")

    def close(self) -> None:
        while connection := self._take_idle():
            connection.close()

    def _take_idle(self) -> _Connection | None:
        with suppress(IndexError):
            return self._idle.pop()
        return None

    def _connect(self, patience: float, *, autocommit: bool) -> _Connection:
        try:
            # Nothing is prepared, so that a pooler such as PgBouncer may stand between.
            connection = _Connection.connect(autocommit=autocommit, prepare_threshold=None, **self._settings)
        except UnicodeError:
            raise psycopg.OperationalError("the host in the URL is not a valid name") from None
        connection.patience = patience
        return connection

    def _fetch(self, connection: _Connection, sql: str, parameters: tuple[str, ...]) -> Rows:
        try:
            rows = connection.execute(sql.replace("?", "%s"), parameters).fetchall()
        except BaseException:
            connection.close()
            raise
        if len(self._idle) < IDLE_CONNECTIONS:
            self._idle.append(connection)
        else:
            connection.close()
        return rows
