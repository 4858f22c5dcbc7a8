"""The stories in tests/data/faults/bank, told by command."""

from decimal import Decimal

import pytest

from desk.workflows.bidding import bid
from desk.workflows.bidding.overview import all_dossiers
from tests.peers.counterpart import fields
from tests.support.samples import BTP, TENDER

pytestmark = pytest.mark.usefixtures("at_the_tests_time")
BOND, BILL = "IT0005900011/00005/T/E", "IT0005900037/00001/T/E"
DAY = 24 * 3600


@pytest.fixture
def submit(astadesk):
    def send(auction, path):
        done = astadesk("submit", auction, path, "--yes", "--json")
        assert done.status == 0, done.err
        return done

    return send


@pytest.fixture
def status(astadesk):
    return lambda auction: next(
        one for one in astadesk("status", "--json").json if one["auction"] == auction
    )


def alarms(astadesk):
    return [(a["auction"], a["severity"], a["text"]) for a in astadesk("alarms", "--json").json]


def test_a_corrected_date_is_the_one_sent(bank, story, submit, clock):
    (day := story("clock")).deliver(1)
    clock.advance(DAY)
    assert "522" in submit("T/2026/0500", day.file(2)).err
    day.deliver(3)
    clock.advance(-DAY)
    assert "By this PC's clock" not in submit("T/2026/0500", day.file(4)).err
    assert [fields(text)["D31"] for text in bank.sent()] == [["22122026"], ["21122026"]]


def test_a_bid_on_the_eve_of_a_tender_is_warned_of(story, submit):
    (day := story("eve")).deliver(1)
    assert "the tender is on 21/12/2026" in submit("T/2026/0501", day.file(2)).err


def test_a_result_ends_the_doubt_of_a_lost_acknowledgement(story, submit, status, clock, astadesk):
    (day := story("lostack")).deliver(1, 2)
    submit("T/2026/0550", day.file(3))
    day.deliver(4)
    amendment = submit("T/2026/0550", day.file(5)).json["cro"]
    submit(BILL, day.file(6))
    day.deliver(7)
    submit(BILL, day.file(8))
    clock.advance(60)
    assert not status(BILL)["known"] and not status("T/2026/0550")["known"]
    day.deliver(9, 10, answering=amendment)
    tender, bill = status("T/2026/0550"), status(BILL)
    assert tender["standing"] == [{"quote": "1.94", "amount": "300000000"}]
    assert bill["standing"] == [{"quote": "2.01", "amount": "100000000"}]
    for one in (tender, bill):
        assert (one["known"], one["pending"], one["discrepancies"]) == (True, None, [])
    assert [(x["day"], x["amount"]) for x in bill["cash"]] == [("2026-12-23", "-98994000")]
    assert "nknown" not in astadesk("status").out


def test_a_return_that_contradicts_the_journal_is_a_doubt(story, submit, status, astadesk):
    (day := story("codes")).deliver(1, 2)
    submit("T/2026/0540", day.file(3))
    day.deliver(4)
    astadesk("withdraw", "T/2026/0540", "--yes")
    day.deliver(5)
    submit(BOND, day.file(6))
    day.deliver(7)
    submit(BOND, day.file(8))
    day.deliver(9)
    for one in (status("T/2026/0540"), status(BOND)):
        assert (one["state"], one["known"]) == ("outcome unknown", False)
    assert "stand" not in astadesk("status").out.replace("A recovery form stands", "").replace(
        "expected bids to stand", ""
    )

    assert astadesk("holds", "T/2026/0540", "--nothing", "--official", "Funzionario").status == 0
    assert astadesk("holds", BOND, day.file(8), "--official", "Funzionario").status == 0
    assert [(one["known"], one["standing"]) for one in (status("T/2026/0540"), status(BOND))] == [
        (True, []),
        (True, [{"quote": "99.3", "amount": "30000000"}]),
    ]


def test_a_tender_announced_again_is_open_with_no_bids(bank, story, submit, status, astadesk):
    (day := story("rerun")).deliver(1)
    bank.place("T/2026/0077", "1,9 50m")
    day.deliver(2, 3)
    found = status("T/2026/0077")
    assert (found["state"], found["standing"], found["known"]) == ("no bid", [], True)
    assert "announced it again" in found["notices"][0]
    assert astadesk("alarms").status == 1
    submit("T/2026/0077", day.file(4))
    bank.deliver(bank.acknowledgement())
    assert status("T/2026/0077")["standing"] == [{"quote": "1.95", "amount": "100000000"}]
    assert alarms(astadesk) == []


def test_a_replaced_result_says_what_changed(story, submit, status, astadesk):
    (day := story("resent")).deliver(1)
    submit(BOND, day.file(2))
    day.deliver(3, 4)
    assert alarms(astadesk) == []
    day.deliver(5)
    assert "55,000,000 → 30,000,000" in status(BOND)["notices"][0]
    assert any(a[:2] == (BOND, "red") and "→ 30,000,000" in a[2] for a in alarms(astadesk))


def test_what_has_not_come_rings(bank, story, submit, astadesk, clock):
    (day := story("missing")).deliver(1, 2)
    tendered = submit("T/2026/0530", day.file(3)).json["cro"]
    day.deliver(4)
    submit(BOND, day.file(5))
    day.deliver(6)
    day.deliver(7, 8, answering=tendered)
    astadesk("answer", "1", "SI", "--yes")
    day.deliver(9)
    ((_, _, notice),) = alarms(astadesk)
    assert "cash falls due" in notice and astadesk("alarms").status == 0
    clock.now = clock.now.replace(hour=17, minute=30)
    found = {auction: (severity, text) for auction, severity, text in alarms(astadesk)}
    assert found.keys() == {BOND, "T/2026/0530", None} and astadesk("alarms").status == 1
    assert found[BOND][0] == "red" and "no result has come" in found[BOND][1]
    assert "200,000,000 of the 300,000,000" in found["T/2026/0530"][1]


def test_a_file_left_in_the_outbox_has_not_left(bank, astadesk, clock):
    bank.deliver("6X0-btp")
    bank.submit(BTP, "96,5 50m")
    clock.advance(4)
    assert "NOT LEFT" in alarms(astadesk)[0][2] and "NOT LEFT" in astadesk("status").out
    next(bank.outbox.iterdir()).unlink()
    assert alarms(astadesk) == []


def test_an_extension_is_entered_corrected_and_undone(bank, astadesk):
    bank.deliver("6G0-collection")
    announced = bank.dossier(TENDER).auction.cutoff
    assert astadesk("extend", TENDER, "--undo").status == 1
    assert "T23:22" in astadesk("extend", TENDER, "23:22", "--json").json["cutoff"]
    assert "T22:22" in astadesk("extend", TENDER, "22:22", "--correct", "--json").json["cutoff"]
    assert f"22:22:00 (announced {announced:%H:%M:%S})" in astadesk("status").out
    assert astadesk("extend", TENDER, "--undo", "--json").json["cutoff"] == announced.isoformat()


def test_status_gives_the_entitlement(bank, status):
    bank.deliver("6X0-btp")
    assert status(BTP)["entitlement"] is None
    bank.deliver("6X0-supplementary", "6X4")
    (dossier,) = [one for one in all_dossiers(bank.desk) if one.share]
    due = dossier.auction.offered * dossier.share / 100 / 100
    assert Decimal(status(dossier.id)["entitlement"]) == due


def test_the_review_says_when_there_is_no_reference(bank, submit, bid_file):
    bank.deliver("6X0-btp")
    assert "no reference" in submit(BTP, bid_file("96.5,50000000")).err
    bid.set_reference(bank.desk, BTP, "96,5")
    assert "no reference" not in submit(BTP, bid_file("96.5,60000000")).err
