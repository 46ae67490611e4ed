"""When nothing passes: how near the best designs come, and the smallest single changes that give one that does."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from typing import Any, Literal, NamedTuple

from solver.connection import TOLERANCE, Edges, Point
from solver.errors import InputError
from solver.messages import Message, Notice, Quantity, length
from solver.search.select import Option, Problem, Searcher, confirm
from solver.search.space import Pattern, Search, patterns_of
from solver.units import MM_PER_INCH

NEAREST_MISSES = 5
# How much larger each dimension is tried, in inches. Beyond these the connection is another connection.
EDGE_RANGE, THICKNESS_RANGE, PLATE_RANGE = 48.0, 36.0, 16.0
LARGEST_GRID = 4

Kind = Literal["edge_distance", "thickness", "plate_size", "more_anchors", "filter"]
Setting = Quantity | int | list[Pattern] | None  # None takes a field out of the request


class Change(NamedTuple):
    kind: Kind
    settings: dict[str, Setting]  # by the field's path in the request
    message: Message
    problem: Problem


class Remedy(NamedTuple):
    change: Change
    option: Option  # the cheapest design that then passes


@dataclass(frozen=True)
class Diagnosis:
    nearest_misses: list[Option]
    load_share: float | None  # of the load, that the strongest design could carry
    remedies: list[Remedy]
    notices: list[Notice]


def nearest_misses(searcher: Searcher) -> list[Option]:
    """The strongest designs that break no rule, one for each SKU."""
    strongest = searcher.best_of_each(True, NEAREST_MISSES, math.inf, decide_all=False)[:NEAREST_MISSES]
    return confirm(searcher.problem, searcher.found(strongest))


def diagnose(searcher: Searcher) -> Diagnosis:
    problem, misses = searcher.problem, nearest_misses(searcher)
    results = [miss.priced.result for miss in misses]
    share = problem.search.max_utilization / results[0].utilization if results and results[0].utilization else None
    notices = [_ANCHOR_REINFORCEMENT] if any(map(_breakout_governs, misses)) else []
    remedies = [remedy for remedy in (*_dimensions(problem), _more_anchors(problem), *_filters(problem)) if remedy]
    return Diagnosis(misses, share, remedies, notices)


_ANCHOR_REINFORCEMENT = Notice(
    "anchor_reinforcement",
    "caution",
    (
        "Concrete breakout governs. The usual remedy is anchor reinforcement, developed on both sides of the breakout "
        "surface. It is not covered here, since its development cannot be verified.",
    ),
)


def _breakout_governs(miss: Option) -> bool:
    """Alone, or as one side of the interaction."""
    return any(mode.endswith("breakout") for mode in miss.priced.result.deciding_modes)


def _cheapest(change: Change) -> Remedy | None:
    problem = change.problem
    try:
        searcher = Searcher(problem)
    except InputError:  # the changed request would be refused as too large, so it is no remedy
        return None
    best = searcher.best_of_each(False, 1, problem.search.max_utilization, decide_all=False)
    options = confirm(problem, searcher.found(best[:1]))
    return next((Remedy(change, each) for each in options if each.passes_within(problem.search.max_utilization)), None)


def _helps(change: Change) -> bool:
    try:
        return Searcher(change.problem).any_passes()
    except InputError:
        return False


def _smallest(change_by: Callable[[int], Change], most_steps: int) -> Remedy | None:
    """A change that works, one step beyond one that does not."""
    if not _helps(change_by(most_steps)):
        return None
    fails, works = 0, most_steps
    while works - fails > 1:
        middle = (fails + works) // 2
        fails, works = (fails, middle) if _helps(change_by(middle)) else (middle, works)
    return _cheapest(change_by(works))


def _dimensions(problem: Problem) -> Iterator[Remedy | None]:
    connection = problem.connection
    concrete, plate, step = connection.concrete, connection.plate, 10 / MM_PER_INCH if connection.metric else 0.5

    def grown(size: float, steps: int) -> float:
        return (math.floor(size / step + TOLERANCE) + steps) * step

    def with_edges(*names: str) -> Callable[[int], Change]:
        def change(steps: int) -> Change:
            moved = {name: grown(getattr(concrete.edges, name), steps) for name in names}
            changed = replace(connection, concrete=replace(concrete, edges=concrete.edges._replace(**moved)))
            parts = [part for name, to in moved.items() for part in (", ", length(to), f" to edge {name}")]
            settings: dict[str, Setting] = {f"concrete.edges.{name}": length(to) for name, to in moved.items()}
            return Change("edge_distance", settings, ("Allow ", *parts[1:], "."), replace(problem, connection=changed))

        return change

    def with_thickness(steps: int) -> Change:
        to = length(grown(concrete.thickness, steps))
        changed = replace(problem, connection=replace(connection, concrete=replace(concrete, thickness=to.value)))
        return Change("thickness", {"concrete.thickness": to}, ("Make the member ", to, " thick."), changed)

    def with_plate(steps: int) -> Change:
        x, y = (length(grown(side, steps)) for side in plate.size or ())
        changed = replace(problem, connection=replace(connection, plate=replace(plate, size=Point(x.value, y.value))))
        message = "Enlarge the plate to ", x, " by ", y, "."
        return Change("plate_size", {"plate.size_x": x, "plate.size_y": y}, message, changed)

    near = [name for name in Edges._fields if getattr(concrete.edges, name) < EDGE_RANGE]
    alone = [_smallest(with_edges(name), round(EDGE_RANGE / step)) for name in near]
    yield from alone
    if len(near) > 1 and not any(alone):
        yield _smallest(with_edges(*near), round(EDGE_RANGE / step))
    yield _smallest(with_thickness, round(THICKNESS_RANGE / step))
    if plate.size:
        yield _smallest(with_plate, round(PLATE_RANGE / step))


def _searching(problem: Problem, kind: Kind, message: str, **settings: Any) -> Change:
    """A change to the search's fields; None puts one back to its default."""
    values = {name: getattr(Search(), name) if value is None else value for name, value in settings.items()}
    paths = {f"search.{name}": list(value) if isinstance(value, tuple) else value for name, value in settings.items()}
    return Change(kind, paths, (message,), replace(problem, search=replace(problem.search, **values)))


def _more_anchors(problem: Problem) -> Remedy | None:
    search = problem.search
    if search.anchors:
        return None
    unlimited = patterns_of(problem.connection, replace(search, max_anchors=None))
    most = search.max_anchors or math.inf
    changes = [
        _searching(problem, "more_anchors", f"Allow {count} anchors.", max_anchors=count)
        for count in sorted({nx * ny for nx, ny in unlimited if nx * ny > most})
    ]
    if search.patterns is None and unlimited:
        least = min(unlimited)
        larger = [
            Pattern(nx, ny) for nx in range(least.nx, LARGEST_GRID + 1) for ny in range(least.ny, LARGEST_GRID + 1)
        ]
        for count in sorted(
            {nx * ny for nx, ny in larger if LARGEST_GRID in (nx, ny) and nx * ny >= search.min_anchors}
        ):
            patterns = tuple(each for each in larger if LARGEST_GRID in each and each.nx * each.ny == count)
            grids = " or ".join(f"{nx} x {ny}" for nx, ny in patterns)
            lifted = {"max_anchors": count} if count > most else {}
            changes.append(_searching(problem, "more_anchors", f"Use a {grids} grid.", patterns=patterns, **lifted))
    return next((_cheapest(change) for change in changes if _helps(change)), None)


def _filters(problem: Problem) -> Iterator[Remedy | None]:
    search, default = problem.search, Search()
    names = "families", "skus", "elements", "size_systems", "patterns", "anchors", "min_anchors", "max_spacing"
    for name in (*names, "max_embedment", "max_cost", "max_utilization"):
        if getattr(search, name) != getattr(default, name):
            yield _cheapest(_searching(problem, "filter", f"Lift search.{name}.", **{name: None}))
