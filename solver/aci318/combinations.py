"""Unfactored loads into the combinations of Table 5.3.1."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from itertools import product
from typing import Literal

from solver.connection import Actions, LoadCase, Point

Kind = Literal["D", "L", "Lr", "S", "R", "W", "E"]
Factors = dict[Kind, float]

SERVICE_WIND_FACTOR = 1.6  # 5.3.5
_ROOF: tuple[Kind, ...] = ("Lr", "S", "R")


@dataclass(frozen=True)
class UnfactoredLoads:
    loads: Mapping[Kind, Actions]
    service_wind: bool = False
    s_ds: float = 0.0
    # Ω0 on the earthquake's tension and moments, and on its shears and torsion; 1 where it is not applied.
    omega_tension: float = 1.0
    omega_shear: float = 1.0
    # Before ACI 318-11 a seismic case in categories C to F reduces the strength under sustained tension too.
    earthquake_reduces_sustained: bool = False


def combine(unfactored: UnfactoredLoads) -> tuple[LoadCase, ...]:
    """Every distinct combination. Wind and earthquake act both ways, and any load but the dead may be absent.

    Only the dead load is sustained, so 1.4D is the worst for that check unless an earthquake factors it more or
    reduces the strength. The dead part of that combination is then a case of its own.
    """
    cases: dict[tuple[Actions, bool], LoadCase] = {}
    for combination in _table(unfactored):
        for factors in _variants(combination, unfactored):
            actions, seismic = _actions(factors, unfactored), "E" in factors
            if any(actions):
                sustained = float(factors == {"D": 1.4})
                cases.setdefault((actions, seismic), LoadCase(_name(factors, unfactored), actions, sustained, seismic))
    return (*cases.values(), *_sustained_in_earthquake(unfactored)) or (LoadCase("no load", Actions()),)


def _sustained_in_earthquake(unfactored: UnfactoredLoads) -> Iterator[LoadCase]:
    dead: Factors = {"D": 1.2 + 0.2 * unfactored.s_ds}
    is_worse = unfactored.s_ds > 1 or unfactored.earthquake_reduces_sustained
    if is_worse and "E" in unfactored.loads and unfactored.loads.get("D", Actions()).lifts:
        yield LoadCase(f"{_name(dead, unfactored)}, sustained in an earthquake", _actions(dead, unfactored), 1.0, True)


def earthquake_shares(unfactored: UnfactoredLoads, plate: Point | None) -> tuple[float, float]:
    """The earthquake's share of the tension and of the shear, beside the most that the other loads of 5.3.1e add.

    Moments count as forces on a lever of half the plate, and torsion on half its diagonal. Compression is not
    tension, so it does not thin the earthquake's share; but where the plate never lifts there is nothing to share.
    """
    lever = Point(plate.x / 2, plate.y / 2) if plate else Point(1.0, 1.0)

    def bending(actions: Actions) -> float:
        return abs(actions.moment_x) / lever.y + abs(actions.moment_y) / lever.x

    def shear(actions: Actions) -> float:
        return math.hypot(actions.shear_x, actions.shear_y) + abs(actions.torsion) / math.hypot(*lever)

    def share(part: float, others: Iterator[float]) -> float:
        return part / (part + max(others)) if part else 0.0

    rest = [_actions(factors, unfactored) for factors in _variants({"D": 1.2, "L": 1.0, "S": 0.2}, unfactored)]
    earthquake = unfactored.loads.get("E", Actions())
    # A plate starts to lift when the load leaves its middle third.
    lifts = any(case.seismic and case.actions.tension + 3 * bending(case.actions) > 0 for case in combine(unfactored))
    pull = abs(earthquake.tension) + bending(earthquake) if lifts else 0.0
    pulls = (max(each.tension, 0.0) + bending(each) for each in rest)
    return share(pull, pulls), share(shear(earthquake), map(shear, rest))


def _table(unfactored: UnfactoredLoads) -> Iterator[Factors]:
    wind = SERVICE_WIND_FACTOR if unfactored.service_wind else 1.0
    yield {"D": 1.4}
    for roof in _ROOF:
        yield {"D": 1.2, "L": 1.6, roof: 0.5}
        yield {"D": 1.2, roof: 1.6, "L": 1.0}
    for roof in _ROOF:
        yield {"D": 1.2, "W": wind, "L": 1.0, roof: 0.5}
        yield {"D": 1.2, roof: 1.6, "W": 0.5 * wind}
    yield {"D": 1.2, "E": 1.0, "L": 1.0, "S": 0.2}
    yield {"D": 0.9, "W": wind}
    yield {"D": 0.9, "E": 1.0}


def _variants(combination: Factors, unfactored: UnfactoredLoads) -> Iterator[Factors]:
    kinds = [kind for kind in combination if kind in unfactored.loads]
    signs = [(1,) if kind == "D" else (1, -1, 0) if kind in "WE" else (1, 0) for kind in kinds]
    for chosen in product(*signs):
        factors = {kind: sign * combination[kind] for kind, sign in zip(kinds, chosen, strict=True) if sign}
        if "E" in factors and "D" in factors:
            factors["D"] += math.copysign(0.2 * unfactored.s_ds, factors["D"] - 1)  # the vertical earthquake
        yield factors


def _actions(factors: Factors, unfactored: UnfactoredLoads) -> Actions:
    on_tension, on_shear = unfactored.omega_tension, unfactored.omega_shear
    omega = (on_tension, on_shear, on_shear, on_tension, on_tension, on_shear)
    totals = []
    for force in range(6):
        parts = [
            factor * unfactored.loads[kind][force] * (omega[force] if kind == "E" else 1.0)
            for kind, factor in factors.items()
        ]
        # Loads that cancel must leave nothing, or rounding would put anchors in tension.
        totals.append(sum(parts) if abs(sum(parts)) > 1e-12 * sum(map(abs, parts)) else 0.0)
    return Actions(*totals)


def _name(factors: Factors, unfactored: UnfactoredLoads) -> str:
    amplified = max(unfactored.omega_tension, unfactored.omega_shear) > 1
    name = ""
    for kind, factor in factors.items():
        size = "Ω0 " if kind == "E" and amplified else str(round(abs(factor), 4))
        name += f" {'-' if factor < 0 else '+'} {size}{kind}"
    return name.removeprefix(" + ").replace(" - ", "-", name.startswith(" - "))
