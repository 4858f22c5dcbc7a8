"""Reading one order from its five cells."""

import re
import unicodedata
from decimal import Decimal

from desk.domain.bidding.slips import LOWEST_LIKELY_PRICE
from desk.domain.core.auction import QUOTE_CEILING, Auction, QuoteKind
from desk.domain.core.errors import Unreadable
from desk.domain.core.language import tr
from desk.domain.core.money import Cents, cents, show_amount
from desk.domain.orders.order import Account, Order
from desk.intake.figures import amount_in, quote_in
from desk.intake.numbers import quoted
from desk.intake.roles.accounts import account_in
from desk.intake.tables import Cell, Faulty, Number

_LOT, _LARGEST = cents(1000), cents(10**12)
_LONGEST_REFERENCE, _LONGEST_NAME = 64, 200
_JOINERS = str.maketrans("", "", "\u200c\u200d")  # unseen, and part of some scripts' spelling
_AT_MARKET = re.compile(r"|(at |a |al )?(market|mkt|mercato|meglio|best)|senza limite|no limit")
_DITTO = re.compile(
    r"""["“”„'’〃»=, ]+|(idem|ditto|id\.|c\.s\.|come sopra|same|as above)\.?""", re.I
)
_ROUNDED = re.compile(r"\d([.,]\d+)?E\+\d+")  # as a spreadsheet saves a long number


def order_in(
    reference: Cell,
    client: Cell,
    account: Cell,
    limit: Cell,
    amount: Cell,
    auction: Auction,
    unit: int = 1,
) -> Order:
    order = Order(
        reference=order_reference_in(reference),
        client=_text(client, _LONGEST_NAME),
        account=_account(account),
        limit=_limit(limit, auction),
        amount=_amount(amount, unit),
    )
    if not order.reference:
        raise Unreadable(tr("The order has no reference."))
    if _DITTO.fullmatch(order.client):
        raise Unreadable(tr("{text} is not a client: write the name.", text=quoted(order.client)))
    if not order.client and order.account is Account.CLIENT:
        raise Unreadable(tr("The order names no client, and is not for own account."))
    return order


def order_reference_in(cell: Cell) -> str:
    text = _text(cell, _LONGEST_REFERENCE)
    if _ROUNDED.fullmatch(text) or (isinstance(cell, Number) and abs(cell.value) >= 10**15):
        raise Unreadable(
            tr("{text} may have been rounded: write out every digit.", text=quoted(text))
        )
    return text


def _text(cell: Cell, longest: int) -> str:
    if isinstance(cell, Faulty):
        raise Unreadable(cell.cause)
    shown = str(cell).zfill(cell.digits) if isinstance(cell, Number) else cell
    text = unicodedata.normalize("NFC", shown)
    if len(text) > longest:
        sentence = tr("{text} is longer than {count} characters.", text=quoted(text), count=longest)
        raise Unreadable(sentence)
    if "\N{REPLACEMENT CHARACTER}" in text:
        sentence = tr(
            "{text} is garbled. Save the file as UTF-8, or as a workbook.", text=quoted(text)
        )
        raise Unreadable(sentence)
    if not text.translate(_JOINERS).isprintable():
        raise Unreadable(tr("The reference or the client holds an invisible character."))
    return text


def _account(cell: Cell) -> Account:
    if account := account_in(str(cell)):
        return account
    raise Unreadable(tr("{text} is not an account: write client or own.", text=quoted(str(cell))))


def _limit(cell: Cell, auction: Auction) -> Decimal | None:
    if isinstance(cell, str) and _AT_MARKET.fullmatch(cell.lower()):
        return None
    limit, by_price = quote_in(cell), auction.quote_kind is QuoteKind.PRICE
    if not auction.takes_quote:
        return limit or None
    if by_price and "%" in str(cell) and limit < LOWEST_LIKELY_PRICE:
        raise Unreadable(tr("This looks like a yield, and the auction takes prices."))
    if abs(limit) >= QUOTE_CEILING or (by_price and limit < auction.tick):
        sentence = tr(
            "{text} cannot be a limit. Leave it empty for an order at market.",
            text=quoted(str(cell)),
        )
        raise Unreadable(sentence)
    return limit


def _amount(cell: Cell, unit: int) -> Cents:
    if cell == "":
        raise Unreadable(tr("The order has no amount."))
    amount = amount_in(cell, unit)
    if amount <= 0 or amount % _LOT:
        sentence = tr(
            "An order is for a multiple of € 1,000, and this is for € {amount}.",
            amount=show_amount(amount),
        )
        raise Unreadable(sentence)
    if amount >= _LARGEST:
        raise Unreadable(tr("€ {amount} is too large for any auction.", amount=show_amount(amount)))
    return amount
