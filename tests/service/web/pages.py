"""Drives the page as a user does."""

import json
from urllib.parse import parse_qs, urlencode, urlsplit

from playwright.sync_api import expect

expect.set_options(timeout=20_000)


def address(request, view="select"):
    return "/#" + urlencode({"v": 1, "view": view, "request": json.dumps(request)})


def request_in_address(page):
    return json.loads(parse_qs(urlsplit(page.evaluate("location.href")).fragment)["request"][0])


def wait_for(page, state="current"):
    expect(page.locator("#outputs")).to_have_attribute("data-state", state)
    if state == "current":
        expect(page.locator("#verdict")).not_to_have_attribute("inert", "")


def visit(page, request, view="select", state="current"):
    page.goto(address(request, view))
    wait_for(page, state)


def field(page, path):
    return page.locator(f'[id="{path}"]')


def fault(page, path):
    return field(page, f"{path}:fault")


def press(page, name):
    page.get_by_role("button", name=name, exact=True).click()


def unfold(page, title):
    page.locator("summary", has_text=title).click()


def listed(page):
    return page.locator("#options .product b").all_inner_texts()


def saved(page, name):
    with page.expect_download() as download:
        press(page, name)
    return download.value.path().read_bytes()


def in_module(page, module, expression, argument=None):
    """Evaluates `expression`, in which `module` is one of the page's and `given` is the argument."""
    script = f"async (given) => {{ const module = await import('/web/js/{module}.js'); return {expression}; }}"
    return page.evaluate(script, argument)
