"""The CP-SAT models: the cheapest choice, and the fewest SKUs or drill sizes that serve every connection."""

import math
import time
from typing import Literal, NamedTuple

import numpy as np
from ortools.sat.python import cp_model

from solver.arrays import Ints
from solver.errors import InputError
from solver.project.job import Caps, Job
from solver.project.swaps import by_group


class Outcome(NamedTuple):
    choice: Ints | None  # None where time ran out first
    bound: float


def _solver(deadline: float) -> cp_model.CpSolver:
    solver = cp_model.CpSolver()
    solver.parameters.max_time_in_seconds = max(deadline - time.monotonic(), 0)
    # One worker gives the same answer every time, where several choices tie.
    solver.parameters.num_workers = 1
    solver.parameters.linearization_level = 2
    solver.parameters.catch_sigint_signal = False
    return solver


def cheapest(job: Job, hint: Ints, deadline: float) -> Outcome:
    model = cp_model.CpModel()
    hinted = np.unique(hint)
    # What a kit draws on: tools, which cost money, and a SKU and a drill size, which count against the caps.
    columns, limits = [job.needs], []
    for group, cap in zip((job.sku, job.drill), job.caps, strict=True):
        if cap:
            start = sum(each.shape[1] for each in columns)
            columns.append(group[:, None] == np.unique(group))
            limits.append((slice(start, start + columns[-1].shape[1]), cap))
    draws = np.hstack(columns)
    # Whatever the same kits draw on is bought together, so one variable stands for it all.
    draws, same = np.unique(draws, axis=1, return_inverse=True)
    used = [model.new_bool_var("") for _ in draws.T]
    for variable, value in zip(used, map(bool, np.any(draws[hinted], axis=0)), strict=True):
        model.add_hint(variable, value)
    for span, cap in limits:
        model.add(cp_model.LinearExpr.sum([used[index] for index in same[span].tolist()]) <= cap)
    variables = list(used)
    prices = np.bincount(same[: len(job.tool_price)], job.tool_price, len(used)).astype(np.int64).tolist()

    least, picks = job.cost.min(1), []
    drawn_by = [np.flatnonzero(row).tolist() for row in draws]
    for costs, hinted_kit in zip(job.cost - least[:, None], hint.tolist(), strict=True):
        if time.monotonic() > deadline:
            return Outcome(None, 0)
        kits = np.flatnonzero(costs < math.inf).tolist()
        pick = [model.new_bool_var("") for _ in kits]
        model.add_exactly_one(pick)
        users: dict[int, list[cp_model.IntVar]] = {}
        for kit, variable in zip(kits, pick, strict=True):
            model.add_hint(variable, kit == hinted_kit)
            for index in drawn_by[kit]:
                users.setdefault(index, []).append(variable)
        # Summed over the connection's kits, which bounds far better than an implication for each.
        for index, some in users.items():
            model.add_at_most_one([*some, ~used[index]])
        variables += pick
        prices += costs[kits].astype(np.int64).tolist()
        picks.append((kits, pick))
    model.minimize(cp_model.LinearExpr.weighted_sum(variables, prices))

    solver = _solver(deadline)
    status = solver.solve(model)
    if status not in (cp_model.OPTIMAL, cp_model.FEASIBLE):
        assert status == cp_model.UNKNOWN, "The hint is a solution."
        return Outcome(None, 0)
    choice = [next(kit for kit, each in zip(kits, pick, strict=True) if solver.value(each)) for kits, pick in picks]
    return Outcome(np.array(choice), least.sum() + solver.response_proto.inner_objective_lower_bound)


def fewest(job: Job, of: Literal["skus", "drill_sizes"], caps: Caps, deadline: float) -> Ints | None:
    """The kits of SKUs that serve every connection within `caps`, or None if no SKUs do."""
    model = cp_model.CpModel()
    numbers, first = np.unique(job.sku, return_index=True)
    skus = [model.new_bool_var("") for _ in numbers]
    drills = {drill: model.new_bool_var("") for drill in np.unique(job.drill).tolist()}
    for sku, drill in zip(skus, job.drill[first].tolist(), strict=True):
        model.add_implication(sku, drills[drill])
    for serves in np.unique(by_group(job.cost, job.sku) < math.inf, axis=0):
        model.add_bool_or([skus[index] for index in np.flatnonzero(serves).tolist()])
    counts = {"skus": cp_model.LinearExpr.sum(skus), "drill_sizes": cp_model.LinearExpr.sum(list(drills.values()))}
    for name, cap in caps._asdict().items():
        if cap:
            model.add(counts[name] <= cap)
    model.minimize(counts[of])
    solver = _solver(deadline)
    status = solver.solve(model)
    if status == cp_model.INFEASIBLE:
        return None
    if status not in (cp_model.OPTIMAL, cp_model.FEASIBLE):
        raise InputError.at("time_limit", "Ran out before it was known whether the caps can be met. Raise it, or them.")
    return np.flatnonzero(np.isin(job.sku, numbers[[solver.boolean_value(sku) for sku in skus]]))
