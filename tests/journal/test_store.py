import sqlite3
from concurrent.futures import ThreadPoolExecutor

import pytest

from desk.domain.core.bids import Cells
from desk.journal.errors import JournalUnavailable
from desk.journal.records import Action, Author, StoredMessage
from desk.journal.store import Journal
from desk.journal.upgrade import upgrade
from tests.support.samples import AUCTION_DAY

AUTHOR = Author("trader", "pc-1", AUCTION_DAY)


def record(journal, count):
    for number in range(count):
        with journal.write(AUTHOR) as writer:
            serial = writer.next_serial(0)
            message = StoredMessage(f"print {serial}", str(serial), b"\x00raw", "clear")
            detail = {"note": f"100%_{number}"}
            writer.record(Action.SENT, "T/2026/0412", detail, message=message, words="BTP 4,00%")


def tamper(journal, *statements):
    with journal.database.transaction(writing=True) as transaction:
        for statement in statements:
            transaction.run(statement)


def audit(journal):
    with journal.read() as reader:
        return reader.audit()


def test_events_and_drafts_come_back_as_written(journal):
    record(journal, 1)
    rows = (Cells("96,5", "'; DROP TABLE drafts; --\x00"),)
    with journal.write(AUTHOR) as writer:
        writer.save_draft("A", [Cells("1")])
        writer.save_draft("A", rows)
    with journal.read() as reader:
        (event,) = reader.history("T/2026/0412")
        assert (event.at, event.user, event.clear) == (AUCTION_DAY, "trader", "clear")
        assert reader.raw_message(event.seq) == b"\x00raw"
        assert (reader.drafts(["A"])["A"].rows, reader.drafts(["A"])["A"].editor) == (rows, AUTHOR)


def test_a_failed_write_leaves_nothing(journal):
    with pytest.raises(KeyError), journal.write(AUTHOR) as writer:
        writer.record(Action.SENT, "A", {})
        raise KeyError
    assert audit(journal).events == 0


def test_writers_take_turns(journal):
    record(journal, 1)
    with ThreadPoolExecutor(4) as pool:
        list(pool.map(lambda _: record(journal, 10), range(4)))
    assert (audit(journal).events, audit(journal).problems) == (41, ())


def test_search_takes_its_words_as_plain_text(journal):
    record(journal, 3)
    with journal.read() as reader:
        assert [event.seq for event in reader.search(["btp", "4.00%"], 2)] == [3, 2]
        assert [event.seq for event in reader.search(["%_1"], 9)] == [2]
        assert reader.search(["b%p"], 9) == reader.search(["' OR 1=1"], 9) == []


def removal(seq):
    return [
        f"DELETE FROM {table} WHERE seq = {seq}" for table in ("keywords", "messages", "events")
    ]


@pytest.mark.parametrize(
    ("statements", "said"),
    [
        (["UPDATE events SET author = 'other' WHERE seq = 2"], "Event 2, or what came with it"),
        (["UPDATE messages SET clear = 'other' WHERE seq = 3"], "Event 3, or what came with it"),
        (["DELETE FROM messages WHERE seq = 1"], "Event 1, or what came with it"),
        (["DELETE FROM keywords WHERE seq = 2"], "Event 2 was hidden"),
        (removal(2), "Event 2 was removed"),
        (removal(3), "Event 3 was removed"),
    ],
)
def test_audit_finds_an_edited_or_removed_row(journal, statements, said):
    record(journal, 3)
    tamper(journal, *statements)
    (problem,) = audit(journal).problems
    assert said in problem


def test_a_journal_from_a_newer_version_is_refused(journal):
    record(journal, 1)
    tamper(journal, "UPDATE alembic_version SET version_num = '9999'")
    with pytest.raises(JournalUnavailable, match="newer Asta Desk"):
        audit(Journal(journal.database, journal.backups))


def test_an_older_format_is_backed_up_before_it_is_migrated(journal):
    with journal.database.transaction(writing=True, migrating=True) as transaction:
        upgrade(transaction, None, "0001")
    record(journal, 1)
    (backup,) = journal.backups.iterdir()
    assert Journal.in_file(backup).stored_format() == "0001"


def test_a_reader_sees_one_moment_whatever_is_written_meanwhile(journal):
    record(journal, 1)
    with journal.read() as reader:
        before = reader.head()
        record(journal, 1)
        assert reader.head() == before


def test_sqlite_commits_are_fully_durable(tmp_path):
    journal = Journal.in_file(tmp_path / "j")
    with journal.write(AUTHOR) as writer:
        assert writer._sql.value("PRAGMA synchronous") == 2  # FULL


def test_nothing_is_found_among_no_subjects(journal):
    record(journal, 1)
    with journal.read() as reader:
        assert (reader.history(), reader.versions(set()), reader.drafts([])) == ([], {}, {})


def test_a_reader_that_outlives_its_block_cannot_reach_another_transaction(tmp_path):
    with Journal.in_file(tmp_path / "j").read() as reader:
        pass
    with pytest.raises(sqlite3.ProgrammingError, match="has ended"):
        reader.head()


def test_a_journal_without_its_head_is_refused(journal):
    record(journal, 1)
    tamper(journal, "DELETE FROM head")
    with pytest.raises(JournalUnavailable, match="exactly one row"):
        record(journal, 1)
    assert "does not end" in audit(journal).problems[0]


def test_a_file_that_is_no_database_is_named_and_left_alone(tmp_path):
    (tmp_path / "j").write_bytes(b"not a database" * 100)
    with pytest.raises(JournalUnavailable, match="not a database"):
        audit(Journal.in_file(tmp_path / "j"))
    assert (tmp_path / "j").read_bytes() == b"not a database" * 100
