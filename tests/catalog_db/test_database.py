"""Databases that are missing, lost, raced for, or left in the middle of a write."""

import socket
import subprocess
import sys
import traceback

import pytest

from catalog_db import database
from catalog_db.store import Store
from solver.errors import UnavailableError
from tests.catalog_db.samples import EXAMPLES, WEDGE


def python(script, *arguments):
    opening = "import os, sys\nfrom catalog_db.store import Store\nstore = Store(sys.argv[1])\n"
    command = [sys.executable, "-c", opening + script, *map(str, arguments)]
    return subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True)


def test_the_default_is_created_on_first_use_and_not_before(monkeypatch, tmp_path):
    monkeypatch.setattr("platformdirs.user_data_path", lambda name, appauthor: tmp_path / "a ?#% b" / name)
    store = Store()
    assert not list(tmp_path.iterdir())
    store.catalog()
    assert [path.name for path in database.default_path().parent.iterdir()] == ["anchorpick.db"]


def test_a_database_in_memory(open_store):
    store = open_store("sqlite:///:memory:")
    store.add_products(WEDGE)
    assert (len(store.catalog().products), len(open_store("sqlite://").catalog().products)) == (126, 124)


def test_a_file_that_is_no_database_is_left_alone(tmp_path):
    path = tmp_path / "notes.txt"
    path.write_text("my notes\n" * 50)
    for place, words in ((path, "not a database"), (path / "under.db", "notes.txt"), (tmp_path, "unable to open")):
        with pytest.raises(UnavailableError, match=f"{words}.*ANCHORPICK_DATABASE_URL"):
            Store(f"sqlite:///{place}").catalog()
    assert path.read_text() == "my notes\n" * 50


def test_a_lost_file_is_not_replaced_by_an_empty_one(tmp_path):
    path = tmp_path / "anchorpick.db"
    store = Store(f"sqlite:///{path}")
    store.add_products(WEDGE)
    away = path.rename(tmp_path / "away.db")
    with pytest.raises(UnavailableError):
        store.catalog()
    away.rename(path)
    assert "EXW-12" in store.catalog().by_sku


@pytest.mark.parametrize(
    "url",
    [
        "hunter2",
        "mysql://me:hunter2@127.0.0.1/db",
        "postgresql:/me:hunter2@127.0.0.1/db",
        "postgresql://me:hunter2",
        "postgresql://me:a@hunter2@127.0.0.1/db",
        "postgresql://me:a/hunter2@127.0.0.1/db",
        "postgresql://me:hunter2%zz@127.0.0.1/db",
        "postgresql://me:hunter2@127.0.0.1/db?nonsense=1",
        "postgresql://me:hunter2@a..b/db",
    ],
)
def test_a_bad_url_never_shows_its_password(url):
    with pytest.raises(UnavailableError, match=r"URL|postgres\]|a\.\.b") as refusal:
        Store(url).catalog()
    assert "hunter2" not in "".join(traceback.format_exception(refusal.value))


def test_a_missing_driver_says_what_to_install(monkeypatch):
    monkeypatch.setitem(sys.modules, "psycopg", None)
    monkeypatch.delitem(sys.modules, "catalog_db.postgres", raising=False)
    with pytest.raises(UnavailableError, match=r"\.\[postgres\]"):
        Store("postgres://me@127.0.0.1/db").catalog()


def test_a_server_that_never_answers_times_out(monkeypatch):
    pytest.importorskip("psycopg")
    monkeypatch.setattr("catalog_db.postgres.CONNECT_SECONDS", 2)
    with socket.create_server(("127.0.0.1", 0)) as silent, pytest.raises(UnavailableError, match="timeout") as refusal:
        Store(f"postgres://me:hunter2@127.0.0.1:{silent.getsockname()[1]}/db").catalog()
    assert "hunter2" not in str(refusal.value)


def test_two_processes_start_at_once_on_an_empty_database(database_url):
    script = """
import catalog_db.migrations, catalog_db.writer
print("ready", flush=True)
input()
print(len(store.catalog().products))
"""
    with python(script, database_url) as one, python(script, database_url) as two:
        assert [process.stdout.readline() for process in (one, two)] == ["ready\n"] * 2
        for process in (one, two):
            print(file=process.stdin, flush=True)
        assert [process.stdout.read() for process in (one, two)] == ["124\n"] * 2


def test_reading_imports_neither_alembic_nor_sqlalchemy(store, database_url):
    store.save_price_book("ours", "USD", {"labour": 70})
    script = "store.catalog(), store.price_book('ours')\nprint(sorted(sys.modules.keys() & {'alembic', 'sqlalchemy'}))"
    with python(script, database_url) as process:
        assert process.stdout.read() == "[]\n"


@pytest.mark.parametrize(
    ("table", "change"),
    [
        ("price", "store.save_price_book('ours', 'USD', {item.id: 1 for item in store.price_items()})"),
        ("sku", "store.add_products(open(sys.argv[2]).read().replace('EXW', 'NEW'), replace=True)"),
    ],
)
def test_a_process_killed_in_an_import_leaves_the_old_data(store, open_store, database_url, table, change):
    store.add_products(WEDGE)
    store.save_price_book("ours", "USD", {"labour": 70})
    script = f"""
from sqlalchemy import Engine, event

@event.listens_for(Engine, "after_cursor_execute")
def stall(connection, cursor, statement, *_):
    if statement.startswith("INSERT INTO {table} "):
        print("half way", flush=True)
        input()
{change}
"""
    with python(script, database_url, EXAMPLES / "example-wedge.toml") as process:
        assert process.stdout.readline() == "half way\n"
        assert store.price_book("ours").prices["labour"].amount == 70
        process.kill()
    after = open_store(database_url)
    after.save_price_book("next", "USD", {"labour": 1})
    assert after.stored_price_book("ours").prices == {"labour": 70}
    assert after.export_family("example-wedge") == WEDGE


def test_a_lost_server_is_unavailable_until_it_returns(relay, open_store):
    store = open_store(relay.url)
    catalog = store.catalog()
    relay.state = "cut"
    relay.drop()
    for action in (store.catalog, store.price_books, lambda: store.add_products(WEDGE)):
        with pytest.raises(UnavailableError):
            action()
    relay.state = "up"
    assert store.catalog() is catalog


def test_a_restart_between_requests_goes_unnoticed(relay, open_store):
    store = open_store(relay.url)
    catalog = store.catalog()
    relay.drop()
    assert store.catalog() is catalog


def test_a_server_that_falls_silent_is_given_up(relay, open_store, monkeypatch):
    store = open_store(relay.url)
    catalog = store.catalog()
    store.close()
    monkeypatch.setattr("catalog_db.postgres.READ_SECONDS", 1)
    store.catalog()
    relay.state = "silent"
    with pytest.raises(UnavailableError, match="no answer within 1 s"):
        store.catalog()
    relay.state = "up"
    assert store.catalog() is catalog
