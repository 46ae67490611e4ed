"""Users' price books: what may be stored, and how the estimate fills their gaps."""

import re
from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass
from itertools import islice

from catalog_db.estimate import ESTIMATE, USD
from catalog_db.product_file.faults import MAX_FAULTS, shown, unknown
from solver.errors import Fault, InputError
from solver.prices import Price, PriceBook

MAX_PRICE = 10**12
USD_RATES = (0.01, 1e7)
_NAME = re.compile(r"\w([\w .,+&()'-]{0,58}[\w)])?")


@dataclass(frozen=True)
class StoredPriceBook:
    """A book as it was given, with no fallback to the estimate."""

    name: str
    currency: str
    prices: Mapping[str, float]
    usd_rate: float | None = None  # its currency per US dollar

    def filled_from(self, estimate: PriceBook) -> PriceBook:
        """Currencies are never mixed: with no rate of exchange, an item that a foreign book lacks has no price."""
        rate = 1.0 if self.currency == USD else self.usd_rate
        prices = {}
        for item, estimated in estimate.prices.items():
            if item in self.prices:
                prices[item] = Price(self.prices[item], quoted=True)
            elif rate is not None:
                prices[item] = Price(round(estimated.amount * rate, 2), quoted=False)
        return PriceBook(self.name, self.currency, prices)

    def validate(self, items: Collection[str]) -> None:
        if faults := list(islice(self._faults(items), MAX_FAULTS)):
            raise InputError(faults)

    def _faults(self, items: Collection[str]) -> Iterator[Fault]:
        if not is_book_name(self.name):
            yield Fault("name", "must be 1 to 60 letters, digits, spaces and hyphens, starting with a letter or digit")
        elif self.name.lower() == ESTIMATE:
            yield Fault("name", f'"{ESTIMATE}" is the built-in book; choose another name')
        if not re.fullmatch("[A-Z]{3}", self.currency):
            yield Fault("currency", "must be a three-letter code, such as USD or EUR")
        if self.usd_rate is None:
            if not self.prices:
                yield Fault("prices", "is empty; give at least one price that is not an exported estimate")
        elif not _within(self.usd_rate, *USD_RATES):
            yield Fault("usd_rate", "must be the book's currency per US dollar, from 0.01 to 10,000,000")
        elif self.currency == USD and self.usd_rate != 1:
            yield Fault("usd_rate", "must be left out of a book in USD")
        for item, amount in self.prices.items():
            if item not in items:
                yield Fault(f"prices.{shown(item)}", unknown(item, items, "item"))
            if not _within(amount, 0, MAX_PRICE):
                yield Fault(f"prices.{shown(item)}", f"must be a number from 0 to {MAX_PRICE:,}")


def is_book_name(name: str) -> bool:
    return _NAME.fullmatch(name) is not None


def _within(value: object, low: float, high: float) -> bool:
    return isinstance(value, int | float) and not isinstance(value, bool) and low <= value <= high
