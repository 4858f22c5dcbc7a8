"""A security's past auctions, from what the Bank published and what it told us."""

from collections.abc import Sequence
from datetime import date, time
from typing import NamedTuple

from desk.book.dossiers import AUCTION
from desk.domain.book.dossier import Dossier
from desk.domain.core.auction import is_tender
from desk.domain.core.times import in_rome
from desk.domain.market.shares import Placement, YearShare, placements, year_share
from desk.journal.reader import Reader
from desk.journal.records import Action
from desk.workflows.core.desk import Desk
from desk.workflows.market.kept_placements import placements_in
from desk.workflows.market.store import published

REPLAY_OF = "replay_of"  # in the event that gives a replayed line its reference level


class Past(NamedTuple):
    auctions: Sequence[Placement]  # of one security, oldest first
    year: YearShare  # of every security
    remembered: bool = False  # the journal is away


def past_of(desk: Desk, isin: str, day: date, hidden_from: date = date.max) -> Past:
    """A security's past auctions, and our share in the year of `day`.

    What was published from `hidden_from` on is left out.
    """
    desk.stop_if_closing()
    with desk.view() as view:
        rows = [row for row in published(desk, view) if row.day < hidden_from]
        start, end = (in_rome(date(day.year + n, 1, 1), time()) for n in (0, 1))
        ids = {*view.due_dates(AUCTION, start, end), *view.subjects_like(f"{isin}/")}
        own = _our_placements(desk, view, sorted(one for one in ids if not is_tender(one)))
        remembered = bool(view.away)
    every = placements((row for row in rows if row.isin == isin or row.day.year == day.year), own)
    share = year_share(day.year, every)
    return Past([one for one in every if one.key.isin == isin], share, remembered)


def past_of_line(desk: Desk, dossier: Dossier) -> Past:
    """A line's past auctions. A replayed line sees only what had been published by its day."""
    assert dossier.auction and dossier.auction.security
    hidden_from = date.max
    if desk.settings.rehearsal:
        with desk.view() as view:
            events = view.latest(100, subject=dossier.id, actions=[Action.REFERENCE_SET])
        days = (date.fromisoformat(e.detail[REPLAY_OF]) for e in events if REPLAY_OF in e.detail)
        hidden_from = next(days, hidden_from)
    return past_of(desk, dossier.auction.security.isin, dossier.auction.cutoff.date(), hidden_from)


def _our_placements(desk: Desk, reader: Reader, ids: Sequence[str]) -> list[Placement]:
    found = placements_in(desk, reader, ids)
    # Terms entered by hand and their announcement are one auction: the result speaks for both.
    decided = {placement.key for placement in found if placement.ours != 0}
    return [one for one in found if one.allotted or one.ours != 0 or one.key not in decided]
