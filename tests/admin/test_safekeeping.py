import shutil
import sqlite3
from contextlib import closing

import pytest

from desk.domain.book.dossier import State
from desk.domain.core.errors import Refused, Unreadable
from desk.journal.formats import FORMAT
from desk.journal.store import Journal
from desk.workflows.admin import journal_search, people, safekeeping
from desk.workflows.bidding.overview import take_overview
from desk.workflows.paperwork import documents
from tests.support.samples import BTP, DATA, TENDER, bid, rows
from tests.support.team import PASSPHRASE, share

FORMATS = [f"{number:04}" for number in range(1, int(FORMAT) + 1)]


@pytest.fixture(params=["sqlite", "postgresql"])
def desk(request, bank):
    if request.param == "postgresql":
        share(bank, request.getfixturevalue("postgres").new_database())
    return bank.desk


def assert_whole(desk, stored_format):
    overview = take_overview(desk)
    assert overview.dossiers[BTP].standing == (bid("96.52", 50_000_000), bid("96.49", 25_000_000))
    assert overview.dossiers[BTP].result.allotted == 75_000_000_00
    assert overview.drafts[TENDER].rows == tuple(rows("2,01 70m"))
    assert journal_search.audit(desk).problems == ()
    if stored_format >= "0002":
        assert documents.reprint(desk, documents.archived(desk)[0]).data == b"%PDF-1.4 letter"
    if stored_format >= "0003":
        people.sign_in(desk, "admin", PASSPHRASE)


@pytest.mark.parametrize("stored_format", FORMATS)
def test_a_journal_of_each_format_opens_whole_after_a_backup(bank, stored_format):
    shutil.copy(DATA / "journals" / f"{stored_format}.sqlite", bank.desk.folder / "journal.sqlite")
    assert_whole(bank.desk, stored_format)
    backups = [Journal.in_file(path) for path in bank.desk.journal.backups.glob("*.sqlite")]
    assert [one.stored_format() for one in backups] == [stored_format] * (stored_format != FORMAT)


@pytest.mark.parametrize("stored_format", FORMATS)
def test_a_backup_of_each_format_is_restored_and_left_as_it_was(desk, stored_format):
    path = DATA / "journals" / f"{stored_format}.sqlite"
    before = path.read_bytes()
    safekeeping.restore(desk, path)
    assert_whole(desk, stored_format)
    assert path.read_bytes() == before


def test_a_restore_keeps_what_it_replaces_reuses_no_cro_and_admits_doubt(desk, bank):
    bank.deliver("6X0-btp")
    bank.place(BTP, "96,52 50m")
    backup = safekeeping.back_up(desk)
    lost = bank.place(BTP, "96,52 60m")
    (desk.folder / "last-cro").unlink()
    with closing(Journal.in_file(safekeeping.restore(desk, backup))) as kept, kept.read() as reader:
        assert reader.sent_with(lost)
    assert bank.state(BTP) is State.OUTCOME_UNKNOWN
    assert bank.place(BTP, "96,52 70m") > lost
    assert bank.state(BTP) is State.ACKNOWLEDGED


def test_a_damaged_journal_is_set_aside_by_a_restore(bank):
    (bank.desk.folder / "journal.sqlite").write_bytes(b"not a database" * 100)
    kept = safekeeping.restore(bank.desk, DATA / "journals" / "0001.sqlite")
    assert (kept / "journal.sqlite").read_bytes().startswith(b"not a database")
    assert_whole(bank.desk, "0001")


@pytest.mark.parametrize(
    ("statement", "cause"),
    [
        ("UPDATE events SET author = 'other'", "altered"),
        ("UPDATE alembic_version SET version_num = '9999'", "newer Asta Desk"),
        ("DROP TABLE alembic_version", "not a backup"),
    ],
)
def test_a_backup_that_is_altered_newer_or_foreign_changes_nothing(
    bank, tmp_path, statement, cause
):
    bank.deliver("6G0-fixed")
    path = shutil.copy(DATA / "journals" / f"{FORMAT}.sqlite", tmp_path / "backup")
    with closing(sqlite3.connect(path)) as database, database:
        database.execute(statement)
    with pytest.raises((Refused, Unreadable), match=cause):
        safekeeping.restore(bank.desk, path)
    assert journal_search.audit(bank.desk).events == 1


def test_a_tests_backup_cannot_become_the_live_journal(bank):
    with pytest.raises(Refused, match="another dealer or environment"):
        safekeeping.restore(
            bank.reopen({"network.environment": "live"}), DATA / "journals" / "0001.sqlite"
        )
