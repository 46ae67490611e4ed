"""Requests per second, latency and memory of select over HTTP, with 1 and 2 workers, and then under overload.

Run with `python -m benchmarks.load`. It starts its own servers on loopback, and fails on any wrong answer.
"""

import argparse
import http.client
import time
from concurrent.futures import ThreadPoolExecutor
from itertools import cycle, islice
from pathlib import Path
from typing import NamedTuple

import numpy as np

from benchmarks.harness import CONNECTIONS, Server, peak_megabytes, print_table, scratch_database, server

BODIES = [path.read_bytes() for path in CONNECTIONS.values()]
RUNS = ((1, 8), (2, 8), (1, 100))  # workers and clients; the last is more than the queue holds
MAX_REQUESTS_PER_CLIENT = 10_000


class Answer(NamedTuple):
    outcome: str  # ok, busy or error
    seconds: float


def ask(url: str, path: str, body: bytes | None = None) -> tuple[int, str | None, bytes]:
    """On a new connection, so that the workers share the load evenly. httpx would take a fair part of a core."""
    connection = http.client.HTTPConnection(url.removeprefix("http://"), timeout=60)
    try:
        connection.request("POST" if body else "GET", path, body)
        response = connection.getresponse()
        return response.status, response.getheader("Retry-After"), response.read()
    except (OSError, http.client.HTTPException):
        return 0, None, b""
    finally:
        connection.close()


def select_until(deadline: float, url: str, expected: dict[bytes, bytes], first: int) -> list[Answer]:
    answers = []
    for body in islice(cycle(BODIES), first, first + MAX_REQUESTS_PER_CLIENT):
        if (began := time.perf_counter()) > deadline:
            break
        status, retry_after, content = ask(url, "/v1/select", body)
        outcome = "ok" if content == expected[body] else "busy" if status == 503 and retry_after else "error"
        answers.append(Answer(outcome, time.perf_counter() - began))
        if outcome != "ok":
            time.sleep(int(retry_after or 1))
    return answers


def watch_health(deadline: float, url: str) -> list[Answer]:
    answers = []
    while (began := time.perf_counter()) < deadline:
        answers.append(Answer("ok" if ask(url, "/health")[0] == 200 else "error", time.perf_counter() - began))
        time.sleep(0.1)
    return answers


def milliseconds(answers: list[Answer], percentile: int) -> str:
    seconds = [answer.seconds for answer in answers if answer.outcome == "ok"]
    return f"{1000 * np.percentile(seconds, percentile):.0f}" if seconds else "none"


def measure(running: Server, clients: int, seconds: float) -> dict[str, object]:
    expected = {body: ask(running.url, "/v1/select", body)[2] for body in BODIES}
    if not all(b'"options"' in content for content in expected.values()):
        raise SystemExit("An example was not answered.")
    began = time.perf_counter()
    with ThreadPoolExecutor(clients + 1) as pool:
        health = pool.submit(watch_health, began + seconds, running.url)
        each = pool.map(lambda first: select_until(began + seconds, running.url, expected, first), range(clients))
        answers = [answer for some in each for answer in some]
    elapsed, outcomes = time.perf_counter() - began, [answer.outcome for answer in answers]
    children = Path(f"/proc/{running.pid}/task/{running.pid}/children").read_text().split()
    peaks = [peak_megabytes(int(pid)) for pid in (running.pid, *children)]
    return {
        "Requests/s": f"{outcomes.count('ok') / elapsed:.1f}",
        "p50 ms": milliseconds(answers, 50),
        "p95 ms": milliseconds(answers, 95),
        "/health p95 ms": milliseconds(health.result(), 95),
        "503s": outcomes.count("busy"),
        "Errors": outcomes.count("error") + sum(answer.outcome != "ok" for answer in health.result()),
        "Largest process MB": f"{max(peaks):.0f}",
        "All processes MB": f"{sum(peaks):.0f}",
    }


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seconds", type=int, default=15, choices=range(1, 121), metavar="1-120", help="of each run")
    seconds = parser.parse_args().seconds
    rows = []
    with scratch_database():
        for workers, clients in RUNS:
            with server("--workers", str(workers)) as running:
                rows.append({"Workers": workers, "Clients": clients} | measure(running, clients, seconds))
    print_table(list(rows[0]), (list(row.values()) for row in rows))
    if any(row["Errors"] for row in rows) or any(row["503s"] for row in rows[:-1]):
        raise SystemExit("Some requests failed.")


if __name__ == "__main__":
    main()
