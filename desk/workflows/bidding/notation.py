"""A trader's shorthand in the grid, and the plain draft that it stands for.

A draft means the same at every seat, so it holds neither a distance from the reference nor a
bare number of millions. Text that cannot be read on one side cannot be read on the other.
"""

import re
from dataclasses import dataclass, replace
from decimal import Decimal

from desk.domain.core.auction import Auction, QuoteKind
from desk.domain.core.bids import Cells, Column, Finding
from desk.domain.core.errors import Unreadable
from desk.domain.core.language import tr
from desk.domain.core.money import Cents, euros, show_amount, show_quote
from desk.intake.numbers import MILLION, MOST_MILLIONS, read_amount, read_quote

_STEP = Decimal("0.01")  # a cent of price, or a basis point
_MARKED = re.compile(r"r(?:ef|if)?(?:([-+])([0-9]{1,5}(?:[.,][0-9]{0,12})?|[.,][0-9]{1,12}))?")
_BARE = re.compile(r"([-+])([0-9]{1,3}(?:[.,][0-9]?)?|[.,][0-9])")  # +99,50 is a price
_DOUBT = "?"
_NAMES_ITS_UNIT = re.compile(r"€|[^\W\d]")
_COULD_BE_THOUSANDS = re.compile(r"-?[1-9][0-9]{0,2}[.,][0-9]{3}")


@dataclass(frozen=True)
class Notation:
    """How bids are typed and shown in one line at this seat."""

    auction: Auction
    reference: Decimal | None = None
    in_millions: bool = False

    def to_draft(self, typed: Cells) -> Cells:
        return Cells(self._plain_quote(typed.quote), self._plain_amount(typed.amount), typed.isin)

    def shown(self, draft: Cells) -> Cells:
        quote = draft.quote
        if self._is_ambiguous(marked := quote.removeprefix(_DOUBT)) and marked != quote:
            quote = marked
        elif self._looks_relative(quote) and (level := _quote(quote)) is not None:
            quote = self.auction.show_quote(level)  # a file's -4 is a price, however wrong
        return Cells(quote, self._shown_amount(draft.amount), draft.isin)

    def tidied(self, typed: Cells) -> Cells:
        """The same bid, written as the desk writes it."""
        amount = _amount(self._plain_amount(typed.amount))
        return Cells(
            self._shifted(typed.quote, Decimal(0)),
            typed.amount if amount is None else self.show_amount(amount),
            "".join(typed.isin.split()).upper(),
        )

    def moved(self, typed: Cells, ticks: int) -> Cells:
        """The row with its quote moved by `ticks`. Up is a higher figure, competitive or not."""
        if not self.auction.takes_quote:
            return typed
        return typed._replace(quote=self._shifted(typed.quote, ticks * self.auction.tick))

    def is_relative(self, typed: Cells) -> bool:
        return self._steps(typed.quote) is not None

    def explained(self, finding: Finding, draft: Cells) -> Finding:
        """Says why shorthand in a draft's quote could not be read, in place of "not a number"."""
        if (finding.rule, finding.column) != ("unreadable", Column.QUOTE):
            return finding
        if self.is_relative(draft):
            return replace(finding, fault=tr("There is no reference to count from (Ctrl+L)."))
        typed = draft.quote.removeprefix(_DOUBT)
        if not _BARE.fullmatch(typed):
            return finding
        figure = Decimal(typed.replace(",", "."))
        levels = [figure] if self.reference is None else [self.reference + figure * _STEP, figure]
        fault = tr(
            "{text} could be a level, or a distance from the reference. For a distance, type"
            " r{text}.",
            text=typed,
        )
        return replace(finding, fault=fault, fixes=tuple(map(self.auction.show_quote, levels)))

    def offset(self, draft: Cells) -> str:
        """The quote's distance from the reference, in cents of price or in basis points."""
        quote = _quote(draft.quote)
        if quote is None or self.reference is None or not self.auction.takes_quote:
            return ""
        return _signed((quote - self.reference) / _STEP)

    def show_amount(self, amount: Cents) -> str:
        """The amount as it would be typed at this seat."""
        millions = euros(amount) / MILLION
        if not self.in_millions or abs(millions) >= MOST_MILLIONS:
            return show_amount(amount)
        text = show_quote(millions, 0)
        return text + "0" if _COULD_BE_THOUSANDS.fullmatch(text) else text

    def _steps(self, text: str) -> Decimal | None:
        """The distance from the reference that the text gives, if it gives one.

        A yield or a rate can be negative, so there a sign alone does not mark a distance.
        """
        if not self.auction.takes_quote:
            return None
        text = _compact(text)
        match = _MARKED.fullmatch(text)
        if not match and self.auction.quote_kind is QuoteKind.PRICE:
            match = _BARE.fullmatch(text)
        return Decimal("".join(match.groups("0")).replace(",", ".")) if match else None

    def _looks_relative(self, text: str) -> bool:
        return self._steps(text) is not None or bool(_BARE.fullmatch(_compact(text)))

    def _is_ambiguous(self, text: str) -> bool:
        """Whether the text could be a yield or a distance, as `+2` can, and `-2` above zero."""
        if not self.auction.takes_quote or self.auction.quote_kind is QuoteKind.PRICE:
            return False
        match = _BARE.fullmatch(_compact(text))
        return bool(match and (match[1] == "+" or (self.reference or 0) > 0))

    def _shifted(self, text: str, by: Decimal) -> str:
        if self._is_ambiguous(text):
            return text
        if (steps := self._steps(text)) is not None:
            distance = _signed(steps + by / _STEP)
            return distance if self._steps(distance) is not None else "r" + distance
        quote = _quote(text)
        return text if quote is None else self.auction.show_quote(quote + by)

    def _plain_quote(self, text: str) -> str:
        if self._is_ambiguous(text):
            return _DOUBT + _compact(text)  # which nothing reads as a yield of 2
        if (steps := self._steps(text)) is None:
            return text
        if self.reference is None:
            return "r" + _signed(steps)  # which nothing reads as a price of 4
        return self.auction.show_quote(self.reference + steps * _STEP)

    def _plain_amount(self, text: str) -> str:
        if not self.in_millions or _NAMES_ITS_UNIT.search(text):
            return text
        amount, in_euros = _amount(text, MILLION), _amount(text)
        if amount is None:  # such as 1.500, which must not pass for that many euros
            return text if in_euros is None else f"{text.strip()} mln"
        return text if abs(euros(amount)) >= MOST_MILLIONS * MILLION else show_amount(amount)

    def _shown_amount(self, text: str) -> str:
        if not self.in_millions:
            return text
        if (amount := _amount(text)) is not None:
            return self.show_amount(amount)
        return text if _amount(self._plain_amount(text)) is None else f"{text.strip()} €"


def _compact(text: str) -> str:
    return "".join(text.lower().replace("−", "-").split())


def _signed(steps: Decimal) -> str:
    return ("-" if steps < 0 else "+") + show_quote(abs(steps), 0)


def _quote(text: str) -> Decimal | None:
    try:
        return read_quote(text) if text else None
    except Unreadable:
        return None


def _amount(text: str, unit: int = 1) -> Cents | None:
    try:
        return read_amount(text, unit) if text else None
    except Unreadable:
        return None
