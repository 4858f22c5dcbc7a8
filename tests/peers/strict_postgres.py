"""A PostgreSQL for tests of logins. It has TLS, speaks Russian, and listens on two addresses."""

import os
import shutil
import subprocess
import time

from tests.peers.postgres import PASSWORD, Postgres

_LOCALE = "ru_RU.UTF-8"  # its refusals share no word with the English ones


class StrictPostgres(Postgres):
    def start(self):
        folder = self._folder
        if not (folder / _LOCALE).exists():
            key = ("-newkey", "rsa:2048", "-nodes", "-keyout", "data/server.key")
            certificate = ("-x509", "-subj", "/CN=desk", "-out", "data/server.crt")
            for command in (
                ["localedef", "-i", "ru_RU", "-f", "UTF-8", folder / _LOCALE],
                [shutil.which("openssl"), "req", *key, *certificate],
            ):
                subprocess.run(
                    command, cwd=folder, user=self._user, check=True, capture_output=True
                )
        options = (
            f"-p {self.port} -h 127.0.0.1,127.0.0.2 -k {folder} -c ssl=on -c fsync=off"
            f" -c lc_messages={_LOCALE} -c log_error_verbosity=verbose"
        )
        environment = os.environ | {"LOCPATH": str(folder), "LANGUAGE": "ru"}
        self._run("pg_ctl", "-w", "-l", "log", "-o", options, "start", env=environment)

    @property
    def socket_folder(self):
        return str(self._folder)

    def new_login(self, method="scram-sha-256", role_options=""):
        """Gives the parameters of a new database whose own user logs in by this method."""
        name = f"seat{next(self._numbers)}"
        self.execute(
            f"CREATE ROLE {name} LOGIN PASSWORD '{PASSWORD}' {role_options}",
            f"CREATE DATABASE {name} OWNER {name}",
        )
        line = f"local all {name} peer" if method == "peer" else f"host all {name} all {method}"
        rules = self._folder / "data/pg_hba.conf"
        rules.write_text(f"{line}\n{rules.read_text()}")
        loaded = self.execute("SELECT pg_conf_load_time(), pg_reload_conf()")[0][0]
        while self.execute("SELECT pg_conf_load_time()") == [(loaded,)]:
            time.sleep(0.02)
        return {"host": "127.0.0.1", "port": self.port, "user": name, "dbname": name}

    def refusals(self):
        """How many logins it has refused so far, by its own log."""
        return (self._folder / "log").read_bytes().count(b"auth_failed, ")

    def restart_as_a_standby_that_takes_no_connections(self):
        self.execute("ALTER SYSTEM SET hot_standby = off")
        self.crash()
        (self._folder / "data/standby.signal").touch()
        self.start()
