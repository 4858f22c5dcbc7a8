"""What one seat does with a form must show at the other, and must not be undone there unseen."""

import json
from dataclasses import replace
from datetime import timedelta

import pytest

from desk.domain.bidding.limits import at_stake
from desk.domain.book.recovery_forms import Fate
from desk.domain.core.bids import total
from desk.domain.core.errors import Refused
from desk.ui.recovering.form_step import FormStep
from desk.ui.recovering.made_panel import RetractionDialog
from desk.ui.recovering.recovery_guide import RecordStep
from desk.ui.recovering.send_step import SendStep
from desk.workflows.bidding import bid
from desk.workflows.paperwork import archive, letters
from desk.workflows.recovering import delivery, form_gate, recovery
from desk.workflows.rounds import round_recovery
from desk.workflows.watching.monitor import alarms_now
from tests.paperwork.test_forms_from_files import values_for
from tests.recovering.test_live_guide import EIGHTY, go_to, opened
from tests.recovering.test_made_forms import (
    ONE,
    OTHER,
    approve,
    fates,
    mail,
    slipped_in,
    with_limits,
)
from tests.support import samples
from tests.support.orders_screen import enter, order
from tests.support.recovery import prepare, send_form, sign
from tests.support.round_screen import announcement
from tests.support.samples import BTP, TENDER, rows
from tests.support.window import advance, words_in

M = 10**6


@pytest.fixture
def bank(equipped, mailbox):
    equipped.deliver(announcement(0), announcement(1), "6G0-collection")
    equipped.reopen({"dealer.phone": "02 0000 0000", "dealer.city": "Milano"})
    delivery.store_password(equipped.desk, mailbox.PASSWORD)
    return equipped


def millions_at_stake(desk, line):
    return total(at_stake(desk.dossier(line))) // (100 * M)


@pytest.mark.parametrize("is_away", [False, True])
def test_a_form_mailed_without_the_journal_has_left_at_the_other_seat(team, seat, mailbox, is_away):
    delivery.store_password(team.desk, mailbox.PASSWORD)
    form, colleague = prepare(team.desk, BTP, "96,52 80m"), seat("colleague")
    colleague.catch_up()
    mail(replace(team.desk, from_copy=True), form)
    other = replace(colleague, from_copy=is_away)
    with pytest.raises(Refused, match="cannot be discarded"):
        form_gate.discard(other, BTP, form.reference)
    position = other.dossier(BTP).position
    assert position.locked and not position.made_forms and millions_at_stake(other, BTP) == 80
    delivery.record_outcome(colleague, BTP, form.reference, Fate.RECEIVED, seen=Fate.SENT)
    team.desk.catch_up()
    assert fates(team, BTP) == [Fate.RECEIVED] and team.dossier(BTP).known


def test_a_form_whose_mail_failed_without_the_journal_has_not_left(team, seat):
    form, colleague = prepare(team.desk, BTP, "96,52 80m"), seat("colleague")
    away = replace(team.desk, from_copy=True)
    recovery.record_sent(away, BTP, form.reference, "recovery@bank.example")
    recovery.record_fate(away, BTP, form.reference, Fate.PREPARED, "refused")
    colleague.catch_up()
    assert colleague.dossier(BTP).position.made_forms


@pytest.mark.usefixtures("at_the_tests_time")
def test_optes_14_1_bids_read_out_count_until_their_form_leaves(bank, astadesk):
    form_gate.discard(bank.desk, TENDER, prepare(bank.desk, TENDER, "2,02 70m").reference)
    assert millions_at_stake(bank.desk, TENDER) == 70
    assert "read out by telephone" in astadesk("status").out
    bank.place(TENDER, "2,02 10m")
    assert millions_at_stake(bank.desk, TENDER) == 70
    send_form(bank.desk, TENDER, Fate.RECEIVED, "2,02 30m")
    assert millions_at_stake(bank.desk, TENDER) == 30 and not bank.dossier(TENDER).read_out


def test_bids_read_out_stop_counting_once_they_are_retracted(bank, sit_at):
    form_gate.discard(bank.desk, TENDER, prepare(bank.desk, TENDER, "2,02 70m").reference)
    trader = sit_at(bank.desk)
    trader.click(opened(trader, {TENDER: []}).step.read_out.retract)
    dialog = trader.dialog(RetractionDialog)
    trader.fill(dialog.form, {"official": "Funzionario"})
    trader.click(dialog.record)
    trader.until(lambda: millions_at_stake(bank.desk, TENDER) == 0)


def test_a_retraction_leaves_a_later_call_alone(bank):
    prepare(bank.desk, TENDER, "2,02 70m")
    seen = bank.dossier(TENDER)
    prepare(bank.desk, TENDER, "2,02 40m")
    recovery.record_retraction(bank.desk, seen, "Funzionario")
    assert total(bank.dossier(TENDER).read_out) == 40 * M * 100


def test_the_record_step_follows_a_colleagues_answer(bank, sit_at):
    trader = sit_at(bank.desk)
    guide = opened(trader, {ONE: EIGHTY})
    go_to(trader, guide, SendStep)
    advance(trader, guide, RecordStep)
    (form,) = bank.dossier(ONE).position.forms
    delivery.record_outcome(bank.desk, ONE, form.reference, Fate.RECEIVED)
    trader.until(lambda: guide.step.outcome.values()["fate"] is Fate.RECEIVED)
    closed = []
    guide.accepted.connect(lambda: closed.append(True))
    trader.click(guide.next)
    trader.until(lambda: closed)
    assert fates(bank) == [Fate.RECEIVED]


def test_an_outcome_does_not_overwrite_one_that_its_user_has_not_seen(team, seat):
    form, colleague = send_form(team.desk, BTP, Fate.SENT, "96,52 80m"), seat("colleague")
    delivery.record_outcome(colleague, BTP, form.reference, Fate.RECEIVED)
    said = (BTP, form.reference, Fate.SENT, "no answer yet")
    delivery.record_outcome(replace(team.desk, from_copy=True), *said, seen=Fate.SENT)
    with pytest.raises(Refused, match="received it in time"):
        delivery.record_outcome(team.desk, *said, seen=Fate.SENT)
    assert fates(team, BTP) == [Fate.RECEIVED]
    delivery.record_outcome(team.desk, *said, seen=Fate.RECEIVED)  # a correction
    assert fates(team, BTP) == [Fate.SENT]


def test_a_form_for_an_unknown_tender_is_refused_while_a_cap_is_set(bank):
    name, values = values_for(bank.desk, TENDER, samples.bid("2", 50 * M), tender="2026/0999")
    assert "no auction of" in letters.fill(bank.desk, name, values)[1].warnings[-1]
    with pytest.raises(Refused, match=r"direct-debit cap.*Enter by hand"):
        letters.fill(with_limits(bank, optes_debit_cap=10), name, values)


def test_the_archive_marks_a_form_that_has_not_left_and_keeps_it_in(bank, clock):
    desk = bank.desk
    form = prepare(desk, ONE, "100,04 80m")
    delivery.keep_signed(desk, form, signed := sign(desk, form))
    (entry,) = archive.entries(desk)
    with pytest.raises(Refused, match="send it from Recovery"):
        archive.copy_to_hand_out(desk, entry)
    form_gate.discard(desk, ONE, form.reference)
    with pytest.raises(Refused, match="discarded"):
        archive.copy_to_hand_out(desk, entry)
    assert "discarded" in archive.entries(desk)[0].remark
    tomorrow = replace(desk, clock=lambda: clock() + timedelta(days=1))
    assert archive.copy_to_hand_out(tomorrow, entry).data == signed.data
    delivery.record_outcome(desk, ONE, form.reference, Fate.SENT)
    assert archive.copy_to_hand_out(desk, entry).data == signed.data


@pytest.mark.parametrize(
    "limit", ["bid_ceiling", "auction_ceiling", "day_ceiling", "optes_debit_cap"]
)
def test_a_desk_over_a_limit_can_come_down_and_cannot_go_up(bank, limit):
    bank.place(TENDER, "2,02 80m")
    desk = with_limits(bank, **{limit: 50})
    for amount in ("80m", "60m"):
        review = bid.review(desk, TENDER, rows(f"2,03 {amount}"))
        assert any("do not raise the amount" in one.text for one in review.warnings)
    bank.place(TENDER, "2,03 60m")
    with pytest.raises(Refused, match=r"ceiling|cap"):
        bank.submit(TENDER, "2,03 61m")


def test_a_bid_over_the_ceiling_excuses_no_second_one(bank):
    bank.place(ONE, "100,04 80m")
    with pytest.raises(Refused, match="ceiling"):
        bid.review(with_limits(bank, bid_ceiling=30), ONE, rows("100,04 40m", "100,02 40m"))


def test_a_colleagues_waiting_form_is_a_warning_for_every_way_to_bid(bank):
    desk = bank.desk
    bank.place(ONE, "100,04 10m")
    prepare(replace(desk, user="rossi"), ONE, "100,04 80m")
    reviews = (bid.review(desk, ONE, rows("100,04 20m")), bid.review_withdrawal(desk, ONE))
    said = [[one.text for one in review.warnings] for review in reviews]
    _, made = letters.fill(desk, *values_for(desk, ONE, samples.bid("100.04", 20 * M)))
    for texts in (*said, made.warnings):
        assert any("rossi has made a recovery form for € 80,000,000" in one for one in texts)
    stopped = round_recovery.review_recovery(desk, {ONE: []}).made[ONE].stopped
    assert "made with the command “astadesk form”" in stopped


@pytest.mark.usefixtures("at_the_tests_time")
@pytest.mark.parametrize("output", ["missing/f.pdf", "folder"])
def test_a_form_that_could_not_be_saved_does_not_count(bank, astadesk, tmp_path, output):
    name, values = values_for(bank.desk, ONE, samples.bid("100.04", 20 * M))
    (data := tmp_path / "data.json").write_text(json.dumps(values, default=str))
    (tmp_path / "folder").mkdir()
    failed = astadesk("form", name, "--data", data, "-o", tmp_path / output)
    assert failed.status and str(tmp_path / output) in failed.err
    assert millions_at_stake(bank.desk, ONE) == 0


def test_the_override_shows_the_rounds_total(bank, sit_at):
    desk = with_limits(bank, approval_above=90)
    slipped_in(desk, OTHER, 70)
    trader = sit_at(replace(desk, from_copy=True))
    step = go_to(trader, opened(trader, {ONE: EIGHTY}), FormStep)
    trader.until(step.override.isVisible)
    assert "The round comes to € 150,000,000" in words_in(step)


def test_an_alarm_says_that_an_approval_has_lapsed(bank):
    def ringing():
        return {one.key.partition("/")[0]: one.text for one in alarms_now(desk)}

    desk = with_limits(bank, approval_above=50)
    enter(desk, ONE, order("A", "100.04", 80))
    approve(desk, bid.review(desk, ONE, EIGHTY).proposed)
    assert "approved" in ringing() and "lapsed" not in ringing()
    enter(desk, ONE, order("A", "100.04", 10))
    assert "approval is needed again" in ringing()["lapsed"] and "approved" not in ringing()
