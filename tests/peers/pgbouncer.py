"""A real PgBouncer in transaction mode, on loopback, before our own PostgreSQL."""

import os
import shutil
import socket
import subprocess
import tempfile
import time
from contextlib import contextmanager
from pathlib import Path

from tests.peers.postgres import PASSWORD
from tests.support.signing import free_port

# With one server connection, every client meets whatever the last one left in the session.
_SETTINGS = """
[databases]
* = host=127.0.0.1 port={server}
[pgbouncer]
listen_addr = 127.0.0.1
listen_port = {port}
unix_socket_dir =
auth_type = scram-sha-256
auth_file = users
pool_mode = transaction
default_pool_size = 1
"""


@contextmanager
def pgbouncer(postgres):
    """Gives a function from a database's own URL to its URL through the pooler."""
    port, is_root = free_port(), hasattr(os, "geteuid") and os.geteuid() == 0
    with tempfile.TemporaryDirectory() as folder:
        Path(folder).chmod(0o755)
        Path(folder, "users").write_text(f'"desk" "{PASSWORD}"\n')
        Path(folder, "settings.ini").write_text(_SETTINGS.format(server=postgres.port, port=port))
        command = [shutil.which("pgbouncer") or "/usr/sbin/pgbouncer", "-q", "settings.ini"]
        with subprocess.Popen(command, cwd=folder, user="postgres" if is_root else None) as process:
            try:
                while not _listens(port):
                    assert process.poll() is None
                    time.sleep(0.02)
                yield lambda url: url.replace(f":{postgres.port}/", f":{port}/")
            finally:
                process.kill()


def _listens(port):
    with socket.socket() as probe:
        return probe.connect_ex(("127.0.0.1", port)) == 0
