"""Amounts are integer cents and quotes are exact decimals."""

import re
from decimal import ROUND_CEILING, ROUND_FLOOR, ROUND_HALF_UP, Decimal
from typing import TypeAlias

from desk.domain.core.language import language, tr

Cents: TypeAlias = int

_ITALIAN_MARKS = str.maketrans(",.", ".,")
_FINAL_TRE = re.compile(r"\Btre\b")  # stressed where it ends a compound: ventitré, ventitremila


def cents(euros: int | Decimal) -> Cents:
    return int((Decimal(euros) * 100).to_integral_value(ROUND_HALF_UP))


def euros(amount: Cents) -> Decimal:
    return Decimal(amount // 100) if amount % 100 == 0 else Decimal(amount).scaleb(-2)


def rounded(number: Decimal, places: int) -> Decimal:
    """Half up, as both Agreements round."""
    return number.quantize(Decimal(1).scaleb(-places), ROUND_HALF_UP) + 0


def round_down(quote: Decimal, tick: Decimal) -> Decimal:
    return (quote / tick).to_integral_value(ROUND_FLOOR) * tick


def round_up(quote: Decimal, tick: Decimal) -> Decimal:
    # Adding zero turns a negative zero into zero.
    return (quote / tick).to_integral_value(ROUND_CEILING) * tick + 0


def plain(number: Decimal, places: int = 0) -> str:
    """With a point, no grouping and no exponent, and at least `places` decimals."""
    whole, _, fraction = f"{number:f}".partition(".")
    fraction = fraction.rstrip("0").ljust(places, "0")
    return f"{whole}.{fraction}" if fraction else whole


def _localised(text: str) -> str:
    return text.translate(_ITALIAN_MARKS) if language() == "it" else text


def show_quote(quote: Decimal, places: int = 2) -> str:
    """Never rounded: a quote with more decimals than `places` shows them all."""
    return _localised(plain(quote, places))


def show_amount(amount: Cents) -> str:
    return _localised(f"{euros(amount):,f}")


def show_cash(amount: Cents) -> str:
    return _localised(f"{euros(amount):,.2f}")


def show_points(basis_points: Decimal) -> str:
    return tr("{points} bp", points=_localised(f"{basis_points:+,.1f}"))


def show_seconds(seconds: float) -> str:
    return _localised(f"{seconds:.1f}")


def amount_in_words(amount: Cents) -> str:
    from num2words import num2words  # slow to import, and most commands do without it

    whole, rest = divmod(amount, 100)
    words: str = num2words(whole, lang=language()).replace(",", "")
    if language() == "it":
        words = _FINAL_TRE.sub("tré", words)
    if rest:
        return tr("{words} euros and {cents} cents", words=words, cents=rest)
    if whole and whole % 1_000_000 == 0 and language() == "it":
        words += " di"
    return tr("{words} euros", words=words)
