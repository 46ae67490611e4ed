"""The first schema."""

from typing import Any

import sqlalchemy as sa
from alembic import op

revision = "0001"
down_revision = None


def _required(kind: sa.types.TypeEngine[Any], *names: str) -> list[sa.Column[Any]]:
    return [sa.Column(name, kind, nullable=False) for name in names]


def _child_of(name: str, parent: str) -> sa.Column[str]:
    return sa.Column(name, sa.String(), sa.ForeignKey(parent, ondelete="CASCADE"), primary_key=True)


def upgrade() -> None:
    op.create_table(
        "catalog_state",
        sa.Column("id", sa.Integer(), primary_key=True),
        *_required(sa.String(), "products_token", "prices_token", "built_in_digest", "built_in_release"),
    )
    op.create_table(
        "family",
        sa.Column("key", sa.String(), primary_key=True),
        *_required(sa.String(), "id", "name", "maker", "report"),
        *_required(sa.Boolean(), "built_in"),
        *_required(sa.Integer(), "position"),
        *_required(sa.Date(), "renewal_due"),
        *_required(sa.Text(), "source"),
    )
    op.create_table(
        "sku",
        _child_of("family_key", "family.key"),
        sa.Column("sku", sa.String(), primary_key=True),
        *_required(sa.String(), "description", "element", "size_system", "size", "steel"),
        *_required(sa.Boolean(), "stainless", "ductile"),
        *_required(sa.Float(), "rod_diameter", "drill_diameter", "h_ef_min", "h_ef_max", "n_sa", "v_sa"),
    )
    op.create_table(
        "accessory",
        _child_of("family_key", "family.key"),
        sa.Column("id", sa.String(), primary_key=True),
        *_required(sa.String(), "kind", "description"),
    )
    op.create_table(
        "price_book",
        sa.Column("name", sa.String(), primary_key=True),
        *_required(sa.String(), "currency"),
        sa.Column("usd_rate", sa.Float()),
    )
    op.create_table(
        "price",
        _child_of("book", "price_book.name"),
        sa.Column("item", sa.String(), primary_key=True),
        *_required(sa.Float(), "amount"),
    )
