"""Workbooks for tests, written by openpyxl: a writer that shares nothing with the reader."""

import io
import zipfile

import openpyxl


def workbook(rows, change=None):
    book = openpyxl.Workbook()
    book.active.title = "Anchors"
    for row in rows:
        book.active.append(row)
    if change:
        change(book.active)
    target = io.BytesIO()
    book.save(target)
    return target.getvalue()


def patched(data, old, new, part="xl/worksheets/sheet1.xml"):
    target = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(data)) as source, zipfile.ZipFile(target, "w", zipfile.ZIP_DEFLATED) as archive:
        assert old in source.read(part)
        for name in source.namelist():
            content = source.read(name)
            archive.writestr(name, content.replace(old, new, 1) if name == part else content)
    return target.getvalue()
