"""Select's speed, growth and memory over HTTP. Run: python -m benchmarks.search

For the civilpy column, first: pip install --no-deps civilpy
"""

import random
import statistics
import subprocess
import time
from collections.abc import Callable
from contextlib import closing
from typing import Any

import httpx

from benchmarks.harness import COMMAND, CONNECTIONS, example, peak_megabytes, print_table, scratch_database, server
from benchmarks.yardsticks import seconds_per_candidate
from catalog_db.store import Store

REPEATS = 9
Body = dict[str, Any]


def median_seconds(action: Callable[[], object], repeats: int = REPEATS) -> float:
    times = []
    for _ in range(repeats):
        start = time.perf_counter()
        action()
        times.append(time.perf_counter() - start)
    return statistics.median(times)


def time_select(client: httpx.Client, body: Body) -> tuple[float, int]:
    """The median time, and the size of the space. The service caches no answers."""
    candidates = client.post("/v1/select", json=body).raise_for_status().json()["search"]["candidates"]
    return median_seconds(lambda: client.post("/v1/select", json=body).raise_for_status()), candidates


def duration(seconds: float) -> str:
    for unit, size in (("h", 3600), ("min", 60), ("s", 1)):
        if seconds >= 1.5 * size:
            return f"{seconds / size:.1f} {unit}"
    return f"{seconds * 1000:.{0 if seconds > 0.01 else 1}f} ms"


def speed(store: Store) -> None:
    rows, times, ratios = [], [], []
    with server() as running, httpx.Client(base_url=running.url, trust_env=False, timeout=120) as client:
        for name in CONNECTIONS:
            empty = median_seconds(lambda: client.get("/health").raise_for_status(), 101)
            seconds, candidates = time_select(client, example(name))
            loops = (each and each * candidates for each in seconds_per_candidate(example(name), store))
            looped = (
                f"{duration(each)} ({each / seconds:,.{1 if each < 10 * seconds else 0}f}x)"
                if each
                else "not installed"
                for each in loops
            )
            rows.append(
                (name, f"{candidates:,}", duration(seconds), duration(empty), f"{seconds / empty:.0f}", *looped)
            )
            times.append(seconds)
            ratios.append(seconds / empty)
        memory = peak_megabytes(running.pid)
    headers = (
        "Request",
        "Candidates",
        "Select",
        "Empty request",
        "Select / empty",
        "Our check, looped",
        "civilpy, looped",
    )
    print_table(headers, rows)

    cold = median_seconds(
        lambda: subprocess.run([*COMMAND, "select", CONNECTIONS["guardrail-post"]], capture_output=True, check=True), 5
    )
    targets = (
        ("Median select (ms)", 50, 1000 * statistics.median(times)),
        ("Median select (empty requests)", 50, statistics.median(ratios)),
        ("Slowest select (ms)", 500, 1000 * max(times)),
        ("Peak memory of the server (MB)", 400, memory),
        ("Cold `anchorpick select` (ms)", 2000, 1000 * cold),
    )
    print_table(
        ("Target", "At most", "Measured", "Result"),
        ((name, most, f"{found:.0f}", "met" if found <= most else "MISSED") for name, most, found in targets),
    )


def more_cases(body: Body) -> Body:
    """Each case ten times, its forces varied by up to a fifth so that no two are alike."""
    rng = random.Random(0)
    loads = [
        {name: value if name in ("name", "seismic") else value * rng.uniform(0.8, 1) for name, value in case.items()}
        for case in body["loads"] * 9
    ]
    return body | {"loads": body["loads"] + loads}


def finer(**steps: float) -> Callable[[Body], Body]:
    return lambda body: body | {"search": body.get("search", {}) | steps}


def growth() -> None:
    variants = {
        "as given": finer(),
        "10 x load cases": more_cases,
        "10 x embedments": finer(embedment_step=0.025),
        "10 x layouts": finer(spacing_step=0.156),
    }
    rows = []
    for name in ("column-base", "equipment-seismic", "slab-edge-bracket"):
        measured = []
        for label, vary in variants.items():
            with server() as running, httpx.Client(base_url=running.url, trust_env=False, timeout=120) as client:
                seconds, candidates = time_select(client, vary(example(name)))
                measured.append((seconds, memory := peak_megabytes(running.pid)))
            relative = f"{seconds / measured[0][0]:.1f}x", f"{memory / measured[0][1]:.2f}x"
            rows.append((f"{name}, {label}", f"{candidates:,}", duration(seconds), f"{memory:.0f} MB", *relative))
    print_table(("Request", "Candidates", "Select", "Peak memory", "Time, relative", "Memory, relative"), rows)


if __name__ == "__main__":
    with scratch_database() as url, closing(Store(url)) as catalog_store:
        speed(catalog_store)
        growth()
