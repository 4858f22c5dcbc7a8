"""A journal that loses its tables or its file under a running process, and its repair."""

from concurrent.futures import ThreadPoolExecutor
from unittest import mock

import pytest

from desk.journal import formats
from desk.journal.errors import JournalDamaged, JournalUnavailable
from desk.journal.store import Journal
from desk.journal.upgrade import FORMAT, present_tables
from tests.journal.test_store import audit, record, tamper

EVERY_TABLE = [formats.FORMAT_TABLE, *reversed(formats.tables())]
HALF_DONE = [
    ["DROP TABLE keywords"],
    ["DROP TABLE head"],
    ["DELETE FROM head"],
    ["DROP TABLE keywords", "DELETE FROM alembic_version"],
    ["DROP TABLE keywords", "DROP TABLE alembic_version"],
]


def refuse():
    raise JournalDamaged("This seat remembers a journal.")


def drop_all(journal):
    if journal.is_shared:
        tamper(journal, "DROP SCHEMA astadesk_test CASCADE")
    else:
        tamper(journal, *(f"DROP TABLE {table}" for table in EVERY_TABLE))


def another_seat(journal):
    return Journal(journal.database, journal.backups)


def test_a_refused_start_creates_nothing(journal):
    journal.before_starting = refuse
    for call in (audit, lambda one: record(one, 1)):
        with pytest.raises(JournalDamaged, match="remembers"):
            call(journal)
    with journal.database.transaction() as transaction:
        assert present_tables(transaction) == []
        if journal.is_shared:
            assert transaction.value("SELECT to_regnamespace('astadesk_test')") is None
        else:
            assert journal.database.path.read_bytes() == b""


@pytest.mark.parametrize("call", [audit, lambda one: record(one, 1)], ids=["read", "write"])
def test_an_emptied_database_is_damage_and_is_then_met_as_at_first_use(journal, call):
    record(journal, 1)
    journal.before_starting = refuse
    drop_all(journal)
    with pytest.raises(JournalDamaged, match="cannot be used"):
        call(journal)
    with pytest.raises(JournalDamaged, match="remembers"):
        call(journal)
    assert not journal.is_away
    assert journal.start_again() is None
    assert audit(journal).events == 0


def test_an_older_format_that_is_put_back_is_upgraded(journal):
    record(journal, 1)
    tamper(journal, "DROP TABLE environment", "UPDATE alembic_version SET version_num = '0003'")
    with pytest.raises(JournalDamaged), journal.read() as reader:
        reader.environment()
    assert (audit(journal).events, journal.stored_format()) == (1, FORMAT)


def test_an_older_dump_that_leaves_a_newer_table_behind_is_upgraded(journal):
    record(journal, 1)
    tamper(journal, "UPDATE alembic_version SET version_num = '0003'")
    assert (audit(another_seat(journal)).events, journal.stored_format()) == (1, FORMAT)


def test_a_restore_that_has_yet_to_make_its_indexes_is_not_used(journal):
    record(journal, 1)
    tamper(journal, "DROP INDEX ix_messages_fingerprint")
    with pytest.raises(JournalDamaged, match="ix_messages_fingerprint"):
        audit(another_seat(journal))


@pytest.mark.parametrize("statements", HALF_DONE, ids=", ".join)
def test_half_a_journal_is_never_completed_and_starting_again_keeps_it(journal, statements):
    record(journal, 2)
    journal.before_starting = asked = mock.Mock()
    tamper(journal, *statements)
    for _ in range(2):
        with pytest.raises(JournalDamaged):
            record(journal, 1)
    kept = journal.start_again()
    record(journal, 1)
    assert (audit(journal).events, audit(journal).problems, asked.called) == (1, (), False)
    if journal.is_shared:
        with journal.database.transaction() as transaction:
            schema = transaction.value("SELECT nspname FROM pg_namespace WHERE nspname ~ 'damaged'")
            assert transaction.value(f"SELECT count(*) FROM {schema}.events") == 2
    else:
        assert kept.parent == journal.backups and kept.name.endswith("-damaged")
        with Journal.in_file(kept / "journal.sqlite").database.transaction() as transaction:
            assert transaction.value("SELECT count(*) FROM events") == 2


def test_of_seats_that_start_again_together_none_undoes_anothers_work(journal):
    record(journal, 1)
    tamper(journal, "DROP TABLE keywords")

    def repair(seat):
        seat.start_again()
        record(seat, 1)

    with ThreadPoolExecutor(4) as pool:
        list(pool.map(repair, [another_seat(journal) for _ in range(4)]))
    assert journal.start_again() is None
    assert audit(journal).events == 4


def test_starting_again_leaves_a_newer_versions_journal_alone(journal):
    record(journal, 1)
    tamper(journal, "UPDATE alembic_version SET version_num = '9999'", "DROP TABLE keywords")
    with pytest.raises(JournalUnavailable, match="newer Asta Desk"):
        journal.start_again()
    assert not journal.backups.exists()


def test_a_statement_that_is_refused_for_another_reason_is_no_damage(journal):
    with pytest.raises(JournalUnavailable) as failure, journal.read() as reader:
        reader._sql.run("SELECT no_such_function()")
    assert not isinstance(failure.value, JournalDamaged)


@pytest.mark.parametrize("start", [0, 4096 * 2], ids=["not a database", "malformed"])
def test_a_garbled_file_is_damage_and_is_kept_as_it_was(tmp_path, start):
    record(journal := Journal.in_file(path := tmp_path / "journal.sqlite"), 2)
    journal.close()
    garbled = path.read_bytes()[:start].ljust(path.stat().st_size, b"x")
    path.write_bytes(garbled)
    with pytest.raises(JournalDamaged):
        audit(journal)
    assert (journal.start_again() / path.name).read_bytes() == garbled
    assert audit(journal).events == 0
