"""The journal's own files, while a scanner has them open."""

from contextlib import ExitStack

import pytest

from desk.journal import copying
from desk.retired import deferred
from desk.workflows.admin import journal_search, safekeeping
from desk.workflows.bidding import kept_drafts
from tests.support.held_files import held
from tests.support.samples import DATA


def test_a_backup_is_named_once_the_scanner_lets_go(bank, tmp_path, monkeypatch):
    bank.deliver("6X0-btp")
    folder, close = tmp_path / "kept", copying._Backup.close
    with ExitStack() as scanner:

        def scanned_once_closed(target):
            close(target)
            (staged,) = folder.iterdir()
            scanner.enter_context(held(staged, seconds=0.1))

        monkeypatch.setattr(copying._Backup, "close", scanned_once_closed)
        backup = safekeeping.back_up(bank.desk, folder / "backup")
    assert list(folder.iterdir()) == [backup]
    assert safekeeping.backup_warnings(bank.desk, backup) == []


def test_a_damaged_journal_is_set_aside_once_the_scanner_lets_go(bank, monkeypatch):
    path, close = bank.desk.folder / "journal.sqlite", bank.desk.journal.close
    close()
    path.write_bytes(b"not a database" * 100)
    with ExitStack() as scanner:

        def scanned_once_closed():
            close()
            scanner.enter_context(held(path, seconds=0.1))

        monkeypatch.setattr(bank.desk.journal, "close", scanned_once_closed)
        kept = safekeeping.restore(bank.desk, DATA / "journals" / "0001.sqlite")
    assert (kept / path.name).read_bytes().startswith(b"not a database")
    assert journal_search.audit(bank.desk).problems == ()


@pytest.mark.parametrize(("module", "folder"), [(deferred, "deferred"), (kept_drafts, "drafts")])
def test_a_damaged_file_that_is_held_stops_nothing(bank, module, folder):
    path = bank.desk.folder / folder / "1.json"
    path.parent.mkdir()
    path.write_bytes(b"{")
    with held(path):
        module.catch_up(bank.desk)
    module.catch_up(bank.desk)
    assert [one.name for one in path.parent.iterdir()] == ["1.damaged"]
