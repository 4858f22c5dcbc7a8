"""A round's results, line by line and in total."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from decimal import Decimal

from desk.domain.arithmetic.valuation import valuer_for
from desk.domain.book.dossier import Dossier
from desk.domain.book.results import Fill
from desk.domain.core import auction_text
from desk.domain.core.auction import Auction, Method, QuoteKind
from desk.domain.core.bids import total
from desk.domain.core.comparisons import Agreed, Check
from desk.domain.core.language import tr
from desk.domain.core.money import Cents
from desk.domain.core.tone import Statement, Tone
from desk.domain.settling.reconcile import reconcile
from desk.workflows.settling.payments import payments_of
from desk.workflows.settling.result_text import clearing_level


@dataclass(frozen=True, kw_only=True)
class ResultRow:
    """One row of a round's results. A figure is None where it is not known."""

    id: str = ""  # empty for the total
    title: str
    verdict: Statement
    auction: Auction | None = None  # None for the total
    bid: Cents | None = None
    allotted: Cents | None = None
    level: Decimal | None = None
    level_yield: Decimal | None = None
    our_price: Decimal | None = None
    our_yield: Decimal | None = None
    cover: Decimal | None = None
    cash: Cents | None = None  # negative when we pay
    differences: tuple[str, ...] = ()


def result_rows(dossiers: Sequence[Dossier]) -> list[ResultRow]:
    """A row for each line, and then the total."""
    lines = [_line(dossier, dossier.auction) for dossier in dossiers if dossier.auction]
    return [*lines, _total(lines)] if lines else []


def _line(dossier: Dossier, auction: Auction) -> ResultRow:
    title, result = auction_text.title(auction), dossier.result
    totals = {total(bids) for bids in dossier.possible or [dossier.standing]}
    bid = totals.pop() if len(totals) == 1 else None
    if result is None:
        waiting = Statement(Tone.PLAIN, tr("no result yet"))
        return ResultRow(id=dossier.id, title=title, verdict=waiting, auction=auction, bid=bid)
    found, valuer = reconcile(dossier), valuer_for(auction)
    level = clearing_level(auction, result) if result.total_allotted else None
    lots = [fill for fill in found.fills if fill.allotted]
    if auction.method in (Method.UNIFORM, Method.FIXED):  # whichever bids stood
        ours = result.level if result.allotted else None
    else:
        ours = _average(lots) if sum(lot.allotted for lot in lots) == result.allotted else None
    by_price = auction.quote_kind is QuoteKind.PRICE
    cash = sum(payment.amount for payment in payments_of(dossier))
    return ResultRow(
        id=dossier.id,
        title=title,
        verdict=_verdict(found.checks),
        auction=auction,
        bid=bid,
        allotted=result.allotted,
        level=level,
        level_yield=None if level is None else valuer.rate(level),
        our_price=ours if by_price or ours is None else valuer.price(ours),
        our_yield=None if ours is None else valuer.rate(ours),
        cover=result.cover,
        cash=cash if cash or not result.allotted else None,
        differences=tuple(found.differences),
    )


def _average(lots: Sequence[Fill]) -> Decimal | None:
    """The quote that we dealt at, weighted by amount."""
    worth = [lot.dealt_at * lot.allotted for lot in lots if lot.dealt_at is not None]
    if not lots or len(worth) < len(lots):
        return None
    return sum(worth, Decimal(0)) / sum(lot.allotted for lot in lots)


def _verdict(checks: Iterable[Check]) -> Statement:
    answers = {check.agreed for check in checks}
    if Agreed.NO in answers:
        return Statement(Tone.BAD, tr("differs"))
    if Agreed.YES not in answers:
        return Statement(Tone.PLAIN, tr("not checked"))
    if Agreed.NOT_CHECKED in answers:
        return Statement(Tone.PLAIN, tr("agrees where checked"))
    return Statement(Tone.GOOD, tr("agrees"))


def _total(lines: Sequence[ResultRow]) -> ResultRow:
    come = [line for line in lines if line.allotted is not None]
    count = tr("results: {come} of {lines}", come=len(come), lines=len(lines))
    return ResultRow(
        title=tr("Total"),
        verdict=Statement(Tone.PLAIN if len(come) == len(lines) else Tone.CAUTION, count),
        bid=_sum([line.bid for line in lines]),
        allotted=_sum([line.allotted for line in come]),
        cash=_sum([line.cash for line in come]),
    )


def _sum(amounts: Sequence[Cents | None]) -> Cents | None:
    return None if not amounts or None in amounts else sum(filter(None, amounts))
