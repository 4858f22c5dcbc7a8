"""What a 6X3 says of the whole auction. Our bids and the terms only bound these figures."""

from collections.abc import Iterator, Sequence
from decimal import Decimal

from desk.domain.arithmetic.cash import DENOMINATION
from desk.domain.book.results import Result, market_figures
from desk.domain.core.auction import Auction, Method, Operation, QuoteKind
from desk.domain.core.bids import Bid, total
from desk.domain.core.comparisons import Check, at_least, differs
from desk.domain.core.language import tr
from desk.domain.core.money import show_amount, show_quote
from desk.domain.core.times import show_day


def market_differences(auction: Auction, bids: Sequence[Bid], result: Result) -> Iterator[Check]:
    if result.settlement and result.settlement != auction.settlement:
        yield differs(tr("Settlement"), show_day(result.settlement), show_day(auction.settlement))
    if result.total_allotted or result.allotted:  # a void auction's figures are all zero
        yield from _totals(auction, bids, result)
        yield from _levels(auction, bids, result)
        yield from _left_out(auction, bids, result)


def two_versions(auction: Auction, theirs: Result, ours: Result) -> Iterator[Check]:
    """Two dealers' results of one auction must say the same of it."""
    one, other = market_figures(auction, theirs), market_figures(auction, ours)
    for what in one.keys() & other.keys():
        if one[what] != other[what]:
            yield differs(what, one[what], other[what], tr("Our figure is from our own result."))


def _totals(auction: Auction, bids: Sequence[Bid], result: Result) -> Iterator[Check]:
    allotted, own = result.total_allotted, tr("Our own part alone comes to that much.")
    yield from at_least(tr("Total allotted"), allotted, result.allotted, own)
    yield from at_least(
        tr("Total bid"), result.total_bid, allotted, tr("That is the total allotted.")
    )
    yield from at_least(tr("Total bid"), result.total_bid, total(bids), own)
    if result.allotted % DENOMINATION:
        ours = tr("a multiple of {tick}", tick=show_amount(DENOMINATION))
        yield differs(tr("Allotment"), show_amount(result.allotted), ours)
    if auction.operation in (Operation.PLACEMENT, Operation.SUPPLEMENTARY):
        if auction.cap and allotted > auction.cap:
            most = tr("at most {amount}", amount=show_amount(auction.cap))
            yield differs(
                tr("Total allotted"),
                show_amount(allotted),
                most,
                tr("That is the amount on offer."),
            )
        if result.outstanding:
            what = tr("Amount outstanding")
            yield from at_least(
                what, result.outstanding, allotted, tr("That is the total allotted.")
            )
    if result.pro_rata and result.pro_rata > 100:
        yield differs(
            tr("Pro rata"), show_quote(result.pro_rata), tr("at most {amount}", amount=100)
        )


def _levels(auction: Auction, bids: Sequence[Bid], result: Result) -> Iterator[Check]:
    show, rank, level = auction.show_quote, auction.rank, result.level
    if auction.method is Method.UNIFORM and level and level % auction.tick:
        ours = tr("a multiple of {tick}", tick=show_quote(auction.tick))
        yield differs(tr("Clearing level"), show_quote(level), ours)
    if auction.quote_kind is QuoteKind.PRICE and auction.takes_quote and level is not None:
        yield from _far_from_our_prices(auction, bids, level)
    floor, marginal = _safeguard(auction, result), result.marginal(auction)
    if floor is not None and marginal is not None and rank(marginal) < rank(floor):
        remark = tr("A quote beyond that level was allotted.")
        yield differs(tr("Safeguard level"), show(floor), show(marginal), remark)
        return
    has_ends = auction.method in (Method.MULTIPLE, Method.SPANISH)
    if not has_ends or result.best is None or result.worst is None:
        return
    best, worst = sorted((result.best, result.worst), key=rank)
    if level is not None and not rank(best) <= rank(level) <= rank(worst):
        least, most = sorted((best, worst))
        ours = tr("{least} to {most}", least=show(least), most=show(most))
        yield differs(tr("Average"), show(level), ours)
    inside = [bid.quote for bid in bids if floor is None or rank(bid.quote) >= rank(floor)]
    what = tr("Best quote allotted")
    if inside and result.allotted and rank(own := min(inside, key=rank)) < rank(best):
        yield differs(what, show(best), show(own), tr("One of our own bids is better."))
    if floor is not None and rank(best) < rank(floor) and not result.off_auction_bids:
        yield differs(what, show(best), tr("within the limit of {rate}", rate=show(floor)))


def _far_from_our_prices(auction: Auction, bids: Sequence[Bid], level: Decimal) -> Iterator[Check]:
    """Our bids bound a price on one side only, so this catches a zero or a misplaced point."""
    prices = [bid.quote for bid in bids]
    if level <= 0 or (prices and not min(prices) / 2 < level < max(prices) * 2):
        ours = tr("near {price}", price=auction.show_quote(max(prices, default=Decimal(100))))
        yield differs(tr("Clearing level"), auction.show_quote(level), ours)


def _left_out(auction: Auction, bids: Sequence[Bid], result: Result) -> Iterator[Check]:
    show, rank, own = auction.show_quote, auction.rank, tr("Our own part alone comes to that much.")
    if (limit := result.exclusion) is not None and auction.dealer_pays and auction.takes_quote:
        if (marginal := result.marginal(auction)) is not None and rank(marginal) > rank(limit):
            remark = tr("A quote beyond that level was allotted.")
            yield differs(tr("Exclusion level"), show(limit), show(marginal), remark)
        beyond = [bid for bid in bids if rank(bid.quote) > rank(limit)]
        if result.excluded_amount:
            yield from at_least(tr("Amount excluded"), result.excluded_amount, total(beyond), own)
        yield from _count(tr("Bids excluded"), result.excluded_bids, len(beyond))
    if (floor := _safeguard(auction, result)) is not None:
        ours = sum(rank(bid.quote) < rank(floor) for bid in bids)
        yield from _count(tr("Bids allotted off-auction"), result.off_auction_bids, ours)


def _count(what: str, theirs: int, ours: int) -> Iterator[Check]:
    if 0 < theirs < ours:
        least = tr("at least {amount}", amount=ours)
        yield differs(what, str(theirs), least, tr("Our own part alone comes to that much."))


def _safeguard(auction: Auction, result: Result) -> Decimal | None:
    """In a buyback the same field is the most that the Treasury will pay."""
    return result.safeguard if auction.dealer_pays and auction.takes_quote else None
