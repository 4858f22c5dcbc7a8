"""A seat that is restarted while its database is frozen, or stopped."""

import json
import stat
from contextlib import closing, contextmanager
from dataclasses import replace

import pytest
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QMessageBox

from desk.domain.book.recovery_forms import Fate
from desk.domain.core.errors import Refused
from desk.gateway.vault import forget_this_runs_secrets
from desk.journal.records import Action
from desk.retired import deferred
from desk.ui.admin.people_dialogs import DatabasePasswordDialog, SignInDialog
from desk.ui.recovering.form_step import FormStep
from desk.ui.recovering.recovery_guide import RecordStep, RecoveryGuide
from desk.ui.recovering.send_step import SendStep
from desk.ui.recovering.sign_step import SignStep
from desk.workflows.admin import configure, journal_search, people, safekeeping
from desk.workflows.bidding import approvals, bid, kept_drafts, news_feed
from desk.workflows.bidding.overview import survey, take_overview
from desk.workflows.core.desk import JOURNAL_PASSWORD, open_desk
from desk.workflows.core.permissions import SignInNeeded, best_policy
from desk.workflows.recovering import recovery
from desk.workflows.watching.monitor import Monitor
from tests.peers.postgres import PASSWORD
from tests.support import recovery as forms
from tests.support.samples import BTP, rows
from tests.support.signing import is_validly_signed, text_of
from tests.support.team import PASSPHRASE, create_users
from tests.support.window import advance


def sign_in(trader, name):
    dialog = trader.dialog(SignInDialog)
    trader.fill(dialog.form, {"name": name, "passphrase": PASSPHRASE})
    trader.click(dialog.enter)
    trader.no_dialog()


def actions(desk, subject):
    with desk.journal.read() as reader:
        return [(event.action, event.user) for event in reader.history(subject)]


@contextmanager
def restarted_without_journal(bank):
    """The journal's file is a folder for the while, which SQLite cannot open."""
    bank.desk.close()
    path = bank.desk.folder / "journal.sqlite"
    aside = path.rename(path.with_name("aside"))
    path.mkdir()
    with closing(open_desk(bank.home, bank.clock)) as desk:
        yield desk
    path.rmdir()
    aside.rename(path)


def test_frozen_and_then_stopped_a_seat_goes_from_launch_to_an_emailed_form(
    team, postgres, mailbox, sit_at, tmp_path
):
    limits = {"limits.approval_above": 60_000_000}
    configure.change_settings(team.desk, configure.with_changes(team.desk.settings, limits))
    create_users(desk := team.reopen(limits))
    team.place(BTP, "96,52 50m")
    Monitor(desk).watch_journal()
    desk.close()

    postgres.freeze()
    try:
        trader = sit_at(open_desk(team.home, team.clock))
        sign_in(trader, "trader")
        trader.choose(BTP)
        assert "as last known" in trader.ticket.standing.text()
        assert "50.000.000" in trader.ticket.standing.text().replace(",", ".")
        trader.enter("96,55 75m")
        trader.click(trader.ticket.bids.review)
        offered = trader.dialog(QMessageBox).buttons()
        trader.click(next(one for one in offered if one.text() == "Recovery…"))
        trader.dialog(RecoveryGuide).reject()
        trader.window.shut_down()
        trader.window.hide()

        postgres.crash()
        trader = sit_at(desk := open_desk(team.home, team.clock))
        sign_in(trader, "trader")
        trader.choose(BTP)
        assert trader.grid.draft[0].quote == "96.55"
        trader.wait_for_alarm("journal")
        trader.click(trader.window.alarms.remedy)
        guide = trader.dialog(RecoveryGuide)
        trader.fill(guide.step.form, {"official": "Funzionario", "destination": forms.BANK_ADDRESS})
        advance(trader, guide, FormStep)
        trader.fill(guide.step.form, {"phone": "02 0000 0000"})
        trader.fill(guide.step.override, {"second_person": "approver", "reason": "outage"})
        trader.click(guide.next)
        trader.until(lambda: guide.problem.text() or not isinstance(guide.step, FormStep))
        assert "passphrase is wrong" in guide.problem.text()
        trader.fill(guide.step.override, {"passphrase": PASSPHRASE})
        advance(trader, guide, SignStep)
        trader.until(lambda: guide.step.keys.keys and guide.step.preview.pages)
        trader.type(guide.step.keys.secret, forms.PASSPHRASE)
        advance(trader, guide, SendStep)
        trader.until(guide.step.password.isVisible)
        trader.type(guide.step.password, mailbox.PASSWORD)
        advance(trader, guide, RecordStep)
        guide.step.outcome.set_values({"fate": Fate.RECEIVED})
        trader.click(guide.next)
        trader.wait_for_state("form stands")
    finally:
        postgres.crash()
        postgres.start()

    assert is_validly_signed(mailbox.attachment(), tmp_path)
    assert "96,55 75.000.000,00" in text_of(mailbox.attachment())
    trader.wait_for_alarm("To review")
    # The window may read the journal a moment before the seat has handed in what waited.
    trader.until(lambda: not (trader.window.backend.overview.remembered or desk.waiting.events()))
    told = actions(desk, BTP)
    for action in (Action.CONSENT, Action.OVERRIDDEN, Action.FORM_PREPARED, Action.FORM_SENT):
        assert [user for one, user in told if one == action] == ["trader"]
    tries = [action for action, _ in actions(desk, "sign-in")]
    assert (tries.count(Action.SIGNED_IN), tries.count(Action.SIGN_IN_FAILED)) == (4, 1)
    overview = take_overview(desk)
    assert [one.amount for one in overview.dossiers[BTP].standing] == [75_000_000_00]
    assert overview.drafts[BTP].rows[0].quote == "96,55"
    assert not journal_search.audit(desk).problems and not deferred.waiting_events(desk)

    trader.window.alarms.remedy_wanted.emit(trader.wait_for_alarm("To review"))
    shown = trader.dialog(QMessageBox).text().replace(",", ".")
    assert "75.000.000" in shown and "approver. who gave their passphrase" in shown


def test_a_form_is_reviewed_from_the_copy_while_the_journal_has_yet_to_fail(team, postgres):
    take_overview(team.desk)
    postgres.freeze()
    try:
        review = recovery.review_form(team.desk, BTP, rows("96,52 50m"))
    finally:
        postgres.thaw()
    assert review.auction.id == BTP and "Other seats cannot see" in review.notes[-1]


def test_a_missing_password_is_asked_for_and_kept_once_it_works(team, sit_at):
    forget_this_runs_secrets()
    trader = sit_at(desk := team.reopen({}))
    dialog = trader.dialog(DatabasePasswordDialog)
    trader.fill(dialog.form, {"password": "wrong"})
    trader.click(dialog.enter)
    trader.until(dialog.problem.text)
    assert desk.vault.get(JOURNAL_PASSWORD) is None
    trader.fill(dialog.form, {"password": PASSWORD})
    trader.click(dialog.enter)
    trader.no_dialog()
    trader.until(lambda: trader.window.backend.health.journal is None)


def test_status_and_alarms_answer_from_the_copy(bank, astadesk, at_the_tests_time):
    bank.deliver("6X0-btp")
    bank.place(BTP, "96,52 50m")
    assert astadesk("status", "--json").json[0]["known"]
    with restarted_without_journal(bank):
        (line,) = astadesk("status", "--json").json
        assert not line["known"] and line["as_of"]
        assert [one["amount"] for one in line["standing"]] == ["50000000"]
        assert astadesk("alarms").status == 1


@pytest.mark.linux_tool  # POSIX permissions
def test_the_copy_is_private(bank, astadesk, at_the_tests_time):
    bank.deliver("6X0-btp")
    assert astadesk("status").status == 0
    assert stat.S_IMODE(bank.desk.copy.path.stat().st_mode) == 0o600


def test_nothing_says_none_without_evidence(bank, astadesk, at_the_tests_time):
    bank.deliver("6X0-btp")
    assert "No bids of ours stand" in astadesk("status").out
    with restarted_without_journal(bank):
        said = astadesk("status").out
    assert "No bids of ours stand" not in said and "as last known" in said


def test_saving_the_settings_in_an_outage_does_not_empty_the_board(bank):
    bank.deliver("6X0-btp")
    take_overview(bank.desk)
    with restarted_without_journal(bank) as desk:
        changed = configure.with_changes(desk.settings, {"desk.theme": "dark"})
        configure.change_settings(desk, changed)
        with closing(open_desk(bank.home, bank.clock)) as reopened:
            (monitor := Monitor(reopened)).watch_journal()
    assert monitor.overview.remembered and list(monitor.overview.dossiers) == [BTP]


def test_roles_and_throttling_hold_in_an_outage(equipped):
    equipped.deliver("6X0-btp")
    create_users(equipped.desk)
    with restarted_without_journal(equipped) as desk:
        for act in (
            lambda: recovery.review_form(desk, BTP, rows("96,52 50m")),
            lambda: kept_drafts.keep(desk, BTP, rows("96,52 50m")),
            lambda: configure.change_settings(desk, desk.settings),
        ):
            with pytest.raises(SignInNeeded):
                act()
        for said in ("wrong", "wrong", "wrong", "Too many"):
            with pytest.raises(Refused, match=said):
                people.sign_in(desk, "trader", "not the passphrase")
    with pytest.raises(Refused, match="Too many"):
        people.sign_in(equipped.desk, "trader", PASSPHRASE)


@pytest.mark.parametrize("second", ["nobody", "clerk"])
def test_an_overrides_second_person_is_an_approver(equipped, second):
    create_users(desk := equipped.desk)
    with pytest.raises(Refused, match="approvers"):
        approvals.override_detail(desk, best_policy(desk), approvals.Override(second, "outage"))


def test_the_days_ceiling_counts_the_copy_and_forms_made_since(equipped):
    desk = equipped.reopen({"limits.day_ceiling": 100_000_000})
    equipped.deliver("6X0-btp")
    equipped.submit(BTP, "96,52 50m")
    desk.keep_copy()
    with restarted_without_journal(equipped) as desk:
        first, second = (
            news_feed.enter_terms(desk, forms.HAND_BTP | {"isin": isin})
            for isin in ("IT0005729733", "IT0005403396")
        )
        forms.send_form(desk, first, Fate.RECEIVED, "96,52 30m")
        assert recovery.review_form(desk, second, rows("96,52 20m")).bids
        with pytest.raises(Refused, match="ceiling"):
            recovery.review_form(desk, second, rows("96,52 21m"))


def test_after_a_restore_the_copy_is_rebuilt_and_the_reviews_warn(equipped):
    equipped.deliver("6X0-btp")
    backup = safekeeping.back_up(desk := equipped.desk)
    equipped.submit(BTP, "96,52 50m")
    desk.keep_copy()
    safekeeping.restore(desk, backup)
    for review in (bid.review, recovery.review_form):
        warnings = review(desk, BTP, rows("96,52 50m")).warnings
        assert any("a recovery form, may stand" in one.text for one in warnings)
    with restarted_without_journal(equipped) as desk:
        dossier = survey(desk).dossiers[BTP]
    assert len(dossier.position.applications) == 1 and dossier.position.restored_at


def test_a_copy_that_lags_does_not_hide_what_the_seat_has_seen(bank):
    take_overview(desk := bank.desk)
    bank.deliver("6X0-btp")
    take_overview(desk, keep=False)
    assert deferred.best_known(replace(desk, from_copy=True), BTP).announced


def test_a_damaged_copy_is_made_again(bank):
    bank.deliver("6X0-btp")
    bank.desk.close()
    bank.desk.copy.path.write_bytes(b"not a database" * 100)
    desk = bank.reopen({})
    for _ in range(2):
        take_overview(desk)
    with restarted_without_journal(bank) as desk:
        assert BTP in survey(desk).dossiers


def test_an_older_releases_policy_holds_until_there_is_a_copy(bank):
    kept = {"limits": {"day_ceiling": 7}, "people": [{"name": "admin", "roles": ["administrator"]}]}
    (path := bank.desk.folder / "policy.json").write_text(json.dumps(kept))
    bank.desk.journal.stored_format()
    with restarted_without_journal(bank) as desk:
        assert best_policy(desk).limits.day_ceiling == 7
        with pytest.raises(SignInNeeded):
            configure.change_settings(desk, desk.settings)
    best_policy(bank.desk)
    assert not path.exists()


def test_an_idle_seat_locks_and_keeps_its_draft_and_alarms(equipped, sit_at, clock, qtbot):
    create_users(desk := equipped.reopen({"desk.idle_minutes": 5}))
    equipped.deliver("6X0-btp")
    trader = sit_at(desk)
    trader.choose(BTP)
    trader.enter("96,52 50m")
    clock.advance(200)
    qtbot.keyClick(trader.window.windowHandle(), Qt.Key.Key_Shift)
    clock.advance(200)
    with qtbot.waitSignal(trader.window.backend.ticked, timeout=60_000):
        pass  # the lock looks at the clock on each tick
    assert desk.signed_in
    clock.advance(trader.ticket.dossier.seconds_left(clock()) - 30)
    trader.dialog(SignInDialog)
    assert not desk.signed_in
    trader.wait_for_alarm("the draft has not been sent")
    sign_in(trader, "trader")
    assert take_overview(desk).drafts[BTP].rows[0].quote == "96.52"
