"""How a line's figures are set beside what stands, and shortened to millions."""

from collections.abc import Sequence
from decimal import Decimal

from desk.domain.core.bids import Bid
from desk.domain.core.language import tr
from desk.domain.core.money import Cents, cents, rounded, show_amount, show_cash, show_quote

_MILLION = 1_000_000


def beside(typed: Sequence[Bid | None], standing: Sequence[Bid]) -> list[Bid | None]:
    """The standing bid for each row: its twin, or else the next that has none."""
    left = list(standing)
    found: list[Bid | None] = [None] * len(typed)
    for number, bid in enumerate(typed):
        if bid and bid in left:
            found[number] = left.pop(left.index(bid))
    for number in sorted(range(len(typed)), key=lambda number: typed[number] is None):
        if left and found[number] is None:
            found[number] = left.pop(0)
    return found


def in_millions(amount: Cents) -> str:
    """The amount in millions, without rounding."""
    whole, rest = divmod(abs(amount), cents(_MILLION))
    fraction = show_quote(Decimal(rest) / cents(_MILLION), 0).removeprefix("0")
    figure = ("-" if amount < 0 else "") + show_amount(cents(whole)) + fraction
    return tr("{amount} mln", amount=figure)


def cash_in_millions(cash: Cents) -> str:
    return tr("{amount} mln", amount=show_cash((cash + _MILLION // 2) // _MILLION))


def share_text(amount: Cents, offered: Cents | None) -> str:
    if not (offered and 0 < amount <= 100 * offered):
        return ""
    share = show_quote(rounded(Decimal(100 * amount) / offered, 1), 1)
    return tr("{share}% of the offer", share=share)
