import hashlib
import shutil
import sqlite3
from contextlib import closing
from pathlib import Path

import pytest

from desk.domain.admin.people import Role
from desk.domain.core.errors import Refused
from desk.journal.records import Action
from desk.workflows.admin import backups, configure, people
from desk.workflows.admin.event_text import sentence
from desk.workflows.core.desk import open_desk
from desk.workflows.core.permissions import SignInNeeded
from tests.support.team import PASSPHRASE, create_users, share


def recorded(desk):
    with desk.view() as view:
        return view.latest(9, actions=[Action.BACKED_UP])


def require_role(desk, role):
    people.sign_in(desk, "admin", PASSPHRASE)
    new = configure.with_changes(desk.settings, {"limits.backup_role": role})
    configure.change_settings(desk, new)


def test_a_backup_needs_no_sign_in_and_is_recorded(bank, tmp_path, monkeypatch):
    create_users(desk := bank.desk)
    people.sign_out(desk)
    monkeypatch.chdir(tmp_path)
    path = backups.back_up(desk, Path("copy.sqlite"))
    (event,), digest = recorded(desk), hashlib.sha256(path.read_bytes()).hexdigest()
    assert (event.user, event.seat) == (desk.user, desk.seat)
    assert sentence(event) == f"Journal backed up to {tmp_path / path}, SHA-256 {digest}"
    assert backups.backup_warnings(desk, path) == []


@pytest.mark.parametrize("database", ["sqlite", "postgresql"])
@pytest.mark.parametrize("own", [None, "approver", "trader"])
def test_a_seats_file_cannot_loosen_the_role(bank, request, database, own):
    if database == "postgresql":
        share(bank, request.getfixturevalue("postgres").new_database())
    create_users(bank.desk)
    require_role(bank.desk, "back-office")
    desk = bank.reopen({"limits.backup_role": own})
    with pytest.raises(SignInNeeded):
        backups.back_up(desk)
    people.sign_in(desk, "trader", PASSPHRASE)
    with pytest.raises(Refused, match=Role.BACK_OFFICE.label):
        backups.back_up(desk)
    assert not list(desk.journal.backups.glob("*"))
    backups.save_unrecorded(desk)
    people.sign_in(desk, "clerk", PASSPHRASE)
    backups.back_up(desk)
    assert [event.user for event in recorded(desk)] == ["clerk"]


def test_an_unused_role_is_stored_nowhere_since_a_release_refuses_unknown_limits(team):
    create_users(desk := team.desk)
    require_role(desk, "trader")
    require_role(desk, None)
    with desk.view() as view:
        limits, values = (view.latest(1, subject=one)[0].detail for one in ("limits", "desk"))
    assert "backup_role" not in limits["limits"] | values["values"]["limits"]
    assert "backup_role" not in team.home.settings_file.read_text()


def test_a_backup_is_recorded_later_if_the_journal_takes_no_write(bank):
    bank.deliver("6X0-btp")
    with closing(sqlite3.connect(bank.desk.folder / "journal.sqlite")) as other:
        other.execute("BEGIN IMMEDIATE")
        backups.back_up(bank.desk)
        assert bank.desk.waiting.events()
    bank.desk.catch_up(probe=True)
    assert len(recorded(bank.desk)) == 1 and not bank.desk.waiting.events()


def test_a_backup_of_a_journal_that_went_back_warns_and_is_recorded(bank):
    bank.deliver("6X0-btp")
    older = backups.save_unrecorded(bank.desk)
    create_users(bank.desk)
    bank.desk.close()
    shutil.copy(older, bank.desk.folder / "journal.sqlite")
    with closing(open_desk(bank.home, bank.clock)) as desk:
        (warning,) = backups.backup_warnings(desk, backups.back_up(desk))
        assert "Keep the earlier ones" in warning and "gone back in time" in warning
        assert len(recorded(desk)) == 1


def test_the_command_obeys_the_role_and_a_restore_does_not_need_it(
    bank, astadesk, tmp_path, monkeypatch
):
    create_users(bank.desk)
    require_role(bank.desk, "back-office")
    monkeypatch.setenv("ASTADESK_PASSPHRASE", PASSPHRASE)
    path = tmp_path / "copy.sqlite"
    assert "--user" in astadesk("backup", path).err
    assert astadesk("--user", "clerk", "backup", path).status == 0
    assert astadesk("--user", "admin", "restore", path, "--yes").status == 0
    bank.desk.catch_up()
    assert [event.user for event in recorded(bank.desk)] == ["clerk"]
