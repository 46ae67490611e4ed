import pytest

from service.units import Units, decimal, fractional
from service.wording import margin
from solver.messages import length, rounded_up


@pytest.mark.parametrize(
    ("metric", "dimension", "inch_pound"),
    [
        (25.4, "length", 1),
        (4.4482216152605, "force", 1000),
        (6.894757293168, "stress", 1000),
        (0.1129848290276, "moment", 1000),
        (80, "temperature", 176),
    ],
)
def test_conversions(metric, dimension, inch_pound):
    assert Units("si").to_solver(metric, dimension) == pytest.approx(inch_pound, rel=1e-12)
    assert Units("us").to_solver(metric, dimension) == metric


def test_a_round_trip_leaves_no_noise():
    si = Units("si")
    for dimension in ("length", "force", "stress", "temperature"):
        assert all(si.to_user(si.to_solver(n / 10, dimension), dimension) == n / 10 for n in range(-100, 3000))


@pytest.mark.parametrize(
    ("inches", "text"), [(2.75, "2-3/4"), (0.5625, "9/16"), (8, "8"), (0, "0"), (-1.5, "-1-1/2"), (2.7559, None)]
)
def test_fractions(inches, text):
    assert fractional(inches) == text


@pytest.mark.parametrize(("value", "text"), [(3200, "3,200"), (17.2, "17.2"), (121125.4, "121,125"), (0, "0")])
def test_decimals(value, text):
    assert decimal(value) == text


def test_rounding_never_flatters():
    assert [rounded_up(each) for each in (0.56, 0.561, 1.0, 1.00001)] == ["0.56", "0.57", "1.00", "1.01"]
    assert [margin(each) for each in (0.199, 0.29, -0.001, None)] == ["19%", "29%", "-1%", "-"]


def test_a_limit_missed_by_a_hair_does_not_read_as_met():
    assert Units("us").sentence((length(2.99999), " under ", length(3))) == "2.99999 in under 3 in"
    assert Units("us").sentence((length(2.7559055), " under ", length(3))) == "2.7559 in under 3 in"
