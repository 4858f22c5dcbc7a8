from datetime import timedelta

import pytest

from desk.domain.book.dossier import State
from desk.domain.book.recovery_forms import Consent, Fate
from desk.domain.core.errors import Refused, Unreadable
from desk.retired import deferred
from desk.workflows.admin import event_text, journal_search
from desk.workflows.bidding import bid as bidding
from desk.workflows.bidding import news_feed
from desk.workflows.bidding.overview import take_overview
from desk.workflows.recovering import delivery, recovery
from desk.workflows.watching.alarms import Health, alarms
from desk.workflows.watching.monitor import Monitor
from tests.support.recovery import DETAILS, HAND_BTP, prepare, send_form
from tests.support.samples import BTP, TENDER, bid, rows, sample

NETWORK, FORM = (bid("2.01", 50_000_000),), (bid("2.02", 70_000_000),)


@pytest.fixture
def bank(equipped):
    return equipped


def after_form(bank, auction_id, fate):
    bank.deliver("6X0-btp", "6G0-collection")
    bank.place(auction_id, "2,01 50m")
    send_form(bank.desk, auction_id, fate, "2,02 70m")
    return bank.dossier(auction_id).position


def alarm_texts(bank):
    found = alarms(take_overview(bank.desk), Health(), bank.desk.settings, bank.clock())
    return " ".join(alarm.text for alarm in found)


@pytest.mark.parametrize(("auction_id", "clause"), [(BTP, "15.3"), (TENDER, "14.5")])
def test_securities_15_3_and_optes_14_5_a_form_is_final(bank, auction_id, clause):
    assert after_form(bank, auction_id, Fate.RECEIVED).standing == FORM
    assert bank.state(auction_id) is State.FORM_STANDS
    with pytest.raises(Refused, match=f"locked.*{clause}"):
        bank.submit(auction_id, "2,03 50m")
    with pytest.raises(Refused, match="locked"):
        bidding.review_withdrawal(bank.desk, auction_id)


def test_a_review_made_before_the_form_cannot_be_sent_after_it(bank):
    bank.deliver("6X0-btp")
    review = bidding.review(bank.desk, BTP, rows("96,52 50m"))
    send_form(bank.desk, BTP, Fate.SENT, "96,50 70m")
    with pytest.raises(bidding.StaleView, match="recovery form has been sent"):
        bidding.send(bank.desk, review)


def test_a_form_that_is_sent_is_not_yet_one_that_stands(bank):
    position = after_form(bank, BTP, Fate.SENT)
    assert (position.standing, position.pending, position.locked) == (NETWORK, FORM, True)
    assert "ask the Bank whether it has" in alarm_texts(bank)


@pytest.mark.parametrize("auction_id", [BTP, TENDER])
def test_securities_15_5_and_optes_14_3_the_last_form_in_time_stands(bank, auction_id):
    after_form(bank, auction_id, Fate.RECEIVED)
    send_form(bank.desk, auction_id, Fate.RECEIVED, "2,03 80m")
    send_form(bank.desk, auction_id, Fate.LATE, "2,04 90m")
    assert bank.dossier(auction_id).standing == (bid("2.03", 80_000_000),)


@pytest.mark.parametrize("auction_id", [BTP, TENDER])
def test_securities_15_2_d_and_optes_14_4_a_late_form_leaves_the_message(bank, auction_id):
    position = after_form(bank, auction_id, Fate.LATE)
    assert (position.standing, position.locked, position.doubt) == (NETWORK, False, None)


def test_securities_15_4_an_unsigned_form_counts_as_never_received(bank):
    position = after_form(bank, BTP, Fate.UNSIGNED)
    assert (position.standing, position.locked, position.doubt) == (NETWORK, False, None)


@pytest.mark.parametrize(
    ("auction_id", "fate"),
    [(TENDER, Fate.UNSIGNED), (TENDER, Fate.REFUSED), (BTP, Fate.REFUSED), (BTP, Fate.ILLEGIBLE)],
)
def test_where_the_articles_are_silent_the_outcome_is_unknown(bank, auction_id, fate):
    assert not after_form(bank, auction_id, fate).locked
    assert bank.state(auction_id) is State.OUTCOME_UNKNOWN


@pytest.mark.parametrize("auction_id", [BTP, TENDER])
def test_securities_15_7_when_every_bid_is_excluded_nothing_stands(bank, auction_id):
    position = after_form(bank, auction_id, Fate.ALL_EXCLUDED)
    assert (position.standing, position.locked) == ((), True)


def test_optes_15_1_an_illegible_fax_voids_earlier_bids_but_not_a_later_one(bank):
    assert after_form(bank, TENDER, Fate.ILLEGIBLE).standing == ()
    bank.place(TENDER, "2,03 60m")
    assert bank.dossier(TENDER).standing == (bid("2.03", 60_000_000),)
    assert bank.state(TENDER) is State.ACKNOWLEDGED


def test_securities_15_8_an_extension_voids_the_form_loudly_until_a_new_one_goes(bank):
    after_form(bank, BTP, Fate.RECEIVED)
    later = bank.dossier(BTP).auction.cutoff + timedelta(minutes=30)
    news_feed.extend_cutoff(bank.desk, BTP, later)
    dossier = bank.dossier(BTP)
    assert (dossier.standing, dossier.position.locked) == (NETWORK, False)
    assert dossier.auction.cutoff == later
    assert "VOID" in alarm_texts(bank)
    send_form(bank.desk, BTP, Fate.RECEIVED, "2,02 70m")
    assert bank.dossier(BTP).standing == FORM
    assert "VOID" not in alarm_texts(bank)


def test_securities_15_8_a_form_recorded_after_the_extension_but_sent_before_is_void(bank, clock):
    bank.deliver("6X0-btp")
    form, sent_at = prepare(bank.desk, BTP, "96,5 70m"), clock()
    clock.advance(60)
    news_feed.extend_cutoff(bank.desk, BTP, clock() + timedelta(hours=2))
    delivery.record_outcome(bank.desk, BTP, form.reference, Fate.RECEIVED, sent_at=sent_at)
    assert bank.dossier(BTP).standing == ()


def test_optes_16_3_an_extension_leaves_the_form_standing(bank):
    after_form(bank, TENDER, Fate.RECEIVED)
    news_feed.extend_cutoff(bank.desk, TENDER, bank.clock() + timedelta(hours=8))
    assert bank.dossier(TENDER).standing == FORM


def test_securities_15_10_warns_ahead_of_the_fourth_consecutive_operation_day(bank, clock):
    def operation_day(*, recover):
        clock.advance(2 * 86400)  # the day between has no auction, and breaks no run
        day = {"cutoff": clock() + timedelta(hours=1), "settlement": "2027-01-04"}
        auction_id = news_feed.enter_terms(bank.desk, HAND_BTP | day)
        review = recovery.review_form(bank.desk, auction_id, rows("96,5 70m"))
        if recover:
            send_form(bank.desk, auction_id, Fate.RECEIVED, "96,5 70m")
        return " ".join(w.text for w in review.warnings if w.rule == "recovery_days")

    bank.deliver("6G0-collection")
    send_form(bank.desk, TENDER, Fate.RECEIVED, "2,02 70m")
    assert [operation_day(recover=True), operation_day(recover=True)] == ["", ""]
    assert "The fourth brings suspension" in operation_day(recover=True)
    assert "The fourth brings suspension" in alarm_texts(bank)
    assert "4 consecutive operation days" in operation_day(recover=False)
    assert operation_day(recover=False) == ""
    days = take_overview(bank.desk).recovery_days
    assert (days.securities, days.optes) == (3, 1)


def test_securities_15_2_c_only_a_person_on_the_annex_10_list_that_day_signs(bank):
    bank.deliver("6X0-btp")
    review = prepare(bank.desk, BTP, "96,5 70m").review
    for name in ("Firmatario Cessato", "Legale Rappresentante"):
        with pytest.raises(Refused, match="who may sign"):
            recovery.prepare_form(bank.desk, review, name, DETAILS)


def test_optes_14_1_consent_and_bids_by_telephone_come_first(bank):
    bank.deliver("6G0-collection")
    review = recovery.review_form(bank.desk, TENDER, rows("2,02 70m"))
    with pytest.raises(Refused, match="consent first"):
        recovery.prepare_form(bank.desk, review, "Nome Cognome", DETAILS)
    silent = Consent(official="Funzionario", at=bank.clock(), destination="06 0000 0002")
    with pytest.raises(Refused, match="given by telephone"):
        recovery.record_consent(bank.desk, review.auction, silent)


def test_a_form_is_checked_by_the_same_rules_as_a_message(bank):
    bank.deliver("6X0-btp")
    with pytest.raises(Refused, match="Off the tick"):
        recovery.review_form(bank.desk, BTP, rows("96,491 50m"))


def test_terms_entered_by_hand_start_from_annex_3_and_yield_to_the_announcement(bank):
    provisional = news_feed.enter_terms(bank.desk, HAND_BTP)
    auction = bank.dossier(provisional).auction
    assert (auction.min_amount, auction.max_bids, str(auction.tick)) == (500_000_00, 5, "0.01")
    bidding.save_draft(bank.desk, provisional, rows("2,02 70m"))
    send_form(bank.desk, provisional, Fate.RECEIVED, "2,02 70m")
    bank.deliver("6X0-btp")
    overview = take_overview(bank.desk)
    assert list(overview.dossiers) == [BTP]
    assert (overview.dossiers[BTP].standing, overview.dossiers[BTP].position.locked) == (FORM, True)
    assert overview.drafts[BTP].rows == tuple(rows("2,02 70m"))
    with pytest.raises(Refused, match="already announced"):
        news_feed.enter_terms(bank.desk, HAND_BTP)


def test_a_tender_entered_by_hand_is_matched_and_its_differences_told(bank):
    tender = {"operation": "collection", "method": "multiple", "quote_kind": "rate"}
    dates = {"settlement": "2026-10-29", "repayment": "2026-11-05", "cutoff": HAND_BTP["cutoff"]}
    assert news_feed.enter_terms(bank.desk, {**tender, **dates, "tender": "2026/0412"}) == TENDER
    bank.deliver(sample("6G0-collection"))
    assert "Repayment: 05/11/2026 → 30/10/2026" in bank.dossier(TENDER).changes


def test_a_wrong_isin_is_named(bank):
    with pytest.raises(Unreadable, match="isin: it is not an ISIN"):
        news_feed.enter_terms(bank.desk, HAND_BTP | {"isin": "IT0005729932"})


def test_with_no_journal_a_form_is_still_made_and_is_recorded_once_it_is_back(bank):
    journal = bank.desk.folder / "journal.sqlite"
    journal.write_bytes(b"not a database" * 100)
    auction_id = news_feed.enter_terms(bank.desk, HAND_BTP)
    send_form(bank.desk, auction_id, Fate.RECEIVED, "2,02 70m")
    monitor = Monitor(bank.desk)
    monitor.watch_journal()
    assert monitor.health.journal
    assert monitor.overview.dossiers[auction_id].standing == FORM

    waiting = {path: path.read_bytes() for path in (bank.desk.folder / "deferred").iterdir()}
    journal.unlink()
    monitor.watch_journal()
    for path, content in waiting.items():  # as after a crash between the commit and the removal
        path.write_bytes(content)
    deferred.catch_up(bank.desk)
    assert bank.dossier(auction_id).standing == FORM
    audit = journal_search.audit(bank.desk)
    assert (audit.events, audit.problems) == (len(waiting), ())
    assert all(event_text.sentence(event) for event in journal_search.search(bank.desk, ""))


@pytest.mark.parametrize(
    ("typed", "dialled"),
    [
        ("06/47921234", "0647921234"),
        ("06 / 4792.1234", "0647921234"),
        ("(06) 4792-1234", "0647921234"),
        ("0461/123456", "0461123456"),
        ("+39 06/47921234", "+390647921234"),
        ("0039 06/47921234", "00390647921234"),
        ("+39 (0)6 4792 1234", "+390647921234"),
    ],
)
def test_one_fax_number_is_dialled_without_its_punctuation(typed, dialled):
    assert recovery.fax_number(typed) == dialled


def test_what_is_not_one_fax_number_is_refused_at_the_call(bank):
    bank.deliver("6G0-collection")
    review = recovery.review_form(bank.desk, TENDER, rows("2,02 70m"))
    two = ("06 47921234 / 06 47921235", "06 47921234 06 47921235", "06 4792 1234/5")
    for typed in (*two, "06/47921234/5", "06 47921234-5", ".....", "06 47", "06+47921234"):
        call = Consent(official="X", at=bank.clock(), destination=typed, bids_read_out=review.bids)
        with pytest.raises(Unreadable, match="one fax number"):
            recovery.record_consent(bank.desk, review.auction, call)
    assert bank.dossier(TENDER).consent is None
