import pytest

from desk.domain.admin.people import Role
from desk.workflows.admin import configure, journal_search, people, safekeeping, undoing
from tests.journal.test_store import tamper
from tests.support.samples import BTP
from tests.support.team import PASSPHRASE


@pytest.mark.parametrize(
    ("statement", "said"),
    [
        ("UPDATE passphrases SET hash = 'mine'", "passphrase of admin"),
        ("DELETE FROM passphrases", "passphrase of admin"),
        (f"DELETE FROM subjects WHERE id = '{BTP}'", f"{BTP} was hidden"),
        (f"UPDATE subjects SET due = '2001' WHERE id = '{BTP}'", f"{BTP} was hidden"),
        (f"UPDATE subjects SET kind = 'contract' WHERE id = '{BTP}'", f"{BTP} was hidden"),
        ("DELETE FROM subjects WHERE kind = 'open contract'", "was hidden"),
    ],
)
def test_audit_covers_the_tables_beside_the_chain(bank, statement, said):
    bank.deliver("6X0-btp")
    bank.deliver("6G7")
    people.save_person(bank.desk, "admin", {Role.ADMINISTRATOR}, PASSPHRASE)
    assert journal_search.audit(bank.desk).problems == ()
    tamper(bank.desk.journal, statement)
    (problem,) = journal_search.audit(bank.desk).problems
    assert said in problem


def test_restore_says_what_it_undoes_before_it_asks(bank, astadesk, at_the_tests_time, monkeypatch):
    desk = bank.desk
    bank.deliver("6X0-btp")
    people.save_person(desk, "admin", {Role.ADMINISTRATOR, Role.TRADER}, PASSPHRASE)
    people.save_person(desk, "leaver", {Role.TRADER}, PASSPHRASE)
    bank.place(BTP, "96,52 50m")
    kept, backup = journal_search.audit(desk).events, safekeeping.back_up(desk)
    bank.place(BTP, "96,52 60m")
    people.save_person(desk, "leaver", set(), "another passphrase")
    limited = configure.with_changes(desk.settings, {"limits.approval_above": 70_000_000})
    configure.change_settings(desk, limited)
    monkeypatch.setenv("ASTADESK_PASSPHRASE", PASSPHRASE)

    asked = astadesk("--user", "admin", "restore", backup)
    assert asked.status == 1 and "Roles of leaver: - → trader" in asked.err
    later = journal_search.audit(desk).events - kept + 1  # with the next command's sign-in
    undone = astadesk("--user", "admin", "restore", backup, "--yes", "--json").json["undone"]
    assert (undone["known"], undone["events"]) == (True, later)
    assert undone["bids"] == [] and bank.dossier(BTP).standing[0].amount == 60_000_000_00
    assert any("approval_above" in change for change in undone["limits"])
    assert undone["users"] == [
        {"name": "leaver", "before": [], "after": ["trader"], "passphrase": True}
    ]


def test_a_backup_from_before_the_users_is_said_to_remove_them(bank):
    backup = safekeeping.back_up(bank.desk)
    people.save_person(bank.desk, "admin", {Role.ADMINISTRATOR}, PASSPHRASE)
    assert "no users" in undoing.undone_text(safekeeping.preview_restore(bank.desk, backup))


def test_what_a_damaged_journal_loses_is_not_known(bank, tmp_path):
    backup = safekeeping.back_up(bank.desk)
    bank.desk.close()
    (bank.desk.folder / "journal.sqlite").write_bytes(b"not a database" * 100)
    (bank.desk.folder / "copy.sqlite").unlink()
    assert not safekeeping.preview_restore(bank.open(), backup).known
