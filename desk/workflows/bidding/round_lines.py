"""Which auctions make a round."""

from collections.abc import Collection, Iterable, Sequence
from datetime import datetime
from typing import NamedTuple

from desk.domain.bidding.limits import round_of
from desk.domain.book.dossier import Dossier
from desk.domain.core.auction import Auction
from desk.domain.core.times import start_of_day
from desk.workflows.bidding.overview import all_dossiers
from desk.workflows.core.desk import Desk


class Round(NamedTuple):
    cutoff: datetime  # as announced, so that extending one line does not split the round
    lines: tuple[Dossier, ...]  # shortest security first

    def is_open(self, now: datetime) -> bool:
        return any(line.is_open(now) for line in self.lines)


def rounds_of(dossiers: Iterable[Dossier]) -> list[Round]:
    """The auctions grouped into rounds by cut-off. Exchanges and tenders belong to no round."""
    found: dict[datetime, list[Dossier]] = {}
    for dossier in dossiers:
        if cutoff := round_of(dossier):
            found.setdefault(cutoff, []).append(dossier)
    return [Round(at, tuple(sorted(found[at], key=_by_maturity))) for at in sorted(found)]


def next_round(rounds: Sequence[Round], now: datetime) -> Round | None:
    """The first round that is open, or else the last that closed."""
    return next((one for one in rounds if one.is_open(now)), rounds[-1] if rounds else None)


def lines_to_bid(desk: Desk) -> list[Auction]:
    """The lines from today on that are not yet allotted, each security in its first round.

    A line that has closed is taken only if no line of its security is open.
    """
    now = desk.clock()
    waiting = [x for x in all_dossiers(desk, start_of_day(now)) if not (x.result or x.cancelled)]
    on_offer = {_isin(one) for one in waiting if round_of(one) and one.is_open(now)}
    first: dict[str, datetime] = {}
    return [
        line.auction
        for cutoff, lines in rounds_of(
            x for x in waiting if x.is_open(now) or _isin(x) not in on_offer
        )
        for line in lines
        if line.auction and line.auction.security
        if first.setdefault(line.auction.security.isin, cutoff) == cutoff
    ]


def lines_of_their_rounds(desk: Desk, auction_ids: Collection[str]) -> set[str]:
    """Every line of each round that holds one of these auctions."""
    rounds = rounds_of(all_dossiers(desk, start_of_day(desk.clock())))
    ids = ({line.id for line in one.lines} for one in rounds)
    return {line for lines in ids if not lines.isdisjoint(auction_ids) for line in lines}


def _isin(line: Dossier) -> str | None:
    return line.auction.security.isin if line.auction and line.auction.security else None


def _by_maturity(line: Dossier) -> tuple[str, str]:
    security = line.auction.security if line.auction else None
    return str(security and security.maturity), line.id
