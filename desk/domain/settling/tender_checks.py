"""A 6G3 against our applications. It gives no marginal rate, so an allotment is only bounded."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

from desk.domain.book.bank_position import Position
from desk.domain.book.results import Fill, Result, line_fits
from desk.domain.core.auction import Auction, Method
from desk.domain.core.bids import total
from desk.domain.core.comparisons import Check, compare, differs, within
from desk.domain.core.language import tr
from desk.domain.core.money import show_amount


def reference_check(position: Position, result: Result) -> Check:
    """Whatever we sent after the last acknowledgement may or may not have arrived."""
    form, is_final = tr("a recovery form"), bool(position.locked and position.recovery.final)
    is_final |= position.bank_holds_a_form
    possible = [form] if position.possible_forms or position.bank_holds_a_form else []
    possible += () if is_final else (one.reference for one in position.possible_messages)
    named = result.application or form
    ours = named if named in possible else next(iter(possible), tr("nothing"))
    return compare(tr("Application (CRO)"), named, ours)


def allotment_checks(auction: Auction, fills: Sequence[Fill], result: Result) -> list[Check]:
    found = [*_line_differences(auction, fills, result), *_order_differences(auction, fills)]
    most = min(filter(None, (total(fill.bid for fill in fills), auction.cap)), default=0)
    return found or [within(tr("Allotment"), result.allotted, 0, most if fills else 0)]


def _line_differences(auction: Auction, fills: Sequence[Fill], result: Result) -> Iterator[Check]:
    for line in {line.quote: line for line in result.lines}.values():
        asked = total(fill.bid for fill in fills if line_fits(auction, line, fill.bid))
        given = total(other for other in result.lines if line_fits(auction, other, line))
        rate = auction.show_quote(line.quote)
        what = tr("Allotment at {rate}", rate=rate)
        if given > asked:
            most = tr("at most {amount}", amount=show_amount(asked))
            yield differs(what, show_amount(given), most, tr("Our bids cannot explain it."))
        elif 0 < given < (least := min(asked, auction.min_allotment or 0)):
            ours = tr("at least {amount}", amount=show_amount(least))
            yield differs(what, show_amount(given), ours, tr("That is the minimum allotment."))
        fixed = auction.fixed_rate
        if auction.method is Method.FIXED and fixed is not None and line.quote not in (0, fixed):
            yield differs(tr("Rate"), rate, auction.show_quote(fixed))


def _order_differences(auction: Auction, fills: Sequence[Fill]) -> Iterator[Check]:
    for better, worse in pairwise(fills):
        if worse.allotted and better.allotted < better.bid.amount:
            what = tr("Allotment at {rate}", rate=auction.show_quote(better.bid.quote))
            remark = tr("A less competitive bid of ours was filled before it.")
            yield differs(
                what, show_amount(better.allotted), show_amount(better.bid.amount), remark
            )
