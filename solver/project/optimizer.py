"""The cheapest choice of kits under the caps, with a bound that holds for the whole job."""

import math
import time
from dataclasses import replace

import numpy as np

from solver.arrays import Ints
from solver.project import model
from solver.project.job import Caps, Impossible, Job, Plan
from solver.project.reduction import merged, relax, without_dominated
from solver.project.swaps import greedy_cover, improve

# However short the time limit, it must be settled whether the caps can be met. That usually takes milliseconds.
_SECONDS_TO_SETTLE_CAPS = 10


def optimize(job: Job, alone: Ints, time_limit: float) -> Plan | Impossible:
    """`alone` is a cheapest kit of each connection. Where the caps allow that choice, the plan is never dearer."""
    deadline = time.monotonic() + time_limit
    offered = np.flatnonzero((job.cost < math.inf).any(0))
    job = job.with_kits(offered)
    start = _within_caps(job, offered.searchsorted(alone), deadline + _SECONDS_TO_SETTLE_CAPS)
    if isinstance(start, Impossible):
        return start
    job, row = merged(job)
    choice = _good_choice(job, start, deadline)
    narrowed, bound = _narrow(job, choice, deadline)
    if bound < job.total(choice):
        narrowed, narrowed_row = merged(narrowed)
        outcome = model.cheapest(narrowed, narrowed.choose(choice), deadline)
        bound = max(bound, outcome.bound)
        if outcome.choice is not None and job.total(outcome.choice[narrowed_row]) < job.total(choice):
            choice = job.choose(outcome.choice)
    return Plan(offered[choice[row]], int(bound))


def _good_choice(job: Job, start: Ints, deadline: float) -> Ints:
    choice = improve(job, start, deadline)
    if job.caps.skus and job.caps.drill_sizes:
        # One SKU at a time seldom gets from one drill size to another, so try settling the drill sizes first.
        drills = job.drill[improve(replace(job, caps=job.caps._replace(skus=None)), choice, deadline)]
        kits = np.flatnonzero(np.isin(job.drill, drills))
        if job.allows(cover := kits[greedy_cover(job.with_kits(kits))]):
            cover = kits[improve(job.with_kits(kits), kits.searchsorted(cover), deadline)]
            choice = min(choice, improve(job, cover, deadline), key=job.total)
    return choice


def _narrow(job: Job, choice: Ints, deadline: float) -> tuple[Job, float]:
    """The job with `choice` and a cheapest choice still in it, but little else, and a bound on their cost."""
    narrowed, best_known, bound = without_dominated(job), job.total(choice), job.cost.min(1).sum()
    for group, cap in ((job.sku, job.caps.skus), (job.drill, job.caps.drill_sizes)):
        relaxation = relax(narrowed, group, cap, best_known, deadline)
        bound = max(bound, relaxation.bound)
        narrowed.cost[relaxation.with_kit > best_known] = math.inf
    chosen = np.arange(len(choice)), choice
    narrowed.cost[chosen] = job.cost[chosen]
    return narrowed, bound


def _within_caps(job: Job, alone: Ints, deadline: float) -> Ints | Impossible:
    for kits in (alone, greedy_cover(job)):
        if job.allows(kits):
            return kits
    if (found := model.fewest(job, "skus", job.caps, deadline)) is not None:
        return found
    # Raise one cap and keep the other; failing that, raise both.
    skus, drill_sizes = job.caps
    workable = []
    if skus and (found := model.fewest(job, "skus", Caps(None, drill_sizes), deadline)) is not None:
        workable.append(Caps(job.variety(found)[0], drill_sizes))
    if drill_sizes and (found := model.fewest(job, "drill_sizes", Caps(skus, None), deadline)) is not None:
        workable.append(Caps(skus, job.variety(found)[1]))
    if not workable:
        found = model.fewest(job, "skus", Caps(), deadline)
        assert found is not None
        found = model.fewest(job, "drill_sizes", Caps(job.variety(found)[0], None), deadline)
        assert found is not None
        workable.append(Caps(*job.variety(found)))
    return Impossible(workable)
