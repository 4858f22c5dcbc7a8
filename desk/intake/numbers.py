"""Quotes and amounts as people write them. The system's locale plays no part."""

import re
import unicodedata
from decimal import Context, Decimal
from functools import lru_cache

from desk.domain.core.errors import Unreadable
from desk.domain.core.language import tr
from desk.domain.core.money import Cents, cents, plain

MAX_DIGITS = 24  # well inside the precision in which decimal arithmetic is exact

MILLION = 10**6
MOST_MILLIONS = 100_000  # no auction is so large, so a bare number from here on is in euros

_SURE_DIGITS = 12  # of a quote that a spreadsheet has calculated
_NOISE = Decimal("0.001")  # of a cent
UNITS = {
    **dict.fromkeys(("k", "mila", "migliaia", "thousand", "thousands"), 10**3),
    **dict.fromkeys(("m", "mm", "mn", "mln", "mio", "mil", "milione", "milioni"), 10**6),
    **dict.fromkeys(("million", "millions"), 10**6),
    **dict.fromkeys(("bn", "bln", "mld", "miliardo", "miliardi", "billion", "billions"), 10**9),
}

_CURRENCY = r"(?:€|euros?|eur)"
_SIGN = r"(?P<sign>[-+]?) ?"
_QUOTE = re.compile(rf"(?:{_CURRENCY} ?)?{_SIGN}(?P<body>[0-9]*[.,]?[0-9]*) ?(?:%|{_CURRENCY})?")
_AMOUNT = re.compile(
    rf"{_SIGN}(?:{_CURRENCY} ?)?(?P<late_sign>-?)(?P<body>[0-9.,](?:[0-9.,' ]*[0-9.,])?)"
    rf" ?(?:(?P<unit>{'|'.join(UNITS)})\.?)? ?(?:(?:di )?{_CURRENCY})?"
)
_EXPONENT = re.compile(r"[0-9.]e[-+]?[0-9]")
_GROUPED = re.compile(r"[1-9][0-9]{0,2}([.,' ])[0-9]{3}(?:\1[0-9]{3})*")
_LOOKALIKES = str.maketrans({"−": "-", "–": "-", "’": "'", "\u200b": None, "\ufeff": None})


def _tidy(text: str) -> str:
    # Superscripts and the like stay as they are, to be refused: 10² is not 102.
    wide = (unicodedata.normalize("NFKC", c) if "！" <= c <= "～" else c for c in text[:200])
    tidy = " ".join("".join(wide).translate(_LOOKALIKES).lower().split())
    if len(text) > 200 or sum(character.isdigit() for character in tidy) > MAX_DIGITS:
        raise Unreadable(tr("{text} is too long to be a number.", text=quoted(text)))
    if _EXPONENT.search(tidy):
        raise Unreadable(
            tr("{text} may have been rounded: write out every digit.", text=quoted(text))
        )
    return tidy


def quoted(text: str, longest: int = 30) -> str:
    text = " ".join(text.split())
    return f"“{text[:longest]}…”" if len(text) > longest else f"“{text}”"


@lru_cache(maxsize=256)  # each keystroke reads the whole grid again
def read_quote(text: str) -> Decimal:
    """Reads a price, yield or rate. A comma or a point is always the decimal mark."""
    match = _QUOTE.fullmatch(_tidy(text))
    if not match or not match["body"].strip(".,"):
        raise Unreadable(tr("{text} is not a price, yield or rate.", text=quoted(text)))
    return quote_of(Decimal(match["sign"] + match["body"].replace(",", ".")))


def quote_of(number: Decimal) -> Decimal:
    """The number as a quote, without a spreadsheet's binary noise: 96.52000000000001 is 96.52."""
    _require_sane(number)
    cleaned = Decimal(plain(Context(_SURE_DIGITS).plus(number)))
    return (
        cleaned if len(number.as_tuple().digits) > _SURE_DIGITS and abs(number) < 1000 else number
    ) + 0


def amount_of(number: Decimal, written: str) -> Cents:
    _require_sane(number)
    amount = round(number * 100)
    is_noise = (
        len(number.normalize().as_tuple().digits) >= 15 and abs(number * 100 - amount) < _NOISE
    )
    if amount != number * 100 and not is_noise:
        raise Unreadable(tr("{text} has a fraction of a cent.", text=quoted(written)))
    return amount


def _require_sane(number: Decimal) -> None:
    if not number.is_finite() or (number and number.adjusted() > MAX_DIGITS + 9):
        raise Unreadable(tr("{text} is too long to be a number.", text=quoted(str(number))))


@lru_cache(maxsize=256)
def read_amount(text: str, unit: int = 1) -> Cents:
    """Reads an amount. `unit` is what a bare number counts, such as millions."""
    match = _AMOUNT.fullmatch(_tidy(text))
    scale = UNITS[match["unit"]] if match and match["unit"] else unit
    number = _number(match["body"], scale, text) if match else None
    if match is None or number is None:
        raise Unreadable(tr("{text} is not an amount.", text=quoted(text)))
    amount = amount_of(number * scale, text)
    return -amount if "-" in (match["sign"], match["late_sign"]) else amount


def read_in_millions(text: str) -> Cents:
    """Reads an amount at a seat that types in millions, where `1.500` is ambiguous."""
    if re.search(r"€|[^\W\d]", text):
        return read_amount(text)
    amount = read_amount(text, MILLION)
    return amount if abs(amount) < cents(MOST_MILLIONS * MILLION) else read_amount(text)


def _number(body: str, scale: int, text: str) -> Decimal | None:
    if body.isdigit():
        return Decimal(body)
    if grouped := _GROUPED.fullmatch(body):
        if scale > 1 and grouped[1] in ".," and body.count(grouped[1]) == 1:
            raise _ambiguous(text)
        return Decimal(body.replace(grouped[1], ""))
    parts = re.fullmatch(r"(.*)([.,])([0-9]*)", body)
    if not parts or parts[2] in parts[1] or not (parts[1] or parts[3]):
        return None
    whole, _, fraction = parts.groups()
    if grouped := _GROUPED.fullmatch(whole):  # so the last mark can only be the decimal one
        whole = whole.replace(grouped[1], "")
    elif whole and not whole.isdigit():
        return None
    elif scale == 1 and len(fraction) == 3:  # as likely a slipped group as three decimals
        raise _ambiguous(text)
    return Decimal(f"{whole}.{fraction}")


def _ambiguous(text: str) -> Unreadable:
    return Unreadable(
        tr(
            "{text} is ambiguous: the separator may mark decimals or thousands. Write it in full.",
            text=quoted(text),
        )
    )
