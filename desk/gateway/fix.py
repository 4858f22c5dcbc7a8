"""Trades as FIX 4.4 trade capture reports (35=AE), one to a line."""

import hashlib
import unicodedata
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import UTC, date, datetime
from decimal import Decimal
from enum import IntEnum
from typing import NamedTuple

from desk.domain.core.money import Cents, euros, plain

_Field = tuple[int, str | int | None]
_OUR_FIRM, _CLIENT, _CONTRA_FIRM = 1, 3, 17  # PartyRole


@dataclass(frozen=True, kw_only=True)
class Trade:
    """From the dealer's side. Two are equal when they would be booked alike."""

    isin: str
    we_buy: bool
    nominal: Cents
    price: Decimal
    accrued: Cents | None
    cash: Cents | None
    settlement: date | None
    counterparty: str
    order: str = ""  # a client's reference; none in a trade with the Treasury
    traded: datetime = field(compare=False)
    provisional: bool = field(default=False, compare=False)
    # These two only explain `cash`, so a trade that was exported without them keeps its number.
    index_ratio: Decimal | None = field(default=None, compare=False)
    fee: Cents = field(default=0, compare=False)  # the placement fee, which the Treasury pays us
    disputed: bool = field(default=False, compare=False)  # the result differs from our figures


class Change(IntEnum):
    """TradeReportTransType."""

    NEW = 0
    CANCEL = 1
    REPLACE = 2


class Report(NamedTuple):
    trade_id: str
    number: int  # from 1, within its trade
    change: Change
    trade: Trade


def short_id(*parts: str) -> str:
    return hashlib.sha256("\0".join(parts).encode()).hexdigest()[:20].upper()


def reports_of(states: Iterable[Mapping[str, Trade]]) -> list[Report]:
    """What takes a reader through each state in turn. A state has the trades by their ids."""
    reports: list[Report] = []
    latest: dict[str, int] = {}  # where each trade's last report is
    for state in states:
        for trade_id in {**latest, **state}:
            last = reports[latest[trade_id]] if trade_id in latest else None
            booked = last.trade if last and last.change is not Change.CANCEL else None
            trade = state.get(trade_id)
            if trade and last and trade == booked:
                if not trade.provisional and last.trade.provisional:
                    reports[latest[trade_id]] = last._replace(trade=trade)
            elif told := trade or booked:
                change = Change.CANCEL if not trade else Change.REPLACE if booked else Change.NEW
                latest[trade_id] = len(reports)
                reports.append(Report(trade_id, last.number + 1 if last else 1, change, told))
    return reports


def as_fix(reports: Sequence[Report], dealer: str, now: datetime, *, is_test: bool) -> bytes:
    import simplefix

    lines = []
    for number, report in enumerate(reports, 1):
        message = simplefix.FixMessage()
        header = ((8, "FIX.4.4"), (35, "AE"), (49, dealer), (56, "BOOKING"), (34, number))
        fields = (*header, (52, _utc(now)), *_body(report), *_side(report, dealer, is_test))
        for tag, value in fields:
            if value is not None:
                message.append_pair(tag, _harmless(str(value)))
        lines.append(message.encode() + b"\n")
    return b"".join(lines)


def _body(report: Report) -> Iterator[_Field]:
    trade_id, number, change, trade = report
    yield 571, f"{trade_id}-{number}"  # TradeReportID
    yield 487, change.value
    yield 572, None if change is Change.NEW else f"{trade_id}-{number - 1}"  # TradeReportRefID
    yield 17, trade_id  # ExecID
    yield 570, "N"  # PreviouslyReported, to the counterparty
    yield 423, 1  # PriceType: a percentage of par
    yield from ((55, trade.isin), (48, trade.isin), (22, 4))
    yield 228, plain(trade.index_ratio) if trade.index_ratio else None  # Factor
    yield 32, plain(euros(trade.nominal))  # LastQty
    yield 31, plain(trade.price)  # LastPx
    yield 75, f"{trade.traded:%Y%m%d}"  # TradeDate
    yield 60, _utc(trade.traded)  # TransactTime
    yield 64, f"{trade.settlement:%Y%m%d}" if trade.settlement else None  # SettlDate
    yield 573, int(trade.provisional)  # MatchStatus: 1 is unaffirmed


def _side(report: Report, dealer: str, is_test: bool) -> Iterator[_Field]:
    trade = report.trade
    yield from ((552, 1), (54, 1 if trade.we_buy else 2), (37, report.trade_id))
    yield 11, trade.order or None  # ClOrdID
    yield 453, 2  # NoPartyIDs; "D" is a code of our own
    yield from ((448, dealer), (447, "D"), (452, _OUR_FIRM))
    role = _CLIENT if trade.order else _CONTRA_FIRM
    yield from ((448, trade.counterparty), (447, "D"), (452, role))
    yield 15, "EUR"
    for tag, amount in ((159, trade.accrued), (118, trade.cash)):  # AccruedInterestAmt, NetMoney
        yield tag, None if amount is None else plain(euros(amount), 2)
    marks = {"TEST, NOT A REAL TRADE": is_test, "PROVISIONAL": trade.provisional}
    marks["RESULT DIFFERS FROM OUR FIGURES"] = trade.disputed
    yield 58, "; ".join(mark for mark, applies in marks.items() if applies) or None
    if trade.fee:  # one MiscFee, of the type "other"
        yield from ((136, 1), (137, plain(euros(-trade.fee), 2)), (138, "EUR"), (139, 7))


def _utc(moment: datetime) -> str:
    return f"{moment.astimezone(UTC):%Y%m%d-%H:%M:%S}"


def _harmless(text: str) -> str:
    """Printable ASCII with nothing that a reader splits on. Accents go; the rest is escaped."""
    letters = (c for c in unicodedata.normalize("NFKD", text) if not unicodedata.combining(c))
    kept = (c if " " <= c <= "~" and c not in "=|\\" else f"\\u{ord(c):04x}" for c in letters)
    return "".join(kept) or "?"
