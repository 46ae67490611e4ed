"""The docs' links lead somewhere, and the README's answer is the real one."""

import json
import re

import pytest

from tests.support import ROOT

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def headings(page):
    titles = re.findall(r"^#+ (.+)$", page.read_text("utf-8"), re.MULTILINE)
    return {re.sub(r"[^\w\- ]", "", title.lower()).replace(" ", "-") for title in titles}


def links(page):
    return re.findall(r"\]\(([^):#]*)#?([^):]*)\)", page.read_text("utf-8"))


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links(page):
    for name, heading in links(page):
        target = page.parent / name if name else page
        assert target.exists(), name
        assert not heading or heading in headings(target), f"{name}#{heading}"


def test_the_readme_leads_to_every_page():
    assert {ROOT / name for name, _ in links(PAGES[0])} >= set(PAGES[1:])


def test_the_readmes_answer(client):
    readme = PAGES[0].read_text("utf-8")
    request = re.search(r"/v1/select -d '(.+?)'", readme, re.DOTALL)[1]
    (shown,) = json.loads(re.search(r"```json(.+?)```", readme, re.DOTALL)[1])["options"]
    first = client.post("/v1/select", content=request).json()["options"][0]
    assert shown.pop("cost").items() <= first["cost"].items()
    assert shown.items() <= first.items()
