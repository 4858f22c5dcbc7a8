"""Replaying an imported day in rehearsal."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from datetime import date
from random import Random
from typing import NamedTuple

from desk.domain.core.environment import Environment
from desk.domain.core.errors import Refused
from desk.domain.core.language import phrase, tr
from desk.domain.core.money import plain
from desk.domain.core.times import show_day
from desk.domain.market.published import Published
from desk.journal.records import Action
from desk.simulator import mishaps, replay
from desk.workflows.core import receive
from desk.workflows.core.desk import Desk
from desk.workflows.core.other_environments import last_seen_in
from desk.workflows.market import store
from desk.workflows.market.past import REPLAY_OF

WHAT_IS_INVENTED = phrase(
    "Real: the securities, sizes, settlement day, clearing levels and yields. Invented: the"
    " cut-off, the reference level, the pro rata, the thousands of the tranche number, our"
    " entitlement in a supplementary and a CCT's coupon. There is no fee. A BOT clears at its"
    " published average yield."
)


class Day(NamedTuple):
    day: date
    lines: Sequence[Published]

    @property
    def names(self) -> list[str]:
        mark = f" ({tr('supplementary')})"
        return [line.name + mark * line.supplementary for line in self.lines]


class Replay(NamedTuple):
    auctions: list[str]
    left_out: list[str]


def real_days(desk: Desk) -> list[Day]:
    """The days that can be replayed, newest first."""
    days: dict[date, list[Published]] = {}
    for row in _within_reach(desk):
        days.setdefault(row.day, []).append(row)
    return [Day(day, days[day]) for day in sorted(days, reverse=True)]


def replay_day(desk: Desk, day: date) -> Replay:
    """Closes what is open, and opens that day's auctions in its place."""
    if not desk.settings.rehearsal:
        raise Refused(tr("Only a rehearsal has a simulated Bank."))
    rows = _within_reach(desk)
    lines = [_with_its_level(row, rows) for row in rows if row.day == day]
    if not (cleared := [line for line in lines if line.price]):
        raise Refused(tr("No result of {day} has been imported.", day=show_day(day)))
    store.keep(desk, rows, tr("this seat's other environments"))  # for each line's past auctions
    with desk.rehearsal_bank() as bank:
        mishaps.end_the_day(bank)
        opened = bank.announce_real(cleared)
    with desk.write() as writer:
        for auction, real in opened:
            near = replay.reference_near(auction, real.level, Random())
            level = plain(near) if auction.takes_quote else ""
            writer.record(Action.REFERENCE_SET, auction.id, {"level": level, REPLAY_OF: str(day)})
    receive.sync_all(desk)
    left_out = [
        tr("{auction} is left out: no price was published.", auction=line.title)
        for line in lines
        if not line.price
    ]
    return Replay([auction.id for auction, _ in opened], left_out)


def _with_its_level(row: Published, rows: Sequence[Published]) -> Published:
    """The row with a price. A supplementary that nobody took gets its ordinary auction's."""
    if row.price or not row.supplementary:
        return row
    ordinary = (one for one in rows if (one.isin, one.tranche) == (row.isin, row.tranche - 1))
    source = next(ordinary, row)
    return replace(row, price=source.price, annual_yield=source.annual_yield)


def _within_reach(desk: Desk) -> list[Published]:
    """What was imported here, and any other auction that this seat's other environments hold."""
    with desk.view() as view:
        own = store.published(desk, view)
    rows = (*_elsewhere(desk), *own) if desk.settings.rehearsal else own
    by_tranche = {(row.isin, row.tranche or row.day, row.supplementary): row for row in rows}
    by_day = {row.key: row for row in by_tranche.values()}
    return sorted(by_day.values(), key=lambda row: (row.supplementary, row.maturity))


def _elsewhere(desk: Desk) -> Iterator[Published]:
    """The results in the seat's other copies, so that a rehearsal never calls a real journal."""
    for environment in Environment:
        if environment is not Environment.REHEARSAL:
            with last_seen_in(desk.home, environment) as reader:
                yield from store.published_in(reader)
