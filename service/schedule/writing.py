"""Tables written as CSV and XLSX, in which text is never taken for a formula."""

import csv
import io
import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import Any

from service.schedule.limits import MAX_CELL_CHARACTERS

Value = str | float | bool | None

CSV_MEDIA_TYPE = "text/csv; charset=utf-8"
XLSX_MEDIA_TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"
HEADER_STYLE = {"bold": True, "font_color": "#FFFFFF", "bg_color": "#1F3A5F", "text_wrap": True, "valign": "vcenter"}

_FORMULA_START = re.compile(r"[\t\r\n]|\s*[=+\-@＝＋－＠]")
# A spreadsheet set to split on semicolons or tabs starts a new cell inside our text.
_FORMULA_INSIDE = re.compile(r'([;\t\r\n][ "]*)(?=[=+\-@])')


def csv_bytes(rows: Iterable[Sequence[Value]]) -> bytes:
    """UTF-8 with the byte-order mark that Excel needs. Text that could start a formula gets an apostrophe."""
    text = io.StringIO()
    csv.writer(text).writerows([_csv_cell(value) for value in row] for row in rows)
    return text.getvalue().encode("utf-8-sig", errors="replace")


def _csv_cell(value: Value) -> str:
    if value is None:
        return ""
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, str):
        return ("'" if _FORMULA_START.match(value) else "") + _FORMULA_INSIDE.sub(r"\1'", value)
    return str(value).removesuffix(".0")


@contextmanager
def open_workbook(target: io.BytesIO) -> Iterator[Any]:
    """An XlsxWriter workbook, complete in `target` once the block ends. Fill it with `write_table` or `write_row`."""
    import xlsxwriter  # type: ignore[import-untyped, unused-ignore]

    options = {"in_memory": True, "strings_to_formulas": False, "strings_to_urls": False}
    with xlsxwriter.Workbook(target, options) as workbook:
        yield workbook


def write_row(sheet: Any, row: int, values: Sequence[Value], style: Any = None) -> None:
    """One row from column A. `style` is an XlsxWriter format; without it, each cell takes its column's."""
    for column, value in enumerate(values):
        if isinstance(value, bool):
            value = "yes" if value else "no"
        if value is None or value == "":
            sheet.write_blank(row, column, None, style)
        elif not isinstance(value, str):
            sheet.write_number(row, column, value, style)
        elif value.startswith("<r>") and value.endswith("</r>"):
            # XlsxWriter copies a string of this shape into the file as markup.
            sheet.write_string(row, column, " " + value[: MAX_CELL_CHARACTERS - 1], style)
        else:
            # Not `write`, which makes an array formula of "{=...}" whatever the options say.
            sheet.write_string(row, column, value, style)


def write_table(
    workbook: Any,
    name: str,
    header: Sequence[str],
    rows: Sequence[Sequence[Value]],
    styles: Mapping[str, Mapping[str, object]] | None = None,
) -> Any:
    """A new sheet with a frozen header and fitted columns. `styles` holds XlsxWriter format properties by header."""
    sheet = workbook.add_worksheet(name)
    for column, title in enumerate(header):
        longest = max((len(str(row[column] or "")) for row in rows[:500] if column < len(row)), default=0)
        width = min(max(longest, min(len(title), 18), 7), 70) + 2
        sheet.set_column(column, column, width, workbook.add_format({"valign": "top", **(styles or {}).get(title, {})}))
    write_row(sheet, 0, header, workbook.add_format(HEADER_STYLE))
    for number, row in enumerate(rows, start=1):
        write_row(sheet, number, row)
    sheet.freeze_panes(1, 1)
    sheet.repeat_rows(0)
    return sheet
