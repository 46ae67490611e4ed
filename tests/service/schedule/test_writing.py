import csv
import io

import openpyxl

from service.schedule.writing import csv_bytes, open_workbook, write_table

TEXTS = ["=1+1", "+1", "-A1", "@SUM(A1)", " =1", "{=1+1}", "http://example.com", "<r><t>x</t></r>", "007"]


def test_text_in_a_workbook_stays_text():
    target = io.BytesIO()
    with open_workbook(target) as book:
        write_table(book, "Sheet", TEXTS, [TEXTS, [-1.5, None, True]])
    header, texts, values = openpyxl.load_workbook(target).active.iter_rows()
    for row in (header, texts):
        assert [(cell.value.strip(), cell.data_type, cell.hyperlink) for cell in row] == [
            (text.strip(), "s", None) for text in TEXTS
        ]
    assert [cell.value for cell in values[:3]] == [-1.5, None, "yes"]


def test_text_in_csv_cannot_start_a_formula_and_numbers_stay_numbers():
    data = csv_bytes([[*TEXTS[:5], "a;=1", "GR-1", -1.5, 2.0, None]])
    assert list(csv.reader(io.StringIO(data.decode("utf-8-sig")))) == [
        ["'=1+1", "'+1", "'-A1", "'@SUM(A1)", "' =1", "a;'=1", "GR-1", "-1.5", "2", ""]
    ]
