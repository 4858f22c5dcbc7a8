from decimal import Decimal

import pytest
from hypothesis import given
from hypothesis import strategies as st

from desk.domain.core.errors import Unreadable
from desk.domain.core.language import use_language
from desk.domain.core.money import amount_in_words, show_amount, show_quote
from desk.intake.numbers import read_amount, read_quote


@pytest.mark.parametrize(
    "text",
    [
        *(
            "10000000",
            "10.000.000",
            "10,000,000",
            "10 000 000",
            "10\u00a0000\u202f000",
            "10'000'000",
        ),
        *("10.000.000,00", "10,000,000.00", "€ 10.000.000", "10.000.000 €", "EUR 10000000"),
        *("10m", "10 mln", "10M", "10 milioni di euro", "0,01 mld", "10000k", "10,0 mln"),
    ],
)
def test_ten_million_however_it_is_written(text):
    assert read_amount(text) == 1_000_000_000


def test_one_group_of_three_is_thousands():
    assert read_amount("€ 500.000") == read_amount("500,000") == 50_000_000


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("1.500 mln", "ambiguous"),
        ("1500.000", "ambiguous"),
        ("5E+07", "rounded"),
        ("10.000.00", "not an amount"),
        ("1,000.000,00", "not an amount"),
        ("10 20", "not an amount"),
        ("10²", "not an amount"),
        ("$10", "not an amount"),
        ("0,0001", "fraction of a cent"),
        ("9" * 40, "too long"),
    ],
)
def test_a_doubtful_amount_is_refused_with_the_reason(text, said):
    with pytest.raises(Unreadable, match=said):
        read_amount(text)


@pytest.mark.parametrize("text", ["2,044", "2.044", " 2,044 % ", "+2.0440"])
def test_a_mark_in_a_quote_is_always_decimal(text):
    assert read_quote(text) == Decimal("2.044")


@pytest.mark.parametrize("text", ["1.000,5", "96 52", "NaN", "inf", "-", ",", "1e2"])
def test_what_is_not_a_quote_is_refused(text):
    with pytest.raises(Unreadable):
        read_quote(text)


@given(st.sampled_from(["en", "it"]), st.integers(0, 10**18), st.decimals(-999, 999, places=5))
def test_what_is_shown_reads_back_the_same(language, amount, quote):
    use_language(language, {})
    assert (read_amount(show_amount(amount)), read_quote(show_quote(quote))) == (amount, quote)


@given(st.text("0123456789.,' -+€%mlnkE", max_size=14) | st.text(max_size=6))
def test_any_text_is_read_or_refused_in_words(text):
    for read in (read_amount, read_quote):
        try:
            assert Decimal(read(text)).is_finite()
        except Unreadable as error:
            assert str(error)


def test_amounts_in_words():
    assert amount_in_words(7_500_000_000) == "seventy-five million euros"
