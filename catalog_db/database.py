"""Reaches SQLite or PostgreSQL through its own driver.

Every request reads the database, and most runs of the command line never write to it. So reads are plain SQL, and
SQLModel, which takes longer to import than a search takes to run, is loaded only to write.
"""

import sqlite3
import threading
import uuid
from abc import ABC, abstractmethod
from contextlib import closing
from os.path import expanduser
from pathlib import Path
from typing import Any

from solver.errors import UnavailableError

READ_SECONDS = 5
WRITE_SECONDS = 30
URL_FORMS = "write sqlite:///path/to/file.db or postgresql://user:password@host/database"

Rows = list[tuple[Any, ...]]


class SchemaMismatchError(UnavailableError):
    """A table or column is not there: the database is empty, or of another release."""


class Database(ABC):
    dialect: str  # SQLAlchemy's name for it
    begin_writing: tuple[str, ...]  # statements that make a transaction the only writer
    driver_error: type[Exception]

    @abstractmethod
    def read(self, sql: str, *parameters: str) -> Rows:
        """Runs one statement, with ? for each parameter."""

    @abstractmethod
    def connect_to_write(self) -> Any: ...

    @abstractmethod
    def failure(self, error: BaseException) -> UnavailableError:
        """A driver's error in words for the user, never with a password."""

    @abstractmethod
    def close(self) -> None: ...


class SQLite(Database):
    """Opens the file for each read. That takes a fraction of a millisecond, and follows a file that is replaced."""

    dialect = "sqlite"
    begin_writing = ("PRAGMA foreign_keys = ON", "BEGIN IMMEDIATE")
    driver_error = sqlite3.Error

    def __init__(self, path: Path | None) -> None:
        self._path = path
        self._uri = f"{path.as_uri()}?mode=rw" if path else f"file:/{uuid.uuid4()}?vfs=memdb"
        self._lock = threading.Lock()
        self._created = False
        self._keeper: sqlite3.Connection | None = None  # a database in memory lasts while one connection is open

    def read(self, sql: str, *parameters: str) -> Rows:
        try:
            with closing(self._connect(READ_SECONDS)) as connection:
                return connection.execute(sql, parameters).fetchall()
        except sqlite3.Error as error:
            raise self.failure(error) from None

    def connect_to_write(self) -> sqlite3.Connection:
        return self._connect(WRITE_SECONDS)

    def failure(self, error: BaseException) -> UnavailableError:
        kind = SchemaMismatchError if str(error).startswith("no such") else UnavailableError
        return kind(
            f"The database {self._path or 'in memory'} cannot be used: {error}. Check that the file is there, is "
            "Anchorpick's and can be written, or set ANCHORPICK_DATABASE_URL to another."
        )

    def close(self) -> None:
        with self._lock:
            if self._keeper:
                self._keeper.close()
            self._keeper, self._created = None, False

    def _connect(self, patience: float) -> sqlite3.Connection:
        # Only once: a file that vanishes later is a lost database, not a wish for an empty one.
        with self._lock:
            if not self._created:
                self._create()
                self._created = True
        return sqlite3.connect(self._uri, timeout=patience, isolation_level=None, uri=True)

    def _create(self) -> None:
        if self._path is None:
            self._keeper = sqlite3.connect(self._uri, check_same_thread=False, uri=True)
            return
        try:
            if not self._path.exists():
                self._path.parent.mkdir(parents=True, exist_ok=True)
                sqlite3.connect(self._path).close()
        except (OSError, ValueError) as error:
            raise self.failure(error) from None


def default_path() -> Path:
    from platformdirs import user_data_path

    return user_data_path("anchorpick", appauthor=False) / "anchorpick.db"


def open_database(url: str | None) -> Database:
    """Connects to nothing yet."""
    if not url:
        return SQLite(default_path().absolute())
    scheme, separator, rest = url.strip().partition("://")
    if separator and scheme in ("sqlite", "sqlite+pysqlite"):
        if rest in ("", "/:memory:"):
            return SQLite(None)
        if rest.startswith("/") and "?" not in rest:
            return SQLite(Path(expanduser(rest[1:])).absolute())  # noqa: PTH111 (this one never raises)
    elif separator and scheme.partition("+")[0] in ("postgresql", "postgres"):
        try:
            from catalog_db.postgres import PostgreSQL
        except ImportError:
            raise UnavailableError('PostgreSQL needs its driver: in the checkout, pip install ".[postgres]"') from None
        return PostgreSQL(rest)
    raise UnavailableError(f"The database URL cannot be read; {URL_FORMS}")
