"""The part of the day in which anything may fail, and users and the Bank do anything."""

import contextlib
import errno
from unittest import mock

from desk.domain.book.contracts import YES
from desk.domain.core.auction import is_tender
from desk.domain.core.comparisons import differences
from desk.domain.core.errors import Refused
from desk.domain.core.times import after
from desk.simulator import mishaps
from desk.workflows.bidding import bid, news_feed
from desk.workflows.core import waiting
from desk.workflows.settling import contract_answers
from desk.workflows.watching.monitor import Monitor
from tests.faults import judge
from tests.faults.network import Crash
from tests.faults.office import SEATS
from tests.faults.world import DAY, closing_at

WEIGHTS = {
    "send": 10,
    "review_for_later": 1,
    "send_old_review": 1,
    "withdraw": 2,
    "exchange_messages": 14,
    "restart": 1,
    "restart_without_journal": 0.4,
    "stall": 0.5,
    "step_clock": 2,
    "fill_or_free_disk": 1.5,
    "send_form": 0.5,
    "ask_about_forms": 1.5,
    "telephone": 1,
    "extend": 0.4,
    "extend_wrongly": 0.5,
    "answer_contract": 0.5,
    "cancel_or_rerun": 1,
    "announce_again": 0.5,
    "report_again": 1,
}
# The journal can fail in the middle of these. The others also move the Bank, which cannot half act.
_INTERRUPTIBLE = (
    "send",
    "send_old_review",
    "withdraw",
    "exchange_messages",
    "send_form",
    "ask_about_forms",
    "telephone",
    "answer_contract",
)


class Storm:
    """Each action takes a seat's number and an auction's id."""

    def __init__(self, world, losses):
        self.losses = losses
        self.world, self.office, self.chance = world, world.office, world.chance
        self._reviews = []

    def step(self):
        """Gives the seat that acted."""
        world = self.world
        (name,) = self.chance.choices(list(WEIGHTS), list(WEIGHTS.values()))
        number, auction = self.chance.randrange(SEATS), self.chance.choice(list(world.auctions))
        number = self.losses.seat_in_place_of(number)
        if world.listing(auction).cancelled and self.chance.random() < 0.4:
            name = "cancel_or_rerun"
        world.clock.advance(self.chance.choice([0, 0, 1, 5, 170]))
        world.tell(f"{world.clock():%H:%M:%S} seat {number}: {name} {auction}")
        stalls = self.office.stalls
        if (stalls.seats or stalls.doubts) and self.chance.random() < 0.3:
            world.tell("  the journal answers every seat")
            self.office.end_stalls()
        if name in _INTERRUPTIBLE:
            self._plan_interruption()
        try:
            getattr(self, name)(number, auction)
        except Crash:
            world.tell("  crashed")
            self.office.restart(number)
        except (Refused, OSError) as error:
            world.tell(f"  {error}")
        stalls.calm_down()
        return self.office.seats[number]

    def _plan_interruption(self):
        stalls, luck = self.office.stalls, self.chance.random()
        if luck < 0.02:
            stalls.calls_left = self.chance.randint(1, 8)
            self.world.tell(f"  the journal will stall after {stalls.calls_left} calls")
        elif luck < 0.08:
            lands, stays_away = stalls.next_commit = self.chance.choices([True, False], k=2)
            self.world.tell(f"  the next commit is unconfirmed: {lands=}, {stays_away=}")

    def send(self, number, auction):
        self.world.send_bids(self.office.seats[number], auction)

    def review_for_later(self, number, auction):
        review = bid.review(self.office.seats[number], auction, self.world.typed(auction))
        self._reviews.append((number, review))

    def send_old_review(self, *_):
        if self._reviews:
            number, review = self.chance.choice(self._reviews)
            bid.send(self.office.seats[number], review)

    def withdraw(self, number, auction):
        desk = self.office.seats[number]
        bid.send(desk, bid.review_withdrawal(desk, auction))

    def exchange_messages(self, number, _):
        self.world.exchange_messages(self.office.seats[number])

    def restart(self, number, _):
        self.office.restart(number)

    def stall(self, number, _):
        """One seat's network, or the server."""
        self.office.stalls.seats |= self.chance.choice([{number}, set(range(SEATS))])

    def restart_without_journal(self, number, auction):
        """Its window was watching until the journal went away."""
        world, office = self.world, self.office
        (before := Monitor(office.seats[number])).watch_journal()
        self.stall(number, auction)
        office.restart(number)
        (restarted := Monitor(desk := office.seats[number])).watch_journal()
        judge.check_last_known(before, restarted)
        world.tally["restarts without the journal", "in all"] += 1
        dossier = restarted.overview.dossiers.get(auction)
        is_over = dossier and dossier.result and not world.listing(auction).awaits_allotment
        if (
            dossier
            and dossier.auction
            and not (dossier.cancelled or is_over)
            and self._user_is_informed(auction)
        ):
            try:
                world.send_form(desk, auction)
            except Refused as error:
                raise AssertionError(f"{auction}: no form without the journal: {error}") from error
            world.tally["restarts without the journal", "followed by a form"] += 1

    def step_clock(self, number, _):
        self.office.skews[number] += self.chance.choice(
            [-3 * DAY, -DAY, -3600, -30, -1, 2, 120, 3600, DAY, 3 * DAY]
        )

    def fill_or_free_disk(self, number, _):
        if self.office.full_disk is None:
            self.office.full_disk = number
        else:
            self.office.free_disk()

    def send_form(self, number, auction):
        if not self._user_is_informed(auction):
            return
        has_no_room = self.office.full_disk == number and self.chance.random() < 0.3
        no_room = mock.patch.object(
            waiting, "write_whole", side_effect=OSError(errno.ENOSPC, "full")
        )
        with no_room if has_no_room else contextlib.nullcontext():
            arrives = self.chance.random() < 0.8
            self.world.send_form(self.office.seats[number], auction, arrives=arrives)

    def ask_about_forms(self, number, auction):
        self.world.ask_about_forms(self.office.seats[number], auction)

    def telephone(self, number, auction):
        """The Bank cannot speak for a message of ours that is still on its way."""
        is_quiet = not (self.world.network.outbound or self.office.has_records_waiting)
        if is_quiet and self._user_is_informed(auction):
            self.world.telephone(self.office.seats[number], auction)

    def extend(self, number, auction):
        """The desk can know of an extension only if a user enters it."""
        if self._may_extend(auction):
            news_feed.extend_cutoff(self.office.seats[number], auction, self._extended(auction))
            mishaps.extend(self.world.bank, auction)

    def extend_wrongly(self, number, auction):
        """An hour too late, and then corrected; or for the wrong auction, and then undone."""
        is_failing = self.office.full_disk is not None or self.office.stalls.seats
        if is_failing or self.losses.count or not self._may_extend(auction):
            return
        desk, right = self.office.seats[number], self._extended(auction)
        news_feed.extend_cutoff(desk, auction, after(right, 3600))
        is_extended = self.chance.random() < 0.5
        if is_extended:
            mishaps.extend(self.world.bank, auction)
        try:
            news_feed.correct_cutoff(desk, auction, right if is_extended else None)
        except Refused as error:
            raise AssertionError(f"{auction}: a slip cannot be corrected: {error}") from error

    def answer_contract(self, number, _):
        desk = self.office.seats[number]
        for file in contract_answers.all_contracts(desk)[:1]:
            assert not differences(file.checks), f"false alarm: {differences(file.checks)}"
            contract_answers.send_answer(desk, file, YES)

    def cancel_or_rerun(self, _, auction):
        world, bank = self.world, self.world.bank
        if world.listing(auction).cancelled:
            world.clock.advance(1)
            closing = closing_at(after(world.clock(), 60 * self.chance.choice([6, 90])))
            bank.announce(bank.announcement(auction).model_copy(update=bank.header() | closing))
        elif is_tender(auction) and world.is_open(auction) and not self.office.has_records_waiting:
            mishaps.cancel(bank, auction)
            world.forms = [form for form in world.forms if form[0] != auction]

    def announce_again(self, _, auction):
        """As it was, or with more on offer."""
        if self.world.is_open(auction):
            message = self.world.bank.announcement(auction)
            more = (
                self.chance.choice([0, 10**10]) if self.world.auctions[auction].takes_quote else 0
            )
            text = self.world.post_again(message, offered=message.offered + more)
            self.world.listing(auction).announcement = text

    def report_again(self, *_):
        if reports := self.world.posted("6X3", "6G3", "6G7"):
            self.world.post_again(self.chance.choice(reports))

    def _user_is_informed(self, auction):
        """Whoever telephones the Bank, or reads its news feed, learns of a cancellation."""
        world = self.world
        return not (world.listing(auction).cancelled or world.network.has_notice_of(auction))

    def _may_extend(self, auction):
        return self.world.listing(auction).awaits_allotment and self._user_is_informed(auction)

    def _extended(self, auction):
        return after(self.world.listing(auction).cutoff, 60 * mishaps.EXTENSION_MINUTES)
