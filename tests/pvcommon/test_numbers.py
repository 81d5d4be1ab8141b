import pytest

from pvcommon.messages import InputError
from pvcommon.numbers import parse_number


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("4 000", 4000),
        ("\uff10\uff0e\uff12\uff15", 0.25),
        ("4\u00a0000,5", 4000.5),
        ("4000,5", 4000.5),
        (" 4000.5 ", 4000.5),
        ("4,000.5", 4000.5),
        ("4.000,5", 4000.5),
        ("1.234.567", 1234567),
        ("−0,282", -0.282),
        ("13,847", 13.847),
        ("1e3", 1000),
    ],
)
def test_reads_common_spellings(text, value):
    assert parse_number(text) == value


def test_a_known_decimal_mark_settles_three_digit_groups():
    assert parse_number("4,000", decimal=".") == 4000
    assert parse_number("4,000", decimal=",") == 4


@pytest.mark.parametrize("text", ["", "abc", "nan", "inf", "1e999", "1,2,3", "4 5", "1_000"])
def test_refuses_what_is_no_number(text):
    with pytest.raises(InputError, match="not a number"):
        parse_number(text)
