"""The searches of one connection that a project needs: every kit's least cost, then the chosen SKU's design."""

import math
from collections import Counter
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from solver.arrays import Floats, Ints
from solver.project.kits import Kits, cents
from solver.search.rankings import BestOfEach
from solver.search.select import Option, Problem, Searcher, confirm
from solver.search.space import Rejection


class Menu(NamedTuple):
    """The kits that have a passing design, with the cost of the cheapest.

    Any other design needs the same SKU, drill and tools as one of these and costs no less, so no project needs it.
    """

    kit: Ints
    cents: Floats  # whole numbers, for one connection
    alone: int  # the kit that the connection would have by itself


class Impasse(NamedTuple):
    """Why a connection has no menu."""

    unpriced: frozenset[str]  # tools, for want of whose prices its passing designs are out
    nearest_miss: Option | None
    rejected: list[Rejection]  # one SKU for each reason, the commonest reason first
    counts: list[int]  # of the SKUs that are out for each


def menu(problem: Problem, kits: Kits) -> Menu | Impasse:
    searcher, search = Searcher(problem), problem.search
    if searcher.engine is None:
        return _impasse(searcher)
    kit_of_row = kits.of_rows(searcher.engine.anchors)
    ranking = BestOfEach(np.unique(kit_of_row, return_inverse=True)[1], by_margin=False, settle_ties=False)
    searcher.engine.run(ranking, search.max_utilization, search.max_cost)
    if not len(ranking.best):
        return _impasse(searcher)
    passing = kit_of_row[ranking.best.row].tolist()
    costs = zip(passing, ranking.best.cost.tolist(), strict=True)
    offers = {kit: cents(cost) for kit, cost in sorted(costs) if not kits.all[kit].unpriced}
    if not offers:
        return Impasse(kits.all[passing[int(ranking.best.cost.argmin())]].unpriced, None, [], [])
    least = min(offers.values())
    alone, *tied = (kit for kit, cost in offers.items() if cost == least)
    if tied:
        first = int(kit_of_row[searcher.best_of_each(False, 1, search.max_utilization, decide_all=False).row[0]])
        alone = first if first in tied else alone
    return Menu(np.array(list(offers)), np.array(list(offers.values()), float), alone)


def _impasse(searcher: Searcher) -> Impasse:
    problem = searcher.problem
    rejected = searcher.rejections(set())
    rejected = [each for each in rejected if each.reason != "filtered"] or rejected[::-1]
    strongest = searcher.best_of_each(True, 1, math.inf, decide_all=False)[:1]
    misses = confirm(problem, searcher.found(strongest))
    reasons = Counter(each.reason for each in rejected).most_common()
    examples = [next(each for each in rejected if each.reason == reason) for reason, _ in reasons]
    return Impasse(frozenset(), misses[0] if misses else None, examples, [count for _, count in reasons])


def best_design(problem: Problem, kits: Kits, sku: str, tools: frozenset[str]) -> Option:
    """The SKU's best design that needs no tools but these, through the check. The menu has shown that there is one."""
    problem = replace(problem, products=[product for product in problem.products if product.sku == sku])
    searcher, allowed = Searcher(problem), problem.search.max_utilization
    assert searcher.engine is not None
    lacks_tools = np.array([bool(kit.unpriced) or not kit.tools <= tools for kit in kits.all], np.intp)
    entry = lacks_tools[kits.of_rows(searcher.engine.anchors)]
    # The search and the check round differently. Should that ever split them at the limit, the check's word stands.
    for max_utilization in (allowed, allowed * (1 - 1e-9)):
        ranking = BestOfEach(entry, by_margin=False)
        searcher.engine.run(ranking, max_utilization, problem.search.max_cost)
        for option in confirm(problem, searcher.found(ranking.best.where(entry[ranking.best.row] == 0))):
            result = option.priced.result
            if result.passes and (result.utilization or 0) <= allowed:
                return option
    raise AssertionError("The search offered a design that the check refuses.")
