"""A price book, and the keys of the items in it."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import NamedTuple

from solver.products import Product

# Priced by the hour. Every other item is priced each, except rod and rebar, which are by the foot under their SKU.
LABOUR = "labour"


def nut_item(product: Product) -> str:
    """The nut and washer of a threaded rod."""
    return f"{product.sku}:nut"


class Price(NamedTuple):
    amount: float
    quoted: bool  # from the user's book, not the estimate


@dataclass(frozen=True, eq=False)
class PriceBook:
    """Prices in one currency, any fallback to the estimate already made. An item left out cannot be priced."""

    name: str
    currency: str
    prices: Mapping[str, Price]
