import shutil

import pytest
from PySide6.QtWidgets import QMessageBox

from desk.domain.book.dossier import State
from desk.domain.book.recovery_forms import Fate
from desk.domain.core.tone import Tone
from desk.journal.records import Action
from desk.retired import deferred
from desk.workflows.admin import journal_search, safekeeping
from desk.workflows.bidding.overview import Overview
from desk.workflows.watching.link import link_state
from desk.workflows.watching.monitor import alarms_now
from tests.journal.test_store import tamper
from tests.support.recovery import send_form
from tests.support.samples import BTP


def rings(desk):
    return any("outcome unknown" in one.text for one in alarms_now(desk) if one.auction == BTP)


@pytest.mark.parametrize("readable", [True, False])
def test_an_auction_that_the_backup_lacks_is_in_doubt(bank, readable):
    backup = safekeeping.back_up(bank.desk)
    bank.deliver("6X0-btp")
    bank.place(BTP, "96,52 50m")
    if not readable:
        bank.desk.close()
        shutil.rmtree(bank.inbox / "done")
        (bank.desk.folder / "copy.sqlite").unlink()
        (bank.desk.folder / "journal.sqlite").write_bytes(b"not a database" * 100)
    safekeeping.restore(bank.open(), backup)
    assert rings(bank.desk) == readable
    bank.deliver("6X0-btp")
    assert bank.state(BTP) is State.OUTCOME_UNKNOWN and rings(bank.desk)
    assert journal_search.audit(bank.desk).problems == ()
    bank.place(BTP, "96,52 60m")
    assert bank.state(BTP) is State.ACKNOWLEDGED


def test_forms_and_pending_reviews_outlive_a_restore(equipped):
    desk = equipped.desk
    equipped.deliver("6X0-btp")
    backup = safekeeping.back_up(desk)
    send_form(desk, BTP, Fate.RECEIVED, "96,52 50m")
    detail = {"override": "1", "second_person": "approver", "reason": "outage", "proof": "yes"}
    deferred.record(desk, Action.OVERRIDDEN, BTP, detail)
    assert any("approver gave their passphrase" in one.text for one in alarms_now(desk))
    safekeeping.restore(desk, backup)
    assert any("approver gave their passphrase" in one.text for one in alarms_now(desk))
    assert equipped.state(BTP) is State.FORM_STANDS


def test_a_backup_of_a_broken_chain_warns(bank, astadesk):
    bank.deliver("6X0-btp")
    assert "Warning" not in astadesk("backup").err
    tamper(bank.desk.journal, "UPDATE events SET author = 'other'")
    assert "fails the audit" in astadesk("backup").err


def test_the_link_is_not_up_while_the_journal_is_away(bank):
    tone, text = link_state(Overview(remembered=True), (), bank.clock(), 10)
    assert tone is Tone.BAD and "no message can be sent" in text


def test_the_window_warns_of_a_backup_that_cannot_be_restored(bank, clock, sit_at, saves_to):
    bank.deliver("6X0-btp")
    trader = sit_at(bank.desk)
    trader.window.back_up()
    assert trader.message() == f"Saved {next(saves_to.glob('*.sqlite'))}"
    tamper(bank.desk.journal, "UPDATE events SET author = 'other'")
    clock.advance(1)
    trader.window.back_up()
    assert trader.dialog(QMessageBox).icon() is QMessageBox.Icon.Warning
    assert trader.message().startswith("This backup fails the audit, and cannot be restored")
    assert len(list(saves_to.glob("*.sqlite"))) == 2
