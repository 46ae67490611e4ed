"""A document as a PDF, set by typst with its own fonts."""

import json
from dataclasses import is_dataclass
from importlib.resources import files

import typst

from service.report.document import Document, Figure
from service.report.printable import for_pdf


def render(document: Document) -> bytes:
    template = (files("service.report") / "templates" / "report.typ").read_bytes()
    inputs = {"document": json.dumps(_data(document), ensure_ascii=False)}
    return typst.compile(template, sys_inputs=inputs, ignore_system_fonts=True)


def _data(value: object) -> object:
    if isinstance(value, str):
        return for_pdf(value)
    if isinstance(value, list | tuple):
        return [_data(each) for each in value]
    if is_dataclass(value):
        fields = {name: getattr(value, name) for name in value.__dataclass_fields__}
        return fields if isinstance(value, Figure) else {name: _data(each) for name, each in fields.items()}
    return value
