import socket
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from datetime import timedelta

import pytest

from desk.domain.book.dossier import State
from desk.domain.book.recovery_forms import Consent, Fate
from desk.domain.core.errors import Refused, Unreadable
from desk.journal.errors import JournalUnavailable
from desk.journal.store import Journal
from desk.workflows.admin import configure, journal_search, people
from desk.workflows.bidding import approvals, bid, news_feed
from desk.workflows.bidding.overview import take_overview
from desk.workflows.core import deferred, receive
from desk.workflows.core.desk import JOURNAL_PASSWORD
from desk.workflows.recovering import delivery, recovery
from desk.workflows.watching.monitor import Monitor
from tests.peers.counterpart import fields
from tests.peers.postgres import PASSWORD
from tests.support.recovery import BANK_ADDRESS, DETAILS, SIGNER, send_form, sign
from tests.support.samples import BTP, rows, sample
from tests.support.signing import is_validly_signed
from tests.support.team import PASSPHRASE, create_users, share


def test_a_stale_view_is_refused_and_shows_what_the_colleague_sent(team, seat):
    other = seat("colleague")
    mine = bid.review(team.desk, BTP, rows("96,52 50m"))
    bid.send(other, bid.review(other, BTP, rows("96,40 70m")))
    with pytest.raises(bid.StaleView, match=r"colleague sent at 10:00:00: 70,000,000 at 96\.40"):
        bid.send(team.desk, mine)
    assert (
        "wipes out what colleague sent"
        in bid.review(team.desk, BTP, rows("96,52 50m")).warnings[0].text
    )


def test_cros_and_stamps_rise_across_seats_whose_clocks_differ(team, seat):
    def send_five(desk):
        sent = 0
        while sent < 5:
            try:
                sent += bool(bid.send(desk, bid.review(desk, BTP, rows("96,52 50m"))))
            except bid.StaleView:
                continue

    with ThreadPoolExecutor(3) as pool:
        list(pool.map(send_five, [seat("slow", -600), seat("right"), seat("fast", 600)]))
    stamps = [fields(text)["601"][0] for text in team.sent()]  # in the order of their CROs
    assert len(stamps) == 15 and stamps == sorted(set(stamps))


def test_any_seat_takes_in_the_inbox_and_each_message_counts_once(team, seat):
    for number in range(30):
        team.drop(sample("6G0-collection", {"6G0": f"T/2026/{number % 20 + 1:04}"}))
    with ThreadPoolExecutor(3) as pool:
        intakes = list(pool.map(receive.sync_all, [team.desk, seat("second"), seat("third")]))
    assert sum(len(intake.taken) for intake in intakes) == 20
    assert not list(team.inbox.glob("*.rni")) and not journal_search.audit(team.desk).problems


def test_a_commit_is_announced_to_other_seats(team, seat):
    with closing(seat("other").journal.listener()) as listener:
        assert not listener.wait(0.05)
        bid.save_draft(team.desk, BTP, rows("96,52 50m"))
        assert listener.wait(10)


def test_environments_share_a_database_and_nothing_else(team, monkeypatch):
    monkeypatch.setenv("PGPASSWORD", PASSWORD)
    assert take_overview(team.reopen({"network.environment": "live"})).dossiers == {}


def test_with_the_database_away_a_form_is_signed_overridden_and_later_recorded(
    team, postgres, tmp_path
):
    desk = team.reopen({"limits.approval_above": 1})
    create_users(desk)
    (monitor := Monitor(desk)).watch_journal()
    postgres.crash()
    try:
        monitor.watch_journal()
        assert monitor.health.journal and BTP in monitor.overview.dossiers
        review = recovery.review_form(desk, BTP, rows("96,52 50m"))
        consent = Consent(official="Funzionario", at=desk.clock(), destination=BANK_ADDRESS)
        recovery.record_consent(desk, review.auction, consent)
        for refused in (
            None,
            approvals.Override("approver", " "),
            approvals.Override("Trader", "why"),
        ):
            with pytest.raises(Refused, match=r"second person|their own"):
                recovery.prepare_form(desk, review, SIGNER, DETAILS, refused)
        form = recovery.prepare_form(
            desk, review, SIGNER, DETAILS, approvals.Override("approver", "outage")
        )
        assert is_validly_signed(sign(desk, form).data, tmp_path)
        delivery.record_outcome(desk, BTP, form.reference, Fate.RECEIVED)
    finally:
        postgres.start()
    monitor.watch_journal()
    monitor.watch_journal()
    assert monitor.health.journal is None and team.dossier(BTP).position.locked
    (override,) = take_overview(desk).overrides
    with pytest.raises(Refused, match="their own override"):
        approvals.review_override(desk, override)
    people.sign_in(desk, "approver", PASSPHRASE)
    with pytest.raises(Refused, match="their own override"):
        approvals.review_override(desk, override)
    people.sign_in(desk, "admin", PASSPHRASE)
    approvals.review_override(desk, override)
    assert take_overview(desk).overrides == ()


def test_a_form_that_crossed_another_seats_extension_has_an_unknown_outcome(team, seat):
    other = seat("cut-off")
    take_overview(other)
    shared, other.journal = other.journal, Journal.in_file(other.folder / "missing" / "journal")
    news_feed.extend_cutoff(other, BTP, other.clock() + timedelta(hours=2))
    send_form(team.desk, BTP, Fate.RECEIVED, "96,52 50m")
    other.journal = shared
    deferred.catch_up(other)
    assert team.state(BTP) is State.OUTCOME_UNKNOWN
    send_form(team.desk, BTP, Fate.RECEIVED, "96,52 50m")
    assert team.state(BTP) is State.FORM_STANDS


def test_after_one_connection_has_hung_the_next_does_not_wait(bank):
    with socket.create_server(("127.0.0.1", 0)) as silent:
        desk = share(bank, f"postgresql://desk@127.0.0.1:{silent.getsockname()[1]}/none")
        for _ in range(3):
            with pytest.raises(JournalUnavailable, match="timeout"):
                journal_search.audit(desk)
        silent.setblocking(False)
        silent.accept()[0].close()
        with pytest.raises(BlockingIOError):
            silent.accept()


def test_setting_the_url_takes_the_journal_along_and_keeps_the_password_out(
    bank, postgres, tmp_path
):
    bank.deliver("6X0-btp")
    bank.place(BTP, "96,52 50m")
    settings = configure.with_changes(bank.desk.settings, {"journal.url": postgres.new_database()})
    with pytest.raises(JournalUnavailable, match="password"):
        configure.change_settings(bank.desk, settings)
    configure.change_settings(bank.desk, settings, {JOURNAL_PASSWORD: PASSWORD})
    bank.desk.close()
    assert bank.open().journal.is_shared and bank.dossier(BTP).standing
    assert not [p for p in tmp_path.rglob("*") if p.is_file() and b"s3cret" in p.read_bytes()]
    with pytest.raises(Unreadable, match="no password") as refusal:
        configure.with_changes(settings, {"journal.url": "postgresql://desk:s3cret@127.0.0.1/desk"})
    assert "s3cret" not in str(refusal.value)
