import io

import openpyxl
import pytest

from service.schedule import PriceRow, read_price_file, write_price_file
from solver.errors import InputError
from tests.service.schedule.workbooks import workbook

ITEMS = {"SRSTZ-12-CS": "each", "03100SD": "each", "CIA-12-B7": "foot", "labour": "hour"}
ROWS = [
    PriceRow("SRSTZ-12-CS", "=Wedge, ½ in", "each", 3.125, "CAD", "quoted"),
    PriceRow("03100SD", "Undercut", "each", 21.456, "CAD", "estimate"),
    PriceRow("CIA-12-B7", "Rod", "foot", None, "CAD", ""),
    PriceRow("labour", "Labour", "hour", 1095, "CAD", "quoted"),
]
QUOTED = {"SRSTZ-12-CS": 3.125, "labour": 1095}


def read(data):
    return read_price_file(data.encode() if isinstance(data, str) else data, "book.csv", ITEMS)


@pytest.mark.parametrize("format", ["csv", "xlsx"])
def test_an_export_reads_back_as_its_quoted_prices(format):
    book = read(write_price_file(ROWS, format))
    assert (book.prices, book.currency, book.warnings) == (QUOTED, "CAD", ())


def test_an_edited_or_confirmed_estimate_becomes_quoted():
    exported = write_price_file(ROWS, "csv")
    assert read(exported.replace(b"21.46,CAD", b"19,CAD")).prices == QUOTED | {"03100SD": 19}
    assert read(exported.replace(b",estimate,", b",quoted,")).prices == QUOTED | {"03100SD": 21.46}
    book = openpyxl.load_workbook(io.BytesIO(write_price_file(ROWS, "xlsx")))
    book.active["D3"] = 19
    book.save(edited := io.BytesIO())
    assert read(edited.getvalue()).prices == QUOTED | {"03100SD": 19}


@pytest.mark.parametrize(
    ("text", "prices", "currency"),
    [
        ('SKU,Unit Price\nsrstz-12-cs,"$1,234.50"\nLabor,$95\n03100SD,', {"SRSTZ-12-CS": 1234.5, "labour": 95}, "USD"),
        ("Quote 17\n\nitem;price\n03100SD;1.234,50 €", {"03100SD": 1234.5}, "EUR"),
        ("item,Price (GBP)\n03100SD,0\nTotal,0", {"03100SD": 0}, "GBP"),
        ("item,price\n,$\n03100SD,2", {"03100SD": 2}, "USD"),
        ("item,price,currency\n03100SD,$2,cad", {"03100SD": 2}, "CAD"),
        ("item,price,unit\n03100SD,110,box of 50\nSRSTZ-12-CS,330,per 100", {"03100SD": 2.2, "SRSTZ-12-CS": 3.3}, None),
        ("item,price,unit\nCIA-12-B7,10,m\nlabour,2,min", {"CIA-12-B7": 3.048, "labour": 120}, None),
        ("item,price,unit\nCIA-12-B7,42,12 ft", {"CIA-12-B7": 3.5}, None),
    ],
)
def test_prices_as_people_write_them(text, prices, currency):
    book = read(text)
    assert (book.prices, book.currency) == (prices, currency)


def test_a_currency_in_the_number_format_is_read():
    data = workbook([["Item", "Price"], ["labour", 60]], lambda s: setattr(s["B2"], "number_format", "0.00\\ [$€-407]"))
    assert (read(data).currency, read(data).locate("labour")) == ("EUR", "Anchors, row 2, column B (Price)")


@pytest.mark.parametrize(
    ("rows", "place", "words"),
    [
        ("03100SD,$2\nlabour,€60", "row 3, column B", "one currency"),
        ("03100SD,€2,,USD", "row 2, column D", "one currency"),
        ("03100SD,¥200", "row 2, column B", "JPY or CNY"),
        ("03100SD,-2", "row 2, column B", "from 0"),
        ("03100SD,call", "row 2, column B", "not a price"),
        ("03100SD,2\n03100sd,2", "row 3, column A", "already has a price at book.csv, row 2"),
        ("3100SD,2", "row 2, column A", "did you mean 03100SD"),
        (",2", "row 2, column A", "no item"),
        ("03100SD,2,box", "row 2, column C", "box of 50"),
        ("CIA-12-B7,2,each", "row 2, column C", "write ft"),
        ("labour,600,day", "row 2, column C", "write hour"),
        ("03100SD,2,,,estimate", "row 2, column E", "write quoted"),
    ],
)
def test_refusals(rows, place, words):
    with pytest.raises(InputError) as refusal:
        read(f"item,price,unit,currency,basis\n{rows}")
    [fault] = refusal.value.faults
    assert place in fault.field
    assert words in fault.message


def test_a_unit_in_the_price_header_is_not_ignored():
    with pytest.raises(InputError, match="unit column"):
        read("item,Price (per 100)\n03100SD,200")


@pytest.mark.parametrize("header", ["pack size", "Qty", "Box qty"])
def test_a_pack_size_is_never_dropped(header):
    with pytest.raises(InputError, match="how many each price is for"):
        read(f"item,price,{header}\nSRSTZ-12-CS,250,100")
