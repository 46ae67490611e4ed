"""Whole projects against checking every design of every connection, and trying every combination of them."""

import itertools
import random
from datetime import date

import pytest

from service.convert.inputs import to_connection
from service.project import optimize
from solver.aci318.check import check_all
from solver.aci318.results import Design
from solver.connection import Point
from solver.cost import price_all
from solver.products import Mechanical
from tests.service.project.projects import only, pull, request_of

# These share drill sizes, bits and tubes, and the rods need more tools as they go deeper.
SKUS = ("SRSTZ-12-CS", "SRSTZ-58-CS", "03108SD", "CIA-38-B7", "CIA-12-B7", "CIA-58-B7")
SEARCH = {"patterns": [{"nx": 1, "ny": 1}, {"nx": 2, "ny": 1}], "spacing_step": 4, "max_spacing": 8}
LAYOUTS = [(Point(0, 0),), (Point(-2, 0), Point(2, 0)), (Point(-4, 0), Point(4, 0))]


def embedments(product):
    if isinstance(product.behaviour, Mechanical):
        return [product.behaviour.h_ef.value]
    least, most = product.behaviour.h_ef_min.value, product.behaviour.h_ef_max.value
    return [least, *(half / 2 for half in range(40) if least < half / 2 <= most)]


def cheapest_by_needs(given, store):
    """The least cost for each SKU, drill and set of tools, of all the designs that pass."""
    connection, products = to_connection(given), [store.catalog().by_sku[sku] for sku in given.search.skus]
    designs = [Design(each, h_ef, points) for each in products for h_ef in embedments(each) for points in LAYOUTS]
    passing = [result for result in check_all(connection, designs, date.today(), record=False) if result.passes]
    least = {}
    for priced in price_all(connection, passing, store.price_book("estimate")):
        product, h_ef = priced.result.design.product, priced.result.design.h_ef
        tools = {each.id for each in product.accessories_at(h_ef) if each.kind != "nozzle"}
        needs = product.sku, product.drill_size, frozenset(tools | ({"HDT-10"} if priced.adhesive_ml else set()))
        least[needs] = min(least.get(needs, 1e9), given.quantity * priced.cost.total)
    return least


@pytest.mark.parametrize("seed", range(6))
def test_the_total_is_the_least_of_every_combination(store, seed):
    rng, prices = random.Random(seed), store.price_book("estimate").prices
    connections = [
        pull(f"M{number}", rng.uniform(1000, 9000), rng.choice((1, 3, 40)), 18)
        | only(*rng.sample(SKUS[:-1], 3), SKUS[-1] if number % 3 else SKUS[-2], embedment_step=0.5, **SEARCH)
        for number in range(4)
    ]
    menus = [menu for each in request_of(*connections).connections if (menu := cheapest_by_needs(each, store))]
    totals = [
        (
            len({sku for sku, _, _ in choice}),
            len({drill for _, drill, _ in choice}),
            sum(menu[needs] for menu, needs in zip(menus, choice, strict=True))
            + sum(prices[tool].amount for tool in set().union(*(tools for _, _, tools in choice))),
        )
        for choice in itertools.product(*menus)
    ]
    for skus, drills in ((None, None), (1, None), (2, None), (None, 1), (3, 2)):
        response = optimize(request_of(*connections, max_skus=skus, max_drill_sizes=drills), store)
        allowed = [total for s, d, total in totals if s <= (skus or s) and d <= (drills or d)]
        assert response.status == ("optimal" if allowed else "infeasible")
        assert response.total_cost == response.lower_bound == (pytest.approx(min(allowed)) if allowed else None)
        assert len(response.assignments) == len(menus) * bool(allowed)
