from decimal import Decimal
from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

from labsite.is2720.numbers import (
    AmbiguousNumberError,
    NotANumberError,
    number_or_none,
    read_number,
)
from labsite.is2720.rounding import round_to, significant

from .support import seeded


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        (" 61.20 ", "61.20"),
        ("61,2", "61.2"),
        ("0,125", "0.125"),
        ("1234,567", "1234.567"),
        ("61. 2", "61.2"),
        ("6 120", "6120"),
        ("6\u00a0120,5", "6120.5"),
        ("−4.5", "-4.5"),
        ("- 4", "-4"),
        ("६१.२", "61.2"),
        ("1,23,456.7", "123456.7"),
        ("1,234,567", "1234567"),
        ("1,234.5", "1234.5"),
        ("1.234,5", "1234.5"),
        ("1.234", "1.234"),
        (".5", "0.5"),
        ("1e-3", "0.001"),
    ],
)
def test_numbers_are_read_as_people_write_them(typed, meant):
    assert str(read_number(typed)) == meant


@pytest.mark.parametrize(
    "typed", ["61o0", "NaN", "inf", "1e999999", "1e99", "1_000", "6 1", "1.2.3", "1,2,3", "-", "2²"]
)
def test_what_is_no_number_is_refused(typed):
    with pytest.raises(NotANumberError):
        read_number(typed)


def test_a_comma_before_three_digits_is_a_question():
    with pytest.raises(AmbiguousNumberError) as raised:
        read_number("1,234")
    assert raised.value.readings == ("1234", "1.234")
    assert read_number("1,234", decimal_comma=True) == Decimal("1.234")
    assert read_number("1,234", decimal_comma=False) == 1234


@seeded
@given(st.decimals(-(10**9), 10**9, places=2))
def test_every_spelling_of_a_number_reads_alike(number):
    grouped = f"{number:,}"
    spellings = [grouped, grouped.replace(",", " "), f"{number}".replace(".", ",")]
    assert {read_number(each) for each in spellings} == {number}


@seeded
@given(st.text() | st.text("0123456789.,- e"))
def test_any_text_gives_a_finite_number_or_none(typed):
    number = number_or_none(typed)
    assert number is None or number.is_finite()


@pytest.mark.parametrize(
    ("value", "step", "reported"),
    [
        ("2.675", "0.01", "2.68"),
        ("2.665", "0.01", "2.66"),
        ("2.7", "0.01", "2.70"),
        ("7.25", "0.5", "7.0"),
        ("7.75", "0.5", "8.0"),
        ("4.3", "0.2", "4.4"),
        ("-0.004", "0.01", "0.00"),
    ],
)
def test_a_half_goes_to_the_even_step(value, step, reported):
    assert round_to(Decimal(value), step) == round_to(float(value), step) == reported


def test_a_half_reached_through_thirds_is_still_a_half():
    assert round_to(Decimal(1) / 3 * 3 + Decimal("0.5"), "1") == "2"


@pytest.mark.parametrize(
    ("value", "figures", "reported"),
    [("0.008", 3, "0.00800"), ("255", 2, "260"), ("9.96", 2, "10"), ("0", 2, "0.0")],
)
def test_significant_figures_keep_their_zeros(value, figures, reported):
    assert significant(Decimal(value), figures) == reported


@seeded
@given(st.decimals(-1000, 1000, places=3), st.sampled_from(["0.01", "0.2", "0.5", "1"]))
def test_rounding_agrees_with_exact_fractions(value, step):
    assert Fraction(round_to(value, step)) == round(Fraction(value) / Fraction(step)) * Fraction(
        step
    )
