"""Several seats, the real workflows and the rehearsal Bank, with everything between them failing.

python -m tests.faults.simulation [RUNS]     many runs, on every core
python -m tests.faults.simulation --seed N   one run, told step by step
"""

import argparse
import contextlib
import errno
import shutil
import sqlite3
import sys
import tempfile
from collections import Counter
from functools import cache
from multiprocessing import Pool
from pathlib import Path
from random import Random
from unittest import mock

import sqlalchemy as sa

from desk.domain.errors import Refused
from desk.domain.recovery import Fate
from desk.domain.times import after
from desk.gateway.contract import DeliveryUnsure, LinkDown, Parcel
from desk.journal.store import Journal
from desk.simulator import mishaps
from desk.workflows import bid, deferred, delivery, history, receive, terms
from desk.workflows.demo import SteppedClock
from desk.workflows.desk import open_desk
from desk.workflows.home import Home
from desk.workflows.settings import parse_settings
from tests.support.recovery import prepare
from tests.support.rehearsal import new_bank
from tests.support.samples import AUCTION_DAY, BTP, TENDER, model, rows

STEPS, SEATS = 45, 3
SETTINGS = {
    "dealer": {"abi": "09999"},
    "network": {"environment": "test-a"},
    "signers": [{"name": "Nome Cognome", "title": "Tesoriere", "securities": True, "optes": True}],
}


class Crash(BaseException):
    """The process dies here."""


class Network:
    """The Gateway contract, over a network that loses, delays, repeats and reorders."""

    def __init__(self, bank, chance):
        self.bank, self.chance = bank, chance
        self.calm = True
        self.outbound, self.inbound, self.inbox, self.left = [], [], {}, []
        self._arrivals = 0

    def _happens(self, odds):
        return not self.calm and self.chance.random() < odds

    def check_outbound(self):
        if self._happens(0.04):
            raise LinkDown("down")

    def send(self, cro, data):
        for odds, failure in (
            (0.04, LinkDown("disk full")),
            (0.03, Crash()),
            (0.02, DeliveryUnsure("?")),
        ):
            if self._happens(odds):
                raise failure
        self.left.append(cro)
        self.outbound.append(data)
        for failure in (Crash(), DeliveryUnsure("?")):
            if self._happens(0.03):
                raise failure

    def look(self, *, patient=False):
        return [Parcel(name, data) for name, data in self.inbox.items()]

    def accept(self, parcel):
        if self._happens(0.04):
            raise Crash
        self.inbox.pop(parcel.name, None)

    refuse = accept

    def carry(self):
        """A repeat of our own message follows it at once; one of the Bank's comes at any time."""
        for data in self._arriving(self.outbound):
            for _ in range(1 + self._happens(0.1)):
                self.bank.receive(data)
        for outgoing in self.bank.due():
            self.bank.delivered(outgoing.name)
            self.inbound += [outgoing.text.encode()] * (1 + self._happens(0.15))
        for data in self._arriving(self.inbound):
            self._arrivals += 1
            self.inbox[str(self._arrivals)] = data

    def _arriving(self, travelling):
        self.chance.shuffle(travelling)
        late = [self._happens(0.25) for _ in travelling]
        due = [data for data, is_late in zip(travelling, late, strict=True) if not is_late]
        travelling[:] = [data for data, is_late in zip(travelling, late, strict=True) if is_late]
        return [data for data in due if not self._happens(0.08)]


@cache
def _empty_journal():
    with tempfile.TemporaryDirectory() as folder:
        Journal.in_file(Path(folder) / "journal").back_up(Path(folder) / "empty")
        return (Path(folder) / "empty").read_bytes()


class Run:
    def __init__(self, seed, folder, tell=lambda text: None):
        self.chance, self.folder, self.tell = Random(seed), folder, tell
        self.clock = SteppedClock(AUCTION_DAY)
        self.bank = new_bank(self.clock)
        self.network = Network(self.bank, self.chance)
        self.skews = [self.chance.choice([0, 0, -90, 45]) for _ in range(SEATS)]
        self.disk_is_full = [False] * SEATS
        self.reviews, self.forms, self.tally = [], [], Counter()
        (folder / "journal.sqlite").write_bytes(_empty_journal())
        self.seats = [self._start(number) for number in range(SEATS)]
        for name in ("6X0-btp", "6G0-collection"):
            self.bank.announce(model(name))
        self.network.carry()
        receive.sync(self.seats[0])
        self.network.calm = False

    def _start(self, number):
        def fail_if_full(connection):
            if self.disk_is_full[number] and connection.get_execution_options().get("writing"):
                connection.connection.rollback()
                raise sa.exc.OperationalError(
                    "COMMIT", (), sqlite3.OperationalError("disk is full")
                )

        home = Home(self.folder / str(number))
        desk = open_desk(
            home, lambda: after(self.clock(), self.skews[number]), parse_settings(SETTINGS)
        )
        desk.journal, desk.gateway = Journal.in_file(self.folder / "journal.sqlite"), self.network
        desk.user = desk.seat = f"seat-{number}"
        sa.event.listen(desk.journal.engine, "commit", fail_if_full)
        # No power is cut here, so nothing is gained by waiting for the disk.
        sa.event.listen(
            desk.journal.engine, "connect", lambda c, _: c.execute("PRAGMA synchronous=OFF")
        )
        return desk

    def play(self):
        actions = {
            self.send: 10,
            self.review_for_later: 2,
            self.send_old_review: 2,
            self.withdraw: 2,
            self.exchange_messages: 16,
            self.restart: 1,
            self.step_clock: 2,
            self.fill_or_free_disk: 2,
            self.send_form: 0.7,
            self.ask_about_form: 1.5,
            self.extend: 0.4,
        }
        for _ in range(STEPS):
            (action,) = self.chance.choices(list(actions), list(actions.values()))
            number, auction = self.chance.randrange(SEATS), self.chance.choice([BTP, TENDER])
            self.clock.advance(self.chance.choice([0, 0, 1, 5, 170]))
            self.tell(f"{self.clock():%H:%M:%S} seat {number}: {action.__name__} {auction}")
            self._attempt(action, number, auction)
            if not any(map(deferred.waiting_events, self.seats)):
                self.compare()
        self.finish()
        return self.tally

    def _attempt(self, action, number, auction):
        try:
            action(number, auction)
        except Crash:
            self.tell("  crashed")
            self.restart(number, auction)
        except (Refused, OSError) as error:
            self.tell(f"  {error}")

    def _typed(self):
        return [f"2,0{n} {self.chance.randint(10, 60)}m" for n in range(self.chance.randint(1, 3))]

    def send(self, number, auction):
        desk = self.seats[number]
        bid.send(desk, bid.review(desk, auction, rows(*self._typed())))

    def review_for_later(self, number, auction):
        self.reviews.append((number, bid.review(self.seats[number], auction, rows(*self._typed()))))

    def send_old_review(self, *_):
        if self.reviews:
            number, review = self.chance.choice(self.reviews)
            bid.send(self.seats[number], review)

    def withdraw(self, number, auction):
        bid.send(self.seats[number], bid.review_withdrawal(self.seats[number], auction))

    def exchange_messages(self, number, _):
        self.network.carry()
        receive.sync(self.seats[number])

    def restart(self, number, _):
        self.seats[number].close()
        self.seats[number] = self._start(number)

    def step_clock(self, number, _):
        self.skews[number] += self.chance.choice([-3600, -30, -1, 2, 120])

    def fill_or_free_disk(self, number, _):
        was_full = any(self.disk_is_full)
        self.disk_is_full = [not was_full and seat == number for seat in range(SEATS)]
        for desk in self.seats if was_full else ():
            deferred.catch_up(desk)  # as each window's monitor does

    def send_form(self, number, auction):
        """It leaves only once it is recorded, or is waiting to be."""
        desk, listing = self.seats[number], self.bank.state.listings[auction]
        has_no_room = self.disk_is_full[number] and self.chance.random() < 0.3
        no_room = mock.patch.object(
            deferred, "write_whole", side_effect=OSError(errno.ENOSPC, "full")
        )
        with no_room if has_no_room else contextlib.nullcontext():
            form = prepare(desk, auction, *self._typed())
            delivery.record_outcome(desk, auction, form.reference, Fate.SENT)
        fate = Fate.LATE if self.clock() > listing.cutoff else Fate.RECEIVED
        if self.chance.random() < 0.2:
            fate = Fate.NOT_SENT
        else:
            self.bank.take_form(auction, form.review.bids)
        self.tell(f"  {fate}")
        self.forms.append((auction, form.reference, fate))

    def ask_about_form(self, number, _):
        if self.forms:
            delivery.record_outcome(self.seats[number], *self.chance.choice(self.forms))

    def extend(self, number, auction):
        """The desk can know of an extension only if a user enters it."""
        listing = self.bank.state.listings[auction]
        if listing.awaits_allotment:
            terms.extend_cutoff(
                self.seats[number], auction, after(listing.cutoff, 60 * mishaps.EXTENSION_MINUTES)
            )
            mishaps.extend(self.bank, auction)

    def compare(self):
        desk = self.chance.choice(self.seats)
        with desk.journal.read() as reader:
            dossiers = desk.book.dossiers(reader, [BTP, TENDER])
        for dossier in dossiers:
            is_unsure = dossier.position.pending is not None or dossier.position.doubt
            held = self.bank.state.listings[dossier.id].bids
            assert is_unsure or dossier.standing == held, (dossier.id, dossier.standing, held)
            self.tally["unknown" if is_unsure else "standing" if held else "nothing"] += 1

    def finish(self):
        self.network.calm, self.disk_is_full = True, [False] * SEATS
        for desk in self.seats:
            deferred.catch_up(desk)
        self.exchange_messages(0, None)
        self.compare()
        assert len(self.network.left) == len(set(self.network.left)), "a message left twice"
        with self.seats[0].journal.read() as reader:
            assert all(map(reader.sent_with, self.network.left)), "a message is not in the journal"
        assert not history.audit(self.seats[0]).problems


def simulate(seed, tell=lambda text: None):
    folder = Path(tempfile.mkdtemp())
    run = Run(seed, folder, tell)
    try:
        return run.play()
    except AssertionError as error:
        raise AssertionError(f"python -m tests.faults.simulation --seed {seed}: {error}") from error
    finally:
        for desk in run.seats:
            desk.close()
        shutil.rmtree(folder)


def _outcome(seed):
    try:
        return simulate(seed)
    except AssertionError as error:
        print(error, flush=True)
        return Counter(failed=1)


if __name__ == "__main__":
    parser = argparse.ArgumentParser()
    parser.add_argument("runs", type=int, nargs="?", default=10_000)
    parser.add_argument("--seed", type=int)
    options = parser.parse_args()
    if options.seed is not None:
        simulate(options.seed, print)
    else:
        with Pool() as pool:
            tally = sum(pool.imap_unordered(_outcome, range(options.runs), 10), Counter())
        print(f"{options.runs} runs. Comparisons with the Bank: {dict(tally)}")
        sys.exit(bool(tally["failed"]))
