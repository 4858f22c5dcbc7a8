"""Logging in to a real PostgreSQL: what is a refusal, and how often a password is offered."""

import os
import socket
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing, suppress
from threading import Event

import psycopg
import pytest

from desk.gateway.vault import forget_this_runs_secrets
from desk.journal import timeouts
from desk.journal.errors import PasswordNeeded
from desk.journal.server import driver, login
from desk.ui.admin.people_dialogs import DatabasePasswordDialog
from desk.ui.kit.backend import Backend
from desk.workflows.admin.database_password import enter_password
from desk.workflows.core.desk import JOURNAL_PASSWORD
from tests.peers.directory import Directory
from tests.peers.pgbouncer import pgbouncer
from tests.peers.postgres import PASSWORD
from tests.peers.strict_postgres import StrictPostgres
from tests.support.team import create_users, share

pytestmark = pytest.mark.linux_tool

STALE = "stale-s3cret"


@pytest.fixture(scope="module")
def server():
    strict = StrictPostgres()
    yield strict
    strict.remove()


@pytest.fixture
def directory():
    with closing(Directory(PASSWORD)) as ldap:
        yield ldap


@pytest.fixture
def shared(bank, server, directory, system_keyring):
    """A desk with users, whose database asks the directory. The keyring holds its password."""
    url = "postgresql://{user}@{host}:{port}/{dbname}".format(**server.new_login(directory.method))
    create_users(share(bank, url))
    bank.deliver("6X0-btp")
    bank.desk.keep_copy()
    return bank


def connect(account, password=None, **more):
    with timeouts.waiting(timeouts.BRIEF_SECONDS if more.pop("brief", False) else 15):
        parameters = account | more | ({"password": password} if password else {})
        with closing(driver.connect(parameters)) as connection:
            return connection.info.hostaddr


def be_refused(account, password=STALE, **more):
    with pytest.raises(PasswordNeeded, match="refused the password"):
        connect(account, password, **more)


@pytest.mark.parametrize("sslmode", ["prefer", "allow", "require", "disable"])
@pytest.mark.parametrize("method", ["scram-sha-256", "password", "ldap"])
def test_a_wrong_password_is_offered_once_by_all_threads_to_all_hosts(
    server, directory, method, sslmode
):
    account = server.new_login(directory.method if method == "ldap" else method)
    account |= {"host": "127.0.0.1,127.0.0.2", "sslmode": sslmode}
    before = server.refusals()
    with ThreadPoolExecutor(6) as threads:
        list(threads.map(lambda _: be_refused(account), range(18)))
    assert connect(account, PASSWORD)
    assert server.refusals() - before == 1


def test_a_slow_refusal_is_no_outage_and_reaches_no_second_host(server, directory):
    account = server.new_login(directory.method) | {"host": "127.0.0.1,127.0.0.2"}
    directory.pause = timeouts.BRIEF_SECONDS + 1
    be_refused(account, brief=True)
    assert directory.binds == [STALE]


def test_a_refusal_that_comes_after_the_caller_has_left_still_counts(server, directory):
    account, directory.pause = server.new_login(directory.method), 3
    account["connect_timeout"] = 2
    with timeouts.within(0.5), pytest.raises(psycopg.errors.ConnectionTimeout):
        connect(account, STALE)
    account["connect_timeout"] = 60  # this login waits for the verdict on the first
    be_refused(account)
    assert directory.binds == [STALE]


def test_a_host_that_stalls_over_the_password_does_not_shut_out_the_other(server, monkeypatch):
    monkeypatch.setattr(login, "VERDICT_SECONDS", 0.5)
    account = server.new_login() | {"host": "127.0.0.3,127.0.0.1", "sslmode": "disable"}

    def ask_and_fall_silent():
        client, _ = stalled.accept()
        client.recv(4096)
        client.sendall(b"R\0\0\0\x08\0\0\0\x03")  # asks for a password in clear
        return client

    with socket.create_server(("127.0.0.3", server.port)) as stalled, ThreadPoolExecutor() as pool:
        asking = pool.submit(ask_and_fall_silent)
        assert connect(account, PASSWORD) == "127.0.0.1"
        asking.result().close()


def test_a_password_that_stops_working_is_offered_once_more(server, directory):
    connect(account := server.new_login(directory.method), PASSWORD)
    directory.password = "changed"
    with ThreadPoolExecutor(6) as threads:
        list(threads.map(lambda _: be_refused(account, PASSWORD), range(6)))
    assert directory.binds == [PASSWORD] * 2


def test_typing_the_same_password_gives_it_one_more_try(server, directory):
    be_refused(account := server.new_login(directory.method))
    with login.trying(STALE):
        be_refused(account)
        be_refused(account)
    assert directory.binds == [STALE] * 2
    directory.password = STALE
    with login.trying(STALE):
        assert connect(account)
    assert connect(account, STALE)


def test_a_pooler_refuses_a_password_and_its_other_errors_are_named(postgres):
    with pgbouncer(postgres) as pooled:
        account = psycopg.conninfo.conninfo_to_dict(pooled(postgres.new_database()))
        be_refused(account)
        with pytest.raises(psycopg.OperationalError, match="unsupported startup parameter"):
            connect(account, PASSWORD, options="-c geqo=off")


def test_a_refusal_by_a_method_with_no_password_is_named(server):
    account = server.new_login("peer") | {"host": server.socket_folder}
    with pytest.raises(PasswordNeeded, match=f"refused the login: .*{account['user']}"):
        connect(account)


@pytest.mark.parametrize(
    ("method", "role", "database", "named"),
    [
        ("scram-sha-256", "", "passwords", '"passwords" не существует'),
        ("scram-sha-256", "CONNECTION LIMIT 0", None, "слишком много подключений"),
        ("reject", "", None, "pg_hba.conf"),
    ],
)
def test_another_cause_is_named_and_costs_the_password_nothing(
    server, method, role, database, named
):
    account = server.new_login(method, role)
    for _ in range(2):
        with pytest.raises(psycopg.OperationalError, match=named):
            connect(account, PASSWORD, dbname=database or account["dbname"])


def test_a_server_that_is_not_ready_is_named():
    standby = StrictPostgres()
    try:
        account = standby.new_login()
        standby.restart_as_a_standby_that_takes_no_connections()
        with pytest.raises(psycopg.OperationalError, match="не принимает подключения"):
            connect(account, PASSWORD)
    finally:
        standby.remove()


def test_a_later_error_reads_as_libpq_usually_writes_it(server):
    with closing(driver.connect(server.new_login() | {"password": PASSWORD})) as connection:
        with pytest.raises(psycopg.errors.DivisionByZero) as raised:
            connection.execute("SELECT 1 / 0")
        assert "22012" not in str(raised.value)


@pytest.mark.parametrize(
    ("keyring", "variable", "file", "offered"),
    [
        (STALE, PASSWORD, None, [PASSWORD, PASSWORD]),
        (STALE, None, PASSWORD, [STALE, PASSWORD, PASSWORD]),
        (PASSWORD, STALE, None, [STALE, PASSWORD, PASSWORD]),
        (PASSWORD, None, STALE, [PASSWORD, PASSWORD]),
    ],
)
def test_a_stale_password_does_not_hide_a_good_one(
    server, directory, monkeypatch, tmp_path, keyring, variable, file, offered
):
    account = server.new_login(directory.method)
    (tmp_path / "pgpass").touch(0o600)
    (tmp_path / "pgpass").write_text(f"*:*:*:*:{file}\n" if file else "")
    monkeypatch.setenv("PGPASSFILE", str(tmp_path / "pgpass"))
    monkeypatch.setenv("PGPASSWORD", variable or "")
    assert connect(account, keyring) and connect(account, keyring)
    assert directory.binds == offered


def test_a_typing_slip_is_not_kept_on_the_strength_of_pgpassword(shared, monkeypatch):
    monkeypatch.setenv("PGPASSWORD", PASSWORD)
    with pytest.raises(PasswordNeeded):
        enter_password(shared.desk, "slip")
    assert shared.desk.vault.get(JOURNAL_PASSWORD) == PASSWORD


def test_a_name_whose_first_address_is_silent_connects(server, monkeypatch):
    resolve, account = socket.getaddrinfo, server.new_login()

    def two_addresses(host, *more, **options):
        hosts = ("127.0.0.3", "127.0.0.1") if host == "db.example" else (host,)
        return [found for one in hosts for found in resolve(one, *more, **options)]

    monkeypatch.setattr(socket, "getaddrinfo", two_addresses)
    with socket.create_server(("127.0.0.3", server.port)):
        assert connect(account, PASSWORD, host="db.example", connect_timeout=60) == "127.0.0.1"


def test_the_window_tries_once_and_anyone_can_replace_the_password(
    shared, directory, sit_at, monkeypatch
):
    turns, watch = [], Backend._watch

    def counted(backend, name, turn):
        watch(backend, name, lambda: turns.append(name) or turn())

    monkeypatch.setattr(Backend, "_watch", counted)
    shared.desk.vault.put(JOURNAL_PASSWORD, STALE)
    directory.binds.clear()
    trader = sit_at(desk := shared.reopen({}))
    dialog = trader.dialog(DatabasePasswordDialog)
    trader.until(lambda: min(map(turns.count, ("journal", "notices"))) > 3)  # each tried again
    assert directory.binds == [STALE]
    trader.fill(dialog.form, {"password": STALE})
    trader.click(dialog.enter)
    assert "refused the password" in trader.until(dialog.problem.text)
    trader.fill(dialog.form, {"password": PASSWORD})
    trader.click(dialog.enter)
    trader.until(lambda: trader.window.backend.health.journal is None)
    assert directory.binds.count(STALE) == 2 and not desk.signed_in
    forget_this_runs_secrets()
    assert desk.vault.get(JOURNAL_PASSWORD) == PASSWORD


def test_the_window_goes_on_when_the_keyring_is_unlocked(shared, system_keyring, sit_at):
    forget_this_runs_secrets()
    read, unlocked = system_keyring.get_password, Event()
    system_keyring.get_password = lambda *entry: unlocked.wait(60) and read(*entry)
    try:
        trader = sit_at(shared.reopen({}))
        trader.dialog(DatabasePasswordDialog)
        assert "keyring is waiting to be unlocked" in trader.window.backend.health.journal
    finally:
        unlocked.set()
    trader.until(lambda: trader.window.backend.health.journal is None)
    trader.until(
        lambda: not any(d.isVisible() for d in trader.window.findChildren(DatabasePasswordDialog))
    )


def run_command(bank, command, **environment):
    return subprocess.run(
        [sys.executable, "-m", "desk", "--home", bank.home.path, command],
        env=os.environ | environment,
        stdin=subprocess.DEVNULL,
        capture_output=True,
        text=True,
        timeout=60,
    )


@pytest.mark.parametrize("command", ["status", "alarms", "audit"])
def test_a_scheduled_command_tries_once_and_writes_the_password_nowhere(shared, directory, command):
    directory.binds.clear()
    done = run_command(shared, command, PGPASSWORD=STALE)
    said = done.stdout + done.stderr
    assert "refused the password" in said and STALE not in said
    assert directory.binds == [STALE]
    for path in shared.home.path.rglob("*"):
        with suppress(IsADirectoryError):
            assert b"s3cret" not in path.read_bytes()


def test_a_terminal_is_asked_for_a_password_that_the_directory_refused(
    shared, directory, astadesk, monkeypatch
):
    directory.password = "changed"
    monkeypatch.setattr("desk.cli.common.at_a_terminal", lambda: True)
    monkeypatch.setattr("desk.cli.common.getpass", lambda prompt: "changed")
    directory.binds.clear()
    assert astadesk("status").status == 0
    assert directory.binds.count(PASSWORD) == 1
    assert shared.desk.vault.get(JOURNAL_PASSWORD) == "changed"


@pytest.mark.parametrize("command", ["status", "alarms"])
def test_a_command_ends_and_names_a_keyring_that_never_answers(shared, command):
    locked = {"PYTHON_KEYRING_BACKEND": "tests.peers.silent_keyring.SilentKeyring"}
    done = run_command(shared, command, **locked)
    assert "needs its password. The system keyring is waiting" in done.stdout + done.stderr
    done = run_command(shared, command, **locked, PGPASSWORD=PASSWORD)
    assert "password" not in done.stdout + done.stderr
