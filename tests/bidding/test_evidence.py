"""Stamps, doubts and what ends them, beyond the stories in tests/data/faults/bank."""

from datetime import timedelta

import pytest

from desk.domain.book.dossier import State
from desk.domain.book.recovery_forms import Fate
from desk.domain.core.auction import Agreement
from desk.domain.core.errors import Refused
from desk.domain.core.tone import Tone
from desk.workflows.admin import keys
from desk.workflows.bidding import bid, news_feed
from desk.workflows.bidding.bank_calls import confirm_holding
from desk.workflows.watching.monitor import alarms_now
from tests.peers import second_bank
from tests.peers.counterpart import fields
from tests.support import samples
from tests.support.recovery import send_form
from tests.support.samples import BTP, TENDER, rows, sample

DAY = 24 * 3600
FIRST, SECOND = (samples.bid("96.5", 50_000_000),), (samples.bid("96.6", 70_000_000),)


def stamp(text):
    found = fields(text)
    return (found.get("D31") or found["031"])[0][:4] + " " + found["601"][0]


@pytest.fixture
def doubt(bank, clock):
    """FIRST is acknowledged, and SECOND unanswered."""
    bank.deliver("6X0-btp")
    bank.place(BTP, "96,5 50m")
    bank.submit(BTP, "96,6 70m")
    bank.collect()
    clock.advance(60)
    return bank


def uniform_result(bank, nominal, level):
    """The sample announcement's accrued interest and fee, by Annex 3."""
    security = bank.dossier(BTP).auction.security
    accrued = nominal * security.accrued / 100
    cash = nominal * (samples.bid(level, 0).quote - security.fee) / 100 + accrued
    figures = (nominal, round(cash, 2), round(accrued, 2), 4 * 10**9, 3 * 10**9, level)
    return second_bank.x3(900, bank.clock(), BTP, "20261102", *figures).encode()


def test_a_misdated_tender_bid_does_not_count_even_while_unanswered(bank, clock):
    bank.deliver("6G0-collection")
    clock.advance(DAY)
    bank.submit(TENDER, "1,95 50m")
    clock.advance(-DAY)
    bank.submit(TENDER, "1,95 50m")
    assert stamp(bank.sent()[-1]) == "2910 100000"


@pytest.mark.parametrize(("code", "next_stamp"), [("311", "2910 100000"), ("302", "3010 100001")])
def test_a_returned_stamp_counts_only_if_a_copy_may_have_stood(bank, clock, code, next_stamp):
    bank.deliver("6X0-btp")
    clock.advance(DAY)
    bank.submit(BTP, "96,5 50m")
    bank.deliver(bank.returned(f"031 - {code}"))
    clock.advance(-DAY)
    notes = bid.review(bank.desk, BTP, rows("96,5 50m")).notes
    bank.submit(BTP, "96,5 50m")
    assert stamp(bank.sent()[-1]) == next_stamp
    assert any("ahead of this PC's clock" in note for note in notes) == (code == "302")


def test_a_key_test_recovers_from_a_wrong_date(bank, clock):
    clock.advance(DAY)
    keys.send_key_test(bank.desk, Agreement.OPTES)
    clock.advance(-DAY)
    keys.send_key_test(bank.desk, Agreement.OPTES)
    assert stamp(bank.sent()[-1]) == "2910 100000"


@pytest.mark.parametrize(("nominal", "stood"), [(50_000_000, FIRST), (70_000_000, SECOND)])
def test_a_result_picks_the_one_application_that_explains_it(doubt, nominal, stood):
    doubt.deliver(uniform_result(doubt, nominal, "96.4"))
    assert (doubt.dossier(BTP).standing, doubt.dossier(BTP).known) == (stood, True)


def test_a_result_that_fits_both_leaves_both(doubt):
    doubt.deliver(uniform_result(doubt, 0, "96.9"))
    dossier = doubt.dossier(BTP)
    assert (set(dossier.possible), dossier.known) == ({FIRST, SECOND}, False)
    assert [a for a in alarms_now(doubt.desk) if a.key.startswith("result")] == []


def test_a_result_that_fits_neither_rings(doubt):
    doubt.deliver(uniform_result(doubt, 60_000_000, "96.4"))
    assert [a.tone for a in alarms_now(doubt.desk) if a.key.startswith("result")] == [Tone.BAD]


@pytest.mark.parametrize("said", [FIRST, SECOND, ()])
def test_the_telephone_ends_a_doubt_until_the_next_message(doubt, said):
    confirm_holding(doubt.desk, doubt.dossier(BTP), said, "Funzionario")
    assert (doubt.dossier(BTP).standing, doubt.dossier(BTP).known) == (said, True)
    doubt.submit(BTP, "96,7 10m")
    assert not doubt.dossier(BTP).known
    doubt.deliver(doubt.acknowledgement())
    assert doubt.dossier(BTP).standing == (samples.bid("96.7", 10_000_000),)


def test_a_call_cannot_settle_a_message_that_is_still_in_the_outbox(doubt):
    cro = doubt.submit(BTP, "96,7 150m")
    with pytest.raises(Refused, match=f"{cro} is still in the outbox"):
        confirm_holding(doubt.desk, doubt.dossier(BTP), (), "Funzionario")
    assert not doubt.dossier(BTP).known


def test_a_late_acknowledgement_overrules_the_telephone(doubt):
    confirm_holding(doubt.desk, doubt.dossier(BTP), FIRST, "Funzionario")
    doubt.deliver(doubt.acknowledgement())
    assert doubt.dossier(BTP).standing == SECOND


def test_a_call_recorded_wrongly_is_corrected_by_hand_or_by_the_result(doubt):
    for said in ((), FIRST):
        confirm_holding(doubt.desk, doubt.dossier(BTP), said, "Funzionario")
    assert doubt.dossier(BTP).standing == FIRST
    doubt.deliver(uniform_result(doubt, 70_000_000, "96.4"))
    assert doubt.dossier(BTP).standing == SECOND


def test_a_call_is_refused_without_a_doubt_a_name_or_a_fresh_look(doubt):
    seen = doubt.dossier(BTP)
    with pytest.raises(Refused, match="who at the Bank"):
        confirm_holding(doubt.desk, seen, FIRST, " ")
    doubt.submit(BTP, "96,7 10m")
    with pytest.raises(Refused, match="has changed"):
        confirm_holding(doubt.desk, seen, FIRST, "Funzionario")
    doubt.deliver(doubt.acknowledgement())
    with pytest.raises(Refused, match="no doubt"):
        confirm_holding(doubt.desk, doubt.dossier(BTP), FIRST, "Funzionario")


def test_the_telephone_settles_a_refused_form(equipped):
    equipped.deliver("6X0-btp")
    equipped.place(BTP, "96,5 50m")
    send_form(equipped.desk, BTP, Fate.REFUSED, "96,6 70m")
    assert set(equipped.dossier(BTP).possible) == {FIRST, SECOND}
    confirm_holding(equipped.desk, equipped.dossier(BTP), FIRST, "Funzionario")
    assert equipped.state(BTP) is State.ACKNOWLEDGED


def test_a_cancellation_that_arrives_after_the_new_announcement_spares_new_bids(story, bank):
    (day := story("rerun")).deliver(1, 3)
    bank.place("T/2026/0077", "1,9 50m")
    day.deliver(2)
    assert bank.state("T/2026/0077") is State.ACKNOWLEDGED


def test_undoing_an_extension_revives_the_form(equipped, clock):
    equipped.deliver("6X0-btp")
    send_form(equipped.desk, BTP, Fate.RECEIVED, "96,6 70m")
    news_feed.extend_cutoff(equipped.desk, BTP, clock() + timedelta(hours=2))
    assert equipped.dossier(BTP).standing == ()
    news_feed.correct_cutoff(equipped.desk, BTP, None)
    assert equipped.dossier(BTP).standing == SECOND


def later_announcement(clock, cutoff):
    terms_line = fields(sample("6X0-btp").decode())["6C4"][0].replace("/1100/", f"/{cutoff}/")
    return sample("6X0-btp", {"031": "291026", "601": f"{clock():%H%M%S}", "6C4": terms_line})


def test_a_repeated_announcement_with_a_later_cutoff_voids_a_form(equipped, clock):
    equipped.deliver("6X0-btp")
    send_form(equipped.desk, BTP, Fate.RECEIVED, "96,6 70m")
    clock.advance(60)
    equipped.deliver(later_announcement(clock, "1130"))
    assert equipped.dossier(BTP).position.has_void_form


def test_the_banks_own_extension_overrules_a_slip_and_voids_no_later_form(equipped, clock):
    equipped.deliver("6X0-btp")
    news_feed.extend_cutoff(equipped.desk, BTP, clock().replace(hour=12, minute=30))
    send_form(equipped.desk, BTP, Fate.RECEIVED, "96,6 70m")
    clock.advance(60)
    equipped.deliver(later_announcement(clock, "1130"))
    dossier = equipped.dossier(BTP)
    assert (f"{dossier.auction.cutoff:%H:%M}", dossier.standing) == ("11:30", SECOND)


def test_a_message_that_was_faulty_in_itself_cannot_stand(doubt):
    doubt.deliver(doubt.returned("010 - 304/601 - 302"))
    assert (doubt.dossier(BTP).possible, doubt.dossier(BTP).known) == ((FIRST,), False)


def test_a_cutoff_cannot_be_extended_past_the_settlement(bank, clock):
    bank.deliver("6X0-btp")
    with pytest.raises(Refused, match="after the settlement on 02/11/2026"):
        news_feed.extend_cutoff(bank.desk, BTP, clock() + timedelta(days=31))
