"""The families that ship with Anchorpick."""

from functools import cache
from importlib import resources

from catalog_db.product_file import read_products
from solver.products import Product

FAMILIES = ("atomic", "duc", "srs-tz", "cia-gel")


@cache
def builtin_texts() -> dict[str, str]:
    """Each family's product file, by its id."""
    folder = resources.files("catalog_db") / "products"
    return {family: (folder / f"{family}.toml").read_text(encoding="utf-8") for family in FAMILIES}


@cache
def builtin_family(family: str) -> tuple[Product, ...]:
    # The tests put these files through every check, so a start-up need not.
    return read_products(builtin_texts()[family], built_in=True, trusted=True)


@cache
def builtin_products() -> tuple[Product, ...]:
    return tuple(product for family in builtin_texts() for product in builtin_family(family))
