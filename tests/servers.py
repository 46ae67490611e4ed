"""Real `anchorpick serve` processes, on loopback."""

import json
import os
import socket
import subprocess
import sys
import time
from contextlib import contextmanager, suppress
from pathlib import Path
from tempfile import TemporaryDirectory

import httpx

from tests.support import ROOT

KEY = "a-key-for-tests"
AUTHORISED = {"Authorization": f"Bearer {KEY}"}


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as probe:
        return probe.getsockname()[1]


class Served:
    def __init__(self, process, url, http, log_path):
        self.process, self.url, self.http, self._log_path = process, url, http, log_path

    def log(self):
        return [json.loads(line) for line in self._log_path.read_text().splitlines()]

    def wait_until_up(self):
        deadline = time.monotonic() + 120
        while self.process.poll() is None and time.monotonic() < deadline:
            with suppress(httpx.TransportError):
                self.http.get("/health")
                return self
            time.sleep(0.1)
        raise AssertionError(f"The service did not start:\n{self._log_path.read_text()}")


@contextmanager
def starting(database_url, *options, **settings):
    """Does not wait, so that several can start at once."""
    port = free_port()
    url = f"http://127.0.0.1:{port}"
    settings = {"database_url": database_url, "api_key": KEY} | settings
    environment = os.environ | {f"ANCHORPICK_{name.upper()}": str(value) for name, value in settings.items()}
    command = [sys.executable, "-m", "service", "serve", "--port", str(port), *map(str, options)]
    with TemporaryDirectory() as folder, (path := Path(folder) / "log").open("w") as log:
        process = subprocess.Popen(command, cwd=ROOT, env=environment, stdout=log, stderr=log)
        try:
            # A new connection each time: none is closed by the server just as it is used.
            with httpx.Client(base_url=url, timeout=120, trust_env=False, headers={"Connection": "close"}) as http:
                yield Served(process, url, http, path)
        finally:
            process.terminate()
            process.wait()
