"""A journal that answers, but has lost what it held."""

import sqlite3
from contextlib import closing

import pytest

from desk.domain.book.dossier import State
from desk.journal.store import Journal
from desk.workflows.admin import safekeeping
from desk.workflows.core.desk import JOURNAL_PASSWORD
from desk.workflows.watching.monitor import alarms_now
from tests.journal.test_store import tamper
from tests.support.recovery import prepare
from tests.support.samples import BTP


def empty(path):
    path.write_bytes(b"")


def delete(path):
    path.unlink()


def garble(column, value):
    def damage(path):
        with closing(sqlite3.connect(path)) as journal, journal:
            journal.execute(f"UPDATE events SET {column} = ? WHERE action = 'sent'", (value,))

    return damage


DAMAGE = [
    pytest.param(empty, "missing or empty", id="emptied"),
    pytest.param(delete, "missing or empty", id="deleted"),
    pytest.param(garble("detail", "{"), "is damaged", id="detail"),
    pytest.param(garble("at", "no"), "is damaged", id="time"),
]


@pytest.fixture
def backup(equipped):
    equipped.deliver("6X0-btp")
    equipped.place(BTP, "96,52 50m")
    saved = safekeeping.back_up(equipped.desk)
    equipped.desk.keep_copy()
    equipped.desk.close()
    return saved


@pytest.mark.parametrize(("damage", "cause"), DAMAGE)
def test_it_is_an_outage_until_it_is_restored(
    equipped, backup, at_the_tests_time, astadesk, bid_file, damage, cause
):
    damage(equipped.desk.folder / "journal.sqlite")
    for _ in range(2):  # the first command leaves the copy as it was
        status = astadesk("status", "--json")
        assert cause in status.err
        assert [(one["known"], len(one["standing"])) for one in status.json] == [(False, 1)]
    refused = astadesk("submit", BTP, bid_file("96.53,60000000"), "--yes")
    assert (refused.status, cause in refused.err, len(equipped.sent())) == (1, True, 1)

    desk = equipped.open()
    assert any(cause in alarm.text for alarm in alarms_now(desk))
    assert prepare(desk, BTP, "96,53 60m").reference
    safekeeping.restore(desk, backup)
    assert astadesk("audit").status == 0
    assert equipped.state(BTP) is State.OUTCOME_UNKNOWN


def test_deleting_the_copy_too_starts_afresh(equipped, backup, astadesk):
    for name in ("journal.sqlite", "copy.sqlite"):
        (equipped.desk.folder / name).unlink()
    assert astadesk("status", "--json").json == []


def test_a_search_that_fails_shows_no_rows_of_the_last_one(bank, sit_at):
    bank.deliver("6X0-btp")
    trader = sit_at(bank.desk)
    page = trader.window.pages.show_page("journal")
    trader.until(lambda: page.table.model().rowCount())
    tamper(Journal.in_file(bank.desk.copy.path), "ALTER TABLE keywords RENAME TO away")
    trader.type(page.search, "6X0")
    trader.until(lambda: "cannot be used" in page.verdict.text() and page.table.isHidden())
    tamper(Journal.in_file(bank.desk.copy.path), "ALTER TABLE away RENAME TO keywords")
    trader.type(page.search, "6X0")
    trader.until(page.table.isVisible)


def test_status_names_a_refused_password(team, at_the_tests_time, astadesk):
    team.desk.keep_copy()
    team.desk.vault.put(JOURNAL_PASSWORD, "not the one")
    assert "refused the password" in astadesk("status").err
