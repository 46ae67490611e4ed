"""Makes a job smaller, without losing its cheapest choice."""

import math
from dataclasses import replace

import numpy as np

from solver.arrays import Ints
from solver.project.job import Job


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
