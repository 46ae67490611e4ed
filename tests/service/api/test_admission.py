"""Overload, with selects that stall until a test lets them go."""

import asyncio
import threading
from contextlib import asynccontextmanager

import httpx
import pytest
from starlette.requests import ClientDisconnect

from service import operations
from service.api import guards
from service.api.access import Refusal
from service.api.admission import MEGABYTE, Lane
from service.api.app import create_app
from service.api.examples import CHECK
from service.settings import Settings
from tests.support import example

pytestmark = pytest.mark.anyio
REQUEST = example("deck-pipe-hanger")


@pytest.fixture
def anyio_backend():
    return "asyncio"


@pytest.fixture
def stall(monkeypatch):
    """Holds up one operation: `entered` counts the calls that began, and `release` lets them finish."""
    release, entered = threading.Event(), []

    def hold(name):
        operation = getattr(operations, name)

        def stalled(*arguments):
            entered.append(name)
            assert release.wait(60)
            return operation(*arguments)

        monkeypatch.setattr(operations, name, stalled)
        return entered, release

    yield hold
    release.set()


@asynccontextmanager
async def service(url, **settings):
    transport = httpx.ASGITransport(create_app(Settings(database_url=url, **settings)))
    async with asyncio.timeout(60), httpx.AsyncClient(transport=transport, base_url="http://test") as client:
        yield client


async def until(condition):
    while not condition():
        await asyncio.sleep(0.005)


async def test_past_the_queue_is_a_503_while_health_and_the_catalog_answer(built_in_url, stall):
    entered, release = stall("select")
    async with service(built_in_url, max_running=2, max_waiting=3, max_wait_seconds=60) as client:
        tasks = [asyncio.create_task(client.post("/v1/select", json=REQUEST)) for _ in range(9)]
        await until(lambda: sum(task.done() for task in tasks) == 4 and len(entered) == 2)
        for path in ("/health", "/metrics", "/v1/catalog/skus"):
            assert (await client.get(path)).status_code == 200
        assert len(entered) == 2
        release.set()
        answers = [(each.status_code, each.headers.get("Retry-After")) for each in await asyncio.gather(*tasks)]
        assert sorted(answers) == [(200, None)] * 5 + [(503, "1")] * 4
        assert (await client.post("/v1/select", json=REQUEST)).status_code == 200


async def test_nobody_waits_longer_than_the_limit(built_in_url, stall):
    entered, release = stall("select")
    async with service(built_in_url, max_running=1, max_wait_seconds=0.05) as client:
        first = asyncio.create_task(client.post("/v1/select", json=REQUEST))
        await until(lambda: entered)
        assert "busy" in (await client.post("/v1/select", json=REQUEST)).json()["detail"]
        release.set()
        assert (await first).status_code == 200


async def test_long_jobs_take_no_turn_from_selects(built_in_url, stall):
    entered, release = stall("check")
    body = CHECK["wedge_anchors"]["value"]
    async with service(built_in_url, max_running=1, max_running_jobs=1, max_waiting=0) as client:
        job = asyncio.create_task(client.post("/v1/report?format=html", json=body))
        await until(lambda: entered or job.done())
        assert (await client.post("/v1/report", json=body)).status_code == 503
        assert (await client.post("/v1/select", json=REQUEST)).status_code == 200
        release.set()
        assert (await job).status_code == 200


async def test_a_slow_sender_takes_no_turn_and_is_given_up(built_in_url, monkeypatch):
    async def stuck():
        yield b"{"
        await asyncio.Event().wait()

    monkeypatch.setattr(guards, "BODY_SECONDS", 0.5)
    async with service(built_in_url, max_running=1, max_waiting=0) as client:
        slow = asyncio.create_task(client.post("/v1/select", content=stuck()))
        await asyncio.sleep(0.05)
        assert (await client.post("/v1/select", json=REQUEST)).status_code == 200
        assert (await slow).status_code == 408


async def test_an_endless_body_is_read_no_further_than_the_limit(built_in_url):
    sent = []

    async def endless():
        while True:
            sent.append(MEGABYTE // 4)
            yield b" " * sent[-1]

    async with service(built_in_url) as client:
        for _ in range(40):  # more than the lane may hold at once, so each must be let go
            sent.clear()
            assert (await client.post("/v1/select", content=endless())).status_code == 413
            assert sum(sent) == 1.25 * MEGABYTE


def lane():
    return Lane("projects", max_running=1, max_waiting=5, patience=60, max_body=20 * MEGABYTE, retry_after=1)


def test_bodies_held_at_once_are_bounded():
    uploads = lane()
    uploads.hold(80 * MEGABYTE)
    with pytest.raises(Refusal, match="503"):
        uploads.hold(1)


async def test_turns_go_in_order_past_those_who_left():
    queue, staying, leaving = lane(), asyncio.Event(), asyncio.Event()
    await queue.enter(staying.wait)
    gone, cancelled, second, third = (
        asyncio.create_task(queue.enter(each.wait)) for each in (leaving, staying, staying, staying)
    )
    await until(lambda: len(queue.waiting) == 4)
    leaving.set()
    with pytest.raises(ClientDisconnect):
        await gone
    queue.leave()
    cancelled.cancel()  # just as its turn comes
    await second
    assert not third.done()
    queue.leave()
    await third
    queue.leave()
    assert (queue.running, len(queue.waiting)) == (0, 0)
