"""PostgreSQL as a bank's IT sets it up."""

import shutil
import socket
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing

import pytest

from desk.journal.copying import copy_rows
from desk.journal.errors import JournalUnavailable, PasswordNeeded
from desk.journal.server.postgres import PostgresDatabase
from desk.journal.sqlite import SqliteFile
from desk.journal.store import Journal
from desk.journal.upgrade import upgrade
from tests.journal.test_store import audit, record
from tests.peers.pgbouncer import pgbouncer
from tests.peers.postgres import PASSWORD
from tests.support.samples import DATA, ROOT
from tests.support.signing import free_port


def test_behind_a_pooler_environments_stay_apart_and_the_session_stays_clean(postgres, open_at):
    with pgbouncer(postgres) as pooled:
        url = pooled(postgres.new_database())
        test, live = open_at(url, "test"), open_at(url, "live")
        for _ in range(8):  # psycopg would prepare a statement at its fifth use
            record(test, 2)
            record(live, 1)
        assert (audit(test).events, audit(live).events) == (16, 8)
        with closing(live.listener()) as listener:
            assert not listener.wait(0.01)
        left = (
            "SELECT current_schema(), (SELECT count(*) FROM pg_prepared_statements),"
            " (SELECT count(*) FROM pg_listening_channels())"
        )
        assert postgres.execute(left, url=url) == [("public", 0, 0)]


def test_a_journal_that_was_begun_in_the_default_schema_opens_whole(postgres, open_at, tmp_path):
    url, released = postgres.new_database(), DATA / "journals" / "0003.sqlite"
    source = SqliteFile(shutil.copyfile(released, tmp_path / "released"))
    with source.transaction() as theirs, open_at(url).database.transaction() as ours:
        ours.run("CREATE SCHEMA astadesk_live; SET LOCAL search_path = public")
        upgrade(ours, None, "0003")
        copy_rows(theirs, ours)
        (end,) = theirs.rows("SELECT seq, hash FROM head")
    with pytest.raises(JournalUnavailable, match="another environment began"):
        audit(open_at(url, "test"))
    found = audit(open_at(url))
    assert (found.events, found.latest_hash, found.problems) == (*end, ())


def test_another_environments_schema_is_refused(postgres, open_at):
    record(open_at(url := postgres.new_database(), "test"), 1)
    postgres.execute("ALTER SCHEMA astadesk_test RENAME TO astadesk_live", url=url)
    with pytest.raises(JournalUnavailable, match="belongs to the environment test"):
        audit(open_at(url, "live"))


def test_another_environments_file_is_refused_by_a_desk(bank):
    live = bank.reopen({"network.environment": "live"})
    shutil.copyfile(DATA / "journals" / "0004.sqlite", live.folder / "journal.sqlite")
    with pytest.raises(JournalUnavailable, match="belongs to the environment test-a"):
        audit(live.journal)


@pytest.mark.linux_tool  # POSIX permissions
def test_a_backup_is_private_from_its_first_byte(tmp_path, monkeypatch):
    modes = set()

    def copy_and_look(source, target):
        copy_rows(source, target)
        modes.update(path.stat().st_mode & 0o777 for path in (tmp_path / "kept").iterdir())

    monkeypatch.setattr("desk.journal.copying.copy_rows", copy_and_look)
    Journal.in_file(tmp_path / "j").back_up(backup := tmp_path / "kept" / "backup")
    assert modes == {backup.stat().st_mode & 0o777} == {0o600}


@pytest.mark.parametrize("level", ["repeatable read", "serializable"])
def test_writers_take_turns_whatever_the_default_isolation(postgres, open_at, level):
    url = postgres.new_database()
    name = url.rpartition("/")[2]
    postgres.execute(f"ALTER DATABASE {name} SET default_transaction_isolation = '{level}'")
    with ThreadPoolExecutor(4) as pool:
        list(pool.map(lambda _: record(open_at(url), 5), range(4)))
    assert audit(open_at(url)).events == 20


@pytest.mark.parametrize(
    "form",
    [
        "postgresql://desk@127.0.0.1:{closed},127.0.0.1:{port}/{name}",
        "postgres://desk@127.0.0.1:{silent},127.0.0.1:{port}/{name}?sslmode=disable",
        "postgresql://desk@/{name}?host=127.0.0.1,127.0.0.1&port={port}",
        "postgresql://desk@/{name}?host=127.0.0.1:{silent}&host=127.0.0.1:{port}",
    ],
)
def test_of_two_hosts_the_one_that_answers_is_used(postgres, open_at, form):
    name = postgres.new_database().rpartition("/")[2]
    with socket.create_server(("127.0.0.1", 0)) as silent:
        ports = {"closed": free_port(), "silent": silent.getsockname()[1], "port": postgres.port}
        record(journal := open_at(form.format(name=name, **ports)), 1)
        assert audit(journal).events == 1


@pytest.mark.parametrize("encoding", ["LATIN1", "SQL_ASCII"])
def test_a_database_that_is_not_utf8_is_refused_in_words(postgres, open_at, encoding):
    url = postgres.new_database(f"ENCODING '{encoding}' TEMPLATE template0")
    with pytest.raises(JournalUnavailable, match=f"{encoding}, and the journal needs UTF-8"):
        audit(open_at(url))


@pytest.mark.parametrize(("password", "said"), [(None, "needs its"), ("wrong", "refused the")])
def test_a_missing_or_wrong_password_is_no_outage(postgres, open_at, password, said):
    url = postgres.new_database()
    with pgbouncer(postgres) as pooled:
        for journal in (open_at(one, password=password) for one in (url, pooled(url))):
            with pytest.raises(PasswordNeeded, match=f"{said} password"):
                audit(journal)
            assert not journal.is_away


def test_connections_that_died_while_idle_are_replaced_unseen(postgres, open_at):
    record(journal := open_at(url := postgres.new_database()), 1)
    with journal.read(), journal.read(), journal.read():
        pass
    ours = f"FROM pg_stat_activity WHERE datname = '{journal.database.name}'"
    assert len(postgres.execute(f"SELECT pg_terminate_backend(pid, 5000) {ours}")) >= 2
    record(journal, 1)
    assert audit(open_at(url)).events == 2


@pytest.mark.parametrize(
    ("url", "expected"),
    [
        ("postgresql://", ""),
        ("postgresql+psycopg://a@b@db:6432/my%20desk", "user=a@b dbname=my desk host=db port=6432"),
        ("postgres://[::1]/d?sslmode=require", "dbname=d sslmode=require host=::1"),
        ("postgresql://one:1,[::1]/d", "dbname=d host=one,::1 port=1,5432"),
        ("postgresql:///?dbname=d&host=one,two&port=7", "dbname=d host=one,two port=7,7"),
        ("postgresql:///d?host=one:1&host=two:2", "dbname=d host=one,two port=1,2"),
        ("postgresql:///d?host=/run/postgresql", "dbname=d host=/run/postgresql"),
        ("postgresql://u:secret@db/?options=-c+a%3Db", "user=u options=-c a=b host=db"),
    ],
)
def test_each_released_form_of_url_is_read(url, expected):
    assert PostgresDatabase(url, "astadesk_live", lambda: None).address == expected


def test_a_desk_on_postgresql_does_without_sqlalchemy(postgres, tmp_path):
    script = f"""
import pathlib, sys
from desk.journal.server.postgres import PostgresDatabase
from desk.journal.records import Author
from desk.journal.store import Journal
from desk.workflows.core.desk import system_clock
folder = pathlib.Path(sys.argv[2])
journal = Journal(PostgresDatabase(sys.argv[1], "astadesk_live", lambda: {PASSWORD!r}), folder)
with journal.replace_with(Journal.in_file(folder / "old"), Author("a", "b", system_clock())):
    journal.listener().wait(0)
journal.back_up(folder / "backup")
assert not {{"sqlalchemy", "alembic", "desk.retired"}} & sys.modules.keys()
"""
    shutil.copyfile(DATA / "journals" / "0001.sqlite", tmp_path / "old")
    command = [sys.executable, "-c", script, postgres.new_database(), tmp_path]
    subprocess.run(command, cwd=ROOT, check=True)
