"""Which columns an auction's bids have, and what each is called."""

from desk.domain.arithmetic.valuation import valuer_for
from desk.domain.core import auction_text
from desk.domain.core.auction import Auction, Operation, QuoteKind
from desk.domain.core.bids import Column, Finding
from desk.domain.core.language import tr
from desk.domain.core.tone import Tone


def column_title(auction: Auction, column: Column, in_millions: bool = False) -> str:
    if column is Column.QUOTE:
        return auction_text.quote_name(auction.quote_kind)
    if column is Column.AMOUNT and in_millions:
        return tr("Amount (€ mln)")
    return tr("Amount (€)") if column is Column.AMOUNT else tr("ISIN to deliver")


def other_quote_title(auction: Auction) -> str:
    """The title of the column that shows a price's yield or a yield's price, if there is one."""
    if not (auction.takes_quote and valuer_for(auction).pricer):
        return ""
    if valuer_for(auction).is_fitted:
        return tr("Fitted yield")
    return tr("Yield") if auction.quote_kind is QuoteKind.PRICE else tr("Price")


def cash_title(auction: Auction) -> str:
    if auction.repayment:
        return tr("Forward value")
    return tr("Cash") if auction.takes_quote else ""


def distance_title(auction: Auction) -> str:
    return tr("From ref.") if auction.takes_quote else ""


def columns_of(auction: Auction) -> list[Column]:
    wanted = {
        Column.QUOTE: auction.takes_quote,
        Column.ISIN: auction.operation is Operation.EXCHANGE,
    }
    return [column for column in Column if wanted.get(column, True)]


def tone_of(finding: Finding | None) -> Tone:
    if finding is None:
        return Tone.PLAIN
    return Tone.BAD if finding.is_error else Tone.CAUTION
