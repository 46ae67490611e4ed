import random
from fractions import Fraction

import pytest

from service.schedule.quantities import UnreadableValue, find_decimal_mark, parse_money, parse_quantity, parse_yes_no
from service.schedule.unit_names import base_unit


def read(text, dimension, system="us", mark="."):
    amount, unit = parse_quantity(text, dimension, mark)
    return float(unit.convert(amount, base_unit(dimension, system)) if unit else amount)


# fmt: off
@pytest.mark.parametrize(("dimension", "system", "cases"), [
    ("length", "us", {
        '2-3/4"': 2.75, "2 3/4 in": 2.75, "2 - 3/4 in.": 2.75, "8¼": 8.25, "8 ¼”": 8.25, "8-¼": 8.25, "½": 0.5,
        "1¹⁄₂": 1.5, "11/16": 0.6875, "1'-6\"": 18, "5’–6″": 66, "1' 6 1/2''": 18.5, "1 ft 6 in": 18, "0'-3/4\"": 0.75,
        "1'6": 18, "2'": 24, "1.5 ft": 18, "-1'-6\"": -18, ".5": 0.5, "203.2 mm": 8, "'3/4": 0.75, "８": 8,
    }),
    ("length", "si", {'2-3/4"': 69.85, "1.1 m": 1100, "11 cm": 110, "3 in": 76.2}),
    ("force", "us", {
        "3,200": 3200, "12.5 kips": 12500, "1.1k": 1100, "−320": -320, "– 320 lbs": -320, "3\u202f200": 3200,
        "500#": 500, "1.2E+04": 12000, "+5": 5, "1,234,567.5": 1234567.5, "1/2 kip": 500, "4.4482216152605 kN": 1000,
    }),
    ("force", "si", {"1100 N": 1.1, "1 kip": 4.4482216152605, "100 daN": 1}),
    ("moment", "us", {"1.1 kip-ft": 13200, "2 ft·kips": 24000, "3 k-in": 3000, "10 ft-lb": 120, "7 in.-lbs": 7}),
    ("moment", "si", {"1.5 kN·m": 1.5, "1.5kNm": 1.5, "1100 N.m": 1.1, "1 kip-in": 0.1129848290276167}),
    ("stress", "us", {"4 ksi": 4000, "4,000 PSI": 4000, "4.35 ksi": 4350}),
    ("stress", "si", {"30 N/mm²": 30, "17.2 MPa": 17.2}),
    ("temperature", "us", {"80 °C": 176, "-40C": -40, "110°F": 110, "0 ℃": 32}),
    ("temperature", "si", {"104 deg F": 40}),
    ("ratio", "us", {"35%": 0.35, "0.9": 0.9, "2/5": 0.4}),
])
def test_quantities_are_read_exactly(dimension, system, cases):
    assert {text: read(text, dimension, system) for text in cases} == cases


@pytest.mark.parametrize(("text", "dimension", "words"), [
    ("3-Apr", "length", "date"), ("Mar-04", "length", "date"), ("2/3/2004", "length", "date"),
    ("2024-03-04 00:00:00", "length", "date"), ("03. Apr", "length", "date"), ("11/2", "length", "proper"),
    ("1/0", "length", "proper"), ("3-4", "length", "not a length"), ("8 x 8", "length", "known unit"),
    ("1'-14\"", "length", "12 inches"), ("1'-6 mm", "length", "feet and inches"), ("8 10", "length", "not a length"),
    ("5 kip", "length", "unit of force"), ("5 kip", "moment", "unit of force"), ("5 kip/ft", "moment", "known unit"),
    ("2 t", "force", "known unit"), ("2 MN", "force", "known unit"), ("(500)", "force", "brackets"),
    ("±500", "force", "two signs"), ("300/500", "force", "two values"), ("3,20", "force", "decimal point"),
    ("1,23,4", "force", "out of place"), ("nan", "force", "not a force"), ("1e999", "force", "known unit"),
    ("--5", "force", "not a force"), ("10²", "force", "known unit"), ("9" * 61, "force", "too long"),
])
def test_doubtful_text_is_refused(text, dimension, words):
    with pytest.raises(UnreadableValue, match=words):
        parse_quantity(text, dimension)
# fmt: on


def test_the_decimal_mark_decides_what_a_separator_means():
    assert [read(text, "force", mark=",") for text in ("3,200", "3.200", "1.234,5")] == [3.2, 3200, 1234.5]
    assert [read(text, "force", mark=None) for text in ("0,375", "12.5", "1.234.567")] == [0.375, 12.5, 1234567]
    for text in ("3,200", "3.200"):
        with pytest.raises(UnreadableValue, match=r"3200 or 3\.2"):
            read(text, "force", mark=None)


@pytest.mark.parametrize(
    ("texts", "usual", "mark"),
    [
        (["3,200", "0,5"], None, ","),
        (["3,200", "0.5"], None, "."),
        (["3,200", "8"], None, None),
        (["3,200", "8"], ".", "."),
        (["3,200", "3,20", "4,50"], ".", "."),
        (["12,5 kN"], ".", ","),
    ],
)
def test_a_file_shows_its_decimal_mark(texts, usual, mark):
    assert find_decimal_mark(texts, usual) == mark


def test_money_and_yes_or_no():
    assert parse_money("$1,234.50") == (Fraction("1234.5"), "$")
    assert parse_money("1.234,50 €", ",") == (Fraction("1234.5"), "€")
    assert parse_money("$ 3 cad") == (3, "CAD")
    assert parse_money("-$3").amount == parse_money("$-3").amount == -3
    assert [parse_yes_no(word) for word in ("Yes", "TRUE", "x", "N", "0")] == [True, True, True, False, False]
    for parse, text in ((parse_money, "€3 USD"), (parse_money, "3/ft"), (parse_yes_no, "maybe")):
        with pytest.raises(UnreadableValue):
            parse(text)


def test_fuzz_any_text_gives_a_number_or_an_explanation():
    chance = random.Random(5)
    pieces = [*"01259.,,--//  '\"e+%¼²−٣\x00(€$", "00", "000", "kip", "ft", "in", "mm", "kN", "°C", "Apr", "⁄"]
    accepted = 0
    for _ in range(30_000):
        text = "".join(chance.choices(pieces, k=chance.randint(0, 7)))
        dimension = chance.choice(["length", "force", "moment", "temperature", "ratio", "money"])
        mark = chance.choice([".", ",", None])
        try:
            amount = (
                parse_money(text, mark).amount if dimension == "money" else parse_quantity(text, dimension, mark)[0]
            )
        except UnreadableValue:
            continue
        accepted += 1
        assert (amount < 0) == (amount != 0 and text.lstrip(" '€$").startswith(("-", "−"))), text
    assert accepted > 1000


def test_fuzz_written_values_read_back():
    chance = random.Random(7)
    for _ in range(3000):
        feet, inches, sixteenths = chance.randrange(30), chance.randrange(12), chance.randrange(1, 16)
        foot, joint = chance.choice(["'-", "’ ", " ft ", "' - "]), chance.choice([" ", "-", "\xa0"])
        text = f"{feet}{foot}{inches}{joint}{Fraction(sixteenths, 16)}" + chance.choice(['"', "”", " in", ""])
        assert read(text, "length") == 12 * feet + inches + sixteenths / 16, text

        pounds = chance.randrange(-(10**8), 10**8)
        text = f"{pounds / 1000:,.3f} kip"
        assert read(text, "force") == pounds, text
        assert read(text.translate(str.maketrans(",.", ".,")), "force", mark=",") == pounds, text
