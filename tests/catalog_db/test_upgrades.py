import pytest
from alembic.autogenerate import compare_metadata
from alembic.runtime.migration import MigrationContext
from alembic.script import ScriptDirectory
from sqlmodel import SQLModel

from catalog_db import builtin, migrations, release
from catalog_db.database import open_database
from catalog_db.product_file import read_products
from catalog_db.writer import transaction
from solver.errors import UnavailableError
from tests.catalog_db.samples import EPOXY, WEDGE, edited
from tests.databases import contents, execute

SRS_TZ = builtin.builtin_texts()["srs-tz"]
CORRECTED = SRS_TZ.replace("[7420,", "[7400,")


@pytest.fixture
def become(monkeypatch):
    """Makes this process another release, with other built-in families."""

    def change(version, texts):
        monkeypatch.setattr(release, "version", lambda: version)
        monkeypatch.setattr(builtin, "builtin_texts", lambda: texts)
        monkeypatch.setattr(builtin, "builtin_family", lambda name: read_products(texts[name], built_in=True))

    monkeypatch.setattr(release, "built_in_digest", release.built_in_digest.__wrapped__)
    return change


def test_the_migrations_build_the_models(store, database_url):
    store.catalog()
    with transaction(open_database(database_url)) as session:
        context = MigrationContext.configure(session.connection(), opts={"compare_type": True})
        assert compare_metadata(context, SQLModel.metadata) == []
    assert ScriptDirectory.from_config(migrations.configuration()).get_heads() == [release.SCHEMA]


def test_an_upgrade_refreshes_the_built_ins_and_leaves_the_users(store, open_store, database_url, become):
    store.add_products(WEDGE)
    store.save_price_book("ours", "USD", {"SRSTZ-12-CS": 2})
    become("99.0.0", {"srs-tz": CORRECTED})
    upgraded = open_store(database_url)
    assert upgraded.catalog().by_sku["SRSTZ-12-CS"].steel.V_sa == 7400
    assert len(upgraded.catalog().products) == 8
    assert execute(database_url, "SELECT count(*) FROM sku") == [[(8,)]]
    assert upgraded.export_family("example-wedge") == WEDGE
    assert upgraded.price_book("ours").prices["SRSTZ-12-CS"] == (2, True)


def test_a_later_built_in_never_displaces_the_users(store, open_store, database_url, become):
    store.add_products(WEDGE)
    store.add_products(EPOXY)
    become("99.0.0", {"srs-tz": SRS_TZ.replace("SRSTZ-12-CS", "EXW-12"), "example-epoxy": EPOXY.replace("EXE-", "N-")})
    upgraded = open_store(database_url)
    upgraded.add_products(edited(WEDGE, k_cr=18), replace=True)
    upgraded.add_products(EPOXY, replace=True)
    catalog = upgraded.catalog()
    assert (catalog.by_sku["EXW-12"].k_cr, len(catalog.products)) == (18, 5 + 2 + 4)
    assert upgraded.export_family("example-epoxy") == EPOXY

    upgraded.remove_family("example-wedge")
    upgraded.remove_family("example-epoxy")
    assert upgraded.catalog().by_sku["EXW-12"].family.id == "srs-tz"
    assert "N-12-B7" in upgraded.catalog().by_sku


def test_an_older_release_never_overwrites_newer_built_ins(store, open_store, database_url, become):
    become("0.9.0", {"srs-tz": SRS_TZ})
    store.catalog()
    become("0.10.0", {"srs-tz": CORRECTED})
    open_store(database_url).catalog()
    before = contents(database_url)
    become("0.9.0", {"srs-tz": SRS_TZ})
    for older in (store, open_store(database_url)):
        with pytest.raises(UnavailableError, match=r"newer release.*0\.10\.0"):
            older.catalog()
    assert contents(database_url) == before


def test_releases_with_the_same_schema_and_products_share_a_database(store, open_store, database_url, become):
    become("0.10.0", {"srs-tz": SRS_TZ})
    store.catalog()
    become("0.9.0", {"srs-tz": SRS_TZ})
    assert len(open_store(database_url).catalog().products) == 6


def test_a_newer_schema_is_refused_untouched(store, open_store, database_url):
    store.catalog()
    execute(database_url, "UPDATE alembic_version SET version_num = '9999'")
    before = contents(database_url)
    for action in (store.catalog, open_store(database_url).catalog, lambda: store.add_products(WEDGE)):
        with pytest.raises(UnavailableError, match=r"newer release.*9999"):
            action()
    assert contents(database_url) == before

    execute(database_url, "DROP TABLE catalog_state")
    with pytest.raises(UnavailableError, match="newer release"):
        store.catalog()


def test_a_stored_family_that_cannot_be_read_can_be_removed(store, database_url):
    store.add_products(WEDGE)
    execute(database_url, "UPDATE family SET source = 'format_version = 2' WHERE NOT built_in")
    with pytest.raises(UnavailableError, match="example-wedge"):
        store.catalog()
    store.remove_family("example-wedge")
    assert len(store.catalog().products) == 124
