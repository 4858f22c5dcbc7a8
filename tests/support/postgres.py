"""A real PostgreSQL server of our own, on loopback."""

import contextlib
import itertools
import os
import shutil
import signal
import subprocess
import tempfile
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

    def _run(self, tool, *options, check=True):
        command = [_tool(tool), "-D", "data", *options]
        subprocess.run(command, cwd=self._folder, user=self._user, check=check, capture_output=True)

    def start(self):
        options = f"-p {self.port} -h 127.0.0.1 -c unix_socket_directories= -c max_connections=200"
        self._run("pg_ctl", "-w", "-l", "log", "-o", options, "start")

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

    def new_database(self):
        """Its URL."""
        name, server = f"desk{next(self._numbers)}", f"postgresql://desk@127.0.0.1:{self.port}"
        with psycopg.connect(f"{server}/postgres", password=PASSWORD, autocommit=True) as admin:
            admin.execute(f"CREATE DATABASE {name}")
        return f"{server}/{name}"
