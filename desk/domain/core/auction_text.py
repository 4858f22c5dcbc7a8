"""An auction's terms and bids in plain words."""

from collections import Counter
from collections.abc import Mapping, Sequence

from desk.domain.core.auction import Agreement, Auction, Method, Operation, QuoteKind
from desk.domain.core.bids import Bid, total
from desk.domain.core.language import phrase, tr
from desk.domain.core.money import amount_in_words, show_amount, show_quote
from desk.domain.core.times import show_day, show_moment

_AGREEMENTS = {Agreement.SECURITIES: phrase("Securities"), Agreement.OPTES: phrase("OPTES")}
_WE_BUY = (phrase("WE BUY"), phrase("WE BUY from the Treasury"))
# An operation's name, our side of it, and that side in full.
_OPERATIONS = {
    Operation.PLACEMENT: (phrase("placement"), *_WE_BUY),
    Operation.SUPPLEMENTARY: (phrase("supplementary"), *_WE_BUY),
    Operation.BUYBACK: (phrase("buyback"), phrase("WE SELL"), phrase("WE SELL to the Treasury")),
    Operation.EXCHANGE: (
        phrase("exchange"),
        phrase("WE BUY"),
        phrase("WE BUY, and pay in other securities"),
    ),
    Operation.COLLECTION: (
        phrase("collection"),
        phrase("WE LEND"),
        phrase("WE LEND to the Treasury"),
    ),
    Operation.INVESTMENT: (
        phrase("investment"),
        phrase("WE BORROW"),
        phrase("WE BORROW from the Treasury"),
    ),
}
_METHODS = {
    Method.UNIFORM: (phrase("uniform"), phrase("every winner deals at the marginal level")),
    Method.MULTIPLE: (phrase("multiple"), phrase("each winner deals at its own bid")),
    Method.SPANISH: (phrase("Spanish"), phrase("bids better than the average deal at the average")),
    Method.FIXED: (phrase("fixed"), phrase("the Bank sets the level, we give an amount")),
}
_QUOTES = {
    QuoteKind.PRICE: phrase("Price"),
    QuoteKind.YIELD: phrase("Yield"),
    QuoteKind.RATE: phrase("Rate"),
}
# Each name is whole: Italian orders and inflects the words in its own way.
_KINDS = {
    Operation.PLACEMENT: {
        (Method.UNIFORM, QuoteKind.PRICE): phrase("uniform-price placement"),
        (Method.UNIFORM, QuoteKind.YIELD): phrase("uniform-yield placement"),
        (Method.MULTIPLE, QuoteKind.PRICE): phrase("multiple-price placement"),
        (Method.MULTIPLE, QuoteKind.YIELD): phrase("multiple-yield placement"),
        (Method.SPANISH, QuoteKind.PRICE): phrase("Spanish placement on price"),
        (Method.SPANISH, QuoteKind.YIELD): phrase("Spanish placement on yield"),
    },
    Operation.BUYBACK: {
        (Method.UNIFORM, QuoteKind.PRICE): phrase("uniform-price buyback"),
        (Method.UNIFORM, QuoteKind.YIELD): phrase("uniform-yield buyback"),
        (Method.MULTIPLE, QuoteKind.PRICE): phrase("multiple-price buyback"),
        (Method.MULTIPLE, QuoteKind.YIELD): phrase("multiple-yield buyback"),
        (Method.SPANISH, QuoteKind.PRICE): phrase("Spanish buyback on price"),
        (Method.SPANISH, QuoteKind.YIELD): phrase("Spanish buyback on yield"),
    },
    Operation.EXCHANGE: {
        (Method.UNIFORM, QuoteKind.PRICE): phrase("uniform-price exchange"),
        (Method.UNIFORM, QuoteKind.YIELD): phrase("uniform-yield exchange"),
        (Method.MULTIPLE, QuoteKind.PRICE): phrase("multiple-price exchange"),
        (Method.MULTIPLE, QuoteKind.YIELD): phrase("multiple-yield exchange"),
        (Method.SPANISH, QuoteKind.PRICE): phrase("Spanish exchange on price"),
        (Method.SPANISH, QuoteKind.YIELD): phrase("Spanish exchange on yield"),
    },
    Operation.COLLECTION: {
        (Method.UNIFORM, QuoteKind.RATE): phrase("uniform-rate collection"),
        (Method.MULTIPLE, QuoteKind.RATE): phrase("multiple-rate collection"),
        (Method.FIXED, QuoteKind.RATE): phrase("fixed-rate collection"),
    },
    Operation.INVESTMENT: {
        (Method.UNIFORM, QuoteKind.RATE): phrase("uniform-rate investment"),
        (Method.MULTIPLE, QuoteKind.RATE): phrase("multiple-rate investment"),
        (Method.FIXED, QuoteKind.RATE): phrase("fixed-rate investment"),
    },
}
# What the last level filled is called where every winner deals at it, and where not.
_LAST_LEVELS = {
    QuoteKind.PRICE: (phrase("Clearing price"), phrase("Marginal price")),
    QuoteKind.YIELD: (phrase("Clearing yield"), phrase("Marginal yield")),
    QuoteKind.RATE: (phrase("Clearing rate"), phrase("Marginal rate")),
}


def agreement_name(agreement: Agreement) -> str:
    return tr(_AGREEMENTS[agreement])


def operation_name(operation: Operation) -> str:
    return tr(_OPERATIONS[operation][0])


def method_name(method: Method) -> str:
    return tr(_METHODS[method][0])


def quote_name(kind: QuoteKind) -> str:
    return tr(_QUOTES[kind])


def title(auction: Auction) -> str:
    if auction.security:
        return auction.security.description
    return f"OPTES {auction.id.removeprefix('T/')}"


def full_title(auction: Auction) -> str:
    return f"{title(auction)} ({operation_name(auction.operation)})"


def kind(auction: Auction) -> str:
    """Such as "uniform-price placement". One that no Agreement has goes by its operation."""
    if auction.operation is Operation.SUPPLEMENTARY:
        return tr("supplementary placement")
    name = _KINDS[auction.operation].get((auction.method, auction.quote_kind))
    return tr(name) if name else operation_name(auction.operation)


def clearing_name(auction: Auction) -> str:
    """The label of the least competitive level that was filled, such as "Clearing price"."""
    clearing, marginal = _LAST_LEVELS[auction.quote_kind]
    return tr(clearing if auction.method in (Method.UNIFORM, Method.FIXED) else marginal)


def side(auction: Auction) -> str:
    """Such as "WE BUY"."""
    return tr(_OPERATIONS[auction.operation][1])


def direction(auction: Auction) -> str:
    """Such as "WE BUY from the Treasury"."""
    return tr(_OPERATIONS[auction.operation][2])


def how_it_works(auction: Auction) -> str:
    return f"{direction(auction)}; {tr(_METHODS[auction.method][1])}."


def terms(auction: Auction) -> dict[str, str]:
    """The figures a trader bids by, under their labels."""
    amounts = {
        tr("On offer"): auction.offered,
        tr("Offer from"): auction.min_offered,
        tr("Offer up to"): auction.max_offered,
        tr("Most per dealer"): auction.max_per_dealer,
        tr("Minimum bid"): auction.min_amount,
        tr("Step"): auction.increment,
        tr("Minimum allotment"): auction.min_allotment,
    }
    quotes = {
        tr("Tick"): auction.tick if auction.takes_quote else None,
        tr("Limit rate"): auction.limit_rate,
        tr("Fixed rate"): auction.fixed_rate,
    }
    shown = {label: show_amount(value) for label, value in amounts.items() if value}
    shown |= {label: auction.show_quote(value) for label, value in quotes.items() if value}
    shown[tr("Bids allowed")] = str(auction.max_bids)
    shown[tr("Settlement")] = show_day(auction.settlement)
    if auction.repayment:
        shown[tr("Repayment")] = show_day(auction.repayment)
    return shown | cash_terms(auction)


def cash_terms(auction: Auction) -> dict[str, str]:
    """Those of the terms that turn a security's price into cash, or set its coupon."""
    if (security := auction.security) is None:
        return {}
    figures = (
        (tr("Accrued interest"), security.accrued, " " + tr("per 100")),
        (tr("Fee"), security.fee, "%"),
        (tr("Index ratio"), security.index_ratio, ""),
        (tr("Spread"), security.spread, "%"),
    )
    return {label: show_quote(figure) + unit for label, figure, unit in figures if figure}


def _all_terms(auction: Auction) -> dict[str, str]:
    shown = terms(auction) | {tr("Cut-off"): show_moment(auction.cutoff), tr("Kind"): kind(auction)}
    if security := auction.security:
        shown[tr("Security")] = security.description
        shown[tr("Maturity")] = show_day(security.maturity) if security.maturity else "-"
        shown[tr("Securities accepted")] = ", ".join(auction.exchange_isins) or "-"
        shown[tr("Coupon")] = show_quote(security.coupon) if security.coupon else "-"
    return shown


def changed_terms(old: Auction, new: Auction) -> tuple[str, ...]:
    return changed_values(_all_terms(old), _all_terms(new))


def changed_values(before: Mapping[str, object], now: Mapping[str, object]) -> tuple[str, ...]:
    return tuple(
        f"{label}: {before.get(label, '-')} → {now.get(label, '-')}"
        for label in {**before, **now}
        if before.get(label) != now.get(label)
    )


def bid_text(auction: Auction, bid: Bid) -> str:
    text = show_amount(bid.amount)
    if auction.takes_quote:
        text = tr("{amount} at {quote}", amount=text, quote=auction.show_quote(bid.quote))
    return tr("{bid} against {isin}", bid=text, isin=bid.isin) if bid.isin else text


def bids_text(auction: Auction, bids: Sequence[Bid]) -> str:
    return "; ".join(bid_text(auction, bid) for bid in bids) or tr("no bids")


def total_text(bids: Sequence[Bid]) -> str:
    amount = total(bids)
    return tr("Total {total}", total=f"€ {show_amount(amount)} ({amount_in_words(amount)})")


def changed_bids(auction: Auction, old: Sequence[Bid], new: Sequence[Bid]) -> tuple[str, ...]:
    removed = list((Counter(old) - Counter(new)).elements())
    lines = []
    for bid in (Counter(new) - Counter(old)).elements():
        was = next((b for b in removed if (b.quote, b.isin) == (bid.quote, bid.isin)), None)
        shown = bid_text(auction, bid)
        if was:
            removed.remove(was)
            lines.append(tr("Changed: {bid} (was {was})", bid=shown, was=show_amount(was.amount)))
        else:
            lines.append(tr("Added: {bid}", bid=shown))
    return (*lines, *(tr("Removed: {bid}", bid=bid_text(auction, bid)) for bid in removed))
