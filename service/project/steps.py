"""The steps of a project that take time. What they take and give is small enough to pass between processes."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date
from typing import NamedTuple

from service.convert import options
from service.schemas.project import UnresolvedReason
from service.schemas.select import Option
from service.units import Units, significant
from service.wording import layout, percent, words
from solver.arrays import Ints
from solver.connection import Connection
from solver.errors import InputError
from solver.messages import Notice
from solver.prices import PriceBook
from solver.products import Product
from solver.project import bill, menus
from solver.project.job import Impossible, Job, Plan
from solver.project.kits import Kits
from solver.search.select import Problem
from solver.search.space import Search

_REASONS_GIVEN = 3
# These say that a design is strong enough, which the nearest miss does not show.
_NOT_STRENGTH = ("max_cost", "max_utilization", "unpriced")


@dataclass(frozen=True)
class Context:
    """What every step shares."""

    products: Sequence[Product]
    book: PriceBook
    kits: Kits
    units: Units
    today: date


class Question(NamedTuple):
    """Marks that ask the same one are searched once."""

    connection: Connection
    search: Search
    cautions: tuple[Notice, ...]


class NoDesign(NamedTuple):
    reason: UnresolvedReason
    message: str
    load_share: float | None = None
    nearest_miss: Option | None = None


class Chosen(NamedTuple):
    option: Option
    takeoff: bill.Takeoff


def _problem(context: Context, question: Question) -> Problem:
    return Problem(question.connection, question.search, context.products, context.book, context.today)


def search(context: Context, question: Question) -> menus.Menu | NoDesign:
    try:
        found = menus.menu(_problem(context, question), context.kits)
    except InputError as error:
        return NoDesign("search_too_large", str(error))
    return found if isinstance(found, menus.Menu) else _explain(context, question, found)


def _explain(context: Context, question: Question, impasse: menus.Impasse) -> NoDesign:
    units, book = context.units, context.book
    if impasse.unpriced:
        lacks = f"price book {book.name} has no price for {', '.join(sorted(impasse.unpriced))}"
        return NoDesign("unpriced", f"A design passes, but {lacks}. Add it, or give the book a usd_rate.")
    reasons = [
        (each.reason, f"{words(each.reason)} ({count}), as for {each.product.sku}: {units.sentence(each.message)}")
        for each, count in zip(impasse.rejected, impasse.counts, strict=True)
    ]
    unpriced = any(reason == "unpriced" for reason, _ in reasons)
    sentences, miss, share = ["No design that has a price passes." if unpriced else "No design passes."], None, None
    if impasse.nearest_miss:
        miss = options.option(1, impasse.nearest_miss, question.connection, units, question.cautions)
        share = significant(question.search.max_utilization / miss.utilization)
        design = f"{miss.design.sku}, {layout(miss, units)}, h_ef {units.write(miss.installation.embedment, 'length')}"
        cause = f"; {words(miss.governing.mode)} governs in {miss.governing.case}" if miss.governing else ""
        sentences.append(f"The strongest ({design}) carries {percent(share)} of the load{cause}.")
    told = [
        text
        for place, (reason, text) in enumerate(reasons)
        if reason in _NOT_STRENGTH or (not miss and place < _REASONS_GIVEN)
    ]
    sentences += [f"SKUs out for {text}" for text in told]
    return NoDesign("unpriced" if unpriced else "no_design", " ".join(sentences), share, miss)


def optimize(_: Context, task: tuple[Job, Ints, float]) -> Plan | Impossible:
    from solver.project import optimizer

    return optimizer.optimize(*task)


def design(context: Context, task: tuple[Question, str, frozenset[str]]) -> Chosen:
    question, sku, tools = task
    found = menus.best_design(_problem(context, question), context.kits, sku, tools)
    option = options.option(1, found, question.connection, context.units, question.cautions)
    return Chosen(option, bill.Takeoff.of(found.priced))


def take_off(context: Context, takeoffs: Sequence[tuple[bill.Takeoff, int]]) -> bill.Bill:
    return bill.bill(context.products, context.book, takeoffs)
