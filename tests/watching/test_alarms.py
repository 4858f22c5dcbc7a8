from datetime import timedelta

from desk.domain.core.auction import Agreement
from desk.domain.core.tone import Tone
from desk.workflows.admin import keys
from desk.workflows.bidding import bid, news_feed
from desk.workflows.bidding.overview import take_overview
from desk.workflows.watching.link import link_state, uncollected
from desk.workflows.watching.monitor import alarms_now
from tests.peers import second_bank
from tests.support.samples import BTP, TENDER, rows


def test_an_extension_does_not_silence_the_announced_cutoff(bank, clock):
    bank.deliver("6X0-btp")
    news_feed.extend_cutoff(bank.desk, BTP, clock().replace(hour=12, minute=30))
    bid.save_draft(bank.desk, BTP, rows("96,5 50m"))
    clock.advance(56 * 60)
    assert ["11:00:00" in alarm.text for alarm in alarms_now(bank.desk)] == [True]


def test_the_link_is_up_only_on_a_fresh_reply(bank, clock):
    def said():
        overview = take_overview(bank.desk)
        return link_state(overview, uncollected(bank.desk, overview), clock(), 10)

    assert said() == (Tone.CAUTION, "link not tested today")
    keys.send_key_test(bank.desk, Agreement.SECURITIES)
    clock.advance(11)
    assert said() == (Tone.BAD, "a message has not left the outbox")
    answer = bank.acknowledgement()
    next(bank.outbox.iterdir()).unlink()
    assert said() == (Tone.BAD, "no reply to the message of 10:00:00")
    assert ["No answer" in alarm.text for alarm in alarms_now(bank.desk)] == [True]
    bank.deliver(answer)
    assert said().tone is Tone.GOOD
    clock.advance(3600)
    assert said() == (Tone.PLAIN, "last reply at 10:00:11")


class Tender:
    """A seven-day collection. 100 million at 1.80% for 7 days of 360 earns 35,000."""

    def __init__(self, bank):
        self.bank, self.numbers = bank, iter(range(500, 600))
        self.cutoff = bank.clock() + timedelta(hours=1)
        self.end = self.cutoff + timedelta(days=7)

    def post(self, write, *fields):
        self.bank.clock.advance(1)
        self.bank.deliver(write(next(self.numbers), self.bank.clock(), TENDER, *fields).encode())

    def allot(self, *lines):
        self.post(second_bank.g0, "LA", self.cutoff, self.end, 10**9, "2.4")
        cro = self.bank.place(TENDER, *(f"{rate} {amount}" for rate, amount in lines))
        self.post(second_bank.g3, cro, lines)

    def contract(self, number):
        self.post(second_bank.g7, "LA", number, self.cutoff, self.end, "1.8", 10**8, 100_035_000)

    def ringing(self, kind):
        self.bank.clock.advance(2 * 3600)
        return [alarm.text for alarm in alarms_now(self.bank.desk) if alarm.key.startswith(kind)]


def test_a_surplus_contract_does_not_hide_a_missing_one(bank):
    (tender := Tender(bank)).allot(("1.8", 10**8), ("1.9", 20_000_000))
    tender.contract(1)
    tender.contract(2)
    assert "20,000,000 of the 120,000,000" in tender.ringing("no-contract")[0]


def test_a_cancelled_runs_contract_does_not_count_in_the_new_one(bank):
    (tender := Tender(bank)).allot(("1.8", 10**8))
    tender.contract(1)
    tender.post(second_bank.g6)
    tender.allot(("1.8", 10**8))
    assert tender.ringing("no-contract")
    tender.contract(2)
    (disputed,) = tender.ringing("contract-differs")
    assert "00000000001" in disputed and "cancelled" in disputed
