"""A real PostgreSQL server of our own, on loopback."""

import contextlib
import itertools
import os
import shutil
import signal
import subprocess
import tempfile
import time
from pathlib import Path

import psycopg

from tests.support.signing import free_port

PASSWORD = "database-s3cret"


def _tool(name):
    debians = sorted(Path("/usr/lib/postgresql").glob(f"*/bin/{name}"))
    return debians[-1] if debians else shutil.which(name) or name


class Postgres:
    def __init__(self):
        # The server refuses to run as root, and its own user cannot enter pytest's folders.
        self._user = "postgres" if hasattr(os, "geteuid") and os.geteuid() == 0 else None
        self._folder, self.port = Path(tempfile.mkdtemp(prefix="astadesk-pg-")), free_port()
        self._numbers, self._frozen = itertools.count(), []
        (self._folder / "password").write_text(PASSWORD)
        if self._user:
            for path in (self._folder, self._folder / "password"):
                shutil.chown(path, self._user)
        login = ("-U", "desk", "-A", "scram-sha-256", "--pwfile", "password")
        self._run("initdb", *login, "-E", "UTF8", "--locale", "C", "--no-sync")
        self.start()

    def _run(self, tool, *options, check=True, env=None):
        command = [_tool(tool), "-D", "data", *options]
        subprocess.run(
            command, cwd=self._folder, user=self._user, check=check, env=env, capture_output=True
        )

    def start(self):
        options = f"-p {self.port} -h 127.0.0.1 -c unix_socket_directories= -c max_connections=200"
        if (self._folder / "log").exists():
            # Recovery would first sync every file of every test's database, which can take minutes.
            options += " -c fsync=off"
        self._run("pg_ctl", "-w", "-t", "300", "-l", "log", "-o", options, "start")

    def freeze(self):
        """Connections are accepted, by the kernel, and nothing is ever answered."""
        postmaster = int((self._folder / "data/postmaster.pid").read_text().split()[0])
        os.kill(postmaster, signal.SIGSTOP)  # first, so that it starts no more children
        children = subprocess.run(["pgrep", "-P", str(postmaster)], capture_output=True)
        self._frozen = [*map(int, children.stdout.split()), postmaster]
        self._signal(signal.SIGSTOP)

    def thaw(self):
        self._signal(signal.SIGCONT)
        self._frozen = []

    def _signal(self, number):
        for process in self._frozen:
            with contextlib.suppress(ProcessLookupError):
                os.kill(process, number)

    def crash(self):
        self.thaw()
        self._run("pg_ctl", "-w", "-m", "immediate", "stop", check=False)

    def remove(self):
        self.crash()
        shutil.rmtree(self._folder)

    def new_database(self, options=""):
        """Its URL."""
        name = f"desk{next(self._numbers)}"
        self.execute(f"CREATE DATABASE {name} {options}")
        return self._url(name)

    def execute(self, *statements, url=None):
        """Gives the last one's rows, if it has any."""
        url = url or self._url("postgres")
        with psycopg.connect(url, password=PASSWORD, autocommit=True) as admin:
            cursor = [admin.execute(statement) for statement in statements][-1]
            return cursor.fetchall() if cursor.description else None

    def dump(self, url):
        return self._client("pg_dump", "--format=custom", url)

    def restore(self, url, dump):
        self._client("pg_restore", "--clean", "--if-exists", "--dbname", url, given=dump)

    def _client(self, tool, *options, given=None):
        env = os.environ | {"PGPASSWORD": PASSWORD}
        command = [_tool(tool), *options]
        return subprocess.run(command, input=given, env=env, check=True, capture_output=True).stdout

    @contextlib.contextmanager
    def frozen(self):
        self.freeze()
        try:
            yield
        finally:
            self.thaw()

    @contextlib.contextmanager
    def standby_away(self):
        """Reads work. A commit is written, and then waits with its locks held."""
        self._wait_for_standby("absent")
        try:
            yield
        finally:
            self._wait_for_standby("")

    def _wait_for_standby(self, name):
        setting = "synchronous_standby_names"
        self.execute(f"ALTER SYSTEM SET {setting} = '{name}'", "SELECT pg_reload_conf()")
        while self.execute(f"SHOW {setting}") != [(name,)]:
            time.sleep(0.02)
        time.sleep(0.2)  # the checkpointer passes it on, and gives no sign

    def _url(self, name):
        return f"postgresql://desk@127.0.0.1:{self.port}/{name}"
