"""What a search would cost as a loop over its candidates, extrapolated from a random sample of them."""

import random
import time
from collections.abc import Callable
from datetime import date
from typing import Any

import numpy as np

from catalog_db.store import Store
from service.convert.inputs import to_connection, to_search
from service.schemas.select import SelectRequest
from service.units import Units
from solver.aci318.check import check_all
from solver.aci318.limits import embedment_range
from solver.aci318.results import Design
from solver.connection import Connection
from solver.products import Mechanical
from solver.search.space import Space

try:
    from civilpy.structural.concrete import AnchorBolts
except ImportError:
    AnchorBolts = None

SAMPLE = 60
Checker = Callable[[Connection, Design], object]


def seconds_per_candidate(body: dict[str, Any], store: Store) -> tuple[float, float | None]:
    """For our own check, and for civilpy if it is installed."""
    request = SelectRequest.model_validate(body)
    connection = to_connection(request)
    designs = _sample(Space(connection, to_search(request.search, Units(request.units)), store.catalog().products))

    def timed(checker: Checker) -> float:
        checker(connection, designs[0])
        start = time.perf_counter()
        for design in designs:
            checker(connection, design)
        return (time.perf_counter() - start) / len(designs)

    return timed(_our_check), timed(_civilpy_check) if AnchorBolts else None


def _sample(space: Space) -> list[Design]:
    """Products in proportion to their embedments, before any limit rules one out."""
    rng, step = random.Random(0), space.search.embedment_step
    filtered = {each.product for each in space.rejected if each.reason == "filtered"}
    products = [*(each.product for each in space.rejected), *(rating.product for rating in space.anchors.ratings)]
    rows = [
        (product, least + step * index)
        for product in products
        if product not in filtered
        for least, most in [embedment_range(product, space.connection.metric)]
        for index in range(int((most - least) / step) + 1)
    ]
    layouts = space.points(np.array(rng.choices(range(space.layout_count), k=SAMPLE)))
    return [Design(*rng.choice(rows), anchors) for anchors in layouts]


def _our_check(connection: Connection, design: Design) -> object:
    """The verdict alone, with no request to parse and no record to write."""
    return check_all(connection, [design], date.today(), record=False)


def _civilpy_check(connection: Connection, design: Design) -> object:
    """For time only. civilpy has no moments, product limits or second edge check, and its values are not used."""
    concrete, product = connection.concrete, design.product
    xs, ys = (sorted(set(each)) for each in zip(*design.anchors, strict=True))
    near, next_near, *_ = sorted(concrete.edges)
    mechanical = isinstance(product.behaviour, Mechanical)
    return [
        AnchorBolts(
            f_c=concrete.strength,
            h_a=concrete.thickness,
            d_a=product.d_a,
            h_ef=design.h_ef,
            f_ya=0.8 * product.steel.f_uta,
            f_uta=product.steel.f_uta,
            n_x=len(xs),
            n_y=len(ys),
            s_x=xs[1] - xs[0] if len(xs) > 1 else 0.0,
            s_y=ys[1] - ys[0] if len(ys) > 1 else 0.0,
            c_a1=near,
            c_a2=next_near,
            A_se_N=product.steel.A_se,
            N_ua=abs(case.actions.tension),
            V_ua=abs(case.actions.shear_x) + abs(case.actions.shear_y),
            anchor_type="post_installed" if mechanical else "adhesive",
            tau_cr=None if mechanical else 1000.0,
            tau_uncr=None if mechanical else 1300.0,
        ).check_all()
        for case in connection.cases
    ]
