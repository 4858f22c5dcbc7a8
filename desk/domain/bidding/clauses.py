"""Where each bid rule stands in each Agreement."""

from desk.domain.core.auction import Agreement, Auction, Method, Operation, QuoteKind
from desk.domain.core.language import tr

_SECURITIES = {
    "min_amount": "12.a",
    "incomplete": "12.b",
    "zero_quote": "12.c",
    "increment": "13.a",
    "negative_quote": "13.e",
    "fixed_rate": "13.i",
}
_OPTES = {
    "min_amount": "13.4",
    "incomplete": "13.4",
    "limit_rate": "13.4",
    "zero_quote": "13.4",
    "increment": "13.2.b",
    "tick": "13.2.c",
    "max_bids": "13.3",
    "max_amount": "13.2.a",
    "duplicate_quote": "13.1",
    "fixed_rate": "13.1",
}


def cite(auction: Auction, article: str | None) -> str:
    """With no article, the rule comes from the message layout."""
    if auction.agreement is Agreement.OPTES:
        return tr("OPTES art. {article}", article=article) if article else tr("OPTES Annex 2")
    return tr("securities art. {article}", article=article) if article else tr("securities Annex 2")


def clause(auction: Auction, rule: str) -> str:
    if auction.agreement is Agreement.OPTES:
        return cite(auction, _OPTES.get(rule))
    return cite(auction, _securities_article(auction, rule))


def _securities_article(auction: Auction, rule: str) -> str | None:
    supplementary = auction.operation is Operation.SUPPLEMENTARY
    match rule:
        case "tick" if auction.operation is Operation.BUYBACK:
            return "13.k"
        case "tick":
            return "13.c" if auction.quote_kind is QuoteKind.PRICE else "13.d"
        case "max_bids":
            return "13.j" if supplementary else "13.b"
        case "max_amount" if supplementary:
            return "13.h"
        case "max_amount" if auction.operation is Operation.PLACEMENT:
            return "13.f" if auction.method is Method.UNIFORM else "13.g"
        case "max_amount" | "duplicate_quote":
            return "24"
        case "exchange_security":
            return "12.e-f" if auction.operation is Operation.EXCHANGE else "12.d"
    return _SECURITIES.get(rule)
