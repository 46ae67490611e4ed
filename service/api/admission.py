"""Bounded admission: a few requests run, a few wait briefly, and the rest are told to come back.

A search holds the interpreter's lock, so running more at once only makes each slower. Each kind of work has a lane of
its own, so that long jobs never take the turn of short ones.
"""

import asyncio
from collections import deque
from collections.abc import Awaitable, Callable
from dataclasses import dataclass, field

from starlette.requests import ClientDisconnect

from service.api.access import Refusal
from service.api.rules import LaneName
from service.settings import Settings

MEGABYTE = 2**20


@dataclass
class Lane:
    """Used only from the event loop, so it needs no lock."""

    name: LaneName
    max_running: int
    max_waiting: int
    patience: float
    max_body: int
    retry_after: int
    running: int = 0
    held_bytes: int = 0
    waiting: deque[asyncio.Future[None]] = field(default_factory=deque)

    def hold(self, size: int) -> None:
        """Counts bodies from their first byte, so that many uploads at once cannot fill the memory."""
        self.held_bytes += size
        if self.held_bytes > max(4 * self.max_body, 32 * MEGABYTE):
            raise self._busy()

    async def enter(self, disconnection: Callable[[], Awaitable[object]]) -> None:
        if self.running < self.max_running:
            self.running += 1
            return
        if len(self.waiting) >= self.max_waiting:
            raise self._busy()
        turn: asyncio.Future[None] = asyncio.get_running_loop().create_future()
        gone = asyncio.ensure_future(disconnection())
        self.waiting.append(turn)
        try:
            await asyncio.wait((turn, gone), timeout=self.patience, return_when=asyncio.FIRST_COMPLETED)
            if gone.done():
                raise ClientDisconnect
            if not turn.done():
                raise self._busy()
        except BaseException:
            if turn.done():
                self.leave()
            else:
                self.waiting.remove(turn)
            raise
        finally:
            gone.cancel()

    def leave(self) -> None:
        if self.waiting:
            self.waiting.popleft().set_result(None)
        else:
            self.running -= 1

    def _busy(self) -> Refusal:
        detail = f"The service is busy with other {self.name}. Try again in {self.retry_after} s."
        return Refusal(503, detail, {"Retry-After": str(self.retry_after)})


def lanes(settings: Settings) -> dict[LaneName, Lane]:
    """At the settings' limits they use 37 of the 40 threads, so /health always has one."""
    body, upload = int(settings.max_body_mb * MEGABYTE), int(settings.max_upload_mb * MEGABYTE)
    shapes: dict[LaneName, tuple[int, int, int]] = {
        "reads": (4, body, 1),
        "designs": (settings.max_running, body, 1),
        "reports": (settings.max_running_jobs, body, 2),
        "projects": (settings.max_running_jobs, upload, 10),
        "writes": (1, upload, 2),
    }
    return {
        name: Lane(name, running, settings.max_waiting, settings.max_wait_seconds, max_body, retry_after)
        for name, (running, max_body, retry_after) in shapes.items()
    }
