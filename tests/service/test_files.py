import math

import pytest

from service.files import decode_text, read_json
from solver.errors import InputError


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"])
def test_every_usual_encoding_gives_the_same_text(encoding):
    text = '{"name": "8¼ × 12 – façade"}\r\n'
    assert decode_text(text.encode(encoding)) == text
    assert read_json(text.encode(encoding)) == {"name": "8¼ × 12 – façade"}


@pytest.mark.parametrize(
    "data", [b"\x81\x8d", b"caf\xc3\xa9 caf\xe9", b"\xef\xbb\xbfcaf\xe9", b"\xff\xfea\x00\x00\xd8"]
)
def test_bytes_that_are_not_text_are_refused(data):
    with pytest.raises(InputError, match="save it as UTF-8"):
        decode_text(data)


@pytest.mark.parametrize(
    ("text", "field", "words"),
    [
        ('{"loads": [{"tension": 9,\r\n  "tension": 1}]}', "line 2, column 3", "'tension' appears twice"),
        ('{"a": 1, "\\u0061": 2}', "line 1, column 10", "'a' appears twice"),
        ("[" * 21 + "]" * 21, "line 1, column 21", "20 levels"),
        ('{"a":' * 100_000, "line 1, column 101", "20 levels"),
        ("[" + "9" * 31 + "]", "line 1, column 2", "too large"),
        ("[" + "9" * 5000 + "]", "line 1, column 2", "too large"),
        ('["\\ud800"]', "line 1, column 2", "surrogate"),
        ('{"a\\u0000": 1}', "line 1, column 2", "u0000"),
        ('["a\x00"]', "line 1, column 4", "control character"),
        ("{'a': 1}", "line 1, column 2", "double quotes"),
        ('{\n// note\n"a": 1}', "line 2, column 1", "comments"),
        ('{"a": [1', "line 1, column 9", "ends early"),
        ("", "line 1, column 1", "empty"),
    ],
    ids=lambda value: value[:24],
)
def test_refused_json_names_the_place(text, field, words):
    with pytest.raises(InputError) as refusal:
        read_json(text.encode())
    [fault] = refusal.value.faults
    assert fault.field == field
    assert words in fault.message


def test_a_trailing_comma_is_named():
    with pytest.raises(InputError, match="remove the comma"):
        read_json(b'{"a": 1,}')


def test_what_lies_just_inside_the_limits_is_read():
    assert str(read_json(b"[" * 20 + b"]" * 20)) == "[" * 20 + "]" * 20
    assert read_json(b"9" * 30) == 10**30 - 1
    assert read_json(b'[{"a": "\\ud83d\\ude00"}, {"a": "\\\\u0000 ' + b"[" * 30 + b'"}]') == [
        {"a": "😀"},
        {"a": "\\u0000 " + "[" * 30},
    ]


def test_nan_and_infinity_are_left_for_validation():
    nan, infinity = read_json(b"[NaN, -Infinity]")
    assert math.isnan(nan)
    assert infinity == -math.inf
