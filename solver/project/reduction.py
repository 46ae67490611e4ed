"""Makes a job small enough for CP-SAT, without losing its cheapest choice, and bounds that choice's cost."""

import math
import time
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from solver.arrays import Floats, Ints
from solver.project.job import Job
from solver.project.swaps import by_group

_MOST_STEPS, _PATIENCE, _SHORTEST_STEP = 600, 12, 0.002


def without_dominated(job: Job) -> Job:
    """Drops a connection's kit where a cheaper one saves the price of any more tools, and could break no cap.

    Any choice that used the dropped kit can move that connection to the cheaper one, and cost no more.
    """
    further_tools = (~job.needs * job.tool_price) @ job.needs.T  # (from, to)
    if job.caps.skus:
        further_tools[job.sku[:, None] != job.sku] = math.inf
    elif job.caps.drill_sizes:
        further_tools[job.drill[:, None] != job.drill] = math.inf
    np.fill_diagonal(further_tools, math.inf)
    cost = job.cost.copy()
    # From the last, so that of equals the first stays. Only a kit that is still there can displace another.
    for kit in reversed(range(cost.shape[1])):
        rivals = np.flatnonzero(further_tools[kit] < math.inf)
        displaced = (cost[:, rivals] + further_tools[kit, rivals]).min(1, initial=math.inf) <= cost[:, kit]
        cost[displaced, kit] = math.inf
    return replace(job, cost=cost)


def merged(job: Job) -> tuple[Job, Ints]:
    """Connections that rank their kits alike always choose alike, so they are one. Also gives each one's new row."""
    order = job.cost.argsort(axis=1, kind="stable")
    order[np.take_along_axis(job.cost, order, axis=1) == math.inf] = -1
    rankings, row = np.unique(order, axis=0, return_inverse=True)
    cost = np.zeros(rankings.shape)
    np.add.at(cost, row.ravel(), job.cost)
    return replace(job, cost=cost), row.ravel()


class Relaxation(NamedTuple):
    bound: float  # no choice costs less
    with_kit: Floats  # (connection, kit): no choice that gives the connection that kit costs less


def relax(job: Job, group: Ints, cap: int | None, best_known: float, deadline: float) -> Relaxation:
    """A Lagrangian bound for a job that may use at most `cap` groups of kits: SKUs, or drill sizes.

    Pay each connection any allowance, and let it take every group that costs less than that, or none. A real choice is
    one way to do so, so it costs at least the allowances, less the gains of the `cap` groups that gain most. That holds
    for any allowances; subgradient steps only look for good ones.
    """
    numbers, place = np.unique(group, return_inverse=True)
    cost, cap = by_group(job.cost, group), min(cap or len(numbers), len(numbers))
    # A tool that all of a group's kits need is shared out among as many groups as could be using it.
    surely = np.array([job.needs[group == each].all(0) for each in numbers])
    tools = surely @ (job.tool_price / np.clip(surely.sum(0), 1, cap))

    def settle(allowance: Floats) -> tuple[float, Floats, Ints]:
        net = tools + np.minimum(cost - allowance[:, None], 0).sum(0)
        opened = np.argsort(net)[:cap]
        opened = opened[net[opened] < 0]
        return float(allowance.sum() + net[opened].sum()), net, opened

    allowance = best = cost.min(1)
    scale, bound, step, stalled = best + 1, -math.inf, 1.0, 0
    for _ in range(_MOST_STEPS):
        value, _, opened = settle(allowance)
        bound, best, stalled = (value, allowance, 0) if value > bound else (bound, best, stalled + 1)
        if stalled == _PATIENCE:
            step, stalled = step / 2, 0
        unserved = 1 - (cost[:, opened] < allowance[:, None]).sum(1)
        if not unserved.any() or step < _SHORTEST_STEP or bound > best_known - 1 or time.monotonic() > deadline:
            break
        allowance = allowance + step * (best_known - value) / (scale @ unserved**2) * scale * unserved

    # To use a group that is not open, it must take the place of the one that gains least.
    bound, net, opened = settle(best)
    to_open = np.maximum(net - (net[opened].max() if len(opened) == cap else 0), 0)
    # Floating-point error is taken off, generously.
    bound -= 0.01 + 1e-11 * (np.abs(best).sum() + np.abs(net).sum())
    in_group = np.maximum(cost - best[:, None], 0)[:, place] + np.maximum(job.cost - np.nan_to_num(cost[:, place]), 0)
    return Relaxation(math.ceil(bound), bound + to_open[place] + in_group)
