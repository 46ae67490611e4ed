"""Users' text stays text."""

import json
import re
from html.parser import HTMLParser

import pytest
import typst

from service.report.printable import for_pdf
from service.report.typeset import TEMPLATE
from service.schemas.report import ProjectBlock
from tests.service.report.reports import BRACKET, file_of, pages_of

MARKUP = ['#panic("x") ] $a_b$ *c* \\ // d', "<script>e()</script> &amp; \"'>", "= {h_ef} $h_ef {{ 7*7 }} %s"]


def named(text, **more):
    project = dict.fromkeys(ProjectBlock.model_fields, text)
    return BRACKET | {"project": project, "loads": [{"name": text, "tension": 900, **more}]}


class Page(HTMLParser):
    def __init__(self, html):
        super().__init__()
        self.tags, self.text = [], ""
        self.feed(html.decode())

    def handle_starttag(self, tag, attributes):
        self.tags.append((tag, *(name for name, _ in attributes)))

    def handle_data(self, data):
        self.text += data


@pytest.mark.parametrize("text", MARKUP)
def test_markup_is_printed_as_it_was_written(store, text):
    assert text in pages_of(file_of(named(text), "pdf", store))[0]
    page, harmless = (Page(file_of(named(each), "html", store)) for each in (text, "name"))
    assert page.tags == harmless.tags
    assert page.text.count(text) >= len(ProjectBlock.model_fields)


def test_the_html_needs_no_other_file(store):
    html = file_of(BRACKET, "html", store)
    assert not {word for tag in Page(html).tags for word in tag} & {"script", "link", "src", "href"}
    assert not re.search(rb"@import|url\((?!#)", html)


def test_a_character_that_the_fonts_lack_is_named(store):
    body = BRACKET | {"project": {"name": "東 Łódź Мост", "mark": "a\x00b\u202ec"}}
    first = pages_of(file_of(body, "pdf", store))[0]
    for expected in ("[U+6771] Łódź Мост", "a b c", "names a character that these fonts lack"):
        assert expected in first
    assert "東 Łódź Мост" in file_of(body, "html", store).decode()


def test_the_fonts_have_every_character_that_is_let_through():
    fonts = re.search(r"font: \(.*?\)", TEMPLATE.read_text(encoding="utf-8"))[0]
    source = f"#set text({fonts})\n#set document(date: datetime.today())\n"
    source += "#for each in json(bytes(sys.inputs.text)) [a#each ]"

    def typeset(characters):
        """PDF/A refuses a missing glyph."""
        inputs = {"text": json.dumps(characters)}
        return typst.compile(source.encode(), sys_inputs=inputs, ignore_system_fonts=True, pdf_standards=["a-2b"])

    assert typeset([each for each in map(chr, range(0x3100)) if for_pdf(each) == each]).startswith(b"%PDF")
    with pytest.raises(typst.TypstError):
        typeset(["東"])


def test_only_a_word_too_long_for_its_box_may_break():
    assert for_pdf("CIA-100-F1554-36 1,000,000,000,000") == "CIA-100-F1554-36 1,000,000,000,000"
    assert for_pdf("W" * 24).split("\u200b") == ["WWWW"] * 6
    assert for_pdf("ab東京都").split("\u200b") == ["ab", "[U+6771]", "[U+4EAC]", "[U+90FD]"]


@pytest.mark.parametrize("text", ["W" * 200, "東" * 200], ids=["wide", "lacking"])
def test_the_longest_text_loses_neither_the_verdict_nor_the_working(store, text):
    pages = pages_of(file_of(named(text, shear_y=-9000), "pdf", store))
    assert all("FAILS: NOT FOR CONSTRUCTION" in page for page in pages)
    assert "Tension and shear together" in " ".join(pages[1:])
