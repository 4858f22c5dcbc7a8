"""The desk against a Bank that shares no code with it, over the real spool folders."""

import itertools
from datetime import datetime
from decimal import Decimal

from desk.domain.core.bids import Cells
from desk.domain.core.times import ROME
from desk.workflows.bidding import bid
from desk.workflows.settling import contract_answers, result_text
from tests.faults.judge import ringing
from tests.peers import second_bank
from tests.peers.counterpart import fields

MORNING = datetime(2026, 12, 21, 10, 0, tzinfo=ROME)
CUTOFF = MORNING.replace(hour=11)


class Script:
    def __init__(self, counterpart):
        self.spool, self.clock = counterpart, counterpart.clock
        self.clock.now = MORNING
        self._serials = itertools.count(1)

    @property
    def desk(self):
        return self.spool.desk

    def bank_sends(self, write, *figures, **named):
        """`write` is one of the second Bank's functions."""
        self.clock.advance(1)
        text = write(next(self._serials), self.clock(), *figures, **named)
        intake = self.spool.deliver(text.encode())
        assert not intake.refused

    def send(self, auction, bids):
        """Gives the CRO, once the bids have left as the second Bank would have written them."""
        rows = [Cells(str(quote or ""), str(euros), *isin) for quote, euros, *isin in bids]
        self.clock.advance(1)
        cro = bid.send(self.desk, bid.review(self.desk, auction, rows))
        is_tender = auction.startswith("T/")
        lines = second_bank.g_rows("6G6", bids) if is_tender else second_bank.x1_bids(bids)
        assert fields(self.spool.sent()[-1])[lines[0][:3]] == [line[4:] for line in lines]
        return cro

    def place(self, auction, bids):
        cro = self.send(auction, bids)
        is_tender = auction.startswith("T/")
        self.bank_sends(second_bank.g2 if is_tender else second_bank.x2, auction, cro)
        return cro

    def answer(self, contract, answer):
        file = contract_answers.find_contract(self.desk, str(contract))
        self.bank_sends(
            second_bank.g9, contract, contract_answers.send_answer(self.desk, file, answer)
        )

    def wait_until(self, hour, minute):
        self.clock.now = MORNING.replace(hour=hour, minute=minute)

    def alarms(self):
        """The kinds that are ringing, but for the notices of cash that a right day brings too."""
        return {key.partition("/")[0] for key in ringing(self.desk)} - {"due"}

    def cash_due(self):
        """In euros, by day of the month. What we pay is negative."""
        due = {}
        for day, cents, *_ in result_text.cash_due(self.desk):
            due[day.day] = due.get(day.day, 0) + Decimal(cents) / 100
        return due
