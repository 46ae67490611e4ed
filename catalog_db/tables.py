"""The database's tables, in inches and pounds. A change here needs a migration, and a new SCHEMA in release.py."""

from datetime import date

from sqlalchemy import Text
from sqlmodel import Field, SQLModel


class StateRow(SQLModel, table=True):
    """One row. A token changes with what it stands for, so one query tells a process whether its copy is stale."""

    __tablename__ = "catalog_state"
    id: int = Field(primary_key=True)
    products_token: str
    prices_token: str
    built_in_digest: str
    built_in_release: str


class FamilyRow(SQLModel, table=True):
    """`source` is the product file, from which the solver's products are read and the other rows derived."""

    __tablename__ = "family"
    key: str = Field(primary_key=True)  # "built-in/duc" or "user/duc": a later release may take a user's id
    id: str
    built_in: bool
    position: int
    name: str
    maker: str
    report: str
    renewal_due: date
    source: str = Field(sa_type=Text)


class SkuRow(SQLModel, table=True):
    __tablename__ = "sku"
    family_key: str = Field(primary_key=True, foreign_key="family.key", ondelete="CASCADE")
    sku: str = Field(primary_key=True)
    description: str
    element: str
    size_system: str
    size: str
    steel: str
    stainless: bool
    ductile: bool
    rod_diameter: float
    drill_diameter: float
    h_ef_min: float
    h_ef_max: float
    n_sa: float
    v_sa: float


class AccessoryRow(SQLModel, table=True):
    __tablename__ = "accessory"
    family_key: str = Field(primary_key=True, foreign_key="family.key", ondelete="CASCADE")
    id: str = Field(primary_key=True)
    kind: str
    description: str


class PriceBookRow(SQLModel, table=True):
    __tablename__ = "price_book"
    name: str = Field(primary_key=True)
    currency: str
    usd_rate: float | None = None


class PriceRow(SQLModel, table=True):
    """`item` is no foreign key, so that a price outlives its family being removed and added again."""

    __tablename__ = "price"
    book: str = Field(primary_key=True, foreign_key="price_book.name", ondelete="CASCADE")
    item: str = Field(primary_key=True)
    amount: float
