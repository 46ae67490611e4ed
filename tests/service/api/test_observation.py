"""Request ids, the log and the metrics."""

import json
import logging
import re

import pytest
from prometheus_client.parser import text_string_to_metric_families

from service import operations
from service.logs import JsonFormatter
from service.settings import Settings
from tests.servers import AUTHORISED, KEY
from tests.support import example


@pytest.fixture
def log(caplog):
    caplog.set_level(logging.INFO, "anchorpick")
    formatter = JsonFormatter(Settings(api_key=KEY, database_url="postgresql://me:hunter%402@127.0.0.1/db"))
    return lambda: [formatter.format(record) for record in caplog.records if record.name.startswith("anchorpick")]


def test_a_request_is_one_line_under_the_id_in_its_answer(client, log):
    response = client.get("/v1/catalog/skus?q=private")
    (line,) = map(json.loads, log())
    assert line["request_id"] == response.headers["X-Request-ID"] != client.get("/health").headers["X-Request-ID"]
    assert (line["method"], line["path"], line["status"]) == ("GET", "/v1/catalog/skus", 200)
    assert "private" not in log()[0]


def test_a_callers_id_is_kept_only_if_it_is_plain(client):
    def answered(given):
        return client.get("/health", headers={"X-Request-ID": given.encode()}).headers["X-Request-ID"]

    assert answered("revit-42.a") == "revit-42.a"
    for given in ('a" b', "<script>", "é", "x" * 129, "\x1b[31m"):
        assert re.fullmatch("[0-9a-f]{32}", answered(given))


def test_a_callers_text_stays_text_in_the_log(client, log):
    client.get("/a%0A%22%1B[31m%E2%80%AE")
    (line,) = log()
    assert line.isascii() and line.isprintable()
    assert json.loads(line)["path"] == '/a\n"\x1b[31m\u202e'


def test_an_unexpected_error_is_a_problem_that_leads_to_the_log(client_with, log, monkeypatch):
    def broken(*_):
        raise ZeroDivisionError(f"inner workings, {KEY}, hunter@2, hunter%402")

    client = client_with(max_running=1, max_waiting=0)
    with monkeypatch.context() as patch:
        patch.setattr(operations, "select", broken)
        response = client.post("/v1/select", json=example("pedestal"), headers=AUTHORISED)
    request_id = response.headers["X-Request-ID"]
    assert (response.status_code, response.headers["Content-Type"]) == (500, "application/problem+json")
    assert request_id in response.json()["detail"]
    assert "inner workings" not in response.text
    cause, request = map(json.loads, log())
    assert cause["request_id"] == request["request_id"] == request_id
    assert cause["exception"].endswith("ZeroDivisionError: inner workings, ***, ***, ***")
    assert client.post("/v1/select", json=example("pedestal")).status_code == 200


def test_metrics_count_by_route_and_never_by_a_callers_text(client_with):
    client = client_with()
    for index in range(3):
        client.get(f"/v1/catalog/skus/odd{index}")
        client.request(f"ODD{index}", f"/odd{index}")
    text = client.get("/metrics").text
    samples = [sample for family in text_string_to_metric_families(text) for sample in family.samples]
    assert [(each.labels, each.value) for each in samples if each.name == "anchorpick_requests_total"] == [
        ({"method": "GET", "route": "/v1/catalog/skus/{sku}", "status": "404"}, 3),
        ({"method": "other", "route": "other", "status": "404"}, 3),
    ]
    assert "odd" not in text.lower()
