"""What a program written against a release can still do through SQLAlchemy and Alembic."""

from contextlib import closing

import pytest
import sqlalchemy as sa
from alembic.autogenerate import compare_metadata
from alembic.migration import MigrationContext
from desk.journal.schema import metadata

from desk.journal import chain, formats
from desk.journal.copying import copy_rows, write_backup
from desk.journal.database import EngineDatabase, as_transaction
from desk.journal.reader import Reader
from desk.journal.records import Action
from desk.journal.server.postgres import Listener, PostgresDatabase, postgres_engine
from desk.journal.sqlite import SqliteFile, sqlite_engine
from desk.journal.store import Journal
from desk.journal.upgrade import FORMAT, migrate, stored_format, upgrade
from desk.journal.writer import Writer
from tests.journal.test_store import AUTHOR, audit, record
from tests.peers.postgres import PASSWORD


@pytest.fixture(params=["sqlite", "postgresql"])
def new_database(request, tmp_path):
    made = []

    def make():
        if request.param == "sqlite":
            made.append(SqliteFile(tmp_path / f"{len(made)}.sqlite"))
        else:
            url = request.getfixturevalue("postgres").new_database()
            made.append(PostgresDatabase(url, "astadesk_test", lambda: PASSWORD))
        return made[-1]

    yield make
    for database in made:
        database.close()


def described(connection):
    found = sa.inspect(connection)
    schema = as_transaction(connection).schema or None
    return {
        table: (
            [{**one, "type": str(one["type"])} for one in found.get_columns(table, schema)],
            found.get_pk_constraint(table, schema),
            found.get_foreign_keys(table, schema),
            found.get_indexes(table, schema),
            connection.exec_driver_sql(f"SELECT * FROM {table}").all(),
        )
        for table in found.get_table_names(schema)
    }


def migrating(database):
    return database.with_engine().engine.execution_options(writing=True, migrating=True).begin()


@pytest.mark.parametrize("number", formats.STEPS)
def test_each_format_is_just_what_alembic_built(new_database, number):
    with migrating(new_database()) as ours, migrating(new_database()) as released:
        upgrade(as_transaction(ours), None, number)
        migrate(released, number)
        assert described(ours) == described(released)
        assert described(ours).keys() == {*formats.tables(number), formats.FORMAT_TABLE}


def test_the_retired_description_agrees_with_the_real_one(new_database, tmp_path):
    record(journal := Journal(new_database(), tmp_path), 1)
    with journal.engine.connect() as connection:
        assert compare_metadata(MigrationContext.configure(connection), metadata) == []
    assert formats.tables() == {name: one.c.keys() for name, one in metadata.tables.items()}


def test_a_program_can_still_bring_its_own_engine_or_connection(new_database, tmp_path):
    journal = Journal(new_database().with_engine().engine, tmp_path)
    assert isinstance(journal.database, EngineDatabase)
    record(journal, 2)
    with journal.engine.begin() as connection:
        writer = Writer(connection, AUTHOR)
        writer.record(Action.SENT, "A", {})
        writer.finish()
        assert (Reader(connection).head().seq, chain.audit(connection).problems) == (3, ())
        write_backup(connection, stored_format(connection), tmp_path / "backup")
    source, other = sqlite_engine(tmp_path / "backup", log_ahead=False), new_database()
    with source.connect() as theirs, migrating(other) as ours:
        migrate(ours, FORMAT)
        copy_rows(theirs, ours)
    source.dispose()
    assert audit(Journal(other, tmp_path)) == audit(journal)


@pytest.mark.parametrize("hosts", ["127.0.0.1:{0}", "127.0.0.1:{0},127.0.0.1:{0}"])
def test_an_engine_still_hears_of_commits(postgres, tmp_path, hosts):
    name = postgres.new_database().rpartition("/")[2]
    url = f"postgresql://desk@{hosts.format(postgres.port)}/{name}"
    engine = postgres_engine(url, "astadesk_test", lambda: PASSWORD)
    with closing(Journal(engine, tmp_path)) as journal:
        for listener in (Listener(engine), journal.listener()):
            with closing(listener):
                assert not listener.wait(0.01)
                record(journal, 1)
                assert listener.wait(30)
