"""Sentences with figures in them, left for the service to write in the user's units."""

from typing import Literal, NamedTuple

Dimension = Literal["number", "length", "area", "force", "moment", "stress", "temperature"]


class Quantity(NamedTuple):
    value: float
    dimension: Dimension


Message = tuple[str | Quantity, ...]


def length(inches: float) -> Quantity:
    return Quantity(inches, "length")


class Notice(NamedTuple):
    """Something the calculation cannot verify. A `caution` is particular to this design; a `note` is routine."""

    code: str
    level: Literal["caution", "note"]
    message: Message
