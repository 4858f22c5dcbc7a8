"""An e-mail that does not leave takes back its own attempt, and nothing else."""

from dataclasses import replace

import pytest

from desk.book.recovery_days import recovery_days
from desk.domain.book.recovery_forms import Fate
from desk.gateway import mail
from desk.workflows.paperwork import archive
from desk.workflows.recovering import delivery
from tests.support.recovery import prepare, sign
from tests.support.samples import BTP


@pytest.fixture
def form(team, mailbox):
    delivery.store_password(team.desk, mailbox.PASSWORD)
    return prepare(team.desk, BTP, "96,52 50m")


@pytest.fixture
def fail(team, form, mailbox, monkeypatch):
    """Mails the form to a server that declines it, after `meanwhile` has happened."""
    send_mail = mail.send_mail

    def attempt(meanwhile=lambda: None, desk=team.desk):
        def slowly(*arguments):
            monkeypatch.setattr(mail, "send_mail", send_mail)
            meanwhile()
            mailbox.declines = "Recovery"
            send_mail(*arguments)

        monkeypatch.setattr(mail, "send_mail", slowly)
        with pytest.raises(mail.MailNotSent):
            delivery.send(desk, form, sign(team.desk, form))

    return attempt


def recorded(desk):
    (form,) = desk.dossier(BTP).position.forms
    return form


def days_used(desk):
    with desk.view() as view:
        return recovery_days(view, desk.clock()).securities


def test_a_form_whose_only_mail_failed_has_not_left_anywhere(team, form, fail):
    delivery.keep_signed(team.desk, form, sign(team.desk, form))
    fail()
    assert (recorded(team.desk).fate, days_used(team.desk)) == (Fate.PREPARED, 0)
    assert [entry.sent for entry in archive.entries(team.desk)] == [None]


@pytest.mark.parametrize("fate", [Fate.SENT, Fate.RECEIVED, Fate.ILLEGIBLE])
def test_what_a_colleague_records_meanwhile_stands(team, seat, form, fail, fate):
    colleague = seat("colleague")
    fail(lambda: delivery.record_outcome(colleague, BTP, form.reference, fate, seen=Fate.SENT))
    assert (recorded(team.desk).fate, days_used(team.desk)) == (fate, 1)


def test_a_colleagues_mail_that_leaves_meanwhile_stands(team, seat, form, fail, mailbox):
    colleague = seat("colleague")
    fail(lambda: delivery.send(colleague, form, sign(team.desk, form)))
    assert (len(mailbox.mails), recorded(team.desk).fate) == (1, Fate.SENT)


def test_a_second_mail_that_fails_leaves_the_first_its_time_and_place(team, form, fail, clock):
    delivery.send(team.desk, form, sign(team.desk, form))
    first = recorded(team.desk)
    clock.advance(30)
    fail()
    assert recorded(team.desk) == first


def test_a_mail_that_fails_without_the_journal_has_not_left_at_a_seat_that_heard_of_it(
    team, seat, fail
):
    colleague = seat("colleague")
    fail(colleague.catch_up, desk=replace(team.desk, from_copy=True))
    assert recorded(colleague).fate is Fate.SENT  # all that it has heard so far
    team.desk.catch_up()
    assert recorded(colleague).fate is Fate.PREPARED
